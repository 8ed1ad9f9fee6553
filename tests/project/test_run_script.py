"""run.py, with a real venv and pip, on a stand-in project that needs no network."""

import shutil
import subprocess
import sys

from tests.course.content import ROOT

PYPROJECT = """
[build-system]
requires = []
build-backend = "backend"
backend-path = ["."]
"""
BACKEND = """
import os, zipfile

def build_editable(wheel_directory, config_settings=None, metadata_directory=None):
    assert not os.path.exists("unplugged")
    name, info = "fluidlib-1-py3-none-any.whl", "fluidlib-1.dist-info"
    with zipfile.ZipFile(os.path.join(wheel_directory, name), "w") as wheel:
        wheel.writestr("fluidlib.py", "import sys; print('ran', *sys.argv[1:])")
        wheel.writestr(f"{info}/METADATA", "Metadata-Version: 2.1\\nName: fluidlib\\nVersion: 1\\n")
        wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\n")
        wheel.writestr(f"{info}/RECORD", "")
    return name
"""


def test_a_failed_install_mends_itself_and_a_second_run_installs_nothing(tmp_path):
    project = tmp_path / "a folder with spaces"
    project.mkdir()
    shutil.copy(ROOT / "run.py", project)
    files = {"pyproject.toml": PYPROJECT, "backend.py": BACKEND, "constraints.txt": ""}
    for name, text in {**files, "unplugged": ""}.items():
        (project / name).write_text(text)

    def run(*words):
        command = [sys.executable, project / "run.py", *words]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    failed = run()
    assert failed.returncode == 1 and "run this again" in failed.stderr
    (project / "unplugged").unlink()
    (project / ".venv" / "half_written").touch()
    assert run().stdout.endswith("ran lab\n")
    assert not (project / ".venv" / "half_written").exists()
    assert run("grade", "two words").stdout == "ran grade two words\n"
