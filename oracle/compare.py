"""Runs a case in Socle and its peer, and says what each probe shows."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum

from cases import Case, Probe
from deliberate import Deliberate, explanation
from group_values import for_gap
from systems import GAP, Answer, Status, System

# Where a peer's expression takes Socle's answer, to check it. It must then give true.
ANSWER = "@ANSWER"


class Verdict(Enum):
    AGREE = "agree"
    EXPLAINED = "explained"
    DIFFER = "differ"
    SOCLE_FAILS = "Socle fails"
    BOTH_FAIL = "both fail"
    PEER_FAILS = "peer fails"
    PEER_SLOW = "peer slow"


@dataclass(frozen=True)
class Outcome:
    probe: Probe
    socle: Answer
    peer: Answer
    verdict: Verdict
    reason: Deliberate | None = None

    @property
    def unexplained(self) -> bool:
        return self.verdict in (Verdict.DIFFER, Verdict.SOCLE_FAILS)


def judge(socle: Answer, peer: Answer, checked: bool) -> Verdict:
    if "internal error" in socle.text or socle.text.startswith(("panic", "fatal error")):
        return Verdict.SOCLE_FAILS
    if peer.status is Status.TIMEOUT:
        return Verdict.PEER_SLOW
    if peer.status is Status.ERROR:
        return Verdict.PEER_FAILS if socle.status is Status.VALUE else Verdict.BOTH_FAIL
    if socle.status is not Status.VALUE:
        return Verdict.SOCLE_FAILS
    return Verdict.AGREE if peer.text == ("true" if checked else socle.text) else Verdict.DIFFER


def outcomes(case: Case, socle: System, peer: System) -> Iterator[Outcome]:
    socle.begin_case()
    peer.begin_case()
    restore = case.setting.restore
    for probe in case.probes:
        ours = socle.ask(case.setup.socle, f"{restore}({probe.code.socle})")
        checked = ANSWER in probe.code.peer
        if checked and ours.status is not Status.VALUE:
            theirs = Answer(Status.VALUE, "(an answer to check)")
        else:
            text = for_gap(ours.text) if case.family.peer is GAP else ours.text
            theirs = peer.ask(case.setup.peer, f"{restore}({probe.code.peer.replace(ANSWER, text)})")
        verdict = judge(ours, theirs, checked)
        outcome = Outcome(probe, ours, theirs, verdict)
        if outcome.unexplained and (reason := explanation(probe, case.setting.tags, ours, theirs)):
            outcome = Outcome(probe, ours, theirs, Verdict.EXPLAINED, reason)
        yield outcome
