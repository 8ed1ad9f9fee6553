"""A simulated class, and files in the shapes that the platforms give."""

import csv
import io
import zipfile

from tests.grading.helpers import NAME

NOTEBOOK = f"{NAME}.ipynb"

CANVAS_ROSTER = """\
Student,ID,SIS User ID,SIS Login ID,Section,Quiz 1 (771),Current Score
,,,,,Manual Posting,
    Points Possible,,,,,10.00,(read only)
"Núñez, Zoë",101,000123,znunez,Group A,9.00,90.00
"Lee, Ann",102,000124,ann_lee,Group A,,
"Lee, Ann",103,000125,lee,Group B,,
"O'Brien-Ng, Pat",104,000126,007,Group B,,
"Sample, Sam",105,000127,sam,Group B,,
"Student, Test",999,,3f786850e387550fdab836ed7e6dc881de23001b,Group A,,
"""


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def write_zip(folder, files):
    (folder / "download.zip").write_bytes(zipped(files))
    return folder / "download.zip"


def write_folder(folder, files):
    for name, content in files.items():
        path = folder / "download" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder / "download"


def handed_in(course):
    """The text of each student's notebook in submitted/."""
    paths = {s: course.folder("submitted", NAME, s) for s in course.students("submitted", NAME)}
    return {
        login: (folder / NOTEBOOK).read_text(encoding="utf-8")
        for login, folder in paths.items()
        if (folder / NOTEBOOK).is_file()
    }


def stamp(course, login):
    path = course.folder("submitted", NAME, login) / "timestamp.txt"
    return path.read_text(encoding="utf-8")[:19]


def read_csv(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def mark_by_hand(course, login, score, comment=None):
    """Mark the written answer as Formgrader does."""
    with course.gradebook() as gradebook:
        grade = gradebook.find_grade("why", NAME, NAME, login)
        grade.manual_score, grade.needs_manual_grade = score, False
        gradebook.find_comment("why", NAME, NAME, login).manual_comment = comment
        gradebook.db.commit()


def send(course, login, work, time):
    """Put work in the exchange as `nbgrader submit` does, and return its secret."""
    stamp, secret = f"{time:%Y-%m-%d %H:%M:%S.%f} UTC", f"{login} {time}"
    inbound = course.root / "exchange" / course.course_id / "inbound"
    (folder := inbound / f"{login}+{NAME}+{stamp}+x").mkdir(parents=True)
    (folder / NOTEBOOK).write_bytes(work.content())
    (folder / "timestamp.txt").write_text(stamp, encoding="utf-8")
    (folder / "submission_secret.txt").write_text(secret, encoding="utf-8")
    return secret
