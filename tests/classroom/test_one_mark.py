"""Whatever an instructor does, in whatever order, every place shows the same mark.

`Model` keeps the marks by hand arithmetic. The sample's code is worth 7 and its written answer 3.
"""

import math
import os
import random
import re
import zipfile
from dataclasses import dataclass, field
from datetime import datetime, timedelta

import openpyxl
import pytest
from nbgrader.apps.api import NbGraderAPI
from nbgrader.coursedir import CourseDirectory
from nbgrader.utils import notebook_hash

from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.jupyter.formgrader import StandingAPI
from fluidlib.teaching.marks.standing import standing
from tests.classroom.helpers import NOTEBOOK, mark_by_hand, read_csv, send, write_zip
from tests.grading.helpers import AS_RADIUS, NAME, Work, configured

LOGINS = ("lee", "sam", "znunez")
START = datetime(2020, 2, 10, 12)
# Each kind of work: its changes, and its score by the constant in the reference's smooth_factor.
WORKS = {
    "right": ({}, {"0.316": 7, "0.416": 5}),
    "wrong": ({"pipe_velocity": AS_RADIUS}, {"0.316": 5, "0.416": 3}),
    "shorter": ({"litres": ""}, {"0.316": 6, "0.416": 4}),
}


@dataclass
class Entry:
    work: str
    time: datetime
    graded_by: str | None = None
    by_hand: float | None = None
    is_held: bool = False


@dataclass
class Model:
    entries: dict = field(default_factory=dict)
    constant: str = "0.316"
    due: datetime | None = None
    extensions: dict = field(default_factory=dict)
    percent: float = 0

    def stands(self, login):
        """The status, and the mark so far."""
        if (entry := self.entries.get(login)) is None:
            return "absent", None
        if entry.graded_by != self.constant:
            return "not graded", None
        earned = WORKS[entry.work][1][self.constant] + (entry.by_hand or 0)
        due = self.extensions.get(login, self.due)
        days = max(0, math.ceil((entry.time - due) / timedelta(days=1))) if due else 0
        status = "held" if entry.is_held else "needs marking" if entry.by_hand is None else "final"
        return status, round(earned * max(0, 1 - days * self.percent / 100), 2)


class Term:
    """Does each thing to a real course and to the model."""

    def __init__(self, course, run, folder, route, seed):
        self.course = configured(course, f"c.Exchange.cache = {str(folder / 'cache')!r}")
        self.run, self.folder, self.route = lambda *words: run(course, *words), folder, route
        self.model, self.dice, self.clock = Model(), random.Random(seed), START
        self.secrets = {}

    def api(self, kind=NbGraderAPI):
        config = Course.open(self.course.root).config
        return kind(CourseDirectory(config=config), config=config)

    def having(self, *statuses):
        return [login for login in LOGINS if self.model.stands(login)[0] in statuses]

    def collect(self):
        self.clock += timedelta(hours=self.dice.choice([5, 20]))
        files = {}
        for login in self.dice.sample(LOGINS, 2):
            work, before = self.dice.choice(list(WORKS)), self.model.entries.get(login)
            content = Work(self.course, **WORKS[work][0])
            content.notebook.metadata["saved"] = str(self.clock)
            files[f"Set_{login}_attempt_{self.clock:%Y-%m-%d-%H-%M-%S}_{NOTEBOOK}"] = (
                content.content()
            )
            if self.route == "hub":
                self.secrets[login] = send(self.course, login, content, self.clock)
            is_held = work == "shorter" and bool(before) and before.work != work
            self.model.entries[login] = Entry(
                work, self.clock, None, before and before.by_hand, is_held
            )
        if self.route == "hub":
            assert self.api().collect(NAME)["success"]
        else:
            self.run("collect", NAME, write_zip(self.folder, files), "--timezone", "UTC")

    def grade(self):
        if self.route == "hub" and (waiting := self.having("not graded")):
            login = self.dice.choice(waiting)
            assert self.api().autograde(NAME, login)["success"]
            self.model.entries[login].graded_by = self.model.constant
            assert self.api().generate_feedback(NAME)["success"]
            self.agree()
        if self.model.entries:
            self.run("grade", NAME, "--jobs", "1", *["--no-feedback"] * (self.dice.random() < 0.2))
        for entry in self.model.entries.values():
            entry.graded_by = self.model.constant

    def build(self):
        old, new = self.model.constant, self.dice.choice(["0.316", "0.416"])
        for name in ("reference.py", NOTEBOOK):
            path = self.course.folder("source", NAME) / name
            text = path.read_text(encoding="utf-8").replace(f" {old} ", f" {new} ")
            text = text.replace("a radius", "a radius, alas") + "# More.\n" * name.endswith(".py")
            path.write_text(text, encoding="utf-8")
        self.run("build")
        self.model.constant = new

    def mark(self):
        if not (graded := self.having("final", "needs marking", "held")):
            return
        login, score = self.dice.choice(graded), self.dice.choice([0, 1.5, 3])
        self.model.entries[login].by_hand = score
        if self.route == "hub":
            mark_by_hand(self.course, login, score)
            self.release()
            return
        path = self.folder / "marking.xlsx"
        path.unlink(missing_ok=True)
        self.run("export", "--to", "marking", "--output", path)
        book = openpyxl.load_workbook(path)
        next(row for row in book.active if row[0].value == login)[3].value = score
        book.save(path)
        self.run("mark", NAME, path)

    def due(self):
        model, when = self.model, START + timedelta(hours=self.dice.randrange(-40, 60))
        if model.due and when > model.due and self.dice.random() < 0.6:
            login = self.dice.choice(LOGINS)
            self.run("due", NAME, f"{when} UTC", "--student", login)
            model.extensions[login] = when
        else:
            self.run("due", NAME, f"{when} UTC")
            model.due = when
            model.extensions = {who: end for who, end in model.extensions.items() if end > when}

    def late(self):
        self.model.percent = self.dice.choice([0, 10, 25])
        self.run("late", "--percent-per-day", self.model.percent)

    def settle(self):
        self.run("settle", NAME, "--all")
        for login in self.having("held"):
            self.model.entries[login].is_held = False

    def export(self):
        expected = {login: self.model.stands(login) for login in LOGINS}
        if self.route == "hub":
            self.release()
        if sendable := self.having("final", "needs marking"):
            self.run("export", "--to", "feedback", "--output", self.folder / "feedback.zip")
            with zipfile.ZipFile(self.folder / "feedback.zip") as archive:
                sent = {name: total_on(archive.read(name)) for name in archive.namelist()}
            assert sent == {f"{NAME}/{who}_{NAME}.html": expected[who][1] for who in sendable}
        if self.model.entries:
            self.run("export", "--to", "term", "--output", self.folder / "term.csv")
            totals = {row[0]: row[1:3] for row in read_csv(self.folder / "term.csv")}
            for login in self.model.entries:
                status, mark = expected[login]
                total = float(totals[login][0]) / 10 if totals[login][0] else None
                assert (totals[login][1], total) == (status, pytest.approx(mark, abs=0.0051))

    def release(self):
        reply = self.api().release_feedback(NAME)
        assert reply["success"], reply
        for login, secret in self.secrets.items():
            name = f"{notebook_hash(secret=secret, notebook_id=NAME)}.html"
            file = self.course.root / "exchange" / self.course.course_id / "feedback" / name
            status, mark = self.model.stands(login)
            if status in ("held", "not graded"):
                assert not file.exists() and login in reply["log"]
            elif self.page(login).exists():
                assert total_on(file.read_bytes()) == mark

    def page(self, login):
        return self.course.folder("feedback", NAME, login) / f"{NAME}.html"

    def agree(self):
        self.run("export", "--to", "csv", "--partial", "--output", self.folder / "marks.csv")
        rows = {row[1]: row for row in read_csv(self.folder / "marks.csv")}
        formgrader = {row["student"]: row for row in self.api(StandingAPI).get_submissions(NAME)}
        for login in LOGINS:
            status, mark = self.model.stands(login)
            given = "" if status == "held" or mark is None else f"{mark:g}"
            assert rows[login][6:8] == [status, given], login
            assert standing(Course.open(self.course.root), NAME, login).status == status
            if self.page(login).exists():
                assert total_on(self.page(login).read_bytes()) == mark
            if mark is not None:
                with self.course.gradebook() as gradebook:
                    stored = gradebook.find_submission(NAME, login)
                    assert round(stored.score - stored.late_submission_penalty, 2) == mark
                assert round(formgrader[login]["score"], 2) == mark
            elif status == "not graded":
                assert not formgrader[login]["autograded"]


def total_on(page):
    return float(re.search(rb'class="total">([\d.]+) /', page)[1])


@pytest.mark.filterwarnings("ignore::sqlalchemy.exc.SAWarning", "ignore:Passing unrecognized")
@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("route", ["lms", "hub"])
def test_every_place_shows_the_same_mark(course, run, tmp_path, route, seed):
    if route == "hub" and os.name == "nt":
        pytest.skip("nbgrader has no exchange on Windows")
    term = Term(course, run, tmp_path, route, f"{route} {seed}")
    steps = ["build", "collect", "grade", "mark", "due", "late", "settle", "export"]
    steps += ["collect", "grade", "mark", "due"]
    term.dice.shuffle(steps)
    for step in ["collect", *steps, "grade", "export"]:
        getattr(term, step)()
        term.agree()
