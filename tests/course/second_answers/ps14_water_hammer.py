import numpy as np
from scipy.optimize import fsolve

GRAVITY = 9.80665


def surge_pressure(velocity, density, bulk_modulus, diameter, wall_thickness, youngs_modulus):
    softening = 1 + bulk_modulus / youngs_modulus * diameter / wall_thickness
    return velocity * np.sqrt(density * bulk_modulus / softening)


def closure_surge(velocity, length, wave_speed, closure_time):
    return 1e3 * velocity * min(wave_speed, 2 * length / closure_time)


def gauge_head(time, position, length, wave_speed, velocity, reservoir_head):
    # Add up every front that has passed: each reflection at the reservoir changes its sign.
    total = 0
    for trip in range(20):
        total += (-1) ** trip * (wave_speed * time > (2 * trip + 1) * length - position)
        total -= (-1) ** trip * (wave_speed * time > (2 * trip + 1) * length + position)
    return reservoir_head + total * wave_speed * velocity / GRAVITY


def characteristics_step(heads, flows, impedance, resistance, reservoir_head, valve_flow):
    new = []
    for point in range(len(heads)):
        equations = []
        for sign, boundary in ((1, [1, 0, reservoir_head]), (-1, [0, 1, valve_flow])):
            if 0 <= (source := point - sign) < len(heads):
                flow = flows[source]
                known = heads[source] + sign * flow * (impedance - resistance * abs(flow))
                equations.append([1, sign * impedance, known])
            else:
                equations.append(boundary)
        new.append(np.linalg.solve(np.array(equations)[:, :2], np.array(equations)[:, 2]))
    return np.transpose(new)


def size_surge_tank(flow, length, diameter, highest_level):
    # The column's kinetic energy becomes the potential energy of the raised water.
    bore = np.pi / 4 * diameter**2
    surface = length * bore * (flow / bore) ** 2 / GRAVITY / highest_level**2
    frequency = flow / surface / highest_level
    return [2 * np.sqrt(surface / np.pi), np.pi / 2 / frequency]


def thinnest_wall(working_pressure, velocity, diameter, youngs_modulus, allowed_stress):
    def spare(wall):
        surge = surge_pressure(velocity, 1000, 2.2e9, diameter, wall, youngs_modulus)
        return wall - (working_pressure + surge) * diameter / 2 / allowed_stress

    return fsolve(spare, 0.05)
