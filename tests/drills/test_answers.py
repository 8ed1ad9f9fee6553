"""How typed answers are read and judged, and what the controls do."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fluidlib import drills
from fluidlib.drills import Problem
from fluidlib.drills._marking import mark
from fluidlib.drills._problem import pose

FLOW = Problem("?", 0.0125, "L/s", [], {"The radius is half the diameter.": 0.05})


def asking(answer, unit):
    return Problem("?", answer, unit, [])


@pytest.mark.parametrize(
    "answer, unit, texts",
    [
        (0.0125, "L/s", "12.5 L/s|12,5 l/s|12.5L/s|Q = 0.0125 m³/s|.0125 m3/s|0,0125 m**3/s"),
        (0.0125, "L/s", "1.25e-2 m^3/s|1.25 × 10⁻² m³ s⁻¹|1,25*10^-2 m3/s|1.25x10^(-2) cumecs"),
        (0.0125, "L/s", "198 gpm|198 GPM|198 gal/min|0.441 cfs|0.441 ft³/s|45 m3/h|0.285 MGD"),
        (0.0125, "L/s", "750 litres per minute|12.5 (L/s)| 12.5\u00a0L / s |0.441 cu ft/s"),
        (-68950, "kPa", "-10 psi|−10 psig|-68,950 Pa|-68 950 N/m2|-68,95 kPa gauge|-1440 psf"),
        (-68950, "kPa", "-1440 lb/ft^2|-0.69 bar|-68.95 KPA|-68.95 kn/m²|-517 mmHg"),
        (101325, "kPa abs", "14.7 psia|101.3 kPa|101.3 kPa (abs)|1 atm|101,325.0 Pa"),
        (4448, "kN", "1000 lb|1,000 lbs|1000 lbf|1 kip|4.45 KN|4.448,0 N"),
        (7457, "kW", "10 hp|10 HP|5500 ft-lb/s|5500 ft·lbf/s|7.46 kw"),
        (3.048, "m", '10 ft|10 feet|120 in|120"|3.05 m of water|3.05 m of oil|305 cm|3.05 metres'),
        (math.pi / 6, "°", "30°|30 deg|30 degrees|0.524 rad"),
        (0.75, "%", "75 %|75%|0.75|75"),
        (2.5e5, "", "250000|2.5e5|250,000|2.5E+05"),
        (4, "1/s", "4 1/s|4 /s|4/s|4 s⁻¹|4 s^-1|4 rad/s"),
        (50 * math.pi, "rpm", "1500 rpm|1500 rev/min|25 rev/s|157 rad/s"),
        (0.1, "Pa·s", "0.1 Pa s|0.1 Pa.s|100 cP|0.1 kg/(m s)|0.1 N·s/m²"),
    ],
)
def test_an_answer_is_right_however_it_is_written(answer, unit, texts):
    verdicts = {text: mark(asking(answer, unit), text) for text in texts.split("|")}
    assert not {text: v.text for text, v in verdicts.items() if v.kind != "right"}


@pytest.mark.parametrize(
    "answer, unit, texts",
    [
        (
            12.73,
            "m/s",
            "45.83 kmph|45.83 kph|45.83 KM/H|45.83 km/hr|45.83 kmh^-1|45.83 kmh|28.48 MPH",
        ),
        (
            12.73,
            "m/s",
            "12.73 ms^-1|12.73 ms⁻¹|12.73ms-1|12.73 m s^(-1)|12.73 M/S|12.73 mps|24.7 kn",
        ),
        (12.73, "m/s", "41.77 fps|41.77 ft./sec.|41.77 Feet Per Second|12.73 m/sec|2506 f.p.m."),
        (
            12.73,
            "m/s",
            "V₂ = 12.73 m/s.|v ≈ 12.7 m/s|about 12.7 m/s|The speed is 12.73 m/s|12·73 m/s",
        ),
        (12.73, "m/s", "V = Q/A = 12.73 m/s|v: ~12.7 m/s|12.7 m/s (approx)|12.73 metres a second"),
        (9.81, "m/s²", "9.81 ms-2|9.81 m/s/s|9.81 metres per second squared|32.2 FT/S2|9.81 N/kg"),
        (2.6154e9, "kWh", "726.5 kwh|726.5 kW-h|726.5 KWH|726.5 kW·hr|726.5 kWhr|726.5 kw hrs"),
        (2.6154e9, "kWh", "726.5 kilowatt-hours|726.5 Kilowatt Hours|2615 MJ|2615 mj|0.7265 MWh"),
        (12120, "N", "1.212 X 10^4 N|1.212 e4 N|1.212 E 4 N|1.212e+4N|1.212 \\times 10^{4} N"),
        (12120, "N", "12'120 N|12.12 kn|12.12 Kilo Newtons|2725 pounds force|2725 lb_f|2.725 Kips"),
        (1e5, "Pa", "10^5 Pa|10⁵ pa|1,00,000 PA|0.1 Mpa|750 Torr|29.53 in Hg|29.53 in. of Hg"),
        (1e5, "Pa", '29.53" Hg|10.2 mWC|33.46 ft of water|14.5 P.S.I.|14.5 lb/sq in|1.02 kg/cm2'),
        (1e5, "Pa", "14.5 pounds per square inch|100 KN/M2|100 kNm-2|1 Bar(g)|Δp = 0.1 N/mm²"),
        (-2e4, "kPa", "20 kPa vacuum|5.906 inHg (vac)|p1 - p2 = - 20 kPa|-2x10^4 Pa"),
        (
            29.19,
            "m",
            "29.19 mWC|29.19 m w.c.|29.19 mH₂O|29.19 mwg|29.19 m head|29.19 Meters of Water",
        ),
        (29.255, "ft", "95.98 Feet|95.98'|95.98′|95.98 FT|95.98 ft.|95.98 ftH2O|1152''|1152 In"),
        (1.6, "ft", "5'3\"|5′ 3″|5 ft 3 in|5'-3\"|5 feet and 3 inches|5'3|5' 3 1/4\"|62¾ in"),
        (150, "s", "2 min 30 s|2.5 Mins|150 SECONDS|0.04167 H"),
        (math.radians(30.5), "°", "30°30'|30.5 Degrees|30.5º|0.532 rads"),
        (0.0384, "%", "±3.84 %|+/- 3.84%|3.84 percent|3.84 per cent|u = ±3.84 %"),
        (0.0125, "L/s", "12.5 LPS|0.0125 cms|0.0125 cu.m/s|45 CMH|1.08 MLD|1.08 ML/d|0.441 cusecs"),
        (
            0.0125,
            "L/s",
            "198 US gpm|165 igpm|165 imp gal/min|198 Gallons per Minute|1.25x10-2 m3s-1",
        ),
        (
            0.0125,
            "L/s",
            "0.0125 cubic meters per second|0.0125 metres cubed per second|0.441 cuft/s",
        ),
        (135.6, "N·m", "135.6 N-m|135.6 Nm|135.6 nm|0.1356 KNm|100 ft-lb|100 lb-ft|100 ftlbs"),
        (135.6, "N·m", "100 foot-pounds|100 ft.lbf|1200 in-lb|135.6 newton metres|135.6 N × m"),
        (1000, "kg/m³", "1.94 slug/ft3|1.94 Slugs/cu ft|62.4 pcf|62.4 lbm/ft³|1000 kgm-3|1 g/cc"),
        (9810, "N/m³", "62.4 lb/ft3|62.4 pcf|9.81 kN/m3"),
        (0.1, "Pa·s", "0.1 kg/m s|0.1 kg/m.s|0.1 kg/ms|0.1 Pa-s|0.1 pas|100 cp|100 cps|1 Poise"),
        (0.1, "Pa·s", "0.002089 lb-s/ft2|0.002089 slug/ft-s|0.1 Ns/m2|100 mPas|0.1 N-s/m^2"),
        (50 * math.pi, "rpm", "1500 RPM|1500 r.p.m.|1500 revolutions per minute|25 Hz|1500 min^-1"),
        (68950, "kPa", "68.95 k Pa|277 iwc|1.44 ksf|68950 kg/ms2|68.95 kPa (gauge pressure)"),
        (3000, "kW", "4.02 h.p.|3000 Nms-1|(3 kW)|3(10^3) W|Ẇ = 3 kW|2213 ft·lb/s"),
        (5e6, "MW", "5 MW|5 Mw|5 megawatts|6705 horse power|6705 BHP"),
    ],
)
def test_the_kind_of_quantity_chooses_among_the_readings(answer, unit, texts):
    test_an_answer_is_right_however_it_is_written(answer, unit, texts)


@pytest.mark.parametrize(
    "answer, unit, texts",
    [
        (5e6, "MW", "5 mW|5 mw|5 kW|5 MWh|5 MJ"),
        (5e-3, "W", "5 MW|5 mw"),
        (5e6, "MPa", "5 mPa|5 mpa|5 MPA|5 MPa vacuum|5 MPa abs|-5 MPa vacuum"),
        (12.73, "m/s", "12.73 ms|12.73 kmph|12.73 mph|12.73 ms^-2|±12.73 m/s|12.73 m/s or 3 m/s"),
        (12.73, "m/s", "v = 3 or v = 12.73 m/s|v > 12.73 m/s|v != 12.73 m/s|-v = 12.73 m/s"),
        (12.73, "m/s", "not 12.73 m/s|v is not 12.73 m/s|v <= 12.73 m/s|12.73 m/s/s"),
        (5, "m²", "5 mm|5 m|5 mm2"),
        (981, "N", "100 kg|981 nm|981 mN|220.5 lbm"),
        (29.19, "m", "29.19 mHg|29.19 m of mercury|29.19'|29.19 kPa|286.3 kPa|29.19 m/day"),
        (1.6, "ft", "5.03'|4'15\"|3'5\"|5 3"),
        (-0.0384, "%", "±3.84 %"),
        (50 * math.pi, "rpm", "157 Hz|157 rpm|1500 rad/s|25 rad/s"),
    ],
)
def test_no_reading_makes_a_wrong_answer_right(answer, unit, texts):
    assert not [t for t in texts.split("|") if mark(asking(answer, unit), t).kind == "right"]


def test_two_readings_that_fit_are_refused_by_name():
    verdict = mark(asking(5e6, "MW"), "5 mw")
    assert verdict.kind == "unreadable" and "mW or MW" in verdict.text
    assert "mega" in mark(asking(5e6, "MW"), "5 mW").text


def test_a_wrong_answer_is_shown_in_the_questions_unit_too():
    assert "read as 36 kph, or 10 m/s" in mark(asking(12.73, "m/s"), "36 kph").text


def test_a_unit_may_repeat_the_period_that_the_question_names():
    daily = Problem("It runs for an hour. How much energy does it take in a day?", 3.6e7, "kWh", [])
    for text in (
        "10 kWh/day",
        "10 kwh per day",
        "10 kWh/d",
        "10 kWh a day",
        "36 MJ d⁻¹",
        "10 kW h",
    ):
        assert mark(daily, text).kind == "right", text
    for text in ("10 kWh/h", "10 kWh/year", "10 kW", "0.4167 kW", "10 kWh day", "10 kW/day"):
        assert mark(daily, text).kind == "wrong dimension", text
    assert mark(asking(3.6e7, "kWh"), "10 kWh/day").kind == "wrong dimension"


@pytest.mark.parametrize(
    "question, right, wrong",
    [
        ("Oil flows in a pipe. What head is lost?", "2 m of oil", "2 mWC"),
        ("A mercury U-tube reads 159 mm. What is the head in metres of water?", "2 mH2O", "2 mHg"),
        ("Water flows past a mercury manometer. What does it read?", "2000 mm Hg", "2 mm Hg"),
    ],
)
def test_a_head_must_be_of_the_liquid_in_the_question(question, right, wrong):
    problem = Problem(question, 2, "m", [])
    assert mark(problem, right).kind == "right" != mark(problem, wrong).kind


@pytest.mark.parametrize(
    "text, kind, words",
    [
        ("50 L/s", "mistake", "radius"),
        ("-12.5 L/s", "mistake", "sign"),
        ("12.5 m3/s", "mistake", "1000 times too large"),
        ("12.5 L/min", "mistake", "60 times too small"),
        ("12.8 L/s", "wrong", "Close"),
        ("31 L/s", "wrong", "read as 31 L/s"),
        ("12.5", "no unit", "L/s"),
        ("12.5 m/s", "wrong dimension", "a velocity, and the question asks for a volume flow"),
        ("12.5 kg/m", "wrong dimension", "kg/m"),
        ("12.5 buckets", "unreadable", "buckets"),
        ("25/2 L/s", "unreadable", "worked out"),
        ("12.5.1 L/s", "unreadable", "Write the number"),
        ("twelve", "unreadable", "one number"),
    ],
)
def test_each_way_of_being_wrong_is_told_apart(text, kind, words):
    verdict = mark(FLOW, text)
    assert verdict.kind == kind and words in verdict.text


def test_a_gauge_pressure_is_not_taken_for_an_absolute_one():
    assert "datum" in mark(asking(68950, "psi"), "10 psia").text
    assert "datum" in mark(asking(68950, "psia"), "10 psig").text


@pytest.mark.parametrize(
    "text",
    ["9**9**9", "1 m**9**9**9", "1 m^9^9^9", "1 (m^9)^9", "1e999 L/s", "nan L/s", "9" * 10**6]
    + ["1 " + "(" * 70, "1 " + "m " * 38 + "!", "1 Ym^9 Ym^9 Ym^9", "1 L/s; open('ran', 'w')"],
    ids=lambda text: text[:20],
)
def test_arithmetic_and_code_are_not_run(text, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert mark(FLOW, text).kind == "unreadable"
    assert not list(tmp_path.iterdir())


PIECES = [*"0123456789.,-e^*/()[]%°²⁻ ٣", "m", "s", "L", "psi", "degC", "dB", "lb", " of ", "nan"]


@settings(max_examples=400, derandomize=True, deadline=None)
@given(st.text() | st.lists(st.sampled_from(PIECES)).map(lambda bits: "7" + "".join(bits)))
def test_any_text_gets_a_verdict(text):
    assert mark(FLOW, text).text


def test_a_drill_whose_mistake_cannot_be_told_from_its_answer_is_refused():
    with pytest.raises(ValueError, match="must differ"):
        pose(lambda d: Problem("?", 1.0, "m", [], {"slip": 1.01}), 0)


def test_the_controls_mark_renew_and_change_units(student):
    drill = drills.bernoulli.hydrofoil()
    first = drill.problem
    assert drills.bernoulli.hydrofoil().problem == first
    drill.answer.value = first.quote(first.answer)
    assert "Right" in drill.verdict.value
    drill.answer.value = "1 m<i>"
    assert "m&lt;i&gt;" in drill.verdict.value
    drill.again.click()
    assert drill.problem.question != first.question and not drill.answer.value
    drill.units.value = True
    assert "psi" in drill.question.value and "slug" in drill.working.value
