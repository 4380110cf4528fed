"""Builds the wheel's contents: the binary as a command, and again beside its kernelspec."""

import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

KERNEL_DIR = "share/jupyter/kernels/socle"

# The binary is static, so one build serves every C library.
PLATFORM_TAGS = {
    ("linux", "amd64"): "manylinux2014_x86_64.musllinux_1_1_x86_64",
    ("linux", "arm64"): "manylinux2014_aarch64.musllinux_1_1_aarch64",
    ("darwin", "amd64"): "macosx_12_0_x86_64",
    ("darwin", "arm64"): "macosx_12_0_arm64",
    ("windows", "amd64"): "win_amd64",
    ("windows", "arm64"): "win_arm64",
}


class GoBuildHook(BuildHookInterface):  # type: ignore[type-arg]
    """Set GOOS and GOARCH to build a wheel for another system."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if shutil.which("go") is None:
            raise RuntimeError("Socle is built with Go, which is not on PATH: see https://go.dev/doc/install")
        self.scratch = Path(tempfile.mkdtemp())
        system, machine = self.go("env", "GOOS", "GOARCH").split()
        name = "socle.exe" if system == "windows" else "socle"
        binary = self.scratch / name
        self.go("build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", str(binary), "./cmd/socle")

        spec = json.loads(Path(self.root, "kernel.json").read_text())
        spec["argv"][0] = "{resource_dir}/" + name
        spec_file = self.scratch / "kernel.json"
        spec_file.write_text(json.dumps(spec, indent=2) + "\n")

        for file in (binary, spec_file, *Path(self.root, "install", "resources").iterdir()):
            build_data["shared_data"][str(file)] = f"{KERNEL_DIR}/{file.name}"
        build_data["shared_scripts"][str(binary)] = name
        build_data["pure_python"] = False
        if tag := PLATFORM_TAGS.get((system, machine)):
            build_data["tag"] = f"py3-none-{tag}"
        else:
            build_data["infer_tag"] = True

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        shutil.rmtree(self.scratch)

    def go(self, *args: str) -> str:
        environment = {**os.environ, "CGO_ENABLED": "0"}
        return subprocess.check_output(["go", *args], cwd=self.root, env=environment, text=True)
