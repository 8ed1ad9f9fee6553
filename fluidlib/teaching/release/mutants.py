"""Try small edits of a master's answers, and say which wrong ones the public cases would pass.

A mutant *escapes* if it passes every case within the grader's leniency, and is clearly wrong on
1 % of further draws. Failing that, it escapes if it undoes something that the author wrote, and an
input just beyond the sampler's reach shows it.
"""

import ast
import contextlib
import copy
import functools
import json
import linecache
import math
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from fluidlib.checks.calls import hushed, observe_all
from fluidlib.checks.cases import FILE_NAME as CHECKS
from fluidlib.checks.cases import Case, Problem
from fluidlib.checks.compare import is_defined, is_number
from fluidlib.checks.diagnosis.copies import Copies, Unsafe
from fluidlib.checks.diagnosis.edit import Edit, edit
from fluidlib.checks.diagnosis.outline import Outline
from fluidlib.checks.diagnosis.search import all_edits
from fluidlib.checks.diagnosis.source import NoSource, Source
from fluidlib.checks.diagnosis.trials import Trials
from fluidlib.checks.verdict import written_call
from fluidlib.errors import CourseError
from fluidlib.teaching.course.cells import is_test, text_of
from fluidlib.teaching.release.editions import Stock, source_digest
from fluidlib.teaching.release.reference import (
    CLEARLY,
    FILE_NAME,
    LENIENCY,
    Exercise,
    load_reference,
)

DRAWS = 1000
DEAREST = 2.6  # the cost of the least likely slip that is tried
SECONDS = 60  # for one assignment
MOST_TOLD = 3  # for one exercise
WIDER = (2, 0.5, 10, 0.1, 100, 0.01, 0, -1)  # times an argument


@dataclass(frozen=True)
class Escape:
    """A wrong `change` that passes, a `case` that catches it, and the `draws` that do, if any."""

    change: str
    case: Case
    draws: list[int]


def weak_cases(root: Path, rebuilt: Iterable[str]) -> Iterator[str]:
    """A warning for each wrong answer that would pass an assignment that `build` has changed.

    `root` is a course folder or a clone, and `rebuilt` is what `build` lists as updated there.
    An assignment that is as fluidlib ships it is passed over.
    """
    pattern = rf"solutions/([^/]+)/(?:{CHECKS}|\1\.ipynb)|([^/]+)"
    found = filter(None, (re.fullmatch(pattern, name) for name in rebuilt))
    folders = [root / "solutions" / m[1] if m[1] else root / "source" / m[2] for m in found]
    for folder in dict.fromkeys(folders):
        if (folder / FILE_NAME).is_file() and not _is_stock(root, folder):
            yield from (f"{folder.name}, {warning}" for warning in _tried_apart(folder))


def _is_stock(root: Path, folder: Path) -> bool:
    stock = Stock.load(root)
    return stock.solutions is None and stock.digests.get(folder.name) == source_digest(folder)


def _tried_apart(folder: Path) -> Iterator[str]:
    """Run the master in a process and a folder of its own, since it may write files or hang."""
    with tempfile.TemporaryDirectory() as scratch:
        here, told = shutil.copytree(folder, Path(scratch, folder.name)), Path(scratch, "told")
        told.touch()
        try:
            done = subprocess.run(
                [sys.executable, "-m", __name__, str(told)],
                cwd=here,
                env=os.environ | {"MPLBACKEND": "Agg"},
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=SECONDS,
            )
            cause = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
            trouble = (cause or "Python stopped") if done.returncode else ""
        except subprocess.TimeoutExpired:
            trouble = f"they took over {SECONDS} s"
        yield from map(json.loads, told.read_text(encoding="utf-8").splitlines())
    if trouble:
        yield f"small edits of the master were not all tried: {trouble}."


def warnings(declared: Exercise, function: Callable[..., Any]) -> Iterator[str]:
    """What to tell the author of the exercise `declared`, whose master's answer is `function`."""
    problem, opening = declared.public(), f"exercise {declared.name}:"
    try:
        found = escapes(declared, problem, function)
        found += [] if found else escapes_beyond(declared, problem, function)
    except (NoSource, Unsafe):
        yield f"{opening} no edits were tried, since the master's answer does more than calculate."
        return
    also = sorted([*declared.also, *remedy(found)])
    for escape in found[:MOST_TOLD]:
        mend = (
            f"Add it with also={also} in its @exercise."
            if escape.draws
            else "The sampler never draws such an input: widen it, if the task covers that."
        )
        call = written_call(problem, escape.case.arguments)
        yield f"{opening} a wrong answer would pass, {escape.change}. {call} would catch it. {mend}"


def remedy(found: list[Escape]) -> list[int]:
    """A few draws that catch all that can be caught by drawing."""
    chosen, left = [], [escape.draws for escape in found if escape.draws]
    while left:
        chosen.append(Counter(n for draws in left for n in draws).most_common(1)[0][0])
        left = [draws for draws in left if chosen[-1] not in draws]
    return chosen


def escapes(
    declared: Exercise, problem: Problem, function: Callable[..., Any], most_lines: float = math.inf
) -> list[Escape]:
    """The mutants that further draws catch. A function that iterates is tried on fewer draws.

    One that runs over `most_lines` in a call is not tried.
    """
    mutants = _Mutants(problem, function)
    lines = mutants.copies.last_lines
    if lines > most_lines:
        return []
    count = DRAWS if lines < 100 else DRAWS // 4 if lines < 1000 else DRAWS // 10
    batches, shown_by, drawn = mutants.survivors(), defaultdict(list), {}
    for number in range(count if any(batches) else 0):
        with contextlib.suppress(CourseError):
            drawn[number] = declared.case(number)
            for mutant, batch in mutants.culprits(batches, drawn[number], CLEARLY):
                shown_by[mutant].append(number)
                if len(shown_by[mutant]) == 15:
                    batch.remove(mutant)
    often = {m: n for m, n in shown_by.items() if len(n) >= count / 100 and mutants.passes(m)}
    found = [Escape(mutants.words(mutant), drawn[n[0]], n) for mutant, n in often.items()]
    chosen = remedy(found)
    return [
        replace(each, case=drawn[next(n for n in chosen if n in each.draws)])
        for _, each in sorted(zip(often, found, strict=True), key=lambda pair: pair[0].cost)
    ]


def escapes_beyond(
    declared: Exercise, problem: Problem, function: Callable[..., Any]
) -> list[Escape]:
    """The mutants that leave out a step, a term or an argument, and that no draw catches."""
    mutants = _Mutants(problem, function)
    undoing = [m for m in mutants.edits if m.kind == "extra"] + list(mutants.fixed_arguments())
    wider = functools.cache(lambda: list(_wider_cases(declared, problem, function)))
    found: dict[int, Escape] = {}
    for mutant in filter(mutants.passes, undoing):
        for case in wider() if mutant.line not in found else ():
            value = mutants.copies.run([mutant], case.arguments)
            is_caught = is_defined(value) and mutants.fails([mutant], case, CLEARLY)
            if is_caught and not mutants.fails([], case, 0.1):  # a copy's loops may be shorter
                found[mutant.line] = Escape(mutants.words(mutant), case, [])
                break
    return list(found.values())


def _wider_cases(
    declared: Exercise, problem: Problem, function: Callable[..., Any]
) -> Iterator[Case]:
    """Cases with one number changed, on which the master and the reference still agree."""
    for factor in WIDER if problem.review is None else ():
        for case in problem.cases[:3]:
            for at in (at for at, value in enumerate(case.arguments) if is_number(value)):
                arguments = [*case.arguments]
                arguments[at] = type(arguments[at])(float(f"{arguments[at] * factor:.4g}"))
                right, own = (
                    observe_all(each, [arguments], seconds=0.2)[0].get("value")
                    for each in (declared.function, function)
                )
                if is_defined(right) and problem.tolerance.accepts(own, right):
                    yield Case(case.group, arguments, right, {})


class _Mutants:
    def __init__(self, problem: Problem, function: Callable[..., Any]) -> None:
        self.problem, self.code = problem, Outline(Source(function), problem)
        # Regrouping that changes nothing is algebra. Other edits show if its line is never reached.
        self.edits = [
            each
            for each in all_edits(self.code, DEAREST)
            if not each.is_free and each.cost < DEAREST and each.kind not in ("brackets", "order")
        ]
        tried = [*self.edits, *self.fixed_arguments()]
        self.copies = Copies(self.code.source, tried, math.inf, math.inf)
        values = [self.copies.run([], case.arguments) for case in problem.cases]
        if not all(map(problem.accepts, values, problem.cases)):
            raise Unsafe  # it keeps a state that copies lack
        Trials(self.copies, problem, values).calibrate(self.code.loop_counts())

    def fixed_arguments(self) -> Iterator[Edit]:
        """A number in place of each argument that the cases barely vary."""
        for name, value in zip(self.code.arguments, self.problem.cases[0].arguments, strict=False):
            reads = [n for n in self.code.expressions if isinstance(n, ast.Name) and n.id == name]
            if reads and is_number(value):
                changes = tuple((node, repr(value)) for node in reads)
                yield replace(edit(reads[0], "", "variable", 1, ""), changes=changes)

    def fails(self, made: list[Edit], case: Case, tolerances: float) -> bool:
        value = self.copies.run(made, case.arguments)
        if self.problem.review:
            return not self.problem.accepts(value, case)
        return self.problem.tolerance.distance(value, case.expected) > tolerances

    def passes(self, mutant: Edit) -> bool:
        return not any(self.fails([mutant], case, LENIENCY) for case in self.problem.cases)

    def survivors(self) -> list[list[Edit]]:
        """The edits that pass every case, in batches that can be made at once."""
        first, *others = self.problem.cases
        edits = [each for each in self.edits if not self.fails([each], first, LENIENCY)]
        # In one batch, `+ x` and `- x` would cancel, and so would a limit raised and lowered.
        batches = [[each] for each in edits if each.kind == "comparison"]
        edits = [each for each in edits if each.kind != "comparison"]
        lessening = [each for each in edits if str(each.changes[0][1]).startswith(("_ -", "_ /"))]
        batches += lessening, [each for each in edits if each not in lessening]
        for case in others:
            for mutant, batch in self.culprits(batches, case, LENIENCY):
                batch.remove(mutant)
        return batches

    def culprits(
        self, batches: list[list[Edit]], case: Case, tolerances: float
    ) -> Iterator[tuple[Edit, list[Edit]]]:
        """Most survivors are the same function still, so whole batches are tried at once."""
        for batch in [batch for batch in batches if batch]:
            if self.fails(batch, case, tolerances):
                found = [each for each in batch if self.fails([each], case, tolerances)]
                if not found:  # two that are harmless apart
                    batches.remove(batch)
                    batches += batch[::2], batch[1::2]
                yield from ((each, batch) for each in found)

    def words(self, mutant: Edit) -> str:
        """The edit, as the author would see it in the cell."""
        (node, new), place = mutant.changes[0], self.code.source.place(mutant.line)
        line = f"line {place.number}, `{place.text.strip()}`"
        if not isinstance(new, str):
            return f"with {line}, {'moved or run differently' if new else 'left out'}"
        statement = next(n for n in self.code.around(node) if isinstance(n, ast.stmt))
        swaps: dict[int, Any] = {
            id(old): ast.parse(re.sub(r"\b_\b", lambda _: f"({ast.unparse(old)})", text)).body[0]  # noqa: B023
            for old, text in mutant.changes
            if isinstance(text, str)
        }
        edited = copy.deepcopy(statement, {key: each.value for key, each in swaps.items()})
        text = re.sub(r"\b_(np|math)\b", r"\1", ast.unparse(edited).partition("\n")[0])
        return f"with `{text}` for {line}"


def _answers(folder: Path) -> dict[str, Any]:
    """What the master's cells define. Its tests are not run, and nor are IPython's commands."""
    from IPython.core.inputtransformer2 import TransformerManager

    space: dict[str, Any] = {"__name__": "__main__", "display": print}
    cells = [c for f in sorted(folder.glob("*.ipynb")) for c in json.loads(f.read_bytes())["cells"]]
    for number, cell in enumerate(cells):
        if cell["cell_type"] == "code" and not is_test(cell):
            text, name = text_of(cell["source"]), f"<cell {number}>"
            blank = "\n" * text[: len(text) - len(text.lstrip())].count("\n")
            text = blank + TransformerManager().transform_cell(text)
            text = re.sub(r"(?m)^(\s*)get_ipython\(\).*", r"\1pass", text)
            linecache.cache[name] = (len(text), None, text.splitlines(keepends=True), name)
            exec(compile(text, name, "exec"), space)
    return space


def _main(told: Path) -> None:
    with hushed(), told.open("w", encoding="utf-8", buffering=1) as file:
        answers = _answers(Path.cwd())
        for name, declared in load_reference(Path.cwd() / FILE_NAME).items():
            file.writelines(f"{json.dumps(each)}\n" for each in warnings(declared, answers[name]))


if __name__ == "__main__":
    _main(Path(sys.argv[1]))
