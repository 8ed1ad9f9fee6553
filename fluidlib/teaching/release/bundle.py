"""A selection as one zip: a course that starts with `python run.py`, or single notebooks."""

import zipfile
from collections.abc import Mapping
from io import BytesIO
from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.teaching.course import for_students, material
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.release import links, term
from fluidlib.teaching.release.selection import Selection, select

TOP = "fluidlib-course"
_COMMENT = b"A fluidlib bundle"


def make_bundle(path: Path, selection: Selection | None = None, standalone: bool = False) -> None:
    """Write the zip of `selection`, or of the stock course."""
    if path.suffix.lower() != ".zip":
        raise CourseError(f"The bundle's name must end in .zip, and {path.name!r} does not.")
    if path.exists() and not _is_bundle(path):
        raise CourseError(f"{path} is not a bundle, and was left as it is. Choose another name.")
    selection = selection or select()
    archive = BytesIO()
    with zipfile.ZipFile(archive, "w") as zipped:
        zipped.comment = _COMMENT
        for name, data in (_single_notebooks if standalone else _whole_course)(selection).items():
            entry = zipfile.ZipInfo(name, date_time=(2026, 1, 1, 0, 0, 0))
            entry.external_attr = 0o644 << 16
            zipped.writestr(entry, data, zipfile.ZIP_DEFLATED)
    write_whole(path, archive.getvalue())


def _whole_course(selection: Selection) -> Mapping[str, bytes]:
    root = material.course_folder()
    files = {name: (root / name).read_bytes() for name in material.SET_UP_FILES}
    for name in material.STUDENT_PAGES:
        text = (root / name).read_text(encoding="utf-8")
        files[name] = links.without_dead_links(text, name, material.STUDENT_PAGES).encode()
    files["README.md"] = links.moved_up(files["docs/students.md"].decode(), "docs").encode()
    for name, path in for_students.package_files(material.PACKAGE).items():
        files[f"fluidlib/{name}"] = path.read_bytes()
    files |= {**selection.files, term.FILE: selection.term.stored()}
    return {f"{TOP}/{name}": data for name, data in files.items()}


def _single_notebooks(selection: Selection) -> Mapping[str, bytes]:
    from fluidlib.teaching.release.standalone import standalone_files

    return standalone_files(selection.files)


def _is_bundle(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as zipped:
            return zipped.comment == _COMMENT or f"{TOP}/run.py" in zipped.namelist()
    except (zipfile.BadZipFile, IsADirectoryError):
        return False
