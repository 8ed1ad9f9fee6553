"""A lesson as the run of blocks that handouts and slides lay out. Nothing is run."""

import base64
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from html import escape
from pathlib import Path

from bs4 import BeautifulSoup, Tag
from nbformat import NotebookNode, reads

from fluidlib.errors import CourseError
from fluidlib.teaching.course import material
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.lessons import FOLDER, Lesson
from fluidlib.teaching.course.plan import load_plan
from fluidlib.teaching.release import typst_markup as markup
from fluidlib.teaching.release.inline_pictures import with_pictures_inline
from fluidlib.teaching.release.outputs import read
from fluidlib.teaching.release.selection import select
from fluidlib.teaching.release.site import prose

_PICTURES = ("image/png", "image/jpeg", "image/gif", "image/svg+xml")
_BLOCKS = re.compile(r"h[1-6r]|p|pre|[oud]l|table|blockquote|details|div|figure|center|section")
_CLASSES = ("caption", "printed", "problem", "question")
_ANSWER = re.compile(r"(?i)\b(answer|solution|working|hint|reveal)s?\b")
_UNRUN = re.compile(r"<p\b[^>]*>(<\w+>)?Run the cell to .*?</p>")
_IMPORT = re.compile(r"(?m)^(import .*|from \S+ import (\([^()]*\)|.*))\n?")
_ONLY_SHOWS = re.compile(r"(\w+\.)+\w+\([^()\n]*\)")


@dataclass(frozen=True, eq=False)
class Block:
    """A top-level element of the lesson's HTML, such as a paragraph, a table or a fold-out.

    Its `kind` is heading, text, question, picture, caption, code, drawing (the code of a cell that
    shows a picture), printed, problem (with its sketch, parts and answers), answer or aside (any
    other fold-out).
    """

    kind: str
    tag: Tag

    @property
    def words(self) -> str:
        return " ".join(self.tag.get_text().split())


def blocks_of(
    lesson: Lesson, course: Course | None, answers: bool, warn: Callable[[str], object]
) -> Iterator[Block]:
    """The lesson's text, code and saved outputs, with or without its `answers`."""
    cells = _as_students_get_it(lesson, course).cells
    code = [cell for cell in cells if cell.cell_type == "code" and cell.source.strip()]
    if unrun := sum(not cell.get("execution_count") and not cell.get("outputs") for cell in code):
        warn(
            f"{lesson.path.name} has code that was not run ({unrun} of {len(code)} cells). "
            "For its pictures and results, run it in JupyterLab and save it."
        )
    for cell in cells:
        if cell.cell_type == "markdown":
            text = with_pictures_inline(cell, lambda path: _file_beside(lesson, path))
            yield from parts_of(_tree(markup.as_html(text), answers, warn))
        elif cell.cell_type == "code":
            html = _UNRUN.sub("", "".join(map(_output, cell.get("outputs", []))))
            yield from _code(cell.source, list(parts_of(_tree(html, answers, warn))))


def parts_of(parent: Tag) -> Iterator[Block]:
    """The blocks in `parent`, such as a fold-out. Loose words make a paragraph."""
    loose = None
    for child in list(parent.children):
        if isinstance(child, Tag) and (_BLOCKS.fullmatch(child.name) or child.name == "img"):
            loose = None
        elif getattr(child, "name", None) == "summary":
            continue
        elif loose is not None:
            loose.append(child)
        elif child.get_text().strip() or (isinstance(child, Tag) and child.img):
            loose = child.wrap(BeautifulSoup("", "html.parser").new_tag("p"))
    for tag in parent.find_all(recursive=False):
        if tag.name in ("div", "figure", "center", "section") and _kind(tag) != "problem":
            yield from parts_of(tag)
        elif tag.name == "p" and tag.img and not tag.get_text().strip():
            yield from (Block(_kind(each), each) for each in tag.find_all("img"))
        elif tag.name != "summary":
            yield Block(_kind(tag), tag)


def is_answer(fold: Tag) -> bool:
    """A fold-out is an answer unless it has a title of its own, so one in doubt is withheld."""
    label = fold.summary.get_text() if fold.summary else ""
    is_title = len(label.split()) > 3 or label.strip().lower().startswith("further")
    return bool(_ANSWER.search(label)) or not is_title


def _as_students_get_it(lesson: Lesson, course: Course | None) -> NotebookNode:
    """A lesson of the plan ends on the term's next one."""
    try:
        notebook = read(lesson.path)
        if not all(cell.cell_type and isinstance(cell.source, str) for cell in notebook.cells):
            raise TypeError
    except (AssertionError, AttributeError, TypeError):  # JSON, with a part missing or mistyped
        raise CourseError(f"{lesson.path} is damaged. Restore it from git or a backup.") from None
    if course and (plan := load_plan(course)) and lesson.name in plan.lessons:
        return reads(select(course).files[f"{FOLDER}/{lesson.path.name}"].decode("utf-8-sig"), 4)
    return notebook


def _kind(tag: Tag) -> str:
    if re.fullmatch(r"h[1-6]", tag.name):
        return "heading"
    if tag.name == "details":
        return "answer" if is_answer(tag) else "aside"
    if tag.name == "img" and str(tag.get("src")).startswith("data:image/"):
        return "picture"
    if tag.name == "p" and tag.get_text().startswith("Predict"):
        return "question"
    classes = tag.get_attribute_list("class")
    return next((kind for kind in _CLASSES if kind in classes), "text")


def _tree(html: str, answers: bool, warn: Callable[[str], object]) -> Tag:
    tree = markup.parse(html)
    for fold in filter(is_answer, tree.find_all("details")):
        if fold.parent and fold.parent.name == "div" and fold.find_previous_sibling("p"):
            fold.parent["class"] = "problem"
        elif (before := fold.find_previous_sibling()) and before.name == "p":
            before["class"] = "question"
        if not answers:
            fold.extract()
    for image in tree.find_all("img"):
        if not (address := str(image.get("src"))).startswith("data:image/"):
            warn(f"The picture {address[:80]} is left out. Save it beside the lesson, or paste it.")
    return tree


def _file_beside(lesson: Lesson, path: str) -> bytes | None:
    """An edited lesson may name a file that only the stock lessons have beside them."""
    places = (
        Path(folder, path) for folder in (lesson.path.parent, material.course_folder() / FOLDER)
    )
    return next((place.read_bytes() for place in places if place.is_file()), None)


def _code(source: str, shown: list[Block]) -> Iterator[Block]:
    """A cell that only imports, or calls up a figure or a drill, says nothing on paper."""
    code = _IMPORT.sub("", source).strip()
    is_rich = any(block.kind != "printed" for block in shown)
    if code and not (is_rich and _ONLY_SHOWS.fullmatch(code)):
        listing = markup.parse(f'<pre><code class="language-python">{escape(source)}</code></pre>')
        yield Block("drawing" if is_rich else "code", listing.find_all("pre")[0])
    yield from shown


def _output(output: NotebookNode) -> str:
    data = output.get("data", {})
    if "text/html" in data:
        return f"<div>{prose.cleaned(data['text/html'])}</div>"
    if kind := next((kind for kind in _PICTURES if kind in data), None):
        is_text = data[kind].lstrip().startswith("<")
        encoded = base64.b64encode(data[kind].encode()).decode() if is_text else data[kind]
        alt = escape(output.get("metadata", {}).get(kind, {}).get("alt", ""))
        return f'<img alt="{alt}" src="data:{kind};base64,{escape("".join(encoded.split()))}">'
    if text := data.get("text/markdown") or data.get("text/latex"):
        return markup.as_html(text)
    if output.output_type == "error":
        return prose.printed(f"{output.ename}: {output.evalue}")
    is_widget = any("widget" in kind for kind in data)
    text = output.get("text") or data.get("text/plain", "")
    return prose.printed(text) if text and not is_widget and output.get("name") != "stderr" else ""
