"""Work out why an answer is wrong: a known mistake first, then the slips common to all tasks."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from fluidlib.checks.calls import Outcome, Plain
from fluidlib.checks.cases import Case, Problem
from fluidlib.checks.compare import alike, is_defined, is_number, kind, leaves, paired
from fluidlib.checks.words import say

FACTORS = {
    1e3: say("1e3"),
    1e6: say("1e6"),
    1e9: say("1e9"),
    1e5: say("1e5"),
    1e4: say("1e4"),
    100: say("100"),
    60: say("60"),
    3600: say("3600"),
    9.81: say("g"),
    9810: say("weight"),
    180 / math.pi: say("degrees"),
}

_SLIPS = {"NameError", "UnboundLocalError", "AttributeError", "TypeError", "IndexError", "KeyError"}
_SLIPS |= {"RecursionError", "Endless", "NotImplementedError"}
_DOMAIN_ERROR = re.compile("math domain error|expected a (nonnegative|positive|number in range)")
_OUT_OF_DOMAIN = say("out of domain")
_NOT_BRACKETED = say("not bracketed")


class Trial(NamedTuple):
    """A case, what the answer did with it, and whether that was right."""

    case: Case
    outcome: Outcome
    right: bool

    @property
    def value(self) -> Plain:
        """What was returned: None after an error."""
        return self.outcome.get("value")


def known_mistake(problem: Problem, trials: Sequence[Trial]) -> str | None:
    """The known mistake that behaves most like the answer: on every case, or else on one group."""
    groups = dict.fromkeys(trial.case.group for trial in trials if not trial.right)
    parts = [[trial for trial in trials if trial.case.group == group] for group in groups]
    for part in (trials, *parts):
        # Failing everywhere is no fingerprint: any typing slip does that.
        if not any(is_defined(trial.value) for trial in part) or any(map(_is_coding_slip, part)):
            continue
        given = [(trial.value, trial.case) for trial in part]
        misfits = {name: misfit(problem, name, given) for name in problem.hints}
        best = min(misfits, key=misfits.__getitem__, default=None)
        if best is not None and misfits[best] <= 1:
            return best
    return None


def _is_coding_slip(trial: Trial) -> bool:
    """True for a failure that no wrong formula causes, so that it is no sign of a known mistake."""
    error = trial.outcome.get("error")
    if error is None:
        return trial.value is None
    return error in _SLIPS and "complex" not in trial.outcome["message"]


def misfit(problem: Problem, mistake: str, given: Iterable[tuple[Plain, Case]]) -> float:
    """How many tolerances the values are from a known mistake's. It stops looking above 1."""
    worst = 0.0
    for value, case in given:
        typical = case.mistakes[mistake]
        if typical is None:
            worst = max(worst, math.inf if is_defined(value) else 0.0)
        else:
            worst = max(worst, problem.tolerance.distance(value, typical))
        if worst > 1:
            break
    return worst


def general_slip(problem: Problem, trials: Sequence[Trial], example: Trial) -> tuple[str, str]:
    """The name of a finding, and advice, for an answer that matches no known mistake."""
    wrong = [trial for trial in trials if not trial.right]
    return _malformed(problem, example) or _pattern(problem, trials, wrong)


def _malformed(problem: Problem, trial: Trial) -> tuple[str, str] | None:
    outcome, value, expected = trial.outcome, trial.value, trial.case.expected
    if "error" in outcome:
        if outcome["error"] == "Endless":
            return "endless", say("endless")
        if outcome["error"] == "TypeError" and "positional argument" in outcome["message"]:
            signature = f"{problem.name}({', '.join(problem.parameters)})"
            return "error", say("keep signature", signature)
        if outcome["error"] == "AttributeError" and "module" in outcome["message"]:
            return "error", say("attribute")
        if outcome["error"] == "ZeroDivisionError":
            return "error", say("divisor")
        if outcome["error"] == "NameError":
            return "error", say("spelling")
        if outcome["error"] == "ValueError" and _DOMAIN_ERROR.match(outcome["message"]):
            return "error", _OUT_OF_DOMAIN
        if outcome["error"] == "ValueError" and "must have different signs" in outcome["message"]:
            return "error", _NOT_BRACKETED
        if outcome["error"] == "TypeError" and "for ^" in outcome["message"]:
            return "error", say("power sign")
        return "error", say("call it")
    if value is None:
        if "printed" in outcome:
            return "prints", say("prints")
        return "returns_nothing", say("returns nothing")
    odd = [leaf.get("odd") for leaf in leaves(value) if isinstance(leaf, dict)]
    if any(each in ("NaN", "infinity", "a complex number") for each in odd):
        return "not_a_number", _OUT_OF_DOMAIN
    if not alike(value, expected):
        return "wrong_shape", say("must return", shape_of(expected))
    return None


def shape_of(expected: Plain) -> str:
    """What a function must return, in words."""
    if not isinstance(expected, list):
        return say("single number") if is_number(expected) else kind(expected)
    if all(is_number(item) for item in expected):
        return say("numbers", len(expected))
    return say("items", len(expected))


def _pattern(problem: Problem, trials: Sequence[Trial], wrong: Sequence[Trial]) -> tuple[str, str]:
    tolerance = problem.tolerance
    if len(trials) > 1 and all(trial.value == trials[0].value for trial in trials):
        return "constant", say("constant")
    if all(
        isinstance(trial.value, list) and tolerance.accepts(trial.value[::-1], trial.case.expected)
        for trial in wrong
    ):
        return "order", say("reversed")

    # Only the components that are wrong count, so a slip in one of a pair is still recognised.
    ratios = [
        item / wanted if is_number(item) and is_number(wanted) and wanted else math.nan
        for trial in wrong
        for item, wanted in paired(trial.value, trial.case.expected) or [(None, None)]
        if not tolerance.accepts(item, wanted)
    ]

    def always(ratio: float) -> bool:
        return len(ratios) > 1 and all(math.isclose(r, ratio, rel_tol=0.004) for r in ratios)

    if always(-1):
        return "sign", say("wrong sign")
    for factor, advice in FACTORS.items():
        for ratio, size in ((factor, "large"), (1 / factor, "small")):
            if always(ratio):
                times = f"{factor:,.0f}" if factor >= 1000 else f"{factor:.3g}"
                return "unit_factor", say("times too", times, size, advice)
    if all(abs(ratio - 1) < 0.03 for ratio in ratios):
        return "imprecise", (say("imprecise"))
    if ratios[0] > 0 and always(ratios[0]):
        return "factor", say("same factor")
    if len(wrong) < len(trials):
        return "wrong", say("some inputs")
    return "wrong", say("by hand")
