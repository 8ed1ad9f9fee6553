"""Listing the files in a course folder."""

import fnmatch
import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from fluidlib.grading.sandbox.outputs import printable

_DEEPEST = 8


def files_under(
    folder: Path, ignore: Sequence[str], follow_links: bool = False
) -> Iterator[tuple[str, Path]]:
    """Each file's relative name and path, in order, less hidden files and `ignore` patterns."""
    patterns = (".*", "__MACOSX", *ignore)

    def wanted(names: list[str]) -> list[str]:
        return sorted(n for n in names if not any(fnmatch.fnmatch(n, p) for p in patterns))

    for parent, folders, names in os.walk(folder, followlinks=follow_links):
        relative = Path(parent).relative_to(folder)
        folders[:] = wanted(folders) if len(relative.parts) < _DEEPEST else []
        for name in wanted(names):
            # Dropping odd characters must not turn a name into "..".
            parts = (printable(part).lstrip(".") or "_" for part in (relative / name).parts)
            yield "/".join(parts), Path(parent, name)
