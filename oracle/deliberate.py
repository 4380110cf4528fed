"""The differences that are meant: the manual demands them, they are known limits, or the peer is wrong."""

import re
from dataclasses import dataclass

from cases import Probe
from systems import Answer


@dataclass(frozen=True)
class Deliberate:
    """The patterns are searched for in the probe and in the two answers; the setting must have all the tags."""

    why: str
    probe: str
    socle: str = ""
    peer: str = ""
    tags: str = ""


DELIBERATE = [
    # The manual demands these.
    Deliberate(
        "a division by zero is an error in every ring", r"% g|/ g|// f|% f|^quotientRemainder", socle="division by zero"
    ),
    Deliberate("dim of a zero ring or an empty scheme is -1", r"dim S|dim Proj", socle="-1", peer="-2|, 0}"),
    Deliberate("the empty scheme has dimension -1, so its genus is 1", r"^genus", socle=r"^\(?1\b", peer=r"^\(?-1\b"),
    Deliberate("a gcd or lcm of integers is never negative", r"^gcd L", peer="-"),
    Deliberate("infinity * 0. is indeterminate", r"^typed\(u [*/] v", socle="indeterminate"),
    Deliberate("a quotient ring is graded if its ideal is, however given", "isHomogeneous", tags="quotient ungraded"),
    Deliberate("a real lifts to the simplest fraction that rounds to it", r"^typed lift\(r1", "^QQ", "^QQ"),
    Deliberate("an integer becomes a real first, so 0 + -0. is 0", r"^typed\(u [-+] v", "^RR -?0$", "^RR -?0$"),
    # Known limits.
    Deliberate("Socle can be slow where coefficients swell, over ZZ", "", socle="^timeout", tags="ZZ"),
    Deliberate("Socle can be slow where coefficients swell, over function fields", "", socle="^timeout", tags="frac"),
    # Macaulay2 is wrong.
    Deliberate(
        "Macaulay2 drops the antipode in skew quotients", "transpose|antipode|diff'|Hom\\(", tags="skew quotient"
    ),
    Deliberate("Macaulay2 multiplies mutable matrices in the opposite order to others", r"T \* T", tags="skew"),
    Deliberate("Macaulay2 takes x/(2*x) for not constant", r"isConstant\(f / g\)", r"^\({}, true", r"^\({}, false"),
    Deliberate(
        "Macaulay2 gives a zero module a proper annihilator",
        "^roughShape|; roughShape",
        r"^\(true, ideal{{1}}\)$",
        r"^\(true,",
        "ZZ",
    ),
]


def explanation(probe: Probe, tags: set[str], socle: Answer, peer: Answer) -> Deliberate | None:
    for entry in DELIBERATE:
        searches = ((entry.probe, probe.code.socle), (entry.socle, str(socle)), (entry.peer, str(peer)))
        if tags.issuperset(entry.tags.split()) and all(re.search(pattern, text) for pattern, text in searches):
            return entry
    return None
