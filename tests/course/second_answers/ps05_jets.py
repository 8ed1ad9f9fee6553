"""Assignment 05 again, by numerical roots, searches and quadrature."""

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar

GRAVITY = 9.80665


def jet_speed(depth, air_pressure, density, cv):
    return cv * (2 * (air_pressure + density * GRAVITY * depth) / density) ** 0.5


def jet_flight(speed, angle_deg, height):
    velocity = speed * np.exp(1j * np.deg2rad(angle_deg))
    path = [-GRAVITY / 2, velocity.imag, height]
    time = np.roots(path).max()
    return np.array([time, velocity.real * time, np.polyval(path, np.linspace(0, time, 999)).max()])


def nozzle_flow(diameter, angle_deg, height, distance):
    speed = brentq(lambda v: jet_flight(v, angle_deg, height)[1] - distance, 0.1, 100)
    return speed * np.pi * (diameter / 2) ** 2


def firing_angles(speed, distance, nozzle_height, target_height):
    rise = target_height - nozzle_height
    sight = np.arctan2(rise, distance)
    turn = np.arcsin((GRAVITY * distance**2 / speed**2 + rise) / np.hypot(distance, rise))
    return list(np.rad2deg([sight + turn, sight + np.pi - turn]) / 2)


def hole_depths(level, stand, distance, cv):
    return np.sort(np.roots([1, -(level + stand), distance**2 / (4 * cv**2)]))


def time_to_lower(tank, hole, hole_height, start_level, end_level, cd):
    def seconds_per_metre(level):
        return tank**2 / (cd * hole**2 * np.sqrt(2 * GRAVITY * (level - hole_height)))

    return quad(seconds_per_metre, end_level, start_level)[0]


def fountain_power(distance, nozzle_height, target_height, diameter, cv, efficiency):
    rise = target_height - nozzle_height

    def power(slope):
        squared = GRAVITY * distance**2 * (1 + slope**2) / (2 * (distance * slope - rise))
        mass_flow = 1000 * np.pi * diameter**2 / 4 * np.sqrt(squared)
        return mass_flow * (GRAVITY * nozzle_height + squared / (2 * cv**2)) / efficiency

    return minimize_scalar(power, bounds=(rise / distance + 0.01, 10)).fun
