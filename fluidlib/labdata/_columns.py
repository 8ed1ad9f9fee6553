"""From the cells under each heading to an array: numbers in SI, or labels."""

import re
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fluidlib.labdata import _numbers, _units
from fluidlib.labdata._headings import Heading
from fluidlib.tables import Row, TableError

_LOG_ROWS = 100  # more than anyone takes by hand
_NAMES_THINGS = re.compile(
    r"(?i)(\w+ )?(run|tap(ping)?|test|trial|point|station|sample|tube|port|id|label|no|#|name|hole"
    r"|group|section|location|case|node|series|specimen|fitting)\.?( ?(no\.?|number|#))?"
)


@dataclass(frozen=True)
class Column:
    """A column's values, its unit as written and in SI, and the other names it answers to."""

    values: NDArray[Any]
    written_unit: str = ""
    si_unit: str = ""
    aliases: tuple[str, ...] = ()

    @property
    def gaps(self) -> NDArray[np.bool_]:
        """Where there is no reading."""
        return np.isnan(self.values) if self.values.dtype.kind == "f" else self.values == ""


def restated(headings: Sequence[Heading], units: Mapping[str, str]) -> list[Heading]:
    """The headings with the units that the caller gives in place of the file's."""
    names = [heading.name for heading in headings if heading.name]
    if unknown := [name for name in units if name not in names]:
        raise TableError(f"units= names {unknown[0]!r}, but the columns are {names}.")
    return [h._replace(unit=units[h.name], stated=True) if h.name in units else h for h in headings]


def read(
    headings: Sequence[Heading], body: Sequence[Row], marks: _numbers.Marks
) -> dict[str, Column]:
    """Every named column that holds anything."""
    all_texts = list(zip(*(row.cells for row in body), strict=True))[: len(headings)]
    meanings = [list(map(_numbers.readings, texts)) for texts in all_texts]
    own_habits = [
        _numbers.habits(zip(*column, strict=True))
        for column in zip(all_texts, meanings, strict=True)
    ]
    file_habits = _numbers.Habits(*(set().union(*seen) for seen in zip(*own_habits, strict=True)))
    columns: dict[str, Column] = {}
    for index, heading in enumerate(headings):
        name, texts = heading.name, all_texts[index]
        if not name:
            _check_unnamed(body, index, marks.separator)
            continue
        if not any(texts) and not _units.is_unit(heading.unit):
            continue
        if _holds_labels(heading, texts, meanings[index]):
            name = name if _units.is_unit(heading.unit) else heading.whole
            column = Column(np.array(texts, dtype=object), aliases=heading.aliases)
        else:
            if not heading.stated and _units.is_symbol(_full_name(heading), heading.unit):
                heading = heading._replace(unit="")
            own = own_habits[index].decimal
            known = file_habits._replace(decimal=own or marks.declared or file_habits.decimal)
            values = _values(heading, index, body, meanings[index], marks, known)
            column = _in_si(values, heading, index)
        if name in columns:
            raise TableError(f"{name!r} names two columns. Rename one.", heading.row, index + 1)
        columns[name] = column
    return columns


def _holds_labels(
    heading: Heading, texts: Sequence[str], meanings: Sequence[dict[str, float]]
) -> bool:
    """Under a unit every cell must be a number. Elsewhere the majority decides, or one "9A"."""
    words = [t for t, m in zip(texts, meanings, strict=True) if not m and not _numbers.is_gap(t)]
    numbers = sum(map(bool, meanings))
    if not words or _units.has_dimension(heading.unit) or any(word[0] == "=" for word in words):
        return bool(words) and not heading.unit and len(words) > numbers
    if len(words) > numbers:
        return not (numbers and heading.unit == "%")
    identifiers = all(map(_numbers.IDENTIFIER.fullmatch, words)) and heading.unit != "%"
    return identifiers or bool(_NAMES_THINGS.fullmatch(heading.name))


def _full_name(heading: Heading) -> str:
    return " ".join((heading.name, *heading.aliases))


def _values(
    heading: Heading,
    index: int,
    body: Sequence[Row],
    readings: Sequence[dict[str, float]],
    marks: _numbers.Marks,
    known: _numbers.Habits,
) -> NDArray[np.float64]:
    """A column's numbers as typed. Warns of the readings that failed, which become gaps."""
    # A channel that never gave a reading may say so in any way.
    if all(row.cells[index].lower() in ("", "n/a", "na", "#n/a", "off") for row in body):
        return np.full(len(body), np.nan)
    # A mark that is given, or is the only one in use, settles every cell that it fits.
    usual = known.decimal or {"," if marks.separator == ";" else "."}
    mark = marks.given or (min(usual) if len(usual) == 1 else "")
    other = "," if mark == "." else "."
    values, failed = [], []
    for row, meanings in zip(body, readings, strict=True):
        text = row.cells[index]
        if mark in meanings and other not in text and text[-1] != "%":
            values.append(meanings[mark])
        elif text and not meanings and _numbers.is_failure(text, len(body) >= _LOG_ROWS):
            values.append(np.nan)
            failed.append(f"{row.number} ({text})")
        else:
            try:
                values.append(_value(text, meanings, heading.unit, marks, known))
            except ValueError as error:
                problem = f"under {heading.name!r}, {error}"
                raise TableError(problem, row.number, index + 1) from None
    if failed:
        more = f" and {len(failed) - 10} more" if failed[10:] else ""
        warnings.warn(
            f"Under {heading.name!r} there is no reading in row {', row '.join(failed[:10])}{more}."
            " Each is left as a gap.",
            stacklevel=4,
        )
    return np.array(values)


def _value(
    text: str, meanings: dict[str, float], unit: str, marks: _numbers.Marks, known: _numbers.Habits
) -> float:
    if not meanings and _numbers.is_gap(text):
        return np.nan
    if not meanings or (text.endswith("%") and unit not in ("", "-", "%")):
        raise ValueError(f"{text!r} {_numbers.fault(text)}")
    if marks.given and marks.given not in meanings:
        raise ValueError(f"{text!r} does not fit decimal={marks.given!r}. Retype it.")
    value = meanings[marks.given] if marks.given else None
    if value is None:
        value = _numbers.settle(text, meanings, known, marks.separator)
    return value / 100 if text.endswith("%") and unit != "%" else value


def _in_si(values: NDArray[np.float64], heading: Heading, index: int) -> Column:
    unit = heading.unit
    if not unit or (np.isnan(values).all() and not _units.is_unit(unit)):
        return Column(values, aliases=heading.aliases)
    try:
        if not heading.stated:
            unit = _units.meant(_full_name(heading), unit)
        values, si_unit = _units.to_si(values, unit)
    except ValueError as error:
        remedy = f"To leave the file as it is, pass units={{{heading.name!r}: 'its unit'}}."
        raise TableError(f"{error} {remedy}", heading.row, index + 1) from None
    return Column(values, unit, si_unit, heading.aliases)


def _check_unnamed(body: Sequence[Row], index: int, separator: str) -> None:
    """Let pass an empty column, remarks in the margin, and the row count that pandas adds."""
    filled = [row for row in body if row.cells[index]]
    counts = index == 0 and all(row.cells[0] == str(count) for count, row in enumerate(body))
    numbers = _numbers.count(row.cells[index] for row in filled)
    if filled and not counts and (numbers or separator == ","):
        problem = f"{filled[0].cells[index]!r} has no heading. Name its column."
        if separator == ",":
            problem += " If the numbers have decimal commas, separate the cells with semicolons."
        raise TableError(problem, filled[0].number, index + 1)
