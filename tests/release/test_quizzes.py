"""Quizzes, read back and marked by the rules of each LMS's importer."""

import re
import zipfile
from base64 import b64decode
from html import unescape
from math import pi
from xml.etree import ElementTree

import pytest

from fluidlib.errors import CourseError
from fluidlib.teaching.release.problems import bank
from tests.release import own_problems


@pytest.fixture
def quiz(course, run, tmp_path):
    own_problems.add(course)

    def make(to, *arguments):
        path = tmp_path / f"quiz.{'xml' if to == 'moodle' else 'zip'}"
        run(course, "quiz", *arguments, "--to", to, "--output", path)
        return path

    return make


def moodle_pools(path):
    pools = {}
    for question in ElementTree.parse(path).getroot():
        if question.get("type") == "category":
            pool = pools.setdefault(question.findtext("category/text"), [])
        else:
            pool.append(question)
    return pools


def moodle_marks(question, typed):
    """The first answer within its tolerance gives the mark and the feedback."""
    for answer in question.iter("answer"):
        if abs(typed - float(answer.findtext("text"))) <= float(answer.findtext("tolerance")):
            return int(answer.get("fraction")), unescape(answer.findtext("feedback/text"))
    return 0, ""


def canvas_groups(path):
    with zipfile.ZipFile(path) as package:
        manifest = ElementTree.fromstring(package.read("imsmanifest.xml"))
        listed = {file.get("href") for file in manifest.findall(".//{*}file")}
        assert listed == set(package.namelist()) - {"imsmanifest.xml"}
        href = manifest.find(".//{*}resource[@type='imsqti_xmlv1p2']").get("href")
        text = package.read(href).decode()
    assert set(re.findall(r"FILEBASE%24/(images/[\w.-]+)", text)) == {
        n for n in listed if ".svg" in n
    }
    root = ElementTree.fromstring(re.sub(' xmlns="[^"]*"', "", text, count=1))
    identifiers = [item.get("ident") for item in root.iter("item")]
    assert len(set(identifiers)) == len(identifiers)
    return root.findall("assessment/section/section")


def canvas_accepts(item, typed):
    """What is typed is rounded to four decimals, and any rule with a range makes it right."""
    ranges = [rule for rule in item.iter("respcondition") if rule.find(".//vargte") is not None]
    return any(
        float(rule.findtext(".//vargte")) <= round(typed, 4) <= float(rule.findtext(".//varlte"))
        for rule in ranges
    )


def test_moodle_marks_each_variant_as_its_words_say(quiz):
    pools = moodle_pools(quiz("moodle", "04.bucket", "--variants", "12"))
    flows, volumes, choices = pools.values()
    assert all(len(re.split("(?<!/)/(?!/)", name)) == 5 for name in pools), "a slash is doubled"
    assert [len(pool) for pool in pools.values()] == [12, 12, 12]
    settings = [
        re.search("fills.*? s", q.findtext("questiontext/text"))[0] for q in flows + volumes
    ]
    assert len(set(settings)) == 24, "a later part never gives away an earlier one"
    for question in flows:
        text = question.findtext("questiontext/text")
        flow = own_problems.litres_a_second(text) / 1000
        assert "answer in m³/s" in text and "<script>" not in text
        assert [moodle_marks(question, flow * n)[0] for n in (0.98, 0.992, 1.008, 1.02)] == [
            0,
            100,
            100,
            0,
        ]
        assert moodle_marks(question, 2 * flow) == (0, "Twice ~{it}.")
        file = question.find("questiontext/file")
        assert f'src="@@PLUGINFILE@@/{file.get("name")}"' in text
        drawn = "".join(ElementTree.fromstring(b64decode(file.text)).itertext())
        assert drawn == re.search(r"\d+ L", text)[0] + " <&>"
    for question in volumes:
        text = question.findtext("questiontext/text")
        assert moodle_marks(question, 200 * own_problems.litres_a_second(text))[0] == 100
        assert "What is the flow? <i>" in text and question.findtext("defaultgrade") == "3"
    for question in choices:
        options = {unescape(a.findtext("text")): a.get("fraction") for a in question.iter("answer")}
        assert options == {"Yes & no": "100", "<i>Never": "0"}


def test_canvas_takes_the_answer_and_never_a_named_mistake(quiz):
    flows, volumes, choices = canvas_groups(quiz("canvas", "04.bucket", "--variants", "40"))
    assert [g.findtext(".//points_per_item") for g in (flows, volumes, choices)] == ["2", "3", "1"]
    assert flows.findtext(".//selection_number") == "1"
    for item in flows.iter("item"):
        text = item.findtext("presentation/material/mattext")
        unit = re.search(r"answer in (\S+)\. ", text)[1]
        flow = own_problems.litres_a_second(text) * {"L/s": 1, "L/min": 60}[unit]
        assert flow > 0.0999, "four figures survive Canvas's four decimals"
        accepted = [canvas_accepts(item, flow * n) for n in (0.98, 0.992, 1.008, 1.02, 2)]
        assert accepted == [False, True, True, False, False]
        comment = item.findtext("itemfeedback[@ident='general_incorrect_fb']//mattext")
        slip = re.search(r"about ([\d.]+): Twice", comment)[1]
        assert float(slip) == pytest.approx(2 * flow, rel=0.006)
    for item in choices.iter("item"):
        options = {o.get("ident"): o.findtext(".//mattext") for o in item.iter("response_label")}
        (right,) = (
            r.findtext(".//varequal") for r in item.iter("respcondition") if r.findtext("setvar")
        )
        assert options[right] == "<p>Yes &amp; no</p>"


def test_a_small_pure_number_is_scaled_for_canvas(course, quiz):
    source = (
        "from fluidlib.drills import *\n@drill\ndef tiny(d): return Problem('f?', 2e-5, '', [])"
    )
    own_problems.add(course, source, "pipe_friction.py")
    (item,) = canvas_groups(quiz("canvas", "8.tiny"))[0].iter("item")
    assert "Multiply it by 1000000" in item.findtext(".//mattext") and canvas_accepts(item, 20)


def test_a_quiz_in_us_units_has_a_key_in_us_units(quiz):
    (pool, *_) = moodle_pools(quiz("moodle", "1.oil_duct", "--units", "US")).values()
    for question in pool:
        text = question.findtext("questiontext/text")
        gap, width, peak = (
            float(re.search(rf"([\d.]+) {u}", text)[1]) for u in ("in", "ft ", "ft/s")
        )
        assert "answer in gpm" in text
        assert moodle_marks(question, 2 / 3 * peak * gap / 12 * width * 448.83)[0] == 100


def test_every_part_of_the_bank_reaches_both_formats(quiz, course):
    lessons = [str(number) for number in range(22)]
    parts = sum(len(entry.draw("").asked) for entry in bank.choose(course, lessons))
    assert len(moodle_pools(quiz("moodle", *lessons, "--variants", "1"))) == parts
    assert len(canvas_groups(quiz("canvas", *lessons, "--variants", "1"))) == parts


@pytest.mark.parametrize("to", ["moodle", "canvas"])
def test_the_same_command_gives_the_same_file_and_another_title_does_not(quiz, to):
    first = quiz(to, "1", "--variants", "2").read_bytes()
    assert quiz(to, "01_kinematics", "--variants", "2").read_bytes() == first
    assert quiz(to, "1", "--variants", "2", "--title", "Resit").read_bytes() != first


@pytest.mark.parametrize(
    "change, words",
    [
        (("def bucket(d):", "def bucket(d)"), r"04_meters.py, line 8: .*expected ':'"),
        (("volume / time", "volume / tiem"), r"bucket in .*line 11: NameError: name 'tiem'"),
        (("@drill\n", ""), "Put @drill above"),
        (("return Problem(", "Problem("), "must return a Problem, and returned NoneType"),
        (('["Divide."]', '"Divide."'), r"Part \(a\) needs its working as a list"),
        (('d.unit("L")', '"buckets"'), "“buckets” is not a unit"),
        (("lambda a: 200 * a", "lambda c: 200 * c"), "follows from 'c'"),
        (("lambda a: 200 * a", "lambda a: (-a) ** 0.5"), "must be real numbers"),
        (("lambda a: 200 * a", "float('nan')"), "needs a real number"),
        (("lambda a: 200 * a", "0"), "must not be zero"),
        (("2 * flow", "1.01 * flow"), "must differ"),
        (('{"Twice ~{it}.": 2 * flow}', '{2 * flow: "Twice"}'), "Mistakes are written"),
        (("marks=3", "marks=3, tolerance=2"), "It is a fraction"),
        (("marks=3", "marks=d.choose(2, 3)"), "differ in their parts, marks or minutes"),
        (('"<i>Never"', '"Yes & no"'), "both the right option and a wrong one"),
        (("5..60 by 1 L", "5..60 L"), "like '50..200 by 25 mm'"),
        (("    flow =", "    d.require(False)\n    flow ="), "no usable problem"),
        (
            ("    flow =", "    import random; time = time * random.random()\n    flow ="),
            "same numbers twice|two answers",
        ),
        (("{volume} in {time}", "a bucket"), "two answers to the same words"),
        (("FORMULAS =", "raise SystemExit\nFORMULAS ="), "line 4: SystemExit"),
    ],
)
def test_a_faulty_problem_is_named_with_its_cause(course, change, words):
    assert change[0] in own_problems.SOURCE
    own_problems.add(course, own_problems.SOURCE.replace(*change))
    with pytest.raises(CourseError, match=words):
        bank.for_students(course, ["04_meters"])


@pytest.mark.parametrize(
    "arguments, words",
    [
        ("1 99 --to moodle --output q.xml", "no lesson named '99'"),
        ("1.syrnge --to moodle --output q.xml", "Did you mean syringe"),
        ("1 --to canvas --output q.xml", "must name a .zip file"),
        ("1 --minutes 1 --to moodle --output q.xml", "The shortest takes 2"),
        ("1 4 --to moodle --output q.xml", "ZeroDivisionError"),
    ],
)
def test_bad_input_leaves_no_file(course, run, tmp_path, monkeypatch, arguments, words):
    own_problems.add(course, own_problems.SOURCE.replace("volume / time", "volume / (time - 25)"))
    (tmp_path / "out").mkdir()
    monkeypatch.chdir(tmp_path / "out")
    with pytest.raises(CourseError, match=words):
        run(course, "quiz", *arguments.split(), "--variants", "200")
    assert not list((tmp_path / "out").iterdir())


def test_students_get_the_open_lessons_own_problems_and_no_private_one(course):
    own_problems.add(course, name="meters.py")
    own_problems.add(course, name="12_more.py")
    own_problems.add(course, own_problems.SOURCE.replace("bucket(", "hidden("), "private/04.py")
    assert list(bank.for_students(course, ["04_meters"])) == ["notebooks/problems/meters.py"]
    assert "hidden" in [entry.name for entry in bank.choose(course, ["4"])]
    assert "hidden" not in [entry.name for entry in bank.choose(course, ["4"], private=False)]


def test_a_file_named_after_no_lesson_is_not_passed_over(course):
    own_problems.add(course, name="siphons.py")
    with pytest.raises(CourseError, match="named after no lesson.*12_siphon.py"):
        bank.choose(course, ["1"])


def test_the_manuals_example_is_a_working_problem(course):
    from fluidlib.teaching.course.material import checkout

    manual = (checkout() / "docs/problems.md").read_text(encoding="utf-8")
    own_problems.add(course, re.search(r"(?s)```python\n(from math.*?)```", manual)[1], "16.py")
    (entry,) = bank.choose(course, ["16.drain_plug"])
    for problem in entry.variants("", 10):
        depth, bore = map(float, re.findall(r"[\d.]*\d", problem.question))
        assert problem.asked["b"].answer == pytest.approx(9810 * depth * pi * (bore / 2000) ** 2)
        assert not problem.sketch.faults()
