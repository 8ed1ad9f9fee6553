"""TeX formulas as Typst, by pandoc."""

import json
import re
import subprocess
from collections.abc import Callable
from functools import cache

from fluidlib.errors import CourseError

_MARK = "\ue002{}\ue003"  # private-use characters, which `typst_markup` keeps out of all text
_MARKS = re.compile(_MARK.format("([0-9a-f]+)"))
_DEFINITIONS = re.compile(r"\s*\\(newcommand|renewcommand|DeclareMathOperator)")
_BETWEEN = "\ue004"
_GROUP = r"\{(?:[^{}]|\{[^{}]*\})*\}"
# TeX that JupyterLab shows and pandoc drops, refuses or misplaces.
_BEFORE = {
    rf"{_BETWEEN}|\\!|\\(begin|end)\{{equation\*?\}}": "",
    r"(?<!\\)\\[;:>]": r"\\ ",
    r"(?<=\d)\{,\}(?=\d)": r"\\text{,}",
    r"\\tag\*?\{([^{}]*)\}": r"\\qquad\\text{(\1)}",
    r"\{\\(rm|bf|it|cal)\b([^{}]*)\}": r"{\\math\1{\2}}",
    rf"\\[dt]?frac{_GROUP}{_GROUP}(?=[_^])": r"\g<0>{}",
}
# What Typst would space otherwise than TeX. A template can tell a boxed formula by its supplement.
_AFTER = {
    r"\|": r'class("normal", \|)',
    'upright(",") ': r'class("normal", \,) ',
    "#h(0em)": "med",
    "inset: 3pt, [$ ": "inset: 0.5em, [#set math.equation(supplement: none);$ ",
}
_converted: dict[str, str | None] = {}  # versions of an exam share most of their formulas


def formula(tex: str, display: bool = False) -> str:
    """A mark that `with_formulas` replaces."""
    return _MARK.format(f"{display:d}{tex.strip()}".encode(errors="replace").hex())


def with_formulas(source: str, warn: Callable[[str], object] | None) -> str:
    """`source` with its formulas set. As in JupyterLab, a macro holds for the whole document."""
    marked = {mark: bytes.fromhex(mark).decode() for mark in _MARKS.findall(source)}
    defining = {mark: tex[1:] for mark, tex in marked.items() if _DEFINITIONS.match(tex[1:])}
    macros = "".join(defining.values())
    asked = {mark: tex[0] + macros + tex[1:] for mark, tex in marked.items()}
    if new := sorted(set(asked.values()) - set(_converted)):
        _converted.update(zip(new, _by_pandoc(new), strict=True))
    done = dict.fromkeys(defining, "")
    for mark in (mark for mark in marked if mark not in defining):
        tex = marked[mark][1:]
        if (typst := _converted[asked[mark]]) is None:
            if warn is None:
                raise CourseError(f"The formula ${tex}$ cannot be set. Check its TeX.")
            warn(f"The formula ${tex}$ cannot be set, and is printed as typed. Check its TeX.")
            typst = f"#raw(str(bytes({tuple(f'${tex}$'.encode())})));"
        done[mark] = typst
    return _MARKS.sub(lambda mark: done[mark[1]], source)


def _by_pandoc(formulas: list[str]) -> list[str | None]:
    """Each of `formulas` starts with 1 if it is displayed, and 0 if not."""
    blocks = []
    for tex in formulas:
        kind = {"t": "DisplayMath" if tex[0] == "1" else "InlineMath"}
        blocks.append({"t": "Para", "c": [{"t": "Math", "c": [kind, _prepared(tex[1:])]}]})
        blocks.append({"t": "Para", "c": [{"t": "Str", "c": _BETWEEN}]})
    document = {"pandoc-api-version": [1, 23], "meta": {}, "blocks": blocks}
    command = [_pandoc(), "--sandbox", "--quiet", "--from=json", "--to=typst", "--wrap=none"]
    try:
        written = subprocess.check_output(
            command, input=json.dumps(document), encoding="utf-8", timeout=60
        )
    except subprocess.SubprocessError as error:
        raise CourseError("pandoc could not read the formulas. Check any \\newcommand.") from error
    pieces = (piece.strip() for piece in written.split(_BETWEEN)[:-1])
    return [_mended(piece) if piece.startswith("$") else None for piece in pieces]


def _prepared(tex: str) -> str:
    for pattern, replacement in _BEFORE.items():
        tex = re.sub(pattern, replacement, tex)
    return tex


def _mended(typst: str) -> str:
    def mend(found: re.Match[str]) -> str:
        return _AFTER.get(found[0], found[0])

    mendable = "|".join([*map(re.escape, _AFTER), r'"(?:[^"\\]|\\.)*"', r"\\."])  # not in a string
    return re.sub(r"(?<=[\d)/]) (?=upright\(\")", "", re.sub(mendable, mend, typst))


@cache
def _pandoc() -> str:
    import pypandoc

    try:
        return pypandoc.get_pandoc_path()
    except OSError:
        raise CourseError("Printing needs pandoc. Run `pip install pypandoc_binary`.") from None
