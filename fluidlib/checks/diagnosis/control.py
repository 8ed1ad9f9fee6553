"""Faults of control that leave a result of the right shape: what ran, how often, and on what."""

import ast
from collections.abc import Iterator
from typing import Any

from fluidlib.checks.calls import Plain, plain
from fluidlib.checks.compare import is_defined, is_number, leaves, paired
from fluidlib.checks.diagnosis.dimensions import called
from fluidlib.checks.diagnosis.edit import Fault, Note
from fluidlib.checks.diagnosis.facts import PLACES
from fluidlib.checks.diagnosis.origins import why_skipped
from fluidlib.checks.diagnosis.outline import Outline
from fluidlib.checks.diagnosis.replay import UNKNOWN, Replay
from fluidlib.checks.diagnosis.syntax import (
    IN_PLACE,
    LOOPS,
    always_leaves,
    changes,
    header,
    reads,
    sets,
    setters,
    within,
)
from fluidlib.checks.verdict import Verdict
from fluidlib.checks.words import listed, say

MAKE_NEW = {"sorted", "reversed", "round", "abs", "float", "int", "radians", "degrees", "sqrt"}
MAKE_NEW |= {"lower", "upper", "strip", "replace"}
REORDERING = {"set": "set has no order", "remove": "removes the first"}
REORDERING |= dict.fromkeys(("sort", "sorted"), "sorts by")
SHORT = 300  # moments: a call this short is replayed on every case


def overwritten_arguments(replay: Replay, _: Verdict) -> Iterator[Fault]:
    """An argument that is given a fixed value before anything has read it."""
    code, found, used = replay.code, dict[str, ast.Assign](), set[str]()
    for statement in code.source.function.body:
        if isinstance(statement, ast.Assign) and not set(reads(statement.value)) & {
            *code.arguments,
            *used,
        }:
            fresh = (name for name in sets(statement) if name not in used)
            found |= {n: statement for n in fresh if n in code.arguments and code.varies(n)}
        used |= {node.id for node in ast.walk(statement) if isinstance(node, ast.Name)}
    if found:
        first, *others = dict.fromkeys(each.lineno for each in found.values())
        names = listed([f"`{name}`" for name, each in found.items() if each.lineno == first])
        more = say("likewise", listed(list(map(code.source.at, others)))) if others else ""
        yield Fault("argument", [Note(first, say("overwritten", names) + more)])


def single_passes(replay: Replay, _: Verdict) -> Iterator[Fault]:
    """A loop that cannot come to a second pass."""
    ran = {moment.statement for moment in replay.moments}
    for loop in (node for node in replay.code.source.nodes if isinstance(node, LOOPS)):
        if (leaving := always_leaves(loop.body)) and loop.body[0] in ran:
            if leaving not in loop.body:
                says = say("every branch leaves", replay.code.source.at(loop.lineno))
            else:
                says = say("first pass" if isinstance(leaving, ast.Return) else "first break")
            yield Fault("loop", [Note(leaving.lineno, says)])


def changed_lists(replay: Replay, _: Verdict) -> Iterator[Fault]:
    """A list that loses or gains items while a loop is running over it."""
    for loop in (node for node in replay.code.source.nodes if isinstance(node, ast.For)):
        items = loop.iter.args[0] if ast.unparse(loop.iter).startswith("enumerate(") else loop.iter  # type: ignore[attr-defined]
        name, sizes = getattr(items, "id", ""), []
        names = {name} | {
            each.targets[0].id
            for each in replay.code.source.nodes
            if isinstance(each, ast.Assign)
            and ast.unparse(each.value) == name
            and isinstance(each.targets[0], ast.Name)
        }
        for moment in (each for each in replay.moments if each.statement is loop):
            value = moment.values.get(name)
            sizes.append(len(value) if isinstance(value, list) else None)
        changing = [each for each in within(*loop.body) if names & set(changes(each))]
        if (
            changing
            and len(set(sizes)) > 1
            and not any(isinstance(n, ast.Break) for n in within(loop))
        ):
            says = say("changed in loop", name, replay.code.source.at(loop.lineno))
            if name not in changes(changing[0]):
                says += say("same list", changes(changing[0])[0], name)
            yield Fault("loop", [Note(changing[0].lineno, says)])


def kept_state(replay: Replay, verdict: Verdict) -> Iterator[Fault]:
    """A variable outside the function, or a default, that carries over from call to call."""
    code, function = replay.code, replay.code.source.function
    if replay.returned is UNKNOWN or not verdict.example:
        return
    now, then = plain(replay.returned), verdict.example.value
    if now == then or not is_defined(then):
        return
    kept = [n for each in code.source.nodes if isinstance(each, ast.Global) for n in each.names]
    own = {name for node in within(*function.body) for name in sets(node)}
    defaults = code.arguments[len(code.problem.parameters) :]
    for name in [*kept, *(n for n in (*code.source.outside, *defaults) if n not in own)]:
        if found := setters(name, *function.body):
            yield Fault("state", [Note(found[0].lineno, say("carries over", name))])


def constant_tests(replay: Replay, _: Verdict) -> Iterator[Fault]:
    """``x == 1 or 2``, and a function that is tested and not called."""
    code = replay.code
    for moment in {m.statement: m for m in replay.moments}.values():
        test = getattr(moment.statement, "test", None)
        for node in (n for n in within(*filter(None, [test])) if isinstance(n, ast.BoolOp)):
            for part in node.values[1:] if isinstance(node.values[0], ast.Compare) else ():
                if isinstance(part, ast.Constant) and part.value:
                    yield Fault(
                        "comparison", [Note(part.lineno, say("lone value", code.quote(part)))]
                    )


def lines_after_return(replay: Replay, _: Verdict) -> Iterator[Fault]:
    """A step that follows a ``return`` in its own block."""
    for last, _value in replay.returns:
        block = list(ast.iter_child_nodes(replay.code.parent[last.statement]))
        at = block.index(last.statement)
        for after in block[at + 1 : at + 2] if isinstance(last.statement, ast.Return) else ():
            is_step = isinstance(after, ast.Return | ast.If | ast.Assign | ast.AugAssign | LOOPS)
            holder = replay.code.parent[after]
            if (
                is_step
                and after not in getattr(holder, "orelse", [])[:1]
                and ast.dump(after) != ast.dump(last.statement)
            ):
                says = say("after return", replay.code.source.at(last.statement.lineno))
                yield Fault("order", [Note(_line(after), says)])


def lost_values(replay: Replay, _: Verdict) -> Iterator[Fault]:
    """A line that works something out and keeps none of it."""
    for moment in {each.statement: each for each in replay.moments}.values():
        node = moment.statement.value if isinstance(moment.statement, ast.Expr) else None
        match node:
            case ast.Compare(ast.Name(name), [ast.Eq()]):
                says = say("compares only", name)
            case ast.BinOp() | ast.UnaryOp():
                is_tail = replay.code.quote(node)[1] in "+-"
                says = say("value lost") + say("broken formula") * is_tail
            case ast.Call() if called(node) in MAKE_NEW or ast.unparse(node.func) in (
                "np.append",
                "np.sort",
            ):
                says = say("result lost", ast.unparse(node.func))
            case ast.Attribute(attr=method) if method in IN_PLACE:
                says = say("method not called", replay.code.quote(node))
            case _:
                continue
        yield Fault("missing", [Note(node.lineno, says)])


PROOFS = (
    overwritten_arguments,
    kept_state,
    single_passes,
    changed_lists,
    constant_tests,
    lost_values,
)


def lost_passes(replay: Replay, _: Verdict) -> Iterator[Fault]:
    """A loop that sets a variable on every pass, and does nothing with it there."""
    for loop in (node for node in replay.code.source.nodes if isinstance(node, ast.For)):
        for at, statement in enumerate(loop.body):
            name, is_plain = "".join(sets(statement)[:1]), isinstance(statement, ast.Assign)
            if not (name and is_plain) or name in reads(*loop.body[at + 1 :]):
                continue
            if name == ast.unparse(loop.target) and isinstance(loop.iter, ast.Name):
                yield Fault(
                    "loop", [Note(statement.lineno, say("copy of item", name, loop.iter.id))]
                )
            elif (
                name not in reads(*loop.body)
                and replay.code.reads[name]
                and (_is_idle(loop) or _starts_at_zero(replay.code, name, loop))
            ):
                yield Fault("loop", [Note(statement.lineno, say("replaced each pass", name))])


def _starts_at_zero(code: Outline, name: str, loop: ast.For) -> bool:
    before = [each for each in code.setters(name) if each.lineno < loop.lineno]
    leaves_early = any(isinstance(node, ast.Break | ast.Return) for node in within(loop))
    return (
        bool(before) and code.number(getattr(before[-1], "value", loop)) == 0 and not leaves_early
    )


def _is_idle(loop: ast.For) -> bool:
    """True when no pass of a loop leaves anything to the next one."""
    known = set(sets(loop))
    later = {name for each in loop.body for name in sets(each)}
    for statement in loop.body:
        if (
            not isinstance(statement, ast.Assign)
            or changes(statement)
            or set(reads(statement)) & later - known
        ):
            return False
        known |= set(sets(statement))
    return True


def idle_loops(replay: Replay, _: Verdict) -> Iterator[Fault]:
    """A loop that was reached, and made no pass or, if it is meant to converge, only one."""
    code = replay.code
    for loop in (node for node in code.source.nodes if isinstance(node, ast.While)):
        visits = [moment for moment in replay.moments if moment.statement is loop]
        passes = replay.passes(loop)
        limits = (code.number(node) or 1 for node in within(loop.test))
        converges = any(0 < limit < 0.1 for limit in limits) or "tol" in ast.unparse(loop.test)
        if visits and len(passes) < 1 + converges and (state := visits[-1].state(loop.test)):
            says = say("one pass" if passes else "no pass at all", state)
            yield Fault("loop", [Note(loop.lineno, says)])


def coarse_steps(replay: Replay, verdict: Verdict) -> Iterator[Fault]:
    """A search by fixed steps, whose result is within a step of the answer."""
    code = replay.code
    if not verdict.example:
        return
    pairs = zip(leaves(verdict.example.value), leaves(verdict.example.case.expected), strict=False)
    errors = [
        abs(own / right - 1)
        for own, right in pairs
        if is_number(own) and is_number(right) and right
    ]
    for loop in (node for node in code.source.nodes if isinstance(node, LOOPS)):
        passes = replay.passes(loop)
        for name in passes[-1].values if len(passes) > 2 and not replay.is_cut else ():
            *_, older, old, new = (each.values.get(name, 0) for each in passes)
            if (
                not all(isinstance(each, float) for each in (older, old, new))
                or not new
                or old == new
            ):
                continue
            share, is_even = abs(1 - old / new), abs((old - older) / (new - old) - 1) < 1e-6
            is_search = isinstance(loop, ast.While) or any(
                isinstance(n, ast.Break | ast.Return) for n in within(loop)
            )
            if (
                is_even
                and is_search
                and errors
                and code.problem.tolerance.relative < share
                and max(errors) < min(3 * share, 0.5)
            ):
                statement = setters(name, loop)[0]
                says = say("coarse steps", name, f"{abs(new - old):.3g}", f"{100 * share:.2g}")
                yield Fault("iteration", [Note(statement.lineno, says)])
                return


def idle_values(replay: Replay, _: Verdict) -> Iterator[Fault]:
    """Arguments that the answer depends on, and that have no way into the result."""
    code, function = replay.code, replay.code.source.function
    used = _bearing(code)
    idle = [name for name in code.arguments if name not in used and code.matters(name)]
    for statement in (each for each in within(*function.body) if isinstance(each, ast.Assign)):
        names = sets(statement)
        if len(names) == 1 and names[0] not in used and set(reads(statement.value)) & set(idle):
            yield Fault("missing", [Note(statement.lineno, say("worked out in vain", names[0]))])
            return
    if idle:
        strangers = [
            node
            for node in code.expressions
            if isinstance(node, ast.Name) and is_number(code.source.outside.get(node.id))
            if node.id != "G" and not code.source.setting(node.id) and node.id != "pi"
        ]
        says = say("never used", listed([f"`{name}`" for name in idle], "or"))
        notes = [Note(node.lineno, say("from outside", node.id)) for node in strangers[:1]]
        yield Fault("argument", [*notes, Note(None, says)])


def _bearing(code: Outline) -> set[str]:
    """The names that can bear on what is returned."""
    statements = [node for node in code.source.nodes if isinstance(node, ast.stmt)]
    used: set[str] = set()
    for _ in statements:
        count = len(used)
        for each in statements:
            is_print = isinstance(each, ast.Expr) and ast.unparse(each).startswith("print(")
            is_plain = isinstance(each, ast.Assign | ast.AugAssign) and not changes(each)
            if not is_print and (not is_plain or used & set(sets(each)) or not sets(each)):
                used |= {n.id for p in header(each) for n in ast.walk(p) if isinstance(n, ast.Name)}
        if count == len(used):
            break
    return used


def wrong_lists(replay: Replay, verdict: Verdict) -> Iterator[Fault]:
    """A list that has the right items in another order, or that is only the argument again."""
    code, example = replay.code, verdict.example
    if not (example and replay.returns and isinstance(example.case.expected, list)):
        return
    last, value, wanted = replay.returns[-1][0], example.value, example.case.expected
    name = getattr(last.result, "id", "")
    if name in code.arguments and not setters(name, *code.source.function.body):
        yield Fault("variable", [Note(last.statement.lineno, say("returned as given", name))])
    elif isinstance(value, list) and _items(value) == _items(wanted):
        call = next((node for node in code.source.nodes if called(node) in REORDERING), None)
        more = say(REORDERING[called(call)]) if call else ""
        yield Fault("order", [Note(getattr(call, "lineno", None), say("other order") + more)])


def _items(value: list[Plain]) -> list[str]:
    return sorted(map(str, _as_floats(value)))


def _as_floats(value: Plain) -> Plain:
    if isinstance(value, list):
        return list(map(_as_floats, value))
    return float(f"{value:.4g}") if is_number(value) else value


SIGNS = coarse_steps, idle_loops, lost_passes, lines_after_return, wrong_lists, idle_values


def branches(replay: Replay, values: list[Plain]) -> Iterator[Fault]:
    """A line that only the wrong cases run, or the lack of one."""
    code, problem = replay.code, replay.code.problem
    marks = list(map(problem.accepts, values, problem.cases))
    if not any(marks) or not 0 < len(replay.moments) < SHORT:
        return
    ran: dict[bool, list[set[Any]]] = {True: [], False: []}
    for case, mark in zip(problem.cases, marks, strict=True):
        moments = Replay(code).run(case.arguments, to_the_end=False).moments
        ran[mark].append({each.statement for each in moments})
    only = set.intersection(*ran[False]) - set.union(*ran[True])
    wrong = [case for case, mark in zip(problem.cases, marks, strict=True) if not mark]
    groups = {case.group for case, mark in zip(problem.cases, marks, strict=True) if mark}
    is_apart = not groups & {case.group for case in wrong}
    is_special = len(wrong) > 2 and all(case.expected == wrong[0].expected for case in wrong)
    guarded = [
        node
        for node in code.source.nodes
        if isinstance(node, ast.stmt) and isinstance(code.parent.get(node), ast.If)
        if node.lineno not in code.source.blameless
    ]
    looped = [each for each in guarded if any(isinstance(n, LOOPS) for n in code.around(each))]
    is_same_way = not looped and any(each in ran[True] for each in ran[False])
    never = set(guarded).difference(*ran[True], *ran[False])
    # A test of the arguments alone may be a precaution, which no case need meet.
    dead = [
        each
        for each in sorted(never, key=_line)
        if isinstance(each, ast.Return | ast.Assign | ast.AugAssign)
        if is_special or any(map(code.setters, reads(code.parent[each].test)))
    ]
    if dead and (why := why_skipped(replay.moments[-1], dead[0])):
        yield Fault("branch", [Note(dead[0].lineno, f"{say('never runs')} {why}")])
    elif 0 < len(only) <= 3 and any(s in guarded or isinstance(s, ast.Return) for s in only):
        yield Fault("branch", [Note(min(map(_line, only)), say("wrong branch"))])
    elif (is_apart or is_special) and is_same_way:
        line = replay.moments[-1].statement.lineno if is_special else None
        yield Fault("branch", [Note(line, say("special case" if is_special else "missing branch"))])


def _line(node: Any) -> int:
    return node.lineno


def wrong_parts(code: Outline, values: list[Plain]) -> Iterator[Fault]:
    """Where only some items of a result are wrong, the lines that bear on those alone."""
    problem, function = code.problem, code.source.function
    returns = [node.value for node in within(*function.body) if isinstance(node, ast.Return)]
    rows = [paired(v, case.expected) or [] for v, case in zip(values, problem.cases, strict=True)]
    parts = getattr(returns[0], "elts", []) if len(returns) == 1 else []
    if not 1 < len(parts) <= len(PLACES) or any(len(row) != len(parts) for row in rows):
        return
    marks = [all(problem.tolerance.accepts(*row[at]) for row in rows) for at in range(len(parts))]
    behind = [_behind(code, part) for part in parts]
    sound = set().union(*(lines for lines, mark in zip(behind, marks, strict=True) if mark))
    at = marks.index(False)
    if any(marks) and len(lines := sorted(behind[at] - sound) or [parts[at].lineno]) <= 4:
        says = say(
            "wrong part",
            PLACES[at],
            PLACES[marks.index(True)],
            listed(list(map(code.source.at, lines))),
        )
        yield Fault("wrong", [Note(None, says)])


def _behind(code: Outline, node: ast.expr) -> set[int]:
    """The lines that bear on an expression: those that set its variables, and the tests on them."""
    names, lines = reads(node), set()
    for name in names:
        for statement in setters(name, *code.source.function.body):
            for each in (statement, *(n for n in code.around(statement) if isinstance(n, ast.If))):
                lines.add(each.lineno)
                inside = (
                    n.id
                    for part in header(each) or [each]
                    for n in ast.walk(part)
                    if isinstance(n, ast.Name)
                )
                names += [other for other in dict.fromkeys(inside) if other not in names]
    return lines
