"""The problems of lesson 18, solved again from their printed numbers."""

from cmath import rect
from math import degrees, pi, sqrt

from scipy.optimize import brentq, minimize_scalar

from fluidlib import turbomachines as machines
from tests.drills.printed import plausible

RPM = 30 / pi


@plausible("0.3..3.2")
def pump_shape(p, flow, head, omega):
    duty = machines.coefficients(flow, head, 0.3, omega * RPM, 0.8)
    return duty.flow**0.5 / duty.head**0.75


def reading_an_impeller(p):
    angle = 30 if "trail" in p.text else 140
    low, high = (machines.impeller(flow, 0.3, 0.02, 1450, angle) for flow in (0.03, 0.05))
    dense = machines.impeller(0.03, 0.3, 0.02, 1450, angle, density=1200)
    assert dense.head == low.head and dense.power > low.power
    return "falls" if high.head < low.head else "rises", "The power rises", "lowers"


@plausible("0.45..2.3 m")
def wheel_size(p, head, lost, omega):
    jet = sqrt(2 * p.g * (head - lost * head))
    return minimize_scalar(
        lambda size: -machines.pelton_power(1, jet, omega * size / 2), bounds=(0, 1.9 * jet / omega)
    ).x


@plausible("100..5500 kW")
def runner(p, flow, outer, inner, speed, angle, left, omega):
    """By the energy form of Euler's equation, with the velocities seen from the blades."""

    def work(velocity, radius):
        blade = omega * radius
        return (abs(velocity) ** 2 + blade**2 - abs(velocity - blade) ** 2) / 2

    return p.water * flow * (work(rect(speed, angle), outer) - work(left + 5j, inner))


@plausible("5..50 m³/s", "400..3500 Pa", "3..200 kW")
def flue_fan(p, small, fast, cold, flow, rise, efficiency, large, slow, hot):
    tested = machines.coefficients(flow, rise / (cold * p.g), small, fast * RPM, efficiency)
    unit = machines.coefficients(1, 1, large, slow * RPM, efficiency)
    assert slow * large / 2 < 0.3 * 340
    return (
        tested.flow / unit.flow,
        hot * p.g * tested.head / unit.head,
        tested.power * hot * slow**3 * large**5,
    )


@plausible("30..80 m", "0.04..0.7 m³/s", "20..1000 kW")
def hardest_working_pipe(p, head, length, bore, f):
    def jet(nozzle):
        return machines.penstock(head, length, bore, f, nozzle)

    search = {"bounds": (0.01, 0.9 * bore), "options": {"xatol": 1e-7}}
    best = jet(minimize_scalar(lambda nozzle: -jet(nozzle).power, **search).x)
    return best.head_loss, best.flow, best.power


@plausible("7..35 °", "8..24 m/s", "15..75 m", "35..240 N·m", "0.5..9 kW")
def impeller_on_test(p, omega, flow, eye, mouth, rim, width, blade, slip, measured):
    wheel = machines.impeller(flow, rim, width, omega * RPM, degrees(blade), slip)
    start = brentq(lambda a: machines.impeller(flow, eye, mouth, omega * RPM, a).swirl, 2, 89)
    lost = p.water / 1000 * wheel.power - p.water * p.g * flow * measured
    return start * pi / 180, wheel.swirl, wheel.head, wheel.torque, lost
