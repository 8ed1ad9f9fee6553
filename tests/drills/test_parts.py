"""Parts are marked one at a time and follow through, in code and in a lesson's controls."""

from math import sqrt

import pytest

from fluidlib import drills
from fluidlib.drills import Choice, Part, Problem, Sketch, mark_parts
from tests.course.content import LESSONS, lesson_path, read

pytestmark = pytest.mark.usefixtures("student")

SQUARE = Problem(
    "A square has an area of 16 m².",
    parts=[
        Part("Its area?", 16, "m²", []),
        Part("Its side?", lambda a: sqrt(a), "m", [], {"Take the root.": lambda a: a / 2}),
        Part("Its side less 3.9 m?", lambda b: b - 3.9, "m", [], tolerance=0.03),
        Choice("Its shape?", "Square", {"Round": "It has corners."}, []),
    ],
)


@pytest.mark.parametrize(
    "typed, kinds",
    [
        ("16 m2|400 cm|0.1 m|Square", "right right right right"),
        ("25 m2|5 m|1.1 m|Round", "wrong follows follows mistake"),
        ("25 m2|4 m|0.1 m", "wrong right right"),
        ("25 m2|4 m|1.1 m", "wrong right wrong"),
        ("25 m2||1.1 m", "wrong follows"),
        ("25 m2|12.5 m|8.6 m", "wrong mistake follows"),
        ("25 m2|8 m", "wrong mistake"),
        ("25 m|5 m", "wrong dimension wrong"),
        ("-25 m2|4 m", "wrong right"),
        ("0 m2|0 m", "wrong wrong"),
        ("|4.03 m|0.13 m", "right right"),
        ("||0.1025 m", "right"),
        ("||0.104 m", "wrong"),
    ],
)
def test_a_part_is_judged_on_the_key_and_on_the_students_own_answers(typed, kinds):
    verdicts = mark_parts(SQUARE, dict(zip("abcd", typed.split("|"), strict=False)))
    assert " ".join(verdict.kind for verdict in verdicts.values()) == kinds


def test_following_names_the_answer_that_went_wrong():
    assert "your (a)" in mark_parts(SQUARE, {"a": "25 m2", "b": "5 m", "c": "1.1 m"})["c"].text
    with pytest.raises(ValueError, match="mark_parts"):
        drills.mark(SQUARE, "16 m2")


def test_correcting_an_answer_marks_again_what_followed_from_it():
    drill = drills.drill(lambda d: SQUARE)()
    a, b, _, d = drill.rows.values()
    a.answer.value, b.answer.value = "25 m2", "5 m"
    assert "Right method" in b.verdict.value and "2 of 7 marks" in drill.notice.value
    a.answer.value = "16 m2"
    assert "Not yet" in b.verdict.value
    d.answer.value = "AB"[drill.problem.parts[3].options.index("Square")]
    assert "Right" in d.verdict.value and "3 of 7 marks" in drill.notice.value


def test_each_student_has_numbers_of_their_own_and_all_save_the_same_output(student):
    seen, saved = set(), set()
    for _ in range(5):
        student()
        drill = drills.kinematics.radial_gap()
        assert drills.kinematics.radial_gap().problem.question == drill.problem.question
        seen.add(drill.problem.question)
        drill.units.value = True
        shown = drill, drills.practice("01_kinematics")
        saved.add(tuple(one._repr_mimebundle_()["text/html"] for one in shown))
    assert len(seen) >= 4 and len(saved) == 1


def test_units_are_remembered_and_changing_them_loses_nothing():
    drill = drills.kinematics.air_line()
    first, typed = drill.problem, drill.problem.quote(drill.problem.answer)
    drill.answer.value = typed
    drill.units.value = True
    assert "psi" in drill.question.value and "psi" in drills.kinematics.air_line().question.value
    assert drill.answer.value == typed and not drill.verdict.value
    drill.answer.value = "1 ft/s"
    drill.units.value = False
    assert (drill.problem, drill.answer.value) == (first, typed) and "Right" in drill.verdict.value
    drill.units.value = True
    assert drill.answer.value == "1 ft/s"


@pytest.mark.parametrize("content", [b"", b"[1]", b'{"seed": 3, "units": []}', b"\xff", None])
def test_a_damaged_or_unwritable_memory_is_no_obstacle(student, content):
    file = student() / "fluidlib_drills.json"
    file.mkdir() if content is None else file.write_bytes(content)
    drills.kinematics.air_line().units.value = True
    assert drills.kinematics.air_line().problem == drills.kinematics.air_line().problem
    assert drills.kinematics.air_line().units.value


def test_practice_keeps_each_problems_answers_and_finds_the_lecturers(tmp_path, monkeypatch):
    (tmp_path / "problems").mkdir()
    source = "from fluidlib.drills import *\n@drill\ndef {}(d): return Problem('?', 1, 'm', [])"
    (tmp_path / "problems/01_more.py").write_text(source.format("mine"))
    (tmp_path / "problems/02_bernoulli.py").write_text(source.format("other"))
    (tmp_path / "problems/01.py").write_text("raise SystemExit('a script of the student')")
    monkeypatch.chdir(tmp_path)
    practice = drills.practice("01_kinematics")
    titles = " ".join(title for title, _ in practice.chooser.options)
    assert "mine" in titles and "other" not in titles and "1. A syringe" in titles
    practice.drill.answer.value = "3 m/s"
    practice.chooser.value = 2
    practice.drill.units.value = True
    practice.chooser.value = 1
    assert practice.drill.units.value
    practice.chooser.value = 0
    assert practice.drill.answer.value == "3 m/s" and "mm" in practice.drill.question.value
    with pytest.raises(ValueError, match="no problems for 'metres'"):
        drills.practice("metres")

    (tmp_path / "beside/problems").mkdir(parents=True)
    (tmp_path / "beside/problems/kinematics.py").write_text(source.format("carried"))
    monkeypatch.syspath_prepend(tmp_path / "beside")
    assert "carried" in str(drills.practice("01_kinematics").chooser.options)


@pytest.mark.parametrize("lesson", LESSONS[1:21])
def test_a_lesson_offers_its_problems(lesson):
    assert f'drills.practice("{lesson}")' in [c.source for c in read(lesson_path(lesson)).cells]


@pytest.mark.parametrize(
    "draw, fault",
    [
        (lambda s: s.label((20, 4), "other"), "overlaps"),
        (lambda s: s.line((-50, -20), (50, 20)), "crosses"),
        (lambda s: s.box((-60, -30), (60, 30), "mercury"), "dark"),
        (lambda s: s.line((0, 40), (500, 40)), "at most"),
        (lambda s: s.line((-50, 12), (50, 12)), ""),
        (lambda s: (s.pipe((0, 60), (90, 60), bore=6), s.pump((40, 60))), ""),
    ],
)
def test_a_sketch_reports_what_cannot_be_read(draw, fault):
    sketch = Sketch("A test.")
    sketch.label((0, 0), "250 mm")
    draw(sketch)
    assert [fault in found for found in sketch.faults()] == [True] * bool(fault)
