"""Edits of an expression's text: a bracket added, dropped or moved, and Python's odd operators."""

import ast
import itertools
import re
from collections.abc import Iterator

from fluidlib.checks.diagnosis.edit import Edit, edit
from fluidlib.checks.diagnosis.outline import Outline
from fluidlib.checks.words import say

LONGEST = 70  # tokens
ORDER = say("precedence")
OPERATORS = {
    "^": ("**", say("caret")),
    "//": ("/", say("floor division")),
}
SIGNS = ("+", "-", "*", "/", "**")
_TOKEN = re.compile(r"[\w.]+\(?|\*\*|//|\S")


def bracket_edits(code: Outline) -> Iterator[Edit]:
    """Every such edit of `code`."""
    for node in code.expressions:
        if not _is_arithmetic(node) or _is_arithmetic(code.parent[node]):
            continue
        tokens = _tokens(node)
        for wrong, (right, says) in OPERATORS.items():
            if wrong in tokens:
                # Brackets that the student typed count here, though the tree has no need of them.
                typed = code.quote(node).strip("`")
                yield edit(node, typed.replace(wrong, right), "operator", 0.5, says, wrong)
        if len(tokens) > LONGEST:
            continue
        for at, token in enumerate(tokens):
            if token in SIGNS and at:
                says = say("operator after", tokens[at - 1])
                says = say("operators") if tokens[at - 1] == ")" else says
                for other in {"*": "+-", "/": "-", "+": "*", "-": "*/", "**": "*"}[token]:
                    text = " ".join([*tokens[:at], other, *tokens[at + 1 :]])
                    yield edit(node, text, "operator", 2.4, says)
        for changed, cost, says in _regrouped(tokens):
            yield edit(node, " ".join(changed), "brackets", cost, says)


def _is_arithmetic(node: ast.AST) -> bool:
    match node:
        case ast.Call(ast.Name() | ast.Attribute(ast.Name()), [only], []):
            return not isinstance(only, ast.GeneratorExp | ast.Starred)
    return isinstance(node, ast.BinOp) or isinstance(getattr(node, "op", None), ast.USub)


def _tokens(node: ast.expr) -> list[str]:
    """Operators, brackets and operands. A function's name goes with its opening bracket."""
    operands: dict[str, str] = {}

    def masked(part: ast.expr) -> ast.expr:
        match part:
            case ast.BinOp(left, op, right):
                return ast.BinOp(masked(left), op, masked(right))
            case ast.UnaryOp(ast.USub() as op, operand):
                return ast.UnaryOp(op, masked(operand))
            case ast.Call(function, [only]) if _is_arithmetic(part):
                return ast.Call(function, [masked(only)], [])
        operands[key := f"_{len(operands)}"] = ast.unparse(ast.UnaryOp(ast.UAdd(), part))[1:]
        return ast.Name(key)

    return [operands.get(token, token) for token in _TOKEN.findall(ast.unparse(masked(node)))]


def _regrouped(tokens: list[str]) -> Iterator[tuple[list[str], float, str]]:
    depths = [0, *itertools.accumulate(t.endswith("(") - (t == ")") for t in tokens)]
    starts = [i for i, token in enumerate(tokens) if token not in (*SIGNS, ")", ",")]
    ends = [i + 1 for i, t in enumerate(tokens) if t not in (*SIGNS, ",") and not t.endswith("(")]

    def is_whole(start: int, end: int) -> bool:
        return start < end and depths[start] == depths[end] == min(depths[start : end + 1])

    for start, end in itertools.product(starts, ends):
        if end - start > 2 and is_whole(start, end):
            changed = [*tokens[:start], "(", *tokens[start:end], ")", *tokens[end:]]
            if tokens[start - 1] == "**" and tokens[start + 1] == "/" and end - start == 3:
                yield changed, 0.5, say("power alone", tokens[start], ORDER)
            else:
                cost = 1.7 if tokens[end : end + 1] == ["**"] else 1.5
                yield changed, cost, say("brackets missing", ORDER)
    for opening in (i for i, token in enumerate(tokens) if token.endswith("(")):
        closing = depths.index(depths[opening], opening + 1) - 1
        name = tokens[opening][:-1]
        says = say("inside brackets", f" of `{name}`" * bool(name))
        if not name:
            yield [t for i, t in enumerate(tokens) if i not in (opening, closing)], 1.6, says
        for end in ends:
            if is_whole(opening + 1, end) or is_whole(closing + 1, end):
                changed = [*tokens[:end], ")", *tokens[end:]]
                del changed[closing + (end <= closing)]
                yield changed, 1.5, says
        for start in starts:
            if is_whole(start, opening) or (start > opening + 1 and is_whole(start, closing)):
                changed = [*tokens[:start], tokens[opening], *tokens[start:]]
                del changed[opening + (start <= opening)]
                yield changed, 1.6, says
