"""Work comes from nbgrader's exchange, and feedback goes to it, by the same rules as an LMS's."""

import shutil
import tempfile
from collections import defaultdict
from pathlib import Path
from typing import Any

from nbgrader.exchange.default import ExchangeCollect, ExchangeReleaseFeedback
from nbgrader.utils import notebook_hash, temp_attrs

from fluidlib.errors import CourseError
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.students import fold
from fluidlib.teaching.intake.shelf import Shelf
from fluidlib.teaching.returns.export import held_lines
from fluidlib.teaching.returns.renewal import renew, renew_assignment

_MOST_EARLIER = 20
Upload = dict[str, Any]  # nbgrader's username, filename and timestamp


class Collect(ExchangeCollect):
    """Keeps the attempt that it replaces, and holds a mark where an earlier one was fuller."""

    def copy_files(self) -> None:
        course, name = Course.of_nbgrader(self), self.coursedir.assignment_id
        try:
            with course.lock():
                if name in course.assignments():
                    self._take_in(course, name)
                elif name in course.handed_in():
                    self.fail(f"{name} has no source, so new work cannot be graded. Restore it.")
                else:
                    super().copy_files()
                for line in renew(course, [name]):
                    self.log.warning("%s", line)
        except CourseError as error:
            self.fail(str(error))

    def _take_in(self, course: Course, name: str) -> None:
        with (
            tempfile.TemporaryDirectory(dir=course.root, prefix=".collect-") as scratch,
            Shelf.open(course, name, Path(scratch)) as shelf,
        ):
            uploads, earlier = self._uploads(), {}
            for latest in self.src_records:
                login, folder = latest["username"], shelf.folder(latest["username"])
                if self._time_in(folder) != latest["timestamp"]:
                    earlier[login] = self._earlier(latest, uploads[login], shelf)
                    if folder.is_dir():  # nbgrader deletes it
                        shelf.digest(folder)  # a faulty reference must stop us before that
                        shutil.copytree(folder, shelf.scratch / f"had-{login}", symlinks=True)
            before = {login: self._time_in(shelf.folder(login)) for login in earlier}
            try:
                super().copy_files()
            finally:
                for login, attempts in earlier.items():
                    had = shelf.scratch / f"had-{login}"
                    if not had.is_dir() or self._time_in(shelf.folder(login)) != before[login]:
                        for doubt in shelf.note_arrival(login, had, attempts):
                            self.log.warning("%s: %s", login, doubt)

    def _uploads(self) -> dict[str, list[Upload]]:
        """Each student's, oldest first."""
        pattern = f"{self.coursedir.student_id or '*'}+{self.coursedir.assignment_id}+*"
        found = defaultdict(list)
        uploads = [self._path_to_record(str(p)) for p in Path(self.inbound_path).glob(pattern)]
        for upload in sorted(uploads, key=lambda upload: upload["timestamp"]):
            found[upload["username"]].append(upload)
        return found

    def _earlier(self, latest: Upload, uploads: list[Upload], shelf: Shelf) -> list[Path]:
        """Copies of the attempts before `latest`, which becomes the first that was just like it.

        Sending the same work again does not make it late.
        """
        sent = [each for each in uploads if each["timestamp"] <= latest["timestamp"]]
        if len(sent := sent[-_MOST_EARLIER:]) < 2:
            return []
        copies = [shelf.scratch / each["filename"] for each in sent]
        for copy in copies:
            self.do_copy(str(Path(self.inbound_path, copy.name)), str(copy))
        work = shelf.digest(copies.pop())
        while copies and shelf.digest(copies[-1]) == work:
            copies.pop()
        latest.update(sent[len(copies)])
        had = self._time_in(shelf.folder(latest["username"]))
        return [c for c, e in zip(copies, sent, strict=False) if not had or e["timestamp"] > had]

    def _time_in(self, folder: Path) -> Any:
        return self.coursedir.get_existing_timestamp(str(folder))


class ReleaseFeedback(ExchangeReleaseFeedback):
    """Renews the pages first, and withholds each whose mark is held or out of date."""

    def copy_files(self) -> None:
        course, asked = Course.of_nbgrader(self), self.coursedir
        only = None if asked.student_id in ("", "*") else [asked.student_id]
        try:
            with course.lock():
                name = course.marked_assignment(asked.assignment_id)
                results = renew_assignment(course, name, only).results
                unsent = {key for key, each in results.by_login().items() if not each.may_be_sent}
                withheld = [account for account in course.accounts(name) if fold(account) in unsent]
                for account in withheld:
                    self._take_back(course, name, account)
                excluded = ",".join(filter(None, [asked.student_id_exclude, *withheld]))
                with temp_attrs(asked, student_id_exclude=excluded):
                    super().copy_files()
        except CourseError as error:
            self.fail(str(error))
        if withheld:
            lines = [f"Feedback was withheld from {', '.join(withheld)}.", *held_lines(results)]
            self.log.warning("%s", "\n".join(lines))

    def _take_back(self, course: Course, name: str, account: str) -> None:
        """Remove the page that an earlier release left for this same submission."""
        folder = course.folder("autograded", name, account)
        if (secret := folder / "submission_secret.txt").is_file():
            for notebook in folder.glob("*.ipynb"):
                text = secret.read_text(encoding="utf-8", errors="replace")
                checksum = notebook_hash(secret=text, notebook_id=notebook.stem)
                Path(self.dest_path, f"{checksum}.html").unlink(missing_ok=True)
