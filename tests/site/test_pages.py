"""What goes into the site, what never does, and where it may be written."""

import shutil

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from fluidlib.errors import CourseError
from fluidlib.teaching.marks.masters import rebuild_course
from fluidlib.teaching.release.new_course import create_course
from fluidlib.teaching.release.selection import select
from fluidlib.teaching.release.site import folder, generator, library, pages, prose
from tests.grading.helpers import NAME, contents, write_solutions

DOT = "R0lGODlhAQABAAAAACwAAAAAAQABAAACAkQBADs="


@pytest.fixture
def course(tmp_path):
    return create_course(tmp_path / "course", write_solutions(tmp_path / "solutions"))


@pytest.fixture
def small(course, monkeypatch):
    """Gathers a term of one assignment and one lesson, made of the cells given."""
    monkeypatch.setattr(library, "modules", list)
    plan = f"""title = "Weirs & <b>*gates*_</b>"\nstart = 2027-01-11\n[[week]]
    lessons = ["30 mine é"]\nassignments = ["{NAME}"]"""
    (course.root / "term.toml").write_text(plan, encoding="utf-8")
    (course.root / "notebooks").mkdir()

    def gather(*cells):
        nbformat.write(new_notebook(cells=list(cells)), course.root / "notebooks/30 mine é.ipynb")
        return pages.gather(select(course))

    return gather


@pytest.mark.parametrize(
    ("text", "formulas", "words"),
    [
        ("| a | b |\n|---|---|\n| $k|Q|$ | $x_1 * y_2 * z$ |", 2, "a b k|Q| x1*y2*z"),
        ("<details><summary>Is $Q$ kept?</summary>\n\nYes.\n\n</details>", 1, "Is Q kept? Yes."),
        (r"`$HOME and $PATH` cost \$5 or \$6", 0, "$HOME and $PATH cost $5 or $6"),
        ("> $$a\n> = b$$", 1, "a=b"),
        (r"$\text{<script>}$<script>alert(1)</script>", 1, "<script>"),
        ('![The angle $a$](a.png) "b"', 0, '"b"'),
    ],
)
def test_formulas_are_found_where_jupyterlab_finds_them(text, formulas, words):
    soup = BeautifulSoup(prose.markdown(text), "html.parser")
    assert len(soup.select("math")) == formulas and not soup.select("script")
    assert " ".join(soup.get_text().replace("\u2217", "*").split()) == words


def test_an_instructors_own_lesson_appears_with_its_outputs_and_data(small, course):
    (course.root / "notebooks/runs.csv").write_text("1,2")
    (course.root / "marks.csv").write_text("private")
    text = "# Weirs & <b>gates</b>\n[runs](runs.csv) [marks](../marks.csv) ![Map](https://example.org/m.png)"
    outputs = [
        new_output("stream", text="1 < 2"),
        new_output("display_data", {"image/gif": DOT}),
    ]
    site = small(new_markdown_cell(text), new_code_cell("weir()", outputs=outputs))
    files = generator.generate(site)
    article = BeautifulSoup(files["notebooks/30 mine é.html"], "html.parser").article
    assert "Weirs &amp; gates" in files["index.html"].decode()
    index = BeautifulSoup(files["index.html"], "html.parser")
    assert index.h1.text.startswith("Weirs & <b>*gates*_</b>") and not index.select("b")
    assert article.select_one(".printed").text == "1 < 2"
    assert [a["href"] for a in article.select("p a")] == ["runs.csv", "https://example.org/m.png"]
    (image,) = article.select("img")
    assert files[image["src"].removeprefix("../")].startswith(b"GIF")
    assert files["notebooks/runs.csv"] == b"1,2" and b"private" not in files.values()
    assert len(site.notes) == 2 and "no description" in site.notes[1]


def test_an_assignment_shows_its_released_edits_and_never_an_answer(small, course):
    released, master = (course.folder(s, NAME) / f"{NAME}.ipynb" for s in ("release", "source"))

    def shown():
        site = small()
        return BeautifulSoup(site.pages[2].html, "html.parser").get_text(), site.notes

    notebook = nbformat.read(master, 4)
    notebook.cells.append(new_markdown_cell("Bring boots."))
    nbformat.write(notebook, master)
    text, notes = shown()
    assert "boots" not in text and f"fluidlib build {NAME}" in notes[0]
    list(rebuild_course(course.root, [], False))
    text, notes = shown()
    assert "Bring boots." in text and "def pipe_velocity" in text and not notes
    assert "litres(2)" not in text  # a hidden test

    released.chmod(0o644)
    typed = released.read_text(encoding="utf-8").replace("raise NotImplementedError()", "return 42")
    released.write_text(typed, encoding="utf-8")
    with pytest.raises(CourseError, match="holds a solution"):
        shown()
    shutil.copyfile(master, released)
    with pytest.raises(CourseError, match="holds a solution"):
        shown()


def test_a_new_site_replaces_the_old_and_spares_the_rest(tmp_path):
    (tmp_path / ".git").mkdir()
    folder.put({"index.html": b"1", "old/a.html": b"a", "edited.html": b"b"}, tmp_path)
    (tmp_path / "CNAME").write_text("mine")
    (tmp_path / "edited.html").write_text("mine too")
    folder.put({"index.html": b"2"}, tmp_path)
    left = {path.name: data for path, data in contents(tmp_path).items()}
    del left[folder.RECORD]
    assert left == {"index.html": b"2", "CNAME": b"mine", "edited.html": b"mine too"}
    assert not (tmp_path / "old").exists()


@pytest.mark.parametrize("name", ["index.html", "new.html", folder.RECORD])
def test_a_file_that_a_person_wrote_is_never_replaced(tmp_path, name):
    folder.put({"index.html": b"1"}, tmp_path)
    (tmp_path / name).write_text("mine")
    before = contents(tmp_path)
    with pytest.raises(CourseError, match="new folder"):
        folder.put({"index.html": b"2", "new.html": b"3"}, tmp_path)
    assert contents(tmp_path) == before


def test_a_folder_in_other_use_is_refused(tmp_path):
    (tmp_path / "thesis.tex").write_text("mine")
    for place in (tmp_path, tmp_path / "thesis.tex"):
        with pytest.raises(CourseError, match="left as it is"):
            folder.put({"index.html": b"1"}, place)
    assert list(contents(tmp_path).values()) == [b"mine"]


def test_an_interrupted_run_is_finished_by_the_next(tmp_path, monkeypatch):
    def fail_at_b(path, content, write=folder.write_whole):
        if path.name == "b":
            raise KeyboardInterrupt
        write(path, content)

    folder.put({"a": b"1", "b": b"1"}, tmp_path)
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(folder, "write_whole", fail_at_b)
        folder.put({"a": b"2", "b": b"2"}, tmp_path)
    folder.put({"a": b"3", "b": b"3"}, tmp_path)
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes() == b"3"
