"""One zip from which a student runs `python run.py`, with no solution in it."""

import zipfile
from io import BytesIO
from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.teaching.course import material
from fluidlib.teaching.course.files import write_whole

TOP = "fluidlib-course"


def make_bundle(path: Path, release: Path | None = None) -> list[str]:
    """Write the zip, and return the names of the assignments in it.

    `release` is a course's release/ folder, whose assignments then replace the stock ones.
    """
    if path.suffix.lower() != ".zip":
        raise CourseError(f"The bundle's name must end in .zip, and {path.name!r} does not.")
    if path.exists() and not _is_bundle(path):
        raise CourseError(f"{path} is not a bundle, and was left as it is. Choose another name.")
    course = material.course_folder()
    exercises = release or course / "exercises"
    files = {name: course / name for name in (*material.SET_UP_FILES, *material.STUDENT_PAGES)}
    files["README.md"] = course / "docs" / "students.md"
    # Only what is named here goes in, so a solution cannot slip through by being forgotten.
    for top, source in (
        ("fluidlib", material.PACKAGE),
        ("notebooks", course / "notebooks"),
        ("exercises", exercises),
    ):
        for file in material.files_under(source):
            inside = file.relative_to(source)
            if inside.parts[0] != "_course":
                files[f"{top}/{inside.as_posix()}"] = file
    archive = BytesIO()
    with zipfile.ZipFile(archive, "w") as zipped:
        for name, file in files.items():
            data = file.read_bytes()
            if name.startswith("exercises/") and _is_solution(data):
                raise CourseError(f"{file} holds a solution. Remove it, then run `fluidlib build`.")
            entry = zipfile.ZipInfo(f"{TOP}/{name}", date_time=(2026, 1, 1, 0, 0, 0))
            entry.external_attr = 0o644 << 16
            zipped.writestr(entry, data, zipfile.ZIP_DEFLATED)
    write_whole(path, archive.getvalue())
    return sorted({name.split("/")[1] for name in files if name.startswith("exercises/")})


def _is_solution(data: bytes) -> bool:
    return b"BEGIN SOLUTION" in data or b"fluidlib.grading.reference" in data


def _is_bundle(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as zipped:
            return f"{TOP}/run.py" in zipped.namelist()
    except (zipfile.BadZipFile, IsADirectoryError):
        return False
