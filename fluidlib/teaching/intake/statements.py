"""Reading a cell statement by statement, so that one which Python cannot read costs only itself.

Every line keeps its number. A line that is left out stays as a comment.
"""

import ast
import keyword
import math
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass

_MOST_FAULTS = 100
_MOST_JOINS = 200
_MAGIC = re.compile(r"(?m)^([ \t]*)(?:[\w, ]+= *)?(?:%[%A-Za-z]|![^=]).*$|^()[\w.]+\?\??$")
# These run their cell as Python, or come from an extension that only restyles it.
_WRAPPER = re.compile(
    r"%%(?!(bash|sh|script|cmd|perl|ruby|html|HTML|javascript|js|latex|markdown|svg|SVG|"
    r"writefile|file|python3?)\b)"
)
_CONTINUES = re.compile(r"(else|elif|except|finally)\b|[)\]}]")
# Besides a print: a heading of one word, or a comment as another language writes it.
_ASIDE = re.compile(r"\s*(print\b|[A-Z][a-z]{4,}:\s*$|// |% |/\*)")
_UNFINISHED = re.compile("never closed|unterminated triple|unexpected EOF")
_INVISIBLE = str.maketrans("\xa0", " ", "\u200b\ufeff")  # from pasting out of a web page
_HARMLESS = {"bool", "dict", "float", "int", "len", "list", "max", "min", "range", "round", "tuple"}


@dataclass(frozen=True)
class Fault:
    """A statement that was left out, since it is not Python."""

    line: int
    text: str
    message: str
    function: str | None = None  # the function that it was in, or was lost with it

    def __str__(self) -> str:
        return f"line {self.line}, `{self.text}`: SyntaxError: {self.message}"


def is_plain(source: str) -> bool:
    """Whether a cell is Python from its first line, and so needs no mending."""
    return not source[:1].isspace() and _compile_error(source) is None


def mended(source: str) -> tuple[str, list[Fault]]:
    """Code that compiles, and what had to be left out of `source` to make it."""
    lines = _as_ipython_reads(source)
    faults: list[Fault] = []
    if not "\n".join(lines).lstrip().startswith("%%"):
        while _error(lines) and len(faults) < _MOST_FAULTS and (fault := _mend_one(lines)):
            faults.append(fault)
        for number, line in enumerate(lines):  # IPython would drop blank lines at the top
            if line.strip():
                break
            lines[number] = "#"
    return "\n".join(lines), faults


def _as_ipython_reads(source: str) -> list[str]:
    """A cell less its prompts, its margin and any cell magic that merely wraps it."""
    if re.match(r"\s*(>>>|In \[\d+\]:)", source):
        source = re.sub(r"(?m)^ *(>>>|In \[\d+\]:|\.\.\.:?)( |$)", "", source)
    lines = source.translate(_INVISIBLE).split("\n")
    first = next((line for line in lines if _is_code(line)), "")
    margin = first[: _indent(first)]
    end = next((n for n, line in enumerate(lines) if _is_code(line) and not _indent(line)), None)
    lines[:end] = [line.removeprefix(margin) for line in lines[:end]]
    return [f"# {line}" if _WRAPPER.match(line) else line for line in lines]


def _mend_one(lines: list[str]) -> Fault | None:
    """Leave out the first statement that does not compile, or the least part of it that will do."""
    broken = next(_broken(lines, 0, len(lines), margin=0), None)
    if broken is None:
        return None
    start, end, error = broken
    at = min(start + (error.lineno or 1), end) - 1
    header = re.search(r"(?m)^def\s+(\w+)", "\n".join(lines[start:end]))
    if _is_prose(lines[start]) and _error([lines[start]]):
        at, end, header = start, start + 1, None
    elif header and (aside := _aside(lines, start, end, error)):
        start, end, error = aside
        at = start
    elif not header and error.msg == "unexpected indent" and not _error(lines[start:at]):
        if start < at and not _error(flush := _as_ipython_reads("\n".join(lines[at:end]))):
            lines[at:end] = flush
            return Fault(at + 1, lines[at].strip()[:100], error.msg)
        start = at
    message = re.sub(r" (\(detected at|on) line \d+\)?", "", error.msg)
    fault = Fault(at + 1, lines[at].strip()[:100], message, header[1] if header else None)
    lines[start:end] = [f"# {line}".replace("\0", "") for line in lines[start:end]]
    return fault


def _aside(
    lines: list[str], start: int, end: int, whole: SyntaxError
) -> tuple[int, int, SyntaxError] | None:
    """A broken part of a function on which its result cannot depend: prose, a print, or a tail."""
    code = [number for number in range(start, end) if _is_code(lines[number])]
    body = next((n for n in code[1:] if not _error([*lines[start:n], " pass"])), None)
    if body is None or not (margin := _indent(lines[body])):
        return None
    misplaced = (start + (whole.lineno or 1) - 1, end, whole)  # sound alone, but badly indented
    first, last, error = next(_broken(lines, body, end, margin), misplaced)
    at = min(first + max((error.lineno or 1) - 1, 1), last) - 1  # less the added header
    if error is not whole and (_is_prose(lines[at]) or _ASIDE.match(lines[at])):
        return at, at + 1, error
    has_returned = any(re.match(rf"\s{{{margin}}}return\b", line) for line in lines[body:first])
    return (first, end, error) if has_returned and first < end else None


def _broken(
    lines: list[str], start: int, end: int, margin: int
) -> Iterator[tuple[int, int, SyntaxError]]:
    """The range and error of each statement that does not compile, in a block at `margin`."""
    code = [number for number in range(start, end) if _is_code(lines[number])]
    edges = [
        number
        for previous, number in zip([None, *code], code, strict=False)
        if previous is None
        or (
            _indent(lines[number]) <= margin
            and not _CONTINUES.match(lines[number].lstrip())
            and not lines[previous].lstrip().startswith("@")
        )
    ]
    edges, header, index = [*edges, end], ["def _():"] if margin else [], 0
    while index < len(edges) - 1:
        first = latest = _error([*header, *lines[edges[index] : edges[index + 1]]])
        last = index + 1
        # A string or a bracket may run on over lines that look like new statements.
        while latest and _UNFINISHED.search(latest.msg):
            if (last := last + 1) >= min(len(edges), index + _MOST_JOINS):
                break
            latest = _error([*header, *lines[edges[index] : edges[last]]])
        if first and latest:
            last = index + 1
            yield edges[index], edges[last], first
        index = last


def _error(lines: list[str]) -> SyntaxError | None:
    code = "\n".join(lines)
    error = _compile_error(code)
    return _compile_error(_without_magics(code)) if error and _MAGIC.search(code) else error


def _compile_error(code: str) -> SyntaxError | None:
    try:
        with warnings.catch_warnings(action="ignore"):
            compile(code, "<cell>", "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT, dont_inherit=True)
    except SyntaxError as error:
        return error
    except (ValueError, RecursionError, MemoryError, OverflowError):
        return SyntaxError("Python cannot read this")
    return None


def _without_magics(code: str) -> str:
    return _MAGIC.sub(r"\1pass", code)


def _is_code(line: str) -> bool:
    return bool(line.strip()) and not line.lstrip().startswith("#")


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip(" \t"))


def _is_prose(line: str) -> bool:
    """Whether a line opens with two words in a row, as a sentence does and no statement."""
    words = re.match(r"\W*?([^\W\d]\w*)[,:]? +([^\W\d]\w*)", line)
    return bool(words and not keyword.iskeyword(words[1]) and "=" not in line[: words.end() + 2])


def definitions(code: str) -> str:
    """The imports, functions, classes and constants of a cell, each on the line it was on."""
    code = _without_magics(code) if _compile_error(code) else code
    if _compile_error(code):
        return ""
    lines = code.split("\n")
    for statement in ast.parse(code).body:
        if not _is_definition(statement):
            first, last = statement.lineno - 1, statement.end_lineno or statement.lineno
            lines[first:last] = ["#"] * (last - first)
    return "\n".join(lines).rstrip("#\n")


def is_stub(function: ast.FunctionDef) -> bool:
    """Whether a function does no more than a handout's, which raises NotImplementedError."""
    body = function.body[ast.get_docstring(function) is not None :]
    return len(body) == 1 and is_placeholder(body[0])


def is_placeholder(statement: ast.stmt) -> bool:
    match statement:
        case ast.Raise(exc=ast.Name(id=name) | ast.Call(func=ast.Name(id=name))):
            return name == "NotImplementedError"
    return False


def _is_definition(statement: ast.stmt) -> bool:
    match statement:
        case ast.Import() | ast.ImportFrom() | ast.FunctionDef() | ast.ClassDef():
            return True
        case ast.Assign(value=ast.Lambda()):
            return True
        case ast.Assign() | ast.AnnAssign():
            calls = (node.func for node in ast.walk(statement) if isinstance(node, ast.Call))
            return all(map(_is_mathematics, calls))
        case ast.Try(body=body):
            return all(map(_is_definition, body))
    return False


def _is_mathematics(function: ast.expr) -> bool:
    match function:
        case ast.Attribute(value=ast.Name(id="math" | "np" | "numpy")):
            return True
        case ast.Name(id=name):
            return name in _HARMLESS or hasattr(math, name)
    return False
