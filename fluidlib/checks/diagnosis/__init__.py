"""Find the fault in a student's own code, from the public cases alone.

A kind of fault is a generator, with its sentences in `words`. One that the values prove yields a
`Fault` from a `replay` of the call: see `crashes`, `results`, `loops` and `control`. One that only
a repair can prove yields an `Edit`: see `values`, `formulas`, `brackets` and `statements`. `search`
tries those by `trials` of `copies` of the code, and `dimensions` carries the declared units through
it. `story` chooses what to tell, and `facts` says what is known otherwise.
"""

import logging
from collections.abc import Callable, Iterable
from typing import Any

from fluidlib.checks.calls import Outcome, hushed, no_keyboard, observe_all
from fluidlib.checks.cases import Problem
from fluidlib.checks.compare import alike, is_defined
from fluidlib.checks.diagnosis import control
from fluidlib.checks.diagnosis.copies import Unsafe, only_calculates
from fluidlib.checks.diagnosis.crashes import crashes
from fluidlib.checks.diagnosis.edit import Fault
from fluidlib.checks.diagnosis.facts import facts
from fluidlib.checks.diagnosis.loops import endless
from fluidlib.checks.diagnosis.outline import Outline
from fluidlib.checks.diagnosis.replay import Replay
from fluidlib.checks.diagnosis.results import results
from fluidlib.checks.diagnosis.search import Depth, Repair, repairs
from fluidlib.checks.diagnosis.source import NoSource, Source
from fluidlib.checks.diagnosis.story import Story, tell, tell_fault, turned_mistake
from fluidlib.checks.diagnosis.trials import EXACT
from fluidlib.checks.symptoms import misfit
from fluidlib.checks.verdict import Verdict, judge

SETTLED = ("right", "no_answer", "not_attempted", "library", "constraint")
VAGUE = ("wrong", "factor", "imprecise")
OF_A_FORMULA = ArithmeticError | ValueError  # errors that a slip elsewhere may cause


def examine(
    problem: Problem,
    function: Callable[..., Any],
    is_right: Callable[[str], bool],
    outcomes: list[Outcome] | None = None,
    may_search: bool = True,
) -> dict[str, Any] | None:
    """What `Verdict.diagnosed` takes, as JSON data, or None if there is nothing to add.

    `problem` holds the public cases, and `outcomes` are the function's on them, if known.
    `is_right` says whether a function that it calls is an exercise that passes. A function that
    is slow to run should not be given `may_search`.
    """
    if outcomes is None:
        arguments = [case.arguments for case in problem.cases]
        outcomes = observe_all(function, arguments, problem.from_scratch)
    verdict = judge(problem, outcomes)
    if verdict.finding in SETTLED:
        return None
    story = None
    try:
        code = Outline(Source(function, is_right), problem)
        with hushed(), no_keyboard():
            story = _Inquiry(code, verdict, outcomes, may_search).story()
    except NoSource:
        pass
    except Exception:  # code of a kind that nobody foresaw must still get its verdict
        logging.getLogger(__name__).debug("No diagnosis of %s", problem.name, exc_info=True)
    is_vague = verdict.finding in VAGUE and (
        story is None or (story.line is None and story.finding in ("dimensions", "wrong", "branch"))
    )
    if is_vague and (known := facts(problem, function, [each.get("value") for each in outcomes])):
        alone = Story(verdict.finding, f"{known} {verdict.hint}")
        story = story._replace(hint=f"{story.hint}\n{known}") if story else alone
    return story._asdict() if story else None


def _first(*found: Iterable[Fault]) -> Fault | None:
    return next((fault for faults in found for fault in faults if fault.notes), None)


class _Inquiry:
    """The order in which evidence is sought: what is certain and cheap comes first."""

    def __init__(
        self, code: Outline, verdict: Verdict, outcomes: list[Outcome], may_search: bool
    ) -> None:
        assert verdict.example
        self.code, self.verdict, self.example = code, verdict, verdict.example
        self.stop, self.may_search = outcomes[-1].get("stop"), may_search
        self.values = [outcome.get("value") for outcome in outcomes]
        given = zip(self.values, code.problem.cases, strict=True)
        self.is_exact = (
            bool(verdict.mistake) and misfit(code.problem, str(verdict.mistake), given) <= EXACT
        )

    def story(self) -> Story | None:
        code, value, expected = self.code, self.example.value, self.example.case.expected
        if self.stop:
            fault = _first(endless(Replay(code, self.stop.steps), self.stop))
            return fault and tell_fault(code, self.verdict, fault)
        if alike(value, expected):
            return self._of_wrong_numbers()
        # Where the answer's length varies, a wrong length is a wrong value and no misreading.
        lengths = {len(c.expected) for c in code.problem.cases if isinstance(c.expected, list)}
        if isinstance(value, list) and is_defined(value) and len(lengths) > 1:
            story = self._of_wrong_numbers()
            return story if story and story.line else self._of_no_result()
        return self._of_no_result()

    def _of_no_result(self) -> Story | None:
        code, verdict = self.code, self.verdict
        replay = Replay(code).run(self.example.case.arguments, to_the_end=True)
        rules = (*control.PROOFS, control.lines_after_return)
        if verdict.finding == "wrong_shape" and (proof := self._seen(replay, rules)):
            return tell_fault(code, verdict, proof)
        if not (fault := _first(crashes(replay), results(replay, verdict))):
            return tell(code, verdict, self._repairs(Depth.LIKELY), self.is_exact)
        is_numerical = isinstance(replay.error, OF_A_FORMULA) or verdict.finding == "not_a_number"
        if verdict.mistake or not is_numerical:
            return tell_fault(code, verdict, fault, verdict.mistake)
        # The formula itself is wrong if it also gives wrong numbers. If not, a repair may be luck.
        pairs = zip(self.values, code.problem.cases, strict=True)
        is_astray = any(is_defined(v) and not code.problem.accepts(v, case) for v, case in pairs)
        found = self._repairs(Depth.PAIRS if is_astray else Depth.CERTAIN)
        found = [each for each in found if each.whole and not each.only_hides]
        cause = tell(code, verdict, found, False) if found or is_astray else None
        return tell_fault(code, verdict, fault, cause=cause if cause and cause.line else None)

    def _of_wrong_numbers(self) -> Story | None:
        code, verdict, replay = self.code, self.verdict, Replay(self.code)
        if only_calculates(code.source):
            replay.run(self.example.case.arguments, to_the_end=False)
        if proof := self._seen(replay, control.PROOFS):
            return tell_fault(code, verdict, proof)
        # A known mistake in only some cases, when the step meant for them is never reached.
        is_partial = any(map(code.problem.accepts, self.values, code.problem.cases))
        if (
            self.is_exact
            and is_partial
            and (dead := self._seen(replay, [control.lines_after_return]))
        ):
            return tell_fault(code, verdict, dead, verdict.mistake)
        sign = None if self.is_exact else self._seen(replay, control.SIGNS)
        if sign and sign.kind == "iteration":
            return tell_fault(code, verdict, sign)
        found = self._repairs(Depth.LIKELY if self.is_exact else Depth.PAIRS)
        story = tell(code, verdict, found, self.is_exact)
        if verdict.mistake or (story and (story.line or story.finding != "dimensions")):
            return story
        if turned := turned_mistake(verdict, self.values):
            return turned
        places = control.branches(replay, self.values), control.wrong_parts(code, self.values)
        fault = sign or (None if story else _first(*places))
        return tell_fault(code, verdict, fault) if fault else story

    def _seen(self, replay: Replay, rules: Iterable[Any]) -> Fault | None:
        faults = (fault for rule in rules for fault in rule(replay, self.verdict))
        return _first(f for f in faults if f.notes[0].line not in self.code.source.blameless)

    def _repairs(self, depth: Depth) -> list[Repair]:
        if self.may_search and self.code.problem.review is None:
            try:
                return repairs(self.code, self.values, depth)
            except Unsafe:
                pass
            except Exception:  # what is proved must still be told
                logging.getLogger(__name__).debug("No search", exc_info=True)
        return []
