"""All of a lesson's problems in one cell."""

import sys
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from fluidlib._widgets import live_view
from fluidlib.drills import _bank, _html, _student
from fluidlib.drills._drill import Drill
from fluidlib.drills._problem import Setter, pose


class Practice:
    """A list of problems, and the one chosen. Each keeps its answers while another is open."""

    def __init__(self, setters: list[Setter]) -> None:
        self._stills = sorted(((s, pose(s, 0)) for s in setters), key=lambda pair: pair[1].minutes)
        self._titles = [
            f"{number}. {_bank.title(setter)} ({problem.minutes} min)"
            for number, (setter, problem) in enumerate(self._stills, 1)
        ]
        self.chooser = widgets.Dropdown(
            options=[(title, index) for index, title in enumerate(self._titles)],
            value=0,
            description="Problem",
            style={"description_width": "initial"},
            layout={"width": "480px", "max_width": "98%"},
        )
        self.widget = widgets.VBox()
        self._drills: dict[int, Drill] = {}
        self._open()
        self.chooser.observe(lambda _: self._open(), "value")

    def _open(self) -> None:
        index = self.chooser.value
        if index not in self._drills:
            self._drills[index] = Drill(self._stills[index][0])
        self.drill = self._drills[index]
        if not any(row.given for row in self.drill.rows.values()):
            self.drill.units.value = _student.uses_us()
        self.widget.children = [self.chooser, self.drill.widget]

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        stills = map(_html.still, (problem for _, problem in self._stills), self._titles)
        page = _html.unrun(*stills)
        return {**live_view(self.widget), "text/html": page, "text/plain": "<Drills>"}


def practice(lesson: str) -> Practice:
    """The problems of a lesson such as "04_meters", with any that its lecturer has added.

    Those are in ``problems/``, beside the notebook or in the course folder above it.
    """
    topic = _bank.topic_of(lesson)
    modules = [_bank.module_of(topic)] if topic in _bank.topics() else []
    modules += map(_bank.load, _lecturers(lesson))
    setters = {name: one for module in modules for name, one in _bank.setters(module).items()}
    if not setters:
        raise ValueError(
            f"There are no problems for {lesson!r}. Name a lesson as its notebook is named, "
            "such as '04_meters'."
        )
    return Practice(list(setters.values()))


def _lecturers(lesson: str) -> list[Path]:
    """A notebook that stands alone has its files in a folder beside/, on the path for imports."""
    homes = [Path(entry) for entry in sys.path if Path(entry).name == "beside"]
    homes += [Path("..")] if Path("../fluidlib_course.json").is_file() else [Path()]
    files = (path for path in _bank.own_files(homes[0] / "problems") if _bank.belongs(path, lesson))
    return [path for path in files if b"drill" in path.read_bytes()]  # and not a student's script
