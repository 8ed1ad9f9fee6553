"""Keep live widgets out of saved notebooks.

A widget lives only as long as its kernel. Saved, it reopens as "model not found" and hides the
still picture that every explorer also provides.
"""

from collections.abc import MutableMapping
from typing import Any

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def strip_widgets(notebook: MutableMapping[str, Any]) -> None:
    """Remove widget views and widget state from a notebook, in place."""
    notebook.get("metadata", {}).pop("widgets", None)
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET_VIEW, None)


def pre_save_hook(model: MutableMapping[str, Any], **_: object) -> None:
    """Jupyter Server's ``ContentsManager.pre_save_hook``."""
    if model.get("type") == "notebook" and isinstance(model.get("content"), dict):
        strip_widgets(model["content"])
