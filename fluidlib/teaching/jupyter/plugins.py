"""The same grading inside `nbgrader autograde`, `nbgrader generate_feedback` and Formgrader.

Those build nbgrader's own converters, so only an exporter and preprocessors named in the
configuration can reach them.
"""

import fnmatch
import json
import weakref
from contextlib import ExitStack, suppress
from functools import cached_property
from pathlib import Path
from typing import Any

import nbformat
from nbconvert.exporters import Exporter
from nbformat import NotebookNode
from nbgrader.api import Gradebook
from nbgrader.converters import NbGraderException
from nbgrader.preprocessors import NbGraderPreprocessor
from traitlets import default
from traitlets.config import Config

from fluidlib.errors import CourseError
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.records import Record
from fluidlib.teaching.marks.grader import Grader
from fluidlib.teaching.returns.feedback import copy_receipts
from fluidlib.teaching.running.execution import UNPROTECTED, why_not_isolated

Resources = dict[str, Any]


class _CourseExporter(Exporter):
    """An exporter that knows the course of the converter that made it, for one run."""

    diagnoses = False

    def __init__(self, **options: Any) -> None:
        super().__init__(optimistic_validation=True, **options)
        self._graders: dict[str, Grader] = {}

    def grader(self, assignment: str) -> Grader:
        if assignment not in self._graders:
            grader = Grader(self.course, self.gradebook, assignment, self.diagnoses)
            self._graders[assignment] = grader
        return self._graders[assignment]

    @cached_property
    def gradebook(self) -> Gradebook:
        """Open for as long as the exporter lasts, since each opening compiles its queries anew."""
        opened = ExitStack()
        weakref.finalize(self, opened.close)
        return opened.enter_context(self.course.gradebook())

    @cached_property
    def course(self) -> Course:
        converter: Any = self.parent
        directory, config = converter.coursedir, Config(self.config)
        # The command line can overrule the configuration file.
        given = {name: getattr(directory, name) for name in directory.trait_names(config=True)}
        config["CourseDirectory"] = Config(given)
        return Course(Path(directory.root), config)


class SubmissionExporter(_CourseExporter):
    """Finds and reads submissions that nbgrader's own exporter would skip or stop at."""

    @default("file_extension")
    def _file_extension_default(self) -> str:
        return ".ipynb"

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        # Read now, since nbgrader deletes a student's autograded folder before it regrades.
        self.earlier: dict[tuple[str, str], dict[str, Record]] = {}
        try:
            if not self.config.Execute.get("enabled", True):
                raise CourseError("Answers are judged by running them, so leave out --no-execute.")
            self._ask_for_every_handout()
        except CourseError as error:
            self.log.error("%s", error)
            raise NbGraderException(str(error)) from None  # which nbgrader shows no traceback for

    def _ask_for_every_handout(self) -> None:
        """nbgrader has just listed the .ipynb files. List those that should be there instead."""
        converter: Any = self.parent
        course, asked = self.course, converter.coursedir
        for assignment in fnmatch.filter(course.assignments(), asked.assignment_id):
            grader = self.grader(assignment)
            names = fnmatch.filter(grader.blueprint.handouts, asked.notebook_id)
            students = course.students("submitted", assignment)
            for student in fnmatch.filter(students, asked.student_id):
                folder = asked.format_path(asked.submitted_directory, student, assignment)
                converter.assignments[folder] = [str(Path(folder, f"{n}.ipynb")) for n in names]
                self.earlier[assignment, student] = grader.records(student)
            if reason := why_not_isolated(grader.blueprint.settings):
                self.log.warning(UNPROTECTED.format(reason=reason))

    def from_filename(self, filename: str, resources: Any = None, **_: Any) -> Any:
        """nbgrader calls this twice: on the submission, and then on its repaired copy."""
        file, names = Path(filename), resources["nbgrader"]
        resources["metadata"] = {"name": file.stem, "path": str(file.parent)}
        if file.parent == self.course.folder("submitted", names["assignment"], names["student"]):
            notebook = nbformat.v4.new_notebook()  # `Repair` finds the student's
        else:
            notebook = nbformat.v4.to_notebook(json.loads(file.read_bytes()))
        notebook, resources = self.from_notebook_node(notebook, resources)
        return json.dumps(notebook), resources


class _Step(NbGraderPreprocessor):
    parent: SubmissionExporter

    def preprocess(self, nb: NotebookNode, resources: Resources) -> tuple[NotebookNode, Resources]:
        names = resources["nbgrader"]
        grader = self.parent.grader(names["assignment"])
        return nbformat.from_dict(
            self.take(grader, names["student"], names["notebook"], nb)
        ), resources

    def take(self, grader: Grader, student: str, name: str, notebook: NotebookNode) -> dict:
        raise NotImplementedError


class Repair(_Step):
    """Choose the student's notebook and mend it."""

    def take(self, grader: Grader, student: str, name: str, notebook: NotebookNode) -> dict:
        return grader.job(student).repaired(name)


class RunAndJudge(_Step):
    """Run the notebook in the sandbox, probe each exercise, and judge what it returns."""

    def take(self, grader: Grader, student: str, name: str, notebook: NotebookNode) -> dict:
        graded = grader.job(student).grade(name, notebook)
        for note in Record.of(graded).notes:
            self.log.warning("%s: %s", student, note)
        return graded


class SaveMarks(_Step):
    """Store the scores and the late penalty."""

    def take(self, grader: Grader, student: str, name: str, notebook: NotebookNode) -> dict:
        earlier = self.parent.earlier.get((grader.blueprint.assignment, student), {})
        change = grader.save_marks(student, {name: Record.of(notebook)}, earlier)
        if change and earlier:  # nbgrader may have made blank marks for a first grading
            self.log.warning("%s: the mark went from %s", student, change)
        return notebook


class FeedbackExporter(_CourseExporter):
    """Writes fluidlib's feedback page in place of nbgrader's."""

    diagnoses = True

    @default("file_extension")
    def _file_extension_default(self) -> str:
        return ".html"

    def from_filename(self, filename: str, resources: Any = None, **_: Any) -> Any:
        names = resources["nbgrader"]
        grader, student = self.grader(names["assignment"]), names["student"]
        if (page := grader.page(student, names["notebook"])) is None:
            raise CourseError(f"{student} has no marks for {names['assignment']}. Grade it first.")
        records = grader.records(student)
        with suppress(CourseError):  # the page is worth having without a diagnosis
            if any(r.undiagnosed for r in records.values()) and grader.is_current(student, records):
                grader.save_diagnosis(student, grader.job(student).run())
        copy_receipts(Path(filename).parent, grader.folder("feedback", student))
        return page.html(), {**resources, "output_extension": self.file_extension}
