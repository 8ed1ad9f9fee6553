"""Judge edited copies of a function on the public cases: is one right, or at least nearer?"""

import ast
import functools
import math
from contextlib import suppress

from fluidlib.checks.calls import Plain
from fluidlib.checks.cases import Problem
from fluidlib.checks.compare import is_defined, is_number, leaves, paired
from fluidlib.checks.diagnosis.copies import Copies
from fluidlib.checks.diagnosis.edit import Edit, Edits
from fluidlib.checks.diagnosis.facts import is_round, powers
from fluidlib.checks.symptoms import misfit

SHORTER_LOOPS = (14, 28)
LINES_UNSEEN = 400  # that a call is taken to need, if the one that was seen failed
LINES_OF_A_LOOP = 25  # that a call runs, if its loop goes round several times
EXACT = 0.3  # tolerances: g = 9.80665 stays inside, and most lucky repairs do not


class Trials:
    """The `copies` of a function that gave `values`. `value(edits, case)` runs each only once."""

    def __init__(self, copies: Copies, problem: Problem, values: list[Plain]) -> None:
        self.copies, self.problem, self.values = copies, problem, values
        self.value = functools.cache(
            lambda edits, at: copies.run(edits, problem.cases[at].arguments)
        )
        self._free, self._marks = functools.cache(self._solved), functools.cache(self._marked)
        right = list(map(problem.accepts, values, problem.cases))
        # Nearly every edit fails on the first case tried, which is a wrong one with a number.
        self.order = sorted(
            range(len(values)), key=lambda at: (right[at], not is_defined(values[at]))
        )
        self.first = self.order[0]

    def calibrate(self, counts: list[ast.expr]) -> bool:
        """Set how long a copy may run. False if the function keeps a state that copies lack.

        `counts` are the fixed lengths of loops, which are cut short if that changes nothing.
        """
        for cap in (*SHORTER_LOOPS * bool(counts), None):
            changes = tuple((count, f"min(_, {cap})") for count in counts if cap)
            self.copies.always = [Edit("shortcut", 0, "", 0, changes)] if cap else []
            if self._copies_agree():
                return True
        return False

    def _copies_agree(self) -> bool:
        most = 0
        for at in self.order[:4]:
            if not is_defined(original := self.values[at]):  # it may have run away for long
                most = max(most, LINES_UNSEEN)
                if self.copies.always:
                    return False
                continue
            value = self.copies.run((), self.problem.cases[at].arguments)
            most = max(most, self.copies.last_lines)
            if self.problem.tolerance.distance(value, original) > 0.01:
                return False
        # A plain loop that has been seen to work needs little more once it is right.
        has_worked = self.copies.counts_itself and LINES_OF_A_LOOP <= most < LINES_UNSEEN
        self.copies.most_lines = 3 * most + (200 if has_worked else 800)
        return True

    def error(self, edits: Edits) -> float:
        """How many tolerances the copy is from right. It stops looking above 1."""
        worst = 0.0
        for at in self.order:
            expected = self.problem.cases[at].expected
            worst = max(worst, self.problem.tolerance.distance(self.value(edits, at), expected))
            if worst > 1:
                break
        return worst

    def mistake_after(self, edit: Edit) -> str | None:
        """The known mistake that `edit` turns the function into, if any."""
        for name in self.problem.hints:
            given = ((self.value((edit,), at), self.problem.cases[at]) for at in self.order)
            if misfit(self.problem, name, given) <= EXACT:
                return name
        return None

    def solved(self, made: Edits, edit: Edit) -> Edit | None:
        """`edit`, with any free number chosen to mend one case, by the secant method."""
        return self._free(made, edit) if edit.is_free else edit

    def _solved(self, made: Edits, edit: Edit) -> Edit | None:
        problem = self.problem
        wrong = (
            (at, place, item, wanted)
            for at in self.order
            for place, (item, wanted) in enumerate(self._pairs(made, at))
            if not problem.tolerance.accepts(item, wanted)
        )

        @functools.cache
        def error(step: float) -> float:
            value = leaves(self.value((*made, tried(step)), at))[place]
            return math.log(value / wanted) if item * wanted > 0 else value - wanted

        tried = functools.cache(edit.at)
        with suppress(ArithmeticError, ValueError, TypeError, IndexError, StopIteration):
            at, place, item, wanted = next(wrong)
            old, new = 0.0, 0.05
            for _ in range(7):
                old, new = new, new - error(new) * (new - old) / (error(new) - error(old))
                if abs(error(new)) < 1e-6:
                    return tried(new)
        return None

    def gains(self, edit: Edit) -> bool:
        """True when `edit` mends a whole group of cases or a whole component, and spoils none."""
        marks = zip(self._marks((), self.first), self._marks((edit,), self.first), strict=True)
        is_better = any(new > old for old, new in marks)
        if not (is_better and self._wrong_parts((edit,)) < self._wrong_parts(())):
            return False
        return all(
            is_defined(self.value((edit,), at)) >= is_defined(self.values[at]) for at in self.order
        )

    def wrong_powers(self, edits: Edits) -> set[str]:
        """The arguments that the answer has to some round power, and the copy to another."""
        first, found = self.problem.cases[0], set()
        for name, case in self.problem.variations.items():
            at = self.problem.parameters.index(name)
            varied = paired(self.copies.run(edits, case.arguments), case.expected) or []
            step = case.arguments[at] / first.arguments[at]
            for before, after in zip(self._pairs(edits, 0), varied, strict=False):
                power, right = powers(step, before, after) or (0, 0)
                if abs(power - right) > 0.01 and is_round(right):
                    found.add(name)
        return found

    def is_nearly(self, edit: Edit) -> bool:
        """True when `edit` leaves only a constant factor wrong, or a tenth of the error."""
        if all(marks := self._marks((), self.first)):  # its length is wrong, and no item
            return False
        place = marks.index(False)
        ratios, is_steady, is_closer = [], True, True
        for at in self.order[:3]:
            with suppress(ArithmeticError, TypeError, IndexError, ValueError):
                (old, wanted), (new, _) = (self._pairs(e, at)[place] for e in ((), (edit,)))
                ratios.append(new / wanted)
                is_steady &= math.isclose(ratios[0], ratios[-1], rel_tol=1e-3)
                is_closer &= abs(new - wanted) < min(abs(old - wanted) / 10, abs(wanted) * 0.8)
                if (is_steady or is_closer) and new:
                    continue
            return False
        return True

    def numbers(self, edits: Edits, at: int) -> list[float]:
        """The items of a result, with NaN for each that is no number."""
        return [item if is_number(item) else math.nan for item, _ in self._pairs(edits, at)]

    def _pairs(self, edits: Edits, at: int) -> list[tuple[Plain, Plain]]:
        value, expected = self.value(edits, at), self.problem.cases[at].expected
        if type(expected) is float and type(value) is not list:
            return [(value, expected)]
        return paired(value, expected) or [(None, leaf) for leaf in leaves(expected)]

    def _marked(self, edits: Edits, at: int) -> list[bool]:
        return [self.problem.tolerance.distance(*pair) <= EXACT for pair in self._pairs(edits, at)]

    def _wrong_parts(self, edits: Edits) -> set[tuple[str, int]]:
        return {
            (self.problem.cases[at].group, place)
            for at in self.order
            for place, is_right in enumerate(self._marks(edits, at))
            if not is_right
        }
