"""Time `Network.solve` beside WNTR's EpanetSimulator on street grids of 1,000 to 40,000 pipes.

    python benchmarks/networks.py

Both are given a model already built. WNTR's call includes writing EPANET's input file and reading
its results, as it does for its users, so this does not time EPANET's own solver. Each time is the
best of three. Memory is the growth of a fresh process's peak during one build and solve.
"""

import sys
import tempfile
import timeit
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import psutil

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from tests.physics.network_cases import Town, epanet_results, random_grid  # noqa: E402

SIDES = (23, 41, 72, 142)
TARGET_SIDE = 72


def grid(side: int) -> Town:
    return random_grid(seed=0, side=side, reservoirs=4, total_demand=0.01 * side)


def best_time(job) -> float:
    return min(timeit.repeat(job, number=1, repeat=3))


def peak_memory() -> int:
    if sys.platform == "win32":
        return psutil.Process().memory_info().peak_wset
    if sys.platform == "linux":
        # getrusage would report the parent's peak, which Linux hands on to a new process.
        status = Path("/proc/self/status").read_text(encoding="utf-8")
        return 1024 * int(status.split("VmHWM:")[1].split()[0])
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def memory_used(side: int) -> int:
    """Measured from outside Python's allocator, which does not see the sparse factors."""
    grid(3).network().solve()
    town = grid(side)
    before = peak_memory()
    town.network().solve()
    return peak_memory() - before


def main() -> None:
    print(" pipes  iterations  build ms  solve ms  solve µs/pipe  kB/pipe")
    for side in SIDES:
        town = grid(side)
        net, count = town.network(), len(town.pipes)
        iterations = net.solve().iterations
        build, solve = best_time(town.network), best_time(net.solve)
        with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
            memory = fresh.submit(memory_used, side).result()
        print(
            f"{count:6}  {iterations:10}  {build * 1e3:8.1f}  {solve * 1e3:8.1f}  "
            f"{solve / count * 1e6:13.1f}  {memory / count / 1e3:7.2f}"
        )

    town = grid(TARGET_SIDE)
    net, model = town.network(), town.epanet_model()
    with tempfile.TemporaryDirectory() as folder:
        their_head = epanet_results(model, Path(folder)).node["head"].iloc[0]
        theirs = best_time(lambda: epanet_results(model, Path(folder)))
    ours, with_build = best_time(net.solve), best_time(lambda: town.network().solve())
    worst = max(abs(head - their_head[name]) for name, head in net.solve().head.items())
    print(f"\n{len(town.pipes)} pipes: fluidlib {ours * 1e3:.0f} ms, WNTR {theirs * 1e3:.0f} ms")
    print(f"fluidlib is {theirs / ours:.1f}x as fast (target 2x)")
    print(f"counting fluidlib's build but not WNTR's, {theirs / with_build:.1f}x")
    print(f"heads differ by at most {worst / np.ptp(their_head):.2%} of the total loss")


if __name__ == "__main__":
    main()
