"""The problems of lesson 13, solved again from their printed numbers by the network solver."""

import pytest
from scipy.optimize import brentq

from fluidlib.hydrostatics import pressure_at_depth
from fluidlib.networks import Network
from fluidlib.pumps import PumpCurve
from tests.drills.printed import plausible


def network(levels, demands, resistances):
    """Nodes are named by one letter, and each pipe by its start and its end."""
    net = Network()
    for name, level in levels.items():
        net.add_reservoir(name, level)
    for name, demand in demands.items():
        net.add_junction(name, demand)
    for name, resistance in resistances.items():
        net.add_pipe(name, *name, resistance=resistance)
    return net


@plausible("-70..45 L/s")
def crossroads(p, inflow, outflow, demand):
    demands = {"A": -inflow, "B": outflow, "J": demand}
    return network({"C": 50}, demands, dict.fromkeys(["AJ", "JB", "JC"], 500)).solve().flow["JC"]


def one_source(p):
    def state(rust=1, thirst=1, level=50):
        resistances = {"AB": 1000 * rust, "CB": 3000 * rust, "AC": 4000 * rust}
        solved = network(
            {"A": level}, {"B": 0.01 * thirst, "C": 0.03 * thirst}, resistances
        ).solve()
        return solved.flow["CB"], solved.head["C"] - solved.head["B"]

    old = state()
    new = state(1 + ("Rust" in p.text), 1 + ("demand doubles" in p.text), 50 + ("raised" in p.text))
    factors = tuple(round(after / before, 3) for before, after in zip(old, new, strict=True))
    words = {(1, 2): "same, and the losses double", (2, 4): "four times", (1, 1): "both stay"}
    return words[factors], "higher head" if old[0] < 0 and old[1] < 0 else "?"


@plausible("-210..210 L/s")
def unmetered_pipe(p, k_ab, k_cb, k_ac, ab, cb):
    def solve(flow):
        demands = {"A": -ab - flow, "C": flow - cb}
        return network({"B": 0}, demands, {"AB": k_ab, "CB": k_cb, "AC": k_ac}).solve()

    return brentq(lambda flow: solve(flow).flow["AB"] - ab, -0.3, 0.3, rtol=1e-5)


@plausible("99..460 kPa")
def street_pressure(p, first, rise, resistance, supply, demand):
    solved = network({"R": 0}, {"M": -supply, "P": demand}, {"MP": 1, "PR": resistance}).solve()
    return first - p.water * p.g * (solved.head["P"] + rise)


@plausible("38..105 m", "-100..150 L/s", "25..85 m")
def middle_reservoir(p, top, middle, k_a, k_b, k_c, metered):
    def solve(bottom):
        levels = {"A": top, "B": middle, "C": bottom}
        return network(levels, {"J": 0}, {"AJ": k_a, "BJ": k_b, "CJ": k_c}).solve()

    bottom = brentq(lambda level: solve(level).flow["AJ"] - metered, 0, middle, rtol=1e-5)
    return solve(bottom).head["J"], solve(bottom).flow["BJ"], bottom


@plausible("30..100 L/s", "24..43 m", "85..230 L/s")
def hydrant(p, shutoff, steepness, k_main, tower, k_tower, ground, least):
    def inflow(head):
        net = network({"W": 0, "T": tower, "J": head}, {"P": 0}, {"PJ": k_main, "TJ": k_tower})
        net.add_pump("pump", "W", "P", PumpCurve(shutoff, steepness))
        flow = net.solve().flow
        return flow["PJ"] + flow["TJ"]

    fire = brentq(lambda head: pressure_at_depth(head - ground) - least, ground, tower)
    return inflow(tower), fire, inflow(fire)


@plausible("9..50 L/s", "-20..20 L/s", "-25..25 L/s", "-15..45 L/s")
def two_loops(p, k_ab, k_ac, k_bc, k_bd, k_cd, at_b, at_c, at_d, ab, bd):
    demands = {"B": at_b, "C": at_c, "D": at_d}
    tree = {"B": at_b + bd - ab, "C": at_c, "D": at_d - bd}
    guess = network({"A": 100}, tree, {"AC": 1, "BC": 1, "CD": 1}).solve().flow
    guess = {**guess, "AB": ab, "BD": bd}
    resistances = {"AB": k_ab, "AC": k_ac, "BC": k_bc, "BD": k_bd, "CD": k_cd}
    loops = [{"AB": 1, "BC": 1, "AC": -1}, {"BD": 1, "CD": -1, "BC": -1}]
    solved = network({"A": 100}, demands, resistances).hardy_cross(first_guess=guess, loops=loops)
    after = {name: flows[1] for name, flows in solved.history.items()}
    assert after["AB"] - after["BC"] - after["BD"] == pytest.approx(at_b)
    return guess["BC"], after["AB"] - ab, after["BD"] - bd, after["BC"], "node rule"
