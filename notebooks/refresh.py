"""Runs every notebook, and rewrites those whose stored outputs are out of date."""

import copy
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient

NOTEBOOKS = sorted(path for path in Path(__file__).parent.glob("**/*.ipynb") if ".ipynb_checkpoints" not in path.parts)


def read(path: Path) -> Any:
    return nbformat.read(path, as_version=4)  # type: ignore[no-untyped-call]


def executed(notebook: Any) -> Any:
    """Returns a copy with fresh outputs. Streams are joined, since the clock decides where they are cut."""
    return NotebookClient(copy.deepcopy(notebook), timeout=600, record_timing=False, coalesce_streams=True).execute()


def outputs(notebook: Any) -> list[Any]:
    """Returns what is the same in every run: of a cell tagged timing, only the kinds of its outputs."""
    return [
        [output.output_type for output in cell.outputs] if "timing" in cell.metadata.get("tags", []) else cell.outputs
        for cell in notebook.cells
        if cell.cell_type == "code"
    ]


if __name__ == "__main__":
    for path in NOTEBOOKS:
        stored = read(path)
        fresh = executed(stored)
        if outputs(fresh) != outputs(stored):
            nbformat.write(fresh, path)  # type: ignore[no-untyped-call]
            print("Refreshed", path)
