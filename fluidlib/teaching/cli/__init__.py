"""The `fluidlib` command. Each command parses its arguments and calls one function elsewhere."""

import gc
import io
import sys
from typing import Annotated

import typer

import fluidlib
from fluidlib.errors import CourseError
from fluidlib.teaching.cli import (
    class_files,
    marking,
    printing,
    problems,
    releasing,
    setting_up,
    students,
    term,
)
from fluidlib.teaching.course.files import explain

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for group in (students, setting_up, marking, term, class_files, printing, problems, releasing):
    app.add_typer(group.commands)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"fluidlib {fluidlib.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """A JupyterLab course in fluid mechanics and pipe hydraulics."""


def main() -> None:
    """Run a command, and turn a slip that the user can mend into one line."""
    # jsonschema spends seconds building an optional parser of IRIs, which no notebook has.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    gc.set_threshold(50_000)  # the default spends a quarter of nbgrader's import on collections
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Windows writes to a file or pipe in a code page that lacks most names and symbols.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="fluidlib")
    except CourseError as error:
        sys.exit(f"fluidlib: {error}")
    except OSError as error:
        if error.filename is None:
            raise
        sys.exit(f"fluidlib: {explain(error)}")
