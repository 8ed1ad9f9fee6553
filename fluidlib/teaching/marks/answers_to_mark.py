"""The answers of a class that a person marks, each with a key that says how it stood."""

import hashlib
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass

from fluidlib.teaching.course.cells import Cell, grade_id, role, text_of
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.records import Mark
from fluidlib.teaching.marks.standing import Results, Standing

_FITS_A_CELL = 16_000  # Excel's limit is 32,767, in which an emoji counts twice


@dataclass(frozen=True)
class Answer:
    """One student's answer to one question that is marked by hand."""

    assignment: str
    standing: Standing
    notebook: str
    question: str  # the cell's id, after its notebook's name if there are several
    label: str
    text: str
    has_picture: bool

    @property
    def mark(self) -> Mark:
        return self.standing.notebooks[self.notebook].grades[self.label]

    @property
    def comment(self) -> str:
        return self.standing.notebooks[self.notebook].comments.get(self.label, "")

    @property
    def is_blank(self) -> bool:
        return not (self.mark.is_pending or self.mark.by_hand)

    def key(self, score: float | None) -> tuple[str, str, str, str]:
        """Digests of which answer this is, what it says, its score by hand, and its comment."""
        record = self.standing.record
        unseen = record.submission if record and self.has_picture else ""
        return (
            identity(self.assignment, self.standing.student.login, self.question),
            digest(self.text + unseen),
            digest(score),
            digest(self.comment),
        )


def digest(value: str | float | None) -> str:
    text = (
        " ".join(value.split()) if isinstance(value, str) else repr(value and round(value, 6) + 0.0)
    )
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:10]


def identity(assignment: str, login: str, question: str) -> str:
    return digest(f"{assignment} {login} {question}".casefold())


def written_answers(course: Course, results: Results) -> Iterator[Answer]:
    """Every graded student's, blank or not. A group's comes once, from whoever sent it."""
    for standing in (each for each in results.standings if each.is_graded and each.is_own):
        name, record = results.assignment, standing.record
        written, pictured = (record.written, record.pictured) if record else ({}, [])
        for notebook, marks in standing.notebooks.items():
            file = course.folder("autograded", name, standing.account) / f"{notebook}.ipynb"
            cells = json.loads(file.read_bytes())["cells"] if file.is_file() else []
            for cell in filter(is_marked_by_hand, cells):
                if (label := str(grade_id(cell))) not in marks.grades:
                    continue
                source = text_of(cell["source"])
                question = label if label in results.points else f"{notebook}/{label}"
                text = written.get(label, source)
                has_picture = label in pictured or "<img" in source
                if role(cell).get("task"):  # its cell is the task's own text
                    text, has_picture = "(A task: see the whole notebook.)", True
                yield Answer(name, standing, notebook, question, label, text, has_picture)


def is_marked_by_hand(cell: Cell) -> bool:
    return bool(role(cell).get("task") or (role(cell).get("grade") and role(cell).get("solution")))


def shown_text(text: str) -> str:
    """What a cell can hold of `text`. Excel would read _x0041_ as the letter A."""
    legal = "".join(letter for letter in text if letter.isprintable() or letter.isspace())
    legal = re.sub(r"[^\S\n\t ]", " ", legal.replace("\r\n", "\n"))
    legal = re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_\u200b", legal)
    return legal if len(legal) <= _FITS_A_CELL else f"{legal[:_FITS_A_CELL]} [cut short]"
