"""Refuses a problem that is put together wrongly, before a renderer can print half of it."""

import math
from collections.abc import Iterator, Mapping
from numbers import Real

from fluidlib.drills._problem import Choice, Part, Problem
from fluidlib.drills._reading import size_of
from fluidlib.drills._sketch import Sketch


def require_sound(problem: Problem) -> None:
    """Raise ValueError for the first fault in what a problem's function returned."""
    if fault := next(_faults(problem), None):
        raise ValueError(fault)


def _faults(problem: Problem) -> Iterator[str]:
    """Each check may rely on those before it, since only the first fault is asked for."""
    if not isinstance(problem, Problem):
        yield f"It must return a Problem, and returned {type(problem).__name__}."
    if not _is_text(problem.question):
        yield "Its question must be some text."
    if not _is_positive(problem.minutes) or problem.minutes % 1:
        yield "Its minutes must be a whole number above zero."
    if problem.sketch is not None and not (
        isinstance(problem.sketch, Sketch) and problem.sketch.paths and _is_text(problem.sketch.alt)
    ):
        yield "Its sketch must be a Sketch, with a description and something drawn on it."
    if not isinstance(problem.parts, list | tuple) or len(problem.parts) > 26:
        yield "Its parts must be a list, of 26 at most."
    if any(not isinstance(part, Part | Choice) for part in problem.parts):
        yield "Each of its parts must be a Part or a Choice."
    if any(not _is_text(part.question) for part in problem.parts):
        yield "Each of its parts needs a question."
    if problem.parts and problem.answer == problem.answer:
        yield "It has both an answer and parts. Make the answer a Part."
    slips = (part.wrong if isinstance(part, Choice) else part.mistakes for part in problem.parts)
    for named in [problem.mistakes, *slips]:
        if not isinstance(named, Mapping) or not all(map(_is_text, named)):
            yield "Mistakes are written {words: value}, and wrong options {option: why}."
    for letter, asked in problem.asked.items():
        where = f"Part ({letter})" if problem.parts else "It"
        yield from (f"{where} {fault}" for fault in _faults_of_part(asked))


def _faults_of_part(part: Problem | Choice) -> Iterator[str]:
    if not isinstance(part.working, list | tuple) or not all(map(_is_text, part.working)):
        yield "needs its working as a list of lines of text."
    if not _is_positive(part.marks):
        yield "must be worth more than zero marks."
    if isinstance(part, Choice):
        if not 0 < len(part.wrong) < 26 or not all(
            map(_is_text, [part.right, *part.wrong.values()])
        ):
            yield "needs a right option, and wrong ones as {option: why it is wrong}."
        if part.right in part.wrong:
            yield f"has {part.right!r} as both the right option and a wrong one."
        return
    if not isinstance(part.answer, Real) or not math.isfinite(part.answer):
        yield f"needs a real number as its answer, and has {part.answer!r}."
    for words, value in part.mistakes.items():
        if not isinstance(value, Real) or not math.isfinite(value):
            yield f"needs a real number for the mistake {words!r}, and has {value!r}."
    if not _is_positive(part.tolerance) or part.tolerance > 0.2:
        yield "needs a tolerance between 0 and 0.2. It is a fraction, so 0.02 is 2 %."
    if not isinstance(part.unit, str):
        yield 'needs its unit as text, such as d.unit("kPa").'
    size_of(part.unit)


def _is_text(value: object) -> bool:
    return isinstance(value, str) and bool(value.strip())


def _is_positive(value: object) -> bool:
    return isinstance(value, Real) and 0 < float(value) < math.inf
