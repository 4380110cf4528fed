"""The benchmark's results as Markdown tables."""

import statistics
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from timing import PEERS, Result


@dataclass
class Row:
    name: str
    own: Result
    one_thread: Result | None = None
    portable: Result | None = None
    peers: dict[str, Result] = field(default_factory=dict)

    def failed(self) -> bool:
        return any(result and result.problem for result in (self.own, self.one_thread, self.portable))

    def speedup(self) -> str:
        rivals = [peer for peer in self.peers.values() if peer.timed_out or not peer.problem]
        if self.own.problem or not rivals:
            return ""
        best = min(rivals, key=lambda peer: peer.seconds)
        return f"{'over ' if best.timed_out else ''}{best.seconds / self.own.seconds:.1f}"

    def summary(self) -> str:
        results = {"Socle": self.own, "one thread": self.one_thread, "portable": self.portable, **self.peers}
        return f"{self.name}: " + "; ".join(f"{title} {result.cell()}" for title, result in results.items() if result)


def table(titles: Sequence[str], lines: Sequence[Sequence[str]]) -> str:
    if not lines:
        return ""
    return "".join("| " + " | ".join(cells) + " |\n" for cells in [titles, ["---"] * len(titles), *lines])


def peer_titles(rows: Sequence[Row]) -> list[str]:
    return [peer.title for peer in PEERS if any(peer.title in row.peers for row in rows)]


def beside_peers(rows: Sequence[Row]) -> str:
    titles = peer_titles(rows)
    lines = [
        [
            f"`{row.name}`",
            row.own.cell(),
            *(row.peers[t].cell() if t in row.peers else "" for t in titles),
            row.speedup(),
        ]
        for row in rows
        if row.peers
    ]
    return table(["Workload", "Socle", *titles, "Best peer / Socle"], lines)


def beside_msolve(rows: Sequence[Row]) -> str:
    ratios = [
        row.peers["msolve"].seconds / row.own.seconds
        for row in rows
        if row.name.startswith("gb-") and "msolve" in row.peers and not row.peers["msolve"].problem
    ]
    if not ratios:
        return ""
    return f"On `gb-*`, msolve takes {statistics.geometric_mean(ratios):.1f} times as long, as a geometric mean.\n"


def variants(rows: Sequence[Row]) -> str:
    def seconds(result: Result | None) -> str:
        return "" if result is None else result.problem or f"{result.seconds:.2f} s"

    def gain(row: Row) -> str:
        return f"{row.one_thread.seconds / row.own.seconds:.1f}" if row.one_thread and not row.failed() else ""

    lines = [
        [f"`{row.name}`", seconds(row.own), seconds(row.one_thread), gain(row), seconds(row.portable)]
        for row in rows
        if row.one_thread or row.portable
    ]
    return table(["Workload", "All threads", "One thread", "One / all", "All, without assembly"], lines)


def alone(rows: Sequence[Row]) -> str:
    cells = [[f"`{row.name}`", row.own.cell()] for row in rows if not row.peers]
    half = (len(cells) + 1) // 2
    lines = [left + right for left, right in zip_longest(cells[:half], cells[half:], fillvalue=["", ""])]
    return table(["Workload", "Socle"] * 2, lines)


def tables(rows: Sequence[Row]) -> str:
    return "\n".join(filter(None, (part(rows) for part in (beside_peers, beside_msolve, variants, alone))))
