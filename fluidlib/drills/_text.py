"""A problem's plain text, in which C_d has a subscript and a new line is a break."""

import re
from html import escape

_SUBSCRIPT = re.compile(r"(?<=\w)_([^\W_⁰¹²³⁴⁵⁶⁷⁸⁹]+)")


def runs(text: str) -> list[tuple[str, bool]]:
    """The pieces of `text`, each with whether it is a subscript.

    >>> runs("C_d A")
    [('C', False), ('d', True), (' A', False)]
    """
    return [(run, index % 2 == 1) for index, run in enumerate(_SUBSCRIPT.split(text)) if run]


def html(text: str) -> str:
    """`text` as HTML."""
    return _SUBSCRIPT.sub(r"<sub>\1</sub>", escape(text, quote=False)).replace("\n", "<br>")


def plural(number: float, noun: str) -> str:
    return f"{number:g} {noun}{'' if number == 1 else 's'}"
