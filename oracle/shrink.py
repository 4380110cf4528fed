"""Makes a failing case small, by replaying it with fewer and smaller choices."""

import time
from collections.abc import Iterator, Sequence

from cases import Case
from compare import Outcome, outcomes
from systems import System


def simpler(choices: Sequence[int]) -> Iterator[list[int]]:
    yield []
    for i, choice in enumerate(choices):
        before, after = list(choices[:i]), list(choices[i + 1 :])
        if choice:
            yield [*before, 0, *after]
        if choice > 1:
            yield [*before, choice - 1, *after]
        for dropped in (2, 0):
            yield before + after[dropped:]


def shrink(case: Case, outcome: Outcome, socle: System, peer: System, seconds: float) -> tuple[Case, Outcome]:
    deadline = time.monotonic() + seconds
    tried: set[tuple[str, int]] = set()

    def adopt(candidate: Case) -> bool:
        nonlocal case, outcome
        key = (candidate.setup.socle, len(candidate.probes))
        if key in tried or not all(probe.fits(candidate.setting.tags) for probe in candidate.probes):
            return False
        tried.add(key)
        *_, last = outcomes(candidate, socle, peer)
        if last.verdict is not outcome.verdict or last.socle.status is not outcome.socle.status:
            return False
        case, outcome = candidate, last
        return True

    def improve(name: str) -> bool:
        for choices in simpler(case.choices.get(name, [])):
            if time.monotonic() > deadline:
                break
            candidate = Case(case.family, case.probes, {**case.choices, name: choices})
            if len(candidate.setup.socle) < len(case.setup.socle) and adopt(candidate):
                return True
        return False

    # The earlier probes stay only if the difference needs what they cached.
    case = case.only(case.probes[: case.probes.index(outcome.probe) + 1])
    adopt(case.only([outcome.probe]))
    while [name for name in list(case.choices) if improve(name)]:
        pass
    return case, outcome
