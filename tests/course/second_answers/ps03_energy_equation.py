"""Assignment 03 again, in energy per kilogram and with numpy."""

import numpy as np
from scipy.optimize import brentq

GRAVITY = 9.80665


def pump_shaft_power(flow, lift, head_loss, efficiency, density):
    return (density * flow) * (GRAVITY * lift + GRAVITY * head_loss) / efficiency


def which_way(p1, z1, v1, p2, z2, v2, density):
    spent = (p1 - p2) / density + (v1 - v2) * (v1 + v2) / 2 + GRAVITY * (z1 - z2)
    return np.array([np.sign(spent), abs(spent) / GRAVITY])


def outlet_pressure(flow, d1, d2, p1, rise, head_loss, alpha, density):
    kinetic = 8 * alpha * flow**2 / np.pi**2 * (d1**-4 - d2**-4)
    return p1 + density * (kinetic - GRAVITY * (rise + head_loss))


def hydro_plant(lake, turbine, flow, diameter, supply, discharge, efficiency):
    kinetic = 8 * flow**2 / (np.pi**2 * diameter**4)
    work = GRAVITY * lake - (supply + discharge) * kinetic
    outlet = (discharge - 1) * kinetic - GRAVITY * turbine
    return [1000 * (outlet + work), 1000 * outlet, 1000 * flow * work * efficiency]


def surveyed_alpha(outer_radii, velocities):
    shares = np.diff((np.array(outer_radii) / outer_radii[-1]) ** 2, prepend=0)
    return shares @ (np.array(velocities) / (shares @ velocities)) ** 3


def pumped_flow(shaft_power, efficiency, lift, diameter, loss_coefficient):
    area = np.pi * diameter**2 / 4

    def surplus(speed):
        work = GRAVITY * lift + (1 + loss_coefficient) * speed**2 / 2
        return efficiency * shaft_power - 1000 * area * speed * work

    return area * brentq(surplus, 0, 100)
