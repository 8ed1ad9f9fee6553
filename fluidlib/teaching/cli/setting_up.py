"""Commands that make a course, plan its term and keep it up to date."""

from pathlib import Path
from typing import Annotated

import typer

from fluidlib.errors import CourseError
from fluidlib.teaching.cli.options import INSTRUCTORS, CourseFolder, Solutions, count, say

commands = typer.Typer()


@commands.command(rich_help_panel=INSTRUCTORS)
def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A new or empty folder.")],
    solutions: Solutions = None,
) -> None:
    """Make an nbgrader course, with every assignment ready to release."""
    from fluidlib.teaching.release.new_course import create_course

    course = create_course(folder, solutions)
    names = course.assignments()
    print(f"Made the course {course.course_id} in {course.root}.")
    print(f"It has {count(len(names), 'assignment')}. The folder holds their solutions.")
    print("Go there, and run `fluidlib bundle FILE.zip` for the zip that students get.")


@commands.command(rich_help_panel=INSTRUCTORS)
def update(
    names: Annotated[
        list[str] | None,
        typer.Argument(metavar="[ASSIGNMENT]...", help="Only these. Default: all."),
    ] = None,
    course: CourseFolder = Path(),
    solutions: Solutions = None,
    check: Annotated[bool, typer.Option("--check", help="Only say what would change.")] = False,
) -> None:
    """After an upgrade, renew the assignments that you have not edited, and add new ones."""
    from fluidlib.teaching.course.folder import Course

    opened = Course.open(course)
    from fluidlib.teaching.release.update import Outcome, update_course

    outcomes = []
    for name, outcome in update_course(opened, names or [], solutions, check):
        is_change = outcome in (Outcome.ADDED, Outcome.UPDATED)
        say(*f"{name}: {'would be ' * (check and is_change)}{outcome}".splitlines())
        outcomes.append(outcome)
    if not check and {Outcome.ADDED, Outcome.UPDATED} & set(outcomes):
        say("Students get these from a new `fluidlib bundle FILE.zip`, or a new release on a hub.")
    if not all(isinstance(outcome, Outcome) for outcome in outcomes):
        raise CourseError("Some assignments could not be built. The others are done.")


@commands.command(rich_help_panel=INSTRUCTORS)
def hub(
    course: CourseFolder = Path(),
    exchange: Annotated[
        Path, typer.Option(metavar="DIR", help="Where work is handed out and in. The hub makes it.")
    ] = Path("/srv/fluidlib/exchange"),
    output: Annotated[Path, typer.Option(metavar="FILE", help="The file to write.")] = Path(
        "jupyterhub_config.py"
    ),
) -> None:
    """Write a JupyterHub configuration, and close the course folder to other accounts."""
    from fluidlib.teaching.course.folder import Course
    from fluidlib.teaching.jupyter.hub.preparation import prepare_hub

    instructor = prepare_hub(Course.open(course), exchange, output)
    say(
        f"Wrote {output}. It admits the roster, and {instructor} as the instructor.",
        "As root, copy it to a folder for the hub's own files, and run `jupyterhub` there.",
    )
