"""Which rows under the header are readings, and which are labels, constants, means or notes."""

import re
import warnings
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from fluidlib.labdata import _layout, _numbers, _units
from fluidlib.labdata._headings import Heading, bare, has_unit, is_unit_row, split
from fluidlib.tables import Row, TableError

_STRETCH = 20  # rows
_FIGURES = re.compile(r"-?\d[-+\d.,eE]*")
_SERIES = re.compile(r"(?i)(data ?)?(series|set)\b.*|.*:")
_SUMMARY = re.compile(r"(?i)(mean|average|avg|median|sd|st(an)?d?(ard)?\.? ?dev\w*|std)s?[.:]?")
_EXTREME = re.compile(r"(?i)(total|sum|min(imum)?|max(imum)?)s?[.:]?")
_QUANTITY = re.compile(
    r"(?i)\b(temp(erature)?|dia(m|meter)?|bore|radius|length|width|height|area|volume|mass|weight"
    r"|density|viscosity|gravity|pressure|barometer|roughness|distance|spacing|rho)\b|^(?-i:g|ρ)$"
)


class Body(NamedTuple):
    """The readings, the label that each comes under, and every other row by its number."""

    readings: list[Row]
    series: list[str]
    notes: dict[int, str]


def sort(rows: Sequence[Row], headings: Sequence[Heading]) -> Body:
    """Set apart the rows that are not readings. A second table is refused."""
    rows, followers = _thinned(rows)
    # A logger that comments out its header would hide the start of another table.
    commented = _layout.comments(rows)
    skipped = {row.number for row in rows if row.number in commented and not _is_all_headings(row)}
    skipped |= {row.number for row in rows if re.fullmatch("[-=_` ]+", _text(row))}
    body = Body([], [], {row.number: _text(row) for row in rows if row.number in skipped})
    rows = [row for row in rows if row.number not in skipped]
    numeric = [row for row in rows if _numbers.any_number(row.cells)]
    if not numeric:
        raise TableError("there are no readings under this header.", headings[0].row)
    # Rows are compared with a typical run. Constants are looked for after the last sure one.
    runs = [row for row in numeric if not _is_pair(row)]
    sure = {row.number for row in runs}
    model = (runs or [row for row in numeric if not _lead(row).endswith(":")] or numeric)[0]
    last_run = (runs or [model])[-1].number
    tail = [row for row in numeric if row.number > last_run and not _is_marked(row, model)]
    lettered = all(_numbers.IDENTIFIER.fullmatch(_lead(row)) for row in [model, *tail])

    label, after_constant = "", False
    for index, row in enumerate(rows):
        gap = bool(body.readings) and row.number > body.readings[-1].number + 1
        trailing = row.number > last_run
        if not _numbers.any_number(row.cells):
            if body.readings and row.number < numeric[-1].number and _displaces(row, model):
                _check_not_header(rows, index, headings, trailing)
            aside = _is_label(row, model, headings) or (gap and row.number > numeric[-1].number)
        elif row is not model and _is_summary(row, model, gap and row is numeric[-1]):
            body.notes[row.number] = _text(row)
            continue
        elif row is model or row.number in sure:
            aside = False
        elif trailing:
            apart = gap and not lettered
            aside = after_constant = _is_constant(row, model, headings, apart, after_constant)
        else:
            aside = _is_marked(row, model)
        if aside:
            body.notes[row.number] = label = _text(row)
        else:
            body.readings.append(row)
            body.series.append(label)
            body.readings.extend(alike := followers.pop(row.number, []))
            body.series.extend([label] * len(alike))
    body.notes.update((row.number, _text(row)) for alike in followers.values() for row in alike)
    return body._replace(notes=dict(sorted(body.notes.items())))


def _thinned(rows: Sequence[Row]) -> tuple[list[Row], dict[int, list[Row]]]:
    """Only the ends of a long stretch of like rows need judging. The rest follow the one above."""
    kept, followers = [], {}
    kinds: dict[str, str] = {}

    def likeness(placed: tuple[int, Row]) -> tuple[int, str]:
        place, row = placed
        if (shape := _shape(row)) not in kinds:
            kinds[shape] = _plain_kind(row) or shape
        return row.number - place, kinds[shape]

    for _, group in groupby(enumerate(rows), likeness):
        stretch = [row for _, row in group]
        if len(stretch) > _STRETCH and _numbers.any_number(stretch[1].cells):
            followers[stretch[1].number] = stretch[2:-1]
            del stretch[2:-1]
        kept += stretch
    return kept, followers


def _shape(row: Row) -> str:
    """The row without its digits. All rows that begin with a number are alike."""
    text = "\t".join(row.cells)
    if ":" not in text and _numbers.readings(row.cells[0]):
        return ""
    return _FIGURES.sub("0", text)


def _plain_kind(row: Row) -> str:
    """For a row with nothing special in its label, "(run)" or "(pair)". Otherwise ""."""
    if lead := _lead(row):
        summary = _SUMMARY.fullmatch(split(lead)[0]) or _EXTREME.fullmatch(split(lead)[0])
        if summary or not (lead[0] + lead[-1]).isalnum() or _is_named(row):
            return ""
    return "" if not _numbers.any_number(row.cells) else "(pair)" if _is_pair(row) else "(run)"


def _text(row: Row) -> str:
    return " ".join(filter(None, row.cells))


def _lead(row: Row) -> str:
    """The words that the row begins with, or "" if it begins with a reading."""
    first, *rest = filter(None, row.cells)
    for cell in (first, *rest) if len(rest) == 1 else (first,):
        if cell.endswith(":"):  # The labels, and so a constant's name, may be in a later column.
            return cell
    return first if _numbers.is_word(first) and not _numbers.is_mistyped(first) else ""


def _is_all_headings(row: Row) -> bool:
    return any(row.cells[1:]) and all(map(has_unit, filter(None, row.cells[1:])))


def _displaces(row: Row, model: Row) -> bool:
    """Whether the row has words where the runs have numbers."""
    pairs = zip(row.cells, model.cells, strict=True)
    return any(_numbers.is_word(cell) and _numbers.readings(usual) for cell, usual in pairs)


def _is_summary(row: Row, model: Row, apart: bool) -> bool:
    name = split(_lead(row))[0]
    # Among labels, "max" and "total" may well be the names of runs.
    return bool(
        _SUMMARY.fullmatch(name) or _EXTREME.fullmatch(name) and (apart or not _lead(model))
    )


def _is_pair(row: Row) -> bool:
    """Whether the row could be a name and its value."""
    lead = _lead(row)
    return bool(lead) and (_numbers.count(row.cells) == 1 or lead[-1] in ":=" or _is_named(row))


def _is_named(row: Row) -> bool:
    """Whether the row names a quantity or a unit."""
    lead, *rest = filter(None, row.cells)
    units = (cell for cell in rest if _numbers.is_word(cell) and _units.has_dimension(bare(cell)))
    return bool(has_unit(lead) or _QUANTITY.search(lead) or "=" in rest or any(units))


def _is_marked(row: Row, model: Row) -> bool:
    """Whether the row begins like "Bore:", "Bore (mm)" or "Series", and the runs do not."""
    lead, usual = _lead(row), _lead(model)
    with_unit = has_unit(lead) and not has_unit(usual) and not split(lead)[1].isupper()
    series = not usual and re.fullmatch("(?i)(data ?)?(series|set)|run|test|trial", lead)
    return bool(with_unit or series) or (lead[-1] in ":=" and not usual.endswith(lead[-1]))


def _is_constant(
    row: Row, model: Row, headings: Sequence[Heading], apart: bool, after_constant: bool
) -> bool:
    """Whether a name and value after the runs is a constant. Warns if it could be either."""
    lead = _lead(row)
    column = row.cells.index(lead)
    named = _is_named(row) and not (_lead(model) and _is_named(model))
    short = _numbers.count(row.cells) < _numbers.count(model.cells[column + 1 :])
    named = named or (after_constant and (apart or short))
    misplaced = not model.cells[column] or _units.has_dimension(headings[column].unit)
    if _is_marked(row, model) or (named and (short or not _lead(model))) or (apart and misplaced):
        return True
    constant = apart and (short or named)
    if constant or named or (apart and len(_lead(model)) < 3 <= len(lead)):
        warnings.warn(
            f"Row {row.number}, {_text(row)!r}, could be a run or a constant, and was "
            + (
                "left out. If it is a run, close the gap above it."
                if constant
                else "read as a run."
            )
            + " If it is a constant, end its name with a colon.",
            stacklevel=4,
        )
    return constant


def _is_label(row: Row, model: Row, headings: Sequence[Heading]) -> bool:
    """Whether a row with no numbers is like "Data Series 2", and not a run that went wrong."""
    filled = {i: cell for i, cell in enumerate(row.cells) if _numbers.is_word(cell)}
    if not filled or sum(map(bool, model.cells)) < 2:
        return False
    column, lead = next(iter(filled.items()))
    if not (_numbers.readings(model.cells[column]) or _units.has_dimension(headings[column].unit)):
        return bool(_SERIES.fullmatch(lead) and not _SERIES.fullmatch(model.cells[column]))
    if len(filled) == 1:
        new, old = bare(lead), headings[column].unit
        both = _units.has_dimension(new) and _units.is_unit(old)
        if both and _units.parse(new).is_compatible_with(_units.parse(old)):
            problem = f"the unit changes to {lead!r} here. Keep to one unit in a column."
            raise TableError(problem, row.number, column + 1)
        return bool(re.search(r"[^\W\d]{2}|\w = ?\d", lead)) and lead[0] not in "=#"
    mistyped = any(map(_numbers.is_mistyped, filled.values()))
    return lead.endswith(":") or not (mistyped or len(set(filled.values())) == 1)


def _check_not_header(
    rows: Sequence[Row], index: int, headings: Sequence[Heading], trailing: bool
) -> None:
    """Refuse the header of another table. One that has only constants under it may pass."""
    row, below = rows[index : index + 2]
    words = [cell for cell in row.cells if _numbers.is_word(cell)]
    names = {name for heading in headings for name in (heading.name, *heading.aliases)} - {""}
    repeated = sum(split(cell)[0] in names for cell in words) >= min(2, len(names))
    covers = all(a for a, b in zip(row.cells, below.cells, strict=True) if _numbers.readings(b))
    with_units = is_unit_row(row) or is_unit_row(below) or any(map(has_unit, words))
    headed = len(words) > 1 and (with_units or (covers and len(set(words)) > 1))
    constants = trailing and not any(_units.has_dimension(split(w)[1] or w) for w in words)
    if repeated or (headed and not constants and not all(map(_numbers.is_mistyped, words))):
        while rows[index - 1].number == rows[index].number - 1 and index:
            if _numbers.any_number(rows[index - 1].cells):
                break
            index -= 1  # to take in its title
        start = rows[index].number
        raise TableError(
            f"a second table starts at row {start}. Keep one table on a sheet, or choose one, "
            f"as in rows=(1, {start - 1}) or rows=({start}, None).",
            start,
            1 + row.cells.index(words[0]),
        )
