import os
import subprocess
import sys

from harness import ROOT


def test_pip_install_gives_a_working_kernel(tmp_path, start, monkeypatch):
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-build-isolation", "--no-index"]
    subprocess.run([*pip, "--ignore-installed", "--prefix", tmp_path, ROOT], check=True)
    assert subprocess.check_output([tmp_path / "bin" / "socle", "run", "-"], input=b"print(6*7)") == b"42\n"
    monkeypatch.setenv("JUPYTER_PATH", os.path.join(tmp_path, "share", "jupyter"))
    kernel = start()
    assert kernel.process.args[0].startswith(str(tmp_path))
    assert kernel.execute("6*7").text == "42"
