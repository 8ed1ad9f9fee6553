"""Why a loop or a recursion does not end, read from its last passes."""

import ast
import itertools
import math
from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np

from fluidlib.checks.diagnosis.dimensions import called
from fluidlib.checks.diagnosis.edit import Fault, Note
from fluidlib.checks.diagnosis.origins import why_skipped
from fluidlib.checks.diagnosis.prognosis import gap
from fluidlib.checks.diagnosis.replay import Moment, Replay, is_scalar, shown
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
from fluidlib.checks.watchdog import Endless
from fluidlib.checks.words import listed, say, sentence


def endless(replay: Replay, stop: Endless) -> Iterator[Fault]:
    """The loop that the watchdog stopped, and why it was not ending."""
    code, opening = replay.code, f"{stop}."
    found = []
    for frame in stop.stuck:
        ran = {moment.statement for moment in replay.moments if moment.frame is frame}
        around = [[n for n in (s, *code.around(s)) if isinstance(n, LOOPS)] for s in ran]
        found += [n for n in (around or [[]])[0] if all(n in each for each in around)]
    loop = next((each for each in found if isinstance(each, ast.While) or growth(each)), None)
    if loop := loop or next(reversed(found), None):
        first, *rest = list(_stuck(replay, loop, stop.grown)) or [Note(loop.lineno, "")]
        is_here = first.line == loop.lineno
        says = f"{opening} {sentence(first.says) * is_here}".strip()
        yield Fault("endless", [Note(loop.lineno, says), *[first] * (not is_here), *rest])
    elif calls := [m.statement for m in replay.moments if m.frame.f_code.co_name in _calls(m)]:
        yield Fault("endless", [Note(calls[0].lineno, f"{opening} {say('many calls')}")])


def _calls(moment: Moment) -> list[str]:
    return [called(node) for node in within(*header(moment.statement))]


def _stuck(replay: Replay, loop: Any, grown: str | None) -> Iterator[Note]:
    code, passes, tests, line = replay.code, replay.passes(loop), exits(loop), loop.lineno
    if growing := growth(loop):
        yield Note(growing.lineno, say("grows in loop", loop.iter.id))
    elif isinstance(loop, ast.For):
        if isinstance(items := replay.moments[-1].value(loop.iter), range):
            count = -((items.start - items.stop) // items.step)  # `len` overflows in a browser
            yield Note(line, say("too many passes", f"{count:,}"))
    elif not tests:
        yield Note(line, say("no way out"))
    else:
        test = tests[0]
        names = [name for name in reads(test) if name in replay.moments[-1].values] or reads(test)
        names = (
            [name for name in names if not callable(passes[-1].values.get(name))]
            if passes
            else names
        )
        if not any(setters(name, *loop.body) for name in names):
            yield from _untouched(replay, loop, test, names)
        elif lost := next((n for n in within(*loop.body) if _is_lost(n)), None):
            yield Note(lost.lineno, say("not stored", reads(lost)[0]))
        elif grown:
            yield Note(line, say("keeps growing", grown, code.quote(test)))
        elif len(passes) > 3 and all(_is_fixed(passes, name) for name in names):
            yield from _unchanged(passes, loop, test, names)
        elif len(passes) > 3:
            yield from _moving(passes, loop, test, names)


def _is_lost(node: ast.AST) -> bool:
    """True for a line of arithmetic whose result is not kept."""
    is_sum = isinstance(getattr(node, "value", None), ast.BinOp | ast.Compare)
    return isinstance(node, ast.Expr) and is_sum and bool(reads(node))


def _is_fixed(passes: list[Moment], name: str) -> bool:
    first, *rest = (each.values.get(name, math.nan) for each in passes[-200:])
    try:
        return all(each is first or np.array_equal(each, first) or each != each for each in rest)
    except (ValueError, TypeError):
        return False


def _quoted(names: list[str], word: str = "and") -> str:
    return listed([f"`{name}`" for name in names], word)


def _untouched(replay: Replay, loop: Any, test: ast.expr, names: list[str]) -> Iterator[Note]:
    code = replay.code
    says = say("nothing changes", _quoted(names, "or"))
    yield Note(loop.lineno, says + say("in the test", code.quote(test)) * (test is not loop.test))
    scope = next(each for each in code.around(loop) if isinstance(each, ast.FunctionDef))
    for statement in within(*scope.body):
        is_inside = loop.lineno < getattr(statement, "lineno", 0) <= loop.end_lineno
        twins = [(n, m) for n in sets(statement) for m in names if _are_twins(n, m)]
        if is_inside and twins:
            yield Note(statement.lineno, say("sets a twin", *twins[0]))
        elif is_inside and _is_lost(statement):
            yield Note(statement.lineno, say("not stored", reads(statement)[0]))
        elif (
            is_inside
            and isinstance(statement, ast.Assign)
            and ast.unparse(statement.value) in names
        ):
            yield Note(statement.lineno, say("right to left", ast.unparse(statement.value)))
        elif set(sets(statement)) & set(names) and statement.lineno > loop.end_lineno:
            yield Note(statement.lineno, say("stands outside", say("only once")))
        else:
            continue
        return


def _are_twins(one: str, other: str) -> bool:
    one, other = one.lower(), other.lower()
    return sorted(one) == sorted(other) or (
        min(len(one), len(other)) > 2 and (one in other or other in one)
    )


def _unchanged(passes: list[Moment], loop: Any, test: ast.expr, names: list[str]) -> Iterator[Note]:
    """The loop has lines that set the variables of its test, and yet they stay as they are."""
    last, replay = passes[-1], passes[-1].replay
    code, state = replay.code, last.state(test)
    ran = {each.statement for each in replay.moments[passes[-4].index : last.index]}
    setting = [each for name in names for each in setters(name, *loop.body)]
    running = [each for each in setting if each in ran]
    yield Note(
        loop.lineno, say("stays", state) if state else say("stays the same", code.quote(test))
    )
    if not running:
        # The test that guards it may have a fault of its own: a flag is set by such a test.
        skip = next((each for each in ran if isinstance(each, ast.Continue)), None)
        why = (
            say("continue skips", code.source.at(skip.lineno))
            if skip
            else why_skipped(last, setting[0])
        )
        yield Note(setting[0].lineno, f"{say('never reached')} {why}".strip())
        return
    needed = list(names)
    for name in needed:
        for statement in (each for each in setters(name, *loop.body) if each in ran):
            needed += [each for each in reads(*header(statement)) if each not in needed]
    changing = {name for each in within(*loop.body) for name in (*sets(each), *changes(each))}
    scope = next(each for each in code.around(loop) if isinstance(each, ast.FunctionDef))
    for name in (name for name in needed if name not in changing):
        before = [each for each in setters(name, *scope.body) if each.lineno < loop.lineno]
        if before and isinstance(before[-1], ast.Assign):
            if set(reads(before[-1].value)) & changing:
                yield Note(before[-1].lineno, say("never updated"))
                return
            if any(_is_successor(each, name, loop) for each in changing):
                yield Note(before[-1].lineno, say("guess kept", name))
                return
        after = (each for each in setters(name, *scope.body) if each.lineno > loop.end_lineno)
        if step := next(filter(step_of, after), None):
            yield Note(step.lineno, say("stands outside", say("only once")))
            return
    if rounded := _rounded_down(loop, test, needed, ran):
        yield Note(rounded.lineno, say("floor division"))
        return
    for name in needed:
        first, *others = [each for each in setters(name, *loop.body) if each in ran] or [None]
        if isinstance(first, ast.Assign) and not reads(first.value):
            is_typo = isinstance(first.value, ast.UnaryOp) and isinstance(first.value.op, ast.UAdd)
            why = (
                "plus after equals" if is_typo else "starts afresh" if others else "same each pass"
            )
            yield Note(first.lineno, say(why))
            return
    if any(isinstance(value, float) and not math.isfinite(value) for value in last.values.values()):
        yield Note(None, say("blown up"))
    elif set(reads(*(part for each in running for part in header(each)))) & changing:
        yield Note(None, say("settled", code.quote(test)))
    else:
        yield Note(running[-1].lineno, say("same each pass"))


def _rounded_down(loop: Any, test: ast.expr, names: list[str], ran: set[Any]) -> Any:
    """A ``//`` that feeds a test whose limit is a fraction, which whole numbers cannot meet."""
    limits = (n.value for n in within(test) if isinstance(n, ast.Constant))
    if not any(isinstance(limit, float) and 0 < limit < 1 for limit in limits):
        return None
    feeding = [each for name in names for each in setters(name, *loop.body) if each in ran]
    parts = within(*feeding)
    return next((n for n in parts if isinstance(getattr(n, "op", None), ast.FloorDiv)), None)


def _is_successor(new: str, old: str, loop: Any) -> bool:
    """True when a loop measures its progress by the difference of these two."""
    differences = (n for n in within(loop) if isinstance(getattr(n, "op", None), ast.Sub))
    return any({ast.unparse(side) for side in header(n)} == {new, old} for n in differences)


def _moving(passes: list[Moment], loop: Any, test: ast.expr, names: list[str]) -> Iterator[Note]:
    """The variables of the test change, and never so as to end the loop."""
    code, last, line = passes[0].replay.code, passes[-1], loop.lineno
    quoted, state = code.quote(test), last.state(test)
    moving = next(name for name in names if not _is_fixed(passes, name))
    comparison = next(
        (n for n in within(test) if isinstance(n, ast.Compare) and moving in reads(n)), None
    )
    gaps = [gap(comparison, each.frame, each.values) for each in passes[-200:]]
    changing = setters(moving, *loop.body)
    if comparison is None or any(map(math.isnan, gaps)):
        yield Note(line, say("never ends", quoted, say("here", state) if state else ""))
        return
    closer = sum(new < old for old, new in itertools.pairwise(gaps)) / (len(gaps) - 1)
    is_cycle = len({repr(each.values.get(moving)) for each in passes[-200:]}) < len(gaps) / 2
    if isinstance(comparison.ops[0], ast.Eq | ast.NotEq):
        yield Note(line, say("never equal", code.quote(comparison), state))
    elif closer == 0 and gaps[-1] > gaps[0]:
        yield Note(line, say("moves away", state))
        yield from [
            Note(each.lineno, say("wrong way", moving)) for each in changing if len(changing) == 1
        ]
    elif gaps == sorted(gaps, reverse=True) and not is_cycle:
        yield Note(line, say("too slow", state))
        yield from [
            Note(each.lineno, say("small step", moving)) for each in changing if len(changing) == 1
        ]
    elif is_cycle:
        yield Note(line, say("goes round", moving, quoted))
        if len(steps := [each for each in within(*loop.body) if step_of(each)]) > 1:
            yield Note(steps[0].lineno, say("hops"))
    else:
        yield Note(line, say("never ends", quoted, say("here", state) if state else ""))


def bottomless(moment: Moment, _: Any) -> Iterator[Note]:
    """Why a function calls itself without end."""
    replay, firsts = moment.replay, dict[Any, Moment]()
    for each in replay.moments:
        firsts.setdefault(each.frame, each)
    own = Counter(frame.f_code for frame in firsts).most_common(1)[0][0]
    calls = [each for frame, each in firsts.items() if frame.f_code is own]
    deep = (
        m
        for m in reversed(replay.moments)
        if m.frame.f_code is own and m.frame is not calls[-1].frame
    )
    last = next(deep, moment)
    function = next(n for n in replay.code.around(last.statement) if isinstance(n, ast.FunctionDef))
    line, names = last.statement.lineno, own.co_varnames[: own.co_argcount]
    tests = [n.test for n in within(*function.body) if isinstance(n, ast.If | ast.IfExp)]
    moving = [name for name in names if not _is_fixed(calls[1:], name)]
    if not moving:
        yield Note(line, say("same arguments", function.name) + say("no base") * (not tests))
    elif not tests:
        yield Note(line, say("calls itself", function.name) + say("no base"))
    elif tests[0].lineno > line:
        yield Note(
            line, say("base too late", function.name, replay.code.source.at(tests[0].lineno))
        )
    else:
        name = next((each for each in moving if each in reads(*tests)), moving[0])
        values = [each.values.get(name) for each in (*calls[:3], calls[-1])]
        series = say("series", name, *map(shown, values)) if all(map(is_scalar, values)) else ""
        yield Note(line, say("calls itself", function.name) + series)
        yield Note(tests[0].lineno, say("base missed"))
