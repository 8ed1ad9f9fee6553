"""A course's folder in nbgrader's exchange, through which a hub or a shared machine hands out."""

import os
import shutil
import tempfile
from collections.abc import Mapping
from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.settings import set_options
from fluidlib.teaching.release import term
from fluidlib.teaching.release.selection import Selection


def use_exchange(course: Course, exchange: Path) -> Course:
    """Make the course hand out and collect through `exchange`. Returns it, opened again."""
    return set_options(course, {"Exchange.root": str(fit_exchange(course, exchange))})


def fit_exchange(course: Course, exchange: Path) -> Path:
    """The exchange's full path, or CourseError if it cannot serve."""
    exchange = exchange.expanduser().resolve()
    if exchange.is_relative_to(course.root):
        raise CourseError("Students must reach the exchange, so put it outside the course folder.")
    if exchange.exists() and not exchange.is_dir():
        raise CourseError(f"{exchange} is a file. Name a folder for the exchange.")
    return exchange


def is_shared(course: Course) -> bool:
    return not course.exchange.resolve().is_relative_to(course.root)


def make_folder(course: Course) -> None:
    """nbgrader needs everyone to be able to write in the exchange's root."""
    for folder, mode in ((course.exchange.parent, 0o1777), (course.exchange, 0o755)):
        if not folder.is_dir():
            try:
                folder.mkdir(parents=True)
            except PermissionError:
                raise CourseError(
                    f"You may not make {folder}. Start the hub, which makes it, or name a folder "
                    "of your own that students can reach. Then run this again."
                ) from None
            _hand_over(folder, course, mode)


def publish(course: Course, selection: Selection) -> list[str]:
    """Put `selection` where students' servers take it from. Returns the assignments taken back.

    With a plan, Assignment List then offers its assignments and no others. With none, only the
    lessons go, and assignments are released one by one.
    """
    make_folder(course)
    files, outbound, withdrawn = selection.files, course.exchange / "outbound", []
    if selection.term.rows:
        for folder, mode in ((outbound, 0o755), (course.exchange / "inbound", 0o2733)):
            if not folder.is_dir():
                folder.mkdir()
                _hand_over(folder, course, mode)
        for name in selection.assignments:
            top = f"exercises/{name}/"
            own = {n.removeprefix(top): data for n, data in files.items() if n.startswith(top)}
            _replace(outbound / name, own, course)
        withdrawn = sorted({each.name for each in outbound.glob("*/")} - {*selection.assignments})
        for name in withdrawn:
            shutil.rmtree(outbound / name)
    else:
        files = {name: data for name, data in files.items() if not name.startswith("exercises/")}
    _replace(course.exchange / term.FOLDER, {**files, term.FILE: selection.term.stored()}, course)
    return withdrawn


def _replace(folder: Path, files: Mapping[str, bytes], course: Course) -> None:
    with tempfile.TemporaryDirectory(dir=course.exchange, prefix=".new-") as scratch:
        new = Path(scratch, "new")
        for name, data in files.items():
            (new / name).parent.mkdir(parents=True, exist_ok=True)
            (new / name).write_bytes(data)
        for path in (new, *new.rglob("*")):
            _hand_over(path, course, 0o755 if path.is_dir() else 0o644)
        if folder.exists():
            folder.rename(Path(scratch, "old"))
        new.rename(folder)


def _hand_over(path: Path, course: Course, mode: int) -> None:
    """What root makes in the course's part of the exchange belongs to the instructor."""
    if hasattr(os, "geteuid") and os.geteuid() == 0 and path != course.exchange.parent:
        owner = course.root.stat()
        os.chown(path, owner.st_uid, owner.st_gid)
    path.chmod(mode)
