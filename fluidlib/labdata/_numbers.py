"""Numbers as typed, with either decimal mark. A doubtful one is refused, never guessed."""

import math
import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from fluidlib.tables import StoredNumber

_OTHER = {".": ",", ",": "."}
_FORMS = {
    mark: re.compile(
        rf"[-+]?(?=[{mark}]?\d)([1-9]\d{{0,2}}([{other} '’]\d{{3}})+|\d*)([{mark}]\d*)?"
        r"([eE][-+]?\d+)?( ?%)?",
        re.ASCII,
    )
    for mark, other in _OTHER.items()
}
# A number that can be read in only one way, which 1,250 cannot.
_PLAIN = re.compile(
    r"[-+]?(?![1-9]\d{0,2}[.,]\d{3}(?!\d))\d{1,99}(?:([.,])\d++)?(?:[eE][-+]?\d\d?)?", re.ASCII
)
_LIKE_THOUSANDS = re.compile(r"[-+]?\d{1,3}([.,])\d{3}", re.ASCII)
_NUMBER_START = re.compile(r"[-+−–]?[.,]?\d[-+−–\d.,'’ eE%]*$")
# As C, Python, LabVIEW and Windows print them.
_NOT_FINITE = r"[-+−]?(inf(inity)?|∞|1[.,]#(inf|ind|[qs]nan)\d*|nan\(\w+\))"
_GAP = re.compile(rf"[-–—− ]*|[-+]?nan|-+[.,]-+|{_NOT_FINITE}", re.IGNORECASE)
_FAILED = re.compile(
    rf"{_NOT_FINITE}|[-+]?(o\.?l\.?|ov[lfr]|(over|under)[- ]?(range|flow|load)|burnout)|\+{{3,}}"
    r"|(?-i:[-+]?(OVER|UNDER)|ERR(OR)?|Err)",
    re.IGNORECASE,
)
_MISSING = re.compile(
    r"#?n/?a|null|none|err(or)?|over|#[A-Z/0]+[!?]|[-+]?[\d.,]+e\+?\d{3}", re.IGNORECASE
)
_FAULTS = {
    r"=.*": "was never calculated. Open it in a spreadsheet and save it.",
    r"#[A-Z/0]+[!?]?": "is a spreadsheet's error. Mend the formula, or leave the cell empty.",
    r"\d+:\d\d.*": "is a clock time. Give the time since the start as one number.",
    r"\d{4}-\d\d-\d\d.*|\d\d?-[A-Z][a-z]{2}": "is a date, perhaps one that a spreadsheet made "
    "of a reading. Retype it.",
    r"[<>≤≥].*|(?i:o\.?l|over\w*)": "is outside the instrument's range. Leave the cell empty.",
    r".*": "is not a number. Type the number alone, with its unit in the heading, and leave the "
    "cell empty if there is no reading.",
}
IDENTIFIER = re.compile(
    r"\d+[-.]?([A-HJ-NP-Za-f]|['′*])|(?![OIl])[A-Za-z]{1,3}[-_]?\d+[a-f]?|[A-H]"
)
"""A label such as 9A or T3, but not a slip such as 1O or 12m."""


class Marks(NamedTuple):
    """The file's separator, the decimal mark it declares, and the one the caller gives."""

    separator: str
    declared: set[str]
    given: str | None


class Habits(NamedTuple):
    """The marks that some cells use beyond doubt, for decimals and between thousands."""

    decimal: set[str]
    thousands: set[str]


@lru_cache(maxsize=4096, typed=True)
def readings(cell: str) -> dict[str, float]:
    """What the cell means under each decimal mark that fits it. Empty if it is text."""
    if isinstance(cell, StoredNumber):
        return dict.fromkeys(_OTHER, float(cell.rstrip("%")))
    # Nearly every cell takes one of these short cuts.
    if plain := _PLAIN.fullmatch(cell):
        value = float(cell.replace(",", "."))
        return {plain[1]: value} if plain[1] else {".": value, ",": value}
    if both := _LIKE_THOUSANDS.fullmatch(cell):
        mark = both[1]
        return {mark: float(cell.replace(mark, ".")), _OTHER[mark]: float(cell.replace(mark, ""))}
    if not _NUMBER_START.match(cell):
        return {}
    text = cell.replace("−", "-").replace("–", "-")
    found = {}
    for mark, form in _FORMS.items():
        if form.fullmatch(text):
            value = float(re.sub(f"[{_OTHER[mark]} '’%]", "", text).replace(mark, "."))
            if math.isfinite(value):
                found[mark] = value
    return found


def count(cells: Iterable[str]) -> int:
    """How many of the cells are numbers."""
    return sum(bool(readings(cell)) for cell in cells)


def is_gap(cell: str) -> bool:
    """Whether the cell is empty, or holds a logger's dashes or NaN."""
    return bool(_GAP.fullmatch(cell))


def is_word(cell: str) -> bool:
    """Whether the cell is neither a number nor a gap."""
    return not readings(cell) and not is_gap(cell)


def is_mistyped(cell: str) -> bool:
    """Whether text begins as a reading would, like "3 mm", "<0.1" or "=A2", or stands for one."""
    start = re.match(r"(?i)[-+−<>~]? ?[.,]?\d|=.|#?n/?a$|#[A-Z/0]+[!?]$", cell)
    return bool(start or _FAILED.fullmatch(cell))


def is_failure(cell: str, in_log: bool) -> bool:
    """Whether an instrument wrote the cell in place of a reading, like Inf or OVER.

    In a log, which nobody typed or will retype, the likes of n/a and #DIV/0! count too.
    """
    return bool(_FAILED.fullmatch(cell) or (in_log and _MISSING.fullmatch(cell)))


def fault(cell: str) -> str:
    """Why the cell is no reading, and the remedy."""
    return next(words for form, words in _FAULTS.items() if re.fullmatch(form, cell))


def any_number(cells: Iterable[str]) -> bool:
    """Whether any of the cells is a number."""
    return any(map(readings, cells))


def habits(cells: Iterable[tuple[str, dict[str, float]]]) -> Habits:
    """Learn from the cells, each with its `readings`, that only one decimal mark fits."""
    found = Habits(set(), set())
    for cell, meanings in cells:
        if len(meanings) == 1:
            (mark,) = meanings
            found.decimal.add(mark)
            if _OTHER[mark] in cell:
                found.thousands.add(_OTHER[mark])
    return found


def settle(cell: str, meanings: dict[str, float], known: Habits, separator: str) -> float:
    """The one value of a cell. Only the likes of 1,250 and 1.250 need the rest of the file."""
    if len(set(meanings.values())) == 1:
        return next(iter(meanings.values()))
    mark = "," if "," in cell else "."
    # Spreadsheets separate with semicolons where the comma is taken for decimals.
    usual = "," if separator == ";" else "."
    if (known.decimal or {usual}) == {mark}:
        return meanings[mark]
    if known.decimal == {_OTHER[mark]} and mark in known.thousands:
        return meanings[_OTHER[mark]]
    raise ValueError(
        f"{cell!r} is ambiguous: it could be {meanings[mark]:g} or {meanings[_OTHER[mark]]:g}. "
        f"Pass decimal={mark!r} for the first or decimal={_OTHER[mark]!r} for the second."
    )
