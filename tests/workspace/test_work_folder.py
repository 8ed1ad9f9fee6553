import socket
from pathlib import Path

import pytest

from fluidlib.errors import CourseError
from fluidlib.teaching.course import material
from fluidlib.teaching.course.saved_widgets import WIDGET_VIEW, pre_save_hook
from fluidlib.teaching.jupyter import lab
from fluidlib.teaching.jupyter.work_folder import Changes, fill

LESSON, TASK = Path("notebooks/01.ipynb"), Path("exercises/ps01/ps01.ipynb")


@pytest.fixture
def course(tmp_path):
    for name in (LESSON, TASK, Path("notebooks/.ipynb_checkpoints/01.ipynb")):
        (tmp_path / "course" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "course" / name).write_text("first")
    return tmp_path / "course"


@pytest.fixture
def work(tmp_path, course):
    assert fill(tmp_path / "my wörk", course).added == [LESSON, TASK]
    return tmp_path / "my wörk"


def test_only_what_is_missing_is_added(work, course):
    (work / TASK).write_text("mine")
    (work / LESSON).unlink()
    assert fill(work, course) == Changes(added=[LESSON])
    assert (work / TASK).read_text() == "mine"


def test_a_correction_replaces_an_untouched_file_and_goes_beside_a_changed_one(work, course):
    (work / TASK).write_text("mine")
    for name in (LESSON, TASK):
        (course / name).write_text("second")
    beside = TASK.with_name("ps01_corrected.ipynb")
    assert fill(work, course) == Changes(corrected=[LESSON], beside=[beside])
    assert [(work / n).read_text() for n in (LESSON, TASK, beside)] == ["second", "mine", "second"]
    assert fill(work, course) == Changes()

    (work / beside).write_text("mine again")
    (course / TASK).write_text("third")
    assert fill(work, course).beside == [TASK.with_name("ps01_corrected_2.ipynb")]
    assert (work / beside).read_text() == "mine again"


def test_without_its_record_a_folder_keeps_everything(work, course):
    (work / ".fluidlib" / "copied.json").write_text("{")
    (course / LESSON).write_text("second")
    assert fill(work, course) == Changes()
    assert (work / LESSON).read_text() == "first"


def test_with_an_exchange_the_exercises_are_left_to_fetch(tmp_path):
    lab.prepare(tmp_path / "work", exchange=tmp_path)
    lab.prepare(tmp_path / "work")
    assert (tmp_path / "work" / lab.FIRST_LESSON).is_file()
    assert not list((tmp_path / "work" / "exercises").iterdir())


def test_unfit_folders_are_refused(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(CourseError, match="is a file"):
        lab.prepare(tmp_path / "file")
    with pytest.raises(CourseError, match="no exchange"):
        lab.prepare(tmp_path / "work", exchange=tmp_path / "missing")
    with pytest.raises(CourseError, match="holds the originals"):
        lab.prepare(material.checkout())


def test_a_chosen_port_is_refused_only_while_it_is_busy():
    with socket.create_server(("127.0.0.1", 0)) as other:
        port = other.getsockname()[1]
        with pytest.raises(CourseError, match=f"Port {port} is busy"):
            lab.port_arguments(port)
    assert f"--port={port}" in lab.port_arguments(port)


def test_saving_drops_the_widget_and_keeps_the_picture():
    output = {"data": {WIDGET_VIEW: {}, "image/png": "picture"}}
    notebook = {"metadata": {"widgets": {}, "mine": 1}, "cells": [{"outputs": [output]}, {}]}
    pre_save_hook({"type": "notebook", "content": notebook}, path="a.ipynb")
    pre_save_hook({"type": "file", "content": "text"})
    assert notebook["metadata"] == {"mine": 1}
    assert output["data"] == {"image/png": "picture"}
