"""Errors of names: one that is misspelt, not imported, not yet set, or not an attribute."""

import ast
import builtins
import difflib
import keyword
import math
from collections.abc import Iterable, Iterator
from types import ModuleType
from typing import Any

import numpy as np

from fluidlib.checks.diagnosis.edit import Note
from fluidlib.checks.diagnosis.origins import why_skipped, why_that_sort
from fluidlib.checks.diagnosis.replay import UNKNOWN, Moment, described
from fluidlib.checks.diagnosis.syntax import sets, within
from fluidlib.checks.words import listed, say, sentence

MODULES = {"math": "math", "np": "numpy", "numpy": "numpy", "plt": "matplotlib.pyplot"}
MODULES |= {name: name for name in ("scipy", "statistics", "cmath", "fluidlib", "itertools")}
HOMES = {
    "scipy": "optimize integrate stats interpolate",
    "scipy.optimize": "brentq fsolve newton bisect root_scalar curve_fit minimize minimize_scalar",
    "scipy.integrate": "quad solve_ivp odeint simpson",
    "scipy.stats": "linregress",
    "fluidlib": "G friction kinematics bernoulli properties",
}
# Mathematicians' names, and those that math and numpy spell differently.
SPELLINGS = {"ln": "log", "lg": "log10", "power": "pow", "pow": "power"}
SPELLINGS |= {"rad": "radians", "deg2rad": "radians", "rad2deg": "degrees", "root": "sqrt"}
SPELLINGS |= {f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan", "tan2")}


def missing_name(moment: Moment, node: Any) -> Iterator[Note]:
    """Why a name has no value."""
    node = node.target if isinstance(node, ast.AugAssign) else node
    if not isinstance(node, ast.Name):
        return
    code, name = moment.replay.code, node.id
    scopes = [each for each in code.around(node) if isinstance(each, ast.FunctionDef)]
    statements = [each for scope in scopes for each in within(*scope.body) if sets(each)]
    is_called = getattr(code.parent.get(node), "func", None) is node
    if isinstance(moment.statement, ast.Expr) and ast.unparse(moment.statement).startswith(
        f"{name} == "
    ):
        says = say("compares only", name)
    elif own := [each for each in statements if name in sets(each)]:
        says = _not_yet(moment, name, own, is_called)
    else:
        guess = next(filter(None, _nowhere(moment, name, statements, is_called)))
        says = f"{say('no such name', name)} {guess}"
    yield Note(node.lineno, says)


def _not_yet(moment: Moment, name: str, own: list[Any], is_called: bool) -> str:
    at, here = moment.replay.code.source.at, moment.statement
    outer = moment.frame.f_globals.get(name, getattr(builtins, name, UNKNOWN))
    where = "this" if own[0] is here else at(own[0].lineno)
    above = [each for each in own if each.lineno < here.lineno]
    if is_called and callable(outer):
        return say("hides function", name, where)
    if above and isinstance(loop := above[-1], ast.For) and not why_skipped(moment, loop):
        return say("idle loop", name, at(loop.lineno), moment.replay.code.quote(loop.iter))
    if above:
        lines = listed([at(each.lineno) for each in above[:3]])
        says = f"{say('not on this branch', name, lines)} {why_skipped(moment, above[-1])}".strip()
        twin = next((each for each in moment.values if each.lower() == name.lower()), "")
        if (origin := moment.origin(twin)) and not moment.replay.code.reads[twin]:
            says += (
                f" {sentence(say('near line', at(origin.statement.lineno), twin))}{say('capitals')}"
            )
        return says
    if outer is not UNKNOWN and name in moment.frame.f_globals:
        return say("hides outer", name, where)
    near = _near(name, moment.values, 0.85)
    also = f" {say('did you mean', near)}" if near else ""
    if own[0] is here:
        return say("no start", name) + also
    return say("set later", name, at(own[0].lineno)) + also


def _nowhere(moment: Moment, name: str, statements: list[Any], is_called: bool) -> Iterator[str]:
    """What may have been meant by a name that nothing sets, the likeliest first."""
    code, space = moment.replay.code, moment.frame.f_globals
    lines = {each: s.lineno for s in reversed(statements) for each in sets(s)}
    inside = [*moment.values, *code.arguments, *lines]
    known = [*inside, *(each for each in space if each[0] != "_"), *keyword.kwlist]

    def offer(near: str | None) -> str:
        if near is None:
            return ""
        case = say("capitals") if near.lower() == name.lower() else say("misspelt")
        if near in lines and near not in code.arguments:
            return sentence(say("near line", code.source.at(lines[near]), near)) + case
        return say("near argument" if near in code.arguments else "did you mean", near) + case

    yield _in_another_function(moment, name)
    yield offer(next((each for each in known if each.lower() == name.lower()), None))
    yield say("needs quotes") * (name.lower() in map(str.lower, code.words))
    yield _elsewhere(name, space, is_called)
    yield offer(_near(name, inside, 0.8))
    halves = [(name[:at], name[at:]) for at in range(1, len(name))]
    yield from (say("run together", *pair) for pair in halves if set(pair) <= set(known))
    yield offer(_near(name, [*known, *dir(builtins)] if is_called else known, 0.75))
    yield say("no such function") * is_called
    unused = [f"`{each}`" for each in code.arguments if not code.reads[each]]
    more = say("idle arguments", listed(unused, "or")) if unused else say("never set")
    own = [f"`{each}`" for each in moment.values if each in lines and each not in code.arguments]
    more = say("own variables", listed(own)) if 0 < len(own) < 6 and not unused else more
    yield f"{say('no argument')} {more}"


def _in_another_function(moment: Moment, name: str) -> str:
    functions = (n for n in moment.replay.code.source.nodes if isinstance(n, ast.FunctionDef))
    for function in functions:
        own = [each.arg for each in function.args.args]
        if name in own + [each for node in within(*function.body) for each in sets(node)]:
            return say("another function", function.name)
    return ""


def _elsewhere(name: str, space: dict[str, Any], is_called: bool) -> str:
    """Which module holds `name`, or how a module of that name is to be had."""
    imported = {v.__name__: k for k, v in space.items() if isinstance(v, ModuleType)}
    if name in MODULES:
        alias = imported.get(MODULES[name])
        return (
            say("imported as", MODULES[name], alias)
            if alias
            else say("not imported", MODULES[name])
        )
    if home := next((home for home, names in HOMES.items() if name in names.split()), None):
        return say("import from", home)
    for module in (math, np) if is_called or name in ("pi", "inf") else ():
        if hasattr(module, name):
            alias = imported.get(module.__name__)
            return say("needs prefix", alias) if alias else say("import from", module.__name__)
    if is_called and hasattr(math, SPELLINGS.get(name, "?")):
        return say("called there", "math", SPELLINGS[name])
    return ""


def _near(name: str, known: Iterable[str], likeness: float) -> str | None:
    """The name most like `name`. `v1` is not like `v2`: those are two things."""
    digits = [letter for letter in name if letter.isdigit()]
    plain = {
        each.lower().replace("_", ""): each
        for each in known
        if each != name and (not digits or [c for c in each if c.isdigit()] in (digits, []))
    }
    word = name.lower().replace("_", "")
    swapped = [each for each in plain if sorted(each) == sorted(word)]
    longer = [each for each in plain if len(word) > 2 and word in each]
    close = difflib.get_close_matches(word, plain, 1, likeness) if len(word) > 2 else []
    close = [each for each in close if _letters_apart(word, each) <= 2]
    found = swapped or close or (longer if len(longer) == 1 else [])
    return plain[found[0]] if found else None


def _letters_apart(one: str, other: str) -> int:
    shared = difflib.SequenceMatcher(None, one, other).get_matching_blocks()
    return max(len(one), len(other)) - sum(block.size for block in shared)


def missing_attribute(moment: Moment, node: Any) -> Iterator[Note]:
    """Why a module or a value has nothing of that name."""
    node = node.func if isinstance(node, ast.Call) else node
    if not isinstance(node, ast.Attribute) or (owner := moment.value(node.value)) is UNKNOWN:
        if isinstance(node, ast.Attribute):
            yield from why_that_sort(moment, node.value)
        return
    quoted, name = moment.replay.code.quote(node.value), node.attr
    if hasattr(owner, name):
        return
    near = _near(name, (each for each in dir(owner) if not each.startswith("_")), 0.8)
    if isinstance(owner, ModuleType):
        homes = [m.__name__ for m in (math, np) if hasattr(m, name)]
        homes += [home for home, names in HOMES.items() if name in names.split()]
        if hasattr(owner, SPELLINGS.get(name, "?")):
            more = say("called there", owner.__name__, SPELLINGS[name])
        elif name in ("cot", "sec", "csc", "cosec"):
            more = say("reciprocal")
        elif hasattr(builtins, name):
            more = say("built in", name)
        elif name in moment.frame.f_globals or name.upper() in moment.frame.f_globals:
            more = say("own name", name if name in moment.frame.f_globals else name.upper())
        else:
            more = (
                say("belongs to", homes[0]) if homes else say("did you mean", near) if near else ""
            )
        yield Note(node.lineno, f"{say('module lacks', quoted, name)} {more}".strip())
        return
    more = say("did you mean", near) if near else ""
    for sort, sample in (("a list", []), ("an array", np.zeros(1))) if owner is not None else ():
        more = more or (say("sort has", sort) if hasattr(sample, name) else "")
    more = more or (say("function of math", name) if hasattr(math, name) else "")
    more = more or (say("built in", name) if hasattr(builtins, name) else "")
    yield Note(node.lineno, f"{say('value lacks', quoted, described(owner), name)} {more}".strip())
    yield from why_that_sort(moment, node.value)
