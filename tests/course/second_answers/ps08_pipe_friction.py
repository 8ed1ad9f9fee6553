import numpy as np
from scipy.optimize import brentq, fsolve

from fluidlib import pipes

GRAVITY = 9.80665


def handbook_loss(flow, length, diameter, fanning_factor):
    return 32 * fanning_factor * length * flow**2 / (GRAVITY * np.pi**2 * diameter**5)


def colebrook(reynolds, relative_roughness):
    def residual(x):
        return x + 2 * np.log10(relative_roughness / 3.7 + 2.51 * x / reynolds)

    return fsolve(residual, 5.0) ** -2


def pressure_drop(flow, length, diameter, roughness, density, viscosity):
    reynolds = 4 * density * flow / (np.pi * diameter * viscosity)
    if reynolds < 2000:
        return 8 * viscosity * length * flow / (np.pi * (diameter / 2) ** 4)
    factor = colebrook(reynolds, roughness / diameter)
    return density * GRAVITY * handbook_loss(flow, length, diameter, factor / 4)


def culvert_loss(flow, length, width, height, roughness):
    velocity, radius = flow / width / height, 0.5 / (1 / width + 1 / height)
    chezy = np.sqrt(8 * GRAVITY / colebrook(4e6 * velocity * radius, roughness / radius / 4))
    return length * (velocity / chezy) ** 2 / radius


def roughness_from_test(flow, head_loss, length, diameter):
    pipe = {"flow": flow, "length": length, "diameter": diameter}
    return brentq(lambda rough: pipes.head_loss(**pipe, roughness=rough) - head_loss, 0, 0.02)


def flow_between_gauges(pressure_a, pressure_b, rise, length, diameter, roughness):
    head = (pressure_a - pressure_b) / 1000 / GRAVITY - rise
    return pipes.flow_for_head(
        head_loss=head, length=length, diameter=diameter, roughness=roughness
    )


def choose_bore(flow, lift, shaft_power, efficiency, length, roughness, bores):
    losses = pipes.head_loss(flow=flow, length=length, diameter=bores, roughness=roughness)
    powers = 1000 * GRAVITY * flow * (lift + losses) / efficiency
    first = np.argmax(powers <= shaft_power)
    return np.array([bores[first], powers[first]])
