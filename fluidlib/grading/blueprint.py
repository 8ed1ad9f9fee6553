"""All that an assignment is graded against, gathered so that it can travel to another machine."""

from __future__ import annotations

import hashlib
import hmac
import json
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import fluidlib
from fluidlib.errors import CourseError
from fluidlib.grading.cells import Notebook, checked_function, grade_id, role, text_of
from fluidlib.grading.files import files_under
from fluidlib.grading.reference import FILE_NAME, Exercise, load_reference
from fluidlib.grading.sandbox.settings import Settings
from fluidlib.workspace.files import write_whole

if TYPE_CHECKING:
    from nbgrader.api import Gradebook

    from fluidlib.grading.course import Course

_loaded: dict[bytes, dict[str, Exercise]] = {}


@dataclass(frozen=True)
class Handout:
    """One notebook as students received it."""

    notebook: Notebook
    locked: dict[str, str]  # each locked cell's source by grade_id, hidden tests included

    @property
    def kernel(self) -> str | None:
        """The kernel's name if it is not Python, as it may be in an instructor's own assignment."""
        kernel = self.notebook["metadata"].get("kernelspec", {})
        return None if kernel.get("language", "python").lower() == "python" else kernel["name"]


@dataclass(frozen=True)
class Blueprint:
    assignment: str
    handouts: dict[str, Handout]
    files: dict[str, bytes]  # the files beside the master, which replace a student's copies
    reference_path: str
    reference: bytes
    settings: Settings
    hidden: tuple[str, ...]  # folders that a student's code must not read
    digest: str

    @classmethod
    def load(cls, course: Course, assignment: str, gradebook: Gradebook) -> Blueprint:
        source = course.folder("source", assignment)
        students_own = course.config.Autograde.get("exclude_overwriting", {}).get(assignment, [])
        files = {
            name: path.read_bytes()
            for name, path in files_under(source, course.directory.ignore, follow_links=True)
            if path.suffix != ".ipynb" and name not in (FILE_NAME, *students_own)
        }
        path = source / FILE_NAME
        reference = path.read_bytes() if path.is_file() else b""
        handouts = _handouts(course, assignment, gradebook)
        settings = Settings.from_config(course.config)
        exchange = course.config.Exchange.get("root", course.root)
        hidden = (str(course.root), str(exchange), str(source.resolve()))
        described = repr((fluidlib.__version__, handouts, settings)).encode()
        digest = sign(
            course.secret(), described, reference, *map(str.encode, files), *files.values()
        )
        blueprint = cls(assignment, handouts, files, str(path), reference, settings, hidden, digest)
        blueprint.exercises()  # a faulty reference stops the run before anyone is marked by it
        return blueprint

    def exercises(self) -> dict[str, Exercise]:
        """The reference's exercises, loaded once in each process."""
        if self.reference not in _loaded:
            _loaded[self.reference] = self._load_reference() if self.reference else {}
        for handout in self.handouts.values():
            for function in filter(None, map(checked_function, handout.notebook["cells"])):
                if function not in _loaded[self.reference]:
                    raise CourseError(
                        f"{self.assignment} checks {function}, so add that exercise to "
                        f"{self.reference_path}."
                    )
        return _loaded[self.reference]

    def _load_reference(self) -> dict[str, Exercise]:
        path = Path(self.reference_path)
        if path.is_file() and path.read_bytes() == self.reference:
            return load_reference(path)
        with tempfile.TemporaryDirectory() as private:  # a machine without the course folder
            folder = Path(private, self.assignment)
            for name, content in {**self.files, FILE_NAME: self.reference}.items():
                write_whole(folder / name, content)
            return load_reference(folder / FILE_NAME)


def sign(key: str, *parts: bytes) -> str:
    """A digest of `parts` that tells nothing of them or of `key`."""
    digests = b"".join(hashlib.sha256(part).digest() for part in parts)
    return hmac.new(key.encode(), digests, "sha256").hexdigest()


def seed_for(course: Course, assignment: str, student: str) -> str:
    return sign(course.secret(), assignment.encode(), student.encode())


def _handouts(course: Course, assignment: str, gradebook: Gradebook) -> dict[str, Handout]:
    """The release gives the cells' order, and the gradebook has the last word, as in nbgrader."""
    from nbgrader.api import MissingEntry

    handouts = {}
    try:
        for stored in gradebook.find_assignment(assignment).notebooks:
            file = course.folder("release", assignment) / f"{stored.name}.ipynb"
            notebook = json.loads(file.read_bytes())
            for cell in notebook["cells"]:
                cell["source"] = text_of(cell["source"])
            cells = {grade_id(cell): cell for cell in notebook["cells"]}
            for graded in (*stored.grade_cells, *stored.task_cells):
                role(cells[graded.name])["points"] = graded.max_score
            locked = {cell.name: cell.source for cell in stored.source_cells if cell.locked}
            handouts[stored.name] = Handout(notebook, dict(sorted(locked.items())))
    except (MissingEntry, FileNotFoundError, ValueError, KeyError):
        handouts = {}
    if not handouts:
        raise CourseError(
            f"The release of {assignment} is missing or does not match the gradebook. "
            "Run `fluidlib build` in the course folder."
        )
    return handouts
