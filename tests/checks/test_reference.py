import pytest

from fluidlib.checks.desk import try_out
from fluidlib.errors import CourseError
from fluidlib.teaching.release.reference import Dice, checks_json, exercise, load_reference

SOUND = """
from fluidlib.grading.reference import exercise

@exercise(lambda dice: {"x": dice.uniform(1, 100)})
def double(x):
    return 2 * x

@double.mistake("Large values too.", see="01: Doubling")
def capped(x):
    return min(2 * x, 190)
"""


def load(tmp_path, text):
    (tmp_path / "reference.py").write_text(text, encoding="utf-8")
    return load_reference(tmp_path / "reference.py")


def test_a_seed_fixes_the_cases(tmp_path):
    double = load(tmp_path, SOUND)["double"]
    assert double.draw("ada") == double.draw("ada") != double.draw("bo")
    assert all(case.expected == 2 * case.arguments[0] for case in double.draw("ada").cases)


def test_dice_follow_the_stream_that_python_guarantees():
    # random.Random(1).random() is 0.13436..., in every version.
    assert Dice(1).uniform(0, 1) == 0.1344
    assert Dice(1).log_uniform(1, 1e4) == pytest.approx(10 ** (4 * 0.13436), rel=1e-3)
    assert Dice(1).choice("abcdefghij") == "b"


def test_a_rare_mistake_is_exposed_for_every_student(tmp_path):
    double = load(tmp_path, SOUND)["double"]
    for seed in range(30):
        assert any(case.arguments[0] > 95 for case in double.draw(seed).cases)


def test_an_input_the_reference_cannot_answer_does_not_stop_grading(tmp_path):
    double = load(tmp_path, SOUND.replace("return 2 * x", "return 2 * x / (x > 50)"))["double"]
    assert all(case.arguments[0] > 50 for case in double.draw(0).cases)


def test_loading_leaves_no_compiled_copy(tmp_path):
    load(tmp_path, SOUND)
    assert [path.name for path in tmp_path.iterdir()] == ["reference.py"]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("return 2 * x", "return 2 * y", "exercise double: the reference fails"),
        ("return 2 * x", "return float('nan')", "exercise double: .*no real number"),
        ("return 2 * x", "return 7", "exercise double: .*a constant would earn"),
        ("min(2 * x, 190)", "x + x", "exercise double: the mistake capped gives the right answer"),
        ("min(2 * x, 190)", "y", "exercise double: the mistake capped fails"),
        ("min(2 * x, 190)", "x / 0", "exercise double: the mistake capped never returns"),
        ("capped(x)", "capped(x, y)", r"exercise double: the mistake capped must take \(x\)"),
        ('{"x":', '{"y":', r"exercise double: the sampler .* must give \(x\), not \(y\)"),
        ("dice.uniform", "dice.unknown", "exercise double: the sampler of 'all' fails"),
        ("def double(x):", "def double(x)", "reference.py, line 5"),
        ("import exercise", "import nothing", "reference.py, line 2: ImportError"),
    ],
)
def test_a_faulty_reference_is_reported_by_name(tmp_path, old, new, words):
    with pytest.raises(CourseError, match=words):
        checks_json(load(tmp_path, SOUND.replace(old, new)))


@pytest.mark.parametrize(("misses", "finding"), [(0, "right"), (2, "right"), (3, "fitted")])
def test_a_pass_at_the_desk_is_full_marks_unless_it_is_fitted(misses, finding):
    @exercise(lambda dice: {"x": dice.uniform(1, 9)})
    def double(x):
        return 2 * x

    public = [case.arguments[0] for case in double.public().cases]
    hidden = double.hidden("secret")
    unseen = [case.arguments[0] for case in hidden.cases if case.arguments[0] not in public]
    verdict = try_out(hidden, lambda x: 0 if x in unseen[:misses] else 2 * x)
    assert (verdict.finding, verdict.fraction) == (finding, finding == "right")
    assert try_out(hidden, lambda x: 0 if x == public[1] else 2 * x).fraction == 0
