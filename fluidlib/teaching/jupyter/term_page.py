"""The page that a student opens on: their term, and which of their checks pass."""

from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.teaching.course.cells import Cell, checked_function, grade_id, is_answer, is_test
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.for_students import cells_of
from fluidlib.teaching.release.term import PAGE, Term

_OURS = "<!-- fluidlib writes this page anew, so keep your own notes in another file. -->\n"
_FOOT = """
Your checks are as you last ran and saved them. To renew this page, choose File > Reload Markdown
File from Disk. A check that passes is not a mark, and hands nothing in.
"""


def write_page(work: Path, term: Term | None) -> bool:
    """Bring the page up to date, and say whether there is one. A student's own file is spared."""
    path = work / PAGE
    present = path.read_bytes() if path.is_file() else None
    if present is not None and not present.startswith(_OURS.strip().encode()):
        return False
    if not (term and term.rows):
        path.unlink(missing_ok=True)
        return False
    places = [item.path for row in term.rows for item in row.assignments if item.path]
    progress = {place: _progress(work, place, term) for place in places}
    if (page := f"{_OURS}\n{term.page(progress)}{_FOOT}".encode()) != present:
        write_whole(path, page)
    return True


def _progress(work: Path, place: str, term: Term) -> str:
    """Over each notebook that was handed out in the same folder as the one at `place`."""
    found = sorted((work / place).parent.glob("*.ipynb"))
    parts = [path for path in found if path.relative_to(work).as_posix() in term.editions]
    try:
        results = [result for part in parts for result in _results(cells_of(part))]
    except (CourseError, OSError):
        return "The notebook cannot be read"
    if not any(passed is not None for _, passed in results):
        return "Not run yet" if results else ""
    left = [f"`{name}`" for name, passed in results if not passed]
    if not left:
        return f"**All {len(results)} pass**"
    return f"{len(results) - len(left)} of {len(results)} pass. To do: {', '.join(left)}"


def _results(cells: list[Cell]) -> list[tuple[str, bool | None]]:
    """Whether each check passed, or None if it has not run since the answer above it did."""
    results, answered = [], 0
    for cell in cells:
        count = cell.get("execution_count")
        if is_answer(cell):
            answered = count or 0
        elif is_test(cell):
            kinds = {output.get("output_type") for output in cell.get("outputs", [])}
            function = checked_function(cell)
            has_run = bool(count and count > answered and (kinds or not function))
            name = function or str(grade_id(cell))
            results.append((name, "error" not in kinds if has_run else None))
    return results
