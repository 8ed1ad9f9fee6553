"""Time `hammer.valve_closure` beside TSNet 0.3.1 on one pipe of 100 reaches, for 1200 steps.

TSNet needs older libraries than fluidlib does, so give it an environment of its own, on Python
3.11, and pass that environment's interpreter (tsnet-env\\Scripts\\python.exe on Windows):

    python -m venv tsnet-env
    tsnet-env/bin/python -m pip install tsnet==0.3.1 wntr==1.2.0 six "numpy<2" "pandas<2.3" \\
        "scipy<1.14" "setuptools<80"
    python benchmarks/hammer.py tsnet-env/bin/python

That interpreter runs this same file, with --peer. Only TSNet's MOCSimulator call is timed, not its
imports or its steady state; fluidlib's time is the whole call. Each time is the best of three.
"""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
import time
import timeit
from pathlib import Path

import numpy as np

LENGTH, DIAMETER, WAVE_SPEED, RESERVOIR_HEAD = 1200.0, 0.5, 1200.0, 150.0
REACHES, STEPS = 100, 1200
STEP = LENGTH / (REACHES * WAVE_SPEED)
# With only one pipe, TSNet shuts the valve at once whatever closure time it is given.
CLOSURE_TIME = 0.0

# In litres a second and millimetres. The demand beyond the valve sets about 1 m/s.
EPANET_FILE = f"""
[JUNCTIONS]
J 0 0
OUT 0 200
[RESERVOIRS]
R {RESERVOIR_HEAD}
[PIPES]
P R J {LENGTH} {DIAMETER * 1000} 0.1 0 Open
[VALVES]
V J OUT {DIAMETER * 1000} TCV 0.2 0
[OPTIONS]
Units LPS
Headloss D-W
[END]
"""


def run_tsnet(answer: Path) -> None:
    import tsnet

    Path("line.inp").write_text(EPANET_FILE, encoding="utf-8")
    times = []
    for _ in range(3):
        model = tsnet.network.TransientModel("line.inp")
        model.set_wavespeed(WAVE_SPEED)
        model.set_time(STEPS * STEP, STEP)
        model.valve_closure("V", [CLOSURE_TIME, 0, 0, 1])
        model = tsnet.simulation.Initializer(model, 0, "DD")
        start = time.perf_counter()
        model = tsnet.simulation.MOCSimulator(model, "no")
        times.append(time.perf_counter() - start)
    pipe = model.get_link("P")
    found = {
        "seconds": min(times),
        "reaches": int(pipe.number_of_segments),
        "flow": float(pipe.start_node_flowrate[0]),
        "friction_factor": float(pipe.roughness),
        "valve_head": list(map(float, pipe.end_node_head)),
    }
    answer.write_text(json.dumps(found), encoding="utf-8")


def ask_tsnet(python: str) -> dict:
    interpreter = shutil.which(python)
    if interpreter is None:
        sys.exit(f"{python} is not a Python interpreter. See --help for how to make TSNet's.")
    with tempfile.TemporaryDirectory() as folder:
        answer = Path(folder, "answer.json")
        # -P keeps this folder's other benchmarks from hiding modules of the same name.
        command = [Path(interpreter).absolute(), "-P", Path(__file__).resolve(), "--peer", answer]
        done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
        if done.returncode:
            sys.exit(f"{done.stderr}\nTSNet did not run. See --help for how to install it.")
        return json.loads(answer.read_text(encoding="utf-8"))


def compare(python: str) -> None:
    from fluidlib import hammer

    theirs = ask_tsnet(python)

    def run() -> hammer.Transient:
        return hammer.valve_closure(
            length=LENGTH,
            diameter=DIAMETER,
            wave_speed=WAVE_SPEED,
            reservoir_head=RESERVOIR_HEAD,
            flow=theirs["flow"],
            friction_factor=theirs["friction_factor"],
            closure_time=CLOSURE_TIME,
            duration=STEPS * STEP,
            reaches=REACHES,
        )

    seconds = min(timeit.repeat(run, number=1, repeat=3))
    head, their_head = run().valve_head, np.array(theirs["valve_head"])
    worst = np.abs(head[: their_head.size] - their_head).max() / (head.max() - head[0])
    for name, reaches, levels, taken in [
        ("fluidlib", REACHES, head.size, seconds),
        ("TSNet", theirs["reaches"], their_head.size, theirs["seconds"]),
    ]:
        print(f"{name:8}  {reaches} reaches, {levels - 1} steps: {taken * 1e3:7.1f} ms")
    print(f"fluidlib is {theirs['seconds'] / seconds:.0f}x as fast (target 30x)")
    print(f"heads at the valve differ by at most {worst:.3%} of the surge")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("path", help="the Python interpreter that has TSNet")
    parser.add_argument("--peer", action="store_true", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.peer:
        run_tsnet(Path(arguments.path))
    else:
        compare(arguments.path)
