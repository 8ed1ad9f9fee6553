"""Marks as a CSV file for a spreadsheet or a learning platform."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.plan import load_plan
from fluidlib.teaching.course.students import Student, fold
from fluidlib.teaching.marks.standing import Results, Standing, Status
from fluidlib.teaching.marks.term import Total, term_totals
from fluidlib.teaching.returns.export import classes_of, held_lines, outstanding, refuse_other_files

Row = list[str | float | None]

# A spreadsheet runs a cell that begins with one of these. Where it splits cells at semicolons,
# a cell can also begin in the middle of ours.
_FORMULA = re.compile(r"(^|[;\t\r\n])(?=[\s\"]*[=+@-])")


@dataclass(frozen=True)
class _Column:
    """One item of a platform's gradebook."""

    title: str
    out_of: float
    marks: dict[Student, float | None]


def export_marks(
    course: Course,
    to: str,
    output: Path,
    assignments: Iterable[str] = (),
    partial: bool = False,
    before_penalty: bool = False,
) -> list[str]:
    """Write marks for csv, canvas, moodle or brightspace, and return notes on what is blank.

    With `partial`, a mark that still lacks its written part is given as it stands.
    """
    refuse_other_files(output, ".csv")
    classes, behind = classes_of(course, assignments, before_penalty)
    columns = [
        _Column(c.assignment, c.out_of, {s.student: _mark(s, partial) for s in c.standings})
        for c in classes
    ]
    _write(output, to, _plain(classes, partial) if to == "csv" else _PLATFORMS[to](columns))
    notes = [line for results in classes for line in _summary(results, partial)]
    cut = [s for results in classes for s in results.standings if s.penalty and _mark(s, partial)]
    if to == "canvas" and cut:
        notes.append(
            f"Late penalties are already taken from {len(cut)} of these marks. If your Canvas "
            "course has a late policy, it will deduct again: then add --before-penalty."
        )
    return notes + behind


def export_term(
    course: Course, to: str, output: Path, partial: bool = False, before_penalty: bool = False
) -> list[str]:
    """Write each student's total for the term, as a table or as one item for a platform.

    A platform gets only final totals. With `partial` it also gets those that await only marks
    by hand or later work.
    """
    refuse_other_files(output, ".csv")
    plan = load_plan(course)
    known = {*course.assignments(), *course.handed_in()}
    names = [name for name in plan.assignments if name in known] if plan else course.handed_in()
    classes, behind = classes_of(course, names, before_penalty) if names else ([], [])
    totals = term_totals(classes, plan)
    if to in _PLATFORMS:
        unfit = (Status.HELD, Status.NOT_GRADED)
        given = [t for t in totals if t.status == Status.FINAL or partial and t.status not in unfit]
        marks = dict.fromkeys(t.student for t in totals) | {t.student: t.percent for t in given}
        _write(output, to, _PLATFORMS[to]([_Column("Term total", 100, marks)]))
    else:
        _write(output, "csv", _term(totals, names))
    counts = Counter(total.status for total in totals)
    notes = [f"Totals: {', '.join(f'{n} {status}' for status, n in counts.items()) or 'none'}."]
    if unplanned := [name for name in course.handed_in() if name not in names]:
        notes.append(f"Not in term.toml, and so not counted: {', '.join(unplanned)}.")
    logins = {fold(total.student.login) for total in totals}
    if strangers := [who for who in (plan.excused if plan else ()) if fold(who) not in logins]:
        notes.append(f"Excused in term.toml, but no student's login: {', '.join(strangers)}.")
    return [*notes, *(line for results in classes for line in held_lines(results)), *behind]


def as_text(text: str) -> str:
    """Text that no spreadsheet takes for a formula."""
    return _FORMULA.sub(r"\1'", text)


def _write(output: Path, to: str, rows: Iterable[Row]) -> None:
    # Moodle takes a blank in a new grade item for a grade, and a dash for no grade.
    blank = "-" if to == "moodle" else ""
    text = io.StringIO()
    csv.writer(text).writerows([_cell(value, blank) for value in row] for row in rows)
    # Excel needs the byte-order mark to show accents.
    write_whole(output, text.getvalue().encode("utf-8-sig" if to == "csv" else "utf-8"))


def _summary(results: Results, partial: bool) -> Iterator[str]:
    counts = [f"{len(results.having(Status.FINAL))} final", *outstanding(results)]
    advice = ""
    if results.having(Status.NEEDS_MARKING) and not partial:
        advice = " Only final marks are given: mark the rest (--to marking), or add --partial."
    yield f"{results.assignment}: {', '.join(counts)}.{advice}"
    yield from held_lines(results)


def _cell(value: str | float | None, blank: str) -> str:
    if isinstance(value, str):
        return as_text(value)
    return blank if value is None else f"{value:.2f}".rstrip("0").rstrip(".")


def _mark(standing: Standing, partial: bool) -> float | None:
    given = (Status.FINAL, Status.NEEDS_MARKING) if partial else (Status.FINAL,)
    return standing.mark if standing.status in given else None


def _term(totals: list[Total], names: list[str]) -> Iterator[Row]:
    yield [
        *("login", "total", "status", "last_name", "first_name", "email", "student_number"),
        *("not_final_because", "dropped", "excused", *names),
    ]
    for total in totals:
        who, percents = total.student, {each.assignment: each.percent for each in total.pieces}
        yield [
            *(who.login, total.percent, total.status),
            *(who.last_name, who.first_name, who.email, who.number),
            ", ".join(f"{each.assignment}: {each.status}" for each in total.open),
            *(" ".join(total.dropped), " ".join(total.excused), *map(percents.get, names)),
        ]


def _plain(classes: list[Results], partial: bool) -> Iterator[Row]:
    yield [
        *("assignment", "login", "last_name", "first_name", "email", "student_number", "status"),
        *("score", "max_score", "points_so_far", "late_penalty", "late", "submitted_utc"),
        "held_because",
    ]
    for results in classes:
        for each in results.standings:
            who = each.student
            yield [
                *(results.assignment, who.login, who.last_name, who.first_name, who.email),
                *(who.number, each.status.value, _mark(each, partial), results.out_of),
                *((each.earned, each.penalty) if each.is_graded else (None, None)),
                "" if each.status is Status.ABSENT else "yes" if each.late else "no",
                f"{each.submitted:%Y-%m-%d %H:%M:%S}" if each.submitted else "",
                " ".join(each.reasons),
            ]


def _by_student(columns: list[_Column]) -> Iterator[tuple[Student, Row]]:
    for student in dict.fromkeys(student for column in columns for student in column.marks):
        yield student, [column.marks.get(student) for column in columns]


def _canvas(columns: list[_Column]) -> Iterator[Row]:
    header = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]
    yield [*header, *(column.title for column in columns)]
    yield ["    Points Possible", "", "", "", "", *(column.out_of for column in columns)]
    for who, marks in _by_student(columns):
        name = ", ".join(filter(None, [who.last_name, who.first_name])) or who.login
        yield [name, who.canvas_id, who.number, who.login, who.section, *marks]


def _moodle(columns: list[_Column]) -> Iterator[Row]:
    header = ["Email address", "Username", "ID number", "First name", "Last name"]
    yield [*header, *(column.title for column in columns)]
    for who, marks in _by_student(columns):
        yield [who.email, who.login, who.number, who.first_name, who.last_name, *marks]


def _brightspace(columns: list[_Column]) -> Iterator[Row]:
    """Brightspace puts # before an id, so that a spreadsheet keeps its leading zeros."""
    items = (f"{column.title} Points Grade" for column in columns)
    yield ["OrgDefinedId", "Username", *items, "End-of-Line Indicator"]
    for who, marks in _by_student(columns):
        yield [who.number and f"#{who.number}", f"#{who.login}", *marks, "#"]


_PLATFORMS = {"canvas": _canvas, "moodle": _moodle, "brightspace": _brightspace}
