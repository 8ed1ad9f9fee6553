"""A class's feedback as a zip, under names that a learning platform returns to its students."""

import io
import zipfile
from collections.abc import Iterable
from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.intake.submission import is_notebook
from fluidlib.teaching.marks.standing import Standing, Status
from fluidlib.teaching.returns.export import classes_of, held_lines, outstanding, refuse_other_files
from fluidlib.teaching.returns.feedback import Page, pages_of
from fluidlib.teaching.returns.feedback_notebook import feedback_notebook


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
    classes, behind = classes_of(course, assignments, before_penalty)
    if platform and len(classes) > 1:
        raise CourseError(f"{platform} takes one assignment at a time. Add --assignment NAME.")
    packed, notes, left_out = io.BytesIO(), [], []
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for results in classes:
            name, count = results.assignment, 0
            for standing in results.standings:
                if standing.may_be_sent and (standing.is_own or not platform):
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
            counts = [f"{count} pages", *outstanding(results)]
            notes += [f"{name}: {', '.join(counts)}.", *held_lines(results)]
        if not archive.namelist():
            advice = "Use --to feedback." if left_out else "Run `fluidlib grade`."
            if any(results.having(Status.HELD) for results in classes) and not left_out:
                advice = "The marks are held: see `fluidlib settle`."
            raise CourseError(f"There is no feedback to send as {to}. {advice}")
    write_whole(output, packed.getvalue())
    return left_out + notes + behind


class _Undeliverable(Exception):
    """The platform cannot return this student's feedback. The message follows their login."""


def _feedback(pages: list[Page], standing: Standing, platform: str, name: str) -> dict[str, bytes]:
    receipt = standing.receipt
    html = {page.file_name: page.html().encode() for page in pages}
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
