"""Call a function on plain arguments, and describe what happened as plain JSON data.

An *outcome* is a dict with either ``value`` or ``error`` (and its ``message`` and ``line``). It
may also hold ``printed``, the start of what the call printed, and ``library``, the forbidden
package that it called into. A value that is no number, text or sequence of those becomes
``{"odd": what it was}``. A call that the watchdog stopped also holds ``stop``, its `Endless`.
"""

import builtins
import io
import math
import sys
import time
import traceback
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout
from types import FrameType
from typing import Any, NoReturn, TypeAlias

import numpy as np

from fluidlib.checks.watchdog import Endless, Watchdog
from fluidlib.checks.words import say

Plain: TypeAlias = Any
Outcome: TypeAlias = dict[str, Any]

LONGEST_TEXT = 300
MOST_NUMBERS = 5000
DEEPEST = 4
LIBRARIES = ("fluidlib", "fluids")


def encode(argument: object) -> Plain:
    """An argument as JSON data that remembers which sequences were numpy arrays."""
    if isinstance(argument, np.ndarray):
        return {"array": argument.tolist()}
    if isinstance(argument, list | tuple):
        return [encode(item) for item in argument]
    if isinstance(argument, np.generic):
        return argument.item()
    if isinstance(argument, int | float | str):
        return argument
    raise TypeError(f"an argument must be a number, text, a list or an array, not {argument!r}")


def decode(argument: Plain) -> Any:
    """A fresh copy of an encoded argument, so that no call can spoil the next."""
    if isinstance(argument, dict):
        return np.array(argument["array"])
    if isinstance(argument, list):
        return [decode(item) for item in argument]
    return argument


def plain(value: Any, depth: int = 0) -> Plain:
    """A returned value as JSON data. Tuples, lists and arrays all become lists."""
    if isinstance(value, float) and math.isfinite(value):
        return float(value)
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, str):
        return value[:LONGEST_TEXT]
    if isinstance(value, list | tuple) or (type(value) is np.ndarray and value.ndim > 0):
        size = value.size if isinstance(value, np.ndarray) else len(value)
        if size > MOST_NUMBERS or depth >= DEEPEST:
            return {"odd": "a very large sequence"}
        return [plain(item, depth + 1) for item in value]
    if isinstance(value, np.bool_ | np.ndarray) and depth < DEEPEST:
        return plain(value.tolist(), depth + 1)
    if isinstance(value, complex | np.complexfloating):
        # numpy.roots gives real roots a zero imaginary part, and that is a sound method.
        return plain(value.real) if value.imag == 0 else {"odd": "a complex number"}
    if hasattr(value, "to_numpy") and depth < DEEPEST:
        return plain(value.to_numpy(), depth + 1)
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        return {"odd": f"a {type(value).__name__[:40]}"}
    if math.isfinite(number):
        return number
    return {"odd": "NaN" if math.isnan(number) else "infinity"}


class _Printed(io.StringIO):
    """Keeps only the start of what is written, however much that is."""

    def write(self, text: str) -> int:
        super().write(text[: max(0, LONGEST_TEXT - self.tell())])
        return len(text)


def observe_all(
    function: Callable[..., Any],
    cases: Iterable[Sequence[Plain]],
    from_scratch: bool = False,
    seconds: float | None = None,
    is_wrong: Callable[[int, Outcome], bool] = lambda at, outcome: False,
) -> list[Outcome]:
    """Call `function` on each case's encoded arguments. Its prints and warnings go no further.

    With `seconds`, the list ends at a call that runs that long and shows no sign of ending. It
    also ends once the calls have taken half that between them, if one of them `is_wrong`.
    """
    outcomes: list[Outcome] = []
    with hushed() as printed, ExitStack() as stack:
        call, looked, late = _call, 0, math.inf
        if seconds is not None:
            call, late = stack.enter_context(Watchdog(seconds)).call, seconds / 2
            stack.enter_context(no_keyboard())
        for arguments in cases:
            start, modules = time.monotonic(), len(sys.modules)
            outcomes.append(_observe(call, function, arguments, from_scratch, printed))
            late -= (time.monotonic() - start) * (modules == len(sys.modules))
            if "stop" in outcomes[-1]:
                break
            if late < 0:
                if any(is_wrong(at, outcomes[at]) for at in range(looked, len(outcomes))):
                    break
                looked = len(outcomes)
    return outcomes


@contextmanager
def no_keyboard() -> Iterator[None]:
    """Make `input` raise. It would wait for ever, at a prompt that nobody was shown."""

    def refuse(*_: object) -> NoReturn:
        raise EOFError(say("no keyboard"))

    kept, builtins.input = builtins.input, refuse
    try:
        yield
    finally:
        builtins.input = kept


def _call(function: Callable[..., Any], values: list[Any], tracer: Any) -> Any:
    if tracer is None:
        return function(*values)
    outer = sys.gettrace()
    try:
        sys.settrace(tracer)
        return function(*values)
    finally:
        sys.settrace(outer)


@contextmanager
def hushed() -> Iterator[io.StringIO]:
    """Silence warnings and prints, and yield the start of what is printed."""
    printed = _Printed()
    with redirect_stdout(printed), redirect_stderr(_Printed()), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        yield printed


def _observe(
    call: Callable[..., Any],
    function: Callable[..., Any],
    arguments: Sequence[Plain],
    from_scratch: bool,
    printed: io.StringIO,
) -> Outcome:
    outcome: Outcome = {}

    def watch(frame: FrameType, *_: object) -> None:
        module = str(frame.f_globals.get("__name__"))
        package = module.partition(".")[0]
        if package in LIBRARIES and not module.startswith(_MACHINERY):
            outcome["library"] = package

    values = [decode(argument) for argument in arguments]
    try:
        outcome["value"] = plain(call(function, values, watch if from_scratch else None))
    except Endless as stop:
        outcome.update(_describe(stop, function), stop=stop, line=None)
    except (Exception, SystemExit) as error:
        outcome.update(_describe(error, function))
    if text := printed.getvalue():
        printed.seek(0)
        printed.truncate()
        if text.strip():
            outcome["printed"] = text.strip()
    return outcome


# The checker's own code runs during a call too (a print, a time limit), and is not cheating.
_MACHINERY = ("fluidlib.checks", "fluidlib.teaching")


def _describe(error: BaseException, function: Callable[..., Any]) -> Outcome:
    source = getattr(getattr(function, "__code__", None), "co_filename", None)
    frames = traceback.walk_tb(error.__traceback__)
    lines = [line for frame, line in frames if frame.f_code.co_filename == source]
    return {
        "error": type(error).__name__,
        "message": str(error)[:LONGEST_TEXT],
        "line": lines[-1] if lines else None,
    }
