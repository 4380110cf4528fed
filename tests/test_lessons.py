"""Each exercise accepts a right answer, and refuses a wrong one."""

import pytest
from refresh import NOTEBOOKS, read

# For each lesson, a right and a wrong answer to each exercise.
ANSWERS = {
    "1": [("{3, 4}", "{4, 3}"), ("x", "x^2"), ("3", "1")],
    "2": [("y + 1", "y"), ("3", "4"), ("y^2 - x*(x + 1)^2", "y^2 - x^3")],
    "3": [("{1, 3, 3, 1, 0}", "{1, 3, 3, 1, 1}"), ("6", "10"), ("ideal(x^2, y^3)", "ideal(x^2, y^2)")],
    "4": [("{1, 3, 2}", "{1, 3, 3}"), ("6", "9"), ("x * ideal(x, y, z)", "ideal x")],
    "5": [("11", "6"), ("{1, 1, 1, 1, 2}", "{1, 1, 2}"), ("{2, 3, 1, 1, 0}", "{1, 1, 0, 0, 0}")],
    "6": [("3", "4"), ("x^4 + y^2", "x^4 - y^2"), ("x^2*y^2", "x^4 + y^4")],
}


@pytest.mark.parametrize("path", [path for path in NOTEBOOKS if path.parent.name == "teaching"], ids=lambda p: p.stem)
def test_exercises(kernel, path):
    verdicts, answers = [], iter(ANSWERS[path.name[0]])
    for source in [cell.source for cell in read(path).cells if cell.cell_type == "code"]:
        if "answer = null" in source:
            verdicts += [kernel.execute(source.replace("answer = null", f"answer = {a}")).text for a in next(answers)]
        else:
            kernel.execute(source)
    assert verdicts == ["true", "false"] * 3
