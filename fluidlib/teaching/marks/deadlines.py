"""Due dates, extensions and the late policy, kept in nbgrader's gradebook and configuration."""

import math
from datetime import datetime, timedelta

from nbgrader.api import Assignment, Gradebook, MissingEntry
from nbgrader.plugins import LateSubmissionPlugin
from traitlets import Float

from fluidlib.errors import CourseError
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.roster import find_student
from fluidlib.teaching.course.settings import set_options
from fluidlib.teaching.course.students import same_login
from fluidlib.teaching.marks.gradebook import Ledger


class DailyPenalty(LateSubmissionPlugin):
    """Takes a share of the points earned for each day, or part of a day, that work is late."""

    percent_per_day = Float(10, min=0, max=100, help="The share lost a day.").tag(config=True)
    grace_minutes = Float(0, min=0, help="Lateness that is not counted.").tag(config=True)

    def late_submission_penalty(
        self, student_id: str, score: float, total_seconds_late: float
    ) -> float:
        days = math.ceil(max(0, total_seconds_late - 60 * self.grace_minutes) / 86_400)
        return score * min(1, days * self.percent_per_day / 100)


def set_late_policy(course: Course, percent_per_day: float, grace_minutes: float) -> Course:
    """Write `DailyPenalty` into nbgrader_config.py and apply it. Returns the course reopened."""
    if not (0 <= percent_per_day <= 100 and 0 <= grace_minutes < math.inf):
        raise CourseError("Give a percentage from 0 to 100, and 0 or more minutes of grace.")
    policy: dict[str, str | float] = {
        "AssignLatePenalties.plugin_class": "fluidlib.grading.plugins.DailyPenalty",
        "DailyPenalty.percent_per_day": percent_per_day,
        "DailyPenalty.grace_minutes": grace_minutes,
    }
    with course.lock():
        course = set_options(course, policy)
        _copy_all(course)
    return course


def due_dates(course: Course) -> dict[str, datetime | None]:
    with course.gradebook() as gradebook:
        dates = {row.name: row.duedate for row in gradebook.assignments}
    return {name: dates.get(name) for name in course.assignments()}


def set_due_date(course: Course, name: str, due: datetime | None) -> None:
    """Set or remove a due date. Extensions keep their own end where that is still later."""
    with course.lock():
        with course.gradebook() as gradebook:
            assignment = find_assignment(gradebook, name)
            for submission in assignment.submissions:
                if submission.extension and assignment.duedate:
                    submission.extension = _extension(due, submission.duedate)
            assignment.duedate = due
            gradebook.db.commit()
        copy_to_gradebook(course, name)


def extend(course: Course, name: str, who: str, until: datetime | None) -> str:
    """Give one student a later due date, or with None take it away. Returns their login.

    nbgrader keeps an extension with the submission, so one with no marks is made if need be.
    """
    with course.lock():
        login = find_student(course, who, name)
        with course.gradebook() as gradebook:
            assignment = find_assignment(gradebook, name)
            due = assignment.duedate
            if until and not (due and until > due):
                raise CourseError(
                    f"An extension must end after the due date. See `fluidlib due {name}`."
                )
            rows = [s for s in assignment.submissions if same_login(s.student_id, login)]
            if until and not rows:
                gradebook.update_or_create_student(login)
                with gradebook.db.no_autoflush:  # or nbgrader warns of its own half-made rows
                    rows = [gradebook.add_submission(name, login)]
            for submission in rows:
                submission.extension = _extension(due, until)
            gradebook.db.commit()
        copy_to_gradebook(course, name)
    return login


def extensions(course: Course, name: str) -> dict[str, datetime]:
    with course.gradebook() as gradebook:
        row = find_assignment(gradebook, name)
        given = [each for each in row.submissions if each.extension and row.duedate]
        return dict(sorted((each.student_id, each.duedate) for each in given))


def remember_zone(course: Course, zone: str) -> Course:
    """Make `zone` that of the course's clocks. Returns the course reopened."""
    with course.lock():
        course = set_options(course, {"Course.timezone": zone})
        _copy_all(course)
    return course


def copy_to_gradebook(course: Course, name: str) -> None:
    """Renew the times and penalties that Formgrader and `nbgrader export` show."""
    with course.lock(), course.gradebook() as gradebook:
        logins = [each.student_id for each in find_assignment(gradebook, name).submissions]
        ledger = Ledger(course, gradebook, name)
        for login in logins:
            ledger.settle_penalties(login)


def _copy_all(course: Course) -> None:
    for name in course.assignments():
        if course.students("submitted", name):
            copy_to_gradebook(course, name)


def find_assignment(gradebook: Gradebook, name: str) -> Assignment:
    try:
        return gradebook.find_assignment(name)
    except MissingEntry:
        raise CourseError(f"{name} is not in the gradebook yet. Run `fluidlib build`.") from None


def _extension(due: datetime | None, until: datetime | None) -> timedelta | None:
    return until - due if due and until and until > due else None
