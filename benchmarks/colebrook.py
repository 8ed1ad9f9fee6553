"""Colebrook's equation on a million points: fluidlib beside `fluids.vectorized.Clamond`."""

import time

import numpy as np
from fluids.vectorized import Clamond

from fluidlib.friction import colebrook

POINTS = 1_000_000
ROUNDS = 3
TARGET = 12


def main() -> None:
    random = np.random.default_rng(0)
    reynolds = 10 ** random.uniform(np.log10(4e3), 8, POINTS)
    relative_roughness = 10 ** random.uniform(-7, np.log10(0.05), POINTS)
    relative_roughness[::10] = 0

    solvers = {"fluids.vectorized.Clamond": Clamond, "fluidlib.friction.colebrook": colebrook}
    best, factors = dict.fromkeys(solvers, np.inf), {}
    for _ in range(ROUNDS):
        for name, solver in solvers.items():
            start = time.perf_counter()
            factors[name] = solver(reynolds, relative_roughness)
            best[name] = min(best[name], time.perf_counter() - start)

    print(f"{POINTS:,} points, best of {ROUNDS}")
    for name, seconds in best.items():
        print(f"{name:30}{seconds * 1000:8.1f} ms")
    (their_time, our_time), (theirs, ours) = best.values(), factors.values()
    print(f"{their_time / our_time:.1f}x faster (target {TARGET}x)")
    print(f"largest relative difference {np.max(np.abs(ours / theirs - 1)):.1e}")


if __name__ == "__main__":
    main()
