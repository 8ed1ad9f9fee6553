"""Making a course, and turning each master into its release and its cells in the gradebook."""

import copy
import json
import logging
import re
import secrets
import shutil
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from nbformat import NotebookNode
from nbgrader import api, dbutil, preprocessors
from nbgrader.converters import GenerateAssignment, NbGraderException
from nbgrader.coursedir import CourseDirectory
from sqlalchemy import create_engine

from fluidlib.errors import CourseError
from fluidlib.teaching.course.cells import checked_function
from fluidlib.teaching.course.folder import (
    CONFIG,
    FORMAT,
    MARKER,
    SECRET,
    Course,
    load_config,
    resolve,
)
from fluidlib.teaching.release.editions import Stock, source_digest
from fluidlib.teaching.release.leaks import ClearUnusedPictures, remove_answer_pictures
from fluidlib.teaching.release.reference import checks_json, load_reference

_AUTOTESTS = "autotests.yml"

_CONFIG_TEXT = """\
from fluidlib.grading.config import configure

c = get_config()  # noqa: F821
configure(c, __file__)
c.CourseDirectory.course_id = "{course_id}"

# Your own nbgrader settings go below, and win over those above. For example:
# c.Sandbox.cell_seconds = 30
"""


def create_course(
    path: str | Path, solutions: str | Path | None = None, only: Iterable[str] | None = None
) -> Course:
    """Make a course in a new or empty folder, from the assignments in `solutions`.

    `solutions` defaults to the checkout's own, and `only` picks some of its assignments.
    """
    root = Path(path).expanduser().resolve()
    _refuse_unfit_folder(root)
    masters = find_masters(solutions)
    names = sorted(masters if only is None else {resolve(name, list(masters)) for name in only})

    existed = root.exists()
    root.mkdir(parents=True, exist_ok=True)
    before = set(root.iterdir())
    try:
        course_id = re.sub(r"[^A-Za-z0-9_-]+", "_", root.name).strip("_") or "course"
        (root / CONFIG).write_text(_CONFIG_TEXT.format(course_id=course_id), encoding="utf-8")
        (root / SECRET).touch(mode=0o600)
        (root / SECRET).write_text(secrets.token_hex(32) + "\n", encoding="utf-8")
        (root / "exchange").mkdir()
        course = Course(root, load_config(root))
        create_gradebook(course)
        home = next(iter(masters.values())).parent
        for templates in (home.parent / _AUTOTESTS, home / _AUTOTESTS):
            if templates.is_file():
                shutil.copyfile(templates, root / _AUTOTESTS)
        for name in names:
            copy_master(masters[name], course.folder("source", name))
            regenerate_assignment(course, name)
        digests = {name: source_digest(folder) for name, folder in sorted(masters.items())}
        Stock(digests, None if solutions is None else str(home)).save(root)
        (root / MARKER).write_text(json.dumps({"format": FORMAT}) + "\n", encoding="utf-8")
    except BaseException:  # half a course would block the next attempt
        for made in set(root.iterdir()) - before if existed else [root]:
            shutil.rmtree(made) if made.is_dir() else made.unlink()
        raise
    return course


def copy_master(master: Path, source: Path) -> None:
    litter = shutil.ignore_patterns("__pycache__", ".ipynb_checkpoints")
    shutil.copytree(master, source, ignore=litter, dirs_exist_ok=True)


def shared_files(course: Course) -> list[str]:
    """The paths, from the course's root, of files outside source/ that generation may read."""
    ends = course.config.IncludeHeaderFooter
    names = [_autotests(course), ends.get("header", ""), ends.get("footer", "")]
    return [name for name in names if name and not Path(name).is_absolute()]


def _autotests(course: Course) -> str:
    return course.config.InstantiateTests.get("autotest_filename", _AUTOTESTS)


def regenerate_assignment(course: Course, name: str) -> None:
    """Rebuild an assignment's checks.json, release and gradebook cells from source/.

    Marks are kept, even when cells were added. A faulty master or reference raises CourseError
    and leaves the release as it was.
    """
    with course.lock():
        generate(course, course.assignment(name))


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
        config = copy.deepcopy(course.config)
        # nbgrader looks for the course's templates in the working directory.
        home = source if (source / _autotests(course)).is_file() else course.root
        config.InstantiateTests.autotest_filename = str(home / _autotests(course))
        converter = GenerateAssignment(coursedir=directory, config=config)
        converter.log = logging.Logger("generate", logging.ERROR)
        converter.log.addHandler(failure := _FirstFailure())
        converter.preprocessors = [
            _SaveCells(parent=converter, exercises=set(exercises))
            if step is preprocessors.SaveCells
            else step
            for step in converter.preprocessors
        ] + [ClearUnusedPictures]  # again, in case the configuration lists steps of its own
        try:
            converter.start()
        except NbGraderException as error:
            raise CourseError(f"Cannot release {source}: {failure.cause or error}") from None
        staged = Path(directory.format_path(directory.release_directory, ".", name))
        remove_answer_pictures(source, staged)
        if checks is not None:
            for folder in (source, staged):
                (folder / "checks.json").write_text(checks, encoding="utf-8", newline="\n")
        release.parent.mkdir(parents=True, exist_ok=True)
        if release.exists():
            release.rename(Path(staging) / ".previous")
        shutil.move(staged, release)


def _refuse_unfit_folder(root: Path) -> None:
    if (root / MARKER).exists() or (root / "gradebook.db").exists():
        raise CourseError(f"{root} is a course already, and was left as it is. Name a new folder.")
    if root.exists() and (not root.is_dir() or any(p.name[0] != "." for p in root.iterdir())):
        raise CourseError(f"{root} is in use, and was left as it is. Name a new or empty folder.")
    if special := re.search(r"[*?\[%]", str(root)):
        raise CourseError(
            f"nbgrader cannot work in a path that contains {special[0]!r}. Choose another folder."
        )


def find_masters(solutions: str | Path | None) -> dict[str, Path]:
    """Each assignment's folder by name, in `solutions` or else in the clone's own."""
    if solutions is None:
        from fluidlib.teaching.course.material import solutions_folder

        solutions = solutions_folder()
    if solutions is None:
        raise CourseError(
            "An installed fluidlib carries no solutions. Add --solutions PATH, "
            "naming the solutions folder of a clone."
        )
    found = Path(solutions).expanduser().resolve().glob("*/*.ipynb")
    masters = {file.parent.name: file.parent for file in found if file.parent.name[0] != "."}
    if not masters:
        raise CourseError(
            f"{solutions} holds no assignments. Name the folder that has a folder for each, "
            "such as ps01_kinematics/ps01_kinematics.ipynb."
        )
    return masters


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
