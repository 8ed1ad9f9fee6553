"""The name and the unit of each column, from a header of one row or several."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from fluidlib.labdata import _numbers, _units
from fluidlib.tables import Row, TableError

_HEADING = re.compile(r"(.*?) ?(?:\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\))")
# Brackets that do not pair, or that have words after them, count only round a known unit.
_SLIPS = (
    re.compile(r"(.*?) ?[(\[{]+([^()\[\]{}]+)[)\]}:*.]*()"),
    re.compile(r"([^()\[\]]*) ([^ ()\[\]]+)[)\]]()"),
    re.compile(r"(.+?) ?[(\[]([^()\[\]]{2,}|[smN%])[)\]] (.+)"),
)
# Units that are as likely to be the names of columns, and so do not mark a row of units.
_ALSO_NAMES = re.compile(r"Day|DAY|Hour|HOUR|In|IN|pa|(FT|IN)-?\d|Hp|CP|cp|Slug|GPS|St|ST")


class Heading(NamedTuple):
    """A column's name and unit, the row of that unit, and its name if it holds labels."""

    name: str
    unit: str
    row: int
    whole: str
    aliases: tuple[str, ...] = ()
    stated: bool = False  # by the caller, so that the name casts no doubt on the unit


def split(cell: str) -> tuple[str, str]:
    """A heading's name and the unit in its brackets."""
    if len(cell) > 200 or not re.search(r"[(){}\[\]]", cell):
        return cell, ""
    match = _HEADING.fullmatch(cell)
    name, unit = (match[1], (match[2] or match[3] or "").strip()) if match else (cell, "")
    if unit and (unit == "A" or _units.is_symbol(name, unit)) and _ends_in_unit(name):
        # A letter after a unit, as in "head (mm) (h)" or "drop [kPa] (A)", belongs to the name.
        stem, own = split(name)
        return f"{stem} ({unit})", own
    if not _units.looks_like_unit(unit):
        for slip in _SLIPS:
            if (match := slip.fullmatch(cell)) and _units.looks_like_unit(match[2].strip()):
                return f"{match[1]} {match[3]}".strip(), match[2].strip()
        # "(Re = 8000)" is a remark, so the brackets before it must be meant for the unit.
        if re.search(r"=| \d", unit) and (match := _SLIPS[-1].fullmatch(cell)):
            return f"{match[1]} {match[3]}", match[2].strip()
    return name, unit


def _ends_in_unit(name: str) -> bool:
    stem, unit = split(name) if name.count("(") + name.count("[") == 1 else ("", "")
    return len(unit) > 1 and _units.has_dimension(unit) and not _units.is_symbol(stem, unit)


def bare(cell: str) -> str:
    """A cell of a units row, without its brackets."""
    name, unit = split(cell)
    return cell if name else unit


def has_unit(cell: str) -> bool:
    """Whether the cell is a name with a unit in brackets."""
    name, unit = split(cell)
    return bool(name) and _units.is_unit(unit)


def is_unit_row(row: Row) -> bool:
    """Whether the row holds units, and no names."""
    filled = [cell for cell in row.cells if cell]
    if any(map(has_unit, filled)):
        return False
    if _numbers.count(filled):  # A pure number may have the unit 1, but "A, 1" is a run.
        others = [cell for cell in filled if cell not in ("1", "-")]
        return bool(others) and all(_units.has_dimension(c) and not c.isupper() for c in others)
    bracketed = not any(split(cell)[0] for cell in filled)
    units = [bare(cell) for cell in filled if not _numbers.is_gap(cell)]
    units = [unit for unit in units if not _ALSO_NAMES.fullmatch(unit)]
    return bracketed or any(map(_units.looks_like_unit, units))


def headings(
    names: Sequence[Row], unit_row: Row | None, first: int, numeric: set[int]
) -> list[Heading]:
    """Join each column's names from the row `first` down.

    The rows above it give aliases, and a unit to any of the `numeric` columns that has none.
    """
    wanting = {index for index in numeric if not (unit_row and unit_row.cells[index])}
    for line in names:
        _check_brackets(line)
    found = []
    for index, cells in enumerate(_spread(names, wanting)):
        parts = [split(cell) for cell in cells]
        unit, row = "", names[-1].number
        stated = [
            (text, line.number)
            for level, (line, (_, text)) in enumerate(zip(names, parts, strict=True))
            if text and (level >= first or (index in wanting and _units.is_unit(text)))
        ]
        if stated:
            unit, row = stated[-1]
        words = [name for name, _ in parts]
        plain: list[str] = []
        whole = [cell for cell, word in zip(cells, words, strict=True) if word]
        if unit_row and (under := bare(unit_row.cells[index])):
            if not _units.is_unit(unit) or _units.is_symbol(" ".join(words), unit):
                plain, words = [_joined(words)] * bool(unit), cells
            elif _numbers.is_gap(under):
                under = unit
            elif not _units.is_unit(under) or _units.parse(under) != _units.parse(unit):
                problem = f"{under!r} disagrees with the unit {unit!r} above it. Remove one."
                raise TableError(problem, unit_row.number, index + 1)
            unit, row = under, unit_row.number
        # Under a name with no unit, the lower word may be a misspelt unit: it cannot be left off.
        ends = range(1 if unit else len(words), len(words) + 1)
        aliases = tuple(_joined(words[start:end]) for end in ends for start in range(end))
        label = _joined(whole if not first else cells[first:])
        found.append(Heading(_joined(words[first:]), unit, row, label, (*aliases, *plain)))
    return found


def _joined(words: Sequence[str]) -> str:
    return " ".join(dict.fromkeys(filter(None, words)))


def _spread(names: Sequence[Row], wanting: set[int]) -> list[list[str]]:
    """Each column's cells, with a heading that was merged across columns given to all of them."""
    columns = [list(cells) for cells in zip(*(row.cells for row in names), strict=True)]
    repeats = Counter(split(cells[-1])[0] for cells in columns)
    # If names that stand alone are in the top row, one in the bottom row belongs to a group.
    grouped = any(cells[0] and not cells[-1] for cells in columns)
    for index, (left, cells) in enumerate(zip(columns, columns[1:], strict=False), start=2):
        name, unit = split(cells[-1])
        alike = re.sub(r"\d", "", left[-1]) == re.sub(r"\d", "", cells[-1])
        for level in range(len(names) - 1 if name and left[-1] else 0):
            if cells[level]:
                break
            lacks_unit = has_unit(left[level]) and not unit and index - 1 in wanting
            if repeats[name] > 1 or (lacks_unit and (grouped or alike)):
                cells[level] = left[level]
            elif lacks_unit:
                problem = f"{name!r} may or may not come under {left[level]!r}. Give it a unit."
                raise TableError(problem, names[-1].number, index)
    return columns


def _check_brackets(row: Row) -> None:
    """A comma inside brackets would move every later name one column to the right."""
    for index, (cell, after) in enumerate(zip(row.cells, row.cells[1:], strict=False)):
        if re.search(r"[(\[][^)\]]*$", cell[-200:]) and re.match(r"[^(\[]*[)\]]", after):
            problem = f"the heading {cell!r} is cut in two at a separator. Remove the separator."
            raise TableError(problem, row.number, index + 1)
