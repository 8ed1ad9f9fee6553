"""`fluidlib settle`: release marks that were held for the instructor's decision."""

from collections.abc import Iterable
from datetime import datetime

from fluidlib.errors import CourseError
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.receipts import state_time
from fluidlib.teaching.course.roster import find_student
from fluidlib.teaching.marks.standing import Register, Standing, Status, class_results


def settle(
    course: Course, name: str, who: Iterable[str] | None, submitted: datetime | None = None
) -> list[Standing]:
    """Accept the marks of `who` as they stand, or with None all that are held.

    `submitted` is when their work came in. Returns where they now stand.
    """
    with course.lock():
        results = class_results(course, name)
        chosen = results.having(Status.HELD)
        if who is not None:
            logins = {find_student(course, each, name) for each in who}
            chosen = [each for each in results.standings if each.student.login in logins]
        for each in chosen:
            if not each.is_graded:
                raise CourseError(
                    f"{each.student.login} is {each.status} in {name}, so has no mark to settle."
                )
        with course.gradebook() as gradebook:
            holds = Register(course, gradebook, name).holds
        for each in chosen:
            if submitted:
                state_time(course.folder("submitted", name, each.account), submitted)
            holds.settle(each.account, each.record, each.doubts)
        holds.save()
        students = {each.student for each in chosen}
        return [each for each in class_results(course, name).standings if each.student in students]
