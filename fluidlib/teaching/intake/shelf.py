"""Put an attempt in submitted/, keep the one that it replaces, and note how the two differ."""

import shutil
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from itertools import count
from pathlib import Path

from fluidlib.teaching.course import times
from fluidlib.teaching.course.cells import grade_id, is_answer
from fluidlib.teaching.course.doubts import Doubt
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.receipts import (
    Receipt,
    load_receipts,
    save_receipts,
    state_time,
    stated_time,
)
from fluidlib.teaching.course.records import Record
from fluidlib.teaching.intake.attempts import (
    Attempt,
)
from fluidlib.teaching.intake.notebook_choice import repaired
from fluidlib.teaching.intake.submission import Submission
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
class Shelf:
    """One assignment's part of submitted/. A `with` block saves its receipts at the end."""

    course: Course
    assignment: str
    scratch: Path
    receipts: dict[str, Receipt]

    @classmethod
    def open(cls, course: Course, assignment: str, scratch: Path) -> "Shelf":
        return cls(course, assignment, scratch, load_receipts(course, assignment))

    def __enter__(self) -> "Shelf":
        return self

    def __exit__(self, *_: object) -> None:
        save_receipts(self.course, self.assignment, self.receipts)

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

    def digest(self, folder: Path) -> str:
        return self._read(folder).digest()

    def _read(self, folder: Path) -> Submission:
        return Submission.read(folder, self._blueprint.settings, self.course.directory.ignore)

    def _all_answers(self, folder: Path) -> dict[str, str]:
        """The same for a whole upload, where an answer may be a photo beside the notebook."""
        work = self._read(folder)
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
        result.notes += [(login, str(note)) for note in (*attempt.notes, *attempt.doubts)]
        if held and held.digest == receipt.digest:
            self._learn(login, receipt, time, force)
            result.unchanged.append(login)
        elif folder.is_dir() and not force and (why := self._worse(login, attempt, time)):
            result.unchanged.append(login)
            result.notes.append((login, f"Kept what was collected before: {why}. See --force."))
            if held and self._is_later(login, attempt, time):  # perhaps a photo, sent after it
                doubt = Doubt("no_notebook", (attempt.main.name,))
                held.doubts = list(dict.fromkeys([*held.doubts, doubt]))
        else:
            (result.replaced if folder.is_dir() else result.new).append(login)
            receipt.earlier = [*held.earlier, held.digest] if held else []
            receipt.rewritten = held.rewritten if held else []
            staged = self._stage(login, attempt, time)
            if folder.is_dir():
                doubts = self._compare(folder, staged, receipt, force)
                result.notes += [(login, str(doubt)) for doubt in doubts]
                self._set_aside(login, folder)
            folder.parent.mkdir(parents=True, exist_ok=True)
            shutil.move(staged, folder)
            self.receipts[login] = receipt

    def note_arrival(self, login: str, replaced: Path, earlier: list[Path]) -> list[Doubt]:
        """Make the receipt for work that nbgrader has put here, and return the doubts about it.

        `replaced` is a copy of what was here before, if anything was. `earlier` are the attempts
        that came since, and were never collected.
        """
        folder, held = self.folder(login), self.receipts.get(login)
        receipt = self.receipts[login] = Receipt(times.now().isoformat(), self.digest(folder))
        for attempt in earlier:
            self._compare(attempt, folder, receipt)
        receipt.rewritten = held.rewritten if held else []
        if replaced.is_dir():
            self._compare(replaced, folder, receipt)
            self._set_aside(login, replaced)
        return receipt.doubts

    def _compare(
        self, before: Path, after: Path, receipt: Receipt, force: bool = False
    ) -> list[Doubt]:
        """Note how an attempt differs from an earlier one, and return any new doubt."""
        old, new = self._all_answers(before), self._all_answers(after)
        changed = {label for label in old.keys() | new.keys() if old.get(label) != new.get(label)}
        changed |= {f"{label}_check" for label in changed}  # where a function's mark is given
        receipt.rewritten = sorted(changed.union(receipt.rewritten))
        gone = sorted(old.keys() - new.keys())
        doubt = Doubt("fewer_answers", (str(len(new)), str(len(old))))
        if len(new) >= len(old):
            doubt = Doubt("lost_answers", (", ".join(gone),))
        found = [doubt] if gone and not force and doubt not in receipt.doubts else []
        receipt.doubts += found
        return found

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

    def _set_aside(self, login: str, work: Path) -> None:
        """Keep the earlier attempt, and see that its results do not pass for the new one's."""
        places = (
            self.course.root / "replaced" / login / self.assignment / str(n) for n in count(1)
        )
        place = next(place for place in places if not place.exists())
        place.mkdir(parents=True)
        for step in ("feedback", "autograded"):
            if (folder := self.course.folder(step, self.assignment, login)).is_dir():
                shutil.move(folder, place / step)
        shutil.move(work, place / "submitted")
