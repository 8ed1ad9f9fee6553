"""Answers, inputs and known mistakes for assignment 07."""

import math
from functools import partial

from fluidlib.grading.reference import Dice, exercise

from fluidlib import G, laminar

BALANCE = "07: A balance of pressure and shear"
POWER = "07: The fourth power"
FACTOR = "07: Head loss and the friction factor"
ENTRANCE = "07: The entrance region"
START = "07: Starting from rest"
SLIPS = "07: Traps"

NEEDS_DYNAMIC = "A kinematic viscosity is standing where the formula needs the dynamic one."
NEEDS_KINEMATIC = "A dynamic viscosity is standing where the formula needs the kinematic one."
RADIUS = "The diameter is standing where the formula wants the radius."


def area(diameter):
    return math.pi * diameter**2 / 4


def probes(dice: Dice) -> dict[str, float]:
    diameter = dice.uniform(0.01, 0.08)
    return {
        "flow": dice.tidy(area(diameter) * dice.uniform(0.1, 1.5)),
        "diameter": diameter,
        "wall_distance": dice.tidy(diameter * dice.uniform(0.04, 0.96)),
    }


@exercise(probes, units="m^3/s, m, m -> m/s")
def probe_velocity(flow, diameter, wall_distance):
    return flow / area(diameter) * laminar.profile(1 - 2 * wall_distance / diameter)


@probe_velocity.mistake("Your parabola peaks at the mean velocity. The axis is faster.", see=POWER)
def peak_equal_to_mean(flow, diameter, wall_distance):
    return probe_velocity(flow, diameter, wall_distance) / 2


@probe_velocity.mistake(
    "The profile's r is measured from the axis, and the probe's position from the wall.",
    see=BALANCE,
)
def measured_from_the_wall(flow, diameter, wall_distance):
    return 2 * flow / area(diameter) * (1 - (2 * wall_distance / diameter) ** 2)


@probe_velocity.mistake("Your profile is a cone: r/R has not been squared.", see=BALANCE)
def conical_profile(flow, diameter, wall_distance):
    return 2 * flow / area(diameter) * (1 - abs(1 - 2 * wall_distance / diameter))


def friction_drop(flow, length, diameter, viscosity):
    return 128 * viscosity * length * flow / (math.pi * diameter**4)


def oil_lines(slope: int, dice: Dice) -> dict[str, float]:
    diameter, length = dice.uniform(0.02, 0.05), dice.uniform(30, 120)
    flow, nu = dice.tidy(area(diameter) * dice.uniform(0.4, 1.5)), dice.uniform(6e-5, 3e-4)
    lost_head = friction_drop(flow, length, diameter, nu) / G
    return {
        "flow": flow,
        "length": length,
        "diameter": diameter,
        "rise": dice.tidy(slope * min(lost_head, length) * dice.uniform(0.1, 0.6)),
        "kinematic_viscosity": nu,
        "density": dice.uniform(820, 1250),
    }


@exercise(
    {"uphill": partial(oil_lines, 1), "downhill": partial(oil_lines, -1)},
    units="m^3/s, m, m, m, m^2/s, kg/m^3 -> Pa",
)
def inlet_pressure(flow, length, diameter, rise, kinematic_viscosity, density):
    drop = laminar.pressure_drop(flow, length, diameter, density * kinematic_viscosity, density)
    return drop + density * G * rise


@inlet_pressure.mistake(NEEDS_DYNAMIC, see=SLIPS)
def kinematic_for_dynamic(flow, length, diameter, rise, nu, density):
    return friction_drop(flow, length, diameter, nu) + density * G * rise


@inlet_pressure.mistake("You have the friction, but not the change in height.", see=POWER)
def rise_left_out(flow, length, diameter, rise, nu, density):
    return friction_drop(flow, length, diameter, density * nu)


@inlet_pressure.mistake("In your answer, pumping uphill takes less pressure.", see=POWER)
def rise_subtracted(flow, length, diameter, rise, nu, density):
    return friction_drop(flow, length, diameter, density * nu) - density * G * rise


@inlet_pressure.mistake(RADIUS, see=POWER)
def diameter_for_radius(flow, length, diameter, rise, nu, density):
    return friction_drop(flow, length, 2 * diameter, density * nu) + density * G * rise


def viscometers(dice: Dice) -> dict[str, float]:
    diameter, nu = dice.uniform(1e-3, 2e-3), dice.uniform(1e-6, 3e-6)
    length, reynolds, time = dice.uniform(0.2, 0.4), dice.uniform(300, 900), dice.uniform(30, 120)
    velocity = reynolds * nu / diameter
    head = (64 / reynolds * length / diameter + 2.25) * velocity**2 / (2 * G)
    return {
        "volume": dice.tidy(velocity * area(diameter) * time),
        "time": time,
        "head": dice.tidy(head),
        "length": length,
        "diameter": diameter,
    }


def viscosity_allowing(velocity_heads, volume, time, head, length, diameter):
    velocity = volume / time / area(diameter)
    friction_head = head - velocity_heads * velocity**2 / (2 * G)
    return G * friction_head / friction_drop(volume / time, length, diameter, 1)


@exercise(viscometers, units="m^3, s, m, m, m -> m^2/s")
def viscometer(volume, time, head, length, diameter):
    return viscosity_allowing(2.25, volume, time, head, length, diameter)


@viscometer.mistake(
    "You charged the whole head to developed friction. Some of it is spent at the inlet.",
    see=ENTRANCE,
)
def inlet_ignored(volume, time, head, length, diameter):
    return viscosity_allowing(0, volume, time, head, length, diameter)


@viscometer.mistake(
    "You allowed for getting the liquid moving, but not for forming the parabola.", see=ENTRANCE
)
def development_ignored(volume, time, head, length, diameter):
    return viscosity_allowing(1, volume, time, head, length, diameter)


@viscometer.mistake(
    "You allowed for forming the parabola, but the liquid also has to be set moving.", see=ENTRANCE
)
def acceleration_ignored(volume, time, head, length, diameter):
    return viscosity_allowing(1.25, volume, time, head, length, diameter)


@viscometer.mistake(
    "Your laminar friction factor is a quarter of Darcy's: check the number over Re.", see=FACTOR
)
def sixteen_over_reynolds(volume, time, head, length, diameter):
    return 4 * viscometer(volume, time, head, length, diameter)


def tubes(reynolds_range: tuple, share_range: tuple, dice: Dice) -> dict[str, float]:
    """A tube with a Reynolds number, and an entrance as a share of its length, in these ranges."""
    diameter, density = dice.uniform(0.002, 0.01), dice.uniform(780, 1250)
    viscosity, reynolds = dice.log_uniform(1e-3, 8e-3), dice.uniform(*reynolds_range)
    length = dice.tidy(0.06 * reynolds * diameter / dice.log_uniform(*share_range))
    flow = reynolds * viscosity / (density * diameter) * area(diameter)
    return {
        "pressure_drop": dice.tidy(friction_drop(flow, length, diameter, viscosity)),
        "length": length,
        "diameter": diameter,
        "viscosity": viscosity,
        "density": density,
    }


def judged(pressure_drop, length, diameter, viscosity, density, limit=2300, share=0.1):
    flow = pressure_drop / friction_drop(1, length, diameter, viscosity)
    reynolds = density * flow / area(diameter) * diameter / viscosity
    if reynolds > limit:
        return flow, reynolds, "not laminar"
    return flow, reynolds, "too short" if 0.06 * reynolds * diameter > share * length else "valid"


@exercise(
    {
        "valid": partial(tubes, (200, 2100), (0.02, 0.085)),
        "not laminar": partial(tubes, (2600, 9000), (0.04, 0.6)),
        "too short": partial(tubes, (400, 2100), (0.12, 0.8)),
    },
    units="Pa, m, m, Pa*s, kg/m^3 -> (m^3/s, 1, -)",
    also=[24, 44],
)
def checked_flow(pressure_drop, length, diameter, viscosity, density):
    return judged(pressure_drop, length, diameter, viscosity, density)


@checked_flow.mistake("You trusted the laminar formula without checking Re.", see=SLIPS)
def reynolds_unchecked(pressure_drop, length, diameter, viscosity, density):
    return judged(pressure_drop, length, diameter, viscosity, density, limit=math.inf)


@checked_flow.mistake(
    "You accept a tube whose entrance region takes up too much of its length.", see=ENTRANCE
)
def entrance_unchecked(pressure_drop, length, diameter, viscosity, density):
    return judged(pressure_drop, length, diameter, viscosity, density, share=math.inf)


@checked_flow.mistake(
    "Your Reynolds number divides by the dynamic viscosity, so it needs the density too.", see=SLIPS
)
def density_left_out_of_reynolds(pressure_drop, length, diameter, viscosity, density):
    return judged(pressure_drop, length, diameter, viscosity, 1)


def starts(dice: Dice) -> dict[str, float]:
    return {
        "fraction": dice.uniform(0.8, 0.995),
        "diameter": dice.uniform(0.003, 0.03),
        "viscosity": dice.log_uniform(1e-3, 0.1),
        "density": dice.uniform(780, 1250),
    }


@exercise(starts, units="1, m, Pa*s, kg/m^3 -> s", relative=3e-3)
def settling_time(fraction, diameter, viscosity, density):
    return math.log(0.957 / (1 - fraction)) / 5.78 * (diameter / 2) ** 2 * density / viscosity


@settling_time.mistake(NEEDS_KINEMATIC, see=SLIPS)
def dynamic_for_kinematic(fraction, diameter, viscosity, density):
    return settling_time(fraction, diameter, viscosity, 1)


@settling_time.mistake(RADIUS, see=START)
def time_with_diameter_for_radius(fraction, diameter, viscosity, density):
    return settling_time(fraction, 2 * diameter, viscosity, density)


@settling_time.mistake("Undoing an exponential takes the natural logarithm.", see=START)
def base_ten_logarithm(fraction, diameter, viscosity, density):
    return settling_time(fraction, diameter, viscosity, density) / math.log(10)


@settling_time.mistake("The factor in front of the exponential is missing.", see=START)
def leading_factor_left_out(fraction, diameter, viscosity, density):
    return settling_time(1 - 0.957 * (1 - fraction), diameter, viscosity, density)


@settling_time.mistake(
    "The exponential is the part of the flow still to come, not the part reached.", see=START
)
def fraction_for_remainder(fraction, diameter, viscosity, density):
    return settling_time(1 - fraction, diameter, viscosity, density)


def bores(flow, length, pump_pressure, cold_viscosity, hot_viscosity, density):
    """The smallest bore that the pump can serve, and the smallest that stays laminar."""
    for_pump = (friction_drop(flow, length, 1, density * cold_viscosity) / pump_pressure) ** 0.25
    return for_pump, 4 * flow / (math.pi * hot_viscosity * 2000)


def supplies(low: float, high: float, dice: Dice) -> dict[str, float]:
    """The pump's bore is from `low` to `high` times the bore that stays laminar."""
    hot, density, length = dice.uniform(8e-6, 2e-5), dice.uniform(820, 950), dice.uniform(10, 40)
    cold, laminar_bore = dice.tidy(hot * dice.uniform(3, 8)), dice.uniform(0.015, 0.03)
    flow = dice.tidy(2000 * hot * math.pi * laminar_bore / 4)
    drop = friction_drop(flow, length, laminar_bore * dice.uniform(low, high), density * cold)
    return {
        "flow": flow,
        "length": length,
        "pump_pressure": dice.tidy(drop),
        "cold_viscosity": cold,
        "hot_viscosity": hot,
        "density": density,
    }


@exercise(
    {
        "the pump decides": partial(supplies, 1.1, 1.5),
        "Re decides": partial(supplies, 0.7, 0.92),
    },
    units="m^3/s, m, Pa, m^2/s, m^2/s, kg/m^3 -> m",
)
def smallest_bore(flow, length, pump_pressure, cold_viscosity, hot_viscosity, density):
    return max(bores(flow, length, pump_pressure, cold_viscosity, hot_viscosity, density))


@smallest_bore.mistake(
    "Your bore suits the pump, but the Reynolds number of the hot oil goes over the limit.",
    see=SLIPS,
)
def laminar_limit_unchecked(flow, length, pump_pressure, cold, hot, density):
    return bores(flow, length, pump_pressure, cold, hot, density)[0]


@smallest_bore.mistake(
    "Your bore stays laminar, but the pump cannot drive the cold oil through it. Does your "
    "pressure drop use the cold oil's dynamic viscosity?",
    see=SLIPS,
)
def pump_limit_missed(flow, length, pump_pressure, cold, hot, density):
    return bores(flow, length, pump_pressure, cold, hot, density)[1]


@smallest_bore.mistake(
    "Each condition sets a least bore, and yours meets only the easier of the two.", see=POWER
)
def smaller_of_the_two(flow, length, pump_pressure, cold, hot, density):
    return min(bores(flow, length, pump_pressure, cold, hot, density))


@smallest_bore.mistake("You designed to Re 2300, but the task leaves a margin below it.", see=SLIPS)
def margin_left_out(flow, length, pump_pressure, cold, hot, density):
    return smallest_bore(flow, length, pump_pressure, cold, hot * 2300 / 2000, density)
