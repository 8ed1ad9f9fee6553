"""The error that a command reports in one line, with no traceback."""


class CourseError(Exception):
    """Something the user can put right. The message names the cause and the remedy."""
