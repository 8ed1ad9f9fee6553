"""Marks each part of a problem, following through from the student's own earlier answers."""

import math
from collections.abc import Mapping
from dataclasses import replace

from fluidlib.drills._marking import Verdict, mark, mark_number
from fluidlib.drills._problem import Choice, Part, Problem


def mark_parts(
    problem: Problem, answers: Mapping[str, str], us: bool = False
) -> dict[str, Verdict]:
    """Judge `answers`, by letter: a typed number and unit, or the words of the option chosen.

    A part that is right only on the student's own earlier answer has the kind "follows".
    """
    verdicts: dict[str, Verdict] = {}
    own: dict[str, float] = {}  # what the student holds for each part, typed or implied
    astray: dict[str, set[str]] = {}  # the wrong answers that each of those rests on
    for letter, true in problem.asked.items():
        text = answers.get(letter, "")
        if isinstance(true, Choice):
            if text:
                verdicts[letter] = mark(true, text)
            continue
        part, followed, rests_on = problem.part(letter), true, set()
        if isinstance(part, Part) and (theirs := _followed(part, own)):
            followed, rests_on = theirs, set().union(*(astray[need] for need in part.needs))
        own[letter], astray[letter] = followed.answer, rests_on
        if text.strip():
            # The words tell which units make sense, so the part is marked with its setting.
            words = f"{problem.question} {true.question}".strip()
            true, followed = replace(true, question=words), replace(followed, question=words)
            verdicts[letter], value = _number(true, followed, text, us, rests_on)
            if value is not None:
                own[letter] = value
                if verdicts[letter].kind != "follows":
                    astray[letter] = set() if verdicts[letter].kind == "right" else {letter}
    return verdicts


def _followed(part: Part, own: Mapping[str, float]) -> Problem | None:
    """The part on the student's values, unless it has no answer there, as for a negative depth."""
    for attempt in (part, replace(part, mistakes={})):
        try:
            followed = attempt.given(own)
        except Exception:  # the author's function was written for sensible values
            continue
        return followed if followed.answer and math.isfinite(followed.answer) else None
    return None


def _number(
    true: Problem, followed: Problem, text: str, us: bool, rests_on: set[str]
) -> tuple[Verdict, float | None]:
    verdict, value = mark_number(true, text, us)
    if verdict.kind == "right" or followed.answer == true.answer:
        return verdict, value
    theirs, carried = mark_number(followed, text, us)
    if theirs.kind == "right" and not rests_on:  # they carried a rounded, right answer forward
        return Verdict("right", f"Right: {true.quote(true.answer)}, but for rounding."), carried
    if theirs.kind == "right":
        yours = " and ".join(f"({letter})" for letter in sorted(rests_on))
        words = f"Right method. This follows from your {yours}, so correct that and come back."
        return Verdict("follows", words), carried
    return theirs if theirs.kind == "mistake" and verdict.kind != "mistake" else verdict, value
