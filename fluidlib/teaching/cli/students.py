"""Commands that put the course in front of students."""

from pathlib import Path
from typing import Annotated

import typer

from fluidlib.teaching.cli.options import CLASS_FILES, ReleasedFrom

commands = typer.Typer()


@commands.command(rich_help_panel="Students")
def lab(
    words: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[DIR] [-- JUPYTER ARGS]",
            help="Your work folder. Default: work/ in a clone or bundle, else ~/fluidlib-work.",
        ),
    ] = None,
    exchange: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Fetch and submit through this nbgrader exchange."),
    ] = None,
    port: Annotated[
        int | None,
        typer.Option(min=1, max=65535, help="Default: 8888, or the next that is free."),
    ] = None,
) -> None:
    """Open the course in JupyterLab, in a work folder of your own.

    Adds what the folder lacks, and never overwrites your work. Given an instructor's course
    folder, it copies nothing and opens that, with Formgrader.
    """
    from fluidlib.teaching.jupyter import lab as workspace

    arguments = list(words or [])
    is_named = arguments and not arguments[0].startswith("-")
    work = (Path(arguments.pop(0)) if is_named else workspace.default_folder()).expanduser()
    work = work.resolve()
    if port is not None:
        arguments += workspace.port_arguments(port)
    if not workspace.is_course(work):
        changes = workspace.prepare(work, exchange)
        for path in changes.corrected:
            print(f"Corrected {path}, which you had not changed.")
        for path in changes.beside:
            print(f"A file you changed has a correction. Yours is kept; the new one is {path}.")
        print(f"Your work is in {work}. To stop, choose File > Shut Down in JupyterLab.")
    workspace.launch(work, arguments)


@commands.command(rich_help_panel=CLASS_FILES)
def bundle(
    file: Annotated[Path, typer.Argument(metavar="FILE.zip", help="The zip to write.")],
    course: ReleasedFrom = None,
) -> None:
    """Write one zip with everything a student needs, and no solution."""
    from fluidlib.teaching.course.folder import Course
    from fluidlib.teaching.jupyter.lab import is_course
    from fluidlib.teaching.release.bundle import make_bundle

    release = None
    if course or is_course(Path.cwd()):
        release = Course.open(course or ".").folder("release", "any").parent
    names = make_bundle(file, release)
    origin = release or "the stock course"
    print(f"Wrote {file}: every lesson, and {len(names)} assignments from {origin}.")
    print("Students unzip it and run `python run.py`.")
