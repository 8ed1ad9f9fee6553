"""Answers, inputs and known mistakes for assignment 01."""

import math
from functools import partial
from typing import Any

from fluidlib.grading.reference import Dice, exercise

from fluidlib import kinematics

KINDS = "01: Kinds of flow"
CONTINUITY = "01: Continuity"
JUNCTIONS = "01: Junctions and tanks"
ACCELERATION = "01: Steady flow can accelerate"
SPIN = "01: Swelling and spinning"


def pipes(dice: Dice) -> dict[str, float]:
    diameter = dice.log_uniform(0.02, 0.6)
    flow = dice.tidy(kinematics.volume_flow(dice.uniform(0.3, 5), diameter))
    return {"flow": flow, "diameter": diameter}


@exercise(pipes, units="m^3/s, m -> m/s")
def pipe_velocity(flow, diameter):
    return kinematics.mean_velocity(flow, diameter)


@pipe_velocity.mistake(
    "The diameter is standing where the area formula wants the radius.", see=CONTINUITY
)
def diameter_for_radius(flow, diameter):
    return flow / (math.pi * diameter**2)


@pipe_velocity.mistake(
    "Your area is in metres, not square metres: a length has not been squared.", see=CONTINUITY
)
def diameter_not_squared(flow, diameter):
    return flow / (math.pi * diameter / 4)


@pipe_velocity.mistake(
    "Your velocity grows with the area, but a wider pipe carries the same flow more slowly.",
    see=CONTINUITY,
)
def flow_times_area(flow, diameter):
    return flow * kinematics.area(diameter)


@pipe_velocity.mistake(
    "Python divides only by the next thing it meets. Put brackets round the whole area.",
    see=CONTINUITY,
)
def area_without_brackets(flow, diameter):
    return flow / math.pi * diameter**2 / 4


def changes_of_size(dice: Dice) -> dict[str, float]:
    inlet = dice.log_uniform(0.02, 0.4)
    ratio = dice.choice([dice.uniform(0.4, 0.8), dice.uniform(1.25, 2.5)])
    return {
        "inlet_velocity": dice.uniform(0.2, 4),
        "inlet_diameter": inlet,
        "outlet_diameter": dice.tidy(inlet * ratio),
        "density": dice.uniform(750, 1260),
        "viscosity": dice.log_uniform(5e-4, 0.5),
    }


@exercise(changes_of_size, units="m/s, m, m, kg/m^3, Pa*s -> 1")
def outlet_reynolds(inlet_velocity, inlet_diameter, outlet_diameter, density, viscosity):
    flow = kinematics.volume_flow(inlet_velocity, inlet_diameter)
    velocity = kinematics.mean_velocity(flow, outlet_diameter)
    return kinematics.reynolds(velocity, outlet_diameter, viscosity / density)


@outlet_reynolds.mistake(
    "That is the inlet's Reynolds number. If you did scale the velocity, you used the ratio of "
    "the diameters where continuity needs the ratio of the areas.",
    see=CONTINUITY,
)
def diameter_ratio_not_squared(inlet_velocity, inlet_diameter, outlet_diameter, density, viscosity):
    return density * inlet_velocity * inlet_diameter / viscosity


@outlet_reynolds.mistake(
    "The viscosity given is the dynamic one, in Pa s, and you used it as kinematic.", see=KINDS
)
def dynamic_for_kinematic(inlet_velocity, inlet_diameter, outlet_diameter, density, viscosity):
    return outlet_reynolds(inlet_velocity, inlet_diameter, outlet_diameter, 1, viscosity)


@outlet_reynolds.mistake(
    "The ratio is upside down: your liquid goes faster in the wider pipe.", see=CONTINUITY
)
def area_ratio_inverted(inlet_velocity, inlet_diameter, outlet_diameter, density, viscosity):
    velocity = inlet_velocity * (outlet_diameter / inlet_diameter) ** 2
    return density * velocity * outlet_diameter / viscosity


@outlet_reynolds.mistake(
    "You used the outlet's diameter with the inlet's velocity. Both change.", see=CONTINUITY
)
def inlet_velocity_kept(inlet_velocity, inlet_diameter, outlet_diameter, density, viscosity):
    return density * inlet_velocity * outlet_diameter / viscosity


@outlet_reynolds.mistake(
    "You used the outlet's velocity with the inlet's diameter. Both change.", see=KINDS
)
def inlet_diameter_kept(inlet_velocity, inlet_diameter, outlet_diameter, density, viscosity):
    velocity = inlet_velocity * (inlet_diameter / outlet_diameter) ** 2
    return density * velocity * inlet_diameter / viscosity


def tanks(dice: Dice) -> dict[str, float]:
    diameter, velocity = dice.uniform(0.04, 0.2), dice.uniform(0.8, 3)
    return {
        "tank_diameter": dice.uniform(1.5, 8),
        "rise": dice.uniform(0.4, 3),
        "pipe_diameter": diameter,
        "inlet_velocity": velocity,
        "outflow": dice.tidy(dice.uniform(0.15, 0.7) * kinematics.volume_flow(velocity, diameter)),
    }


@exercise(tanks, units="m, m, m, m/s, m^3/s -> s")
def fill_time(tank_diameter, rise, pipe_diameter, inlet_velocity, outflow):
    inflow = kinematics.volume_flow(inlet_velocity, pipe_diameter)
    return rise / kinematics.level_rate(inflow, outflow, kinematics.area(tank_diameter))


@fill_time.mistake("Water is leaving while the tank fills, and you left that out.", see=JUNCTIONS)
def outflow_ignored(tank_diameter, rise, pipe_diameter, inlet_velocity, outflow):
    return fill_time(tank_diameter, rise, pipe_diameter, inlet_velocity, 0)


@fill_time.mistake("Your outflow helps to fill the tank. Check its sign.", see=JUNCTIONS)
def outflow_added(tank_diameter, rise, pipe_diameter, inlet_velocity, outflow):
    inflow = kinematics.volume_flow(inlet_velocity, pipe_diameter)
    return rise * kinematics.area(tank_diameter) / (inflow + outflow)


@fill_time.mistake("Both areas are too large: a diameter is not a radius.", see=CONTINUITY)
def diameters_for_radii(tank_diameter, rise, pipe_diameter, inlet_velocity, outflow):
    return fill_time(2 * tank_diameter, rise, 2 * pipe_diameter, inlet_velocity, outflow)


def junctions(sign: int, dice: Dice) -> dict[str, Any]:
    """Two to four known pipes, with flow both ways, whose net inflow has this sign."""
    while True:
        count = dice.integer(2, 4)
        diameters = [dice.uniform(0.1, 0.5) for _ in range(count)]
        velocities = [dice.choice([-1, 1]) * dice.uniform(0.5, 3) for _ in range(count)]
        flows = kinematics.volume_flow(velocities, diameters)
        if min(velocities) < 0 < max(velocities) and sign * flows.sum() > 0.2 * abs(flows).sum():
            last = kinematics.diameter_for_velocity(abs(flows.sum()), dice.uniform(0.5, 4))
            return {
                "diameters": diameters,
                "velocities": velocities,
                "last_diameter": dice.tidy(last),
            }


@exercise(
    {"flowing out": partial(junctions, 1), "flowing in": partial(junctions, -1)},
    units="m, m/s, m -> m/s",
)
def junction_velocity(diameters, velocities, last_diameter):
    gain = kinematics.volume_flow(velocities, diameters).sum()
    return kinematics.mean_velocity(-gain, last_diameter)


@junction_velocity.mistake(
    "You balanced the velocities. It is the flows that balance at a junction.", see=JUNCTIONS
)
def velocities_balanced(diameters, velocities, last_diameter):
    return -sum(velocities)


@junction_velocity.mistake(
    "You weighted each velocity by its pipe's diameter. A flow goes with the area.", see=CONTINUITY
)
def diameters_not_squared(diameters, velocities, last_diameter):
    return -sum(d * v for d, v in zip(diameters, velocities, strict=True)) / last_diameter


@junction_velocity.mistake(
    "The direction is reversed. The last pipe also counts as positive towards the junction.",
    see=JUNCTIONS,
)
def outward_taken_as_positive(diameters, velocities, last_diameter):
    return -junction_velocity(diameters, velocities, last_diameter)


@junction_velocity.mistake(
    "You returned a speed. Its sign must say which way the last pipe flows.", see=JUNCTIONS
)
def direction_dropped(diameters, velocities, last_diameter):
    return abs(junction_velocity(diameters, velocities, last_diameter))


@junction_velocity.mistake(
    "Only the first pipe is counted. Is your return indented inside the loop?", see=JUNCTIONS
)
def only_first_pipe_counted(diameters, velocities, last_diameter):
    return junction_velocity(diameters[:1], velocities[:1], last_diameter)


@junction_velocity.mistake(
    "Only the final pipe of the lists is counted. Add to the total, do not replace it.",
    see=JUNCTIONS,
)
def only_final_pipe_counted(diameters, velocities, last_diameter):
    return junction_velocity(diameters[-1:], velocities[-1:], last_diameter)


def points(dice: Dice) -> dict[str, float]:
    return {name: dice.choice([-1, 1]) * dice.uniform(0.5, 3) for name in ("a", "b", "x", "y")}


@exercise(points, units="1/(m^2*s), 1/(m^2*s), m, m -> (1/s, 1/s)", vector=True, absolute=1e-3)
def swell_and_spin(a, b, x, y):
    return 2 * (a + b) * x * y, b * y**2 - a * x**2


@swell_and_spin.mistake(
    "Your vorticity is positive clockwise: its two derivatives are in the wrong order.", see=SPIN
)
def vorticity_reversed(a, b, x, y):
    divergence, vorticity = swell_and_spin(a, b, x, y)
    return divergence, -vorticity


@swell_and_spin.mistake(
    "You added the two cross derivatives. That measures distortion, not spin.", see=SPIN
)
def cross_derivatives_added(a, b, x, y):
    return swell_and_spin(a, b, x, y)[0], b * y**2 + a * x**2


@swell_and_spin.mistake(
    "That is the particle's rate of turning, which is not quite the vorticity.", see=SPIN
)
def turning_rate_for_vorticity(a, b, x, y):
    divergence, vorticity = swell_and_spin(a, b, x, y)
    return divergence, vorticity / 2


def nozzles(changing: bool, dice: Dice) -> dict[str, float]:
    inlet, length = dice.uniform(0.05, 0.2), dice.uniform(0.3, 1.2)
    ratio = dice.choice([dice.uniform(0.35, 0.7), dice.uniform(1.4, 2)])
    given = {
        "flow": dice.tidy(kinematics.volume_flow(dice.uniform(1, 4), inlet)),
        "flow_change": 0.0,
        "inlet_diameter": inlet,
        "outlet_diameter": dice.tidy(inlet * ratio),
        "length": length,
        "s": dice.tidy(length * dice.uniform(0.1, 0.9)),
    }
    if changing:
        # The local part is sized against the convective one, so that both count and never cancel.
        local = nozzle_acceleration(**given) * dice.choice([-1, 1]) * dice.uniform(0.2, 0.6)
        diameter = inlet * (1 + (ratio - 1) * given["s"] / length)
        given["flow_change"] = dice.tidy(local * kinematics.area(diameter))
    return given


@exercise(
    {"steady": partial(nozzles, False), "unsteady": partial(nozzles, True)},
    units="m^3/s, m^3/s^2, m, m, m, m -> m/s^2",
)
def nozzle_acceleration(flow, flow_change, inlet_diameter, outlet_diameter, length, s):
    taper = (outlet_diameter - inlet_diameter) / length
    diameter = inlet_diameter + taper * s
    convective = -2 * kinematics.mean_velocity(flow, diameter) ** 2 * taper / diameter
    return flow_change / kinematics.area(diameter) + convective


@nozzle_acceleration.mistake(
    "You have only the local part. A particle also accelerates by moving to where the velocity "
    "is different, even in steady flow.",
    see=ACCELERATION,
)
def steady_means_no_acceleration(flow, flow_change, inlet_diameter, outlet_diameter, length, s):
    return nozzle_acceleration(0, flow_change, inlet_diameter, outlet_diameter, length, s)


@nozzle_acceleration.mistake(
    "You have only the convective part. The flow is also changing with time.", see=ACCELERATION
)
def local_part_dropped(flow, flow_change, inlet_diameter, outlet_diameter, length, s):
    return nozzle_acceleration(flow, 0, inlet_diameter, outlet_diameter, length, s)


@nozzle_acceleration.mistake(
    "The diameter changes evenly along the cone, but the velocity does not. Differentiate it at "
    "s, in place of taking its mean slope from end to end.",
    see=ACCELERATION,
)
def mean_velocity_gradient(flow, flow_change, inlet_diameter, outlet_diameter, length, s):
    diameter = inlet_diameter + (outlet_diameter - inlet_diameter) * s / length
    first, here, last = kinematics.mean_velocity(flow, [inlet_diameter, diameter, outlet_diameter])
    return flow_change / kinematics.area(diameter) + here * (last - first) / length


@nozzle_acceleration.mistake(
    "Your convective part is half what it should be. The velocity goes with the diameter to the "
    "power -2: follow that power through the derivative.",
    see=ACCELERATION,
)
def power_lost_in_derivative(flow, flow_change, inlet_diameter, outlet_diameter, length, s):
    cone = inlet_diameter, outlet_diameter, length, s
    return nozzle_acceleration(0, flow_change, *cone) + nozzle_acceleration(flow, 0, *cone) / 2


@nozzle_acceleration.mistake(
    "Your local part is in m³/s². Turn the flow's rate of change into the velocity's.",
    see=ACCELERATION,
)
def flow_change_as_acceleration(flow, flow_change, inlet_diameter, outlet_diameter, length, s):
    return flow_change + nozzle_acceleration(flow, 0, inlet_diameter, outlet_diameter, length, s)


@nozzle_acceleration.mistake(
    "Your local part uses the inlet's area. The particle is further along the cone.",
    see=ACCELERATION,
)
def local_part_at_inlet(flow, flow_change, inlet_diameter, outlet_diameter, length, s):
    convective = nozzle_acceleration(flow, 0, inlet_diameter, outlet_diameter, length, s)
    return flow_change / kinematics.area(inlet_diameter) + convective


@nozzle_acceleration.mistake(
    "Your convective part is the velocity gained per metre, not per second.", see=ACCELERATION
)
def slope_not_multiplied_by_velocity(flow, flow_change, inlet_diameter, outlet_diameter, length, s):
    cone = inlet_diameter, outlet_diameter, length, s
    diameter = inlet_diameter + (outlet_diameter - inlet_diameter) * s / length
    slope = nozzle_acceleration(flow, 0, *cone) / kinematics.mean_velocity(flow, diameter)
    return nozzle_acceleration(0, flow_change, *cone) + slope


def showers(dice: Dice) -> dict[str, float]:
    diameter, velocity = dice.uniform(0.015, 0.022), dice.uniform(0.8, 1.5)
    supply = kinematics.volume_flow(velocity, diameter)
    tap_flow, hole = dice.tidy(supply * dice.uniform(0.2, 0.5)), dice.uniform(0.0008, 0.0014)
    # Well clear of a whole number, so that rounding error cannot change the count.
    holes = dice.integer(35, 110) + dice.uniform(0.2, 0.8)
    return {
        "pipe_diameter": diameter,
        "supply_velocity": velocity,
        "tap_flow": tap_flow,
        "hole_diameter": hole,
        "fastest_jet": dice.tidy(kinematics.mean_velocity((supply - tap_flow) / holes, hole)),
    }


@exercise(showers, units="m, m/s, m^3/s, m, m/s -> (1, m/s)")
def shower_head(pipe_diameter, supply_velocity, tap_flow, hole_diameter, fastest_jet):
    return _drilled(math.ceil, pipe_diameter, supply_velocity, tap_flow, hole_diameter, fastest_jet)


def _drilled(whole, pipe_diameter, supply_velocity, tap_flow, hole_diameter, fastest_jet):
    flow = kinematics.volume_flow(supply_velocity, pipe_diameter) - tap_flow
    holes = whole(flow / kinematics.volume_flow(fastest_jet, hole_diameter))
    return holes, kinematics.mean_velocity(flow / holes, hole_diameter)


@shower_head.mistake("You rounded the count down, so the jets are over the limit.", see=JUNCTIONS)
def holes_rounded_down(pipe_diameter, supply_velocity, tap_flow, hole_diameter, fastest_jet):
    return _drilled(int, pipe_diameter, supply_velocity, tap_flow, hole_diameter, fastest_jet)


@shower_head.mistake(
    "The nearest whole number of holes is sometimes too few: those jets are over the limit.",
    see=JUNCTIONS,
)
def holes_rounded_to_nearest(pipe_diameter, supply_velocity, tap_flow, hole_diameter, fastest_jet):
    return _drilled(round, pipe_diameter, supply_velocity, tap_flow, hole_diameter, fastest_jet)


@shower_head.mistake(
    "Nobody can drill part of a hole. Make the count a whole number first.", see=JUNCTIONS
)
def holes_not_rounded(pipe_diameter, supply_velocity, tap_flow, hole_diameter, fastest_jet):
    return _drilled(float, pipe_diameter, supply_velocity, tap_flow, hole_diameter, fastest_jet)


@shower_head.mistake("Not all the supply reaches the shower: the tap takes some.", see=JUNCTIONS)
def tap_ignored(pipe_diameter, supply_velocity, tap_flow, hole_diameter, fastest_jet):
    return shower_head(pipe_diameter, supply_velocity, 0, hole_diameter, fastest_jet)


@shower_head.mistake(
    "The count is right, but you returned the limit. With a whole number of holes the jets are "
    "a little slower than that.",
    see=JUNCTIONS,
)
def limit_for_jet_velocity(pipe_diameter, supply_velocity, tap_flow, hole_diameter, fastest_jet):
    holes, _ = shower_head(pipe_diameter, supply_velocity, tap_flow, hole_diameter, fastest_jet)
    return holes, fastest_jet
