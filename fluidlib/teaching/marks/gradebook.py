"""One assignment's marks in nbgrader's gradebook.

A submission is written in one transaction, and marks or comments given by hand are never touched.
This uses nbgrader's tables directly: its own methods commit at every cell, and scan the whole
class for each total.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from typing import Any

from nbgrader import api
from sqlalchemy import bindparam, func, insert, select, update

from fluidlib.teaching.course.folder import Course, find_assignment
from fluidlib.teaching.course.records import Mark, Marks, Record, record_in
from fluidlib.teaching.marks.lateness import Lateness

_STUDENT, _SUBMISSION, _NOTEBOOK, _GRADE, _COMMENT = (
    model.__table__
    for model in (
        api.Student,
        api.SubmittedAssignment,
        api.SubmittedNotebook,
        api.Grade,
        api.Comment,
    )
)


@dataclass(frozen=True)
class _Layout:
    """A notebook's cells in the gradebook: names by id."""

    id: str
    graded: dict[str, str]
    commented: dict[str, str]
    points: dict[str, float]


class Ledger:
    def __init__(self, course: Course, gradebook: api.Gradebook, assignment: str) -> None:
        self._course, self._assignment, self._database = course, assignment, gradebook.db
        found = find_assignment(gradebook, assignment)
        self._assignment_id = found.id
        self.lateness = Lateness(course, gradebook, assignment)
        self._layouts = {}
        for notebook in found.notebooks:
            graded = [*notebook.grade_cells, *notebook.task_cells]
            self._layouts[notebook.name] = _Layout(
                notebook.id,
                {cell.id: cell.name for cell in graded},
                {cell.id: cell.name for cell in (*notebook.solution_cells, *notebook.task_cells)},
                {cell.name: cell.max_score for cell in graded},
            )

    @property
    def notebooks(self) -> list[str]:
        return list(self._layouts)

    def points(self, notebook: str) -> dict[str, float]:
        return self._layouts[notebook].points

    def records(self, student: str) -> dict[str, Record]:
        """What grading found, by notebook. One that has not been graded is left out."""
        folder = self._course.folder("autograded", self._assignment, student)
        found = {name: record_in(folder / f"{name}.ipynb") for name in self.notebooks}
        return {name: record for name, record in found.items() if record}

    def has_time_of(self, student: str) -> bool:
        """Whether the gradebook's time of submission is that of the work in submitted/."""
        return self.lateness.submitted(student) in (None, self.lateness.copies.get(student))

    def has_student(self, student: str) -> bool:
        named = select(_STUDENT.c.id).where(func.lower(_STUDENT.c.id) == func.lower(student))
        return self._database.execute(named).first() is not None

    def save(self, student: str, records: dict[str, Record], is_new: bool) -> None:
        """Store automatic scores. With `is_new`, marks given by hand are flagged for review."""
        with self._transaction():
            self._ensure(_STUDENT, id=student)
            submission = self._ensure(
                _SUBMISSION, assignment_id=self._assignment_id, student_id=student
            )
            for name, layout in self._layouts.items():
                notebook = self._ensure(
                    _NOTEBOOK, notebook_id=layout.id, assignment_id=submission.id
                )
                if name in records:
                    self._save_grades(notebook.id, layout, records[name], is_new)
                    self._save_comments(notebook.id, layout, records[name])
            self._copy_lateness(student)

    def copy_lateness(self, students: Iterable[str]) -> None:
        """Copy the time and the penalty into the gradebook, for nbgrader's own tools."""
        with self._transaction():
            for student in students:
                self._copy_lateness(student)

    def all_marks(self, student: str) -> dict[str, Marks]:
        """A student's marks by notebook. One that the gradebook lacks is left out."""
        found = {name: self._marks(student, name) for name in self.notebooks}
        return {name: marks for name, marks in found.items() if marks}

    def _marks(self, student: str, name: str) -> Marks | None:
        layout = self._layouts[name]
        _, notebook = self._locate(student, layout)
        if notebook is None:
            return None
        grades = {}
        for label, row in self._rows(_GRADE, notebook.id, layout.graded).items():
            grades[label] = Mark(
                score=_score(row),
                points=layout.points[label],
                automatic=row.auto_score,
                by_hand=row.manual_score is not None,
                needs_review=bool(row.needs_manual_grade),
                extra_credit=row.extra_credit or 0.0,
            )
        rows = self._rows(_COMMENT, notebook.id, layout.commented)
        comments = {label: row.manual_comment for label, row in rows.items() if row.manual_comment}
        late = self.lateness.seconds(student)
        penalty = self.lateness.penalty(student, sum(mark.score for mark in grades.values()), late)
        return Marks(grades, comments, late, float(penalty or 0))

    @contextmanager
    def _transaction(self) -> Iterator[None]:
        """All or nothing: an unfinished write would keep the gradebook locked for the run."""
        try:
            yield
            self._database.commit()
        except BaseException:
            self._database.rollback()
            raise

    def _save_grades(self, notebook: str, layout: _Layout, record: Record, is_new: bool) -> None:
        scores = {exercise.grade_id: exercise.score for exercise in record.exercises.values()}
        existing = self._rows(_GRADE, notebook, layout.graded)
        added, changed = [], []
        for cell, label in layout.graded.items():
            is_blank = record.problem is not None or label in record.unanswered
            score = scores.get(label, 0.0 if is_blank else None)
            row = existing.get(label)
            if row is not None and row.manual_score is not None:
                needs_review = is_new or row.needs_manual_grade or score != row.auto_score
            else:
                needs_review = score is None
            values = {"auto_score": score, "needs_manual_grade": bool(needs_review)}
            if row is None:
                added.append({"cell_id": cell, "notebook_id": notebook, **values})
            else:
                changed.append({"row": row.id, **values})
        self._write(_GRADE, added, changed)

    def _save_comments(self, notebook: str, layout: _Layout, record: Record) -> None:
        existing = self._rows(_COMMENT, notebook, layout.commented)
        added, changed = [], []
        for cell, label in layout.commented.items():
            values = {"auto_comment": "No response." if label in record.unanswered else None}
            if label in existing:
                changed.append({"row": existing[label].id, **values})
            else:
                added.append({"cell_id": cell, "notebook_id": notebook, **values})
        self._write(_COMMENT, added, changed)

    def _copy_lateness(self, student: str) -> None:
        submitted, late = self.lateness.submitted(student), self.lateness.seconds(student)
        for layout in self._layouts.values():
            submission, notebook = self._locate(student, layout)
            if notebook is None:
                continue
            if submitted != submission.timestamp:
                self._update(_SUBMISSION, [{"row": submission.id, "timestamp": submitted}])
            grades = self._rows(_GRADE, notebook.id, layout.graded).values() if late else ()
            penalty = self.lateness.penalty(student, sum(map(_score, grades)), late)
            if penalty != notebook.late_submission_penalty:
                self._update(_NOTEBOOK, [{"row": notebook.id, "late_submission_penalty": penalty}])

    def _locate(self, student: str, layout: _Layout) -> tuple[Any, Any]:
        submission = self._find(_SUBMISSION, assignment_id=self._assignment_id, student_id=student)
        if submission is None:
            return None, None
        return submission, self._find(_NOTEBOOK, notebook_id=layout.id, assignment_id=submission.id)

    def _find(self, table: Any, **key: str) -> Any:
        return self._database.execute(_matching(table, *key), key).first()

    def _ensure(self, table: Any, **key: str) -> Any:
        if (row := self._find(table, **key)) is None:
            self._database.execute(insert(table), key)
        return row or self._find(table, **key)

    def _rows(self, table: Any, notebook: str, cells: dict[str, str]) -> dict[str, Any]:
        found = self._database.execute(_of_cells(table, *cells), {"notebook_id": notebook})
        rows = {row.cell_id: row for row in found}
        return {label: rows[cell] for cell, label in cells.items() if cell in rows}

    def _write(self, table: Any, added: list[dict], changed: list[dict]) -> None:
        if added:
            self._database.execute(insert(table), added)
        if changed:
            self._update(table, changed)

    def _update(self, table: Any, rows: list[dict]) -> None:
        self._database.execute(update(table).where(table.c.id == bindparam("row")), rows)


@cache  # building a query takes longer than running it
def _matching(table: Any, *columns: str) -> Any:
    return select(table).where(*(table.c[name] == bindparam(name) for name in columns))


@cache
def _of_cells(table: Any, *cells: str) -> Any:
    """Naming the cells lets the database use its index, which begins with the cell."""
    return _matching(table, "notebook_id").where(table.c.cell_id.in_(cells))


def _score(grade: Any) -> float:
    given = grade.auto_score if grade.manual_score is None else grade.manual_score
    return 0.0 if given is None else given + (grade.extra_credit or 0.0)
