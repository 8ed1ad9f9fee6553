"""What several instructor commands share: their arguments, and a safe way to print."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from fluidlib.teaching.course.folder import Course

INSTRUCTORS, CLASS_FILES = "Instructors", "Class files"  # headings in --help

CourseFolder = Annotated[
    Path, typer.Option("--course", metavar="DIR", help="The course folder made by `fluidlib init`.")
]
ReleasedFrom = Annotated[
    Path | None,
    typer.Option(
        metavar="DIR",
        help="Follow this course folder. Default: the current folder if it is one, "
        "else the stock lessons and assignments.",
    ),
]
AssignmentName = Annotated[
    str, typer.Argument(metavar="ASSIGNMENT", help="An assignment, such as ps04_meters.")
]
Solutions = Annotated[
    Path | None,
    typer.Option(metavar="PATH", help="The masters, if not the solutions/ of this clone."),
]
TimeZone = Annotated[
    str | None,
    typer.Option(
        metavar="ZONE", help="Such as Europe/London. Default: the course's, or this computer's."
    ),
]


def say(*lines: str) -> None:
    for line in lines:  # notes and file names quote students, who must not steer a terminal
        text = "".join(letter if letter.isprintable() else "?" for letter in line)
        encoding = sys.stdout.encoding or "utf-8"
        print(text.encode(encoding, errors="replace").decode(encoding))


@contextmanager
def changing(folder: Path, assignment: str | None = None) -> Iterator[Course]:
    """Open a course for a command that changes a fact, and afterwards renew what rests on it."""
    from fluidlib.teaching.course.folder import Course
    from fluidlib.teaching.course.plan import load_plan

    course = Course.open(folder)
    names = [course.marked_assignment(assignment)] if assignment else None
    with course.lock(lambda: print("Waiting for another command to finish.")):
        load_plan(course)  # a faulty one is refused before anything changes
        try:
            yield course
        finally:  # a command that fails may have done part of its work
            from fluidlib.teaching.returns.renewal import renew

            say(*renew(Course.open(folder), names))


@contextmanager
def reading(folder: Path) -> Iterator[Course]:
    """Stands in for `changing` when a command is only to say what it would do."""
    from fluidlib.teaching.course.folder import Course

    yield Course.open(folder)


def count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
