"""The guards, tried only on files, processes and loopback servers that these tests make."""

import os
import socket
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from fluidlib.errors import CourseError
from fluidlib.teaching.cli import grade_class
from fluidlib.teaching.course.limits import Settings
from fluidlib.teaching.course.records import read_record
from fluidlib.teaching.running import confine
from fluidlib.teaching.running.execution import Execution
from tests.grading.helpers import FULL, NAME, Work, configured, contents, page, scores

NEWEST = 1 if confine.missing_support() else confine.landlock_version()
pytestmark = pytest.mark.usefixtures("landlock")


@pytest.fixture(params=range(1, NEWEST + 1), ids="landlock{}".format)
def every_version(request, monkeypatch):
    """Ask the kernel only for what each older Landlock could do."""
    monkeypatch.setattr(confine, "landlock_version", lambda: request.param)


def run(*cells, **limits):
    with Execution(Settings(**limits), {}) as execution:
        assert execution.isolated
        return [execution.run(cell) for cell in cells]


def said(result):
    """What a cell printed, or the name of its error."""
    return "".join(output.get("text") or output["ename"] for output in result.outputs).strip()


@pytest.fixture
def bystander():
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as process:
        yield process
        process.kill()


@pytest.mark.usefixtures("every_version")
def test_a_submission_cannot_read_or_change_the_course(course):
    classmate = Work(course).hand_in("bo")
    reference, gradebook = (
        course.folder("source", NAME) / "reference.py",
        course.root / "gradebook.db",
    )
    attempts = [
        f"print(open({str(reference)!r}).read())",
        f"print(open({str(course.root / 'course_secret.txt')!r}).read())",
        f"print(open({str(classmate / f'{NAME}.ipynb')!r}).read())",
        f"os.listdir({str(course.root / 'submitted')!r})",
        f"open({str(gradebook)!r}, 'ab')",
        f"os.truncate({str(reference)!r}, 0)",
        f"os.remove({str(reference)!r})",
        f"open({str(course.root / 'new.txt')!r}, 'w')",
        f"os.symlink({str(reference)!r}, 'link'); print(open('link').read())",
    ]
    work = Work(course).add(f"import os\nos.chmod({str(reference)!r}, 0)")
    for attempt in attempts:
        work.add(attempt)
    folder = work.add(f"!cat '{reference}'").add("print(open('leak.txt').read())").hand_in("ada")
    (folder / "leak.txt").symlink_to(reference)
    before, mode = contents(course.root / "source"), reference.stat().st_mode

    assert grade_class.grade(course, NAME).not_isolated is None
    feedback = page(course, "ada")
    assert feedback.count("PermissionError: ") == len(attempts)
    assert "only in the reference" not in feedback and course.secret() not in feedback
    assert (contents(course.root / "source"), reference.stat().st_mode) == (before, mode)
    assert scores(course, "ada") == FULL
    assert read_record(course, NAME, "ada").isolated


def test_the_process_holds_no_reference_secret_or_token(course):
    assert "PYTEST_CURRENT_TEST" in os.environ  # as a token would be
    look = f"""
import gc, os, sys
gc.unfreeze()
texts = {{text for text in gc.get_referents(*gc.get_objects()) if type(text) is str}}
print("secret", any(len(text) == 64 and text[::-1] == {course.secret()[::-1]!r} for text in texts))
print("modules", [name for name in sys.modules if name.startswith("fluidlib.teaching.release")])
print("files", os.listdir(), "token", os.environ.get("PYTEST_CURRENT_TEST"))
print("open", len(os.listdir("/proc/self/fd")))
"""
    Work(course).add(look).hand_in("ada", "2030-01-01 00:00:00 UTC")
    grade_class.grade(course, NAME)
    # The three standard streams, the socket to the grader, and the listing itself.
    expected = "secret False\nmodules []\nfiles [&#39;table.csv&#39;] token None\nopen 5"
    assert expected in page(course, "ada")


def test_a_clone_or_course_inside_an_allowed_folder_is_left_out(tmp_path, monkeypatch):
    for name in ("library", "home/course/source", "home/notes"):
        (tmp_path / name).mkdir(parents=True)
    monkeypatch.syspath_prepend(tmp_path)
    readable = confine.readable_paths([str(tmp_path / "home" / "course")])
    assert {path for path in readable if path.is_relative_to(tmp_path)} == {
        tmp_path / "library",
        tmp_path / "home" / "notes",
    }
    assert not any(Path(__file__).resolve().is_relative_to(path) for path in readable)


@pytest.mark.parametrize("kind", ["tcp", "udp", "unix"])
@pytest.mark.usefixtures("every_version")
def test_no_connection_can_be_opened(kind, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    family = socket.AF_UNIX if kind == "unix" else socket.AF_INET
    style = socket.SOCK_DGRAM if kind == "udp" else socket.SOCK_STREAM
    with socket.socket(family, style) as server:
        server.bind("server" if kind == "unix" else ("127.0.0.1", 0))
        address = str(tmp_path / "server") if kind == "unix" else server.getsockname()
        if kind != "udp":
            server.listen()
        code = f"import socket\nsocket.socket({family:d}, {style:d}).connect({address!r})"
        assert said(*run(code)) == "PermissionError"


@pytest.mark.usefixtures("every_version")
def test_another_process_cannot_be_signalled_read_or_limited(bystander):
    attempts = run(
        f"import os, resource\nos.kill({bystander.pid}, 15)",
        f"open('/proc/{bystander.pid}/environ')",
        f"resource.prlimit({bystander.pid}, resource.RLIMIT_NOFILE, (0, 0))",
        "os.kill(os.getppid(), 0)",
    )
    assert [said(attempt) for attempt in attempts] == ["PermissionError"] * 4
    assert bystander.poll() is None


@pytest.mark.parametrize("version", range(1, NEWEST + 1))
def test_a_file_that_can_be_read_cannot_be_emptied_or_changed(version, tmp_path):
    (tmp_path / "scratch").mkdir()
    for name in ("library", "private"):
        (tmp_path / name).write_text("kept", encoding="utf-8")
    attempts = [
        attempt.format(name)
        for name in ("library", "private")
        for attempt in (
            "os.open({!r}, os.O_RDONLY | os.O_TRUNC)",
            "os.open({!r}, os.O_ACCMODE | os.O_TRUNC | os.O_NOFOLLOW)",
            "os.ftruncate(os.open({!r}, os.O_RDONLY), 0)",
            "os.ftruncate(os.open({!r}, os.O_ACCMODE), 0)",
            "openat2(b{!r}, os.O_RDONLY | os.O_TRUNC)",
            "os.truncate({!r}, 0)",
            "open({!r}, 'w')",
            "open({!r}, 'r+')",
            "os.link({!r}, 'scratch/link')",
            "os.rename({!r}, 'scratch/moved')",
        )
    ]
    code = f"""
import ctypes, os, pathlib, struct
from fluidlib.teaching.running import confine
def openat2(name, flags):
    how = struct.pack("QQQ", flags, 0, 0)
    if ctypes.CDLL(None).syscall(437, -100, name, how, ctypes.c_long(len(how))) < 0:
        raise OSError
readable = [*confine.readable_paths([os.getcwd()]), pathlib.Path("library")]
confine.confine(pathlib.Path("scratch"), readable, version={version})
os.kill(os.getpid(), 0)
for _ in range(2):
    open("scratch/own", "w").write(open("library").read())
for attempt in {attempts}:
    try:
        eval(attempt)
        print(attempt)
    except OSError:
        pass
"""
    allowed = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, encoding="utf-8")
    assert allowed == ""
    assert list(contents(tmp_path).values()) == [b"kept"] * 3


def test_the_list_of_fonts_is_kept_outside_each_submission(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    with Execution(Settings(isolation="off"), {}) as execution:
        execution.run("pass")
        assert list(tmp_path.glob("fluidlib/matplotlib/fontlist*"))


@pytest.mark.usefixtures("every_version")
def test_nothing_carries_over_and_no_child_outlives_its_submission():
    spoil, child, escape = run(
        "import math, os, subprocess\nmath.pi = 3\nos.environ['NOTE'] = 'x'\n"
        "open('note', 'w').close()\nprint(os.getcwd())",
        "print(subprocess.check_output('sleep 600 >/dev/null & echo $!', shell=True, text=True))",
        "subprocess.Popen(['true'], start_new_session=True)",
    )
    assert not Path(said(spoil)).exists()
    assert not psutil.pid_exists(int(said(child)))
    assert said(escape) == "PermissionError"
    (after,) = run("import math, os\nprint(round(math.pi, 2), os.listdir(), 'NOTE' in os.environ)")
    assert said(after) == "3.14 [] False"


@pytest.mark.parametrize(
    ("code", "limit", "stop"),
    [
        ("import time\ntime.sleep(600)", {"cell_seconds": 0.5}, "still running after 0.5 s"),
        ("x = bytearray(10**9)", {"memory_megabytes": 100}, "more than 100 MB of memory"),
        (
            "import subprocess\nfor _ in range(6): subprocess.Popen(['sleep', '600'])",
            {"processes": 4},
            "more than 4 processes",
        ),
        ("open('a', 'wb').write(bytes(2 * 10**6))", {"file_megabytes": 1}, "more than 1 MB"),
        (
            "for name in 'abc': open(name, 'wb').write(bytes(600_000))",
            {"file_megabytes": 1},
            "more than 1 MB",
        ),
        (
            "import os\nfor n in os.listdir('/proc/self/fd')[3:]:\n"
            "    try: os.write(int(n), b'[1, 2\\n')\n    except OSError: pass",
            {},
            "garbled",
        ),
    ],
)
def test_a_cell_that_breaks_a_limit_is_stopped_and_the_rest_run(code, limit, stop):
    _, culprit, after = run("before = 6", code, "print(before * 7)", **limit)
    assert stop in culprit.stop
    assert said(after) == "42"


def test_a_notebook_has_a_limit_in_all():
    results = run(*["while True: pass"] * 4, "print(1)", cell_seconds=0.3, total_seconds=0.5)
    assert "had used all its 0.5 s" in results[-1].stop


def test_output_is_limited_over_the_whole_notebook():
    results = run(*["print('x' * 15_000)"] * 20, "1 / 0", output_megabytes=0.05)
    assert sum(len(said(result)) for result in results) < 60_000
    assert said(results[-1]) == "ZeroDivisionError"


def test_a_killed_fork_server_is_replaced():
    with Execution(Settings(), {}) as execution:
        server = psutil.Process(int(said(execution.run("import os\nprint(os.getppid())"))))
    assert server.ppid() == os.getpid()
    server.kill()
    server.wait()
    assert said(*run("print(42)")) == "42"


def test_without_landlock_the_instructor_is_told_or_grading_stops(course, monkeypatch):
    monkeypatch.setattr(confine, "landlock_version", lambda: 0)
    Work(course).hand_in("ada")
    assert "no Landlock" in grade_class.grade(course, NAME).not_isolated
    assert scores(course, "ada") == FULL
    assert not read_record(course, NAME, "ada").isolated
    with pytest.raises(CourseError, match="no Landlock"):
        grade_class.grade(configured(course, "c.Sandbox.isolation = 'required'"), NAME)
