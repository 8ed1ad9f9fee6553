"""nbgrader takes a model answer's text out of a release, and leaves its pictures. This does not."""

import json
import re
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from nbformat import NotebookNode
from nbgrader.preprocessors import NbGraderPreprocessor

from fluidlib.teaching.course.cells import text_of
from fluidlib.teaching.course.material import files_under

_PICTURE = re.compile(r"\.(png|jpe?g|gif|svg|webp|pdf)", re.IGNORECASE)


class ClearUnusedPictures(NbGraderPreprocessor):
    """Drop each pasted picture that its cell no longer shows, and the saved state of widgets."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        nb.metadata.pop("widgets", None)
        for cell in nb.cells:
            attached = cell.pop("attachments", {})
            if kept := {
                n: v for n, v in attached.items() if _names(cell.source, f"attachment:{n}")
            }:
                cell.attachments = kept
        return nb, resources


def remove_answer_pictures(source: Path, release: Path) -> None:
    """Delete each picture file from `release` that only the removed parts of the masters name."""
    masters, handouts = _text(source), _text(release)
    for path in files_under(release):
        is_picture = _PICTURE.fullmatch(path.suffix)
        if is_picture and _names(masters, path.name) and not _names(handouts, path.name):
            path.unlink()


def _names(text: str, name: str) -> bool:
    return bool(re.search(rf"(?<![\w-]){re.escape(unquote(name))}(?!\w)", unquote(text)))


def _text(folder: Path) -> str:
    notebooks = (json.loads(path.read_bytes()) for path in folder.glob("*.ipynb"))
    return "\n".join(text_of(cell["source"]) for each in notebooks for cell in each["cells"])
