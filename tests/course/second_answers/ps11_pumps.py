"""Assignment 11 again, by root finding on the pump and system curves."""

import numpy as np
from fluids.friction import Clamond
from scipy.constants import g
from scipy.optimize import brentq


def _heads_per_flow_squared(diameter):
    return 8 / (g * np.pi**2 * diameter**4)


def shaft_power(flow, lift, length, diameter, friction_factor, minor_loss, efficiency):
    equivalent_length = length + minor_loss * diameter / friction_factor
    gradient = friction_factor / diameter * _heads_per_flow_squared(diameter) * flow**2
    return 1e3 * g * (lift + gradient * equivalent_length) * flow / efficiency


def operating_point(shutoff_head, steepness, lift, resistance):
    roots = np.roots([steepness + resistance, 0, lift - shutoff_head])
    flow = roots.real.max() if np.isreal(roots).all() else 0
    return np.array([flow, np.polyval([-steepness, 0, shutoff_head], flow)])


def speed_for_duty(flow, rated_speed, shutoff_head, steepness, lift, resistance):
    # The similar point on the rated curve shares a parabola through the origin with the duty.
    parabola = lift / flow**2 + resistance
    similar = brentq(lambda q: shutoff_head - steepness * q**2 - parabola * q**2, 0, 10)
    return rated_speed * flow / similar


def station_duty(count, arrangement, shutoff_head, steepness, lift, resistance):
    stages, lanes = (count, 1) if arrangement == "series" else (1, count)

    def total(head):
        return lanes * np.sqrt((shutoff_head - head) / steepness)

    head = brentq(lambda h: stages * h - lift - resistance * total(h) ** 2, 0, shutoff_head)
    return [total(head), head]


def highest_setting(
    flow, diameter, loss_coefficient, npsh_required, atmosphere, vapour_pressure, density
):
    dynamic = density * g * _heads_per_flow_squared(diameter) * flow**2

    def npsh(height):
        inlet = atmosphere - density * g * height - (1 + loss_coefficient) * dynamic
        return (inlet + dynamic - vapour_pressure) / (density * g)

    return brentq(lambda height: npsh(height) - npsh_required - 0.5, -50, 50)


def daily_pumping(volume, shutoff_head, steepness, lift, length, diameter, roughness, efficiency):
    def needed(flow):
        factor = Clamond(4e6 * flow / (np.pi * diameter), roughness / diameter)
        return lift + (6 + factor * length / diameter) * _heads_per_flow_squared(diameter) * flow**2

    flow = brentq(lambda q: shutoff_head - steepness * q**2 - needed(q), 1e-3, 1)
    return volume / (3600 * flow), 1e3 * volume * g * needed(flow) / efficiency / 3.6e6
