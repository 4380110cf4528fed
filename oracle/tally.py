"""Counts the outcomes of a run, and prints them."""

from collections import Counter, defaultdict

from cases import Case, Family, Probe
from compare import Outcome, Verdict
from systems import Status

SHOWN_CHARACTERS = 400


def print_difference(case: Case, outcome: Outcome) -> None:
    print(f"-- {outcome.verdict.value} in {case.family.name}")
    print(case.setup.socle.removeprefix("reset 0; ") + ";")
    for probe in case.probes:
        print(probe.code.socle)
    for title, answer in (("Socle", outcome.socle), (case.family.peer.title, outcome.peer)):
        print(f"--   {title}: {str(answer)[:SHOWN_CHARACTERS]}".replace("\n", "\n--     "))
    print(flush=True)


class Report:
    def __init__(self) -> None:
        self.verdicts: defaultdict[str, Counter[Verdict]] = defaultdict(Counter)
        self.compared: Counter[str] = Counter()
        self.reasons: Counter[str] = Counter()
        self.unexplained: Counter[Probe] = Counter()
        self._asked: Counter[Probe] = Counter()
        self._answered: set[Probe] = set()
        self._seen: set[int] = set()

    def add(self, case: Case, outcome: Outcome) -> bool:
        """Counts the outcome, unless the same question was asked before."""
        question = hash((case.only([outcome.probe]).setup.socle, outcome.probe))
        if question in self._seen:
            return False
        self._seen.add(question)
        self.verdicts[case.family.name][outcome.verdict] += 1
        self._asked[outcome.probe] += 1
        if outcome.socle.status is Status.VALUE and outcome.peer.status is Status.VALUE:
            self.compared[case.family.name] += 1
            self._answered.add(outcome.probe)
        if outcome.reason:
            self.reasons[outcome.reason.why] += 1
        if outcome.unexplained:
            self.unexplained[outcome.probe] += 1
        return True

    def print(self, families: list[Family]) -> None:
        rows = [["family", "peer", "compared", *(verdict.value for verdict in Verdict)]]
        for family in families:
            counts = [self.compared[family.name], *(self.verdicts[family.name][verdict] for verdict in Verdict)]
            rows.append([family.name, family.peer.title, *map(str, counts)])
        rows.append(["total", "", *(str(sum(int(row[j]) for row in rows[1:])) for j in range(2, len(rows[0])))])
        widths = [max(len(cell) for cell in column) for column in zip(*rows, strict=True)]
        for row in rows:
            print("  ".join(cell.rjust(width) for cell, width in zip(row, widths, strict=True)))
        for why, count in self.reasons.most_common():
            print(f"explained, {count}: {why}")
        for probe, count in self._asked.items():
            if count >= 4 and probe not in self._answered:
                print(f"never compared, in {count} tries: {probe.code.socle}")
        for probe, count in self.unexplained.most_common():
            print(f"unexplained, {count} of {self._asked[probe]}: {probe.code.socle}")
