"""Follow a value that is wrong back to the line that made it so."""

import ast
import itertools
import re
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from fluidlib.checks.diagnosis.dimensions import called
from fluidlib.checks.diagnosis.edit import Note
from fluidlib.checks.diagnosis.outline import is_product
from fluidlib.checks.diagnosis.replay import UNKNOWN, Moment, is_numeric, shown
from fluidlib.checks.diagnosis.syntax import IN_PLACE, LOOPS, changes, reads, sets, within
from fluidlib.checks.words import say

FURTHEST = 60  # steps back
ROOTS, LOGARITHMS = {"sqrt"}, {"log", "log10", "log2"}
ARCS = {"asin", "acos", "arcsin", "arccos"}


def root(
    moment: Moment, node: ast.expr, holds: Callable[[Any], Any], through: Any = None
) -> tuple[Moment, Any]:
    """The expression that first had a value of which `holds` is true, and passed it on to `node`.

    It passes through variables, and through any operation of which `through` is true.
    """
    for _ in range(FURTHEST):
        behind = _behind(moment, node, holds, through)
        found = next(((at, part) for at, part in behind if _is(holds, at.value(part))), None)
        if found is None:
            break
        moment, node = found
    return moment, node


def _is(holds: Callable[[Any], Any], value: Any) -> bool:
    try:
        return value is not UNKNOWN and bool(holds(value))
    except (TypeError, ValueError, OverflowError):
        return False


def _behind(moment: Moment, node: Any, holds: Any, through: Any) -> Iterator[tuple[Moment, Any]]:
    if isinstance(node, ast.Name):
        origin = moment.origin(node.id)
        match origin and origin.statement:
            case ast.Assign([ast.Name()], value) if origin:
                yield origin, value
            case ast.AugAssign(ast.Name() as target, op, value) if origin:
                yield origin, ast.copy_location(ast.BinOp(target, op, value), origin.statement)
            case None if given := moment.argument(node.id):
                yield given
    elif through is None or through(node):
        parts = node.args if isinstance(node, ast.Call) else ast.iter_child_nodes(node)
        yield from ((moment, part) for part in parts if isinstance(part, ast.expr))
        if isinstance(node, ast.Call) and (last := _return_of(moment, called(node), holds)):
            yield from [(last, last.result)] * bool(last.result)


def _return_of(moment: Moment, name: str, holds: Callable[[Any], Any]) -> Moment | None:
    """The last moment of a call of the student's function `name`, made at `moment`."""
    calls = (
        last
        for last, value in moment.replay.returns
        if last.frame.f_code.co_name == name and last.index > moment.index and _is(holds, value)
    )
    return next(calls, None)


def why_that_sort(moment: Moment, node: ast.expr) -> Iterator[Note]:
    """Where a value of the wrong sort came from."""
    code, value = moment.replay.code, moment.value(node)
    if isinstance(value, complex):
        yield from why_not_real(moment, node)
        return
    is_array = isinstance(value, np.ndarray)
    at, part = root(
        moment,
        node,
        lambda other: type(other) is type(value),
        lambda n: isinstance(n, ast.BinOp) and not is_array and not is_numeric(value),
    )
    name = getattr(part, "id", "")
    origin = at.origin(name)
    if origin and isinstance(origin.statement, ast.Assign):  # it could not be worked out again
        is_whole = isinstance(origin.statement.targets[0], ast.Name)
        at, part = origin, origin.statement.value if is_whole else origin.statement
    elif origin and isinstance(origin.statement, ast.For):
        items = code.quote(origin.statement.iter)
        yield from [Note(origin.statement.lineno, say("loop variable", name, items))] * (
            called(origin.statement.iter) != "range"
        )
        return
    elif name and name not in at.values:
        if not (setting := code.source.setting(name)):
            yield from [Note(None, say("set outside", name))] * (not callable(value))
            return
        part = setting.value
    elif name:
        if at.frame is not moment.frame:
            yield Note(part.lineno, say("passed on", name, moment.frame.f_code.co_name))
        return
    if value is None or (value is UNKNOWN and called(part) in IN_PLACE):
        yield from why_none(at, part)
    elif isinstance(part, ast.Tuple) and re.search(r"\d,\d", code.quote(part)):
        yield Note(part.lineno, say("decimal comma"))
    elif isinstance(part, ast.Tuple) and not code.quote(part).startswith("`("):
        yield Note(part.lineno, say("comma"))
    elif isinstance(part, ast.Constant | ast.JoinedStr) and isinstance(value, str):
        yield from [Note(part.lineno, say("quotes"))] * (part is not node)
    elif isinstance(part, ast.List) and len(part.elts) == 1:
        yield Note(part.lineno, say("square brackets"))
    elif isinstance(part, ast.Call) and isinstance(value, tuple):
        yield Note(part.lineno, say("gives several", called(part), len(value)))
    elif isinstance(part, ast.Attribute) and callable(value):
        yield Note(part.lineno, say("method not called", code.quote(part)))
    elif part.lineno != node.lineno:
        given = "".join(sets(at.statement)[:1])
        yield from [Note(None, say("made on", code.source.at(part.lineno), given))] * bool(given)


def why_none(moment: Moment, node: ast.expr) -> Iterator[Note]:
    """Why an expression is None."""
    name = called(node)
    if name in IN_PLACE | {"shuffle"}:
        yield Note(node.lineno, say("in place", name))
    elif name == "print":
        yield Note(node.lineno, say("print gives None"))
    elif last := _return_of(moment, name, lambda value: value is None):
        yield from why_no_result(last)
    elif isinstance(node, ast.Constant):
        yield Note(
            node.lineno,
            say("still None" if not isinstance(moment.statement, ast.Return) else "returns None"),
        )


def why_no_result(last: Moment) -> Iterator[Note]:
    """Why the call that ended at the moment `last` returned None."""
    code, statement = last.replay.code, last.statement
    function = next((n for n in code.around(statement) if isinstance(n, ast.FunctionDef)), None)
    if function is None:
        return
    name, line = function.name, statement.lineno
    returns = [node for node in within(*function.body) if isinstance(node, ast.Return)]
    call = called(statement.value) if isinstance(statement, ast.Expr) else ""
    if isinstance(statement, ast.Return):
        if statement.value is None:
            yield Note(line, say("bare return"))
        elif isinstance(statement.value, ast.Name):
            yield Note(line, say("is None", statement.value.id))
            yield from why_that_sort(last, statement.value)
        else:
            yield from why_none(last, statement.value)
    elif call == "print":
        yield Note(line, say("printed only", name))
    elif call and call in {n.name for n in code.source.nodes if isinstance(n, ast.FunctionDef)}:
        yield Note(line, say("result dropped", call))
    elif isinstance(statement, ast.Expr) and not call and reads(statement):
        yield Note(line, say("value dropped", name))
    elif isinstance(statement, ast.FunctionDef):
        yield Note(line, say("never called", statement.name, name))
    elif not returns:
        yield Note(line, say("no return", name))
    elif isinstance(statement, ast.If):
        yield Note(line, say("no branch", name, _because(last, statement.test)))
    elif isinstance(statement, LOOPS) and any(each in returns for each in within(statement)):
        yield Note(line, say("loop ends", name))
    else:
        yield Note(line, say("return elsewhere", name, code.source.at(returns[-1].lineno)))


def _because(moment: Moment, test: ast.expr) -> str:
    return say("since", state) if (state := moment.state(test)) else ""


def why_skipped(moment: Moment, statement: ast.AST) -> str:
    """Why `statement` had not run by `moment`: the test that was false, or the idle loop."""
    code = moment.replay.code
    inner = statement
    for outer in code.around(statement):
        ran = (m for m in (moment, *moment.before()) if m.statement is outer)
        if isinstance(outer, ast.If | LOOPS) and (at := next(ran, None)):
            if isinstance(outer, ast.For):
                return say("no pass", code.source.at(outer.lineno))
            truth = "false" if inner in outer.body else "true"
            return say("test was", code.quote(outer.test), truth, _because(at, outer.test))
        inner = outer
    return ""


def why_zero(moment: Moment, node: ast.expr) -> Iterator[Note]:
    """Where a zero came from."""
    code = moment.replay.code
    at, part = root(moment, node, lambda value: np.any(value == 0), _keeps_a_size)
    name = getattr(part, "id", "")
    origin = at.origin(name)
    if origin and isinstance(origin.statement, ast.For):
        yield Note(origin.statement.lineno, say("loop's zero", name))
    elif name in code.arguments and at.frame.f_code.co_name == code.source.function.name:
        yield Note(None, say("zero argument", name))
    elif isinstance(getattr(part, "op", None), ast.FloorDiv):
        yield Note(part.lineno, say("floor division"))
    elif isinstance(part, ast.Constant):
        yield from [Note(part.lineno, say("zero set"))] * (part.lineno != node.lineno)
    elif part is node and not name:
        yield from (Note(None, say("here", state).strip()) for state in [at.state(part)] if state)
    elif not name:
        yield Note(part.lineno, say("zero from", code.quote(part), _because(at, part)))


def why_negative(moment: Moment, node: ast.expr) -> Iterator[Note]:
    """Where a negative number came from."""
    code = moment.replay.code
    at, part = root(moment, node, lambda value: np.any(value < 0), _keeps_a_size)
    if isinstance(part, ast.Name):
        yield from [Note(None, say("negative argument", part.id))] * (part.id in code.arguments)
    elif part is node:
        yield from (Note(None, say("here", state).strip()) for state in [at.state(part)] if state)
    else:
        yield Note(part.lineno, say("negative from", code.quote(part), _because(at, part)))
    block = code.parent[moment.statement]
    for guard in (n for n in ast.iter_child_nodes(block) if isinstance(n, ast.If)):
        if isinstance(part, ast.Constant) or set(reads(guard.test)) != set(reads(part)):
            continue
        holds, place = moment.value(guard.test), code.source.at(guard.lineno)
        if guard.lineno > node.lineno and holds is not UNKNOWN:
            yield Note(None, say("test too late", place))
            return
        has_run = any(each.statement in guard.body for each in moment.before())
        if holds is True and has_run and not guard.orelse:
            yield Note(None, say("runs as well", place))
            return


def _keeps_a_size(node: ast.AST) -> bool:
    is_power = isinstance(getattr(node, "op", None), ast.Pow)
    return is_product(node) or is_power or called(node) in ("sqrt", "abs", "float")


def why_not_real(moment: Moment, node: ast.expr) -> Iterator[Note]:
    """The operation that first gave NaN, infinity or a complex number."""
    if notes := list(arithmetic(*root(moment, node, _is_unreal))):
        yield from notes
        return
    # It went through a list, or round a loop many times. Look for it from the start instead.
    for one, following in itertools.pairwise(moment.replay.moments[: moment.index + 1]):
        stored = (*sets(one.statement), *changes(one.statement))
        if any(_is(_is_unreal, following.values.get(name, 0)) for name in stored):
            given = getattr(one.statement, "value", None)
            at, part = root(one, given, _is_unreal) if given else (one, None)
            is_sum = part is given and isinstance(one.statement, ast.AugAssign)
            if notes := list(arithmetic(at, part)) or list(
                arithmetic(one, one.statement) if is_sum else ()
            ):
                yield from notes
                return


def _is_unreal(value: Any) -> bool:
    return np.iscomplexobj(value) or not np.all(np.isfinite(value))


def arithmetic(moment: Moment, node: Any) -> Iterator[Note]:
    """Why an operation on real numbers has no real result."""
    quote, name = moment.replay.code.quote, called(node)
    match node:
        case ast.BinOp(left, op, right) | ast.AugAssign(left, op, right):
            one, other = moment.value(left), moment.value(right)
            if not (is_numeric(one) and is_numeric(other)):
                return
            if isinstance(op, ast.Div | ast.FloorDiv | ast.Mod) and np.any(other == 0):
                yield Note(node.lineno, say("divides by zero", quote(right)))
                yield from why_zero(moment, right)
            elif isinstance(op, ast.Pow) and np.any(one == 0) and np.any(other < 0):
                yield Note(node.lineno, say("zero to a power", quote(left)))
                yield from why_zero(moment, left)
            elif isinstance(op, ast.Pow) and np.any(one < 0) and np.any(other % 1):
                yield Note(node.lineno, say("negative to a power", quote(left), shown(np.min(one))))
                yield from why_negative(moment, left)
            elif not (_is(_is_unreal, one) or _is(_is_unreal, other)):
                yield from _overflow(moment, node)
        case ast.Call(args=[first, *_]) if is_numeric(value := moment.value(first)):
            least = np.min(value, initial=np.inf)
            if (name in ROOTS and least < 0) or (name in LOGARITHMS and least <= 0):
                what = "no root" if name in ROOTS else "no logarithm"
                yield Note(node.lineno, say(what, quote(first), shown(least)))
                yield from (why_negative if least else why_zero)(moment, first)
            elif name in ARCS and np.any(abs(value) > 1):
                yield Note(
                    node.lineno, say("no angle", name, quote(first), shown(np.max(abs(value))))
                )
            elif name in ("exp", "pow", "cosh", "sinh"):
                yield from _overflow(moment, node)
        case ast.Call() if name == "roots":
            yield Note(node.lineno, say("complex roots"))


def _overflow(moment: Moment, node: Any) -> Iterator[Note]:
    code = moment.replay.code
    loops = [n for n in (moment.statement, *code.around(moment.statement)) if isinstance(n, LOOPS)]
    if loop := next((each for each in loops if isinstance(each, ast.While)), loops and loops[0]):
        yield Note(loop.lineno, say("runs away", code.source.at(node.lineno)))
    else:
        yield Note(node.lineno, say("overflow", _because(moment, node)))
