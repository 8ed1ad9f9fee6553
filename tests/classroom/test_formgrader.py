"""A real Formgrader, from `fluidlib lab COURSE`, through the requests that its pages make.

sam's code earns 7 of 10 and comes in on the second day after it was due, at 10 % a day.
"""

import json
import os
import secrets
import subprocess
import sys
from contextlib import closing, contextmanager
from datetime import datetime
from http.client import HTTPConnection

import pytest

from fluidlib.teaching.course.plan import load_plan
from tests.course.jupyterlab import _port, wait_until
from tests.grading.helpers import NAME, Work, page

PLAN = """\
start = 2020-02-03
[[week]]
assignments = [{ name = "ps90", due = 2020-02-10T12:00:00Z }]
"""


@contextmanager
def formgrader(course, home):
    token, runtime, log = secrets.token_hex(), home / "runtime", home / "lab.log"
    own = {"HOME": str(home), "JUPYTER_RUNTIME_DIR": str(runtime), "JUPYTER_TOKEN": token}
    options = ["--no-browser", "--ip=127.0.0.1", "--port=0", "--LabApp.extension_manager=readonly"]
    command = [sys.executable, "-m", "fluidlib", "lab", str(course.root), "--", *options]

    def ask(method, path, expected=200, **body):
        with closing(HTTPConnection("127.0.0.1", _port(server.pid, runtime), 120)) as link:
            headers = {"Authorization": f"token {token}"}
            link.request(method, f"/formgrader/api/{path}", json.dumps(body), headers)
            reply = link.getresponse()
            assert reply.status == expected, log.read_text("utf-8", "replace")
            return json.load(reply) if expected == 200 else None

    with log.open("w") as sink:
        server = subprocess.Popen(command, env=os.environ | own, stdout=sink, stderr=sink, cwd=home)
    try:
        wait_until(lambda: server.poll() is not None or _port(server.pid, runtime))
        assert server.poll() is None, log.read_text("utf-8", "replace")
        yield ask
    finally:
        server.kill()
        server.wait()


@pytest.mark.skipif(os.name == "nt", reason="the server is a child of `fluidlib lab` there")
def test_a_mark_or_a_date_given_in_formgrader_shows_everywhere(course, run, marks, tmp_path):
    (course.root / "term.toml").write_text(PLAN, encoding="utf-8")
    run(course, "late", "--percent-per-day", "10")
    Work(course).hand_in("sam", "2020-02-11 18:00:00 UTC")
    run(course, "grade", NAME, "--jobs", "1")
    with course.gradebook() as book:
        grade = book.find_grade("why", NAME, NAME, "sam").id
        comment = book.find_comment("why", NAME, NAME, "sam").id

    def is_everywhere(score):
        assert f"{score} / 10" in page(course, "sam")
        with course.gradebook() as book:
            stored = book.find_submission_notebook(NAME, NAME, "sam")
            assert stored.late_submission_penalty == pytest.approx(10 - score)
        rows = [*ask("GET", f"submissions/{NAME}"), *ask("GET", "student_submissions/sam")]
        rows += [row for row in ask("GET", "students") if row["id"] == "sam"]
        assert [row["score"] for row in (*rows, ask("GET", "student/sam"))] == [score] * 4
        assert marks(course)["sam"] == (str(score), "final")

    with formgrader(course, tmp_path) as ask:
        ask("PUT", f"grade/{grade}", manual_score=3)
        is_everywhere(8)
        ask("PUT", f"comment/{comment}", manual_comment="Well argued.")
        assert "Well argued." in page(course, "sam")
        ask("PUT", "grade/unknown", 404, manual_score=3)

        date = {"duedate_notimezone": "2020-02-11T12:00", "duedate_timezone": "+0000"}
        ask("PUT", f"assignment/{NAME}", **date)
        assert load_plan(course).assignments[NAME].due == datetime(2020, 2, 11, 12)
        is_everywhere(9)
