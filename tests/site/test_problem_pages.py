"""The site's problems, answered on a phone with no server."""

import re

import pytest
from playwright.sync_api import expect

from fluidlib.teaching.release.new_course import create_course
from fluidlib.teaching.release.selection import select
from fluidlib.teaching.release.site import folder, generator, library, pages
from tests import axe
from tests.grading.helpers import write_solutions
from tests.release import own_problems

PLAN = """start = 2027-01-11
[[week]]
lessons = ["01_kinematics", "04_meters"]
[[week]]
lessons = ["12_siphon"]
"""


@pytest.fixture(scope="module")
def selection(tmp_path_factory):
    root = tmp_path_factory.mktemp("problems")
    course = create_course(root / "course", write_solutions(root / "solutions"))
    (course.root / "term.toml").write_text(PLAN, encoding="utf-8")
    own_problems.add(course)
    own_problems.add(course, name="12_siphon.py")
    own_problems.add(course, own_problems.SOURCE.replace("A bucket", "Unseen"), "private/01.py")
    return select(course, week=1)


@pytest.fixture(scope="module")
def site(selection, tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(library, "modules", list)
        folder.put(
            generator.generate(pages.gather(selection)), root := tmp_path_factory.mktemp("s")
        )
    return root


@pytest.fixture
def page(browser):
    page = browser.new_page(viewport={"width": 320, "height": 640}, offline=True, has_touch=True)
    page.on("pageerror", lambda error: pytest.fail(str(error)))
    yield page
    page.close()


def test_students_get_the_open_weeks_problems_and_no_private_one(selection, site):
    assert [name for name in selection.files if "problems" in name] == [
        "notebooks/problems/04_meters.py"
    ]
    assert {path.stem for path in site.glob("problems/*")} == {"01_kinematics", "04_meters"}
    assert not [path for path in site.rglob("*.*") if b"Unseen" in path.read_bytes()]


@pytest.mark.browser
def test_a_lecturers_problem_is_marked_and_changing_units_loses_nothing(site, page):
    page.goto((site / "notebooks/04_meters.html").as_uri())
    page.get_by_role("link", name="problems here").first.tap()
    page.get_by_label("Units").wait_for()
    problem = page.locator("[data-name=bucket]")
    box, verdict = problem.get_by_label("Answer to (a)"), problem.get_by_role("status")
    first = problem.locator(".variant p").first.inner_text()
    flow = own_problems.litres_a_second(first)
    assert "<script>" in first
    for typed, words in {
        f"{flow / 500}": "Twice ~{it}.",
        f"-{flow / 1000}": "the sign is not",
        f"{flow}": "decimal point",
        f"{flow * 1.02}e-3": "Close",
        f"{flow / 1000} L/s": "Not read",
        "1/2": "Not read",
        "": "Not read",
        f"{flow / 1000:.7f}".replace(".", ","): "Right",
        f"{flow * 1.008} × 10⁻³ m3/s": "Right",
    }.items():
        box.fill(typed)
        box.press("Enter")
        expect(verdict.first).to_contain_text(words, timeout=5000)
    for option, words in {"<i>Never": "It <is>.", "Yes & no": "Right"}.items():
        problem.get_by_text(option, exact=True).tap()
        problem.get_by_role("button", name="Check").last.tap()
        expect(verdict.last).to_contain_text(words, timeout=5000)

    page.get_by_label("Units").select_option("us")
    assert " gal in " in problem.inner_text()
    page.get_by_label("Units").select_option("si")
    assert first in problem.inner_text() and box.input_value() == typed
    problem.get_by_role("button", name="New numbers").tap()
    assert first not in problem.inner_text() and not box.input_value()
    page.get_by_label("Units").select_option("us")
    page.reload()
    assert re.search(r"\d gal in ", problem.inner_text())


@pytest.mark.browser
@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_a_page_of_problems_fits_a_phone_and_meets_wcag(site, page, scheme, unavailable):
    if not axe.SCRIPT.is_file():
        unavailable(axe.MISSING)
    page.emulate_media(color_scheme=scheme)
    page.goto((site / "problems/01_kinematics.html").as_uri())
    assert not axe.violations(page)
    assert page.evaluate("document.documentElement.scrollWidth") == 320
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 100)")
