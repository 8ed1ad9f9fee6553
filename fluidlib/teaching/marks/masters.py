"""Grade a master as if a student had handed it in, before it is released."""

import re
from collections.abc import Callable, Iterable
from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.teaching.course.cells import Cell, checked_function, grade_id
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.for_students import notebooks_in
from fluidlib.teaching.course.records import Record
from fluidlib.teaching.intake.submission import Submission
from fluidlib.teaching.marks.judging import Job
from fluidlib.teaching.release.blueprint import Blueprint
from fluidlib.teaching.release.course_build import build_course


def rebuild_course(
    course: Course | Path,
    names: Iterable[str] = (),
    check: bool = False,
    tell: Callable[[str], object] = print,
) -> list[str]:
    """`build_course`, with each changed master graded first."""
    opened = course if isinstance(course, Course) else Course.open(course)
    return build_course(opened, names, _grade_master, check, tell)


def _grade_master(course: Course, name: str) -> None:
    """The master and the reference are two solutions. If they disagree, one of them is wrong."""
    with course.gradebook() as gradebook:
        blueprint = Blueprint.load(course, name, gradebook)
    source = course.folder("source", name)
    masters = Submission({path.name: path.read_bytes() for path in notebooks_in(source)})
    notebooks = Job("master", masters, blueprint).run()
    graded = [each for book in notebooks.values() for each in Record.of(book).exercises.values()]
    cells = [cell for book in notebooks.values() for cell in book["cells"]]
    for exercise in graded:
        if exercise.finding in ("right", "passed"):
            continue
        place = next(i for i, cell in enumerate(cells) if grade_id(cell) == exercise.grade_id)
        if checked_function(cells[place]):
            raise CourseError(
                f"{name}, exercise {exercise.name}: the notebook's own solution does not pass. "
                f"Correct it, or reference.py.\n{exercise.explanation}"
            )
        raise CourseError(
            f"{name}, test cell {exercise.grade_id}: the notebook's own solution does not pass. "
            f"Correct the solution or the test.\n{_error(cells[place]) or exercise.explanation}"
        )
    if untested := blueprint.problems.keys() - {each.name for each in graded}:
        exercise_name = min(untested)
        raise CourseError(
            f"{name}, exercise {exercise_name}: reference.py declares it, so the notebook needs "
            f"a test cell with the id {exercise_name}_check that holds check({exercise_name})."
        )


def _error(cell: Cell) -> str:
    """The traceback that a cell ended with, less a terminal's colours."""
    lines = [
        line
        for output in cell.get("outputs", ())
        if output["output_type"] == "error"
        for line in output["traceback"] or [f"{output['ename']}: {output['evalue']}"]
    ]
    return re.sub(r"\x1b\[[\d;]*m", "", "\n".join(lines))
