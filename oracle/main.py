"""Compares Socle with Macaulay2, GAP and Singular on random input. See docs/oracle.md."""

import argparse
import random
import re
import shutil
import sys
from contextlib import closing
from pathlib import Path

from cases import Family, random_case
from compare import outcomes
from families import FAMILIES
from shrink import shrink
from systems import Status, System, socle_dialect
from tally import Report, print_difference

# A family stops early after this many cases in a row without a new comparison.
BARREN_CASES = 200


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=random.randrange(10**9), help="default: a new one")
    parser.add_argument("--count", type=int, default=2000, help="comparisons of values, over all chosen families")
    parser.add_argument("--family", nargs="+", choices=[family.name for family in FAMILIES], metavar="NAME")
    parser.add_argument("--probe", default="", metavar="REGEX", help="ask only the probes that match")
    parser.add_argument("--timeout", type=float, default=4, help="seconds for a peer's answer; Socle gets more")
    parser.add_argument("--shrink", type=float, default=5, help="seconds to spend on each difference")
    parser.add_argument("--examples", type=int, default=1, help="differences to print for each probe")
    parser.add_argument("--socle", type=Path, default=Path(__file__).resolve().parent.parent / "bin" / "socle")
    return parser.parse_args()


def run(family: Family, goal: int, socle: System, peer: System, report: Report, options: argparse.Namespace) -> None:
    rng = random.Random(f"{options.seed} {family.name}")
    barren = 0
    while report.compared[family.name] < goal and barren < BARREN_CASES:
        case = random_case(family, rng)
        before = report.compared[family.name]
        for outcome in list(outcomes(case, socle, peer)):
            fresh = report.add(case, outcome)
            if fresh and outcome.unexplained and report.unexplained[outcome.probe] <= options.examples:
                seconds = 0 if outcome.socle.status is Status.TIMEOUT else options.shrink
                print_difference(*shrink(case, outcome, socle, peer, seconds))
        barren = barren + 1 if report.compared[family.name] == before else 0


def main() -> int:
    options = parse_arguments()
    families = []
    for family in FAMILIES:
        family.probes[:] = [probe for probe in family.probes if re.search(options.probe, probe.code.socle)]
        if not family.probes or (options.family and family.name not in options.family):
            continue
        if shutil.which(family.peer.command[0]):
            families.append(family)
        else:
            print(f"-- {family.name} is skipped: {family.peer.title} is not installed")
    if not families:
        sys.exit("nothing to compare")

    print(f"-- seed {options.seed}\n", flush=True)
    report = Report()
    total = sum(family.weight for family in families)
    try:
        for family in families:
            with (
                closing(System(socle_dialect(options.socle.resolve()), 5 * options.timeout)) as socle,
                closing(System(family.peer, options.timeout)) as peer,
            ):
                run(family, -(-options.count * family.weight // total), socle, peer, report, options)
    finally:
        report.print(families)
    return 1 if report.unexplained else 0


if __name__ == "__main__":
    sys.exit(main())
