"""Copy a stock lesson into a course, to be edited there, and notice when the stock one changes."""

import json
from collections.abc import Iterator
from pathlib import Path

from fluidlib.teaching.course import for_students
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.lessons import FOLDER, all_lessons, find_lesson
from fluidlib.teaching.release.editions import notebook_digest

_COPIED_FROM = "fluidlib_stock"  # in the notebook's metadata


def take_lesson(course: Course, name: str) -> Path:
    """The lecturer's copy of a lesson, made if there is none, with the data that it reads."""
    lesson = find_lesson(course, name)
    if lesson.is_own:
        return lesson.path
    folder, notebook = course.root / FOLDER, json.loads(lesson.path.read_bytes())
    text = "\n".join(cell["source"] for cell in for_students.cells_of(lesson.path))
    for inside, path in for_students.listing(lesson.path.parent).items():
        if path.suffix != ".ipynb" and inside in text and not (folder / inside).exists():
            write_whole(folder / inside, path.read_bytes())
    notebook["metadata"][_COPIED_FROM] = notebook_digest(lesson.path)
    write_whole(folder / lesson.path.name, json.dumps(notebook, indent=1).encode() + b"\n")
    return folder / lesson.path.name


def kept_lessons(course: Course) -> Iterator[str]:
    """What `update` has to say of each of the lecturer's lessons. It changes none."""
    stock = all_lessons()
    for name, lesson in all_lessons(course).items():
        if lesson.is_own:
            for_students.cells_of(lesson.path)  # refuses a damaged one by name
            copied = json.loads(lesson.path.read_bytes()).get("metadata", {}).get(_COPIED_FROM)
            is_behind = name in stock and copied not in (None, notebook_digest(stock[name].path))
            news = f". The stock one has changed since: see {stock[name].path}" if is_behind else ""
            yield f"{name}: left alone, as it is your own{news}"
