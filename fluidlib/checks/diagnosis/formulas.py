"""Edits of a formula: a factor or a term that is missing, needless, upside down or mis-signed."""

import ast
from collections.abc import Iterator

from fluidlib.checks.diagnosis.dimensions import called
from fluidlib.checks.diagnosis.edit import FREE, FREE_TERM, Edit, edit
from fluidlib.checks.diagnosis.outline import Outline, factors, is_product, is_sum
from fluidlib.checks.diagnosis.quantities import DENSITY, GRAVITY, LENGTH, PRESSURE, PURE, VELOCITY
from fluidlib.checks.diagnosis.syntax import step_of
from fluidlib.checks.words import say


def formula_edits(code: Outline, dearest: float) -> Iterator[Edit]:
    """Every such edit of `code`. Some that cost more than `dearest` are not worked out."""
    for node in code.expressions:
        parent = code.parent[node]
        if not code.is_value(node) or code.is_count(node) or code.is_exponent(node):
            continue
        is_base = isinstance(getattr(parent, "op", None), ast.Pow)
        is_variable = code.number(node) is None and isinstance(node, ast.Name | ast.Subscript)
        if is_product(parent) and (node is parent.right or not is_product(node)):
            yield from _factor(code, node)
        if code.is_passed_on(node):
            yield from _returned(code, node) if code.is_returned(node) else ()
            continue
        is_bracketed = is_product(node) and is_product(parent) and code.has(node, PURE)
        is_number = code.number(node) is not None
        if not (is_base or is_product(parent) or (is_number and isinstance(parent, ast.Compare))):
            yield from _term(code, node, dearest)
        if is_sum(parent):
            says = say("needless term", code.quote(node))
            yield edit(node, "0", "extra", 1.9, says)
        elif (
            is_variable
            or is_sum(node)
            or is_bracketed
            or not (is_product(parent) or is_base or is_number)
        ):
            yield from _sum(code, node, dearest)
        if not is_number:
            yield from _shape(code, node)


def _returned(code: Outline, node: ast.expr) -> Iterator[Edit]:
    """A variable that is returned as it is. Most faults in it belong where it was set."""
    for text in ("-_", "abs(_)"):
        yield edit(node, text, "sign", 2.3, say("sign", code.quote(node)))
    if any(getattr(step_of(each), "value", 0) == 1 for each in code.setters(code.text(node))):
        for text in ("_ - 1", "_ + 1"):
            yield edit(node, text, "index", 1.6, say("counted wrong", code.quote(node)))
    for name in (name for name in code.variables(node) if not code.reads[name]):
        says = say("one more step", code.quote(node), code.never_used(name))
        for operator in "*/+-":
            yield edit(
                node, f"_ {operator} {name}", "missing", 2.4 - (name not in code.arguments), says
            )


def _factor(code: Outline, node: ast.expr) -> Iterator[Edit]:
    quoted, parent = code.quote(node), code.parent[node]
    before = list(factors(parent.left)) if node is parent.right else []
    multiplies = isinstance(parent.op, ast.Mult)
    doubt, habit = max(code.doubt(node), 0) + code.spoils_units(node), code.text(node)
    if multiplies and before and before[-1][1] < 0 and is_product(parent.left):
        says = say("left to right", quoted)
        yield edit(node, "1 / _", "brackets", 0.7, says, habit)
    else:
        says = say("multiply or divide", quoted)
        yield edit(node, "1 / _", "operator", 1.7 + doubt, says, habit)
    if (number := code.number(node)) in (60, 100, 1e3, 3600, 1e5, 1e6, 1e-3):
        says = say("needless conversion", quoted)
        yield edit(node, "1", "conversion", 1.4, says, habit)
    else:
        yield edit(node, "1", "extra", 2 + doubt, say("needless factor", quoted), habit)
    if multiplies and before and number in (2, 3, 4, 5, 0.5):
        changes = (before[-1][0], f"_ ** {number}"), (node, "1" if before[-1][1] else "_")
        says = say("one star")
        yield Edit("operator", 0.9, says, node.lineno, changes)
    if before and (base := before[-1][0]) and not multiplies:
        says = say("ratio", code.quote(base), quoted)
        yield Edit(
            "operator",
            1.7 + (code.alike(base, node) is False),
            says,
            node.lineno,
            ((base, "1 / _"), (node, "1 / _")),
        )


def _term(code: Outline, node: ast.expr, dearest: float) -> Iterator[Edit]:
    """A whole product, or a value that stands alone."""
    quoted, doubt = code.quote(node), code.doubt(node)
    parent = code.parent[node]
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Sub):
        yield edit(node, "-_", "sign", 1.2, say("difference", quoted))
    else:
        cost = 1.2 if is_sum(parent) or isinstance(node, ast.UnaryOp) else 2.2
        cost -= 0.6 * isinstance(parent, ast.AugAssign)
        cost -= 0.7 * code.is_added(code.target(node))
        yield edit(node, "-_", "sign", cost, say("sign", quoted), code.text(node))
    # A factor is likeliest to be missing from a product.
    base = 2.6 + 0.5 * (not is_product(node)) + max(doubt, 0)
    base += 0.3 * (isinstance(node, ast.Name) and node.id not in code.arguments)
    says = say("constant factor", quoted)
    for text in ("_ * 2", "_ / 2", "_ * 4", "_ / 4", FREE) if code.number(node) is None else ():
        yield edit(node, text, "number", base + 0.4 + min(doubt, 0) * 1.5, says)
    says = say("unit factor", quoted)
    for text in ("_ * 1000", "_ / 1000"):
        yield edit(node, text, "conversion", base + 0.2, says)
    names = code.variables(node)
    gravity = [name for name in names if code.has(name, GRAVITY)][:1] or ["9.81"]
    extras = [(name, name) for name in dict.fromkeys(names + gravity)]
    extras += [(f"({name} * 9.81)", name) for name in names if code.has(name, DENSITY)]
    extras += [(f"{name} ** 2", name) for name in names if not code.reads[name]]
    is_elsewhere = code.is_elsewhere(node)
    for text, name in (each for each in extras if base <= dearest or not code.reads[each[1]]):
        says = say("missing factor", quoted, code.never_used(name))
        cost = base - 0.8 * (name in names and not code.reads[name])
        cost += 0.6 * (is_elsewhere and not code.has(name, PURE))
        cost += code.spoils_units(name)
        for operator in "*/":
            yield edit(node, f"_ {operator} {text}", "missing", cost, says)


def _sum(code: Outline, node: ast.expr, dearest: float) -> Iterator[Edit]:
    """A whole sum, or a value that might have been one."""
    quoted, names = code.quote(node), code.variables(node)
    base = 2.3 if is_sum(node) else 2.8
    terms = [(name, name) for name in names if code.alike(node, name) is not False]
    lengths, speeds, densities, pressures = (
        [name for name in names if code.has(name, powers)]
        for powers in (LENGTH, VELOCITY, DENSITY, PRESSURE)
    )
    if code.may_have(node, PURE):
        terms += [("1", "")]
        if is_sum(node) or is_product(node) or code.has(node, PURE):
            yield edit(node, FREE_TERM, "missing", base + 0.5, say("missing number", quoted))
    if code.may_have(node, LENGTH):
        terms += [(f"{v} ** 2 / 19.62", v) for v in speeds]
        terms += [(f"{p} / {rho} / 9.81", p) for p in pressures for rho in densities or ["1000"]]
    if code.may_have(node, PRESSURE):
        terms += [("101325", "")]
        for rho in densities or ["1000"]:
            terms += [(f"{rho} * 9.81 * {z}", z) for z in lengths]
            terms += [(f"{rho} * {v} ** 2 / 2", v) for v in speeds]
    if is_sum(node):
        says = say("which quantity", quoted)
        for name in names:
            yield edit(node, name, "variable", 2.9, says + code.never_used(name))
        unused = [name for name in names if not code.reads[name]]
        terms += [(f"{name} * {other}", name) for name in unused for other in names]
    habit = f"+{code.text(node)}"
    for text, name in (each for each in terms if base <= dearest or not code.reads[each[1]]):
        says = say("missing term", quoted, code.never_used(name))
        cost = base - 0.7 * (name in names and not code.reads[name])
        for operator in "+-":
            yield edit(node, f"_ {operator} {text}", "missing", cost, says, habit)


def _spread(code: Outline, node: ast.expr) -> Iterator[Edit]:
    """The square of a sum for the sum of the squares, or the reverse."""
    says = say("power of a sum")
    match node:
        case ast.BinOp(ast.BinOp(one, op, other) as total, ast.Pow(), power) if is_sum(total):
            spread = ast.BinOp(ast.BinOp(one, node.op, power), op, ast.BinOp(other, node.op, power))
            yield edit(node, ast.unparse(spread), "power", 1.2, says)
        case ast.BinOp(ast.BinOp(one, ast.Pow(), power), op, ast.BinOp(other, ast.Pow())):
            whole = ast.BinOp(ast.BinOp(one, op, other), ast.Pow(), power)
            yield from [edit(node, ast.unparse(whole), "power", 1.2, says)] * is_sum(node)
        case ast.BinOp(one, ast.Add(), other) if not is_sum(one):
            says = say("simple sum", code.quote(node))
            text = f"_np.hypot({ast.unparse(one)}, {ast.unparse(other)})"
            yield edit(node, text, "operator", 2, says)


def _shape(code: Outline, node: ast.expr) -> Iterator[Edit]:
    """A power, a root or a size left out."""
    quoted, parent = code.quote(node), code.parent[node]
    is_power = isinstance(node, ast.BinOp) and isinstance(node.op, ast.Pow)
    if isinstance(node, ast.BinOp) and is_power and code.number(node.right) == 2:
        says = say("direction lost", quoted)
        yield edit(node, f"_ * _np.sign({ast.unparse(node.left)})", "sign", 1.5, says, "square")
    yield from _spread(code, node)
    if is_power or (is_product(node) and is_product(parent) and node is parent.left):
        return
    cost = 1.8 + 0.3 * is_product(node) + max(code.doubt(node), 0)
    if not isinstance(getattr(parent, "op", None), ast.Pow):
        says = say("power of", quoted)
        for text, more in (("_ ** 2", 0), ("_ ** 0.5", 0.1), ("_ ** 3", 0.4), ("_ ** 4", 0.5)):
            yield edit(
                node,
                text,
                "power",
                cost + more + 0.6 * code.is_elsewhere(node) + code.spoils_units(node),
                says,
                code.text(node),
            )
    says = say("can be negative", quoted)
    yield edit(node, "abs(_)", "sign", cost + 0.2, says, code.text(node))
    if not is_product(parent):
        yield edit(node, "max(_, 0)", "branch", cost + 0.5, say("negative unhandled", quoted))
        yield edit(node, "1 / _", "operator", 2.6, say("upside down", quoted))
    if code.may_have(node, PURE):
        yield edit(node, "1 - _", "missing", 2.8, say("share", quoted))
    if called(node) == "sqrt" or isinstance(parent, ast.Return):
        says = say("one sign", quoted)
        for signed in code.signed(node):
            yield edit(node, f"_ * _np.sign({signed})", "sign", 2.3, says)
