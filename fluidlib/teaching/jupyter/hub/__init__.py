"""One course on a JupyterHub, with a system account for each person and nbgrader's exchange.

The hub runs `configure` as root, so it executes nothing from the course folder.
"""

import shutil
import sqlite3
import sys
from contextlib import closing
from pathlib import Path
from typing import Any

from tornado.web import HTTPError

from fluidlib.teaching.course import plan
from fluidlib.teaching.course.material import solutions_folder
from fluidlib.teaching.jupyter.lab import first_page
from fluidlib.teaching.release import term

_START_SECONDS = 180  # a whole class starts its servers in the same minute


def configure(c: Any, *, course: str, course_id: str, instructor: str, exchange: str) -> None:
    """Fill in a hub's configuration `c`. `fluidlib hub` writes the call."""
    for folder in filter(None, [Path(course), solutions_folder()]):
        if _is_public(folder):
            sys.exit(f"fluidlib: students could read {folder}. Run `chmod 700 {folder}`.")
    _make_exchange(Path(exchange), course_id, instructor)
    c.Authenticator.allowed_users = {instructor, *_roster(Path(course))}
    offer = Path(exchange, course_id, term.FOLDER)

    def prepare(spawner: Any) -> None:
        if spawner.user.name == instructor:
            role, spawner.default_url = ["instructor", course], "/formgrader"
        elif Path(course, plan.FILE).exists() and not (offer / term.FILE).exists():
            raise HTTPError(
                503, "The term is not open. Its instructor runs `fluidlib hub --week 1`."
            )
        else:
            role, spawner.default_url = ["student", str(offer.parent)], first_page(offer)
        spawner.cmd = [sys.executable, "-P", "-m", f"{__name__}.server", *role]

    c.Spawner.pre_spawn_hook = prepare
    c.Spawner.start_timeout = c.Spawner.http_timeout = _START_SECONDS
    c.ConfigurableHTTPProxy.command = [sys.executable, "-P", "-m", f"{__name__}.proxy"]


def _is_public(folder: Path) -> bool:
    folder = folder.resolve()
    return all(each.stat().st_mode & 0o001 for each in (folder, *folder.parents))


def _roster(course: Path) -> list[str]:
    address = (course / "gradebook.db").as_uri()
    with closing(sqlite3.connect(f"{address}?mode=ro", uri=True)) as gradebook:
        return [login for (login,) in gradebook.execute("SELECT id FROM student")]


def _make_exchange(root: Path, course_id: str, instructor: str) -> None:
    """nbgrader needs everyone to be able to write in the root. The sticky bit stops a student
    from putting a folder of their own in the course's place."""
    if not root.exists():
        root.mkdir(parents=True)
        root.chmod(0o1777)
    if root.stat().st_mode & 0o1777 != 0o1777:
        sys.exit(f"fluidlib: {root} cannot serve as an exchange. Run `chmod 1777 {root}`.")
    own = root / course_id
    if not own.exists():
        own.mkdir()
        own.chmod(0o755)
        shutil.chown(own, instructor)
    if own.is_symlink() or own.owner() != instructor:
        sys.exit(f"fluidlib: {own} does not belong to {instructor}. Move it out of the way.")
