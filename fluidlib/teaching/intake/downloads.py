"""List the files in an LMS download, a zip or a folder, looking inside nested zips.

A name in an archive is never used as a path: members are unpacked under serial numbers.
"""

import os
import re
import shutil
import stat
import struct
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count as count_up
from pathlib import Path

from fluidlib.errors import CourseError

MAX_FILES = 20_000
MAX_NESTING = 3
MAX_FILE_MB = 200
MAX_TOTAL_MB = 2_000

_MB = 1_000_000
_LITTER = {"__macosx", "__pycache__", "thumbs.db", "desktop.ini"}
# zipfile raises RuntimeError for a member that has a password.
_UNREADABLE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError)


@dataclass(frozen=True)
class File:
    """One file of a download. `parts` runs through folders and nested zips down to its name."""

    parts: tuple[str, ...]
    path: Path
    modified: tuple[float, ...] = ()  # only for putting one student's files in order

    def __str__(self) -> str:
        return "/".join(self.parts)


class _Refused(Exception):
    """An archive or folder that will not be read. The message completes "It ..."."""


def read_download(source: Path, scratch: Path) -> tuple[list[File], list[tuple[str, str]]]:
    """The files in `source`, and the (name, reason) of each one refused.

    A fault in the download itself refuses all of it. A fault in one student's zip costs only
    that zip, which is then one file like any other. Members are unpacked into the folder `scratch`.
    """
    if not source.exists():
        raise CourseError(f"there is no {source}. Give the zip or folder from your LMS.")
    reader = _Reader(scratch)
    try:
        if source.is_dir():
            reader.read_folder(source)
        elif source.suffix.lower() == ".ipynb":
            reader.add(File((source.name,), source), depth=0)
        else:
            reader.read_zip(source, (), depth=0)
    except _Refused as refusal:
        raise CourseError(
            f"nothing was collected: {source} {refusal}. "
            "Download it again, or put the notebooks in a folder per student and collect that."
        ) from None
    return reader.files, reader.refused


@dataclass
class _Reader:
    scratch: Path
    files: list[File] = field(default_factory=list)
    refused: list[tuple[str, str]] = field(default_factory=list)
    count: int = 0
    size: int = 0
    _serial: Iterator[int] = field(default_factory=count_up)

    def read_folder(self, root: Path) -> None:
        found = []
        for folder, subfolders, names in os.walk(root, onerror=self._note_unreadable):
            subfolders[:] = sorted(name for name in subfolders if not _is_litter(name))
            for name in [*subfolders, *sorted(name for name in names if not _is_litter(name))]:
                path = Path(folder, name)
                status = path.lstat()
                file = File(path.relative_to(root).parts, path, (status.st_mtime,))
                if stat.S_ISDIR(status.st_mode):
                    self._reserve(1, 0)
                elif self._admit(str(file), status.st_mode, status.st_size):
                    self._reserve(1, status.st_size)
                    found.append(file)
        for file in found:
            self.add(file, depth=0)

    def read_zip(self, path: Path, parents: tuple[str, ...], depth: int) -> None:
        if depth > MAX_NESTING:
            raise _Refused(f"is nested more than {MAX_NESTING} zips deep")
        if _declared_count(path) > MAX_FILES:
            raise _Refused(f"holds more than {MAX_FILES:,} files")
        try:
            with zipfile.ZipFile(path) as archive:
                members = self._safe_members(archive, parents, depth)
                # zipfile stops at a member's declared size, so declared sizes can be trusted.
                self._reserve(len(members), sum(member.file_size for _, member in members))
                found = [self._unpack(archive, member, parts) for parts, member in members]
        except _UNREADABLE:
            raise _Refused("is not a zip, is damaged, or has a password") from None
        for file in found:
            self.add(file, depth)

    def add(self, file: File, depth: int) -> None:
        if not file.parts[-1].lower().endswith(".zip"):
            self.files.append(file)
            return
        try:
            self.read_zip(file.path, file.parts, depth + 1)
        except _Refused as refusal:
            self.refused.append((str(file), f"refused: it {refusal}"))
            self.files.append(file)  # unopened, or its sender would pass for absent

    def _safe_members(
        self, archive: zipfile.ZipFile, parents: tuple[str, ...], depth: int
    ) -> list[tuple[tuple[str, ...], zipfile.ZipInfo]]:
        members = []
        for member in archive.infolist():
            name = _member_name(member)
            parts = tuple(part for part in name.split("/") if part not in ("", "."))
            mode = member.external_attr >> 16
            if ".." in parts or re.match(r"/|[A-Za-z]:/", name):
                raise _Refused(f"holds a path that leads outside it, {name!r}")
            if not parts or name.endswith("/") or any(map(_is_litter, parts)):
                continue
            if stat.S_ISLNK(mode) and depth == 0:
                raise _Refused(f"holds a link, {name!r}")
            if self._admit("/".join(parents + parts), mode, member.file_size):
                members.append((parents + parts, member))
        return members

    def _admit(self, name: str, mode: int, size: int) -> bool:
        if stat.S_IFMT(mode) not in (0, stat.S_IFREG):  # zips made on Windows record no type
            self.refused.append((name, "refused: it is a link or a device, not a file"))
        elif size > MAX_FILE_MB * _MB:
            self.refused.append((name, f"refused: it is larger than {MAX_FILE_MB} MB"))
        else:
            return True
        return False

    def _reserve(self, count: int, size: int) -> None:
        if self.count + count > MAX_FILES:
            raise _Refused(f"goes past the limit of {MAX_FILES:,} files")
        if self.size + size > MAX_TOTAL_MB * _MB:
            raise _Refused(f"goes past the limit of {MAX_TOTAL_MB:,} MB unpacked")
        self.count += count
        self.size += size

    def _unpack(
        self, archive: zipfile.ZipFile, member: zipfile.ZipInfo, parts: tuple[str, ...]
    ) -> File:
        # Other methods decompress without bound inside zipfile, whatever size they declare.
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise _Refused("uses an unusual compression method")
        path = self.scratch / str(next(self._serial))
        with archive.open(member) as packed, path.open("wb") as unpacked:
            shutil.copyfileobj(packed, unpacked)
        return File(parts, path, member.date_time)

    def _note_unreadable(self, error: OSError) -> None:
        self.refused.append((str(error.filename), f"cannot be read: {error.strerror}"))


def _is_litter(name: str) -> bool:
    return name.startswith((".", "~$")) or name.lower() in _LITTER


def _member_name(member: zipfile.ZipInfo) -> str:
    name = member.filename
    if not member.flag_bits & 0x800:
        # Many tools write UTF-8 names without setting the flag that says so.
        with suppress(UnicodeError):
            name = name.encode("cp437").decode("utf-8")
    return name.replace("\\", "/")


def _declared_count(path: Path) -> int:
    """The member count in a zip's end record, which spares reading a huge index."""
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - 22))
        record = file.read()
    is_end_record = len(record) == 22 and record.startswith(b"PK\x05\x06")
    return struct.unpack_from("<H", record, 10)[0] if is_end_record else 0
