"""What the grader asks of a process that runs a student's code, whichever kind it is."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

import psutil

from fluidlib.teaching.course.cell_outputs import Output

LONGEST_ANSWER = 4_000_000


class Stopped(Exception):
    """The process cannot go on. The text completes "This cell ...", as in "ran out of memory"."""


@dataclass
class Reply:
    outputs: list[Output]
    answer: str | None = None  # to a call, as JSON
    children: bool = True  # whether there may be other processes to count


class Session(Protocol):
    pid: int
    scratch: Path

    def send(self, request: dict[str, Any]) -> None:
        """Start on {"code": source} or {"call": [name, *arguments]}, with "room" for outputs."""

    def receive(self, seconds: float) -> Reply | None:
        """The reply, or None if it has not come in this time. Raises Stopped."""

    def processes(self) -> list[psutil.Process]:
        """The process and all that it has started."""

    def close(self) -> None:
        """End all those processes and remove the scratch folder."""
