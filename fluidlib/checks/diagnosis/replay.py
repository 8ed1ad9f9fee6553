"""Run a student's function once more, and keep the values of its variables at every line."""

import ast
import copy
import functools
import math
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from types import FrameType, FunctionType
from typing import Any

import numpy as np

from fluidlib.checks.calls import Plain, decode
from fluidlib.checks.diagnosis.copies import OUTWARD
from fluidlib.checks.diagnosis.dimensions import called
from fluidlib.checks.diagnosis.outline import Outline
from fluidlib.checks.diagnosis.source import Source
from fluidlib.checks.diagnosis.syntax import IN_PLACE, LOOPS, header, sets, within
from fluidlib.checks.watchdog import Endless, Step, Watchdog
from fluidlib.checks.words import listed, say

MOST_STEPS = 4000
UNKNOWN: Any = type("Unknown", (), {})()  # the value of what cannot be worked out again


class _Enough(BaseException):
    """The start of the call has been seen, and its end is of no interest."""


@dataclass(frozen=True, eq=False)
class Moment:
    """A `statement` that was about to run in `frame`, with the `values` of its variables."""

    replay: "Replay"
    index: int
    frame: FrameType
    statement: Any
    values: dict[str, Any]

    def value(self, node: ast.expr) -> Any:
        """What an expression came to. It is `UNKNOWN` if it fails, or does more than calculate."""
        return evaluated(node, self.frame, self.values)

    @property
    def result(self) -> ast.expr | None:
        """The expression that this moment returns, if it returns one."""
        if self.frame.f_code.co_name == "<lambda>":
            return next(
                (n.body for n in ast.walk(self.statement) if isinstance(n, ast.Lambda)), None
            )
        return self.statement.value if isinstance(self.statement, ast.Return) else None

    def before(self) -> Iterator["Moment"]:
        """The earlier moments, latest first."""
        return (self.replay.moments[at] for at in reversed(range(self.index)))

    def origin(self, name: str) -> "Moment | None":
        """The moment at which a variable was last set. An argument has none."""
        code = self.frame.f_code
        if name not in self.values or (self.replay.is_cut and self is self.replay.crash):
            return None
        for earlier in self.before():
            is_outer = name in code.co_freevars and name in earlier.frame.f_code.co_cellvars
            if (earlier.frame is self.frame or is_outer) and name in sets(earlier.statement):
                return earlier
        return None

    def argument(self, name: str) -> "tuple[Moment, ast.expr] | None":
        """What the student's own code passed as this function's argument `name`, and when."""
        code = self.frame.f_code
        names = code.co_varnames[: code.co_argcount]
        caller = next((m for m in self.before() if m.frame is self.frame.f_back), None)
        if caller is None or name not in names:
            return None
        calls = [n for n in within(*header(caller.statement)) if called(n) == code.co_name]
        given = dict(zip(names, calls[0].args, strict=False)) if len(calls) == 1 else {}
        return (caller, given[name]) if name in given else None

    def state(self, *nodes: ast.expr) -> str:
        """The numbers behind some expressions, as in "`a` is 3 and `b` is 0"."""
        items = (n for n in within(*nodes) if isinstance(n, ast.Name | ast.Subscript))
        values = {self.replay.code.quote(node): self.value(node) for node in items}
        told = [f"{q} is {shown(v)}" for q, v in values.items() if is_scalar(v) and q != "`G`"]
        return listed(told[:3])


class Replay:
    """One call, as `moments`. `crash` is the one that raised `error`, if there was an error.

    `returns` holds the last moment of each call of the student's own code, with what it returned.
    """

    def __init__(self, code: Outline, steps: list[Step] | None = None) -> None:
        self.code, self.moments, self.returns = code, list[Moment](), list[tuple[Moment, Any]]()
        self.returned, self.is_cut = UNKNOWN, False
        self.error: BaseException | None = None
        self.crash: Moment | None = None
        self._last: dict[FrameType, Moment] = {}
        self._statements = {
            line: statement
            for statement in code.source.nodes
            if isinstance(statement, ast.stmt)
            for line in range(statement.lineno, _header_end(statement) + 1)
        }
        # Of `if a: b` on one line, the line stands for the test.
        self._statements |= {
            s.lineno: s for s in reversed(code.source.nodes) if isinstance(s, ast.If | LOOPS)
        }
        for step in steps or ():
            self._add(step)

    def run(self, arguments: list[Plain], to_the_end: bool) -> "Replay":
        """Make the call. A long one is cut short, unless it is to be followed `to_the_end`."""
        function, outer = _twin(self.code.source), sys.gettrace()
        raised: dict[BaseException, Step] = {}
        count = 0

        def trace(frame: FrameType, event: str, argument: Any) -> Any:
            nonlocal count
            if frame.f_globals is not function.__globals__:
                return None
            if event == "line" and (count := count + 1) < MOST_STEPS * (8 if to_the_end else 1):
                self._add(Step.of(frame))
            elif event == "line":
                self.is_cut = True
                sys.settrace(None)
            elif event == "exception":  # a comprehension's variable is gone a moment later
                raised.setdefault(argument[1], Step.of(frame))
            elif event == "return" and frame in self._last and not self.is_cut:
                self.returns.append((self._last[frame], argument))
            if self.is_cut and not to_the_end:
                raise _Enough
            return trace

        values = [decode(argument) for argument in arguments]
        try:
            sys.settrace(trace)
            self.returned = function(*values)
        except (Exception, SystemExit) as error:
            sys.settrace(outer)
            self._fail(error, raised.get(error))
        except _Enough:
            pass
        finally:
            sys.settrace(outer)
        return self

    def _fail(self, error: BaseException, seen: Step | None) -> None:
        self.error, trace, last = error, error.__traceback__, None
        while trace:
            statement = self._statement(trace.tb_frame, trace.tb_lineno)
            # Compiled code may go on calling with an error already set, which is not the callee's.
            is_late = "must be real number" in str(error) and trace.tb_lasti < 8
            if statement and statement.lineno not in self.code.source.blameless and not is_late:
                last = trace
            trace = trace.tb_next
        if last is None:
            return
        frame = last.tb_frame
        values = seen.values if seen and seen.frame is frame else Step.of(frame).values
        statement, latest = self._statement(frame, last.tb_lineno), self._last.get(frame)
        is_logged = latest and latest.statement is statement and not self.is_cut
        index = latest.index if latest and is_logged else len(self.moments)
        self.crash = Moment(self, index, frame, statement, values)
        self._span = list(frame.f_code.co_positions())[last.tb_lasti // 2]

    @functools.cached_property
    def culprit(self) -> Any:
        """The smallest part of the crash's statement that holds the operation that failed."""
        assert self.crash
        first, last, start, end = self._span
        offset = self.code.source.line(self.crash.frame.f_code, 0) or 0
        if first is None or last is None or start is None or end is None:
            return self.crash.statement
        holding = [
            node
            for part in ast.walk(self.crash.statement)
            for node in ([part] if isinstance(part, ast.expr | ast.stmt) else [])
            if (node.lineno, node.col_offset) <= (first + offset, start)
            and (last + offset, end) <= (node.end_lineno, node.end_col_offset)
        ]
        return holding[-1] if holding else self.crash.statement

    def _statement(self, frame: FrameType, line: int) -> Any:
        return self._statements.get(self.code.source.line(frame.f_code, line) or 0)

    def _add(self, step: Step) -> None:
        statement, last = self._statement(step.frame, step.line), self._last.get(step.frame)
        is_same = last and last.statement is statement and not isinstance(statement, LOOPS)
        if statement and not is_same:
            self._last[step.frame] = Moment(
                self, len(self.moments), step.frame, statement, step.values
            )
            self.moments.append(self._last[step.frame])

    def passes(self, loop: ast.For | ast.While) -> list[Moment]:
        """The moment at which each pass of a loop began."""
        first = loop if loop.body[0].lineno == loop.lineno else loop.body[0]
        found, is_fresh = [], True
        for moment in self.moments:
            if moment.statement is first and (is_fresh or not isinstance(first, LOOPS)):
                found.append(moment)
                is_fresh = first is loop
            is_fresh |= moment.statement is loop
        return found


def _twin(source: Source) -> Any:
    """The function, among copies of the student's variables, so that a replay changes none."""
    real = source.callable.__globals__
    space = dict(real)

    def twin(function: FunctionType) -> FunctionType:
        parts = function.__code__, space, function.__name__
        made = FunctionType(*parts, copied(function.__defaults__), function.__closure__)
        made.__kwdefaults__ = function.__kwdefaults__
        return made

    def copied(value: Any) -> Any:
        with suppress(Exception):
            if isinstance(value, list | tuple | dict | set | np.ndarray):
                return copy.deepcopy(value)
        return value

    for name in {node.id for node in source.nodes if isinstance(node, ast.Name)} & real.keys():
        is_own = isinstance(real[name], FunctionType) and real[name].__globals__ is real
        space[name] = twin(real[name]) if is_own else copied(real[name])
    return twin(source.callable)


def evaluated(node: ast.expr, frame: FrameType, values: dict[str, Any]) -> Any:
    """What an expression comes to in `frame` with these `values`, or `UNKNOWN`."""
    code, calls = _compiled(node)
    if code is None:
        return UNKNOWN
    space = frame.f_globals | values
    for name in {*frame.f_code.co_varnames, *frame.f_code.co_cellvars} - values.keys():
        space.pop(name, None)
    if any(isinstance(space.get(name), FunctionType) for name in calls):
        return attempt(eval, code, space)
    try:
        return eval(code, space)
    except Exception:
        return UNKNOWN


def attempt(function: Callable[..., Any], *values: Any) -> Any:
    """What a call that reaches the student's code returns, or `UNKNOWN` if it fails or is slow."""
    try:
        with Watchdog(0.1) as watchdog:
            return watchdog.call(function, list(values))
    except (Exception, SystemExit, Endless):
        return UNKNOWN


@functools.lru_cache(maxsize=512)
def _compiled(node: ast.expr) -> tuple[Any, list[str]]:
    calls = [called(part) for part in ast.walk(node) if isinstance(part, ast.Call)]
    has_effect = any(
        name in IN_PLACE or name == "next" or OUTWARD.fullmatch(name) for name in calls
    )
    if has_effect or isinstance(node, ast.Starred | ast.Slice | ast.FormattedValue):
        return None, []
    return compile(f"({ast.unparse(node)})", "<value>", "eval"), calls


def _header_end(statement: ast.stmt) -> int:
    if not hasattr(statement, "body"):
        return statement.end_lineno or statement.lineno
    return max([statement.lineno, *(part.end_lineno for part in header(statement))])


def is_scalar(value: Any) -> bool:
    """True for one real number."""
    return isinstance(value, int | float | np.integer | np.floating) and type(value) is not bool


def is_numeric(value: Any) -> bool:
    """True for a real number, a truth value or an array of them."""
    if isinstance(value, np.ndarray | np.generic):
        return value.dtype.kind in "biuf"
    return isinstance(value, int | float)


def shown(value: Any) -> str:
    """A number to four figures, or text in quotes."""
    if not is_scalar(value):
        return repr(value)[:40]
    if abs(value) > 1e300:
        return say("beyond numbers")
    return (
        "NaN" if math.isnan(value) else f"{value + 0:.4g}" if abs(value) < 1e4 else f"{value:.6g}"
    )


def described(value: Any) -> str:
    """What sort of thing a value is, in a beginner's words."""
    if isinstance(value, np.ndarray) and value.ndim:
        return say("an array", " by ".join(map(str, value.shape)))
    if is_scalar(value) or isinstance(value, np.ndarray):
        return say("a number")
    if value is None or isinstance(value, bool | np.bool_):
        return str(value)
    if isinstance(value, list | tuple) and not value:
        return say("empty", type(value).__name__)
    if callable(value):
        return say("a function")
    name = "complex" if isinstance(value, complex) else type(value).__name__
    return SORTS.get(name, f"{'an' if name[0].lower() in 'aeiou' else 'a'} {name}")


SORTS = {"str": "text", "dict": "a dictionary", "complex": "a complex number"}
SORTS |= {
    "RootResults": say("solver's record", "root"),
    "OptimizeResult": say("solver's record", "x"),
}
