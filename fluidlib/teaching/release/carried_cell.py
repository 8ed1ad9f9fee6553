"""The first cell of a notebook that stands alone, and how the grader does without it."""

import base64
import re
from typing import Any

from fluidlib.teaching.course.cells import Cell, new_cell, text_of

# "@title" is what Colab shows of a collapsed cell. JupyterLab and VS Code show the first line.
_TITLE = "# @title Run this cell first. It holds the course's library and this notebook's files."
_CODE = """\
def _unpack_fluidlib(*archives):
    import atexit, base64, io, pathlib, shutil, sys, tarfile, tempfile
    import numpy  # JupyterLite fetches the packages that a cell imports
    if sys.version_info < (3, 11):
        raise RuntimeError("This notebook needs Python 3.11 or later. Choose a newer kernel.")
    folder = pathlib.Path(tempfile.mkdtemp(prefix="fluidlib-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    for archive in archives:
        with tarfile.open(fileobj=io.BytesIO(base64.b64decode(archive))) as files:
            for file in files:
                (folder / file.name).parent.mkdir(parents=True, exist_ok=True)
                (folder / file.name).write_bytes(files.extractfile(file).read())
    sys.path.insert(0, str(folder / "course"))
    from fluidlib._standalone import settle_in
    settle_in(folder)
_unpack_fluidlib(
{}
)"""
# However an editor has formatted it: the function's indented body, and then its call.
_CARRIED = re.compile(
    rf"^{re.escape(_TITLE)}.*|^def _unpack_fluidlib\(.*(?:\n(?:[ \t].*)?$)*+"
    r"|^_unpack_fluidlib\([\w+/=\"',\s]*+\)?",
    re.MULTILINE,
)
_TARGETS = re.compile(
    r"""\]\((?:[^()]|\([^()]*\))*+\)|[\[\]]|\bsrc=(?:"[^"]*"|'[^']*')|</?a\b[^<>]*>"""
)


def carrying(*archives: bytes) -> Cell:
    """A collapsed cell that unpacks `archives`."""
    lines = "\n".join(f'    "{base64.b64encode(archive).decode()}",' for archive in archives)
    collapsed = {"cellView": "form", "jupyter": {"source_hidden": True}}
    locked = {"deletable": False, "editable": False}
    return new_cell("code", f"{_TITLE}\n{_CODE.format(lines)}", collapsed | locked)


def as_handed_out(cells: list[Any], handout: list[Cell]) -> list[Any]:
    """Submitted `cells` less the carried code, and with the `handout`'s own links and pictures.

    Only the text is read, since a host may drop all else. What a student added stays.
    """
    texts = [cell["source"] for cell in handout if cell["cell_type"] == "markdown"]
    # Each is matched once, as every pasted picture has the same wording, a student's too.
    given: dict[str, list[str]] = {}
    for text in texts:
        given.setdefault(_wording(text), []).append(text)
    kept = []
    for cell in cells:
        source = text_of(cell.get("source")) if isinstance(cell, dict) else ""
        if "_unpack_fluidlib" in source:
            if own := _CARRIED.sub("", source.replace("\r\n", "\n")).strip():
                kept.append({**cell, "source": own})
        elif source and cell.get("cell_type") == "markdown":
            unmet = given.get(_wording(source))
            kept.append({**cell, "source": unmet.pop(0)} if unmet else cell)
        else:
            kept.append(cell)
    return kept


def _wording(markdown: str) -> str:
    """Markdown less where its links lead and where its pictures are kept."""
    return " ".join(_TARGETS.sub("", markdown).split())
