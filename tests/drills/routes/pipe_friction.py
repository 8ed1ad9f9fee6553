"""The problems of lesson 08, solved again from their printed numbers."""

from math import pi, sqrt

import fluids
from scipy.optimize import brentq

from fluidlib import energy, friction, hydrostatics, laminar, pipes
from fluidlib.kinematics import area, mean_velocity, reynolds, volume_flow
from tests.drills.printed import plausible


@plausible("0.018..0.033")
def two_tubes(p, bore, length, speed, loss):
    pipe = {"flow": volume_flow(speed, bore), "length": length, "diameter": bore}
    return brentq(lambda f: pipes.head_loss(friction_factor=f, **pipe) - loss, 0.001, 0.2)


def which_zone(p):
    number, relative = (1e8, 0.01) if "fully rough" in p.text else (1e5, 1e-6)
    before = friction.colebrook(number, relative)
    faster = friction.colebrook(2 * number, relative) / before
    polished = friction.colebrook(number, relative / 2) / before
    return (
        "It grows fourfold." if faster > 0.99 else "less than fourfold",
        *("same" if ratio > 0.99 else "falls" for ratio in (faster, polished)),
    )


@plausible("0.02..0.2 mm")
def sublayer(p, bore, speed, f, nu):
    loss = pipes.head_loss(flow=speed * area(bore), length=1, diameter=bore, friction_factor=f)
    assert f > 0.999 * friction.colebrook(reynolds(speed, bore, nu), 0)
    return 5 * nu / sqrt(p.g * loss * bore / 4)


@plausible("2..56 m")
def narrower_main(p, bore, wall, old, new, loss):
    flow = pipes.flow_for_head(head_loss=loss, length=1, diameter=bore, friction_factor=old)
    return pipes.head_loss(flow=flow, length=1, diameter=bore - 2 * wall, friction_factor=new)


@plausible("15..50 mm", "1e4..1e5", "0.5..50 kPa")
def annulus(p, outer, inner, length, flow, nu):
    """The drop is the drag of both walls over the ring's area."""
    ring, wetted = area(outer) - area(inner), pi * (outer + inner)
    number = 4 * flow / (wetted * nu)
    shear = fluids.friction.Blasius(number) / 8 * p.water * (flow / ring) ** 2
    return 4 * friction.hydraulic_radius(ring, wetted), number, shear * wetted * length / ring


@plausible("10..260 m", "0.022..0.034", "2..65 kW")
def heated_oil(p, bore, length, speed, cold, hot, rough, sg):
    flow, density = volume_flow(speed, bore), p.water * sg
    pipe = {"flow": flow, "length": length, "diameter": bore}
    drop = laminar.pressure_drop(viscosity=density * cold, density=density, **pipe)
    factor = fluids.friction.Haaland(reynolds(speed, bore, hot), rough / bore)
    after = energy.hydraulic_power(flow, pipes.head_loss(friction_factor=factor, **pipe), density)
    return drop / hydrostatics.pressure_at_depth(1, density), factor, drop * flow - after


@plausible("0.013..0.02", "14..145 L/s", "1.5..15", "240..620 mm")
def gravity_main(p, fall, length, bore, rough, nu, growth):
    main = {"head_loss": fall, "length": length, "roughness": rough, "kinematic_viscosity": nu}
    flow = pipes.flow_for_head(diameter=bore, **main)
    speed = mean_velocity(flow, bore)
    factor = fluids.friction.Colebrook(reynolds(speed, bore, nu), rough / bore)
    return (
        fluids.friction.von_Karman(rough / bore),
        flow,
        rough * speed * sqrt(factor / 8) / nu,
        pipes.diameter_for_flow(flow=growth * flow, **main),
    )
