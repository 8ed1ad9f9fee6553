"""Write COMMIT.tar.xz: a graded course and a work folder, made by a released commit itself.

    git worktree add ../released 76241b9
    python tests/compatibility/make_released.py ../released 76241b9

The class is simulated. To keep the archive small, there is one assignment and one lesson, and the
lesson's saved pictures are dropped.
"""

import io
import json
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

NAME, LESSON = "ps01_kinematics", "04_meters.ipynb"
ROSTER = """\
Student,ID,SIS User ID,SIS Login ID,Section
"Quill, Ada",101,0011,ada,A
"Roe, Ben",102,0012,ben,A
"Sol, Cy",103,0013,cy,B
"Tam, Dee",104,0014,dee,B
"""
MORE = """\
"Uhl, Eve",105,0015,eve,B
"Vane, Fay",106,0016,fay,B
"Webb, Gus",107,0017,gus,B
"""
INIT = "from fluidlib.grading.{} import create_course; create_course('course', only=['{}'])"
MARK = f"""
from nbgrader.api import Gradebook
with Gradebook('sqlite:///course/gradebook.db', 'course') as book:
    for login, score in (('ada', 2.5), ('cy', 3)):
        grade = book.find_grade('explanation', '{NAME}', '{NAME}', login)
        grade.manual_score, grade.needs_manual_grade = score, False
    book.find_comment('explanation', '{NAME}', '{NAME}', 'ada').manual_comment = 'Give the factor.'
    book.db.commit()
"""
FILL = """
from pathlib import Path
from fluidlib.workspace.folder import fill
fill(Path('work'), Path('stock'))
"""


def make(released, top, is_first):
    def python(*words):
        environment = os.environ | {"PYTHONPATH": str(released), "TZ": "UTC"}
        subprocess.run([sys.executable, *words], cwd=top, env=environment, check=True)

    def fluidlib(words):
        python("-m", "fluidlib", *words.split(), "--course", "course")

    def write(name, text):
        (top / name).parent.mkdir(parents=True, exist_ok=True)
        (top / name).write_text(text, encoding="utf-8")

    def read(name):
        return json.loads((released / name).read_bytes())

    work, master = (read(f"{kind}/{NAME}/{NAME}.ipynb") for kind in ("exercises", "solutions"))
    for cell, solved in zip(work["cells"], master["cells"], strict=True):
        if cell["metadata"].get("nbgrader", {}).get("solution"):
            lines = [line for line in solved["source"] if "### " not in line]
            cell["source"] = (
                lines if cell["cell_type"] == "code" else ["It speeds up, so it thins."]
            )
    for name in ("quillada_101_1", "roeben_LATE_102_2", "Set_cy_attempt_2020-02-13-18-00-00"):
        write(f"download/{name}_{NAME}.ipynb", json.dumps(work))
    write("class.csv", ROSTER if is_first else ROSTER + MORE)
    python("-c", INIT.format("course" if is_first else "generation", NAME))
    fluidlib("roster class.csv")
    fluidlib("due ps01 2020-02-12 17:00")
    fluidlib("late --percent-per-day 10")
    fluidlib("collect ps01 download")
    if not is_first:  # a group, and doubts of every origin, of which eve's and ben's are settled
        write("groups.csv", "login,group\nada,Red\ngus,Red\n")
        fluidlib("groups ps01 groups.csv")
        poorer = json.loads(json.dumps(work))
        cells = {
            cell["metadata"].get("nbgrader", {}).get("grade_id"): cell for cell in poorer["cells"]
        }
        cells["explanation"]["source"] = ""
        first = next(c for c in cells.values() if "".join(c["source"]).startswith("def "))
        first["source"] = [first["source"][0], "    return open('absent.csv').read()"]
        for login in ("eve", "fay"):
            for day, notebook in ((10, work), (11, poorer)):
                sent = f"Set_{login}_attempt_2020-02-{day}-09-00-00_{NAME}.ipynb"
                write(f"again/{sent}", json.dumps(notebook))
        fluidlib("collect ps01 again")
    fluidlib("grade ps01")
    python("-c", MARK)
    if not is_first:
        fluidlib("settle ps01 eve ben")
        fluidlib("grade ps01")
    fluidlib("export --to csv --output marks.csv")

    lesson = read(f"notebooks/{LESSON}")
    for cell in (cell for cell in lesson["cells"] if "outputs" in cell):
        cell["outputs"] = [each for each in cell["outputs"] if each["output_type"] == "stream"]
    write(f"stock/notebooks/{LESSON}", json.dumps(lesson))
    shutil.copytree(released / "exercises" / NAME, top / "stock" / "exercises" / NAME)
    python("-c", FILL)
    write(f"work/exercises/{NAME}/{NAME}.ipynb", json.dumps(work))


def pack(top, path):
    with tarfile.open(path, "w:xz") as archive:
        for file in sorted(file for file in top.rglob("*") if file.is_file()):
            name, data = file.relative_to(top).as_posix(), file.read_bytes()
            if (
                not name.startswith(("stock/", "again/", "class.csv", "groups.csv"))
                and "__pycache__" not in name
            ):
                assert str(top.parent).encode() not in data, f"{name} holds a path"
                entry = tarfile.TarInfo(name)
                entry.size = len(data)
                archive.addfile(entry, io.BytesIO(data))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        make(Path(sys.argv[1]).resolve(), Path(folder), sys.argv[2] == "b2907bd")
        pack(Path(folder), Path(__file__).with_name(f"{sys.argv[2]}.tar.xz"))
