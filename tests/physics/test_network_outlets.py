"""Emitters and pressure-driven demand, against hand solutions."""

import pytest
from pytest import approx

from fluidlib.errors import RangeWarning
from fluidlib.networks import Network

pytestmark = pytest.mark.filterwarnings("error::fluidlib.errors.RangeWarning")


def street(head, demand=0.0):
    """A tower `head` above a house, and a main that loses 1000 Q^2."""
    net = Network()
    net.add_reservoir("tower", head + 7)
    net.add_junction("house", demand, elevation=7)
    net.add_pipe("main", "tower", "house", resistance=1000)
    return net


@pytest.mark.parametrize("exponent", [0.1, 0.5, 1, 1.5, 2.5, 5])
def test_an_emitter_gives_its_flow_at_its_pressure_whatever_its_exponent(exponent):
    net = street(60, demand=0.1)
    net.add_emitter("house", 0.06, 20, exponent), net.add_emitter("house", 0.04, 20, exponent)
    solved = net.solve()
    assert solved.pressure_head["house"] == approx(60 - 1000 * 0.2**2)
    assert (solved.emitted, solved.demand) == (approx({"house": 0.1}), {"house": 0.1})
    assert (solved.supply, solved.flow) == (approx({"tower": 0.2}), approx({"main": 0.2}))
    assert list(solved.head) == ["tower", "house"] and list(solved.history) == ["main"]


def test_an_emitter_under_suction_is_dry_unless_it_has_backflow():
    dry, wet = street(-4), street(-4)
    dry.add_emitter("house", 0.1, 30), wet.add_emitter("house", 0.1, 30, backflow=True)
    assert dry.solve().emitted == {"house": 0}
    with pytest.warns(RangeWarning, match="'house' is below atmospheric pressure and draws"):
        assert wet.solve().emitted["house"] == approx(-((4 / (1000 + 3000)) ** 0.5))


@pytest.mark.parametrize(
    ("head", "exponent", "met"), [(70, 0.5, 0.2), (20, 0.5, 0.1), (25, 1, 0.1), (4, 0.5, 0)]
)
def test_a_demand_is_met_in_full_in_part_or_not_at_all(head, exponent, met):
    net = street(head, demand=0.15)
    net.set_pressure_driven(required_head=25, minimum_head=5, exponent=exponent)
    net.add_demand("house", 0.05)
    solved = net.solve()
    assert (solved.demand["house"], solved.flow["main"]) == approx((met, met))
    assert solved.shortfall == approx({"house": 0.2 - met} if met < 0.2 else {})
    assert ("shortfall" in str(solved)) == (met < 0.2)


def test_water_that_enters_does_not_depend_on_pressure():
    net = street(-20, demand=-0.1)
    net.set_pressure_driven(20)
    assert net.solve().flow["main"] == approx(-0.1)


def test_a_house_that_is_cut_off_drains_and_goes_without():
    net = street(50, demand=0.1)
    net.set_pressure_driven(20), net.add_emitter("house", 0.001, exponent=1.5)
    solved = net.solve(closed=["main"])
    assert solved.isolated == ("house",) and solved.shortfall == approx({"house": 0.1})
    assert solved.pressure_head["house"] == approx(0, abs=1e-6)


def test_a_map_shows_no_more_than_the_nodes_that_were_added():
    net = street(20, demand=0.2)
    net.set_pressure_driven(20), net.add_emitter("house", 0.001)
    assert "Junctions: 1. Reservoirs and tanks: 1." in net.solve().draw().description


def test_a_house_with_no_pipe_at_all_is_a_mistake():
    net = street(50)
    net.add_junction("barn", 0.1), net.set_pressure_driven(20)
    with pytest.raises(ValueError, match="no open path joins 'barn'"):
        net.solve()


@pytest.mark.parametrize("setting", [{"flow": 0.1}, {"upstream_pressure_head": 40}])
def test_beyond_a_limiting_valve_the_pressure_falls_until_the_demand_fits(setting):
    net = street(50)
    net.add_junction("farm", 0.2), net.set_pressure_driven(20)
    net.add_valve("V", "house", "farm", diameter=0.2, **setting)
    solved = net.solve()
    assert (solved.flow["V"], solved.pressure_head["farm"]) == approx((0.1, 20 * 0.5**2))


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        (lambda net: net.add_emitter("tower", 0.1), "no junction named 'tower'"),
        (lambda net: net.add_emitter("house", -1), "flow of the emitter at 'house'"),
        (lambda net: net.add_emitter("house", 1, exponent=0), "exponent .* from 0.1 to 5"),
        (lambda net: net.set_pressure_driven(5, 5), "above the minimum_head of 5 m"),
        (lambda net: (net.add_emitter("house", 1), net.hardy_cross()), "use solve"),
        (lambda net: (net.set_pressure_driven(9), net.hardy_cross()), "use solve"),
    ],
)
def test_a_mistake_is_named(mistake, words):
    with pytest.raises(ValueError, match=words):
        mistake(street(50))
