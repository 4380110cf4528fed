"""Measures the kernel through a real client: start-up, round trip, memory and interrupts."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import psutil
from endless import ENDLESS
from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import start_new_kernel

SOCLE = Path(__file__).resolve().parent.parent / "bin" / "socle"
STARTS = 5
ROUND_TRIPS = 300

INTERRUPTS = {name: (f"Interrupting {name}", "ms", 100) for name in ENDLESS}
CPU, ROUND_TRIP, RESIDENT, *_ = GOALS = [
    ("CPU time to the first result, in whole clock ticks", "ms", 100),
    ("Round trip of `1+1`", "ms", 2),
    ("Resident memory after those", "MB", 40),
    *INTERRUPTS.values(),
]


def reply_time(client: BlockingKernelClient, began: float, status: str) -> float:
    """Returns the milliseconds until the reply, and then discards the request's output."""
    reply = client.get_shell_msg(timeout=30)
    elapsed = 1000 * (time.perf_counter() - began)
    if reply["content"]["status"] != status:
        raise RuntimeError(f"unexpected reply: {reply['content']}")
    while True:
        message = client.get_iopub_msg(timeout=30)
        if message["parent_header"] == reply["parent_header"] and message["content"].get("execution_state") == "idle":
            return elapsed


def round_trip(client: BlockingKernelClient) -> float:
    began = time.perf_counter()
    client.execute("1+1")
    return reply_time(client, began, "ok")


def one_session() -> Iterator[tuple[tuple[str, str, int], float]]:
    manager, client = start_new_kernel(kernel_name="socle")
    try:
        process = psutil.Process(getattr(manager.provisioner, "pid"))  # noqa: B009
        round_trip(client)
        times = process.cpu_times()
        yield CPU, 1000 * (times.user + times.system)
        yield ROUND_TRIP, statistics.median(round_trip(client) for _ in range(ROUND_TRIPS))
        yield RESIDENT, process.memory_info().rss / (1 << 20)
        for name, (preparation, code) in ENDLESS.items():
            client.execute(preparation)
            reply_time(client, 0, "ok")
            client.execute(code, stop_on_error=False)
            time.sleep(0.5)
            began = time.perf_counter()
            manager.interrupt_kernel()
            yield INTERRUPTS[name], reply_time(client, began, "error")
    finally:
        client.stop_channels()
        manager.shutdown_kernel()


@contextmanager
def installed() -> Iterator[None]:
    """Makes bin/socle the kernel named socle."""
    with tempfile.TemporaryDirectory() as prefix:
        subprocess.run([SOCLE, "install", "--prefix", prefix], check=True, stdout=subprocess.DEVNULL)
        os.environ["JUPYTER_PATH"] = str(Path(prefix, "share", "jupyter"))
        yield


def main() -> int:
    samples = defaultdict(list)
    with installed():
        for _ in range(STARTS):
            for goal, value in one_session():
                samples[goal].append(value)
    print(f"| Kernel, median of {STARTS} starts | Measured | Goal |\n| --- | --- | --- |")
    for goal in GOALS:
        title, unit, most = goal
        median = statistics.median(samples[goal])
        print(f"| {title} | {median:.1f} {unit} | {most} {unit}{'' if median <= most else ', missed'} |")
    print()
    return 0


if __name__ == "__main__":
    sys.exit(main())
