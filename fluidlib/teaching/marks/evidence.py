"""When marks that were lost may not be the student's fault, so that a person should look."""

import re
import sys
from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from fluidlib.teaching.course.cell_outputs import Output, printable
from fluidlib.teaching.course.doubts import Doubt
from fluidlib.teaching.course.records import ExerciseRecord

# What the student's machine may have had: a package or another version of it, a file, a network.
_LACK = re.compile(
    r"(ModuleNotFound|Import|FileNotFound|NotADirectory|Permission|OS|URL|Connection)Error: "
    r"|AttributeError: (module '(numpy|scipy)[\w.]*' has no|`np\.\w+` was removed)"
)


@dataclass(frozen=True)
class Evidence:
    """What went wrong when an answer was tried, apart from its numbers."""

    errors: dict[str, str] = field(default_factory=dict)  # a message for each kind raised
    stop: str | None = None
    reassigned: str | None = None  # a variable that it names, and that the notebook sets twice

    @property
    def lack(self) -> str | None:
        errors = (printable(f"{name}: {text}")[:200] for name, text in self.errors.items())
        return next(filter(_LACK.match, errors), None)


def of_probe(answer: object, stop: str | None = None) -> Evidence:
    """From what the student's process sent, which may have any form."""
    errors: dict[str, str] = {}
    match answer:
        case {"outcomes": list(outcomes), "missed": list(missed)}:
            for outcome in (*missed, *outcomes):
                match outcome:
                    case {"error": str(name), "message": str(message)}:
                        errors.setdefault(name, message)
    errors.pop("NotImplementedError", None)
    return Evidence(errors, stop)


def of_outputs(outputs: list[Output]) -> Evidence:
    """From an ordinary test cell."""
    errors = {
        output["ename"]: output["traceback"][-1].removeprefix(f"{output['ename']}: ")
        for output in outputs
        if "ename" in output
    }
    stop = errors.pop("Stopped", "").removeprefix("This cell ").removesuffix(".")
    return Evidence(errors, stop or None)


def reason(
    found: ExerciseRecord, evidence: Evidence, remarks: dict[str, Any], has_gaps: bool
) -> Doubt | None:
    """Why to doubt a score below the maximum. `remarks` are the repair's, on the test cell."""
    name, lacks_name = found.name, found.finding == "no_answer" or "NameError" in evidence.errors
    if evidence.lack:
        return Doubt("lacking", (name,), evidence.lack)
    if evidence.stop:
        return Doubt("stopped", (name,), evidence.stop)
    if elsewhere := remarks.get("elsewhere"):
        return Doubt("elsewhere", (name, elsewhere))
    if has_gaps and lacks_name:
        return Doubt("gap", (name,))
    if sys.version_info < (3, 12) and found.finding == "syntax" and "f-string" in str(found.hint):
        return Doubt("newer_python", (name,))
    if remarks.get("passed") and (evidence.errors or found.finding in ("no_answer", "syntax")):
        return Doubt("passed_before", (name,))
    if remarks.get("passed") and evidence.reassigned:
        return Doubt("reassigned", (name, evidence.reassigned))
    return None


def reassigned(function: str, cells: list[str]) -> str | None:
    """A variable through which a function's result may depend on the order of running cells."""
    counts = Counter(re.findall(r"(?m)^(\w+) *=(?!=)", "\n".join(cells)))
    body = "\n".join(line for line in function.split("\n") if line[:1].isspace())
    return next((name for name in re.findall(r"\w+", body) if counts[name] > 1), None)
