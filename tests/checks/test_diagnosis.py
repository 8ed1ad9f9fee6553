"""The fault is found in the student's own code, here on exercises that are not the course's."""

import dataclasses
import functools
import math
import textwrap

import numpy as np
import pytest

from fluidlib.checks.desk import try_out
from fluidlib.checks.diagnosis import search
from fluidlib.teaching.release.reference import exercise
from tests.course.content import run


def cars(dice):
    ranges = {"speed": (5, 30), "delay": (0.5, 2), "grip": (0.3, 0.9), "slope_deg": (1, 9)}
    return {name: dice.uniform(*ends) for name, ends in ranges.items()}


@exercise(cars, units="m/s, s, 1, deg -> m")
def stop(speed, delay, grip, slope_deg):
    return speed * delay + speed**2 / (2 * 9.81 * (grip + math.tan(math.radians(slope_deg))))


@stop.mistake("The car rolls on while the driver reacts.", see="01: Stopping")
def no_delay(speed, delay, grip, slope_deg):
    return stop(speed, 0, grip, slope_deg)


def beams(dice):
    count = dice.integer(3, 5)
    return {name: [dice.uniform(1, 9) for _ in range(count)] for name in ("masses", "places")}


@exercise(beams, units="kg, m -> (kg, m)")
def balance(masses, places):
    return sum(masses), np.average(places, weights=masses)


STOP = """\
def stop(speed, delay, grip, slope_deg):
    hill = math.tan(math.radians(slope_deg))
    thinking = speed * delay
    braking = speed**2 / (2 * G) / (grip + hill)
    return thinking + braking
"""
BALANCE = """\
def balance(masses, places):
    total = sum(masses)
    moment = 0
    for i in range(len(masses)):
        moment += masses[i] * places[i]
    return total, moment / total
"""
PROBLEMS = {"stop": stop.public(), "balance": balance.public()}


def judged(*cells, **changes):
    space, _ = run(["import math\nimport numpy as np\nG = 9.81", *map(textwrap.dedent, cells)], ".")
    name = "stop" if "stop" in space else "balance"
    return try_out(dataclasses.replace(PROBLEMS[name], **changes), space[name], diagnose=True)


@pytest.mark.parametrize(
    ("code", "right", "wrong", "line", "finding", "words"),
    [
        (STOP, "/ (2 * G)", "/ 2 * G", 4, "brackets", "left to right, so this multiplies by `G`"),
        (STOP, "(grip + hill)", "grip + hill", 4, "brackets", "brackets are missing"),
        (STOP, "speed**2", "speed^2", 4, "operator", "`^`"),
        (STOP, "speed**2", "speed*2", 4, "operator", "one star"),
        (STOP, "speed**2", "speed**3", 4, "power", "`speed**3`"),
        (STOP, "(2 * G)", "G", 4, "number", "constant factor"),
        (STOP, "speed * delay", "speed * grip", 3, "variable", "Nothing uses `delay`"),
        (STOP, "grip + hill", "grip - hill", 4, "sign", "`hill`"),
        (STOP, "(grip + hill)", "grip", 4, "missing", "Nothing uses `hill`"),
        (STOP, "math.radians(slope_deg)", "slope_deg", 2, "conversion", "radians"),
        (STOP, "math.tan", "math.cos", 2, "function", "`cos`"),
        (BALANCE, "moment +=", "moment =", 5, "loop", "replaces `moment`"),
        (BALANCE, "    return", "        return", 6, "loop", "first pass"),
        (BALANCE, "range(len", "range(1, len", 4, "index", "counts from 0"),
        (BALANCE, "total, moment / total", "moment / total, total", 6, "order", "wrong order"),
    ],
)
def test_a_slip_is_found_and_quoted_but_not_corrected(code, right, wrong, line, finding, words):
    verdict = judged(code.replace(right, wrong))
    assert (verdict.line, verdict.finding) == (line, finding), verdict.hint
    assert verdict.source == code.replace(right, wrong).splitlines()[line - 1].strip()
    assert verdict.hint.startswith(f"Line {line}, `{verdict.source}`")
    assert words in verdict.hint
    corrected = code.splitlines()[line - 1].strip()
    assert corrected == verdict.source or f"`{corrected}`" not in verdict.hint


def test_a_known_mistake_keeps_its_words_and_gains_a_line():
    verdict = judged(STOP.replace("thinking + braking", "braking"))
    assert (verdict.mistake, verdict.section, verdict.line) == ("no_delay", "01: Stopping", 5)
    assert "rolls on" in verdict.hint


def test_a_typing_slip_overrules_a_known_mistake_with_the_same_numbers():
    verdict = judged(STOP.replace("speed * delay", "speed * delay * 1e9 // 1e19 * 1e10"))
    assert (verdict.mistake, verdict.line) == (None, 3)


def test_two_faults_are_both_found():
    verdict = judged(STOP.replace("/ (2 * G)", "/ 2 * G").replace("math.tan", "math.cos"))
    assert verdict.finding == "two_faults"
    assert "Line 2, " in verdict.hint
    assert "Line 4, " in verdict.hint


def test_dimensions_speak_where_no_edit_helps():
    code = STOP.replace("speed * delay", "speed + delay**1.7").replace("+ hill", "* hill**hill")
    verdict = judged(code)
    assert (verdict.finding, verdict.line) == ("dimensions", 3)
    assert "to a velocity (m/s)" in verdict.hint
    assert judged(code, units=None).finding != "dimensions"


def test_a_helper_in_another_cell_is_named_with_its_own_line():
    helper = "def height(v):\n    return v**2 / 2 * G"
    verdict = judged(helper, STOP.replace("speed**2 / (2 * G)", "height(speed)"))
    assert verdict.hint.startswith("Line 2 of the cell that defines `height`")


def test_another_exercise_that_passes_is_not_blamed():
    @exercise(beams, units="kg, m -> m")
    def far_side(masses, places):
        return 2 * balance(masses, places)[1]

    space, _ = run([BALANCE, "def far_side(m, x):\n    return balance(m, x)[1]"], ".")
    verdict = try_out(far_side.public(), space["far_side"], diagnose=True, others=PROBLEMS)
    assert verdict.hint.startswith("Line 2, `return balance(m, x)[1]`")
    assert "defines" not in verdict.hint


def test_a_crash_quotes_its_line():
    verdict = judged(STOP.replace("+ hill", "+ hil"))
    assert (verdict.finding, verdict.line) == ("error", 4)
    assert "spelling" in verdict.hint


def test_without_source_the_values_say_which_part_and_which_argument():
    def wrong(speed, delay, grip, slope_deg):
        return stop(speed, delay, 1.5, slope_deg)

    verdict = try_out(PROBLEMS["stop"], functools.partial(wrong), diagnose=True)
    assert verdict.line is None
    assert "The result is too small, and does not change with `grip`." in verdict.hint
    pair = eval("lambda masses, places: (sum(masses), -max(places))")
    hint = try_out(PROBLEMS["balance"], pair, diagnose=True).hint
    assert "The first value is right. The second value comes out negative" in hint


def test_copies_that_never_end_are_stopped_and_touch_no_variable(monkeypatch):
    monkeypatch.setattr(search, "SECONDS", math.inf)
    code = """\
        seen = []
        def balance(masses, places):
            seen.append(1)
            i = moment = 0
            while i < len(masses):
                try:
                    moment += masses[i] * places[i] * len(places) ** i
                except:
                    pass
                i += 1
            return sum(masses), moment**moment**0.1
        """
    space, _ = run([textwrap.dedent(code)], ".")
    verdict = try_out(PROBLEMS["balance"], space["balance"], diagnose=True)
    assert verdict.fraction == 0
    assert len(space["seen"]) == len(PROBLEMS["balance"].cases)


def test_code_that_writes_a_file_is_never_copied(tmp_path):
    log = tmp_path / "log"
    noted = f"    with open({str(log)!r}, 'a') as file:\n        file.write('x')\n    return"
    verdict = judged(STOP.replace("/ (2 * G)", "/ 2 * G").replace("    return", noted))
    assert verdict.finding == "dimensions"
    assert len(log.read_text(encoding="utf-8")) == len(PROBLEMS["stop"].cases)


@pytest.mark.parametrize(
    "found",
    [None, [], {}, {"hint": "<b>\x1b" * 999, "finding": "right", "line": "1", "mistake": {}}],
)
def test_no_diagnosis_can_change_a_mark(found):
    verdict = try_out(PROBLEMS["stop"], lambda *_: 1.0).diagnosed(found)
    assert (verdict.fraction, verdict.finding, verdict.line) == (0, "constant", None)
    assert "\x1b" not in verdict.hint


def test_answers_that_are_wrong_alike_share_a_fingerprint():
    one, same, other = (
        judged(STOP.replace("thinking + braking", text)).fingerprint
        for text in ("thinking + 3 * braking", "braking * 3 + thinking", "thinking + 5 * braking")
    )
    assert one == same != other
