"""Stop a call that does not end, with no signal, and at no cost to one that does.

Python stops a call from its trace function. Tracing is slow, so a thread asks the interpreter to
look at the call fifty times a second, and tracing starts only when it must stop. Where there are
no threads, as in a browser, the trace function is on throughout and does the looking.
"""

import dis
import functools
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from types import CodeType, FrameType, ModuleType
from typing import Any, NamedTuple, Self

from fluidlib.checks.words import say

SECONDS = 2.0  # on the processor, for one call
PATIENCE = 8  # times as long, for a loop that is plainly on its way to its end
FIRST_DOUBT = 0.25  # seconds, after which a loop is stopped if it is proved to be endless
INTERVAL = 0.02
LAST_STEPS, LAST_SECONDS = 4000, 0.15  # that are watched before a call is stopped
MOST_ITEMS, MOST_BITS = 10_000_000, 1_000_000
COPIED = 200  # a list this short is copied, so that a later change to it shows


class Step(NamedTuple):
    """A line that was about to run, and the values of its function's variables just then."""

    frame: FrameType
    line: int
    values: dict[str, Any]

    @classmethod
    def of(cls, frame: FrameType) -> Self:
        """The step that `frame` is at."""
        values = {
            name: value[:] if type(value) is list and len(value) < COPIED else value
            for name, value in frame.f_locals.items()
        }
        return cls(frame, frame.f_lineno or 0, values)


class Endless(BaseException):
    """A call was stopped. `steps` are its last lines, and `stuck` the frames that ran throughout.

    `grown` is a variable that would have filled the memory.
    """

    steps: list[Step]
    stuck: list[FrameType]
    grown: str | None
    rearm: object


class _Rearm:
    """Travels with an `Endless`. If a bare ``except:`` drops that, tracing has to start again."""

    def __init__(self, arm: Callable[[FrameType], None]) -> None:
        self._arm = arm

    def __del__(self) -> None:
        with suppress(ValueError):  # Python is shutting down, and there is no frame
            self._arm(sys._getframe(1))


class Watchdog:
    """Inside ``with``, `call` raises `Endless` from a function that loops for `seconds`."""

    def __init__(self, seconds: float = SECONDS) -> None:
        self._seconds, self._done = seconds, threading.Event()
        self._base: FrameType | None = None  # the frame of `call`, while that runs
        self._thread: threading.Thread | None = None

    def __enter__(self) -> Self:
        if threading.current_thread() is threading.main_thread():
            with suppress(ImportError, AttributeError, RuntimeError, OSError):
                thread = threading.Thread(target=self._tick, args=[_knock()], daemon=True)
                thread.start()
                self._thread = thread
        _WATCHING.append(self)
        return self

    def __exit__(self, *_: object) -> None:
        _WATCHING.remove(self)
        self._done.set()
        if self._thread:
            self._thread.join()

    def call(self, function: Callable[..., Any], values: list[Any], tracer: Any = None) -> Any:
        """``function(*values)``. A `tracer` is told of each call that it makes."""
        outer, self._tracer = sys.gettrace(), tracer
        self._space = getattr(function, "__globals__", None)
        self._steps: list[Step] | None = None  # until the call is to be stopped
        self._restart()
        self._base = sys._getframe()
        try:
            if tracer or not self._thread:
                sys.settrace(tracer if self._thread else self._trace)
            return function(*values)
        finally:
            self._base = None
            if sys.gettrace() is not outer:
                sys.settrace(outer)

    def _restart(self) -> None:
        self._started, self._used = time.monotonic(), time.process_time()
        self._next, self._modules = self._started + INTERVAL, len(sys.modules)
        self._allowed, self._doubt, self._is_proved = self._seconds, FIRST_DOUBT, False
        self._looks: deque[tuple[float, list[Step]]] = deque(maxlen=100)

    def _tick(self, knock: Callable[[], object]) -> None:
        while not self._done.wait(INTERVAL):
            knock()

    def _frames(self, frame: FrameType | None) -> Iterator[FrameType]:
        while frame is not None and frame is not self._base:
            yield frame
            frame = frame.f_back

    def look(self, frame: FrameType) -> None:
        """Decide whether the call that has reached `frame` may go on."""
        if self._base is None or self._steps is not None or frame is self._base:
            return
        frames = list(self._frames(frame))
        if frames[-1].f_back is not self._base:
            return  # another thread's
        if self._modules != len(sys.modules) or any(map(_is_importing, frames)):
            self._restart()  # the first import of scipy may take seconds
            return
        used, waited = time.process_time() - self._used, time.monotonic() - self._started
        steps = [Step.of(each) for each in frames[:-9:-1] if each.f_globals is self._space]
        self._looks.append((used, steps))
        self._next = time.monotonic() + INTERVAL
        self._grown = next((n for s in steps for n, v in s.values.items() if _is_huge(v)), None)
        # A busy machine is no fault of the function's, but one that sleeps for ever must stop too.
        spent = waited if used < waited / 25 else used
        self._is_final = bool(self._grown) or (spent > self._allowed and not self._may_end(spent))
        if self._is_final or spent > self._doubt:
            self._steps, self._stack, self._doubt = [], set(frames), 4 * spent
            self._seen: set[object] = set()
            self._stop_by = time.monotonic() + LAST_SECONDS
            self._arm(frame)

    def _may_end(self, spent: float) -> bool:
        self._allowed = spent + self._seconds / 4
        return spent + self._prognosis().time_left(list(self._looks)) < PATIENCE * self._seconds

    def _prognosis(self) -> ModuleType:
        from fluidlib.checks.diagnosis import prognosis  # a quick answer need not wait for it

        self._modules = len(sys.modules)
        return prognosis

    def _arm(self, frame: FrameType) -> None:
        if self._base is not None:
            for each in self._frames(frame):
                each.f_trace, each.f_trace_opcodes = self._trace, _spins(each.f_code)
            sys.settrace(self._trace)

    def _trace(self, frame: FrameType, event: str, argument: object) -> Any:
        if self._base is None or frame.f_globals is globals():
            return None
        if event == "call":
            frame.f_trace, frame.f_trace_opcodes = self._trace, _spins(frame.f_code)
            if self._tracer:
                self._tracer(frame, event, argument)
        if self._steps is None:
            if time.monotonic() > self._next:
                self.look(frame)
        elif event in ("line", "opcode"):
            self._last_step(frame, self._steps)
        return frame.f_trace

    def _last_step(self, frame: FrameType, steps: list[Step]) -> None:
        is_own = frame.f_globals is self._space
        if is_own and len(steps) < LAST_STEPS:
            steps.append(Step.of(frame))
        # Slow lines that each run once will end by themselves.
        place = frame.f_code, frame.f_lineno
        is_due = self._grown or len(steps) >= LAST_STEPS or time.monotonic() > self._stop_by
        if self._grown or (is_due and place in self._seen and (is_own or not steps)):
            stuck = [each for each in self._frames(frame) if each in self._stack]
            if self._is_final or self._is_hopeless(steps, stuck):
                raise self._endless(steps, stuck)
            self._carry_on(frame)
        self._seen.add(place)

    def _is_hopeless(self, steps: list[Step], stuck: list[FrameType]) -> bool:
        try:
            self._is_proved = self._is_final = self._prognosis().is_hopeless(steps, stuck)
        except Exception:  # code of a kind that nobody foresaw gets its full time
            return False
        return self._is_proved

    def _carry_on(self, frame: FrameType) -> None:
        self._steps = None
        if self._thread:
            for each in self._frames(frame):
                each.f_trace = None
            sys.settrace(self._tracer)

    def _endless(self, steps: list[Step], stuck: list[FrameType]) -> Endless:
        why = "fills memory" if self._grown else "hopeless" if self._is_proved else "still running"
        stop = Endless(say(why, self._seconds))
        stop.steps, stop.stuck, stop.grown, stop.rearm = (
            steps,
            stuck,
            self._grown,
            _Rearm(self._arm),
        )
        return stop


@functools.lru_cache(maxsize=1024)
def _spins(code: CodeType) -> bool:
    """True for ``while True: pass``, which jumps to itself and so never starts a new line."""
    return any(bytes([dis.opmap["JUMP_BACKWARD"], size]) in code.co_code for size in (1, 2))


def _is_importing(frame: FrameType) -> bool:
    return frame.f_code.co_name == "_find_and_load"


def _is_huge(value: object) -> bool:
    if type(value) is int:
        return value.bit_length() > MOST_BITS
    return isinstance(value, list | tuple | str | dict | set) and len(value) > MOST_ITEMS


_WATCHING: list[Watchdog] = []


@functools.cache
def _knock() -> Callable[[], None]:
    """A function, for any thread, that has the main thread `look` between two of its steps."""
    import ctypes

    # One at a time: Python 3.11 hangs if it is asked again during a look that it is tracing.
    asked = threading.Lock()

    @ctypes.PYFUNCTYPE(ctypes.c_int, ctypes.c_void_p)
    def answer(_: object) -> int:
        try:
            _WATCHING[-1].look(sys._getframe(1))
        except Exception:  # the call has ended, or has used up the stack
            return 0
        finally:
            asked.release()
        return 0

    ask = ctypes.pythonapi.Py_AddPendingCall

    def knock() -> None:
        if asked.acquire(blocking=False) and ask(answer, None) != 0:
            asked.release()

    return knock
