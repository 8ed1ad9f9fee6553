"""`fluidlib build` in a course folder: bring release/ and the gradebook up to date with source/."""

import copy
import re
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from nbgrader.api import MissingEntry

from fluidlib.errors import CourseError
from fluidlib.teaching.course.cells import Cell, checked_function, grade_id
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.folder import SECRET, Course
from fluidlib.teaching.course.material import files_under
from fluidlib.teaching.course.records import Record
from fluidlib.teaching.intake.submission import Submission
from fluidlib.teaching.marks.judging import Job
from fluidlib.teaching.release.blueprint import Blueprint
from fluidlib.teaching.release.generation import (
    create_gradebook,
    regenerate_assignment,
    shared_files,
)


def rebuild_course(path: str | Path, names: Iterable[str] = (), check: bool = False) -> list[str]:
    """Rebuild the assignments named, or all, and return the names of those that were stale.

    Each is first built in a scratch course, and its master graded there, so a faulty edit raises
    CourseError and changes nothing. With `check`, nothing is changed in any case.
    """
    course = Course.open(path)
    chosen = list(dict.fromkeys(map(course.assignment, names))) or course.assignments()
    stale = []
    with course.lock(), _scratch_copy(course) as trial:
        for name in chosen:
            try:
                regenerate_assignment(trial, name)
                if _generated(trial, name) != _generated(course, name):
                    _grade_master(trial, name)
                    stale.append(name)
            except CourseError as error:
                message = str(error).replace(str(trial.root), str(course.root))
                raise CourseError(message if name in message else f"{name}: {message}") from None
        for name in [] if check else stale:
            regenerate_assignment(course, name)
    return stale


@contextmanager
def _scratch_copy(course: Course) -> Iterator[Course]:
    """A course with the same sources and settings, and an empty gradebook."""
    with tempfile.TemporaryDirectory() as folder:
        root, config = Path(folder).resolve(), copy.deepcopy(course.config)
        config.CourseDirectory.root = str(root)
        config.CourseDirectory.db_url = f"sqlite:///{root / 'gradebook.db'}"
        trial = Course(root, config)
        shutil.copytree(course.folder("source", "any").parent, trial.folder("source", "any").parent)
        for name in (SECRET, *shared_files(course)):
            if (course.root / name).is_file() and (root / name).resolve().is_relative_to(root):
                write_whole(root / name, (course.root / name).read_bytes())
        create_gradebook(trial)
        yield trial


def _generated(course: Course, name: str) -> object:
    """All that building makes. Hidden tests show only in the gradebook."""
    release, checks = course.folder("release", name), course.folder("source", name) / "checks.json"
    files = {path.relative_to(release): path.read_bytes() for path in files_under(release)}
    with course.gradebook() as gradebook:
        try:
            notebooks = gradebook.find_assignment(name).notebooks
        except MissingEntry:
            notebooks = []
        cells = {
            (notebook.name, cell.name, cell.source, cell.checksum)
            for notebook in notebooks
            for cell in notebook.source_cells
        }
    return files, cells, checks.read_bytes() if checks.is_file() else None


def _grade_master(course: Course, name: str) -> None:
    """The master and the reference are two solutions. If they disagree, one of them is wrong."""
    with course.gradebook() as gradebook:
        blueprint = Blueprint.load(course, name, gradebook)
    source = course.folder("source", name)
    masters = Submission({path.name: path.read_bytes() for path in source.glob("*.ipynb")})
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
