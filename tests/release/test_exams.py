"""Exams and tutorial sheets, read back from their PDFs."""

import re

import pytest
from pypdf import PdfReader

from fluidlib.errors import CourseError
from fluidlib.teaching.course.folder import SECRET
from fluidlib.teaching.release.problems import bank, fitting, together
from tests.release import own_problems


def words(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_each_key_answers_the_words_of_its_own_paper(course, run, tmp_path):
    own_problems.add(course)
    run(course, "exam", "04.bucket", "1.syringe", "--versions", "6", "--output", tmp_path / "exam")
    papers = [words(tmp_path / f"exam/paper_{n}.pdf") for n in range(1, 7)]
    assert len(set(map(own_problems.litres_a_second, papers))) > 3
    for number, paper in enumerate(papers, 1):
        key = words(tmp_path / f"exam/key_{number}.pdf")
        assert re.search(rf"Version {number}, code \w{{6}}", paper)[0] in key
        push, barrel, needle = (float(n) for n in re.findall(r"([\d.]+) mm", paper)[:3])
        speed, _, volume, letter = re.findall(r"Answer: ([\d.]+|[A-Z])", key)
        assert float(speed) == pytest.approx(push / 1000 * (barrel / needle) ** 2, rel=6e-4)
        assert float(volume) == pytest.approx(200 * own_problems.litres_a_second(paper), rel=6e-4)
        assert re.search(rf"{letter}\. ?Yes & no", paper)
        assert "Follows from (a)" in key and "Twice ~{it}." in key
        assert "6 minutes, 8 marks" in paper and "<script>#x *y* $z$ // @w" in paper
        assert "Formula sheet" in paper and "Filling <b>time</b>" in paper
        assert not re.search("Answer:|Divide|Twice", paper)


def test_the_numbers_come_from_the_secret_and_the_command(course, run, tmp_path):
    def exam(*more):
        run(course, "exam", "1.oil_duct", "--output", tmp_path / "exam", *more)
        return contents(tmp_path / "exam")

    def numbers(name):
        return re.search("Oil of.*?width", words(tmp_path / name))[0]

    (course.root / SECRET).write_text("one secret")
    three, seen = exam("--versions", "3"), {numbers("exam/paper_1.pdf")}
    assert exam() == {name: three[name] for name in ("paper_1.pdf", "key_1.pdf")}
    exam("--title", "Resit")
    seen.add(numbers("exam/paper_1.pdf"))
    run(
        course,
        "sheet",
        "1.oil_duct",
        "--title",
        "Exam on lesson 01",
        "--output",
        tmp_path / "sheet.pdf",
    )
    seen.add(numbers("sheet.pdf"))
    assert numbers("sheet_key.pdf") == numbers("sheet.pdf")
    (course.root / SECRET).write_text("another")
    exam()
    assert len(seen | {numbers("exam/paper_1.pdf")}) == 4


def test_a_faulty_problem_or_a_full_disk_leaves_the_earlier_exam(
    course, run, tmp_path, monkeypatch
):
    folder = tmp_path / "exam"
    run(course, "exam", "1.syringe", "--versions", "2", "--output", folder)
    before = contents(folder)
    own_problems.add(course, own_problems.SOURCE.replace("volume / time", "volume / 0"))
    with pytest.raises(CourseError, match="bucket"):
        run(course, "exam", "1", "4", "--output", folder)

    def fills_up(path, content):
        if path.name == "key_1.pdf":
            raise OSError("full")
        path.write_bytes(content)

    monkeypatch.setattr(together, "write_whole", fills_up)
    with pytest.raises(OSError, match="full"):
        run(course, "exam", "1.air_line", "--output", folder)
    assert contents(folder) == before


@pytest.mark.parametrize(
    "minutes, takes",
    [(2, 2), (4, 3), (20, 20), (42, 41), (43, 43), (90, 43)],  # from 2, 3, 5, 6, 9 and 18
)
def test_problems_fill_the_time_and_never_overrun(minutes, takes):
    chosen = fitting.fit(bank.choose(None, ["1"]), minutes, "seed")
    assert sum(entry.draw("").minutes for entry in chosen) == takes


def test_a_fitted_exam_reaches_every_lesson():
    entries = bank.choose(None, ["1", "2", "3", "4", "5"])
    for seed in "abc":
        assert len({entry.lesson for entry in fitting.fit(entries, 30, seed)}) == 5
