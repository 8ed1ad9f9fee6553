"""An assignment's cells in the gradebook, which can change without losing a mark."""

from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from nbformat import NotebookNode
from nbgrader import api, dbutil, preprocessors
from sqlalchemy import create_engine

from fluidlib.errors import CourseError
from fluidlib.teaching.course.folder import Course


def create_gradebook(course: Course) -> None:
    """Make an empty gradebook. nbgrader's own way fails unless `alembic` is on the PATH."""
    engine = create_engine(course.directory.db_url)
    api.Base.metadata.create_all(engine)
    with engine.begin() as connection:
        MigrationContext.configure(connection).stamp(ScriptDirectory(dbutil.ALEMBIC_DIR), "head")
    engine.dispose()


class SaveCells(preprocessors.SaveCells):
    """As nbgrader's, which refuses to add or remove a cell once anyone has been graded."""

    def _create_notebook(self, nb: NotebookNode) -> None:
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
