"""`fluidlib update`: bring a course's stock assignments up to date, and leave edited ones alone."""

import shutil
import tempfile
from collections.abc import Callable, Iterable, Iterator
from enum import StrEnum
from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.teaching.course.folder import Course, resolve
from fluidlib.teaching.course.material import files_under
from fluidlib.teaching.release.course_build import regenerate_assignment
from fluidlib.teaching.release.editions import Stock, source_digest
from fluidlib.teaching.release.new_course import copy_master, find_masters


class Outcome(StrEnum):
    ADDED = "added"
    UPDATED = "updated"
    CURRENT = "up to date"
    EDITED = "left alone, as you have edited it"
    HANDED_IN = "left alone, as work is handed in. Name it to update it, then grade again"
    DELETED = "not in this course. Name it to add it"
    NUMBER_TAKEN = "not added, as one of yours has its number. Name it in full to add it"


def update_course(
    course: Course,
    names: Iterable[str] = (),
    solutions: Path | None = None,
    check: bool = False,
    tell: Callable[[str], object] = print,
) -> Iterator[tuple[str, str]]:
    """Update the assignments named, or all, and yield each name with what became of it.

    That is an Outcome, or the reason why it could not be built. With `check` nothing is changed.
    """
    with course.lock():
        stock = Stock.load(course.root)
        masters = find_masters(solutions or stock.solutions)
        named = {resolve(name, sorted(masters)) for name in names}
        for name in sorted(named or masters):
            newest = source_digest(masters[name])
            outcome = _outcome(course, name, stock.digests.get(name), newest, name in named)
            if outcome in (Outcome.ADDED, Outcome.UPDATED) and not check:
                try:
                    left_out = _replace(course, name, masters[name])
                except CourseError as error:
                    yield name, f"left as it was. {error}"
                    continue
                stock.digests[name] = newest
                stock.save(course.root)
                for line in left_out:
                    tell(line)
            yield name, outcome


def _outcome(course: Course, name: str, copied: str | None, newest: str, named: bool) -> Outcome:
    source = course.folder("source", name)
    if not source.exists():
        numbers = {other.partition("_")[0] for other in course.assignments()}
        if named or not (copied or name.partition("_")[0] in numbers):
            return Outcome.ADDED
        return Outcome.DELETED if copied else Outcome.NUMBER_TAKEN
    present = source_digest(source)
    if present not in (copied, newest) or source.is_symlink():
        return Outcome.EDITED
    if present == copied == newest:
        return Outcome.CURRENT
    is_in_use = course.students("submitted", name) or course.students("autograded", name)
    return Outcome.HANDED_IN if is_in_use and present != newest and not named else Outcome.UPDATED


def _replace(course: Course, name: str, master: Path) -> list[str]:
    source = course.folder("source", name)
    with tempfile.TemporaryDirectory(dir=course.root, prefix=".update-") as scratch:
        old, new = Path(scratch, "old"), Path(scratch, "new")
        if source.exists():  # its hidden files, such as a repository, are the instructor's
            shutil.copytree(source, new, symlinks=True)
            for path in files_under(new):
                path.unlink()
        copy_master(master, new)
        source.parent.mkdir(parents=True, exist_ok=True)
        if source.exists():
            shutil.move(source, old)
        try:
            shutil.move(new, source)
            return regenerate_assignment(course, name)
        except BaseException:
            shutil.rmtree(source, ignore_errors=True)
            if old.exists():
                shutil.move(old, source)
            raise
