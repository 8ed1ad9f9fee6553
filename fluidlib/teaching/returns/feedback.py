"""A student's feedback page: one file, which needs no network and runs no script."""

import base64
import hashlib
import html
import json
import keyword
import mimetypes
import re
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, StrictUndefined, Template
from markupsafe import Markup, escape

import fluidlib
from fluidlib.teaching.course import markup
from fluidlib.teaching.course.cell_outputs import description, is_base64, printable
from fluidlib.teaching.course.cells import (
    Cell,
    Notebook,
    checked_function,
    grade_id,
    is_answer,
    remarks,
    text_of,
)
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.records import Marks, Record
from fluidlib.teaching.course.times import show_span
from fluidlib.teaching.marks.standing import Standing

_LAYOUT = 3  # raise it when the page changes, so that the next run writes them all again
_LONGEST_COLOURED = 20_000
# Comments, texts, a function's name, keywords and numbers, under Pygments' names for them.
# Pygments itself took more than half the time of writing a page.
_TOKEN = re.compile(
    r"(?P<c1>#.*)"
    r"""|(?P<s1>(?P<three>"{3}|'{3})(?s:.*?)(?:(?P=three)|\Z)"""
    r"""|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?)"""
    rf"|\b(?:(?P<nf>(?<=def )\w+)|(?P<k>{'|'.join(keyword.kwlist)})\b"
    r"|(?P<mi>\d[\d_.]*(?:[eE][-+]?\d+)?))|\w+|[^\w#\"']+|."
)
_MARK_SCHEME = re.compile(r"^.*BEGIN MARK SCHEME(?s:.*?)END MARK SCHEME.*$", re.MULTILINE)


@dataclass(frozen=True)
class Page:
    """The page for one autograded notebook, with the marks as they stand."""

    student: str
    notebook_file: Path
    marks: Marks
    is_held: bool = False

    @property
    def file_name(self) -> str:
        return f"{self.notebook_file.stem}.html"

    def is_at(self, destination: Path) -> bool:
        """Whether `destination` was written from just this notebook and these marks."""
        try:
            with destination.open("rb") as page:
                return self._stamp(self.notebook_file.read_bytes()).encode() in page.read(500)
        except OSError:
            return False

    def html(self) -> str:
        content = self.notebook_file.read_bytes()
        notebook: Notebook = json.loads(content)
        record = Record.of(notebook)
        exercises = {exercise.grade_id: exercise for exercise in record.exercises.values()}
        cells = [self._cell(cell) for cell in notebook["cells"] if not remarks(cell).get("notice")]
        return _template().render(
            stamp=self._stamp(content),
            title=self.notebook_file.stem,
            student=printable(self.student),
            marks=self.marks,
            is_held=self.is_held,
            lateness=show_span(self.marks.seconds_late),
            record=record,
            exercises=exercises,
            comments={label: _comment(text) for label, text in self.marks.comments.items()},
            graded=[cell["label"] for cell in cells if cell["label"] in self.marks.grades],
            cells=cells,
        )

    def _stamp(self, content: bytes) -> str:
        shown = (fluidlib.__version__, _LAYOUT, self.student, self.marks, self.is_held)
        return hashlib.sha256(content + repr(shown).encode()).hexdigest()

    def _cell(self, cell: Cell) -> dict[str, Any]:
        cell["source"] = source = printable(text_of(cell["source"]))
        if cell["cell_type"] == "code":
            body = _coloured(source)
        else:
            text = source if is_answer(cell) else _MARK_SCHEME.sub("", source)
            body = markup.to_html(text, self._pictures(cell))
        return {
            "label": grade_id(cell),
            "is_answer": is_answer(cell),
            "is_code": cell["cell_type"] == "code",
            "is_check": checked_function(cell) is not None,
            "html": body,
            "outputs": [_output(output) for output in cell.get("outputs", [])],
        }

    def _pictures(self, cell: Cell) -> dict[str, str]:
        """Those pasted into the cell, and those that it names in the notebook's folder."""
        pictures = markup.attached_pictures(cell.get("attachments"))
        folder = self.notebook_file.parent.resolve()
        for name in re.findall(r"[(\"']([\w./-]{1,200}\.(?:png|jpe?g|gif|svg))\b", cell["source"]):
            if (file := (folder / name).resolve()).is_relative_to(folder) and file.is_file():
                data = base64.b64encode(file.read_bytes()).decode()
                pictures[name] = f"data:{mimetypes.guess_type(name)[0]};base64,{data}"
        return pictures


def pages_of(course: Course, name: str, standing: Standing) -> list[Page]:
    """A student's pages, with the marks and comments as they stand."""
    folder = course.folder("autograded", name, standing.account)
    pages = (
        Page(standing.student.login, folder / f"{notebook}.ipynb", marks, bool(standing.doubts))
        for notebook, marks in standing.notebooks.items()
    )
    return [page for page in pages if page.notebook_file.is_file()]


def _comment(markdown: str) -> str:
    """A marker's comment, in which a new line is meant as one."""
    return markup.to_html(re.sub(r"(?<=[^\s$\\])\n(?=[^\s$])", "  \n", printable(markdown)))


def _output(output: dict[str, Any]) -> dict[str, str]:
    data = output.get("data", {})
    for mime in ("image/png", "image/jpeg"):
        if is_base64(picture := text_of(data.get(mime))):
            alt = description(output) or "A figure drawn by the code above"
            return {"picture": f"data:{mime};base64,{''.join(picture.split())}", "alt": alt}
    if output["output_type"] == "error":
        return {"text": printable("\n".join(output["traceback"])), "style": "error"}
    return {"text": printable(text_of(output.get("text") or data.get("text/plain"))), "style": ""}


def _hint(text: str) -> Markup:
    """A hint as a sentence, with what it quotes set as code."""
    sentence = str(escape(text[:1].upper() + text[1:]))
    return Markup(re.sub(r"`([^`\n]+)`", r"<code>\1</code>", sentence).replace("\n", "<br>"))


@lru_cache(maxsize=256)
def _coloured(code: str) -> str:
    if len(code) > _LONGEST_COLOURED:
        return f'<pre class="code">{escape(code)}</pre>'
    pieces = ((token.lastgroup, html.escape(token[0])) for token in _TOKEN.finditer(code))
    spans = (f'<span class="{kind}">{text}</span>' if kind else text for kind, text in pieces)
    return f'<pre class="code">{"".join(spans)}</pre>'


@cache
def _template() -> Template:
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["hint"] = _hint
    environment.filters["number"] = lambda value: f"{round(value, 2):g}"
    text = Path(__file__).with_name("feedback.html.j2").read_text(encoding="utf-8")
    return environment.from_string(text)
