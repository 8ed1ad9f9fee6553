import numpy as np

from fluidlib import fields


def pipe_velocity(flow, diameter):
    return flow / (np.pi * (diameter / 2) ** 2)


def outlet_reynolds(inlet_velocity, inlet_diameter, outlet_diameter, density, viscosity):
    mass_flow = density * inlet_velocity * np.pi * inlet_diameter**2 / 4
    return 4 * mass_flow / (np.pi * outlet_diameter * viscosity)


def fill_time(tank_diameter, rise, pipe_diameter, inlet_velocity, outflow):
    gain = inlet_velocity * (pipe_diameter / tank_diameter) ** 2
    return rise / (gain - pipe_velocity(outflow, tank_diameter))


def junction_velocity(diameters, velocities, last_diameter):
    return -np.dot(np.square(diameters), velocities) / last_diameter**2


def swell_and_spin(a, b, x, y):
    def gas(x, y, t):
        return a * x**2 * y, b * x * y**2

    return np.array([fields.divergence(gas, x, y), fields.vorticity(gas, x, y)])


def nozzle_acceleration(flow, flow_change, inlet_diameter, outlet_diameter, length, s):
    def cone(x, y, t):
        diameter = np.interp(x, [0, length], [inlet_diameter, outlet_diameter])
        return pipe_velocity(flow + flow_change * t, diameter), 0

    return fields.acceleration(cone, s, 0).total[0]


def shower_head(pipe_diameter, supply_velocity, tap_flow, hole_diameter, fastest_jet):
    flow = supply_velocity * 3.1416 * pipe_diameter**2 / 4 - tap_flow
    holes = 1
    while pipe_velocity(flow / holes, hole_diameter) > fastest_jet:
        holes += 1
    return [holes, pipe_velocity(flow / holes, hole_diameter)]
