"""Writes files that belong together, so that a paper never lies beside another paper's key."""

import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path

from fluidlib.teaching.course.files import write_whole


def write_together(files: Mapping[Path, bytes], instead_of: Iterable[Path] = ()) -> None:
    """Write all of `files`, which share a folder, or leave it as it was."""
    folder = next(iter(files)).parent
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".", dir=folder) as aside:
        moved, written = [], []
        try:
            for path in {*instead_of, *files}:
                if path.is_file():
                    path.replace(Path(aside, path.name))
                    moved.append(path)
            for path, content in files.items():
                write_whole(path, content)
                written.append(path)
        except BaseException:
            for path in written:
                path.unlink()
            for path in moved:
                Path(aside, path.name).replace(path)
            raise
