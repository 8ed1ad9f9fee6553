"""A course folder: where things are in it, its settings, its gradebook and its lock."""

from __future__ import annotations

import difflib
import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import tzinfo
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from filelock import FileLock, Timeout
from jupyter_core.paths import jupyter_config_path
from traitlets.config import Config, PyFileConfigLoader

from fluidlib.errors import CourseError
from fluidlib.teaching.course.for_students import is_leftover

if TYPE_CHECKING:  # nbgrader takes seconds to import, which a mistyped command should not wait for
    from nbgrader.api import Assignment, Gradebook
    from nbgrader.coursedir import CourseDirectory

FORMAT = 1
MARKER = "fluidlib_course.json"
SECRET = "course_secret.txt"
CONFIG = "nbgrader_config.py"


@dataclass(frozen=True)
class Course:
    """A folder made by `fluidlib init`, with its nbgrader configuration loaded."""

    root: Path
    config: Config

    @classmethod
    def open(cls, path: str | Path = ".") -> Course:
        """Open the course in `path`, or raise CourseError."""
        root = Path(path).expanduser().resolve()
        if not (root / MARKER).is_file():
            raise CourseError(
                f"{root} is not a course folder. Name yours with --course DIR, "
                "or make one with `fluidlib init DIR`."
            )
        try:
            is_newer = json.loads((root / MARKER).read_bytes())["format"] > FORMAT
        except (ValueError, KeyError, TypeError):
            raise CourseError(
                f'{root / MARKER} is damaged. It should hold {{"format": {FORMAT}}}.'
            ) from None
        if is_newer:
            raise CourseError(f"{root} was made by a newer fluidlib. Upgrade fluidlib to use it.")
        return cls(root, load_config(root))

    @classmethod
    def of_nbgrader(cls, tool: Any) -> Course:
        """The course that one of nbgrader's tools works on, whose options overrule the file's."""
        directory, config = getattr(tool, "coursedir", None) or tool.parent.coursedir, tool.config
        given = {name: getattr(directory, name) for name in directory.trait_names(config=True)}
        return cls(Path(directory.root), Config({**config, "CourseDirectory": Config(given)}))

    @property
    def course_id(self) -> str:
        return self.config.CourseDirectory.get("course_id", "")

    @property
    def zone(self) -> tzinfo | None:
        """The zone of the course's clocks. None stands for this computer's own."""
        from fluidlib.teaching.course.times import time_zone

        return time_zone(self.config.Course.get("timezone"))

    @property
    def exchange(self) -> Path:
        """The course's own folder in nbgrader's exchange."""
        return Path(self.config.Exchange.get("root", self.root / "exchange"), self.course_id)

    @cached_property
    def directory(self) -> CourseDirectory:
        """nbgrader's own view of the course's folders and database."""
        from nbgrader.coursedir import CourseDirectory

        return CourseDirectory(config=self.config)

    def folder(self, step: str, assignment: str, student: str = ".") -> Path:
        """An assignment's folder at a step: source, release, submitted, autograded or feedback."""
        settings = self.config.CourseDirectory
        layout = settings.get("directory_structure", "{nbgrader_step}/{student_id}/{assignment_id}")
        return self.root / layout.format(
            nbgrader_step=settings.get(f"{step}_directory", step),
            student_id=student,
            assignment_id=assignment,
        )

    def students(self, step: str, assignment: str) -> list[str]:
        """The students who have a folder for the assignment at a step, in order."""
        pattern = self.folder(step, assignment, "*").relative_to(self.root)
        depth = pattern.parts.index("*")
        folders = (path for path in self.root.glob(pattern.as_posix()) if path.is_dir())
        names = (path.relative_to(self.root).parts[depth] for path in folders)
        return sorted(name for name in names if not name.startswith("."))

    def accounts(self, assignment: str) -> list[str]:
        """The students who have work or marks for the assignment, by their folders' names."""
        steps = ("submitted", "autograded")
        return sorted({name for step in steps for name in self.students(step, assignment)})

    def assignments(self) -> list[str]:
        """The names of the assignments that have a master, in order."""
        source = self.folder("source", "any").parent
        names = {master.parent.name for master in source.glob("*/*.ipynb")}
        return sorted(name for name in names if not is_leftover(name))

    def assignment(self, name: str) -> str:
        """The full name of an assignment, given that or its number, such as ps04."""
        return resolve(name, self.assignments())

    def handed_in(self) -> list[str]:
        """The assignments that have work or marks, though their source may since be deleted."""
        names: set[str] = set()
        for step in ("submitted", "autograded"):
            pattern = self.folder(step, "?*", "*").relative_to(self.root)
            folders = (path for path in self.root.glob(pattern.as_posix()) if path.is_dir())
            names |= {f.relative_to(self.root).parts[pattern.parts.index("?*")] for f in folders}
        if not names <= set(self.assignments()):
            with self.gradebook() as gradebook:
                names &= {*self.assignments(), *(row.name for row in gradebook.assignments)}
        return sorted(names)

    def marked_assignment(self, name: str) -> str:
        """As `assignment`, or one of which only the marks are left."""
        try:
            return self.assignment(name)
        except CourseError:
            return resolve(name, sorted({*self.assignments(), *self.handed_in()}))

    @contextmanager
    def gradebook(self) -> Iterator[Gradebook]:
        """nbgrader's gradebook, open for the length of a `with` block."""
        from nbgrader.api import Gradebook

        url = self.directory.db_url
        if url.startswith("sqlite:///") and not Path(url.removeprefix("sqlite:///")).is_file():
            raise CourseError(f"The gradebook of {self.root} is missing. Restore gradebook.db.")
        with Gradebook(url, self.course_id) as gradebook:
            yield gradebook

    @contextmanager
    def lock(self, on_wait: Callable[[], object] | None = None) -> Iterator[None]:
        """Be the course's only writer for a `with` block. Blocks may nest.

        If another command is writing, call `on_wait` and wait for it. The system frees the lock
        when its holder dies.
        """
        lock = FileLock(self.root / ".fluidlib.lock", is_singleton=True)
        try:
            lock.acquire(timeout=0)
        except Timeout:
            if on_wait:
                on_wait()
            lock.acquire()
        try:
            yield
        finally:
            lock.release()

    def secret(self) -> str:
        """The random text from which the hidden inputs are drawn."""
        path = self.root / SECRET
        secret = path.read_text(encoding="utf-8").strip() if path.is_file() else ""
        if not secret:
            raise CourseError(
                f"{path} is missing or empty. Restore it, or put a line of random text in it: "
                "new text draws new hidden inputs for everyone."
            )
        return secret


def find_assignment(gradebook: Gradebook, name: str) -> Assignment:
    from nbgrader.api import MissingEntry

    try:
        return gradebook.find_assignment(name)
    except MissingEntry:
        raise CourseError(
            f"{name} is not in the gradebook. Run `fluidlib build` in the course folder."
        ) from None


def load_config(root: Path) -> Config:
    """Jupyter-wide nbgrader settings and then the course's, as nbgrader itself reads them."""
    if not (root / CONFIG).is_file():
        raise CourseError(f"{root / CONFIG} is missing. Restore it, or copy a new course's.")
    config = Config()
    for folder in [*map(Path, reversed(jupyter_config_path())), root]:
        if (folder / CONFIG).is_file():
            try:
                config.merge(PyFileConfigLoader(CONFIG, path=str(folder)).load_config())
            except Exception as error:
                raise CourseError(
                    f"Correct {folder / CONFIG}, which raised {type(error).__name__}: {error}"
                ) from error
    config.CourseDirectory.root = str(root)
    return config


def resolve(name: str, names: list[str], kind: str = "assignment") -> str:
    wanted = Path(name).name  # tab completion gives source/ps04_meters/
    matches = [full for full in names if wanted.lower() in (full.lower(), full.split("_")[0])]
    if wanted in names:
        return wanted
    if len(matches) == 1:
        return matches[0]
    near = matches or difflib.get_close_matches(wanted, names, n=1, cutoff=0.5)
    advice = f"Did you mean {' or '.join(near)}?" if near else f"Choose from: {', '.join(names)}."
    raise CourseError(f"There is no {kind} named {name!r}. {advice}")
