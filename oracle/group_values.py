"""Finite groups and cyclotomic numbers, written for Socle and for GAP."""

import re
from collections.abc import Callable

from cases import Code
from draw import Draw
from rings import braces


def for_gap(code: str) -> str:
    return re.sub(r"rootOfUnity (\d+)", r"E(\1)", code).translate(str.maketrans("{}", "[]"))


def permutation(draw: Draw, size: int, count: int) -> list[int]:
    """Permutes count blocks of this size, so that the groups are seldom symmetric or alternating."""
    blocks = draw.shuffled(range(count)) if draw.below(3) else list(range(count))
    inside = [draw.shuffled(range(size)) if draw.below(2) else list(range(size)) for _ in blocks]
    return [block * size + i + 1 for block, images in zip(blocks, inside, strict=True) for i in images]


def affine(draw: Draw, n: int) -> list[int]:
    unit = draw.pick([u for u in range(1, n) if len({u * i % n for i in range(n)}) == n])
    shift = draw.below(n)
    return [(unit * i + shift) % n + 1 for i in range(n)]


def permutation_group(draw: Draw) -> Code:
    if draw.one_in(4):
        n = draw.pick([5, 7, 8, 9, 11, 12, 13, 15, 16, 20, 21])
        generators = draw.several(1, 3, lambda: affine(draw, n))
    else:
        size, count = draw.pick([(3, 1), (4, 1), (2, 3), (3, 2), (2, 4), (4, 2), (3, 3), (5, 1), (6, 1), (7, 1)])
        generators = draw.several(1, 3, lambda: permutation(draw, size, count))
    lists = braces([braces(g) for g in generators])
    return Code(f"G = permutationGroup {lists}", f"G := Group(List({for_gap(lists)}, PermList))")


def product_of_elementary(draw: Draw, n: int, p: int) -> list[list[int]]:
    """An invertible matrix; for p = 0 a signed permutation matrix."""
    rows = [[draw.pick([1, -1]) * (i == j) for j in range(n)] for i in draw.shuffled(range(n))]
    for _ in range(draw.below(3) if p else 0):
        target, source = draw.shuffled(range(n))[:2]
        factor = draw.between(1, p - 1)
        rows[target] = [(a + factor * b) % p for a, b in zip(rows[target], rows[source], strict=True)]
    return rows


def matrix_group(draw: Draw, name: str, shapes: list[tuple[int, int]]) -> Code:
    n, p = draw.pick(shapes)
    matrices = draw.several(1, 2, lambda: braces([braces(row) for row in product_of_elementary(draw, n, p)]))
    field, one = (f"ZZ/{p}", f"Z({p})^0") if p else ("QQ", "1")
    socle = f"{name} = matrixGroup apply({braces(matrices)}, e -> matrix({field}, e))"
    return Code(socle, f"{name} := Group({for_gap(braces(matrices))} * {one})")


def cyclotomic(draw: Draw) -> str:
    def term() -> str:
        n = draw.pick([1, 3, 4, 5, 8, 12, 7, 9, 15, 6, 20])
        return f"({draw.pick(['1', '-1', '2', '1/2'])})*(rootOfUnity({n}))^{draw.below(n)}"

    return "+".join(draw.several(1, 4, term))


def both(name: str, make: Callable[[Draw], str]) -> Callable[[Draw], Code]:
    def statement(draw: Draw) -> Code:
        value = make(draw)
        return Code(f"{name} = {value}", f"{name} := {for_gap(value)}")

    return statement


VALUES: dict[str, Callable[[Draw], Code]] = {
    "G": permutation_group,
    "H": lambda draw: matrix_group(draw, "H", [(2, 3), (2, 2), (3, 2), (2, 5), (2, 7), (3, 0)]),
    "W": lambda draw: matrix_group(draw, "W", [(2, 0), (3, 0), (4, 0)]),
    "p": both("p", lambda draw: draw.pick("22357")),
    "k": both("k", lambda draw: str(draw.between(0, 9) - 2)),
    "n": both("n", lambda draw: str(draw.between(3, 9))),
    "q": both("q", lambda draw: draw.pick(["2^61-1", "2^31-1", "2^64-59", "2^32+15"])),
    "C": both("C", lambda draw: braces(draw.several(2, 9, lambda: draw.below(9) - 4) + [1])),
    "a": both("a", cyclotomic),
    "b": both("b", cyclotomic),
}
