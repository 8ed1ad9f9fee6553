"""A quiz for any LMS: a pool of variants for each part, each of which stands alone.

An LMS cannot follow a student's own answer through. So a later part is given the earlier answers,
and is drawn with other numbers than theirs, which keeps it from giving them away.
"""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from fluidlib.drills import _html
from fluidlib.drills._draw import written
from fluidlib.drills._problem import Choice, Problem
from fluidlib.drills._reading import size_of
from fluidlib.drills._text import html
from fluidlib.teaching.release.problems.bank import Entry

_SMALLER = {
    **{"km": "m", "m": "mm", "m²": "mm²", "m³": "L", "m/s": "mm/s", "m³/s": "L/s", "L/s": "L/min"},
    **{"kg": "g", "kg/s": "g/s", "kN": "N", "N": "mN", "kN·m": "N·m", "Pa·s": "mPa·s", "s": "ms"},
    **{"MPa": "kPa", "kPa": "Pa", "MW": "kW", "kW": "W", "h": "min", "min": "s"},
    **{"mi": "ft", "ft": "in", "ft²": "in²", "ft³": "in³", "ft/s": "in/s", "ft³/s": "gpm"},
    **{"psi": "lbf/ft²", "hp": "ft·lbf/s"},
}


@dataclass(frozen=True)
class Question:
    """One part of one variant. The number to type is the answer in `unit`, times `scale`."""

    problem: Problem
    letter: str
    unit: str = ""
    scale: int = 1

    @property
    def part(self) -> Problem | Choice:
        return self.problem.asked[self.letter]

    def typed(self, value: float) -> float:
        """What a student types for a value in SI."""
        return value / size_of(self.unit) * self.scale

    def at_least(self, smallest: float) -> "Question":
        """The same, asked so that the number to type is no smaller than `smallest`."""
        asked = self
        while isinstance(self.part, Problem) and abs(asked.typed(self.part.answer)) < smallest:
            if asked.unit in _SMALLER:
                asked = replace(asked, unit=_SMALLER[asked.unit])
            else:
                asked = replace(asked, scale=asked.scale * 1000)
        return asked

    @cached_property
    def sketch(self) -> tuple[str, bytes] | None:
        """The name and content of the sketch's file."""
        if not self.problem.sketch:
            return None
        content = self.problem.sketch.svg().encode()
        return f"sketch-{hashlib.sha256(content).hexdigest()[:16]}.svg", content

    def text(self, folder: str) -> str:
        """The whole question in HTML. The LMS finds the sketch's file in `folder`."""
        words = _html.setting(
            self.problem, source=f"{folder}/{self.sketch[0]}" if self.sketch else ""
        )
        earlier = [
            f"<li>{html(part.question)} <i>{html(part.quote(part.answer))}</i></li>"
            for letter, part in self.problem.asked.items()
            if letter < self.letter and isinstance(part, Problem)
        ]
        if earlier:
            words += f"<p>Already worked out:</p><ul>{''.join(earlier)}</ul>"
        if self.part.question:
            words += f"<p><b>{html(self.part.question)}</b></p>"
        if isinstance(self.part, Choice):
            return words
        form = f"Give the answer in {self.unit}" if self.unit else "The answer is a pure number"
        form = form.replace("in °", "in degrees").replace("in %", "in per cent")
        times = f"Multiply it by {self.scale}, and type that" if self.scale > 1 else "Type the"
        return (
            f"{words}<p>{html(form)}. {times} number alone, to four significant figures. "
            f"It is right within {written(100 * self.part.tolerance, '%')}.</p>"
        )


@dataclass(frozen=True)
class Pool:
    """The variants of one part, of which each student gets one."""

    entry: Entry
    questions: Sequence[Question]

    @property
    def title(self) -> str:
        first = self.questions[0]
        return self.entry.title + (f" ({first.letter})" if len(first.problem.asked) > 1 else "")

    @property
    def marks(self) -> float:
        return self.questions[0].part.marks


def pools(entries: Sequence[Entry], seed: str, count: int, us: bool) -> list[Pool]:
    """A pool of `count` variants for each part, or of as many as differ."""
    found = []
    for entry in entries:
        letters = list(entry.draw(seed, us).asked)
        variants = entry.variants(seed, count * len(letters), us)
        numbers = any(isinstance(part, Problem) for part in variants[0].asked.values())
        for turn, letter in enumerate(letters):
            dealt = variants[turn :: len(letters)] if numbers else variants[:count]
            found.append(Pool(entry, [_question(one, letter) for one in dealt or variants]))
    return found


def _question(problem: Problem, letter: str) -> Question:
    part = problem.asked[letter]
    return Question(problem, letter, part.unit if isinstance(part, Problem) else "")


def decimal(number: float) -> str:
    """Seven figures with no exponent, which every importer reads alike.

    >>> decimal(-1.23456789e-5), decimal(2.5e8)
    ('-0.00001234568', '250000000')
    """
    return format(Decimal(f"{number:.7g}"), "f")
