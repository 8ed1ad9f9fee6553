"""The written answers of a class as a workbook, to be marked in Excel or LibreOffice."""

import io
import json
import re
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import quote

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from fluidlib.errors import CourseError
from fluidlib.teaching.course.cells import grade_id, text_of
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.marks.answers_to_mark import (
    Answer,
    is_marked_by_hand,
    shown_text,
    written_answers,
)
from fluidlib.teaching.marks.hand_marks import is_spent
from fluidlib.teaching.marks.standing import Results, Status, class_results
from fluidlib.teaching.returns.feedback import pages_of

_WIDTHS = {
    **{"login": 13, "question": 13, "answer": 62, "score": 8, "comment": 30},
    **{"out of": 8, "marking scheme": 52, "see": 16, "key": 10},
}
_LINK = Font(color="0563C1", underline="single")
_TO_FILL = PatternFill("solid", fgColor="FFF8DC")
_FITS_A_ROW = 1500  # characters: Excel shows no row taller than about 27 lines


def export_marking(course: Course, assignments: list[str], output: Path) -> list[str]:
    """Write the workbook for one assignment, and return notes on it."""
    if len(names := set(map(course.marked_assignment, assignments or course.handed_in()))) != 1:
        raise CourseError("A workbook is for one assignment. Add --assignment NAME.")
    if output.suffix.lower() != ".xlsx":
        raise CourseError(f"A workbook's name must end in .xlsx, and {output.name!r} does not.")
    results = class_results(course, name := names.pop())
    answers = [answer for answer in written_answers(course, results) if not answer.is_blank]
    waiting = len(results.having(Status.NOT_GRADED))
    if not answers and (waiting or not any(each.is_graded for each in results.standings)):
        raise CourseError(
            f"{name} has no written answers to mark yet. Run `fluidlib grade {name}`."
        )
    if output.exists() and not is_spent(course, results, output):
        raise CourseError(
            f"{output} may hold marks that are not in the course, and was left as it is. "
            f"Take them in with `fluidlib mark {name} {output}`, or name another file."
        )
    pages = _write_workbook(course, results, answers, output)
    unmarked = sum(answer.mark.is_pending for answer in answers)
    notes = [f"{name}: {len(answers)} written answers, {unmarked} of them not marked yet."]
    if waiting:
        notes.append(f"{waiting} submissions wait for `fluidlib grade`, and are left out.")
    if pages:
        notes.append(
            f"{pages} link to a page in {_pages_folder(output)}. Keep it beside the workbook."
        )
    return [*notes, f"Fill in the scores, then run `fluidlib mark {name} {output}`."]


def _write_workbook(course: Course, results: Results, answers: list[Answer], output: Path) -> int:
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
        scheme = schemes.get((answer.notebook, answer.label), "")
        is_stale = mark.by_hand and mark.needs_review
        values = [
            *(answer.standing.student.login, answer.question, answer.text),
            *(None if is_stale else score, answer.comment, mark.points, scheme),
            f"Had {score:g} before it was graded again." if is_stale else None,
            "-".join(("k", *answer.key(score))),
        ]
        _write_row(sheet, row, values)
        if answer.has_picture or len(answer.text) > _FITS_A_ROW:
            name = f"{answer.standing.student.login}_{answer.notebook}.html"
            for page in pages_of(course, results.assignment, answer.standing):
                if page.notebook_file.stem == answer.notebook:
                    write_whole(_pages_folder(output) / name, page.html().encode())
            cell, pages = sheet.cell(row, list(_WIDTHS).index("see") + 1), pages + 1
            kind = "Picture" if answer.has_picture else "Whole answer"
            cell.value, cell.font = f"{kind}. {cell.value or ''}".strip(), _LINK
            cell.hyperlink = quote(f"{_pages_folder(output).name}/{name}")
    _lay_out(sheet)
    book.save(packed := io.BytesIO())
    write_whole(output, packed.getvalue())
    return pages


def _pages_folder(output: Path) -> Path:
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
        for cell in filter(is_marked_by_hand, json.loads(master.read_bytes())["cells"]):
            text = text_of(cell["source"])
            parts = re.split(r"(?im)^\W*(?:marking scheme\W*?|begin mark scheme\W*?)$", text)
            text = re.sub(r"(?m)^.*(BEGIN|END) (SOLUTION|MARK SCHEME).*$\n?", "", parts[-1])
            yield (master.stem, str(grade_id(cell))), text.strip()
