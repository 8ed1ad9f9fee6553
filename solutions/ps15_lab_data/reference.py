"""Answers, inputs and known mistakes for assignment 15. Every reading is simulated."""

import math
from functools import partial

import numpy as np
from fluidlib.grading.reference import Dice, exercise

from fluidlib import G, friction, uncertainty

READING = "15: Reading the sheet"
COMBINING = "15: How uncertainties combine"
FITTING = "15: Fitting the law"
MOODY = "15: Friction on the Moody chart"
VALVE = "15: A loss coefficient"
TRAPS = "15: Traps"
COLEBROOK = "08: Solving for f"
MANOMETER = "04: What a manometer reads"
VENTURI = "04: The venturi equation"

MILLIMETRES = "A manometer reading in millimetres has been used as if it were in metres."
INTERCEPT = "Your line has an intercept, but with no flow there is no head."


def area(bore_mm):
    return math.pi * (bore_mm / 1000) ** 2 / 4


def scattered(dice: Dice, values, share: float) -> np.ndarray:
    return np.array([dice.tidy(value * (1 + dice.uniform(-share, share))) for value in values])


def timings(dice: Dice) -> dict:
    times = scattered(dice, [dice.uniform(15, 60)] * dice.integer(3, 7), 0.03)
    return {"volume_litres": dice.uniform(2, 25), "times": times}


@exercise(timings, units="L, s -> (m^3/s, m^3/s)", absolute=1e-15)
def timed_flow(volume_litres, times):
    time = uncertainty.mean_of(times)
    flow = volume_litres / 1000 / time.value
    return flow, flow * time.uncertainty / time.value


@timed_flow.mistake("Your flow is in litres a second.", see=READING)
def litres_left(volume_litres, times):
    return timed_flow(1000 * volume_litres, times)


@timed_flow.mistake(
    "Your standard deviation divides by n. For a sample it is n − 1: in numpy, pass ddof=1.",
    see=COMBINING,
)
def population_deviation(volume_litres, times):
    flow, doubt = timed_flow(volume_litres, times)
    return flow, doubt * math.sqrt(1 - 1 / len(times))


@timed_flow.mistake(
    "That is the uncertainty of one timing. The mean of several is better known.", see=COMBINING
)
def scatter_of_one_reading(volume_litres, times):
    flow, doubt = timed_flow(volume_litres, times)
    return flow, doubt * math.sqrt(len(times))


@timed_flow.mistake(
    "Your uncertainty is that of the mean time, in seconds. Carry it through to the flow.",
    see=COMBINING,
)
def uncertainty_left_in_seconds(volume_litres, times):
    return timed_flow(volume_litres, times)[0], uncertainty.mean_of(times).uncertainty


@timed_flow.mistake(
    "It is the relative uncertainty of the time that the flow shares, not the absolute one.",
    see=COMBINING,
)
def absolute_for_relative(volume_litres, times):
    flow, doubt = timed_flow(volume_litres, times)
    return flow, doubt * np.mean(times)


def runs(dice: Dice) -> dict[str, float]:
    bore, length, velocity = dice.uniform(8, 20), dice.uniform(0.8, 2), dice.uniform(1.5, 4)
    time, gauge_sg = dice.uniform(20, 60), dice.choice([13.6, 2.96, 1.95])
    head = dice.uniform(0.022, 0.04) * length / (bore / 1000) * velocity**2 / (2 * G)
    return {
        "volume_litres": dice.tidy(1000 * velocity * area(bore) * time),
        "time": time,
        "reading_mm": dice.tidy(1000 * head / (gauge_sg - 1)),
        "gauge_sg": gauge_sg,
        "length": length,
        "bore_mm": bore,
        "kinematic_viscosity": dice.uniform(0.8e-6, 1.3e-6),
    }


@exercise(runs, units="L, s, mm, 1, m, mm, m^2/s -> (1, 1)")
def moody_point(volume_litres, time, reading_mm, gauge_sg, length, bore_mm, kinematic_viscosity):
    velocity, bore = volume_litres / 1000 / time / area(bore_mm), bore_mm / 1000
    head = reading_mm / 1000 * (gauge_sg - 1)
    return velocity * bore / kinematic_viscosity, head * bore / length * 2 * G / velocity**2


@moody_point.mistake(MILLIMETRES, see=TRAPS)
def reading_left_in_mm(volume, time, reading, gauge_sg, length, bore, nu):
    return moody_point(volume, time, 1000 * reading, gauge_sg, length, bore, nu)


@moody_point.mistake("The bore is still in millimetres.", see=TRAPS)
def bore_left_in_mm(volume, time, reading, gauge_sg, length, bore, nu):
    return moody_point(volume, time, reading, gauge_sg, length, 1000 * bore, nu)


@moody_point.mistake(
    "The reading is a length of gauge liquid. It is not yet a head of water.",
    see=MANOMETER,
)
def reading_taken_as_head(volume, time, reading, gauge_sg, length, bore, nu):
    return moody_point(volume, time, reading, 2, length, bore, nu)


@moody_point.mistake(
    "The water standing in the other leg of the U-tube offsets part of the gauge liquid.",
    see=MANOMETER,
)
def minus_one_dropped(volume, time, reading, gauge_sg, length, bore, nu):
    return moody_point(volume, time, reading, gauge_sg + 1, length, bore, nu)


def budgets(dice: Dice) -> dict[str, float]:
    return {
        "head_mm": dice.uniform(25, 120),
        "level_doubt_mm": dice.uniform(0.5, 2),
        "flow_doubt": dice.uniform(0.005, 0.025),
        "bore_mm": dice.uniform(10, 30),
        "bore_doubt_mm": dice.uniform(0.05, 0.2),
    }


@exercise(budgets, units="mm, mm, 1, mm, mm -> 1")
def k_uncertainty(head_mm, level_doubt_mm, flow_doubt, bore_mm, bore_doubt_mm):
    head_part = math.sqrt(2) * level_doubt_mm / head_mm
    return math.hypot(head_part, 2 * flow_doubt, 4 * bore_doubt_mm / bore_mm)


@k_uncertainty.mistake(
    "You added the terms directly, as if the errors always had the same sign.", see=COMBINING
)
def terms_added_directly(head, level_doubt, flow_doubt, bore, bore_doubt):
    return math.sqrt(2) * level_doubt / head + 2 * flow_doubt + 4 * bore_doubt / bore


@k_uncertainty.mistake(
    "A reading that is raised to a power counts for more than one that is not.", see=COMBINING
)
def powers_left_out(head, level_doubt, flow_doubt, bore, bore_doubt):
    return k_uncertainty(head, level_doubt, flow_doubt / 2, bore, bore_doubt / 4)


@k_uncertainty.mistake(
    "Check the power of the bore: it is squared in the area, and the velocity is squared again.",
    see=COMBINING,
)
def bore_only_squared(head, level_doubt, flow_doubt, bore, bore_doubt):
    return k_uncertainty(head, level_doubt, flow_doubt, bore, bore_doubt / 2)


@k_uncertainty.mistake("The head takes two readings of level, and you counted one.", see=COMBINING)
def one_level_only(head, level_doubt, flow_doubt, bore, bore_doubt):
    return k_uncertainty(head, level_doubt / math.sqrt(2), flow_doubt, bore, bore_doubt)


@k_uncertainty.mistake(
    "The two levels err independently, so it is the squares of their uncertainties that add.",
    see=COMBINING,
)
def levels_added_directly(head, level_doubt, flow_doubt, bore, bore_doubt):
    return k_uncertainty(head, level_doubt * math.sqrt(2), flow_doubt, bore, bore_doubt)


@k_uncertainty.mistake(
    "The fifth power of the bore belongs to f. Work out the power for K, which has no L/D.",
    see=COMBINING,
)
def bore_to_the_fifth(head, level_doubt, flow_doubt, bore, bore_doubt):
    return k_uncertainty(head, level_doubt, flow_doubt, bore, bore_doubt * 5 / 4)


def ideal_flows(heads_mm, pipe_mm, throat_mm):
    return area(throat_mm) * np.sqrt(2 * G * heads_mm / 1000 / (1 - (throat_mm / pipe_mm) ** 4))


def slope(x, y):
    return x @ y / (x @ x)


def slope_with_intercept(x, y):
    return slope(x - x.mean(), y)


def calibrations(dice: Dice) -> dict:
    pipe = dice.uniform(20, 50)
    throat = dice.tidy(pipe * dice.uniform(0.45, 0.7))
    heads = np.round(np.linspace(dice.uniform(30, 80), dice.uniform(300, 700), dice.integer(5, 8)))
    flows = 60_000 * dice.uniform(0.6, 0.96) * ideal_flows(heads, pipe, throat)
    return {
        "flows_lpm": scattered(dice, flows, 0.04),
        "heads_mm": heads,
        "pipe_mm": pipe,
        "throat_mm": throat,
    }


@exercise(calibrations, units="L/min, mm, mm, mm -> 1", relative=6e-4)
def calibrate_meter(flows_lpm, heads_mm, pipe_mm, throat_mm):
    return slope(ideal_flows(heads_mm, pipe_mm, throat_mm), flows_lpm / 60_000)


@calibrate_meter.mistake(MILLIMETRES, see=TRAPS)
def heads_left_in_mm(flows, heads, pipe, throat):
    return calibrate_meter(flows, 1000 * heads, pipe, throat)


@calibrate_meter.mistake(INTERCEPT, see=TRAPS)
def fitted_with_an_intercept(flows, heads, pipe, throat):
    return slope_with_intercept(ideal_flows(heads, pipe, throat), flows / 60_000)


@calibrate_meter.mistake(
    "You averaged the runs' own coefficients. Least squares gives the large flows more weight.",
    see=FITTING,
)
def ratios_averaged(flows, heads, pipe, throat):
    return np.mean(flows / 60_000 / ideal_flows(heads, pipe, throat))


@calibrate_meter.mistake("Your ideal flow ignores the velocity in the pipe.", see=VENTURI)
def approach_velocity_ignored(flows, heads, pipe, throat):
    return calibrate_meter(flows, heads, math.inf, throat)


@calibrate_meter.mistake(
    "Check the power of the diameter ratio: it is the ratio of the areas that is squared.",
    see=VENTURI,
)
def diameter_ratio_only_squared(flows, heads, pipe, throat):
    return calibrate_meter(flows, heads, math.sqrt(pipe * throat), throat)


def velocity_heads(flows_lpm, bore_mm):
    return (flows_lpm / 60_000 / area(bore_mm)) ** 2 / (2 * G)


def fittings(dice: Dice) -> dict:
    bore, length, factor = dice.uniform(15, 30), dice.uniform(0.4, 0.9), dice.uniform(0.02, 0.035)
    velocities = np.linspace(dice.uniform(0.4, 0.7), dice.uniform(1.5, 2.2), dice.integer(4, 8))
    flows = scattered(dice, 60_000 * area(bore) * velocities, 0.02)
    total = dice.uniform(0.9, 6) + factor * length / (bore / 1000)
    return {
        "flows_lpm": flows,
        "heads_mm": scattered(dice, 1000 * total * velocity_heads(flows, bore), 0.05),
        "bore_mm": bore,
        "length": length,
        "friction_factor": factor,
    }


@exercise(fittings, units="L/min, mm, mm, m, 1 -> (1, 1)", relative=3e-3)
def fitting_loss(flows_lpm, heads_mm, bore_mm, length, friction_factor):
    fit = uncertainty.fit_through_origin(velocity_heads(flows_lpm, bore_mm), heads_mm / 1000)
    return fit.slope - friction_factor * length / (bore_mm / 1000), fit.slope_uncertainty


@fitting_loss.mistake("Your K includes the friction of the pipe between the taps.", see=VALVE)
def friction_left_in(flows, heads, bore, length, factor):
    return fitting_loss(flows, heads, bore, length, 0)


@fitting_loss.mistake(INTERCEPT, see=TRAPS)
def loss_fitted_with_an_intercept(flows, heads, bore, length, factor):
    fit = uncertainty.fit_line(velocity_heads(flows, bore), heads / 1000)
    return fit.slope - factor * length / (bore / 1000), fit.slope_uncertainty


@fitting_loss.mistake(MILLIMETRES, see=TRAPS)
def losses_left_in_mm(flows, heads, bore, length, factor):
    return fitting_loss(flows, 1000 * heads, bore, length, factor)


@fitting_loss.mistake(
    "Your K is right, but the scatter divides by n − 2. That is for a line with an intercept.",
    see=FITTING,
)
def two_degrees_of_freedom_spent(flows, heads, bore, length, factor):
    coefficient, doubt = fitting_loss(flows, heads, bore, length, factor)
    return coefficient, doubt * math.sqrt((len(flows) - 1) / (len(flows) - 2))


def surveys(slow_runs: int, dice: Dice) -> dict:
    bore, length, nu = dice.uniform(12, 25), dice.uniform(3, 8), dice.uniform(0.9e-6, 1.3e-6)
    reynolds = [dice.uniform(2e4, 7e4) for _ in range(dice.integer(3, 5))]
    for _ in range(slow_runs):
        reynolds.insert(dice.integer(0, len(reynolds)), dice.uniform(900, 3500))
    flows = scattered(dice, 60_000 * area(bore) * np.array(reynolds) * nu / (bore / 1000), 0)
    factors = friction.darcy_factor(reynolds, dice.uniform(0.004, 0.02))
    heads = 1000 * factors * length / (bore / 1000) * velocity_heads(flows, bore)
    return {
        "flows_lpm": flows,
        "heads_mm": scattered(dice, heads, 0.02),
        "bore_mm": bore,
        "length": length,
        "kinematic_viscosity": nu,
    }


def roughness(flows, heads, bore_mm, length, nu, lowest=4000, base=10.0, viscous=2.51):
    bore = bore_mm / 1000
    reynolds = flows / 60_000 / area(bore_mm) * bore / nu
    root = np.sqrt(heads / 1000 * bore / length / velocity_heads(flows, bore_mm))
    each = 3.7 * bore * (base ** (-0.5 / root) - viscous / (reynolds * root))
    return each[reynolds >= lowest].mean()


@exercise(
    {"all turbulent": partial(surveys, 0), "mixed": partial(surveys, 2)},
    units="L/min, mm, mm, m, m^2/s -> m",
    relative=8e-3,
)
def pipe_roughness(flows_lpm, heads_mm, bore_mm, length, kinematic_viscosity):
    return roughness(flows_lpm, heads_mm, bore_mm, length, kinematic_viscosity)


@pipe_roughness.mistake(
    "Your mean includes slow runs, which say nothing about roughness.",
    see="15: When every point is wrong together",
)
def slow_runs_included(flows, heads, bore, length, nu):
    return roughness(flows, heads, bore, length, nu, lowest=0)


@pipe_roughness.mistake("That is ε/D. The task asks for ε itself.", see=MOODY)
def relative_roughness_returned(flows, heads, bore, length, nu):
    return roughness(flows, heads, bore, length, nu) / (bore / 1000)


@pipe_roughness.mistake(
    "Colebrook's logarithm is to base 10, and you undid it with e.", see=COLEBROOK
)
def natural_logarithm(flows, heads, bore, length, nu):
    return roughness(flows, heads, bore, length, nu, base=math.e)


@pipe_roughness.mistake(
    "You treated the pipe as fully rough. At these Reynolds numbers viscosity still counts.",
    see=COLEBROOK,
)
def fully_rough_assumed(flows, heads, bore, length, nu):
    return roughness(flows, heads, bore, length, nu, viscous=0)
