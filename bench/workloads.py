"""Times Socle beside each installed peer, checks the answers, and prints a Markdown table.

A workload is a folder with task.m2 and its output task.out. It may hold the same job for a peer:
tuned.m2 (Macaulay2 with its fastest options), task.sing, task.g (GAP), or task.ms with the flags in task.flags.
Macaulay2 is not given a task.m2 that starts with "-- socle only".
"""

import argparse
import os
import shutil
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

HERE = Path(__file__).resolve().parent
# Runs shorter than this many seconds are noisy, and the best of three is taken.
SHORT_RUN = 1.0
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


def run(program: Program, folder: Path, limit: float) -> Result:
    with tempfile.TemporaryFile() as printed:
        began = time.perf_counter()
        process = subprocess.Popen(
            program.command_for(folder),
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=printed,
            stderr=subprocess.DEVNULL,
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


def speedup(own: Result, peers: list[Result]) -> str:
    rivals = [peer for peer in peers if peer.timed_out or not peer.problem]
    if own.problem or not rivals:
        return ""
    best = min(rivals, key=lambda peer: peer.seconds)
    return f"{'over ' if best.timed_out else ''}{best.seconds / own.seconds:.1f}"


def print_row(cells: Sequence[str]) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def main() -> int:
    known = sorted(folder.name for folder in (HERE / "workloads").iterdir())
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("workloads", nargs="*", help="names, or their beginnings such as gb- (default: all)")
    parser.add_argument("--socle", type=Path, default=HERE.parent / "bin" / "socle")
    parser.add_argument("--timeout", type=float, default=60, help="seconds for one run (default: 60)")
    parser.add_argument("--no-peers", action="store_true", help="time Socle alone")
    options = parser.parse_args()
    for wanted in options.workloads:
        if not any(name.startswith(wanted) for name in known):
            parser.error(f"no workload starts with {wanted}; there are {', '.join(known)}")

    socle = Program("Socle", [str(options.socle.resolve()), "run"], "task.m2")
    peers = [] if options.no_peers else [(p, start_up(p)) for p in PEERS if shutil.which(p.command[0])]
    titles = ["Workload", socle.title, *(peer.title for peer, _ in peers), "Best peer / Socle"]
    print_row(titles)
    print_row(["---"] * len(titles))
    failed = False
    for name in known:
        if not name.startswith(tuple(options.workloads or [""])):
            continue
        folder = HERE / "workloads" / name
        own = best_run(socle, folder, options.timeout)
        failed |= own.problem is not None
        results: dict[str, Result] = {}
        for peer, idle in peers:
            if peer.can_run(folder):
                result = best_run(peer, folder, options.timeout)
                results[peer.title] = replace(result, seconds=max(result.seconds - idle, 0))
        cells = [results[peer.title].cell() if peer.title in results else "" for peer, _ in peers]
        print_row([f"`{name}`", own.cell(), *cells, speedup(own, list(results.values()))])
    print("\nWall time and peak resident memory of the whole process. A peer's start-up is subtracted; Socle's is not.")
    print("No memory figure can fall below that of this script, from which each process is forked.")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
