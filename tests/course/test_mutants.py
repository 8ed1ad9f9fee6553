"""The cases reach every branch and edge: no small edit of a right answer gets past them.

The hidden cases hold the public ones, so a mutant that fails these fails both sets. A function that
iterates is tried in the master's version alone.
"""

import copy
import functools

import nbformat
import pytest

from fluidlib.checks import cases
from fluidlib.checks.calls import hushed
from fluidlib.checks.diagnosis.outline import Outline
from fluidlib.checks.diagnosis.source import Source
from fluidlib.teaching.release import mutants
from fluidlib.teaching.release.editions import Stock, source_digest
from fluidlib.teaching.release.reference import exercise
from tests.course.content import (
    ROOT,
    answer_cells,
    blank_path,
    each_assignment,
    exercises,
    master_path,
    run,
)


def right_answers(assignment):
    second = ROOT / "tests" / "course" / "second_answers" / f"{assignment}.py"
    for cells in (answer_cells(master_path(assignment)), [second.read_text(encoding="utf-8")]):
        yield run(cells, blank_path(assignment).parent)[0]


@each_assignment
def test_no_mutant_that_is_often_wrong_passes(assignment):
    public = cases.load(blank_path(assignment).with_name("checks.json"))
    (master, second), complaints = right_answers(assignment), []
    for name, shared in exercises(assignment).items():
        declared = copy.copy(shared)
        declared.case = functools.cache(shared.case)  # both answers meet the same draws
        with hushed():
            escaped = mutants.escapes(declared, public[name], master[name])
            escaped += mutants.escapes(declared, public[name], second[name], most_lines=100)
        if escaped:
            also = sorted([*declared.also, *mutants.remedy(escaped)])
            complaints.append(f"{name} needs also={also}, or it passes {escaped[0].change}")
    assert not complaints, "\n".join(complaints)


@each_assignment
def test_every_exercise_declares_units_that_its_right_answers_obey(assignment):
    public = cases.load(blank_path(assignment).with_name("checks.json"))
    for answers in right_answers(assignment):
        for name, problem in public.items():
            assert problem.units, name
            assert Outline(Source(answers[name]), problem).dimensions.clash is None, name


FINE = """\
def fine(speed, rate):
    excess = speed - 50
    if speed > 98:
        return 500
    return rate * excess
"""


def fines(fastest, rates=(2, 9), also=()):
    def draw(dice):
        speed = (
            dice.uniform(51, 90) if dice.choice(range(25)) else dice.uniform(fastest - 1, fastest)
        )
        return {"speed": speed, "rate": dice.uniform(*rates)}

    @exercise(draw, also=also)
    def fine(speed, rate):
        return 500 if speed > 98 else rate * (speed - 50)

    return fine


def warnings_of(declared):
    return list(mutants.warnings(declared, run([FINE], ".")[0]["fine"]))


def test_a_rare_branch_is_reported_and_the_remedy_given_works():
    declared = fines(130)
    assert all(case.arguments[0] < 98 for case in declared.public().cases)
    told = warnings_of(declared)
    assert "a wrong answer would pass" in told[0]
    speed = float(told[0].partition("fine(speed=")[2].partition(",")[0])
    assert speed > 98
    also = eval(told[0].partition("also=")[2].partition(" in its")[0])
    assert warnings_of(fines(130, also=also)) == []


def test_a_branch_that_the_sampler_never_reaches_is_reported():
    (told,) = warnings_of(fines(90))
    assert "with line 3, `if speed > 98:`, left out" in told
    assert float(told.partition("fine(speed=")[2].partition(",")[0]) > 98
    assert "widen" in told


def test_an_argument_that_never_varies_is_reported():
    told = "\n".join(warnings_of(fines(90, rates=(4, 4))))
    assert "with `return 4.0 * excess` for line 5, `return rate * excess`" in told
    assert "rate=8)" in told


@pytest.fixture
def own(tmp_path):
    folder = tmp_path / "source" / "ps30_fines"
    folder.mkdir(parents=True)
    (folder / "reference.py").write_text(
        "from fluidlib.grading.reference import exercise\n"
        "@exercise(lambda dice: {'speed': dice.uniform(51, 90), 'rate': dice.uniform(2, 9)})\n"
        + FINE,
        encoding="utf-8",
    )

    def write(*cells):
        book = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
        nbformat.write(book, folder / "ps30_fines.ipynb")
        return folder

    return write


def test_a_changed_assignment_is_tried_apart_and_one_as_shipped_is_not(own, tmp_path):
    folder = own("%matplotlib inline\nopen('litter', 'w').close()", f"\n{FINE}")
    (told,) = mutants.weak_cases(tmp_path, ["ps30_fines", "notebooks/01.ipynb"])
    assert told.startswith("ps30_fines, exercise fine: a wrong answer would pass, with line 4")
    assert not (folder / "litter").exists()
    Stock({"ps30_fines": source_digest(folder)}).save(tmp_path)
    assert not list(mutants.weak_cases(tmp_path, ["ps30_fines"]))


def test_a_master_that_cannot_be_run_is_a_warning_and_no_error(own, tmp_path):
    own("import no_such_package", FINE)
    (told,) = mutants.weak_cases(tmp_path, ["ps30_fines"])
    assert "were not all tried" in told
    assert "no_such_package" in told
