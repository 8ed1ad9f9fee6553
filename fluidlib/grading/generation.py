"""From a master to its release and its cells in the gradebook, with nbgrader's own converter."""

import logging
import shutil
import sys
import tempfile
from pathlib import Path

from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from nbformat import NotebookNode
from nbgrader import api, dbutil, preprocessors
from nbgrader.converters import GenerateAssignment, NbGraderException
from nbgrader.coursedir import CourseDirectory
from sqlalchemy import create_engine

from fluidlib.errors import CourseError
from fluidlib.grading.cells import checked_function
from fluidlib.grading.course import Course
from fluidlib.grading.reference import checks_json, load_reference


def create_gradebook(course: Course) -> None:
    """Make an empty gradebook. nbgrader's own way fails unless `alembic` is on the PATH."""
    engine = create_engine(course.directory.db_url)
    api.Base.metadata.create_all(engine)
    with engine.begin() as connection:
        MigrationContext.configure(connection).stamp(ScriptDirectory(dbutil.ALEMBIC_DIR), "head")
    engine.dispose()


def generate(course: Course, name: str) -> None:
    """Write checks.json, the release and the gradebook's cells. The caller holds the lock."""
    source, release = course.folder("source", name), course.folder("release", name)
    reference = source / "reference.py"
    exercises = load_reference(reference) if reference.is_file() else {}
    checks = checks_json(exercises) if exercises else None

    # nbgrader deletes the old release before it knows that the new one is sound.
    with tempfile.TemporaryDirectory(dir=course.root, prefix=".release-") as staging:
        directory = CourseDirectory(config=course.config)
        directory.assignment_id, directory.release_directory = name, Path(staging).name
        converter = GenerateAssignment(coursedir=directory, config=course.config.copy())
        converter.log = logging.Logger("generate", logging.ERROR)
        converter.log.addHandler(failure := _FirstFailure())
        converter.preprocessors = [
            _SaveCells(parent=converter, exercises=set(exercises))
            if step is preprocessors.SaveCells
            else step
            for step in converter.preprocessors
        ]
        try:
            converter.start()
        except NbGraderException as error:
            raise CourseError(f"Cannot release {source}: {failure.cause or error}") from None
        staged = Path(directory.format_path(directory.release_directory, ".", name))
        if checks is not None:
            for folder in (source, staged):
                (folder / "checks.json").write_text(checks, encoding="utf-8", newline="\n")
        release.parent.mkdir(parents=True, exist_ok=True)
        if release.exists():
            release.rename(Path(staging) / ".previous")
        shutil.move(staged, release)


class _FirstFailure(logging.Handler):
    """Keeps the exception that nbgrader logs and then replaces with "see the log"."""

    cause = ""

    def emit(self, record: logging.LogRecord) -> None:
        self.cause = self.cause or str(sys.exception() or "").partition("\n")[0]


class _SaveCells(preprocessors.SaveCells):
    """As nbgrader's, which refuses to add or remove a cell once anyone has been graded."""

    def __init__(self, parent: GenerateAssignment, exercises: set[str]) -> None:
        super().__init__(parent=parent)
        self._exercises = exercises

    def _create_notebook(self, nb: NotebookNode) -> None:
        for cell in nb.cells:
            function = checked_function(cell)
            if function and function not in self._exercises:
                raise CourseError(f"it checks {function}, so add that exercise to reference.py.")
        try:
            notebook = self.gradebook.find_notebook(self.notebook_id, self.assignment_id)
        except api.MissingEntry:
            notebook = None
        if notebook is not None and notebook.submissions:
            self._remove_dropped_cells(notebook)
            self._add_new_cells(notebook)
            self.gradebook.db.commit()
        super()._create_notebook(nb)

    def _kinds(self, notebook: api.Notebook) -> list[tuple[type, list, dict]]:
        return [
            (api.GradeCell, notebook.grade_cells, self.new_grade_cells),
            (api.SolutionCell, notebook.solution_cells, self.new_solution_cells),
            (api.TaskCell, notebook.task_cells, self.new_task_cells),
            (api.SourceCell, list(notebook.source_cells), self.new_source_cells),
        ]

    def _remove_dropped_cells(self, notebook: api.Notebook) -> None:
        session = self.gradebook.db
        for _, old, new in self._kinds(notebook):
            for cell in (cell for cell in old if cell.name not in new):
                grades = session.query(api.Grade).filter_by(cell_id=cell.id).all()
                comments = session.query(api.Comment).filter_by(cell_id=cell.id).all()
                if any(g.manual_score is not None or g.extra_credit for g in grades) or any(
                    comment.manual_comment for comment in comments
                ):
                    raise CourseError(
                        f"the cell {cell.name} is gone, but has marks or comments given by hand. "
                        "Put it back, or clear those in Formgrader."
                    )
                for row in (*grades, *comments, cell):
                    session.delete(row)

    def _add_new_cells(self, notebook: api.Notebook) -> None:
        session = self.gradebook.db
        for kind, old, new in self._kinds(notebook):
            for name in new.keys() - {cell.name for cell in old}:
                cell = kind(name=name, notebook=notebook, **new[name])
                session.add(cell)
                session.flush()
                for submitted in notebook.submissions:
                    if kind in (api.GradeCell, api.TaskCell):
                        session.add(api.Grade(cell_id=cell.id, notebook_id=submitted.id))
                    if kind in (api.SolutionCell, api.TaskCell):
                        session.add(api.Comment(cell_id=cell.id, notebook_id=submitted.id))
