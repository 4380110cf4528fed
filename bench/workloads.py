"""Times Socle beside each installed peer, checks the answers, and writes tables and a chart.

A workload is a folder with task.m2 and its output task.out. It may hold the same job for a peer:
tuned.m2 (Macaulay2 with its fastest options), task.sing, task.g (GAP), or task.ms with the flags in task.flags.
Macaulay2 is not given a task.m2 that starts with "-- socle only". Those called large-* run only when named.
"""

import argparse
import shutil
import sys
from dataclasses import replace
from pathlib import Path

from report import Row, tables
from timing import PEERS, Program, best_run, start_up

HERE = Path(__file__).resolve().parent
# A workload that takes this many seconds on one thread should gain from a second.
WORTH_THREADS = 0.5
VECTORISED = ("gb-", "betti-")


def parse_options(known: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("workloads", nargs="*", help="names, or their beginnings such as gb- (default: all)")
    parser.add_argument("--socle", type=Path, default=HERE.parent / "bin" / "socle")
    parser.add_argument("--portable", type=Path, help="Socle built with -tags purego, to time on gb-* and betti-*")
    parser.add_argument("--timeout", type=float, default=60, help="seconds for one run (default: 60)")
    parser.add_argument("--no-peers", action="store_true", help="time Socle alone")
    parser.add_argument("--output", type=Path, help="a folder for tables.md and chart.svg")
    options = parser.parse_args()
    for wanted in options.workloads:
        if not any(name.startswith(wanted) for name in known):
            parser.error(f"no workload starts with {wanted}; there are {', '.join(known)}")
    return options


def measure(folder: Path, peers: list[tuple[Program, float]], options: argparse.Namespace) -> Row:
    socle = Program("Socle", [str(options.socle.resolve()), "run"], "task.m2")
    row = Row(folder.name, best_run(socle, folder, options.timeout))
    if row.own.seconds > WORTH_THREADS / 2 and not row.own.problem:
        alone = best_run(replace(socle, threads=1), folder, options.timeout)
        row.one_thread = alone if alone.seconds > WORTH_THREADS or alone.problem else None
    if options.portable and folder.name.startswith(VECTORISED):
        portable = replace(socle, command=[str(options.portable.resolve()), "run"])
        row.portable = best_run(portable, folder, options.timeout)
    for peer, idle in peers:
        if peer.can_run(folder):
            result = best_run(peer, folder, options.timeout)
            row.peers[peer.title] = replace(result, seconds=max(result.seconds - idle, 0))
    return row


def main() -> int:
    known = sorted(folder.name for folder in (HERE / "workloads").iterdir())
    options = parse_options(known)
    names = [name for name in known if name.startswith(tuple(options.workloads))]
    peers = [] if options.no_peers else [(p, start_up(p)) for p in PEERS if shutil.which(p.command[0])]
    rows = []
    for name in names or [name for name in known if not name.startswith("large-")]:
        rows.append(measure(HERE / "workloads" / name, peers, options))
        print(rows[-1].summary(), file=sys.stderr, flush=True)
    text = tables(rows)
    print(text)
    if options.output:
        # Imported last: no memory figure can fall below the size of this process, from which the others are forked.
        from chart import draw

        options.output.mkdir(parents=True, exist_ok=True)
        (options.output / "tables.md").write_text(text)
        draw(rows, options.output / "chart.svg")
    return int(any(row.failed() for row in rows))


if __name__ == "__main__":
    sys.exit(main())
