"""Errors of a call: what is called is no function, or its arguments are not what it takes."""

import ast
import builtins
import inspect
from collections.abc import Iterator
from contextlib import suppress
from types import ModuleType
from typing import Any

import numpy as np

from fluidlib.checks.diagnosis.dimensions import called
from fluidlib.checks.diagnosis.edit import Note
from fluidlib.checks.diagnosis.origins import (
    arithmetic,
    why_negative,
    why_no_result,
    why_not_real,
    why_that_sort,
    why_zero,
)
from fluidlib.checks.diagnosis.replay import (
    UNKNOWN,
    Moment,
    attempt,
    described,
    is_numeric,
    is_scalar,
    shown,
)
from fluidlib.checks.diagnosis.syntax import header, within
from fluidlib.checks.words import listed, say

SOLVERS = {"brentq", "brenth", "bisect", "ridder", "newton", "fsolve", "root_scalar", "root"}
SOLVERS |= {"quad", "solve_ivp", "odeint", "curve_fit", "minimize", "minimize_scalar"}
OF_A_SEQUENCE = {"len", "sum", "max", "min", "sorted", "list", "tuple", "enumerate", "zip", "set"}
OF_A_SEQUENCE |= {"reversed", "fsum", "extend", "mean", "stdev"}
OF_A_NUMBER = {"abs", "round", "float", "int", "range", "pow"}
COUNTING = {"range": slice(3), "linspace": slice(2, 3), "zeros": slice(1), "ones": slice(1)}
COUNTING |= {"round": slice(1, 2), "pop": slice(1), "insert": slice(1)}


def failed_call(moment: Moment, node: Any) -> Iterator[Note]:
    """Why a call failed."""
    if not isinstance(node, ast.Call):
        return
    function, values = moment.value(node.func), [moment.value(each) for each in node.args]
    if function is not UNKNOWN and not callable(function):
        yield from _no_function(moment, node, function)
        return
    for rule in (_miscounted, _solver, _wrong_sort, _wrong_value):
        if notes := list(rule(moment, node, function, values)):
            yield from notes
            return


def _no_function(moment: Moment, node: ast.Call, value: Any) -> Iterator[Note]:
    code, name = moment.replay.code, getattr(node.func, "id", "")
    quoted, origin = code.quote(node.func), moment.origin(name)
    hidden = moment.frame.f_globals.get(name) if name in moment.values else None
    defined = [n for n in code.source.nodes if isinstance(n, ast.FunctionDef) and n.name == name]
    if callable(hidden or getattr(builtins, name, None)) or defined:
        yield Note(node.lineno, say("no longer a function", name, described(value)))
        setting = origin.statement if origin else code.source.setting(name)
        if setting:
            yield Note(setting.lineno, say("name reused", name))
        elif name not in moment.values:
            yield Note(None, say("reused outside", name))
    elif isinstance(value, ModuleType):
        yield Note(node.lineno, say("module called", quoted))
    elif is_scalar(value) and not node.args:
        yield Note(node.lineno, say("number called", quoted))
    elif isinstance(value, list | tuple | dict) or (isinstance(value, np.ndarray) and name):
        yield Note(node.lineno, say("round brackets", quoted, described(value)))
    elif isinstance(
        base := getattr(code.parent[node], "left", None), ast.Attribute | ast.Name
    ) and callable(moment.value(base)):
        yield Note(node.lineno, say("power of a function", code.quote(base)))
    elif is_numeric(value):
        yield Note(node.lineno, say("no star", quoted))
    else:
        yield Note(node.lineno, say("not a function", quoted, described(value)))
        yield from why_that_sort(moment, node.func)


def _miscounted(moment: Moment, node: ast.Call, function: Any, values: list[Any]) -> Iterator[Note]:
    message, name = str(moment.replay.error), called(node)
    if not isinstance(moment.replay.error, TypeError):
        return
    takes_one = name in OF_A_SEQUENCE | {"array", "sort"} and function not in (max, min, zip)
    if takes_one and len(values) > 1 and all(map(is_scalar, values)):
        yield Note(node.lineno, say("one list", ast.unparse(node.func)))
    elif isinstance(function, np.ufunc) and len(values) != function.nin:
        yield Note(node.lineno, say("takes arguments", name, _arguments(function.nin), len(values)))
    elif not any(isinstance(each, ast.Starred) for each in node.args):
        keywords = {each.arg: None for each in node.keywords if each.arg}
        with suppress(ValueError, TypeError):
            signature = inspect.signature(function)
            try:
                signature.bind(*values, **keywords)
            except TypeError:
                yield Note(node.lineno, _count(name, signature, len(values), list(keywords)))
                return
        if f"{name}() takes" in message or message.startswith(f"{name} expected"):
            yield Note(node.lineno, say("wrong count", name, _arguments(len(values)), message))


def _count(name: str, signature: inspect.Signature, given: int, keywords: list[str]) -> str:
    if unknown := [each for each in keywords if each not in signature.parameters]:
        return say("no such keyword", name, unknown[0])
    needed = [
        f"`{each.name}`"
        for each in signature.parameters.values()
        if each.default is each.empty and each.kind not in (each.VAR_KEYWORD, each.VAR_POSITIONAL)
    ]
    if given > len(needed) < len(signature.parameters):
        return say("takes at most", name, _arguments(len(signature.parameters)), given)
    names = f" ({listed(needed)})" * bool(needed)
    return say("takes arguments", name, _arguments(len(needed)) + names, given + len(keywords))


def _arguments(count: int) -> str:
    return f"{count} argument{'s' * (count != 1)}"


def _solver(moment: Moment, node: ast.Call, _: Any, values: list[Any]) -> Iterator[Note]:
    name, quote, message = called(node), moment.replay.code.quote, str(moment.replay.error)
    if name not in SOLVERS or not values:
        return
    given, line = values[0], node.lineno
    own = getattr(given, "__code__", None)
    named = getattr(own, "co_name", None)
    results = [(at, v) for at, v in moment.replay.returns if at.frame.f_code.co_name == named]
    last, result = results[-1] if results and results[-1][0].index > moment.index else (None, 0)
    unreal = [each for each, value in results if isinstance(value, complex)]
    if unreal and "complex" in message and unreal[0].result:
        yield from why_not_real(unreal[0], unreal[0].result)
    elif given is not UNKNOWN and not callable(given):
        yield Note(line, say("needs a function", name, quote(node.args[0]), described(given)))
        yield from why_that_sort(moment, node.args[0])
    elif "positional argument" in message and own:
        yield Note(line, say("callback's count", name, quote(node.args[0]), own.co_argcount))
    elif last and result is None:
        yield Note(line, say("callback gives", name, quote(node.args[0]), None))
        yield from why_no_result(last)
    elif (
        "different signs" in message
        and len(values) > 2
        and not any(k.arg == "args" for k in node.keywords)
    ):
        yield from _not_bracketed(moment, node, given, *values[1:3])
    elif last and not (is_numeric(result) and np.all(np.isfinite(result))):
        what = "NaN" if is_numeric(result) else described(result)
        yield Note(line, say("callback gives", name, quote(node.args[0]), what))
        yield from why_not_real(last, last.result) if last.result else ()


def _not_bracketed(
    moment: Moment, node: ast.Call, function: Any, low: Any, high: Any
) -> Iterator[Note]:
    if not (is_scalar(low) and is_scalar(high) and is_scalar(end := attempt(function, low))):
        return

    def crosses(points: Any) -> bool:
        for point in points:
            with suppress(Exception):
                if function(float(point)) * end < 0:
                    return True
        return False

    inside = low + (high - low) * np.append(np.geomspace(1e-5, 0.1, 40), np.linspace(0.1, 1, 40))
    reach = abs(high - low) * np.geomspace(0.01, 1000, 16)
    below = min(low, high) / np.geomspace(2, 1e6, 8) if min(low, high) > 0 else []
    places = {"two roots": inside, "root above": max(low, high) + reach, "root below": below}
    found = next(
        (k for k, points in places.items() if attempt(crosses, points) is True), "no root seen"
    )
    sign = "positive" if end > 0 else "negative"
    says = say("same sign", called(node), sign, shown(low), shown(high))
    code, why = moment.replay.code, say(found)
    idle = [f"`{name}`" for name in code.arguments if not code.reads[name]]
    if idle and found != "two roots":
        why = f"{why} {say('idle arguments', listed(idle, 'or'))}"
    yield Note(node.lineno, f"{says} {why}")


def _wrong_sort(moment: Moment, node: ast.Call, function: Any, values: list[Any]) -> Iterator[Note]:
    if not isinstance(moment.replay.error, EOFError | SystemExit):
        for part, value in zip(node.args, values, strict=True):
            if value is not UNKNOWN and (says := _misfit(moment, node, function, part, value)):
                yield Note(node.lineno, says)
                yield from why_that_sort(moment, part)
                return


def _misfit(moment: Moment, node: ast.Call, function: Any, part: ast.expr, value: Any) -> str:
    """What is wrong with the sort of one argument, if anything."""
    name, quoted = called(node), moment.replay.code.quote(part)
    home = str(getattr(function, "__module__", "numpy"))
    is_math = home == "math" and name not in ("fsum", "prod")
    is_typed = isinstance(moment.replay.error, TypeError | AttributeError)
    needs_number = say("needs number", name, quoted, described(value))
    if part in node.args[COUNTING.get(name, slice(0))] and isinstance(value, float):
        more = say("slash gives float") * (value.is_integer() and "/" in quoted)
        return say("needs whole", name, quoted, repr(float(f"{value:.4g}"))) + more
    if function in (max, min) and len(node.args) > 1:
        return "" if is_scalar(value) else needs_number
    if name in OF_A_SEQUENCE and is_typed and not hasattr(value, "__iter__"):
        return say("needs list", name, quoted, described(value))
    if name in OF_A_SEQUENCE and is_typed and isinstance(value, list | tuple):
        odd = [described(item) for item in value if not is_scalar(item)]
        return say("holds", name, quoted, odd[0]) if odd else ""
    if (
        (is_math or name in OF_A_NUMBER)
        and not is_scalar(value)
        and (is_typed or type(value) is str)
    ):
        return needs_number + say("numpy has one") * (
            is_math and isinstance(value, list | np.ndarray)
        )
    takes_data = home.startswith(("fluidlib", "numpy")) or inspect.isfunction(function)
    return needs_number if takes_data and name not in SOLVERS and not _is_data(value) else ""


def _is_data(value: Any) -> bool:
    return not (value is None or isinstance(value, str | complex) or callable(value))


def _wrong_value(moment: Moment, node: ast.Call, _: Any, values: list[Any]) -> Iterator[Note]:
    name, quote, error = called(node), moment.replay.code.quote, moment.replay.error
    owner = node.func.value if isinstance(node.func, ast.Attribute) else None
    items = moment.value(owner) if owner else UNKNOWN
    if name == "input":
        yield Note(node.lineno, say("asks"))
    elif name in ("exit", "quit"):
        yield Note(node.lineno, say("exits", name))
    elif owner and isinstance(items, list | tuple) and name in ("remove", "index", "pop"):
        yield from _not_among(moment, node, quote(owner), items, values)
    elif len(values) == 1 and hasattr(values[0], "__len__") and np.size(values[0]) == 0:
        yield Note(node.lineno, say("is empty", name, quote(node.args[0])))
    elif isinstance(error, ArithmeticError | ValueError | RuntimeError):
        yield from list(arithmetic(moment, node)) or _refused(moment, node, values)


def _not_among(
    moment: Moment, node: ast.Call, owner: str, items: Any, values: list[Any]
) -> Iterator[Note]:
    name, line = called(node), node.lineno
    if not (items and values):
        yield Note(line, say("is empty", name, owner))
        return
    quoted, value = moment.replay.code.quote(node.args[0]), values[0]
    if name == "pop":
        yield Note(line, say("pop takes a place", quoted, shown(value), owner, len(items)))
    elif described(value) == described(items[0]):
        yield Note(line, say("not in list", name, quoted, shown(value), owner))
    else:
        yield Note(
            line,
            say("unlike the items", name, quoted, described(value), owner, described(items[0])),
        )
        yield from why_that_sort(moment, node.args[0])


def _refused(moment: Moment, node: ast.Call, values: list[Any]) -> Iterator[Note]:
    """A library has said what is wrong, so say what it was given."""
    quote, message = moment.replay.code.quote, str(moment.replay.error).partition("\n")[0][:160]
    pairs = [(p, v) for p, v in zip(node.args, values, strict=True) if v is not UNKNOWN]
    given = [
        f"{quote(part)} is {shown(value) if is_scalar(value) else _sized(value)}"
        for part, value in pairs
        if not isinstance(part, ast.Constant) and not callable(value)
    ]
    here = say("here", listed(given[:4])) if given else ""
    yield Note(node.lineno, say("refuses", called(node), message.rstrip("."), here))
    for part, value in (
        (p, v) for p, v in pairs if is_scalar(v) and not isinstance(p, ast.Constant)
    ):
        if not value > 0:
            why = why_zero if value == 0 else why_negative if value < 0 else why_not_real
            yield from (note for note in why(moment, part) if not note.says.startswith("Here"))
            return


def _sized(value: Any) -> str:
    is_plain = isinstance(value, list | tuple) and value
    return f"{described(value)} of {len(value)}" if is_plain else described(value)


def tried_by_solver(moment: Moment) -> Iterator[Note]:
    """If a solver called the function that failed, with the end of its range or its first guess."""
    code, own = moment.replay.code, moment.frame.f_code
    start = next((each for each in moment.replay.moments if each.frame is moment.frame), moment)
    unknown: Any = start.values.get(own.co_varnames[0]) if own.co_argcount else None
    for earlier in moment.before() if is_numeric(unknown) else ():
        calls = [n for n in within(*header(earlier.statement)) if called(n) in SOLVERS]
        if calls and earlier.frame is not moment.frame:
            for part in calls[0].args[1:3]:
                if np.array_equal(np.ravel(earlier.value(part)), np.ravel(unknown)):
                    yield Note(part.lineno, say("solver tries", called(calls[0]), code.quote(part)))
            return
