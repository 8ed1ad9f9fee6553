"""`fluidlib hub`: make a course fit for a hub, and write the hub's configuration."""

import os
from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.settings import set_options
from fluidlib.teaching.jupyter.exchange_folder import fit_exchange, use_exchange

_CONFIG = """\
from fluidlib.grading.classroom.hub import configure

c = get_config()  # noqa: F821
configure(
    c,
    course={course!r},
    course_id={course_id!r},
    instructor={instructor!r},
    exchange={exchange!r},
)

# Your own JupyterHub settings go below. Give it HTTPS before you open it to a network.
c.JupyterHub.bind_url = "http://127.0.0.1:8000"
"""


def prepare_hub(course: Course, exchange: Path, output: Path) -> str:
    """Close the course to other accounts, point it at `exchange`, and write the file `output`.

    Returns the instructor's login, which is that of the course folder's owner.
    """
    if os.name != "posix":
        raise CourseError("JupyterHub needs Linux. On Windows, use `fluidlib bundle` and an LMS.")
    exchange, instructor = fit_exchange(course, exchange), course.root.owner()
    if instructor == "root":
        raise CourseError(
            f"{course.root} belongs to root, who cannot log in to a hub. "
            "Give it to the instructor's account with `chown -R`."
        )
    if output.exists():
        raise CourseError(f"{output} exists, and was left as it is. Edit it, or use --output.")
    course = use_exchange(course, exchange)
    course.root.chmod(0o700)
    collector = "fluidlib.grading.classroom.hub.exchange.OwnWorkCollect"
    set_options(course, {"ExchangeFactory.collect": collector})
    text = _CONFIG.format(
        course=str(course.root),
        course_id=course.course_id,
        instructor=instructor,
        exchange=str(exchange),
    )
    write_whole(output, text.encode())
    return instructor
