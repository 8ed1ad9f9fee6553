"""Typst source as a PDF, with no network, in fonts that come with the packages.

`text`, `from_markdown` and `picture` give pieces of source. They leave a mark for each formula
and picture, which `to_pdf` fills in, so that a whole document costs one run of pandoc.
"""

import atexit
import re
import shutil
import tempfile
from collections.abc import Callable, Mapping
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from fluidlib.errors import CourseError
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.release.typst_formulas import with_formulas
from fluidlib.teaching.release.typst_markup import (
    from_html,
    from_markdown,
    picture,
    string,
    text,
    with_pictures,
)

__all__ = [
    "from_html",
    "from_markdown",
    "picture",
    "require",
    "string",
    "text",
    "to_pdf",
    "write_pdf",
]

Warn = Callable[[str], object]
_PACKAGES = {"typst": "typst", "pypandoc": "pypandoc_binary"}
_TYPST_PACKAGE = re.compile(r'\b(?:import|include)\s*"(@[^"]*)"')


def require() -> None:
    """Refuse before any work is done, if the typesetter is not installed."""
    if missing := [package for module, package in _PACKAGES.items() if not find_spec(module)]:
        raise CourseError(
            f"Printing needs {' and '.join(missing)}. Start this command with `python run.py`, "
            'which installs them, or run `pip install -e ".[print]"` in the course\'s folder.'
        )


def to_pdf(
    source: str, files: Mapping[str, bytes] | None = None, warn: Warn | None = None
) -> bytes:
    """Set `source`, which may read `files` by name and nothing else. The same gives the same bytes.

    A formula that cannot be set is an error, or with `warn` is reported and printed as typed.
    """
    require()
    import typst

    if package := _TYPST_PACKAGE.search(source):
        raise CourseError(f"The Typst package {package[1]} would need a network. Do without it.")
    source, pictures = with_pictures(with_formulas(source, warn))
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder).resolve()
        for name, content in {**(files or {}), **pictures, "main.typ": source.encode()}.items():
            if root not in (path := (root / name).resolve()).parents:
                raise CourseError(f"{name} is outside the document. Give it a plain file name.")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        try:
            compiler = typst.Compiler(root / "main.typ", root=root, font_paths=_fonts(source))
            return compiler.compile(format="pdf", timestamp=0)  # type: ignore[return-value]
        except typst.TypstError as error:
            raise CourseError(f"The page could not be set: {error.message}.") from error


def write_pdf(
    path: Path, source: str, files: Mapping[str, bytes] | None = None, warn: Warn | None = None
) -> None:
    """Write `to_pdf`'s result whole, or leave `path` as it was."""
    write_whole(path, to_pdf(source, files, warn))


def _fonts(source: str) -> Any:
    """The machine's own fonts are used only for a script that ours lack, such as Chinese."""
    return _fonts_found(not _covered().issuperset(map(ord, " ".join(source.split()))))


@cache
def _covered() -> set[int]:
    from matplotlib.ft2font import FT2Font

    return set(FT2Font(str(_dejavu() / "DejaVuSans.ttf")).get_charmap())


@cache
def _fonts_found(on_the_machine: bool) -> Any:
    import typst

    return typst.Fonts(include_system_fonts=on_the_machine, font_paths=[_dejavu()])


@cache
def _dejavu() -> Path:
    """matplotlib's DejaVu Sans, apart from its font of last resort, which claims every letter."""
    import matplotlib

    folder = Path(tempfile.mkdtemp())
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    for pattern in ("DejaVuSans.ttf", "DejaVuSans-*", "DejaVuSerif.ttf", "DejaVuSerif-*"):
        for font in Path(matplotlib.get_data_path(), "fonts", "ttf").glob(pattern):
            shutil.copy(font, folder)
    return folder
