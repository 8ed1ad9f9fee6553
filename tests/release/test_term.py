"""A planned term, from `fluidlib plan` to a student's folder and to next year."""

import json
import re
import shutil
import sys
import zipfile
from datetime import datetime

import nbformat
import pytest
from nbformat.v4 import new_markdown_cell, new_notebook, new_output
from typer.testing import CliRunner

from fluidlib.errors import CourseError
from fluidlib.teaching.cli import app
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.lessons import all_lessons
from fluidlib.teaching.course.plan import load_plan
from fluidlib.teaching.course.routes import routes, with_routes_table
from fluidlib.teaching.course.settings import set_options
from fluidlib.teaching.jupyter import lab
from fluidlib.teaching.jupyter.student_server import _Keeper
from fluidlib.teaching.release.bundle import TOP
from fluidlib.teaching.release.links import without_dead_links
from fluidlib.teaching.release.selection import select
from tests.course.content import ROOT
from tests.course.jupyterlab import lab_page, menu, opened, run_all, wait_until
from tests.grading.helpers import configured, contents

STILL = "ps16_hydrostatic_forces"
TASK = f"exercises/{STILL}/{STILL}.ipynb"


@pytest.fixture
def civil(course, run):
    run(course, "plan", "--route", "civil", "--start", "2027-01-11")
    return course


def change(course, old, new):
    text = (course.root / "term.toml").read_text(encoding="utf-8")
    assert old in text
    (course.root / "term.toml").write_text(text.replace(old, new), encoding="utf-8")


def text_in(content):
    cells = json.loads(content)["cells"]
    return "\n".join("".join(c["source"]) for c in cells if c["cell_type"] == "markdown")


def take(course, run, week, top):
    """A student unzips that week's bundle over the last, and starts."""
    run(course, "bundle", top / "week.zip", "--week", week)
    with zipfile.ZipFile(top / "week.zip") as zipped:
        zipped.extractall(top, [name for name in zipped.namelist() if "/fluidlib/" not in name])
    return lab.renew(top / "work", top / TOP)


def test_the_manuals_table_is_the_routes():
    page = (ROOT / "docs" / "routes.md").read_text(encoding="utf-8")
    assert with_routes_table(page) == page and "| Left out | 05, 15, 18, 20 |" in page


@pytest.mark.parametrize("route", routes())
def test_a_route_is_in_order_and_none_of_its_links_is_dead(course, run, route):
    assert "Warning" not in run(course, "plan", "--route", route, "--start", "2027-01-11")
    order = list(load_plan(course).lessons)
    for week in (1, 12):
        chosen = select(course, week)
        for place in chosen.notebooks():
            text = text_in(chosen.files[place])
            for target in re.findall(r"\]\(([^)#]+\.ipynb)", text):
                found = (ROOT / place).parent.joinpath(target).resolve().relative_to(ROOT)
                assert found.as_posix() in chosen.files, (place, target)
    for name, following in zip(order, order[1:], strict=False):
        text = text_in(chosen.files[f"notebooks/{name}.ipynb"])
        nbformat.validate(json.loads(chosen.files[f"notebooks/{name}.ipynb"]))
        assert re.search(r"\*\*Next,.*\]\((.*)\.ipynb", text)[1] == following


def test_the_civil_route_goes_from_00_to_16_and_opens_week_by_week(civil):
    first = select(civil, 1)
    assert (first.lessons, first.assignments) == (
        ["00_start_here", "16_hydrostatic_forces"],
        [STILL],
    )
    assert (
        "go on to" not in text_in(first.files["notebooks/00_start_here.ipynb"]).split("The map")[-1]
    )
    ending = text_in(first.files["notebooks/16_hydrostatic_forces.ipynb"])
    assert "**Next,** in week 2: 01 · Kinematics." in ending and "lesson 17" not in ending
    assert "ps05_jets" not in select(civil).assignments
    for week in (0, 13):
        with pytest.raises(CourseError, match="weeks 1 to 12"):
            select(civil, week)


def test_with_no_plan_the_stock_goes_out_as_it_is(course):
    assert all(data == (ROOT / name).read_bytes() for name, data in select().files.items())
    assert len(select(course).lessons) == 22 and "ps05_jets" in select(course).assignments
    with pytest.raises(CourseError, match="fluidlib plan"):
        select(course, 1)


def test_only_a_link_to_a_missing_file_becomes_text():
    kept = "[a](a.ipynb#Top) `[b](b.ipynb)` $[x](y)$ [c](https://example.org/c.pdf) ![d](d.png)"
    text = f'{kept} [b](b.ipynb#Top) <a href="../e/e%20f.pdf">e</a>'
    assert without_dead_links(text, "n/z.ipynb", {"n/a.ipynb"}) == f"{kept} b e"


@pytest.mark.parametrize(
    ("link", "text"),
    [
        ("[a](<x y.ipynb>)", "a"),
        ("[a [1]](x%20y.ipynb#Part-(b) 'title')", "a [1]"),
        ("[![a](p.png)](x%20y.ipynb)", "![a](p.png)"),
        ("[a](../exercises/ps05/)", "a"),
        ("[a][R] or [r]\n\n[r]: x%20y.ipynb", "a or r\n\n"),
    ],
)
def test_each_way_of_writing_a_link_is_followed(link, text):
    files = ["notebooks/x y.ipynb", "exercises/ps05/a.ipynb"]
    assert without_dead_links(link, "notebooks/a.ipynb", files) == link
    assert without_dead_links(link, "notebooks/a.ipynb", []) == text


def test_a_lecturers_own_words_are_never_cut_and_their_data_waits_for_its_week(civil, run):
    run(civil, "edit", "16")
    folder, mine = civil.root / "notebooks", "Try [jets](../exercises/ps05_jets/ps05_jets.ipynb)."
    edited = nbformat.read(folder / "16_hydrostatic_forces.ipynb", 4)
    edited.cells.append(new_markdown_cell(mine))
    nbformat.write(edited, folder / "16_hydrostatic_forces.ipynb")
    weirs = f"# Weirs\n\n{mine}\n\n## The map\nRead `weir.csv` after [energy](01_kinematics.ipynb)."
    nbformat.write(new_notebook(cells=[new_markdown_cell(weirs)]), folder / "22_weirs.ipynb")
    (folder / "weir.csv").write_text("1,2")
    change(civil, '"02_bernoulli"]', '"02_bernoulli", "22"]')

    first, second = select(civil, 1).files, select(civil, 2).files
    assert "notebooks/weir.csv" in second.keys() - first.keys()
    text = text_in(second["notebooks/16_hydrostatic_forces.ipynb"])
    assert text.endswith("Try jets.") and "**Next,** in week 2" in text
    assert text_in(second["notebooks/22_weirs.ipynb"]).startswith(weirs.replace(mine, "Try jets."))


def test_an_extension_moves_with_a_break_and_is_not_ended_unannounced(civil, run, tmp_path):
    (tmp_path / "class.csv").write_text("login\nzquill\n")
    run(civil, "roster", tmp_path / "class.csv")
    run(civil, "due", "ps01", "2027-01-28 09:00", "--student", "zquill")
    run(civil, "plan", "--break", "2027-01-18")
    assert "zquill: until Thu 04 Feb 2027, 09:00" in run(civil, "due", "ps01")
    change(civil, "2027-02-01", "2027-03-01")
    assert "ends the extension of zquill" in run(civil, "plan")


def test_one_date_in_another_zone_moves_no_other(civil, run):
    run(civil, "due", "ps01", "2027-01-26 17:00", "--timezone", "Asia/Tokyo")
    planned = load_plan(Course.open(civil.root)).assignments
    assert planned["ps01_kinematics"].due == datetime(2027, 1, 26, 8)
    assert planned[STILL].due == datetime(2027, 1, 18, 17)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows does not read TZ")
def test_a_plan_keeps_the_zone_of_the_computer_that_made_it(course, run, monkeypatch):
    course = configured(course, "c.Course.timezone = None")
    monkeypatch.setenv("TZ", "Asia/Tokyo")
    run(course, "plan", "--route", "civil", "--start", "2027-01-11")
    monkeypatch.setenv("TZ", "UTC")
    assert load_plan(Course.open(course.root)).assignments[STILL].due == datetime(2027, 1, 18, 8)


def test_plan_warns_by_line_and_never_replaces_an_edited_file(civil, run):
    change(civil, '"01_kinematics", "02_bernoulli"', '"02_bernoulli", "01_kinematics"')
    change(civil, "[excused]", '[excused]\nnobody = ["ps01"]')
    before = (civil.root / "term.toml").read_text(encoding="utf-8")
    line = 1 + before[: before.index('"02_bernoulli"')].count("\n")
    printed = run(civil, "plan")
    assert f"line {line}: 02_bernoulli comes before 01_kinematics" in printed
    assert "nobody is not on the roster" in printed
    with pytest.raises(CourseError, match="left as it is"):
        run(civil, "plan", "--route", "pipes", "--start", "2027-01-11")
    assert (civil.root / "term.toml").read_text(encoding="utf-8") == before


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        ("--route civil", "Start a plan"),
        ("--route civl --start 2027-01-11", "Did you mean civil"),
        ("--route civil --start 11/01/2027", "as 2027-01-11"),
        ("--route civil --start 2027-01-11 --timezone Mars", "no time zone"),
        ("--route civil --start 2027-01-11 --break 2026-02-15 --timezone UTC", "not in the term"),
    ],
)
def test_a_slip_in_the_command_writes_nothing(course, run, words, complaint):
    settings = (course.root / "nbgrader_config.py").read_bytes()
    with pytest.raises(CourseError, match=complaint):
        run(course, "plan", *words.split())
    assert not (course.root / "term.toml").exists()
    assert (course.root / "nbgrader_config.py").read_bytes() == settings


def test_a_first_plan_keeps_due_dates_even_off_the_route(course, run):
    dates = {"ps01_kinematics": datetime(2027, 6, 1, 9), "ps05_jets": datetime(2027, 1, 27, 12)}
    for name, due in dates.items():
        run(course, "due", name, f"{due} UTC")
    run(course, "plan", "--route", "civil", "--start", "2027-01-11")
    planned = load_plan(course).assignments
    assert {name: planned[name].due for name in dates} == dates and planned["ps05_jets"].week == 3


def test_a_break_moves_later_weeks_and_dates_once(civil, run):
    for _ in range(2):
        run(civil, "plan", "--break", "2027-01-27")
    plan = load_plan(civil)
    assert [week.number for week in plan.weeks[:4]] == [1, 2, None, 3]
    assert plan.assignments[STILL].due == datetime(2027, 1, 18, 17)
    assert plan.assignments["ps01_kinematics"].due == datetime(2027, 2, 1, 17)


def test_a_later_week_adds_to_a_students_folder_and_leaves_their_work(civil, run, tmp_path):
    take(civil, run, 1, tmp_path)
    work = tmp_path / "work"
    page = (work / "term.md").read_text(encoding="utf-8")
    assert f"]({TASK})<br>Due Mon 18 Jan 2027, 17:00 GMT | Not run yet" in page
    notebook = nbformat.read(work / TASK, 4)
    checks = [cell for cell in notebook.cells if cell.source.startswith("check(")]
    checks[0].update(execution_count=3, outputs=[new_output("stream", text="right")])
    checks[1].update(execution_count=5, outputs=[new_output("error")])
    checks[2].update(execution_count=7, outputs=[new_output("stream", text="right")])
    notebook.cells[notebook.cells.index(checks[2]) - 1].execution_count = 8  # changed since
    nbformat.write(notebook, work / TASK)
    with (work / "notebooks/00_start_here.ipynb").open("a") as lesson:
        lesson.write("\n")
    mine = {name: (work / name).read_bytes() for name in (TASK, "notebooks/00_start_here.ipynb")}

    changes = take(civil, run, 2, tmp_path)
    assert changes.added and not changes.beside and not changes.corrected
    assert {name: (work / name).read_bytes() for name in mine} == mine
    assert b"(01_kinematics.ipynb)" in (work / "notebooks/16_hydrostatic_forces.ipynb").read_bytes()
    assert f"| 1 of {len(checks)} pass. To do" in (work / "term.md").read_text(encoding="utf-8")

    change(civil, '    { name = "ps02_bernoulli", due = 2027-01-25 17:00:00, weight = 1 },\n', "")
    shutil.rmtree(work / "exercises" / "ps02_bernoulli")
    take(civil, run, 2, tmp_path)
    assert not (work / "exercises" / "ps02_bernoulli").exists()


def test_an_edited_and_an_added_lesson_go_out_and_survive_an_update(civil, run, tmp_path):
    take(civil, run, 1, tmp_path)
    run(civil, "edit", "16")
    path = civil.root / "notebooks/16_hydrostatic_forces.ipynb"
    lesson = nbformat.read(path, 4)
    lesson.cells.insert(1, new_markdown_cell("Bring boots. ![Our weir](weir.png)"))
    nbformat.write(lesson, path)
    (civil.root / "notebooks/weir.png").write_bytes(b"picture")
    own = new_markdown_cell("# Weirs\n\nYou need [lesson 02](02_bernoulli.ipynb).")
    nbformat.write(new_notebook(cells=[own]), civil.root / "notebooks/weirs.ipynb")
    assert "do not get your lesson weirs" in run(civil, "bundle", tmp_path / "a.zip", "--week", 1)
    change(civil, '"16_hydrostatic_forces"]', '"16_hydrostatic_forces", "weirs"]')
    assert "weirs comes before 02_bernoulli" in run(civil, "plan")
    before = contents(civil.root / "notebooks")
    assert "weirs: left alone" in run(civil, "update")
    assert contents(civil.root / "notebooks") == before and len(all_lessons(civil)) == 23
    changes = take(civil, run, 1, tmp_path)
    assert {path.name for path in changes.added} == {"weirs.ipynb", "weir.png"}
    assert b"Bring boots" in (tmp_path / "work/notebooks" / path.name).read_bytes()


def test_an_exchange_offers_the_open_weeks_even_to_a_running_server(civil, run, tmp_path):
    course = set_options(civil, {"Exchange.root": str(tmp_path / "exchange")})
    run(course, "hub", "--week", 1)
    lab.prepare(work := tmp_path / "work", tmp_path / "exchange")
    assert len(list(work.glob("notebooks/*.ipynb"))) == 2 and (work / TASK).is_file()
    keeper = _Keeper(work, lab.source_for(work), log=None)
    run(course, "hub", "--week", 2)
    keeper.look()
    assert len(list(work.glob("notebooks/*.ipynb"))) == 4
    assert "ps01_kinematics is taken back" in run(course, "hub", "--week", 1)
    assert [path.name for path in (course.exchange / "outbound").iterdir()] == [STILL]


def test_next_year_has_the_edits_and_the_plan_and_nothing_of_a_student(civil, run, tmp_path):
    (tmp_path / "class.csv").write_text("login\nzquill\n")
    run(civil, "roster", tmp_path / "class.csv")
    shutil.copytree(civil.folder("release", STILL), civil.folder("submitted", STILL, "zquill"))
    run(civil, "edit", "15")
    change(civil, "[excused]", '# zquill was ill\n[excused]\nzquill = ["ps01"]  # zquill wrote')
    change(civil, "[[week]]  # 2", "[[week]]  # bring the tank")
    change(civil, "[[week]]  # 3", "[[week]]  # zquill is away")
    configured(civil, "# more time for zquill")
    shutil.rmtree(civil.folder("source", "ps02_bernoulli"))
    (civil.folder("source", STILL) / "gates.csv").write_text("1,2")
    old = set_options(
        civil, {"Exchange.root": str(tmp_path / "old exchange"), "Sandbox.processes": 9}
    )
    before, words = contents(old.root), ["init", str(tmp_path / "next"), "--from", str(old.root)]
    assert "--start" in str(CliRunner().invoke(app, words).exception)
    CliRunner().invoke(app, [*words, "--start", "2027-09-13"], catch_exceptions=False)

    new = Course.open(tmp_path / "next")
    assert contents(old.root) == before and new.secret() != old.secret()
    assert not [
        path for path, data in contents(new.root).items() if b"zquill" in data + bytes(path)
    ]
    assert (new.exchange, new.config.Sandbox.processes) == (new.root / "exchange" / "next", 9)
    dates = {name: each.due for name, each in load_plan(new).assignments.items()}
    assert dates == {STILL: datetime(2027, 9, 20, 16), "ps01_kinematics": datetime(2027, 9, 27, 16)}
    assert "# bring the tank" in load_plan(new).file.text and all_lessons(new)["15_lab_data"].is_own
    assert f"exercises/{STILL}/gates.csv" in select(new, 1).files


@pytest.mark.browser
def test_a_student_opens_on_their_term_and_sees_a_check_pass(civil, run, tmp_path, browser):
    from playwright.sync_api import expect

    run(set_options(civil, {"Exchange.root": str(tmp_path / "exchange")}), "hub", "--week", 1)
    with lab_page(browser, tmp_path, "work", "--exchange", "exchange") as page:
        term = page.locator(".jp-MarkdownViewer")
        expect(term.locator("tr", has_text="Not run yet")).to_contain_text("18 Jan 2027, 17:00")
        term.get_by_role("link", name="Assignment 16").click()
        notebook = opened(page, "Assignment 16")
        master = nbformat.read(civil.folder("source", STILL) / f"{STILL}.ipynb", 4)
        answer = next(c.source for c in master.cells if "BEGIN SOLUTION" in c.source)
        notebook.locator(".cm-content", has_text="NotImplementedError").first.fill(answer)
        run_all(page, notebook)
        expect(notebook.locator(".jp-OutputArea-output").first).to_contain_text("is right")
        menu(page, "File", "Save Notebook")
        wait_until(lambda: b"| 1 of " in (tmp_path / "work" / "term.md").read_bytes())
        page.locator(".lm-TabBar-tab", has_text="term.md").first.click()
        menu(page, "File", "Reload Markdown File from Disk")
        expect(term).to_contain_text("1 of ")
