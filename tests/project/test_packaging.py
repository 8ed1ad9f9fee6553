"""What is handed out (the wheel and the bundle), and the three lists of dependencies."""

import gzip
import os
import subprocess
import sys
import tomllib
import zipfile

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from fluidlib.errors import CourseError
from fluidlib.teaching.course.for_students import package_files, stock_material
from fluidlib.teaching.release.bundle import TOP, make_bundle
from tests.course.content import ASSIGNMENTS, LESSONS, ROOT, solution_lines

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def test_environment_file_lists_the_projects_dependencies():
    python, _, pip = yaml.safe_load((ROOT / "environment.yml").read_bytes())["dependencies"]
    assert python.startswith(f"python{PROJECT['requires-python']}")
    assert pip["pip"] == ["--constraint constraints.txt", *PROJECT["dependencies"], "--editable ."]


def test_every_dependency_has_a_lower_bound_and_a_tested_version_within_it():
    lines = (ROOT / "constraints.txt").read_text(encoding="utf-8").splitlines()
    pins = (line.partition(";")[0].split("==") for line in lines if not line.startswith("#"))
    tested = {canonicalize_name(name): version for name, version in pins}
    extras = sum(PROJECT["optional-dependencies"].values(), [])
    for requirement in map(Requirement, PROJECT["dependencies"] + extras):
        assert ">=" in str(requirement.specifier), requirement
        assert tested[canonicalize_name(requirement.name)] in requirement.specifier, requirement


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    command = [sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, ROOT]
    subprocess.run(command, check=True, capture_output=True)
    return next(folder.glob("*.whl"))


def from_wheel(wheel, folder, *words):
    with zipfile.ZipFile(wheel) as zipped:
        zipped.extractall(folder / "site")
    return subprocess.run(
        [sys.executable, "-m", "fluidlib", *words],
        cwd=folder,
        env={**os.environ, "PYTHONPATH": str(folder / "site")},
        capture_output=True,
        text=True,
    )


def assert_whole_course_and_no_solution(path, prefix):
    with zipfile.ZipFile(path) as zipped:
        names = zipped.namelist()
        content = b"".join(map(zipped.read, names))
    assert {f"{prefix}/notebooks/{lesson}.ipynb" for lesson in LESSONS} <= set(names)
    assert {f"{prefix}/exercises/{name}/checks.json" for name in ASSIGNMENTS} <= set(names)
    assert not [name for name in names if "solutions/" in name or "tests/" in name]
    for assignment in ASSIGNMENTS:
        # The library shares a formula here and there with a master, but never most of one.
        lines = solution_lines(assignment)
        assert sum(line.encode() in content for line in lines) <= len(lines) / 5, assignment


def test_wheel_has_the_course_and_no_solution(wheel):
    assert_whole_course_and_no_solution(wheel, "fluidlib/_course")


def test_wheel_fills_a_work_folder_from_anywhere(wheel, tmp_path):
    assert from_wheel(wheel, tmp_path, "lab", "mine", "--", "--version").returncode == 0
    assert sorted(path.stem for path in tmp_path.glob("mine/notebooks/*.ipynb")) == LESSONS
    assert "--solutions PATH" in from_wheel(wheel, tmp_path, "init", "course").stderr


def test_bundle_is_the_same_from_a_clone_and_a_wheel(wheel, tmp_path):
    make_bundle(tmp_path / "clone.zip")
    assert_whole_course_and_no_solution(tmp_path / "clone.zip", TOP)
    assert from_wheel(wheel, tmp_path, "bundle", "wheel.zip").returncode == 0
    assert (tmp_path / "wheel.zip").read_bytes() == (tmp_path / "clone.zip").read_bytes()


def test_a_bundle_builds_into_a_wheel_and_an_sdist_that_leave_litter_out(tmp_path):
    make_bundle(tmp_path / "course.zip")
    with zipfile.ZipFile(tmp_path / "course.zip") as zipped:
        zipped.extractall(tmp_path)
    litter = ["fluidlib/pipes.py.orig", "fluidlib/notes.docx", "notebooks/marks.xlsx"]
    litter += [f"exercises/{ASSIGNMENTS[0]}/{name}" for name in ("reference.py~", "worked.pdf")]
    for name in litter:
        (tmp_path / TOP / name).write_text("not for students")
    command = [sys.executable, "-m", "build", "--no-isolation", tmp_path / TOP]
    for options in (["--wheel"], ["--sdist"]):
        assert subprocess.run([*command, *options], capture_output=True).returncode == 0
    (wheel,), (sdist,) = (tmp_path.glob(f"*/dist/*.{kind}") for kind in ("whl", "gz"))
    with zipfile.ZipFile(wheel) as zipped:
        assert b"not for students" not in map(zipped.read, zipped.namelist())
    assert b"not for students" not in gzip.decompress(sdist.read_bytes())


def test_the_rule_passes_every_file_of_the_library_and_the_stock_course():
    listed = ["git", "ls-files", "-z", "fluidlib", "notebooks", "exercises"]
    tracked = subprocess.run(listed, cwd=ROOT, capture_output=True, text=True).stdout.split("\0")
    library = {f"fluidlib/{name}" for name in package_files(ROOT / "fluidlib")}
    assert set(filter(None, tracked)) <= library | stock_material(ROOT).keys()


def test_bundle_spares_another_zip(tmp_path):
    (tmp_path / "submissions.zip").write_text("precious")
    with pytest.raises(CourseError, match="left as it is"):
        make_bundle(tmp_path / "submissions.zip")
    assert (tmp_path / "submissions.zip").read_text() == "precious"
