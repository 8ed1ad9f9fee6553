"""Drills for lesson 21."""

from math import pi

from fluidlib.drills import Draw, Problem, Sketch, drill

FORMULAS = {
    "Power that a pump takes": "P = ρgQh_p/η",
    "Peak surge, for a slow and even fall in velocity": "Δh = 2LV/(gt_c)",
}


@drill
def daily_energy(d: Draw) -> Problem:
    """A day's energy for a town's pump."""
    demand = d.pick("12..40 by 2 L/s", "200..600 by 50 gpm")
    flow = d.pick("20..60 by 5 L/s", "300..900 by 50 gpm")
    head = d.pick("40..90 by 5 m", "130..300 by 10 ft")
    efficiency = d.pick("66..82 by 2 %")
    d.require(0.5 < demand / flow < 0.84)
    power, running = d.water * d.g * flow * head / efficiency, 86_400 * demand / flow
    energy = power * running
    conversion = ", at 0.7457 kWh for each horsepower-hour," if d.us else ""
    return Problem(
        f"A town draws {demand} on average from a tank. The pump that refills it gives {flow} "
        f"against a head of {head}, with an efficiency of {efficiency}, and runs only as long as "
        "it must. How much energy does it take in a day?",
        energy,
        d.unit("kWh"),
        working=[
            f"While it runs, P = ρgQh_p/η = {d.show(power, 'kW')}.",
            f"It runs for 24 h × {demand} / {flow} = {d.show(running, 'h')}.",
            f"The product{conversion} is {d.show(energy, 'kWh')}.",
        ],
        mistakes={
            "The pump stops when the day's water is in the tank.": power * 86_400,
            "That is what the water receives. The pump takes more.": energy * efficiency,
            "Divide by the efficiency: a pump takes more than it gives.": energy * efficiency**2,
        },
    )


@drill
def greatest_flow(d: Draw) -> Problem:
    """The flow that a main's valve can safely stop."""
    length = d.pick("1500..4000 by 250 m", "5000..13000 by 1000 ft")
    bore = d.pick("150..300 by 50 mm", "6..12 by 2 in")
    time = d.pick("15..40 by 5 s")
    held = d.pick("70..105 by 5 m", "230..350 by 10 ft")
    rating = d.pick("120 m", "400 ft")
    spare, area = rating - held, pi * bore**2 / 4
    velocity = d.g * spare * time / (2 * length)
    d.require(0.7 < velocity < 2)
    flow = velocity * area

    s = Sketch("A long main runs from a reservoir to a valve.")
    s.tank((0, 0), (60, 70), 58)
    s.pipe((60, 14), (330, 14))
    s.valve((300, 14))
    s.label((300, 26), f"shuts in {time}", "above")
    s.label((160, 22), f"{bore} bore", "above")
    s.dimension((60, 0), (300, 0), length, offset=-14)
    return Problem(
        f"A main of {bore} bore is {length} long, and is rated for {rating} of pressure head. Any "
        f"surge adds to a steady pressure head of {held} at its valve. The valve brings the "
        f"velocity evenly to zero in {time}, which is longer than a wave's round trip. What is "
        "the greatest flow that it can stop within the rating?",
        flow,
        d.unit("L/s"),
        working=[
            f"The surge may be {rating} − {held} = {d.show(spare, 'm')}.",
            f"Its peak is 2LV/(gt_c), which gives V = {d.show(velocity, 'm/s')}.",
            f"A = {d.show(area, 'm²')}, so Q = VA = {d.show(flow, 'L/s')}.",
        ],
        mistakes={
            "LV/(gt) is the rigid column's average. The peak is twice that.": 2 * flow,
            "The surge may use only what is left of the rating.": flow * rating / spare,
        },
        sketch=s,
    )
