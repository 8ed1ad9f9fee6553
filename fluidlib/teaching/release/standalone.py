"""A student's notebook as one file, which runs with no fluidlib, file or network."""

import json
import re
from collections.abc import Mapping
from pathlib import PurePosixPath

from fluidlib.errors import CourseError
from fluidlib.teaching.course.cells import Cell, Notebook, text_of
from fluidlib.teaching.release.carried_cell import carrying
from fluidlib.teaching.release.carried_library import archive, library
from fluidlib.teaching.release.inline_pictures import with_pictures_inline
from fluidlib.teaching.release.links import without_dead_links

LARGEST = 2_000_000  # bytes


def standalone_files(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """Each notebook among a student's `files`, standing alone, by its file name.

    A notebook with a folder to itself carries all that is in it. One that shares a folder, as the
    lessons do, carries the files and folders that it names.
    """
    notebooks = [path for path in map(PurePosixPath, files) if path.suffix == ".ipynb"]
    made: dict[str, bytes] = {}
    for path in notebooks:
        beside = {
            other.relative_to(path.parent).as_posix(): files[str(other)]
            for other in map(PurePosixPath, files)
            if path.parent in other.parents and other.suffix != ".ipynb"
        }
        if sum(path.parent in other.parents for other in notebooks) > 1:
            cells = _read(files[str(path)], path.name)["cells"]
            beside = _named("\n".join(text_of(cell["source"]) for cell in cells), beside)
        has_namesake = sum(other.name == path.name for other in notebooks) > 1
        name = str(path) if has_namesake else path.name
        made[name] = standalone(files[str(path)], beside, name)
    return made


def standalone(notebook: bytes, beside: Mapping[str, bytes], name: str) -> bytes:
    """`notebook` with the library and the files `beside` it, by their paths, in a first cell."""
    document = _read(notebook, name)
    cells, shown = document["cells"], set()

    def show(path: str) -> bytes | None:
        shown.add(path)
        return beside.get(path)

    for cell in cells:
        if cell["cell_type"] == "markdown":
            text = without_dead_links(with_pictures_inline(cell, show), name, files=())
            cell["source"] = text.splitlines(keepends=True)
            cell.pop("attachments", None)
    code = "\n".join(text_of(cell["source"]) for cell in cells if cell["cell_type"] == "code")
    carried = {path: beside[path] for path in beside if path not in shown or path in code}
    first = carrying(library(), archive({f"beside/{path}": carried[path] for path in carried}))
    if any("id" in cell for cell in cells):
        first["id"] = "fluidlib-carried"
    for kept in (cells, list(map(_unrun, cells))):  # saved outputs go first: a run renews them
        written = json.dumps({**document, "cells": [first, *kept]}, indent=1) + "\n"
        if len(written) < LARGEST:
            return written.encode()
    largest = max(beside, key=lambda path: len(beside[path]), default=None)
    raise CourseError(
        f"{name} would be {len(written) / 1e6:.1f} MB standing alone, and must be under 2 MB. "
        f"Make its pictures{f' or {largest}' if largest else ''} smaller, or hand it out in the "
        "ordinary bundle."
    )


def _read(notebook: bytes, name: str) -> Notebook:
    try:
        document = json.loads(notebook)
        if all({"cell_type", "source"} <= cell.keys() for cell in document["cells"]):
            return document
    except (ValueError, KeyError, TypeError, AttributeError):
        pass
    raise CourseError(f"{name} is not a notebook. Restore it from git or a backup.")


def _named(text: str, files: Mapping[str, bytes]) -> dict[str, bytes]:
    """The `files` that `text` names, or whose folder it names, and those that they name in turn."""

    def is_named(path: str) -> bool:
        top, slash, _ = path.partition("/")
        module = re.escape(top.removesuffix(".py"))
        imported = rf"(?m)^\s*(from {module}\b|import (.*, *)?{module}\b)"
        written = re.escape(top) + ("[/\\\\\"']" if slash else "")
        is_sought = path == "checks.json" or (top == "problems" and "drills" in text)
        return is_sought or bool(re.search(rf"{imported}|(?<![\w.]){written}", text))

    found = {path: content for path, content in files.items() if is_named(path)}
    modules = b"\n".join(found[path] for path in found if path.endswith(".py"))
    others = {path: files[path] for path in files.keys() - found.keys()}
    return found | (_named(modules.decode(errors="replace"), others) if modules else {})


def _unrun(cell: Cell) -> Cell:
    return {**cell, "outputs": [], "execution_count": None} if "outputs" in cell else cell
