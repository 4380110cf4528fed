"""Notebooks on their way into a paper, through nbconvert and LaTeX."""

import re
import shutil
import subprocess
import sys

import nbformat
import pytest
from harness import notebook
from refresh import NOTEBOOKS

# One value of each kind that has a look of its own, then the wide, the long and the awkward.
VALUES = [
    "-3/2",
    "R = QQ[a..e]",
    "(a - 3/2*b)^3",
    "I = minors(2, matrix{{a,b,c,d},{b,c,d,e}})",
    "R/I",
    "gens I",
    "coker gens I",
    "C = res I",
    "C.dd",
    "betti C",
    "hilbertSeries I",
    "map(R, R, {b, a, c, d, e^2})",
    "characterTable symmetricGroup 6",
    "(S := QQ[x,y,z]; minimalGorensteinCovers ideal(x^2, x*y, x*z, y*z, y^3, z^3))",
    "zeroDimensionalReport (S := QQ[x,y]; ideal(x*y, y^3, x^4 + x^2))",
    "monomialIdeal(x^3, x*y, y^2)",
    "staircase ideal(x^3, x*y, y^2)",
    "plot(y^2 - x^3 + x^2)",
    "divisionSteps(x^2*y + y^2, {x*y - 1, y^2 - 1})",
    "buchbergerSteps ideal(x^2 - y, x*y - 1)",
    "gb ideal(x^2 - y, x*y - 1)",
    "border {1, x, y}",
    "B = borderBasisScheme {1, x, y, x*y}",
    "cotangentClasses B",
    "reembed B",
    "hilbertPolynomial I",
    "Hom(I, R^1/I)",
    "brauerTable(alternatingGroup 5, 2)",
    "characterTable alternatingGroup 5",
    "character action(res ideal(x^2, y^2), symmetricGroup 2)",
    "decomposeCharacter action(res ideal(x^2, y^2), symmetricGroup 2)",
    r'(QQ[getSymbol "a<&$%_", w]; plot(w^2 - 1))',
    "factor 360",
    "hashTable {1 => 1/2, 2 => {1.5e-7, infinity}}",
    "(ZZ/7)[alpha, t', u_(1,2), long]",
    "t'^2 * alpha * u_(1,2)^3 * long",
    "characterTable symmetricGroup 12",
    "(sum gens R)^6",
    "basis(4, R)",
    "matrix {{(sum gens R)^3, 1}}",
    "2^1000/3",
    r'{1/2, "<b> & $x$ 5% a_b \\par #1 ~ ^ {} -- é 𝕍"}',
]


def has_latex():
    """A partial TeX installation lacks some of what nbconvert's template loads."""
    files = ["tcolorbox.sty", "adjustbox.sty", "unicode-math.sty", "soul.sty", "lmodern.sty", "rsfs10.tfm"]
    if not all(map(shutil.which, ["xelatex", "pandoc", "kpsewhich"])):
        return False
    return len(subprocess.run(["kpsewhich", *files], capture_output=True).stdout.splitlines()) == len(files)


needs_latex = pytest.mark.skipif(not has_latex(), reason="needs pandoc, XeLaTeX and the packages in docs/guide.md")


def nbconvert(sources, to, folder, *options):
    command = [sys.executable, "-m", "nbconvert", *options, "--to", to, "--output-dir", folder, *sources]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def typeset(source):
    """Returns the log of XeLaTeX."""
    done = subprocess.run(["xelatex", "-halt-on-error", source.name], cwd=source.parent, capture_output=True, input=b"")
    log = source.with_suffix(".log").read_text(errors="replace")
    assert done.returncode == 0, log[-2000:]
    assert not re.findall("Missing character.*", log)
    return log


def overflows(log):
    # The right margin is 72 points wide.
    return [line for line, by in re.findall(r"(Overfull \\[hv]box \((\d+).*)", log) if int(by) > 36]


def test_every_notebook_converts_to_html(tmp_path):
    nbconvert(NOTEBOOKS, "html", tmp_path)
    assert "<table" in (tmp_path / "tour.html").read_text()


@needs_latex
def test_every_kind_of_value_fits_the_pdf(tmp_path):
    # A script's own text is printed as it is, so that with a foreign letter is loaded from a file.
    (tmp_path / "awkward.m2").write_text("awkward = " + VALUES[-1])
    cells = [*VALUES[:-1], 'load "awkward.m2"; awkward', "help betti", 'print "text"; try error "e"']
    nbformat.write(notebook(cells), tmp_path / "values.ipynb")
    nbconvert([tmp_path / "values.ipynb"], "latex", tmp_path, "--execute")
    assert overflows(typeset(tmp_path / "values.tex")) == []


@needs_latex
@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_every_notebook_fits_the_pdf(path, tmp_path):
    nbconvert([path], "latex", tmp_path)
    assert overflows(typeset(tmp_path / f"{path.stem}.tex")) == []


@needs_latex
def test_tex_compiles_in_a_plain_manuscript(kernel, tmp_path):
    formulas = [kernel.execute(f"print tex({value})").stream() for value in VALUES]
    assert all(formula.startswith("$") for formula in formulas)
    preamble = r"\documentclass{amsart}\usepackage{amssymb}\begin{document}"
    (tmp_path / "paper.tex").write_text("\n\n".join([preamble, *formulas, r"\end{document}"]))
    typeset(tmp_path / "paper.tex")
