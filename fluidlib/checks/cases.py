"""The cases that an answer is judged on, and their file, ``checks.json``."""

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from pathlib import Path

from fluidlib.checks.calls import Plain
from fluidlib.checks.compare import Tolerance

FILE_NAME = "checks.json"
FORMAT_VERSION = 1


@dataclass(frozen=True)
class Hint:
    """What to tell a student who made a known mistake, and where the lesson explains it."""

    text: str
    section: str


@dataclass(frozen=True)
class Case:
    """One call: its encoded arguments, its answer, and what each known mistake returns.

    A mistake that raises, or returns no real number, has None.
    """

    group: str
    arguments: list[Plain]
    expected: Plain
    mistakes: dict[str, Plain]


@dataclass(frozen=True)
class Problem:
    """Everything needed to judge one function: numbers and hints, and no code."""

    name: str
    parameters: list[str]
    tolerance: Tolerance
    from_scratch: bool
    hints: dict[str, Hint]
    cases: list[Case]


def dumps(problems: Iterable[Problem]) -> str:
    """The text of a ``checks.json``, one line a problem."""
    lines = ",\n".join(json.dumps(asdict(problem), allow_nan=False) for problem in problems)
    return f'{{"version": {FORMAT_VERSION}, "problems": [\n{lines}\n]}}\n'


def load(path: Path) -> dict[str, Problem]:
    """Read a ``checks.json``. Raises ValueError, with the remedy, if it is damaged or too new."""
    try:
        sheet = json.loads(path.read_bytes())
        if sheet["version"] <= FORMAT_VERSION:
            return {entry["name"]: _problem(entry) for entry in sheet["problems"]}
    except (ValueError, KeyError, TypeError, AttributeError):
        raise ValueError(
            f"{path.name} is damaged. Delete it, then start the course or fetch the assignment "
            "again to get a new copy. Your notebook is not affected."
        ) from None
    raise ValueError(f"{path.name} was written by a newer fluidlib. Update the course to use it.")


def _problem(entry: dict[str, Plain]) -> Problem:
    return Problem(
        name=entry["name"],
        parameters=entry["parameters"],
        tolerance=Tolerance(**entry["tolerance"]),
        from_scratch=entry["from_scratch"],
        hints={name: Hint(**hint) for name, hint in entry["hints"].items()},
        cases=[Case(**case) for case in entry["cases"]],
    )
