"""Values for the topics beyond core algebra: singularities, polytopes, simplicial complexes, symmetric ideals."""

from collections.abc import Callable

from draw import Draw
from rings import Ring, braces


def singularity(draw: Draw, ring: Ring) -> str:
    """Mostly an isolated singularity, and mostly one without a grading."""
    powers = [f"{v}^{draw.between(2, 6)}" for v in ring.variables if not draw.one_in(8)]
    mixed = draw.several(1, 3, lambda: "*".join(f"{v}^{draw.below(4)}" for v in ring.variables) + "*x")
    square = [f"({ring.atom(draw)})^2*{draw.pick(ring.variables)}"] if draw.one_in(3) else []
    return "+".join(powers + [f"({ring.scalar(draw)})*{term}" for term in mixed] + square)


def prime(draw: Draw, ring: Ring) -> str:
    """Triangular, with a part of the variables."""
    n = len(ring.variables)
    kept = ring.variables[: draw.pick([n, n, n, max(1, n - 1), 1])]
    tails = ["", "", "", "", "-1"] + ([f"-{ring.variables[-1]}^2"] if len(kept) < n else [])
    return f"ideal({', '.join(v + draw.pick(tails) for v in kept)})"


def points(draw: Draw, ring: Ring) -> str:
    return braces(draw.several(1, 7, lambda: braces([draw.pick([0, 1, -1, 2]) for _ in ring.variables])))


def polytopes(draw: Draw, ring: Ring) -> str:
    def point() -> str:
        return braces([draw.pick([0, 1, 2, -1, 3]) for _ in ring.variables])

    return braces([braces(draw.several(1, 5, point)) for _ in ring.variables])


def dual_polynomial(draw: Draw, ring: Ring) -> str:
    return ring.combination(draw, draw.several(1, 4, lambda: ring.exponents(draw, 2, 4)))


def dense(draw: Draw, ring: Ring, degree: int) -> str:
    low = degree if ring.homogeneous else 0
    return ring.combination(draw, draw.several(3, 7, lambda: ring.exponents(draw, low, degree)))


def dense_ideal(draw: Draw, ring: Ring) -> str:
    n = len(ring.variables)
    return f"ideal({', '.join(draw.several(max(1, n - 1), n + 1, lambda: dense(draw, ring, draw.between(2, 4))))})"


def dense_matrix(draw: Draw, ring: Ring) -> str:
    rows = draw.between(2, 3)
    columns = rows + draw.between(0, 2)
    entries = [[ring.form(draw, ring.degrees[0], 3) for _ in range(columns)] for _ in range(rows)]
    return f"matrix(R, {braces([braces(row) for row in entries])})"


def patterned_matrix(draw: Draw, ring: Ring) -> str:
    """Large enough for blocked elimination, with repeated rows and zero columns."""
    n = draw.pick([6, 9, 17, 33, 70])
    entry = f"(p^{draw.between(1, 5)}*{draw.between(1, 99)} + (p+{draw.below(5)})*q^2 + p*q*q*p)"
    entry += f" % {draw.pick([2, 3, 7, 101, 10007])}"
    return f"matrix(K, table({n}, {n}, (p, q) -> {entry} + (if p == q then {draw.below(2)} else 0)))"


IN_A_RING: dict[str, Callable[[Draw, Ring], str]] = {
    "f0": singularity,
    "P0": prime,
    "spots": points,
    "bodies": polytopes,
    **dict.fromkeys(["F0", "G0"], dual_polynomial),
    **dict.fromkeys(["D1", "D2"], dense_ideal),
    "A1": dense_matrix,
    "X9": patterned_matrix,
}


def face(draw: Draw, most: int = 4) -> str:
    return "*".join(sorted(set(draw.several(1, most, lambda: f"x_{draw.below(6)}"))))


def simplicial_complex(draw: Draw) -> str:
    if draw.one_in(25):
        return draw.pick(["simplicialComplex {1_R}", "simplicialComplex monomialIdeal 1_R"])
    if draw.one_in(10):
        return (
            f"simplicialComplex append(drop(facets realProjectiveSpaceComplex(2, R), {draw.below(2)}), {face(draw, 3)})"
        )
    return f"simplicialComplex {braces(draw.several(1, 7, lambda: face(draw)))}"


def labels(draw: Draw) -> str:
    def monomial() -> str:
        return "*".join(draw.several(2, 4, lambda: f"x_{draw.below(4)}"))

    return f"flatten entries mingens monomialIdeal {braces(draw.several(1, 5, monomial))}"


SIMPLICIAL: dict[str, Callable[[Draw], str]] = {
    **dict.fromkeys("DE", simplicial_complex),
    "F": lambda draw: face(draw, 2),
    "V": lambda draw: braces(sorted(set(draw.several(1, 5, lambda: f"x_{draw.below(6)}")))),
    "images": lambda draw: braces([f"x_{draw.pick([i, draw.below(6)])}" for i in range(6)]),
    "L": labels,
    "i": lambda draw: str(draw.pick([0, 1, 2, 1, -1, 3])),
}


def symmetric_ideal(draw: Draw, n: int) -> str:
    """The orbit of one or two forms under all permutations of the variables."""

    def form() -> str:
        degree = draw.between(1, 3)
        terms = draw.several(1, 2, lambda: "*".join(f"R_{draw.below(n)}" for _ in range(degree)))
        return draw.pick(["+", "-", "+2*"]).join(terms)

    forms = braces(draw.several(1, 2, form))
    return f"trim ideal flatten apply(permutations gens R, p -> apply({forms}, e -> sub(e, matrix {{p}})))"
