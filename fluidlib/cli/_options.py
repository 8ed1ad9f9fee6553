"""Arguments that several instructor commands share."""

from pathlib import Path
from typing import Annotated

import typer

INSTRUCTORS, CLASS_FILES = "Instructors", "Class files"  # headings in --help

CourseFolder = Annotated[
    Path, typer.Option("--course", metavar="DIR", help="The course folder made by `fluidlib init`.")
]
AssignmentName = Annotated[
    str, typer.Argument(metavar="ASSIGNMENT", help="An assignment, such as ps04_meters.")
]
