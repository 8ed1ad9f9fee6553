"""The problems of lesson 07, solved again from their printed numbers."""

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq

from fluidlib import bernoulli, hydrostatics, laminar, pipes
from fluidlib.kinematics import area, mean_velocity, reynolds
from tests.drills.printed import plausible


@plausible("0.05..2.1 L/min")
def narrowed_tube(p, flow, clean, fouled):
    oil = {"length": 5, "viscosity": 0.05}
    drop = laminar.pressure_drop(flow=flow, diameter=clean, **oil)
    return laminar.flow(pressure_drop=drop, diameter=fouled, **oil)


def what_matters(p):
    def loss(flow, roughness=0):
        pipe = {"length": 5, "diameter": 0.02, "kinematic_viscosity": 1e-4}
        return pipes.head_loss(flow=flow, roughness=roughness, **pipe)

    words = {0.25: "quarter", 0.5: "halves", 1: "same", 2: "doubles", 4: "fourfold"}
    changed = loss(2e-4 if "doubled" in p.text else 5e-5), loss(1e-4, 1e-4)
    return "At the wall", *(words[round(float(new / loss(1e-4)), 6)] for new in changed)


@plausible("5..450 Pa")
def wall_shear(p, bore, length, drop, sg):
    holding = hydrostatics.pressure_at_depth(length, p.water * sg)
    return laminar.shear_stress(drop - holding, length, bore / 2)


@plausible("0.02..20 L/min")
def leaking_slot(p, gap, width, length, drop, nu, sg):
    """Add up the parabola in thin sheets."""
    sheet = quad(lambda y: drop * y * (gap - y) / (2 * p.water * sg * nu * length), 0, gap)[0]
    assert sheet / nu < 1400, "laminar"
    return sheet * width


@plausible("60..680 kPa", "0.7..14 L/min", "2..110 N")
def belt_pump(p, gap, length, width, belt, mu, rise):
    """The profile is integrated from μu″ = dp/dx, and the belt's work is found from energy."""

    def profile(pressure):
        bent = np.polynomial.Polynomial([pressure / length / mu]).integ(2)
        return bent + np.polynomial.Polynomial([0, (belt - bent(gap)) / gap])

    def flow(pressure):
        return width * profile(pressure).integ()(gap)

    heat = mu * width * length * (profile(rise).deriv() ** 2).integ()(gap)
    return brentq(flow, 0, 1e7), flow(rise), (heat + rise * flow(rise)) / belt


@plausible("200..1300", "10..44 mm", "3..90 kPa")
def short_needle(p, bore, length, flow, mu, sg):
    speed, density = mean_velocity(flow, bore), p.water * sg
    number = reynolds(speed, bore, mu / density)
    assert 0.06 * number * bore < length
    friction = laminar.pressure_drop(flow=flow, length=length, diameter=bore, viscosity=mu)
    return (
        number,
        0.06 * number * bore,
        friction + 2.25 * bernoulli.dynamic_pressure(speed, density),
    )


@plausible("0.3..4 mL/s", "0.4..6", "10..28 Pa", "100..6000 s")
def draining_cup(p, cup, depth, bore, length, nu, sg):
    density = p.water * sg

    def driving(level):
        return hydrostatics.pressure_at_depth(level + length, density)

    def flow(level):
        tube = {"length": length, "diameter": bore, "viscosity": density * nu}
        return laminar.flow(pressure_drop=driving(level), **tube)

    return (
        flow(depth),
        reynolds(mean_velocity(flow(depth), bore), bore, nu),
        laminar.shear_stress(driving(depth), length, bore / 2),
        quad(lambda level: area(cup) / flow(level), 0, depth)[0],
        "same",
    )
