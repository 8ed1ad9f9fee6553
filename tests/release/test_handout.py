import io
import re

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from PIL import Image
from pypdf import PdfReader

from fluidlib.errors import CourseError
from fluidlib.teaching.course.lessons import Lesson, all_lessons, find_lesson
from fluidlib.teaching.release.handout import write_handout
from fluidlib.teaching.release.new_course import create_course
from tests.grading.helpers import PIXEL, command

FORMS = pytest.mark.parametrize("slides", [False, True], ids=["pages", "slides"])


def letters(text):
    return re.sub(r"[^A-Za-z]", "", text)


def texts(path):
    return [letters(page.extract_text()) for page in PdfReader(path).pages]


def pictures(path):
    drawn = (page.get_contents().get_data() for page in PdfReader(path).pages)
    return sum(len(re.findall(rb"\bDo\b", content)) for content in drawn)


def made(folder, *cells, warn=pytest.fail, **options):
    nbformat.write(new_notebook(cells=list(cells)), folder / "30_own.ipynb")
    write_handout(Lesson(folder / "30_own.ipynb"), folder / "own.pdf", warn, **options)
    return folder / "own.pdf"


def ran(source, **data):
    shown = {kind.replace("_", "/"): content for kind, content in data.items()}
    return new_code_cell(source, execution_count=1, outputs=[new_output("display_data", shown)])


@pytest.mark.parametrize("name", all_lessons())
def test_each_lesson_has_all_its_pictures_and_formulas(name, tmp_path):
    lesson, path = find_lesson(None, name), tmp_path / "lesson.pdf"
    slides = int(name[:2]) % 2 == 0
    write_handout(lesson, path, pytest.fail, slides, answers=True)  # it warns of a lost formula
    cells = nbformat.read(lesson.path, 4).cells
    outputs = [each.get("data", {}) for cell in cells for each in cell.get("outputs", [])]
    assert pictures(path) >= sum("image/png" in data for data in outputs) > 0


@FORMS
def test_every_word_is_printed_and_an_answer_only_when_asked_for(slides, tmp_path):
    lesson = find_lesson(None, "12")
    cells = nbformat.read(lesson.path, 4).cells
    text = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    pieces = re.split(r"(?s)</summary>(.*?)</details>", text)

    def phrases(texts):
        return set(map(letters, re.findall(r"(?: [a-z]+){5} ", " . ".join(texts))))

    prose, answers = phrases(pieces[::2]), phrases(pieces[1::2])
    assert len(prose) > 50 and len(answers) > 10
    for asked in (True, False):
        write_handout(lesson, tmp_path / "a.pdf", pytest.fail, slides, answers=asked)
        whole = re.sub(r"Thesiphon(of)?", "", "".join(texts(tmp_path / "a.pdf")))  # the footer
        assert {phrase for phrase in prose | answers if phrase in whole} == (
            prose | answers if asked else prose
        )
        assert "Runthecell" not in whole
        assert asked or "Working" not in whole


@FORMS
def test_a_fold_out_in_doubt_is_withheld_wherever_it_is(slides, tmp_path):
    fold = "<details><summary>{}</summary>\n\n{}\n\n</details>\n\n".format
    text = (
        fold("Lösung", "secret")
        + fold("Click here to see the answer", "secret")
        + "<details>secret</details>\n\n- item <details><summary>Hint</summary>secret</details>\n\n"
        + fold("Where this formula comes from", "derivation\n\n" + fold("Answer", "secret"))
    )
    cells = new_markdown_cell(text), ran("ask()", text_html=fold("Working", "secret"))
    without = "".join(texts(made(tmp_path, *cells, slides=slides)))
    assert "secret" not in without and "derivation" in without
    assert "".join(texts(made(tmp_path, *cells, slides=slides, answers=True))).count("secret") == 6


def test_an_answer_is_not_on_the_slide_of_its_question(tmp_path):
    text = "## Weirs\n\nHow deep?\n\n<details><summary>Answer</summary>Shallow</details>\n\nNext"
    slides = texts(made(tmp_path, new_markdown_cell(text), slides=True, answers=True))
    assert [re.findall("Howdeep|Shallow|Next", each) for each in slides[1:]] == [
        ["Howdeep"],
        ["Shallow"],
        ["Next"],
    ]


def test_a_problem_is_whole_on_one_slide_before_its_working(tmp_path):
    part = "<p><b>({0})</b> Ask{0}</p><details><summary>Working</summary><p>Work{0}</p></details>"
    sketch = f'<p><img src="data:image/png;base64,{PIXEL}"></p>'
    html = f"<div><p><b>Gate.</b> Given</p>{sketch}{part.format('a')}{part.format('b')}</div>"
    path = made(tmp_path, ran("drills.gate()", text_html=html), slides=True, answers=True)
    assert [re.findall(r"Given|(?:Ask|Work)[ab]", each) for each in texts(path)[1:]] == [
        ["Given", "Aska", "Askb"],
        ["Aska", "Worka", "Askb", "Workb"],
    ]
    assert len(PdfReader(path).pages[1].images) == 1


@FORMS
def test_a_lecturers_pictures_come_from_attachments_files_and_outputs(slides, tmp_path):
    Image.new("RGB", (300, 3000), "red").save(tmp_path / "tall one.jpg")
    text = (
        "![a](attachment:a.png)\n\n<img src='tall one.jpg'>\n\nWords ![b](tall%20one.jpg) between."
    )
    svg = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="20">'
    svg += '<text y="15">Vector</text></svg>'
    cells = [
        new_markdown_cell(text, attachments={"a.png": {"image/png": PIXEL}}),
        ran("plt.show()", image_png=PIXEL),
        ran("figure", **{"image_svg+xml": svg}),
    ]
    path = made(tmp_path, *cells, slides=slides)
    assert pictures(path) >= 4 and "Vector" in "".join(texts(path))


@FORMS
def test_what_is_too_long_for_a_page_goes_on_to_the_next(slides, tmp_path):
    table = "| head |\n|-|\n" + "| row |\n" * 90
    cells = new_markdown_cell(f"{table}\n{'word ' * 1500}"), ran("lines", text_plain="line\n" * 90)
    path = made(tmp_path, *cells, slides=slides)
    assert [("".join(texts(path))).count(each) for each in ("row", "word")] == [90, 1500]
    heights = []
    for page in PdfReader(path).pages:
        page.extract_text(visitor_text=lambda text, at, *_: text.strip() and heights.append(at[5]))
    assert min(heights) > 0


def test_what_is_left_out_is_reported(tmp_path):
    text = r"![A weir](gone.png) ![web](https://example.org/a.png) $\fraq{1}$"
    path = made(tmp_path, new_markdown_cell(text), new_code_cell("1"), warn=(said := []).append)
    assert len(said) == 4 and re.search(r"(?s)not run.*gone\.png.*example\.org.*fraq", str(said))
    assert "PictureAweir" in texts(path)[0]


def test_a_damaged_lesson_or_a_wrong_name_leaves_the_old_file(tmp_path):
    (old := tmp_path / "own.pdf").write_bytes(b"old")
    with pytest.raises(CourseError, match="damaged"):
        made(tmp_path, ran("figure", image_png=PIXEL[:40]))
    lesson = tmp_path / "30_own.ipynb"
    with pytest.raises(CourseError, match=r"\.pdf"):
        write_handout(Lesson(lesson), lesson, pytest.fail)
    lesson.write_text(lesson.read_text("utf-8").replace('"source"', '"sauce"'), encoding="utf-8")
    with pytest.raises(CourseError, match=r"ipynb is damaged"):
        write_handout(Lesson(lesson), old, pytest.fail)
    lesson.write_text("{", encoding="utf-8")
    with pytest.raises(CourseError, match="not a notebook"):
        write_handout(Lesson(lesson), old, pytest.fail)
    assert old.read_bytes() == b"old"


def test_the_command_prints_the_courses_own_lesson(tmp_path):
    course = create_course(tmp_path / "course", only=["ps12_siphon"])
    (course.root / "notebooks").mkdir(exist_ok=True)
    cells = [new_markdown_cell("# Our #siphon"), ran("mine = 1", text_plain="result")]
    nbformat.write(new_notebook(cells=cells), course.root / "notebooks" / "12_siphon.ipynb")
    arguments = ["handout", "12", "--output", "a.pdf", "--letter", "--no-code"]
    command("fluidlib", *arguments, "--course", "course", cwd=tmp_path)
    reader = PdfReader(io.BytesIO((tmp_path / "a.pdf").read_bytes()))
    assert reader.metadata.title == "Our #siphon"
    assert list(map(round, reader.pages[0].mediabox[2:])) == [612, 792]
    assert texts(tmp_path / "a.pdf") == ["OursiphonresultOursiphonof"]
    refused = command("fluidlib", "handout", "99", "--output", "b.pdf", cwd=tmp_path, check=False)
    assert refused.returncode and "99" in refused.stderr and "Traceback" not in refused.stderr


def test_a_lesson_of_the_plan_ends_on_the_terms_next_one(tmp_path):
    course = create_course(tmp_path / "course", only=["ps12_siphon"])
    command("fluidlib", "plan", "--route", "civil", "--start", "2027-01-11", cwd=course.root)
    write_handout(find_lesson(course, "00"), tmp_path / "a.pdf", pytest.fail, course=course)
    assert "NextinweekForcesinstillwater" in "".join(texts(tmp_path / "a.pdf"))
