"""Marks as a CSV file for a spreadsheet, Canvas or Moodle, and feedback as a zip."""

import csv
import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.grading.classroom.standings import Results, Standing, Status, class_results
from fluidlib.grading.classroom.students import Student
from fluidlib.grading.course import Course
from fluidlib.grading.feedback import Page
from fluidlib.workspace.files import write_whole

Row = list[str | float | None]

# A spreadsheet runs a cell that begins with one of these. Where it splits cells at semicolons,
# a cell can also begin in the middle of ours.
_FORMULA = re.compile(r"(^|[;\t\r\n])(?=[\s\"]*[=+@-])")


def export_marks(
    course: Course, to: str, output: Path, assignments: Iterable[str] = (), partial: bool = False
) -> list[str]:
    """Write marks for `to`, which is csv, canvas or moodle, and return notes on what is blank.

    With `partial`, a mark that still lacks its written part is given as it stands.
    """
    _refuse_other_files(output, ".csv")
    classes = _classes(course, assignments)
    rows = {"csv": _plain, "canvas": _canvas, "moodle": _moodle}[to](classes, partial)
    # Moodle takes a blank in a new grade item for a grade, and a dash for no grade.
    blank = "-" if to == "moodle" else ""
    text = io.StringIO()
    csv.writer(text).writerows([_cell(value, blank) for value in row] for row in rows)
    # Excel needs the byte-order mark to show accents.
    write_whole(output, text.getvalue().encode("utf-8-sig" if to == "csv" else "utf-8"))
    return [_summary(results, partial) for results in classes]


def export_feedback(
    course: Course, to: str, output: Path, assignments: Iterable[str] = ()
) -> list[str]:
    """Zip a page for each graded student, and return notes on it.

    `to` is feedback, or canvas-feedback or moodle-feedback for names that the platform reads.
    """
    _refuse_other_files(output, ".zip")
    platform = to.removesuffix("feedback").rstrip("-").title()
    classes = _classes(course, assignments)
    if platform and len(classes) > 1:
        raise CourseError(f"{platform} takes one assignment at a time. Add --assignment NAME.")
    packed, notes = io.BytesIO(), []
    with course.lock(), zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for results in classes:
            name, before = results.assignment, len(archive.namelist())
            graded = [standing for standing in results.standings if standing.is_graded]
            for standing in graded:
                login, receipt = standing.student.login, standing.receipt
                prefix = f"{name}/{login}_"
                if platform and not (receipt and receipt.platform == platform):
                    notes.append(f"{login} did not hand in through {platform}, and is left out.")
                    continue
                if platform and receipt:
                    prefix = f"{receipt.reply}feedback_"
                for page in _pages(course, name, standing):
                    archive.writestr(prefix + page.name, page.read_bytes())
            counts = [f"{len(archive.namelist()) - before} pages", *_outstanding(results)]
            notes.append(f"{name}: {', '.join(counts)}.")
        if not archive.namelist():
            advice = "Use --to feedback." if len(notes) > len(classes) else "Run `fluidlib grade`."
            raise CourseError(f"There is no feedback to send as {to}. {advice}")
    write_whole(output, packed.getvalue())
    return notes


def _pages(course: Course, name: str, standing: Standing) -> Iterator[Path]:
    """A student's pages, written again if a mark or comment has changed since."""
    login = standing.student.login
    for notebook, marks in standing.notebooks.items():
        page = Page(login, course.folder("autograded", name, login) / f"{notebook}.ipynb", marks)
        path = course.folder("feedback", name, login) / f"{notebook}.html"
        if page.notebook_file.is_file():
            if not page.is_current(path):
                page.write(path)
            yield path


def _refuse_other_files(output: Path, suffix: str) -> None:
    if output.exists() and output.suffix.lower() != suffix:
        raise CourseError(f"{output} exists, and was left as it is. Name a {suffix} file.")


def _classes(course: Course, assignments: Iterable[str]) -> list[Results]:
    """The assignments named; or else those handed in; or, before any is, all of them."""
    names = list(dict.fromkeys(map(course.assignment, assignments)))
    names = names or [name for name in course.assignments() if course.students("submitted", name)]
    return [class_results(course, name) for name in names or course.assignments()]


def _summary(results: Results, partial: bool) -> str:
    counts = [f"{len(results.having(Status.FINAL))} final", *_outstanding(results)]
    advice = ""
    if results.having(Status.NEEDS_MARKING) and not partial:
        advice = " Only final marks are given: mark the rest in Formgrader, or add --partial."
    return f"{results.assignment}: {', '.join(counts)}.{advice}"


def _outstanding(results: Results) -> Iterator[str]:
    words = {
        Status.NEEDS_MARKING: "with a written answer to mark",
        Status.NOT_GRADED: "waiting for `fluidlib grade`",
        Status.ABSENT: "absent",
    }
    for status, text in words.items():
        if count := len(results.having(status)):
            yield f"{count} {text}"
    if count := sum(bool(standing.to_review) for standing in results.standings):
        yield f"{count} marked by hand before a regrading"


def _cell(value: str | float | None, blank: str) -> str:
    if isinstance(value, str):
        return _FORMULA.sub(r"\1'", value)
    return blank if value is None else f"{value:.2f}".rstrip("0").rstrip(".")


def _mark(standing: Standing | None, partial: bool) -> float | None:
    if standing and (standing.status is Status.FINAL or (partial and standing.is_graded)):
        return standing.mark
    return None


def _plain(classes: list[Results], partial: bool) -> Iterator[Row]:
    yield [
        *("assignment", "login", "last_name", "first_name", "email", "student_number", "status"),
        *("score", "max_score", "points_so_far", "late_penalty", "late", "submitted_utc"),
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
            ]


def _by_student(classes: list[Results], partial: bool) -> Iterator[tuple[Student, Row]]:
    columns = [{each.student: each for each in results.standings} for results in classes]
    for student in dict.fromkeys(student for column in columns for student in column):
        yield student, [_mark(column.get(student), partial) for column in columns]


def _canvas(classes: list[Results], partial: bool) -> Iterator[Row]:
    header = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]
    yield [*header, *(results.assignment for results in classes)]
    yield ["    Points Possible", "", "", "", "", *(results.out_of for results in classes)]
    for who, marks in _by_student(classes, partial):
        name = ", ".join(filter(None, [who.last_name, who.first_name])) or who.login
        yield [name, who.canvas_id, who.number, who.login, who.section, *marks]


def _moodle(classes: list[Results], partial: bool) -> Iterator[Row]:
    header = ["Email address", "Username", "ID number", "First name", "Last name"]
    yield [*header, *(results.assignment for results in classes)]
    for who, marks in _by_student(classes, partial):
        yield [who.email, who.login, who.number, who.first_name, who.last_name, *marks]
