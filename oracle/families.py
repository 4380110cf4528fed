"""The families: each joins a file of probes to a peer and to the values that its names stand for."""

import re
from collections.abc import Callable, Mapping
from functools import partial

import algebra_values
import group_values
import language_values
import topic_values
from cases import Code, Family, Setting
from draw import Draw
from rings import RATIONALS, Field, Ring, prime_field, random_degrees, random_order, random_ring
from systems import GAP, SINGULAR, macaulay2


def same(code: str) -> Code:
    return Code(code, code)


def assignments(values: Mapping[str, Callable[[Draw], str]]) -> dict[str, Callable[[Draw], Code]]:
    def assignment(name: str, draw: Draw) -> Code:
        return same(f"{name} = {values[name](draw)}")

    return {name: partial(assignment, name) for name in values}


def in_the_language(draw: Draw) -> Setting:
    return Setting(same("reset 0"), set(), assignments(language_values.VALUES))


def over_a_ring(draw: Draw, number_fields: bool = False) -> Setting:
    """Macaulay2 is unreliable with modules over a field from toField, so few families ask for one."""
    ring = random_ring(draw, number_fields)

    def value(make: Callable[[Draw, Ring], str], draw: Draw) -> str:
        return make(draw, ring)

    values = {name: partial(value, make) for name, make in (algebra_values.VALUES | topic_values.IN_A_RING).items()}
    return Setting(Code(ring.code(peer=False), ring.code(peer=True)), ring.tags, assignments(values), "restore R; ")


over_any_ring = partial(over_a_ring, number_fields=True)


def for_singular(ring: Ring) -> dict[str, Callable[[Draw], Code]]:
    def define(name: str, kind: str, make: Callable[[Draw, Ring], str], draw: Draw) -> Code:
        code = make(draw, ring)
        return Code(f"{name} = {code}", f"{kind} {name} = {code.replace('_R', '')}")

    makers: list[tuple[str, str, Callable[[Draw, Ring], str]]] = [
        ("f", "poly", topic_values.singularity),
        ("g", "poly", lambda draw, ring: ring.element(draw)),
        ("F", "poly", algebra_values.product),
        ("F1", "poly", algebra_values.univariate),
        ("I", "ideal", algebra_values.ideal),
        ("J", "ideal", topic_values.dense_ideal),
        ("O", "ideal", algebra_values.primary_to_origin),
        ("Z", "ideal", algebra_values.zero_dimensional),
    ]
    return {name: partial(define, name, kind, make) for name, kind, make in makers}


def over_an_extension(draw: Draw) -> Setting:
    """Fields over which Macaulay2 cannot factor or decompose."""
    code, singular, minimal = draw.pick(
        [
            ("toField(QQ[a]/(a^2+1))", "(0, a)", "a^2+1"),
            ("toField(QQ[a]/(a^3-2))", "(0, a)", "a^3-2"),
            ("GF(4, Variable => a)", "(2, a)", "a^2+a+1"),
            ("GF(9, Variable => a)", "(3, a)", "a^2-a-1"),
            ("frac(QQ[a])", "(0, a)", ""),
            ("frac(ZZ/5[a])", "(5, a)", ""),
            ("ZZ/536870909", "536870909", ""),
        ]
    )
    scalars = ("1", "-1", "a", "a+1", "a^2") if "a)" in singular else ("1", "-1", "7", "100003")
    tags = ("frac " if "frac" in code else "algebraic " if "toField" in code else "") + (
        "tiny" if re.match(r"\([235],", singular) else ""
    )
    ring = Ring(Field(code, tags, scalars), [(1,)] * draw.pick([2, 2, 1, 3]), homogeneous=draw.one_in(3))
    ring.atoms = [ring.atom(draw) for _ in range(2)]
    peer = f"ring R = {singular}, ({', '.join(ring.variables)}), dp" + (f"; minpoly = {minimal}" if minimal else "")
    return Setting(Code(ring.code(peer=False), peer), ring.tags, for_singular(ring))


def near_the_origin(draw: Draw) -> Setting:
    """Singular's R has the local order ds. Socle's has too when the setting is tagged "ds"."""
    p = draw.pick([0, 32003, 0, 2, 3, 2**31 - 1])
    field = prime_field(p, "") if p else RATIONALS
    ring = Ring(field, [(1,)] * draw.pick([2, 2, 3, 1]), homogeneous=False)
    ring.atoms = [ring.atom(draw) for _ in range(2)]
    local = draw.one_in(3)
    n = len(ring.degrees)
    if local:
        ring.order = f"{{Weights => {n}:-1, GRevLex => {n}}}, Global => false"
    else:
        ring.degrees, ring.order = random_degrees(draw, n), random_order(draw, n)
    code = Code(ring.code(peer=False), f"ring R = {p}, ({', '.join(ring.variables)}), ds")
    return Setting(code, {"ds" if local else "global", *ring.tags}, for_singular(ring))


def on_six_vertices(draw: Draw) -> Setting:
    field = draw.pick(["QQ", "ZZ", "ZZ/2", "ZZ/3"])
    order = draw.pick(["", "", ", MonomialOrder => Lex"])
    code = same(f"reset 0; K = {field}; R = K[x_0..x_5{order}]")
    tags = {"ZZ" if field == "ZZ" else "field", *(["QQ"] if field == "QQ" else [])}
    return Setting(code, tags, assignments(topic_values.SIMPLICIAL), "restore R; ")


def with_symmetry(draw: Draw) -> Setting:
    n = draw.pick([2, 3, 3, 4])
    code = same(f"reset 0; K = {draw.pick(['QQ', 'QQ', 'ZZ/101'])}; R = K[{', '.join('xyzw'[:n])}]")
    values: dict[str, Callable[[Draw], str]] = {
        **dict.fromkeys("IJ", partial(topic_values.symmetric_ideal, n=n)),
        "L": lambda draw: "symmetricGroupActors R",
        "T": lambda draw: "symmetricGroupTable R",
        "n": lambda draw: str(draw.below(5)),
    }
    return Setting(code, {"QQ"} if "QQ" in code.socle else set(), assignments(values), "restore R; ")


def of_groups(draw: Draw) -> Setting:
    return Setting(Code("reset 0", "0"), set(), group_values.VALUES)


FAMILIES = [
    Family("numbers", macaulay2(), in_the_language, 12),
    Family("lists", macaulay2(), in_the_language, 14),
    Family("strings", macaulay2(), in_the_language, 8),
    Family("language", macaulay2(), in_the_language, 6),
    Family("polynomials", macaulay2(), over_any_ring, 16),
    Family("factoring", macaulay2(), over_any_ring, 8),
    Family("matrices", macaulay2(), over_a_ring, 16),
    Family("groebner", macaulay2(), over_a_ring, 12),
    Family("ideals", macaulay2(), over_any_ring, 14),
    Family("hilbert", macaulay2("Truncations"), over_a_ring, 10),
    Family("ringmaps", macaulay2(), over_any_ring, 10),
    Family("modules", macaulay2(), over_a_ring, 16),
    Family("functors", macaulay2(), over_a_ring, 8),
    Family("resolutions", macaulay2(), over_a_ring, 8),
    Family("complexes", macaulay2(), over_a_ring, 8),
    Family("decomposition", macaulay2(), over_a_ring, 6),
    Family("extensions", SINGULAR, over_an_extension, 4),
    Family("larger", macaulay2(), over_a_ring, 3),
    Family("localrings", macaulay2("LocalRings", "TangentCone"), over_a_ring, 3),
    Family("singularities", SINGULAR, near_the_origin, 5),
    Family("multiplicities", macaulay2("MixedMultiplicity", "ReesAlgebra"), over_a_ring, 2),
    Family("minors", macaulay2(), over_a_ring, 3),
    Family("duality", macaulay2("InverseSystems"), over_a_ring, 4),
    Family("schemes", macaulay2(), over_a_ring, 4),
    Family("simplicial", macaulay2("SimplicialComplexes"), on_six_vertices, 6),
    Family("equivariant", macaulay2("BettiCharacters"), with_symmetry, 2),
    Family("groups", GAP, of_groups, 5),
]
