"""The written answers of a class as a workbook, to be marked in Excel or LibreOffice."""

import hashlib
import io
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from fluidlib.teaching.course.cells import Cell, grade_id, role, text_of
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.records import Mark
from fluidlib.teaching.marks.standing import Results, Standing
from fluidlib.teaching.returns.export import pages_of
from fluidlib.teaching.returns.feedback import Page

_WIDTHS = {
    **{"login": 13, "question": 13, "answer": 62, "score": 8, "comment": 30},
    **{"out of": 8, "marking scheme": 52, "see": 16, "key": 10},
}
_LINK = Font(color="0563C1", underline="single")
_TO_FILL = PatternFill("solid", fgColor="FFF8DC")
_FITS_A_ROW = 1500  # characters: Excel shows no row taller than about 27 lines
_FITS_A_CELL = 16_000  # Excel's limit is 32,767, in which an emoji counts twice


@dataclass(frozen=True)
class Answer:
    """One student's answer to one question that is marked by hand."""

    assignment: str
    standing: Standing
    page: Page
    question: str  # the cell's id, after its notebook's name if there are several
    label: str
    text: str
    has_picture: bool

    @property
    def mark(self) -> Mark:
        return self.page.marks.grades[self.label]

    @property
    def comment(self) -> str:
        return self.page.marks.comments.get(self.label, "")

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
        for page in pages_of(course, name, standing):
            cells = json.loads(page.notebook_file.read_bytes())["cells"]
            for cell in filter(_is_marked_by_hand, cells):
                if (label := str(grade_id(cell))) not in page.marks.grades:
                    continue
                source = text_of(cell["source"])
                question = (
                    label if label in results.points else f"{page.notebook_file.stem}/{label}"
                )
                text = written.get(label, source)
                has_picture = label in pictured or "<img" in source
                if role(cell).get("task"):  # its cell is the task's own text
                    text, has_picture = "(A task: see the whole notebook.)", True
                yield Answer(name, standing, page, question, label, text, has_picture)


def _is_marked_by_hand(cell: Cell) -> bool:
    return bool(role(cell).get("task") or (role(cell).get("grade") and role(cell).get("solution")))


def shown_text(text: str) -> str:
    """What a cell can hold of `text`. Excel would read _x0041_ as the letter A."""
    legal = "".join(letter for letter in text if letter.isprintable() or letter.isspace())
    legal = re.sub(r"[^\S\n\t ]", " ", legal.replace("\r\n", "\n"))
    legal = re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_\u200b", legal)
    return legal if len(legal) <= _FITS_A_CELL else f"{legal[:_FITS_A_CELL]} [cut short]"


def write_workbook(course: Course, results: Results, answers: list[Answer], output: Path) -> int:
    """Write the workbook, and beside it a page for each answer that a cell cannot show.

    Returns the number of such pages.
    """
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = "marking"
    sheet.append(list(_WIDTHS))
    schemes, pages = dict(_schemes(course, results.assignment)), 0
    for row, answer in enumerate(sorted(answers, key=lambda each: each.question), start=2):
        mark = answer.mark
        score = mark.score - mark.extra_credit if mark.by_hand else None
        scheme = schemes.get((answer.page.notebook_file.stem, answer.label), "")
        is_stale = mark.by_hand and mark.needs_review
        values = [
            *(answer.standing.student.login, answer.question, answer.text),
            *(None if is_stale else score, answer.comment, mark.points, scheme),
            f"Had {score:g} before it was graded again." if is_stale else None,
            "-".join(("k", *answer.key(score))),
        ]
        _write_row(sheet, row, values)
        if answer.has_picture or len(answer.text) > _FITS_A_ROW:
            name = f"{answer.standing.student.login}_{answer.page.notebook_file.stem}.html"
            write_whole(pages_folder(output) / name, answer.page.html().encode())
            cell, pages = sheet.cell(row, list(_WIDTHS).index("see") + 1), pages + 1
            kind = "Picture" if answer.has_picture else "Whole answer"
            cell.value, cell.font = f"{kind}. {cell.value or ''}".strip(), _LINK
            cell.hyperlink = quote(f"{pages_folder(output).name}/{name}")
    _lay_out(sheet)
    book.save(packed := io.BytesIO())
    write_whole(output, packed.getvalue())
    return pages


def pages_folder(output: Path) -> Path:
    return output.with_name(f"{output.stem}_pages")


def _write_row(sheet: Worksheet, row: int, values: list[str | float | None]) -> None:
    for column, (header, value) in enumerate(zip(_WIDTHS, values, strict=True), start=1):
        cell = sheet.cell(row, column)
        across = "center" if header in ("score", "out of") else "left"
        cell.alignment = Alignment(horizontal=across, vertical="top", wrap_text=header != "key")
        if isinstance(value, str) and value:
            cell.value = shown_text(value)
            cell.data_type = "s"  # or "=1+1" would be a formula, and "#N/A" an error
            cell.quotePrefix = value[0] in "=+-@"  # and it stays text if the marker edits it
        elif value != "":
            cell.value = value
        if header in ("score", "comment"):
            cell.fill = _TO_FILL
        if header == "login":
            cell.number_format = "@"


def _lay_out(sheet: Worksheet) -> None:
    for cell, width in zip(sheet[1], _WIDTHS.values(), strict=True):
        cell.font = Font(bold=True)
        sheet.column_dimensions[cell.column_letter].width = width
    sheet.freeze_panes = "C2"
    sheet.auto_filter.ref = sheet.dimensions
    # The limit is the row's own "out of", so that it follows the row through a sort.
    scores = DataValidation("decimal", "0", "$F2", operator="between", allow_blank=True)
    scores.showErrorMessage = True
    scores.error = 'Give a number from 0 up to that in the column "out of".'
    scores.add(f"D2:D{sheet.max_row}")
    sheet.add_data_validation(scores)


def _schemes(course: Course, assignment: str) -> Iterator[tuple[tuple[str, str], str]]:
    """Each question's marking scheme in the master, or failing that its model answer."""
    for master in course.folder("source", assignment).glob("*.ipynb"):
        for cell in filter(_is_marked_by_hand, json.loads(master.read_bytes())["cells"]):
            text = text_of(cell["source"])
            parts = re.split(r"(?im)^\W*(?:marking scheme\W*?|begin mark scheme\W*?)$", text)
            text = re.sub(r"(?m)^.*(BEGIN|END) (SOLUTION|MARK SCHEME).*$\n?", "", parts[-1])
            yield (master.stem, str(grade_id(cell))), text.strip()
