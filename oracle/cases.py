"""Families of probes, and the cases made from them.

A probe is an expression about values that are known by name. A case defines those values and asks several probes.
"""

import random
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from draw import Draw
from systems import Dialect

PROBES = Path(__file__).resolve().parent / "probes"
PROBES_PER_CASE = 6
# The choices that made each value of a case, by its name; "" names the setting.
Choices = Mapping[str, Sequence[int]]


@dataclass(frozen=True)
class Code:
    socle: str
    peer: str


@dataclass(frozen=True)
class Setting:
    """What all the values of a case share, such as their ring."""

    code: Code
    tags: set[str]
    # Each gives the statement that defines its name.
    values: Mapping[str, Callable[[Draw], Code]]
    # Put before each probe, since an earlier one may have rebound the variables.
    restore: str = ""


@dataclass(frozen=True)
class Probe:
    code: Code
    conditions: tuple[str, ...]

    def fits(self, tags: set[str]) -> bool:
        return all((word.removeprefix("!") in tags) != word.startswith("!") for word in self.conditions)


@dataclass(frozen=True)
class Family:
    name: str
    peer: Dialect
    setting: Callable[[Draw], Setting]
    # Its share of a run.
    weight: int

    @cached_property
    def probes(self) -> list[Probe]:
        probes: list[Probe] = []
        conditions: tuple[str, ...] = ()
        for line in (PROBES / f"{self.name}.txt").read_text().splitlines():
            if line.startswith("-- when"):
                conditions = tuple(line.split()[2:])
            elif line and not line.startswith("--"):
                socle, _, peer = line.partition(" ~~ ")
                probes.append(Probe(Code(socle, peer or socle), conditions))
        return probes


def names_in(code: Code) -> list[str]:
    return re.findall(r"[A-Za-z][A-Za-z0-9']*", re.sub(r'"(\\.|[^"\\])*"', "", f"{code.socle} {code.peer}"))


class Case:
    def __init__(self, family: Family, probes: Sequence[Probe], source: Choices, fresh: random.Random | None = None):
        """Replays the choices of source; values that it lacks are drawn from fresh."""
        self.family, self.probes = family, probes
        self.choices: dict[str, Sequence[int]] = {}
        self._source, self._fresh = source, fresh
        self._definitions: dict[str, Code] = {}
        draw = self._draw("")
        self.setting = family.setting(draw)
        self.choices[""] = draw.made
        for probe in probes:
            self._define(probe.code)
        statements = [self.setting.code, *self._definitions.values()]
        self.setup = Code("; ".join(s.socle for s in statements), "; ".join(s.peer for s in statements))

    def _draw(self, name: str) -> Draw:
        return Draw(self._source.get(name, self._fresh or []))

    def _define(self, user: Code) -> None:
        for name in names_in(user):
            if name in self.setting.values and name not in self.choices:
                draw = self._draw(name)
                statement = self.setting.values[name](draw)
                self.choices[name] = draw.made
                self._define(statement)
                self._definitions[name] = statement

    def only(self, probes: Sequence[Probe]) -> "Case":
        return Case(self.family, probes, self.choices)


def random_case(family: Family, rng: random.Random) -> Case:
    """Picks a probe first and then a setting that fits, so that probes with rare conditions get their share."""
    lead = rng.choice(family.probes)
    for _ in range(100_000):
        draw = Draw(rng)
        tags = family.setting(draw).tags
        if lead.fits(tags):
            others = [probe for probe in family.probes if probe != lead and probe.fits(tags)]
            probes = [lead, *rng.sample(others, min(len(others), PROBES_PER_CASE - 1))]
            return Case(family, probes, {"": draw.made}, rng)
    raise ValueError(f"no setting of {family.name} meets {lead.conditions}")
