"""Times one program on one workload, and checks its answer."""

import os
import resource
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

# Runs shorter than this many seconds are noisy, and the best of three is taken.
SHORT_RUN = 3.0
MEMORY_GB = 10
MAXRSS_PER_MB = 1 << (20 if sys.platform == "darwin" else 10)


@dataclass(frozen=True)
class Result:
    seconds: float
    megabytes: int
    problem: str | None = None
    timed_out: bool = False

    def cell(self) -> str:
        return self.problem or f"{self.seconds:.2f} s, {self.megabytes} MB"


@dataclass(frozen=True)
class Program:
    title: str
    command: Sequence[str]
    input_name: str
    # msolve writes the basis itself, not the figures of task.out.
    prints_answer: bool = True
    threads: int | None = None

    def can_run(self, folder: Path) -> bool:
        script = folder / self.input_name
        # What is compared with GAP uses names that Macaulay2 lacks.
        foreign = script.name == "task.m2" and (folder / "task.g").exists()
        return script.exists() and not foreign and not script.read_text().startswith("-- socle only")

    def command_for(self, folder: Path) -> list[str]:
        if self.prints_answer:
            return [*self.command, self.input_name]
        flags = folder / "task.flags"
        return [*self.command, *(flags.read_text() if flags.exists() else "-g 2").split(), "-f", self.input_name]


PEERS = [
    Program("Macaulay2", ["M2", "--script"], "task.m2"),
    Program("Macaulay2, tuned", ["M2", "--script"], "tuned.m2"),
    Program("Singular", ["Singular", "-q", "--no-warn"], "task.sing"),
    Program("GAP", ["gap", "-q", "-b", "--quitonbreak"], "task.g"),
    Program("msolve", ["msolve", "-t", str(os.cpu_count()), "-l", "44", "-o", os.devnull], "task.ms", False),
]


def kill_group(pid: int) -> None:
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(pid, signal.SIGKILL)


def cap_memory() -> None:
    with suppress(ValueError, OSError):  # macOS refuses
        resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_GB << 30, MEMORY_GB << 30))


def run(program: Program, folder: Path, limit: float) -> Result:
    limits = {"SOCLE_MEMORY": f"{MEMORY_GB - 2}GB", "SOCLE_THREADS": str(program.threads or "")}
    with tempfile.TemporaryFile() as printed:
        began = time.perf_counter()
        process = subprocess.Popen(
            program.command_for(folder),
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=printed,
            stderr=subprocess.DEVNULL,
            env=os.environ | limits,
            preexec_fn=cap_memory,
            start_new_session=True,  # so that its workers end with it
        )
        watchdog = threading.Timer(limit, kill_group, [process.pid])
        watchdog.start()
        try:
            _, process.returncode, resources = os.wait4(process.pid, 0)
            result = Result(time.perf_counter() - began, resources.ru_maxrss // MAXRSS_PER_MB)
        finally:
            watchdog.cancel()
            kill_group(process.pid)
        printed.seek(0)
        if result.seconds >= limit:
            return replace(result, problem=f"over {limit:.3g} s", timed_out=True)
        if process.returncode != 0:
            return replace(result, problem="failed")
        if program.prints_answer and printed.read().split() != (folder / "task.out").read_bytes().split():
            return replace(result, problem="wrong answer")
        return result


def best_run(program: Program, folder: Path, limit: float) -> Result:
    results = [run(program, folder, limit)]
    while len(results) < 3 and results[-1].seconds < SHORT_RUN and not results[-1].problem:
        results.append(run(program, folder, limit))
    return results[-1] if results[-1].problem else min(results, key=lambda result: result.seconds)


def start_up(program: Program) -> float:
    """Returns the seconds that a peer takes over an empty task."""
    if not program.prints_answer:
        return 0
    with tempfile.TemporaryDirectory() as scratch:
        for name in (program.input_name, "task.out"):
            Path(scratch, name).touch()
        result = best_run(program, Path(scratch), 60)
    return 0 if result.problem else result.seconds
