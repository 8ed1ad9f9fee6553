"""Answers, inputs and known mistakes for the assignment on flow meters."""

import math

from fluidlib.grading.reference import Dice, exercise

from fluidlib import G, bernoulli, kinematics, meters
from fluidlib.constants import ATMOSPHERE
from fluidlib.hydrostatics import manometer_head

VENTURI = "04: The venturi equation"
MANOMETER = "04: What a manometer reads"
INVERTED = "04: Small heads and the inverted tube"
ORIFICE = "04: The orifice plate"
STANDARD = "04: The standard coefficient"

READING_AS_HEAD = "The reading is a length of gauge liquid, not a head of the flowing liquid."
ONE_DROPPED = "The flowing liquid in the other leg balances part of the gauge liquid's weight."
APPROACH_IGNORED = "Your liquid starts from rest, but it is already moving at the upstream tap."
METRES_OF_WATER = "Your head is in metres of water, which is not what flows."
BETA_SQUARED = (
    "Check the power of the diameter ratio: area squares it, and velocity head squares it again."
)


def bores(dice: Dice) -> tuple[float, float]:
    pipe = dice.uniform(0.08, 0.5)
    return pipe, dice.tidy(pipe * dice.uniform(0.4, 0.75))


def liquids(dice: Dice) -> dict[str, float]:
    return {"gauge_sg": dice.choice([13.6, 2.95, 1.6]), "fluid_sg": dice.uniform(0.7, 1.2)}


def probes(dice: Dice) -> dict[str, float]:
    reading, coefficient = dice.uniform(0.02, 0.4), dice.uniform(0.92, 1)
    return {"reading": reading, **liquids(dice), "coefficient": coefficient}


@exercise(probes, units="m, 1, 1, 1 -> m/s")
def pitot_speed(reading, gauge_sg, fluid_sg, coefficient):
    return meters.pitot_velocity(manometer_head(reading, gauge_sg, fluid_sg), coefficient)


@pitot_speed.mistake(READING_AS_HEAD, see=MANOMETER)
def pitot_reading_taken_as_head(reading, gauge_sg, fluid_sg, coefficient):
    return meters.pitot_velocity(reading, coefficient)


@pitot_speed.mistake(ONE_DROPPED, see=MANOMETER)
def pitot_minus_one_dropped(reading, gauge_sg, fluid_sg, coefficient):
    return meters.pitot_velocity(reading * gauge_sg / fluid_sg, coefficient)


@pitot_speed.mistake("The coefficient corrects the speed, not the head.", see="04: The Pitot tube")
def coefficient_under_the_root(reading, gauge_sg, fluid_sg, coefficient):
    return pitot_speed(reading * coefficient, gauge_sg, fluid_sg, 1)


@pitot_speed.mistake(METRES_OF_WATER, see=MANOMETER)
def pitot_head_in_metres_of_water(reading, gauge_sg, fluid_sg, coefficient):
    return meters.pitot_velocity(reading * (gauge_sg - fluid_sg), coefficient)


def venturis(dice: Dice) -> dict[str, float]:
    inlet, throat = bores(dice)
    return {
        "inlet_diameter": inlet,
        "throat_diameter": throat,
        "reading": dice.uniform(0.03, 0.6),
        **liquids(dice),
        "cd": dice.uniform(0.93, 0.99),
    }


@exercise(venturis, units="m, m, m, 1, 1, 1 -> m^3/s")
def venturi_flow(inlet_diameter, throat_diameter, reading, gauge_sg, fluid_sg, cd):
    head = manometer_head(reading, gauge_sg, fluid_sg)
    return meters.flow(head, inlet_diameter, throat_diameter, cd)


@venturi_flow.mistake(READING_AS_HEAD, see=MANOMETER)
def reading_taken_as_head(inlet, throat, reading, gauge_sg, fluid_sg, cd):
    return meters.flow(reading, inlet, throat, cd)


@venturi_flow.mistake(ONE_DROPPED, see=MANOMETER)
def minus_one_dropped(inlet, throat, reading, gauge_sg, fluid_sg, cd):
    return meters.flow(reading * gauge_sg / fluid_sg, inlet, throat, cd)


@venturi_flow.mistake(APPROACH_IGNORED, see=VENTURI)
def approach_velocity_ignored(inlet, throat, reading, gauge_sg, fluid_sg, cd):
    return kinematics.area(throat) * pitot_speed(reading, gauge_sg, fluid_sg, cd)


@venturi_flow.mistake(METRES_OF_WATER, see=MANOMETER)
def head_in_metres_of_water(inlet, throat, reading, gauge_sg, fluid_sg, cd):
    return meters.flow(reading * (gauge_sg - fluid_sg), inlet, throat, cd)


@venturi_flow.mistake("You convert the reading as though water filled the pipe.", see=MANOMETER)
def liquid_taken_as_water(inlet, throat, reading, gauge_sg, fluid_sg, cd):
    return venturi_flow(inlet, throat, reading, gauge_sg, 1, cd)


@venturi_flow.mistake(BETA_SQUARED, see=VENTURI)
def beta_squared_for_fourth_power(inlet, throat, reading, gauge_sg, fluid_sg, cd):
    return venturi_flow(math.sqrt(inlet * throat), throat, reading, gauge_sg, fluid_sg, cd)


def slopes(dice: Dice, sign: int) -> dict[str, float]:
    (inlet, throat), density = bores(dice), dice.uniform(750, 1250)
    rise, head = sign * dice.uniform(0.3, 1.2), dice.uniform(1.5, 5)
    return {
        "inlet_diameter": inlet,
        "throat_diameter": throat,
        "pressure_drop": dice.tidy(density * G * (head + rise)),
        "rise": rise,
        "density": density,
        "cd": dice.uniform(0.93, 0.99),
    }


@exercise(
    {"uphill": lambda dice: slopes(dice, 1), "downhill": lambda dice: slopes(dice, -1)},
    units="m, m, Pa, m, kg/m^3, 1 -> m^3/s",
)
def flow_from_gauges(inlet_diameter, throat_diameter, pressure_drop, rise, density, cd):
    head = bernoulli.pressure_head(pressure_drop, density) - rise
    return meters.flow(head, inlet_diameter, throat_diameter, cd)


@flow_from_gauges.mistake("Unlike a manometer, gauges do not allow for the slope.", see=MANOMETER)
def slope_ignored_with_gauges(inlet, throat, pressure_drop, rise, density, cd):
    return flow_from_gauges(inlet, throat, pressure_drop, 0, density, cd)


@flow_from_gauges.mistake(
    "Check the sign of the rise. Pressure spent on climbing cannot also speed the liquid up.",
    see=VENTURI,
)
def rise_reversed(inlet, throat, pressure_drop, rise, density, cd):
    return flow_from_gauges(inlet, throat, pressure_drop, -rise, density, cd)


@flow_from_gauges.mistake(BETA_SQUARED, see=VENTURI)
def beta_squared_with_gauges(inlet, throat, pressure_drop, rise, density, cd):
    return flow_from_gauges(math.sqrt(inlet * throat), throat, pressure_drop, rise, density, cd)


def inverted_tubes(dice: Dice) -> dict[str, float]:
    inlet, throat = bores(dice)
    return {
        "flow": dice.tidy(dice.uniform(1, 2) * kinematics.area(throat)),
        "inlet_diameter": inlet,
        "throat_diameter": throat,
        # Never a fall that nearly cancels the head, which is under 0.25 m.
        "rise": dice.choice([dice.uniform(0.1, 0.6), dice.uniform(-0.9, -0.5)]),
        "gauge_sg": dice.uniform(0.65, 0.85),
        "loss_coefficient": dice.uniform(0.1, 0.5),
    }


@exercise(inverted_tubes, units="m^3/s, m, m, m, 1, 1 -> (m, Pa)")
def inverted_manometer(flow, inlet_diameter, throat_diameter, rise, gauge_sg, loss_coefficient):
    cd = meters.cd_from_loss(loss_coefficient, throat_diameter / inlet_diameter)
    head = meters.head_for_flow(flow, inlet_diameter, throat_diameter, cd)
    return head / manometer_head(1, gauge_sg), 1000 * G * (head + rise)


@inverted_manometer.mistake(
    "The taps' elevations have got into your reading. The liquid in the leads cancels them.",
    see=MANOMETER,
)
def tap_elevation_added(flow, inlet, throat, rise, gauge_sg, loss):
    reading, drop = inverted_manometer(flow, inlet, throat, rise, gauge_sg, loss)
    return reading + rise / (1 - gauge_sg), drop


@inverted_manometer.mistake(
    "That is the U-tube's formula. The lighter liquid is on top here, and the reading is positive.",
    see=INVERTED,
)
def upright_tube_formula(flow, inlet, throat, rise, gauge_sg, loss):
    reading, drop = inverted_manometer(flow, inlet, throat, rise, gauge_sg, loss)
    return -reading, drop


@inverted_manometer.mistake("The loss is a multiple of the inlet's velocity head.", see=INVERTED)
def loss_on_the_throat_velocity(flow, inlet, throat, rise, gauge_sg, loss):
    return inverted_manometer(flow, inlet, throat, rise, gauge_sg, loss * (inlet / throat) ** 4)


@inverted_manometer.mistake(
    "The reading is right, but the difference in pressure does depend on the slope.", see=MANOMETER
)
def slope_left_out_of_the_pressures(flow, inlet, throat, rise, gauge_sg, loss):
    return inverted_manometer(flow, inlet, throat, 0, gauge_sg, loss)


@inverted_manometer.mistake(
    "Your oil shrinks the head, but an inverted tube magnifies it. Solve for the reading.",
    see=INVERTED,
)
def head_multiplied_for_the_reading(flow, inlet, throat, rise, gauge_sg, loss):
    reading, drop = inverted_manometer(flow, inlet, throat, rise, gauge_sg, loss)
    return reading * (1 - gauge_sg) ** 2, drop


@inverted_manometer.mistake(
    "The reading is right. Check the sign of the rise: climbing costs pressure.", see=VENTURI
)
def rise_reversed_in_the_pressures(flow, inlet, throat, rise, gauge_sg, loss):
    return inverted_manometer(flow, inlet, throat, -rise, gauge_sg, loss)


def plates(dice: Dice) -> dict[str, float]:
    pipe, hole = bores(dice)
    return {
        "flow": dice.tidy(dice.uniform(2, 6) * kinematics.area(hole)),
        "pipe_diameter": pipe,
        "orifice_diameter": hole,
        "cc": dice.uniform(0.6, 0.7),
        "cv": dice.uniform(0.94, 0.99),
    }


@exercise(plates, units="m^3/s, m, m, 1, 1 -> m")
def orifice_head(flow, pipe_diameter, orifice_diameter, cc, cv):
    cd = meters.cd_from_contraction(cc, cv, orifice_diameter / pipe_diameter)
    return meters.head_for_flow(flow, pipe_diameter, orifice_diameter, cd)


@orifice_head.mistake("Your jet fills the hole. The low tap sees a narrower one.", see=ORIFICE)
def contraction_ignored(flow, pipe, hole, cc, cv):
    return orifice_head(flow, pipe, hole, 1, cv)


@orifice_head.mistake(
    "The approach term compares the pipe with the vena contracta, not with the hole.", see=ORIFICE
)
def approach_term_on_the_hole(flow, pipe, hole, cc, cv):
    return meters.head_for_flow(flow, pipe, hole, cc * cv)


@orifice_head.mistake(APPROACH_IGNORED, see=ORIFICE)
def orifice_approach_ignored(flow, pipe, hole, cc, cv):
    return bernoulli.velocity_head(kinematics.mean_velocity(flow, hole) / (cc * cv))


@orifice_head.mistake(
    "Here cv scales the whole flow, so it belongs on both velocities, not just the jet's.",
    see=ORIFICE,
)
def cv_on_the_jet_alone(flow, pipe, hole, cc, cv):
    return orifice_head(flow, pipe, hole, cc * cv, 1)


def calibration(reynolds, beta):
    return 0.6 + 90 * beta**2.5 / reynolds**0.75


def oil_lines(dice: Dice) -> dict[str, float]:
    (pipe, hole), head = bores(dice), dice.uniform(0.5, 5)
    velocity = kinematics.mean_velocity(meters.flow(head, pipe, hole, 0.6), pipe)
    return {
        "head": head,
        "pipe_diameter": pipe,
        "orifice_diameter": hole,
        "kinematic_viscosity": dice.tidy(velocity * pipe / dice.log_uniform(1200, 8000)),
    }


def iterated_flow(head, pipe, hole, viscosity, passes):
    ideal, cd = meters.flow(head, pipe, hole), 0.6
    ideal_reynolds = kinematics.reynolds(kinematics.mean_velocity(ideal, pipe), pipe, viscosity)
    for _ in range(passes):
        cd = calibration(cd * ideal_reynolds, hole / pipe)
    return cd * ideal


@exercise(oil_lines, units="m, m, m, m^2/s -> m^3/s")
def oil_flow(head, pipe_diameter, orifice_diameter, kinematic_viscosity):
    return iterated_flow(head, pipe_diameter, orifice_diameter, kinematic_viscosity, passes=20)


@oil_flow.mistake("Your coefficient belongs to your first guess. Keep going.", see=STANDARD)
def one_pass_only(head, pipe, hole, viscosity):
    return iterated_flow(head, pipe, hole, viscosity, passes=1)


@oil_flow.mistake("The calibration uses the pipe's Reynolds number, not the hole's.", see=STANDARD)
def reynolds_number_of_the_hole(head, pipe, hole, viscosity):
    return oil_flow(head, pipe, hole, viscosity * hole / pipe)


def allowed_heads(inlet_pressure, longest_reading, lowest_pressure):
    """The most head that the manometer can show, and the most that the pressure can spare."""
    spare = inlet_pressure + ATMOSPHERE - lowest_pressure
    return manometer_head(longest_reading), bernoulli.pressure_head(spare)


def throat_for(head, flow, pipe, cd):
    approach = bernoulli.velocity_head(kinematics.mean_velocity(flow, pipe) / cd)
    return pipe / math.pow(1 + head / approach, 0.25)


def specifications(dice: Dice, manometer_governs: bool) -> dict[str, float]:
    pipe, lowest = dice.uniform(0.1, 0.5), dice.uniform(2.5e4, 6e4)
    reading = dice.uniform(0.2, 0.6) if manometer_governs else dice.uniform(0.6, 0.9)
    spare = 1000 * G * manometer_head(reading) * dice.uniform(0.35, 0.75)
    # Where the manometer governs, it does so only for those who count the atmosphere.
    pressure = lowest + spare if manometer_governs else lowest + spare - ATMOSPHERE
    return {
        "flow": dice.tidy(dice.uniform(1.5, 3.5) * kinematics.area(pipe)),
        "pipe_diameter": pipe,
        "inlet_pressure": dice.tidy(pressure),
        "longest_reading": reading,
        "lowest_pressure": lowest,
        "cd": dice.uniform(0.93, 0.99),
    }


@exercise(
    {
        "the manometer governs": lambda dice: specifications(dice, True),
        "the pressure governs": lambda dice: specifications(dice, False),
    },
    units="m^3/s, m, Pa, m, Pa, 1 -> m",
)
def smallest_throat(flow, pipe_diameter, inlet_pressure, longest_reading, lowest_pressure, cd):
    head = min(allowed_heads(inlet_pressure, longest_reading, lowest_pressure))
    return throat_for(head, flow, pipe_diameter, cd)


@smallest_throat.mistake(
    "This throat suits the manometer, but its pressure falls below the limit.",
    see="04: Permanent loss",
)
def pressure_limit_ignored(flow, pipe, pressure, reading, lowest, cd):
    return throat_for(manometer_head(reading), flow, pipe, cd)


@smallest_throat.mistake("This throat keeps its pressure, but overruns the U-tube.", see=MANOMETER)
def manometer_limit_ignored(flow, pipe, pressure, reading, lowest, cd):
    return throat_for(allowed_heads(pressure, reading, lowest)[1], flow, pipe, cd)


@smallest_throat.mistake(
    "This throat meets the easier of the two limits and breaks the other.", see=VENTURI
)
def easier_limit_chosen(flow, pipe, pressure, reading, lowest, cd):
    return throat_for(max(allowed_heads(pressure, reading, lowest)), flow, pipe, cd)


@smallest_throat.mistake("One of the two pressures is gauge and the other absolute.", see=VENTURI)
def gauge_mixed_with_absolute(flow, pipe, pressure, reading, lowest, cd):
    return smallest_throat(flow, pipe, pressure - ATMOSPHERE, reading, lowest, cd)


@smallest_throat.mistake(READING_AS_HEAD, see=MANOMETER)
def longest_reading_taken_as_head(flow, pipe, pressure, reading, lowest, cd):
    return throat_for(reading, flow, pipe, cd)


@smallest_throat.mistake(ONE_DROPPED, see=MANOMETER)
def minus_one_dropped_from_the_limit(flow, pipe, pressure, reading, lowest, cd):
    return smallest_throat(flow, pipe, pressure, reading * 13.6 / 12.6, lowest, cd)


@smallest_throat.mistake("This throat is for an ideal meter. Where is cd?", see=VENTURI)
def discharge_coefficient_left_out(flow, pipe, pressure, reading, lowest, cd):
    return smallest_throat(flow, pipe, pressure, reading, lowest, 1)
