"""What the edits need to know about a student's code: its terms, variables and textbook forms."""

import ast
import functools
import math
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from fluidlib.checks.cases import Problem
from fluidlib.checks.compare import leaves
from fluidlib.checks.diagnosis import quantities
from fluidlib.checks.diagnosis.dimensions import Dimensions, called
from fluidlib.checks.diagnosis.quantities import DENSITY, GRAVITY, PURE, VELOCITY, Powers
from fluidlib.checks.diagnosis.source import Source
from fluidlib.checks.diagnosis.syntax import LOOPS, reads, setters
from fluidlib.checks.words import say

SEQUENCES = {"range", "zip", "enumerate", "list", "sorted", "reversed", "print", "append"}


def is_sum(node: ast.AST | None) -> bool:
    """True for an addition or a subtraction."""
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)


def is_product(node: ast.AST | None) -> bool:
    """True for a multiplication or a division."""
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult | ast.Div)


def factors(node: Any, sign: int = 1) -> Iterator[tuple[ast.expr, int]]:
    """The factors of a product, each with 1 if it multiplies and -1 if it divides."""
    if is_product(node):
        yield from factors(node.left, sign)
        yield from factors(node.right, sign if isinstance(node.op, ast.Mult) else -sign)
    else:
        yield node, sign


class Outline:
    """A `source`, read with the units that its `problem` declares."""

    def __init__(self, source: Source, problem: Problem) -> None:
        self.source, self.quote = source, functools.cache(source.quote)
        self.problem = problem
        self.dimensions = Dimensions(source, problem)
        self.number = self.dimensions.number
        self.parent: dict[ast.AST, Any] = {
            child: node for node in source.nodes for child in ast.iter_child_nodes(node)
        }
        self.arguments = [argument.arg for argument in source.function.args.args]
        self.units = dict(zip(self.arguments, problem.units or [], strict=False))
        items = leaves([[case.arguments, case.expected] for case in problem.cases])
        self.words = sorted({item for item in items if isinstance(item, str)})
        self.expressions = [e for statement in source.statements for e in _evaluated(statement)]
        numbers = {node.value for node in self.expressions if isinstance(node, ast.Constant)}
        # Numbers such as 0.05 that stand for something in the task, as 2 and 0.5 do not.
        measures = [n for n in numbers if isinstance(n, float) and not quantities.of_number(n)]
        self.measures = sorted(map(repr, measures))[:4]
        names = [node for node in source.nodes if isinstance(node, ast.Name)]
        self.reads = Counter(name.id for name in names if isinstance(name.ctx, ast.Load))
        self._functions = {called(node) for node in source.nodes} | {"_"}
        self._functions |= {n.name for n in source.nodes if isinstance(n, ast.FunctionDef)}
        self._constants = [
            name for name, value in source.outside.items() if isinstance(value, int | float)
        ]
        self.setters = functools.cache(lambda name: setters(name, *source.function.body))
        self.variables = functools.cache(self._variables)
        self._locals = functools.cache(_locals)
        self.text, self.doubt = functools.cache(ast.unparse), functools.cache(self._doubt)

    def varies(self, argument: str) -> bool:
        """True for an argument of the task that is not the same in every case."""
        at, cases = self.arguments.index(argument), self.problem.cases
        return at < len(cases[0].arguments) and len({str(c.arguments[at]) for c in cases}) > 1

    def matters(self, argument: str) -> bool:
        """True for an argument that is known to bear on the right answer."""
        problem = self.problem
        if problem.review or not self.varies(argument):
            return False
        varied = problem.variations.get(problem.parameters[self.arguments.index(argument)])
        return (
            not varied
            or problem.tolerance.distance(varied.expected, problem.cases[0].expected) > 1e-4
        )

    def is_value(self, node: ast.AST) -> bool:
        """True for an expression that may well be a number."""
        if isinstance(node, ast.Name):
            return node.id not in self._functions
        if isinstance(node, ast.Constant):
            return self.number(node) is not None
        numeric = ast.BinOp | ast.UnaryOp | ast.Subscript | ast.Attribute | ast.Call | ast.IfExp
        return isinstance(node, numeric) and called(node) not in SEQUENCES

    def is_count(self, node: ast.AST) -> bool:
        """True for an index, or a limit of a range."""
        parent = self.parent.get(node)
        if isinstance(node, ast.Slice | ast.Tuple | ast.Starred):
            return False
        is_index = isinstance(parent, ast.Subscript) and parent.slice is node
        return is_index or isinstance(parent, ast.Slice) or called(parent) == "range"

    def loop_counts(self) -> list[ast.expr]:
        """The numbers in ``range(100)``, where nothing depends on the count but its end."""
        return [
            node.iter.args[0]
            for node in self.source.nodes
            if isinstance(node, ast.For) and isinstance(node.iter, ast.Call)
            if called(node.iter) == "range" and len(node.iter.args) == 1
            if (self.number(node.iter.args[0]) or 0) > 15
            and not self.reads[ast.unparse(node.target)]
        ]

    def is_exponent(self, node: ast.AST) -> bool:
        """True for what stands after ``**``."""
        parent = self.parent.get(node)
        return isinstance(getattr(parent, "op", None), ast.Pow) and node is getattr(
            parent, "right", 0
        )

    def is_passed_on(self, node: ast.expr) -> bool:
        """True for a variable of the student's that is only returned, indexed or looped over."""
        parent = self.parent[node]
        if isinstance(parent, ast.Tuple | ast.List) or called(parent) in ("float", "len"):
            parent = self.parent[parent]
        is_own = isinstance(node, ast.Name) and node.id not in self.arguments
        return is_own and isinstance(parent, ast.Return | ast.For | ast.Subscript)

    def is_returned(self, node: ast.expr) -> bool:
        """True for what a function returns, or for an item of that."""
        outer = next(
            n for n in self.around(node) if not isinstance(n, ast.Tuple | ast.List | ast.Call)
        )
        return isinstance(outer, ast.Return)

    def target(self, node: ast.expr) -> str:
        """The variable that is set to `node`, if there is one."""
        match self.parent[node]:
            case ast.Assign([ast.Name(name)]):
                return name
        return ""

    def is_added(self, name: str) -> bool:
        """True for a running total, or for a variable whose one use is in a term of a sum."""
        uses = [n for n in self.source.nodes if isinstance(n, ast.Name) and n.id == name]
        if any(isinstance(self.parent[use], ast.AugAssign) for use in uses):
            return True
        return len(uses) == 2 and any(is_sum(self.parent[self.term(use)]) for use in uses)

    def spoils_units(self, what: ast.expr | str) -> bool:
        """True if the units now work out, and would not with this factor once more or less."""
        return self.dimensions.is_sound and not self.may_have(what, PURE)

    def is_set_earlier(self, statement: ast.Assign) -> bool:
        """True when an assignment changes a variable that already has a value."""
        name = ast.unparse(statement.targets[0])
        scope = next(n for n in self.around(statement) if isinstance(n, ast.FunctionDef))
        return any(own == name and line < statement.lineno for own, line in self._locals(scope))

    def is_start(self, node: ast.expr) -> bool:
        """True for the first value of a total, a record or a loop's test, but not of a guess."""
        later = [n for n in self.source.nodes if isinstance(n, LOOPS) and n.lineno > node.lineno]
        name = self.target(node)
        for statement in setters(name, *later):
            value = getattr(statement, "value", None)
            builds = isinstance(statement, ast.AugAssign) or called(value) in ("min", "max")
            builds |= isinstance(value, ast.BinOp) and self.text(value.left) == name
            holder = self.parent[statement]
            is_tested = isinstance(holder, ast.While) and name in reads(holder.test)
            if builds or is_tested or isinstance(holder, ast.If):
                return True
        return False

    def changed_before(self, node: ast.Name) -> Any:
        """A statement, if any, that has given an argument another value before `node`."""
        if self.source.function not in self.around(node):
            return None
        found = self.setters(node.id)
        looped = [
            each for loop in self.around(node) if isinstance(loop, LOOPS) for each in loop.body
        ]
        return next((s for s in found if s.end_lineno < node.lineno or s in looped), None)

    def counted_by(self, node: ast.Name) -> str:
        """The list whose positions a loop's variable counts, where that is used as a number."""
        for loop in self.around(node) if not self.is_count(node) else ():
            if isinstance(loop, ast.For) and ast.unparse(loop.target) == node.id:
                found = re.fullmatch(r"range\((?:0, )?len\((\w+)\)\)", self.text(loop.iter))
                return found[1] if found else ""
        return ""

    def item_of(self, node: ast.Name) -> str:
        """The list whose items a loop's variable takes."""
        loops = (loop for loop in self.around(node) if isinstance(loop, ast.For))
        own = (getattr(n.iter, "id", "") for n in loops if ast.unparse(n.target) == node.id)
        return next(own, "")

    def numbers_beside(self, node: ast.expr) -> int:
        """How many numbers other than π multiply or divide in the product around `node`."""
        numbers = (self.number(factor) for factor, _ in factors(self.term(node)))
        return sum(number not in (None, 1, math.pi) for number in numbers)

    def is_elsewhere(self, node: ast.expr) -> bool:
        """True when a change of dimension at `node` would be better made at another line.

        That is where a variable is used, if it already has the dimension that its name suggests,
        and otherwise where it is defined.
        """
        match node, self.parent[node]:
            case ast.Name(name), _ if name not in self.arguments and name in self.dimensions.named:
                is_settled = self.dimensions.suits(name) and not self.has(name, PURE)
                return self.reads[name] == 1 and not is_settled
            case _, ast.Assign([ast.Name(name)]):
                return self.dimensions.suits(name) and not self.has(name, PURE)
        return False

    def never_used(self, name: str) -> str:
        """A sentence to add to a hint, if `name` is a variable that nothing reads."""
        is_unused = name.isidentifier() and not self.reads[name]
        return say("unused", name) if is_unused else ""

    def signed(self, node: ast.expr) -> list[str]:
        """The expressions whose sign could have been meant to carry over to `node`."""
        sizes = [n for n in self.expressions if isinstance(n, ast.Call) and called(n) == "abs"]
        return [ast.unparse(n.args[0]) for n in sizes if n.args and n.lineno <= node.lineno]

    def around(self, node: ast.AST) -> Iterator[Any]:
        """The nodes that hold `node`, from the inside out."""
        while node in self.parent:
            node = self.parent[node]
            yield node

    def _variables(self, node: ast.expr) -> list[str]:
        """The names that could have been written at `node`."""
        found = []
        for scope in self.around(node):
            if isinstance(scope, ast.FunctionDef | ast.Lambda):
                found += [name for name, line in self._locals(scope) if line <= node.lineno]
        return [n for n in dict.fromkeys(found + self._constants) if n not in self._functions]

    def dimension(self, what: ast.AST | str) -> frozenset[Powers] | None:
        """Those that an expression or a variable may have, or None if unknown."""
        known = self.dimensions
        found = known.named.get(what) if isinstance(what, str) else known.of.get(what)
        return found if isinstance(found, frozenset) else None

    def has(self, what: ast.AST | str, powers: Powers) -> bool:
        """True when an expression or a variable is known to fit this dimension."""
        return powers in (self.dimension(what) or ())

    def may_have(self, what: ast.AST | str, powers: Powers) -> bool:
        """As `has`, and also when the dimension is unknown."""
        return powers in (self.dimension(what) or (powers,))

    def alike(self, one: ast.AST | str, other: ast.AST | str) -> bool | None:
        """Whether two have the same dimension, or None if that is unknown."""
        first, second = self.dimension(one), self.dimension(other)
        return bool(quantities.shared(first, second)) if first and second else None

    def term(self, node: ast.expr) -> ast.expr:
        """The whole product that `node` is part of."""
        for outer in self.around(node):
            if not (is_product(outer) or isinstance(getattr(outer, "op", None), ast.Pow)):
                break
            node = outer
        return node

    def _doubt(self, node: ast.expr) -> float:
        """What to add to the cost of changing a number or a power in the product around `node`.

        It is 1 or more for a right conversion, ρg, πD²/4 or V²/2g, and -1 for a near miss of the
        last two.
        """
        if self._converts(node) or self._is_water(node):
            return 1.3
        is_bystander = isinstance(node, ast.Name) and is_product(self.parent[node])
        if is_bystander and self.number(node) is None and not self.has(node, GRAVITY):
            return 0
        size, pi, gravity, squared = 1.0, 0.0, 0.0, {}
        for factor, power in self._powers(self.term(node), 1):
            number = self.number(factor)
            if number and abs(number - math.pi) < 0.002:
                pi += power
            elif self.has(factor, GRAVITY):
                gravity += power
                size *= 2**power if number and number > 19 else 1
            elif number:
                size *= abs(number) ** power if abs(number) < 200 and abs(power) < 9 else 1
            elif abs(power) == 2:
                squared[factor] = power
        across = [factor for factor, power in squared.items() if power == 2 * pi]
        if across and not gravity:
            share = size**pi * (0.25 if self._is_radius(across[0]) else 1)
            return 1 if share == 0.25 else -1 if share in (1, 0.5, 1 / 16) else 0
        if abs(gravity) == 1 and not pi:
            if size**gravity == 2:
                return 1
            return -1 if size == 1 and any(self.has(each, VELOCITY) for each in squared) else 0
        return 0

    def _converts(self, node: ast.expr) -> bool:
        """True if the product around `node` takes an argument to SI, as its declared unit asks."""
        size = scale = 1.0
        for factor, power in self._powers(self.term(node), 1):
            unit = self.units.get(getattr(factor, "id", ""))
            scale *= unit["scale"] ** power if isinstance(unit, dict) and abs(power) < 9 else 1
            size *= abs(self.number(factor) or 1) ** max(-9, min(power, 9))
        return scale != 1 and math.isclose(size, scale)

    def _is_water(self, node: ast.expr) -> bool:
        """True for a 1000 that stands beside g, as the only density in a product."""
        powers = dict(self._powers(self.term(node), 1)) if self.number(node) == 1000 else {}
        alike = [factor for factor, power in powers.items() if power == powers.get(node)]
        densities = [factor for factor in alike if self.has(factor, DENSITY)]
        return densities == [node] and any(self.has(factor, GRAVITY) for factor in alike)

    def _powers(self, node: ast.expr, power: float) -> Iterator[tuple[ast.expr, float]]:
        for factor, sign in factors(node):
            match factor:
                case ast.BinOp(base, ast.Pow(), exponent) if times := self.number(exponent):
                    yield from self._powers(base, power * sign * times)
                case _:
                    yield factor, power * sign

    def _is_radius(self, node: ast.expr) -> bool:
        name = ast.unparse(node).lower()
        return "radi" in name or name.split("_")[0].rstrip("0123456789") == "r"


def _locals(function: ast.FunctionDef | ast.Lambda) -> list[tuple[str, int]]:
    """A function's own variables, each with the first line that can read it."""
    found = [(argument.arg, 0) for argument in function.args.args]
    inside = list(ast.iter_child_nodes(function))
    for node in inside:
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            found.append((node.id, node.lineno))
        elif not isinstance(node, ast.FunctionDef | ast.Lambda):
            inside += ast.iter_child_nodes(node)
    return found


def _evaluated(node: ast.AST) -> Iterator[ast.expr]:
    """The expressions under `node` that bear on a result, each before its parts."""
    ignored = ast.JoinedStr | ast.Raise | ast.Assert | ast.arguments | ast.match_case
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    if isinstance(node, ignored) or is_docstring or called(node) == "print":
        return
    if isinstance(node, ast.expr) and isinstance(getattr(node, "ctx", ast.Load()), ast.Load):
        yield node
    for name, value in ast.iter_fields(node):
        if name in ("returns", "annotation", "func") or isinstance(node, ast.Attribute):
            continue
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST):
                yield from _evaluated(child)
