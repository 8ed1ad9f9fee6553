import numpy as np

from fluidlib import pipes
from fluidlib.networks import Network


def pipe_flow(start_head, end_head, resistance):
    fall = start_head - end_head
    return np.sign(fall) * (abs(fall) / resistance) ** 0.5


def junction_head(levels, resistances, demand):
    net = Network()
    net.add_junction("junction", demand=demand)
    for number, level in enumerate(levels):
        net.add_reservoir(str(number), head=level)
        net.add_pipe(str(number), "junction", str(number), resistance=resistances[number])
    return net.solve().head["junction"]


def loop_correction(flows, resistances):
    losses = np.sign(flows) * np.array(resistances) * np.square(flows)
    return -losses.sum() / (2 * (losses / flows).sum())


def hardy_cross_round(flows, resistances, loops):
    for loop in loops:
        members = [pipe for pipe, sign in enumerate(loop) if sign]
        change = loop_correction(
            [loop[pipe] * flows[pipe] for pipe in members], [resistances[pipe] for pipe in members]
        )
        for pipe in members:
            flows[pipe] += loop[pipe] * change
    return tuple(flows)


def ring_pressure_head(supply_head, resistances, demands, elevations):
    flows = -np.cumsum([0, *demands])
    for _ in range(30):
        flows = flows + loop_correction(flows + 1e-12, resistances)
    heads = supply_head - np.cumsum(resistances * flows * abs(flows))
    return (heads[:-1] - elevations).min()


def design_supply(winter_demand, summer_factor, length, roughness, lift, least_pressure, rating):
    flow, weight = summer_factor * winter_demand, 9806.65
    designs = []
    for millimetres in (600, 500, 400, 300, 250, 200, 150, 100):
        bore = millimetres / 1000
        loss = pipes.head_loss(
            flow=flow, length=length, diameter=bore, roughness=roughness, minor_loss=8
        )
        pressure = least_pressure + weight * (lift + loss)
        if pressure + 1.1e6 * 4 * flow / (np.pi * bore**2) < rating:
            designs.append([bore, pressure / weight, pressure * flow * 4 / 3])
    return min(designs)
