"""A TOML file that people edit by hand, whose faults are reported by line."""

import difflib
from collections.abc import Collection
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from fluidlib.errors import CourseError

Place = tuple[str | int, ...]  # the keys and indices that lead to a value
_CLOSERS = ("", "]", "]}", "}]", "]}]", "]]")  # of what may be open at the end of a line


class TomlFile:
    """The `text` of the file at `path`, and the plain values that it `holds`."""

    def __init__(self, path: Path, text: str | None = None) -> None:
        self.path = path
        self.text = _decoded(path) if text is None else text
        try:
            self.holds: dict[str, Any] = tomlkit.parse(self.text).unwrap()
        except (TOMLKitError, ValueError) as error:
            cause = str(error).partition(" at line")[0].rstrip(".")
            cause = "it ends too soon" if "'\\x00'" in cause else cause
            sound = max((number for number, _ in self._beginnings), default=0)
            raise CourseError(
                f"{path}, line {self._broken_line(error, sound)}: {cause}. Check the quotes, "
                "commas and brackets, and write a time as 2027-02-12 17:00:00."
            ) from None

    def line(self, place: Place) -> int:
        """The line on which the value at `place` stands."""
        for number, value in self._beginnings:
            with suppress(LookupError, TypeError):
                for step in place:
                    value = value[step]
                return number
        return self.line(place[:-1]) if place else 1

    def fault(self, place: Place, words: str) -> CourseError:
        return CourseError(f"{self.path}, line {self.line(place)}: {words}")

    def table(self, place: Place, value: object, keys: Collection[str]) -> dict[str, Any]:
        """`value`, if it is a table that has no keys but these."""
        if not isinstance(value, dict):
            raise self.fault(place, f"this should be a table, with {', '.join(keys)}.")
        for key in (key for key in value if key not in keys):
            near = difflib.get_close_matches(key.lower(), keys, n=1)
            advice = f"Did you mean {near[0]}?" if near else f"Here go only {', '.join(keys)}."
            raise self.fault((*place, key), f"{key!r} has no meaning here. {advice}")
        return value

    def _broken_line(self, error: Exception, last_sound: int) -> int:
        """The parser notices a repeated key only at the end of its table."""
        return last_sound + 1 if "already exists" in str(error) else getattr(error, "line", 1)

    @cached_property
    def _beginnings(self) -> list[tuple[int, Any]]:
        """What the file holds up to each line. No parser of TOML keeps the lines of values."""
        lines, found = self.text.split("\n"), []
        for number in range(1, len(lines) + 1):
            for closer in _CLOSERS:
                with suppress(TOMLKitError, ValueError):
                    text = "\n".join([*lines[:number], closer])
                    found.append((number, tomlkit.parse(text).unwrap()))
                    break
        return found


def _decoded(path: Path) -> str:
    data = path.read_bytes()
    is_wide = data.startswith((b"\xff\xfe", b"\xfe\xff"))  # as Windows PowerShell writes
    try:
        text = data.decode("utf-16" if is_wide else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise CourseError(f"{path}, line {line}: this is not UTF-8. Save it as UTF-8.") from None
    return text.replace("\r\n", "\n").replace("\r", "\n")
