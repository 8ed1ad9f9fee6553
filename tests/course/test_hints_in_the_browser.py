"""A student is shown the faulty line in real JupyterLab, and again in the feedback."""

import shutil
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from fluidlib.teaching.release.new_course import create_course
from tests.course.jupyterlab import lab_page, menu, opened, run_all, wait_until

pytestmark = pytest.mark.browser

NAME = "ps03_energy_equation"
# The blank first line counts, although IPython takes it off.
WHICH_WAY = """
def which_way(p1, z1, v1, p2, z2, v2, density):
    def head(p, z, v):
        return p / (density * G) + z + v**2 / 2 * G
    fall = head(p1, z1, v1) - head(p2, z2, v2)
    return (1 if fall > 0 else -1), abs(fall)
"""
PUMP = """\
def pump_shaft_power(flow, lift, head_loss, efficiency, density):
    head = lift + lift
    return density * G * flow * head / efficiency
"""


def test_a_slip_is_shown_and_mended_and_another_is_found_in_the_feedback(browser, tmp_path):
    mine = tmp_path / f"work/exercises/{NAME}/{NAME}.ipynb"
    with lab_page(browser, tmp_path, "work") as page:
        opened(page, "00").locator(f"a[href*='{NAME}.ipynb']").first.click()
        notebook = opened(page, "Assignment 03")
        pump, which_way = (
            notebook.locator(".cm-content", has_text=f"def {name}(")
            for name in ("pump_shaft_power", "which_way")
        )
        outputs = notebook.locator(".jp-OutputArea-output")
        pump.fill(PUMP.replace("+ lift", "+ head_loss"))
        which_way.fill(WHICH_WAY)
        run_all(page, notebook)
        expect(outputs.nth(1)).to_contain_text(
            "Line 4, `return p / (density * G) + z + v**2 / 2 * G`: "
            "Python reads left to right, so this multiplies by `G`."
        )
        which_way.fill(
            WHICH_WAY.replace("    return (1", "    while z1:\n        z2 += 1\n    return (1")
        )
        run_all(page, notebook)
        expect(outputs.nth(1)).to_contain_text("Nothing in the loop changes `z1`.", timeout=30_000)
        which_way.fill(WHICH_WAY.replace("2 * G", "(2 * G)"))
        run_all(page, notebook)
        expect(outputs.nth(1)).to_contain_text("which_way is right")
        pump.fill(PUMP)
        menu(page, "File", "Save Notebook")
        wait_until(lambda: b"lift + lift" in mine.read_bytes())

    course = create_course(tmp_path / "hydraulics", only=[NAME])
    (course.root / "submitted/ada" / NAME).mkdir(parents=True)
    shutil.copy(mine, course.root / "submitted/ada" / NAME)
    subprocess.run([sys.executable, "-m", "fluidlib", "grade", NAME], cwd=course.root, check=True)
    page = browser.new_page()
    page.goto((course.root / "feedback/ada" / NAME / f"{NAME}.html").as_uri())
    text = page.locator("body").inner_text().replace("`", "")
    page.close()
    assert "Line 2, head = lift + lift" in text
    with course.gradebook() as gradebook:
        assert gradebook.find_submission(NAME, "ada").score == 4
