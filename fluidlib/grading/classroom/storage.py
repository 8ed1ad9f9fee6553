"""Details of each student that nbgrader's gradebook has no column for, kept as JSON."""

import json
from pathlib import Path
from typing import Any

from fluidlib.errors import CourseError
from fluidlib.workspace.files import write_whole


def save_by_login(path: Path, details: dict[str, dict[str, Any]]) -> None:
    text = json.dumps(details, indent=1, sort_keys=True, ensure_ascii=False)
    write_whole(path, text.encode("utf-8", errors="backslashreplace") + b"\n")


def load_by_login(path: Path) -> dict[str, dict[str, Any]]:
    try:
        details = json.loads(path.read_bytes()) if path.is_file() else {}
        return {login: dict(fields) for login, fields in details.items()}
    except (ValueError, TypeError, AttributeError):
        raise CourseError(
            f"{path} is damaged. Restore it, or delete it and import again."
        ) from None
