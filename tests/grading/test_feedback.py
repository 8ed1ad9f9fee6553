import base64
import json
import re
import subprocess
import sys
import time

import pytest
from nbformat.v4 import new_markdown_cell, new_raw_cell

from fluidlib.teaching.cli import grade_class
from fluidlib.teaching.course import markup
from fluidlib.teaching.course.records import read_record
from tests import axe
from tests.grading.helpers import AS_RADIUS, NAME, PIXEL, Work, command, configured, page

SCRIPT = (
    '<script>window.ran=1</script><img src=x onerror="window.ran=1"><svg onload="window.ran=1">'
)


def test_feedback_leads_with_marks_and_mistakes_and_shows_no_answer(course):
    Work(course, pipe_velocity=AS_RADIUS).hand_in("ada")
    grade_class.grade(course, NAME)
    summary, work = page(course, "ada").split('<div id="work">')
    for told in ("5 / 10", "used as a radius", "See lesson 01: Continuity", "Not yet marked"):
        assert told in summary
    assert "<mfrac>" in work
    assert not re.search(r"(src|href)=\"(?!#|data:)", summary + work)

    flow, diameter = map(float, re.search(r"flow=([\d.]+), diameter=([\d.]+)", work).groups())
    velocity = flow / (0.7853981633974483 * diameter**2)
    assert f"{velocity / 4:.7g}" in work
    for withheld in (f"{velocity:.7g}", "expected", "Continuity demands", "only in the reference"):
        assert withheld not in summary + work


def test_a_students_markdown_keeps_its_meaning():
    plain = "Since $A_1 V_1 = A_2 V_2$, it is *faster*."
    assert markup.harmless(plain) == plain
    typed = "If $a<b$ then `x<y`.\n\n![sketch](attachment:my%20sketch.png) [a](https://example.org)"
    pictures = markup.attached_pictures({"my sketch.png": {"image/png": PIXEL}})
    shown = markup.to_html(markup.harmless(typed, pictures))
    for part in ("<mo>&lt;</mo>", "<code>x&lt;y</code>", PIXEL, 'href="https://example.org"'):
        assert part in shown


@pytest.mark.parametrize("latex", [r"\frac{1}{", r"\def\a{\a\a}\a", "x" * 3000])
def test_a_formula_that_cannot_be_set_is_shown_as_typed(latex):
    assert f"<code>{latex}</code>" in markup.to_html(f"${latex}$")


@pytest.fixture
def formgrader(course, tmp_path, monkeypatch):
    """The address of a Jupyter server started in the course folder."""
    for variable in ("JUPYTER_RUNTIME_DIR", "JUPYTER_CONFIG_DIR"):
        monkeypatch.setenv(variable, str(tmp_path))
    options = ["--ip=127.0.0.1", "--port=0", "--allow-root", "--IdentityProvider.token=test"]
    with subprocess.Popen(
        [sys.executable, "-m", "jupyter_server", *options], cwd=course.root
    ) as server:
        try:
            while not (found := [f for f in tmp_path.glob("jpserver-*.json") if f.stat().st_size]):
                assert server.poll() is None
                time.sleep(0.1)
            yield f"http://127.0.0.1:{json.loads(found[0].read_bytes())['port']}/formgrader"
        finally:
            server.kill()


@pytest.mark.browser
def test_a_students_scripts_run_in_neither_formgrader_nor_feedback(course, formgrader, browser):
    links = "[a](javascript:window.ran=1) <a href='javascript:window.ran=1'>b</a>"
    work = Work(course, why=f"My reason. {SCRIPT} {links} $\\text{{{SCRIPT}}}$")
    work["pipe_velocity"].source = f"def pipe_velocity(flow, diameter): raise OSError({SCRIPT!r})"
    work.add(f"```\n</code></pre>{SCRIPT}\n```\n\n{SCRIPT}", new_cell=new_markdown_cell)
    work.add(f'<div class="tex2jax_ignore mathjax_ignore">{SCRIPT}', new_cell=new_markdown_cell)
    work.add(SCRIPT, new_cell=new_raw_cell).add(f"%%html\n{SCRIPT}").add(f"print({SCRIPT!r})")
    work.add("%%javascript\nwindow.ran = 1").add(f"raise type({SCRIPT!r}, (OSError,), {{}})()")
    work.add(f"#{SCRIPT}\nimport os; os._exit(0)")
    kinds = ["image/png", "image/svg+xml", "text/markdown", "text/latex", "text/plain"]
    work.add(f"display(dict.fromkeys({kinds}, '\">' + {SCRIPT!r}), raw=True)")
    work.files = {"<img src=x onerror=window.ran=1>.ipynb": work.content()}
    work.hand_in("ada", "2030-01-01 00:00:00 UTC")

    # With the page's own policy off, so that it is the cleaning which is tested.
    login = {"Authorization": "token test"}
    tab = browser.new_context(bypass_csp=True, extra_http_headers=login).new_page()
    tab.set_default_timeout(90_000)
    tab.route(re.compile(r"^https?://(?!127\.0\.0\.1)"), lambda route: route.abort())
    tab.goto(f"{formgrader}/manage_submissions/{NAME}")
    tab.click("td.autograde a")
    tab.wait_for_selector("#success-modal")
    assert grade_class.grade(course, NAME).scores == {"ada": 5}
    with course.gradebook() as gradebook:
        submission = gradebook.find_submission_notebook(NAME, NAME, "ada").id
    feedback = course.folder("feedback", NAME, "ada") / f"{NAME}.html"
    for address in (f"{formgrader}/submissions/{submission}/", feedback.as_uri()):
        tab.goto(address)
        assert "My reason." in tab.inner_text("body")
        assert "OSError: <script>" in tab.inner_text("body")
        assert tab.locator("[onerror], svg[onload], a[href*='window.ran']").count() == 0
        assert tab.evaluate("window.ran") is None


SLIP = "# mine\n\ndef pipe_velocity(flow, diameter):\n    return flow / diameter**2 * QUARTER_PI"


def slip_found(course, student="ada"):
    found = read_record(course, NAME, student).exercises["pipe_velocity"]
    return found.score, found.line, found.quoted


@pytest.mark.parametrize("isolation", ["auto", "off"])
def test_feedback_quotes_the_faulty_line(course, isolation):
    course = configured(course, f"c.Sandbox.isolation = {isolation!r}")
    Work(course, pipe_velocity="\n" + SLIP).hand_in("ada")
    Work(course, pipe_velocity=SLIP).add("del pipe_velocity", before=None).hand_in("bo")
    grade_class.grade(course, NAME)
    line = "return flow / diameter**2 * QUARTER_PI"
    assert (slip_found(course), slip_found(course, "bo")) == ((0, 5, line), (0, 4, line))
    assert f"<code>{line}</code>" in page(course, "ada").split('<div id="work">')[0]
    ada, bo = (read_record(course, NAME, s).exercises["pipe_velocity"] for s in ("ada", "bo"))
    assert ada.fingerprint == bo.fingerprint is not None and bo.source == SLIP


@pytest.mark.parametrize("route", ["fluidlib", "nbgrader"])
def test_diagnosis_waits_until_feedback_is_wanted(course, route):
    Work(course, pipe_velocity=SLIP).hand_in("ada")
    assert grade_class.grade(course, NAME, feedback=False).scores == {"ada": 5}
    assert slip_found(course) == (0, None, None)
    if route == "nbgrader":
        command("nbgrader", "generate_feedback", NAME, cwd=course.root)
    else:
        assert grade_class.grade(course, NAME).unchanged == ["ada"]
    assert slip_found(course)[:2] == (0, 4) and "ine 4" in page(course, "ada")
    assert grade_class.grade(course, NAME).pages == 0


@pytest.mark.parametrize(
    "does", ["__import__('os')._exit(1)", "{'hint': '<b>', 'finding': 'right'}"]
)
def test_a_diagnosis_that_dies_or_lies_changes_no_mark(course, does):
    spoil = f"from fluidlib.teaching.running import guest\nguest.examine = lambda *_: {does}"
    Work(course, pipe_velocity=SLIP).add(spoil).hand_in("ada")
    summary = grade_class.grade(course, NAME)
    assert (summary.scores, summary.attention) == ({"ada": 5}, {})
    assert read_record(course, NAME, "ada").exercises["pipe_velocity"].finding != "right"
    assert "<b>" not in page(course, "ada")


@pytest.fixture
def rich_page(course):
    """A page with every part: a slip, a doubt, a comment, figures and a photograph."""
    needs = "import no_such_package as p\ndef smooth_factor(reynolds):\n    return p.f(reynolds)"
    work = Work(course, pipe_velocity=SLIP, smooth_factor=needs, why="See <img src='a.png'>")
    work.add("print(").add("import matplotlib.pyplot as plt\nplt.plot([1, 2]);")
    work.add(
        "from fluidlib.figures.picture import Picture\npicture = Picture(1)\npicture.axes()\n"
        "picture.description = 'Two bare axes.'\npicture"
    )
    work.files = {"mine.ipynb": work.content(), "a.png": base64.b64decode(PIXEL)}
    work.hand_in("ada")
    grade_class.grade(course, NAME, feedback=False)
    with course.gradebook() as gradebook:
        comment = f"**Nearly.** Use $Q = VA$.\nThen units.\n\n- `x < y`\n\n{SCRIPT}"
        gradebook.find_comment("why", NAME, NAME, "ada").manual_comment = comment
        gradebook.db.commit()
    grade_class.grade(course, NAME)
    return course.folder("feedback", NAME, "ada") / f"{NAME}.html"


def test_comments_are_markdown_and_figures_keep_their_descriptions(rich_page):
    shown = rich_page.read_text(encoding="utf-8")
    for part in ("<strong>Nearly.</strong>", "<mi>Q</mi>", "<br>", 'alt="Two bare axes."'):
        assert part in shown
    assert "<script" not in shown and "onerror" not in shown


@pytest.mark.browser
def test_a_feedback_page_meets_wcag_aa(rich_page, browser, unavailable):
    if not axe.SCRIPT.is_file():
        unavailable(axe.MISSING)
    tab = browser.new_context(viewport={"width": 320, "height": 600}).new_page()
    tab.goto(rich_page.as_uri())
    assert axe.violations(tab) == []
    assert tab.evaluate("document.documentElement.scrollWidth") <= 320
