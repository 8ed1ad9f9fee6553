"""All that an assignment is graded against, gathered so that it can travel to another machine."""

from __future__ import annotations

import json
import pickle
from dataclasses import dataclass, fields, replace
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any

import fluidlib
from fluidlib.checks.cases import FILE_NAME as CHECKS
from fluidlib.checks.cases import Problem, dumps, loads
from fluidlib.errors import CourseError
from fluidlib.teaching.course.cells import Notebook, checked_function, grade_id, role, text_of
from fluidlib.teaching.course.limits import Settings
from fluidlib.teaching.release.reference import FILE_NAME
from fluidlib.teaching.release.rules import Rules, sign

if TYPE_CHECKING:
    from nbgrader.api import Gradebook

    from fluidlib.teaching.course.folder import Course


@dataclass(frozen=True)
class Handout:
    """One notebook as students received it."""

    notebook: Notebook
    locked: dict[str, str]  # each locked cell's source by grade_id, hidden tests included

    @property
    def kernel(self) -> str | None:
        """The kernel's name if it is not Python, as it may be in an instructor's own assignment."""
        kernel = self.notebook["metadata"].get("kernelspec", {})
        return None if kernel.get("language", "python").lower() == "python" else kernel["name"]


@dataclass(frozen=True)
class Blueprint:
    assignment: str
    handouts: dict[str, Handout]
    files: dict[str, bytes]  # the files beside the master, which replace a student's copies
    problems: dict[str, Problem]  # the hidden cases, which are the same for the whole course
    public: dict[str, str]  # each exercise's public cases as JSON, if diagnosis is wanted
    settings: Settings
    hidden: tuple[str, ...]  # folders that a student's code must not read
    rules: str  # a digest of what can move a score
    digest: str  # of that, and of what can change a hint

    @classmethod
    def load(
        cls, course: Course, assignment: str, gradebook: Gradebook, diagnose: bool = False
    ) -> Blueprint:
        """A faulty reference raises CourseError here, before anyone is marked by it."""
        rules, source = (
            Rules.load(course, assignment, gradebook),
            course.folder("source", assignment),
        )
        handouts = _handouts(course, assignment, gradebook)
        cells = (cell for handout in handouts.values() for cell in handout.notebook["cells"])
        for function in filter(None, map(checked_function, cells)):
            if function not in rules.exercises:
                raise CourseError(
                    f"{assignment} checks {function}, so add that exercise to {source / FILE_NAME}."
                )
        public = _public(rules) if diagnose else {}
        settings = Settings.from_config(course.config)
        exchange = course.config.Exchange.get("root", course.root)
        hidden = (str(course.root), str(exchange), str(source.resolve()))
        described = repr((fluidlib.__version__, rules.digest, rules.problems)).encode()
        digest = sign(rules.secret, described, rules.files.get(CHECKS, b""))
        judged = (handouts, rules.files, rules.problems, public)
        return cls(assignment, *judged, settings, hidden, rules.digest, digest)

    def __reduce__(self) -> tuple[Any, ...]:
        """It travels with every submission, so it is packed once, and unpacked once a worker."""
        return _unpacked, (self._packed,)

    @cached_property
    def _packed(self) -> bytes:
        return pickle.dumps([getattr(self, each.name) for each in fields(self)])


@lru_cache(maxsize=1)
def _unpacked(packed: bytes) -> Blueprint:
    return Blueprint(*pickle.loads(packed))


def _public(rules: Rules) -> dict[str, str]:
    """Units serve only hints, and Pint is slow to start, so they are those of the last build."""
    try:
        built = loads(rules.files.get(CHECKS, b""))
    except ValueError:
        built = {}
    public = {}
    for name, exercise in rules.exercises.items():
        if name in built and built[name].parameters == exercise.parameters and built[name].units:
            problem = replace(replace(exercise, units=None).public(), units=built[name].units)
        else:
            problem = exercise.public()
        public[name] = dumps([problem])
    return public


def _handouts(course: Course, assignment: str, gradebook: Gradebook) -> dict[str, Handout]:
    """The release gives the cells' order, and the gradebook has the last word, as in nbgrader."""
    from nbgrader.api import MissingEntry

    handouts = {}
    try:
        for stored in gradebook.find_assignment(assignment).notebooks:
            file = course.folder("release", assignment) / f"{stored.name}.ipynb"
            notebook = json.loads(file.read_bytes())
            for cell in notebook["cells"]:
                cell["source"] = text_of(cell["source"])
            cells = {grade_id(cell): cell for cell in notebook["cells"]}
            for graded in (*stored.grade_cells, *stored.task_cells):
                role(cells[graded.name])["points"] = graded.max_score
            locked = {cell.name: cell.source for cell in stored.source_cells if cell.locked}
            handouts[stored.name] = Handout(notebook, dict(sorted(locked.items())))
    except (MissingEntry, FileNotFoundError, ValueError, KeyError):
        handouts = {}
    if not handouts:
        raise CourseError(
            f"The release of {assignment} is missing or does not match the gradebook. "
            "Run `fluidlib build` in the course folder."
        )
    return handouts
