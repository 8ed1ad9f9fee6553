"""Bring an LMS download into a course's submitted/ folder."""

import re
import tempfile
from collections.abc import Iterable
from datetime import datetime, tzinfo
from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.teaching.course import times
from fluidlib.teaching.course.class_list_headers import named_columns
from fluidlib.teaching.course.class_lists import read_class_list
from fluidlib.teaching.course.due_dates import DueDates
from fluidlib.teaching.course.folder import Course, find_assignment
from fluidlib.teaching.course.groups import groups_for
from fluidlib.teaching.course.roster import enrolled
from fluidlib.teaching.course.students import Directory, fold
from fluidlib.teaching.intake.attempts import (
    Wanted,
    latest_attempt,
)
from fluidlib.teaching.intake.downloads import read_download
from fluidlib.teaching.intake.matching import match_files
from fluidlib.teaching.intake.shelf import Collection, Shelf


def collect(
    course: Course,
    assignment: str,
    source: Path,
    *,
    worksheet: Path | None = None,
    columns: Iterable[str] = (),
    zone: tzinfo | None = None,
    force: bool = False,
) -> Collection:
    """Give each student in `source` their latest attempt in submitted/.

    An attempt that is replaced moves to replaced/. `worksheet` is a table of submission times,
    with `columns` naming any unknown headers. `zone` is that of the platform's clock, if it is
    not the course's, and `force` takes even an attempt that seems older.
    """
    name = course.assignment(assignment)
    result, zone, groups = Collection(name), zone or course.zone, groups_for(course, name)
    with course.lock(), tempfile.TemporaryDirectory(dir=course.root, prefix=".collect-") as scratch:
        if course.root.is_relative_to(source.resolve()):
            raise CourseError(f"{source} holds the course itself. Name the download's own folder.")
        files, refused = read_download(source, Path(scratch))
        directory = Directory(enrolled(course))
        if not directory.students:
            raise CourseError("The course has no students yet. Run `fluidlib roster FILE` first.")
        participants, submitted = _read_worksheet(worksheet, columns, directory, zone)
        owned, unmatched = match_files(files, directory, name, participants, groups)
        result.unmatched = sorted((dict(unmatched) | dict(refused)).items())
        shelf = Shelf.open(course, name, Path(scratch))
        wanted, due = _describe(shelf)
        attempts = {
            login: latest_attempt(owned[login], wanted, shelf.scratch) for login in sorted(owned)
        }
        foreign = [attempt.main.name for attempt in attempts.values() if attempt.likeness < 0]
        if 2 * len(foreign) > len(attempts) and not force:
            raise CourseError(
                f"{source} seems to be another assignment's: it holds {foreign[0]}. Nothing was "
                "collected. Name that assignment, or add --force."
            )
        accounts = {fold(account): account for account in course.students("submitted", name)}
        # Work from a hub is filed in lower case, and the same student must not get two folders.
        filed = {login: accounts.get(fold(login), login) for login in attempts}
        with shelf:
            for login, attempt in attempts.items():
                stated = attempt.main.time and times.to_utc(attempt.main.time, zone)
                shelf.receive(filed[login], attempt, submitted.get(login) or stated, result, force)
    handed_in = set(map(fold, course.students("submitted", name)))
    for members in groups.values():
        if handed_in & set(map(fold, members)):
            handed_in |= set(map(fold, members))
    result.missing = [login for login in directory.students if fold(login) not in handed_in]
    for login in set(filed.values()) & shelf.receipts.keys():
        receipt = shelf.receipts[login]
        if receipt.marked_late:
            result.late.append(login)
        elif (
            due and due < times.now() and not shelf.time_of(login) and receipt.platform != "Canvas"
        ):
            result.untimed.append(login)
    return result


def _describe(shelf: Shelf) -> tuple[Wanted, datetime | None]:
    course, name = shelf.course, shelf.assignment
    others = [other for other in course.assignments() if other != name]
    with course.gradebook() as gradebook:
        row = find_assignment(gradebook, name)
        cells = {book.name: [cell.name for cell in book.solution_cells] for book in row.notebooks}
        return Wanted(cells, others, shelf.answers), DueDates.load(course, gradebook, name).everyone


def _read_worksheet(
    path: Path | None, columns: Iterable[str], directory: Directory, zone: tzinfo | None
) -> tuple[dict[str, str | None], dict[str, datetime]]:
    """Logins by Moodle participant number, and submission times by login."""
    participants, submitted = {}, {}
    for entry in read_class_list(path, named=named_columns(columns))[0] if path else []:
        login = entry.find_in(directory)
        if number := re.search(r"\d+", entry["participant"]):
            participants[number[0]] = login
        if login and entry["submitted"]:
            try:
                submitted[login] = times.parse_time(entry["submitted"], zone)
            except ValueError as error:
                raise CourseError(f"{path}, row {entry.row}: {error}.") from None
    if path and not (participants or submitted):
        raise CourseError(
            f"{path.name} gives no times for anyone on the roster. Use Moodle's grading "
            "worksheet, or a table with the columns login and submitted, or name its columns with "
            "--column submitted=HEADER."
        )
    return participants, submitted
