"""The one path from a submission to its stored marks, for `fluidlib grade` and nbgrader alike.

A submission's marks are committed first, and its notebook is then replaced whole. It counts as
graded only when the two agree, so a run killed at any moment is finished by the next.
"""

from __future__ import annotations

import json
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from fluidlib.teaching.course.cells import Notebook
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.records import Record
from fluidlib.teaching.intake.submission import Submission
from fluidlib.teaching.marks.judging import FAILED, Job
from fluidlib.teaching.marks.staleness import StoredMarks
from fluidlib.teaching.release.blueprint import Blueprint

if TYPE_CHECKING:
    from nbgrader.api import Gradebook

    from fluidlib.teaching.course.folder import Course


@dataclass(frozen=True)
class Change:
    """What grading again did to a student's total."""

    before: float
    after: float
    cells: dict[str, float]  # the gain of each exercise that moved
    is_new_work: bool

    def __str__(self) -> str:
        cells = ", ".join(f"{name} {round(gain, 2):+g}" for name, gain in self.cells.items())
        before, after, gain = (
            round(n, 2) for n in (self.before, self.after, self.after - self.before)
        )
        return f"{before:g} to {after:g} ({gain:+g}){' on new work' * self.is_new_work}: {cells}"


class Need(Enum):
    NOTHING = auto()
    HINTS = auto()  # the marks stand, and a run would only say more of what is wrong
    MARKS = auto()


class Grader:
    """One assignment of a course. With `diagnose`, its jobs also look for faults in wrong code."""

    def __init__(
        self, course: Course, gradebook: Gradebook, assignment: str, diagnose: bool
    ) -> None:
        from fluidlib.teaching.marks.gradebook import Ledger  # which imports nbgrader

        self._course, self._gradebook, self._assignment = course, gradebook, assignment
        self._diagnose = diagnose
        self.ledger = Ledger(course, gradebook, assignment)
        self._stored = StoredMarks(course, gradebook, assignment, self.ledger)

    @cached_property
    def blueprint(self) -> Blueprint:
        return Blueprint.load(self._course, self._assignment, self._gradebook, self._diagnose)

    def folder(self, step: str, student: str) -> Path:
        return self._course.folder(step, self._assignment, student)

    def job(self, student: str) -> Job:
        folder, ignore = self.folder("submitted", student), self._course.directory.ignore
        submission = Submission.read(folder, self.blueprint.settings, ignore)
        return Job(student, submission, self.blueprint)

    def may_grade(self, student: str) -> bool:
        may_enrol = self._course.config.Autograde.get("create_student", True)
        return may_enrol or self.ledger.has_student(student)

    def need(self, student: str, force: bool = False) -> Need:
        """What running a student's work would give. Work that was cleared away keeps its marks."""
        stored = self._stored.read(student)
        records = stored.records.values()
        if stored.is_cleared and not all(record.problem for record in records):
            return Need.NOTHING
        is_unsigned = not records or any(r.scheme == FAILED or not r.rules for r in records)
        is_exposed = self.blueprint.settings.isolation == "required" and not all(
            record.isolated or record.problem for record in records
        )
        if force or stored.stale or is_unsigned or is_exposed:
            return Need.MARKS
        for record in records if self._diagnose else ():
            has_lost = any(each.score < each.points for each in record.exercises.values())
            if record.undiagnosed or (has_lost and record.scheme != self.blueprint.digest):
                return Need.HINTS
        return Need.NOTHING

    def save_marks(
        self, student: str, records: dict[str, Record], earlier: dict[str, Record]
    ) -> Change | None:
        """Commit the scores of `records`, which replace `earlier`, and say what that changed."""
        is_new = any(
            name not in earlier or earlier[name].submission != record.submission
            for name, record in records.items()
        )
        before = self.ledger.all_marks(student)
        self.ledger.save(student, records, is_new)
        grades = (mark for marks in before.values() for mark in marks.grades.values())
        if all(mark.is_pending for mark in grades):  # an extension makes blank ones
            return None
        after = self.ledger.all_marks(student)
        gains = {
            label.removesuffix("_check"): gain
            for name, marks in before.items()
            for label, mark in marks.grades.items()
            if (gain := after[name].grades[label].score - mark.score)
        }
        old, new = (sum(marks.score for marks in each.values()) for each in (before, after))
        return Change(old, new, gains, is_new and bool(earlier)) if gains else None

    def save_files(self, job: Job, notebooks: dict[str, Notebook]) -> None:
        """Fill the student's autograded folder. nbgrader's own command does this for itself."""
        folder = self.folder("autograded", job.student)
        others = job.submission.other_files() | self.blueprint.files
        names = {f"{name}.ipynb" for name in notebooks}
        for old in sorted(folder.rglob("*"), reverse=True):
            if old.relative_to(folder).as_posix() not in (*names, *others):
                with suppress(OSError):  # a folder that is still in use
                    old.rmdir() if old.is_dir() else old.unlink()
        for name, content in others.items():
            with suppress(FileExistsError, NotADirectoryError, IsADirectoryError):  # a name clash
                if name.partition("/")[0] not in names:
                    self._write(folder / name, content)
        for name, notebook in notebooks.items():
            self._write(folder / f"{name}.ipynb", json.dumps(notebook).encode())

    def save_diagnosis(self, student: str, notebooks: dict[str, Notebook]) -> None:
        """Add what a second run found out about work that has its marks, which stay as they are."""
        for name, record in self.ledger.records(student).items():
            file = self.folder("autograded", student) / f"{name}.ipynb"
            stored, found = json.loads(file.read_bytes()), Record.of(notebooks[name]).exercises
            exercises = {
                key: found[key] if found[key].score == exercise.score else exercise
                for key, exercise in record.exercises.items()
            }
            scheme = self.blueprint.digest
            replace(record, exercises=exercises, undiagnosed=False, scheme=scheme).show_in(stored)
            self._write(file, json.dumps(stored).encode())

    def _write(self, file: Path, content: bytes) -> None:
        write_whole(file, content, 0o664 if self._course.directory.groupshared else 0o444)
