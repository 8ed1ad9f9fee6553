"""A later week's bundle, which a student's system has unzipped into a new folder."""

import copy
import json
import shutil

from tests.project.test_run_script import laptop, wheels  # noqa: F401


def test_a_later_week_joins_the_first_and_any_other_bundle_stays_apart(laptop):  # noqa: F811
    def unzipped(name, course, week):
        other = copy.copy(laptop)
        other.folder = shutil.copytree(laptop.folder, laptop.folder.with_name(name))
        term = {"course": course, "week": week, "title": name}
        (other.folder / "term.json").write_text(json.dumps(term))
        (other.folder / f"{name}.ipynb").touch()
        return other

    first, second = unzipped("first", "a1", 1), unzipped("second", "a1", 2)
    third, foreign = unzipped("third", "a1", 3), unzipped("foreign", "b2", 4)
    corrected, old = unzipped("corrected", "a1", 3), unzipped("old", "a1", 1)
    assert "Setting up" in first.run()
    (first.folder / "work").mkdir()
    (first.folder / "work" / "mine.ipynb").write_text("mine")
    for later in (second, old, third, corrected, third, second):
        printed = later.run()
        assert printed.endswith("ran 1 1 lab\n") and "Setting up" not in printed
        assert (first.folder / f"{later.folder.name}.ipynb").exists() == (later is not old)
    assert json.loads((first.folder / "term.json").read_bytes())["title"] == "corrected"
    assert (first.folder / "work" / "mine.ipynb").read_text() == "mine"
    assert "Setting up" in foreign.run() and not (first.folder / "foreign.ipynb").exists()
