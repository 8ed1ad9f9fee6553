"""What an assignment's ``reference.py`` declares, and the cases drawn from it."""

import inspect
import itertools
import traceback
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from fluidlib.checks import cases
from fluidlib.checks.calls import Plain, decode, encode, plain
from fluidlib.checks.cases import Case, Hint, Neighbour, Problem
from fluidlib.checks.compare import Tolerance, is_defined
from fluidlib.errors import CourseError
from fluidlib.teaching.release.declared_units import declared_units
from fluidlib.teaching.release.sampling import CaseDice, Dice

__all__ = ["FILE_NAME", "Dice", "Exercise", "Mistake", "checks_json", "exercise", "load_reference"]

FILE_NAME = "reference.py"
CASES_A_GROUP = 8
FEWEST_CASES = 24
MOST_TRIES = 300
CLEARLY = 3  # tolerances apart, so that g = 9.80665 cannot carry a mistake into the right answer
LENIENCY = 1.5  # of the grader over the desk, so that a narrow pass at the desk is safe
STEP = 1.02  # by which an argument is raised, to show how the answer depends on it

Function: TypeAlias = Callable[..., Any]
Sampler: TypeAlias = Callable[[Dice], Mapping[str, Any]]


@dataclass(frozen=True)
class Mistake:
    """A wrong implementation that students really write, and what to tell them."""

    function: Function
    hint: Hint


@dataclass
class Exercise:
    """One function of an assignment. Calling it calls the reference implementation."""

    function: Function
    groups: dict[str, Sampler]
    tolerance: Tolerance
    from_scratch: bool
    mistakes: dict[str, Mistake] = field(default_factory=dict)
    units: str | None = None
    also: Sequence[int] = ()
    review: str | None = None
    par: Function | None = None

    def __post_init__(self) -> None:
        self.name = self.function.__name__
        self.parameters = list(inspect.signature(self.function).parameters)

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        return self.function(*arguments, **keywords)

    def mistake(self, hint: str, *, see: str = "") -> Callable[[Function], Function]:
        """Decorate a wrong implementation. `see` is a lesson and heading: ``"01: Continuity"``."""

        def register(function: Function) -> Function:
            if self.par:
                raise self._fault("with `par` it takes no mistakes, which would give designs away")
            if function.__name__ in self.mistakes:
                raise self._fault(f"two mistakes are called {function.__name__}. Rename one")
            if len(inspect.signature(function).parameters) != len(self.parameters):
                wanted = ", ".join(self.parameters)
                raise self._fault(f"the mistake {function.__name__} must take ({wanted})")
            self.mistakes[function.__name__] = Mistake(function, Hint(hint, see))
            return function

        return register

    def case(self, number: int, secret: str | None = None) -> Case:
        """One of this exercise's endless series of cases, without its mistakes.

        The groups take turns, and every third round favours the ends of each range. With a
        `secret`, it is a close neighbour of that case, which nobody can foresee.
        """
        turn, place = divmod(number, len(self.groups))
        dice = CaseDice(f"{self.name} {number}", turn % 3 == 2, secret)
        return self._case(list(self.groups)[place], dice)

    def public(self) -> Problem:
        """What `check` uses: the public cases, with all that helps to find a fault."""
        problem = self._problem(list(self._choose(self.case, False, self.also).values()))
        first = problem.cases[0]
        try:
            units = declared_units(self.units, first) if self.units else None
        except ValueError as error:
            raise self._fault(str(error)) from None
        return replace(problem, units=units, variations=self._variations(first))

    def hidden(self, secret: str) -> Problem:
        """What the grader uses for a whole course: each public case, and a secret neighbour.

        Code that is right at the desk is then right here too, unless it is fitted to the figures.
        """
        public = self._choose(self.case, False, self.also)
        drawn = list(public.values())
        for number, case in public.items():
            with suppress(CourseError):
                neighbour = self.case(number, secret)
                if neighbour.arguments == case.arguments:  # whole numbers and choices alone
                    neighbour = self._case(case.group, Dice(f"{secret} {self.name} {number}"))
                drawn.append(Neighbour(**vars(neighbour)))
        return replace(self._problem(drawn), tolerance=self.tolerance.times(LENIENCY))

    def draw(self, seed: int | str | bytes, strict: bool = False) -> Problem:
        """A fresh set of cases, always the same for one `seed`.

        An input that the reference cannot answer is passed over, or with `strict` reported.
        """
        dice, groups = Dice(seed), list(self.groups)
        chosen = self._choose(lambda number: self._case(groups[number % len(groups)], dice), strict)
        return self._problem(list(chosen.values()))

    def _problem(self, drawn: list[Case]) -> Problem:
        hints = {name: mistake.hint for name, mistake in self.mistakes.items()}
        judged = (self.tolerance, self.from_scratch, hints, drawn)
        return Problem(self.name, self.parameters, *judged, review=self.review)

    def _choose(
        self, numbered: Callable[[int], Case], strict: bool, also: Sequence[int] = ()
    ) -> dict[int, Case]:
        """The first cases of each group, by number.

        More are added until no group can be passed with a constant, and every known mistake
        differs from the answer and from the other mistakes.
        """
        streams = {group: self._stream(group, numbered, strict) for group in self.groups}
        count = max(CASES_A_GROUP, -(-FEWEST_CASES // len(streams)))
        drawn = dict(next(stream) for stream in streams.values() for _ in range(count))
        drawn |= {number: self._with_mistakes(numbered(number)) for number in also}
        for complaint, groups, settles in self._needs(list(drawn.values())):
            if not any(map(settles, drawn.values())):
                turns = itertools.islice(itertools.cycle(groups), MOST_TRIES)
                for number, case in (next(streams[group]) for group in turns):
                    if settles(case):
                        drawn[number] = case
                        break
                else:
                    raise self._fault(complaint)
        return {number: drawn[number] for number in sorted(drawn)}

    def _needs(self, drawn: list[Case]) -> Iterator[tuple[str, list[str], Callable[..., bool]]]:
        """Each thing that some case must show: the complaint, where to look, and the test."""
        everywhere = list(self.groups)
        for group, first in {case.group: case.expected for case in drawn}.items():
            yield (
                f"every answer in the group {group!r} is the same, so a constant would earn its "
                "points. Widen its inputs, or join it to another group",
                [group],
                lambda c, g=group, first=first: c.group == g and self._is_wrong(first, c),
            )
        for name in self.mistakes:
            yield (
                f"the mistake {name} gives the right answer, within {CLEARLY} tolerances, on "
                "every input tried. Widen the inputs or tighten the tolerance",
                everywhere,
                lambda c, name=name: self._is_wrong(c.mistakes[name], c),
            )
            yield (
                f"the mistake {name} never returns a real number, so it cannot be recognised",
                everywhere,
                lambda c, name=name: c.mistakes[name] is not None,
            )
        for one, other in itertools.combinations(self.mistakes, 2):
            yield (
                f"the mistakes {one} and {other} cannot be told apart. Keep one of them",
                everywhere,
                lambda c, one=one, other=other: self._differ(c.mistakes[one], c.mistakes[other]),
            )

    def _differ(self, one: Plain, other: Plain) -> bool:
        if one is None or other is None:
            return one is not other
        return self.tolerance.distance(one, other) > CLEARLY

    def _is_wrong(self, value: Plain, case: Case) -> bool:
        if self.review:
            return not self._problem([]).accepts(value, case)
        return self._differ(value, case.expected)

    def _stream(
        self, group: str, numbered: Callable[[int], Case], strict: bool
    ) -> Iterator[tuple[int, Case]]:
        failures = 0
        for number in itertools.count(list(self.groups).index(group), len(self.groups)):
            try:
                yield number, self._with_mistakes(numbered(number))
            except CourseError:
                failures += 1
                if strict or failures > MOST_TRIES:
                    raise

    def _case(self, group: str, dice: Dice) -> Case:
        try:
            inputs = dict(self.groups[group](dice))
            arguments = [encode(inputs.get(name, 0)) for name in self.parameters]
        except Exception as error:
            raise self._fault(f"the sampler of {group!r} fails with {error!r}") from error
        if set(inputs) != set(self.parameters):
            wanted, given = ", ".join(self.parameters), ", ".join(inputs)
            raise self._fault(f"the sampler of {group!r} must give ({wanted}), not ({given})")
        try:
            expected = _run(self._expected, arguments)
        except Exception as error:
            raise self._fault(f"the reference fails on {inputs} with {error!r}") from error
        if expected is None:
            raise self._fault(f"the reference returns no real number on {inputs}")
        return Case(group, arguments, expected, {})

    def _expected(self, *arguments: Any) -> Any:
        answer = self.function(*arguments)
        return [self.par(answer, *arguments)] * len(answer) if self.par else answer

    def _with_mistakes(self, case: Case) -> Case:
        mistakes = {name: self._mistaken(name, case.arguments) for name in self.mistakes}
        return replace(case, mistakes=mistakes)

    def _variations(self, case: Case) -> dict[str, Case]:
        found = {}
        for index, (name, value) in enumerate(zip(self.parameters, case.arguments, strict=True)):
            if isinstance(value, float) and value:
                arguments = [*case.arguments[:index], value * STEP, *case.arguments[index + 1 :]]
                with suppress(Exception):  # the step left the range that the reference answers
                    if (expected := _run(self._expected, arguments)) is not None:
                        found[name] = Case(case.group, arguments, expected, {})
        return found

    def _mistaken(self, name: str, arguments: list[Plain]) -> Plain:
        try:
            return _run(self.mistakes[name].function, arguments)
        except (ValueError, ArithmeticError):
            return None  # part of the mistake: the root of a negative number, say
        except Exception as error:
            raise self._fault(f"the mistake {name} fails with {error!r}") from error

    def _fault(self, complaint: str) -> CourseError:
        return CourseError(f"{FILE_NAME}, exercise {self.name}: {complaint}.")


def _run(function: Function, arguments: list[Plain]) -> Plain:
    with np.errstate(all="ignore"):
        value = plain(function(*map(decode, arguments)))
    return value if is_defined(value) else None


def exercise(
    inputs: Sampler | Mapping[str, Sampler],
    *,
    units: str | None = None,
    relative: float = 2e-3,
    absolute: float = 0.0,
    vector: bool = False,
    from_scratch: bool = False,
    also: Sequence[int] = (),
    review: Function | None = None,
    par: Function | None = None,
) -> Callable[[Function], Exercise]:
    """Decorate a reference implementation.

    Parameters
    ----------
    inputs : A sampler, which takes `Dice` and returns a dict of the arguments; or several by
        name, each a group of cases worth an equal share of the points.
    units : Those of the arguments and the result, as in ``"m^3/s, mm -> m/s"``.
    relative, absolute, vector : The tolerance; see `fluidlib.checks.compare.Tolerance`.
    from_scratch : Refuse an answer that calls into fluidlib or fluids.
    also : The numbers of further cases to use, for a branch that the first ones miss.
    review : For a design, a function of fluidlib that judges in place of the tolerance. It takes
        the design, the reference's and the arguments, and returns an objection or None.
    par : Takes the reference's design and the arguments, and returns the figure to be matched,
        such as its cost. That figure replaces each item of the design in what students are
        given, and so in what `review` receives.
    """
    groups = dict(inputs) if isinstance(inputs, Mapping) else {"all": inputs}
    tolerance = Tolerance(relative, absolute, vector)

    def declare(function: Function) -> Exercise:
        reviewer = review and f"{review.__module__}:{review.__qualname__}"
        declared = Exercise(
            function, groups, tolerance, from_scratch, {}, units, also, reviewer, par
        )
        if par and not review:
            raise declared._fault("`par` needs a `review` to judge by it")
        if reviewer and not cases.REVIEW.fullmatch(reviewer):
            raise declared._fault("`review` must be a function of fluidlib, which students have")
        if not groups or not all(map(callable, groups.values())):
            raise declared._fault("give it a sampler, or a dict of samplers by group name")
        if not (0 <= relative < 1 and absolute >= 0):
            raise declared._fault("`relative` must be from 0 to below 1, and `absolute` 0 or more")
        return declared

    return declare


def load_reference(path: Path) -> dict[str, Exercise]:
    """Run a ``reference.py`` and return its exercises by name, in the order declared."""
    # Not imported, so that no compiled copy of the answers is left in __pycache__.
    namespace: dict[str, Any] = {"__name__": "reference", "__file__": str(path)}
    where = f"{path.parent.name}/{path.name}"
    try:
        exec(compile(path.read_bytes(), str(path), "exec"), namespace)
    except CourseError as error:
        raise CourseError(f"{path.parent.name}/{error}") from error
    except SyntaxError as error:
        raise CourseError(f"{where}, line {error.lineno}: {error.msg}. Mend it.") from error
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [f", line {frame.lineno}" for frame in frames if frame.filename == str(path)]
        raise CourseError(f"{where}{''.join(lines[-1:])}: {error!r}. Mend it.") from error
    return {value.name: value for value in namespace.values() if isinstance(value, Exercise)}


def checks_json(exercises: Mapping[str, Exercise]) -> str:
    """The public cases, as the text of ``checks.json``. Reports a faulty exercise by name."""
    problems = []
    for declared in exercises.values():
        declared.draw("trial", strict=True)
        problem = declared.public()
        rounded = [_rounded_case(case) for case in problem.cases]
        variations = {name: _rounded_case(case) for name, case in problem.variations.items()}
        problems.append(replace(problem, cases=rounded, variations=variations))
    return cases.dumps(problems)


def _rounded_case(case: Case) -> Case:
    mistakes = {name: _rounded(value) for name, value in case.mistakes.items()}
    return Case(case.group, _rounded(case.arguments), _rounded(case.expected), mistakes)


def _rounded(value: Plain) -> Plain:
    # The last digits differ between maths libraries, and would make the file look stale.
    if isinstance(value, dict):
        return {key: _rounded(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_rounded(item) for item in value]
    return float(f"{value:.10g}") if isinstance(value, float) else value
