"""CSV, TSV and xlsx files as people save them, read as rows of text.

Nothing here knows about units or students: lab sheets and class rosters are both built on it.
"""

import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing, nullcontext
from itertools import chain, dropwhile, tee
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from fluidlib.tables import _spaces
from fluidlib.tables._decoding import decode
from fluidlib.tables._styles import unstyled

__all__ = ["Row", "Sheet", "TableError", "read_rows", "read_sheets", "split_header"]

MAX_FILE_BYTES = 10_000_000
MAX_UNPACKED_BYTES = 50_000_000
MAX_CELLS = 2_000_000

_SAVE_AS = "Save the table as .xlsx or as CSV UTF-8."
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old .xls workbook, or one with a password",
    b"%PDF": "a PDF",
    b"{\\rtf": "a rich-text document",
}
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\x1a"))
# East Asian keyboards type full-width twins of the ASCII digits, letters and brackets.
_PLAIN = _INVISIBLE | {code + 0xFEE0: code for code in range(0x21, 0x7F)}


class TableError(ValueError):
    """A table that cannot be read. `row` and `column` count from 1, and are None if unknown."""

    def __init__(self, problem: str, row: int | None = None, column: int | None = None) -> None:
        self.row, self.column = row, column
        place = [f"row {row}"] if row else []
        if column:
            place.append(f"column {column} ({_letters(column)})")
        super().__init__(f"{', '.join(place)}: {problem}" if place else problem)


class Row(NamedTuple):
    """A row's number in its file, from 1, and its cells as trimmed text, "" where empty."""

    number: int
    cells: tuple[str, ...]


class Sheet(NamedTuple):
    """The rows of one worksheet, or of a text file and the separator found in it."""

    name: str
    rows: list[Row]
    separator: str = ""


class StoredNumber(str):
    """A cell that a workbook holds as a number, so its point is certainly a decimal point."""


def read_rows(
    path: str | PathLike[str], *, sheet: str | None = None, encoding: str | None = None
) -> list[Row]:
    """Read a CSV, TSV or xlsx file as rows of text, with leading zeros and accents kept.

    Empty rows are left out. Empty columns stay, and every row has the same length, so
    ``row.cells[0]`` is always column A. A workbook gives the sheet named, or else its first one
    with anything in it. A choice of sheet or of code page is reported as a UserWarning.
    """
    first, *others = read_sheets(path, sheet=sheet, encoding=encoding)
    if others:
        skipped = ", ".join(repr(other.name) for other in others)
        warnings.warn(f"Read the sheet {first.name!r}, and not {skipped}.", stacklevel=2)
    return first.rows


def read_sheets(
    path: str | PathLike[str], *, sheet: str | None = None, encoding: str | None = None
) -> list[Sheet]:
    """Read every visible sheet that has anything in it, or only the one named."""
    path = Path(path).expanduser()
    data = _contents(path)
    # The contents decide, because downloads and renamed files often have the wrong extension.
    for signature, kind in _OTHER_FORMATS.items():
        if data.startswith(signature):
            raise TableError(f"{path.name} is {kind}. {_SAVE_AS}")
    if data.startswith(b"PK\x03\x04"):
        sheets = _workbook(data, path.name, sheet)
    else:
        try:
            text = decode(data, path.name, encoding)
        except ValueError as error:
            raise TableError(f"{error} {_SAVE_AS}") from None
        sheets = [_delimited(text, path.name)]
    sheets = [found for found in sheets if found.rows]
    if not sheets:
        raise TableError(f"{path.name} is empty. Check that it was saved.")
    return sheets


def split_header(
    rows: Sequence[Row], is_header: Callable[[tuple[str, ...]], bool] | None = None
) -> tuple[Row, list[Row]]:
    """Find the header under any title, and return it with the rows below it.

    The header is the first row whose cells satisfy `is_header`. By default it is the first row
    that fills more than half as many cells as the fullest row does.

    Examples
    --------
    >>> rows = [Row(1, ("Group B", "")), Row(3, ("login", "name")), Row(4, ("007", "Zoë"))]
    >>> split_header(rows)
    (Row(number=3, cells=('login', 'name')), [Row(number=4, cells=('007', 'Zoë'))])
    """
    fullest = max((sum(map(bool, row.cells)) for row in rows), default=0)
    for index, row in enumerate(rows):
        if is_header(row.cells) if is_header else 2 * sum(map(bool, row.cells)) > fullest:
            return row, list(rows[index + 1 :])
    raise TableError("No row looks like a header. Add one that names the columns.")


def _letters(column: int) -> str:
    ahead, last = divmod(column - 1, 26)
    return (_letters(ahead) if ahead else "") + chr(ord("A") + last)


def _contents(path: Path) -> bytes:
    try:
        if not path.is_file():
            what = "is not a file" if path.exists() else "does not exist"
            raise TableError(f"{path.absolute()} {what}. Check the name and the folder.")
        if (size := path.stat().st_size) > MAX_FILE_BYTES:
            raise _too_large(f"{path.name} is {size / 1e6:.1f} MB", f"{MAX_FILE_BYTES / 1e6:g} MB")
        return path.read_bytes()
    except OSError as error:
        raise TableError(
            f"{path.name} cannot be opened ({error.strerror}). Close any program that is using it."
        ) from None


def _too_large(finding: str, limit: str) -> TableError:
    return TableError(f"{finding}, and the limit is {limit}. Copy what you need to a new file.")


def _trimmed(cell: str) -> str:
    if isinstance(cell, StoredNumber):
        return cell
    if cell.isascii() and "\x1a" not in cell:
        return " ".join(cell.split())
    return " ".join(unicodedata.normalize("NFC", cell.translate(_PLAIN)).split())


def _tidy(records: Iterable[Sequence[str]]) -> list[Row]:
    """Number and trim the records, drop the empty ones and pad the rest to one width."""
    kept: list[tuple[int, list[str]]] = []
    width = seen = 0
    for number, record in enumerate(records, start=1):
        seen += len(record) or 1
        if max(seen, width * len(kept)) > MAX_CELLS:
            raise _too_large("The table has too many cells", f"{MAX_CELLS:,}, empty ones included")
        cells = list(map(_trimmed, record))
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            kept.append((number, cells))
            width = max(width, len(cells))
    if width * len(kept) > MAX_CELLS:
        raise _too_large("The table has too many cells", f"{MAX_CELLS:,}, empty ones included")
    return [Row(number, (*cells, *[""] * (width - len(cells)))) for number, cells in kept]


def _delimited(text: str, name: str) -> Sheet:
    if re.match(r"\s*<(!doctype|html|\?xml|table)", text, re.IGNORECASE):
        raise TableError(f"{name} is a web page or XML. {_SAVE_AS}")
    text = re.sub(r"\r\r?\n|\r", "\n", text)
    if declared := re.match(r'(\n*) *"?sep=([^\w\n"])[^\n]*', text, re.IGNORECASE):
        separator, text = declared[2], declared[1] + text[declared.end() :]
    elif (aligned := _spaces.records(text)) is not None:
        return Sheet(name, _tidy(aligned), " ")
    else:
        separator = _separator(text)
    return Sheet(name, _tidy(_records(text, separator)), separator)


def _reader(lines: Iterable[str], separator: str) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=separator or "\t", skipinitialspace=separator != " ")


def _records(text: str, separator: str) -> Iterator[list[str]]:
    # An open quotation mark swallows what follows it in silence. The end marker shows that up.
    end, number = "\0", 0
    try:
        for number, record in enumerate(_reader(chain(io.StringIO(text), end), separator), 1):
            if record == [end]:
                return
            for column, cell in enumerate(record, start=1):
                ditto = "\n" in cell and cell[0] in ("\n", separator) and separator in cell
                if ditto or end in cell:
                    raise TableError(
                        'a quotation mark (") is left open. Remove it.', number, column
                    )
            yield record
    except csv.Error:
        raise TableError('a cell is too long. Look for a stray ".', number + 1) from None


def _separator(text: str) -> str:
    """The mark that splits the rows most cleanly, or "" for a single column.

    `csv.Sniffer` will not do: titles and decimal commas both mislead it.
    """
    unquoted = re.sub(r'(?<![^\n\t;,| ])"(?:[^"]|"")*+"', "x", text[:100_000])
    filled = [line for line in io.StringIO(unquoted) if line.strip()]
    # A comment's commas say nothing of the table.
    lines = ([line for line in filled if not re.match(r"# |[#%]{2}|% |//", line)] or filled)[:200]
    decimal = re.compile(r"[-+−]?[\d. ]*,\d+([eE][-+]?\d+)?")
    scores = {}
    for mark in "\t;,|":
        table = list(dropwhile(lambda record: len(record) < 2, _reader(lines, mark)))
        if all(decimal.fullmatch(mark.join(record).strip()) for record in table if record[1:]):
            continue
        scores[mark] = 0.0
        for record in table:
            cells = [cell.strip() for cell in record]
            clean = [
                not re.search("[\t;|]|,[^ ]", cell) or decimal.fullmatch(cell) for cell in cells
            ]
            scores[mark] += sum(map(bool, clean)) / len(cells) if len(cells) > 1 else -1
    return max(scores, key=scores.__getitem__, default="")


def _workbook(data: bytes, name: str, wanted: str | None) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(member.file_size for member in archive.infolist())
        if size > MAX_UNPACKED_BYTES:
            limit = f"{MAX_UNPACKED_BYTES / 1e6:g} MB"
            raise _too_large(f"{name} unpacks to {size / 1e6:.1f} MB", limit)
        try:
            return _worksheets(data, name, wanted)
        except TableError:
            raise
        except (ValueError, TypeError, LookupError):
            return _worksheets(unstyled(data), name, wanted)
    except TableError:
        raise
    except Exception as error:  # A damaged workbook fails in zipfile, zlib, XML or openpyxl.
        raise TableError(f"{name} is damaged, or is not an xlsx workbook. {_SAVE_AS}") from error


def _worksheets(data: bytes, name: str, wanted: str | None) -> list[Sheet]:
    from openpyxl import load_workbook

    def opened(*, data_only: bool) -> Any:
        return closing(load_workbook(io.BytesIO(data), read_only=True, data_only=data_only))

    # openpyxl warns about styles and extensions that it drops, and we read neither.
    with (
        warnings.catch_warnings(action="ignore"),
        opened(data_only=True) as values,
        opened(data_only=False) if _has_formulas(data) else nullcontext() as formulas,
    ):
        titles = [page.title for page in values.worksheets if page.sheet_state == "visible"]
        if wanted is not None and wanted not in values.sheetnames:
            raise TableError(f"{name} has no sheet {wanted!r}. Choose from {titles}.")
        return [
            Sheet(title, _tidy(_cells(values[title], formulas and formulas[title])))
            for title in (titles if wanted is None else [wanted])
        ]


def _has_formulas(data: bytes) -> bool:
    """Most logs have none, and need not be parsed a second time to look for them."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return any(re.search(rb"[<:]\0?f\0?[\s/>]", archive.read(n)) for n in archive.namelist())


def _cells(values: Any, formulas: Any) -> Iterator[list[str]]:
    # Many programs write a wrong size into the sheet, and openpyxl would stop there.
    for page in filter(None, (values, formulas)):
        page.reset_dimensions()
    rows = (values.iter_rows(), formulas.iter_rows()) if formulas else tee(values.iter_rows())
    for row, sources in zip(*rows, strict=True):
        yield [_cell_text(cell, source) for cell, source in zip(row, sources, strict=True)]


def _cell_text(cell: Any, source: Any) -> str:
    value = cell.value
    if value is None:
        # A formula that was never calculated must not pass for an empty cell.
        uncalculated = source.data_type == "f" and cell.data_type == "n"
        return str(getattr(source.value, "text", source.value)) if uncalculated else ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    style = cell.number_format or ""
    if re.fullmatch(r"[#0.,]+ ?%", style):
        return StoredNumber(f"{value * 100:.15g}%")
    if value == int(value):
        return StoredNumber(str(int(value)).zfill(len(style) if set(style) == {"0"} else 0))
    return StoredNumber(value)
