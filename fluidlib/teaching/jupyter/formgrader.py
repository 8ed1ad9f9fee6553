"""Formgrader's totals and `nbgrader export`, read from the standings.

Formgrader has no setting for this. So `install` gives its handlers a subclass of nbgrader's API,
and a step after each request that changes a mark, a comment or a date.
"""

import csv
import io
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

from nbgrader.api import Gradebook
from nbgrader.apps.api import NbGraderAPI
from nbgrader.plugins import CsvExportPlugin

from fluidlib.errors import CourseError
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.folder import MARKER, Course
from fluidlib.teaching.course.students import fold
from fluidlib.teaching.marks.standing import Results, Standing, Status, class_results
from fluidlib.teaching.returns.export import held_lines
from fluidlib.teaching.returns.mark_sheets import as_text
from fluidlib.teaching.returns.renewal import renew, renew_assignment

Row = dict[str, Any]
_COLUMNS = [
    *("assignment", "duedate", "timestamp", "student_id", "last_name", "first_name", "email"),
    *("raw_score", "late_submission_penalty", "score", "max_score"),
]


class StandingAPI(NbGraderAPI):
    """A total is after its late penalty. A stale mark shows as not autograded, and a held one as
    needing a person."""

    _names_only = False  # nbgrader lists the students for their names, once for each submission

    def get_submissions(self, assignment_id: str) -> list[Row]:
        self._names_only = True
        rows = super().get_submissions(assignment_id)
        standings = self._standings(assignment_id)
        return [_shown(row, standings.get(fold(row["student"]))) for row in rows]

    def get_submission(self, assignment_id: str, student_id: str, *rest: Any, **named: Any) -> Any:
        self._names_only = True
        row = super().get_submission(assignment_id, student_id, *rest, **named)
        if not (row and row["autograded"]):
            return row
        return _shown(row, self._standings(assignment_id, student_id).get(fold(student_id)))

    def get_students(self) -> list[Row]:
        rows = super().get_students()
        if self._names_only or not self._course:
            return rows
        totals: dict[str, float] = defaultdict(float)
        for name in self._course.handed_in():
            for login, standing in self._standings(name).items():
                totals[login] += standing.mark
        return [row | {"score": totals[fold(row["id"])]} for row in rows]

    @cached_property
    def _course(self) -> Course | None:
        return Course.of_nbgrader(self) if Path(self.coursedir.root, MARKER).is_file() else None

    def _standings(self, assignment: str, *only: str) -> dict[str, Standing]:
        try:
            course = self._course
            return class_results(course, assignment, only or None).by_login() if course else {}
        except CourseError as error:
            self.log.warning("%s", error)
            return {}


def _shown(row: Row, standing: Standing | None) -> Row:
    if standing is None or not row["autograded"]:
        return row
    return row | {
        "score": standing.mark,
        "autograded": standing.is_graded,
        "needs_manual_grade": row["needs_manual_grade"] or standing.status is Status.HELD,
    }


def install() -> None:
    from nbgrader.server_extensions.formgrader import apihandlers, base

    base.NbGraderAPI = StandingAPI
    for handler in ("GradeHandler", "CommentHandler", "AssignmentHandler"):
        getattr(apihandlers, handler).write = _renew_and_write


def _renew_and_write(handler: Any, reply: Any) -> None:
    """The reply waits, so that whoever has it may rely on the pages and penalties."""
    root = Path(handler.coursedir.root)
    if handler.request.method == "PUT" and (root / MARKER).is_file():
        (key,), kind, book = handler.path_args, type(handler).__name__, handler.gradebook
        try:
            if kind == "AssignmentHandler":
                renew(Course.open(root), [key])
            else:
                row = (
                    book.find_grade_by_id if kind == "GradeHandler" else book.find_comment_by_id
                )(key)
                renew_assignment(Course.open(root), row.assignment.name, [row.student.id])
        except CourseError as error:
            handler.log.warning("%s", error)
    super(type(handler), handler).write(reply)


class Export(CsvExportPlugin):
    """nbgrader's own columns. The score is blank where the mark is held or out of date."""

    def export(self, gradebook: Gradebook) -> None:
        course, names = Course.of_nbgrader(self), list(map(str, self.assignment))
        names = [row.name for row in gradebook.assignments if not names or row.name in names]
        known, rows = {*course.assignments(), *course.handed_in()}, list[list[Any]]()
        for name in filter(known.__contains__, names):
            results = class_results(course, name, list(map(str, self.student)) or None)
            rows += self._rows(results)
            for line in held_lines(results):
                self.log.warning("%s", line)
        self.log.info("Exporting grades to %s", self.to or "grades.csv")
        text = io.StringIO()
        table = [_COLUMNS, *([as_text(v) if isinstance(v, str) else v for v in r] for r in rows)]
        csv.writer(text, lineterminator="\n").writerows(table)
        write_whole(Path(self.to or "grades.csv"), text.getvalue().encode())

    def _rows(self, results: Results) -> Iterator[list[Any]]:
        for each in results.standings:
            who, is_withheld = each.student, each.account and not each.may_be_sent
            yield [
                *(results.assignment, str(results.due or ""), str(each.submitted or "")),
                *(who.login, who.last_name, who.first_name, who.email),
                *(
                    None if is_withheld else float(n)
                    for n in (each.earned, each.penalty, each.mark)
                ),
                float(results.out_of),
            ]
