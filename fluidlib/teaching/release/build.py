"""`fluidlib build` in a clone: regenerate exercises/, and refresh saved outputs."""

import os
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from fluidlib.checks import cases
from fluidlib.errors import CourseError
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.material import files_under
from fluidlib.teaching.release import assignments, outputs, reference, sketches


def build(root: Path, names: Sequence[str] = (), check: bool = False) -> list[Path]:
    """Bring the generated files under `root` up to date, and return those that were not.

    `names` are the starts of lesson or assignment names; none means all. With `check`, nothing
    is written.
    """
    sources = [*sorted(root.glob("notebooks/*.ipynb")), *sorted(root.glob("solutions/*/"))]
    sources = [path for path in sources if not path.name.startswith((".", "_"))]
    for name in names:
        if not any(path.name.startswith(name) for path in sources):
            raise CourseError(f"No lesson or assignment starts with {name!r}. Try 04 or ps04.")
    chosen = [path for path in sources if not names or path.name.startswith(tuple(names))]

    def update(source: Path) -> list[Path]:
        stale = []
        for path, content in _assignment(source) if source.is_dir() else _lesson(source):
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
        return [path for stale in pool.map(update, chosen) for path in stale]


def _lesson(path: Path) -> Iterator[tuple[Path, bytes | None]]:
    yield path, outputs.text_of(outputs.refreshed(path)).encode()


def _assignment(folder: Path) -> Iterator[tuple[Path, bytes | None]]:
    """Each generated file with its right content, or None if it should not exist."""
    path = folder / f"{folder.name}.ipynb"
    if not path.is_file():
        raise CourseError(f"solutions/{folder.name} needs a master notebook called {path.name}.")
    if (folder / reference.FILE_NAME).is_file():
        # The master's own check() cells read this copy, and nbgrader releases it.
        checks = assignments.public_checks(folder, outputs.read(path))
        yield folder / cases.FILE_NAME, checks.encode()
    master = outputs.refreshed(path)
    sketches.attach(folder.name, master)
    yield path, outputs.text_of(master).encode()

    released = folder.parents[1] / "exercises" / folder.name
    wanted = {
        released / file.relative_to(folder): file.read_bytes()
        for file in files_under(folder)
        if file.name != reference.FILE_NAME and file.suffix != ".ipynb"
    }
    blank = assignments.student_version(folder.name, master)
    wanted[released / path.name] = outputs.text_of(blank).encode()
    yield from wanted.items()
    yield from ((file, None) for file in files_under(released) if file not in wanted)
