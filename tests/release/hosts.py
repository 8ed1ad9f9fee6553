"""Run a notebook where fluidlib is not installed, and treat it as hosts do."""

import copy
import json
import os
import sys
from functools import cache
from importlib import metadata
from pathlib import Path

import nbformat
from jupyter_client import AsyncKernelManager
from nbclient import NotebookClient
from packaging.requirements import Requirement

from fluidlib.teaching.course import material
from fluidlib.teaching.course.cells import is_answer
from fluidlib.teaching.release.standalone import standalone_files

# The Python of an environment with the host's packages alone. With it, every notebook is tried.
OTHER_PYTHON = os.environ.get("FLUIDLIB_HOST_PYTHON")
START = """
import importlib.util, runpy, socket, sys
sys.path += {paths}
assert not any(map(importlib.util.find_spec, ["fluidlib", "pint", "fluids", "openpyxl"]))
def refuse(event, _):
    assert event not in ("socket.connect", "socket.getaddrinfo"), "there is no network"
sys.addaudithook(refuse)
runpy.run_module("ipykernel_launcher", run_name="__main__")
"""


@cache
def stock():
    """The course's notebooks, standing alone."""
    root = material.course_folder()
    paths = [p for name in ("notebooks", "exercises") for p in material.files_under(root / name)]
    return standalone_files({p.relative_to(root).as_posix(): p.read_bytes() for p in paths})


def bare_packages(folder):
    """Link the host's packages, and those that they require, into `folder`."""
    wanted, seen = ["numpy", "scipy", "matplotlib", "ipywidgets", "ipykernel"], set()
    while wanted:
        package = metadata.distribution(wanted.pop())
        if package.name not in seen:
            seen.add(package.name)
            needs = map(Requirement, package.requires or ())
            wanted += (n.name for n in needs if not n.marker or n.marker.evaluate({"extra": ""}))
            for top in {file.parts[0] for file in package.files} - {"..", "__pycache__"}:
                if not (folder / top).exists():
                    (folder / top).symlink_to(package.locate_file(top))
    return folder


def run(notebook, folder, packages):
    """`notebook` with the outputs of a run in `folder`, which goes on past an error."""
    manager = AsyncKernelManager(kernel_name="python3")
    python = [OTHER_PYTHON] if OTHER_PYTHON else [sys.executable, "-S"]
    start = START.format(paths=[] if OTHER_PYTHON else [str(packages)])
    quiet = "--HistoryManager.enabled=False"
    manager.kernel_spec.argv = [*python, "-I", "-c", start, "-f", "{connection_file}", quiet]
    client = NotebookClient(
        nbformat.reads(json.dumps(notebook), 4),
        km=manager,
        allow_errors=True,
        coalesce_streams=True,
        shutdown_kernel="immediate",
        resources={"metadata": {"path": str(folder)}},
    )
    return client.execute(cleanup_kc=True)


def printed(cell):
    return "".join("".join(output.get("text", "")) for output in cell.get("outputs", []))


def errors(notebook):
    outputs = (output for cell in notebook["cells"] for output in cell.get("outputs", []))
    return [f"{each['ename']}: {each['evalue']}" for each in outputs if "ename" in each]


def answered(notebook, name):
    """An assignment with the master's answers typed in."""
    master = nbformat.read(Path(material.solutions_folder(), name, f"{name}.ipynb"), 4)
    answers = {c.metadata.nbgrader.grade_id: c.source for c in master.cells if is_answer(c)}
    notebook = copy.deepcopy(notebook)
    for cell in filter(is_answer, notebook["cells"]):
        lines = answers[cell["metadata"]["nbgrader"]["grade_id"]].splitlines(True)
        cell["source"] = "".join(line for line in lines if " SOLUTION" not in line)
    return notebook


def stripped(notebook):
    """What is left after a host has dropped attachments, metadata and ids."""
    kept = ("cell_type", "source", "outputs", "execution_count")
    cells = [{"metadata": {}} | {k: c[k] for k in kept if k in c} for c in notebook["cells"]]
    return {"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 0}
