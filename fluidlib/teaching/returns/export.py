"""Marks as a CSV file for a spreadsheet or a learning platform, and feedback as a zip."""

import csv
import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.students import Student
from fluidlib.teaching.intake.submission import is_notebook
from fluidlib.teaching.marks.standing import Results, Standing, Status, class_results
from fluidlib.teaching.returns.feedback import Page
from fluidlib.teaching.returns.feedback_notebook import feedback_notebook

Row = list[str | float | None]

# A spreadsheet runs a cell that begins with one of these. Where it splits cells at semicolons,
# a cell can also begin in the middle of ours.
_FORMULA = re.compile(r"(^|[;\t\r\n])(?=[\s\"]*[=+@-])")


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
    classes = _classes(course, assignments, before_penalty)
    layouts = {"csv": _plain, "canvas": _canvas, "moodle": _moodle, "brightspace": _brightspace}
    rows = layouts[to](classes, partial)
    # Moodle takes a blank in a new grade item for a grade, and a dash for no grade.
    blank = "-" if to == "moodle" else ""
    text = io.StringIO()
    csv.writer(text).writerows([_cell(value, blank) for value in row] for row in rows)
    # Excel needs the byte-order mark to show accents.
    write_whole(output, text.getvalue().encode("utf-8-sig" if to == "csv" else "utf-8"))
    notes = [line for results in classes for line in _summary(results, partial)]
    if to == "canvas" and not before_penalty:
        cut = [
            s for results in classes for s in results.standings if s.penalty and _mark(s, partial)
        ]
        if cut:
            notes.append(
                f"Late penalties are already taken from {len(cut)} of these marks. If your Canvas "
                "course has a late policy, it will deduct again: then add --before-penalty."
            )
    return notes


def export_feedback(
    course: Course,
    to: str,
    output: Path,
    assignments: Iterable[str] = (),
    before_penalty: bool = False,
) -> list[str]:
    """Zip the feedback of each graded student whose mark is not held, and return notes on it.

    `to` is feedback, or canvas-feedback or moodle-feedback for names that the platform reads.
    """
    refuse_other_files(output, ".zip")
    platform = to.removesuffix("feedback").rstrip("-").title()
    classes = _classes(course, assignments, before_penalty)
    if platform and len(classes) > 1:
        raise CourseError(f"{platform} takes one assignment at a time. Add --assignment NAME.")
    packed, notes, left_out = io.BytesIO(), [], []
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for results in classes:
            name, count = results.assignment, 0
            for standing in results.standings:
                if standing.is_graded and not standing.doubts and (standing.is_own or not platform):
                    try:
                        files = _feedback(
                            pages_of(course, name, standing), standing, platform, name
                        )
                    except _Undeliverable as why:
                        left_out.append(f"{standing.student.login} {why}, and is left out.")
                        continue
                    for file, content in files.items():
                        archive.writestr(file, content)
                    count += len(files)
            counts = [f"{count} pages", *_outstanding(results)]
            notes += [f"{name}: {', '.join(counts)}.", *held_lines(results)]
        if not archive.namelist():
            advice = "Use --to feedback." if left_out else "Run `fluidlib grade`."
            if any(results.having(Status.HELD) for results in classes) and not left_out:
                advice = "The marks are held: see `fluidlib settle`."
            raise CourseError(f"There is no feedback to send as {to}. {advice}")
    write_whole(output, packed.getvalue())
    return left_out + notes


def pages_of(course: Course, name: str, standing: Standing) -> list[Page]:
    """A student's pages, with the marks and comments as they stand."""
    folder = course.folder("autograded", name, standing.account)
    pages = (
        Page(standing.student.login, folder / f"{notebook}.ipynb", marks)
        for notebook, marks in standing.notebooks.items()
    )
    return [page for page in pages if page.notebook_file.is_file()]


def held_lines(results: Results) -> Iterator[str]:
    """Whose marks are held and why, with the command that releases them."""
    logins = defaultdict(list)
    for standing in results.standings:
        for doubt in standing.doubts:
            logins[doubt].append(standing.student.login)
    if logins:
        yield f"Held from export ({len(results.having(Status.HELD))}):"
        yield from (f"  {', '.join(who)}: {doubt}" for doubt, who in logins.items())
        yield f"Mend the cause, or accept a mark with `fluidlib settle {results.assignment} LOGIN`."


class _Undeliverable(Exception):
    """The platform cannot return this student's feedback. The message follows their login."""


def _feedback(pages: list[Page], standing: Standing, platform: str, name: str) -> dict[str, bytes]:
    receipt = standing.receipt
    html = {f"{page.notebook_file.stem}.html": page.html().encode() for page in pages}
    if not platform:
        return {f"{name}/{standing.student.login}_{file}": page for file, page in html.items()}
    if not (receipt and receipt.platform == platform):
        raise _Undeliverable(f"did not hand in through {platform}")
    prefix = f"{receipt.reply}feedback_"
    if platform != "Canvas":
        return {prefix + file: page for file, page in html.items()}
    # Canvas gives our file the name of the student's upload, so it must be of the same kind.
    sent_as = receipt.sent_as or f"{name}.ipynb"
    suffix = Path(sent_as).suffix.lower()
    if not receipt.upload:
        raise _Undeliverable("uploaded no file that Canvas could attach feedback to")
    if is_notebook(sent_as):
        return {f"{prefix}{name}.ipynb": feedback_notebook(pages)}
    if suffix in (".html", ".htm"):
        return {f"{prefix}{name}.html": b"".join(html.values())}
    if suffix != ".zip":
        raise _Undeliverable(f"would get feedback named {sent_as}, which would not open")
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for file, page in html.items():
            archive.writestr(f"feedback_{file}", page)
    return {f"{prefix}{name}.zip": packed.getvalue()}


def refuse_other_files(output: Path, suffix: str) -> None:
    if output.exists() and output.suffix.lower() != suffix:
        raise CourseError(f"{output} exists, and was left as it is. Name a {suffix} file.")


def _classes(course: Course, assignments: Iterable[str], before_penalty: bool) -> list[Results]:
    """The assignments named; or else those handed in; or, before any is, all of them."""
    names = list(dict.fromkeys(map(course.assignment, assignments)))
    names = names or [name for name in course.assignments() if course.students("submitted", name)]
    classes = [class_results(course, name) for name in names or course.assignments()]
    if before_penalty:
        return [replace(c, standings=[s.ignoring_lateness() for s in c.standings]) for c in classes]
    return classes


def _summary(results: Results, partial: bool) -> Iterator[str]:
    counts = [f"{len(results.having(Status.FINAL))} final", *_outstanding(results)]
    advice = ""
    if results.having(Status.NEEDS_MARKING) and not partial:
        advice = " Only final marks are given: mark the rest (--to marking), or add --partial."
    yield f"{results.assignment}: {', '.join(counts)}.{advice}"
    yield from held_lines(results)


def _outstanding(results: Results) -> Iterator[str]:
    words = {
        Status.NEEDS_MARKING: "with a written answer to mark",
        Status.HELD: "held",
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
    given = (Status.FINAL, Status.NEEDS_MARKING) if partial else (Status.FINAL,)
    return standing.mark if standing and standing.status in given else None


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
                " ".join(each.doubts),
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


def _brightspace(classes: list[Results], partial: bool) -> Iterator[Row]:
    """Brightspace puts # before an id, so that a spreadsheet keeps its leading zeros."""
    items = (f"{results.assignment} Points Grade" for results in classes)
    yield ["OrgDefinedId", "Username", *items, "End-of-Line Indicator"]
    for who, marks in _by_student(classes, partial):
        yield [who.number and f"#{who.number}", f"#{who.login}", *marks, "#"]
