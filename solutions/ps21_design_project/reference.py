"""Reference answers and known mistakes for assignment 21."""

import itertools
import math

import numpy as np
from fluidlib.grading.reference import Dice, exercise

from fluidlib import G, supply

DUTY = "21: The duty point"
LOW = "21: The two low pressures"
STORAGE = "21: Storage"
FITTINGS = "21: The meter and the valve"
COST = "21: Whole-life cost"

DAY = supply.DAY
BUDGET = (101_325 - 2339) / (1000 * G)
WORTH = supply.present_worth(0.05, 40)


def area(diameter):
    return math.pi * diameter**2 / 4


def moving(flow, diameter):
    return (flow / area(diameter)) ** 2 / (2 * G)


def mains(dice: Dice, speeds=(0.6, 2.2)):
    diameter = dice.uniform(0.1, 0.45)
    return {"diameter": diameter, "flow": dice.tidy(area(diameter) * dice.uniform(*speeds))}


def duties(dice: Dice):
    lift, main = dice.uniform(10, 90), mains(dice)
    shutoff = dice.uniform(*dice.choice([(0.7, 0.97), (1.15, 1.5), (1.3, 2), (1.5, 2.5)]))
    return {
        "shutoff_head": dice.tidy(lift * shutoff),
        "runout_flow": dice.tidy(3 * main["flow"]),
        "lift": lift,
        "length": dice.log_uniform(100, 4000),
        "diameter": main["diameter"],
        "friction_factor": dice.uniform(0.014, 0.032),
    }


@exercise(duties, units="m, m^3/s, m, m, m, 1 -> (m^3/s, m)", from_scratch=True, also=[173])
def duty_point(shutoff_head, runout_flow, lift, length, diameter, friction_factor):
    steepness = shutoff_head / runout_flow**2
    resistance = (friction_factor * length / diameter + 6) * moving(1, diameter)
    squared = max(shutoff_head - lift, 0) / (steepness + resistance)
    return math.sqrt(squared), shutoff_head - steepness * squared


def with_minor_loss(count, shutoff_head, runout_flow, lift, length, diameter, friction_factor):
    length += (count - 6) * diameter / friction_factor
    return duty_point(shutoff_head, runout_flow, lift, length, diameter, friction_factor)


@duty_point.mistake("The lift is missing from the head that the system needs.", see=DUTY)
def lift_forgotten(shutoff_head, runout_flow, lift, length, diameter, friction_factor):
    return duty_point(shutoff_head, runout_flow, 0, length, diameter, friction_factor)


@duty_point.mistake("You count friction alone, without the intake and the jet.", see=DUTY)
def friction_alone(shutoff_head, runout_flow, lift, length, diameter, friction_factor):
    return with_minor_loss(0, shutoff_head, runout_flow, lift, length, diameter, friction_factor)


@duty_point.mistake("The velocity head that leaves with the jet is missing.", see=DUTY)
def jet_forgotten(shutoff_head, runout_flow, lift, length, diameter, friction_factor):
    return with_minor_loss(5, shutoff_head, runout_flow, lift, length, diameter, friction_factor)


@duty_point.mistake("The intake's loss is missing.", see=DUTY)
def intake_forgotten(shutoff_head, runout_flow, lift, length, diameter, friction_factor):
    return with_minor_loss(1, shutoff_head, runout_flow, lift, length, diameter, friction_factor)


@duty_point.mistake("A pump's head falls as its flow rises, and yours stays level.", see=DUTY)
def level_curve(shutoff_head, runout_flow, lift, length, diameter, friction_factor):
    return duty_point(shutoff_head, math.inf, lift, length, diameter, friction_factor)


@duty_point.mistake("A pump that cannot reach the outlet makes only its shut-off head.", see=DUTY)
def lift_when_stalled(shutoff_head, runout_flow, lift, length, diameter, friction_factor):
    flow, head = duty_point(shutoff_head, runout_flow, lift, length, diameter, friction_factor)
    return flow, max(head, lift)


def bends(flow, lengths, elevations, diameter, friction_factor):
    gradient = friction_factor / diameter * moving(flow, diameter)
    return [
        elevations[-1] + gradient * sum(lengths[place + 1 :]) - elevation
        for place, elevation in enumerate(elevations[:-1])
    ]


def routes(worst_is_highest):
    def draw(dice: Dice):
        while True:
            count, outlet = dice.integer(2, 6), dice.uniform(25, 70)
            case = mains(dice) | {
                "lengths": [dice.uniform(200, 1200) for _ in range(count)],
                "elevations": [dice.tidy(outlet + dice.uniform(-15, 9)) for _ in range(count - 1)],
                "friction_factor": dice.uniform(0.014, 0.032),
            }
            highest = np.argmax(case["elevations"])
            case["elevations"].append(outlet)
            heads = bends(**case)
            if (heads[highest] == min(heads)) == worst_is_highest and min(heads) > -7:
                return case | {"pump_elevation": dice.uniform(-2, 5)}

    return draw


@exercise(
    {"worst at the highest bend": routes(True), "worst elsewhere": routes(False)},
    units="m^3/s, m, m, m, m, 1 -> (m, m)",
    absolute=0.01,
    from_scratch=True,
    also=[24],
)
def low_pressures(flow, lengths, elevations, pump_elevation, diameter, friction_factor):
    npsh = BUDGET - pump_elevation - 5 * moving(flow, diameter)
    return npsh, min(bends(flow, lengths, elevations, diameter, friction_factor))


@low_pressures.mistake("You tested only the highest bend, which may not be the worst.", see=LOW)
def highest_bend_only(flow, lengths, elevations, pump_elevation, diameter, friction_factor):
    npsh, _ = low_pressures(flow, lengths, elevations, pump_elevation, diameter, friction_factor)
    heads = bends(flow, lengths, elevations, diameter, friction_factor)
    return npsh, heads[np.argmax(elevations[:-1])]


@low_pressures.mistake("You counted the outlet, where the pressure is always 0.", see=LOW)
def outlet_as_a_bend(flow, lengths, elevations, pump_elevation, diameter, friction_factor):
    npsh, head = low_pressures(flow, lengths, elevations, pump_elevation, diameter, friction_factor)
    return npsh, min(head, 0)


@low_pressures.mistake(
    "Working back from the outlet, a bend's grade line depends on the pipe still to come, and "
    "you used the pipe before it.",
    see=LOW,
)
def friction_so_far(flow, lengths, elevations, pump_elevation, diameter, friction_factor):
    npsh, _ = low_pressures(flow, lengths, elevations, pump_elevation, diameter, friction_factor)
    grade = elevations[-1] + friction_factor * np.cumsum(lengths) / diameter * moving(
        flow, diameter
    )
    return npsh, min((grade - elevations)[:-1])


@low_pressures.mistake("Your grade line is level: friction is missing from it.", see=LOW)
def level_grade_line(flow, lengths, elevations, pump_elevation, diameter, friction_factor):
    return low_pressures(flow, lengths, elevations, pump_elevation, diameter, 0)


@low_pressures.mistake(
    "The velocity head is the same at a bend as in the jet: it cancels.", see=LOW
)
def velocity_head_taken_off(flow, lengths, elevations, pump_elevation, diameter, friction_factor):
    npsh, head = low_pressures(flow, lengths, elevations, pump_elevation, diameter, friction_factor)
    return npsh, head - moving(flow, diameter)


@low_pressures.mistake("NPSH is a total head, so only the intake's loss comes off it.", see=LOW)
def six_heads_at_intake(flow, lengths, elevations, pump_elevation, diameter, friction_factor):
    higher = pump_elevation + moving(flow, diameter)
    return low_pressures(flow, lengths, elevations, higher, diameter, friction_factor)


@low_pressures.mistake("Raising a pump lowers its NPSH, and yours goes up.", see=LOW)
def pump_height_added(flow, lengths, elevations, pump_elevation, diameter, friction_factor):
    return low_pressures(flow, lengths, elevations, -pump_elevation, diameter, friction_factor)


@low_pressures.mistake("NPSH is measured from the vapour pressure, not from a vacuum.", see=LOW)
def vapour_forgotten(flow, lengths, elevations, pump_elevation, diameter, friction_factor):
    lower = pump_elevation - 2339 / (1000 * G)
    return low_pressures(flow, lengths, elevations, lower, diameter, friction_factor)


def towns(dice: Dice):
    size = dice.log_uniform(0.012, 0.08)
    return [dice.tidy(size * dice.uniform(0.25, 1.9)) for _ in range(dice.choice([3, 4, 6, 8, 12]))]


def days(dice: Dice):
    demands = towns(dice)
    pump_flow = dice.tidy(np.mean(demands) * dice.log_uniform(1.05, 2.2))
    return {"demands": demands, "pump_flow": pump_flow}


def daily(demands):
    return DAY * sum(demands) / len(demands)


@exercise(days, units="m^3/s, m^3/s -> m^3", from_scratch=True)
def tank_volume(demands, pump_flow):
    # Plain floats, and not `supply.stored`: drawing the briefs calls this thousands of times.
    period, volume = DAY / len(demands), daily(demands)
    drawn, stop = [0, *itertools.accumulate(period * q for q in demands)], volume / pump_flow
    gained = [min(pump_flow * period * i, volume) - so_far for i, so_far in enumerate(drawn)]
    place = min(int(stop / period), len(demands) - 1)
    gained.append(volume - drawn[place] - demands[place] * (stop - place * period))
    return max(gained) - min(gained) + volume / 4


@tank_volume.mistake("That is the swing alone, with no reserve.", see=STORAGE)
def reserve_forgotten(demands, pump_flow):
    return tank_volume(demands, pump_flow) - daily(demands) / 4


@tank_volume.mistake("The contents can also fall below their level at midnight.", see=STORAGE)
def peak_for_swing(demands, pump_flow):
    return supply.stored(demands, pump_flow)[1].max() + daily(demands) / 4


@tank_volume.mistake(
    "You looked only at the ends of the periods. The tank may be fullest as the pump stops.",
    see=STORAGE,
)
def stop_overlooked(demands, pump_flow):
    ends = np.linspace(0, DAY, len(demands) + 1)
    return np.ptp(np.interp(ends, *supply.stored(demands, pump_flow))) + daily(demands) / 4


@tank_volume.mistake("Your pump never stops, and delivers more than a day's demand.", see=STORAGE)
def pump_never_stops(demands, pump_flow):
    gained = np.cumsum([0, *(pump_flow - np.array(demands))]) * DAY / len(demands)
    return np.ptp(gained) + daily(demands) / 4


@tank_volume.mistake("The reserve is a share of the day's demand, not of the swing.", see=STORAGE)
def reserve_from_swing(demands, pump_flow):
    return 1.25 * reserve_forgotten(demands, pump_flow)


@tank_volume.mistake("The flows are in m³ a second, and your times are in hours.", see=STORAGE)
def hours_for_seconds(demands, pump_flow):
    return tank_volume(demands, pump_flow) / 3600


def venturis(dice: Dice):
    return mains(dice) | {"reading": dice.uniform(0.4, 3)}


@exercise(venturis, units="m^3/s, m, m -> m", from_scratch=True)
def throat_diameter(flow, diameter, reading):
    return diameter / (1 + 0.98**2 * reading / moving(flow, diameter)) ** 0.25


@throat_diameter.mistake("The water already has a velocity in the main.", see=FITTINGS)
def approach_forgotten(flow, diameter, reading):
    return diameter / (0.98**2 * reading / moving(flow, diameter)) ** 0.25


@throat_diameter.mistake("The discharge coefficient is missing.", see=FITTINGS)
def ideal_venturi(flow, diameter, reading):
    return throat_diameter(flow, diameter, reading / 0.98**2)


@throat_diameter.mistake("The discharge coefficient is on the wrong side.", see=FITTINGS)
def coefficient_inverted(flow, diameter, reading):
    return throat_diameter(flow, diameter, reading / 0.98**4)


@throat_diameter.mistake("You scaled the diameter by the ratio of the areas.", see=FITTINGS)
def ratio_of_areas(flow, diameter, reading):
    return throat_diameter(flow, diameter, reading) ** 2 / diameter


def valves(dice: Dice):
    main, shutoff, lowest = mains(dice, (0.4, 1.6)), dice.uniform(30, 100), dice.uniform(-8, 6)
    share = dice.uniform(
        *dice.choice([(0.1, 0.4), (0.3, 0.9), (0.92, 0.98), (1.02, 1.08), (1.1, 1.6)])
    )
    room = share * 1000 * main["flow"] / area(main["diameter"]) / G
    return main | {
        "length": dice.uniform(500, 5000),
        "shutoff_head": shutoff,
        "lowest_elevation": lowest,
        "rating": dice.tidy(shutoff - lowest + room),
    }


@exercise(valves, units="m^3/s, m, m, m, m, m -> s", from_scratch=True)
def closure_time(flow, length, diameter, shutoff_head, lowest_elevation, rating):
    time = always_slow(flow, length, diameter, shutoff_head, lowest_elevation, rating)
    return time if time > 2 * length / 1000 else 0.0


@closure_time.mistake("No surge passes Joukowsky's. If that fits, any closure does.", see=FITTINGS)
def always_slow(flow, length, diameter, shutoff_head, lowest_elevation, rating):
    return 2 * length * flow / area(diameter) / G / (rating - shutoff_head + lowest_elevation)


@closure_time.mistake("That is the rigid column's time. The elastic peak is higher.", see=FITTINGS)
def rigid_column(flow, length, diameter, shutoff_head, lowest_elevation, rating):
    return closure_time(flow, length / 2, diameter, shutoff_head, lowest_elevation, rating)


@closure_time.mistake("You gave the surge the whole rating, and the pump uses some.", see=FITTINGS)
def whole_rating(flow, length, diameter, shutoff_head, lowest_elevation, rating):
    return closure_time(flow, length, diameter, 0, 0, rating)


@closure_time.mistake("The pressure head depends on how low the main goes.", see=FITTINGS)
def elevation_forgotten(flow, length, diameter, shutoff_head, lowest_elevation, rating):
    return closure_time(flow, length, diameter, shutoff_head, 0, rating)


@closure_time.mistake("A lower pipe carries more pressure, and yours carries less.", see=FITTINGS)
def elevation_added(flow, length, diameter, shutoff_head, lowest_elevation, rating):
    return closure_time(flow, length, diameter, shutoff_head, -lowest_elevation, rating)


@closure_time.mistake("The round trip only divides fast closures from slow ones.", see=FITTINGS)
def round_trip(flow, length, diameter, shutoff_head, lowest_elevation, rating):
    time = closure_time(flow, length, diameter, shutoff_head, lowest_elevation, rating)
    return 2 * length / 1000 if time else 0.0


def bills(dice: Dice):
    flow = dice.log_uniform(0.01, 0.2)
    return {
        "flow": flow,
        "head": dice.uniform(20, 110),
        "runout_flow": dice.tidy(flow / dice.uniform(0.2, 0.8)),
        "best_efficiency": dice.uniform(0.65, 0.86),
        "daily_volume": dice.tidy(flow * DAY * dice.uniform(0.35, 0.83)),
        "energy_price": dice.uniform(0.05, 0.4),
    }


@exercise(bills, units="m^3/s, m, m^3/s, 1, m^3, - -> -", from_scratch=True)
def energy_cost(flow, head, runout_flow, best_efficiency, daily_volume, energy_price):
    kilowatts = G * flow * head / (best_efficiency * off_peak(flow, runout_flow))
    return kilowatts * daily_volume / flow / 3600 * 365 * energy_price * WORTH


def off_peak(flow, runout_flow):
    return 1 - (2 * flow / runout_flow - 1) ** 2


@energy_cost.mistake("The pump has its best efficiency at one flow only.", see=COST)
def best_efficiency_used(flow, head, runout_flow, best_efficiency, daily_volume, energy_price):
    return energy_cost(flow, head, 2 * flow, best_efficiency, daily_volume, energy_price)


@energy_cost.mistake("A pump takes more power than it gives, and yours takes less.", see=COST)
def times_efficiency(flow, head, runout_flow, best_efficiency, daily_volume, energy_price):
    head *= (best_efficiency * off_peak(flow, runout_flow)) ** 2
    return energy_cost(flow, head, runout_flow, best_efficiency, daily_volume, energy_price)


@energy_cost.mistake("The pump stops when the day's water is delivered.", see=COST)
def runs_all_day(flow, head, runout_flow, best_efficiency, daily_volume, energy_price):
    return energy_cost(flow, head, runout_flow, best_efficiency, flow * DAY, energy_price)


@energy_cost.mistake("A bill that is years away is worth less than its face value.", see=COST)
def not_discounted(flow, head, runout_flow, best_efficiency, daily_volume, energy_price):
    price = energy_price * 40 / WORTH
    return energy_cost(flow, head, runout_flow, best_efficiency, daily_volume, price)


@energy_cost.mistake("That is the bill for one year.", see=COST)
def one_year(flow, head, runout_flow, best_efficiency, daily_volume, energy_price):
    return energy_cost(flow, head, runout_flow, best_efficiency, daily_volume, energy_price / WORTH)


@energy_cost.mistake("You took a day's electricity for a year's.", see=COST)
def one_day_a_year(flow, head, runout_flow, best_efficiency, daily_volume, energy_price):
    return energy_cost(flow, head, runout_flow, best_efficiency, daily_volume / 365, energy_price)


@energy_cost.mistake("Each bill is paid at the end of its year, not the start.", see=COST)
def paid_in_advance(flow, head, runout_flow, best_efficiency, daily_volume, energy_price):
    return energy_cost(flow, head, runout_flow, best_efficiency, daily_volume, energy_price * 1.05)


@energy_cost.mistake("The price is for a kilowatt-hour, and you counted watt-hours.", see=COST)
def watt_hours(flow, head, runout_flow, best_efficiency, daily_volume, energy_price):
    return energy_cost(flow, head, runout_flow, best_efficiency, daily_volume, energy_price * 1e3)


def pairs(
    demands, lengths, elevations, pump_elevation, pipes, pumps, energy_price, friction_factor
):
    """For each pair that keeps up with the town: cost, design, and the margin on each rule.

    A margin is negative if the rule is broken, and too close to call between -1 and 1.
    """
    length, lowest, volume = sum(lengths), min(pump_elevation, *elevations), daily(demands)
    for (i, pipe), (j, pump) in itertools.product(enumerate(pipes), enumerate(pumps)):
        (bore, rating, pipe_price), (shutoff, runout, best, required, pump_price) = pipe, pump
        flow, head = duty_point(shutoff, runout, elevations[-1], length, bore, friction_factor)
        if flow * DAY <= volume:
            continue
        npsh, bend = low_pressures(flow, lengths, elevations, pump_elevation, bore, friction_factor)
        surge = min(1000, 2 * length / 60) * flow / area(bore) / G
        margins = {
            "supply": (20 - volume / flow / 3600) / 0.2,
            "grade line": (bend - 2) / 0.1,
            "suction": (npsh - required - 1) / 0.1,
            "surge": (rating - shutoff + lowest - surge) / 0.3,
        }
        tank = tank_volume(demands, flow)
        cost = pipe_price * length + pump_price + 150 * tank
        cost += energy_cost(flow, head, runout, best, volume, energy_price)
        yield cost, (i, j, tank, throat_diameter(flow, bore, 1.5), 60.0), margins


def shuffled(dice: Dice, rows):
    return [rows.pop(dice.integer(0, len(rows) - 1)) for _ in list(rows)]


def any_brief(dice: Dice, ground):
    """A brief whose bends lie within `ground` times its lift."""
    demands, lift, count = towns(dice), dice.uniform(25, 70), dice.integer(2, 5)
    flow = 1.5 * sum(demands) / len(demands)
    pipes, pumps = [], []
    for step in range(dice.integer(4, 5)):
        bore = round(math.sqrt(flow / area(1) / 1.8) * 1.2**step, 3)
        rating = round(lift * dice.uniform(1.6, 2.9))
        pipes.append([bore, rating, round((25 + 2000 * bore**1.5 * rating / 150) ** 0.95)])
    for _ in range(dice.integer(4, 5)):
        shutoff = dice.tidy(lift * dice.uniform(0.9, 2.4))
        runout = dice.tidy(flow * dice.uniform(1.4, 3))
        price = round(8000 + 4000 * shutoff * runout * dice.uniform(0.6, 2.2), -2)
        pumps.append([shutoff, runout, dice.uniform(0.6, 0.86), dice.uniform(2, 7), price])
    return {
        "demands": demands,
        "lengths": [dice.uniform(300, 1200) for _ in range(count)],
        "elevations": [dice.tidy(lift * dice.uniform(*ground)) for _ in range(count - 1)] + [lift],
        "pump_elevation": dice.uniform(0, 4.5),
        "pipes": shuffled(dice, pipes),
        "pumps": shuffled(dice, pumps),
        "energy_price": dice.log_uniform(0.04, 0.45),
        "friction_factor": dice.uniform(0.014, 0.032),
    }


def briefs(rule):
    """Briefs whose cheapest pair breaks `rule` alone, and whose answer is no close call."""

    def draw(dice: Dice):
        while True:
            brief = any_brief(dice, (0.9, 1.15) if rule == "grade line" else (-0.3, 1.05))
            ranked = [(cost, margins) for cost, _, margins in pairs(**brief)]
            ranked.sort(key=lambda pair: pair[0])
            hopeful = [min(margins.values()) for _, margins in ranked if min(margins.values()) > -1]
            if len(hopeful) < 3 or hopeful[0] < 1:
                continue
            first = ranked[0][1]
            if first[rule] < -1 and sorted(first.values())[1] > 1:
                return brief

    return draw


@exercise(
    {rule: briefs(rule) for rule in ("supply", "grade line", "suction", "surge")},
    units="m^3/s, m, m, m, (m, m, -), (m, m^3/s, 1, m, -), -, 1 -> (-, -, m^3, m, s)",
    from_scratch=True,
    also=[38, 39, 50, 52, 53, 60, 62, 65, 69, 71, 73, 88, 91],
    review=supply.review,
    par=lambda design, *terms: supply.appraise(supply.Brief(*terms), design).cost,
)
def design_supply(
    demands, lengths, elevations, pump_elevation, pipes, pumps, energy_price, friction_factor
):
    route = (lengths, elevations, pump_elevation)
    found = pairs(demands, *route, pipes, pumps, energy_price, friction_factor)
    return min((cost, design) for cost, design, margins in found if min(margins.values()) >= 0)[1]
