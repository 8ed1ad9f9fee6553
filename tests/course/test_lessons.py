"""Every lesson reads well unrun, and every slider works after Run All."""

import random
import re
import warnings
from io import BytesIO
from urllib.parse import unquote

import matplotlib
import pytest
from bs4 import BeautifulSoup
from nbconvert import HTMLExporter, LatexExporter
from PIL import Image

from fluidlib.explore import Choice, Explorer, Slider
from fluidlib.figures.picture import Picture
from tests.course.content import (
    ASSIGNMENTS,
    FIGURE,
    LESSONS,
    ROOT,
    blank_path,
    descriptions,
    each_lesson,
    headings,
    lesson_path,
    master_path,
    read,
    run,
    sources,
)
from tests.course.layout import all_faults

COMBINATIONS = 12
LARGEST_NOTEBOOK = 900_000  # bytes
STUDENT_NOTEBOOKS = [*map(lesson_path, LESSONS), *map(blank_path, ASSIGNMENTS)]


def ends(control):
    if isinstance(control, Slider):
        return [control.low, control.high]
    return list(control.options) if isinstance(control, Choice) else [False, True]


def anywhere(control, chance):
    if isinstance(control, Slider) and chance.random() < 0.5:
        share = chance.random()
        if control.log:
            return control.low * (control.high / control.low) ** share
        return control.low + share * (control.high - control.low)
    return chance.choice(ends(control))


def sweep(explorer):
    """Move each control to its ends, then all of them together. Returns what was wrong."""
    faults = {}

    def move(**positions):
        for name, position in positions.items():
            explorer.inputs[name].value = position
        found = all_faults(explorer.stage.picture)
        words = [t.get_text() for ax in explorer.stage.picture.figure.axes for t in ax.texts]
        if re.search(
            r"\b(nan|inf)\b|[-−]0(\.0+)?(?![.\d])", " ".join([explorer.caption.text, *words])
        ):
            found.append("shows nan, inf or minus zero")
        if not explorer.caption.text:
            found.append("has no caption")
        for fault in found:
            faults.setdefault(fault, {name: w.value for name, w in explorer.inputs.items()})
        return bytes(explorer.image.value)

    start = {name: widget.value for name, widget in explorer.inputs.items()}
    first = bytes(explorer.image.value)
    assert not explorer.caption.is_limit, "an explorer starts at a setting that is possible"
    for name, control in explorer.controls.items():
        pictures = [move(**{name: end}) for end in [*ends(control), start[name]]]
        if len(set(pictures)) < max(2, len(ends(control))):
            faults[f"{name} does not change the picture"] = start
    chance = random.Random(0)
    for _ in range(COMBINATIONS):
        move(**{name: anywhere(control, chance) for name, control in explorer.controls.items()})
    if move(**start) != first:
        faults["depends on earlier frames, so it cannot be drawn ahead"] = start
    return [f"{explorer.scene.__name__}: {fault} at {where}" for fault, where in faults.items()]


@each_lesson
def test_every_slider_changes_its_picture_without_a_fault(lesson):
    matplotlib.use("agg")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        warnings.filterwarnings("ignore", "FigureCanvasAgg is non-interactive")
        warnings.simplefilter("ignore", ResourceWarning)
        _, displayed = run(sources(lesson_path(lesson), "code"), ROOT / "notebooks")
        explorers = [item for item in displayed if isinstance(item, Explorer)]
        assert len(explorers) >= 2
        faults = [fault for explorer in explorers for fault in sweep(explorer)]
        for picture in (item for item in displayed if isinstance(item, Picture)):
            picture.canvas.draw()
            faults += [f"{picture.description[:40]}: {fault}" for fault in all_faults(picture)]
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize(
    "path", [*map(lesson_path, LESSONS), *map(master_path, ASSIGNMENTS)], ids=lambda p: p.stem
)
def test_saved_outputs_are_complete_and_clean(path):
    text = path.read_text(encoding="utf-8")
    assert len(text) < LARGEST_NOTEBOOK
    assert "widget-view" not in text and "widgets" not in read(path).metadata
    assert str(ROOT) not in text and "ipykernel_" not in text
    code = [cell for cell in read(path).cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for output in (output for cell in code for output in cell.outputs):
        assert output.output_type != "error" and output.get("name") != "stderr"


def stills(path):
    outputs = (output for cell in read(path).cells for output in cell.get("outputs", []))
    return [output for output in outputs if "image/png" in output.get("data", {})]


@each_lesson
def test_every_figure_is_described(lesson):
    path = lesson_path(lesson)
    # Exporters take the PNG and its metadata, and JupyterLab takes the HTML.
    assert [output.metadata["image/png"]["alt"] for output in stills(path)] == descriptions(path)
    assert min(len(text.partition("Shown here:")[0].split()) for text in descriptions(path)) >= 8


def test_nbconverts_html_keeps_the_pictures_and_their_descriptions():
    path = lesson_path("12_siphon")
    html, _ = HTMLExporter().from_filename(str(path))
    pictures = BeautifulSoup(html, "html.parser").select(f".jp-OutputArea {FIGURE}")
    assert pictures and [picture["alt"] for picture in pictures] == descriptions(path)


def test_nbconverts_latex_keeps_the_pictures():
    path = lesson_path("12_siphon")
    without_pandoc = LatexExporter(exclude_markdown=True)
    text, resources = without_pandoc.from_filename(str(path))
    files = [name for name in resources["outputs"] if name.startswith("output_") and name in text]
    assert len(files) == len(descriptions(path)) > 0
    assert {Image.open(BytesIO(resources["outputs"][name])).width for name in files} == {1440}


@pytest.mark.parametrize("path", STUDENT_NOTEBOOKS, ids=lambda p: p.stem)
def test_links_resolve(path):
    prose = re.sub(
        r"\$\$.*?\$\$|\$.*?\$|`.*?`", "", "\n".join(sources(path, "markdown")), flags=re.S
    )
    links = re.findall(r"\]\(([^)\s]+)\)", prose)
    assert links
    broken = []
    for link in (link for link in links if not link.startswith(("https://", "attachment:"))):
        file, _, anchor = unquote(link).partition("#")
        target = path.parent / file if file else path
        if not target.exists() or (
            anchor and anchor not in [heading.replace(" ", "-") for heading in headings(target)]
        ):
            broken.append(link)
    assert not broken


@each_lesson
def test_lesson_leads_to_its_assignment_and_the_next_lesson(lesson):
    prose = "\n".join(sources(lesson_path(lesson), "markdown"))
    if lesson == LESSONS[0]:
        assert not [other for other in LESSONS[1:] if f"({other}.ipynb" not in prose]
        return
    assert f"(../exercises/ps{lesson}/ps{lesson}.ipynb)" in prose
    for following in LESSONS[LESSONS.index(lesson) + 1 :][:1]:
        assert f"({following}.ipynb" in prose
