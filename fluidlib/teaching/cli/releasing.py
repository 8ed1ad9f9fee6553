"""Commands for authors."""

from pathlib import Path
from typing import Annotated

import typer

from fluidlib.errors import CourseError
from fluidlib.teaching.cli.options import ReleasedFrom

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

        stale = list(rebuild_course(course or here, names or [], check))
    else:
        from fluidlib.teaching.release.clone_build import build as build_clone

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


@commands.command(rich_help_panel="Authors")
def site(
    folder: Annotated[
        Path, typer.Argument(metavar="DIR", help="A new or empty folder, or an earlier site.")
    ],
    course: ReleasedFrom = None,
) -> None:
    """Write the course as a static website, with no solution."""
    from fluidlib.teaching.course import material
    from fluidlib.teaching.course.folder import Course
    from fluidlib.teaching.jupyter.lab import is_course

    try:
        from fluidlib.teaching.release.site import generator, pages
        from fluidlib.teaching.release.site.folder import put, written_before
    except ModuleNotFoundError as error:
        raise CourseError(
            f"The site needs {error.name}. Use `python run.py site DIR`, which installs it, "
            'or run `pip install -e ".[site]"` in the course\'s folder.'
        ) from error
    written_before(folder := folder.expanduser())  # refuse now, not after the work
    released, masters = material.course_folder() / "exercises", material.solutions_folder()
    if course or is_course(Path.cwd()):
        opened = Course.open(course or ".")
        released, masters = (opened.folder(step, "any").parent for step in ("release", "source"))
    gathered = pages.gather(material.course_folder(), released, masters)
    put(generator.generate(gathered), folder)
    for note in gathered.notes:
        print(note)
    print(f"Wrote {len(gathered.pages)} pages, with the assignments from {released}.")
    print(f"Open {folder / 'index.html'}, or post the whole folder.")
