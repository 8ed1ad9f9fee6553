"""Calls that give a number to each argument that no docstring's example does."""

from fluidlib import energy, fittings, jets, parts, pipes, siphon
from fluidlib.networks import Network
from fluidlib.pumps import PumpCurve


def make():
    for solve, known in [
        (pipes.head_loss, {"flow": 0.1, "length": 90, "diameter": 0.2}),
        (pipes.flow_for_head, {"head_loss": 5, "length": 90, "diameter": 0.2}),
        (pipes.diameter_for_flow, {"flow": 0.1, "head_loss": 5, "length": 90}),
        (pipes.length_for_head, {"flow": 0.1, "head_loss": 5, "diameter": 0.2}),
    ]:
        solve(**known, friction_factor=0.02, minor_loss=2)
    pipes.equivalent_diameter([100, 320], [0.1, 0.2], 400)
    fittings.contraction(0.5, cc=0.7)
    jets.position(1, 10, angle_deg=30), jets.speed_to_hit(5, 1, angle_deg=60), jets.flight(10, 1)
    siphon.solve(drop=5, rise=3, length_to_summit=9, length=40, diameter=0.2, roughness=1e-4)
    ends = energy.Section(pressure=1e4, velocity=2), energy.Section(diameter=0.1)
    energy.flow_direction(*ends, flow=0.01)

    parts.Pipe(9, 0.1, roughness=1e-4, end_elevation=2)
    parts.Pipe(9, 0.1, hazen_williams=120)
    parts.Fitting(2, diameter=0.1), parts.Entry(diameter=0.1), parts.Exit(diameter=0.1)
    parts.SectionChange(0.3), parts.Pump(9), parts.Turbine(9), parts.Nozzle(0.1)
    curve = PumpCurve(90, 8000)
    curve.slope(0.05), curve.in_series(2), curve.in_parallel(2)
    table = PumpCurve.through([0, 0.02, 0.04, 0.06], [50, 49, 42, 20], [0, 0.6, 0.8, 0.6])
    table.slope(0.03), table.flow(30), table.efficiency(0.03, 0.8), table.shaft_power(0.03, 0.8)

    net = Network()
    net.add_reservoir("tower", 50)
    net.add_junction("school", 0.05, 10)
    net.add_pipe("a", "tower", "school", resistance=900)
    net.add_pipe(
        "b", "tower", "school", length=90, diameter=0.1, friction_factor=0.02, minor_loss=2
    )
    net.add_pipe("c", "tower", "school", length=90, diameter=0.1, hazen_williams=120)
    net.hardy_cross()
    net.add_demand("school", 0.01)
    net.add_pump("pump", "tower", "school", power=900)
    net.add_valve("limiter", "tower", "school", diameter=0.1, flow=0.01)
    net.add_valve("reducer", "tower", "school", diameter=0.1, pressure_head=9)
    net.add_junction("farm")
    net.add_valve("sustainer", "farm", "tower", diameter=0.1, upstream_pressure_head=9)
    net.add_valve("breaker", "tower", "school", diameter=0.1, head_loss=9)
