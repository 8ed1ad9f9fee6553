"""`nbgrader collect` for a shared machine, where any account can write to the exchange."""

import os
import stat
from datetime import datetime
from pathlib import Path
from typing import Any

from nbgrader.exchange import ExchangeError

from fluidlib.teaching.course.material import files_under
from fluidlib.teaching.intake.submission import safe_name
from fluidlib.teaching.jupyter.exchange import Collect


class OwnWorkCollect(Collect):
    """Collects only files that belong to the student who is named.

    nbgrader's own only warns of work sent under a classmate's name, and follows links with the
    instructor's rights, which would bring a solution into a submission.
    """

    def _path_to_record(self, path: str) -> dict[str, Any]:
        try:
            record = super()._path_to_record(path)
            status = os.lstat(path)
            if stat.S_ISDIR(status.st_mode) and status.st_uid == _uid(record["username"]):
                return record
        except (ExchangeError, KeyError, ValueError, OverflowError, OSError):
            pass
        self.log.warning("Left out %r, which is not its named student's own submission.", path)
        return {"username": "", "filename": "", "timestamp": datetime.min}

    def init_src(self) -> None:
        super().init_src()
        self.src_records: list[dict[str, Any]] = [r for r in self.src_records if r["username"]]

    def do_copy(self, src: str, dest: str, log: object = None) -> None:
        owner = _uid(Path(src).name.rsplit("+", 3)[0])
        room = 1000 * self.coursedir.max_dir_size
        Path(dest).mkdir(parents=True)
        for path in files_under(Path(src), self.coursedir.ignore):
            name = safe_name(path.relative_to(src))
            try:
                # The open file is what is examined, so it cannot be swapped after the check.
                descriptor = os.open(path, os.O_RDONLY | os.O_NOFOLLOW | os.O_NONBLOCK)
                with os.fdopen(descriptor, "rb") as file:
                    status = os.fstat(descriptor)
                    if not stat.S_ISREG(status.st_mode) or status.st_uid != owner:
                        raise PermissionError("it is not the student's own file")
                    if status.st_size > max(room, 1000):  # a timestamp always fits
                        raise OSError("it is past CourseDirectory.max_dir_size")
                    room -= status.st_size
                    Path(dest, name).parent.mkdir(parents=True, exist_ok=True)
                    Path(dest, name).write_bytes(file.read(status.st_size))
            except OSError as error:
                self.log.warning("Left out %r: %s", str(path), error)


def _uid(login: str) -> int:
    import pwd  # not on Windows, where this file must still import

    return pwd.getpwnam(login).pw_uid
