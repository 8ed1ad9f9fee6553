"""Time reading and solving Net6, of 3,829 pipes, beside WNTR, and then up to ten times its size.

    python benchmarks/epanet.py

Both start from the file and end with the heads at time 0. WNTR loads a model, sets its duration
to 0 and calls EpanetSimulator, as its users do, so this does not time EPANET's own solver. The
second file is Net6 with thrice its demand, driven by pressure, and an emitter at each junction.
The larger files are copies of Net6 under other names, each joined to the last by one pipe. Each
time is the best of three. Memory is the growth of a fresh process's peak during one read and solve.
"""

import re
import sys
import tempfile
import warnings
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from benchmarks.networks import best_time, peak_memory  # noqa: E402
from fluidlib.errors import RangeWarning  # noqa: E402
from fluidlib.networks import EXAMPLE, NetworkSolution, read_epanet  # noqa: E402
from tests.physics.epanet_cases import shipped  # noqa: E402
from tests.physics.network_cases import epanet_results, load_wntr  # noqa: E402

warnings.simplefilter("ignore", RangeWarning)  # one of Net6's pumps runs beyond its table


def solve(path: Path) -> NetworkSolution:
    return read_epanet(path).solve()


def with_wntr(path: Path, folder: Path):
    model = load_wntr().network.WaterNetworkModel(str(path))
    model.options.time.duration = 0
    return epanet_results(model, folder).node["head"].iloc[0]


def copies_of(text: str, count: int) -> str:
    text = text.replace("[END]", "")
    copies = [re.sub(r"\b([A-Z]+-\d+)\b", rf"\1.{n}", text) for n in range(count)]
    joins = [f"JOIN-{n} JUNCTION-9.{n - 1} JUNCTION-9.{n} 1000 12 120\n" for n in range(1, count)]
    return "".join([*copies, "[PIPES]\n", *joins])


def short_of_pressure(text: str) -> str:
    emitters = "".join(f"{name} 0.02\n" for name in sorted(set(re.findall(r"JUNCTION-\d+", text))))
    options = "Demand Multiplier 3\nDemand Model PDA\nMinimum Pressure 0\nRequired Pressure 60\n"
    return f"{text.replace('[END]', '')}[EMITTERS]\n{emitters}[OPTIONS]\n{options}"


def compare(label: str, path: Path, folder: Path) -> None:
    their_head = with_wntr(path, folder)
    worst = max(abs(head - their_head[node]) for node, head in solve(path).head.items())
    ours, theirs = best_time(lambda: solve(path)), best_time(lambda: with_wntr(path, folder))
    print(f"{label}: fluidlib {ours * 1e3:.0f} ms, WNTR {theirs * 1e3:.0f} ms")
    print(f"fluidlib is {theirs / ours:.1f}x as fast")
    print(f"heads differ by at most {worst:.3f} m\n")


def memory_used(path: Path) -> int:
    solve(EXAMPLE)
    before = peak_memory()
    solve(path)
    return peak_memory() - before


def main() -> None:
    net6 = shipped("Net6")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        compare("Net6 (target 3x)", net6, folder)
        short = folder / "short.inp"
        short.write_text(short_of_pressure(net6.read_text(encoding="utf-8")), encoding="utf-8")
        compare("Net6, short of pressure", short, folder)
        print("copies   links      ms  µs/link  kB/link")
        for count in (1, 3, 10):
            path = folder / "copies.inp"
            path.write_text(copies_of(net6.read_text(encoding="utf-8"), count), encoding="utf-8")
            links, time = len(solve(path).flow), best_time(lambda path=path: solve(path))
            with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
                memory = fresh.submit(memory_used, path).result()
            print(
                f"{count:6}  {links:6}  {time * 1e3:6.0f}  {time / links * 1e6:7.1f}  "
                f"{memory / links / 1e3:7.2f}"
            )


if __name__ == "__main__":
    main()
