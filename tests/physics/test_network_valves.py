"""Valves, pumps and dead ends in a network, against hand solutions."""

import pytest
from pytest import approx

from fluidlib import G
from fluidlib.errors import RangeWarning
from fluidlib.networks import EXAMPLE, Network, read_epanet
from fluidlib.pumps import PumpCurve

pytestmark = pytest.mark.filterwarnings("error::fluidlib.errors.RangeWarning")

K_OF_6000 = 6000 * 2 * G * (3.14159265 / 100) ** 2  # loses 6000 Q^2 in a bore of 0.2 m


def line(top=100, bottom=20):
    """top -> A, a gap, and B -> bottom. Each pipe loses 1000 Q^2."""
    net = Network()
    net.add_reservoir("top", top), net.add_reservoir("bottom", bottom)
    net.add_junction("A"), net.add_junction("B")
    net.add_pipe("in", "top", "A", resistance=1000)
    net.add_pipe("out", "B", "bottom", resistance=1000)
    return net


@pytest.mark.parametrize(
    ("top", "setting", "status", "flow"),
    [
        (100, {"pressure_head": 30}, "active", 0.1),
        (100, {"pressure_head": 70}, "open", 0.2),
        (100, {"pressure_head": 10}, "closed", 0),
        (0, {"pressure_head": 30}, "closed", 0),
        (100, {"flow": 0.05}, "active", 0.05),
        (100, {"flow": 0.5}, "open", 0.2),
        (0, {"flow": 0.05}, "open", -0.1),
        (100, {"loss_coefficient": K_OF_6000}, "open", 0.1),
        (100, {"upstream_pressure_head": 90}, "active", 0.1),
        (100, {"upstream_pressure_head": 50}, "open", 0.2),
        (100, {"upstream_pressure_head": 110}, "closed", 0),
        (10, {"upstream_pressure_head": 5}, "closed", 0),
        (100, {"head_loss": 60}, "active", 0.1),
        (100, {"head_loss": 9, "loss_coefficient": K_OF_6000}, "open", 0.1),
        (-60, {"head_loss": 9, "loss_coefficient": K_OF_6000}, "open", -0.1),
        (100, {"curve": [(0, 0), (0.05, 10), (0.15, 110)]}, "open", 0.1),
        (-60, {"curve": [(0, 50), (0.2, 70)]}, "open", -0.1),
    ],
)
def test_a_valve_takes_the_state_that_its_heads_allow(top, setting, status, flow):
    net = line(top)
    net.add_valve("V", "A", "B", diameter=0.2, **setting)
    solved = net.solve()
    assert solved.status["V"] == status
    assert list(solved.flow.values()) == approx([flow] * 3, rel=1e-6, abs=1e-12)


def test_a_valve_that_needs_more_head_to_open_than_there_is_stays_shut():
    net = line(top=24)
    net.add_valve("V", "A", "B", diameter=0.2, curve=[(0, 5), (0.1, 6)])
    solved = net.solve()
    assert solved.status["V"] == "closed" and solved.flow["V"] == approx(0, abs=1e-7)


@pytest.mark.parametrize(
    ("top", "setting", "words", "flow"),
    [
        (10, {"head_loss": 10}, "backwards through the pressure-breaking valve 'V'", -0.1),
        (100, {"curve": [(0, 0), (0.01, 6)]}, "'V' passes 0.1 m³/s, outside its curve", 0.1),
    ],
)
def test_a_valve_that_cannot_be_trusted_at_its_flow_says_so(top, setting, words, flow):
    net = line(top)
    net.add_valve("V", "A", "B", diameter=0.2, **setting)
    with pytest.warns(RangeWarning, match=words):
        assert net.solve().flow["V"] == approx(flow)


def test_a_reducer_may_draw_from_a_junction_that_a_sustaining_valve_holds():
    net = line()
    net.add_junction("C", demand=0.03)
    net.add_valve("S", "A", "B", diameter=0.2, upstream_pressure_head=90)
    net.add_valve("R", "A", "C", diameter=0.2, pressure_head=40)
    solved = net.solve()
    assert solved.flow == approx({"in": 0.1, "out": 0.07, "S": 0.07, "R": 0.03})
    assert [solved.head[name] for name in "ABC"] == approx([90, 20 + 1000 * 0.07**2, 40])


def test_a_demand_that_a_sustaining_valve_cannot_spare_is_refused():
    net = line()
    net.add_valve("V", "A", "B", diameter=0.2, upstream_pressure_head=90)
    net.add_demand("B", 0.09)
    assert net.solve(closed=["out"]).status["V"] == "open"
    net.add_demand("B", 0.02)
    with pytest.raises(ValueError, match="beyond valve 'V' could be met only by letting the press"):
        net.solve(closed=["out"])


@pytest.mark.parametrize(("limit", "flow", "active"), [(0.05, 0.05, "F"), (0.15, 0.1, "P")])
def test_of_two_valves_in_series_the_stricter_acts(limit, flow, active):
    net = line()
    net.add_junction("M")
    net.add_valve("F", "A", "M", diameter=0.2, flow=limit)
    net.add_valve("P", "M", "B", diameter=0.2, pressure_head=30)
    solved = net.solve()
    assert solved.flow["out"] == approx(flow)
    assert [name for name, state in solved.status.items() if state == "active"] == [active]
    with pytest.raises(ValueError, match="hardy_cross cannot find the loss in valve 'F', 'P'"):
        net.hardy_cross()


@pytest.mark.parametrize("method", ["solve", "hardy_cross"])
@pytest.mark.parametrize(("top", "flow"), [(50, 0.1), (0, 0)])
def test_a_check_valve_passes_one_way(top, flow, method):
    net = line(top)
    net.add_pipe("V", "A", "B", resistance=1000, check_valve=True)
    assert getattr(net, method)().flow["V"] == approx(flow)


@pytest.mark.parametrize("method", ["solve", "hardy_cross"])
@pytest.mark.parametrize(
    "drive",
    [
        {"power": 1000 * G * 0.1 * 40},
        {"curve": PumpCurve.through([0, 0.1, 0.2], [45, 40, 2])},
        {"curve": PumpCurve.through([0, 0.1, 0.11], [50, 40, 2])},
        {"curve": PumpCurve.through([0, 0.05, 0.1, 0.12], [41, 41, 40, 2])},
    ],
)
def test_each_kind_of_pump_lifts_20_m_through_the_pipes(drive, method):
    net = line(top=0)
    net.add_pump("pump", "A", "B", **drive)
    assert getattr(net, method)().flow["pump"] == approx(0.1)


def test_a_constant_power_pump_against_a_shut_pipe_says_so():
    net = line()
    net.add_pump("pump", "A", "B", power=5000)
    with pytest.warns(RangeWarning, match="'pump' has nowhere to send"):
        assert net.solve(closed=["out"]).status["pump"] == "closed"


def test_a_pump_past_runout_says_so():
    net = line()
    net.add_pump("pump", "A", "B", PumpCurve(10, 4000))
    with pytest.warns(RangeWarning, match="'pump' is past run-out"):
        assert net.solve().past_runout == ("pump",)


@pytest.mark.parametrize("method", ["solve", "hardy_cross"])
def test_a_dead_end_with_no_demand_may_be_shut_off(method):
    net = line()
    net.add_pipe("middle", "A", "B", resistance=6000)
    net.add_junction("C"), net.add_junction("D")
    net.add_pipe("stub", "A", "C", resistance=9), net.add_pipe("end", "C", "D", resistance=9)
    solved = getattr(net, method)(closed=["stub"])
    assert solved.isolated == ("C", "D") and "isolated" in str(solved)
    assert (solved.flow["middle"], solved.head["D"]) == approx((0.1, 90))
    net.add_demand("D", 0.01)
    with pytest.raises(ValueError, match="no open path joins 'D'"):
        net.solve(closed=["stub"])


def test_a_demand_beyond_a_flow_limit_is_refused():
    net = line()
    net.add_valve("V", "A", "B", diameter=0.2, flow=0.01)
    net.add_demand("B", 0.02)
    with pytest.raises(ValueError, match="'B' could be met only by more than the set flow .* 'V'"):
        net.solve(closed=["out"])


def test_a_map_is_coloured_by_pressure_and_described():
    solved = read_epanet(EXAMPLE).solve(closed=["HighStreet"])
    picture = solved.draw(limits=(0, 80))
    dots = picture.figure.axes[0].collections[-1]
    assert dots.get_array().tolist() == list(solved.pressure_head.values())
    assert dots.get_clim() == (0, 80)
    assert "at Ridge" in picture.description and "Closed: HighStreet" in picture.description


@pytest.mark.parametrize("placed", [0, 4])
def test_nodes_without_a_position_are_drawn_apart(placed):
    net = Network()
    net.add_reservoir("0", 50)
    for n in range(1, 7):
        net.add_junction(str(n), 0.01, position=(n, n % 2) if n <= placed else None)
        net.add_pipe(f"p{n}", str(n // 2), str(n), resistance=100)
    places = net.solve().draw().figure.axes[0].collections[-1].get_offsets()
    assert len(set(map(tuple, places.round(2).tolist()))) == 6
