"""Find the code behind a student's function: its cell, its helpers and its constants."""

import ast
import inspect
import linecache
import re
from collections.abc import Callable
from contextlib import suppress
from types import CodeType, FunctionType
from typing import Any, NamedTuple

from fluidlib.checks.words import say

CELL = 100_000  # added to line numbers for each further cell, so that one number names a line
MOST_NODES = 3000
LONGEST_QUOTE = 120


class Place(NamedTuple):
    """A line as the student sees it. `owner` names the helper, if it is in another cell."""

    number: int
    text: str
    owner: str | None


class NoSource(Exception):
    """The function was not written in a cell or file that can still be read."""


class Source:
    """The statements that make a function, in an order that runs, and the other names it reads.

    `blameless` are the lines of each helper that `is_right`: an exercise that passes its own check.
    """

    def __init__(
        self, function: Callable[..., Any], is_right: Callable[[str], bool] = lambda name: False
    ) -> None:
        if not isinstance(function, FunctionType):
            raise NoSource
        self.callable, self._globals = function, function.__globals__
        self._cells: dict[str, tuple[str, list[str], list[ast.stmt]]] = {}
        self.function = self._definition(function, function.__name__)
        self.statements: list[ast.stmt] = []
        self.outside: dict[str, Any] = {}
        self._seen = {self.function.name}
        self._gather(self.function)
        self.nodes = [node for statement in self.statements for node in ast.walk(statement)]
        if len(self.nodes) > MOST_NODES:
            raise NoSource
        self.blameless = {
            line
            for each in self.statements[:-1]
            if isinstance(each, ast.FunctionDef) and is_right(each.name)
            for line in range(each.lineno, (each.end_lineno or each.lineno) + 1)
        }

    def place(self, line: int) -> Place:
        """Where a node's `lineno` is."""
        cell, number = divmod(line, CELL)
        owner, lines, _ = list(self._cells.values())[cell]
        return Place(number + self._blank_lines(lines), lines[number - 1], owner if cell else None)

    def line(self, code: CodeType, number: int) -> int | None:
        """The `lineno` that nodes have at a line of running code, if that is the student's."""
        files = list(self._cells)
        return CELL * files.index(code.co_filename) + number if code.co_filename in files else None

    def at(self, line: int) -> str:
        """A line by its number, as in "line 4"."""
        number, _, owner = self.place(line)
        return say("other cell", number, owner) if owner else f"line {number}"

    def setting(self, name: str) -> ast.Assign | None:
        """The one assignment to `name` at the top level of the function's own cell."""
        body = next(iter(self._cells.values()))[2]
        found = [s for s in body if isinstance(s, ast.Assign) and ast.unparse(s.targets[0]) == name]
        return found[0] if len(found) == 1 else None

    def quote(self, node: ast.expr) -> str:
        """An expression as the student typed it, in backticks."""
        if node.lineno != node.end_lineno:
            return f"`{ast.unparse(node)}`"
        cell, number = divmod(node.lineno, CELL)
        line = list(self._cells.values())[cell][1][number - 1]
        return f"`{line.encode()[node.col_offset : node.end_col_offset].decode()}`"

    @property
    def cell(self) -> str:
        """The text of the function's own cell."""
        return "".join(next(iter(self._cells.values()))[1])

    def _gather(self, statement: ast.stmt) -> None:
        names = [node for node in ast.walk(statement) if isinstance(node, ast.Name | ast.arg)]
        own = {n.arg for n in names if isinstance(n, ast.arg)}
        for name in dict.fromkeys(n.id for n in names if isinstance(n, ast.Name)):
            if name in self._seen or name in own or name not in self._globals:
                continue
            self._seen.add(name)
            value = self.outside[name] = self._globals[name]
            if isinstance(value, FunctionType) and value.__globals__ is self._globals:
                with suppress(NoSource):
                    self._gather(self._definition(value, name))
                    del self.outside[name]
            elif isinstance(value, int | float) and (assignment := self._constant(name)):
                self._gather(assignment)
        self.statements.append(statement)

    def _constant(self, name: str) -> ast.Assign | None:
        found = self.setting(name)
        return (
            found if found and not any(isinstance(n, ast.Call) for n in ast.walk(found)) else None
        )

    def _definition(self, function: FunctionType, name: str) -> ast.FunctionDef:
        code = function.__code__
        if code.co_filename not in self._cells:
            lines = linecache.getlines(code.co_filename)
            tree = _parse(lines, code.co_firstlineno)
            ast.increment_lineno(tree, CELL * len(self._cells))
            self._cells[code.co_filename] = name, lines, tree.body
        for statement in self._cells[code.co_filename][2]:
            if statement.lineno % CELL != code.co_firstlineno:
                continue
            match statement:
                case ast.FunctionDef(decorator_list=[]) if statement.name == name == code.co_name:
                    return statement
                case ast.Assign(targets=[ast.Name(id=target)], value=ast.Lambda(args, body)):
                    made: Any = ast.parse(f"def {target}(): return 0").body[0]
                    made.args, made.body[0].value = args, body
                    ast.copy_location(made.body[0], statement)
                    return ast.copy_location(made, statement)
        raise NoSource

    def _blank_lines(self, lines: list[str]) -> int:
        """How many lines IPython took off the top of a cell. It keeps what was typed as `_i7`."""
        text = "".join(lines)
        for name, typed in reversed(self._globals.items()):
            is_input = isinstance(typed, str) and re.fullmatch(r"_i\d+", name)
            if is_input and typed.split()[-50:] == text.split()[-50:]:
                return _leading(typed) - _leading(text)
        return 0


def shortened(text: str) -> str:
    """`text`, cut to a length that can be quoted."""
    return text if len(text) <= LONGEST_QUOTE else f"{text[:LONGEST_QUOTE]}…"


def _leading(text: str) -> int:
    return text[: len(text) - len(text.lstrip())].count("\n")


def _parse(lines: list[str], first: int) -> ast.Module:
    """The whole cell or, if another part of it is not Python, the block from line `first`."""
    with suppress(SyntaxError, ValueError):
        return ast.parse("".join(lines))
    try:
        return ast.parse("\n" * (first - 1) + "".join(inspect.getblock(lines[first - 1 :])))
    except Exception:
        raise NoSource from None
