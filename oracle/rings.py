"""Random rings, and structured polynomials in them."""

import dataclasses
import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from draw import Draw

Degree = tuple[int, ...]
Exponents = tuple[int, ...]
SMALL = ("1", "-1", "2", "1", "3", "-2", "5")


@dataclass(frozen=True)
class Field:
    code: str
    tags: str
    coefficients: tuple[str, ...] = SMALL
    characteristic: int = 0


def prime_field(p: int, tags: str, coefficients: tuple[str, ...] = SMALL) -> Field:
    return Field(f"ZZ/{p}", f"field prime {tags}", coefficients, p)


RATIONALS = Field("QQ", "field prime QQ factory char0", (*SMALL, "1/2", "-2/3", "12"))
FRACTIONS = ("1", "-1", "2", "1/3", "-5/7", "1234567", "2^40+1")
FIELDS = (
    RATIONALS,
    RATIONALS,
    RATIONALS,
    prime_field(101, "finite factory"),
    prime_field(32003, "finite factory"),
    prime_field(2, "finite factory tiny", ("1",)),
    prime_field(2, "finite factory tiny", ("1",)),
    prime_field(3, "finite factory tiny", ("1", "-1")),
    prime_field(3, "finite factory tiny", ("1", "-1")),
    prime_field(2**31 - 1, "finite", FRACTIONS),
    # Macaulay2 has no such fields. It works over QQ and reduces: see "lifted" in docs/oracle.md.
    prime_field(2**61 - 1, "lifted", FRACTIONS),
    prime_field(2**64 - 59, "lifted", FRACTIONS),
    Field("GF(4, Variable => a)", "field finite GF factory tiny", ("1", "a", "a+1"), 2),
    Field("GF(9, Variable => a)", "field finite GF factory tiny", ("1", "-1", "a", "a-1"), 3),
    Field("ZZ", "ZZ char0", ("1", "-1", "2", "3", "-2", "4", "6")),
    Field("ZZ", "ZZ char0", ("1", "-1", "2", "3", "-2", "4", "6")),
    Field("toField(QQ[a]/(a^2+1))", "field algebraic char0", ("1", "-1", "a", "2", "a+1")),
    Field("frac(QQ[a])", "field frac char0", ("1", "-1", "a", "2", "a+1")),
)


@dataclass
class Ring:
    field: Field
    degrees: list[Degree]
    homogeneous: bool
    order: str = ""
    skew: bool = False
    relations: list[str] = dataclasses.field(default_factory=list)
    # Factors that the polynomials of a case share, so that ideals meet, repeat and have embedded components.
    atoms: list[str] = dataclasses.field(default_factory=list)

    @property
    def variables(self) -> str:
        return "xyzw"[: len(self.degrees)]

    @property
    def tags(self) -> set[str]:
        standard = all(degree == (1,) for degree in self.degrees)
        flags = {
            "graded": self.homogeneous,
            "ungraded": not self.homogeneous,
            "standard": standard,
            "multi": len(self.degrees[0]) > 1,
            "grevlex": not self.order,
            "skew": self.skew,
            "quotient": bool(self.relations),
            "poly": not self.skew and not self.relations,
            f"vars{len(self.degrees)}": True,
        }
        return {*self.field.tags.split(), *(tag for tag, holds in flags.items() if holds)}

    def code(self, peer: bool) -> str:
        options = list(self.variables)
        if "standard" not in self.tags:
            options.append(f"Degrees => {braces([braces(degree) for degree in self.degrees])}")
        if self.order:
            options.append(f"MonomialOrder => {self.order}")
        if self.skew:
            options.append("SkewCommutative => true")
        lifted = "lifted" in self.tags
        code = f"reset {self.field.characteristic if lifted else 0}; "
        code += f"K = {'QQ' if lifted and peer else self.field.code}; R = K[{', '.join(options)}]"
        return code + (f"; R = R/ideal({', '.join(self.relations)})" if self.relations else "")

    def degree_of(self, exponents: Exponents) -> Degree:
        return tuple(sum(e * d for e, d in zip(exponents, row, strict=True)) for row in zip(*self.degrees, strict=True))

    @cached_property
    def _monomials(self) -> list[Exponents]:
        every = itertools.product(range(2 if self.skew else 5), repeat=len(self.degrees))
        return sorted((e for e in every if sum(e) <= 4), key=lambda e: (sum(e), [-i for i in e]))

    def exponents(self, draw: Draw, low: int, high: int) -> Exponents:
        total = draw.between(low, high)
        return draw.pick([e for e in self._monomials if sum(e) == total] or self._monomials)

    def monomial(self, exponents: Exponents) -> str:
        powers = [v if e == 1 else f"{v}^{e}" for v, e in zip(self.variables, exponents, strict=True) if e]
        return "*".join(powers) or "1_R"

    def scalar(self, draw: Draw) -> str:
        return draw.pick(self.field.coefficients)

    def combination(self, draw: Draw, monomials: list[Exponents]) -> str:
        scaled = [(self.scalar(draw), self.monomial(e)) for e in monomials]
        return "+".join(m if c == "1" else f"({c})*{m}" for c, m in scaled) or "0_R"

    def form(self, draw: Draw, degree: Degree, most: int = 2) -> str:
        """A sparse polynomial of this degree, to which an inhomogeneous case adds other terms."""
        fitting = [e for e in self._monomials if self.degree_of(e) == degree]
        monomials = draw.several(1, most, lambda: draw.pick(fitting)) if fitting else []
        if not self.homogeneous and draw.one_in(2):
            monomials.append(self.exponents(draw, 0, 2 if most > 2 else 1))
        return self.combination(draw, monomials)

    def atom(self, draw: Draw) -> str:
        return self.form(draw, self.degree_of(self.exponents(draw, 1, draw.pick([1, 2]))), 3)

    def element(self, draw: Draw) -> str:
        kind = draw.below(24)
        if kind < 5:
            return self.combination(draw, [self.exponents(draw, 1, 3)])
        if kind < 11:
            return self.form(draw, self.degree_of(self.exponents(draw, 1, 3)), 3)
        if kind < 22:
            pool = [*self.variables, *(f"({atom})" for atom in self.atoms * 2)]
            return "*".join(draw.several(1, draw.pick([2, 2, 3]), lambda: draw.pick(pool)))
        return "0_R" if kind == 22 or not draw.one_in(2) else f"({self.scalar(draw)})*1_R"


def braces(items: Sequence[object]) -> str:
    return "{" + ", ".join(map(str, items)) + "}"


def random_degrees(draw: Draw, n: int) -> list[Degree]:
    kind = draw.below(7)
    if kind < 5:
        return [(1,)] * n
    if kind == 5:
        return [(draw.pick([1, 2, 1, 3]),) for _ in range(n)]
    return [draw.pick([(1, 0), (0, 1), (1, 0), (1, 1), (2, -1)]) for _ in range(n)]


def random_order(draw: Draw, n: int) -> str:
    if not draw.one_in(3):
        return ""
    cut = draw.between(1, max(1, n - 1))
    weights = braces([draw.below(4) for _ in range(n)])
    orders = ["Lex", "GLex", f"Eliminate {cut}", f"{{Weights => {weights}}}", f"{{Weights => {weights}, Lex}}"]
    orders += ["{Position => Down}", f"{{Position => Up, GRevLex => {n}}}"]
    orders.append(f"{{GRevLex => {braces([draw.between(1, 4) for _ in range(n)])}}}")
    if n > 1:
        orders += [f"{{{cut}, {n - cut}}}", f"{{Lex => {cut}, GRevLex => {n - cut}}}"]
    return draw.pick(orders)


def random_ring(draw: Draw, number_fields: bool) -> Ring:
    coefficients = draw.pick([k for k in FIELDS if number_fields or "algebraic" not in k.tags])
    # Gröbner bases over ZZ and over function fields swell, in every system.
    swells = coefficients.code == "ZZ" or "frac" in coefficients.tags
    n = draw.pick([2, 2, 1] if swells else [2, 3, 3, 3, 4, 1, 3])
    ring = Ring(coefficients, random_degrees(draw, n), homogeneous=not draw.one_in(3), order=random_order(draw, n))
    if n == 4 and not ring.homogeneous:
        ring.degrees.pop()
        ring.order = ""
    ring.skew = draw.one_in(10)
    ring.atoms = [ring.atom(draw) for _ in range(2)]
    # Macaulay2 computes wrong Gröbner bases in quotient rings over a field from toField.
    if draw.one_in(4) and "algebraic" not in ring.tags:
        ring.relations = draw.several(1, 2, lambda: f"({ring.element(draw)})*{draw.pick(ring.variables)}")
    return ring
