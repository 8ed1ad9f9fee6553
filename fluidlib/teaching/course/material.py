"""Where the lessons and assignments are: beside the package in a clone, inside it in a wheel."""

import os
from collections.abc import Sequence
from fnmatch import fnmatch
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[2]
STUDENT_FOLDERS = ("notebooks", "exercises")
SET_UP_FILES = ("run.py", "pyproject.toml", "constraints.txt", "environment.yml", "LICENSE")
STUDENT_PAGES = tuple(
    f"docs/{name}.md"
    for name in ("students", "troubleshooting", "lab-sheets", "library", "accessibility")
)
_DEEPEST = 8


def checkout() -> Path | None:
    """The clone or unpacked bundle that this package runs from, or None for a wheel."""
    root = PACKAGE.parent
    return root if (root / "run.py").is_file() and (root / "notebooks").is_dir() else None


def course_folder() -> Path:
    """The folder that holds notebooks/ and exercises/."""
    return checkout() or PACKAGE / "_course"


def solutions_folder() -> Path | None:
    """The clone's solutions/, or None where there is none: a wheel or a student's bundle."""
    root = checkout()
    return root / "solutions" if root and (root / "solutions").is_dir() else None


def files_under(folder: Path, ignore: Sequence[str] = (), follow_links: bool = False) -> list[Path]:
    """All but the folders under `folder`, less hidden files, bytecode and `ignore` patterns."""
    patterns = (".*", "__pycache__", "__MACOSX", *ignore)

    def wanted(names: list[str]) -> list[str]:
        return sorted(n for n in names if not any(fnmatch(n, pattern) for pattern in patterns))

    found: list[Path] = []
    for parent, folders, names in os.walk(folder, followlinks=follow_links):
        depth = len(Path(parent).relative_to(folder).parts)
        folders[:] = wanted(folders) if depth < _DEEPEST else []
        found += (Path(parent, name) for name in wanted(names))
    return found
