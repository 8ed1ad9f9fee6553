"""Write a file so that an interruption leaves the old one or the new one, and never a part."""

import os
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
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
