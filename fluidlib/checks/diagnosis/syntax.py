"""Questions about a statement that need no values: what it sets, reads and changes."""

import ast
from collections.abc import Iterator
from typing import Any

LOOPS = ast.For | ast.While
SCOPES = ast.FunctionDef | ast.Lambda
RESIZING = {"append", "extend", "insert", "remove", "pop", "clear", "add", "discard", "popitem"}
IN_PLACE = RESIZING | {"sort", "reverse", "update", "fill", "setdefault"}


def within(*nodes: ast.AST) -> Iterator[Any]:
    """`nodes` and all that they hold, in the order written, but for the insides of functions."""
    for node in nodes:
        yield node
        if not isinstance(node, SCOPES):
            yield from within(*ast.iter_child_nodes(node))


def header(statement: ast.AST) -> list[Any]:
    """The parts of a statement that are not statements themselves."""
    return [part for part in ast.iter_child_nodes(statement) if isinstance(part, ast.expr)]


def reads(*nodes: ast.AST) -> list[str]:
    """The names that `nodes` read, in the order written."""
    names = (n for n in within(*nodes) if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Load))
    return list(dict.fromkeys(name.id for name in names))


def sets(statement: ast.AST) -> list[str]:
    """The names that a statement gives a value, not counting the statements inside it."""
    match statement:
        case ast.FunctionDef(name):
            return [name]
        case ast.Import(names) | ast.ImportFrom(_, names):
            return [each.asname or each.name.partition(".")[0] for each in names]
        case ast.Assign(targets):
            parts = within(*targets)
        case ast.AugAssign(target) | ast.AnnAssign(target) | ast.For(target):
            parts = within(target)
        case _:
            return []
    return [n.id for n in parts if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]


def changes(statement: ast.AST) -> list[str]:
    """The names whose list or array a statement alters where it lies."""
    found = []
    for node in within(*header(statement)) if isinstance(statement, ast.stmt) else ():
        match node:
            case ast.Call(ast.Attribute(ast.Name(name), method)) if method in IN_PLACE:
                found.append(name)
            case ast.Subscript(ast.Name(name), _, ast.Store() | ast.Del()):
                found.append(name)
    return found


def setters(name: str, *nodes: ast.AST) -> list[Any]:
    """The statements in `nodes` that set or change `name`."""
    return [each for each in within(*nodes) if name in sets(each) or name in changes(each)]


def exits(loop: ast.For | ast.While) -> list[ast.expr]:
    """The tests that can end a loop: its own, and each that guards a ``break`` or ``return``."""
    is_open = isinstance(loop, ast.For) or isinstance(loop.test, ast.Constant)
    inner = [n for each in within(*loop.body) if isinstance(each, LOOPS) for n in within(each)]
    guards = [
        node.test
        for node in within(*loop.body)
        if isinstance(node, ast.If)
        for last in (*node.body[-1:], *node.orelse[-1:])
        if isinstance(last, ast.Return) or (isinstance(last, ast.Break) and node not in inner)
    ]
    return guards if is_open else [loop.test, *guards]  # type: ignore[union-attr]


def always_leaves(block: list[ast.stmt]) -> Any:
    """The last ``return`` or ``break`` of a block, if every way through the block meets one."""
    for statement in block:
        if any(isinstance(node, ast.Continue) for node in within(statement)):
            return None
        if isinstance(statement, ast.Return | ast.Break):
            return statement
        is_half = isinstance(statement, ast.If) and always_leaves(statement.body)
        if is_half and (found := always_leaves(statement.orelse)):  # type: ignore[attr-defined]
            return found
    return None


def growth(loop: Any) -> Any:
    """The statement, if any, that lengthens the list that a ``for`` runs over."""
    name = getattr(getattr(loop, "iter", None), "id", "")
    for statement in setters(name, *loop.body):
        methods = {getattr(node, "attr", "") for node in within(statement)}
        if isinstance(statement, ast.AugAssign) or methods & {"append", "insert", "extend"}:
            return statement
    return None


def step_of(statement: ast.AST) -> ast.expr | None:
    """What ``x += step`` or ``x = x - step`` adds or takes away."""
    match statement:
        case ast.AugAssign(ast.Name(), ast.Add() | ast.Sub(), step):
            return step
        case ast.Assign([ast.Name(name)], ast.BinOp(ast.Name(old), ast.Add() | ast.Sub(), step)):
            return step if name == old else None
    return None
