"""When work came in, how late that is, and what it costs. Nothing here writes.

A submission's time lives in its timestamp.txt, which is absent if the time is not known. The
gradebook's timestamp and penalty are copies of what is worked out here, for nbgrader's own tools.
"""

from __future__ import annotations

import logging
from datetime import datetime
from functools import cached_property
from typing import TYPE_CHECKING

from fluidlib.teaching.course import times
from fluidlib.teaching.course.due_dates import DueDates
from fluidlib.teaching.course.receipts import TIMESTAMP, load_receipts, stated_time

if TYPE_CHECKING:
    from nbgrader.api import Gradebook
    from nbgrader.plugins import LateSubmissionPlugin

    from fluidlib.teaching.course.folder import Course


class Lateness:
    """One assignment's due date, extensions and late policy, as they stood when this was made."""

    def __init__(self, course: Course, gradebook: Gradebook, assignment: str) -> None:
        self._course, self._assignment, self._zone = course, assignment, course.zone
        self.dates = DueDates.load(course, gradebook, assignment)
        submissions = gradebook.find_assignment(assignment).submissions
        self.copies = {each.student_id: each.timestamp for each in submissions}
        self.receipts = load_receipts(course, assignment)

    def submitted(self, student: str) -> datetime | None:
        """None where the time is unknown or unreadable."""
        try:
            return self._read(student)
        except ValueError:
            return None

    def fault(self, student: str) -> str | None:
        """A sentence for the instructor, if timestamp.txt cannot be read."""
        try:
            self._read(student)
        except ValueError:
            return f"{TIMESTAMP} holds no date, so lateness was not judged."
        return None

    def seconds(self, student: str) -> float:
        """How late. With no time, the least that is certain: a second if the platform says late."""
        due, submitted = self.dates.of(student), self.submitted(student)
        if due and submitted:
            return times.seconds_between(due, submitted, self._zone)
        receipt = self.receipts.get(student)
        return float(bool(due and due == self.dates.everyone and receipt and receipt.marked_late))

    def penalty(self, student: str, score: float, seconds: float | None = None) -> float | None:
        """What the policy takes from `score`, for the student's own lateness or for `seconds`."""
        late = self.seconds(student) if seconds is None else seconds
        penalty = self._policy.late_submission_penalty(student, score, late) if late else None
        return penalty and min(max(penalty, 0), score)

    @cached_property
    def _policy(self) -> LateSubmissionPlugin:
        from nbgrader.preprocessors import AssignLatePenalties  # slow, and needed only if late

        quiet = logging.Logger("late", logging.ERROR)
        penalties = AssignLatePenalties(config=self._course.config, log=quiet)
        return penalties.plugin_class(parent=penalties, log=quiet)

    def _read(self, student: str) -> datetime | None:
        folder = self._course.folder("submitted", self._assignment, student)
        if not any(folder.glob("*")):  # cleared away after grading
            return self.copies.get(student)
        return stated_time(folder, self.receipts.get(student))
