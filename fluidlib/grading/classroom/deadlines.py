"""Due dates, extensions and the late policy, kept in nbgrader's gradebook and configuration."""

import math
from datetime import datetime, timedelta
from pathlib import Path

from nbgrader.api import Assignment, Gradebook, MissingEntry, SubmittedAssignment
from nbgrader.plugins import LateSubmissionPlugin
from nbgrader.utils import parse_utc
from traitlets import Float

from fluidlib.errors import CourseError
from fluidlib.grading.classroom.receipts import TIMESTAMP, load_receipts, save_receipts
from fluidlib.grading.classroom.settings import set_options
from fluidlib.grading.course import Course
from fluidlib.grading.marks import Ledger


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
        "AssignLatePenalties.plugin_class": f"{__name__}.{DailyPenalty.__name__}",
        "DailyPenalty.percent_per_day": percent_per_day,
        "DailyPenalty.grace_minutes": grace_minutes,
    }
    with course.lock():
        course = set_options(course, policy)
        for name in course.assignments():
            if course.students("submitted", name):
                settle(course, name)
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
        settle(course, name)


def extend(course: Course, name: str, login: str, until: datetime | None) -> None:
    """Give one student a later due date, or with None take it away."""
    with course.lock():
        with course.gradebook() as gradebook:
            due = find_assignment(gradebook, name).duedate
            if until and not (due and until > due):
                raise CourseError(
                    f"An extension must end after the due date. See `fluidlib due {name}`."
                )
            try:
                submission = gradebook.find_submission(name, login)
            except MissingEntry:
                raise CourseError(
                    f"{login} has no graded {name}, and nbgrader keeps an extension with the "
                    "graded work. Check the login, or give the extension after `fluidlib grade`."
                ) from None
            submission.extension = _extension(due, until)
            gradebook.db.commit()
        settle(course, name)


def settle(course: Course, name: str) -> None:
    """Bring timestamps and penalties up to date with the due date, the policy and hand marking.

    nbgrader works a penalty out only while it autogrades, which is before any written answer
    has its mark.
    """
    with course.lock(), course.gradebook() as gradebook:
        assignment = find_assignment(gradebook, name)
        _restamp(course, assignment)
        logins = [submission.student_id for submission in assignment.submissions]
        gradebook.db.commit()
        ledger = Ledger(gradebook, name, course.config)
        for login in logins:
            ledger.settle_penalties(login)


def find_assignment(gradebook: Gradebook, name: str) -> Assignment:
    try:
        return gradebook.find_assignment(name)
    except MissingEntry:
        raise CourseError(f"{name} is not in the gradebook yet. Run `fluidlib build`.") from None


def timestamp_in(folder: Path) -> datetime | None:
    path = folder / TIMESTAMP
    try:
        text = path.read_text(encoding="utf-8").strip() if path.is_file() else ""
        return parse_utc(text) if text else None
    except (ValueError, OverflowError):
        raise CourseError(f"Correct {path}. Write it as 2027-02-12 17:00:00 UTC.") from None


def _extension(due: datetime | None, until: datetime | None) -> timedelta | None:
    return until - due if due and until and until > due else None


def _restamp(course: Course, assignment: Assignment) -> None:
    """Rewrite the timestamps that `collect` made, since a guessed one follows the due date."""
    receipts = load_receipts(course, assignment.name)
    rows: dict[str, SubmittedAssignment] = {row.student_id: row for row in assignment.submissions}
    folders = {login: course.folder("submitted", assignment.name, login) for login in receipts}
    ours = {login: each for login, each in receipts.items() if each.describes(folders[login])}
    due = assignment.duedate
    if outdated := [login for login, each in ours.items() if each.stamp != each.stamp_for(due)]:
        try:
            for login in outdated:
                ours[login].write_stamp(folders[login], due)
        finally:
            save_receipts(course, assignment.name, receipts)
    for login in ours.keys() & rows.keys():
        rows[login].timestamp = parse_utc(ours[login].stamp)
