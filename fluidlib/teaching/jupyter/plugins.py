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
from nbgrader.utils import rmtree
from traitlets import default

from fluidlib.errors import CourseError
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.records import Record
from fluidlib.teaching.course.students import fold
from fluidlib.teaching.marks.grader import Grader, Need
from fluidlib.teaching.marks.standing import Results
from fluidlib.teaching.returns.export import held_lines
from fluidlib.teaching.returns.feedback import pages_of
from fluidlib.teaching.returns.renewal import copy_receipts, remove_page, renew_assignment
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
        return Course.of_nbgrader(self.parent)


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
                if grader.need(student, force=True) is Need.NOTHING:  # its work was cleared away
                    converter.assignments.pop(folder, None)
                    continue
                converter.assignments[folder] = [str(Path(folder, f"{n}.ipynb")) for n in names]
                self.earlier[assignment, student] = earlier = grader.ledger.records(student)
                if earlier and asked.notebook_id == "*" and grader.need(student) is Need.MARKS:
                    rmtree(grader.folder("autograded", student))  # or nbgrader would skip it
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
    """Store the scores and the late penalty. The page of the old marks goes."""

    def take(self, grader: Grader, student: str, name: str, notebook: NotebookNode) -> dict:
        earlier = self.parent.earlier.get((grader.blueprint.assignment, student), {})
        change = grader.save_marks(student, {name: Record.of(notebook)}, earlier)
        if change and earlier:  # nbgrader may have made blank marks for a first grading
            self.log.warning("%s: the mark went from %s", student, change)
        remove_page(grader.folder("feedback", student) / f"{name}.html")
        return notebook


class FeedbackExporter(_CourseExporter):
    """Writes fluidlib's feedback page in place of nbgrader's."""

    diagnoses = True

    @default("file_extension")
    def _file_extension_default(self) -> str:
        return ".html"

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        converter: Any = self.parent
        asked, self._results = converter.coursedir, dict[str, Results]()
        try:
            for name in fnmatch.filter(self.course.handed_in(), asked.assignment_id):
                students = fnmatch.filter(
                    self.course.students("autograded", name), asked.student_id
                )
                standings = self._renew(name, students).by_login()
                for student in students:
                    if not standings[fold(student)].is_graded:
                        folder = asked.format_path(asked.autograded_directory, student, name)
                        converter.assignments.pop(folder, None)
        except CourseError as error:
            self.log.error("%s", error)
            raise NbGraderException(str(error)) from None

    def _renew(self, name: str, students: list[str]) -> Results:
        with suppress(CourseError):  # a page is worth having without a diagnosis
            grader = self.grader(name)
            for student in students:
                if grader.need(student) is Need.HINTS:
                    grader.save_diagnosis(student, grader.job(student).run())
        self._results[name] = results = renew_assignment(self.course, name, students, True).results
        for line in held_lines(results):
            self.log.warning("%s", line)
        return results

    def from_filename(self, filename: str, resources: Any = None, **_: Any) -> Any:
        """With --force nbgrader has deleted the page that was just renewed, and asks for it."""
        name, student = (resources["nbgrader"][key] for key in ("assignment", "student"))
        copy_receipts(self.course, name, student)
        pages = pages_of(self.course, name, self._results[name].by_login()[fold(student)])
        (page,) = (page for page in pages if page.notebook_file.stem == Path(filename).stem)
        return page.html(), {**resources, "output_extension": self.file_extension}
