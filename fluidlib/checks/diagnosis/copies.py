"""Run edited copies of a student's function, out of reach of their variables and on a budget.

The code is compiled once with a switch at each place that an edit may change, so trying an edit
costs a call and not a compilation. Work is counted in executed lines, which makes a search
repeatable and stops a copy that never ends. Plain arithmetic counts its own lines. Other code is
traced, which also sees into libraries and is several times slower.
"""

import ast
import builtins
import copy
import functools
import itertools
import math
import operator
import re
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from types import BuiltinFunctionType, CodeType, FrameType, ModuleType
from typing import Any

import numpy as np

from fluidlib.checks.calls import Plain, decode, plain
from fluidlib.checks.diagnosis.edit import Edit
from fluidlib.checks.diagnosis.source import Source

FILE = "<edited copy>"
LINES_A_CALL = 25  # what setting up one call costs, in lines
LINES_A_LIBRARY_CALL = 3
LARGEST = 5_000_000  # items in an array or a range
PACKAGES = {"math", "cmath", "numpy", "scipy", "fluidlib", "fluids", "statistics", "itertools"}
PACKAGES |= {"functools", "operator", "_operator", "collections", "copy", "typing", "builtins"}
# Names through which a copy could leave a trace: files, figures, global settings, other code.
OUTWARD = re.compile(
    r"open|input|exec|eval|globals|vars|[sgd]e[tl]attr|exit|quit|breakpoint|display|get_ipython|"
    r"save\w*|to_?(csv|excel|file)|write\w*|dump\w*|memmap|random|set(err|_\w+)|check|practice|"
    r"plot|draw|figures|explore|BaseException|__\w+__"
)
_GUARDED = re.compile(
    r"(?<![\w.])((?:\w+\.)*(?:a?range|\w{3,4}space|zeros|ones|empty|full|eye|polyfit|lstsq))\("
)
_SAME = functools.partial({}.get, None)  # returns its argument, without a Python frame


class Unsafe(Exception):
    """The code does more than calculate, so copies of it must not be run."""


class Spent(Exception):
    """The search has used its budget."""


class _Endless(BaseException):
    """One call has used its share. No ``except Exception`` of the student's can catch it."""


class Copies:
    """Calls the function of `source` with any of `edits` made, until `lines` have been run."""

    def __init__(self, source: Source, edits: Iterable[Edit], lines: float, seconds: float) -> None:
        if not only_calculates(source):
            raise Unsafe
        self.lines_left, self.most_lines, self.last_lines = lines, 400_000, 0
        self.always: Sequence[Edit] = ()
        self._deadline = time.process_time() + seconds  # for work that no count of lines can see
        self._soonest = time.monotonic() + seconds  # this clock is far quicker to read
        self._name = source.function.name
        self._places: dict[ast.AST, int] = {}
        self._blocks: dict[ast.AST, list[Sequence[ast.stmt]]] = {}
        for node, new in (change for edit in edits for change in edit.changes):
            self._places.setdefault(node, len(self._places))
            if not isinstance(new, str):
                self._blocks.setdefault(node, []).append(new)
        self._at: list[Callable[[Any], Any]] = [_SAME] * len(self._places)
        self._skip = [0] * len(self._places)
        self._formula_of: dict[ast.AST, int] = {}
        self._live: set[int] = set()  # the formulas that hold an edit: the rest run as written
        self.counts_itself = _is_plain_arithmetic(source)
        text = ast.unparse(ast.Module([self._switched(s) for s in source.statements], []))
        self._code = _compiled(text.replace("except:", "except Exception:"), "exec")
        self._mutable = {name: v for name, v in source.outside.items() if _is_container(v)}
        switches = {"_at": self._at, "_skip": self._skip, "_live": self._live}
        self._space: dict[str, Any] = source.outside | _TOOLS | switches

    def run(self, edits: Sequence[Edit], arguments: list[Plain]) -> Plain:
        """What the copy returns, or None if it raises or does not end."""
        if self.lines_left < 0 or self._is_late():
            raise Spent
        changes = [change for edit in (*self.always, *edits) for change in edit.changes]
        space = self._space | copy.deepcopy(self._mutable) if self._mutable else self._space.copy()
        values = [value if type(value) is float else decode(value) for value in arguments]
        most = self.most_lines * (20 if any(edit.kind == "iteration" for edit in edits) else 1)
        space["_given"] = lambda at: decode(arguments[at])
        lines, outer, fuel = 0, sys.gettrace(), itertools.repeat(None, most)
        space["_line"] = fuel.__next__
        is_traced = not self.counts_itself or any(type(new) is not str for _, new in changes)

        def count(frame: FrameType, event: str, _: object) -> Any:
            nonlocal lines
            is_theirs = event != "call" or frame.f_code.co_filename == FILE
            lines += 1 if is_theirs else LINES_A_LIBRARY_CALL
            if lines > most or (not lines % 256 and self._is_late()):
                raise _Endless
            return count if is_theirs else None

        try:
            for node, new in changes:
                self._turn_on(node, new)
            sys.settrace(count if is_traced else None)
            exec(self._code, space)
            returned = space[self._name](*values)
            sys.settrace(outer)
            return plain(returned) if is_traced or operator.length_hint(fuel) else None
        except (Exception, SystemExit, _Endless):
            return None
        finally:
            sys.settrace(outer)
            for node, _ in changes:
                self._at[self._places[node]], self._skip[self._places[node]] = _SAME, 0
            self._live.clear()
            self.last_lines = lines = lines if is_traced else most - operator.length_hint(fuel)
            self.lines_left -= lines + LINES_A_CALL

    def _is_late(self) -> bool:
        return time.monotonic() > self._soonest and time.process_time() > self._deadline

    def _turn_on(self, node: ast.AST, new: str | Sequence[ast.stmt]) -> None:
        place = self._places[node]
        if not isinstance(new, str):
            self._skip[place] = 1 + self._blocks[node].index(new)
        else:
            edited, skips = _expression(new)
            self._live.add(self._formula_of[node])
            self._skip[place] |= skips
            before = self._at[place]
            self._at[place] = edited if before is _SAME else lambda value: edited(before(value))

    def _switched(self, node: Any, formula: int | None = None) -> Any:
        if isinstance(node, list):
            return [self._switched(item, formula) for item in node]
        if not isinstance(node, ast.AST) or not node._fields:
            return node
        if formula is None and isinstance(node, ast.expr) and node in self._places:
            new = self._switched(node, formula := self._places[node])
            return ast.IfExp(ast.Name(f"{formula} in _live"), new, node)
        new = copy.copy(node)
        for name, value in ast.iter_fields(node):
            setattr(new, name, self._switched(value, formula))
        if self.counts_itself and isinstance(new, ast.FunctionDef | ast.For | ast.While):
            new.body = [ast.Expr(ast.Name("; ".join(["_line()"] * (1 + len(new.body))))), *new.body]
        if (place := self._places.get(node)) is None:
            return new
        if formula is not None:
            self._formula_of[node] = formula
            return ast.Name(f"_at[{place}](_skip[{place}] or ({ast.unparse(new)}))")
        for number, block in enumerate(self._blocks[node], 1):
            new = ast.If(ast.Name(f"_skip[{place}] == {number}"), [*block] or [ast.Pass()], [new])
        return new


@functools.lru_cache(maxsize=8192)
def _expression(text: str) -> tuple[Callable[[Any], Any], bool]:
    """An edit's text as a function of the value that it replaces, and whether it ignores that."""
    code = _compiled(text, "eval")
    theirs = set(code.co_names) - {"_", "abs", "min", "max", "len", "list", "range", *_TOOLS}
    has_scope = any(isinstance(constant, CodeType) for constant in code.co_consts)

    alone = None if theirs or has_scope else eval(_compiled(f"lambda _: ({text})", "eval"), _TOOLS)

    def edited(value: Any) -> Any:
        new = alone(value) if alone else in_its_frame(value, sys._getframe(1))
        if type(new) is float:
            return new
        # A far longer list or a far larger count could keep one line busy for minutes.
        if type(new) in (list, tuple) and len(new) > (
            len(value) if type(value) is type(new) else 999
        ):
            raise _Endless
        most = 5 * abs(value) + 30 if type(value) is int else 999
        return float(new) if type(new) is int and abs(new) > most else new

    def in_its_frame(value: Any, frame: Any) -> Any:
        names, space = {"_": value}, _TOOLS
        # A nested function sees its maker's names.
        while (has_scope or not theirs <= names.keys()) and frame.f_code is not _RUN:
            if frame.f_code.co_filename == FILE:
                names, space = {**frame.f_locals, **names}, frame.f_globals
            frame = frame.f_back
        return eval(code, space | names) if has_scope else eval(code, space, names)

    return edited, "_" not in code.co_names


def _compiled(text: str, mode: str) -> CodeType:
    return compile(_GUARDED.sub(r"_guarded(\1, ", text), FILE, mode)


def _guarded(function: Callable[..., Any], *arguments: Any, **keywords: Any) -> Any:
    """Call a function that could fill the memory, or print from compiled code, if it will not."""
    name = getattr(function, "__name__", "")
    if name in ("polyfit", "lstsq"):  # LAPACK complains of a NaN straight to the terminal
        with np.errstate(all="raise", under="ignore"):
            return function(*map(np.asarray_chkfinite, arguments[:2]), *arguments[2:], **keywords)
    if name.endswith("range"):
        start, stop, step = (*(0, *arguments)[len(arguments) > 1 :], keywords.get("step", 1))[:3]
        size = (stop - start) / step
    elif name.endswith("space"):
        size = (*arguments, keywords.get("num", 50))[2]
    else:
        size = np.prod(arguments[0], dtype=float) ** (2 if name == "eye" else 1)
    if size > LARGEST:
        raise _Endless
    return function(*arguments, **keywords)


def _is_container(value: object) -> bool:
    return isinstance(value, list | dict | set | tuple | np.ndarray)


def _is_plain_arithmetic(source: Source) -> bool:
    """True when only its own loops and calls can keep it running, and no handler can hide that."""
    unseen = ast.comprehension | ast.Lambda | ast.Try | ast.With | ast.Import | ast.ImportFrom
    return not any(isinstance(node, unseen) for node in source.nodes) and all(
        value is math
        or value is np
        or isinstance(value, int | float | BuiltinFunctionType | np.ufunc)
        for value in source.outside.values()
    )


def only_calculates(source: Source) -> bool:
    """True when running the code can leave no trace: no file, figure or setting."""
    for node in source.nodes:
        match node:
            case ast.Attribute(ctx=ast.Store() | ast.Del()) | ast.Try(finalbody=[_, *_]):
                return False
            case ast.Attribute(attr=name) | ast.Call(ast.Name(name)) if OUTWARD.fullmatch(name):
                return False
            case ast.ExceptHandler(type=ast.expr() as caught) if "Base" in ast.unparse(caught):
                return False
            case ast.Import(names) if any(n.name.split(".")[0] not in PACKAGES for n in names):
                return False
            case ast.ImportFrom(module) if str(module).split(".")[0] not in PACKAGES:
                return False
    return all(map(is_inert, source.outside.values()))


def is_inert(value: Any) -> bool:
    """True for data, and for a numerical package or one of its functions."""
    if isinstance(value, dict):
        return all(map(is_inert, value.values()))
    if isinstance(value, list | tuple | set):
        return all(map(is_inert, value))
    if value is None or isinstance(value, int | float | str | np.generic | np.ndarray | np.ufunc):
        return True
    if isinstance(value, ModuleType):
        return value.__name__.split(".")[0] in PACKAGES
    is_plain = not isinstance(getattr(value, "__self__", math), list | dict | set | np.ndarray)
    return callable(value) and is_plain and str(value.__module__).split(".")[0] in PACKAGES


_RUN = Copies.run.__code__
_TOOLS = {"__builtins__": builtins, "__name__": "__main__", "_guarded": _guarded}
_TOOLS |= {"_np": np, "_math": math}
