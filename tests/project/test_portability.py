"""What works on Linux and fails on Windows, found by reading the source or by simulation."""

import ast
import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from fluidlib.teaching.course import files
from tests.course.content import ROOT

POSIX_ONLY = {"fcntl", "grp", "posix", "pty", "pwd", "resource", "syslog", "termios", "tty"}


def sources(*folders):
    for path in (path for folder in folders for path in (ROOT / folder).rglob("*.py")):
        yield path.relative_to(ROOT), ast.parse(path.read_bytes())


def test_no_file_needs_a_posix_module_to_be_imported():
    wrong = []
    for path, tree in sources("fluidlib", "tests", "solutions"):
        for node in tree.body:
            if isinstance(node, ast.Import | ast.ImportFrom):
                names = {getattr(node, "module", None) or alias.name for alias in node.names}
                wrong += [f"{path}: {name}" for name in names & POSIX_ONLY]
    assert not wrong


def uses_the_locale(call):
    name = getattr(call.func, "attr", None) or getattr(call.func, "id", None)
    given = {keyword.arg for keyword in call.keywords}
    enough = {"read_text": 1, "write_text": 2}.get(name, 0)
    return "encoding" not in given and len(call.args) < enough


def test_the_library_never_reads_or_writes_in_the_locales_encoding():
    assert uses_the_locale(ast.parse("path.write_text(text)").body[0].value)
    assert not [
        f"{path}:{node.lineno}"
        for path, tree in sources("fluidlib")
        for node in ast.walk(tree)
        if isinstance(node, ast.Call) and uses_the_locale(node)
    ]


def test_a_name_outside_the_code_page_can_be_printed(tmp_path):
    code = "import fluidlib.teaching.cli as c; c.app = lambda **_: print('Nguy\\u1ec5n'); c.main()"
    variables = os.environ | {"PYTHONIOENCODING": "cp1252"}
    printed = subprocess.check_output([sys.executable, "-c", code], env=variables)
    assert printed.strip() == rb"Nguy\u1ec5n"


def hold_open(monkeypatch, tries):
    """Refuse to replace a file so many times, as Windows does while a program has it open."""
    refusals, replace = iter(range(tries)), Path.replace

    def refuse(source, target):
        if next(refusals, None) is not None:
            raise PermissionError(errno.EACCES, "Access is denied", str(source), None, str(target))
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", refuse)
    monkeypatch.setattr(files.time, "sleep", lambda _: None)


def test_a_file_open_in_excel_is_named_and_kept(tmp_path, monkeypatch):
    marks = tmp_path / "marks.csv"
    marks.write_bytes(b"old")
    hold_open(monkeypatch, 100)
    with pytest.raises(PermissionError) as refusal:
        files.write_whole(marks, b"new")
    message = files.explain(refusal.value)
    assert str(marks) in message and "Excel" in message and "partial" not in message
    assert marks.read_bytes() == b"old" and list(tmp_path.iterdir()) == [marks]


def test_a_virus_scanners_brief_hold_is_waited_out(tmp_path, monkeypatch):
    hold_open(monkeypatch, 2)
    files.write_whole(tmp_path / "marks.csv", b"new")
    assert (tmp_path / "marks.csv").read_bytes() == b"new"
