"""Where the header is among the sheets and the rows of a file."""

import re
from collections.abc import Sequence

from fluidlib.labdata import _headings, _numbers, _units
from fluidlib.labdata._headings import Heading, bare, has_unit, is_unit_row, split
from fluidlib.tables import Row, Sheet, TableError

_TITLE_ROWS = 500
_COMMENT = re.compile(r"(#(?![A-Z/0]{3,}[!?]?$)|%|//|[!;*]|' )[#%/!;* ]*")


def only_table(sheets: Sequence[Sheet]) -> Sheet:
    """The one sheet that holds readings, among any that hold notes."""
    numeric = [sheet for sheet in sheets if any(map(_has_number, sheet.rows))]
    if len(numeric) > 1:
        numeric = [s for s in numeric if _header_index(s.rows, set()) is not None] or numeric
    if len(numeric) > 1:
        names = [sheet.name for sheet in numeric]
        raise TableError(f"The sheets {names} all hold numbers. Choose, as in sheet={names[0]!r}.")
    if not numeric:
        raise TableError(
            f"{sheets[0].name} holds no numbers. Put each reading in a cell of its own, "
            "without its unit, and separate the cells with commas, semicolons or tabs."
        )
    return numeric[0]


def comments(rows: Sequence[Row]) -> set[int]:
    """The numbers of the rows that are commented out."""
    marked = [row for row in rows if _COMMENT.match(row.cells[0])]
    if not any(_numbers.readings(row.cells[0]) for row in rows):  # Runs may be called #1 or *A.
        marked = [row for row in marked if not re.fullmatch(r"#\d+\w?|[*!].*", row.cells[0])]
    if len(marked) == 1 and re.match(r"#$|# of |%", marked[0].cells[0]) and _width(marked[0]) > 1:
        return set()  # a heading, such as "% open"
    return {row.number for row in marked}


def parts(rows: Sequence[Row]) -> tuple[list[Heading], list[Row]]:
    """The heading of each column, and the rows under the header."""
    rows = _without_margin(rows)
    commented = comments(rows)
    index = _header_index(rows, commented)
    if index is None:
        first = next((r for r in rows if _has_number(r) and r.number not in commented), rows[0])
        raise TableError("these numbers have no header. Add a row like: head (mm)", first.number)
    main = rows[index]
    top, end = index, index + 1
    while top and index - top < 3 and _joins(rows[top - 1], rows[top], commented):
        top -= 1
    while end < len(rows) - 1 and _continues(rows[end - 1 : end + 2], commented):
        end += 1
        if is_unit_row(rows[end - 1]) and not is_unit_row(rows[end]):
            break
    _check_nothing_above([row for row in rows[:top] if row.number not in commented], rows[top])

    names = [_uncommented(row) if row.number in commented else row for row in rows[top:end]]
    unit_row = None
    if names[1:] and _gives_units(*names[-2:]) and (end > index + 1 or _only_units(main)):
        unit_row = names.pop()
    elif names[1:]:
        _check_not_units(*names[-2:])
    body = list(rows[end:])
    numeric = {
        i for row in body[:50] for i, cell in enumerate(row.cells) if _numbers.readings(cell)
    }
    found = _headings.headings(names, unit_row, _first_needed(names, body[0], numeric), numeric)
    if set(body[0].cells) - {""} == {"-", "1"} and not any(heading.unit for heading in found):
        problem = "this row could be units or readings. Write a pure number's unit as (-)."
        raise TableError(problem, body[0].number)
    if main.number in commented:
        found[0] = found[0]._replace(aliases=(*found[0].aliases, split(main.cells[0])[0]))
    return found, body


def _has_number(row: Row) -> bool:
    return _numbers.any_number(row.cells)


def _width(row: Row) -> int:
    return sum(map(bool, row.cells))


def _uncommented(row: Row) -> Row:
    first = re.sub(rf"^{_COMMENT.pattern}((?i:columns|units|fields) ?[:=] ?)?", "", row.cells[0])
    return Row(row.number, (first or row.cells[0], *row.cells[1:]))


def _only_units(row: Row) -> bool:
    return all(_units.looks_like_unit(bare(cell)) for cell in row.cells if cell)


def _gives_units(above: Row, row: Row) -> bool:
    """Whether a row holds units, and not symbols such as h and Q under headings with units."""
    bare_names = any(b and not has_unit(a) for a, b in zip(above.cells, row.cells, strict=True))
    return is_unit_row(row) and (bare_names or _only_units(row))


def _without_margin(rows: Sequence[Row]) -> Sequence[Row]:
    """Cut off a list of constants that stands to the right of the table, past an empty column."""
    columns = list(zip(*(row.cells for row in rows), strict=True))
    for index in range(1, len(columns) - 2):
        if any(columns[index]) or not any(map(_numbers.any_number, columns[:index])):
            continue
        names, values = columns[index + 1 : index + 3]
        pairs = [(name, value) for name, value in zip(names, values, strict=True) if value]
        if pairs and _numbers.readings(pairs[0][1]) and all(_numbers.is_word(n) for n, _ in pairs):
            return [Row(row.number, row.cells[:index]) for row in rows if any(row.cells[:index])]
    return rows


def _header_index(rows: Sequence[Row], commented: set[int]) -> int | None:
    """The row that names the most columns of numbers. Units, then nearness, settle a tie."""
    last_number: dict[int, int] = {}
    for column in range(len(rows[0].cells)):
        for index in reversed(range(len(rows))):
            row = rows[index]
            if _numbers.readings(row.cells[column]) and row.number not in commented:
                last_number[column] = index
                break

    ranks, readings_above = [], 0
    for index, (row, below) in enumerate(zip(rows[:_TITLE_ROWS], rows[1:], strict=False)):
        named = [
            column
            for column, last in last_number.items()
            if last > index and split(row.cells[column])[0] and _numbers.is_word(row.cells[column])
        ]
        near = named and (below.number == row.number + 1 or _only_units(below))
        under = below.cells if near and is_unit_row(below) else [""] * len(row.cells)
        units = sum(has_unit(row.cells[c]) or _units.is_unit(bare(under[c])) for c in named)
        plain = row.number not in commented
        if named and (units or not _has_number(row)):
            likely = plain and not readings_above and 2 * len(named) > len(last_number)
            ranks.append((likely or not commented, len(named), units, -readings_above, index))
        readings_above += plain and not named and _has_number(row)
    return max(ranks)[-1] if ranks else None


def _joins(above: Row, row: Row, commented: set[int]) -> bool:
    """Whether a row above the names belongs to the header, and is not a title or a setting."""
    first, *others = (index for index, cell in enumerate(row.cells) if cell)
    return (
        above.number == row.number - 1
        and (above.number in commented) == (row.number in commented)
        and (above.number not in commented or _only_units(_uncommented(row)))
        and (not _has_number(above) or _only_units(row) and _width(above) == _width(row) > 2)
        and not any(cell.endswith((":", "=")) for cell in above.cells)
        and any(above.cells[first + 1 :])
        and any(above.cells[: max([first, *others]) + 1])
    )


def _continues(three: Sequence[Row], commented: set[int]) -> bool:
    """Whether the middle row of three holds units, or the rest of the names above it."""
    above, row, below = three
    if row.number in commented:
        return _only_units(_uncommented(row))
    if is_unit_row(row):
        return True
    words = [cell for cell in row.cells if cell and not _numbers.is_gap(cell)]
    if words[1:] and all(re.fullmatch(r"\d\d?[A-Za-z]?", cell) for cell in words):
        # Taps 1, 2, 3 under one heading, which has left the first column to another name.
        over = [a for a, b in zip(above.cells, row.cells, strict=True) if b]
        shared = over[0] and set(over[1:]) <= {"", over[0]} and len(set(words)) == len(words)
        return bool(shared and above.cells[0] and not row.cells[0])
    if not words or any(_numbers.is_mistyped(cell) for cell in words) or _has_number(row):
        return False
    if is_unit_row(below) or any(map(has_unit, words)) and words[1:]:
        return True
    over_numbers = [a for a, b in zip(row.cells, below.cells, strict=True) if _numbers.readings(b)]
    return sum(cell in words for cell in over_numbers) > 1


def _first_needed(names: Sequence[Row], run: Row, numeric: set[int]) -> int:
    """The last row of names alone, if it tells every column apart, and otherwise all of them."""
    last = names[-1].cells
    used = numeric | {i for i, cell in enumerate(last) if cell or run.cells[i]}
    used = {i for i in used if any(row.cells[i] for row in names)}
    own = {split(last[i])[0] for i in used} - {""}
    return len(names) - 1 if len(own) == len(used) else 0


def _check_nothing_above(rows: Sequence[Row], header: Row) -> None:
    """A table above the widest one must not pass for a title."""
    headed = False
    for row, below in zip(rows, [*rows[1:], header], strict=False):
        count = _numbers.count(row.cells)
        labelled = headed and count > 1 and _numbers.count(below.cells) == count
        if 1 < count == _width(row) or labelled:
            raise TableError(
                f"these readings are one table, and a second table starts at row {header.number}. "
                f"Keep one table on a sheet, or choose one, as in rows=({header.number}, None).",
                row.number,
            )
        units = [has_unit(cell) or _units.has_dimension(bare(cell)) for cell in row.cells[1:]]
        headed = not count and any(units)


def _check_not_units(above: Row, header: Row) -> None:
    """A row of misspelt units must not pass for the header, and the real header for a title."""
    filled = [index for index, cell in enumerate(header.cells) if cell]
    if (
        1 < len(filled) == len(set(header.cells) - {""})
        and filled == [index for index, cell in enumerate(above.cells) if cell]
        and not re.search(r"\d", "".join(above.cells))
        and not any(split(cell)[1] for cell in header.cells + above.cells)
    ):
        raise TableError(
            f"{header.cells[filled[0]]!r} is not a known unit. If this row holds names, add a "
            "row of units under it, or put an empty row between it and the title.",
            header.number,
            filled[0] + 1,
        )
