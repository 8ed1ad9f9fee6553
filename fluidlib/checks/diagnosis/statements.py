"""Edits of whole statements: indentation, order, ``=`` for ``+=`` and ``if`` for ``elif``."""

import ast
import copy
from collections.abc import Iterator
from typing import Any

from fluidlib.checks.diagnosis.edit import Change, Edit, edit
from fluidlib.checks.diagnosis.outline import Outline
from fluidlib.checks.diagnosis.syntax import LOOPS, sets, within
from fluidlib.checks.words import say


def statement_edits(code: Outline) -> Iterator[Edit]:
    """Every such edit of `code`."""
    for owner in code.source.nodes:
        if not isinstance(owner, ast.FunctionDef | ast.If | LOOPS):
            continue
        in_loop = any(isinstance(node, LOOPS) for node in (owner, *code.around(owner)))
        for block in (owner.body, getattr(owner, "orelse", [])):
            for at, statement in enumerate(block):
                yield from _alone(code, statement, in_loop)
                if isinstance(statement, ast.If | LOOPS):
                    yield from _indentation(statement, block[:at], block[at + 1 :])
                if at:
                    yield from _neighbours(code, block[at - 1], statement, in_loop)


def _alone(code: Outline, statement: Any, in_loop: bool) -> Iterator[Edit]:
    def instead(new: list[ast.stmt], kind: str, cost: float, says: str) -> Edit:
        return Edit(kind, cost, says, statement.lineno, ((statement, new),))

    match statement:
        case ast.Assign([ast.Name(name)], value) if in_loop:
            is_typo = code.quote(value).startswith("`+")
            says = say("plus after equals") if is_typo else say("replaced each pass", name)
            for text in (f"{name} + _", f"min({name}, _)", f"max({name}, _)"):
                yield edit(value, text, "loop", 0.9, says)
        case ast.Assign([ast.Tuple(parts) as target]) if len(parts) == 2:
            turned = _with(statement, targets=[_with(target, elts=parts[::-1])])
            yield instead([turned], "order", 1.3, say("order of names"))
        case ast.AugAssign(target, op, value):
            says = say("builds on", code.quote(target))
            yield instead([ast.Assign([target], value, lineno=0)], "loop", 1.8, says)
            if isinstance(op, ast.Mult | ast.Div):
                says = say("multiply or divide", code.quote(value))
                yield edit(value, "1 / _", "operator", 1.7, says)
        case ast.If(test, body, []):
            says = say("if for while")
            yield instead([ast.While(test, body, [])], "loop", 1.8, says)
            yield edit(test, "True", "branch", 1.6, say("needless test", code.quote(test)))
            if _may_break(code, statement) and not isinstance(
                body[-1], ast.Return | ast.Break | ast.Continue
            ):
                stopping = ast.If(test, [*body, ast.Break()], [])
                yield instead([stopping], "loop", 1.1, say("loop goes on"))
        case ast.If(test, body, [ast.If() as second]):
            says = say("test skipped")
            changes = ((statement, [ast.If(test, body, []), second]),)
            yield Edit("comparison", 1.9, says, second.lineno, changes)
    match statement:
        case ast.Assign([ast.Name(name)], ast.Name(other)) if _is_local(code, statement, other):
            turned = ast.parse(f"{other} = {name}").body
            yield instead(turned, "order", 1.1, say("right to left", other))
    changes_a_name = isinstance(statement, ast.Assign) and code.is_set_earlier(statement)
    acts = isinstance(statement, ast.Expr) and not isinstance(statement.value, ast.Constant)
    if changes_a_name or acts or isinstance(statement, ast.AugAssign | ast.If | ast.Break):
        yield instead([], "extra", 1.8 - 0.1 * isinstance(statement, ast.If), say("needless step"))


def _is_local(code: Outline, statement: ast.stmt, name: str) -> bool:
    """True when `name` is a variable of the function that holds `statement`."""
    scope = next(each for each in code.around(statement) if isinstance(each, ast.FunctionDef))
    own = [each for node in within(*scope.body) for each in sets(node)]
    return name in own or name in (argument.arg for argument in scope.args.args)


def _may_break(code: Outline, statement: ast.stmt) -> bool:
    holder = next(n for n in code.around(statement) if isinstance(n, LOOPS | ast.FunctionDef))
    return isinstance(holder, LOOPS) and statement in within(*holder.body)


def _indentation(outer: Any, before: list[ast.stmt], after: list[ast.stmt]) -> Iterator[Edit]:
    """Move a statement out of the loop or branch `outer`, or into it."""
    changes: tuple[Change, ...]
    is_loop = isinstance(outer, LOOPS)
    inside = say("every pass") if is_loop else say("may not run")
    outside = say("only once") if is_loop else say("always runs")
    part = "orelse" if outer.orelse and not is_loop else "body"
    body = getattr(outer, part)
    for count in range(1, min(len(body), 3)):
        moved = body[-count:]
        jumps = (isinstance(n, ast.Break | ast.Continue) for s in moved for n in ast.walk(s))
        if is_loop and any(jumps):
            break
        cost = 0.8 if isinstance(moved[-1], ast.Return) and is_loop else 1.5
        says = say("indented inside", inside)
        if cost < 1:
            says = say("first pass")
        changes = ((outer, [_with(outer, **{part: body[:-count]}), *moved]),)
        yield Edit("loop", cost + 0.1 * count, says, moved[0].lineno, changes)
    for statement in (s for s in after[:1] if not (is_loop and isinstance(s, ast.Return))):
        new = [_with(outer, **{part: [*body, statement]})]
        says = say("stands outside", outside)
        yield Edit("loop", 1.4, says, statement.lineno, ((outer, new), (statement, [])))
    if not is_loop:
        return
    for last in (
        n for n in within(*body) if isinstance(n, ast.Return) and n not in body and not after
    ):
        changes = ((outer, [_without(outer, last), last]),)
        yield Edit("loop", 0.9, say("return in loop"), last.lineno, changes)
    for statement in (each for each in body[:3] if isinstance(each, ast.Assign)):
        rest = [each for each in body if each is not statement] or [ast.Pass()]
        says = say("starts afresh")
        changes = ((outer, [statement, _with(outer, body=rest)]),)
        yield Edit("loop", 0.9, says, statement.lineno, changes)
    for at, statement in enumerate(body[2:], 2):
        if isinstance(statement, ast.AugAssign):
            says = say("late in loop")
            changes = ((outer, [_with(outer, body=[statement, *body[:at], *body[at + 1 :]])]),)
            yield Edit("order", 1.6, says, statement.lineno, changes)
    totals = {ast.unparse(each.target) for each in body if isinstance(each, ast.AugAssign)}
    for statement in (each for each in before[-3:] if isinstance(each, ast.Assign)):
        if ast.unparse(statement.targets[0]) in totals:
            continue
        says = say("never updated")
        changes = ((outer, [_with(outer, body=[statement, *body])]),)
        yield Edit("loop", 1.4, says, statement.lineno, changes)


def _neighbours(code: Outline, first: ast.stmt, second: ast.stmt, in_loop: bool) -> Iterator[Edit]:
    if isinstance(first, ast.If) and isinstance(second, ast.If) and not first.orelse:
        says = say("if for elif")
        joined = _with(first, orelse=[second])
        yield Edit("comparison", 0.9, says, second.lineno, ((first, [joined]), (second, [])))
    if in_loop or isinstance(second, ast.If | ast.AugAssign):
        says = say("order of steps", code.source.place(second.lineno).number)
        yield Edit("order", 1.7, says, first.lineno, ((first, [second]), (second, [first])))


def _without(node: Any, statement: ast.stmt) -> Any:
    return copy.deepcopy(node, {id(statement): ast.Pass()})


def _with(node: Any, **fields: Any) -> Any:
    new = copy.copy(node)
    vars(new).update(fields)
    return new
