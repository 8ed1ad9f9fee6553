"""Formgrader's totals and `nbgrader export`, read from the standings.

Formgrader has no setting for this. So `install` gives its handlers a subclass of nbgrader's API,
and a step after each request that changes a mark, a comment or a date.
"""

import csv
import io
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from nbgrader.api import Gradebook
from nbgrader.apps.api import NbGraderAPI
from nbgrader.plugins import CsvExportPlugin
from tornado.web import HTTPError

from fluidlib.errors import CourseError
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.folder import MARKER, Course
from fluidlib.teaching.course.students import fold
from fluidlib.teaching.marks.deadlines import set_due_date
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
        return [self._shown(row, standings.get(fold(row["student"]))) for row in rows]

    def get_submission(self, assignment_id: str, student_id: str, *rest: Any, **named: Any) -> Any:
        self._names_only = True
        row = super().get_submission(assignment_id, student_id, *rest, **named)
        if not (row and row["autograded"]):
            return row
        return self._shown(row, self._standings(assignment_id, student_id).get(fold(student_id)))

    def get_students(self) -> list[Row]:
        rows = super().get_students()
        return rows if self._names_only else self._with_totals(rows)

    def get_student(self, student_id: str, *rest: Any, **named: Any) -> Any:
        row = super().get_student(student_id, *rest, **named)
        return row and self._with_totals([row], student_id)[0]

    def _with_totals(self, rows: list[Row], *only: str) -> list[Row]:
        if not self._course:
            return rows
        totals: dict[str, float] = defaultdict(float)
        for name in self._course.handed_in():
            for login, standing in self._standings(name, *only).items():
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

    def _shown(self, row: Row, standing: Standing | None) -> Row:
        if not (self._course and row["autograded"]):
            return row
        if standing is None:  # it cannot be worked out, as with a faulty plan
            return row | {"score": 0.0, "autograded": False}
        return row | {
            "score": standing.mark,
            "autograded": standing.is_graded,
            "needs_manual_grade": row["needs_manual_grade"] or standing.status is Status.HELD,
        }


def install() -> None:
    from nbgrader.server_extensions.formgrader import apihandlers, base

    if base.NbGraderAPI is not StandingAPI:  # the configuration is read again at each request
        base.NbGraderAPI = StandingAPI
        _surround_put(apihandlers.GradeHandler, partial(_marking, Gradebook.find_grade_by_id))
        _surround_put(apihandlers.CommentHandler, partial(_marking, Gradebook.find_comment_by_id))
        _surround_put(apihandlers.AssignmentHandler, _dating)


def _surround_put(kind: Any, step: Callable[[Any, str], AbstractContextManager[None]]) -> None:
    """The reply waits for `step`, so whoever has it may rely on the pages and penalties."""
    own_put = kind.put

    def put(handler: Any, key: str) -> None:
        is_ours = handler.current_user and Path(handler.coursedir.root, MARKER).is_file()
        with step(handler, key) if is_ours else nullcontext():
            own_put(handler, key)

    kind.put = put


@contextmanager
def _marking(find: Callable[[Gradebook, str], Any], handler: Any, key: str) -> Iterator[None]:
    yield
    row = find(handler.gradebook, key)
    try:
        renew_assignment(Course.open(handler.coursedir.root), row.assignment.name, [row.student.id])
    except CourseError as error:  # the mark is stored all the same
        handler.log.warning("%s", error)


@contextmanager
def _dating(handler: Any, name: str) -> Iterator[None]:
    """A date that is changed here goes where `fluidlib due` would put it, which may be the plan."""
    book = handler.gradebook
    row = next((row for row in book.assignments if row.name == name.strip()), None)
    if row is None:
        yield
        return
    book.db.refresh(row)
    before = row.duedate
    yield
    given, row.duedate = row.duedate, before
    book.db.commit()
    try:
        course = Course.open(handler.coursedir.root)
        if given != before:
            set_due_date(course, row.name, given)
        renew(course, [row.name])
    except CourseError as error:
        raise HTTPError(400, "%s", error) from None


class Export(CsvExportPlugin):
    """nbgrader's own columns. The score is blank where the mark is held or out of date."""

    def export(self, gradebook: Gradebook) -> None:
        course, names = Course.of_nbgrader(self), list(map(str, self.assignment))
        names = [row.name for row in gradebook.assignments if not names or row.name in names]
        known, rows = {*course.assignments(), *course.handed_in()}, list[list[Any]]()
        for name in filter(known.__contains__, names):
            try:
                results = class_results(course, name, list(map(str, self.student)) or None)
            except CourseError as error:
                raise SystemExit(f"fluidlib: {error}") from None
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
