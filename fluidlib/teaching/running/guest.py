"""What runs beside a student's code, in a forked process or in a stock kernel alike."""

import gc
import json
import os
import random
import re
import subprocess
import sys
import warnings
from collections.abc import Callable
from contextlib import suppress
from dataclasses import astuple
from pathlib import Path
from typing import Any, NoReturn

import numpy as np
import psutil
from IPython import get_ipython

import fluidlib.checks
from fluidlib.checks.calls import Plain, observe_all
from fluidlib.checks.cases import loads
from fluidlib.checks.diagnosis import examine
from fluidlib.teaching.intake.statements import mended
from fluidlib.teaching.running import lenience

ANSWER = "application/vnd.fluidlib.answer"
_INSTALLER = re.compile(r"\b(pip3?|conda|mamba|uv|apt|apt-get)\b.*\b(install|uninstall|add)\b")


def furnish() -> None:
    """Make harmless the habits that belong at the desk: installing, checking and quitting."""
    shell: Any = get_ipython()
    for name in ("pip", "conda", "mamba", "micromamba", "uv"):
        shell.register_magic_function(_install_nothing, "line", name)
    # Figures are always inline, and the rest would take time, wait for a key or wipe the answers.
    for name in ("matplotlib", "timeit", "debug", "pdb", "reset", "reset_selective"):
        shell.register_magic_function(lambda _: None, "line", name)
    shell.system = lambda command: _system(shell.var_expand(command, depth=1))
    shell.user_ns.update(exit=_exit, quit=_exit)
    sys.breakpointhook = lambda *_, **__: None
    warnings.filterwarnings("ignore", "To exit: use")
    fluidlib.checks.check = _check_nothing
    lenience.install()


def settle(memory_bytes: int, file_bytes: int) -> None:
    """Set this process's limits and folder, and make its random numbers the same every time."""
    shell: Any = get_ipython()
    folder = Path.cwd()
    lenience.import_from(folder)
    shell.events.register("post_execute", lambda: _stay_within(folder))
    random.seed(0)
    np.random.seed(0)  # noqa: NPY002
    if sys.platform != "win32":
        import resource

        address_space = psutil.Process().memory_info().vms + memory_bytes
        for limit, most in (
            (resource.RLIMIT_AS, address_space),
            (resource.RLIMIT_FSIZE, file_bytes),
            (resource.RLIMIT_CORE, 0),
        ):
            with suppress(ValueError, OSError):  # refused on macOS, or already lower
                resource.setrlimit(limit, (most, most))


def call(name: str, *arguments: Any) -> str:
    """Answer the grader, in JSON."""
    asked: dict[str, Callable[..., object]] = {"mend": _mend, "probe": _probe, "examine": _examine}
    answer = asked[name](*arguments)
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")
    return json.dumps(answer)


def publish(request: str) -> None:
    """`call` for a stock kernel, which can answer only with an output."""
    shell: Any = get_ipython()
    shell.display_pub.publish({ANSWER: call(*json.loads(request))})


def _mend(source: str) -> object:
    code, faults = mended(source)
    return code, [astuple(fault) for fault in faults]


def _probe(name: str, cases: list[list[Plain]], from_scratch: bool) -> object:
    """The outcome of the student's function on each case, and what it missed of their machine."""
    if not callable(function := _defined(name)):
        return None
    lenience.cover_for_star(function)
    lenience.missed.clear()
    outcomes = observe_all(function, cases, from_scratch)
    missed = [{"error": type(error).__name__, "message": str(error)} for error in lenience.missed]
    return {"outcomes": outcomes, "missed": missed}


def _examine(name: str, public: str, right: list[str]) -> object:
    (problem,) = loads(public).values()
    if not callable(function := _defined(name)):
        return None
    gc.set_threshold(200_000)  # the search keeps what it makes, so collecting would find little
    return examine(problem, function, right.__contains__)


def _defined(name: str) -> object:
    shell: Any = get_ipython()
    value = shell.user_ns.get(name)
    is_overwritten = value is not None and not callable(value)
    return shell.user_ns.get(lenience.DEFINED + name) if is_overwritten else value


def _stay_within(folder: Path) -> None:
    """Undo a `chdir` that happened to work here, and led away from the student's files."""
    with suppress(OSError):
        if not Path.cwd().is_relative_to(folder):
            os.chdir(folder)


def _install_nothing(_: str) -> None:
    print("Nothing is installed during grading.")


def _check_nothing(*_: object, **__: object) -> None:
    """A student's own call of `check`, which would stop its cell if the answer were wrong."""


def _exit(code: int | None = None) -> NoReturn:
    raise SystemExit(code)


def _system(command: str) -> None:
    if _INSTALLER.search(command):
        return _install_nothing(command)
    done = subprocess.run(
        command,
        shell=True,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        check=False,
    )
    return print(os.fsdecode(done.stdout), end="")
