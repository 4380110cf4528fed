"""The values that the probes over a ring refer to by name."""

from collections.abc import Callable

from draw import Draw
from rings import Degree, Ring, braces


def generators(draw: Draw, ring: Ring) -> list[str]:
    found = draw.several(1, 2 if "ZZ" in ring.tags else 4, lambda: ring.element(draw))
    if draw.one_in(8):
        found.append(f"({draw.pick(found)})*{draw.pick(['1', *ring.variables])}")
    return found


def ideal(draw: Draw, ring: Ring) -> str:
    def small() -> str:
        pool = [*ring.variables, *ring.atoms]
        powers = draw.several(1, 3, lambda: f"({draw.pick(pool)}){draw.pick(['', '', '^2'])}")
        return f"ideal({', '.join(powers)})"

    if draw.one_in(5) and not ring.skew and "ZZ" not in ring.tags:
        return f"{small()}*{small()}"
    return f"ideal({', '.join(generators(draw, ring))})"


def primary_to_origin(draw: Draw, ring: Ring) -> str:
    top = 4 if len(ring.variables) < 3 else 3
    powers = [f"{v}^{draw.between(2, top)}" for v in ring.variables]
    more = draw.several(0, 2, lambda: f"({ring.atom(draw)})*{draw.pick(ring.variables)}")
    return f"ideal({', '.join(more + powers)})"


def zero_dimensional(draw: Draw, ring: Ring) -> str:
    """Each generator is monic in its own variable, and often splits or has a repeated factor."""

    def factor(i: int) -> str:
        v, tail = ring.variables[i], draw.pick(["0", "1", *ring.variables[:i]])
        return f"({draw.pick([v, v, v + '^2'])}+({ring.scalar(draw)})*{tail})"

    n = len(ring.variables)
    triangular = ["*".join(factor(i) for _ in range(draw.between(1, 3 if n < 3 else 2))) for i in range(n)]
    code = f"ideal({', '.join(triangular)})"
    if draw.one_in(2):
        point = ", ".join(v + "-" + draw.pick("01") for v in ring.variables)
        code = f"intersect({code}, (ideal({point}))^{draw.between(1, 2)})"
    return code


def monomials(draw: Draw, ring: Ring) -> str:
    return braces(draw.several(1, 5, lambda: ring.monomial(ring.exponents(draw, draw.pick([2, 2, 1]), 4))))


def plus(a: Degree, b: Degree, sign: int = 1) -> Degree:
    return tuple(i + sign * j for i, j in zip(a, b, strict=True))


def free(degrees: list[Degree]) -> str:
    return "R^" + braces([braces([-d for d in degree]) for degree in degrees]) if degrees else "R^0"


def row_degrees(draw: Draw, ring: Ring, most: int = 2) -> list[Degree]:
    return draw.several(1, most, lambda: ring.degree_of(ring.exponents(draw, 0, draw.pick([0, 1]))))


def matrix_into(draw: Draw, ring: Ring, rows: list[Degree], count: int) -> str:
    def step() -> Degree:
        total = draw.pick([1, 1, 1, 2, 1, 2, 0])
        return ring.degree_of(ring.exponents(draw, total, total))

    columns = [plus(draw.pick(rows), step()) for _ in range(count)]
    entries = [["0" if draw.one_in(4) else ring.form(draw, plus(c, r, -1)) for c in columns] for r in rows]
    return f"map({free(rows)}, {free(columns)}, {braces([braces(row) for row in entries]) if count else 0})"


def matrix(draw: Draw, ring: Ring, rows: list[Degree]) -> str:
    return matrix_into(draw, ring, rows, draw.pick([1, 2, 2, 2] if "ZZ" in ring.tags else [1, 2, 3] * 5 + [4, 0]))


def square_matrix(draw: Draw, ring: Ring) -> str:
    rows = row_degrees(draw, ring, 4)
    return matrix_into(draw, ring, rows, len(rows))


def scalar_matrix(draw: Draw, ring: Ring, rows: int, columns: int) -> str:
    def entry() -> str:
        return "0" if draw.below(3) == 0 else f"({ring.scalar(draw)})*({ring.scalar(draw)})"

    return f"matrix(K, {braces([braces([entry() for _ in range(columns)]) for _ in range(rows)])})"


def module(draw: Draw, ring: Ring) -> str:
    rows = row_degrees(draw, ring)

    def some() -> str:
        return matrix(draw, ring, rows)

    def cyclic() -> str:
        return f"ideal({', '.join(generators(draw, ring)[:3])})"

    kinds: list[Callable[[], str]] = [
        lambda: f"comodule {cyclic()}",
        lambda: f"coker {some()}",
        lambda: f"coker {some()}",
        lambda: f"image {some()}",
        lambda: f"subquotient({some()}, {some()})",
        lambda: f"subquotient({some()}, {some()})",
        lambda: f"module {cyclic()}",
        lambda: f"comodule {cyclic()} ++ {draw.pick([free(rows[:1]), 'coker vars R'])}",
        lambda: draw.pick(["coker vars R", free(rows), "R^0"]),
    ]
    return draw.pick(kinds)()


def ring_map(draw: Draw, ring: Ring) -> str:
    """A map into R from a new ring, graded so that it is homogeneous when the case is."""
    degrees = draw.several(1, 3, lambda: ring.degree_of(ring.exponents(draw, 1, 2)))
    images = ["0" if draw.one_in(12) else ring.form(draw, degree) for degree in degrees]
    source = f"K[{', '.join('rst'[: len(degrees)])}, Degrees => {braces([braces(d) for d in degrees])}]"
    return f"map(R, {source}, {braces(images)})"


def endomorphism(draw: Draw, ring: Ring) -> str:
    return f"map(R, R, {braces([ring.form(draw, degree) for degree in ring.degrees])})"


def ambient_rows(ring: Ring) -> list[Degree]:
    """The target that A, B and E share. It depends on the ring alone, so that each of them shrinks by itself."""
    zero = plus(ring.degrees[0], ring.degrees[0], -1)
    shapes = [[zero], [zero, zero], [zero, ring.degrees[0]], [zero, zero, zero]]
    return shapes[len("".join(ring.atoms)) % (3 if "ZZ" in ring.tags else 4)]


def univariate(draw: Draw, ring: Ring) -> str:
    def factor() -> str:
        n = draw.between(1, 5)
        lower = draw.several(1, 3, lambda: f"({ring.scalar(draw)})*x^{draw.below(n)}")
        return f"(({ring.scalar(draw)})*x^{n}+{'+'.join(lower)}){draw.pick(['', '', '', '^2', '^3'])}"

    return "*".join(draw.several(1, 3, factor))


def product(draw: Draw, ring: Ring) -> str:
    def factor() -> str:
        fresh = ring.combination(draw, draw.several(1, 4, lambda: ring.exponents(draw, 0, 4)))
        return f"({draw.pick([fresh, fresh, *ring.atoms])}){draw.pick(['', '', '', '^2', '^3'])}"

    return "*".join(draw.several(1, 3, factor))


VALUES: dict[str, Callable[[Draw, Ring], str]] = {
    **dict.fromkeys("fgh", lambda draw, ring: ring.element(draw)),
    **dict.fromkeys("FG", product),
    **dict.fromkeys(["F1", "G1"], univariate),
    **dict.fromkeys("uv", lambda draw, ring: draw.pick(ring.variables)),
    **dict.fromkeys("bc", lambda draw, ring: f"promote({ring.scalar(draw)}, K)"),
    **dict.fromkeys("IJH", ideal),
    **dict.fromkeys(["O", "O2"], primary_to_origin),
    "Z": zero_dimensional,
    **dict.fromkeys(["Y", "Y2"], lambda draw, ring: f"monomialIdeal {monomials(draw, ring)}"),
    "m": lambda draw, ring: ring.monomial(ring.exponents(draw, 0, 3)),
    **dict.fromkeys("ABE", lambda draw, ring: matrix(draw, ring, ambient_rows(ring))),
    "Q": square_matrix,
    **dict.fromkeys(["X", "X2"], lambda draw, ring: scalar_matrix(draw, ring, 3, draw.between(1, 5))),
    "X3": lambda draw, ring: scalar_matrix(draw, ring, *[draw.between(1, 5)] * 2),
    **dict.fromkeys("MN", module),
    "U": lambda draw, ring: "subquotient(A, E)",
    "V": lambda draw, ring: "subquotient(B, E)",
    "phi": ring_map,
    "sigma": endomorphism,
    **dict.fromkeys("nk", lambda draw, ring: str(draw.pick([1, 0, 2, 2, 1, 3]))),
    "i": lambda draw, ring: str(draw.pick([0, 1, 2, 1, 0, 2, 3, -1])),
    "d": lambda draw, ring: braces(ring.degree_of(ring.exponents(draw, 0, 4))),
    "W": lambda draw, ring: braces([draw.between(0, 3) for _ in ring.variables]),
}
