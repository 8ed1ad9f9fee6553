"""Details of each student that nbgrader's gradebook has no column for, kept as JSON."""

import json
from pathlib import Path
from typing import Any

from fluidlib.errors import CourseError
from fluidlib.teaching.course.files import write_whole

_VERSION = 2  # unless a file has its own. An earlier one only lacks some fields


def save_by_login(path: Path, details: dict[str, dict[str, Any]], version: int = _VERSION) -> None:
    text = json.dumps(
        {"version": version, "students": details}, indent=1, sort_keys=True, ensure_ascii=False
    )
    write_whole(path, text.encode("utf-8", errors="backslashreplace") + b"\n")


def load_by_login(path: Path, version: int = _VERSION) -> dict[str, dict[str, Any]]:
    if not path.is_file():
        return {}
    try:
        stored = json.loads(path.read_bytes())
        if stored["version"] <= version:
            return {login: dict(fields) for login, fields in stored["students"].items()}
    except (ValueError, KeyError, TypeError, AttributeError):
        raise CourseError(f"{path} is damaged. Restore it, or delete it.") from None
    raise CourseError(f"{path} was written by a newer fluidlib. Upgrade fluidlib to use it.")
