"""`fluidlib build` in a course folder: bring release/ and the gradebook up to date with source/."""

import copy
import shutil
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from nbgrader.api import MissingEntry

from fluidlib.checks import cases
from fluidlib.errors import CourseError
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.folder import SECRET, Course, resolve
from fluidlib.teaching.course.for_students import listing
from fluidlib.teaching.release import term
from fluidlib.teaching.release.gradebook_cells import create_gradebook
from fluidlib.teaching.release.students_copy import autotests_name, public_checks, students_copy


def build_course(
    course: Course,
    names: Iterable[str],
    try_master: Callable[[Course, str], object],
    check: bool,
    tell: Callable[[str], object],
) -> list[str]:
    """Rebuild the assignments named, or all, and return the names of those that were stale.

    Each is first built in a scratch course, and given to `try_master` there, so a faulty edit
    raises CourseError and changes nothing. With `check`, nothing is changed in any case. One whose
    source is gone is withdrawn, whichever were named.
    """
    present, gone = course.assignments(), _without_source(course)
    named = [resolve(name, [*present, *gone]) for name in names]
    stale = []
    with course.lock(), _scratch_copy(course) as trial:
        for name in (name for name in dict.fromkeys(named or present) if name in present):
            try:
                for line in regenerate_assignment(trial, name):
                    tell(line)
                if _generated(trial, name) != _generated(course, name):
                    try_master(trial, name)
                    stale.append(name)
            except CourseError as error:
                message = str(error).replace(str(trial.root), str(course.root))
                raise CourseError(message if name in message else f"{name}: {message}") from None
        for name in [] if check else stale:
            regenerate_assignment(course, name)
        for name in [] if check else gone:
            _withdraw(course, name)
            tell(f"{name} has no source, so students no longer get it. Its marks are kept.")
    return stale + gone


def regenerate_assignment(course: Course, name: str) -> list[str]:
    """Rebuild an assignment's checks.json, release and gradebook cells from source/.

    Returns a line on each file that is left out. Marks are kept, even when cells were added. A
    faulty master or reference raises CourseError and leaves the release as it was.
    """
    name = course.assignment(name)
    source, release = course.folder("source", name), course.folder("release", name)
    checks = public_checks(source)
    with course.lock(), students_copy(course.config, source, checks) as made:
        if checks is not None:
            write_whole(source / cases.FILE_NAME, checks)  # for the master's own check() cells
        release.parent.mkdir(parents=True, exist_ok=True)
        if release.exists():
            release.rename(made.folder.with_name(".previous"))
        shutil.move(made.folder, release)
    return made.left_out


def shared_files(course: Course) -> list[str]:
    """The paths, from the course's root, of files outside source/ that building may read."""
    ends = course.config.IncludeHeaderFooter
    names = [autotests_name(course.config), ends.get("header", ""), ends.get("footer", "")]
    return [name for name in names if name and not Path(name).is_absolute()]


def _without_source(course: Course) -> list[str]:
    """The assignments that were built once and are still released. Another folder is not ours."""
    with course.gradebook() as gradebook:
        built = {row.name for row in gradebook.assignments} - set(course.assignments())
    return sorted(name for name in built if course.folder("release", name).is_dir())


def _withdraw(course: Course, name: str) -> None:
    for folder in (
        course.exchange / "outbound" / name,
        course.exchange / term.FOLDER / "exercises" / name,
        course.folder("release", name),
    ):
        if folder.is_dir():
            shutil.rmtree(folder)


@contextmanager
def _scratch_copy(course: Course) -> Iterator[Course]:
    """A course with the same sources and settings, and an empty gradebook."""
    with tempfile.TemporaryDirectory() as folder:
        root, config = Path(folder).resolve(), copy.deepcopy(course.config)
        config.CourseDirectory.root = str(root)
        config.CourseDirectory.db_url = f"sqlite:///{root / 'gradebook.db'}"
        trial = Course(root, config)
        for name in course.assignments():
            for inside, path in listing(course.folder("source", name)).items():
                write_whole(trial.folder("source", name) / inside, path.read_bytes())
        for name in (SECRET, *shared_files(course)):
            if (course.root / name).is_file() and (root / name).resolve().is_relative_to(root):
                write_whole(root / name, (course.root / name).read_bytes())
        create_gradebook(trial)
        yield trial


def _generated(course: Course, name: str) -> object:
    """All that building makes. Hidden tests show only in the gradebook."""
    release, checks = (
        course.folder("release", name),
        course.folder("source", name) / cases.FILE_NAME,
    )
    files = {p.relative_to(release): p.read_bytes() for p in release.rglob("*") if p.is_file()}
    files = {name: data for name, data in files.items() if ".ipynb_checkpoints" not in name.parts}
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
