"""What several instructor commands share: their arguments, and a safe way to print."""

import sys
from pathlib import Path
from typing import Annotated

import typer

INSTRUCTORS, CLASS_FILES = "Instructors", "Class files"  # headings in --help

CourseFolder = Annotated[
    Path, typer.Option("--course", metavar="DIR", help="The course folder made by `fluidlib init`.")
]
ReleasedFrom = Annotated[
    Path | None,
    typer.Option(
        metavar="DIR",
        help="Take the assignments from this course folder. Default: the current folder "
        "if it is one, else the stock assignments.",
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


def count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
