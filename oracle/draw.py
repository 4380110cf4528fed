"""Random choices that can be replayed with changes, which is how a case is shrunk."""

import random
from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")


class Draw:
    """Makes choices and records them. Choice 0 is always the simplest, and is what a replay gives once it runs out."""

    def __init__(self, source: random.Random | Sequence[int]) -> None:
        self._source = source
        self.made: list[int] = []

    def below(self, n: int) -> int:
        if isinstance(self._source, random.Random):
            choice = self._source.randrange(n)
        elif len(self.made) < len(self._source):
            choice = min(self._source[len(self.made)], n - 1)
        else:
            choice = 0
        self.made.append(choice)
        return choice

    def between(self, low: int, high: int) -> int:
        return low + self.below(high - low + 1)

    def one_in(self, n: int) -> bool:
        return self.below(n) == n - 1

    def pick(self, options: Sequence[T]) -> T:
        return options[self.below(len(options))]

    def several(self, low: int, high: int, make: Callable[[], T]) -> list[T]:
        return [make() for _ in range(self.between(low, high))]

    def shuffled(self, items: Sequence[T]) -> list[T]:
        rest = list(items)
        return [rest.pop(self.below(len(rest))) for _ in items]
