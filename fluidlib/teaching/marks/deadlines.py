"""Due dates, extensions and the late policy, as the instructor sets them."""

import math
from datetime import datetime, timedelta

from nbgrader.plugins import LateSubmissionPlugin
from traitlets import Float

from fluidlib.errors import CourseError
from fluidlib.teaching.course.due_dates import DueDates
from fluidlib.teaching.course.folder import Course, find_assignment
from fluidlib.teaching.course.plan import Plan, load_plan, save_plan, set_due, with_due_dates
from fluidlib.teaching.course.roster import find_student
from fluidlib.teaching.course.settings import set_options
from fluidlib.teaching.course.students import same_login
from fluidlib.teaching.course.times import moved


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
    """Write `DailyPenalty` into nbgrader_config.py. Returns the course reopened."""
    if not (0 <= percent_per_day <= 100 and 0 <= grace_minutes < math.inf):
        raise CourseError("Give a percentage from 0 to 100, and 0 or more minutes of grace.")
    policy: dict[str, str | float] = {
        "AssignLatePenalties.plugin_class": "fluidlib.grading.plugins.DailyPenalty",
        "DailyPenalty.percent_per_day": percent_per_day,
        "DailyPenalty.grace_minutes": grace_minutes,
    }
    return set_options(course, policy)


def set_zone(course: Course, zone: str) -> Course:
    """Change the course's clocks, and move no due date. Returns the course reopened."""
    with course.lock():
        plan, changed = load_plan(course), set_options(course, {"Course.timezone": zone})
        if plan:
            dates = {name: each.due for name, each in plan.assignments.items() if each.due}
            save_plan(changed, with_due_dates(plan, dates, changed.zone))
    return changed


def due_dates(course: Course, names: list[str]) -> dict[str, DueDates]:
    with course.gradebook() as gradebook:
        known = {row.name for row in gradebook.assignments}
        return {
            name: DueDates.load(course, gradebook, name) if name in known else DueDates(None, {})
            for name in names
        }


def set_due_date(course: Course, name: str, due: datetime | None) -> None:
    """Set or remove a due date. Extensions keep their own end where that is still later."""
    with course.lock(), course.gradebook() as gradebook:
        ends = DueDates.load(course, gradebook, name).extensions
        if (plan := load_plan(course)) and name in plan.assignments:
            set_due(course, name, due)
        kept = {login: end for login, end in ends.items() if due and end > due}
        DueDates(due, kept).copy_to(gradebook, name)


def move_dates(course: Course, text: str) -> Plan:
    """Make `text` the plan. An extension moves as far as the due date that it extends."""
    with course.lock():
        before = load_plan(course)
        old = due_dates(course, list(before.assignments)) if before else {}
        plan = save_plan(course, text)
        with course.gradebook() as gradebook:
            for name, dates in old.items():
                if dates.extensions and dates.everyone and (due := plan.assignments[name].due):
                    by = timedelta(round((due - dates.everyone) / timedelta(1)))
                    ends = {
                        who: moved(end, by, course.zone) for who, end in dates.extensions.items()
                    }
                    DueDates(due, ends).copy_to(gradebook, name)
    return plan


def extend(course: Course, name: str, who: str, until: datetime | None) -> str:
    """Give one student a later due date, or with None take it away. Returns their login.

    nbgrader keeps an extension with the submission, so one with no marks is made if need be.
    """
    with course.lock():
        login = find_student(course, who, name)
        with course.gradebook() as gradebook:
            DueDates.load(course, gradebook, name).copy_to(gradebook, name)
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
                submission.extension = until and until - due
            gradebook.db.commit()
    return login
