"""Formgrader's Generate button and `nbgrader generate_assignment`, which run `fluidlib build`.

nbgrader builds its own converter, and an exporter is the one thing of ours that it makes before it
deletes the old release.
"""

from pathlib import Path
from typing import Any

from nbconvert.exporters import NotebookExporter
from nbgrader.converters import NbGraderException
from traitlets.config import Config

from fluidlib.errors import CourseError
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.marks.masters import rebuild_course
from fluidlib.teaching.returns.renewal import renew


class Builder(NotebookExporter):
    """Builds the assignments that its converter was asked for, and leaves that nothing to do."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        converter: Any = self.parent
        course, log = _course(converter), converter.log
        asked = [Path(folder).name for folder in converter.assignments]
        converter.assignments = {}
        names = [n for n in asked if converter.force or not course.folder("release", n).exists()]
        for name in sorted({*asked} - {*names}):
            log.info("Skipping %s, which is generated already. Add --force.", name)
        try:
            for name in rebuild_course(course, names, tell=log.warning) if names else ():
                log.info("Updated %s", name)
            for line in renew(course):
                log.warning("%s", line)
        except CourseError as error:
            log.error("%s", error)
            raise NbGraderException(str(error)) from None  # which nbgrader shows no traceback for


def _course(converter: Any) -> Course:
    """As configured, and as the command line overrules it."""
    directory, config = converter.coursedir, Config(converter.config)
    names = set(directory.trait_names(config=True)) - {"assignment_id", "student_id", "notebook_id"}
    config["CourseDirectory"] = Config({name: getattr(directory, name) for name in names})
    return Course(Path(directory.root), config)
