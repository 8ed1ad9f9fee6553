"""A student works a lesson's problems in real JupyterLab."""

import re

import pytest
from playwright.sync_api import expect

from tests.course.jupyterlab import lab_page, opened, run_all

pytestmark = pytest.mark.browser


def oil_flow(question):
    """Worked from the words alone: the specific gravity, and two thirds of U h b in L/s."""
    sg, gap, width = map(float, re.findall(r"[\d.]*\d", question)[:3])
    return sg, 2 / 3 * float(re.search(r"U = ([\d.]+)", question)[1]) * gap * width


def test_problems_show_unrun_then_mark_follow_through_and_keep_answers(
    browser, tmp_path, monkeypatch
):
    monkeypatch.delenv("IPYTHONDIR", raising=False)
    with lab_page(browser, tmp_path, "work") as page:
        opened(page, "00").locator("a[href*='01_kinematics.ipynb']").first.click()
        notebook = opened(page, "01")
        drill = notebook.locator(".jp-CodeCell", has_text="drills.practice(")
        expect(drill).to_contain_text("Run the cell to type")
        sketch = drill.get_by_alt_text("Two level plates")

        run_all(page, notebook)
        drill.get_by_label("Problem").select_option(index=4)
        question = drill.locator("p", has_text="Drill: A velocity profile")
        first = question.inner_text()
        expect(sketch).to_be_visible()

        def box(letter):
            return drill.get_by_label(f"Answer ({letter}), with its unit")

        def answer(letter, text, verdict):
            box(letter).fill(text)
            box(letter).press("Enter")
            expect(drill.get_by_role("alert").nth("ab".index(letter))).to_contain_text(verdict)

        sg, flow = oil_flow(first)
        answer("a", "open('typed', 'w')", "Not read")
        answer("a", f"{flow:.4g} kg", "Wrong kind of unit")
        answer("a", f"{1.5 * flow:.4g} L/s", "the greatest velocity")
        answer("b", f"{1.5 * flow * sg:.4g} kg/s", "follows from your (a)")
        answer("a", f"{60 * flow:.4g} L/min", "Right")
        assert not list(tmp_path.rglob("typed"))

        box("c").fill("not yet entered")
        drill.get_by_label("Units").focus()
        drill.get_by_label("Units").select_option(label="US customary")
        expect(question).to_contain_text(" ft")
        drill.get_by_label("Units").select_option(label="SI")
        expect(question).to_have_text(first)
        expect(box("c")).to_have_value("not yet entered")
        expect(drill.get_by_role("alert").first).to_contain_text("Right")

        drill.get_by_role("button", name="New numbers").click()
        expect(question).not_to_have_text(first)
        expect(box("a")).to_have_value("")
        box("a").fill(f"{oil_flow(question.inner_text())[1]:.4g} L/s")
        drill.get_by_role("button", name="Check").first.click()
        expect(drill.get_by_role("alert").first).to_contain_text("Right")

        step = drill.locator("li").first
        expect(step).to_be_hidden()
        drill.locator("summary").first.click()
        expect(step).to_be_visible()

        drill.get_by_label("Problem").select_option(index=1)
        right = re.search(
            r"([A-D])\. Only the local", drill.locator("p", has_text="Only the local").inner_text()
        )
        drill.get_by_label("Answer (b)").select_option(label=right[1])
        expect(drill.get_by_role("alert")).to_contain_text("Right")
