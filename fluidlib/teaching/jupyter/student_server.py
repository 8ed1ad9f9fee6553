"""A Jupyter Server extension that keeps a student's folder and their page of the term current."""

import os
from pathlib import Path
from typing import Any

from fluidlib.errors import CourseError
from fluidlib.teaching.jupyter import lab, term_page
from fluidlib.teaching.release.term import FILE, Term

_SECONDS_BETWEEN_LOOKS = 20


class _Keeper:
    def __init__(self, work: Path, source: Path, log: Any) -> None:
        self.work, self.source, self.log = work, source, log
        self.seen = self._stamp()

    def saved(self, os_path: str, **_: object) -> None:
        if os_path.endswith(".ipynb"):
            self._try(lambda: term_page.write_page(self.work, Term.load(self.source)))

    def look(self) -> None:
        """Bring in a week that was opened while the server ran."""
        stamp = self._stamp()
        if stamp not in (None, self.seen) and self._try(lambda: lab.renew(self.work, self.source)):
            self.seen = stamp

    def _stamp(self) -> int | None:
        try:
            return (self.source / FILE).stat().st_mtime_ns
        except OSError:
            return None

    def _try(self, step: Any) -> bool:
        """Nothing here may make a save look as if it had failed."""
        try:
            step()
        except (CourseError, OSError) as error:
            self.log.warning("fluidlib could not renew %s: %s", self.work, error)
            return False
        return True


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    from tornado.ioloop import PeriodicCallback

    if source := os.environ.get(lab.SOURCE):
        keeper = _Keeper(Path(server.root_dir), Path(source), server.log)
        server.contents_manager.register_post_save_hook(keeper.saved)
        looks = PeriodicCallback(keeper.look, 1000 * _SECONDS_BETWEEN_LOOKS)
        server.io_loop.add_callback(looks.start)
