"""Chooses the problems that fill a number of minutes."""

import random
from collections.abc import Sequence
from itertools import groupby

from fluidlib.errors import CourseError
from fluidlib.teaching.release.problems.bank import Entry


def fit(entries: Sequence[Entry], minutes: int, seed: str) -> list[Entry]:
    """Reach as many lessons as there is time for, then fill the time, and share it evenly.

    Within a lesson, `seed` chooses among the sets of problems that take equally long.
    """
    takes = {entry.key: int(entry.draw("").minutes) for entry in entries}
    if minutes < min(takes.values()):
        raise CourseError(
            f"No problem fits in --minutes {minutes}. The shortest takes {min(takes.values())}."
        )
    chance = random.Random(seed)
    # By the minutes used: the lessons reached, the evenness, and the problems.
    best: dict[int, tuple[int, int, list[Entry]]] = {0: (0, 0, [])}
    for _, lesson in groupby(entries, lambda entry: entry.lesson):
        sets: dict[int, list[Entry]] = {0: []}
        for entry in sorted(lesson, key=lambda _: chance.random()):
            sets = {n + takes[entry.key]: [*some, entry] for n, some in sets.items()} | sets
        for used, (reached, evenness, chosen) in list(best.items()):
            for more, some in sets.items():
                option = reached + 1, evenness - more**2, chosen + some
                if some and used + more <= minutes:
                    best[used + more] = max(
                        best.get(used + more, option), option, key=lambda o: o[:2]
                    )
    used = max(best, key=lambda total: (best[total][0], total))
    return [entry for entry in entries if entry in best[used][2]]
