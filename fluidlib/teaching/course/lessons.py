"""A course's lessons: the stock ones, and those that its lecturer has edited or added.

A notebook in the course's own notebooks/ takes the place of the stock lesson of the same name.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote

from fluidlib.teaching.course import material
from fluidlib.teaching.course.folder import Course, resolve
from fluidlib.teaching.course.for_students import cells_of, is_leftover

FOLDER = "notebooks"
_SIBLING = re.compile(r"\]\((?:\./)?([^()/#:]+)\.ipynb[#)]")


@dataclass(frozen=True)
class Lesson:
    """One lesson's notebook. Its `name` is the file's, as in 12_siphon."""

    path: Path
    is_own: bool = False  # edited or added by the lecturer

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def title(self) -> str:
        return title_of(self.path)

    @cached_property
    def builds_on(self) -> list[str]:
        """The lessons that its opening cell links to. Those links are the only declaration."""
        linked = map(unquote, _SIBLING.findall(_opening(self.path)))
        return [name for name in dict.fromkeys(linked) if name != self.name]


def all_lessons(course: Course | None = None) -> dict[str, Lesson]:
    """Every lesson by name, in the order of the names, whether or not the plan has it."""
    lessons = {path.stem: Lesson(path) for path in _notebooks(material.course_folder())}
    if course:
        lessons |= {path.stem: Lesson(path, is_own=True) for path in _notebooks(course.root)}
    return dict(sorted(lessons.items()))


def find_lesson(course: Course | None, name: str) -> Lesson:
    """The lesson with this number or full name, as 4, 04 or 04_meters, or else CourseError."""
    lessons = all_lessons(course)
    return lessons[lesson_name(name, lessons)]


def lesson_name(name: str, names: Iterable[str]) -> str:
    wanted = name.removesuffix(".ipynb")
    return resolve(wanted.zfill(2) if wanted.isdecimal() else wanted, list(names), "lesson")


def title_of(notebook: Path) -> str:
    """A notebook's first heading, or else its name."""
    heading = re.search(r"(?m)^# +(.*\S)", _opening(notebook))
    return heading[1] if heading else notebook.stem


def _notebooks(root: Path) -> list[Path]:
    return [path for path in (root / FOLDER).glob("*.ipynb") if not is_leftover(path.name)]


def _opening(notebook: Path) -> str:
    return next((c["source"] for c in cells_of(notebook) if c["cell_type"] == "markdown"), "")
