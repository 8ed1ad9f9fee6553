"""When an assignment is due: by the plan if it is in one, and otherwise by the gradebook."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime
from typing import TYPE_CHECKING

from fluidlib.teaching.course.folder import Course, find_assignment
from fluidlib.teaching.course.plan import load_plan
from fluidlib.teaching.course.students import fold

if TYPE_CHECKING:
    from nbgrader.api import Gradebook


@dataclass(frozen=True)
class DueDates:
    """The class's date, and the end of each extension that goes beyond it, by login."""

    everyone: datetime | None
    extensions: dict[str, datetime]

    @classmethod
    def load(cls, course: Course, gradebook: Gradebook, assignment: str) -> DueDates:
        row, plan = find_assignment(gradebook, assignment), load_plan(course)
        is_planned = plan and assignment in plan.assignments
        due = plan.assignments[assignment].due if plan and is_planned else row.duedate
        # nbgrader counts an extension from its own copy of the date.
        given = (each for each in row.submissions if each.extension and row.duedate)
        ends = sorted((each.student_id, row.duedate + each.extension) for each in given)
        return cls(due, {login: end for login, end in ends if due and end > due})

    def of(self, student: str) -> datetime | None:
        ends = (end for login, end in self.extensions.items() if fold(login) == fold(student))
        return next(ends, self.everyone)

    def copy_to(self, gradebook: Gradebook, assignment: str) -> list[str]:
        """Store these dates, and return the logins of those who thereby lose an extension."""
        row, ended = find_assignment(gradebook, assignment), []
        for each in row.submissions:
            end = self.extensions.get(each.student_id)
            if end and self.everyone:
                each.extension = end - self.everyone
            elif row.duedate and each.extension:
                each.extension = None
                ended.append(each.student_id)
        row.duedate = self.everyone
        gradebook.db.commit()
        return ended
