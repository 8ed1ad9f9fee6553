"""Answers, inputs and known mistakes for the assignment on minor losses."""

from math import sqrt

from fluidlib.grading.reference import exercise

from fluidlib import G, fittings, pipes
from fluidlib.kinematics import area

WATER_DENSITY = 1000

WIDENING = "09: A sudden enlargement"
NARROWING = "09: Contractions and obstructions"
CATALOGUE = "09: A catalogue of fittings"
BUDGET = "09: Where eight metres go"
VALVE = "09: Closing a valve"
JET = "09: The best nozzle"


def velocity_head(flow, diameter):
    return (flow / area(diameter)) ** 2 / (2 * G)


# step_loss


def step(widens):
    def draw(dice):
        small = dice.uniform(0.04, 0.3)
        large = dice.tidy(small * dice.uniform(1.15, 2.8))
        return {
            "flow": dice.tidy(dice.uniform(1, 5) * area(small)),
            "upstream_diameter": small if widens else large,
            "downstream_diameter": large if widens else small,
        }

    return draw


def step_coefficient(upstream, downstream, power=2):
    if downstream > upstream:
        return fittings.enlargement((upstream / downstream) ** power)
    return fittings.contraction((downstream / upstream) ** power)


@exercise(
    {"enlargement": step(widens=True), "contraction": step(widens=False)},
    units="m^3/s, m, m -> m",
    also=[36],
)
def step_loss(flow, upstream_diameter, downstream_diameter):
    diameters = upstream_diameter, downstream_diameter
    return step_coefficient(*diameters) * velocity_head(flow, min(diameters))


@step_loss.mistake(
    "K is on the wrong velocity. At a change of section it goes with the smaller pipe, whichever "
    "way the water runs.",
    see=NARROWING,
)
def on_the_slower_velocity(flow, upstream_diameter, downstream_diameter):
    diameters = upstream_diameter, downstream_diameter
    return step_coefficient(*diameters) * velocity_head(flow, max(diameters))


@step_loss.mistake(
    "You found the difference of the squared velocities, which is the whole change in velocity "
    "head. The loss depends on the square of their difference.",
    see=WIDENING,
)
def difference_of_squares(flow, upstream_diameter, downstream_diameter):
    if downstream_diameter < upstream_diameter:
        return step_loss(flow, upstream_diameter, downstream_diameter)
    return velocity_head(flow, upstream_diameter) - velocity_head(flow, downstream_diameter)


@step_loss.mistake(
    "This pipe narrows, and you used the formula for one that widens. Here the loss comes after "
    "the vena contracta.",
    see=NARROWING,
)
def always_an_enlargement(flow, upstream_diameter, downstream_diameter):
    return step_loss(flow, *sorted([upstream_diameter, downstream_diameter]))


@step_loss.mistake("You used the ratio of diameters where the ratio of areas goes.", see=WIDENING)
def diameter_ratio(flow, upstream_diameter, downstream_diameter):
    diameters = upstream_diameter, downstream_diameter
    return step_coefficient(*diameters, power=1) * velocity_head(flow, min(diameters))


# flow_from_pressure_rise


def tapped_enlargement(dice):
    small, density = dice.uniform(0.05, 0.3), dice.uniform(780, 1200)
    return {
        "pressure_rise": dice.uniform(500, 9000),
        "small_diameter": small,
        "large_diameter": dice.tidy(small * dice.uniform(1.2, 2.6)),
        "density": density,
    }


def flow_recovering(share, pressure_rise, small_diameter, density):
    """The flow if `share` of the upstream velocity head comes back as pressure."""
    return area(small_diameter) * sqrt(2 * pressure_rise / (density * share))


@exercise(tapped_enlargement, units="Pa, m, m, kg/m^3 -> m^3/s")
def flow_from_pressure_rise(pressure_rise, small_diameter, large_diameter, density):
    ratio = (small_diameter / large_diameter) ** 2
    share = 1 - ratio**2 - fittings.enlargement(ratio)
    return flow_recovering(share, pressure_rise, small_diameter, density)


@flow_from_pressure_rise.mistake(
    "This is Bernoulli's equation with no loss. Part of the fall in velocity head never comes "
    "back as pressure.",
    see=WIDENING,
)
def no_loss(pressure_rise, small_diameter, large_diameter, density):
    share = 1 - (small_diameter / large_diameter) ** 4
    return flow_recovering(share, pressure_rise, small_diameter, density)


@flow_from_pressure_rise.mistake(
    "You took the rise in pressure head for the head lost. The gauges see only what is left of "
    "the fall in velocity head after the loss.",
    see=WIDENING,
)
def rise_taken_for_loss(pressure_rise, small_diameter, large_diameter, density):
    share = fittings.enlargement((small_diameter / large_diameter) ** 2)
    return flow_recovering(share, pressure_rise, small_diameter, density)


@flow_from_pressure_rise.mistake(
    "The loss is on the wrong side of the energy equation: it makes the pressure rise smaller.",
    see=WIDENING,
)
def loss_added(pressure_rise, small_diameter, large_diameter, density):
    ratio = (small_diameter / large_diameter) ** 2
    share = 1 - ratio**2 + fittings.enlargement(ratio)
    return flow_recovering(share, pressure_rise, small_diameter, density)


# plate_power


def plate_in_pipe(dice):
    diameter = dice.uniform(0.1, 0.6)
    return {
        "flow": dice.tidy(dice.uniform(0.8, 3) * area(diameter)),
        "diameter": diameter,
        "plate_diameter": dice.tidy(diameter * dice.uniform(0.4, 0.85)),
        "cc": dice.uniform(0.6, 0.75),
    }


def wasted(coefficient, flow, diameter):
    return WATER_DENSITY * G * flow * coefficient * velocity_head(flow, diameter)


@exercise(plate_in_pipe, units="m^3/s, m, m, 1 -> W")
def plate_power(flow, diameter, plate_diameter, cc):
    return wasted(fittings.obstruction((plate_diameter / diameter) ** 2, cc), flow, diameter)


@plate_power.mistake(
    "Your K has no −1, so it throws away the jet's whole velocity head. The water keeps the "
    "velocity of the pipe.",
    see=NARROWING,
)
def minus_one_dropped(flow, diameter, plate_diameter, cc):
    return wasted((cc * (1 - (plate_diameter / diameter) ** 2)) ** -2, flow, diameter)


@plate_power.mistake(
    "The jet is narrower than the gap that it comes through: you left out Cc.", see=NARROWING
)
def no_vena_contracta(flow, diameter, plate_diameter, cc):
    return plate_power(flow, diameter, plate_diameter, 1)


@plate_power.mistake(
    "You took the disc's area as the opening. The water goes round the disc.", see=NARROWING
)
def plate_taken_for_hole(flow, diameter, plate_diameter, cc):
    return wasted(fittings.obstruction(1 - (plate_diameter / diameter) ** 2, cc), flow, diameter)


@plate_power.mistake(
    "K is on the wrong velocity. An obstruction's K goes with the clear pipe, not with the gap.",
    see=NARROWING,
)
def on_the_gap_velocity(flow, diameter, plate_diameter, cc):
    opening = 1 - (plate_diameter / diameter) ** 2
    return plate_power(flow, diameter, plate_diameter, cc) / opening**2


@plate_power.mistake(
    "This is the head lost, in metres. Power also depends on the weight of water that loses it "
    "each second.",
    see=WIDENING,
)
def head_for_power(flow, diameter, plate_diameter, cc):
    return plate_power(flow, diameter, plate_diameter, cc) / (WATER_DENSITY * G * flow)


# drain_flow


def tank_drain(dice):
    return {
        "head": dice.uniform(1.5, 12),
        "length": dice.uniform(4, 30),
        "diameter": dice.uniform(0.04, 0.15),
        "friction_factor": dice.uniform(0.018, 0.04),
        "coefficients": [0.5, *(dice.uniform(0.15, 2) for _ in range(dice.integer(0, 3)))],
        "length_ratios": [dice.choice([8, 16, 30, 60, 100]) for _ in range(dice.integer(1, 4))],
    }


@exercise(tank_drain, units="m, m, m, 1, 1, 1 -> m^3/s")
def drain_flow(head, length, diameter, friction_factor, coefficients, length_ratios):
    return pipes.flow_for_head(
        head_loss=head,
        length=length + diameter * sum(length_ratios),
        diameter=diameter,
        friction_factor=friction_factor,
        minor_loss=sum(coefficients) + 1,
    )


@drain_flow.mistake(
    "You counted the last velocity head twice, once in the jet and once as an exit loss. A free "
    "jet has no exit loss.",
    see=BUDGET,
)
def exit_counted_twice(head, length, diameter, friction_factor, coefficients, length_ratios):
    return drain_flow(head, length, diameter, friction_factor, [*coefficients, 1], length_ratios)


@drain_flow.mistake(
    "The jet leaves with a velocity head, and the tank has to supply that too.", see=BUDGET
)
def jet_forgotten(head, length, diameter, friction_factor, coefficients, length_ratios):
    return drain_flow(head, length, diameter, friction_factor, [*coefficients, -1], length_ratios)


@drain_flow.mistake(
    "Le/D is not a K. It is so many diameters of extra pipe, and so it needs f.", see=CATALOGUE
)
def ratios_taken_for_k(head, length, diameter, friction_factor, coefficients, length_ratios):
    return drain_flow(head, length, diameter, friction_factor, coefficients + length_ratios, [])


@drain_flow.mistake("Le/D counts diameters, and you added it as metres.", see=CATALOGUE)
def ratios_taken_for_metres(head, length, diameter, friction_factor, coefficients, length_ratios):
    longer = length + sum(length_ratios)
    return drain_flow(head, longer, diameter, friction_factor, coefficients, [])


@drain_flow.mistake("You counted the entry twice. It is already in the list of K.", see=BUDGET)
def entry_counted_twice(head, length, diameter, friction_factor, coefficients, length_ratios):
    return drain_flow(head, length, diameter, friction_factor, [*coefficients, 0.5], length_ratios)


# valve_coefficient


def throttled_line(dice):
    diameter = dice.uniform(0.06, 0.25)
    pipe = {
        "flow": dice.tidy(dice.uniform(1, 2.5) * area(diameter)),
        "length": dice.tidy(diameter * dice.uniform(150, 700)),
        "diameter": diameter,
        "roughness": dice.log_uniform(4e-5, 1e-3),
    }
    head = pipes.head_loss(**pipe, minor_loss=1.5 + dice.uniform(8, 40))
    return {"head": dice.tidy(head), **pipe}


@exercise(throttled_line, units="m^3/s, m, m, m, m -> 1", relative=6e-3)
def valve_coefficient(flow, head, length, diameter, roughness):
    pipe = {"flow": flow, "length": length, "diameter": diameter, "roughness": roughness}
    return (head - pipes.head_loss(**pipe, minor_loss=1.5)) / velocity_head(flow, diameter)


@valve_coefficient.mistake(
    "Your K is 1 too small: the last velocity head is counted twice. At the lower surface the "
    "water is still, and the exit loss has already taken it.",
    see=BUDGET,
)
def exit_and_velocity_head(flow, head, length, diameter, roughness):
    return valve_coefficient(flow, head, length, diameter, roughness) - 1


@valve_coefficient.mistake(
    "Your K is 1 too large. The water loses its velocity head as it enters the lower tank.",
    see=BUDGET,
)
def exit_forgotten(flow, head, length, diameter, roughness):
    return valve_coefficient(flow, head, length, diameter, roughness) + 1


@valve_coefficient.mistake(
    "You gave the valve the whole head. The entry, the pipe and the exit take their shares first.",
    see=VALVE,
)
def whole_head(flow, head, length, diameter, roughness):
    return head / velocity_head(flow, diameter)


@valve_coefficient.mistake(
    "The friction factor needs ε/D, and you gave it ε.", see="08: Reading the Moody chart"
)
def absolute_roughness(flow, head, length, diameter, roughness):
    return valve_coefficient(flow, head, length, diameter, roughness * diameter)


# neck_pressure_head


def necked_line(dice):
    diameter = dice.uniform(0.15, 0.4)
    neck = dice.tidy(diameter * dice.uniform(0.4, 0.7))
    return {
        "flow": dice.tidy(dice.uniform(2.5, 5) * area(neck)),
        "depth": dice.uniform(9, 16),
        "length": dice.uniform(20, 70),
        "diameter": diameter,
        "neck_diameter": neck,
        "friction_factor": dice.uniform(0.018, 0.035),
    }


@exercise(necked_line, units="m^3/s, m, m, m, m, 1 -> m", relative=0, absolute=0.005, also=[41])
def neck_pressure_head(flow, depth, length, diameter, neck_diameter, friction_factor):
    wide = {"length": length, "diameter": diameter, "friction_factor": friction_factor}
    losses = pipes.head_loss(flow=flow, **wide, minor_loss=0.5)
    losses += step_loss(flow, diameter, neck_diameter)
    return depth - losses - velocity_head(flow, neck_diameter)


@neck_pressure_head.mistake(
    "This is the height of the energy line. The pressure head is a velocity head lower.", see=BUDGET
)
def energy_line(flow, depth, length, diameter, neck_diameter, friction_factor):
    right = neck_pressure_head(flow, depth, length, diameter, neck_diameter, friction_factor)
    return right + velocity_head(flow, neck_diameter)


@neck_pressure_head.mistake(
    "The contraction's K is on the wrong velocity: it goes with the neck's.", see=NARROWING
)
def contraction_on_the_wide_pipe(flow, depth, length, diameter, neck_diameter, friction_factor):
    right = neck_pressure_head(flow, depth, length, diameter, neck_diameter, friction_factor)
    step = flow, diameter, neck_diameter
    return right + step_loss(*step) - on_the_slower_velocity(*step)


@neck_pressure_head.mistake("The loss at the entry from the tank is missing.", see=BUDGET)
def entry_forgotten(flow, depth, length, diameter, neck_diameter, friction_factor):
    right = neck_pressure_head(flow, depth, length, diameter, neck_diameter, friction_factor)
    return right + 0.5 * velocity_head(flow, diameter)


@neck_pressure_head.mistake(
    "Your Cc uses the ratio of diameters. The formula cubes the ratio of areas.", see=NARROWING
)
def cc_from_diameters(flow, depth, length, diameter, neck_diameter, friction_factor):
    right = neck_pressure_head(flow, depth, length, diameter, neck_diameter, friction_factor)
    step = flow, diameter, neck_diameter
    return right + step_loss(*step) - diameter_ratio(*step)


@neck_pressure_head.mistake(
    "You took off the wide pipe's velocity head as well as the neck's. It is not a loss: only the "
    "velocity head at the point itself lies between the two lines.",
    see=BUDGET,
)
def both_velocity_heads(flow, depth, length, diameter, neck_diameter, friction_factor):
    right = neck_pressure_head(flow, depth, length, diameter, neck_diameter, friction_factor)
    return right - velocity_head(flow, diameter)


# best_nozzle


def jet_supply(dice):
    return {
        "head": dice.uniform(40, 300),
        "length": dice.uniform(150, 1200),
        "diameter": dice.uniform(0.05, 0.15),
        "friction_factor": dice.uniform(0.018, 0.04),
        "pipe_k": dice.uniform(5, 60),
        "nozzle_k": dice.uniform(0.02, 0.12),
    }


def jet(nozzle, head, length, diameter, friction_factor, pipe_k, nozzle_k):
    supply = (friction_factor * length / diameter + pipe_k) * (nozzle / diameter) ** 4
    return nozzle, WATER_DENSITY * area(nozzle) * 2 * G * head / (1 + nozzle_k + supply)


@exercise(jet_supply, units="m, m, m, 1, 1, 1 -> (m, N)", relative=5e-3)
def best_nozzle(head, length, diameter, friction_factor, pipe_k, nozzle_k):
    nozzle = diameter * ((1 + nozzle_k) / (friction_factor * length / diameter + pipe_k)) ** 0.25
    return jet(nozzle, head, length, diameter, friction_factor, pipe_k, nozzle_k)


@best_nozzle.mistake(
    "This nozzle gives the most powerful jet. The one that pushes hardest is larger.", see=JET
)
def most_power(head, length, diameter, friction_factor, pipe_k, nozzle_k):
    supply = head, length, diameter, friction_factor, pipe_k, nozzle_k
    return jet(best_nozzle(*supply)[0] / 2**0.25, *supply)


@best_nozzle.mistake(
    "The nozzle is right but the force is half the true one. Force is momentum flux, with no ½.",
    see=JET,
)
def half_the_force(head, length, diameter, friction_factor, pipe_k, nozzle_k):
    nozzle, force = best_nozzle(head, length, diameter, friction_factor, pipe_k, nozzle_k)
    return nozzle, force / 2


@best_nozzle.mistake(
    "The nozzle's K is missing, or on the pipe's velocity. It goes with the jet's.", see=JET
)
def nozzle_k_on_the_pipe(head, length, diameter, friction_factor, pipe_k, nozzle_k):
    return best_nozzle(head, length, diameter, friction_factor, pipe_k + nozzle_k, 0)


@best_nozzle.mistake("The fittings along the pipe are missing from your losses.", see=JET)
def fittings_forgotten(head, length, diameter, friction_factor, pipe_k, nozzle_k):
    return best_nozzle(head, length, diameter, friction_factor, 0, nozzle_k)
