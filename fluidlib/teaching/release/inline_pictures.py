"""Markdown that holds its own pictures, in place of naming attachments or files."""

import base64
import html
import mimetypes
import re
from collections.abc import Callable
from urllib.parse import unquote

from fluidlib.teaching.course.cells import Cell, text_of
from fluidlib.teaching.course.markup import attached_pictures

_ADDRESS = re.compile(
    r"""(?P<before>!\[(?:[^\[\]]|\[[^\[\]]*\])*\]\(\s*|<img\b[^<>]*?\bsrc=["'])"""
    r"""(?P<address><[^<>\n]+>|(?:[^()"'\n]|\([^()\n]*\))+?)(?=\s*["')])"""
)


def with_pictures_inline(cell: Cell, read: Callable[[str], bytes | None]) -> str:
    """A markdown cell's text. `read` gives a file by its path from the notebook, or None."""
    attached = attached_pictures(cell.get("attachments"))

    def inline(found: re.Match[str]) -> str:
        address = unquote(html.unescape(found["address"].strip("<>")))
        if address in attached:
            return found["before"] + attached[address]
        kind = "" if ":" in address else mimetypes.guess_type(address)[0] or ""
        if kind.startswith("image/") and (content := read(address.removeprefix("./"))):
            return f"{found['before']}data:{kind};base64,{base64.b64encode(content).decode()}"
        return found[0]

    return _ADDRESS.sub(inline, text_of(cell["source"]))
