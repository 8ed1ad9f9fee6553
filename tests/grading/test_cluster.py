import subprocess
import sys
from contextlib import ExitStack

import pytest

from fluidlib.errors import CourseError
from fluidlib.teaching.cli import grade_class
from fluidlib.teaching.course.records import read_record
from fluidlib.teaching.release.blueprint import Blueprint
from tests.grading.helpers import AS_RADIUS, NAME, Work


@pytest.fixture
def cluster(unavailable, tmp_path):
    """A scheduler on loopback, and its two workers, each a process of its own."""
    try:
        from distributed import Client, LocalCluster
    except ImportError:
        unavailable("Dask is not installed")
    with ExitStack() as stack:
        local = LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address="127.0.0.1:0")
        address = stack.enter_context(local).scheduler_address
        options = ["--nthreads", "1", "--no-nanny", "--no-dashboard", "--host", "127.0.0.1"]
        start = [sys.executable, "-m", "distributed.cli.dask_worker", address, *options]
        workers = [stack.enter_context(subprocess.Popen(start, cwd=tmp_path)) for _ in range(2)]
        for worker in workers:
            stack.callback(worker.kill)
        with Client(address) as client:
            client.wait_for_workers(2, timeout=240)
        yield address, workers


def test_a_cluster_that_loses_a_worker_gives_the_same_marks(new_course, cluster, monkeypatch):
    (address, workers), here, there = cluster, new_course(), new_course()
    for course in (here, there):
        for number in range(12):
            work = Work(course, pipe_velocity=AS_RADIUS) if number % 3 else Work(course)
            work.add("import time\ntime.sleep(0.1)").hand_in(f"s{number}")
    load = Blueprint.load

    def load_then_move_the_source(*arguments):  # as a worker with no shared disk would find it
        blueprint = load(*arguments)
        (there.root / "source").rename(there.root / "out of reach")
        return blueprint

    def kill_one(stage, done, _):
        if (stage, done) == ("Grading", 4):
            workers[0].kill()

    expected = grade_class.grade(here, NAME)
    monkeypatch.setattr(Blueprint, "load", load_then_move_the_source)
    summary = grade_class.grade(there, NAME, scheduler=address, progress=kill_one)
    assert workers[0].wait() != 0
    assert summary == expected
    assert sorted(summary.scores.values()) == [5] * 8 + [7] * 4
    for student in summary.graded:
        local, remote = (read_record(course, NAME, student) for course in (here, there))
        assert (remote.exercises, remote.isolated) == (local.exercises, local.isolated)


def test_an_address_that_is_no_scheduler_gets_one_line(course):
    Work(course).hand_in("ada")
    with pytest.raises(CourseError, match="Check the address|needs Dask"):
        grade_class.grade(course, NAME, scheduler="nonsense://")
