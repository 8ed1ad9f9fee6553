"""The command that opens JupyterLab."""

from pathlib import Path
from typing import Annotated

import typer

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
        typer.Option(metavar="DIR", help="Hand work out and in through this folder, from now on."),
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
    elif exchange is not None:
        from fluidlib.teaching.course.folder import Course
        from fluidlib.teaching.jupyter.exchange_folder import make_folder, use_exchange

        make_folder(course := use_exchange(Course.open(work), exchange))
        print(f"Students start with `python run.py lab --exchange {course.exchange.parent}`.")
    workspace.launch(work, arguments)
