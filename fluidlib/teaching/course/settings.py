"""Set options in a course's nbgrader_config.py, which stays the instructor's to edit."""

import re
from collections.abc import Mapping

from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.folder import Course


def set_options(course: Course, options: Mapping[str, str | float]) -> Course:
    """Put a line `c.NAME = value` last for each option. Returns the course, opened again."""
    path = course.root / "nbgrader_config.py"
    with course.lock():
        text = path.read_text(encoding="utf-8").rstrip() + "\n"
        for name, value in options.items():
            # Only a line as this function writes it: anything longer is simply overruled.
            text = re.sub(rf"(?m)^c\.{re.escape(name)} = ('[^'\n]*'|[\d.]+)\n", "", text)
            text += f"c.{name} = {value!r}\n"
        write_whole(path, text.encode())
    return Course.open(course.root)
