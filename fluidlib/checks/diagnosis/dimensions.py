"""Carry the declared dimensions through a student's code, and find where they first clash.

Nothing is run. What is not understood has the dimension None, which agrees with every other, so a
complaint is about the student's code and never about the limits of this reader.
"""

import ast
import math
import re
from dataclasses import dataclass
from typing import Any, NamedTuple

from fluidlib.checks.calls import Plain, decode
from fluidlib.checks.cases import Problem
from fluidlib.checks.diagnosis import quantities
from fluidlib.checks.diagnosis.quantities import NAMES, PURE, describe
from fluidlib.checks.diagnosis.source import Source
from fluidlib.checks.words import say

NUMBER = frozenset({PURE})
KEEPING = {"abs", "fabs", "absolute", "float", "array", "asarray", "sum", "fsum", "mean", "median"}
KEEPING |= {"sorted", "sort", "list", "reversed", "diff", "cumsum", "std", "copysign", "round"}
COMPARING = {"min", "max", "minimum", "maximum", "hypot"}
OF_A_NUMBER = {"sin", "cos", "tan", "asin", "acos", "atan", "arcsin", "arccos", "arctan", "exp"}
OF_A_NUMBER |= {"tanh", "radians", "degrees"}
ROOTS = {"sqrt": 1 / 2, "cbrt": 1 / 3, "square": 2}
LOOKED_UP = r"(?:vapour|atmospheric|water|air)_(pressure|density)"  # in fluidlib.properties
DEEPEST_CALL = 4


class Clash(NamedTuple):
    """A line whose dimensions are wrong, and how. Unless `is_placed`, the cause may lie before."""

    line: int
    says: str
    is_placed: bool


@dataclass(frozen=True)
class Rows:
    """A sequence whose items are all like `row`. A tuple stands for one of unlike items."""

    row: Any


def called(node: ast.AST | None) -> str:
    """The last name of what a node calls: ``sqrt`` for ``np.sqrt(x)``."""
    match node:
        case ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name)):
            return name
    return ""


class Dimensions:
    """The dimension `of` each expression and `named` variable, and the first `clash`."""

    def __init__(self, source: Source, problem: Problem) -> None:
        self._source = source
        self.of: dict[ast.AST, Any] = {}
        self.named: dict[str, Any] = {}
        self.clash: Clash | None = None
        self._set_at: dict[str, ast.expr] = {}
        self._traced_through = True
        self._misnamed: dict[str, Clash] = {}
        self._returns: list[list[ast.expr]] = []
        self._globals: dict[str, Any] = {
            name: quantities.of_number(value) if value > 3 else None
            for name, value in source.outside.items()
            if isinstance(value, int | float)
        }
        self._block(source.statements, self._globals)
        self.named |= self._globals
        case = problem.cases[0]
        units = problem.units or [None] * (len(case.arguments) + 1)
        *arguments, result = map(_declared, units, map(decode, [*case.arguments, case.expected]))
        for returned in self._enter(source.function, arguments, {}, self._globals):
            self._compare_result(returned, result)
        if problem.units is None:
            self.clash = None
        self.is_sound = self._traced_through and self.clash is None
        if self.clash and self.clash.line in source.blameless:  # it was given the wrong thing
            self.clash = None

    def suits(self, name: str) -> bool:
        """True when a variable has the dimension that its name suggests."""
        found = self.named.get(name)
        return isinstance(found, frozenset) and bool(
            quantities.shared(quantities.of_name(name), found)
        )

    def number(self, node: ast.AST) -> float | None:
        """The value of an expression that is made of literals and π alone."""
        match node:
            case ast.Constant(value=int() | float() as value) if not isinstance(value, bool):
                return value
            case ast.Attribute(attr="pi") | ast.Name(id="pi"):
                return math.pi
            case ast.UnaryOp(ast.USub(), operand) if (inner := self.number(operand)) is not None:
                return -inner
            case ast.BinOp(left, ast.Div(), right):
                top, bottom = self.number(left), self.number(right)
                return top / bottom if top and bottom else None
        return None

    def _enter(
        self, function: Any, arguments: list[Any], keywords: dict[str, Any], outer: dict[str, Any]
    ) -> list[ast.expr]:
        """Read a function's body, and list the expressions that it returns."""
        names = [argument.arg for argument in function.args.args]
        given = dict.fromkeys(names) | dict(zip(names, arguments, strict=False)) | keywords
        self.named |= {name: value for name, value in given.items() if not self.named.get(name)}
        self._set_at = {name: at for name, at in self._set_at.items() if name not in given}
        body = function.body if isinstance(function.body, list) else [ast.Return(function.body)]
        self._returns.append([])
        self._block(body, outer | given)
        return self._returns.pop()

    def _block(self, statements: list[ast.stmt], scope: dict[str, Any]) -> None:
        for statement in statements:
            match statement:
                case ast.FunctionDef(name):
                    scope[name] = statement
                case ast.Assign(targets, value):
                    self._read(value, scope)
                    for target in targets:
                        self._bind(target, self._alone(value), scope, value)
                case ast.AugAssign(ast.Name(id=name) as target, op, value):
                    whole = ast.copy_location(ast.BinOp(target, op, value), statement)
                    scope[name] = self._read(whole, scope)
                    self._set_at.pop(name, None)
                case ast.Return(ast.expr() as value) if self._returns:
                    self._read(value, scope)
                    self._returns[-1].append(value)
                case ast.If(test, body, orelse) | ast.While(test, body, orelse):
                    self._read(test, scope)
                    self._either(body, orelse, scope)
                case ast.For(target, items, body, orelse):
                    self._bind(target, _item(self._read(items, scope)), scope)
                    self._either(body, orelse, scope)
                case _:  # whatever it sets or changes is unknown from here on
                    if isinstance(statement, ast.Expr):
                        self._read(statement.value, scope)
                    for node in ast.walk(statement):
                        match node:
                            case ast.Name(name, ast.Store()) | ast.Attribute(ast.Name(name)):
                                scope[name] = None
                            case ast.Subscript(ast.Name(name), _, ast.Store()):
                                scope[name] = None

    def _either(self, one: list[ast.stmt], other: list[ast.stmt], scope: dict[str, Any]) -> None:
        first, second = dict(scope), dict(scope)
        self._block(one, first)
        self._block(other, second)
        scope.update(
            {name: _common([first.get(name), second.get(name)]) for name in first | second}
        )

    def _bind(self, target: ast.expr, value: Any, scope: dict[str, Any], at: Any = None) -> None:
        match target:
            case ast.Name(id=name):
                scope[name] = value
                self.named[name] = value or self.named.get(name)
                self._set_at[name] = at
                usual = quantities.of_name(name)
                if (
                    at
                    and usual
                    and isinstance(value, frozenset)
                    and not quantities.shared(usual, value)
                ):
                    says = say("misnamed", name, describe(value))
                    self._misnamed[name] = self._cause([at]) or Clash(at.lineno, says, True)
            case ast.Tuple(parts) | ast.List(parts):
                fits = type(value) is tuple and len(value) == len(parts)
                for index, part in enumerate(parts):
                    self._bind(part, value[index] if fits else _item(value), scope)
            case ast.Subscript(inner) | ast.Starred(inner):
                self._bind(inner, None, scope)

    def _alone(self, node: ast.expr) -> Any:
        """A small number is pure in a product, but on its own it may be 2 m or 2 m/s."""
        if isinstance(node, ast.Tuple | ast.List):
            return tuple(map(self._alone, node.elts))
        bare = not any(isinstance(inner, ast.Name) for inner in ast.walk(node))
        return None if bare and self.of.get(node) == NUMBER else self.of.get(node)

    def _read(self, node: ast.expr, scope: dict[str, Any]) -> Any:
        self.of[node] = self._dimension(node, scope)
        return self.of[node]

    def _dimension(self, node: ast.expr, scope: dict[str, Any]) -> Any:
        if (number := self.number(node)) is not None and not isinstance(node, ast.BinOp):
            return quantities.of_number(number)
        match node:
            case ast.Name(id=name):
                return scope.get(name)
            case ast.Attribute(attr="G"):
                return frozenset({quantities.GRAVITY})
            case ast.Lambda():
                return node
            case ast.UnaryOp(ast.USub() | ast.UAdd(), operand):
                return self._read(operand, scope)
            case ast.BinOp(left, ast.Add() | ast.Sub() as op, right):
                verb = "adds" if isinstance(op, ast.Add) else "takes"
                return self._agree([left, right], verb, scope)
            case ast.BinOp(left, op, right):
                one, other = self._read(left, scope), self._read(right, scope)
                if not isinstance(one, frozenset):
                    return None
                if isinstance(op, ast.Pow) and (exponent := self.number(right)) is not None:
                    return quantities.power(one, exponent)
                if isinstance(op, ast.Mult | ast.Div) and isinstance(other, frozenset):
                    return quantities.product(one, other, 1 if isinstance(op, ast.Mult) else -1)
            case ast.Compare(left, _, others):
                self._agree([left, *others], "compares", scope)
            case ast.IfExp(test, body, orelse):
                for part in (test, body, orelse):
                    self._read(part, scope)
                return _common([self._alone(body), self._alone(orelse)])
            case ast.BoolOp(_, parts) | ast.Tuple(parts) | ast.List(parts):
                for part in parts:
                    self._read(part, scope)
                starred = any(isinstance(part, ast.Starred) for part in parts)
                return None if starred or isinstance(node, ast.BoolOp) else self._alone(node)
            case ast.Subscript(inner, index):
                whole, place = self._read(inner, scope), self.number(index)
                if type(whole) is tuple and type(place) is int and abs(place) < len(whole):
                    return whole[place]
                if isinstance(index, ast.Slice | ast.Tuple):
                    return whole if isinstance(whole, frozenset) else None
                return _item(whole)
            case ast.ListComp(item, loops) | ast.GeneratorExp(item, loops):
                inside = dict(scope)
                for loop in loops:
                    self._bind(loop.target, _item(self._read(loop.iter, inside)), inside)
                each = self._read(item, inside)
                return Rows(each) if type(each) is tuple else self._alone(item)
            case ast.Call():
                return self._call(node, scope)
        return None

    def _call(self, node: ast.Call, scope: dict[str, Any]) -> Any:
        name = called(node)
        function = scope.get(name) if isinstance(node.func, ast.Name) else None
        if name in COMPARING and len(node.args) > 1 and not function:
            return self._agree(node.args, "compares", scope)
        for part in [*node.args, *(keyword.value for keyword in node.keywords)]:
            self._read(part, scope)
        arguments = [self._alone(part) for part in node.args]
        if any(isinstance(part, ast.Starred) for part in node.args):
            return None
        if isinstance(function, ast.FunctionDef | ast.Lambda):
            keywords = {each.arg or "": self._alone(each.value) for each in node.keywords}
            if len(self._returns) >= DEEPEST_CALL:
                return None
            outer = self._globals if function in self._source.statements else scope
            return _common(
                list(map(self._alone, self._enter(function, arguments, keywords, outer)))
            )
        first = self.of[node.args[0]] if node.args else None
        if isinstance(first, ast.FunctionDef | ast.Lambda) and len(self._returns) < DEEPEST_CALL:
            self._enter(first, [], {}, self._globals if first in self._source.statements else scope)
        if name in ("zip", "enumerate"):
            return Rows((None,) * (name == "enumerate") + tuple(map(_item, arguments)))
        if name in OF_A_NUMBER and isinstance(first, frozenset) and PURE not in first:
            self._complain(node.lineno, say("pure number", name, describe(first)))
        if name in OF_A_NUMBER or name == "len" or (name in ("log", "log10") and first == NUMBER):
            return NUMBER
        if (given := re.fullmatch(LOOKED_UP, name)) and isinstance(node.func, ast.Attribute):
            return quantities.of_name(given[1])
        if name in ROOTS and isinstance(first, frozenset):
            return quantities.power(first, ROOTS[name])
        return (
            arguments[0] if name in KEEPING | COMPARING and isinstance(first, frozenset) else None
        )

    def _agree(self, parts: list[ast.expr], verb: str, scope: dict[str, Any]) -> Any:
        for part in parts:
            self._read(part, scope)
        known = [
            part
            for part in parts
            if isinstance(self._alone(part), frozenset) and self.of[part] != _THOUSAND
        ]
        if not known:
            return None
        one, other = known[0], known[-1]
        if both := quantities.shared(self.of[one], self.of[other]):
            return both
        does = say(verb, describe(self.of[one]), describe(self.of[other]))
        self.clash = self.clash or self._cause([one, other])
        odd = [part for part in (one, other) if not self.of[part] & NAMES.keys()]
        origin = self._origin(odd[0]) if len(odd) == 1 else other
        if origin.lineno in (one.lineno, other.lineno):
            says = say("clash", does)
            for part in (part for part in (one, other) if not self._is_trusted(part)):
                earlier = self._source.place(self._origin(part).lineno).number
                says += say("comes from", self._source.quote(part), earlier)
            self._complain(other.lineno, says)
        else:
            later = self._source.place(other.lineno).number
            self._complain(origin.lineno, say("clash later", later, does))
        return None

    def _cause(self, parts: list[ast.expr]) -> Clash | None:
        """A variable behind `parts` whose dimension does not suit its name, if there is one."""
        names = [node.id for part in parts for node in ast.walk(part) if isinstance(node, ast.Name)]
        for name in names:
            if name in self._misnamed:
                return self._misnamed[name]
            if at := self._set_at.get(name):
                names += [
                    n.id for n in ast.walk(at) if isinstance(n, ast.Name) and n.id not in names
                ]
        return None

    def _origin(self, node: ast.expr) -> ast.expr:
        """The expression that a bare name was given."""
        match node:
            case ast.IfExp(body=inner) | ast.UnaryOp(operand=inner):
                return self._origin(inner)
        return (isinstance(node, ast.Name) and self._set_at.get(node.id)) or node

    def _compare_result(self, node: ast.expr, wanted: Any) -> None:
        found = self._alone(node)
        if isinstance(node, ast.Tuple | ast.List):
            fits = type(wanted) is tuple and len(wanted) == len(node.elts)
            for index, part in enumerate(node.elts):
                self._compare_result(part, wanted[index] if fits else _item(wanted))
        elif not (isinstance(found, frozenset) and isinstance(wanted, frozenset)):
            self._traced_through = False
        elif not quantities.shared(found, wanted):
            self.clash = self.clash or self._cause([node])
            origin = node if self.suits(getattr(node, "id", "")) else self._origin(node)
            says = say("result's unit", describe(found), describe(wanted))
            if not all(map(self._is_trusted, ast.walk(origin))):
                says = say("follow units", self._source.quote(node), says)
                self.clash = self.clash or Clash(origin.lineno, says, False)
            self._complain(origin.lineno, say("gives", says))

    def _is_trusted(self, node: ast.AST) -> bool:
        """False for a variable whose dimension may have gone wrong on an earlier line."""
        name = getattr(node, "id", "")
        given = self._set_at.get(name)
        return (
            not given
            or self.suits(name)
            or not any(isinstance(n, ast.Name) for n in ast.walk(given))
        )

    def _complain(self, line: int, says: str) -> None:
        self.clash = self.clash or Clash(line, says, True)


_THOUSAND = quantities.of_number(1000)  # alone in a sum or a comparison, it may be anything


def _declared(unit: Plain, value: Any) -> Any:
    if not isinstance(unit, list):
        return unit and frozenset({tuple(round(each, 4) for each in unit["powers"])})
    if len(value) and hasattr(value[0], "__len__") and not isinstance(value[0], str):
        rows = all(hasattr(row, "__len__") and len(row) == len(unit) for row in value)
        if rows:  # a square table could be read either way
            return None if len(value) == len(unit) else Rows(_declared(unit, value[0]))
    return tuple(map(_declared, unit, value))


def _item(sequence: Any) -> Any:
    if isinstance(sequence, Rows):
        return sequence.row
    return _common(list(sequence)) if type(sequence) is tuple else sequence


def _common(values: list[Any]) -> Any:
    return values[0] if values and all(value == values[0] for value in values) else None
