"""What a course's nbgrader_config.py calls, so that a newer fluidlib improves an older course."""

from pathlib import Path

from traitlets.config import Config

_PLUGINS = "fluidlib.teaching.jupyter.plugins"


def configure(c: Config, config_file: str | Path) -> None:
    """Point nbgrader at the course that holds `config_file`, and make it grade with fluidlib."""
    root = Path(config_file).resolve().parent
    c.CourseDirectory.root = str(root)
    c.Exchange.root = str(root / "exchange")
    # nbgrader releases every file beside a master that is not listed here, so editors' backups
    # of the reference are listed too.
    c.CourseDirectory.ignore = [
        *(".ipynb_checkpoints", "*.pyc", "__pycache__", "feedback"),
        *("reference.py*", ".reference.py*", "#reference.py#"),
    ]
    c.GenerateAssignment.preprocessors.append("fluidlib.teaching.release.leaks.ClearUnusedPictures")
    c.Autograde.exporter_class = f"{_PLUGINS}.SubmissionExporter"
    c.Autograde.sanitize_preprocessors = [f"{_PLUGINS}.Repair"]
    c.Autograde.autograde_preprocessors = [f"{_PLUGINS}.RunAndJudge", f"{_PLUGINS}.SaveMarks"]
    c.GenerateFeedback.exporter_class = f"{_PLUGINS}.FeedbackExporter"
    c.GenerateFeedback.preprocessors = []
