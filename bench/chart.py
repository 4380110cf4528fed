"""Draws each system's time on each workload, on a logarithmic scale."""

from collections.abc import Sequence
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from report import Row, peer_titles

# Okabe and Ito's colours, and shapes that tell the systems apart without them.
STYLES = {
    "Socle": ("#0072b2", "o"),
    "Macaulay2": ("#d55e00", "s"),
    "Macaulay2, tuned": ("#e69f00", "D"),
    "Singular": ("#009e73", "^"),
    "GAP": ("#555555", "P"),
    "msolve": ("#cc79a7", "v"),
}


def mark(title: str, seconds: Sequence[float], places: Sequence[float], hollow: bool = False) -> Line2D:
    colour, shape = STYLES[title]
    face = "white" if hollow else colour
    return Line2D(seconds, places, color=colour, marker=shape, markerfacecolor=face, linestyle="", label=title)


def draw(rows: Sequence[Row], path: Path) -> None:
    rows = [row for row in rows if row.peers] or rows
    figure = Figure(figsize=(8.5, 1.2 + 0.25 * len(rows)), layout="constrained")
    axes = figure.subplots(subplot_kw={"xscale": "log"})
    for place, row in enumerate(rows):
        stopped = 0
        for title, result in {**row.peers, "Socle": row.own}.items():
            if result.timed_out or not result.problem:
                # Those stopped at the limit stand side by side.
                seconds = max(result.seconds, 0.001) * (1.15**stopped if result.timed_out else 1)
                axes.add_line(mark(title, [seconds], [place], result.timed_out))
                stopped += result.timed_out
    axes.autoscale_view()
    axes.set_yticks(range(len(rows)), [row.name for row in rows])
    axes.set_ylim(len(rows) - 0.4, -0.6)
    axes.xaxis.set_major_formatter("{x:g}")
    axes.set_xlabel("Seconds; a hollow mark was stopped at the time limit")
    axes.grid(color="#e4e4e4")
    axes.spines[["top", "right"]].set_visible(False)
    handles = [mark(title, [], []) for title in ["Socle", *peer_titles(rows)]]
    figure.legend(handles=handles, loc="outside upper center", ncols=len(handles), frameon=False)
    with matplotlib.rc_context({"svg.hashsalt": "socle"}):
        figure.savefig(path, metadata={"Date": None})
