"""Reference answers and known mistakes for assignment 12."""

import itertools
import math

from fluidlib.grading.reference import Dice, exercise

from fluidlib import G, pipes, siphon
from fluidlib.kinematics import area
from fluidlib.parts import Exit, Fitting, Pipe, Reservoir
from fluidlib.pipeline import Pipeline

FLOW = "12: The flow ignores the hill"
SUMMIT = "12: The pressure at the summit"
LIMIT = "12: How low the pressure can go"
BUDGET = "12: The highest summit and the longest inlet leg"
FITTINGS = "12: Fittings before and after the summit"
WORST = "12: The worst point may not be the top"

WEIGHT = 1000 * G
STILL_SUMMIT = "The water at the summit is moving, and its velocity head has to be paid for."
WHOLE_LENGTH = (
    "You charged the summit for the friction of the whole pipe, including what comes after it."
)
GAUGE = "The limit is an absolute pressure, and you compared it with a gauge pressure."


def flow_at(velocity_head, diameter):
    return area(diameter) * math.sqrt(2 * G * velocity_head)


def tubes(low, high):
    """Short siphons whose outlet is from `low` to `high` metres above the lower surface."""

    def draw(dice: Dice):
        lower = dice.uniform(5, 60)
        return {
            "upper_level": dice.tidy(lower + dice.uniform(2.5, 7)),
            "lower_level": lower,
            "outlet_level": dice.tidy(lower + dice.uniform(low, high)),
            "length": dice.uniform(14, 50),
            "diameter": dice.uniform(0.05, 0.25),
            "friction_factor": dice.uniform(0.015, 0.035),
        }

    return draw


@exercise(
    {"submerged": tubes(-1.5, -0.3), "free outlet": tubes(0.3, 1.5)},
    units="m, m, m, m, m, 1 -> m^3/s",
)
def siphon_flow(upper_level, lower_level, outlet_level, length, diameter, friction_factor):
    drop = upper_level - max(lower_level, outlet_level)
    return flow_at(drop / (friction_factor * length / diameter + 0.8 + 1), diameter)


@siphon_flow.mistake(
    "An outlet under water feels the surface above it, whatever its depth.", see=FLOW
)
def drop_to_submerged_outlet(
    upper_level, lower_level, outlet_level, length, diameter, friction_factor
):
    return siphon_flow(upper_level, outlet_level, outlet_level, length, diameter, friction_factor)


@siphon_flow.mistake(
    "Once the water has left the pipe, the rest of its fall drives nothing.", see=FLOW
)
def drop_below_free_outlet(
    upper_level, lower_level, outlet_level, length, diameter, friction_factor
):
    return siphon_flow(upper_level, lower_level, lower_level, length, diameter, friction_factor)


@siphon_flow.mistake("The velocity head that leaves the pipe is missing from the drop.", see=FLOW)
def leaving_velocity_head_forgotten(
    upper_level, lower_level, outlet_level, length, diameter, friction_factor
):
    shorter = length - diameter / friction_factor
    return siphon_flow(upper_level, lower_level, outlet_level, shorter, diameter, friction_factor)


@siphon_flow.mistake(
    "The exit loss and the jet's velocity head are one thing, counted twice.", see=FLOW
)
def exit_counted_twice(upper_level, lower_level, outlet_level, length, diameter, friction_factor):
    longer = length + diameter / friction_factor
    return siphon_flow(upper_level, lower_level, outlet_level, longer, diameter, friction_factor)


def ridges(dice: Dice):
    length = dice.uniform(120, 400)
    return {
        "drop": dice.uniform(4, 12),
        "rise": dice.uniform(0.5, 3.5),
        "length_to_summit": dice.tidy(length * dice.uniform(0.12, 0.38)),
        "length": length,
        "diameter": dice.uniform(0.1, 0.25),
        "friction_factor": dice.uniform(0.018, 0.035),
    }


def without(case, *names):
    return {name: value for name, value in case.items() if name not in names}


def velocity_head_of(drop, length, diameter, friction_factor, minor_loss=0):
    return drop / (friction_factor * length / diameter + minor_loss)


@exercise(ridges, units="m, m, m, m, m, 1 -> m")
def summit_pressure_head(drop, rise, length_to_summit, length, diameter, friction_factor):
    return siphon.solve(
        drop=drop,
        rise=rise,
        length_to_summit=length_to_summit,
        length=length,
        diameter=diameter,
        friction_factor=friction_factor,
    ).summit_pressure_head


@summit_pressure_head.mistake(STILL_SUMMIT, see=SUMMIT)
def velocity_head_dropped(drop, rise, length_to_summit, length, diameter, friction_factor):
    return -rise - drop * length_to_summit / length


@summit_pressure_head.mistake(WHOLE_LENGTH, see=SUMMIT)
def whole_length_used(drop, rise, length_to_summit, length, diameter, friction_factor):
    return -rise - drop - velocity_head_of(drop, length, diameter, friction_factor)


@summit_pressure_head.mistake("The friction on the way up to the summit is missing.", see=SUMMIT)
def inlet_friction_forgotten(drop, rise, length_to_summit, length, diameter, friction_factor):
    return -rise - velocity_head_of(drop, length, diameter, friction_factor)


@summit_pressure_head.mistake(
    "You included an exit loss, but this task has friction as the only loss.", see=FLOW
)
def exit_loss_included(drop, rise, length_to_summit, length, diameter, friction_factor):
    moving = velocity_head_of(drop, length, diameter, friction_factor, 1)
    return -rise - (1 + friction_factor * length_to_summit / diameter) * moving


@summit_pressure_head.mistake(
    "The rise has the wrong sign: water loses pressure as it climbs.", see=SUMMIT
)
def rise_added(drop, rise, length_to_summit, length, diameter, friction_factor):
    moving = velocity_head_of(drop, length, diameter, friction_factor)
    return rise - moving - drop * length_to_summit / length


def sites(dice: Dice):
    return without(ridges(dice), "rise") | {
        "drop": dice.uniform(3, 7),
        "inlet_loss": dice.uniform(0.5, 2.5),
        "outlet_loss": dice.uniform(1.5, 8),
        "atmosphere": dice.uniform(78e3, 102e3),
        "vapour_pressure": dice.uniform(1e3, 12e3),
    }


@exercise(sites, units="m, m, m, m, 1, 1, 1, Pa, Pa -> m", absolute=0.005, also=[98])
def highest_summit(
    drop,
    length_to_summit,
    length,
    diameter,
    friction_factor,
    inlet_loss,
    outlet_loss,
    atmosphere,
    vapour_pressure,
):
    moving = velocity_head_of(drop, length, diameter, friction_factor, inlet_loss + outlet_loss)
    spent = (1 + inlet_loss + friction_factor * length_to_summit / diameter) * moving
    return (atmosphere - vapour_pressure) / WEIGHT - spent


@highest_summit.mistake(STILL_SUMMIT, see=SUMMIT)
def summit_taken_as_still(
    drop,
    length_to_summit,
    length,
    diameter,
    friction_factor,
    inlet_loss,
    outlet_loss,
    atmosphere,
    vapour_pressure,
):
    pipe = (drop, length_to_summit, length, diameter, friction_factor)
    return highest_summit(*pipe, inlet_loss - 1, outlet_loss + 1, atmosphere, vapour_pressure)


@highest_summit.mistake(
    "Fittings after the summit slow the flow, but take no head before it.", see=FITTINGS
)
def outlet_fittings_charged_to_summit(
    drop,
    length_to_summit,
    length,
    diameter,
    friction_factor,
    inlet_loss,
    outlet_loss,
    atmosphere,
    vapour_pressure,
):
    pipe = (drop, length_to_summit, length, diameter, friction_factor)
    return highest_summit(*pipe, inlet_loss + outlet_loss, 0, atmosphere, vapour_pressure)


@highest_summit.mistake(GAUGE, see=LIMIT)
def gauge_against_vapour_pressure(
    drop,
    length_to_summit,
    length,
    diameter,
    friction_factor,
    inlet_loss,
    outlet_loss,
    atmosphere,
    vapour_pressure,
):
    pipe = (drop, length_to_summit, length, diameter, friction_factor)
    return highest_summit(*pipe, inlet_loss, outlet_loss, 0, vapour_pressure)


@highest_summit.mistake(WHOLE_LENGTH, see=SUMMIT)
def summit_after_whole_length(
    drop,
    length_to_summit,
    length,
    diameter,
    friction_factor,
    inlet_loss,
    outlet_loss,
    atmosphere,
    vapour_pressure,
):
    pipe = (drop, length, length, diameter, friction_factor)
    return highest_summit(*pipe, inlet_loss, outlet_loss, atmosphere, vapour_pressure)


@highest_summit.mistake(
    "Fittings before the summit take their loss out of its budget too.", see=FITTINGS
)
def inlet_fittings_not_charged(
    drop,
    length_to_summit,
    length,
    diameter,
    friction_factor,
    inlet_loss,
    outlet_loss,
    atmosphere,
    vapour_pressure,
):
    pipe = (drop, length_to_summit, length, diameter, friction_factor)
    return highest_summit(*pipe, 0, inlet_loss + outlet_loss, atmosphere, vapour_pressure)


@highest_summit.mistake(
    "Your velocity comes from friction alone, but every fitting slows the flow.", see=FITTINGS
)
def velocity_without_fittings(
    drop,
    length_to_summit,
    length,
    diameter,
    friction_factor,
    inlet_loss,
    outlet_loss,
    atmosphere,
    vapour_pressure,
):
    pipe = (drop, length_to_summit, length, diameter, friction_factor)
    return highest_summit(*pipe, inlet_loss, -inlet_loss, atmosphere, vapour_pressure)


def routes_to_choose(dice: Dice):
    return {
        "drop": dice.uniform(10, 20),
        "rise": dice.uniform(1, 3.5),
        "length": dice.uniform(300, 900),
        "diameter": dice.uniform(0.15, 0.35),
        "friction_factor": dice.uniform(0.02, 0.035),
        "lowest_pressure": dice.uniform(20e3, 35e3),
    }


@exercise(routes_to_choose, units="m, m, m, m, 1, Pa -> m")
def longest_inlet_leg(drop, rise, length, diameter, friction_factor, lowest_pressure):
    moving = velocity_head_of(drop, length, diameter, friction_factor)
    return ((101_325 - lowest_pressure) / WEIGHT - rise - moving) * length / drop


@longest_inlet_leg.mistake(STILL_SUMMIT, see=SUMMIT)
def leg_without_velocity_head(drop, rise, length, diameter, friction_factor, lowest_pressure):
    return ((101_325 - lowest_pressure) / WEIGHT - rise) * length / drop


@longest_inlet_leg.mistake(GAUGE, see=LIMIT)
def leg_from_gauge_limit(drop, rise, length, diameter, friction_factor, lowest_pressure):
    return longest_inlet_leg(
        drop, rise, length, diameter, friction_factor, 101_325 + lowest_pressure
    )


@longest_inlet_leg.mistake("The climb to the summit is missing from the budget.", see=BUDGET)
def leg_without_climb(drop, rise, length, diameter, friction_factor, lowest_pressure):
    return longest_inlet_leg(drop, 0, length, diameter, friction_factor, lowest_pressure)


@longest_inlet_leg.mistake(
    "The head to spend is what the atmosphere has above the limit, not the limit itself.",
    see=BUDGET,
)
def limit_taken_as_budget(drop, rise, length, diameter, friction_factor, lowest_pressure):
    return longest_inlet_leg(
        drop, rise, length, diameter, friction_factor, 101_325 - lowest_pressure
    )


def throttled(drop, length, diameter, friction_factor, allowed):
    """K and flow when the summit can stand a velocity head of `allowed`."""
    valve = max(drop / allowed - friction_factor * length / diameter - 1, 0)
    moving = velocity_head_of(drop, length, diameter, friction_factor, 1 + valve)
    return valve, flow_at(moving, diameter)


def crossings(low, high):
    """Siphons that, left open, need `low` to `high` times the head left after the climb."""

    def draw(dice: Dice):
        while True:
            case = ridges(dice) | {"lowest_pressure": dice.uniform(20e3, 35e3)}
            case |= {"drop": dice.uniform(5, 22), "rise": dice.uniform(1.5, 5.5)}
            per_metre = case["friction_factor"] / case["diameter"]
            spent = case["drop"] * (1 + per_metre * case["length_to_summit"])
            spent /= 1 + per_metre * case["length"]
            left = (101_325 - case["lowest_pressure"]) / WEIGHT - case["rise"]
            if low < spent / left < high and left > 2.5:
                return case

    return draw


@exercise(
    {"needs throttling": crossings(1.5, 3), "safe when open": crossings(0.3, 0.85)},
    units="m, m, m, m, m, 1, Pa -> (1, m^3/s)",
    relative=5e-3,
    absolute=1e-5,
    also=[70],
)
def outlet_valve(drop, rise, length_to_summit, length, diameter, friction_factor, lowest_pressure):
    left = (101_325 - lowest_pressure) / WEIGHT - rise
    allowed = left / (1 + friction_factor * length_to_summit / diameter)
    return throttled(drop, length, diameter, friction_factor, allowed)


@outlet_valve.mistake(
    "A valve cannot have a negative K: a siphon that is already safe just runs with it open.",
    see=FITTINGS,
)
def negative_valve(
    drop, rise, length_to_summit, length, diameter, friction_factor, lowest_pressure
):
    left = (101_325 - lowest_pressure) / WEIGHT - rise
    allowed = left / (1 + friction_factor * length_to_summit / diameter)
    return drop / allowed - friction_factor * length / diameter - 1, flow_at(allowed, diameter)


@outlet_valve.mistake(STILL_SUMMIT, see=SUMMIT)
def valve_for_still_summit(
    drop, rise, length_to_summit, length, diameter, friction_factor, lowest_pressure
):
    shorter = length_to_summit - diameter / friction_factor
    return outlet_valve(drop, rise, shorter, length, diameter, friction_factor, lowest_pressure)


@outlet_valve.mistake(WHOLE_LENGTH, see=SUMMIT)
def valve_for_whole_length(
    drop, rise, length_to_summit, length, diameter, friction_factor, lowest_pressure
):
    return outlet_valve(drop, rise, length, length, diameter, friction_factor, lowest_pressure)


@outlet_valve.mistake(
    "That K includes the exit's. The task asks for the valve's alone.", see=FITTINGS
)
def exit_included_in_valve(
    drop, rise, length_to_summit, length, diameter, friction_factor, lowest_pressure
):
    valve, flow = outlet_valve(
        drop, rise, length_to_summit, length, diameter, friction_factor, lowest_pressure
    )
    return valve + 1 if valve else 0, flow


@outlet_valve.mistake(
    "With the valve open the drop sets the flow, which is less than the summit could stand.",
    see=FLOW,
)
def open_flow_from_summit_limit(
    drop, rise, length_to_summit, length, diameter, friction_factor, lowest_pressure
):
    valve, flow = negative_valve(
        drop, rise, length_to_summit, length, diameter, friction_factor, lowest_pressure
    )
    return max(valve, 0), flow


@outlet_valve.mistake("K is right, but that is the flow with the valve open.", see=FITTINGS)
def flow_before_throttling(
    drop, rise, length_to_summit, length, diameter, friction_factor, lowest_pressure
):
    valve, _ = outlet_valve(
        drop, rise, length_to_summit, length, diameter, friction_factor, lowest_pressure
    )
    return valve, flow_at(velocity_head_of(drop, length, diameter, friction_factor, 1), diameter)


@outlet_valve.mistake("The exit takes its share of the drop too, and it is missing.", see=FLOW)
def valve_without_exit(
    drop, rise, length_to_summit, length, diameter, friction_factor, lowest_pressure
):
    pipe = (length_to_summit, length - diameter / friction_factor, diameter, friction_factor)
    return outlet_valve(drop, rise, *pipe, lowest_pressure)


def surveys(critical_is_highest):
    """Routes with two or three humps, of which one is clearly the worst but does not boil."""

    def draw(dice: Dice):
        while True:
            count = dice.choice([4, 6])
            lengths = [dice.uniform(70, 200) for _ in range(count)]
            drop, total = dice.uniform(8, 16), sum(lengths)
            suctions = [
                dice.uniform(-2, 1.5) if i % 2 else dice.uniform(3, 8) for i in range(count - 1)
            ]
            passed = itertools.accumulate(lengths)
            elevations = [
                round(s - drop * x / total, 2) for s, x in zip(suctions, passed, strict=False)
            ]
            second, worst = sorted(suctions)[-2:]
            same = suctions.index(worst) == elevations.index(max(elevations))
            if same == critical_is_highest and worst - second > 1.2 and elevations[0] > 0.5:
                return {
                    "drop": drop,
                    "lengths": lengths,
                    "elevations": [*elevations, round(-drop - 1, 2)],
                    "diameter": dice.uniform(0.1, 0.25),
                    "roughness": dice.log_uniform(2e-5, 1e-3),
                }

    return draw


@exercise(
    {"worst at the top": surveys(True), "worst further on": surveys(False)},
    units="m, m, m, m, m -> (m^3/s, Pa, m)",
)
def surveyed_siphon(drop, lengths, elevations, diameter, roughness):
    legs = [
        Pipe(length, diameter, roughness=roughness, end_elevation=elevation)
        for length, elevation in zip(lengths, elevations, strict=True)
    ]
    parts = Reservoir(0), Fitting(0.5), *legs, Exit(), Reservoir(-drop)
    solved = Pipeline(*parts, start_elevation=-1).solve()
    return solved.flow, solved.lowest_pressure, solved.lowest_pressure_distance


def pressures_at_bends(drop, lengths, elevations, diameter, roughness, moving_summit=True):
    """The flow, and (pressure, distance) at the end of each length."""
    total = sum(lengths)
    flow = pipes.flow_for_head(
        head_loss=drop, length=total, diameter=diameter, roughness=roughness, minor_loss=1.5
    )
    moving = (flow / area(diameter)) ** 2 / (2 * G)
    gradient, start = (drop - 1.5 * moving) / total, (0.5 + moving_summit) * moving
    bends = zip(itertools.accumulate(lengths), elevations, strict=True)
    return flow, [(-WEIGHT * (z + start + gradient * x), x) for x, z in bends]


@surveyed_siphon.mistake(
    "You tested only the highest point. A lower, later one can be worse.", see=WORST
)
def only_highest_point_tested(drop, lengths, elevations, diameter, roughness):
    flow, bends = pressures_at_bends(drop, lengths, elevations, diameter, roughness)
    return flow, *bends[elevations.index(max(elevations))]


@surveyed_siphon.mistake(STILL_SUMMIT, see=SUMMIT)
def energy_line_for_grade_line(drop, lengths, elevations, diameter, roughness):
    flow, bends = pressures_at_bends(drop, lengths, elevations, diameter, roughness, False)
    return flow, *min(bends)


@surveyed_siphon.mistake("That pressure is absolute. The task asks for gauge.", see=LIMIT)
def absolute_pressure_returned(drop, lengths, elevations, diameter, roughness):
    flow, bends = pressures_at_bends(drop, lengths, elevations, diameter, roughness)
    pressure, distance = min(bends)
    return flow, pressure + 101_325, distance


@surveyed_siphon.mistake(
    "Start from the surface, where the pressure is known. The inlet's depth then drops out.",
    see=SUMMIT,
)
def climb_measured_from_inlet(drop, lengths, elevations, diameter, roughness):
    flow, bends = pressures_at_bends(
        drop, lengths, [z + 1 for z in elevations], diameter, roughness
    )
    return flow, *min(bends)
