"""Commands for authors."""

from pathlib import Path
from typing import Annotated

import typer

from fluidlib.errors import CourseError

commands = typer.Typer()


@commands.command(rich_help_panel="Authors")
def build(
    names: Annotated[
        list[str] | None,
        typer.Argument(metavar="[NAME]...", help="Only these, such as 04 or ps04. Default: all."),
    ] = None,
    check: Annotated[
        bool, typer.Option("--check", help="Write nothing, and fail if anything is stale.")
    ] = False,
    course: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Rebuild this course folder from its source/ instead."),
    ] = None,
) -> None:
    """Regenerate exercises/ from solutions/, and refresh the lessons' saved outputs.

    In a course folder, regenerate the released assignments from source/ instead.
    """
    here = Path.cwd()
    if course is not None or (here / "nbgrader_config.py").is_file():
        from fluidlib.grading.classroom.rebuild import rebuild_course

        stale = list(rebuild_course(course or here, names or [], check))
    else:
        from fluidlib.authoring.build import build as build_clone

        root = next((p for p in (here, *here.parents) if (p / "solutions").is_dir()), None)
        if root is None:
            raise CourseError("Run build in a clone of the course, or name one with --course DIR.")
        stale = [p.relative_to(root).as_posix() for p in build_clone(root, names or [], check)]
    for name in stale:
        print("stale" if check else "updated", name)
    if check and stale:
        raise CourseError("Generated files are stale. Run `fluidlib build`.")
    if not stale:
        print("Everything is up to date.")
