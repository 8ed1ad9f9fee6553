"""A problem as data: its text, its sketch and its parts. Every renderer starts from this."""

import math
import random
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property
from itertools import combinations
from string import ascii_lowercase as LETTERS

from fluidlib.drills._draw import Draw, Unsuitable, written
from fluidlib.drills._reading import size_of
from fluidlib.drills._sketch import Sketch

__all__ = ["TOLERANCE", "Choice", "Draw", "Part", "Problem", "Setter", "pose", "written"]

TOLERANCE = 0.01  # of the answer: enough for three figures kept at each step
_APART = 2.5  # tolerances, between an answer and each of its mistakes
_ATTEMPTS = 500

Formula = float | Callable[..., float]
"""A value in SI, or a function of earlier parts' answers, named by letter: ``lambda a, c: ...``."""


@dataclass(frozen=True)
class Part:
    """One numerical part of a `Problem`, whose parameters these are.

    The answer, and any mistake, may be a function of earlier parts' answers, each named by its
    letter: ``lambda a: a / area``. A student's own earlier answer then follows through.
    """

    question: str
    answer: Formula
    unit: str
    working: Sequence[str]
    mistakes: Mapping[str, Formula] = field(default_factory=dict)
    _: KW_ONLY
    marks: int = 2
    tolerance: float = TOLERANCE

    @property
    def needs(self) -> tuple[str, ...]:
        """The letters of the parts that the answer follows from."""
        return _letters(self.answer)

    def given(self, earlier: Mapping[str, float]) -> "Problem":
        """This part as a problem of one number, given the earlier answers by letter."""
        return Problem(
            self.question,
            _evaluate(self.answer, earlier),
            self.unit,
            self.working,
            {words: _evaluate(value, earlier) for words, value in self.mistakes.items()},
            marks=self.marks,
            tolerance=self.tolerance,
        )


def _letters(formula: Formula) -> tuple[str, ...]:
    if not callable(formula):
        return ()
    return formula.__code__.co_varnames[: formula.__code__.co_argcount]


def _evaluate(formula: Formula, earlier: Mapping[str, float]) -> float:
    if unknown := [name for name in _letters(formula) if name not in earlier]:
        raise ValueError(
            f"A part follows from {unknown[0]!r}, which is not the letter of an earlier numerical "
            f"part. It may name {', '.join(earlier) or 'none, being the first'}."
        )
    value = formula(*map(earlier.get, _letters(formula))) if callable(formula) else formula
    if isinstance(value, str | complex | None):
        raise ValueError(
            f"A part's answer and mistakes must be real numbers, and one is {value!r}."
        )
    return float(value)


@dataclass(frozen=True)
class Choice:
    """A part that is answered by choosing.

    Parameters
    ----------
    question : The question in words.
    right : The one right option.
    wrong : Each wrong option, and what to tell a student who chooses it.
    working : Why the right one is right, one step a line.
    """

    question: str
    right: str
    wrong: Mapping[str, str]
    working: Sequence[str]
    _: KW_ONLY
    marks: int = 1
    shuffle: int = 0  # set by `pose`

    @property
    def options(self) -> list[str]:
        """All the options, in the order in which they are shown."""
        chance = random.Random(self.shuffle)
        return sorted([self.right, *self.wrong], key=lambda _: chance.random())


@dataclass(frozen=True)
class Problem:
    """One instance of a drill. Its text is plain, except that C_d gets a subscript.

    Give either an answer with its unit and working, or `parts`.

    Parameters
    ----------
    question : The problem in words. With parts, the setting and the data that they share.
    answer : In SI; an angle in radians.
    unit : The unit in which to quote the answer, from `Draw.unit`. Any of its kind is accepted.
    working : The solution, one step a line, ending on the answer.
    mistakes : What to tell a student, for each wrong answer (in SI) that a known slip gives.
    parts : Each a `Part` or a `Choice`. They are lettered a, b, c.
    sketch : The apparatus, with this instance's numbers on it.
    minutes : How long a prepared student takes, by hand.
    marks : What the one answer is worth. Parts carry their own.
    tolerance : How far out a right answer may be, as a fraction of it.
    """

    question: str
    answer: float = math.nan
    unit: str = ""
    working: Sequence[str] = ()
    mistakes: Mapping[str, float] = field(default_factory=dict)
    _: KW_ONLY
    parts: Sequence[Part | Choice] = ()
    sketch: Sketch | None = field(default=None, compare=False)
    minutes: int = 5
    marks: int = 3
    tolerance: float = TOLERANCE
    constants: str = field(default="", compare=False)  # set by `pose`

    def quote(self, value: float) -> str:
        """An SI value in the problem's unit."""
        return written(float(value) / size_of(self.unit), self.unit)

    @cached_property
    def asked(self) -> dict[str, "Problem | Choice"]:
        """Each part by its letter, with its true answer. A lone answer is part a, with no words."""
        if not self.parts:
            return {"a": replace(self, question="", sketch=None)}
        asked: dict[str, Problem | Choice] = {}
        for letter, part in zip(LETTERS, self.parts, strict=False):
            earlier = {key: one.answer for key, one in asked.items() if isinstance(one, Problem)}
            asked[letter] = part.given(earlier) if isinstance(part, Part) else part
        return asked

    def part(self, letter: str) -> Part | Choice | None:
        """A part as it was written, before any earlier answer was put into it."""
        return self.parts[LETTERS.index(letter)] if self.parts else None

    @property
    def total(self) -> int:
        """The marks of all the parts."""
        return sum(part.marks for part in self.asked.values())


Setter = Callable[[Draw], Problem]


def pose(setter: Setter, seed: int, us: bool = False) -> Problem:
    """The problem that `seed` draws, on which no mistake looks like the answer or another."""
    chance = random.Random(seed)
    for _ in range(_ATTEMPTS):
        draw = Draw(chance, us)
        try:
            problem = setter(draw)
            numbers = [part for part in problem.asked.values() if isinstance(part, Problem)]
        except Unsuitable:
            continue
        if all(map(_distinct, numbers)):
            parts = [
                replace(part, shuffle=int(chance.random() * 2**32))
                if isinstance(part, Choice)
                else part
                for part in problem.parts
            ]
            return replace(problem, parts=tuple(parts), constants=draw.constants(problem.question))
    raise ValueError(
        f"{setter.__name__} drew no usable problem. Its requirements must be met, its answer must "
        f"not be zero, and its answer and mistakes must differ from each other by {_APART} times "
        "the tolerance."
    )


def _distinct(part: Problem) -> bool:
    pairs = combinations([part.answer, *part.mistakes.values()], 2)
    gap = _APART * part.tolerance
    apart = all(abs(a - b) > gap * max(abs(a), abs(b)) for a, b in pairs)
    return bool(part.answer) and math.isfinite(part.answer) and apart
