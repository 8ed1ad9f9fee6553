"""Turn a master's folder into what students receive. A clone and a course both do it here."""

import copy
import logging
import os
import sys
import tempfile
import threading
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from nbconvert.exporters import NotebookExporter
from nbgrader import preprocessors
from nbgrader.converters import GenerateAssignment, NbGraderException
from nbgrader.coursedir import CourseDirectory
from traitlets.config import Config

from fluidlib.checks import cases
from fluidlib.errors import CourseError
from fluidlib.teaching.course import for_students
from fluidlib.teaching.course.cells import checked_function
from fluidlib.teaching.release import reference
from fluidlib.teaching.release.gradebook_cells import SaveCells
from fluidlib.teaching.release.pasted_pictures import ClearUnusedPictures

AUTOTESTS = "autotests.yml"
_converting = threading.Lock()  # nbgrader changes the working directory


@dataclass(frozen=True)
class StudentsCopy:
    folder: Path
    left_out: list[str]  # a line for the author on each file that stays behind


def public_checks(source: Path) -> bytes | None:
    """The checks.json for a master's folder, or None if it declares no exercise."""
    file = source / reference.FILE_NAME
    exercises = reference.load_reference(file) if file.is_file() else {}
    for master in for_students.notebooks_in(source):
        for function in filter(None, map(checked_function, for_students.cells_of(master))):
            if function not in exercises:
                raise CourseError(
                    f"{source.name} checks {function}, so add that exercise to reference.py."
                )
    try:
        return reference.checks_json(exercises).encode() if exercises else None
    except CourseError as error:
        raise CourseError(f"{source.name}/{error}") from error


@contextmanager
def students_copy(config: Config, source: Path, checks: bytes | None) -> Iterator[StudentsCopy]:
    """The students' files, in a scratch folder of the course that `config` describes.

    nbgrader's own release would replace the old one before it knew that the new one is sound.
    """
    with tempfile.TemporaryDirectory(dir=config.CourseDirectory.root, prefix=".release-") as top:
        directory = CourseDirectory(config=config)
        directory.assignment_id, directory.release_directory = source.name, Path(top).name
        _convert(directory, copy.deepcopy(config), source)
        folder = Path(directory.format_path(directory.release_directory, ".", source.name))
        offered = for_students.listing(source)
        offered.pop(cases.FILE_NAME, None)
        masters = [*for_students.notebooks_in(source), *source.glob(reference.FILE_NAME)]
        choice = for_students.choose(offered, sorted(folder.glob("*.ipynb")), masters)
        kept = {
            name for name in choice.files if (folder / name).is_file()
        }  # or the settings bar it
        _keep_only(folder, kept)
        if checks is not None:
            (folder / cases.FILE_NAME).write_bytes(checks)
        choice.left_out.pop(reference.FILE_NAME, None)
        lines = [f"Students do not get {source.name}/{n}: {w}." for n, w in choice.left_out.items()]
        yield StudentsCopy(folder, lines)


def autotests_name(config: Config) -> str:
    return config.InstantiateTests.get("autotest_filename", AUTOTESTS)


def _convert(directory: CourseDirectory, config: Config, source: Path) -> None:
    # nbgrader looks for the course's templates in the working directory.
    templates = autotests_name(config)
    home = source if (source / templates).is_file() else Path(directory.root)
    config.InstantiateTests.autotest_filename = str(home / templates)
    config.GenerateAssignment.exporter_class = NotebookExporter
    converter = _Converter(coursedir=directory, config=config)
    converter.log = logging.Logger("generate", logging.ERROR)
    converter.log.addHandler(failure := _FirstFailure())
    steps = [SaveCells if s is preprocessors.SaveCells else s for s in converter.preprocessors]
    unwanted = [SaveCells] if converter.no_database else []
    converter.preprocessors = [*(s for s in steps if s not in unwanted), ClearUnusedPictures]
    try:
        with _converting:
            converter.start()
    except NbGraderException as error:
        cause = failure.cause or str(error)
        if "there are submissions associated" in cause:
            cause = (
                "a notebook was added, removed or renamed, which the gradebook cannot take once "
                "it has marks or an extension. Undo that, or make a new assignment."
            )
        raise CourseError(f"Cannot release {source}: {cause}") from None


def _keep_only(folder: Path, names: Collection[str]) -> None:
    for path in sorted(folder.rglob("*"), reverse=True):
        if path.is_dir():
            if not any(path.iterdir()):
                path.rmdir()
        elif path.relative_to(folder).as_posix() not in names:
            path.unlink()


class _Converter(GenerateAssignment):
    """As nbgrader's, which takes every notebook in the folder for a master."""

    def init_notebooks(self) -> None:
        folder = self._format_source(self.coursedir.assignment_id, self.coursedir.student_id)
        masters = for_students.notebooks_in(Path(folder))
        if not masters:
            raise NbGraderException(f"it needs a notebook called {Path(folder).name}.ipynb.")
        # nbgrader matches these against its own spelling, which has a "." that Path would drop.
        self.assignments = {folder: [f"{folder}{os.sep}{master.name}" for master in masters]}


class _FirstFailure(logging.Handler):
    """Keeps the exception that nbgrader logs and then replaces with "see the log"."""

    cause = ""

    def emit(self, record: logging.LogRecord) -> None:
        self.cause = self.cause or str(sys.exception() or "").partition("\n")[0]
