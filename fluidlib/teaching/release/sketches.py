"""Put each task's sketch inside its master, where it shows unrun and travels with the file."""

import base64
import importlib
import inspect
import re
import threading
from collections.abc import Callable
from io import BytesIO

from nbformat import NotebookNode, from_dict
from PIL import Image

from fluidlib.errors import CourseError
from fluidlib.figures.picture import Picture
from fluidlib.teaching.release.outputs import look_alike

LINK = re.compile(r"!\[[^\]]*\]\(attachment:(\w+)\.png\)")
WIDTH = 840  # pixels; markdown shows an image at its own size
COLOURS = 128

_drawing = threading.Lock()  # builds run in threads, and matplotlib's fonts are shared


def functions(assignment: str) -> dict[str, Callable[[], Picture]]:
    """The sketches of an assignment such as ``ps04_meters``, by name."""
    name = f"fluidlib.figures.tasks.{assignment.partition('_')[0]}"
    try:
        module = importlib.import_module(name)
    except ModuleNotFoundError as error:
        if not name.startswith(error.name or "?"):
            raise
        return {}
    return {
        key: function
        for key, function in inspect.getmembers(module, inspect.isfunction)
        if function.__module__ == name and not key.startswith("_")
    }


def attach(assignment: str, master: NotebookNode) -> None:
    """Bring the master's sketches and their alt text up to date. Pasted pictures are kept."""
    sketches = functions(assignment)
    for cell in (cell for cell in master.cells if cell.cell_type == "markdown"):
        saved = cell.pop("attachments", {})
        attached = {file: data for file, data in saved.items() if f":{file}" in cell.source}
        for link in LINK.finditer(cell.source):
            name, file = link[1], f"{link[1]}.png"
            if name in sketches:
                description, png = _drawn(assignment, sketches[name])
                old = attached.get(file, {}).get("image/png", "")
                attached[file] = {"image/png": old if look_alike(old, png) else png}
                cell.source = cell.source.replace(link[0], f"![{description}](attachment:{file})")
            elif file not in attached:
                raise CourseError(
                    f"{assignment} shows {file}, so fluidlib/figures/tasks/"
                    f"{assignment.partition('_')[0]}.py needs a function called {name}."
                )
        if attached:
            cell.attachments = from_dict(attached)


def _drawn(assignment: str, sketch: Callable[[], Picture]) -> tuple[str, str]:
    """A sketch's description, fit for alt text, and its PNG in base64."""
    with _drawing:
        picture = sketch()
        picture.canvas.draw()
    description = " ".join(getattr(picture, "description", "").split())
    if not description or re.search(r"[][$<>`*\\]", description):
        raise CourseError(
            f"{assignment}: give the sketch {sketch.__name__} a description in plain words, "
            "without any of [ ] $ < > ` * \\, which markdown would act on."
        )
    image = picture.pixels().convert("RGB")
    image = image.resize((WIDTH, round(image.height * WIDTH / image.width)), Image.Resampling.BOX)
    png = BytesIO()
    reduced = image.quantize(COLOURS, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    reduced.save(png, "PNG", optimize=True)
    return description, base64.b64encode(png.getvalue()).decode()
