"""The one rule for what reaches students in exercises/, release/, a bundle, a wheel or a site.

Of the files beside a notebook, these go, and no others:

- whatever the students' notebooks name or import, and whatever a module that goes does;
- data, modules and further notebooks, unless something ties the file to the answers: its name, a
  function in it, or that only what students never see makes use of it.

Even then a program's leftover never goes, nor a file that holds a marked solution or a reference.
The wheel is built by this rule too, so this module needs nothing but the standard library.
"""

import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path, PurePosixPath
from urllib.parse import unquote

from fluidlib.errors import CourseError
from fluidlib.teaching.course import material
from fluidlib.teaching.course.cells import Cell, functions_in, is_answer, text_of

_DATA = re.compile(r"\.(csv|tsv|dat|xlsx?|ods|json|ya?ml|toml|inp|np[yz]|mat|h5|nc|parquet)")
_PACKAGE_DATA = re.compile(r"\.(css|csv|html|inp|j2|js|json|toml|txt|typ|typed|woff2|xml)")
_LEFTOVER = re.compile(
    r"^[.~#]|[~#]$|\.(orig|bak|old|save|rej|tmp|sw[a-p]|py[co])\b|^Untitled\d*\.|\.nbconvert\."
    r"|-(Copy\d+|checkpoint)\.|[ (]copy\b|_(BACKUP|BASE|LOCAL|REMOTE)_\d|conflict(ed copy|-\d)"
    r"|^(Thumbs\.db|desktop\.ini|__MACOSX)$",
    re.IGNORECASE,
)
_TELLS_OF_ANSWERS = re.compile(
    r"(?<![a-z])(solutions?|solved|answers?|marks|marking|grades|gradebook|roster|hidden|private)(?![a-z])"
    r"|(?<![a-z])reference[^/]*\.py",
    re.IGNORECASE,
)
_MARKERS_ONLY = re.compile(r"BEGIN (HIDDEN TESTS|MARK SCHEME).*?END \1", re.DOTALL)
_HOLDS_ANSWERS = re.compile(
    rb"BEGIN (SOLUTION|HIDDEN TESTS|MARK SCHEME)"
    rb"|fluidlib\.(grading|teaching\.release)(\.| import )reference"
)


@dataclass
class Choice:
    """What goes, and why each other file does not, by their paths inside a folder."""

    files: dict[str, Path] = field(default_factory=dict)
    left_out: dict[str, str] = field(default_factory=dict)


def is_leftover(name: str) -> bool:
    """Whether an editor, git or a file manager made this file, or a folder on its path."""
    return any(map(_LEFTOVER.search, PurePosixPath(name).parts))


def holds_answers(content: bytes) -> bool:
    return bool(_HOLDS_ANSWERS.search(content.replace(b"\0", b"")))  # UTF-16 too


def listing(folder: Path) -> dict[str, Path]:
    """A folder's files, to choose from."""
    found = material.files_under(folder, follow_links=True)
    return {path.relative_to(folder).as_posix(): path for path in found if path.is_file()}


def notebooks_in(folder: Path) -> list[Path]:
    """The lessons in a notebooks/, or the notebooks of an assignment, less copies and drafts."""
    found = [path for path in sorted(folder.glob("*.ipynb")) if not is_leftover(path.name)]
    main = folder / f"{folder.name}.ipynb"
    first = [main] if main in found else [path for path in found if _asked([path])]
    text, asked = _text(first), _asked(first)
    return [
        path
        for path in found
        if path in first or _is_named(path.name, text) or not _doubt(path.name, path, asked)
    ]


def choose(
    offered: Mapping[str, Path], notebooks: Iterable[Path], masters: Iterable[Path] = ()
) -> Choice:
    """Apply the rule to the files `offered` beside `notebooks`, which are the students' own.

    `masters` are the notebooks and the reference that those were made from.
    """
    notebooks, unseen = list(notebooks), _for_markers(offered, list(masters))
    choice = Choice({path.name: path for path in notebooks})
    for path in notebooks:
        if holds_answers(path.read_bytes()):
            raise CourseError(f"{path} holds a solution. Remove it, then run `fluidlib build`.")
    asked, count = _asked(notebooks), -1
    while count != len(choice.files):  # a module that goes may name more
        count, text = len(choice.files), _text(choice.files.values())
        waiting = {name: path for name, path in offered.items() if name not in choice.files}
        reasons = {
            name: _why_not(name, path, text, asked, name in unseen)
            for name, path in waiting.items()
        }
        choice.files |= {name: waiting[name] for name, reason in reasons.items() if not reason}
        choice.left_out = {name: reason for name, reason in reasons.items() if reason}
    return choice


def choose_in(folder: Path) -> Choice:
    return choose(listing(folder), notebooks_in(folder))


def named_in(paths: Iterable[Path], names: Iterable[str]) -> set[str]:
    """Those of the files `names` that the notebooks and modules among `paths` name or import."""
    text = _text(paths)
    return {name for name in names if _is_named(name, text)}


def stock_material(root: Path) -> dict[str, Path]:
    """The lessons and assignments under `root`, which is a clone or is made from one."""
    folders = [root / "notebooks", *stock_assignments(root).values()]
    return {
        f"{folder.relative_to(root).as_posix()}/{name}": path
        for folder in folders
        for name, path in sorted(choose_in(folder).files.items())
    }


def stock_assignments(root: Path) -> dict[str, Path]:
    """The folders in exercises/, less any whose master a clone has lost."""
    folders, masters = sorted(root.glob("exercises/*/")), root / "solutions"
    return {
        folder.name: folder
        for folder in folders
        if not is_leftover(folder.name)
        and ((masters / folder.name).is_dir() or not masters.is_dir())
    }


def package_files(package: Path) -> dict[str, Path]:
    """The library: its modules, and the kinds of file that they read."""
    return {
        name: path
        for name, path in listing(package).items()
        if not (is_leftover(name) or name.startswith("_course/"))
        and (_is_library_module(path) or _PACKAGE_DATA.fullmatch(path.suffix))
    }


def _is_library_module(path: Path) -> bool:
    if path.suffix != ".py" or not path.stem.isidentifier():
        return False
    return not re.search(rb"(?m)^(@exercise\(|\s*### BEGIN SOLUTION\s*$)", path.read_bytes())


def _why_not(name: str, path: Path, text: str, asked: set[str], is_unseen: bool) -> str | None:
    if is_leftover(name):
        return "it looks like a backup or a copy"
    if name == "reference.py" or holds_answers(path.read_bytes()):
        return "it holds solutions"
    if path.suffix == ".ipynb" and "/" not in name:
        return "it looks like a draft or a copy"  # those that go were given
    if _is_named(name, text):
        return None
    if is_unseen:
        return "only the solution, the reference or a hidden test uses it"
    if _DATA.fullmatch(path.suffix.lower()) or path.suffix == ".py" or name.startswith("data/"):
        return _doubt(name, path, asked)
    return "the students' notebook does not name it"


def _for_markers(names: Iterable[str], masters: list[Path]) -> set[str]:
    """Modules that the masters use, and data that marking does and a right answer does not."""
    whole = _text(masters)
    solved = _MARKERS_ONLY.sub("", _text(path for path in masters if path.suffix == ".ipynb"))
    used = (name for name in names if _is_named(name, whole))
    return {name for name in used if name.endswith(".py") or not _is_named(name, solved)}


def _doubt(name: str, path: Path, asked: set[str]) -> str | None:
    if _TELLS_OF_ANSWERS.search(name):
        return "its name tells of answers or marks, and the students' notebook does not name it"
    if asked and (given := asked & set(functions_in(_text([path])))):
        return f"it defines {min(given)}, which students are asked to write"
    return None


def _is_named(name: str, text: str) -> bool:
    """By its own name, by a pattern such as run_*.txt or f"run_{n}.txt", or in an import."""
    file = PurePosixPath(name)
    folders = (rf"""(?<![\w-]){re.escape(part)}[/\\"'`]""" for part in file.parts[:-1])
    parts = [*folders, rf"(?<![\w-]){re.escape(file.name)}(?!\.?\w)"]
    if all(re.search(part, text) for part in parts):
        return True
    module = re.escape(file.parts[0].removesuffix(".py"))
    imported = rf"(?m)^\s*(from +{module}\b[\w.]* +import|import( .*,)? +{module})\b"
    if file.suffix == ".py" and re.search(imported, text):
        return True
    patterns = re.findall(r"""["'`]([\w/ -]*(?:\*|\{\w+[^{}\n]*\})[\w/ -]*\.\w+)["'`]""", text)
    globs = (re.sub(r"\{.*\}", "*", pattern) for pattern in patterns)
    return any(fnmatchcase(name, glob) for glob in globs if not glob.startswith("*."))


def _asked(notebooks: Iterable[Path]) -> set[str]:
    answers = (cell for path in notebooks for cell in cells_of(path) if is_answer(cell))
    return {name for cell in answers for name in functions_in(cell["source"])}


def _text(paths: Iterable[Path]) -> str:
    """All the words and code of the notebooks and modules among `paths`."""
    parts = []
    for path in paths:
        if path.suffix == ".ipynb":
            parts += [cell["source"] for cell in cells_of(path)]
        elif path.suffix == ".py":
            parts.append(path.read_text(encoding="utf-8", errors="replace"))
    return unquote("\n".join(parts))


def cells_of(notebook: Path) -> list[Cell]:
    """A notebook's cells, each with its source as one text."""
    try:
        cells = json.loads(notebook.read_bytes())["cells"]
        return [{"metadata": {}, **cell, "source": text_of(cell["source"])} for cell in cells]
    except (ValueError, KeyError, TypeError):
        raise CourseError(f"{notebook} is not a notebook. Restore it, or move it away.") from None
