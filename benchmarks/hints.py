"""Score `check`'s hints on labelled answers, and time it.

    python benchmarks/hints.py [FOLDER] [--only ps05] [--show false unnamed refused accepted]

FOLDER holds one ``psNN.json`` an assignment: a list of answers, each with its ``exercise``, its
``code``, its ``kind`` (``right``, or any word for a sort of fault), ``errors`` in words and their
``lines``. A hint is *named* if it names a faulty line, or gives a known mistake. It is *false* if
it blames a line and none that it names is faulty. That is only a first sorting: whether the words
are true is for a reader to say, and ``--show all`` prints them.
"""

import argparse
import contextlib
import itertools
import json
import linecache
import logging
import re
import statistics
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from fluidlib.checks import cases
from fluidlib.checks.calls import hushed
from fluidlib.checks.desk import try_out
from fluidlib.checks.verdict import Verdict

ROOT = Path(__file__).resolve().parents[1]
CELLS = itertools.count()


def run_cell(text: str, space: dict[str, Any]) -> None:
    """Run a cell as a kernel does, keeping its source where tracebacks look for it."""
    name = f"<cell {next(CELLS)}>"
    linecache.cache[name] = (len(text), None, text.splitlines(keepends=True), name)
    with hushed():
        exec(compile(text, name, "exec"), space)


def tried(file: Path) -> Iterator[tuple[dict[str, Any], Verdict, float]]:
    """Each answer in `file`, put in a notebook that is otherwise right, with verdict and time."""
    (folder,) = (ROOT / "solutions").glob(f"{file.stem}_*")
    problems = cases.load(folder / cases.FILE_NAME)
    space: dict[str, Any] = {"__name__": "__main__"}
    with contextlib.chdir(folder):
        for cell in json.loads((folder / f"{folder.name}.ipynb").read_bytes())["cells"]:
            if cell["cell_type"] == "code" and not cell["metadata"].get("nbgrader", {}).get(
                "grade"
            ):
                run_cell("".join(cell["source"]), space)
        master = dict(space)
        for answer in json.loads(file.read_bytes()):
            space.clear()
            space.update(master)
            run_cell(answer["code"], space)
            start = time.process_time()
            name = answer["exercise"]
            verdict = try_out(problems[name], space[name], diagnose=True, others=problems)
            yield answer, verdict, time.process_time() - start


def score(answer: dict[str, Any], verdict: Verdict) -> str:
    if answer["kind"] == "right":
        return "passed" if verdict.finding == "right" else "refused"
    if verdict.finding == "right":
        return "accepted"
    blamed = [int(n) for n in re.findall(r"^Line (\d+)", verdict.hint, flags=re.M)]
    mentioned = {int(n) for n in re.findall(r"[Ll]ine (\d+)", verdict.hint)}
    if blamed and not mentioned & set(answer["lines"]):
        return "false"
    return "named" if verdict.mistake or mentioned & set(answer["lines"]) else "unnamed"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "benchmarks" / "answers")
    parser.add_argument("--show", nargs="+", default=[])
    parser.add_argument("--only", default="ps", help="a regular expression for the files' names")
    options = parser.parse_args()
    logging.basicConfig()
    logging.getLogger("fluidlib.checks").setLevel(logging.DEBUG)  # show a diagnosis that breaks
    counts: Counter[tuple[str, str]] = Counter()
    times: dict[bool, list[float]] = {True: [], False: []}
    for file in sorted(options.folder.resolve().glob("ps*.json")):
        for answer, verdict, seconds in tried(file) if re.match(options.only, file.stem) else ():
            result = score(answer, verdict)
            times[answer["kind"] == "right"].append(seconds)
            counts[answer["kind"], result] += 1
            if result in options.show or ("all" in options.show and result != "passed"):
                print(f"--- {file.stem} {answer['kind']}: {result}, {seconds:.2f} s")
                if options.show != ["all"]:
                    print(answer["code"].rstrip())
                print(f"lines {answer['lines']}: {' '.join(answer['errors'])}\n=> {verdict.hint}")
    results = ("named", "unnamed", "false", "accepted")
    print(f"{'':8}{'answers':>8}" + "".join(f"{result:>10}" for result in results))
    for name in (*sorted({kind for kind, _ in counts} - {"right"}), "all"):
        row = [
            sum(n for (k, r), n in counts.items() if name in (k, "all") and r == each)
            for each in results
        ]
        print(f"{name:8}{sum(row):8}" + "".join(f"{n / max(sum(row), 1):10.1%}" for n in row))
    right, wrong = times[True], times[False]
    print(f"right answers refused: {counts['right', 'refused']} of {len(right)}")
    print(f"slowest right answer: {max(right, default=0):.2f} s")
    middle, late = (statistics.quantiles(wrong, n=20)[at] for at in (9, 18))
    mean = statistics.mean(wrong)
    print(f"wrong answers: median {middle:.2f} s, mean {mean:.2f} s, 95 % within {late:.2f} s")
    quick = sum(seconds < 1 for seconds in wrong) / len(wrong)
    print(f"within 1 s: {quick:.1%}, slowest {max(wrong):.2f} s")


if __name__ == "__main__":
    main()
