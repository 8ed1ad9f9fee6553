"""`check` comes back from any loop, says why it did not end, and lets slow code finish."""

import builtins
import sys
import threading

import pytest

from fluidlib.checks import watchdog
from fluidlib.checks.calls import observe_all
from fluidlib.checks.desk import try_out
from tests.checks.beginners import PROBLEMS, answer, judged, notebook


@pytest.fixture(params=["threads", "no threads"], autouse=True)
def host(request, monkeypatch):
    """A browser's Python refuses to start a thread."""

    def refuse(_):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(watchdog, "FIRST_DOUBT", 0.03)
    if request.param == "no threads":
        monkeypatch.setattr(threading.Thread, "start", refuse)
    before = sys.gettrace(), builtins.input, threading.active_count()
    yield
    assert sys.exception() is None
    assert (sys.gettrace(), builtins.input, threading.active_count()) == before


NEWTON = "y = error = 1 | while error > 1e-6: |     new = (y + x/y)/2"


@pytest.mark.parametrize(
    ("body", "line", "words"),
    [
        (f"{NEWTON} |     y = new", 3, "Nothing in the loop changes `error`"),
        (f"{NEWTON} |     error = abs(new - y)", 2, "never replaces it with the new value"),
        (f"{NEWTON} |     y = new | error = abs(y*y - x)", 6, "stands outside the loop"),
        ("y = 0 | while y*y != x: |     y += 0.01", 3, "exactly equal"),
        ("y = 0 | while y < x: |     y -= 0.01", 4, "further from its end"),
        ("y = 0 | while y*y < x: |     y += 1e-12", 4, "far too slowly"),
        ("y = 1 | while abs(y*y - x) > 1e-6: |     y = x/y", 3, "goes round"),
        ("i = 0 | while i < x: |     if i == 0: |         continue |     i += 1", 6, "skips it"),
        (
            "y = 0 | while True: |     z = y*y |     if z > x: |         break |     y + 1",
            7,
            "nowhere",
        ),
        ("while True: pass", 2, "no test, `break` or `return`"),
        ("while True: |     try: |         x += 1 |     except: |         pass", 2, "no test"),
        ("import time | while time.time() > 0: |     time.sleep(0.01)", 3, "still running"),
        ("ys = [1] | for y in ys: |     ys.append(y)", 4, "makes `ys` longer"),
        ("n = 3 | while n > 0: |     n = n*n", 3, "keeps growing"),
        ("for i in range(10**12): |     y = 1", 2, "1,000,000,000,000 passes"),
        ("return root(x)", 2, "with the same arguments"),
        ("if x == 0: |     return 0 | return root(x - 1)", 2, "this test never stops it"),
    ],
)
def test_what_does_not_end_is_stopped_and_explained(body, line, words):
    verdict = judged(answer("root", body), seconds=0.15)
    assert words in verdict.hint
    assert (verdict.line, verdict.fraction) == (line, 0), verdict.hint


def test_a_function_with_no_source_is_stopped_too():
    space = {}
    exec("def root(x):\n    while x:\n        x += 1", space)
    told = try_out(PROBLEMS["root"], space["root"], diagnose=True, seconds=0.1).explain()
    assert "still running after 0.1 s" in told


@pytest.mark.parametrize(
    "loop",
    [
        "for i in range(60): |     busy()",
        "i = 0 | while i < 60: |     i += 1 |     busy()",
        "i = go = 1 | while go: |     i += 1 |     busy() |     if i > 60: |         go = 0",
        "import time | end = time.time() + 0.5 | while time.time() < end: |     pass",
    ],
)
def test_a_loop_that_is_on_its_way_outlasts_the_limit(loop):
    busy = "def busy():\n    sum(range(400_000))"
    space = notebook(busy, answer("root", f"{loop} | return 7"))
    assert observe_all(space["root"], [[1]], seconds=0.15) == [{"value": 7}]


@pytest.mark.parametrize(
    "loop",
    [
        "from time import process_time as now | end = now() + 0.2 | while now() < end: |     pass",
        "n = [0] | def up(m): |     m[0] += 1 | while n[0] < 300_000: |     y = up(n)",
        "n = 0 | def up(): |     nonlocal n |     n += 1 | while n < 300_000: |     y = up()",
        "t = 0 | while t < 3: |     for i in range(200_000): |         y = 1 |     t += 1",
    ],
)
def test_a_loop_that_only_looks_stuck_is_not_stopped(loop):
    space = notebook(answer("root", f"{loop} | return 7"))
    assert observe_all(space["root"], [[1]], seconds=60) == [{"value": 7}]


def test_a_slow_wrong_answer_is_not_run_on_every_case():
    space = notebook("import time\ncalls = []", answer("root", "calls.append(time.sleep(0.06))"))
    assert try_out(PROBLEMS["root"], space["root"], seconds=0.2).finding == "returns_nothing"
    assert len(space["calls"]) <= 2
