"""What runs in a student's kernel: `check`, and the cases and verdicts behind it."""

from fluidlib.checks.desk import CheckFailed, check, practice

__all__ = ["CheckFailed", "check", "practice"]
