import os

import pytest
from playwright.sync_api import expect
from traitlets.config import Config

from fluidlib.errors import CourseError
from fluidlib.teaching.jupyter.exchange_folder import publish
from fluidlib.teaching.jupyter.hub import configure
from fluidlib.teaching.release.selection import select
from tests.classroom import local_hub
from tests.classroom.helpers import NOTEBOOK
from tests.classroom.local_hub import OUTSIDER, STUDENTS, TEACHER
from tests.course.jupyterlab import menu, opened, run_all, wait_until
from tests.grading.helpers import NAME

pytestmark = pytest.mark.skipif(os.name != "posix", reason="JupyterHub does not run on Windows")

ONE, TWO = STUDENTS
CODE = {
    ONE: "def pipe_velocity(q, d): return 4 * q / (math.pi * d**2)",
    TWO: "def pipe_velocity(q, d): return q / (math.pi * d**2)",
}
COMMENT = "Good, and say what stays the same."


@pytest.fixture
def hub(new_course, unavailable):
    if reason := local_hub.why_not():
        unavailable(reason)
    with local_hub.running_hub(new_course) as hub:
        yield hub


def press(page, selector):
    """Press a button in one of Formgrader's tables, and return the message of its success."""
    page.locator(selector).click()
    dialog = page.locator("#success-modal, #error-modal")
    expect(dialog).to_be_visible()
    assert dialog.get_attribute("id") == "success-modal", dialog.inner_text()
    message = dialog.inner_text()
    page.reload()
    return message


def solve_and_submit(hub, page, student):
    opened(page, "00")
    menu(page, "Nbgrader", "Assignment List")
    page.locator("#released_assignments_list").get_by_role("button", name="Fetch").click()
    fetched = page.locator("#fetched_assignments_list")
    fetched.get_by_text(NAME).first.click()
    fetched.locator(".list_container .item_name a").click()
    notebook = opened(page, "Sample")
    notebook.locator(".cm-content", has_text="def pipe_velocity(").fill(CODE[student])
    notebook.locator(".jp-MarkdownOutput", has_text="YOUR ANSWER HERE").dblclick()
    notebook.locator(".cm-content", has_text="YOUR ANSWER HERE").fill(f"Words of {student}.")
    run_all(page, notebook)
    verdict = "is right" if student == ONE else "used as a radius"
    expect(notebook.locator(".jp-OutputArea-output").first).to_contain_text(verdict)
    menu(page, "File", "Save Notebook")
    work = hub.home(student) / "fluidlib-work" / "exercises" / NAME / NOTEBOOK
    wait_until(lambda: work.is_file() and b"Words of" in work.read_bytes())
    menu(page, "Nbgrader", "Assignment List")
    fetched.get_by_role("button", name="Submit").click()
    expect(page.locator("#submitted_assignments_list")).to_contain_text(NAME)


def plant_bad_submissions(hub):
    """TWO's own submission gains a link to the reference, and TWO hands in under ONE's name."""
    (inbound,) = hub.folder.glob("exchange/*/inbound")
    (own,) = inbound.glob(f"{TWO}+*")
    reference = hub.course.folder("source", NAME) / "reference.py"
    assert hub.succeeds(TWO, "ln", "-s", reference, own / "notes.txt")
    assert hub.succeeds(TWO, "cp", "-r", own, inbound / f"{ONE}+{NAME}+2099-01-01 00:00:00 UTC+x")


def mark_written_answer(hub, page):
    with hub.course.gradebook() as gradebook:
        submission = gradebook.find_submission_notebook(NAME, NAME, ONE).id
    page.goto(f"{hub.address}/user/{TEACHER}/formgrader/submissions/{submission}/")
    expect(page.locator("body")).to_contain_text(f"Words of {ONE}.")
    page.wait_for_function("window.formgrader?.grades?.loaded && formgrader.comments?.loaded")
    for field, text in (("input#why", "2.5"), ("#why-comment", COMMENT)):
        with page.expect_response(lambda response: response.request.method == "PUT"):
            page.fill(field, text)
            page.locator(field).blur()


def read_feedback(page):
    submitted = page.locator("#submitted_assignments_list")
    submitted.get_by_role("button", name="Fetch Feedback").click()
    submitted.get_by_text("view feedback").click()
    page.locator(".jp-DirListing-item", has_text=f"{NAME}.html").dblclick()
    body = page.frame_locator(".jp-HTMLViewer iframe").locator("body")
    expect(body).to_contain_text("Feedback on")
    return body.inner_text()


@pytest.mark.browser
def test_a_class_runs_on_a_real_hub_and_students_see_only_their_own(hub, browser):
    teacher = hub.log_in(browser, TEACHER)
    press(teacher, "td.release a")
    assignments = teacher.url
    pages = {student: hub.log_in(browser, student) for student in STUDENTS}
    for student, page in pages.items():
        solve_and_submit(hub, page, student)
    plant_bad_submissions(hub)

    assert "not its named student's own" in press(teacher, "td.collect a")
    assert not (hub.course.folder("submitted", NAME, TWO) / "notes.txt").exists()
    teacher.click("td.num-submissions a")
    for student in STUDENTS:
        press(teacher, f"tr:has-text('{student}') td.autograde a")
    mark_written_answer(hub, teacher)
    teacher.goto(assignments)
    press(teacher, "td.generate-feedback a")
    press(teacher, "td.release-feedback a")

    one, two = (read_feedback(pages[student]) for student in STUDENTS)
    assert "4.5 / 10" in one and COMMENT in one and TWO not in one
    assert "0 / 10" in two and "used as a radius" in two and ONE not in two

    source, exchange = hub.course.folder("source", NAME), hub.folder / "exchange" / "fluids101"
    solutions = [source / "reference.py", source / NOTEBOOK, hub.course.root / "gradebook.db"]
    assert hub.succeeds(TEACHER, "cat", *solutions)
    for student, other in (STUDENTS, STUDENTS[::-1]):
        theirs = [path for path in hub.home(other).rglob(f"{NAME}.*") if path.is_file()]
        assert len(theirs) >= 3 and hub.succeeds(other, "cat", *theirs)  # work, receipt, feedback
        for path in [*solutions, *theirs, hub.course.folder("submitted", NAME, other) / NOTEBOOK]:
            assert not hub.succeeds(student, "cat", path), path
        assert any(path.is_socket() for path in (hub.home(other) / ".jupyter-run").iterdir())
        assert not hub.succeeds(student, "ls", hub.home(other) / ".jupyter-run")
        # What is in the exchange has an unguessable name, in folders that cannot be listed.
        assert hub.succeeds(student, "ls", exchange / "outbound")
        assert not hub.succeeds(student, "ls", exchange / "inbound")
        assert not hub.succeeds(student, "ls", exchange / "feedback")
        assert not hub.succeeds(student, "mv", exchange, exchange.with_name("moved"))
        page = pages[student]
        assert page.goto(f"{hub.address}/user/{other}/lab").status == 403
        assert page.goto(f"{hub.address}/user/{TEACHER}/formgrader").status == 403
        assert page.goto(f"{hub.address}/user/{student}/formgrader").status == 404
    expect(hub.log_in(browser, OUTSIDER).locator(".login_error")).to_be_visible()


@pytest.mark.browser
def test_a_student_on_a_real_hub_gets_the_open_weeks_and_hands_in(course, unavailable, browser):
    if reason := local_hub.why_not():
        unavailable(reason)
    weeks = f'[[week]]\nlessons = [0]\nassignments = [{{ name = "{NAME}", due = 2027-01-18 }}]'
    plan = f"start = 2027-01-11\n{weeks}\n"
    (course.root / "term.toml").write_text(plan, encoding="utf-8")
    with local_hub.running_hub(course) as hub:
        page, work = hub.log_in(browser, ONE), hub.home(ONE) / "fluidlib-work"
        expect(page.locator(".jp-MarkdownViewer")).to_contain_text("18 Jan 2027")
        assert [path.stem for path in work.glob("notebooks/*.ipynb")] == ["00_start_here"]
        (hub.course.root / "term.toml").write_text(f"{plan}[[week]]\nlessons = [16]\n")
        publish(hub.course, select(hub.course, 2))
        menu(page, "Nbgrader", "Assignment List")
        page.locator("#fetched_assignments_list").get_by_role("button", name="Submit").click()
        expect(page.locator("#submitted_assignments_list")).to_contain_text(NAME)
        wait_until((work / "notebooks" / "16_hydrostatic_forces.ipynb").is_file)


def test_hub_will_not_start_while_students_could_read_the_course(tmp_path):
    with pytest.raises(SystemExit, match="students could read /"):
        configure(Config(), course="/", course_id="x", instructor="x", exchange=str(tmp_path / "x"))
    assert not (tmp_path / "x").exists()


def test_exchange_inside_the_course_is_refused(course, run, tmp_path):
    with pytest.raises(CourseError, match="outside the course folder"):
        run(course, "hub", "--exchange", course.root / "exchange", "--output", tmp_path / "hub.py")
