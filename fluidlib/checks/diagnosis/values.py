"""Edits of one name, number, call or comparison."""

import ast
import difflib
import functools
import itertools
import re
from collections.abc import Iterator

from fluidlib.checks.diagnosis import quantities
from fluidlib.checks.diagnosis.dimensions import called
from fluidlib.checks.diagnosis.edit import FREE, Edit, edit
from fluidlib.checks.diagnosis.outline import Outline
from fluidlib.checks.diagnosis.quantities import LENGTH
from fluidlib.checks.words import say

EXPONENTS = ("1", "2", "3", "4", "5", "1/2", "1/3", "2/3", "1/4", "1/5", "3/2", "5/2", "3/4", "-_")
LIMITS = (1e-6, 1e-3, 0.1, 0.25, 0.5, 0.8, 0.87, 1.15, 1.25, 1.74, 2, 4, 10, 1e3)
TRIGONOMETRY = ("sin", "cos", "tan")
FAMILIES = (
    {name: f"_np.{name}" for name in TRIGONOMETRY},
    {f"{arc}{name}": f"_np.arc{name}" for name in TRIGONOMETRY for arc in ("a", "arc")},
    {"log": "_np.log", "log10": "_np.log10", "log2": "_np.log2"},
    {"round": "round", "int": "int", "floor": "_math.floor", "ceil": "_math.ceil"},
    {"min": "min", "max": "max"},
    {"sum": "sum", "mean": "_np.mean", "max": "max"},
    {"minimum": "_np.minimum", "maximum": "_np.maximum"},
    {"argmin": "_np.argmin", "argmax": "_np.argmax"},
    {"radians": "_np.radians", "degrees": "_np.degrees"},
    {"deg2rad": "_np.radians", "rad2deg": "_np.degrees"},
    {"sqrt": "_np.sqrt", "cbrt": "_np.cbrt", "square": "_np.square"},
)
NEEDLESS = {"abs", "fabs", "sqrt", "round", "int", "floor", "ceil", "radians", "degrees", "sorted"}
NEEDLESS |= {"min", "max", "deg2rad", "rad2deg", "sort", "reversed", *TRIGONOMETRY}
_ACROSS = re.compile(r"diam|bore|radi|(^|_)[dr]\d?($|_)", re.IGNORECASE)


def value_edits(code: Outline) -> Iterator[Edit]:
    """Every such edit of `code`."""
    for node in code.expressions:
        if code.is_count(node):
            yield from _count(code, node)
        if code.is_exponent(node):
            says = say("power in", code.quote(code.parent[node]))
            for text in (*EXPONENTS, FREE):
                yield edit(
                    node, text, "power", 1.6 + code.doubt(node), says, f"{code.number(node)}"
                )
        elif code.number(node) is not None and not code.is_count(node):
            yield from _number(code, node)
        if _ACROSS.search(name := code.target(node)) and code.may_have(node, LENGTH):
            for text in ("_ / 2", "_ * 2"):
                yield edit(node, text, "radius", 2.2, say("radius or diameter", name))
        if isinstance(node, ast.Name) and code.is_value(node):
            yield from _name(code, node)
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            for word in code.words:
                says = say("text", code.quote(node))
                cost = 1 if _are_similar(node.value.lower(), word.lower()) else 1.9
                yield edit(node, repr(word), "comparison", cost, says)
        elif isinstance(node, ast.Call):
            yield from _call(code, node)
        elif isinstance(node, ast.Compare | ast.BoolOp):
            yield from _test(code, node)
        elif isinstance(node, ast.Tuple | ast.List) and len(node.elts) < 6:
            says = say("wrong order")
            yield from _exchanges(node.elts, "order", 1.2, says)
            is_spread = any(isinstance(each, ast.Starred) for each in node.elts)
            for turn in (1, -1) if len(node.elts) > 2 and not is_spread else ():
                turned = map(ast.unparse, [*node.elts[turn:], *node.elts[:turn]])
                yield Edit(
                    "order", 1.3, says, node.lineno, tuple(zip(node.elts, turned, strict=True))
                )


def _count(code: Outline, node: ast.expr) -> Iterator[Edit]:
    says = say("range", code.quote(code.parent[node]))
    if isinstance(code.parent[node], ast.Subscript):
        says = say("item", code.quote(code.parent[node]))
    for text in ("_ + 1", "_ - 1", "0", "-1", "None"):
        yield edit(node, text, "index", 1.5, says)
    for loop in code.around(node) if code.number(node) is not None else ():
        if isinstance(loop, ast.For) and isinstance(code.parent[node], ast.Subscript):
            same = say("same item", code.quote(code.parent[node]))
            yield edit(node, code.text(loop.target), "index", 1.3, same)
    if called(whole := code.parent[node]) == "range" and len(whole.args) < 3:
        for shift in (1, -1) if node is whole.args[0] else ():
            yield edit(whole, f"range(_.start + {shift}, _.stop + {shift})", "index", 1.5, says)
    if called(code.parent[node]) == "range" and code.number(node):
        says = say("too few passes")
        yield edit(node, "5 * _ + 30", "iteration", 1, says)


def _number(code: Outline, node: ast.expr) -> Iterator[Edit]:
    number, quoted = code.number(node) or 0, code.quote(node)
    says, habit, doubt = say("number", quoted), str(number), code.doubt(node)
    if code.is_start(node):
        says = say("starting value", code.target(node))
        for text in ("0", "1", "_math.inf", "-_math.inf"):
            yield edit(node, text, "loop", 0.95 + 0.6 * (abs(number) not in (0, 1)), says)
    elif re.fullmatch(r"`10[eE][-+]?\d+`", quoted):
        yield edit(node, "_ / 10", "number", 0.8, say("ten e", quoted), habit)
    elif code.numbers_beside(node) > 1:  # any of them could make up the factor
        says = say("one of the numbers", code.quote(code.term(node)))
    if isinstance(code.parent[node], ast.Compare | ast.keyword):
        says = say("limit", quoted)
        for factor in LIMITS if number else ():
            yield edit(node, f"_ * {factor}", "comparison", 1.9, says)
        if 0 < number < 1:
            says = say("loose limit", quoted)
            yield edit(node, "_ * 1e-5", "iteration", 1.6, says)
    elif 0 < number < 0.1 and isinstance(code.parent[node], ast.Assign):
        yield edit(node, "_ / 1000", "iteration", 2, say("coarse", quoted))
    if code.has(node, quantities.GRAVITY) or abs(number - 3.1416) < 0.0001:
        doubt += 1.5
    if number in (10, 60, 100, 1e3, 3600, 1e4, 1e5, 1e6, 1e9, 1e-2, 1e-3, 1e-4, 1e-6):
        says = say("number's units", quoted)
        for text in ("1 / _", "_ * 10", "_ / 10", "_ * 60", "_ / 60", "_ * 1e3", "_ / 1e3"):
            yield edit(node, text, "conversion", 1.7 + doubt, says, habit)
    elif abs(number) > 1e4 or 0 < abs(number) < 1e-3:
        for text in ("_ * 10", "_ / 10", "_ * 1e3", "_ / 1e3", "_ * 1e6", "_ / 1e6"):
            yield edit(node, text, "number", 1.95 + doubt, say("number's size", quoted), habit)
    for text in ("_ * 2", "_ / 2", "_ * 4", "_ / 4", "_ + 1", "_ - 1", FREE):
        yield edit(node, text, "number", 2 + doubt, says, habit)
    says = say("fixed number", quoted)
    for other in code.variables(node):
        fits = code.alike(node, other) and number > 4
        if fits or not code.reads[other]:
            cost = 2.8 - bool(fits) - 0.6 * (not code.reads[other])
            yield edit(node, other, "variable", cost, says + code.never_used(other), habit)
        if code.has(node, quantities.WEIGHT) and code.has(other, quantities.DENSITY):
            yield edit(
                node, f"{other} * 9.81", "variable", 1.4, says + code.never_used(other), habit
            )


def _name(code: Outline, node: ast.Name) -> Iterator[Edit]:
    name = node.id
    for other in code.variables(node):
        alike, unused = code.alike(node, other), not code.reads[other]
        if other == name or (alike is False and not unused and not code.dimensions.clash):
            continue
        similar = _are_similar(name, other)
        cost = {True: 2.1, None: 2.4, False: 2.7}[alike] - 0.4 * similar - 0.8 * unused
        says = say("which variable", name)
        yield edit(node, other, "variable", cost, says + code.never_used(other), name)
    for number in code.measures if name in code.arguments else ():
        yield edit(node, number, "variable", 2.7, say("which variable", name))
    if _ACROSS.search(name) and code.may_have(node, LENGTH) and not code.is_passed_on(node):
        says = say("radius", name)
        cost = 1.2 if isinstance(code.parent[node], ast.Assign) else 2.2 + 1.2 * code.doubt(node)
        for text in ("_ / 2", "_ * 2"):
            yield edit(node, text, "radius", cost, says, name)
    holder = next(outer for outer in code.around(node) if not isinstance(outer, ast.Tuple))
    if name in code.arguments and isinstance(holder, ast.Assign):
        says = say("second name")
        yield edit(node, "_.copy()", "loop", 1.2, says, "copy")
    if name in code.arguments and (changed := code.changed_before(node)):
        says = say("argument changed", name, code.source.at(changed.lineno))
        yield edit(node, f"_given({code.arguments.index(name)})", "argument", 0.9, says, name)
    if items := code.counted_by(node):
        yield edit(node, f"{items}[_]", "index", 1.1, say("position for item", name, items), name)
    if (items := code.item_of(node)) and not isinstance(code.parent[node], ast.Compare):
        says = say("item for position", name, items)
        yield edit(node, f"list({items}).index(_)", "index", 1.4, says, name)
    unit = code.units.get(name)
    if isinstance(unit, dict) and unit["scale"] != 1:
        says = say("argument's unit", name, unit["name"])
        for text in (f"_ * {unit['scale']}", *["_ / 60"] * (unit["name"] == "rpm")):
            yield edit(node, text, "conversion", 1.1 + max(code.doubt(node), 0), says, name)


@functools.lru_cache(maxsize=4096)
def _are_similar(one: str, other: str) -> bool:
    return difflib.SequenceMatcher(None, one, other).ratio() >= 0.5


def _call(code: Outline, node: ast.Call) -> Iterator[Edit]:
    name, arguments = called(node), node.args
    if name in ("std", "var", "pstdev"):
        values = ast.unparse(arguments[0] if arguments else getattr(node.func, "value", node))
        says = say("sample size", name)
        for lost in (0, 1):
            yield edit(
                node,
                f"_np.{name.replace('pstdev', 'std')}({values}, ddof={lost})",
                "function",
                1.5,
                says,
            )
    if name == "len" and not code.is_count(node):
        for text in ("_ - 1", "_ + 1", "_ - 2"):
            yield edit(node, text, "index", 2.2, say("count", code.quote(node)))
    if not arguments or any(isinstance(part, ast.Starred) for part in arguments):
        return
    inside = ", ".join(ast.unparse(part) for part in [*arguments, *node.keywords])
    for family in (family for family in FAMILIES if name in family):
        says = say("which function", name)
        for other in sorted(set(family.values()) - {family[name]}):
            yield edit(node, f"{other}({inside})", "function", 1.4, says, name)
    if name in ("array", "full", "zeros_like", "empty_like", "full_like"):
        yield edit(node, "_ * 1.0", "function", 0.6, say("whole array"))
    if name == "sorted":
        yield edit(node, "_[::-1]", "order", 1.1, say("sort direction"))
    if name in NEEDLESS:
        for part in arguments[: 2 if name in ("min", "max") else 1]:
            says = say("needless function", name)
            yield Edit("extra", 1.8, says, node.lineno, ((node, ast.unparse(part)),), name)
    if name in TRIGONOMETRY:
        says = say("radians in", code.quote(node), name)
        for text in ("_np.radians(_)", "_np.degrees(_)"):
            yield edit(arguments[0], text, "conversion", 1, says, "angle")
        for text in ("_ / 2", "_ * 2", "_np.pi - _"):
            yield edit(arguments[0], text, "number", 2.4, say("angle", code.quote(node)))
    if re.fullmatch(r"a(rc)?(sin|cos|tan2?)", name):
        yield edit(node, "_np.degrees(_)", "conversion", 1.3, say("radians out", name))
    if name not in ("min", "max", "range", "print") and len(arguments) < 9:
        yield from _exchanges(arguments, "order", 1.4, say("order of arguments", name))


def _test(code: Outline, node: ast.Compare | ast.BoolOp) -> Iterator[Edit]:
    says = say("test reversed", code.quote(node))
    yield edit(node, "not _", "comparison", 1.5, says)
    if isinstance(node, ast.BoolOp):
        word = " or " if isinstance(node.op, ast.And) else " and "
        text = word.join(f"({ast.unparse(part)})" for part in node.values)
        yield edit(node, text, "comparison", 1.4, say("and or"))
        limits = [part.comparators[0] for part in node.values if isinstance(part, ast.Compare)]
        yield from _exchanges(limits, "comparison", 1.6, say("which limit"))
    elif len(node.ops) == 1:
        left, right = ast.unparse(node.left), ast.unparse(node.comparators[0])
        for factor in LIMITS if code.number(node.comparators[0]) is None else ():
            says = say("limit in", code.quote(node))
            yield edit(node.comparators[0], f"_ * {factor}", "comparison", 2.2, says)
        says = say("equal sides", code.quote(node))
        for operator, sign in {ast.Lt: "<=", ast.LtE: "<", ast.Gt: ">=", ast.GtE: ">"}.items():
            if isinstance(node.ops[0], operator):
                yield edit(node, f"({left}) {sign} ({right})", "comparison", 1.4, says)


def _exchanges(parts: list[ast.expr], kind: str, cost: float, says: str) -> Iterator[Edit]:
    single = [part for part in parts if not isinstance(part, ast.Starred | ast.Slice)]
    for one, other in itertools.combinations(single, 2):
        changes = (one, ast.unparse(other)), (other, ast.unparse(one))
        yield Edit(kind, cost, says, one.lineno, changes)
