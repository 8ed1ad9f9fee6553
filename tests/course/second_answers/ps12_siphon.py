"""Assignment 12 again, working back from the outlet and searching for each limit."""

import numpy as np
from fluids.friction import Clamond
from scipy.constants import atm, g
from scipy.optimize import brentq


def _flow(velocity, diameter):
    return velocity * np.pi * (diameter / 2) ** 2


def _from_outlet(drop, rise, before, length, diameter, factor, inlet=0, outlet=0):
    """The velocity, and the summit's gauge pressure from the energy equation of the outlet leg."""
    velocity = np.sqrt(2 * g * drop / (factor * length / diameter + inlet + outlet))
    still_to_lose = factor * (length - before) / diameter + outlet
    return velocity, 1e3 * ((still_to_lose - 1) * velocity**2 / 2 - g * (drop + rise))


def siphon_flow(upper_level, lower_level, outlet_level, length, diameter, friction_factor):
    at_outlet = outlet_level + np.clip(lower_level - outlet_level, 0, None)

    def imbalance(v):
        return upper_level - at_outlet - (1.8 + friction_factor * length / diameter) * v * v / 2 / g

    return _flow(brentq(imbalance, 0, 50), diameter)


def summit_pressure_head(drop, rise, length_to_summit, length, diameter, friction_factor):
    pipe = (length_to_summit, length, diameter, friction_factor)
    return _from_outlet(drop, rise, *pipe)[1] / (1e3 * g)


def highest_summit(
    drop,
    length_to_summit,
    length,
    diameter,
    friction_factor,
    inlet_loss,
    outlet_loss,
    atmosphere,
    vapour_pressure,
):
    pipe = (length_to_summit, length, diameter, friction_factor, inlet_loss, outlet_loss)
    return brentq(lambda z: atmosphere + _from_outlet(drop, z, *pipe)[1] - vapour_pressure, 0, 11)


def longest_inlet_leg(drop, rise, length, diameter, friction_factor, lowest_pressure):
    def spare(before):
        pipe = (before, length, diameter, friction_factor)
        return atm + _from_outlet(drop, rise, *pipe)[1] - lowest_pressure

    return brentq(spare, 0, length)


def outlet_valve(drop, rise, length_to_summit, length, diameter, friction_factor, lowest_pressure):
    def state(valve):
        pipe = (length_to_summit, length, diameter, friction_factor)
        velocity, pressure = _from_outlet(drop, rise, *pipe, outlet=1 + valve)
        return velocity, atm + pressure - lowest_pressure

    valve = 0 if state(0)[1] >= 0 else brentq(lambda k: state(k)[1], 0, 1e5)
    return [valve, _flow(state(valve)[0], diameter)]


def surveyed_siphon(drop, lengths, elevations, diameter, roughness):
    distances = np.cumsum(lengths)

    def factor(velocity):
        return Clamond(1e6 * velocity * diameter, roughness / diameter)

    total = distances[-1]
    velocity = brentq(
        lambda v: (1.5 + factor(v) * total / diameter) * v * v - 2 * g * drop, 0.1, 20
    )
    pipe = (distances, total, diameter, factor(velocity), 0.5, 1)
    _, pressures = _from_outlet(drop, np.array(elevations), *pipe)
    return np.array([_flow(velocity, diameter), pressures.min(), distances[pressures.argmin()]])
