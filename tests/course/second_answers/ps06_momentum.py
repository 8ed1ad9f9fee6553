"""Assignment 06 again, with vectors, root finding and the library."""

import numpy as np
from scipy.optimize import brentq

from fluidlib import kinematics, momentum

g = 9.80665


def plate_force(head, jet_diameter, angle_deg, density):
    return 2 * density * g * head * kinematics.area(jet_diameter) * np.sin(np.deg2rad(angle_deg))


def nozzle_force(flow, pipe_diameter, jet_diameter, density):
    wide, narrow = kinematics.area([pipe_diameter, jet_diameter])
    return density * flow**2 / (2 * wide) * (wide / narrow - 1) ** 2


def bend_force(flow, inlet_diameter, outlet_diameter, inlet_pressure, angle_deg, density):
    areas = kinematics.area([inlet_diameter, outlet_diameter])
    speeds = flow / areas
    pressures = inlet_pressure + density / 2 * (speeds[0] ** 2 - speeds**2)
    angle = np.deg2rad(angle_deg)
    inward = np.array([[1, 0], [-np.cos(angle), -np.sin(angle)]])
    return ((pressures + density * speeds**2) * areas) @ inward


def trolley_speed(jet_velocity, jet_diameter, angle_deg, resistance, density):
    def spare(speed):
        vane = momentum.vane(jet_velocity, jet_diameter, angle_deg, speed, density=density)
        return vane.x - resistance

    return brentq(spare, 0, jet_velocity) if spare(0) > 0 else 0


def stilling_basin(flow, width, depth):
    q = flow / width
    after = np.roots([g / 2, 0, -(g * depth**2 / 2 + q**2 / depth), q**2]).real.max()
    return [after, 1000 * g * flow * (after - depth) ** 3 / (4 * depth * after)]


def thrust_block(flow, diameter, working_pressure, test_pressure, angle_deg, grip):
    forces = [
        np.hypot(*bend_force(q, diameter, diameter, p, angle_deg, 1000))
        for q, p in [(flow, working_pressure), (0, test_pressure)]
    ]
    return max(forces) * 1.5 / grip / g / 2400
