"""Assignment 07 again, by way of the friction factor, root finding and the full series."""

import numpy as np
from scipy.optimize import brentq

from fluidlib import kinematics, laminar

g = 9.80665


def friction_heads(flow, length, diameter, nu):
    velocity = kinematics.mean_velocity(flow, diameter)
    return 64 * nu * length / (velocity * diameter**2), velocity**2 / (2 * g)


def probe_velocity(flow, diameter, wall_distance):
    return 32 * flow * wall_distance * (diameter - wall_distance) / (np.pi * diameter**4)


def inlet_pressure(flow, length, diameter, rise, kinematic_viscosity, density):
    count, velocity_head = friction_heads(flow, length, diameter, kinematic_viscosity)
    return density * g * (rise + count * velocity_head)


def viscometer(volume, time, head, length, diameter):
    def spare(centistokes):
        count, velocity_head = friction_heads(volume / time, length, diameter, centistokes / 1e6)
        return head - (count + 1 + 1.25) * velocity_head

    return brentq(spare, 0.01, 1000) / 1e6


def checked_flow(pressure_drop, length, diameter, viscosity, density):
    flow = np.pi * (diameter / 2) ** 4 * pressure_drop / (8 * viscosity * length)
    reynolds = 4 * density * flow / (np.pi * diameter * viscosity)
    developed = "valid" if length / diameter >= 0.6 * reynolds else "too short"
    return [flow, reynolds, developed if reynolds <= 2300 else "not laminar"]


def settling_time(fraction, diameter, viscosity, density):
    scaled = brentq(lambda time: laminar.startup_flow(time) - fraction, 0.01, 5)
    return scaled * density * diameter**2 / (4 * viscosity)


def smallest_bore(flow, length, pump_pressure, cold_viscosity, hot_viscosity, density):
    def worst(diameter):
        drop = inlet_pressure(flow, length, diameter, 0, cold_viscosity, density)
        reynolds = kinematics.mean_velocity(flow, diameter) * diameter / hot_viscosity
        return max(drop / pump_pressure, reynolds / 2000) - 1

    return brentq(worst, 1e-3, 1)
