"""A cell's outputs, kept small and reduced to plain text and pictures.

No HTML, script or SVG survives, so the autograded notebook is safe to show wherever it is shown.
"""

import re
import string
from typing import Any

Output = dict[str, Any]

TRUNCATED = "\n... output truncated ...\n"
_TEXT_A_CELL = 20_000
_OUTPUTS_A_CELL = 40
_LEAST_TEXT = 300
_BASE64 = (string.ascii_letters + string.digits + "+/=\n").encode()
_PICTURES = ("image/png", "image/jpeg")


class Outputs:
    """Collects one cell's outputs within `room` characters. What it is given is not trusted."""

    def __init__(self, room: int) -> None:
        self.kept: list[Output] = []
        self.room = room
        self._text_room = max(min(room, _TEXT_A_CELL), 0)
        self._kinds: set[str] = set()

    def write(self, name: str, text: str) -> None:
        """Add printed text to the stream `name`."""
        if not text or not self._admits(name):
            return
        text = self._clip(text)
        if self.kept and self.kept[-1].get("name") == name:
            self.kept[-1]["text"] += text
        else:
            self.kept.append({"output_type": "stream", "name": name, "text": text})

    def add(self, output: object) -> None:
        """Add an output in the notebook format, or ignore anything else."""
        match output:
            case {"output_type": "stream", "name": "stdout" | "stderr" as name, "text": str(text)}:
                self.write(name, text)
            case {"output_type": "error", "ename": str(name), "traceback": list(lines)}:
                if self._admits("error"):
                    text = "\n".join(line for line in lines if isinstance(line, str))
                    self.kept.append(error_output(printable(name[:100]), self._clip(text, 2000)))
            case {"output_type": "display_data" | "execute_result" as kind, "data": dict(data)}:
                if self._admits(kind):
                    self._add_display(kind, data, description(output))

    def _add_display(self, kind: str, data: dict[str, Any], alt: str) -> None:
        text = data.get("text/plain")
        shown = {"text/plain": self._clip(text if isinstance(text, str) and text else "(output)")}
        about: dict[str, Any] = {}
        for mime in _PICTURES:
            picture = data.get(mime)
            if is_base64(picture) and len(data[mime]) <= self.room:
                shown[mime] = data[mime]
                self.room -= len(data[mime])
                about |= {mime: {"alt": alt}} if alt else {}
        count = {"execution_count": None} if kind == "execute_result" else {}
        self.kept.append({"output_type": kind, "data": shown, "metadata": about, **count})

    def _admits(self, kind: str) -> bool:
        """The first of each kind always gets in, since it can decide an assert cell's score."""
        is_first = kind not in self._kinds
        self._kinds.add(kind)
        return is_first or (self._text_room > 0 and len(self.kept) < _OUTPUTS_A_CELL)

    def _clip(self, text: str, least: int = _LEAST_TEXT) -> str:
        most = max(self._text_room, least)
        self._text_room -= len(text)
        self.room -= min(len(text), most)
        return printable(text if len(text) <= most else text[:most] + TRUNCATED)


def description(output: object) -> str:
    """The words that come with an output's picture, for those who cannot see it."""
    match output:
        case {"metadata": {"image/png": {"alt": str(alt)}} | {"image/jpeg": {"alt": str(alt)}}}:
            return printable(alt[:1000])
    return ""


def error_output(name: str, text: str) -> Output:
    return {"output_type": "error", "ename": name, "evalue": "", "traceback": text.split("\n")}


def printable(text: str) -> str:
    """Text without terminal colours, control characters or halves of surrogate pairs."""
    return re.sub(r"\x1b\[[0-9;]*[A-Za-z]|[\x00-\x08\x0b-\x1f\ud800-\udfff]", "", text)


def is_base64(text: object) -> bool:
    if not (isinstance(text, str) and text and text.isascii()):
        return False
    return not text.encode().translate(None, _BASE64)
