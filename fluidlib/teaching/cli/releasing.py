"""Commands that build what students get, and hand it out."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from fluidlib.errors import CourseError
from fluidlib.teaching.cli.options import (
    CLASS_FILES,
    INSTRUCTORS,
    CourseFolder,
    ReleasedFrom,
    changing,
    count,
    reading,
    say,
)

if TYPE_CHECKING:
    from fluidlib.teaching.release.selection import Selection

UpToWeek = Annotated[
    int | None,
    typer.Option(metavar="N", help="Only the plan's weeks up to this one. Default: all."),
]
_EXCHANGE = "/srv/fluidlib/exchange"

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
        from fluidlib.teaching.marks.masters import rebuild_course

        with (reading if check else changing)(course or here) as opened:
            root, stale = opened.root, rebuild_course(opened, names or [], check, say)
            _list(stale, check)
    else:
        from fluidlib.teaching.release.clone_build import build as build_clone

        clones = [p for p in (here, *here.parents) if (p / "solutions").is_dir()]
        if not clones:
            raise CourseError("Run build in a clone of the course, or name one with --course DIR.")
        root = clones[0]
        stale = [p.relative_to(root).as_posix() for p in build_clone(root, names or [], check, say)]
        _list(stale, check)
    if stale:
        from fluidlib.teaching.release.mutants import weak_cases

        say(*(f"Warning: {warning}" for warning in weak_cases(root, stale)))


def _list(stale: list[str], check: bool) -> None:
    say(*(f"{'stale' if check else 'updated'} {name}" for name in stale))
    if check and stale:
        raise CourseError("Generated files are stale. Run `fluidlib build`.")
    if not stale:
        say("Everything is up to date.")


@commands.command(rich_help_panel=CLASS_FILES)
def bundle(
    file: Annotated[Path, typer.Argument(metavar="FILE.zip", help="The zip to write.")],
    course: ReleasedFrom = None,
    week: UpToWeek = None,
    standalone: Annotated[
        bool, typer.Option("--standalone", help="Single notebooks, for Colab, VS Code or Anaconda.")
    ] = False,
) -> None:
    """Write one zip with everything a student needs, and no solution."""
    from fluidlib.teaching.release.bundle import make_bundle

    selection = _select(course, week)
    make_bundle(file, selection, standalone)
    say(*selection.notes, f"Wrote {file}: {_contents(selection)}.")
    say(f"Students unzip it and {'open any notebook' if standalone else 'run `python run.py`'}.")


@commands.command(rich_help_panel=CLASS_FILES)
def site(
    folder: Annotated[
        Path, typer.Argument(metavar="DIR", help="A new or empty folder, or an earlier site.")
    ],
    course: ReleasedFrom = None,
    week: UpToWeek = None,
) -> None:
    """Write the course as a static website, with no solution."""
    try:
        from fluidlib.teaching.release.site import generator, pages
        from fluidlib.teaching.release.site.folder import put, written_before
    except ModuleNotFoundError as error:
        raise CourseError(
            f"The site needs {error.name}. Use `python run.py site DIR`, which installs it, "
            'or run `pip install -e ".[site]"` in the course\'s folder.'
        ) from error
    written_before(folder := folder.expanduser())  # refuse now, not after the work
    selection = _select(course, week)
    gathered = pages.gather(selection)
    put(generator.generate(gathered), folder)
    say(*gathered.notes, f"Wrote {len(gathered.pages)} pages, with {_contents(selection)}.")
    say(f"Open {folder / 'index.html'}, or post the whole folder.")


@commands.command(rich_help_panel=INSTRUCTORS)
def hub(
    course: CourseFolder = Path(),
    exchange: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help=f"Where work is handed out and in. Default: {_EXCHANGE}."),
    ] = None,
    output: Annotated[Path, typer.Option(metavar="FILE", help="The file to write.")] = Path(
        "jupyterhub_config.py"
    ),
    week: UpToWeek = None,
) -> None:
    """Write a JupyterHub configuration, once, and hand out the term through the exchange.

    The course folder is closed to other accounts.
    """
    from fluidlib.teaching.course.folder import Course
    from fluidlib.teaching.course.lessons import FOLDER
    from fluidlib.teaching.jupyter.exchange_folder import is_shared, publish
    from fluidlib.teaching.jupyter.hub.preparation import prepare_hub

    opened, selection = Course.open(course), _select(course, week)
    has_own_term = bool(selection.term.rows) or (opened.root / FOLDER).is_dir()
    present = opened.exchange.parent if is_shared(opened) else None
    exchange = exchange.expanduser().resolve() if exchange else present or Path(_EXCHANGE)
    if not (has_own_term and exchange == present and (week or output.exists())):
        instructor = prepare_hub(opened, exchange, output)
        say(
            f"Wrote {output}. It admits the roster, and {instructor} as the instructor.",
            "As root, copy it to a folder for the hub's own files, and run `jupyterhub` there.",
        )
    if has_own_term:
        withdrawn = publish(Course.open(course), selection)
        say(*selection.notes, *(f"{name} is taken back." for name in withdrawn))
        say(f"Students now get {_contents(selection)}.")


def _select(course: Path | None, week: int | None) -> "Selection":
    from fluidlib.teaching.course.folder import MARKER, Course
    from fluidlib.teaching.release.selection import select

    # In a course's subfolder, the stock course would go out with nothing to show that it had.
    here = next((p for p in (Path.cwd(), *Path.cwd().parents) if (p / MARKER).is_file()), None)
    root = course or here
    return select(Course.open(root) if root else None, week)


def _contents(selection: "Selection") -> str:
    lessons, assignments = len(selection.lessons), len(selection.assignments)
    until = f", up to week {selection.term.week}" if selection.term.rows else ""
    return f"{count(lessons, 'lesson')} and {count(assignments, 'assignment')}{until}"
