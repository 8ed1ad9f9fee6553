"""The students of a course, and the names by which files and tables refer to them."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Student:
    """One person on the roster. `login` is their nbgrader id; unknown details are empty."""

    login: str
    first_name: str = ""
    last_name: str = ""
    email: str = ""
    canvas_id: str = ""
    number: str = ""
    section: str = ""
    group: str = ""

    @property
    def name(self) -> str:
        return f"{self.first_name} {self.last_name}".strip()


def squash(text: str) -> str:
    """Text without case, accents, spaces or punctuation, which platforms drop from names."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text.casefold())))


def same_login(one: str, other: str) -> bool:
    return fold(one) == fold(other)


def fold(text: str) -> str:
    """JupyterHub lower-cases a login, so case tells nobody apart."""
    return unicodedata.normalize("NFC", text.strip().casefold())


class Directory:
    """Looks students up. Every answer is a set of logins, so that a tie stays visible."""

    def __init__(self, students: Iterable[Student]) -> None:
        self.students = {student.login: student for student in students}
        self._index: defaultdict[tuple[str, str], set[str]] = defaultdict(set)
        for login, student in self.students.items():
            first, last = squash(student.first_name), squash(student.last_name)
            for key in [
                ("login", fold(login)),
                ("email", fold(student.email)),
                ("number", fold(student.number)),
                ("canvas", student.canvas_id),
                ("name", first + last),
                ("name", last + first),
            ]:
                if key[1]:
                    self._index[key].add(login)

    def find(self, kind: str, text: str) -> set[str]:
        """Students whose login, email, number, canvas id or name (the `kind`) is `text`."""
        return set(self._index.get((kind, squash(text) if kind == "name" else fold(text)), ()))

    def identify(self, text: str) -> set[str]:
        """Students whom `text` names in any way. A login is unique, so it settles the matter."""
        others = (self.find(kind, text) for kind in ("email", "number", "name"))
        return self.find("login", text) or set().union(*others)
