"""A failing statement costs only what depends on it, and a mark that may be unfair is doubted."""

import sys
from functools import cache

import pytest
from nbformat.v4 import new_output

from fluidlib.teaching.cli import grade_class
from fluidlib.teaching.course.records import read_record
from fluidlib.teaching.intake.statements import mended
from tests.grading.helpers import AS_RADIUS, FULL, NAME, RIGHT, Work, configured, page, scores

DEF, BODY = RIGHT["pipe_velocity"].split("\n")
SCALED = f"SCALE = 1\n{DEF}\n{BODY} * SCALE"

HARMLESS = [
    "import no_such_package",
    "import no_such_package as other, math",
    "from no_such_package import *",
    "from google.colab import drive\ndrive.mount('/content/drive')",
    "from scipy.integrate import no_longer_there",
    "import os\nos.chdir('C:/Users/ada/Fluids')",
    "import os\nos.chdir('/usr')",
    "import os\nos.chdir('C:\\Users\\ada')",
    "rows = open('/Users/ada/data.csv').read()",
    "name = input('Your name? ')",
    "print(",
    "print 'done'",
    "print('unclosed)",
    '"""never closed',
    "x = [1, 2,",
    "I think it's right (see my notes).",
    "Question 1",
    "```python",
    "x = “curly”",
    "return 3",
    "if True\n    pass",
    "def scrap(x)\n    return x",
    "    print(1)",
    "pip install sympy",
    "%load_ext no_such_extension",
    "%no_such_magic",
    "%cd C:/Users/ada",
    "%%time",
    "%%capture",
    "%timeit 1 + 1",
    "!no_such_program",
    "math.sqrt?",
    "print(undefined)",
    "assert False",
    "1 / 0",
    "raise NotImplementedError()",
    "import sys; sys.exit()",
    "check(pipe_velocity(1, 2))",
]
WHOLE = {f"above {each}": f"{each}\n{SCALED}" for each in HARMLESS}
WHOLE |= {f"below {each}": f"{SCALED}\n{each}" for each in HARMLESS}
WHOLE |= {
    "unused import inside": f"{DEF}\n    import no_such_package\n{BODY}",
    "a pause inside": f"{DEF}\n    input('Press a key')\n{BODY}",
    "prose inside": f"{DEF}\n    This is the continuity equation\n{BODY}",
    "old print inside": f"{DEF}\n    print 'here'\n{BODY}",
    "scraps after the return": f"{DEF}\n{BODY}\n    x = (",
    "placeholder left above": f"{DEF}\n    raise NotImplementedError()\n{BODY}",
    "stub left below": f"{DEF}\n{BODY}\n\n{DEF}\n    raise NotImplementedError()",
    "indented as a whole": f"  {DEF}\n  {BODY}",
    "pasted from a web page": f"{DEF}\n{BODY}".replace(" ", "\xa0"),
    "pasted with prompts": f">>> {DEF}\n... {BODY}",
    "a fallback for a package": (
        f"try:\n    from no_such_package import SCALE\nexcept ImportError:\n    SCALE = 1\n"
        f"{DEF}\n{BODY} * SCALE"
    ),
    "a laptop's path to a given file": (
        f"SCALE = len(open('C:/Users/ada/table.csv').read()) / 16\n{DEF}\n{BODY} * SCALE"
    ),
    "an import after a missing one, in a try": (
        "try:\n    import no_such_package\n    from math import cos\nexcept ImportError:\n"
        f"    print('Install it')\n{DEF}\n{BODY} * cos(0)"
    ),
    "a flag for a package": (
        f"HAS = False\ntry:\n    import no_such_package\n    HAS = True\nexcept: pass\n"
        f"{DEF}\n{BODY} * (not HAS)"
    ),
    "under an if": f"if True:\n    import no_such_package\n    ONE = 1\n{DEF}\n{BODY} * ONE",
    "named over by its result": f"{DEF}\n{BODY}\npipe_velocity = pipe_velocity(1, 2)",
    "a breakpoint inside": f"{DEF}\n    breakpoint()\n{BODY}",
    "a heading inside": f"{DEF}\n    Continuity:\n{BODY}",
    "other languages' comments": f"{DEF}\n    // continuity\n    % area\n{BODY}",
    "a trial half indented": f"{DEF}\n{BODY}\n print(pipe_velocity(1, 2))",
    "annotated": f"import no_such as p\ndef pipe_velocity(flow: p.A, diameter) -> p.A:\n{BODY}",
    "in other capitals": f"def Pipe_Velocity(flow, diameter):\n{BODY}",
    "under another name": f"def speed(flow, diameter):\n{BODY}",
}
# The first answer, and what the instructor and the student must both be told.
DOUBTED = {
    "package": (f"import no_such_package as p\n{DEF}\n{BODY} * p.one", "'no_such_package'"),
    "package inside": (f"{DEF}\n    import no_such_package as p\n{BODY} * p.one", "no_such_pack"),
    "package by a star": (f"from no_such_package import *\n{DEF}\n{BODY} * one", "no_such_pack"),
    "package at one remove": (
        f"from no_such_package import pi\nAREA = pi / 4\n{DEF}\n    return flow / AREA",
        "no_such_package",
    ),
    "package in a try": (
        f"try: import no_such_package as p\nexcept ImportError: pass\n{DEF}\n{BODY} * p.one",
        "no_such_package",
    ),
    "decorator": (f"import no_such_package\n@no_such_package.jit\n{DEF}\n{BODY}", "no_such_pack"),
    "error swallowed": (
        f"import no_such_package as p\n{DEF}\n    try: return p.f(flow)\n    except: return 0",
        "no_such_package",
    ),
    "older numpy": (f"import numpy as np\n{DEF}\n{BODY} * np.float_(1)", "float_"),
    "file": (f"SCALE = float(open('C:/ada/scale.txt').read())\n{DEF}\n{BODY} * SCALE", "scale.txt"),
    "keyboard": (f"SCALE = float(input())\n{DEF}\n{BODY} * SCALE", "input()"),
    "script": (f"%run absent.py\n{DEF}\n{BODY} * SCALE", "a cell that could not be run"),
    "endless": (f"{DEF}\n    while True: pass", "still running"),
    "set in a function": (
        f"def load():\n    global K\n    K = open('C:/k.txt')\nload()\n{DEF}\n{BODY} * K",
        "a cell that could not be run",
    ),
    "cells run in another order": (f"K = 1\nK = 5\n{DEF}\n{BODY} * K  # passed", "value of K"),
    "newer syntax": (f"{DEF}\n    from the future\n{BODY}  # passed", "had passed its check"),
    "deleted cell": (f"{DEF}\n{BODY} * SCALE  # passed", "had passed its check"),
}
if sys.version_info < (3, 12):
    DOUBTED["f-string"] = (f'{DEF}\n    text = f"{{"a"}}"\n{BODY}', "newer Python")
# The first answer, the finding, and its line.
OWN_FAULT = {
    "syntax": (f"\n\n{DEF}\n    area = (diameter**2\n    return flow / area", "syntax", 4),
    "syntax in a helper": (f"def area(d)\n    return d\n{DEF}\n    return area(flow)", "syntax", 1),
    "misspelt return": (f"{DEF}\n    retrun flow", "syntax", 2),
    "mistake beside a missing package": (f"import no_such_package\n{AS_RADIUS}", "mistake", None),
    "stale pass": (f"{AS_RADIUS}  # passed", "mistake", None),
}
ANSWERS = WHOLE | {name: each[0] for name, each in (DOUBTED | OWN_FAULT).items()}
IN_KERNEL = ["above import no_such_package", "below print(", "package", "keyboard", "syntax"]


def cases(names):
    return [(name, "auto") for name in names] + [(n, "off") for n in names if n in IN_KERNEL]


@cache
def graded(new_course, isolation):
    limits = [f"isolation = {isolation!r}", "cell_seconds = 3"]
    course = configured(new_course(), *(f"c.Sandbox.{limit}" for limit in limits))
    logins = {name: f"s{number}" for number, name in enumerate(ANSWERS)}
    for name in ANSWERS if isolation == "auto" else IN_KERNEL:
        work = Work(course, pipe_velocity=ANSWERS[name])
        if ANSWERS[name].endswith("# passed"):
            said = new_output("stream", text="pipe_velocity is right on all 24 cases.")
            work["pipe_velocity_check"].outputs = [said]
        work.hand_in(logins[name])
    return course, logins, grade_class.grade(course, NAME)


@pytest.mark.parametrize(("name", "isolation"), cases(WHOLE))
def test_a_right_answer_survives_what_is_around_it(name, isolation, new_course):
    course, logins, _ = graded(new_course, isolation)
    assert scores(course, logins[name]) == FULL
    assert read_record(course, NAME, logins[name]).doubts == []


@pytest.mark.parametrize(("name", "isolation"), cases(DOUBTED))
def test_marks_lost_to_the_grading_machine_go_to_a_person(name, isolation, new_course):
    course, logins, summary = graded(new_course, isolation)
    assert scores(course, logins[name]) == FULL | {"pipe_velocity": 0}
    (doubt,) = read_record(course, NAME, logins[name]).doubts
    assert doubt.subject[0] == "pipe_velocity" and DOUBTED[name][1] in str(doubt)
    assert str(doubt) in summary.attention[logins[name]]
    feedback = page(course, logins[name])
    assert "no fault of yours" in feedback
    assert doubt.kind != "lacking" or "spelling" not in feedback


@pytest.mark.parametrize(("name", "isolation"), cases(OWN_FAULT))
def test_a_students_own_fault_is_named_and_not_doubted(name, isolation, new_course):
    course, logins, _ = graded(new_course, isolation)
    record, (_, finding, line) = read_record(course, NAME, logins[name]), OWN_FAULT[name]
    found = record.exercises["pipe_velocity"]
    assert (found.score, found.finding, record.doubts) == (0, finding, [])
    assert line is None or (found.line == line and f"line {line}," in found.hint)


def test_a_syntax_error_beside_a_right_answer_is_named(new_course):
    course, logins, _ = graded(new_course, "auto")
    assert "line 4, <code>print(</code>: SyntaxError" in page(course, logins["below print("])


def test_the_set_up_cell_outlives_its_first_line(course):
    work = Work(course)
    work.notebook.cells[2].source = "import no_such_package\n" + work.notebook.cells[2].source
    work.hand_in("ada")
    assert grade_class.grade(course, NAME).scores == {"ada": 7}


def test_a_helper_outlives_a_failing_statement_too(course):
    work = Work(course, litres="from tools import litres")
    tools = b"import no_such_package\nprint(\ndef litres(volume):\n    return 1000 * volume"
    work.files = {f"{NAME}.ipynb": work.content(), "tools.py": tools}
    work.hand_in("ada")
    assert grade_class.grade(course, NAME).scores == {"ada": 7}


@pytest.mark.parametrize("source", WHOLE.values())
def test_mending_keeps_every_line_where_it_was(source):
    assert mended(source)[0].count("\n") == source.count("\n")
