"""`check`: try a function on the public cases in the assignment's ``checks.json``."""

import os
import sys
from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from textwrap import TextWrapper
from typing import Any

from fluidlib.checks import cases
from fluidlib.checks.calls import Outcome, observe_all
from fluidlib.checks.cases import Case, Hint, Problem
from fluidlib.checks.compare import Tolerance
from fluidlib.checks.verdict import Verdict, judge
from fluidlib.checks.watchdog import SECONDS


class CheckFailed(AssertionError):
    """An answer is not right yet. A notebook shows the message alone, with no traceback."""

    def _render_traceback_(self) -> list[str]:
        # `nbgrader validate` cuts off a longer line.
        wrap = TextWrapper(83, subsequent_indent="  ", break_on_hyphens=False).wrap
        return [part for line in str(self).splitlines() for part in wrap(line) or [""]]


def check(function: Callable[..., Any], folder: str | os.PathLike[str] | None = None) -> None:
    """Say whether `function` is right, and if not, which mistake it seems to make.

    Pass the function itself, as in ``check(pipe_velocity)``. The cases come from ``checks.json``
    in `folder`, which is the notebook's own unless you name another.
    """
    if not callable(function):
        raise CheckFailed(
            "check needs the function itself: its name, with no brackets or quotes. If you wrote "
            "that, the name has since been given to a value: run the function's cell again."
        )
    problems = _problems(folder)
    # A lambda or a wrapped function does not know the name that the notebook calls it by.
    aliases = [name for name, value in sys._getframe(1).f_globals.items() if value is function]
    own_name = getattr(function, "__name__", "this function")
    name = next((name for name in (own_name, *aliases) if name in problems), None)
    if name is None:
        raise CheckFailed(
            f"This assignment has no exercise called {own_name}. It has {', '.join(problems)}."
        )
    verdict = try_out(problems[name], function, diagnose=True, others=problems)
    if verdict.finding != "right":
        raise CheckFailed(verdict.explain(reveal=True))
    print(verdict.explain())


def try_out(
    problem: Problem,
    function: Callable[..., Any],
    diagnose: bool = False,
    others: Mapping[str, Problem] | None = None,
    seconds: float = SECONDS,
) -> Verdict:
    """Run `function` on every case of `problem` in this process, and judge it.

    It may call the answers to the `others`. One that is right is not blamed. A function that does
    not end, or that is slow and wrong, is judged on the cases that it reached.
    """

    def is_right(name: str) -> bool:
        other = (others or {}).get(name)
        if other is None or "stop" in outcomes[-1]:
            return False
        return try_out(other, function.__globals__[name], seconds=seconds / 4).finding == "right"

    def is_wrong(at: int, outcome: Outcome) -> bool:
        return not problem.accepts(outcome.get("value"), problem.cases[at])

    arguments = [case.arguments for case in problem.cases]
    outcomes = _apart(observe_all, function, arguments, problem.from_scratch, seconds, is_wrong)
    reached = slice(len(outcomes) - 1 if "stop" in outcomes[-1] else 0, len(outcomes))
    is_whole = len(outcomes[reached]) == len(arguments)
    if not is_whole:
        problem, outcomes = (
            replace(problem, cases=problem.cases[reached], variations={}),
            outcomes[reached],
        )
    verdict = judge(problem, outcomes)
    if not is_whole:
        verdict = replace(verdict, groups=dict.fromkeys(verdict.groups, False))
    if diagnose and verdict.example:
        from fluidlib.checks.diagnosis import examine  # a right answer need not wait for it

        return verdict.diagnosed(_apart(examine, problem, function, is_right, outcomes, is_whole))
    return verdict


def _apart(function: Callable[..., Any], *arguments: Any) -> Any:
    """Call inside a generator, which has its own record of the exception being handled.

    Code that is stopped within an ``except`` leaves that set, to show in every later traceback.
    """
    return next(function(*arguments) for _ in range(1))


def _problems(folder: str | os.PathLike[str] | None) -> dict[str, Problem]:
    # Jupyter's name for the notebook still finds the file after an os.chdir.
    beside_notebook = Path(os.environ.get("JPY_SESSION_NAME", "")).parent
    for place in [Path(folder)] if folder else [Path.cwd(), beside_notebook]:
        if (place / cases.FILE_NAME).is_file():
            try:
                return cases.load(place / cases.FILE_NAME)
            except ValueError as error:
                raise CheckFailed(str(error)) from None
    raise CheckFailed(
        f"There is no {cases.FILE_NAME} beside this notebook. Move the notebook back into its "
        f"assignment's folder, or copy {cases.FILE_NAME} from there, and restart the kernel."
    )


_PRACTICE = Problem(
    name="absolute_pressure",
    parameters=["gauge_kpa"],
    tolerance=Tolerance(1e-3),
    from_scratch=False,
    hints={
        "left_in_kpa": Hint("Pa and kPa are being added. Convert to SI first.", "00: Units"),
        "still_gauge": Hint("That is still a gauge pressure. Where is its zero?", "00: Pressure"),
    },
    cases=[
        Case("all", [250], 351_325, {"left_in_kpa": 101_575, "still_gauge": 250_000}),
        Case("all", [12], 113_325, {"left_in_kpa": 101_337, "still_gauge": 12_000}),
        Case("all", [-40], 61_325, {"left_in_kpa": 101_285, "still_gauge": -40_000}),
    ],
    units=[
        {"name": "kPa", "powers": [1, -1, -2], "scale": 1000},
        {"name": "Pa", "powers": [1, -1, -2], "scale": 1},
    ],
)


def practice(function: Callable[[float], Any]) -> None:
    """Lesson 00's rehearsal of `check`, which prints its verdict and never raises.

    The task is ``absolute_pressure(gauge_kpa)``: absolute pressure in Pa, at sea level.
    """
    print(try_out(_PRACTICE, function, diagnose=True).explain(reveal=True))
