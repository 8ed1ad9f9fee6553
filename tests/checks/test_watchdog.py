"""`check` comes back from any loop, says why it did not end, and lets slow code finish."""

import builtins
import math
import sys
import threading

import pytest

from fluidlib.checks import calls, watchdog
from fluidlib.checks.calls import observe_all
from fluidlib.checks.desk import try_out
from fluidlib.checks.diagnosis import prognosis
from tests.checks.beginners import PROBLEMS, answer, judged, notebook
from tests.checks.clock import Clock


@pytest.fixture(params=["threads", "no threads"], autouse=True)
def host(request, monkeypatch):
    """A browser's Python refuses to start a thread."""

    def refuse(_):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(watchdog, "FIRST_DOUBT", 0.03)
    if request.param == "no threads":
        monkeypatch.setattr(threading.Thread, "start", refuse)
    before = sys.gettrace(), builtins.input, threading.active_count()
    yield request.param
    assert sys.exception() is None
    assert (sys.gettrace(), builtins.input, threading.active_count()) == before


@pytest.fixture
def clock(host, monkeypatch):
    clock = Clock(has_threads=host == "threads")
    for module in (watchdog, calls, prognosis):
        monkeypatch.setattr(module, "time", clock)
    return clock


@pytest.fixture
def by_hand(clock, monkeypatch):
    """Only the answer moves the clock, which it imports, and only the clock knocks."""
    clock.by_hand = True
    monkeypatch.setattr(watchdog, "LAST_SECONDS", 0.01)  # in proportion to these tests' limit
    monkeypatch.setitem(sys.modules, "clock", clock)
    monkeypatch.setattr(watchdog.Watchdog, "_tick", lambda self, knock: None)
    return clock


NEWTON = "y = error = 1 | while error > 1e-6: |     new = (y + x/y)/2"


@pytest.mark.parametrize(
    ("body", "line", "words"),
    [
        (f"{NEWTON} |     y = new", 3, "Nothing in the loop changes `error`"),
        (f"{NEWTON} |     error = abs(new - y)", 2, "never replaces it with the new value"),
        (f"{NEWTON} |     y = new | error = abs(y*y - x)", 6, "stands outside the loop"),
        ("t = y = 0 | while y < x: |     y = t*t | t += 0.01", 5, "stands outside the loop"),
        (
            "a, b = 0, 99 | while b - a > 1e-6: |     y = (a + b)//2"
            " |     if y*y > x: |         b = y |     else: |         a = y",
            4,
            "`//` rounds",
        ),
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
        ("ys = [1] | for y in ys: |     ys.append(y)", 4, "makes `ys` longer"),
        ("for i in range(10**12): |     y = 1", 2, "1,000,000,000,000 passes"),
        ("return root(x)", 2, "with the same arguments"),
        ("if x == 0: |     return 0 | return root(x - 1)", 2, "this test never stops it"),
    ],
)
def test_what_does_not_end_is_stopped_and_explained(body, line, words, clock):
    verdict = judged(answer("root", body), seconds=0.15)
    assert words in verdict.hint
    assert (verdict.line, verdict.fraction) == (line, 0), verdict.hint


def test_a_number_that_would_fill_the_memory_is_stopped_whatever_the_limit():
    verdict = judged(answer("root", "n = 3 | while n > 0: |     n = n*n"), seconds=math.inf)
    assert "keeps growing" in verdict.hint
    assert (verdict.line, verdict.fraction) == (3, 0), verdict.hint


def test_a_loop_that_sleeps_for_ever_is_stopped(by_hand):
    body = "import clock | while clock.time() >= 0: |     clock.sleep(0.01)"
    verdict = judged(answer("root", body), seconds=0.15)
    assert "still running" in verdict.hint
    assert (verdict.line, verdict.fraction) == (3, 0), verdict.hint


def test_a_function_with_no_source_is_stopped_too(clock):
    space = {}
    exec("def root(x):\n    while x:\n        x += 1", space)
    told = try_out(PROBLEMS["root"], space["root"], diagnose=True, seconds=0.1).explain()
    assert "still running after 0.1 s" in told


ON_THEIR_WAY = [
    "for i in range(60): |     busy()",
    "i = 0 | while i < 60: |     i += 1 |     busy()",
    "i = go = 1 | while go: |     i += 1 |     busy() |     if i > 60: |         go = 0",
]


def outcome_of(loop, work):
    busy = f"import clock\ndef busy():\n    clock.work({work})"
    space = notebook(busy, answer("root", f"{loop} | return 7"))
    (outcome,) = observe_all(space["root"], [[1]], seconds=0.15)
    return outcome


@pytest.mark.parametrize(
    "loop", [*ON_THEIR_WAY, "end = clock.time() + 0.5 | while clock.time() < end: |     busy()"]
)
def test_a_loop_that_is_on_its_way_outlasts_the_limit(loop, by_hand):
    assert outcome_of(loop, "0.008") == {"value": 7}
    assert by_hand.used > 3 * 0.15


@pytest.mark.parametrize("loop", ON_THEIR_WAY)
@pytest.mark.parametrize(
    "work",
    ["0.008, waiting=0.16", "0.018 if 0.1 < clock.used < 0.2 else 0.008"],
    ids=["a twentieth of the processor", "a slow spell"],
)
def test_a_busy_machine_stops_no_loop_that_is_on_its_way(loop, work, by_hand):
    assert outcome_of(loop, work) == {"value": 7}


def test_a_loop_that_slows_to_a_halt_short_of_its_end_gets_no_more_time(by_hand):
    loop = "y = 0 | while y < 1.001: |     y += (1 - y)/20 |     busy()"
    assert outcome_of(loop, "0.002")["error"] == "Endless"
    assert by_hand.used < 0.2


@pytest.mark.parametrize("loop", ON_THEIR_WAY)
def test_a_loop_that_would_outlast_all_patience_is_stopped_early(loop, by_hand):
    assert outcome_of(loop, "0.03")["error"] == "Endless"
    assert by_hand.used < 0.6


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
    assert observe_all(space["root"], [[1]], seconds=math.inf) == [{"value": 7}]


def test_a_slow_wrong_answer_is_not_run_on_every_case(by_hand):
    space = notebook("import clock\ncalls = []", answer("root", "calls.append(clock.sleep(0.06))"))
    assert try_out(PROBLEMS["root"], space["root"], seconds=0.2).finding == "returns_nothing"
    assert len(space["calls"]) <= 2
