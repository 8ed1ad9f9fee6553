"""The one path from a submission to its stored marks, for `fluidlib grade` and nbgrader alike.

A submission's marks are committed first, and its notebook is then replaced whole. It counts as
graded only when the two agree, so a run killed at any moment is finished by the next.
"""

from __future__ import annotations

import json
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from fluidlib.teaching.course.cells import Notebook
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.records import Marks, Record, record_in
from fluidlib.teaching.intake.submission import RECEIPTS, Submission
from fluidlib.teaching.marks.judging import Job
from fluidlib.teaching.release.blueprint import Blueprint
from fluidlib.teaching.returns.feedback import Page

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


class Grader:
    """One assignment of a course. With `diagnose`, its jobs also look for faults in wrong code."""

    def __init__(
        self, course: Course, gradebook: Gradebook, assignment: str, diagnose: bool
    ) -> None:
        from fluidlib.teaching.marks.gradebook import Ledger  # which imports nbgrader

        self._course, self._gradebook, self._assignment = course, gradebook, assignment
        self._diagnose = diagnose
        self.ledger = Ledger(course, gradebook, assignment)

    @cached_property
    def blueprint(self) -> Blueprint:
        return Blueprint.load(self._course, self._assignment, self._gradebook, self._diagnose)

    def folder(self, step: str, student: str) -> Path:
        return self._course.folder(step, self._assignment, student)

    def job(self, student: str) -> Job:
        folder, ignore = self.folder("submitted", student), self._course.directory.ignore
        submission = Submission.read(folder, self.blueprint.settings, ignore)
        return Job(student, submission, self.blueprint)

    def records(self, student: str) -> dict[str, Record]:
        """What is stored, by notebook. One that has not been graded is left out."""
        folder = self.folder("autograded", student)
        found = {name: record_in(folder / f"{name}.ipynb") for name in self.ledger.notebooks}
        return {name: record for name, record in found.items() if record}

    def is_current(self, student: str, records: dict[str, Record]) -> bool:
        """Whether `records` are of this work under this scheme, and the gradebook has them."""
        if records.keys() != self.blueprint.handouts.keys():
            return False
        submission, folder = self.job(student).submission, self.folder("autograded", student)
        for name, record in records.items():
            if (record.scheme, record.submission) != (self.blueprint.digest, submission.digest()):
                return False
            marks = self.ledger.marks(student, name)
            if not (marks and marks.agree_with(record)):
                return False
        kept = {name: folder / name for name in RECEIPTS if (folder / name).is_file()}
        return all(
            submission.files.get(name, b"") == (kept[name].read_bytes() if name in kept else b"")
            for name in RECEIPTS
        )

    def save_marks(
        self, student: str, records: dict[str, Record], earlier: dict[str, Record]
    ) -> Change | None:
        """Commit the scores of `records`, which replace `earlier`, and say what that changed."""
        is_new = any(
            name not in earlier or earlier[name].submission != record.submission
            for name, record in records.items()
        )
        before = self._marks(student)
        self.ledger.save(student, records, is_new)
        if not before:
            return None
        after = self._marks(student)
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
        for name, record in self.records(student).items():
            file = self.folder("autograded", student) / f"{name}.ipynb"
            stored, found = json.loads(file.read_bytes()), Record.of(notebooks[name]).exercises
            exercises = {
                key: found[key] if found[key].score == exercise.score else exercise
                for key, exercise in record.exercises.items()
            }
            replace(record, exercises=exercises, undiagnosed=False).show_in(stored)
            self._write(file, json.dumps(stored).encode())

    def page(self, student: str, name: str) -> Page | None:
        """The feedback on one notebook, or None if it has no marks."""
        marks = self.ledger.marks(student, name)
        file = self.folder("autograded", student) / f"{name}.ipynb"
        return Page(student, file, marks) if marks else None

    def _marks(self, student: str) -> dict[str, Marks]:
        found = {name: self.ledger.marks(student, name) for name in self.ledger.notebooks}
        return {name: marks for name, marks in found.items() if marks}

    def _write(self, file: Path, content: bytes) -> None:
        write_whole(file, content, 0o664 if self._course.directory.groupshared else 0o444)
