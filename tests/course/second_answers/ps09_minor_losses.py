import numpy as np
from scipy.optimize import brentq, minimize_scalar

from fluidlib import pipes

GRAVITY = 9.80665


def kinetic(flow, diameter):
    return 8 * flow**2 / (GRAVITY * np.pi**2 * diameter**4)


def step_loss(flow, upstream_diameter, downstream_diameter):
    small, large = sorted([upstream_diameter, downstream_diameter])
    ratio = (small / large) ** 2
    k = (1 - ratio) ** 2 if upstream_diameter == small else (1 / (0.62 + 0.38 * ratio**3) - 1) ** 2
    return k * kinetic(flow, small)


def flow_from_pressure_rise(pressure_rise, small_diameter, large_diameter, density):
    def unbalanced(flow):
        released = kinetic(flow, small_diameter) - kinetic(flow, large_diameter)
        recovered = released - step_loss(flow, small_diameter, large_diameter)
        return density * GRAVITY * recovered - pressure_rise

    return brentq(unbalanced, 0, 10)


def plate_power(flow, diameter, plate_diameter, cc):
    k = (diameter**2 / (cc * (diameter**2 - plate_diameter**2)) - 1) ** 2
    return 1000 * GRAVITY * flow * k * kinetic(flow, diameter)


def drain_flow(head, length, diameter, friction_factor, coefficients, length_ratios):
    every_k = [1, *coefficients, *(friction_factor * np.r_[length / diameter, length_ratios])]
    return brentq(lambda flow: sum(every_k) * kinetic(flow, diameter) - head, 0, 10)


def valve_coefficient(flow, head, length, diameter, roughness):
    pipe = {"head_loss": head, "length": length, "diameter": diameter, "roughness": roughness}
    return brentq(
        lambda k: pipes.flow_for_head(**pipe, minor_loss=1.5 + k) - flow, 0, 100, xtol=1e-3
    )


def neck_pressure_head(flow, depth, length, diameter, neck_diameter, friction_factor):
    energy_line = depth - 0.5 * kinetic(flow, diameter)
    energy_line -= friction_factor * length / diameter * kinetic(flow, diameter)
    energy_line -= step_loss(flow, diameter, neck_diameter)
    return energy_line - kinetic(flow, neck_diameter)


def best_nozzle(head, length, diameter, friction_factor, pipe_k, nozzle_k):
    def force(nozzle):
        supply = (friction_factor * length / diameter + pipe_k) * (nozzle / diameter) ** 4
        return 1000 * np.pi * nozzle**2 / 4 * 2 * GRAVITY * head / (1 + nozzle_k + supply)

    best = minimize_scalar(lambda nozzle: -force(nozzle), bounds=(0, diameter))
    return [best.x, -best.fun]
