"""From lesson to feedback in real JupyterLab, with stock nbgrader on the instructor's side."""

import subprocess
import sys

import pytest
from playwright.sync_api import expect

from fluidlib.teaching.release.new_course import create_course
from tests.course.content import FIGURE, descriptions
from tests.course.jupyterlab import lab_page, menu, opened, run_all, wait_until

pytestmark = pytest.mark.browser

NAME = "ps01_kinematics"
ANSWERS = {
    "pipe_velocity": "def pipe_velocity(q, d): return q / (math.pi * d**2)",
    "outlet_reynolds": "def outlet_reynolds(v, d1, d2, rho, mu): return rho * v * d1**2 / d2 / mu",
}


def test_a_lesson_shows_unrun_then_runs_slides_and_saves_clean(browser, tmp_path):
    lesson = tmp_path / "work/notebooks/01_kinematics.ipynb"
    with lab_page(browser, tmp_path, "work") as page:
        notebook = opened(page, "00")
        page.locator(".lm-MenuBar-itemLabel").get_by_text("Nbgrader").click()
        expect(page.locator(".lm-Menu-itemLabel:visible")).to_have_text(["Assignment List"])
        page.keyboard.press("Escape")

        notebook.locator("a[href*='01_kinematics.ipynb']").first.click()
        notebook = opened(page, "01")
        handed_out = lesson.read_text(encoding="utf-8")
        described = descriptions(lesson)
        stills = notebook.locator(f".jp-OutputArea-output:not(.jp-mod-trusted) {FIGURE}")
        expect(stills).to_have_count(handed_out.count("data:image/webp"))
        assert stills.evaluate_all("all => all.map(image => image.alt)") == described
        assert stills.first.evaluate("image => image.naturalWidth") == 1440

        run_all(page, notebook)
        pictures = notebook.locator("img.widget-image")
        expect(pictures).to_have_count(handed_out.count("<Explorer>"))
        opened(page, "01")
        for description in described:
            expect(notebook.get_by_alt_text(description, exact=True)).to_be_visible()
        before = pictures.first.screenshot()
        notebook.locator(".noUi-handle").first.press("PageUp")
        wait_until(lambda: pictures.first.screenshot() != before)

        written = lesson.stat().st_mtime_ns
        menu(page, "File", "Save Notebook")
        wait_until(lambda: lesson.stat().st_mtime_ns != written)
        expect(page.locator(".lm-TabBar-tab.jp-mod-current.jp-mod-dirty")).to_have_count(0)
    saved = lesson.read_text(encoding="utf-8")
    assert "widget-view" not in saved
    assert len(descriptions(lesson)) == len(described)


def test_a_student_fetches_submits_and_reads_feedback_naming_the_mistake(browser, tmp_path):
    course = create_course(tmp_path / "hydraulics", only=[NAME])

    def nbgrader(*steps):
        for step in steps:
            subprocess.run(
                [sys.executable, "-m", "nbgrader", step, NAME], cwd=course.root, check=True
            )

    nbgrader("release_assignment")
    with lab_page(browser, tmp_path, "work", "--exchange", course.root / "exchange") as page:
        notebook = opened(page, "00")
        menu(page, "Nbgrader", "Assignment List")
        page.locator("#released_assignments_list").get_by_role("button", name="Fetch").click()
        fetched = page.locator("#fetched_assignments_list")
        fetched.get_by_text(NAME).first.click()
        fetched.locator(".list_container .item_name a").click()
        notebook = opened(page, "Assignment 01")
        for name, answer in ANSWERS.items():
            notebook.locator(".cm-content", has_text=f"def {name}(").fill(answer)
        run_all(page, notebook)
        # The mistake in pipe_velocity is the diameter in place of the radius.
        expect(notebook.locator(".jp-OutputArea-output").first).to_contain_text("radius")
        menu(page, "File", "Save Notebook")
        mine = tmp_path / f"work/exercises/{NAME}/{NAME}.ipynb"
        wait_until(lambda: mine.is_file() and b"(v, d1, d2" in mine.read_bytes())

        menu(page, "Nbgrader", "Assignment List")
        fetched.get_by_role("button", name="Submit").click()
        submitted = page.locator("#submitted_assignments_list")
        expect(submitted).to_contain_text(NAME)
        nbgrader("collect", "autograde", "generate_feedback", "release_feedback")
        submitted.get_by_role("button", name="Fetch Feedback").click()
        expect(submitted).to_contain_text("view feedback")
        (feedback,) = mine.parent.glob("feedback/*/*.html")
        page.goto(feedback.as_uri())
        expect(page.locator("body")).to_contain_text("radius")
        expect(page.locator("body")).to_contain_text("lesson 01")

    with course.gradebook() as gradebook:
        (submission,) = gradebook.assignment_submissions(NAME)
        earned = {
            grade.name: grade.score for grade in submission.notebooks[0].grades if grade.score
        }
    assert earned == {"outlet_reynolds_check": 3}
