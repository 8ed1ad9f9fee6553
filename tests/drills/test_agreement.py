"""Hold a drill to a second calculation, made from the numbers that its words state."""

import pytest

from fluidlib import drills
from fluidlib.drills._problem import Draw, pose
from tests.drills.printed import has_routes
from tests.drills.solved import (
    lessons_00_to_07,
    lessons_08_to_15,
    lessons_16_to_18,
    lessons_19_to_21,
)

RENAMED = {"energy": "energy_equation", "laminar": "laminar_flow"}
CHECKS = [
    (module, check)
    for lessons in (lessons_00_to_07, lessons_08_to_15, lessons_16_to_18, lessons_19_to_21)
    for module, checks in lessons.CHECKS.items()
    for check in checks
    if not has_routes(RENAMED.get(module, module))
]


@pytest.mark.parametrize("us", [False, True], ids=["SI", "US"])
@pytest.mark.parametrize(("module", "check"), CHECKS)
def test_the_library_agrees_with_the_drill(module, check, us):
    """`check` takes the answer, the words and those numbers in SI, and returns two equal values."""
    setter = getattr(getattr(drills, RENAMED.get(module, module)), check.__name__).__wrapped__
    given = []

    def recorded(d):
        given.clear()
        d.pick = lambda *spec: given.append(Draw.pick(d, *spec)) or given[-1]
        return setter(d)

    for seed in range(25):
        problem = pose(recorded, seed, us)
        assert all(number.text in problem.question for number in given)
        found, expected = check(problem.answer, problem.question, *map(float, given))
        # The round g, density and atmosphere of US customary problems differ a little from SI's.
        assert found == pytest.approx(expected, rel=3e-3), problem.question
