"""The random numbers that a ``reference.py`` draws its inputs from."""

import math
import random
from collections.abc import Sequence
from typing import TypeVar

Item = TypeVar("Item")
NUDGE = 0.03  # of a range


class Dice:
    """Seeded draws, rounded to four figures so that a failing case is easy to retype.

    Everything derives from `random.Random.random`, the one stream that Python promises to keep,
    so a regrade under a later Python or numpy meets the same inputs.
    """

    def __init__(self, seed: int | str | bytes) -> None:
        self._next = random.Random(seed).random

    def _share(self) -> float:
        """How far along its range the next number lies."""
        return self._next()

    def uniform(self, low: float, high: float) -> float:
        """A number from `low` to `high`."""
        return self.tidy(low + (high - low) * self._share())

    def log_uniform(self, low: float, high: float) -> float:
        """A number from `low` to `high`, with each decade equally likely."""
        return self.tidy(low * math.exp(math.log(high / low) * self._share()))

    def integer(self, low: int, high: int) -> int:
        """A whole number from `low` to `high`, both included."""
        return low + int((high - low + 1) * self._next())

    def choice(self, items: Sequence[Item]) -> Item:
        """One of `items`."""
        return items[self.integer(0, len(items) - 1)]

    @staticmethod
    def tidy(value: float) -> float:
        """Round to four figures, for an input computed from other draws."""
        return float(f"{value:.4g}")


class CaseDice(Dice):
    """The dice of one numbered case.

    `bold` dice land on an end of their range half the time. With a `secret`, every number is
    moved a little and every choice is kept: the case takes the same branches with other figures.
    """

    def __init__(self, seed: str, bold: bool, secret: str | None = None) -> None:
        super().__init__(seed)
        self._bold = bold
        self._nudge = None if secret is None else random.Random(f"{seed} {secret}").random

    def _share(self) -> float:
        share = self._next()
        if self._bold:
            share = min(max(2 * share - 0.5, 0), 1)
        if self._nudge:
            share = 1 - abs(1 - abs(share + NUDGE * (2 * self._nudge() - 1)))  # bounce off the ends
        return share
