"""Turn a master notebook and its ``reference.py`` into what students receive."""

import copy
from collections.abc import Collection
from pathlib import Path

from nbformat import NotebookNode

from fluidlib.errors import CourseError
from fluidlib.teaching.release import reference


def public_checks(folder: Path, master: NotebookNode) -> str:
    """The text of ``checks.json`` for a source folder, once its two files are seen to agree."""
    exercises = reference.load_reference(folder / reference.FILE_NAME)
    _match_cells(folder.name, master, exercises)
    try:
        return reference.checks_json(exercises)
    except CourseError as error:
        raise CourseError(f"{folder.name}/{error}") from error


def _match_cells(assignment: str, master: NotebookNode, names: Collection[str]) -> None:
    cells = {cell.metadata.get("nbgrader", {}).get("grade_id"): cell for cell in master.cells}
    for name in names:
        for grade_id, kind in ((name, "an answer cell"), (f"{name}_check", "a test cell")):
            if grade_id not in cells:
                raise CourseError(
                    f"{assignment}, exercise {name}: the notebook needs {kind} "
                    f"with the id {grade_id}."
                )
    for grade_id, cell in cells.items():
        name = str(grade_id).removesuffix("_check")
        if cell.source.strip() == f"check({name})" and name not in names:
            raise CourseError(f"{assignment}, exercise {name}: declare it in reference.py.")


def student_version(assignment: str, master: NotebookNode) -> NotebookNode:
    """The master without its solutions, exactly as ``nbgrader generate_assignment`` makes it."""
    from nbgrader import preprocessors as steps  # slow to import, and only this needs it

    from fluidlib.teaching.release.leaks import ClearUnusedPictures

    notebook = copy.deepcopy(master)
    try:
        for step in (
            steps.LockCells,
            steps.ClearSolutions,
            steps.ClearOutput,
            steps.CheckCellMetadata,
            steps.ClearHiddenTests,
            steps.ClearMarkScheme,
            steps.ComputeChecksums,
            ClearUnusedPictures,
        ):
            notebook, _ = step().preprocess(notebook, {})
    except Exception as error:
        raise CourseError(f"nbgrader cannot make the student's {assignment}: {error}") from error
    return notebook
