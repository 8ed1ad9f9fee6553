"""One submission's way from its files to autograded notebooks, on whichever machine."""

from dataclasses import dataclass, replace

from fluidlib.teaching.course.cells import Notebook, is_test
from fluidlib.teaching.course.doubts import Doubt
from fluidlib.teaching.course.records import Record
from fluidlib.teaching.intake.notebook_choice import repaired
from fluidlib.teaching.intake.repaired_notebook import blank
from fluidlib.teaching.intake.side_files import scratch_files
from fluidlib.teaching.intake.submission import Submission
from fluidlib.teaching.marks.probing import Run, zero
from fluidlib.teaching.release.blueprint import Blueprint
from fluidlib.teaching.running.execution import Execution

FAILED = "failed"  # in place of a scheme, so that the next run tries again
_MOST_STOPS = 20


@dataclass(frozen=True)
class Job:
    """One student's submission with all that grading it needs, and no path that it must reach."""

    student: str
    submission: Submission
    blueprint: Blueprint

    def run(self) -> dict[str, Notebook]:
        """The autograded notebooks by name, each with its record."""
        return {name: self.grade(name, self.repaired(name)) for name in self.blueprint.handouts}

    def repaired(self, name: str) -> Notebook:
        return repaired(self.submission, name, self.blueprint)

    def give_up(self, cause: str) -> dict[str, Notebook]:
        """Zero for now, for a submission on which the grader itself failed."""
        problem = f"Grading failed ({cause}). The instructor needs to look at this submission."
        notebooks = {}
        for name, handout in self.blueprint.handouts.items():
            notebooks[name] = self.grade(name, blank(handout, problem))
            replace(Record.of(notebooks[name]), scheme=FAILED).store(notebooks[name])
        return notebooks

    def grade(self, name: str, notebook: Notebook) -> Notebook:
        """Run a repaired notebook, and fill in its outputs and its record."""
        record = Record.of(notebook)
        if record.problem:
            tests = filter(is_test, notebook["cells"])
            found = [zero(cell, "not run", "Nothing could be run.") for cell in tests]
            doubts = [Doubt("unreadable", detail=record.problem)]
            record = replace(record, exercises={e.name: e for e in found}, doubts=doubts)
        else:
            record = self._executed(name, notebook, record)
        signed = replace(
            record,
            submission=self.submission.digest(),
            scheme=self.blueprint.digest,
            rules=self.blueprint.rules,
            limits=self.blueprint.settings.digest(),
        )
        signed.show_in(notebook)
        return notebook

    def _executed(self, name: str, notebook: Notebook, record: Record) -> Record:
        blueprint, cells = self.blueprint, notebook["cells"]
        code = "\n".join(cell["source"] for cell in cells if cell["cell_type"] == "code")
        files = scratch_files(self.submission, record.file, code, blueprint.files)
        kernel = blueprint.handouts[name].kernel
        with Execution(blueprint.settings, files, blueprint.hidden, kernel) as execution:
            run = Run(blueprint, execution, cells)
            if blueprint.public:
                run.diagnose()
        results = [run.result(cell) for cell in cells if is_test(cell)]
        return replace(
            record,
            exercises={found.name: found for found, _ in results},
            repairs=record.repairs + run.repairs,
            stops=list(dict.fromkeys(run.stops))[:_MOST_STOPS],
            doubts=record.doubts + [doubt for _, doubt in results if doubt],
            undiagnosed=bool(run.diagnosable) and not blueprint.public,
            isolated=execution.isolated,
        )
