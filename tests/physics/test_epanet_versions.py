"""Files that EPANET 2.2 and 2.3 read differently, against each of them."""

import warnings

import pytest
from pytest import approx

from fluidlib.errors import RangeWarning
from fluidlib.networks import read_epanet
from tests.physics.epanet_cases import PER_METRE, epanet_state

pytestmark = pytest.mark.filterwarnings("error::fluidlib.errors.RangeWarning")

LINE = """[JUNCTIONS]
A 0
B 0 5
[RESERVOIRS]
R 300
[PIPES]
P R A 100 300 120
"""
USES = {
    "reducer": "[VALVES]\nV A B 300 PRV {}",
    "breaker": "[VALVES]\nV A B 300 PBV {}",
    "status": "[VALVES]\nV A B 300 PRV 1\n[STATUS]\nV {}",
    "control": "[VALVES]\nV A B 300 PRV 1\n[CONTROLS]\nLINK V {} AT TIME 0",
    "trigger": "[VALVES]\nV A B 300 PRV 1\n[CONTROLS]\nLINK V 2 IF NODE A ABOVE {}0",
    "demand": "[PIPES]\nQ A B 9 300 120\n[OPTIONS]\nDemand Model PDA\nRequired Pressure {}00",
    "emitter": "[PIPES]\nQ A B 9 300 120\n[EMITTERS]\nB 0.{}",
}


@pytest.fixture
def saved(tmp_path):
    def save(*parts):
        (path := tmp_path / "line.inp").write_text("\n".join([LINE, *parts, ""]), encoding="utf-8")
        return path

    return save


# The heads are those of EPANET 2.3.5 and 2.2.0.
@pytest.mark.parametrize(
    ("options", "setting", "new", "old"),
    [
        ("Units LPS\nPressure PSI", 40, 28.14, 40),
        ("Units GPM\nPressure KPA", 100, 10.20, 70.34),
        ("Units GPM\nPressure METERS", 30, 30, 21.10),
        ("Units LPS\nSpecific Gravity 0.8", 40, 40, 50),
    ],
)
def test_a_file_that_could_be_either_is_read_as_2_3_and_says_so(options, setting, new, old, saved):
    def head(*more, **version):
        path = saved(USES["reducer"].format(setting), "[OPTIONS]", options, *more)
        return read_epanet(path, **version).solve().pressure_head["B"]

    with pytest.warns(RangeWarning, match=r'line.inp does not say.* 10 in \[VALVES.*version="2.2"'):
        assert head() == approx(new, abs=0.005)
    assert head(version="2.3") == approx(new, abs=0.005)
    assert head(version="2.2") == head("[DEMANDS]\nMULTIPLY 1") == approx(old, abs=0.005)
    for only_in_2_3 in [
        "[LEAKAGE]",
        "Backflow Allowed Yes",
        "[CURVES]\nC 1 1 GENERIC",
        "[CONTROLS]\nLINK P CLOSED AT TIME 0 DISABLED",
    ]:
        assert head(only_in_2_3) == approx(new, abs=0.005)


@pytest.mark.parametrize("use", USES)
@pytest.mark.parametrize("units", ["LPS", "GPM"])
def test_each_use_of_a_pressure_agrees_and_warns_only_if_the_two_differ(
    use, units, saved, tmp_path
):
    for pressure, gravity in [(name, gravity) for name in PER_METRE for gravity in (1, 0.8)]:
        options = f"[OPTIONS]\nUnits {units}\nPressure {pressure}\nSpecific Gravity {gravity}"
        path = saved(USES[use].format(2 if pressure == "BAR" else 35), options, "Accuracy 1e-5")
        found = []
        for version in ["2.3"] if pressure in ("BAR", "FEET") else ["2.3", "2.2"]:
            heads, outflows, _ = epanet_state(path, tmp_path, version)
            solved = read_epanet(path, version=version).solve()
            assert solved.head == approx(heads, abs=0.002)
            assert solved.flow["P"] == approx(outflows["B"], rel=1e-3)
            found.append((heads["B"], outflows["B"]))
        with warnings.catch_warnings(record=True) as said:
            warnings.simplefilter("always")
            read_epanet(path)
        differ = found[0] != approx(found[-1], rel=1e-4)
        assert len(said) == differ


def test_a_file_that_uses_no_pressure_needs_no_warning(saved):
    path = saved("Q A B 9 300 120\n[OPTIONS]\nUnits LPS\nPressure PSI")
    assert read_epanet(path).solve().flow["Q"] == approx(0.005)


@pytest.mark.parametrize(
    ("lines", "litres"),
    [
        ("[DEMANDS]\nMULTIPLY 2", 10),
        ("[DEMANDS]\nB 4\nmult 2\nB 3", 14),
        ("Demand Multiplier 3\n[DEMANDS]\nMULTIPLY 2", 10),
        ("[DEMANDS]\nMULTIPLY 2\n[OPTIONS]\nDemand Multiplier 3", 15),
    ],
)
def test_the_last_multiplier_in_the_file_scales_every_demand(lines, litres, saved):
    path = saved("Q A B 9 300 120\n[OPTIONS]\nUnits LPS", lines)
    assert read_epanet(path).solve().flow["Q"] == approx(litres / 1000)


def test_a_junction_whose_name_begins_with_mult_is_a_junction(saved):
    lines = "Q A B 9 300 120\nS B Mult 9 300 120\n[JUNCTIONS]\nMult 0\n[OPTIONS]\nUnits LPS"
    with pytest.warns(RangeWarning, match="2.2 takes that name for MULTIPLY"):
        assert read_epanet(saved(lines, "[DEMANDS]\nMult 3")).solve().flow["Q"] == approx(0.008)
    with pytest.raises(ValueError, match="no node named 'Multon'"):
        read_epanet(saved(lines, "[DEMANDS]\nMulton 3"))


def test_a_kilowatt_is_a_kilowatt_though_not_to_2_3_5(saved, tmp_path):
    path = saved("[PUMPS]\nU A B POWER 1\n[OPTIONS]\nUnits LPS")
    with pytest.warns(RangeWarning, match="'U'.* 34 % more"):
        head = read_epanet(path).solve().head
    assert head["B"] - head["A"] == approx(1000 / (9810 * 0.005), rel=1e-3)
    theirs = epanet_state(path, tmp_path, "2.3")[0]
    assert theirs["B"] - theirs["A"] == approx(1.34 * (head["B"] - head["A"]), rel=1e-3)


def test_a_disabled_control_on_pressure_does_nothing(saved):
    path = saved("Q A B 9 300 120\n[CONTROLS]\nLINK Q CLOSED IF NODE A ABOVE 1 DISABLED")
    assert read_epanet(path).solve().status["Q"] == "open"


def test_a_pattern_too_long_for_epanet_is_read_whole_and_says_so(saved):
    pattern = "[PATTERNS]\n1" + " 1" * 45 + " 2\n[TIMES]\nPattern Start 45"
    with pytest.warns(RangeWarning, match="'1' is read whole and starts at 2.* starts at 1"):
        net = read_epanet(saved("Q A B 9 300 120\n[OPTIONS]\nUnits LPS", pattern))
    assert net.solve().flow["Q"] == approx(0.01)


def test_an_unknown_version_is_refused(saved):
    with pytest.raises(ValueError, match='version must be "2.2" or "2.3"'):
        read_epanet(saved(), version="3")
