"""The problems of lesson 21, solved again from their printed numbers."""

from scipy.optimize import brentq

from fluidlib import G, energy, hammer
from fluidlib.kinematics import mean_velocity
from tests.drills.printed import plausible


@plausible("100..1400 kWh")
def daily_energy(p, demand, flow, head, efficiency):
    return 86_400 * energy.pump_power(demand, head, efficiency)


@plausible("10..150 L/s")
def greatest_flow(p, length, bore, time, held, rating):
    def head(flow):
        return held + hammer.peak_pressure(mean_velocity(flow, bore), length, time, 1000) / (
            1000 * G
        )

    return brentq(lambda flow: head(flow) - rating, 1e-6, 1)
