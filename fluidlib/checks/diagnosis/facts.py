"""What can be said of a wrong answer from its values alone, when no repair is found."""

import math
import re
from collections.abc import Callable, Iterator
from typing import Any

from fluidlib.checks.calls import Plain, observe_all
from fluidlib.checks.cases import Problem
from fluidlib.checks.compare import alike, is_number, paired
from fluidlib.checks.words import say

PLACES = ("first", "second", "third", "fourth", "fifth")
SECONDS = 0.3  # for one call


def facts(problem: Problem, function: Callable[..., Any], values: list[Plain]) -> str:
    """Which part of the result is wrong, which way, and how it answers to each argument."""
    cases = problem.cases
    if not all(alike(value, case.expected) for value, case in zip(values, cases, strict=True)):
        return ""
    rows = [paired(value, case.expected) or [] for value, case in zip(values, cases, strict=True)]
    if len({len(row) for row in rows}) > 1 or len(rows[0]) > len(PLACES):
        return ""
    raised = [case.arguments for case in problem.variations.values()]
    varied = observe_all(function, raised, seconds=SECONDS)
    steps = {
        name: (case.arguments, paired(outcome.get("value"), case.expected))
        for (name, case), outcome in zip(problem.variations.items(), varied, strict=False)
    }
    sentences = []
    for place, column in enumerate(zip(*rows, strict=True)):
        subject = say("nth value", PLACES[place]) if len(rows[0]) > 1 else say("the result")
        wrong = [pair for pair in column if not problem.tolerance.accepts(*pair)]
        if not wrong:
            sentences.append(say("part right", subject))
            continue
        said = list(_size(wrong, [wanted for _, wanted in column]))
        for name, (arguments, pairs) in steps.items():
            at = problem.parameters.index(name)
            step = arguments[at] / cases[0].arguments[at]
            if pairs and len(said) < 3 and len(pairs) == len(rows[0]):
                said += _response(name, step, column[0], pairs[place])
        if said or len(rows[0]) > 1:
            sentences.append(f"{subject} {_listed(said or ['is wrong'])}.")
    return "" if all(each.endswith("is wrong.") for each in sentences) else " ".join(sentences)


def _listed(said: list[str]) -> str:
    text = ", and ".join(said)
    return re.sub(r"(`), and does not change with", r"\1 or", text)


def _size(wrong: list[tuple[Plain, Plain]], answers: list[Plain]) -> Iterator[str]:
    if not all(is_number(item) for pair in wrong for item in pair):
        return
    if min(answers) > 0 and any(item < 0 for item, _ in wrong):
        yield say("negative result")
    elif 1 <= min(answers) < 1.2 and any(item < 1 for item, _ in wrong):
        yield say("below one")
    elif len(wrong) > 2 and all(item > wanted for item, wanted in wrong):
        yield say("too large") if min(answers) >= 0 else say("too high")
    elif len(wrong) > 2 and all(item < wanted for item, wanted in wrong):
        yield say("too small") if min(answers) >= 0 else say("too low")


def powers(step: float, before: Plain, after: Plain) -> tuple[float, float] | None:
    """The power of an argument in a value and in the answer, when it is multiplied by `step`.

    `before` and `after` each hold the value and the answer.
    """
    if not all(is_number(item) and item for item in (*before, *after)):
        return None
    own, right = (new / old for old, new in zip(before, after, strict=True))
    return (math.log(own, step), math.log(right, step)) if min(own, right) > 0 else None


def is_round(power: float) -> bool:
    """True for a whole number of quarters, but not for none."""
    return abs(4 * power - round(4 * power)) < 0.004 and abs(power) > 0.1


def _response(name: str, step: float, before: Plain, after: Plain) -> Iterator[str]:
    power, right = powers(step, before, after) or (0, 0)
    if power == 0 and abs(right) > 0.005:
        yield say("ignores", name)
    elif abs(power - right) > 0.2 and is_round(power) and is_round(right):
        yield say("wrong power", name)
