"""Bring an LMS download into a course's submitted/ folder."""

import re
import shutil
import tempfile
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime, tzinfo
from functools import cached_property
from itertools import count
from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.teaching.course import times
from fluidlib.teaching.course.cells import grade_id, is_answer
from fluidlib.teaching.course.class_list_headers import named_columns
from fluidlib.teaching.course.class_lists import read_class_list
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.groups import groups_for
from fluidlib.teaching.course.receipts import (
    Receipt,
    load_receipts,
    save_receipts,
    state_time,
    stated_time,
)
from fluidlib.teaching.course.records import Record
from fluidlib.teaching.course.roster import enrolled
from fluidlib.teaching.course.students import Directory, fold
from fluidlib.teaching.intake.attempts import (
    Attempt,
    Wanted,
    fewer_answers,
    latest_attempt,
    no_notebook,
)
from fluidlib.teaching.intake.downloads import read_download
from fluidlib.teaching.intake.matching import match_files
from fluidlib.teaching.intake.notebook_choice import repaired
from fluidlib.teaching.intake.submission import Submission
from fluidlib.teaching.marks import deadlines
from fluidlib.teaching.release.blueprint import Blueprint


@dataclass
class Collection:
    """Logins by what `collect` did, and everything that the instructor should read."""

    assignment: str
    new: list[str] = field(default_factory=list)
    replaced: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)
    late: list[str] = field(default_factory=list)  # as the platform marks them
    untimed: list[str] = field(default_factory=list)  # taken as on time, for want of evidence
    unmatched: list[tuple[str, str]] = field(default_factory=list)  # (file, why)
    notes: list[tuple[str, str]] = field(default_factory=list)  # (login, note)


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
        shelf = _Shelf(course, name, Path(scratch), load_receipts(course, name))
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
        try:
            for login, attempt in attempts.items():
                stated = attempt.main.time and times.to_utc(attempt.main.time, zone)
                shelf.receive(filed[login], attempt, submitted.get(login) or stated, result, force)
        finally:
            save_receipts(course, name, shelf.receipts)
        deadlines.copy_to_gradebook(course, name)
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


def _describe(shelf: "_Shelf") -> tuple[Wanted, datetime | None]:
    course, name = shelf.course, shelf.assignment
    others = [other for other in course.assignments() if other != name]
    with course.gradebook() as gradebook:
        row = deadlines.find_assignment(gradebook, name)
        cells = {book.name: [cell.name for cell in book.solution_cells] for book in row.notebooks}
        return Wanted(cells, others, shelf.answers), row.duedate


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


def _receipt(attempt: Attempt) -> Receipt:
    main = attempt.main
    return Receipt(
        collected=times.now().isoformat(),
        digest=attempt.digest(),
        platform=main.platform,
        reply=main.reply,
        sent_as=main.sent_as,
        upload=main.upload,
        marked_late=main.late,
        notes=attempt.notes,
        doubts=list(attempt.doubts),
    )


@dataclass
class _Shelf:
    """One assignment's part of submitted/."""

    course: Course
    assignment: str
    scratch: Path
    receipts: dict[str, Receipt]

    def folder(self, login: str) -> Path:
        return self.course.folder("submitted", self.assignment, login)

    @cached_property
    def _blueprint(self) -> Blueprint:
        with self.course.gradebook() as gradebook:
            return Blueprint.load(self.course, self.assignment, gradebook)

    def answers(self, file: Path, notebook: str) -> dict[str, str]:
        """Each answer that grading would find in a file, by the id of its cell."""
        limit = self._blueprint.settings.notebook_megabytes * 1e6
        if not file.is_file() or file.stat().st_size > limit:
            return {}
        return self._answers(Submission({f"{notebook}.ipynb": file.read_bytes()}), notebook)

    def _all_answers(self, folder: Path) -> dict[str, str]:
        """The same for a whole upload, where an answer may be a photo beside the notebook."""
        work = Submission.read(folder, self._blueprint.settings, self.course.directory.ignore)
        found = (self._answers(work, notebook) for notebook in self._blueprint.handouts)
        return {label: text for answers in found for label, text in answers.items()}

    def _answers(self, work: Submission, notebook: str) -> dict[str, str]:
        mended = repaired(work, notebook, self._blueprint)
        record = Record.of(mended)
        found = {str(grade_id(cell)): cell["source"] for cell in mended["cells"] if is_answer(cell)}
        return {} if record.problem else {k: found[k] for k in found.keys() - record.unanswered}

    def time_of(self, login: str) -> datetime | None:
        with suppress(ValueError):  # `grade` names a timestamp that it cannot read
            return stated_time(self.folder(login), self.receipts.get(login))
        return None

    def receive(
        self, login: str, attempt: Attempt, time: datetime | None, result: Collection, force: bool
    ) -> None:
        folder, receipt = self.folder(login), _receipt(attempt)
        held = self.receipts.get(login) if folder.is_dir() else None
        result.notes += [(login, note) for note in (*attempt.notes, *attempt.doubts)]
        if held and held.digest == receipt.digest:
            self._learn(login, receipt, time, force)
            result.unchanged.append(login)
        elif folder.is_dir() and not force and (why := self._worse(login, attempt, time)):
            result.unchanged.append(login)
            result.notes.append((login, f"Kept what was collected before: {why}. See --force."))
            if held and self._is_later(login, attempt, time):  # perhaps a photo, sent after it
                held.doubts = list(dict.fromkeys([*held.doubts, no_notebook(attempt.main.name)]))
        else:
            (result.replaced if folder.is_dir() else result.new).append(login)
            receipt.earlier = [*held.earlier, held.digest] if held else []
            receipt.rewritten = held.rewritten if held else []
            staged = self._stage(login, attempt, time)
            if folder.is_dir():
                self._compare(login, staged, receipt, result, force)
                self._set_aside(login)
            folder.parent.mkdir(parents=True, exist_ok=True)
            shutil.move(staged, folder)
            self.receipts[login] = receipt

    def _compare(
        self, login: str, staged: Path, receipt: Receipt, result: Collection, force: bool
    ) -> None:
        """Note how an attempt differs from the one that it replaces."""
        old, new = self._all_answers(self.folder(login)), self._all_answers(staged)
        changed = {label for label in old.keys() | new.keys() if old.get(label) != new.get(label)}
        changed |= {f"{label}_check" for label in changed}  # where a function's mark is given
        receipt.rewritten = sorted(changed.union(receipt.rewritten))
        doubt, gone = fewer_answers(len(new), len(old)), sorted(old.keys() - new.keys())
        if len(new) >= len(old):
            doubt = f"The latest upload counts, but only an earlier one answers {', '.join(gone)}."
        if gone and not force and doubt not in receipt.doubts:
            receipt.doubts.append(doubt)
            result.notes.append((login, doubt))

    def _learn(self, login: str, new: Receipt, time: datetime | None, force: bool) -> None:
        """The same files again, which may come with a time that was not known before."""
        held, known = self.receipts[login], self.time_of(login)
        if time and (force or not known or time < known):  # sending it twice does not make it late
            state_time(self.folder(login), time)
        if new.platform and (force or new.upload <= held.upload):
            held.marked_late = new.marked_late
        if new.reply and new.upload >= held.upload:
            held.reply, held.sent_as = new.reply, new.sent_as

    def _worse(self, login: str, attempt: Attempt, time: datetime | None) -> str:
        """Why an attempt should not replace the one on the shelf, or "" if it should."""
        has_notebook = attempt.likeness >= 0 and any(n.endswith(".ipynb") for n in attempt.files)
        if any(self.folder(login).glob("*.ipynb")) and not has_notebook:
            return "the download has no notebook of this assignment"
        return "" if self._is_later(login, attempt, time) else "the download's attempt is older"

    def _is_later(self, login: str, attempt: Attempt, time: datetime | None) -> bool:
        """Whether an attempt may have come after the one on the shelf."""
        held, before = self.receipts.get(login), self.time_of(login)
        if before and time:
            return time >= before
        if held and held.upload and attempt.main.upload:
            return attempt.main.upload >= held.upload
        return held is None or attempt.digest() not in held.earlier

    def _stage(self, login: str, attempt: Attempt, time: datetime | None) -> Path:
        staged = self.scratch / f"for-{login}"
        staged.mkdir()
        for name, match in attempt.files.items():
            (staged / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(match.file.path, staged / name)
        if time:
            state_time(staged, time)
        return staged

    def _set_aside(self, login: str) -> None:
        """Keep the earlier attempt, and see that its results do not pass for the new one's."""
        places = (
            self.course.root / "replaced" / login / self.assignment / str(n) for n in count(1)
        )
        place = next(place for place in places if not place.exists())
        place.mkdir(parents=True)
        for step in ("feedback", "autograded", "submitted"):
            if (folder := self.course.folder(step, self.assignment, login)).is_dir():
                shutil.move(folder, place / step)
