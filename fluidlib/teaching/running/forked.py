"""The grader's side of the fork server, and of each confined process that it forks."""

import json
import os
import select
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

from fluidlib.errors import CourseError
from fluidlib.teaching.course.cell_outputs import Outputs
from fluidlib.teaching.course.limits import MEGABYTE, Settings, clean_environment
from fluidlib.teaching.running import confine
from fluidlib.teaching.running.session import LONGEST_ANSWER, Reply, Stopped

_MAIN = "import sys; from fluidlib.teaching.running.server import serve; serve(int(sys.argv[1]))"


class _Server:
    """A handle on the fork server, which threads and forked workers can share."""

    def __init__(self) -> None:
        self.home = Path(tempfile.mkdtemp(prefix="fluidlib-"))
        self.control, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
        self._greeting: bytes | None = None
        with theirs:
            self.process = subprocess.Popen(
                [sys.executable, "-P", "-c", _MAIN, str(theirs.fileno())],
                cwd=self.home,
                env=clean_environment(self.home),
                pass_fds=[theirs.fileno()],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                start_new_session=True,  # so that it outlives a Ctrl-C for long enough to clean up
            )

    def fault(self) -> str | None:
        """Wait until the server is warm. Gives the reason if it never will be."""
        if self._greeting is None:
            self._greeting = self.control.recv(1000) or b"the fork server could not start"
        return None if self._greeting == b"ready" else self._greeting.decode(errors="replace")

    def has_died(self) -> bool:
        return self._greeting == b"ready" and bool(select.select([self.control], [], [], 0)[0])


_server: _Server | None = None
_server_lock = threading.RLock()


def warm_up() -> None:
    """Start the server if this machine can use one, and return while it imports."""
    global _server
    with _server_lock:
        if _server is not None and _server.has_died():
            shutil.rmtree(_server.home, ignore_errors=True)
            _server = None
        if _server is None and not confine.missing_support():
            _server = _Server()


def unavailable() -> str | None:
    """Why submissions cannot be confined here, or None once the server is ready to."""
    with _server_lock:
        warm_up()
        return confine.missing_support() or (_server.fault() if _server else None)


class ForkedSession:
    def __init__(self, settings: Settings, hidden: tuple[str, ...]) -> None:
        if (reason := unavailable()) or _server is None:
            raise CourseError(f"Cannot isolate submissions: {reason}.")
        self._folder = tempfile.TemporaryDirectory(dir=_server.home, ignore_cleanup_errors=True)
        self.scratch = Path(self._folder.name)
        self._talk, their_talk = socket.socketpair()
        self._leash, their_leash = socket.socketpair(type=socket.SOCK_SEQPACKET)
        self._received, self._room = bytearray(), 0
        request = {
            "scratch": str(self.scratch),
            "hidden": hidden,
            "landlock": confine.landlock_version(),
            "memory_bytes": int(settings.memory_megabytes * MEGABYTE),
            "file_bytes": int(settings.file_megabytes * MEGABYTE),
        }
        with their_talk, their_leash:
            handles = [their_talk.fileno(), their_leash.fileno()]
            socket.send_fds(_server.control, [json.dumps(request).encode()], handles)
        self.pid = int(self._leash.recv(100) or 0)
        if not self._talk.recv(1):  # no student's code has run, so no student is to blame
            raise ConnectionError("the fork server could not start a confined process")
        self._talk.settimeout(settings.cell_seconds)

    def send(self, request: dict[str, Any]) -> None:
        self._received, self._room = bytearray(), request["room"]
        try:
            self._talk.sendall(json.dumps(request).encode() + b"\n")
        except OSError:
            raise Stopped(self._cause_of_death()) from None

    def receive(self, seconds: float) -> Reply | None:
        if not select.select([self._talk], [], [], seconds)[0]:
            # A child of a dead process can hold the socket open.
            with suppress(psutil.Error):
                if psutil.Process(self.pid).status() == psutil.STATUS_ZOMBIE:
                    raise Stopped(self._cause_of_death())
            return None
        try:
            data = self._talk.recv(1 << 20)
        except OSError:
            data = b""
        if not data:
            raise Stopped(self._cause_of_death())
        self._received += data
        if len(self._received) > self._room + LONGEST_ANSWER:
            raise Stopped("sent the grader too much data")
        return self._parse() if b"\n" in data else None

    def _parse(self) -> Reply:
        with suppress(ValueError, RecursionError):
            match json.loads(self._received):
                case {"outputs": list(sent), "answer": str() | None as answer, **rest}:
                    outputs = Outputs(self._room)
                    for output in sent:
                        outputs.add(output)
                    return Reply(outputs.kept, answer, bool(rest.get("children")))
        raise Stopped("garbled its answer to the grader")

    def processes(self) -> list[psutil.Process]:
        group = []
        for pid in psutil.pids():
            with suppress(OSError, psutil.Error):
                if os.getpgid(pid) == self.pid:
                    group.append(psutil.Process(pid))
        return group

    def close(self) -> None:
        with suppress(ConnectionError):
            self._end()
        self._talk.close()
        with suppress(RecursionError):  # folders nested a thousand deep
            self._folder.cleanup()

    def _end(self) -> int:
        """Have the server kill the whole group, and give the exit code."""
        if self._leash.fileno() < 0:
            return 0
        with self._leash:
            self._leash.shutdown(socket.SHUT_WR)
            if code := self._leash.recv(100):
                return int(code)
        with suppress(ProcessLookupError):
            os.killpg(self.pid, signal.SIGKILL)
        raise ConnectionError("the fork server was killed")  # no fault of the student's

    def _cause_of_death(self) -> str:
        code = self._end()
        return f"crashed Python ({signal.strsignal(-code)})" if code < 0 else "made Python exit"
