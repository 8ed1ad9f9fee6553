"""The limits on a submission, set as `c.Sandbox.<name>` in nbgrader_config.py."""

from __future__ import annotations

import difflib
import hashlib
import math
import os
import site
import sys
from collections.abc import Mapping
from dataclasses import astuple, dataclass, fields
from pathlib import Path
from typing import Any

from fluidlib.errors import CourseError

MEGABYTE = 10**6


@dataclass(frozen=True)
class Settings:
    cell_seconds: float = 15  # one cell, or all the calls of one exercise
    total_seconds: float = 300
    memory_megabytes: float = 1000
    processes: int = 16
    file_megabytes: float = 100  # one file, and all that the code writes
    output_megabytes: float = 2
    notebook_megabytes: float = 50
    isolation: str = "auto"  # or "required", or "off"

    @classmethod
    def from_config(cls, config: Mapping[str, Any]) -> Settings:
        chosen = dict(config.get("Sandbox", {}))
        for stock in ("Execute", "ExecutePreprocessor"):
            timeout = config.get(stock, {}).get("timeout")
            if isinstance(timeout, int) and timeout > 0:
                chosen.setdefault("cell_seconds", timeout)
        names = [each.name for each in fields(cls)]
        for name, value in chosen.items():
            if name not in names:
                near = difflib.get_close_matches(name, names, n=1) or names
                fault = f"is not a setting. Use {' or '.join(near)}"
            elif name == "isolation":
                known = value in ("auto", "required", "off")
                fault = "" if known else f'must be "auto", "required" or "off", not {value!r}'
            else:
                positive = type(value) in (int, float) and 0 < value < math.inf
                fault = "" if positive else f"must be a number above zero, not {value!r}"
            if fault:
                raise CourseError(f"In nbgrader_config.py, c.Sandbox.{name} {fault}.")
        return cls(**chosen)

    def digest(self) -> str:
        limits = [float(value) for value in astuple(self) if not isinstance(value, str)]
        return hashlib.sha256(repr(limits).encode()).hexdigest()[:16]


def font_cache() -> Path:
    """Where matplotlib keeps its list of fonts at grading, which takes seconds to make.

    It is not the instructor's own, whose fonts and settings a confined process cannot read.
    """
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "fluidlib/matplotlib")


def clean_environment(home: Path) -> dict[str, str]:
    """All the environment that a student's code sees: enough to find Python, and no tokens."""
    needed = ["PYTHONPATH", "PYTHONHOME", "LD_LIBRARY_PATH", "SYSTEMROOT"]
    # A conda Python on Windows finds its libraries through the PATH.
    path = os.environ.get("PATH", "") if os.name == "nt" else os.defpath
    return {
        **{name: os.environ[name] for name in needed if name in os.environ},
        **dict.fromkeys(["HOME", "USERPROFILE", "TMPDIR", "TEMP", "TMP"], str(home)),
        **dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1"),
        "PATH": os.pathsep.join([str(Path(sys.executable).parent), path]),
        "PYTHONUSERBASE": site.getuserbase(),
        "MPLCONFIGDIR": str(font_cache()),
        "PYTHONHASHSEED": "0",
        "PYTHONUTF8": "1",
        "PIP_DRY_RUN": "1",
        "PIP_NO_INDEX": "1",
        "NBGRADER_EXECUTION": "autograde",
    }
