"""The cases reach every branch and edge: no small edit of a right answer gets past them.

A mutant that is clearly wrong on 1 % of a thousand draws must fail the public cases by more than
the grader's leniency. The hidden cases hold the public ones, so it then fails both sets. A
function that iterates is tried on fewer draws, and in the master's version alone.
"""

import functools
import math
from collections import Counter, defaultdict
from contextlib import suppress

from fluidlib.checks import cases
from fluidlib.checks.calls import hushed
from fluidlib.checks.diagnosis.copies import Copies
from fluidlib.checks.diagnosis.outline import Outline
from fluidlib.checks.diagnosis.search import all_edits
from fluidlib.checks.diagnosis.source import Source
from fluidlib.checks.diagnosis.trials import Trials
from fluidlib.errors import CourseError
from fluidlib.teaching.release.reference import CLEARLY, LENIENCY
from tests.course.content import (
    ROOT,
    answer_cells,
    blank_path,
    each_assignment,
    exercises,
    master_path,
    run,
)

DRAWS = 1000


def right_answers(assignment):
    second = ROOT / "tests" / "course" / "second_answers" / f"{assignment}.py"
    for cells in (answer_cells(master_path(assignment)), [second.read_text(encoding="utf-8")]):
        yield run(cells, blank_path(assignment).parent)[0]


def is_wrong(problem, value, case, tolerances):
    if problem.review:
        return not problem.accepts(value, case)
    return problem.tolerance.distance(value, case.expected) > tolerances


def escapes(function, problem, drawn, most_lines):
    """Each mutant that passes though it is often wrong, with the draws that would show it."""
    code = Outline(Source(function), problem)
    edits = [edit for edit in all_edits(code) if not edit.is_free and edit.cost < 2.6]
    copies = Copies(code.source, edits, math.inf, math.inf)
    values = [copies.run([], case.arguments) for case in problem.cases]
    assert all(map(problem.accepts, values, problem.cases))
    Trials(copies, problem, values).calibrate(code.loop_counts())
    if copies.last_lines > most_lines:
        return
    draws = DRAWS if copies.last_lines < 100 else DRAWS // 4 if copies.last_lines < 1000 else 100

    def fails(made, case, tolerances):
        return is_wrong(problem, copies.run(made, case.arguments), case, tolerances)

    def culprits(batches, case, tolerances):
        """Most survivors are the same function still, so whole batches are tried at once."""
        for batch in [batch for batch in batches if batch]:
            if fails(batch, case, tolerances):
                found = [edit for edit in batch if fails([edit], case, tolerances)]
                if not found:  # two that are harmless apart
                    batches.remove(batch)
                    batches += batch[::2], batch[1::2]
                yield from ((edit, batch) for edit in found)

    # Regrouping that changes nothing is algebra. Other edits show if its line is never reached.
    edits = [edit for edit in edits if edit.kind not in ("brackets", "order")]
    edits = [edit for edit in edits if not fails([edit], problem.cases[0], LENIENCY)]
    # In one batch, `+ x` and `- x` would cancel, and so would a limit raised and lowered.
    batches = [[edit] for edit in edits if edit.kind == "comparison"]
    edits = [edit for edit in edits if edit.kind != "comparison"]
    lessening = [edit for edit in edits if str(edit.changes[0][1]).startswith(("_ -", "_ /"))]
    batches += lessening, [edit for edit in edits if edit not in lessening]
    for case in problem.cases[1:]:
        for edit, batch in culprits(batches, case, LENIENCY):
            batch.remove(edit)
    shown_by = defaultdict(list)
    for number in filter(drawn, range(draws)):
        for edit, batch in culprits(batches, drawn(number), CLEARLY):
            shown_by[edit].append(number)
            if len(shown_by[edit]) == 15:
                batch.remove(edit)
    for edit, numbers in shown_by.items():
        is_often = len(numbers) >= draws / 100
        if is_often and not any(fails([edit], case, LENIENCY) for case in problem.cases):
            yield f"`{code.source.place(edit.line).text.strip()}`: {edit.says}", numbers


@each_assignment
def test_no_mutant_that_is_often_wrong_passes(assignment):
    public = cases.load(blank_path(assignment).with_name("checks.json"))
    (master, second), complaints = right_answers(assignment), []
    for name, declared in exercises(assignment).items():

        @functools.cache
        def drawn(number, declared=declared):
            with suppress(CourseError):
                return declared.case(number)

        with hushed():
            escaped = [*escapes(master[name], public[name], drawn, math.inf)]
            escaped += escapes(second[name], public[name], drawn, 100)
        remedy, left = [], [numbers for _, numbers in escaped]
        while left:
            remedy.append(Counter(n for numbers in left for n in numbers).most_common(1)[0][0])
            left = [numbers for numbers in left if remedy[-1] not in numbers]
        if escaped:
            complaints.append(
                f"{name} needs also={sorted([*declared.also, *remedy])}, for {escaped[0][0]}"
            )
    assert not complaints, "\n".join(complaints)


@each_assignment
def test_every_exercise_declares_units_that_its_right_answers_obey(assignment):
    public = cases.load(blank_path(assignment).with_name("checks.json"))
    for answers in right_answers(assignment):
        for name, problem in public.items():
            assert problem.units, name
            assert Outline(Source(answers[name]), problem).dimensions.clash is None, name
