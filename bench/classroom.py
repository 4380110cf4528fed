"""A hundred kernels run one lesson at once. Each must give the stored outputs, and all together fit in 4 GB."""

import asyncio
import os
import resource
import sys
import time
from pathlib import Path
from typing import Any

import nbformat
import psutil
from jupyter_client.asynchronous.client import AsyncKernelClient
from jupyter_client.manager import AsyncKernelManager

from kernel import installed

LESSON = Path(__file__).resolve().parent.parent / "notebooks" / "teaching" / "4-resolutions.ipynb"
STUDENTS = 100
GOAL_MB = 4096


async def wrong_cells(client: AsyncKernelClient, cells: list[Any]) -> int:
    """Counts the cells whose values differ from the stored ones. A lost reply or status is a timeout."""
    wrong = 0
    for cell in cells:
        messages: list[dict[str, Any]] = []
        await client.execute_interactive(cell.source, allow_stdin=False, output_hook=messages.append, timeout=120)
        shown = [message["content"]["data"] for message in messages if "data" in message["content"]]
        wrong += shown != [output.data for output in cell.outputs if "data" in output]
    return wrong


async def main() -> int:
    lesson = nbformat.read(LESSON, as_version=4)  # type: ignore[no-untyped-call]
    cells = [cell for cell in lesson.cells if cell.cell_type == "code"]
    managers, clients = [], []
    try:
        for _ in range(STUDENTS):
            manager = AsyncKernelManager(kernel_name="socle")
            await manager.start_kernel(env={**os.environ, "SOCLE_THREADS": "1"})
            managers.append(manager)
            clients.append(manager.client())
            clients[-1].start_channels(hb=False)
            await clients[-1].kernel_info(reply=True, timeout=120)
        kernels = psutil.Process().children()
        began, peak = time.perf_counter(), 0
        lessons = asyncio.gather(*(wrong_cells(client, cells) for client in clients))
        while not lessons.done():
            await asyncio.wait([lessons], timeout=0.2)
            peak = max(peak, sum(kernel.memory_info().rss for kernel in kernels) >> 20)
        wrong, elapsed = sum(lessons.result()), time.perf_counter() - began
    finally:
        for client in clients:
            client.stop_channels()
        await asyncio.gather(*(manager.shutdown_kernel(now=True) for manager in managers))
    print(f"{len(kernels)} kernels ran {len(cells)} cells each in {elapsed:.1f} s; {wrong} cells differed.")
    print(f"Peak resident memory together: {peak} MB (goal: {GOAL_MB} MB).\n")
    return int(wrong > 0)


if __name__ == "__main__":
    _, most_files = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (min(most_files, 10_000), most_files))
    with installed():
        sys.exit(asyncio.run(main()))
