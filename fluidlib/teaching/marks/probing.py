"""One pass down a repaired notebook, with its answers judged outside the student's process.

A `check(name)` cell is never run. In its place a probe calls the student's function on the hidden
inputs, and what comes back is compared with the reference's answers here.
"""

import re
from dataclasses import dataclass, replace

from fluidlib.checks.verdict import Verdict, judge
from fluidlib.teaching.course.cell_outputs import error_output, printable
from fluidlib.teaching.course.cells import (
    Cell,
    checked_function,
    defines,
    functions_in,
    grade_id,
    is_test,
    remarks,
    role,
)
from fluidlib.teaching.course.doubts import Doubt
from fluidlib.teaching.course.records import ExerciseRecord
from fluidlib.teaching.intake.statements import Fault
from fluidlib.teaching.marks.evidence import of_outputs, of_probe, reason, reassigned
from fluidlib.teaching.release.blueprint import Blueprint
from fluidlib.teaching.running.execution import Execution

_UNTRIED = ("no_answer", "not_attempted")
_LONGEST_SOURCE = 4000
_BINDS_UNSEEN = re.compile(r"%run|%store|%load\b|\bglobal |\bexec\(")


@dataclass(frozen=True)
class _Probe:
    """The calls of one function, made when `position` cells had run."""

    name: str  # what the student called it
    position: int
    answer: object = None
    verdict: Verdict | None = None
    stop: str | None = None

    @property
    def fraction(self) -> float:
        return self.verdict.fraction if self.verdict else 0.0

    @property
    def finding(self) -> str:
        return self.verdict.finding if self.verdict else "stopped"


class Run:
    def __init__(self, blueprint: Blueprint, execution: Execution, cells: list[Cell]) -> None:
        self._blueprint, self._execution = blueprint, execution
        self._code = [c for c in cells if c["cell_type"] == "code" and not remarks(c).get("skip")]
        self._probes: dict[str, _Probe] = {}  # by grade_id
        self._faults: list[Fault] = []
        self._has_gaps = False  # whether a cell was cut short through no fault in its logic
        self.stops: list[str] = []
        self.repairs: list[str] = []
        for number, cell in enumerate(self._code, start=1):
            cell["execution_count"] = number
            if function := checked_function(cell):
                self._probes[str(grade_id(cell))] = self._probe(function, function)
            elif cell["source"].strip() or is_test(cell):
                self._run(cell)
        for number, cell in enumerate(self._code, start=1):
            if function := checked_function(cell):
                self._try_again(str(grade_id(cell)), function, below=self._code[number:])
                self._try_another_name(str(grade_id(cell)), function)

    @property
    def diagnosable(self) -> list[str]:
        """The test cells whose answer ran and was wrong."""
        return [label for label, p in self._probes.items() if p.verdict and p.verdict.example]

    def diagnose(self) -> None:
        """Look for the fault in each wrong answer. All the marks are settled by now."""
        execution = self._execution
        execution.restart_clock()
        right = [
            p.name for p in self._probes.values() if p.verdict and p.verdict.finding == "right"
        ]
        for label in sorted(self.diagnosable, key=lambda label: -self._probes[label].position):
            probe = self._probes[label]
            assert probe.verdict
            function = probe.verdict.problem.name
            if self._call(function, probe.name).answer != probe.answer:  # a later cell changed it
                execution.rewind(probe.position)
            public = self._blueprint.public[function]
            found = execution.call("examine", probe.name, public, right).answer
            self._probes[label] = replace(probe, verdict=probe.verdict.diagnosed(found))

    def result(self, cell: Cell) -> tuple[ExerciseRecord, Doubt | None]:
        """What a test cell earned, and the reason to doubt that, if there is one."""
        if function := checked_function(cell):
            probe = self._probes[str(grade_id(cell))]
            found = self._record(cell, function, probe)
            evidence = of_probe(probe.answer, probe.stop)
            if found.source:
                code = [each["source"] for each in self._code]
                evidence = replace(evidence, reassigned=reassigned(found.source, code))
        else:
            found, evidence = _as_nbgrader_would(cell), of_outputs(cell["outputs"])
        if found.score >= found.points:
            return found, None
        if lack := evidence.lack:
            hint = f"it needs something that the grader lacks ({lack})."
            found = replace(
                zero(cell, "lacking", f"{found.name}: {hint}"), score=found.score, hint=hint
            )
        return found, reason(found, evidence, remarks(cell), self._has_gaps)

    def _run(self, cell: Cell) -> None:
        for name in remarks(cell).get("rewrites", ()):  # a blank must not live on an earlier part
            self._execution.run(f"{name} = None")
        was_out_of_time = self._execution.out_of_time
        result = self._execution.run(cell["source"], mend=not is_test(cell))
        start = cell["source"].strip().partition("\n")[0][:60]
        cell["outputs"] = result.outputs
        if result.stop:
            cell["outputs"] = [error_output("Stopped", f"This cell {result.stop}.")]
            if not was_out_of_time:
                self.stops.append(f'The cell that begins "{start}" {result.stop}.')
        if result.faults:
            text = "\n".join(f"Left out {fault}" for fault in result.faults)
            cell["outputs"].insert(0, error_output("SyntaxError", text))
            self.stops.append(f'In the cell that begins "{start}", {result.faults[0]}.')
        self._faults += result.faults
        has_failed = any("ename" in output for output in cell["outputs"])
        self._has_gaps |= bool(result.stop or (has_failed and _BINDS_UNSEEN.search(cell["source"])))

    def _call(self, function: str, name: str) -> _Probe:
        problem = self._blueprint.problems[function]
        arguments = [case.arguments for case in problem.cases]
        result = self._execution.call("probe", name, arguments, problem.from_scratch)
        return _Probe(name, self._execution.position, result.answer, stop=result.stop)

    def _probe(self, function: str, name: str) -> _Probe:
        probe = self._call(function, name)
        if probe.stop:
            self.stops.append(f"{function} {probe.stop}.")
            return probe
        outcomes = probe.answer.get("outcomes") if isinstance(probe.answer, dict) else None
        return replace(probe, verdict=judge(self._blueprint.problems[function], outcomes))

    def _try_again(self, label: str, function: str, below: list[Cell]) -> None:
        """Students run cells in any order, so the answer, or an import, may be further down."""
        first = self._probes[label]
        if first.finding == "right" or self._execution.out_of_time:
            return
        is_redefined = any(defines(later["source"], function) for later in below)
        if is_redefined or first.finding in _UNTRIED or of_probe(first.answer).errors:
            last = self._probe(function, function)
            is_fuller = is_redefined and last.finding not in _UNTRIED
            if last.fraction > first.fraction or (last.fraction == first.fraction and is_fuller):
                self._probes[label] = last
                self.repairs.append(
                    f"{function}, or something it needs, is defined below its test cell. "
                    "It was graded as it stood at the end of the notebook."
                )

    def _try_another_name(self, label: str, function: str) -> None:
        """The name in other capitals, or the one function in an answer cell that lacks its own."""
        if self._probes[label].finding not in _UNTRIED or self._syntax_error(function):
            return
        for cell in self._code:
            names = functions_in(cell["source"])
            is_alone = grade_id(cell) == function and len(names) == 1
            for name in names:
                is_alike = name.lower().replace("_", "") == function.lower().replace("_", "")
                if name not in self._blueprint.problems and (is_alone or is_alike):
                    self._probes[label] = self._probe(function, name)
                    self.repairs.append(f"{function} had been renamed {name}, and was graded so.")
                    return

    def _syntax_error(self, function: str, errors: str = "") -> Fault | None:
        """One in the function itself, or in a helper that its `errors` name."""
        for fault in reversed(self._faults):
            if fault.function and (fault.function == function or f"'{fault.function}'" in errors):
                return fault
        return None

    def _record(self, cell: Cell, function: str, probe: _Probe) -> ExerciseRecord:
        if (verdict := probe.verdict) is None:
            return zero(cell, "stopped", f"{function} {probe.stop}.")
        points = float(role(cell)["points"])
        sources = [each["source"] for each in self._code if defines(each["source"], probe.name)]
        found = ExerciseRecord(
            name=function,
            grade_id=str(grade_id(cell)),
            score=min(round(points * verdict.fraction, 4), points),
            points=points,
            finding=verdict.finding,
            mistake=verdict.mistake,
            hint=printable(verdict.hint) or None,
            section=verdict.section or None,
            explanation=printable(verdict.explain()),
            line=verdict.line,
            quoted=verdict.source,
            source=sources[-1][:_LONGEST_SOURCE] if sources and verdict.example else None,
            fingerprint=verdict.fingerprint,
        )
        errors = " ".join(of_probe(probe.answer).errors.values())
        if verdict.finding != "right" and (fault := self._syntax_error(function, errors)):
            hint = f"Python cannot read {fault}."
            told = replace(zero(cell, "syntax", f"{function}: {hint}"), hint=hint)
            return replace(told, score=found.score, line=fault.line, quoted=fault.text)
        return found


def zero(cell: Cell, finding: str, explanation: str) -> ExerciseRecord:
    label, points = str(grade_id(cell)), float(role(cell)["points"])
    name = checked_function(cell) or label
    return ExerciseRecord(name, label, 0.0, points, finding, explanation=explanation)


def _as_nbgrader_would(cell: Cell) -> ExerciseRecord:
    """An instructor's ordinary test cell is scored from its outputs, by nbgrader's own rule."""
    from nbformat import from_dict
    from nbgrader.utils import determine_grade

    failed = zero(cell, "failed", "This test failed.")
    try:
        score = float(determine_grade(from_dict(cell))[0] or 0)
    except (ValueError, KeyError):  # more partial credit than there are points
        return failed
    if score < failed.points:
        return replace(failed, score=score)
    return replace(failed, score=score, finding="passed", explanation="This test passed.")
