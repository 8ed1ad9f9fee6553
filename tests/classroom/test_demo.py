import math
import zipfile

import pytest

from fluidlib.checks.calls import decode, plain
from fluidlib.teaching.cli.simulated_class import Simulator
from fluidlib.teaching.course.material import solutions_folder
from fluidlib.teaching.release.reference import load_reference
from tests.classroom.helpers import read_csv
from tests.grading.helpers import command


def test_demo_takes_a_simulated_class_from_release_to_report(tmp_path):
    printed = command("fluidlib", "demo", "a demo", cwd=tmp_path).stdout
    course = tmp_path / "a demo"
    header, *rows = read_csv(course / "marks.csv")
    marks = {row[1]: dict(zip(header, row, strict=True)) for row in rows}
    statuses = [mark["status"] for mark in marks.values()]
    assert [statuses.count(s) for s in ("final", "needs marking", "absent")] == [24, 4, 2]
    assert [login for login in marks if marks[login]["late"] == "yes"] == [
        "sim05",
        "sim14",
        "sim27",
    ]
    assert marks["sim25"]["score"] == "0"  # half a file
    assert len({mark["score"] for mark in marks.values()}) > 10
    assert f"sim01 {float(marks['sim01']['score']):.2f} / 30" in " ".join(printed.split())
    assert len(zipfile.ZipFile(course / "feedback.zip").namelist()) == 28
    report = course / "reports" / "ps01_kinematics.html"
    assert printed.rstrip().endswith(str(report))
    page = report.read_text(encoding="utf-8")
    assert "This class is simulated" in page and "Diameter for radius" in page


@pytest.mark.parametrize("name", ["ps01_kinematics", "ps08_pipe_friction"])
def test_simulated_wrong_answers_are_the_references_known_mistakes(name):
    source = solutions_folder() / name
    simulator = Simulator(source, source)
    for exercise in load_reference(source / "reference.py").values():
        case = exercise.draw("demo").cases[0]
        for mistake, code in zip(exercise.mistakes, simulator.wrong[exercise.name], strict=True):
            if case.mistakes[mistake] is not None:
                exec(code, namespace := {"math": math})
                value = plain(namespace[exercise.name](*map(decode, case.arguments)))
                assert exercise.tolerance.accepts(value, case.mistakes[mistake]), mistake
