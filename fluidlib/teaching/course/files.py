"""Write a file so that an interruption leaves the old one or the new one, and never a part."""

import errno
import os
import time
from contextlib import suppress
from pathlib import Path


def write_whole(path: Path, content: bytes, mode: int | None = None) -> None:
    """Write beside `path`, then rename into place. `mode` is ignored on Windows."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{os.getpid()}.partial")  # path's own name may have no room to grow
    try:
        partial.unlink(missing_ok=True)
        partial.write_bytes(content)
        if os.name == "nt" and path.exists():
            path.chmod(0o600)  # Windows will not replace a read-only file
        if mode is not None and os.name != "nt":
            partial.chmod(mode)
        _replace(partial, path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error  # the name the user knows
    finally:
        with suppress(OSError):
            partial.unlink()


def _replace(partial: Path, path: Path) -> None:
    """Windows refuses while either is open. A virus scanner or OneDrive soon lets go."""
    for pause in (0.05, 0.2, 0.75):
        with suppress(PermissionError):
            partial.replace(path)
            return
        time.sleep(pause)
    partial.replace(path)


def explain(error: OSError) -> str:
    """One line on a file that could not be used: which, why, and what to do."""
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        remedy = "Free some room on the disk, and try again"
    elif error.errno == errno.ENAMETOOLONG or (os.name == "nt" and len(str(error.filename)) > 259):
        remedy = "The path is too long: use a folder with a shorter one"
    elif isinstance(error, PermissionError) and os.path.isfile(error.filename):  # noqa: PTH113
        remedy = "If it is open in Excel or another program, close it. Else check its permissions"
    else:
        remedy = "Check the path"
    return f"cannot use {error.filename}: {error.strerror}. {remedy}."
