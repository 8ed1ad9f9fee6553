"""nbgrader takes a model answer's text out of a release, and leaves its pictures. This does not."""

import re
from typing import Any
from urllib.parse import unquote

from nbformat import NotebookNode
from nbgrader.preprocessors import NbGraderPreprocessor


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


def _names(text: str, name: str) -> bool:
    return bool(re.search(rf"(?<![\w-]){re.escape(unquote(name))}(?!\w)", unquote(text)))
