"""The stock course as a site, and the pages that grading writes, as a reader meets them."""

from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup

from fluidlib.teaching.cli import grade_class
from fluidlib.teaching.cli.simulated_class import Simulator
from fluidlib.teaching.release.new_course import create_course
from fluidlib.teaching.returns.report import write_report
from tests import axe
from tests.course.content import (
    ASSIGNMENTS,
    LESSONS,
    blank_path,
    lesson_path,
    solution_lines,
    sources,
)
from tests.grading.helpers import command

PHONE, DESKTOP = {"width": 320, "height": 640}, {"width": 1400, "height": 900}
LOOKS = [(PHONE, "dark"), (DESKTOP, "light")]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    command("fluidlib", "site", "the café site", cwd=folder)
    return folder / "the café site"


@pytest.fixture(scope="module")
def soups(site):
    return {path: BeautifulSoup(path.read_bytes(), "html.parser") for path in site.rglob("*.html")}


@pytest.fixture
def page(browser):
    page = browser.new_page(viewport=PHONE, offline=True)
    yield page
    page.close()


@pytest.fixture
def violations(unavailable):
    if not axe.SCRIPT.is_file():
        unavailable(axe.MISSING)
    return axe.violations


def test_each_notebook_has_a_page_with_all_its_pictures_fold_outs_and_formulas(site, soups):
    for path in [*map(lesson_path, LESSONS), *map(blank_path, ASSIGNMENTS)]:
        place = path.relative_to(lesson_path(LESSONS[0]).parents[1]).with_suffix(".html")
        assert soups[site / "index.html"].article.find("a", href=place.as_posix())
        article, saved = soups[site / place].article, path.read_text(encoding="utf-8")
        assert len(article.select("img")) == saved.count("<img ") + saved.count("](attachment:")
        assert not [image for image in article.select("img") if "no description" in image["alt"]]
        assert len(article.select("details > summary")) == saved.count("<summary>")
        assert (
            len(article.select(".formula > math"))
            == "".join(sources(path, "markdown")).count("$$") / 2
        )
        assert not [math for math in article.select("math") if "\\" in math.text], place


def test_every_link_resolves_and_nothing_is_fetched_from_elsewhere(soups):
    ids = {path: {tag["id"] for tag in soup.select("[id]")} for path, soup in soups.items()}
    for path, soup in soups.items():
        for tag in soup.select("[href], [src]"):
            address = urlsplit(tag.get("href", tag.get("src")))
            if address.scheme or address.netloc:
                assert tag.name == "a", (path.name, tag)
                continue
            target = (path.parent / unquote(address.path)).resolve() if address.path else path
            assert target.is_file(), (path.name, tag)
            assert not address.fragment or unquote(address.fragment) in ids[target], (
                path.name,
                tag,
            )


def test_no_solution_is_on_the_site(site, soups):
    for name in ASSIGNMENTS:
        text = soups[site / "exercises" / name / f"{name}.html"].article.text
        assert "NotImplementedError" in text
        assert not [line for line in solution_lines(name) if line in text]
    assert not [path for path in site.rglob("*") if path.suffix in (".py", ".ipynb")]


def test_the_reference_has_signatures_and_examples(site, soups):
    entry = soups[site / "library/fluidlib.pipes.html"].find(id="head_loss").text
    assert "minor_loss=0.0" in entry and ">>> round(head_loss(" in entry
    assert soups[site / "library/fluidlib.networks.html"].find(id="networkadd_pipe")
    assert "G = 9.81" in soups[site / "library/fluidlib.constants.html"].text


@pytest.mark.browser
def test_search_and_a_fold_out_work_by_keyboard_on_a_phone_with_no_network(site, page):
    page.goto((site / "index.html").as_uri())
    box = page.get_by_role("textbox", name="Search")
    page.keyboard.press("Tab")
    box.focus()
    page.wait_for_function("document.activeElement.getBoundingClientRect().left >= 0")
    box.fill("Joukowsky")
    box.press("Enter")
    page.locator("#search-results a[href*='notebooks/14_water_hammer']").first.press("Enter")
    page.wait_for_url("**/14_water_hammer.html*")
    answer = page.locator("details:not([open]) > p").first.element_handle()
    assert not answer.is_visible()
    page.locator("details:not([open]):has(> p) > summary").first.press("Space")
    assert answer.is_visible()


@pytest.mark.browser
def test_every_page_fits_a_phone_and_meets_wcag(site, page, violations):
    found = []
    for path in sorted(site.rglob("*.html")):
        page.goto(path.as_uri())
        found += violations(page, contrast=False)
        if page.evaluate("document.documentElement.scrollWidth") > PHONE["width"]:
            found.append(f"{path.name} scrolls sideways")
    assert not found, "\n".join(found)


@pytest.mark.browser
@pytest.mark.parametrize(("size", "scheme"), LOOKS)
def test_the_sites_colours_meet_wcag(site, page, violations, size, scheme):
    # Colours come from the style sheets alone, so a page of each kind stands for the rest.
    page.set_viewport_size(size)
    page.emulate_media(color_scheme=scheme)
    found = []
    for name in ("index", "notebooks/12_siphon", "docs/library", "library/fluidlib.pipes"):
        page.goto((site / f"{name}.html").as_uri())
        found += violations(page)
    page.goto((site / "search.html").as_uri() + "?q=Joukowsky")
    page.get_by_text("Search finished").wait_for()
    found += violations(page)
    assert not found, "\n".join(found)


@pytest.mark.browser
def test_feedback_and_the_report_meet_wcag(tmp_path, page, violations):
    name = "ps12_siphon"  # it has sketches
    course = create_course(tmp_path / "course", only=[name])
    simulator = Simulator(course.folder("source", name), course.folder("release", name))
    for student, skill in (("ann", 1.0), ("bo", 0.5), ("cy", 0.1)):
        (folder := course.folder("submitted", name, student)).mkdir(parents=True)
        for file, content in simulator.hand_in(simulator.work(skill), None).items():
            (folder / file).write_bytes(content)
    grade_class.grade(course, name)
    found = []
    for path in (
        course.folder("feedback", name, "bo") / f"{name}.html",
        write_report(course, name),
    ):
        for size, scheme in LOOKS:
            page.set_viewport_size(size)
            page.emulate_media(color_scheme=scheme)
            page.goto(path.as_uri())
            found += violations(page)
    assert not found, "\n".join(found)

    page.set_content("<img src='data:,'>")
    assert "image-alt" in "".join(violations(page)), "axe should notice a real fault"
