"""Inputs, answers and known mistakes for the assignment on pipe networks."""

import math
from collections.abc import Callable
from functools import lru_cache
from itertools import accumulate

import numpy as np
from fluidlib.grading.reference import Dice, exercise

from fluidlib import G, energy, hammer, kinematics, pipes

SIGNS = "13: Nodes, pipes and signs"
RESERVOIRS = "13: Three reservoirs"
HARDY_CROSS = "13: Hardy Cross by hand"
TOWN = "13: A town in winter and summer"
POWER = "03: Power and efficiency"
SLIPS = "13: Traps"

Numbers = list[float]


def bisect(rising: Callable[[float], float], low: float, high: float) -> float:
    """The root of a rising function. With none, an end of the range, as a student's loop gives."""
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return middle


def bracketed(root: float, low: float, high: float) -> float:
    """What brentq makes of a root when it is told to search from `low` to `high`."""
    if not low <= root <= high:
        raise ValueError("f(a) and f(b) must have different signs")
    return root


def some_resistances(dice: Dice, count: int) -> Numbers:
    return [dice.log_uniform(500, 9000) for _ in range(count)]


def ends(direction: int) -> Callable[[Dice], dict]:
    def sample(dice: Dice) -> dict:
        start = dice.uniform(40, 120)
        end = dice.tidy(start - direction * dice.uniform(2, 30))
        return {"start_head": start, "end_head": end, "resistance": dice.log_uniform(50, 20000)}

    return sample


@exercise({"forward": ends(1), "reversed": ends(-1)}, units="m, m, s^2/m^5 -> m^3/s")
def pipe_flow(start_head: float, end_head: float, resistance: float) -> float:
    drop = start_head - end_head
    return math.copysign(math.sqrt(abs(drop) / resistance), drop)


@pipe_flow.mistake("The size is right, but Q² has lost the direction that Q|Q| keeps.", see=SIGNS)
def direction_lost(start_head, end_head, resistance):
    return abs(pipe_flow(start_head, end_head, resistance))


@pipe_flow.mistake("Your water runs from the lower head to the higher one.", see=SIGNS)
def flows_uphill(start_head, end_head, resistance):
    return pipe_flow(end_head, start_head, resistance)


@pipe_flow.mistake("You have found Q|Q|. One more step gives Q.", see=SIGNS)
def root_not_taken(start_head, end_head, resistance):
    return (start_head - end_head) / resistance


@pipe_flow.mistake(
    "A reversed pipe has a negative fall in head. Take the root of its size, then give it a sign.",
    see=SIGNS,
)
def root_of_a_negative_fall(start_head, end_head, resistance):
    return math.sqrt((start_head - end_head) / resistance)


def three_reservoirs(dice: Dice) -> dict:
    low = dice.uniform(20, 60)
    levels = [low, dice.tidy(low + dice.uniform(3, 37)), dice.tidy(low + dice.uniform(40, 45))]
    levels = [levels.pop(dice.integer(0, last)) for last in (2, 1, 0)]
    return {"levels": levels, "resistances": some_resistances(dice, 3), "demand": 0.0}


def any_reservoirs(dice: Dice) -> dict:
    count = dice.integer(2, 5)
    return {
        "levels": [dice.uniform(60, 110) for _ in range(count)],
        "resistances": some_resistances(dice, count),
        "demand": dice.uniform(0.02, 0.14),
    }


@exercise(
    {"three reservoirs": three_reservoirs, "with demand": any_reservoirs},
    units="m, s^2/m^5, m^3/s -> m",
    relative=5e-4,
)
def junction_head(levels: Numbers, resistances: Numbers, demand: float) -> float:
    def shortfall(head: float) -> float:
        return demand - sum(map(pipe_flow, levels, [head] * len(levels), resistances))

    return bisect(shortfall, 0, 200)


@junction_head.mistake(
    "You assume that only the highest reservoir supplies water. Let each pipe's direction follow "
    "from the heads at its ends.",
    see=RESERVOIRS,
)
def only_the_highest_supplies(levels, resistances, demand):
    def shortfall(head):
        sizes = list(map(direction_lost, levels, [head] * len(levels), resistances))
        return demand + sum(sizes) - 2 * sizes[levels.index(max(levels))]

    return bisect(shortfall, min(levels), max(levels))


@junction_head.mistake("The flows into the junction must cover its demand.", see=SIGNS)
def demand_left_out(levels, resistances, demand):
    return junction_head(levels, resistances, 0)


@junction_head.mistake("Your demand feeds the junction, but it should leave it.", see=SIGNS)
def demand_enters(levels, resistances, demand):
    return bracketed(junction_head(levels, resistances, -demand), 0, max(levels))


@junction_head.mistake(
    "Your search stops at the lowest reservoir, but a large demand pulls the head below it.",
    see=RESERVOIRS,
)
def search_stops_at_lowest_level(levels, resistances, demand):
    return bracketed(junction_head(levels, resistances, demand), min(levels), max(levels))


def one_loop(dice: Dice) -> dict:
    while True:
        count = dice.integer(3, 6)
        signs = [1, -1] + [dice.choice([1, -1]) for _ in range(count - 2)]
        flows = [sign * dice.uniform(0.005, 0.08) for sign in signs]
        resistances = some_resistances(dice, count)
        if abs(loop_correction(flows, resistances)) > 0.001:
            return {"flows": flows, "resistances": resistances}


@exercise(one_loop, units="m^3/s, s^2/m^5 -> m^3/s", from_scratch=True)
def loop_correction(flows: Numbers, resistances: Numbers) -> float:
    slopes = 2 * np.multiply(resistances, np.abs(flows))
    return -(slopes @ flows / 2) / slopes.sum()


@loop_correction.mistake(
    "With Q² for Q|Q|, an anticlockwise pipe's loss is added when it should be taken away.",
    see=SLIPS,
)
def losses_unsigned(flows, resistances):
    return loop_correction(np.abs(flows), resistances)


@loop_correction.mistake("Look again at the slope of kQ|Q|: a factor is missing.", see=HARDY_CROSS)
def slope_halved(flows, resistances):
    return 2 * loop_correction(flows, resistances)


@loop_correction.mistake(
    "This correction makes things worse. Too much clockwise loss calls for less clockwise flow.",
    see=HARDY_CROSS,
)
def minus_sign_dropped(flows, resistances):
    return -loop_correction(flows, resistances)


@loop_correction.mistake(
    "A pipe resists a change of flow whichever way it runs, so no slope is negative.",
    see=HARDY_CROSS,
)
def slopes_signed(flows, resistances):
    return -float(np.dot(resistances, flows * np.abs(flows))) / float(
        2 * np.dot(resistances, flows)
    )


TWO_TRIANGLES = [[1, -1, 1, 0, 0], [0, 0, -1, 1, -1]]
TWO_SQUARES = [[1, 1, -1, -1, 0, 0, 0], [0, -1, 0, 0, 1, 1, -1]]
THREE_TRIANGLES = [[1, 0, 0, -1, 1, 0], [0, 1, 0, 0, -1, 1], [0, 0, 1, 1, 0, -1]]


def several_loops(dice: Dice) -> dict:
    layout = dice.choice([TWO_TRIANGLES, TWO_SQUARES, THREE_TRIANGLES])
    arrows = [dice.choice([1, -1]) for _ in layout[0]]
    return {
        "flows": [dice.choice([1, 1, -1]) * dice.uniform(0.005, 0.08) for _ in arrows],
        "resistances": some_resistances(dice, len(arrows)),
        "loops": np.multiply(layout, arrows).tolist(),
    }


def corrected(flows, resistances, loop, correction=loop_correction):
    loop = np.array(loop)
    return flows + loop * correction(loop * flows, np.abs(loop) * resistances)


@exercise(several_loops, units="m^3/s, s^2/m^5, 1 -> m^3/s", vector=True, from_scratch=True)
def hardy_cross_round(flows: Numbers, resistances: Numbers, loops: list[list[int]]) -> Numbers:
    for loop in loops:
        flows = corrected(flows, resistances, loop)
    return flows


@hardy_cross_round.mistake(
    "A shared pipe has taken the correction of only one of its loops, so the junctions at its "
    "ends no longer balance.",
    see=SLIPS,
)
def shared_pipe_corrected_once(flows, resistances, loops):
    done = np.zeros(len(flows), dtype=bool)
    for loop in loops:
        flows = np.where(done, flows, corrected(flows, resistances, loop))
        done |= np.array(loop) != 0
    return flows


@hardy_cross_round.mistake(
    "Every correction here comes from the starting flows. The task asks for each loop to use the "
    "flows that the loop before it left.",
    see=HARDY_CROSS,
)
def corrections_from_old_flows(flows, resistances, loops):
    return flows + sum(corrected(flows, resistances, loop) - flows for loop in loops)


@hardy_cross_round.mistake(
    "A flow can be negative along its own arrow, and then Q² gives its loss the wrong sign.",
    see=SLIPS,
)
def square_for_signed_square(flows, resistances, loops):
    for loop in map(np.array, loops):
        error = np.dot(loop * resistances, np.square(flows))
        flows = flows - loop * error / np.dot(2 * np.abs(loop) * resistances, np.abs(flows))
    return flows


@hardy_cross_round.mistake(
    "The correction is clockwise, so a pipe whose arrow points anticlockwise must lose it.",
    see=HARDY_CROSS,
)
def correction_added_to_every_arrow(flows, resistances, loops):
    for loop in loops:
        flows = flows + np.multiply(loop, corrected(flows, resistances, loop) - flows)
    return flows


@hardy_cross_round.mistake(
    "Count each flow clockwise before you add up the losses: an entry of −1 reverses it.",
    see=HARDY_CROSS,
)
def flows_not_counted_clockwise(flows, resistances, loops):
    for loop in map(np.array, loops):
        flows = flows + loop * loop_correction(flows, np.abs(loop) * resistances)
    return flows


@hardy_cross_round.mistake(
    "Your sum of slopes takes in pipes that are not in the loop.", see=HARDY_CROSS
)
def slopes_of_the_whole_network(flows, resistances, loops):
    for loop in map(np.array, loops):
        slopes = 2 * np.multiply(resistances, np.abs(flows))
        flows = flows - loop * (loop * slopes @ flows / 2) / slopes.sum()
    return flows


def ring(dice: Dice) -> dict:
    while True:
        count = dice.integer(3, 6)
        inputs = {
            "supply_head": dice.uniform(70, 110),
            "resistances": some_resistances(dice, count + 1),
            "demands": [dice.uniform(0.005, 0.03) for _ in range(count)],
            "elevations": [dice.uniform(10, 45) for _ in range(count)],
        }
        if ring_pressure_head(**inputs) > 10:
            return inputs


def ring_heads(supply_head, resistances, demands, first_flow=None) -> np.ndarray:
    drawn = [0, *accumulate(demands)]

    def losses(flow):
        return [k * (flow - q) * abs(flow - q) for k, q in zip(resistances, drawn, strict=True)]

    if first_flow is None:
        first_flow = bisect(lambda flow: sum(losses(flow)), 0, drawn[-1])
    return supply_head - np.cumsum(losses(first_flow))[:-1]


@exercise(ring, units="m, s^2/m^5, m^3/s, m -> m")
def ring_pressure_head(
    supply_head: float, resistances: Numbers, demands: Numbers, elevations: Numbers
) -> float:
    return min(ring_heads(supply_head, resistances, demands) - elevations)


@ring_pressure_head.mistake("That is a head. A customer feels the pressure head.", see=TOWN)
def elevation_forgotten(supply_head, resistances, demands, elevations):
    return min(ring_heads(supply_head, resistances, demands))


@ring_pressure_head.mistake(
    "The junction with the lowest head need not have the lowest pressure. Compare them all.",
    see=TOWN,
)
def lowest_head_taken_as_worst(supply_head, resistances, demands, elevations):
    heads = ring_heads(supply_head, resistances, demands)
    return heads.min() - elevations[heads.argmin()]


@ring_pressure_head.mistake(
    "Past the point where the two streams meet, you walk against the flow and the head rises. "
    "Q² makes it go on falling.",
    see=SLIPS,
)
def head_falls_all_the_way_round(supply_head, resistances, demands, elevations):
    changes = np.diff(ring_heads(supply_head, resistances, demands), prepend=supply_head)
    return min(supply_head - np.cumsum(np.abs(changes)) - elevations)


@ring_pressure_head.mistake(
    "All your water goes one way round. The last pipe feeds the ring too.", see=SIGNS
)
def fed_from_one_side(supply_head, resistances, demands, elevations):
    return min(ring_heads(supply_head, resistances, demands, sum(demands)) - elevations)


@ring_pressure_head.mistake(
    "Half each way is a fair first guess, but it does not obey the loop rule.", see=HARDY_CROSS
)
def split_equally(supply_head, resistances, demands, elevations):
    return min(ring_heads(supply_head, resistances, demands, sum(demands) / 2) - elevations)


BORES = np.array([0.10, 0.15, 0.20, 0.25, 0.30, 0.40, 0.50, 0.60])
EFFICIENCY = 0.75


@lru_cache(maxsize=8)
def duties(flow, length, roughness, lift, least_pressure, minor_loss=8) -> tuple[np.ndarray, ...]:
    """For every bore: the pump's head, its working pressure, and the surge."""
    loss = pipes.head_loss(
        flow=flow, length=length, diameter=BORES, roughness=roughness, minor_loss=minor_loss
    )
    head = lift + least_pressure / (1000 * G) + loss
    return head, 1000 * G * head, hammer.joukowsky(kinematics.mean_velocity(flow, BORES), 1100)


def smallest(flow, head, allowed) -> tuple[float, float, float]:
    choice = np.argmax(allowed)
    return BORES[choice], head[choice], energy.hydraulic_power(flow, head[choice]) / EFFICIENCY


def scheme(dice: Dice) -> dict:
    # The rating is put well between the needs of two neighbouring bores, so no choice is close.
    choice, factor = dice.integer(1, len(BORES) - 1), dice.uniform(1.4, 2.4)
    # Only in a short, low, fast main is one velocity head enough of the pump's head to be seen.
    short = dice.choice([True, False])
    velocity = dice.uniform(2.3, 2.9) if short else dice.uniform(0.7, 1.4)
    winter = dice.tidy(velocity * kinematics.area(BORES[choice]) / factor)
    route = {
        "length": dice.uniform(150, 400) if short else dice.uniform(1500, 6000),
        "roughness": dice.log_uniform(5e-5, 1e-3),
        "lift": dice.uniform(4, 12) if short else dice.uniform(15, 70),
        "least_pressure": dice.uniform(150e3, 300e3),
    }
    _, working, surge = duties(winter * factor, **route)
    needed, too_much = (working + surge)[[choice, choice - 1]]
    rating = dice.tidy(needed + dice.uniform(0.1, 0.6) * (too_much - needed))
    return {"winter_demand": winter, "summer_factor": factor, **route, "rating": rating}


@exercise(scheme, units="m^3/s, 1, m, m, m, Pa, Pa -> (m, m, W)")
def design_supply(
    winter_demand: float,
    summer_factor: float,
    length: float,
    roughness: float,
    lift: float,
    least_pressure: float,
    rating: float,
) -> tuple[float, float, float]:
    flow = winter_demand * summer_factor
    head, working, surge = duties(flow, length, roughness, lift, least_pressure)
    return smallest(flow, head, working + surge <= rating)


@design_supply.mistake("This design copes in winter. Size it for the busiest season.", see=TOWN)
def sized_for_winter(winter_demand, summer_factor, length, roughness, lift, least_pressure, rating):
    return design_supply(winter_demand, 1, length, roughness, lift, least_pressure, rating)


@design_supply.mistake("Your water reaches the village with no pressure left.", see=TOWN)
def no_pressure_at_the_village(
    winter_demand, summer_factor, length, roughness, lift, least_pressure, rating
):
    return design_supply(winter_demand, summer_factor, length, roughness, lift, 0, rating)


@design_supply.mistake(
    "Your pump gives one velocity head too much. The K of 8 already holds the one at delivery.",
    see="09: Where eight metres go",
)
def last_velocity_head_counted_twice(
    winter_demand, summer_factor, length, roughness, lift, least_pressure, rating
):
    flow = winter_demand * summer_factor
    head, working, surge = duties(flow, length, roughness, lift, least_pressure, minor_loss=9)
    return smallest(flow, head, working + surge <= rating)


@design_supply.mistake(
    "This main stands the steady pressure, but not the surge on top of it.",
    see="14: The news travels as a wave",
)
def surge_left_out(winter_demand, summer_factor, length, roughness, lift, least_pressure, rating):
    flow = winter_demand * summer_factor
    head, working, _ = duties(flow, length, roughness, lift, least_pressure)
    return smallest(flow, head, working <= rating)


@design_supply.mistake(
    "You have compared the surge alone with the rating. It adds to the working pressure.",
    see="14: How fast the wave runs",
)
def working_pressure_left_out(
    winter_demand, summer_factor, length, roughness, lift, least_pressure, rating
):
    flow = winter_demand * summer_factor
    head, _, surge = duties(flow, length, roughness, lift, least_pressure)
    return smallest(flow, head, surge <= rating)


@design_supply.mistake(
    "That is the power that the water receives. The shaft must supply the pump's losses too.",
    see=POWER,
)
def efficiency_left_out(
    winter_demand, summer_factor, length, roughness, lift, least_pressure, rating
):
    bore, head, power = design_supply(
        winter_demand, summer_factor, length, roughness, lift, least_pressure, rating
    )
    return bore, head, power * EFFICIENCY


@design_supply.mistake(
    "Your shaft supplies less power than the water receives. Which way does the efficiency go?",
    see=POWER,
)
def multiplied_by_efficiency(
    winter_demand, summer_factor, length, roughness, lift, least_pressure, rating
):
    bore, head, power = design_supply(
        winter_demand, summer_factor, length, roughness, lift, least_pressure, rating
    )
    return bore, head, power * EFFICIENCY**2
