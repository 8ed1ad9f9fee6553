"""Running one notebook's cells within the limits, so that a bad cell costs only itself.

A cell that hangs, crashes or breaks a limit has its process killed. A new process then runs the
earlier cells again, and only the definitions from that one.
"""

import json
import os
import time
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import psutil

from fluidlib.errors import CourseError
from fluidlib.teaching.course.cell_outputs import Output, printable
from fluidlib.teaching.course.limits import MEGABYTE, Settings
from fluidlib.teaching.intake.statements import Fault, definitions, is_plain
from fluidlib.teaching.running import forked
from fluidlib.teaching.running.session import Reply, Session, Stopped

UNPROTECTED = (
    "Students' code is not isolated, because {reason}. It runs in a stock kernel, where it can "
    "read or change any file that you can, solutions and gradebook included, and use the network."
)
_TICK_SECONDS = 0.05
_MOST_FILES = 5000
_MOST_FAULTS = 20


def why_not_isolated(settings: Settings) -> str | None:
    """None if submissions will be confined on this machine, or else the reason."""
    if settings.isolation == "off":
        return 'c.Sandbox.isolation is "off"'
    reason = forked.unavailable()
    if reason and settings.isolation == "required":
        raise CourseError(
            f'c.Sandbox.isolation is "required", but {reason}. Grade on another machine, '
            'or set it to "auto".'
        )
    return reason


@dataclass
class Result:
    outputs: list[Output] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    answer: object = None  # to a call: plain data, of any form
    stop: str | None = None  # completes "This cell ...", if it did not finish


class Execution:
    """A student's process, replaced as often as it dies. Use it in a `with` block."""

    def __init__(
        self,
        settings: Settings,
        files: dict[str, bytes],
        hidden: tuple[str, ...] = (),
        kernel: str | None = None,
    ) -> None:
        """`files` go in the scratch folder, and `kernel` names one that is not Python."""
        self.isolated = not kernel and not why_not_isolated(settings)
        if kernel and settings.isolation == "required":
            raise CourseError(f'Only Python can be isolated, so {kernel} needs isolation "auto".')
        self._settings, self._files, self._hidden, self._kernel = settings, files, hidden, kernel
        self._session: Session | None = None
        self._history: list[str] = []
        self._seconds_left = settings.total_seconds
        self._room = int(settings.output_megabytes * MEGABYTE)

    def __enter__(self) -> "Execution":
        return self

    def __exit__(self, *_: object) -> None:
        self._close()

    @property
    def out_of_time(self) -> bool:
        return self._seconds_left <= 0

    @property
    def position(self) -> int:
        """How many cells have run."""
        return len(self._history)

    def run(self, code: str, mend: bool = False) -> Result:
        """Run a cell. With `mend`, statements that are not Python are left out of it."""
        faults: list[Fault] = []
        if mend and not self._kernel and not is_plain(code):
            code, faults = _mended(self.call("mend", code).answer) or (code, [])
        try:
            reply = self._ask({"code": code, "room": self._room})
        except Stopped as stop:
            self._history.append(definitions(code))
            return Result(faults=faults, stop=str(stop))
        self._history.append(code)
        self._room = max(0, self._room - len(json.dumps(reply.outputs)))
        return Result(reply.outputs, faults)

    def call(self, name: str, *arguments: object) -> Result:
        """Have the student's process run one of the functions in `guest`."""
        try:
            reply = self._ask({"call": [name, *arguments], "room": 0})
            return Result(answer=json.loads(reply.answer or "null"))
        except Stopped as stop:
            return Result(stop=str(stop))
        except (ValueError, RecursionError):
            return Result()

    def rewind(self, position: int) -> None:
        """Go on in a new process, as things stood at an earlier `position`."""
        self._close()
        del self._history[position:]

    def restart_clock(self) -> None:
        self._seconds_left = self._settings.total_seconds

    def _ask(self, request: dict[str, Any]) -> Reply:
        while self._session is None and not self.out_of_time:
            self._start()
        if self._session is None or self.out_of_time:
            limit = self._settings.total_seconds
            raise Stopped(f"was not run, as the notebook had used all its {limit:g} s")
        return self._exchange(self._session, request)

    def _start(self) -> None:
        if self.isolated:
            session: Session = forked.ForkedSession(self._settings, self._hidden)
        else:
            from fluidlib.teaching.running.kernel import KernelSession

            session = KernelSession(self._settings, self._kernel)
        self._session = session
        for name, content in self._files.items():
            with suppress(FileExistsError, NotADirectoryError, IsADirectoryError):  # a name clash
                (session.scratch / name).parent.mkdir(parents=True, exist_ok=True)
                (session.scratch / name).write_bytes(content)
        self._memory_at_start = psutil.Process(session.pid).memory_info().rss
        for index, code in enumerate(self._history):
            try:
                if code:
                    self._exchange(session, {"code": code, "room": 0})
            except Stopped:
                fewer = definitions(code)
                self._history[index] = "" if fewer == code else fewer
                return

    def _close(self) -> None:
        session, self._session = self._session, None
        if session:
            session.close()

    def _exchange(self, session: Session, request: dict[str, Any]) -> Reply:
        clock = _Clock(session.pid)
        limit = min(self._settings.cell_seconds, self._seconds_left)
        try:
            session.send(request)
            next_look = time.monotonic() + _TICK_SECONDS
            while (reply := session.receive(_TICK_SECONDS)) is None:
                if time.monotonic() >= next_look:
                    if clock.seconds() > limit:
                        raise Stopped(f"was still running after {limit:.3g} s")
                    self._inspect(session)
                    next_look = time.monotonic() + _TICK_SECONDS
            if reply.children or clock.seconds() > _TICK_SECONDS:
                self._inspect(session)
            else:
                self._inspect_files(session)
            # Whatever filled the memory is still there, and would starve the cells below.
            errors = [output.get("ename", "") for output in reply.outputs]
            if any(name.endswith("MemoryError") for name in errors) or (
                'MemoryError", "message"' in (reply.answer or "")
            ):
                raise self._out_of_memory()
            return reply
        except Stopped:
            self._seconds_left -= _TICK_SECONDS  # a new process is not free
            self._close()
            raise
        finally:
            self._seconds_left -= clock.seconds()

    def _inspect(self, session: Session) -> None:
        """The limits that hold for all the processes together, which the system cannot enforce."""
        settings, processes = self._settings, session.processes()
        if len(processes) > settings.processes:
            raise Stopped(f"started more than {settings.processes:g} processes")
        growth = 0
        for process in processes:
            with suppress(psutil.Error):  # a forked child shares what its parent began with
                growth += max(0, process.memory_info().rss - self._memory_at_start)
        if growth > settings.memory_megabytes * MEGABYTE:
            raise self._out_of_memory()
        self._inspect_files(session)

    def _inspect_files(self, session: Session) -> None:
        settings = self._settings
        count, size = _contents(session.scratch)
        if count > _MOST_FILES:
            raise Stopped(f"made more than {_MOST_FILES} files")
        if size - sum(map(len, self._files.values())) >= settings.file_megabytes * MEGABYTE:
            raise Stopped(f"wrote more than {settings.file_megabytes:g} MB of files")

    def _out_of_memory(self) -> Stopped:
        return Stopped(f"needed more than {self._settings.memory_megabytes:g} MB of memory")


class _Clock:
    """Time that leaves out waiting for a processor, so that a busy machine changes no score."""

    def __init__(self, pid: int) -> None:
        self._statistics, self._waited = Path(f"/proc/{pid}/schedstat"), 0.0
        self._start, self._waited_before = time.monotonic(), self._waiting()

    def seconds(self) -> float:
        elapsed = time.monotonic() - self._start
        if elapsed < _TICK_SECONDS:
            return elapsed
        # The floor is for code that keeps itself waiting, behind children of its own.
        return max(elapsed - (self._waiting() - self._waited_before), elapsed / 20)

    def _waiting(self) -> float:
        with suppress(OSError, ValueError, IndexError):  # not Linux, or the process has gone
            self._waited = int(self._statistics.read_bytes().split()[1]) / 1e9
        return self._waited


def _mended(answer: object) -> tuple[str, list[Fault]] | None:
    """`guest.mend`'s answer, if that is what came."""
    match answer:
        case [str(code), list(sent)]:
            faults = []
            for fault in sent[:_MOST_FAULTS]:
                match fault:
                    case [int(line), str(text), str(message), str() | None as function]:
                        said = (printable(text[:100]), printable(message[:200]))
                        faults.append(Fault(line, *said, function))
            return code, faults
    return None


def _contents(folder: Path) -> tuple[int, int]:
    """How many entries a folder holds at any depth, counted to just past the limit, and bytes."""
    count, size, folders = 0, 0, [str(folder)]
    while folders and count <= _MOST_FILES:
        with suppress(OSError), os.scandir(folders.pop()) as entries:
            for entry in entries:
                count += 1
                if entry.is_dir(follow_symlinks=False):
                    folders.append(entry.path)
                else:
                    size += entry.stat(follow_symlinks=False).st_size
    return count, size
