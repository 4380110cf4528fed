"""Numbers, lists, strings and expressions, by the names that the probes use."""

from collections.abc import Callable

from draw import Draw
from rings import braces


def small(draw: Draw) -> str:
    return str(draw.pick([0, 1, 2, 3, -1, 4, 5, -2, 7, -3]))


def integer(draw: Draw) -> str:
    kind = draw.below(6)
    if kind < 2:
        return small(draw)
    sign = draw.pick(["", "", "-"])
    if kind < 4:
        return sign + str(draw.below(draw.pick([100, 10**4, 10**9])))
    if kind == 4:
        return sign + str(2 ** draw.pick([31, 32, 53, 62, 63, 64, 100]) + draw.between(0, 2) - 1)
    return sign + str(draw.below(10**6) * draw.below(10**6) * draw.below(10**8))


def rational(draw: Draw) -> str:
    return f"{integer(draw)}/{draw.pick([1, 2, 3, 4, 6, 10, 2**64])}"


def real(draw: Draw) -> str:
    digits = draw.pick(["0.", "1.", ".5", "2.5", "1.5", f"{draw.below(100)}.{draw.below(1000)}", ".9999996"])
    return draw.pick(["", "", "-"]) + digits + draw.pick(["", "", "", "", "e-3", "e-6", "e5", "e20"])


def number(draw: Draw) -> str:
    if draw.one_in(6):
        return draw.pick(["infinity", "-infinity"])
    return draw.pick([integer, small, rational, real])(draw)


def integers(draw: Draw, most: int = 6) -> str:
    return braces(draw.several(0, most, lambda: small(draw)))


def string(draw: Draw) -> str:
    pieces = ["a", "b", "ab", " ", "A", "c", "1", "10", "9", ",", ".", "\\n", "-", "B", "aa", '\\"', "\\\\"]
    return '"' + "".join(draw.several(0, 7, lambda: draw.pick(pieces))) + '"'


def pattern(draw: Draw) -> str:
    atoms = ["a", "b", ".", "[a-c]", "[^a]", "(a|b)", "(a|ab)", "([0-9])", " ", "\\\\w", "[[:alpha:]]", "(b)", "\\\\."]
    body = draw.several(1, 3, lambda: draw.pick(atoms) + draw.pick(["", "", "", "*", "+", "?", "{2}", "+?"]))
    return '"' + draw.pick(["", "", "", "^", "\\\\b"]) + "".join(body) + draw.pick(["", "", "", "$", "(?=b)"]) + '"'


def nested(draw: Draw, depth: int = 2) -> str:
    if depth == 0 or draw.below(3) == 0:
        return draw.pick([small(draw), small(draw), "1/2", '"ab"', "true", "symbol zz", "1 => 2", "2.5"])
    return container(draw, depth)


def container(draw: Draw, depth: int = 2) -> str:
    items = draw.several(0, 4, lambda: nested(draw, depth - 1))
    brackets = draw.pick(["{}", "{}", "()", "[]"])
    if brackets == "()" and len(items) == 1:
        return f"(1:({items[0]}))"
    return brackets[0] + ", ".join(items) + brackets[1]


def table(draw: Draw) -> str:
    columns = draw.between(1, 3)
    return braces(draw.several(1, 3, lambda: braces([small(draw) for _ in range(columns)])))


def hash_table(draw: Draw) -> str:
    return "hashTable " + braces(draw.several(0, 4, lambda: f"{small(draw)} => {small(draw)}"))


def arithmetic(draw: Draw, depth: int = 3) -> str:
    """Operators without parentheses, so that the parser decides."""
    if depth == 0 or draw.below(5) == 0:
        return draw.pick(["1", "2", "3", "5", "0", "7", "3!", "#{1,2}", "{4,6}#1", "(2,9)_0", "2^2", "2^-1", "abs 2"])
    if draw.one_in(6):
        return draw.pick(["- {}", "({})", "+ {}", "abs({})"]).format(arithmetic(draw, depth - 1))
    operator = draw.pick(["+", "-", "*", "//", "%", "+", "-", "*", "/", "&", "|", "^^"])
    return f"{arithmetic(draw, depth - 1)} {operator} {arithmetic(draw, depth - 1)}"


def condition(draw: Draw, depth: int = 2) -> str:
    if depth == 0 or draw.below(3) == 0:
        return f"{arithmetic(draw, 1)} {draw.pick(['==', '<', '>=', '!=', '===', '=!='])} {arithmetic(draw, 1)}"
    if draw.one_in(3):
        return f"not {condition(draw, depth - 1)}"
    return f"{condition(draw, depth - 1)} {draw.pick(['and', 'or', 'xor'])} {condition(draw, depth - 1)}"


def program(draw: Draw, depth: int = 3) -> str:
    """Loops, jumps, closures and scopes around the local variables p and q."""
    if depth == 0 or draw.below(6) == 0:
        return draw.pick(["p", "q", "(p = p + 1)", "(q = q * 2 - p)", "(p + q)", "2", "((p, q) = (q, p); p)"])
    forms = [
        "({}; {})",
        "(if odd p then {} else {})",
        "(for p from 1 to 3 list {})",
        "(for j in {{2, 5, 6}} when q < 9 list (if even j then continue {}; {}))",
        "(for j to 3 list (if j == p then break {}; {}))",
        "(for j to 2 list (if j == q then continue; j) do {})",
        "((q -> {}) 4, {})",
        "((() -> (p := 7; if q > 2 then return {}; {}))())",
        "(try (if odd q then error 1; {}) else {})",
        "(catch (if p > 1 then throw {}; {}))",
        "(apply(for j to 1 list (() -> (j, {})), e -> e()))",
        "(j := 0; while (j = j + 1) < 3 list {})",
        "(scan(3, j -> if j == p then break {}))",
        "{{{}, {}}}",
    ]
    form = draw.pick(forms)
    return form.format(*(program(draw, depth - 1) for _ in range(form.count("{}"))))


VALUES: dict[str, Callable[[Draw], str]] = {
    **dict.fromkeys("abc", integer),
    **dict.fromkeys("ij", small),
    **dict.fromkeys("nk", lambda draw: str(draw.below(7))),
    **dict.fromkeys(["q1", "q2"], rational),
    **dict.fromkeys(["r1", "r2"], real),
    **dict.fromkeys("uv", number),
    **dict.fromkeys("LM", integers),
    "P": lambda draw: braces(draw.shuffled(range(draw.below(6)))),
    "X": container,
    **dict.fromkeys("YZ", nested),
    "B": table,
    **dict.fromkeys("GH", hash_table),
    **dict.fromkeys("st", string),
    "W": lambda draw: braces(draw.several(0, 4, lambda: string(draw))),
    "re": pattern,
    "sums": lambda draw: f"() -> {arithmetic(draw)}",
    "test": lambda draw: f"() -> {condition(draw)}",
    "prog": lambda draw: f"() -> (p := 1; q := 2; {{{program(draw)}, p, q}})",
}
