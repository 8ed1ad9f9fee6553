import numpy as np
from scipy.constants import g
from scipy.optimize import brentq

from fluidlib import properties


def _dynamic(flow, diameter, density):
    return 8 * density * flow**2 / (np.pi**2 * diameter**4)


def head_at_gauge(flow, diameter, pressure, elevation, density):
    return (pressure + _dynamic(flow, diameter, density)) / (density * g) + elevation


def nose_pressure(speed, depth, density, atmosphere):
    return density * g * (depth + speed**2 / (2 * g)) + atmosphere


def taper_pressure(flow, inlet_diameter, outlet_diameter, inlet_pressure, length, angle, density):
    head = head_at_gauge(flow, inlet_diameter, inlet_pressure, 0, density)
    outlet_height = length * np.sin(np.deg2rad(angle))
    return density * g * (head - head_at_gauge(flow, outlet_diameter, 0, outlet_height, density))


def piston_pressure(flow_change, diameter, length, rise, density):
    area = np.pi * (diameter / 2) ** 2
    mass = density * area * length
    return mass * (flow_change / area + g * rise / length) / area


def flow_from_gauges(inlet, outlet, inlet_pressure, outlet_pressure, rise, density):
    def imbalance(flow):
        before = head_at_gauge(flow, inlet, inlet_pressure, 0, density)
        return before - head_at_gauge(flow, outlet, outlet_pressure, rise, density)

    return brentq(imbalance, 0, 100)


def highest_pump(flow, diameter, temperature_c, altitude, margin):
    density = properties.water_density(temperature_c)
    lowest = properties.vapour_pressure(temperature_c) + density * g * margin
    gauge = lowest - properties.atmospheric_pressure(altitude)
    return -head_at_gauge(flow, diameter, gauge, 0, density)
