"""The problems of lesson 17, solved again from their printed numbers."""

from math import prod

from scipy.optimize import brentq

from fluidlib import similarity
from tests.drills.printed import plausible

_RAISED = "⁰¹²³⁴⁵"


def _scaled(group, wanted, **ratios):
    """The ratio of the `wanted` quantity that keeps the group as it was."""
    powers = {name: float(power) for name, power in group.exponents.items()}
    return prod(ratio ** (-powers[name] / powers[wanted]) for name, ratio in ratios.items())


@plausible("0.6..3.2 m/s")
def towing_speed(p, ship, speed, model):
    return brentq(lambda v: similarity.froude(v, model) - similarity.froude(speed, ship), 0.1, 9)


def choosing_groups(p):
    symbol, unit = next(
        found
        for word, *found in (("thrust", "F", "N"), ("torque", "T", "N*m"), ("power", "P", "W"))
        if word in p.text
    )
    variables = {symbol: unit, "rho": "kg/m^3", "N": "1/s", "D": "m", "V": "m/s", "mu": "Pa*s"}
    groups = similarity.groups(variables, ["rho", "N", "D"])
    powers = next(group.exponents for group in groups if group.exponents.get(symbol))
    spin, size = (_RAISED[int(-powers[name])] for name in "ND")
    return {3: "Three"}[len(groups)], "V, ω and D.", f"{symbol}/(ρω{spin}D{size})"


@plausible("10..90 m/s")
def bursting_drop(p, tested, speed, fuel, share):
    bursts = similarity.weber(speed, tested, 0.0728, 1.2)
    return brentq(lambda v: similarity.weber(v, fuel, share * 0.0728, 1.2) - bursts, 1, 500)


@plausible("0.02..100 kW")
def stirrer(p, small, large, fast, slow, power, sg):
    variables = {"P": "W", "rho": "kg/m^3", "N": "1/s", "D": "m"}
    (group,) = similarity.groups(variables, ["rho", "N", "D"])
    return power * _scaled(group, "P", rho=sg, N=slow / fast, D=large / small)


@plausible("-1..0", "1..2", "0.01..0.07 s")
def wobbling_drop(p, tested, period, size, sg, pull):
    variables = {"t": "s", "rho": "kg/m^3", "sigma": "N/m", "D": "m"}
    (group,) = similarity.groups(variables, ["rho", "sigma", "D"])
    powers = (-float(group.exponents[name]) for name in ("sigma", "D"))
    return *powers, period * _scaled(group, "t", rho=sg, sigma=pull, D=size / tested)


@plausible("7..70 m/s", "70..1000 N", "0.1..3 kW")
def pressure_tunnel(p, length, speed, sea, sticky, scale, air, thin, measured):
    scales = similarity.reynolds_scales(scale, (sticky / sea) / (thin / air), sea / air)
    wind = speed / scales.velocity
    assert similarity.mach(wind, 340) < 0.3
    return wind, measured * scales.force, measured * wind * scales.power


@plausible("0.3..1 m/s", "15..1200 L/s", "20..600 kN·m", "2..9 s", "1e4..2e5")
def bridge_pier(p, size, width, depth, speed, scale, nu, moment, period):
    scales = similarity.froude_scales(scale)
    assert similarity.froude(speed, depth) < 0.6 and speed * size / nu > 2e6
    return (
        speed / scales.velocity,
        speed * width * depth / scales.flow,
        moment * scales.power * scales.time,
        period * scales.time,
        speed * size / nu / scale**1.5,
        "sharp edges",
    )
