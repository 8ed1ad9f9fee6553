"""Put a site in a folder, replacing an earlier one and nothing else."""

import hashlib
import json
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.teaching.course.files import write_whole

RECORD = ".fluidlib-site.json"
VERSION = 1


def written_before(folder: Path) -> dict[str, list[str]]:
    """The digests of each file of an earlier site. CourseError if `folder` is in other use."""
    if not (folder / RECORD).is_file():
        # A hidden file, such as .git or .DS_Store, does not make a folder someone else's.
        if folder.is_file() or any(path.name[0] != "." for path in folder.glob("*")):
            raise CourseError(
                f"{folder} is neither empty nor a site that fluidlib wrote, and was left as it is. "
                "Name a new folder."
            )
        return {}
    with suppress(ValueError, KeyError, TypeError, AttributeError):
        record = json.loads((folder / RECORD).read_bytes())
        if record["version"] == VERSION:
            return {name: list(digests) for name, digests in record["files"].items()}
    raise CourseError(f"{folder / RECORD} is damaged or from a newer fluidlib. Name a new folder.")


def put(files: Mapping[str, bytes], folder: Path) -> None:
    """Write `files`, and remove an earlier site. What a person changed or added stays."""
    before = written_before(folder)
    now = {name: [_digest(content)] for name, content in files.items()}
    both = {name: [*before.get(name, []), *now.get(name, [])] for name in sorted({*before, *now})}
    inside = [name for name in both if (folder / name).resolve().is_relative_to(folder.resolve())]
    ours = {name for name in inside if _is_one_of(folder / name, both[name])}
    for name in sorted(files.keys() - ours):
        if (folder / name).exists() or name not in inside:
            raise CourseError(
                f"{folder / name} was changed or added by hand, so nothing was written. "
                "Move it away, or name a new folder."
            )
    _record(folder, both)  # so that an interrupted run leaves only files that the next one knows
    for name, content in files.items():
        write_whole(folder / name, content)
    for name in ours - files.keys():
        (folder / name).unlink()
        with suppress(OSError):
            (folder / name).parent.rmdir()
    _record(folder, now)


def _digest(content: bytes) -> str:
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()  # git may change line ends


def _is_one_of(path: Path, digests: list[str]) -> bool:
    return path.is_file() and _digest(path.read_bytes()) in digests


def _record(folder: Path, digests: Mapping[str, list[str]]) -> None:
    text = json.dumps({"version": VERSION, "files": digests}, indent=1, sort_keys=True)
    write_whole(folder / RECORD, text.encode())
