"""Search for the likeliest one or two edits that make a student's function right."""

import ast
import enum
import itertools
import math
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from fluidlib.checks.calls import Plain
from fluidlib.checks.compare import is_defined
from fluidlib.checks.diagnosis.brackets import bracket_edits
from fluidlib.checks.diagnosis.copies import Copies, Spent
from fluidlib.checks.diagnosis.edit import ONE_LINE, Edit, Edits, cost_of
from fluidlib.checks.diagnosis.formulas import formula_edits
from fluidlib.checks.diagnosis.outline import Outline
from fluidlib.checks.diagnosis.pairs import likeliest_pairs
from fluidlib.checks.diagnosis.statements import statement_edits
from fluidlib.checks.diagnosis.trials import EXACT, Trials
from fluidlib.checks.diagnosis.values import value_edits

SECONDS = 2.0  # on the processor: a last resort, for work inside compiled code
NEAR = 0.75  # repairs this close in cost to the best are kept as its rivals
MOST_LEADS = 5
FIRST_TRY = 2.5
GOOD = 3  # no pair is looked for once a single edit this cheap has been found
# The dearest edit that is reported though it leaves the answer wrong: if it mends a part of the
# result, and if it only turns the answer into a known mistake.
MENDS_A_PART, LEAVES_A_MISTAKE = 2.2, 1.65


class Depth(enum.Enum):
    """How far to search: the dearest single edit, and the lines that all the copies may run."""

    CERTAIN = 1.65, 120_000  # to add to a fault that is proved
    LIKELY = 2.25, 120_000  # to give a known mistake its line
    PAIRS = math.inf, 700_000


@dataclass(frozen=True)
class Repair:
    """Edits that make the answer right or, if not `whole`, that mend one fault of several.

    `then` is the known mistake that is left after the first edit.
    """

    edits: Edits
    cost: float
    whole: bool = True
    then: str | None = None

    @property
    def only_hides(self) -> bool:
        """True for taking the size of a negative number, which says nothing of why it is so."""
        return any(edit.changes[0][1] in ("abs(_)", "max(_, 0)") for edit in self.edits)


def repairs(code: Outline, values: list[Plain], depth: Depth) -> list[Repair]:
    """The best repairs of a function that gave `values` on the cases."""
    dearest, lines = depth.value
    if depth is Depth.PAIRS:  # most faults are one cheap edit, and most edits are dear to make
        found = _searched(code, values, FIRST_TRY, Depth.LIKELY.value[1])
        if found and found[0].cost + NEAR <= FIRST_TRY:
            return found
    found = _searched(code, values, dearest, lines)
    if found and (rivals := found[0].cost + NEAR) > dearest:  # most edits are dear, so they wait
        return _searched(code, values, rivals, lines)
    return found


def _searched(code: Outline, values: list[Plain], dearest: float, lines: int) -> list[Repair]:
    edits, pairs = all_edits(code, dearest), dearest == math.inf
    trials = Trials(Copies(code.source, edits, lines, SECONDS), code.problem, values)
    search = _Search(code, trials, edits)
    try:
        if trials.calibrate(code.loop_counts()):
            search.mend((), GOOD if pairs else dearest)
            if pairs and search.best >= GOOD and trials.copies.lines_left < 0.8 * lines:
                # The function is slow to run, and two likely slips beat one unlikely one.
                search.edits = [edit for edit in edits if edit.cost <= GOOD]
            if pairs:
                search.mend(())
            if pairs and search.best >= GOOD:
                search.mend_two([name for name in code.arguments if not code.reads[name]])
    except Spent:
        if not pairs:
            return []  # a line is a luxury here, and its rivals have not all been tried
    found = sorted(search.found or search.partial, key=lambda repair: repair.cost)
    trials.copies.lines_left = lines / 10
    return [search.named(each) for each in found if each.cost <= found[0].cost + NEAR]


def all_edits(code: Outline, dearest: float = math.inf) -> list[Edit]:
    """Every edit, and every habit undone wherever it occurs or along one line, cheapest first."""
    made = itertools.chain(
        value_edits(code), formula_edits(code, dearest), bracket_edits(code), statement_edits(code)
    )
    edits = [
        edit
        for edit in made
        if edit.cost <= dearest and edit.line not in code.source.blameless
        if not isinstance(edit.changes[0][0], ast.Starred)  # `*items` is no value to switch
    ]
    edits.sort(key=lambda edit: edit.cost)
    habits: dict[tuple[object, ...], list[Edit]] = defaultdict(list)
    for edit in (edit for edit in edits if edit.habit):
        is_own_text = edit.kind == "extra" or edit.habit in ("^", "//", "square")
        habit = edit.kind, edit.habit, None if is_own_text else edit.changes[0][1]
        habits[habit].append(edit)
        habits[*habit, edit.line].append(edit)
    for group in dict.fromkeys(tuple(group) for group in habits.values() if len(group) > 1):
        first = min(group, key=lambda edit: edit.line)
        changes = tuple(change for edit in group for change in edit.changes)
        # A variable that is wrong wherever it is used was more likely wrong where it was set.
        is_local = first.habit in code.dimensions.named and first.habit not in code.arguments
        more = 0.7 if is_local and first.kind not in ("brackets", "variable") else 0.25
        edits.append(replace(first, cost=group[0].cost + more, changes=changes))
    return sorted(edits, key=lambda edit: edit.cost)


class _Search:
    def __init__(self, code: Outline, trials: Trials, edits: list[Edit]) -> None:
        self.code, self.trials, self.edits = code, trials, edits
        self.found: list[Repair] = []
        self.partial: list[Repair] = []
        self.best = math.inf

    def mend(self, made: Edits, dearest: float = math.inf) -> None:
        """Try each edit on top of those `made`."""
        spent = cost_of(made) - ONE_LINE * bool(made)
        for edit in self.edits:
            if spent + edit.cost > min(self.best + NEAR, dearest):
                return
            if solved := self.trials.solved(made, edit):
                self.attempt((*made, solved))

    def mend_two(self, unused: list[str]) -> None:
        fixed = [edit for edit in self.edits if not edit.is_free]
        leads = list(self.leads())
        for pair in likeliest_pairs(self.trials, fixed, unused):
            self.attempt(pair)
        for lead in leads[:MOST_LEADS]:
            if lead.cost <= leads[0].cost + NEAR or not self.found:
                self.mend((lead,))

    def attempt(self, edits: Edits) -> None:
        cost = cost_of(edits)
        if cost <= self.best + NEAR and (error := self.trials.error(edits)) <= 1:
            cost += error > EXACT and edits[-1].kind not in ("iteration", "comparison")
            if not any(set(edits) == set(repair.edits) for repair in self.found):
                self.found.append(Repair(edits, cost))
                self.best = min(self.best, cost)

    def leads(self) -> Iterator[Edit]:
        """Single edits that bring the answer plainly nearer."""
        trials = self.trials
        mispowered = trials.wrong_powers(())
        for each in self.edits:
            edit = trials.solved((), each) if each.cost + 1 <= min(self.best, 4) else None
            value = edit and trials.value((edit,), trials.first)
            if not edit or not is_defined(value) or value == trials.values[trials.first]:
                continue
            mistake, gains = trials.mistake_after(edit), trials.gains(edit)
            if len(mispowered) == 1 and edit.habit in mispowered and edit.kind != "variable":
                gains = gains or not trials.wrong_powers((edit,))
            # Taking a thing away, or swapping it, can turn any error into some known one.
            is_telling = mistake and edit.kind not in ("extra", "variable", "branch")
            dearest = MENDS_A_PART if gains else LEAVES_A_MISTAKE if is_telling else 0
            if edit.cost <= dearest and self._stands_alone(edit):
                self.partial.append(Repair((edit,), edit.cost, False, mistake))
            runs_again = not is_defined(trials.values[trials.first]) and edit.cost < 2
            if mistake or gains or runs_again or (edit is each and trials.is_nearly(edit)):
                yield edit

    def _stands_alone(self, edit: Edit) -> bool:
        """False for an edit with nothing for it but numbers, which may fit by luck."""
        clash = self.code.dimensions.clash
        is_pliable = edit.kind in ("number", "power", "brackets", "operator", "missing")
        return (
            not is_pliable
            or edit.cost < 1
            or bool(clash and clash.line in edit.lines)
            or any(
                f"`{name}`" in edit.says
                for name in self.code.arguments
                if not self.code.reads[name]
            )
        )

    def named(self, repair: Repair) -> Repair:
        """`repair`, ordered so that a known mistake, if one is among its faults, comes last."""
        with suppress(Spent):
            for edits in (repair.edits, repair.edits[::-1]) if len(repair.edits) > 1 else ():
                if mistake := self.trials.mistake_after(edits[0]):
                    return replace(repair, edits=edits, then=mistake)
        return repair
