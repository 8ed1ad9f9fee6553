"""An exam or a tutorial sheet, and its key, as PDF."""

import hashlib
import os
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property
from operator import call
from pathlib import Path
from string import ascii_uppercase as CAPITALS

from fluidlib.drills._draw import written
from fluidlib.drills._problem import Choice, Part, Problem
from fluidlib.drills._text import plural, runs
from fluidlib.teaching.release.problems.bank import Entry
from fluidlib.teaching.release.typesetting import picture, string, to_pdf

_TEMPLATE = Path(__file__).with_name("paper.typ")
_EXAM_RULES = (
    "Answer every question. Show your working, and give each answer with its unit, to at least "
    "three significant figures. For a choice, write its letter. Sketches are not to scale."
)
_SHEET_RULES = "Give each answer with its unit. Sketches are not to scale."
_SI_UNITS = "1 m³ = 1000 L\n1 rpm = 2π/60 rad/s\n1 cSt = 10⁻⁶ m²/s"
_US_UNITS = (
    "1 ft = 12 in,  1 mi = 5280 ft,  1 ft³ = 7.481 gal\n1 ft³/s = 448.8 gpm,  1 psi = 144 lbf/ft²\n"
    "1 lbf = 1 slug·ft/s²,  1 rpm = 2π/60 rad/s\n1 hp = 550 ft·lbf/s = 0.7457 kW"
)
_KEY_RULES = (
    "Give full marks for an answer in the range shown, in any unit, with working. Where a part "
    "follows from an earlier one, give full marks for right work on the student's own value. "
    "A known slip loses the mark for the answer, and one for the method if it is a slip of concept."
)


@dataclass(frozen=True)
class Paper:
    """One version. The questions and the key are set from the same drawn problems."""

    title: str
    problems: Sequence[tuple[Entry, Problem]]
    version: int | None = None  # None for a tutorial sheet
    minutes: int | None = None
    size: str = "a4"
    us: bool = False

    @cached_property
    def _asked(self) -> str:
        return "\n".join(self._questions(key=False))

    @property
    def code(self) -> str:
        """Printed on both, so that a marker can see that a key belongs to a script."""
        return hashlib.sha256(self._asked.encode()).hexdigest()[:6].upper()

    def questions(self) -> bytes:
        rules = _EXAM_RULES if self.version else _SHEET_RULES
        return self._set(self.title, rules, bool(self.version), self._asked, *self._formulas())

    def key(self) -> bytes:
        rules = _KEY_RULES if self.version else ""
        return self._set(f"{self.title}: key", rules, False, *self._questions(key=True))

    def _set(self, title: str, rules: str, named: bool, *body: str) -> bytes:
        takes = self.minutes or sum(problem.minutes for _, problem in self.problems)
        marks = plural(sum(problem.total for _, problem in self.problems), "mark")
        code = f"Version {self.version}, code {self.code}" if self.version else f"Code {self.code}"
        opening = (
            f"#show: paper.with({string(title)}, {string(code)}, "
            f"{string(f'{takes} minutes, {marks}')}, {string(rules)}, "
            f"named: {str(named).lower()}, size: {string(self.size)})"
        )
        return to_pdf("\n".join([_TEMPLATE.read_text(encoding="utf-8"), opening, *body]))

    def _questions(self, key: bool) -> Iterator[str]:
        for number, (entry, problem) in enumerate(self.problems, 1):
            sketch = problem.sketch
            width = f"{sketch.size()[0] * (0.6 if key else 0.75):.0f}pt" if sketch else ""
            figure = f"[{picture(sketch.svg().encode(), sketch.alt, width)}]" if sketch else "none"
            worth = string(f"{plural(problem.total, 'mark')}, about {problem.minutes} min")
            words = _rich(f"{problem.question} {problem.constants}".strip())
            parts = ", ".join(_part(problem, letter, key) for letter in problem.asked)
            heading = f"{number}, {_rich(entry.title)}, {worth}"
            yield f"#problem({heading}, {words}, {figure}, {str(key).lower()}, {parts})"

    def _formulas(self) -> Iterator[str]:
        named: dict[str, str] = {}
        for entry, _ in self.problems:
            named |= {text: name for name, text in entry.formulas.items() if text not in named}
        named[_US_UNITS if self.us else _SI_UNITS] = "Units"
        cells = ", ".join(f"{_rich(name)}, {_rich(text)}" for text, name in named.items())
        yield f"#formulas({cells})"


def versions(
    title: str,
    entries: Sequence[Entry],
    seed: str,
    count: int,
    us: bool,
    minutes: int | None,
    size: str,
) -> list[Paper]:
    """The same problems in each version, with other numbers for as long as there are others."""
    drawn = [(entry, entry.variants(seed, count, us)) for entry in entries]
    dealt = ([(entry, pool[n % len(pool)]) for entry, pool in drawn] for n in range(count))
    return [Paper(title, each, n, minutes, size, us) for n, each in enumerate(dealt, 1)]


def printed(papers: Sequence[Paper]) -> dict[str, bytes]:
    """Each version's paper and key, by file name. Typst lets other threads run while it works."""
    jobs = {f"paper_{one.version}.pdf": one.questions for one in papers}
    jobs |= {f"key_{one.version}.pdf": one.key for one in papers}
    with ThreadPoolExecutor(min(os.cpu_count() or 1, 8)) as threads:
        return dict(zip(jobs, threads.map(call, jobs.values()), strict=True))


def _rich(text: str) -> str:
    """Typst code for a problem's text, all of which stays text."""
    pieces = (f"sub({string(run)})" if low else string(run) for run, low in runs(text))
    return f"({' + '.join(['[]', *pieces])})"


def _list(items: Sequence[str]) -> str:
    return f"({''.join(f'{item}, ' for item in items)})"


def _part(problem: Problem, letter: str, key: bool) -> str:
    part = problem.asked[letter]
    label = f"({letter})" if len(problem.asked) > 1 else ""
    options = [_rich(option) for option in part.options] if isinstance(part, Choice) else []
    asked = f"{string(label)}, {_rich(part.question) if part.question else 'none'}, {part.marks:g}"
    if not key:
        return f"part({asked}, {_list(options)}, none)"
    if isinstance(part, Choice):
        answer = f"{CAPITALS[part.options.index(part.right)]}. {part.right}"
        scheme, slips = f"{plural(part.marks, 'mark')} for this option alone.", {}
    else:
        source = problem.part(letter)
        answer = part.quote(part.answer)
        scheme = _scheme(part, source.needs if isinstance(source, Part) else ())
        slips = {part.quote(value): words for words, value in part.mistakes.items()}
    solution = (
        f"{_rich(answer)}, {_list([*map(_rich, part.working)])}, {_rich(scheme)}, {_slips(slips)}"
    )
    return f"part({asked}, (), solution({solution}))"


def _slips(slips: Mapping[str, str]) -> str:
    return _list([_rich(f"{value}: {words}") for value, words in slips.items()])


def _scheme(part: Problem, needs: Sequence[str]) -> str:
    low, high = sorted(part.answer * (1 + way * part.tolerance) for way in (-1, 1))
    within = f"{part.quote(low)} to {part.quote(high)} (±{written(100 * part.tolerance, '%')})"
    method = (
        f"{plural(part.marks - 1, 'mark')} for the method, and 1"
        if part.marks > 1
        else plural(part.marks, "mark")
    )
    follows = f" Follows from {' and '.join(f'({n})' for n in needs)}." if needs else ""
    return f"{method} for an answer from {within}.{follows}"
