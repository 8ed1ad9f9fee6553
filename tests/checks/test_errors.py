"""An error, or a result that is no answer, is explained from the values that the code had."""

# ruff: noqa: E501  (one answer a line)

import ast
import re
from pathlib import Path

import pytest

import fluidlib.checks
from fluidlib.checks.desk import try_out
from fluidlib.checks.words import WORDS
from fluidlib.teaching.release.reference import exercise
from tests.checks.beginners import PROBLEMS, answer, judged, notebook

AREA = "return 4*flow/math.pi/d**2"
SOLVE = "from scipy.optimize import brentq"
# The exercise, its lines (the first is line 2), the line to mend, and words of the hint.
ERRORS = [
    ("fastest", "a = math.pi/4*diameters**2", 2, "`diameters` is a list, and `**` needs a number"),
    ("fastest", f"D = min(diameters) | {AREA}", 3, "there is no `d`. Line 2 sets `D`. To Python"),
    ("fastest", "d = min(diametres)", 2, "The argument is called `diameters`"),
    ("fastest", "d = 1 | return Q/d", 3, "Nothing uses the argument `diameters` or `flow`"),
    ("fastest", "return flow/pi", 2, "It is in `math`"),
    ("fastest", "return flow/numpy.pi", 2, "imported under the name `np`"),
    ("fastest", "def f(d): |     A = d | f(1) | return A", 5, "It is a variable of `f`"),
    ("fastest", "v = flow/A | A = 1", 2, "not set until line 3"),
    ("fastest", "return 4(flow)", 2, "never multiplies without a `*`"),
    ("fastest", "return flow/[math.pi*2]", 2, "Only round ones group"),
    ("fastest", "d = diameters.sort() | return d[0]", 2, "`sort` changes the list itself"),
    ("fastest", "min = 99 | return min(diameters)", 2, "reuses the name `min`"),
    ("fastest", "min = min(diameters)", 2, "hides the function `min`"),
    ("fastest", "pi = 3,14 | return flow/pi", 2, "writes a decimal with a point"),
    ("fastest", "pi = '3.14' | return flow/pi", 2, "`pi` is text"),
    ("fastest", "for d in diameters: |     a = diameters[d]", 2, "not its position"),
    ("fastest", "for i in len(diameters): |     pass", 2, "takes `range`"),
    ("fastest", "return [diameters[i + 9] for i in range(3)]", 2, "`i + 9`, which is 9"),
    ("fastest", "v = [] | v[0] = flow", 3, "`append` does"),
    ("fastest", "v = np.array(diameters) | if v > 0: |     pass", 3, "many answers"),
    ("fastest", "return math.sqrt(np.array(diameters))", 2, "one number at a time"),
    ("fastest", "def f(d): |     print(d) | return flow/f(1)", 3, "Use return, not print"),
    ("fastest", "def f(d): |     return d | return flow/f", 4, "`f` is a function"),
    ("fastest", "return np.max(flow, 2.5)", 2, "takes one list"),
    ("fastest", "a, b = diameters", 2, "2 names to set"),
    ("fastest", "return float(input('flow?'))", 2, "waits for someone to type"),
    ("fastest", "return f'{flow} m/s'", 2, "returns text"),
    ("root", "return math.sin**2(x)", 2, "Its brackets come first"),
    ("root", "Return(x)", 2, "Did you mean `return`?"),
    ("root", "if x < 0: |     y = 1 | y == 2", 4, "only compares"),
    ("distinct", "return 1 | return items", 3, "has already ended"),
    ("root", "return math.ln(x)", 2, "called `log`"),
    ("root", "y = 0 | z = 2*y | return x/z", 2, "divides by `z`, which is 0"),
    ("root", "y = 1 - x | z = 2*y | return math.sqrt(z)", 2, "minus sign comes from `1 - x`"),
    ("root", "y = 1 - x | return np.sqrt(y)", 2, "no square root"),
    ("root", "y = (1 - x)**0.5 | return 2*y", 2, "is not real"),
    ("root", f"{SOLVE} | return brentq(lambda y: y*y - x, 0, 1)", 3, "only above this range"),
    ("root", f"{SOLVE} | return brentq(lambda y: y*y - x, -99, 99)", 3, "two roots"),
    ("root", f"{SOLVE} | return brentq(x*x - 2, 0, 99)", 3, "needs a function"),
    ("root", f"{SOLVE} | def f(y): |     return x/y - y | return brentq(f, 0, 99)", 5, "tries `0`"),
    ("root", f"{SOLVE} | return brentq(lambda y: (y - 1)**0.5 - x, 0, 9)", 3, "is not real"),
    ("root", f"{SOLVE} | return brentq(lambda y: y*y, 1, 99)", 3, "Nothing uses the argument `x`"),
    ("root", "if x > 1: |     y = 0 | y = math.sqrt(1 - x)", 4, "has no `else`"),
    ("factorial", "for i in range(n + 1): |     p *= i", 3, "gives it one to start from"),
    ("regime", "if re < 2000: |     r = 'laminar' | return r", 4, "`re < 2000` was false"),
    ("regime", "if re < 2000: |     return 'laminar'", 2, "no branch covers that case"),
    ("regime", "return laminar", 2, "needs quotes"),
    ("place", "for i, e in enumerate(items): |     if x <= e: |         return i", 2, "loop ends"),
    ("total", "return items[0] + total(items[1:])", 2, "no test stops that"),
    (
        "total",
        "i = 0 | while i < len(items): |     i += 1 |     x = items[i]",
        4,
        "before it is used",
    ),
    ("distinct", "for i in range(len(items)): |     items.pop(0) |     items[i]", 3, "shorter"),
]
EACH = "for x in items:"
CONTROL = [
    ("total", f"s = 0 | {EACH} |     s += x |     return s", 5, "first pass"),
    ("total", f"s = 0 | {EACH} |     s == s + x | return s", 4, "only compares"),
    ("total", f"s = 0 | {EACH} |     s =+ x | return s", 4, "`=+`"),
    ("total", f"s = 1 | {EACH} |     s += x | return s", 2, "starts from"),
    ("total", "s = 0 | for i in range(len(items)): |     s += i | return s", 4, "is a position"),
    ("total", "s = 0 | for i in range(1, len(items)): |     s += items[i] | return s", 3, "from 0"),
    ("total", "s = items[0] | + sum(items[1:]) | return s", 3, "only inside brackets"),
    ("distinct", f"{EACH} |     if items.count(x) > 1: |         items.remove(x) | return items", 4, "loses its place"),
    ("total", f"s = 0 | {EACH} |     if x > 0: |         s += x | return s", 4, "only when `x > 0`"),
    ("total", f"s = 0 | {EACH} |     t = s + x | return t", 4, "earlier passes are lost"),
    ("total", "s = 0 | for i in range(len(items)): |     s += items[0] | return s", 4, "same item"),
    ("fastest", "v = np.array([0]) | v[0] = 4*flow/math.pi/min(diameters)**2 | return v[0]", 2, "whole numbers"),
    ("distinct", "return list(set(items))", 2, "keeps no order"),
    ("place", "for i, e in enumerate(items): |     if x <= e: |         return i |     else: |         return 9", 6, "every branch leaves"),
    ("regime", "return 'laminar' if re < 2000 else 'turbulent'", 2, "a rule of their own"),
    ("regime", "if re < 2000 or 1500: |     return 'laminar' | return 'between'", 2, "always counts"),
    ("fine", "return rate*(speed - 50)", 2, "no branch here handles it"),
    ("fine", "rate = 5 | return max(0, rate*(speed - 50))", 2, "overwrites the argument `rate`"),
    ("fine", "speed -= 50 | return rate*speed if speed > 50 else 0", 3, "line 2 has changed it"),
    ("root", "y = 0 | while y*y < x: |     y += 0.1 | return y", 4, "too coarse"),
]  # fmt: skip


@pytest.mark.filterwarnings("ignore::SyntaxWarning")
@pytest.mark.parametrize(("name", "body", "line", "words"), ERRORS + CONTROL)
def test_the_cause_and_its_line_are_named(name, body, line, words):
    verdict = judged(answer(name, body))
    assert words in verdict.hint
    assert verdict.line == line, verdict.hint
    assert f"Line {line}, `" in verdict.hint


def test_a_built_in_that_another_cell_has_reused_is_named():
    hint = judged("sum = 3.5", answer("total", "return sum(items)")).hint
    assert "Another cell has used the name `sum`" in hint


def test_a_total_kept_between_calls_is_named():
    verdict = judged("seen = []", answer("total", "seen.extend(items) | return sum(seen)"))
    assert (verdict.finding, verdict.line) == ("state", 2)


@pytest.mark.parametrize(
    "aside",
    [
        "tau = TAU",
        "all = [1, 2, *items]",
        "for x in items: |     def f(): |         if x: |             y = 1",
        "for x in items: |     pass | else: |     if items: |         y = 1",
    ],
)
def test_an_unusual_line_does_not_keep_a_slip_from_being_found(aside):
    verdict = judged("TAU = 6.28", answer("total", f"{aside} | return sum(items[1:])"))
    assert verdict.source == "return sum(items[1:])"


def test_a_changed_def_line_is_named():
    assert "Yours lacks `rate`" in judged("def fine(speed):\n    return speed").hint


def test_a_name_that_only_shares_a_word_is_not_offered():
    body = "inlet_pressure = 1 | return outlet_pressure"
    assert "inlet_pressure`" not in judged(answer("root", body)).hint.partition(": ")[2]


def test_explaining_an_error_changes_no_variable():
    space = notebook("log = list(range(100))", answer("root", "return log.pop() + None"))
    assert "is None" in try_out(PROBLEMS["root"], space["root"], diagnose=True).hint
    assert len(space["log"]) == 100 - len(PROBLEMS["root"].cases)


def test_every_sentence_is_used_and_every_one_that_is_used_exists():
    folder = Path(fluidlib.checks.__file__).parent
    texts = [p.read_text(encoding="utf-8") for p in folder.rglob("*.py") if p.name != "words.py"]
    nodes = [node for text in texts for node in ast.walk(ast.parse(text))]
    assert not WORDS.keys() - {node.value for node in nodes if isinstance(node, ast.Constant)}
    for call in (n for n in nodes if isinstance(n, ast.Call) and ast.unparse(n.func) == "say"):
        name, *parts = call.args
        if isinstance(name, ast.Constant) and not any(isinstance(p, ast.Starred) for p in parts):
            assert len(set(re.findall(r"\{(\d)", WORDS[name.value]))) == len(parts), name.value


def test_a_known_mistake_is_traced_to_the_test_that_is_never_reached():
    @exercise(lambda dice: {"x": dice.uniform(-9, 9)})
    def clipped(x):
        return max(2 * x, 0)

    @clipped.mistake("It cannot be negative.")
    def not_clipped(x):
        return 2 * x

    space = notebook(answer("root", "return 2*x | if x < 0: |     return 0"))
    verdict = try_out(clipped.public(), space["root"], diagnose=True)
    assert (verdict.line, verdict.mistake) == (3, "not_clipped")
    assert "has already ended the function. It cannot be negative." in verdict.hint
