"""The fork server: a new Python that imports the libraries once, and forks for each submission.

It is told only a scratch folder and limits. Code goes straight to the forked process, so nothing
of one student's is here for the next to find.

A request carries two sockets. *Talk* goes to the forked process. *Leash* stays here: when the
grader lets go of it, or dies, that process and all its children are killed.
"""

import gc
import json
import os
import select
import shutil
import signal
import socket
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn

import fluidlib
from fluidlib.teaching.course.limits import clean_environment
from fluidlib.teaching.running import confine

if TYPE_CHECKING:
    from fluidlib.teaching.running.shell import Shell

_LIBRARIES = ["numpy.testing", "scipy.optimize", "scipy.integrate", "ipywidgets"]
_readable_paths = lru_cache(maxsize=8)(confine.readable_paths)


def serve(control_handle: int) -> NoReturn:
    """Serve until every grader that holds the control socket has gone."""
    control, home = socket.socket(fileno=control_handle), Path.cwd()
    running: dict[int, int] = {}  # process ids, by leash
    try:
        # A refusal half way would leave this process without a user, hence the rehearsal.
        if _succeeds(confine.leave_network):
            confine.leave_network()
        confine.adopt_orphans()
        if not _succeeds(lambda: confine.confine(home, confine.readable_paths([]))):
            control.send(b"this system does not let a process confine itself")
            raise SystemExit
        shell = _warm_shell()
        control.send(b"ready")
        while _attend(control, running, shell):
            pass
    except ConnectionError:
        pass  # the grader had nothing to grade, and has gone already
    except Exception as error:
        with suppress(OSError):
            control.send(f"the fork server failed with {error!r}".encode()[:1000])
    finally:
        for pid in running.values():
            _end(pid)
        shutil.rmtree(home, ignore_errors=True)
        os._exit(0)


def _warm_shell() -> "Shell":
    gc.disable()  # imports make many objects and little garbage
    from fluidlib.teaching.running.shell import Shell

    for name in [*_LIBRARIES, *(f"fluidlib.{topic}" for topic in fluidlib._topics())]:
        with suppress(Exception):  # then the student's own import reports it
            import_module(name)
    shell = Shell.create()
    shell.run_cell("pass\npass")
    gc.freeze()  # a collection in the child would otherwise copy every page
    gc.set_threshold(20_000)
    gc.enable()
    return shell


def _attend(control: socket.socket, running: dict[int, int], shell: "Shell") -> bool:
    ready, _, _ = select.select([control.fileno(), *running], [], [])
    for leash in (handle for handle in ready if handle in running):
        status = _end(running.pop(leash))
        with suppress(OSError):
            os.write(leash, b"%d" % status)
        os.close(leash)
    if control.fileno() in ready:
        message, handles, _, _ = socket.recv_fds(control, 65536, 2)
        if not message:
            return False
        talk, leash = handles
        request = json.loads(message)
        readable = _readable_paths((*request["hidden"], str(Path.cwd())))
        if (pid := os.fork()) == 0:
            _become_guest(shell, talk, request, readable)
        os.close(talk)
        running[leash] = pid
        with suppress(OSError):
            os.write(leash, b"%d" % pid)
    return True


def _become_guest(
    shell: "Shell", talk: int, request: dict[str, Any], readable: list[Path]
) -> NoReturn:
    try:
        from fluidlib.teaching.running import guest

        os.setsid()
        confine.die_with_parent()
        confine.adopt_orphans()
        os.closerange(3, talk)
        os.closerange(talk + 1, os.sysconf("SC_OPEN_MAX"))
        os.set_inheritable(talk, False)
        scratch = Path(request["scratch"])
        os.chdir(scratch)
        os.environ.update(clean_environment(scratch), MPLCONFIGDIR=str(scratch))
        tempfile.tempdir = None
        guest.settle(request["memory_bytes"], request["file_bytes"])
        confine.confine(scratch, readable, request["landlock"])
        os.write(talk, b"!")
        shell.serve(socket.socket(fileno=talk))
    finally:
        os._exit(1)


def _end(pid: int) -> int:
    """Kill a process and its whole group, wait until they are gone, and give its exit code."""
    os.kill(pid, signal.SIGKILL)
    with suppress(ProcessLookupError):
        os.killpg(pid, signal.SIGKILL)
    _, status = os.waitpid(pid, 0)
    with suppress(ChildProcessError):
        while True:
            os.waitpid(-pid, 0)
    return os.waitstatus_to_exitcode(status)


def _succeeds(action: Callable[[], None]) -> bool:
    """Whether something that cannot be undone works, tried in a process of its own."""
    if (pid := os.fork()) == 0:
        try:
            action()
            os._exit(0)
        finally:
            os._exit(1)
    return os.waitpid(pid, 0)[1] == 0
