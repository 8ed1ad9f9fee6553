"""Take in the scores and comments of a marked workbook.

Each row's key says what the answer, the score and the comment were at export. That tells a mark
that the marker changed from one that changed in the course meanwhile.
"""

import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from openpyxl import load_workbook

from fluidlib import tables
from fluidlib.errors import CourseError
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.students import fold, squash
from fluidlib.teaching.marks.answers_to_mark import (
    Answer,
    digest,
    identity,
    shown_text,
    written_answers,
)
from fluidlib.teaching.marks.standing import Results, Status, class_results

_NEEDED = {"login", "question", "score"}


@dataclass(frozen=True)
class _Row:
    where: str
    login: str
    question: str
    score: str
    comment: str
    answer: str | None  # None if the column is gone
    key: str


@dataclass
class Marking:
    """What a workbook changes, and the rows that it cannot."""

    changes: list[tuple[Answer, float, str]] = field(default_factory=list)
    unchanged: int = 0
    left: int = 0  # answers in the course that still have no mark
    refused: list[str] = field(default_factory=list)


class _Refused(Exception):
    """Why one row is not applied."""


def is_spent(course: Course, results: Results, path: Path) -> bool:
    """Whether nothing would be lost with this file."""
    try:
        marking = _compare(course, results, _read(path), force=False)
    except CourseError:
        return not path.stat().st_size
    return not (marking.changes or marking.refused)


def import_marks(course: Course, name: str, path: Path, force: bool = False) -> Marking:
    """Apply every sound row of a marked workbook. `force` overrules marks given meanwhile."""
    rows = _read(path)
    with course.lock():
        marking = _compare(course, class_results(course, name), rows, force)
        with course.gradebook() as gradebook:
            for answer, score, comment in marking.changes:
                place = (answer.label, answer.notebook, name, answer.standing.account)
                grade = gradebook.find_grade(*place)
                grade.manual_score, grade.needs_manual_grade = score, False
                gradebook.find_comment(*place).manual_comment = comment or None
            gradebook.db.commit()
    return marking


def _compare(course: Course, results: Results, rows: list[_Row], force: bool) -> Marking:
    name, marking = results.assignment, Marking()
    answers = {
        identity(name, each.standing.student.login, each.question): each
        for each in written_answers(course, results)
    }
    # A key is found by what it is for, in case a sort left its column behind.
    keys = {key[1]: key[2:] for row in rows if len(key := row.key.split("-")) == 5}
    twins = defaultdict(list)
    for row in rows:
        twins[identity(name, row.login, row.question)].append(row)
    if keys and not keys.keys() & twins.keys():
        raise CourseError(f"This workbook is not for {name}. Name the assignment that it is for.")
    for which, alike in twins.items():
        filled = [row for row in alike if row.score] or [row for row in alike if row.comment]
        if not filled:
            continue
        row, answer = filled[0], answers.get(which)
        try:
            if answer is None:
                raise _Refused(_why_unknown(results, row))
            if len({(each.score, each.comment) for each in filled}) > 1:
                raise _Refused(f"{filled[-1].where} marks the same answer differently")
            change = _change(answer, row, keys.get(which), force)
        except _Refused as why:
            marking.refused.append(f"{row.where}, {row.login}, {row.question}: {why}.")
        else:
            marking.changes += [(answer, *change)] if change else []
            marking.unchanged += not change
    marking.left = sum(answer.mark.is_pending for answer in answers.values())
    marking.left -= sum(answer.mark.is_pending for answer, *_ in marking.changes)
    return marking


def _why_unknown(results: Results, row: _Row) -> str:
    found = [s for s in results.standings if fold(s.student.login) == fold(row.login)]
    if not found:
        return "no student has this login"
    if found[0].status is Status.NOT_GRADED:
        return "resubmitted or changed since it was graded. Run `fluidlib grade`"
    if found[0].status is Status.ABSENT:
        return "they handed nothing in"
    if not found[0].is_own:
        return f"they share the mark of {found[0].account}"
    return "there is no such written question"


def _change(
    answer: Answer, row: _Row, key: list[str] | None, force: bool
) -> tuple[float, str] | None:
    """The score and comment to store, or None if the row changes nothing. Raises _Refused."""
    mark = answer.mark
    present = mark.score - mark.extra_credit if mark.by_hand else None
    _, text_now, score_now, comment_now = answer.key(present)
    # With no key, nothing shows that the marker saw the present score and comment.
    text_then, score_then, comment_then = key or (text_now, digest(None), digest(""))
    is_new_comment = bool(row.comment) and digest(row.comment) not in (comment_then, comment_now)
    if not row.score:
        if is_new_comment:
            raise _Refused("it has a comment but no score")
        return None
    score = _score(row.score)
    is_new_score = digest(score) not in (score_then, score_now)
    is_same_answer = text_then == text_now and (
        bool(key) or row.answer is None or squash(row.answer) == squash(shown_text(answer.text))
    )
    if not is_same_answer:
        if key and digest(score) == score_then and not is_new_comment:
            return None
        raise _Refused("the answer was resubmitted since. Export it again")
    if not 0 <= score <= mark.points and (is_new_score or digest(score) == score_now):
        raise _Refused(f"{score:g} is not between 0 and {mark.points:g}")
    if not force and is_new_score and score_now != score_then and present is not None:
        raise _Refused(f"it was given {present:g} meanwhile, not {score:g}. --force overrules that")
    if not force and is_new_comment and comment_now != comment_then and answer.comment:
        raise _Refused("it was given another comment meanwhile. --force overrules that")
    is_confirmed = mark.needs_review and digest(score) == score_now
    if not (is_new_score or is_new_comment or is_confirmed):
        return None
    kept = score if is_new_score or present is None else present
    return kept, row.comment if is_new_comment else answer.comment


def _score(text: str) -> float:
    """A decimal comma is taken too. No question is worth enough to need a thousands separator."""
    if not re.fullmatch(r"[-+]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)", text):
        raise _Refused(f"{text[:40]!r} is not a score")
    return float(text.replace(",", ".")) + 0.0


def _read(path: Path) -> list[_Row]:
    """The rows of every sheet that has the columns, wherever the marker has moved them."""
    try:
        with warnings.catch_warnings(action="ignore"):
            sheets = tables.read_sheets(path)
    except tables.TableError as error:
        raise CourseError(str(error)) from None
    headed = [(sheet, header) for sheet in sheets if (header := _header(sheet))]
    if not headed:
        raise CourseError(
            f"{path.name} has no row with the headers login, question and score. "
            "Use the workbook from `fluidlib export --to marking`, and keep its first row."
        )
    return [row for sheet, header in headed for row in _rows(path, sheet, header, len(headed) > 1)]


def _header(sheet: tables.Sheet) -> tables.Row | None:
    return next((row for row in sheet.rows if set(map(squash, row.cells)) >= _NEEDED), None)


def _rows(path: Path, sheet: tables.Sheet, header: tables.Row, named: bool) -> Iterator[_Row]:
    headers = list(map(squash, header.cells))
    if twice := [name for name in (*_NEEDED, "comment") if headers.count(name) > 1]:
        raise CourseError(f"{path.name} has two columns headed {twice[0]}. Rename one.")
    as_typed = _as_typed(path, sheet.name, headers.index("comment")) if "comment" in headers else {}
    for row in sheet.rows:
        cells = dict(zip(headers, row.cells, strict=True))
        is_about_someone = cells["login"] or cells["question"]
        if row.number > header.number and row.cells != header.cells and is_about_someone:
            where = f"{sheet.name}, row {row.number}" if named else f"Row {row.number}"
            comment = as_typed.get(row.number) or cells.get("comment", "")
            login, question, score = cells["login"], cells["question"], cells["score"]
            yield _Row(
                where, login, question, score, comment, cells.get("answer"), cells.get("key", "")
            )


def _as_typed(path: Path, sheet: str, column: int) -> dict[int, str]:
    """A column's text by row, with the line breaks that `tables` takes out."""
    if not zipfile.is_zipfile(path):
        return {}
    with path.open("rb") as file, warnings.catch_warnings(action="ignore"):
        page = load_workbook(file, read_only=True, data_only=True)[sheet]
        page.reset_dimensions()
        cells = page.iter_rows(min_col=column + 1, max_col=column + 1, values_only=True)
        texts = {row: text for row, (text,) in enumerate(cells, start=1) if isinstance(text, str)}
    return {row: text.replace("_x000D_", "").strip() for row, text in texts.items()}
