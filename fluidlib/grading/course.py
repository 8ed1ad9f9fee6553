"""A course folder: making one, opening one, and keeping its releases in step with its masters."""

from __future__ import annotations

import difflib
import json
import re
import secrets
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from filelock import FileLock, Timeout
from jupyter_core.paths import jupyter_config_path
from traitlets.config import Config, PyFileConfigLoader

from fluidlib.errors import CourseError

if TYPE_CHECKING:  # nbgrader takes seconds to import, which a mistyped command should not wait for
    from nbgrader.api import Gradebook
    from nbgrader.coursedir import CourseDirectory

FORMAT = 1
_MARKER = "fluidlib_course.json"
_SECRET = "course_secret.txt"
_CONFIG = "nbgrader_config.py"
_CONFIG_TEXT = """\
from fluidlib.grading.config import configure

c = get_config()  # noqa: F821
configure(c, __file__)
c.CourseDirectory.course_id = "{course_id}"

# Your own nbgrader settings go below, and win over those above. For example:
# c.Sandbox.cell_seconds = 30
"""


@dataclass(frozen=True)
class Course:
    """A folder made by `fluidlib init`, with its nbgrader configuration loaded."""

    root: Path
    config: Config

    @classmethod
    def open(cls, path: str | Path = ".") -> Course:
        """Open the course in `path`, or raise CourseError."""
        root = Path(path).expanduser().resolve()
        if not (root / _MARKER).is_file():
            raise CourseError(
                f"{root} is not a course folder. Name yours with --course DIR, "
                "or make one with `fluidlib init DIR`."
            )
        try:
            is_newer = json.loads((root / _MARKER).read_bytes())["format"] > FORMAT
        except (ValueError, KeyError, TypeError):
            raise CourseError(
                f'{root / _MARKER} is damaged. It should hold {{"format": {FORMAT}}}.'
            ) from None
        if is_newer:
            raise CourseError(f"{root} was made by a newer fluidlib. Upgrade fluidlib to use it.")
        return cls(root, _load_config(root))

    @property
    def course_id(self) -> str:
        return self.config.CourseDirectory.get("course_id", "")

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

    def assignments(self) -> list[str]:
        """The names of the assignments that have a master, in order."""
        source = self.folder("source", "any").parent
        names = {master.parent.name for master in source.glob("*/*.ipynb")}
        return sorted(name for name in names if not name.startswith("."))

    def assignment(self, name: str) -> str:
        """The full name of an assignment, given that or its number, such as ps04."""
        return _resolve(name, self.assignments())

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
        """The random text from which every student's hidden inputs are drawn."""
        path = self.root / _SECRET
        secret = path.read_text(encoding="utf-8").strip() if path.is_file() else ""
        if not secret:
            raise CourseError(
                f"{path} is missing or empty. Restore it, or put a line of random text in it: "
                "new text draws new hidden inputs for everyone."
            )
        return secret


def create_course(
    path: str | Path, solutions: str | Path | None = None, only: Iterable[str] | None = None
) -> Course:
    """Make a course in a new or empty folder, from the assignments in `solutions`.

    `solutions` defaults to the checkout's own, and `only` picks some of its assignments.
    """
    root = Path(path).expanduser().resolve()
    _refuse_unfit_folder(root)
    masters = _find_masters(solutions)
    names = sorted(masters if only is None else {_resolve(name, list(masters)) for name in only})

    from fluidlib.grading.generation import create_gradebook

    existed = root.exists()
    root.mkdir(parents=True, exist_ok=True)
    before = set(root.iterdir())
    try:
        course_id = re.sub(r"[^A-Za-z0-9_-]+", "_", root.name).strip("_") or "course"
        (root / _CONFIG).write_text(_CONFIG_TEXT.format(course_id=course_id), encoding="utf-8")
        (root / _SECRET).touch(mode=0o600)
        (root / _SECRET).write_text(secrets.token_hex(32) + "\n", encoding="utf-8")
        (root / "exchange").mkdir()
        course = Course(root, _load_config(root))
        create_gradebook(course)
        litter = shutil.ignore_patterns("__pycache__", ".ipynb_checkpoints")
        for name in names:
            shutil.copytree(masters[name], course.folder("source", name), ignore=litter)
            regenerate_assignment(course, name)
        (root / _MARKER).write_text(json.dumps({"format": FORMAT}) + "\n", encoding="utf-8")
    except BaseException:  # half a course would block the next attempt
        for made in set(root.iterdir()) - before if existed else [root]:
            shutil.rmtree(made) if made.is_dir() else made.unlink()
        raise
    return course


def regenerate_assignment(course: Course, name: str) -> None:
    """Rebuild an assignment's checks.json, release and gradebook cells from source/.

    Marks are kept, even when cells were added. A faulty master or reference raises CourseError
    and leaves the release as it was.
    """
    from fluidlib.grading.generation import generate

    with course.lock():
        generate(course, course.assignment(name))


def _load_config(root: Path) -> Config:
    """Jupyter-wide nbgrader settings and then the course's, as nbgrader itself reads them."""
    if not (root / _CONFIG).is_file():
        raise CourseError(f"{root / _CONFIG} is missing. Restore it, or copy a new course's.")
    config = Config()
    for folder in [*map(Path, reversed(jupyter_config_path())), root]:
        if (folder / _CONFIG).is_file():
            try:
                config.merge(PyFileConfigLoader(_CONFIG, path=str(folder)).load_config())
            except Exception as error:
                raise CourseError(
                    f"Correct {folder / _CONFIG}, which raised {type(error).__name__}: {error}"
                ) from error
    config.CourseDirectory.root = str(root)
    return config


def _resolve(name: str, names: list[str]) -> str:
    wanted = Path(name).name  # tab completion gives source/ps04_meters/
    matches = [full for full in names if wanted.lower() in (full.lower(), full.split("_")[0])]
    if wanted in names:
        return wanted
    if len(matches) == 1:
        return matches[0]
    near = matches or difflib.get_close_matches(wanted, names, n=1, cutoff=0.5)
    advice = f"Did you mean {' or '.join(near)}?" if near else f"Choose from: {', '.join(names)}."
    raise CourseError(f"There is no assignment named {name!r}. {advice}")


def _refuse_unfit_folder(root: Path) -> None:
    if (root / _MARKER).exists() or (root / "gradebook.db").exists():
        raise CourseError(f"{root} is a course already, and was left as it is. Name a new folder.")
    if root.exists() and (not root.is_dir() or any(p.name[0] != "." for p in root.iterdir())):
        raise CourseError(f"{root} is in use, and was left as it is. Name a new or empty folder.")
    if special := re.search(r"[*?\[%]", str(root)):
        raise CourseError(
            f"nbgrader cannot work in a path that contains {special[0]!r}. Choose another folder."
        )


def _find_masters(solutions: str | Path | None) -> dict[str, Path]:
    if solutions is None:
        from fluidlib.workspace.content import solutions_folder

        solutions = solutions_folder()
    if solutions is None:
        raise CourseError(
            "An installed fluidlib carries no solutions. Add --solutions PATH, "
            "naming the solutions folder of a clone."
        )
    found = Path(solutions).expanduser().resolve().glob("*/*.ipynb")
    masters = {file.parent.name: file.parent for file in found if file.parent.name[0] != "."}
    if not masters:
        raise CourseError(
            f"{solutions} holds no assignments. Name the folder that has a folder for each, "
            "such as ps01_kinematics/ps01_kinematics.ipynb."
        )
    return masters
