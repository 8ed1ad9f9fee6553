"""Explain an error from the values that the failing line had."""

import ast
from collections.abc import Iterator
from typing import Any

import numpy as np

from fluidlib.checks.diagnosis.calling import SOLVERS, failed_call, tried_by_solver
from fluidlib.checks.diagnosis.dimensions import called
from fluidlib.checks.diagnosis.edit import Fault, Note
from fluidlib.checks.diagnosis.loops import bottomless
from fluidlib.checks.diagnosis.names import missing_attribute, missing_name
from fluidlib.checks.diagnosis.origins import arithmetic, why_skipped, why_that_sort
from fluidlib.checks.diagnosis.replay import (
    UNKNOWN,
    Moment,
    Replay,
    described,
    is_numeric,
    is_scalar,
    shown,
)
from fluidlib.checks.diagnosis.syntax import LOOPS, changes, header, reads, within
from fluidlib.checks.words import listed, say

SIGNS: dict[type, str] = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/"}
SIGNS |= {ast.Pow: "**", ast.Mod: "%"}
SIGNS |= {ast.FloorDiv: "//", ast.USub: "-", ast.UAdd: "+", ast.MatMult: "@"}
SIGNS |= {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}
SEQUENCES = list | tuple | str | range | np.ndarray


def crashes(replay: Replay) -> Iterator[Fault]:
    """What stopped the call, and where the value behind that came from."""
    error, moment = replay.error, replay.crash
    if error is None:
        return
    if moment is None:
        yield Fault("error", list(_signature(replay)))
        return
    if isinstance(error, RecursionError):
        rules: tuple[Any, ...] = (bottomless,)
    elif isinstance(error, NameError):
        rules = (missing_name,)
    elif isinstance(error, AttributeError):
        rules = missing_attribute, failed_call
    else:
        rules = _statement, _truth, _unpacking, _looping, _operands, _index, failed_call, _formula
    for rule in (*rules, _values):
        if notes := list(rule(moment, replay.culprit)):
            if isinstance(error, ArithmeticError | ValueError):
                notes += tried_by_solver(moment)
            yield Fault("operator" if notes[0].says == say("caret") else "error", notes)
            return


def _signature(replay: Replay) -> Iterator[Note]:
    own, wanted = replay.code.arguments, replay.code.problem.parameters
    if isinstance(replay.error, TypeError) and len(own) != len(wanted):
        odd = [
            f"`{name}`"
            for name in max(own, wanted, key=len)
            if name not in min(own, wanted, key=len)
        ]
        more = say("lacks" if len(own) < len(wanted) else "not given", listed(odd))
        more *= len(odd) == abs(len(own) - len(wanted))
        says = say("signature", len(own), len(wanted), ", ".join(wanted)) + more
        yield Note(replay.code.source.function.lineno, says)


def _statement(moment: Moment, _: Any) -> Iterator[Note]:
    statement, error = moment.statement, moment.replay.error
    if isinstance(statement, ast.Import | ast.ImportFrom):
        yield Note(statement.lineno, say("cannot import", str(error).partition(" (")[0]))
    elif isinstance(statement, ast.Assert) and isinstance(error, AssertionError):
        yield Note(statement.lineno, say("own assert", moment.state(statement.test)))
    elif isinstance(statement, ast.Raise) and isinstance(error, NotImplementedError):
        yield Note(statement.lineno, say("placeholder"))
    elif isinstance(statement, ast.Raise):
        test = getattr(moment.replay.code.parent[statement], "test", None)
        state = test and moment.state(test)
        yield Note(statement.lineno, say("own raise", say("since", state) if state else ""))


def _truth(moment: Moment, node: Any) -> Iterator[Note]:
    if "truth value" not in str(moment.replay.error) or isinstance(node, ast.Call):
        return
    parts = within(*header(moment.statement)) if isinstance(node, ast.stmt) else within(node)
    for part in (each for each in parts if isinstance(each, ast.Name | ast.Subscript)):
        if isinstance(value := moment.value(part), np.ndarray) and value.size > 1:
            quoted = moment.replay.code.quote(part)
            yield Note(part.lineno, say("array in a test", quoted, described(value)))
            yield from why_that_sort(moment, part)
            return


def _unpacking(moment: Moment, node: Any) -> Iterator[Note]:
    statement, quote = moment.statement, moment.replay.code.quote
    if "unpack" not in str(moment.replay.error) or isinstance(node, ast.Call):
        return
    loop = moment.replay.code.parent.get(node, statement)
    loop = loop if isinstance(loop, ast.comprehension) else statement
    if isinstance(loop, ast.For | ast.comprehension) and isinstance(loop.target, ast.Tuple):
        names, given, items = loop.target.elts, loop.iter, moment.value(loop.iter)
        value = next(iter(items), UNKNOWN) if hasattr(items, "__iter__") else UNKNOWN
        subject = say("each item", quote(given))
    elif isinstance(statement, ast.Assign) and hasattr(statement.targets[0], "elts"):
        names, given = statement.targets[0].elts, statement.value
        value, subject = moment.value(given), quote(given)
    else:
        return
    if hasattr(value, "__len__"):
        yield Note(given.lineno, say("unpacks", len(names), subject, len(value)))
    elif value is not UNKNOWN:
        yield Note(given.lineno, say("unpacks one", len(names), subject, described(value)))
        yield from why_that_sort(moment, given) if value is None else ()


def _looping(moment: Moment, node: Any) -> Iterator[Note]:
    message, quote = str(moment.replay.error), moment.replay.code.quote
    if "not iterable" not in message and "iteration over" not in message:
        if "changed size" in message:
            yield Note(moment.statement.lineno, say("resized in loop"))
        return
    parts = [moment.statement, *within(*header(moment.statement))]
    given = [each.iter for each in parts if isinstance(each, ast.For | ast.comprehension)]
    given += [
        n.comparators[0]
        for n in parts
        if isinstance(n, ast.Compare) and isinstance(n.ops[0], ast.In | ast.NotIn)
    ]
    for part in given:
        if (value := moment.value(part)) is not UNKNOWN and not hasattr(value, "__iter__"):
            more = say("count with range") * isinstance(value, int)
            yield Note(part.lineno, say("loops over", quote(part), described(value)) + more)
            yield from why_that_sort(moment, part)
            return


def _operands(moment: Moment, node: Any) -> Iterator[Note]:
    quote = moment.replay.code.quote
    match node:
        case ast.BinOp(left, op, right) | ast.AugAssign(left, op, right):
            parts = [left, right]
        case ast.Compare(left, [op, *_], others):
            parts = [left, *others]
        case ast.UnaryOp(op, operand):
            parts = [operand]
        case _:
            return
    values = [moment.value(part) for part in parts]
    sign = SIGNS.get(type(op))
    if isinstance(op, ast.BitXor):
        yield Note(node.lineno, say("caret"))
    elif isinstance(op, ast.BitAnd | ast.BitOr):
        yield Note(node.lineno, say("bitwise", "&" if isinstance(op, ast.BitAnd) else "|"))
    elif all(map(is_numeric, values)) and "broadcast" in str(moment.replay.error):
        sizes = [f"{quote(p)} is {described(v)}" for p, v in zip(parts, values, strict=True)]
        yield Note(node.lineno, say("sizes differ", listed(sizes), sign))
    elif (
        isinstance(node, ast.AugAssign)
        and isinstance(values[0], list | tuple)
        and is_numeric(values[1])
        and sign == "+"
    ):
        yield Note(
            node.lineno, say("extends", quote(parts[0]), type(values[0]).__name__, quote(parts[1]))
        )
    elif sign == "%" and isinstance(values[0], str):
        yield Note(node.lineno, say("format", ast.unparse(parts[1]), described(values[1])))
    elif sign and isinstance(moment.replay.error, TypeError):
        odd = [(p, v) for p, v in zip(parts, values, strict=True) if not is_numeric(v)]
        odd.sort(key=lambda pair: (pair[1] is UNKNOWN, isinstance(pair[1], list | tuple)))
        for part, value in odd[:1]:
            if value is not UNKNOWN:
                yield Note(node.lineno, _needs(moment, part, value, sign, parts, values))
            yield from why_that_sort(moment, part)


def _needs(
    moment: Moment, part: Any, value: Any, sign: str, parts: list[Any], values: list[Any]
) -> str:
    quote = moment.replay.code.quote
    if (
        callable(value)
        and called(moment.replay.code.parent[moment.replay.code.parent[part]]) in SOLVERS
    ):
        return say("function for solver", quote(part), sign)
    if callable(value):
        return say("not called", quote(part), sign)
    other, second = (parts[-1], values[-1]) if part is parts[0] else (parts[0], values[0])
    if sign in "+<=>=" and isinstance(value, list | tuple | str) and second is not UNKNOWN:
        verb = "cannot join" if sign == "+" else "cannot compare"
        return say(verb, quote(part), described(value), quote(other), described(second))
    # `2 * items` repeats a list, and it is the next step that fails.
    while isinstance(part, ast.BinOp) and isinstance(part.op, ast.Mult):
        inner = [
            each for each in (part.left, part.right) if type(moment.value(each)) is type(value)
        ]
        part = inner[0] if inner else ast.copy_location(ast.Constant(0), part)
    return say("needs operand", quote(part), described(value), sign)


def _index(moment: Moment, node: Any) -> Iterator[Note]:
    if not isinstance(node, ast.Subscript):
        return
    if (items := moment.value(node.value)) is UNKNOWN:
        yield from why_that_sort(moment, node.value)
        return
    quote, line = moment.replay.code.quote, node.lineno
    quoted, place, is_set = (
        quote(node.value),
        moment.value(node.slice),
        isinstance(node.ctx, ast.Store),
    )
    if isinstance(items, dict):
        yield Note(line, say("no key", quoted, shown(place)))
    elif callable(items):
        yield Note(line, say("function indexed", quoted))
    elif not isinstance(items, SEQUENCES) or getattr(items, "ndim", 1) == 0:
        more = say("not for grouping") * (is_scalar(items) and isinstance(node.slice, ast.BinOp))
        yield Note(line, say("has no items", quoted, described(items)) + more)
        yield from why_that_sort(moment, node.value)
    elif is_set and isinstance(items, tuple | str | range):
        yield Note(line, say("cannot change", quoted, described(items)))
        yield from why_that_sort(moment, node.value)
    elif isinstance(node.slice, ast.Tuple) and np.ndim(items) < 2 + 9 * isinstance(items, list):
        yield Note(line, say("one index", quoted, described(items)))
    elif isinstance(place, int | np.integer) and not -len(items) <= place < len(items):
        yield from _out_of_range(moment, node, len(items), int(place))
    else:
        for part in header(node.slice) if isinstance(node.slice, ast.Slice) else [node.slice]:
            value = moment.value(part)
            if not (isinstance(value, int | np.integer) or value is UNKNOWN):
                what = repr(float(f"{value:.4g}")) if is_scalar(value) else described(value)
                more = say("slash gives float") * ("/" in quote(part))
                yield Note(line, say("index not whole", quote(part), what) + more)
                names = [each for each in within(part) if isinstance(each, ast.Name)]
                odd = [each for each in names if type(moment.value(each)) is type(value)]
                yield from why_that_sort(moment, odd[0]) if odd else ()
                return
        if is_set and isinstance(moment.statement, ast.Assign):
            given = moment.statement.value
            yield Note(line, say("one place", quoted, quote(given), described(moment.value(given))))


def _out_of_range(moment: Moment, node: ast.Subscript, size: int, place: int) -> Iterator[Note]:
    code, name = moment.replay.code, getattr(node.value, "id", "")
    quoted, line = code.quote(node.value), node.lineno
    asked = (
        place
        if isinstance(node.slice, ast.Constant)
        else f"{code.quote(node.slice)}, which is {place}"
    )
    if isinstance(node.ctx, ast.Store) and size <= max(place - 1, place * (size == 0), 0):
        yield Note(line, say("cannot grow", quoted, place))
        return
    if size:
        yield Note(line, say("past the end", quoted, size, "s" * (size > 1), size - 1, asked))
    else:
        yield Note(line, say("no items yet", quoted, asked))
        if name in code.arguments and not code.setters(name):
            is_first = moment.frame is moment.replay.moments[0].frame
            yield Note(None, say("empty argument" if is_first else "emptied by calls"))
            return
    earlier = [m for m in moment.before() if m.frame is moment.frame]
    was_longer = (m for m in earlier if name in changes(m.statement))
    shrunk = next(
        (m for m in was_longer if isinstance(v := m.values.get(name), list) and len(v) > size), None
    )
    origins = filter(None, map(moment.origin, reads(node.slice)))
    if shrunk:
        yield Note(shrunk.statement.lineno, say("shrinks", name))
    elif origin := next(origins, None):
        loop = origin.statement
        if not isinstance(loop, ast.For):
            loop = next((n for n in code.around(node) if isinstance(n, ast.While)), None)
        if isinstance(loop, ast.For) and called(loop.iter) not in ("range", "enumerate"):
            yield Note(
                loop.lineno, say("loop variable", ast.unparse(loop.target), code.quote(loop.iter))
            )
        elif isinstance(loop, ast.While) and moment.value(loop.test) is False:
            yield Note(origin.statement.lineno, say("moved too soon", code.source.at(loop.lineno)))
        elif isinstance(loop, LOOPS):
            yield Note(loop.lineno, say("goes too far", moment.state(node.slice).split(" and ")[0]))
    elif not size and (filling := [s for s in code.source.nodes if name in changes(s)]):
        yield from (Note(None, says) for says in [why_skipped(moment, filling[0])] if says)


def _formula(moment: Moment, node: Any) -> Iterator[Note]:
    if isinstance(moment.replay.error, ArithmeticError):
        yield from arithmetic(moment, node)
    for part in within(moment.statement) if "format" in str(moment.replay.error) else ():
        if getattr(part, "format_spec", None) and not is_scalar(value := moment.value(part.value)):
            yield Note(node.lineno, say("format", ast.unparse(part.value), described(value)))
            return


def _values(moment: Moment, node: Any) -> Iterator[Note]:
    """An error that no rule knows: say which part raised it, and what that was working with."""
    quote = moment.replay.code.quote
    parts = header(node) if isinstance(node, ast.stmt) else [node]
    values = {name: moment.values[name] for name in reads(*parts) if name in moment.values}
    values = {name: value for name, value in values.items() if not callable(value)}
    told = [f"`{n}` is {shown(v) if is_scalar(v) else described(v)}" for n, v in values.items()]
    subject = quote(node) if isinstance(node, ast.expr) else "this"
    message = str(moment.replay.error).partition("\n")[0][:160].rstrip(".")
    here = say("here", listed(told[:4])) if told else ""
    yield Note(moment.statement.lineno, say("fails", subject, message, here))
