"""Answers, inputs and known mistakes for assignment 06."""

import math
from functools import partial

from fluidlib.grading.reference import Dice, exercise

from fluidlib import G, momentum
from fluidlib.constants import ATMOSPHERE

BEND = "06: The force on a bend"
PLATES = "06: Jets on plates"
VANES = "06: Moving vanes"
LOSSES = "06: Losses found from momentum"
TRAPS = "06: Traps"

RADIANS = "The angle is in degrees, but sin and cos take radians."
NO_PRESSURE = "You have the change in momentum, but not the force of the pressure on the cuts."
ABSOLUTE = "You used absolute pressure. The atmosphere presses on the outside of the fitting too."
REACTION = "That is the force on the fluid. The task asks for the force on the fitting."


def area(diameter):
    return math.pi * diameter**2 / 4


def jets(dice: Dice) -> dict[str, float]:
    return {
        "head": dice.uniform(2, 40),
        "jet_diameter": dice.uniform(0.01, 0.08),
        "angle_deg": dice.uniform(15, 85),
        "density": dice.uniform(780, 1250),
    }


@exercise(jets, units="m, m, deg, kg/m^3 -> N")
def plate_force(head, jet_diameter, angle_deg, density):
    velocity = math.sqrt(2 * G * head)
    return momentum.plate(velocity * area(jet_diameter), velocity, angle_deg, density).force


@plate_force.mistake(RADIANS, see=PLATES)
def degrees_as_radians(head, jet_diameter, angle_deg, density):
    return plate_force(head, jet_diameter, 90, density) * math.sin(angle_deg)


@plate_force.mistake(
    "You took the velocity along the plate. The force comes from the part across it.", see=PLATES
)
def cosine_for_sine(head, jet_diameter, angle_deg, density):
    return plate_force(head, jet_diameter, 90 - angle_deg, density)


@plate_force.mistake(
    "Your force is half of the right one. Check the jet's speed against Bernoulli's equation. "
    "Then use the momentum that arrives each second, not the stagnation pressure times the area.",
    see=PLATES,
)
def stagnation_pressure_times_area(head, jet_diameter, angle_deg, density):
    return plate_force(head, jet_diameter, angle_deg, density) / 2


def nozzles(dice: Dice) -> dict[str, float]:
    pipe = dice.uniform(0.04, 0.15)
    jet = dice.tidy(pipe * dice.uniform(0.3, 0.65))
    return {
        "flow": dice.tidy(area(jet) * dice.uniform(12, 35)),
        "pipe_diameter": pipe,
        "jet_diameter": jet,
        "density": dice.uniform(780, 1250),
    }


def nozzle_parts(flow, pipe_diameter, jet_diameter, density):
    """The pressure part and the momentum part of the force on a lossless nozzle."""
    v1, v2 = flow / area(pipe_diameter), flow / area(jet_diameter)
    return density * (v2**2 - v1**2) / 2 * area(pipe_diameter), density * flow * (v1 - v2)


@exercise(nozzles, units="m^3/s, m, m, kg/m^3 -> N")
def nozzle_force(flow, pipe_diameter, jet_diameter, density):
    return sum(nozzle_parts(flow, pipe_diameter, jet_diameter, density))


@nozzle_force.mistake(NO_PRESSURE, see=TRAPS)
def nozzle_pressure_left_out(flow, pipe_diameter, jet_diameter, density):
    return nozzle_parts(flow, pipe_diameter, jet_diameter, density)[1]


@nozzle_force.mistake(ABSOLUTE, see=TRAPS)
def nozzle_absolute_pressure(flow, pipe_diameter, jet_diameter, density):
    extra = ATMOSPHERE * (area(pipe_diameter) - area(jet_diameter))
    return nozzle_force(flow, pipe_diameter, jet_diameter, density) + extra


@nozzle_force.mistake(REACTION, see=TRAPS)
def nozzle_force_on_the_fluid(flow, pipe_diameter, jet_diameter, density):
    return -nozzle_force(flow, pipe_diameter, jet_diameter, density)


@nozzle_force.mistake(
    "The momentum term has the wrong sign: a jet that leaves kicks the nozzle backwards.", see=BEND
)
def jet_pushes_forwards(flow, pipe_diameter, jet_diameter, density):
    pressure_part, momentum_part = nozzle_parts(flow, pipe_diameter, jet_diameter, density)
    return pressure_part - momentum_part


@nozzle_force.mistake(
    "You have the push of the pressure, but not the momentum that comes in and goes out.", see=BEND
)
def nozzle_momentum_left_out(flow, pipe_diameter, jet_diameter, density):
    return nozzle_parts(flow, pipe_diameter, jet_diameter, density)[0]


@nozzle_force.mistake(
    "Your inlet pressure is too high: the liquid in the pipe already has some velocity head.",
    see=BEND,
)
def pipe_velocity_head_left_out(flow, pipe_diameter, jet_diameter, density):
    extra = density * flow**2 / area(pipe_diameter) / 2
    return nozzle_force(flow, pipe_diameter, jet_diameter, density) + extra


def bends(low: float, high: float, dice: Dice) -> dict[str, float]:
    inlet = dice.uniform(0.15, 0.6)
    outlet = dice.tidy(inlet * dice.uniform(0.55, 1.2))
    return {
        "flow": dice.tidy(area(min(inlet, outlet)) * dice.uniform(4, 9)),
        "inlet_diameter": inlet,
        "outlet_diameter": outlet,
        "inlet_pressure": dice.uniform(40e3, 250e3),
        "angle_deg": dice.uniform(low, high),
        "density": dice.uniform(780, 1250),
    }


def lossless_bend(flow, inlet_diameter, outlet_diameter, inlet_pressure, angle_deg, density):
    v1, v2 = flow / area(inlet_diameter), flow / area(outlet_diameter)
    return momentum.bend(
        flow=flow,
        inlet_diameter=inlet_diameter,
        outlet_diameter=outlet_diameter,
        inlet_pressure=inlet_pressure,
        outlet_pressure=inlet_pressure + density * (v1**2 - v2**2) / 2,
        angle_deg=angle_deg,
        density=density,
    )


def pushes(flow, inlet_diameter, outlet_diameter, inlet_pressure, density):
    """The pressure force and the momentum flow at the inlet, and then at the outlet."""
    a1, a2 = area(inlet_diameter), area(outlet_diameter)
    p2 = inlet_pressure + density * ((flow / a1) ** 2 - (flow / a2) ** 2) / 2
    return inlet_pressure * a1, density * flow**2 / a1, p2 * a2, density * flow**2 / a2


def resultant(inlet_push, outlet_push, angle_deg):
    angle = math.radians(angle_deg)
    return inlet_push - outlet_push * math.cos(angle), -outlet_push * math.sin(angle)


@exercise(
    {
        "up to 90°": partial(bends, 20, 90),
        "beyond 90°": partial(bends, 95, 180),
        "clockwise": partial(bends, -170, -20),
    },
    units="m^3/s, m, m, Pa, deg, kg/m^3 -> (N, N)",
    vector=True,
    also=[30, 159],
)
def bend_force(flow, inlet_diameter, outlet_diameter, inlet_pressure, angle_deg, density):
    force = lossless_bend(flow, inlet_diameter, outlet_diameter, inlet_pressure, angle_deg, density)
    return force.x, force.y


@bend_force.mistake(NO_PRESSURE, see=TRAPS)
def pressure_left_out(flow, d1, d2, p1, angle_deg, density):
    _, arriving, _, leaving = pushes(flow, d1, d2, p1, density)
    return resultant(arriving, leaving, angle_deg)


@bend_force.mistake(REACTION, see=TRAPS)
def force_on_the_fluid(flow, d1, d2, p1, angle_deg, density):
    inlet, arriving, outlet, leaving = pushes(flow, d1, d2, p1, density)
    return resultant(-inlet - arriving, -outlet - leaving, angle_deg)


@bend_force.mistake(ABSOLUTE, see=TRAPS)
def absolute_pressure(flow, d1, d2, p1, angle_deg, density):
    inlet, arriving, outlet, leaving = pushes(flow, d1, d2, p1 + ATMOSPHERE, density)
    return resultant(inlet + arriving, outlet + leaving, angle_deg)


@bend_force.mistake(
    "You kept the inlet's pressure at the outlet, but the velocity has changed.", see=BEND
)
def pressure_unchanged(flow, d1, d2, p1, angle_deg, density):
    inlet, arriving, _, leaving = pushes(flow, d1, d2, p1, density)
    return resultant(inlet + arriving, p1 * area(d2) + leaving, angle_deg)


@bend_force.mistake(
    "Your outlet pressure pushes along the flow. Pressure always pushes into the control volume.",
    see=BEND,
)
def outlet_pressure_reversed(flow, d1, d2, p1, angle_deg, density):
    inlet, arriving, outlet, leaving = pushes(flow, d1, d2, p1, density)
    return resultant(inlet + arriving, leaving - outlet, angle_deg)


@bend_force.mistake(
    "Fy has the wrong sign. The bend is pushed away from the side that the water turns to.",
    see=BEND,
)
def turned_the_wrong_way(flow, d1, d2, p1, angle_deg, density):
    inlet, arriving, outlet, leaving = pushes(flow, d1, d2, p1, density)
    return resultant(inlet + arriving, outlet + leaving, -angle_deg)


@bend_force.mistake(
    "Your outlet pressure moves the wrong way. Where the liquid speeds up, its pressure falls.",
    see=BEND,
)
def pressure_rises_with_speed(flow, d1, d2, p1, angle_deg, density):
    inlet, arriving, outlet, leaving = pushes(flow, d1, d2, p1, density)
    return resultant(inlet + arriving, 2 * p1 * area(d2) - outlet + leaving, angle_deg)


@bend_force.mistake(RADIANS, see=BEND)
def bend_degrees_as_radians(flow, d1, d2, p1, angle_deg, density):
    inlet, arriving, outlet, leaving = pushes(flow, d1, d2, p1, density)
    return resultant(inlet + arriving, outlet + leaving, math.degrees(angle_deg))


def standing_force(jet_velocity, jet_diameter, angle_deg, density):
    return density * area(jet_diameter) * jet_velocity**2 * (1 - math.cos(math.radians(angle_deg)))


def trolleys(dice: Dice) -> dict[str, float]:
    jet = {
        "jet_velocity": dice.uniform(10, 40),
        "jet_diameter": dice.uniform(0.02, 0.06),
        "angle_deg": dice.uniform(40, 170),
        "density": dice.uniform(780, 1250),
    }
    share = dice.uniform(1.2, 2) if dice.integer(1, 5) == 1 else dice.uniform(0.1, 0.7)
    return jet | {"resistance": dice.tidy(share * standing_force(**jet))}


@exercise(trolleys, units="m/s, m, deg, N, kg/m^3 -> m/s", absolute=1e-6)
def trolley_speed(jet_velocity, jet_diameter, angle_deg, resistance, density):
    share = resistance / momentum.vane(jet_velocity, jet_diameter, angle_deg, density=density).x
    return jet_velocity * max(1 - math.sqrt(share), 0)


@trolley_speed.mistake(
    "Your mass flow uses the jet's absolute velocity. One retreating vane catches less than that.",
    see=VANES,
)
def absolute_velocity_in_mass_flow(jet_velocity, jet_diameter, angle_deg, resistance, density):
    share = resistance / standing_force(jet_velocity, jet_diameter, angle_deg, density)
    return jet_velocity * max(1 - share, 0)


@trolley_speed.mistake(
    "Check the sign of the outgoing momentum: a vane that turns the jet through 0° feels nothing.",
    see=VANES,
)
def outgoing_momentum_reversed(jet_velocity, jet_diameter, angle_deg, resistance, density):
    share = resistance / standing_force(jet_velocity, jet_diameter, 180 - angle_deg, density)
    return jet_velocity * max(1 - math.sqrt(share), 0)


@trolley_speed.mistake(
    "Your trolley runs backwards into a jet that is too weak to move it.", see=VANES
)
def never_stalls(jet_velocity, jet_diameter, angle_deg, resistance, density):
    share = resistance / standing_force(jet_velocity, jet_diameter, angle_deg, density)
    return jet_velocity * (1 - math.sqrt(share))


def spillways(dice: Dice) -> dict[str, float]:
    width, depth = dice.uniform(2, 20), dice.uniform(0.2, 0.9)
    flow = width * depth * dice.uniform(2.5, 9) * math.sqrt(G * depth)
    return {"flow": dice.tidy(flow), "width": width, "depth": depth}


@exercise(spillways, units="m^3/s, m, m -> (m, W)", relative=3e-3)
def stilling_basin(flow, width, depth):
    jump = momentum.hydraulic_jump(depth, flow / (width * depth))
    return jump.depth, 1000 * G * flow * jump.head_loss


@stilling_basin.mistake(
    "Your Froude number is not squared inside the root, or is missing its own root.", see=LOSSES
)
def froude_not_squared(flow, width, depth):
    froude = flow / (width * depth) / math.sqrt(G * depth)
    after = depth * (math.sqrt(1 + 8 * froude) - 1) / 2
    return after, 1000 * G * flow * (after - depth) ** 3 / (4 * depth * after)


@stilling_basin.mistake(
    "You counted all the fall in velocity head as lost, but some of it raised the surface.",
    see=LOSSES,
)
def rise_in_depth_counted_as_lost(flow, width, depth):
    after, power = stilling_basin(flow, width, depth)
    return after, power + 1000 * G * flow * (after - depth)


@stilling_basin.mistake("Your power is for one metre of the channel's width.", see=LOSSES)
def power_for_one_metre(flow, width, depth):
    after, power = stilling_basin(flow, width, depth)
    return after, power / width


@stilling_basin.mistake(
    "Your velocity treats the whole flow as passing through one metre of width.", see=LOSSES
)
def width_left_out(flow, width, depth):
    return stilling_basin(flow, 1, depth)


def mains(running_governs: bool, dice: Dice) -> dict[str, float]:
    diameter = dice.uniform(0.2, 0.9)
    velocity = dice.uniform(5, 7) if running_governs else dice.uniform(1.5, 3)
    pressure = dice.uniform(20e3, 50e3) if running_governs else dice.uniform(200e3, 900e3)
    return {
        "flow": dice.tidy(velocity * area(diameter)),
        "diameter": diameter,
        "working_pressure": pressure,
        "test_pressure": dice.tidy(pressure * dice.uniform(1.15, 1.4)),
        "angle_deg": dice.uniform(20, 135),
        "grip": dice.uniform(0.3, 0.6),
    }


def thrust(flow, diameter, pressure, angle_deg):
    push = pressure * area(diameter) + 1000 * flow**2 / area(diameter)
    return resultant(push, push, angle_deg)


def concrete(force, grip):
    return 1.5 * force / (grip * 2400 * G)


@exercise(
    {"the test governs": partial(mains, False), "running governs": partial(mains, True)},
    units="m^3/s, m, Pa, Pa, deg, 1 -> m^3",
)
def thrust_block(flow, diameter, working_pressure, test_pressure, angle_deg, grip):
    running = math.hypot(*thrust(flow, diameter, working_pressure, angle_deg))
    tested = math.hypot(*thrust(0, diameter, test_pressure, angle_deg))
    return concrete(max(running, tested), grip)


@thrust_block.mistake("Your block holds in service, but slides in the pressure test.", see=BEND)
def pressure_test_forgotten(flow, diameter, working_pressure, test_pressure, angle_deg, grip):
    return thrust_block(flow, diameter, working_pressure, 0, angle_deg, grip)


@thrust_block.mistake(
    "Your block passes the test, but fast water at low pressure can push harder.", see=BEND
)
def momentum_forgotten(flow, diameter, working_pressure, test_pressure, angle_deg, grip):
    return thrust_block(0, diameter, working_pressure, test_pressure, angle_deg, grip)


@thrust_block.mistake(
    "You added the flow's momentum to the test pressure. Nothing flows during the test.", see=BEND
)
def flow_during_the_test(flow, diameter, working_pressure, test_pressure, angle_deg, grip):
    return thrust_block(flow, diameter, test_pressure, 0, angle_deg, grip)


@thrust_block.mistake(
    "You sized the block for Fx alone. It must resist the whole resultant.", see=BEND
)
def one_component_only(flow, diameter, working_pressure, test_pressure, angle_deg, grip):
    volume = thrust_block(flow, diameter, working_pressure, test_pressure, angle_deg, grip)
    return volume * math.sin(math.radians(angle_deg) / 2)


@thrust_block.mistake("Your block only just holds. The task asks for a margin.", see=BEND)
def margin_left_out(flow, diameter, working_pressure, test_pressure, angle_deg, grip):
    return thrust_block(flow, diameter, working_pressure, test_pressure, angle_deg, grip) / 1.5


@thrust_block.mistake(
    "Your block is 9.81 times too big. Friction goes with its weight, not its mass.", see=BEND
)
def mass_for_weight(flow, diameter, working_pressure, test_pressure, angle_deg, grip):
    return thrust_block(flow, diameter, working_pressure, test_pressure, angle_deg, grip) * G


@thrust_block.mistake(ABSOLUTE, see=TRAPS)
def block_absolute_pressure(flow, diameter, working_pressure, test_pressure, angle_deg, grip):
    pressures = working_pressure + ATMOSPHERE, test_pressure + ATMOSPHERE
    return thrust_block(flow, diameter, *pressures, angle_deg, grip)
