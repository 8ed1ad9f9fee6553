"""The random numbers that a ``reference.py`` draws its inputs from."""

import math
import random
from collections.abc import Sequence
from typing import TypeVar

Item = TypeVar("Item")


class Dice:
    """Seeded draws, rounded to four figures so that a failing case is easy to retype.

    Everything derives from `random.Random.random`, the one stream that Python promises to keep,
    so a regrade under a later Python or numpy meets the same inputs.
    """

    def __init__(self, seed: int | str | bytes) -> None:
        self._next = random.Random(seed).random

    def uniform(self, low: float, high: float) -> float:
        """A number from `low` to `high`."""
        return self.tidy(low + (high - low) * self._next())

    def log_uniform(self, low: float, high: float) -> float:
        """A number from `low` to `high`, with each decade equally likely."""
        return self.tidy(low * math.exp(math.log(high / low) * self._next()))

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
