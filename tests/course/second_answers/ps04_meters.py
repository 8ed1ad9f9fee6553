"""Assignment 04 again, in pressures, and with a root finder in place of the algebra."""

import numpy as np
from scipy.optimize import brentq

GRAVITY = 9.80665


def area(diameter):
    return np.pi * (diameter / 2) ** 2


def drop_per_density(flow, wide, narrow):
    return ((flow / narrow) ** 2 - (flow / wide) ** 2) / 2


def pitot_speed(reading, gauge_sg, fluid_sg, coefficient):
    return coefficient * np.sqrt(2 * (gauge_sg - fluid_sg) * GRAVITY * reading / fluid_sg)


def flow_from_gauges(inlet, throat, pressure_drop, rise, density, cd):
    driving = pressure_drop / density - GRAVITY * rise
    return cd * brentq(lambda q: drop_per_density(q, area(inlet), area(throat)) - driving, 0, 50)


def venturi_flow(inlet, throat, reading, gauge_sg, fluid_sg, cd):
    drop = 1000 * (gauge_sg - fluid_sg) * GRAVITY * reading
    return flow_from_gauges(inlet, throat, drop, 0, 1000 * fluid_sg, cd)


def inverted_manometer(flow, inlet, throat, rise, gauge_sg, loss_coefficient):
    lost = loss_coefficient * (flow / area(inlet)) ** 2 / 2
    drop = 1000 * (drop_per_density(flow, area(inlet), area(throat)) + lost)
    return [drop / (GRAVITY * (1000 - 1000 * gauge_sg)), drop + 1000 * GRAVITY * rise]


def orifice_head(flow, pipe, hole, cc, cv):
    return drop_per_density(flow, area(pipe), cc * area(hole)) / (GRAVITY * cv**2)


def oil_flow(head, pipe, hole, viscosity):
    def excess(flow):
        cd = 0.6 + 90 * (hole / pipe) ** 2.5 * (flow / area(pipe) * pipe / viscosity) ** -0.75
        return drop_per_density(flow / cd, area(pipe), area(hole)) - GRAVITY * head

    return brentq(excess, 1e-8, 50)


def smallest_throat(flow, pipe, inlet_pressure, longest_reading, lowest_pressure, cd):
    def throat_at(drop):
        def excess(throat):
            return 1000 * drop_per_density(flow / cd, area(pipe), area(throat)) - drop

        return brentq(excess, 1e-4, pipe)

    limits = 12_600 * GRAVITY * longest_reading, inlet_pressure - (lowest_pressure - 101_325)
    return max(map(throat_at, limits))
