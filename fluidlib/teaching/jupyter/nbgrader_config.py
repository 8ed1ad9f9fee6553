"""What a course's nbgrader_config.py calls, so that a newer fluidlib improves an older course."""

import sys
from pathlib import Path

from traitlets.config import Config

_HERE = "fluidlib.teaching.jupyter"
_PLUGINS = f"{_HERE}.plugins"


def configure(c: Config, config_file: str | Path) -> None:
    """Point nbgrader at the course that holds `config_file`, and make it grade with fluidlib."""
    root = Path(config_file).resolve().parent
    c.CourseDirectory.root = str(root)
    c.Exchange.root = str(root / "exchange")
    # nbgrader copies every other file beside a master into a student's autograded folder.
    c.CourseDirectory.ignore = [
        *(".ipynb_checkpoints", "*.pyc", "__pycache__", "feedback"),
        *("reference.py*", ".reference.py*", "#reference.py#"),
    ]
    c.GenerateAssignment.exporter_class = f"{_HERE}.generate_button.Builder"
    c.Autograde.exporter_class = f"{_PLUGINS}.SubmissionExporter"
    c.Autograde.sanitize_preprocessors = [f"{_PLUGINS}.Repair"]
    c.Autograde.autograde_preprocessors = [f"{_PLUGINS}.RunAndJudge", f"{_PLUGINS}.SaveMarks"]
    c.GenerateFeedback.exporter_class = f"{_PLUGINS}.FeedbackExporter"
    c.GenerateFeedback.preprocessors = []
    c.ExchangeFactory.collect = f"{_HERE}.exchange.Collect"
    c.ExchangeFactory.release_feedback = f"{_HERE}.exchange.ReleaseFeedback"
    c.ExportApp.plugin_class = f"{_HERE}.formgrader.Export"
    if "nbgrader.server_extensions.formgrader.apihandlers" in sys.modules:
        from fluidlib.teaching.jupyter import formgrader

        formgrader.install()
