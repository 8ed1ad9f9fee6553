"""The problems of lesson 06, solved again from their printed numbers."""

from math import degrees

from scipy.integrate import quad

from fluidlib import bernoulli, energy, hydrostatics, momentum
from fluidlib.kinematics import area, mass_flow, mean_velocity, volume_flow
from tests.drills.printed import plausible


def _bend(flow, inlet, outlet, before, after, turn):
    return momentum.bend(
        flow=flow,
        inlet_diameter=inlet,
        outlet_diameter=outlet,
        inlet_pressure=before,
        outlet_pressure=after,
        angle_deg=turn,
    )


@plausible("8..215 N")
def tank_on_wheels(p, bore, speed):
    """A plate that stopped the jet would feel the same force."""
    return momentum.plate(volume_flow(speed, bore), speed).force


def which_way(p):
    turn = 90 if "turns it north" in p.text else -90
    running, still = (_bend(flow, 0.2, 0.2, 1e5, 1e5, turn) for flow in (0.1, 0))
    assert 0 < still.magnitude < running.magnitude
    way = f"{'north' if running.y > 0 else 'south'}-{'east' if running.x > 0 else 'west'}"
    return way, "not change", "smaller"


@plausible("5..170 kN")
def sluice_gate(p, deep, shallow, width, speed):
    """The gate takes the difference between the inward pushes on the two cuts."""

    def push(depth):
        moving = 2 * bernoulli.dynamic_pressure(speed * deep / depth)
        return width * quad(lambda y: hydrostatics.pressure_at_depth(y) + moving, 0, depth)[0]

    return push(deep) - push(shallow)


@plausible("0.2..6.5 kN")
def jet_boat(p, boat, flow, nozzle):
    return momentum.propulsion(flow, mean_velocity(flow, nozzle), boat).thrust


@plausible("5..85 kg/s", "50..3800 N", "-1900..-15 N", "0.5..30 kW")
def moving_vane(p, bore, jet, vane, angle, kept):
    impact = momentum.vane(jet, bore, degrees(angle), vane, speed_ratio=kept)
    caught = mass_flow(volume_flow(jet, bore) - volume_flow(vane, bore))
    return caught, impact.x, impact.y, impact.power


@plausible("2.5..8 m/s", "9..90 kPa", "0.5..16 kW")
def jet_pump(p, bore, core, fast, slow):
    """Each stream changes to the common speed by itself, and loses its own total head."""
    streams = [(volume_flow(fast, core), fast), (slow * (area(bore) - area(core)), slow)]
    mixed = mean_velocity(sum(flow for flow, _ in streams), bore)
    rise = sum(mass_flow(flow) * (speed - mixed) for flow, speed in streams) / area(bore)
    # The loss is the kinetic energy of the streams, seen from the mixed water.
    lost = sum(energy.hydraulic_power(q, bernoulli.velocity_head(v - mixed)) for q, v in streams)
    return mixed, rise, lost


@plausible("11..17.5 m/s", "2.7..6 m/s", "40..140 kPa", "1000..8000 N", "-1800..-200 N")
def side_nozzle(p, first, second, third, speed, pressure, angle):
    """As two bends side by side, which share the inlet's area as they share its flow."""
    head = bernoulli.total_head(pressure, speed, 0)
    jet = bernoulli.velocity_on_streamline(head, 0, 0)
    whole, side = volume_flow(speed, first), volume_flow(jet, third)
    onward = mean_velocity(whole - side, second)
    beyond = bernoulli.point_on_streamline(head, onward, 0).pressure
    tubes = [
        _bend(flow, first * (flow / whole) ** 0.5, outlet, pressure, gauge, turn)
        for flow, outlet, gauge, turn in (
            (whole - side, second, beyond, 0),
            (side, third, 0, degrees(angle)),
        )
    ]
    return jet, onward, beyond, sum(tube.x for tube in tubes), sum(tube.y for tube in tubes)
