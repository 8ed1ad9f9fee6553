"""`fluidlib build` in a clone: regenerate exercises/, and refresh saved outputs."""

import os
import shutil
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from traitlets.config import Config

from fluidlib.checks import cases
from fluidlib.errors import CourseError
from fluidlib.teaching.course.cells import grade_id
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.for_students import cells_of, is_leftover, listing
from fluidlib.teaching.course.material import files_under
from fluidlib.teaching.course.routes import with_routes_table
from fluidlib.teaching.release import outputs, reference, sketches


def build(
    root: Path,
    names: Sequence[str] = (),
    check: bool = False,
    tell: Callable[[str], object] = print,
) -> list[Path]:
    """Bring the generated files under `root` up to date, and return those that were not.

    `names` are the starts of lesson or assignment names; none means all. With `check`, nothing
    is written.
    """
    sources = [*sorted(root.glob("notebooks/*.ipynb")), *sorted(root.glob("solutions/*/"))]
    sources = [path for path in sources if path.name[0] != "_" and not is_leftover(path.name)]
    for name in names:
        if not any(path.name.startswith(name) for path in sources):
            raise CourseError(f"No lesson or assignment starts with {name!r}. Try 04 or ps04.")
    chosen = [path for path in sources if not names or path.name.startswith(tuple(names))]

    def update(source: Path) -> list[Path]:
        stale = []
        for path, content in _assignment(source, tell) if source.is_dir() else _lesson(source):
            if (path.read_bytes() if path.is_file() else None) != content:
                stale.append(path)
                if check and path.name == cases.FILE_NAME:
                    break  # the master would run against the old cases, and might well fail
                if not check and content is not None:
                    write_whole(path, content)
                elif not check:
                    path.unlink()
        return stale

    with ThreadPoolExecutor(min(4, os.cpu_count() or 1)) as pool:
        renewed = [path for stale in pool.map(update, chosen) for path in stale]
    page = root / "docs" / "routes.md"
    if page.is_file() and not names:
        text = page.read_text(encoding="utf-8")
        if (current := with_routes_table(text)) != text:
            renewed.append(page)
            if not check:
                write_whole(page, current.encode())
    masters = {source.name for source in sources}
    gone = [
        folder for folder in sorted(root.glob("exercises/[!.]*/")) if folder.name not in masters
    ]
    for folder in [] if check else gone:
        shutil.rmtree(folder)
    return renewed + gone


def _lesson(path: Path) -> Iterator[tuple[Path, bytes | None]]:
    yield path, outputs.text_of(outputs.refreshed(path)).encode()


def _assignment(folder: Path, tell: Callable[[str], object]) -> Iterator[tuple[Path, bytes | None]]:
    """Each generated file with its right content, or None if it should not exist."""
    from fluidlib.teaching.release.students_copy import public_checks, students_copy  # slow

    path, root = folder / f"{folder.name}.ipynb", folder.parents[1]
    if not path.is_file():
        raise CourseError(f"solutions/{folder.name} needs a master notebook called {path.name}.")
    if checks := public_checks(folder):
        _match_cells(path, reference.load_reference(folder / reference.FILE_NAME))
        yield folder / cases.FILE_NAME, checks  # for the master's own check() cells
    master = outputs.refreshed(path)
    sketches.attach(folder.name, master)
    yield path, outputs.text_of(master).encode()

    config, released = Config(), root / "exercises" / folder.name
    config.CourseDirectory.root, config.CourseDirectory.source_directory = str(root), "solutions"
    config.GenerateAssignment.no_database = True
    with students_copy(config, folder, checks) as made:
        wanted = {released / n: file.read_bytes() for n, file in listing(made.folder).items()}
    for line in made.left_out:
        tell(line)
    yield from wanted.items()
    yield from ((file, None) for file in files_under(released) if file not in wanted)


def _match_cells(master: Path, names: Iterable[str]) -> None:
    labels = set(map(grade_id, cells_of(master)))
    for name in names:
        for label, kind in ((name, "an answer cell"), (f"{name}_check", "a test cell")):
            if label not in labels:
                raise CourseError(
                    f"{master.stem}, exercise {name}: the notebook needs {kind} "
                    f"with the id {label}."
                )
