"""`fluidlib init`: make a course folder from the masters of its assignments."""

import json
import re
import secrets
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.teaching.course.folder import (
    CONFIG,
    FORMAT,
    MARKER,
    SECRET,
    Course,
    load_config,
    resolve,
)
from fluidlib.teaching.course.for_students import is_leftover
from fluidlib.teaching.release.course_build import regenerate_assignment
from fluidlib.teaching.release.editions import Stock, source_digest
from fluidlib.teaching.release.gradebook_cells import create_gradebook
from fluidlib.teaching.release.students_copy import AUTOTESTS

_CONFIG_TEXT = """\
from fluidlib.grading.config import configure

c = get_config()  # noqa: F821
configure(c, __file__)
{course_id}

# Your own nbgrader settings go below, and win over those above. For example:
# c.Sandbox.cell_seconds = 30
"""


def create_course(
    path: str | Path,
    solutions: str | Path | None = None,
    only: Iterable[str] | None = None,
    tell: Callable[[str], object] = print,
) -> Course:
    """Make a course in a new or empty folder, from the assignments in `solutions`.

    `solutions` defaults to the checkout's own, and `only` picks some of its assignments.
    """
    _refuse_unfit_folder(Path(path).expanduser().resolve())
    masters = find_masters(solutions)
    names = sorted(masters if only is None else {resolve(name, list(masters)) for name in only})
    with empty_course(Path(path)) as course:
        home = next(iter(masters.values())).parent
        for templates in (home.parent / AUTOTESTS, home / AUTOTESTS):
            if templates.is_file():
                shutil.copyfile(templates, course.root / AUTOTESTS)
        for name in names:
            copy_master(masters[name], course.folder("source", name))
            for line in regenerate_assignment(course, name):
                tell(line)
        digests = {name: source_digest(folder) for name, folder in sorted(masters.items())}
        Stock(digests, None if solutions is None else str(home)).save(course.root)
    return course


@contextmanager
def empty_course(path: Path, settings: str = _CONFIG_TEXT) -> Iterator[Course]:
    """A course with a new secret, for a `with` block to fill. If that fails, nothing is left."""
    root = path.expanduser().resolve()
    _refuse_unfit_folder(root)
    existed = root.exists()
    root.mkdir(parents=True, exist_ok=True)
    before = set(root.iterdir())
    try:
        course_id = re.sub(r"[^A-Za-z0-9_-]+", "_", root.name).strip("_") or "course"
        named = settings.replace("{course_id}", f'c.CourseDirectory.course_id = "{course_id}"')
        (root / CONFIG).write_text(named, encoding="utf-8")
        (root / SECRET).touch(mode=0o600)
        (root / SECRET).write_text(secrets.token_hex(32) + "\n", encoding="utf-8")
        (root / "exchange").mkdir()
        course = Course(root, load_config(root))
        create_gradebook(course)
        yield course
        (root / MARKER).write_text(json.dumps({"format": FORMAT}) + "\n", encoding="utf-8")
    except BaseException:  # half a course would block the next attempt
        for made in set(root.iterdir()) - before if existed else [root]:
            shutil.rmtree(made) if made.is_dir() else made.unlink()
        raise


def copy_master(master: Path, source: Path) -> None:
    litter = shutil.ignore_patterns("__pycache__", ".ipynb_checkpoints")
    shutil.copytree(master, source, ignore=litter, dirs_exist_ok=True)


def _refuse_unfit_folder(root: Path) -> None:
    if (root / MARKER).exists() or (root / "gradebook.db").exists():
        raise CourseError(f"{root} is a course already, and was left as it is. Name a new folder.")
    if root.exists() and (not root.is_dir() or any(p.name[0] != "." for p in root.iterdir())):
        raise CourseError(f"{root} is in use, and was left as it is. Name a new or empty folder.")
    if special := re.search(r"[*?\[%]", str(root)):
        raise CourseError(
            f"nbgrader cannot work in a path that contains {special[0]!r}. Choose another folder."
        )


def find_masters(solutions: str | Path | None) -> dict[str, Path]:
    """Each assignment's folder by name, in `solutions` or else in the clone's own."""
    if solutions is None:
        from fluidlib.teaching.course.material import solutions_folder

        solutions = solutions_folder()
    if solutions is None:
        raise CourseError(
            "An installed fluidlib carries no solutions. Add --solutions PATH, "
            "naming the solutions folder of a clone."
        )
    found = Path(solutions).expanduser().resolve().glob("*/*.ipynb")
    masters = {file.parent.name: file.parent for file in found if not is_leftover(file.parent.name)}
    if not masters:
        raise CourseError(
            f"{solutions} holds no assignments. Name the folder that has a folder for each, "
            "such as ps01_kinematics/ps01_kinematics.ipynb."
        )
    return masters
