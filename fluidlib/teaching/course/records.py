"""What grading found in one submission. It is kept in the autograded notebook's metadata."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fluidlib.teaching.course.cells import Notebook, checked_function, grade_id, is_test
from fluidlib.teaching.course.doubts import Doubt, doubts_from

if TYPE_CHECKING:
    from fluidlib.teaching.course.folder import Course

_VERSION = 3


@dataclass(frozen=True)
class ExerciseRecord:
    """One automatic test. Marks given by hand and late penalties are in the gradebook only."""

    name: str  # the function, or the grade_id of an ordinary assert cell
    grade_id: str
    score: float
    points: float
    finding: str  # the verdict's, or: syntax, lacking, stopped, not run, passed, failed
    mistake: str | None = None  # the known mistake that the answer matches
    hint: str | None = None
    section: str | None = None  # the part of the lesson to read again
    explanation: str = ""  # what the student is told
    line: int | None = None  # of the fault, counting from 1 in the answer's cell
    quoted: str | None = None  # the text of that line
    source: str | None = None  # the cell that holds a wrong function
    fingerprint: str | None = None  # equal for answers that are wrong in the same way


@dataclass(frozen=True)
class Record:
    """The findings on a notebook. Any text in it may quote a student, so escape it."""

    exercises: dict[str, ExerciseRecord] = field(default_factory=dict)
    repairs: list[str] = field(default_factory=list)  # what was mended before the notebook ran
    stops: list[str] = field(default_factory=list)  # cells that hung, crashed or broke a limit
    problem: str | None = None  # why nothing could be graded
    unanswered: list[str] = field(default_factory=list)  # grade_ids of answer cells left blank
    doubts: list[Doubt] = field(default_factory=list)  # each reason why the mark rests on a guess
    written: dict[str, str] = field(default_factory=dict)  # answers to mark, as text, by grade_id
    pictured: list[str] = field(default_factory=list)  # those with a picture or a document too
    file: str = ""  # the submitted notebook that was graded
    undiagnosed: bool = False  # whether wrong code has yet to be searched for its fault
    isolated: bool = False
    submission: str = ""  # a digest of the submitted files
    scheme: str = ""  # of all that they were graded against, hints and wording included
    rules: str = ""  # of that part which can move a score. Formats 1 and 2 have none
    limits: str = ""  # of the sandbox's limits

    @property
    def notes(self) -> list[str]:
        """All that the instructor should be told."""
        notes = filter(None, [self.problem, *map(str, self.doubts), *self.stops, *self.repairs])
        return list(dict.fromkeys(notes))

    def show_in(self, notebook: Notebook) -> None:
        """Store this, with outputs for Formgrader that earn the same score by nbgrader's rule."""
        found = {exercise.grade_id: exercise for exercise in self.exercises.values()}
        for cell in filter(is_test, notebook["cells"]):
            if checked_function(cell) or self.problem:
                exercise = found[str(grade_id(cell))]
                score = {"data": {"text/plain": f"{exercise.score:g}"}, "metadata": {}}
                cell["outputs"] = [
                    {
                        "output_type": "stream",
                        "name": "stdout",
                        "text": exercise.explanation + "\n",
                    },
                    {"output_type": "execute_result", "execution_count": None, **score},
                ]
        self.store(notebook)

    def store(self, notebook: Notebook) -> None:
        notebook["metadata"]["fluidlib"] = {"version": _VERSION, **asdict(self)}

    @classmethod
    def of(cls, notebook: Notebook) -> Record:
        stored = notebook["metadata"].get("fluidlib", {})
        exercises = {
            name: ExerciseRecord(**_known(ExerciseRecord, exercise))
            for name, exercise in stored.get("exercises", {}).items()
        }
        doubts = doubts_from(stored.get("doubts", ()), stored.get("problem"))
        return cls(**_known(cls, {**stored, "exercises": exercises, "doubts": doubts}))


@dataclass(frozen=True)
class Mark:
    """One graded cell, as the gradebook has it now."""

    score: float
    points: float
    automatic: float | None
    by_hand: bool
    needs_review: bool
    extra_credit: float = 0.0  # which `score` includes

    @property
    def is_pending(self) -> bool:
        return self.automatic is None and not self.by_hand


@dataclass(frozen=True)
class Marks:
    """One notebook's marks and comments by grade_id, as the gradebook has them now."""

    grades: dict[str, Mark]
    comments: dict[str, str]
    seconds_late: float
    late_penalty: float

    @property
    def earned(self) -> float:
        return sum(mark.score for mark in self.grades.values())

    @property
    def score(self) -> float:
        return max(0.0, self.earned - self.late_penalty)

    @property
    def points(self) -> float:
        return sum(mark.points for mark in self.grades.values())

    def agree_with(self, record: Record) -> bool:
        """Whether the gradebook holds the record's scores, as it may not after a killed run."""
        stored = {label: mark.automatic for label, mark in self.grades.items()}
        return all(stored.get(each.grade_id) == each.score for each in record.exercises.values())


def read_record(course: Course, assignment: str, student: str) -> Record | None:
    """A student's record for an assignment, over all its notebooks. None if not yet graded."""
    files = sorted(course.folder("autograded", assignment, student).glob("*.ipynb"))
    return joined([record for file in files if (record := record_in(file))])


def joined(records: list[Record]) -> Record | None:
    if len(records) <= 1:
        return records[0] if records else None
    return Record(
        exercises={name: found for record in records for name, found in record.exercises.items()},
        repairs=[note for record in records for note in record.repairs],
        stops=[note for record in records for note in record.stops],
        problem=" ".join(record.problem for record in records if record.problem) or None,
        unanswered=[name for record in records for name in record.unanswered],
        doubts=[note for record in records for note in record.doubts],
        written={label: text for record in records for label, text in record.written.items()},
        pictured=[label for record in records for label in record.pictured],
        isolated=all(record.isolated for record in records),
        submission=records[0].submission,
    )


def record_in(file: Path) -> Record | None:
    """The record in one autograded notebook. None unless fluidlib finished grading it."""
    try:
        record = Record.of(json.loads(file.read_bytes()))
    except (OSError, ValueError, KeyError, TypeError):
        return None
    return record if record.scheme else None


def _known(kind: type, stored: dict[str, Any]) -> dict[str, Any]:
    """Leave out what a later release may add."""
    return {each.name: stored[each.name] for each in fields(kind) if each.name in stored}
