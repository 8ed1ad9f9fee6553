"""Finds every problem, and holds it over many seeds in both systems of units.

Set DRILL_SEEDS for more seeds than the usual, and choose a lesson with ``-k kinematics``.
"""

import math
import os
import re
from functools import cache
from statistics import median

import pytest

from fluidlib.drills import Choice, Part, _bank, mark
from fluidlib.drills._reading import size_of
from tests.drills.printed import in_si, numerical, printed, route_for, words_of

SEEDS = range(int(os.environ.get("DRILL_SEEDS", "40")))
SETTERS = {
    f"{topic}.{name}": setter
    for topic in _bank.topics()
    for name, setter in _bank.setters(_bank.module_of(topic)).items()
}
SI_UNIT = r"\d (mm|m|km|kg|k?N|[kMG]?Pa|[kM]?W|L)(?![a-zA-Z_])"
US_UNIT = r"\d (ft|slug|lbf|psi|gpm|hp)"
NUMBER = r"(?<![\w.])\d+(?:\.\d+)?"

every_problem = pytest.mark.parametrize("name", SETTERS)


@cache
def drawn(name, us):
    return [printed(SETTERS[name], seed, us) for seed in SEEDS]


def problems(name):
    return [(problem, us) for us in (False, True) for problem, _, _ in drawn(name, us)]


@every_problem
def test_a_second_route_from_the_printed_numbers_agrees(name):
    route = route_for(*name.split("."))
    for problem, page, givens in drawn(name, False) + drawn(name, True):
        for given in givens:
            assert re.search(rf"(?<![\d.]){re.escape(given)}(?!\.?\d)", page.text), "not printed"
        found = route(page, *map(in_si, givens))
        answers = found if isinstance(found, tuple | list) else [found]
        for (letter, part), answer in zip(problem.asked.items(), answers, strict=True):
            if isinstance(part, Choice):
                chosen = [o for o in part.options if o == answer]
                chosen = chosen or [o for o in part.options if answer in o]
                assert chosen == [part.right], f"({letter}) of {page.text}"
            else:
                # The library's g, density and atmosphere differ a little from the round US ones.
                key = in_si(part.quote(part.answer))
                assert key == pytest.approx(answer, rel=3e-3, abs=0), f"({letter}) of {page.text}"


@every_problem
def test_each_answer_is_plausible(name):
    limits = getattr(route_for(*name.split(".")), "limits", [])
    for problem, _ in problems(name):
        parts = numerical(problem)
        assert len(limits) == len(parts), "@plausible needs a range for each numerical part"
        for (letter, part), (low, high) in zip(parts.items(), limits, strict=True):
            assert low <= part.answer <= high, f"({letter}) of {words_of(problem)}"


@every_problem
def test_the_words_are_clean_and_in_one_system(name):
    for problem, us in problems(name):
        pieces = [words_of(problem)]
        for part in problem.asked.values():
            pieces += part.working
            choice = isinstance(part, Choice)
            pieces += [*part.options, *part.wrong.values()] if choice else list(part.mistakes)
        if problem.sketch:
            pieces += [problem.sketch.alt, *(label.text for label in problem.sketch.labels)]
        for text in pieces:
            assert not re.search(r"\b(nan|inf)\b|[{}$]|\d\.\d{9}", text), text
            assert not re.search(SI_UNIT if us else US_UNIT, text), text


@every_problem
def test_each_part_knows_its_answer_and_its_mistakes(name):
    for problem, us in problems(name):
        for part in problem.asked.values():
            assert part.working and not isinstance(part.working, str) and part.marks >= 1
            if isinstance(part, Choice):
                assert len(part.wrong) >= 2 and part.right not in part.wrong
                assert all(part.wrong.values())
                continue
            answer = part.quote(part.answer)
            assert answer in " ".join(part.working), "the working reaches the answer"
            assert len(part.mistakes) >= (1 if problem.parts else 2)
            assert 0.001 <= part.tolerance <= 0.05
            assert 0.01 <= abs(part.answer / size_of(part.unit)) < 1e8, (
                f"ask {answer} in a handier unit"
            )
            assert mark(part, answer, us).kind == "right"
            assert mark(part, part.quote((1.02 + part.tolerance) * part.answer), us).kind != "right"
            for words, value in part.mistakes.items():
                assert math.isfinite(value)
                assert words in mark(part, part.quote(value), us).text


@every_problem
def test_an_earlier_answer_follows_through_and_may_be_rounded(name):
    for problem, _ in problems(name):
        parts = numerical(problem)
        true = {letter: part.answer for letter, part in parts.items()}
        rounded = {
            letter: float(f"{part.answer / size_of(part.unit):.4g}") * size_of(part.unit)
            for letter, part in parts.items()
        }
        for letter, part in zip(problem.asked, problem.parts, strict=False):
            if isinstance(part, Part):
                found = part.given(rounded).answer
                assert found == pytest.approx(true[letter], rel=part.tolerance / 2), letter
                for need in part.needs:
                    assert part.given(true | {need: 1.001 * true[need]}).answer != true[letter]


@every_problem
def test_the_numbers_vary_and_the_shape_does_not(name):
    shapes = {
        (problem.minutes, *((type(part), part.marks) for part in problem.asked.values()))
        for problem, _ in problems(name)
    }
    assert len(shapes) == 1, "every variant takes the same minutes, parts and marks"
    si, us = ([problem for problem, _, _ in drawn(name, us)][:40] for us in (False, True))
    for letter in numerical(si[0]):
        first, second = (median(abs(p.asked[letter].answer) for p in ps) for ps in (si, us))
        assert 1 / 5 < first / second < 5, "both systems set problems of one size"
        assert all(len(set(map(words_of, ps))) >= len(ps) / 2 for ps in (si, us))


@every_problem
def test_a_sketch_is_legible_and_shows_the_problems_own_numbers(name):
    for problem, _ in problems(name):
        if sketch := problem.sketch:
            assert not sketch.faults(), words_of(problem)
            shown = set(re.findall(NUMBER, " ".join(label.text for label in sketch.labels)))
            stated = set(re.findall(NUMBER, words_of(problem)))
            assert shown <= stated | set("01234"), "a number in the sketch is in the text too"
            assert shown & stated or not numerical(problem)


@pytest.mark.parametrize("topic", sorted(set(_bank.topics()) - {"start_here", "design_project"}))
def test_a_lesson_has_a_full_set(topic):
    found = [drawn(name, False)[0][0] for name in SETTERS if name.startswith(f"{topic}.")]
    minutes = [problem.minutes for problem in found]
    assert len(found) >= 6 and min(minutes) <= 3 and 15 <= max(minutes) <= 20
    assert sum(len(problem.parts) > 1 for problem in found) >= len(found) / 2
    assert any(not numerical(problem) for problem in found), "one tests a concept alone"
    assert any(isinstance(part, Part) and part.needs for p in found for part in p.parts)
    assert _bank.module_of(topic).FORMULAS
