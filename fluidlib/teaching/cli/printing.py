"""Commands that put a lesson on paper or on a screen."""

from pathlib import Path
from typing import Annotated

import typer

from fluidlib.teaching.cli.options import INSTRUCTORS, say

commands = typer.Typer()


@commands.command(rich_help_panel=INSTRUCTORS)
def handout(
    lesson: Annotated[
        str, typer.Argument(metavar="LESSON", help="Its number or name, such as 12 or 12_siphon.")
    ],
    output: Annotated[Path, typer.Option(metavar="FILE.pdf", help="The file to write.")],
    slides: Annotated[bool, typer.Option("--slides", help="Slides to project, not pages.")] = False,
    answers: Annotated[bool, typer.Option(help="Include the fold-out answers.")] = False,
    code: Annotated[bool, typer.Option(help="Include the Python. Results stay either way.")] = True,
    letter: Annotated[bool, typer.Option("--letter", help="US Letter pages, not A4.")] = False,
    course: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            help="Take the lesson as this course folder has it. Default: the current folder if "
            "it is one, else the stock lesson.",
        ),
    ] = None,
) -> None:
    """Write a lesson as a PDF handout or slide deck, with its pictures and formulas."""
    from fluidlib.teaching.course.folder import Course
    from fluidlib.teaching.course.lessons import find_lesson
    from fluidlib.teaching.jupyter.lab import is_course
    from fluidlib.teaching.release.handout import write_handout

    opened = Course.open(course or ".") if course or is_course(Path.cwd()) else None
    found = find_lesson(opened, lesson)
    write_handout(found, output.expanduser(), say, slides, answers, code, letter, opened)
    held = "with its answers" if answers else "without its answers, which --answers adds"
    say(f"Wrote {output}: {'your own ' * found.is_own}{found.name}, {held}.")
