"""Whether a call that is still running will end, and when. The watchdog asks."""

import ast
import itertools
import linecache
import math
import re
import time
from contextlib import suppress
from types import FrameType, FunctionType
from typing import Any

import numpy as np

from fluidlib.checks.diagnosis.copies import OUTWARD, is_inert
from fluidlib.checks.diagnosis.dimensions import called
from fluidlib.checks.diagnosis.replay import evaluated, is_scalar
from fluidlib.checks.diagnosis.syntax import (
    LOOPS,
    changes,
    exits,
    growth,
    header,
    reads,
    sets,
    setters,
    step_of,
    within,
)
from fluidlib.checks.watchdog import Step

ORDERS = ast.Lt | ast.LtE | ast.Gt | ast.GtE
CLOCKS = ("time", "monotonic", "perf_counter", "process_time")
FINITE = ("zip", "enumerate", "linspace", "arange", "reversed", "sorted")
MUTABLE = list | dict | set | np.ndarray
_SHARES = re.compile(r"\b(global|nonlocal|random|yield)\b")
Seen = list[tuple[float, dict[str, Any]]]  # a frame's values, at each of several times


def gap(test: Any, frame: FrameType, values: dict[str, Any]) -> float:
    """How far apart the two sides of a comparison are, or NaN."""
    if isinstance(test, ast.Compare) and len(test.ops) == 1:
        one, other = (evaluated(side, frame, values) for side in (test.left, *test.comparators))
        with suppress(OverflowError):
            return float(abs(one - other)) if is_scalar(one) and is_scalar(other) else math.nan
    return math.nan


def time_left(looks: list[tuple[float, list[Step]]]) -> float:
    """How long a call will take yet, from where it was at each time. Infinite if unclear."""
    stack = looks[-1][1]
    codes = [step.frame.f_code for step in stack]
    if not codes or len(set(codes)) < len(codes) or not linecache.getlines(codes[0].co_filename):
        return math.inf  # a recursion, or code that cannot be read
    for step in stack:
        seen = [(when, s.values) for when, steps in looks for s in steps if s.frame is step.frame]
        for loop in _loops_at(step):
            if isinstance(loop, ast.While):
                tests = (
                    n for n in within(*exits(loop), *_flags(loop)) if isinstance(n, ast.Compare)
                )
                ordered = (test for test in tests if isinstance(test.ops[0], ORDERS))
                return min((_steady(test, step, seen) for test in ordered), default=math.inf)
            if called(loop.iter) == "range":
                with suppress(Exception):  # it is on one pass still, so look inside that
                    return _counted(loop, step, seen)
            elif growth(loop) or called(loop.iter) not in ("", *FINITE):
                return math.inf
    return 0


def _loops_at(step: Step) -> list[Any]:
    """The loops around a step, the outermost first."""
    with suppress(SyntaxError, ValueError):
        tree = ast.parse("".join(linecache.getlines(step.frame.f_code.co_filename)))
        loops = (node for node in ast.walk(tree) if isinstance(node, LOOPS))
        first = step.frame.f_code.co_firstlineno
        return [n for n in loops if first <= n.lineno <= step.line <= (n.end_lineno or 0)]
    return []


def _flags(loop: ast.While) -> list[ast.expr]:
    """The tests under which a loop changes a variable of its own test."""
    guards = (node for node in within(*loop.body) if isinstance(node, ast.If))
    return [n.test for n in guards if any(setters(name, n) for name in reads(loop.test))]


def _counted(loop: ast.For, step: Step, seen: Seen) -> float:
    counts, name = evaluated(loop.iter, step.frame, step.values), ast.unparse(loop.target)
    (start, first), (end, last) = seen[0], seen[-1]
    done = counts.index(last[name]) - counts.index(first.get(name, counts[0]))
    left = (counts.stop - last[name]) / counts.step
    return left * (end - start) / done


def _steady(test: ast.Compare, step: Step, seen: Seen) -> float:
    """When a test's two sides will meet, if they close in with no sign of slowing to a halt."""
    if any(called(node) in CLOCKS for node in within(test)):  # old values do not tell old times
        before = gap(test, step.frame, step.values)
        time.sleep(0.002)
        return before if gap(test, step.frame, step.values) < before else math.inf
    # Two long spans, and room between their rates: a busy machine slows a loop for a while.
    picked = [seen[at] for at in sorted({round(part * (len(seen) - 1)) for part in (0.2, 0.6, 1)})]
    points = [(when, gap(test, step.frame, values)) for when, values in picked]
    spans = itertools.pairwise(points)
    rates = [(old - new) / (end - start + 1e-9) for (start, old), (end, new) in spans]
    if rates and rates[0] > 0 and rates[-1] > rates[0] / 3:
        return points[-1][1] / rates[-1]
    return math.inf


def is_hopeless(steps: list[Step], stuck: list[FrameType]) -> bool:
    """True when consecutive `steps` prove that a ``while`` in one of the `stuck` frames cannot end.

    All that decides its end has come round to the same values, or has gone past it for good.
    """
    for frame in stuck:
        own = [step for step in steps if step.frame is frame]
        first, last = min((s.line for s in own), default=0), max((s.line for s in own), default=0)
        for loop in _loops_at(own[-1]) if own else ():
            if isinstance(loop, ast.While) and loop.lineno <= first <= last <= (
                loop.end_lineno or 0
            ):
                starts = [
                    step
                    for before, step in itertools.pairwise(own)
                    if step.line == loop.body[0].lineno and before.line == loop.lineno
                ]
                names = _deciding(loop, frame)
                if names is not None and (_repeats(starts, names) or _is_past(loop, starts)):
                    return True
    return False


def _deciding(loop: ast.While, frame: FrameType) -> list[str] | None:
    """The variables that the loop changes and that bear on its end. None if more than those may."""
    inside = [each for each in within(*loop.body) if isinstance(each, ast.stmt)]
    if any(isinstance(each, ast.Try | ast.Raise | ast.Match | ast.With) for each in inside):
        return None
    parts = [loop.test, *(p for each in inside if hasattr(each, "body") for p in header(each))]
    names = reads(*parts)
    for name in names:
        for statement in setters(name, *loop.body):
            parts += header(statement)
            names += [each for each in reads(*header(statement)) if each not in names]
    values = frame.f_globals | dict(frame.f_locals)
    is_odd = any(
        isinstance(node, ast.NamedExpr)
        or OUTWARD.fullmatch(getattr(node, "attr", ""))
        or called(node) in ("next", "input", "pop")
        for part in parts
        for node in ast.walk(part)
    )
    changed = [n for n in names if any(n in (*sets(s), *changes(s)) for s in inside)]
    is_hidden = any(not isinstance(frame.f_locals.get(n, ...), float | int | str) for n in changed)
    is_shared = any(isinstance(values.get(name), MUTABLE) for name in names) and any(
        _may_alter(each, values) for each in inside
    )
    text = "".join(linecache.getlines(frame.f_code.co_filename))
    is_pure = all(_is_pure(values.get(name), set()) for name in names) and not _SHARES.search(text)
    return changed if is_pure and not (is_odd or is_hidden or is_shared) else None


def _may_alter(statement: ast.stmt, values: dict[str, Any]) -> bool:
    """True for a statement that might change a list or an array under some other name."""
    if isinstance(statement, ast.AugAssign):
        return not isinstance(values.get(ast.unparse(statement.target)), float | int)
    calls = (called(node) for part in header(statement) for node in ast.walk(part))
    is_theirs = any(isinstance(values.get(name), FunctionType) for name in calls)
    return bool(changes(statement)) or isinstance(statement, ast.Expr) or is_theirs


def _is_pure(value: Any, seen: set[object]) -> bool:
    """True for data, and for a function whose result depends on its arguments alone."""
    if not isinstance(value, FunctionType) or is_inert(value):
        return is_inert(value) and "random" not in getattr(value, "__name__", "")
    code, cells = value.__code__, [cell.cell_contents for cell in value.__closure__ or ()]
    text = "".join(linecache.getlines(code.co_filename))
    used = [value.__globals__[name] for name in code.co_names if name in value.__globals__]
    others = [each for each in (*used, *cells) if id(each) not in seen]
    seen |= set(map(id, others))
    return not _SHARES.search(text) and all(
        not isinstance(each, MUTABLE) and _is_pure(each, seen) for each in others
    )


def _repeats(starts: list[Step], names: list[str]) -> bool:
    states = [repr([step.values.get(name) for name in names]) for step in starts]
    return len(set(states)) < len(states)


def _is_past(loop: ast.While, starts: list[Step]) -> bool:
    """True when the only test's sides draw apart, by a fixed step or after missing each other."""
    tests = exits(loop)
    if len(tests) != 1 or not isinstance(test := tests[0], ast.Compare) or len(starts) < 20:
        return False
    gaps = [gap(test, step.frame, step.values) for step in starts[-100:]]
    moving = [(name, s) for name in reads(test) for s in setters(name, *loop.body)]
    if not moving or not all(new > old for old, new in itertools.pairwise(gaps)):
        return False
    if isinstance(test.ops[0], ast.NotEq | ast.Eq):
        return True
    (name, statement), *others = moving
    size = step_of(statement)
    is_fixed = size and not any(setters(each, *loop.body) for each in reads(size))
    is_bare = name in (getattr(side, "id", "") for side in (test.left, *test.comparators))
    return bool(is_fixed and is_bare and not others and statement in loop.body)
