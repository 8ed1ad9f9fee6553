"""Running on past a statement that fails, in a cell or in a student's own module.

Where the failure is this machine's, for want of a package, a file or a keyboard, the names that
the statement would have bound are given a stand-in. Code that never uses them runs as it did at
the desk. Code that does gets the original error, and the grader knows that the mark is in doubt.
"""

import ast
import builtins
import copy
import importlib.machinery
import os
import re
import sys
from collections.abc import Iterator
from importlib.util import decode_source
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any, NoReturn

from IPython import get_ipython
from IPython.core.error import StdinNotImplementedError

from fluidlib.teaching.intake.statements import is_placeholder, is_stub, mended

_LACKS = (ImportError, OSError, EOFError, StdinNotImplementedError)
_OPERATORS = "add sub mul truediv floordiv mod pow matmul"
_USES = (
    "call getitem setitem iter len contains enter exit bool float int index neg abs round "
    "lt le gt ge eq ne"
)
_PATH = re.compile(r"[^\n]*[/\\]([^/\\\n]+\.\w+)")

DEFINED = "__defined__"  # before a name, the function that was last defined under it
missed: list[BaseException] = []  # the error of the stand-in that was used last


class _StandIn:
    def __init__(self, error: BaseException) -> None:
        if not isinstance(error, ImportError | OSError):
            error = OSError("nobody is at the keyboard to answer input()")
        self._error = error

    def _fail(self, *_: Any, **__: Any) -> NoReturn:
        missed[:] = [self._error]
        raise self._error.with_traceback(None)

    def __getattr__(self, name: str) -> NoReturn:
        if name.startswith("_"):  # Python and its tools ask after these, and not the student
            raise AttributeError(name)
        self._fail()


for _name in (*_USES.split(), *(side + name for name in _OPERATORS.split() for side in ("", "r"))):
    setattr(_StandIn, f"__{_name}__", _StandIn._fail)


class _Lenient(ast.NodeTransformer):
    """Guards each top-level statement, and those in a function that belong to a laptop."""

    starred: BaseException | None = None  # a failed `import *`, which might have bound anything

    def visit_Module(self, module: ast.Module) -> ast.Module:
        self.generic_visit(module)
        shown = module.body[-1:] if module.body and isinstance(module.body[-1], ast.Expr) else []
        module.body = [*_each_guarded(module.body[: len(module.body) - len(shown)]), *shown]
        return module

    def visit_FunctionDef(self, function: ast.FunctionDef) -> ast.FunctionDef:
        self.generic_visit(function)
        if not function.decorator_list:  # so nothing reads its annotations, which may fail
            function.returns = None
            for argument in (*function.args.args, *function.args.kwonlyargs):
                argument.annotation = None
        body: list[ast.stmt] = []
        # The handout's `raise NotImplementedError()` may have been left above the answer.
        kept = [each for each in function.body[:-1] if not is_placeholder(each)]
        for part in (part for each in (*kept, function.body[-1]) for part in _apart(each)):
            if isinstance(part, ast.Import | ast.ImportFrom) and (names := _bound(part)):
                part = _guarded(part, "ImportError", f"{names[0]} = __stand_in__()")
            elif _is_errand(part):
                part = _guarded(part, "__lacks__", "pass")
            body.append(part)
        function.body = body
        return function

    def visit_Constant(self, constant: ast.Constant) -> ast.Constant:
        """A path on the student's own machine, to a file that is here under the same name."""
        path = isinstance(constant.value, str) and _PATH.fullmatch(constant.value)
        if path and _is_file(path[1]) and not _is_file(path[0]):
            constant.value = path[1]
        return constant


class _LenientLoader(importlib.machinery.SourceFileLoader):
    def get_code(self, name: str) -> CodeType:
        content = self.get_data(self.path)
        try:
            source = decode_source(content)
        except (SyntaxError, UnicodeError):
            source = content.decode(errors="replace")
        module = ast.parse(mended(source)[0] + "\npass", self.path)
        return compile(_Lenient().visit(module), self.path, "exec", dont_inherit=True)


def install() -> None:
    """Make the shell lenient with every cell from now on."""
    shell: Any = get_ipython()
    shell.ast_transformers.append(_Lenient())
    vars(builtins).update(__carry_on__=_carry_on, __stand_in__=_stand_in, __cover__=_cover)
    vars(builtins).update(__lacks__=_LACKS, __is_answer__=_is_answer)


def import_from(folder: Path) -> None:
    """Find the student's modules in `folder` wherever their code moves, and load them leniently."""

    def finder(path: str) -> importlib.machinery.FileFinder:
        if not Path(path).absolute().is_relative_to(folder):
            raise ImportError(path)
        return importlib.machinery.FileFinder(path, (_LenientLoader, [".py"]))

    sys.path_hooks.insert(0, finder)
    sys.path_importer_cache.pop(str(folder), None)
    sys.path.insert(0, str(folder))


def cover_for_star(function: Any) -> None:
    """After a failed `import *`, take each name that `function` lacks to have come from it."""
    if _Lenient.starred and isinstance(function, FunctionType):
        space = function.__globals__
        codes = [each.__code__ for each in space.values() if type(each) is FunctionType]
        for name in {name for code in codes for name in code.co_names} - vars(builtins).keys():
            space.setdefault(name, _StandIn(_Lenient.starred))


def _is_answer(value: object) -> bool:
    """Whether the student made or asked for `value`, so that a blank stub must not replace it."""
    if type(value) is not FunctionType:
        return type(value) is _StandIn
    loader = value.__globals__.get("__loader__")
    return value.__module__ == "__main__" or isinstance(loader, _LenientLoader)


def _stand_in() -> _StandIn:
    return _StandIn(sys.exception() or OSError())


def _carry_on(space: dict[str, Any], names: list[str]) -> None:
    shell: Any = get_ipython()
    shell.showtraceback(sys.exc_info())
    _cover(space, names)


def _cover(space: dict[str, Any], names: list[str]) -> None:
    """Give `names` a stand-in, if the error being handled is this machine's."""
    if isinstance(error := sys.exception(), _LACKS):
        _Lenient.starred = error if "*" in names else _Lenient.starred
        for name in names:
            # A name that works stays, unless it is the handout's stub of this very function.
            known = space.get(name)
            used = known.__code__.co_names if type(known) is FunctionType else ()
            if known is None or "NotImplementedError" in used:
                space[name] = _StandIn(error)


def _is_file(text: str) -> bool:
    return os.path.isfile(text)  # noqa: PTH113 (pathlib raises for text that is too long)


def _is_errand(statement: ast.stmt) -> bool:
    """A call whose result is not kept, and which waits for a key, moves or saves a figure."""
    match statement:
        case ast.Expr(ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name))):
            return name in ("input", "chdir", "savefig", "savetxt", "to_csv", "mount")
    return False


def _each_guarded(statements: list[ast.stmt]) -> Iterator[ast.stmt]:
    for part in (part for statement in statements for part in _apart(statement)):
        match part:
            case ast.FunctionDef(name=name) if is_stub(part):
                yield _within(f"if not __is_answer__(globals().get({name!r})): pass", part)
                continue
            case ast.If():
                part.body, part.orelse = [*_each_guarded(part.body)], [*_each_guarded(part.orelse)]
            case ast.Try():
                for handler in part.handlers:
                    handler.body.insert(0, _salvage(part))
        guarded = _guarded(part, "BaseException", f"__carry_on__(globals(), {_bound(part)!r})")
        if isinstance(part, ast.FunctionDef):  # `speed = speed(1, 2)` may take its name later
            guarded = _within(
                f"try: pass\nfinally: globals()[{DEFINED + part.name!r}] = "
                f"globals().get({part.name!r})",
                guarded,
            )
        yield guarded


def _salvage(block: ast.Try) -> ast.stmt:
    """A student's own `try` stops at the package that is missing, and the imports below it may
    be needed. This runs them, before the student's handler has its say."""
    imports = [
        p for s in block.body for p in _apart(s) if isinstance(p, ast.Import | ast.ImportFrom)
    ]
    names = [name for statement in block.body for name in _bound(statement) if name != "*"]
    salvage: Any = _within("if True: pass", _like(f"__cover__(globals(), {names!r})", block))
    salvage.body += (_guarded(part, "Exception", "pass") for part in imports)
    return salvage


def _apart(statement: ast.stmt) -> Iterator[ast.stmt]:
    """`import a, b` as two statements, and any other as it is."""
    if isinstance(statement, ast.Import | ast.ImportFrom):
        for name in statement.names:
            part = copy.copy(statement)
            part.names = [name]
            yield part
    else:
        yield statement


def _guarded(statement: ast.stmt, error: str, action: str) -> ast.stmt:
    match statement:
        case ast.ImportFrom(module="__future__"):
            return statement
    return _within(f"try: pass\nexcept {error}: {action}", statement)


def _within(block: str, statement: ast.stmt) -> ast.stmt:
    outer: Any = _like(block, statement)
    outer.body = [statement]
    return outer


def _like(code: str, statement: ast.stmt) -> ast.stmt:
    """`code`, as if it were written where `statement` is."""
    made = ast.parse(code).body[0]
    for node in ast.walk(made):
        ast.copy_location(node, statement)
    return made


def _bound(node: ast.AST) -> list[str]:
    """The names that a statement binds in its own scope."""
    match node:
        case ast.FunctionDef(name=name) | ast.ClassDef(name=name):
            return [name]
        case ast.alias(name=name, asname=alias):
            return [alias or name.partition(".")[0]]
        case ast.Name(id=name, ctx=ast.Store()):
            return [name]
        case ast.Lambda() | ast.comprehension():
            return []
    return [name for child in ast.iter_child_nodes(node) for name in _bound(child)]
