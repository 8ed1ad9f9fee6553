"""What is remembered of a student: the seed of their own numbers, and their choice of units."""

import json
import os
import secrets
from contextlib import suppress
from pathlib import Path
from typing import Any

_unsaved: dict[Path, dict[str, Any]] = {}  # where the file cannot be written


def _file() -> Path:
    home = os.environ.get("IPYTHONDIR") or os.path.expanduser("~/.ipython")  # noqa: PTH111
    return Path(home, "fluidlib_drills.json")


def _recall() -> dict[str, Any]:
    with suppress(OSError, ValueError):
        if _file() not in _unsaved and isinstance(saved := json.loads(_file().read_bytes()), dict):
            return saved
    return _unsaved.get(_file(), {})


def _remember(**facts: object) -> None:
    facts = _recall() | facts
    try:
        _file().parent.mkdir(parents=True, exist_ok=True)
        _file().write_text(json.dumps(facts), encoding="utf-8")
        _unsaved.pop(_file(), None)
    except OSError:
        _unsaved[_file()] = facts


def seed() -> str:
    """The same at each visit. It holds the login too, since a lab's accounts may be clones."""
    if not isinstance(token := _recall().get("seed"), str):
        _remember(seed=(token := secrets.token_hex(8)))
    return " ".join(
        [token, *(os.environ.get(n, "") for n in ("JUPYTERHUB_USER", "USER", "USERNAME"))]
    )


def uses_us() -> bool:
    return _recall().get("units") == "us"


def choose_units(us: bool) -> None:
    _remember(units="us" if us else "si")
