"""Show a widget beside a still, with ipywidgets 7 as with 8."""

from typing import Any


def live_view(widget: Any) -> dict[str, Any]:
    """The part of an output that shows `widget`. In ipywidgets 7, no method returns it."""
    view = {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}
    return {"application/vnd.jupyter.widget-view+json": view}
