"""The problems of lesson 11, solved again from their printed numbers."""

from scipy.optimize import brentq

from fluidlib import G, energy, pipes, pumps
from fluidlib.kinematics import area
from fluidlib.networks import Network
from fluidlib.parts import Fitting, Pipe, Pump, Reservoir
from fluidlib.pipeline import Pipeline
from fluidlib.pumps import PumpCurve
from tests.drills.printed import plausible


def main(lift, length=800, bore=0.2, valve=0, pressure=0):
    pipe = Pipe(length, bore, friction_factor=0.02)
    return Pipeline(Reservoir(0), Pump(), pipe, Fitting(valve), Reservoir(lift, pressure))


@plausible("20..70 m")
def pressure_vessel(p, lift, pressure, loss):
    length = pipes.length_for_head(flow=0.05, head_loss=loss, diameter=0.2, friction_factor=0.02)
    return main(lift, length, pressure=pressure).system_head(0.05)


def moving_point(p):
    curve = PumpCurve(60, 5000)
    old = pumps.operating_point(curve, main(25))
    new = pumps.operating_point(
        curve.at_speed(1.05 if "faster" in p.text else 1),
        main(20 if "level falls" in p.text else 25, valve=30 * ("partly closed" in p.text)),
    )
    pair = pumps.operating_point(curve.in_parallel(2), main(25))
    return (
        f"{'More' if new.flow > old.flow else 'Less'} flow, at "
        f"{'more' if new.head > old.head else 'less'} head.",
        "less than double" if old.flow < pair.flow < 2 * old.flow else "?",
        "but not the flow" if pumps.npsh_available(1, 0.5) > pumps.npsh_available(3, 0.5) else "?",
    )


@plausible("54..87 %")
def on_test(p, flow, vacuum, outlet, torque, speed):
    head = (outlet + vacuum) / (1000 * G)
    return brentq(lambda e: energy.pump_power(flow, head, efficiency=e) - torque * speed, 0.1, 1)


@plausible("0.3..25 kW")
def heating_loop(p, full, wanted, head, efficiency):
    curve = PumpCurve(4 * head / 3, head / 3 / full**2)
    slowed = brentq(lambda n: curve.at_speed(n).head(wanted) - head * (wanted / full) ** 2, 0.49, 1)
    return energy.pump_power(wanted, curve.at_speed(slowed).head(wanted), efficiency=efficiency)


@plausible("55..155 L/s", "250..6500 s²/m⁵", "20..54 m")
def unlike_pumps(p, strong, a_strong, weak, a_weak, lift, head):
    first, second = PumpCurve(strong, a_strong), PumpCurve(weak, a_weak)

    def station(k, lift, *curves):
        net = Network()
        net.add_reservoir("sump", 0)
        net.add_reservoir("tank", lift)
        net.add_junction("header")
        for name, curve in zip("AB", curves, strict=False):
            net.add_pump(name, "sump", "header", curve)
        net.add_pipe("main", "header", "tank", resistance=k)
        return net.solve()

    k = brentq(lambda k: station(k, lift, first, second).head["header"] - head, 200, 7e3, rtol=1e-4)
    stops = brentq(lambda z: station(k, z, first).head["header"] - weak, lift, weak, rtol=1e-4)
    return station(k, lift, first, second).flow["main"], k, stops


@plausible("2.5..6.8 m", "9..45 L/s")
def hot_well(p, depth, flow, length, bore, minor, needed):
    def available(q, boiling=120e3):
        pipe = {"length": length, "diameter": bore, "friction_factor": 0.02, "minor_loss": minor}
        loss = pipes.head_loss(flow=q, **pipe)
        return pumps.npsh_available(-depth, loss, vapour_pressure=boiling, atmosphere=boiling)

    most = brentq(lambda q: available(q) - needed * (q / flow) ** 2, flow, 3 * flow)
    return available(flow), most, "same" if available(flow, 2e5) == available(flow) else "?"


@plausible("800..7000 s²/m⁵", "20..85 L/s", "5..38 kW", "10..30 m", "4..30 kW")
def night_flow(p, shutoff, steepness, rated, lift, length, bore, slow, slowed, throttled):
    curve, system = PumpCurve(shutoff, steepness), main(lift, length, bore)
    night = pumps.operating_point(curve.at_speed(slow / rated), system)
    assert pumps.operating_point(curve, system).flow / area(bore) < 3
    power = energy.pump_power(night.flow, night.head, efficiency=slowed)
    high = curve.head(night.flow)
    more = energy.pump_power(night.flow, high, efficiency=throttled) - power
    return system.system_head(1.0) - lift, night.flow, power, high - night.head, more
