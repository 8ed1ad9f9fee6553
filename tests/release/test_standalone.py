import base64
import io
import json
import re
import tarfile

import nbformat
import pytest
from numpy.random import default_rng

from fluidlib.errors import CourseError
from fluidlib.teaching.course.cells import new_cell, text_of
from fluidlib.teaching.release.carried_cell import as_handed_out
from fluidlib.teaching.release.standalone import standalone, standalone_files
from tests.release.hosts import stock, stripped


def notebook(*cells):
    return json.dumps(stripped({"cells": list(cells)})).encode()


def sources(made):
    return [text_of(cell["source"]) for cell in json.loads(made)["cells"]]


def carried(made):
    archives = map(base64.b64decode, re.findall(r'"([\w+/=]{40,})"', sources(made)[0]))
    return {name for each in archives for name in tarfile.open(fileobj=io.BytesIO(each)).getnames()}


def beside(made):
    return {name.removeprefix("beside/") for name in carried(made) if name.startswith("beside/")}


def test_each_is_a_small_valid_notebook_that_points_to_no_file():
    assert len(stock()) == 43
    for name, made in stock().items():
        assert len(made) < 2_000_000
        nbformat.validate(read := nbformat.reads(made.decode(), 4))
        assert read.cells[0].metadata.jupyter.source_hidden
        text = "\n".join(cell.source for cell in read.cells if cell.cell_type == "markdown")
        assert not re.search(r"attachment:|\.(ipynb|md)[#)]", text), name
        assert name.startswith("ps") or any(cell.get("outputs") for cell in read.cells), name


def test_no_command_is_carried_and_each_package_has_its_licence():
    names = carried(stock()["ps12_siphon.ipynb"])
    assert not [name for name in names if re.search(r"/teaching/|/_course/", name)]
    for package in ("pint", "fluids", "openpyxl"):
        assert any(re.match(rf"packages/{package}-.*/LICEN", name) for name in names)


def test_pictures_move_into_the_text_and_links_to_files_become_words():
    text = (
        "![a [b]](attachment:a%20b.png) <img src='in/c.png'> ![d](in/c.png \"e\") "
        "[f](01_f.ipynb#g) [h](https://example.org) [i](#i) `x[0](a.b)` $[1](2)$"
    )
    cell = {**new_cell("markdown", text), "attachments": {"a b.png": {"image/png": "QUJD"}}}
    made = standalone(json.dumps({"cells": [cell]}).encode(), {"in/c.png": b"DEF"}, "a.ipynb")
    png = "data:image/png;base64,"
    assert sources(made)[1] == (
        f"![a [b]]({png}QUJD) <img src='{png}REVG'> ![d]({png}REVG \"e\") f "
        "[h](https://example.org) [i](#i) `x[0](a.b)` $[1](2)$"
    )
    assert not beside(made)
    restored = as_handed_out(json.loads(made)["cells"], [cell])
    assert [each["source"] for each in restored] == [text]


def test_a_lesson_carries_what_it_names_and_an_assignment_its_whole_folder():
    made = standalone_files(
        {
            "notebooks/a.ipynb": notebook(new_cell("code", "import math, rig\nf'data/{1}.csv'")),
            "notebooks/b.ipynb": notebook(new_cell("markdown", "The rig gives data and a table.")),
            "notebooks/rig.py": b"open('table.csv')",
            "notebooks/table.csv": b"",
            "notebooks/data/1.csv": b"",
            "exercises/c/c.ipynb": notebook(),
            "exercises/c/checks.json": b"",
            "exercises/c/run.csv": b"",
        }
    )
    assert {name: beside(each) for name, each in made.items()} == {
        "a.ipynb": {"rig.py", "table.csv", "data/1.csv"},
        "b.ipynb": set(),
        "c.ipynb": {"checks.json", "run.csv"},
    }


def test_saved_outputs_give_way_to_the_limit_and_then_the_largest_file_is_named():
    cell = {
        **new_cell("code", "1"),
        "outputs": [{"output_type": "stream", "text": "x" * 1_900_000}],
    }
    assert json.loads(standalone(notebook(cell), {}, "a.ipynb"))["cells"][1]["outputs"] == []
    with pytest.raises(CourseError, match=r"a\.ipynb.*2 MB.*big\.bin"):
        standalone(notebook(), {"big.bin": default_rng(0).bytes(1_400_000), "c": b""}, "a.ipynb")


@pytest.mark.parametrize("content", [b"", b"[]", b'{"cells": [1]}', b"\xff"])
def test_a_file_that_is_no_notebook_is_named(content):
    with pytest.raises(CourseError, match=r"a\.ipynb is not a notebook"):
        standalone(content, {}, "a.ipynb")


@pytest.mark.parametrize(
    "edit",
    [
        lambda source: source,
        lambda source: source.replace("\n", "\r\n"),
        lambda source: source.partition("\n")[2],
        lambda source: source.replace("\n_unpack", "\n\n\n_unpack").replace('"', "'"),
    ],
)
def test_the_grader_keeps_only_what_a_student_added_to_the_first_cell(edit):
    first = edit(sources(stock()["ps12_siphon.ipynb"])[0])
    assert as_handed_out([new_cell("code", first)], []) == []
    (kept,) = as_handed_out([new_cell("code", f"import math\n{first}\nRHO = 998")], [])
    assert kept["source"].split() == ["import", "math", "RHO", "=", "998"]


def test_a_students_picture_is_not_taken_for_the_lecturers_of_the_same_name():
    given = new_cell("markdown", "![image.png](attachment:image.png)")
    sketch, answer = (
        new_cell("markdown", f"![image.png](data:image/png;base64,{x})") for x in "AB"
    )
    assert as_handed_out([sketch, answer], [given]) == [given, answer]
    assert as_handed_out([given, answer], [given]) == [given, answer]
