"""Run a notebook and bring its saved outputs up to date, changing as little as possible."""

import base64
import copy
import re
from io import BytesIO
from pathlib import Path

import nbformat
import numpy as np
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode
from PIL import Image

from fluidlib.errors import CourseError
from fluidlib.teaching.course.saved_widgets import strip_widgets

METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}
SECONDS_A_CELL = 120
EMBEDDED_PICTURE = re.compile(r"data:image/\w+;base64,[A-Za-z0-9+/=]+")
_IMAGE_WITHOUT_ALT = re.compile(r"""<img\b(?![^>]*\balt=["']\s*[^\s"'])""", re.IGNORECASE)


def read(path: Path) -> NotebookNode:
    """Read a notebook, or say why it cannot be read."""
    try:
        return nbformat.reads(path.read_text(encoding="utf-8-sig"), as_version=4)
    except (ValueError, AttributeError, nbformat.ValidationError) as error:
        raise CourseError(f"{path} is not a notebook. Restore it from git or a backup.") from error


def text_of(notebook: NotebookNode) -> str:
    """A notebook as Jupyter would save it."""
    return nbformat.writes(notebook) + "\n"


def refreshed(path: Path) -> NotebookNode:
    """The notebook at `path` with the outputs of a fresh run, and nothing about this machine."""
    saved = read(path)
    notebook = copy.deepcopy(saved)
    client = NotebookClient(
        notebook,
        kernel_name="python3",
        timeout=SECONDS_A_CELL,
        record_timing=False,
        coalesce_streams=True,
        store_widget_state=False,
        shutdown_kernel="immediate",
        extra_arguments=["--HistoryManager.enabled=False", "--log-level=ERROR"],
        resources={"metadata": {"path": str(path.parent)}},
    )
    try:
        client.execute()
    except CellExecutionError as error:
        number = 1 + next(i for i, cell in enumerate(notebook.cells) if _has(cell, "error"))
        raise CourseError(
            f"{path.name}, cell {number}, stops with {error.ename}: {error.evalue}"
        ) from error
    strip_widgets(notebook)
    notebook.metadata = nbformat.from_dict(METADATA)
    _require_descriptions(notebook, path.name)
    for old, new in zip(saved.cells, notebook.cells, strict=True):
        for before, after in zip(old.get("outputs", []), new.get("outputs", []), strict=False):
            _keep_picture(before, after)
    return notebook


def _keep_picture(before: NotebookNode, after: NotebookNode) -> None:
    """Put the saved picture back in a fresh output if it looks the same, in both of its forms."""
    pngs = [output.get("data", {}).get("image/png") for output in (before, after)]
    kept, fresh = (EMBEDDED_PICTURE.search(_html(output)) for output in (before, after))
    if kept and fresh and all(pngs) and look_alike(*pngs):
        after.data["image/png"] = pngs[0]
        after.data["text/html"] = _html(after).replace(fresh[0], kept[0])


def _html(output: NotebookNode) -> str:
    return output.get("data", {}).get("text/html", "")


def _require_descriptions(notebook: NotebookNode, name: str) -> None:
    def lacks_one(output: NotebookNode) -> bool:
        if html := _html(output):
            return bool(_IMAGE_WITHOUT_ALT.search(html))
        return any(kind.startswith("image/") for kind in output.get("data", {}))

    places = [
        f"cell {number} ({cell.source.strip().splitlines()[-1][:60]})"
        for number, cell in enumerate(notebook.cells, 1)
        if any(map(lacks_one, cell.get("outputs", [])))
    ]
    if places:
        raise CourseError(
            f"{name} has a figure with no description in {', '.join(places)}. Set "
            'picture.description = "What it shows." where it is drawn. For a pyplot figure, end '
            'the cell with fluidlib.figures.picture.described(figure, "What it shows.").'
        )


def _has(cell: NotebookNode, output_type: str) -> bool:
    return any(output.output_type == output_type for output in cell.get("outputs", []))


def look_alike(one: str, other: str) -> bool:
    """True when two base64 PNGs differ only as two machines' renderings of one figure do."""
    if one == other:
        return True
    try:
        images = [Image.open(BytesIO(base64.b64decode(png))).convert("RGB") for png in (one, other)]
    except (ValueError, OSError):
        return False
    if images[0].size != images[1].size:
        return False
    # Averaging 4 x 4 pixels hides anti-aliasing, but not a changed digit or colour.
    first, second = (np.asarray(image.reduce(4), dtype=int) for image in images)
    return bool(np.abs(first - second).max() <= 16)
