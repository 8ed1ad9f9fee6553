"""The files beside a notebook, found again after a platform has renamed or moved them."""

import posixpath
import re
from collections.abc import Iterable, Iterator
from urllib.parse import unquote

from fluidlib.checks.cases import FILE_NAME
from fluidlib.teaching.intake.submission import RECEIPTS, Submission, is_notebook

_MOST_NAMES = 200
_MOST_CODE = 200_000
_IMPORT = re.compile(r"(?m)^[ \t]*(?:from +([\w.]+) +)?import +\(?([\w., *]+)")
_NAMED_FILE = re.compile(r"""["']([^"'\n]{1,300}\.\w{1,5})["']|%run +(?:-\w +)*([\w./-]+)""")


def find(wanted: str, names: Iterable[str], notebook: str) -> str | None:
    """The one of `names` that a path written in the file `notebook` stands for."""
    wanted = unquote(wanted).replace("\\", "/")
    folder, base = posixpath.dirname(notebook), posixpath.basename(wanted)
    meant = posixpath.normpath(posixpath.join(folder, wanted))

    def preference(name: str) -> tuple[object, ...]:
        numbers = [int(digits) for digits in re.findall(r"\d+", posixpath.basename(name))]
        is_exact = posixpath.basename(name) == base
        return name == meant, is_exact, posixpath.dirname(name) == folder, numbers

    alike = (name for name in names if _plain(base) in _originals(name))
    return max(alike, key=preference, default=None)


def scratch_files(
    submission: Submission, notebook: str, code: str, given: dict[str, bytes]
) -> dict[str, bytes]:
    """What the `code` of `notebook` finds around it. The instructor's files, `given`, win."""
    own = {name: data for name, data in submission.files.items() if name not in RECEIPTS}
    folder = posixpath.dirname(notebook) + "/"
    nearest_last = sorted(own, key=lambda name: name.startswith(folder))
    files = {name.removeprefix(folder): own[name] for name in nearest_last if not is_notebook(name)}
    if others := [name for name in own if name != notebook]:
        modules = [own[name][:_MOST_CODE] for name in others if ".py" in name.lower()]
        text = "\n".join([code, *(module.decode(errors="replace") for module in modules)])
        placed: dict[str, str] = {}
        for path in list(dict.fromkeys(_paths(text[:_MOST_CODE])))[:_MOST_NAMES]:
            name = None if path in files else find(path, others, notebook)
            if name and list(placed.values()).count(name) < 3:  # copies take room
                placed[path] = name
        files |= {path: own[name] for path, name in placed.items()}
    return {name: data for name, data in (files | given).items() if name != FILE_NAME}


def _paths(code: str) -> Iterator[str]:
    """Each place within its own folder where `code` may look for a file."""
    for package, names in _IMPORT.findall(code):
        for name in (name.split()[0] for name in names.split(",") if name.strip(" *")):
            yield "/".join(filter(None, f"{package}.{name}".split("."))) + ".py"
        if parts := list(filter(None, package.split("."))):
            yield "/".join(parts) + ".py"
    for named, script in _NAMED_FILE.findall(code):
        path = named or (script if "." in script[1:] else f"{script}.py")
        if re.fullmatch(r"\w[\w ()-]*(\.\w+)+", base := re.split(r"[/\\]", path)[-1]):
            yield base  # to which the student's process shortens a path that leads nowhere


def _plain(name: str) -> str:
    return re.sub(r"[^\w.]", "_", name.casefold())  # as `collect` stores odd characters


def _originals(name: str) -> set[str]:
    """What a file may have been called, before Canvas's numbers and a browser's " (1)"."""
    base = posixpath.basename(name)
    whole = re.sub(r"(?i)(\.(py|csv|ipynb))\.txt$", r"\1", base)
    bare = re.sub(r"(-\d+| ?\(\d+\)| copy( \d+)?| - Copy)(?=\.\w+$)", "", whole)
    barer = re.sub(r"(-\d+| ?\(\d+\))(?=\.\w+$)", "", bare)
    forms = {base, whole, bare, barer}
    return {_plain(n) for form in forms for n in (form, re.sub(r"^.*_\d+_\d+_", "", form))}
