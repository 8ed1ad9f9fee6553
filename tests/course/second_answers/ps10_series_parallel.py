import numpy as np
from scipy.optimize import brentq

from fluidlib import pipes

GRAVITY = 9.80665


def velocities(flow, diameters):
    return 4 * flow / (np.pi * np.square(diameters))


def losses(flow, lengths, diameters, factors):
    return (
        np.multiply(factors, lengths) / diameters * velocities(flow, diameters) ** 2 / 2 / GRAVITY
    )


def series_flow(head, lengths, diameters, friction_factors):
    return brentq(
        lambda flow: losses(flow, lengths, diameters, friction_factors).sum() - head, 0, 9
    )


def replacement_diameter(lengths, diameters, friction_factors, new_length, new_factor):
    old = losses(1, lengths, diameters, friction_factors).sum()
    return brentq(lambda diameter: losses(1, new_length, diameter, new_factor) - old, 0.01, 2)


def stepped_flow(head, lengths, diameters, friction_factors):
    ratio = (min(diameters) / max(diameters)) ** 2
    if diameters[0] < diameters[1]:
        coefficients = [0.5 + (1 - ratio) ** 2, 1]
    else:
        coefficients = [0.5, 1 + (1 / (0.62 + 0.38 * ratio**3) - 1) ** 2]
    extra = np.multiply(coefficients, diameters) / friction_factors
    return series_flow(head, extra + lengths, diameters, friction_factors)


def parallel_split(total_flow, lengths, diameters, friction_factors):
    def flows(head):
        return np.sqrt(head / losses(1, lengths, diameters, friction_factors))

    return flows(brentq(lambda head: flows(head).sum() - total_flow, 0, 1e5))


def supply_head(flow, lengths, diameters, friction_factors):
    flows = [flow, *parallel_split(flow, lengths[1:], diameters[1:], friction_factors[1:])]
    return losses(np.array(flows), lengths, diameters, friction_factors)[:2].sum()


def split_by_roughness(total_flow, lengths, diameters, roughnesses, kinematic_viscosity):
    def mismatch(first):
        one, other = pipes.head_loss(
            flow=[first, total_flow - first],
            length=lengths,
            diameter=diameters,
            roughness=roughnesses,
            kinematic_viscosity=kinematic_viscosity,
        )
        return one - other

    first = brentq(mismatch, 0, total_flow)
    return first, total_flow - first


def loop_length(target_flow, head, length, diameter, new_diameter, friction_factor):
    def shortfall(loop):
        layout = [length - loop, loop, loop], [diameter, diameter, new_diameter]
        return supply_head(target_flow, *layout, [friction_factor] * 3) - head

    return brentq(shortfall, 1, length)
