"""How a result with several parts shows itself: a small table with units."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import field, fields
from html import escape
from typing import Any

import numpy as np

LONGEST_LISTED = 6


def unit(symbol: str) -> Any:
    """Declare a dataclass field's unit, as in ``flow: float = unit("m³/s")``."""
    return field(metadata={"unit": symbol})


def shown(value: object) -> str:
    """A value as a table shows it: four significant figures, and long arrays summarised."""
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, float | np.floating):
        number = float(value) + 0.0  # the sum turns -0.0 into 0.0
        return f"{number:.0f}" if 1e4 <= abs(number) < 1e7 else f"{number:.4g}"
    if isinstance(value, Mapping):
        if len(value) > LONGEST_LISTED:
            return f"{len(value)} entries"
        return ", ".join(f"{key}: {shown(item)}" for key, item in value.items())
    if isinstance(value, np.ndarray | list | tuple):
        items = value.ravel() if isinstance(value, np.ndarray) else value
        if len(items) > LONGEST_LISTED:
            return f"{len(items)} values"
        return ", ".join(shown(item) for item in items)
    return "" if value is None else str(value)


class Table:
    """Rows under a header, as aligned text in a terminal and as HTML in a notebook."""

    def __init__(self, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        self.header = tuple(header)
        self.rows = tuple(tuple(row) for row in rows)

    def _text(self) -> list[Sequence[str]]:
        return [self.header, *([shown(value) for value in row] for row in self.rows)]

    def __repr__(self) -> str:
        lines = self._text()
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)

    def _repr_html_(self) -> str:
        def row(tag: str, texts: Sequence[str]) -> str:
            return "<tr>" + "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts) + "</tr>"

        header, *lines = self._text()
        body = "".join(row("td", line) for line in lines)
        return f"<table><thead>{row('th', header)}</thead><tbody>{body}</tbody></table>"


class Result:
    """Base of the frozen dataclasses that the library returns.

    Fields declared with ``repr=False`` stay out of the table. Override `table` for another layout.
    """

    def table(self) -> Table:
        """One row a field: its name, value and unit."""
        rows = [
            (part.name, getattr(self, part.name), part.metadata.get("unit", ""))
            for part in fields(self)  # type: ignore[arg-type]
            if part.repr
        ]
        return Table(("quantity", "value", "unit"), rows)

    def __str__(self) -> str:
        return repr(self.table())

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        return {"text/plain": str(self), "text/html": self.table()._repr_html_()}
