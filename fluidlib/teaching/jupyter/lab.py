"""Open JupyterLab: on a student's work folder, or on an instructor's course folder."""

import ast
import os
import re
import signal
import socket
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.teaching.course import material
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.material import STUDENT_FOLDERS
from fluidlib.teaching.jupyter import term_page, work_folder
from fluidlib.teaching.release.term import FILE, FOLDER, PAGE, Term

STUDENT_CONFIG = Path(__file__).with_name("student_config")
"""Jupyter settings for students: the instructor's extensions off, and the save hook on."""

FIRST_LESSON = "notebooks/00_start_here.ipynb"
SOURCE = "FLUIDLIB_SOURCE"  # tells the server's extension where the files come from

# Fetching into exercises/ keeps one copy of each assignment, where the lessons' links point.
_EXCHANGE_CONFIG = """\
from pathlib import Path

c = get_config()
c.Exchange.root = {root!r}
c.Exchange.assignment_dir = str(Path(__file__).resolve().parents[1] / "exercises")
"""


def default_folder() -> Path:
    """The current folder if it is a work folder, else work/ in a clone, else one at home."""
    if (Path.cwd() / work_folder.STATE / "copied.json").is_file():
        return Path.cwd()
    root = material.checkout()
    return root / "work" if root else Path.home() / "fluidlib-work"


def prepare(work: Path, exchange: Path | None = None, course_id: str = "*") -> work_folder.Changes:
    """Make `work` ready for a student. An `exchange` is remembered, and supplies the exercises."""
    if work == material.checkout():
        raise CourseError(f"{work} holds the originals. Work in a copy: leave DIR out.")
    if exchange is not None:
        if not exchange.is_dir():
            raise CourseError(f"There is no exchange at {exchange}. Ask your instructor for it.")
        text = _EXCHANGE_CONFIG.format(root=str(exchange.resolve()))
        write_whole(_exchange_config(work), text.encode())
    return renew(work, source_for(work, course_id))


def source_for(work: Path, course_id: str = "*") -> Path:
    """Where a student's files come from: what their exchange offers, or else this fluidlib's."""
    config = _exchange_config(work)
    text = config.read_text(encoding="utf-8") if config.is_file() else ""
    if found := re.search(r"(?m)^c\.Exchange\.root = (['\"].*['\"])$", text):
        offers = list(Path(ast.literal_eval(found[1])).glob(f"{course_id}/{FOLDER}/{FILE}"))
        if len(offers) == 1:
            return offers[0].parent
    return material.course_folder()


def renew(work: Path, source: Path) -> work_folder.Changes:
    """Copy in what is new, and write the page of the term."""
    term = Term.load(source)
    are_fetched = _exchange_config(work).is_file() and not (term and term.rows)
    changes = work_folder.fill(work, source, ["notebooks"] if are_fetched else STUDENT_FOLDERS)
    (work / "exercises").mkdir(parents=True, exist_ok=True)
    term_page.write_page(work, term)
    return changes


def first_page(source: Path) -> str:
    """The address that a student's JupyterLab opens on."""
    term = Term.load(source)
    return f"/lab/tree/{PAGE if term and term.rows else FIRST_LESSON}"


def serve_student(work: Path, source: Path) -> None:
    """Set this process's environment for a student's Jupyter server."""
    _put_first("JUPYTER_CONFIG_PATH", work / work_folder.STATE, STUDENT_CONFIG)
    os.environ[SOURCE] = str(source)


def _exchange_config(work: Path) -> Path:
    return work / work_folder.STATE / "nbgrader_config.py"


def is_course(path: Path) -> bool:
    """True for an instructor's nbgrader course."""
    return (path / "gradebook.db").is_file() and (path / "nbgrader_config.py").is_file()


def port_arguments(port: int) -> list[str]:
    """What holds Jupyter to `port`, which must be free."""
    try:
        socket.create_server(("127.0.0.1", port)).close()
    except OSError as error:
        raise CourseError(
            f"Port {port} is busy or reserved. Choose another, or leave --port out."
        ) from error
    return [f"--port={port}", "--ServerApp.port_retries=0"]


def launch(root: Path, jupyter_arguments: Sequence[str]) -> None:
    """Become JupyterLab, serving `root`. Does not return."""
    defaults = {"ServerApp.root_dir": str(root)}
    if not is_course(root):
        serve_student(root, source := source_for(root))
        defaults["LabApp.default_url"] = first_page(source)
    if hasattr(os, "geteuid") and os.geteuid() == 0 and "--allow-root" not in jupyter_arguments:
        defaults["ServerApp.allow_root"] = "True"  # in a container there is often no other user
    given = {argument.partition("=")[0].lstrip("-") for argument in jupyter_arguments}
    options = [f"--{name}={value}" for name, value in defaults.items() if name not in given]
    _put_first("PATH", Path(sys.executable).parent)
    # -P: a student's own numpy.py in the work folder must not stop the server from starting.
    command = [sys.executable, "-P", "-m", "jupyterlab", *options, *jupyter_arguments]
    os.chdir(root)
    sys.stdout.flush()
    if os.name == "posix":
        os.execv(sys.executable, command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is for Jupyter to answer
    sys.exit(subprocess.call(command))


def _put_first(variable: str, *paths: Path) -> None:
    os.environ[variable] = os.pathsep.join(filter(None, [*map(str, paths), os.getenv(variable)]))
