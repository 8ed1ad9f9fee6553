"""What an assignment's ``reference.py`` declares, and the cases drawn from it."""

import inspect
import itertools
import traceback
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from fluidlib.checks import cases
from fluidlib.checks.calls import Plain, decode, encode, plain
from fluidlib.checks.cases import Case, Hint, Problem
from fluidlib.checks.compare import Tolerance, is_defined
from fluidlib.errors import CourseError
from fluidlib.grading.sampling import Dice

__all__ = ["FILE_NAME", "Dice", "Exercise", "Mistake", "checks_json", "exercise", "load_reference"]

FILE_NAME = "reference.py"
CASES_A_GROUP = 3
FEWEST_CASES = 5
MOST_TRIES = 300
CLEARLY = 3  # tolerances apart, so that g = 9.80665 cannot carry a mistake into the right answer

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

    def __post_init__(self) -> None:
        self.name = self.function.__name__
        self.parameters = list(inspect.signature(self.function).parameters)

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        return self.function(*arguments, **keywords)

    def mistake(self, hint: str, *, see: str = "") -> Callable[[Function], Function]:
        """Decorate a wrong implementation. `see` is a lesson and heading: ``"01: Continuity"``."""

        def register(function: Function) -> Function:
            if function.__name__ in self.mistakes:
                raise self._fault(f"two mistakes are called {function.__name__}. Rename one")
            if len(inspect.signature(function).parameters) != len(self.parameters):
                wanted = ", ".join(self.parameters)
                raise self._fault(f"the mistake {function.__name__} must take ({wanted})")
            self.mistakes[function.__name__] = Mistake(function, Hint(hint, see))
            return function

        return register

    def draw(self, seed: int | str | bytes, strict: bool = False) -> Problem:
        """Cases for one student, always the same for one `seed`.

        Cases are added until no group can be passed with a constant, and every known mistake
        differs from the answer and from the other mistakes. An input that the reference cannot
        answer is passed over, or with `strict` reported.
        """
        dice = Dice(seed)
        streams = {group: self._stream(group, dice, strict) for group in self.groups}
        count = max(CASES_A_GROUP, -(-FEWEST_CASES // len(streams)))
        drawn = [next(stream) for stream in streams.values() for _ in range(count)]
        for complaint, groups, settles in self._needs(drawn):
            if not any(map(settles, drawn)):
                turns = itertools.islice(itertools.cycle(groups), MOST_TRIES)
                found = next(filter(settles, (next(streams[group]) for group in turns)), None)
                if found is None:
                    raise self._fault(complaint)
                drawn.append(found)
        drawn.sort(key=lambda case: list(self.groups).index(case.group))
        hints = {name: mistake.hint for name, mistake in self.mistakes.items()}
        return Problem(self.name, self.parameters, self.tolerance, self.from_scratch, hints, drawn)

    def _needs(self, drawn: list[Case]) -> Iterator[tuple[str, list[str], Callable[..., bool]]]:
        """Each thing that some case must show: the complaint, where to look, and the test."""
        everywhere = list(self.groups)
        for group, first in {case.group: case.expected for case in drawn}.items():
            yield (
                f"every answer in the group {group!r} is the same, so a constant would earn its "
                "points. Widen its inputs, or join it to another group",
                [group],
                lambda c, g=group, first=first: c.group == g and self._differ(c.expected, first),
            )
        for name in self.mistakes:
            yield (
                f"the mistake {name} gives the right answer, within {CLEARLY} tolerances, on "
                "every input tried. Widen the inputs or tighten the tolerance",
                everywhere,
                lambda c, name=name: self._differ(c.mistakes[name], c.expected),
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

    def _stream(self, group: str, dice: Dice, strict: bool) -> Iterator[Case]:
        failures = 0
        while True:
            try:
                yield self._case(group, dice)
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
            expected = _run(self.function, arguments)
        except Exception as error:
            raise self._fault(f"the reference fails on {inputs} with {error!r}") from error
        if expected is None:
            raise self._fault(f"the reference returns no real number on {inputs}")
        mistakes = {name: self._mistaken(name, arguments) for name in self.mistakes}
        return Case(group, arguments, expected, mistakes)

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
    relative: float = 2e-3,
    absolute: float = 0.0,
    vector: bool = False,
    from_scratch: bool = False,
) -> Callable[[Function], Exercise]:
    """Decorate a reference implementation.

    Parameters
    ----------
    inputs : A sampler, which takes `Dice` and returns a dict of the arguments; or several by
        name, each a group of cases worth an equal share of the points.
    relative, absolute, vector : The tolerance; see `fluidlib.checks.compare.Tolerance`.
    from_scratch : Refuse an answer that calls into fluidlib or fluids.
    """
    groups = dict(inputs) if isinstance(inputs, Mapping) else {"all": inputs}
    tolerance = Tolerance(relative, absolute, vector)

    def declare(function: Function) -> Exercise:
        declared = Exercise(function, groups, tolerance, from_scratch)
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
    for name, declared in exercises.items():
        for trial in range(5):
            declared.draw(f"trial {trial}", strict=True)
        problem = declared.draw(f"public {name}", strict=True)
        problems.append(replace(problem, cases=[_rounded_case(case) for case in problem.cases]))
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
