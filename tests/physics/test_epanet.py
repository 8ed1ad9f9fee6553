"""`read_epanet` against EPANET itself, and on files as people save and mistype them."""

import re

import pytest
from pytest import approx

from fluidlib.errors import RangeWarning
from fluidlib.networks import EXAMPLE, read_epanet
from tests.physics.epanet_cases import FLOW_UNITS, epanet_state, random_file, shipped

TOWN = EXAMPLE.read_text(encoding="utf-8")


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (path := tmp_path / "town.inp").write_bytes(text.encode(encoding))
        return path

    return save


def with_lines(text):
    return TOWN.replace("[END]", text)


def assert_agrees(path, folder, within=0.002, version="2.3"):
    heads, outflows, _ = epanet_state(path, folder, version)
    solved = read_epanet(path, version=version).solve()
    # EPANET's closed links leak a little, which shows where a head is several hundred metres.
    assert solved.head == approx(heads, abs=within, rel=within / 300)
    ours = {name: flow + solved.emitted.get(name, 0) for name, flow in solved.demand.items()}
    assert ours == approx({name: outflows[name] for name in ours}, abs=within / 1000 + 1e-5)
    return solved


@pytest.mark.filterwarnings("ignore::fluidlib.errors.RangeWarning")
@pytest.mark.parametrize("name", ["Net1", "Net2", "Net3", "Net6", "ky4", "ky10"])
@pytest.mark.parametrize("version", ["2.2", "2.3"])
def test_heads_agree_on_the_networks_that_wntr_ships(version, name, saved, tmp_path):
    # Undamped, EPANET stops on ky10 with a 20 hp pump running and no flow through it.
    text = re.sub(r"DAMPLIMIT\s+0", "DAMPLIMIT 0.01", shipped(name).read_text(encoding="utf-8"))
    assert_agrees(saved(text), tmp_path, 0.02, version)


@pytest.mark.filterwarnings("ignore::fluidlib.errors.RangeWarning")
@pytest.mark.parametrize("name", ["Net3", "Net6"])
@pytest.mark.parametrize("required", [0.1, 60])
def test_heads_agree_on_public_networks_that_leak_and_run_short(name, required, saved, tmp_path):
    text = shipped(name).read_text(encoding="utf-8").replace("[END]", "")
    pipes = re.findall(r"(?m)^ *([^;\s]+)", text.split("[PIPES]")[1].split("[")[0])
    text += f"[OPTIONS]\nDemand Model PDA\nRequired Pressure {required}\nDemand Multiplier 5\n"
    text += "Accuracy 1e-5\nTrials 200\n[LEAKAGE]\n" + "".join(f"{p} 0.5 0.01\n" for p in pipes)
    assert len(assert_agrees(saved(text), tmp_path, 0.02).shortfall) > 5


@pytest.mark.filterwarnings("ignore::fluidlib.errors.RangeWarning")
@pytest.mark.parametrize("formula", ["H-W", "C-M", "D-W"])
@pytest.mark.parametrize(
    ("units", "version"),
    [(units, v) for units in FLOW_UNITS for v in ("2.2", "2.3") if (units, v) != ("CMS", "2.2")],
)
def test_heads_agree_on_made_up_files_or_neither_finds_any(
    units, version, formula, saved, tmp_path
):
    compared = 0
    for seed in range(3):
        path = saved(random_file([seed, *(units + formula).encode()], units, formula, version))
        heads, _, warning = epanet_state(path, tmp_path, version)
        if warning == 1:  # EPANET has not converged
            continue
        compared += 1
        if min(heads.values()) < -1000:  # EPANET's answer to a demand that cannot be met
            with pytest.raises(ValueError, match="could be met only|no open path"):
                read_epanet(path, version=version).solve()
        else:
            assert_agrees(path, tmp_path, 0.5 if formula == "D-W" else 0.1, version)
    assert compared >= 2


@pytest.mark.filterwarnings("ignore::fluidlib.errors.RangeWarning")
@pytest.mark.parametrize(
    "lines",
    [
        "",
        "[CONTROLS]\nLINK HighStreet CLOSED IF NODE Ridge ABOVE 5",
        "[CONTROLS]\nLINK Reducer 30 IF NODE Market ABOVE 20\nLINK MillLane 0 IF NODE Park BELOW 1",
        "[CONTROLS]\nLINK WellPump 0.9 AT CLOCKTIME 6 AM",
        "[CONTROLS]\nLINK WellPump CLOSED IF NODE Tower ABOVE 3",
        "[STATUS]\nWellPump Closed\n[CONTROLS]\nLINK WellPump OPEN AT TIME 0:00",
        "[OPTIONS]\nPressure KPA\n[STATUS]\nReducer 300",
        "[OPTIONS]\nPattern none\n[DEMANDS]\nRidge 1 Day ;homes\nRidge 2 ;a farm",
        "[TANKS]\nFull 60 5 0 5 9 0\n[PIPES]\nFiller Park Full 99 100 100",
        "[TANKS]\nFull 60 5 0 5 9 0 * YES\n[PIPES]\nFiller Park Full 99 100 100",
        "[JUNCTIONS]\nEnd 9\n[PIPES]\nStub Park End 99 100 100 Closed",
        "[VALVES]\nSpare Mill Park 100 PSV 30\n[STATUS]\nSpare Open\n[EMITTERS]\nPark 0",
        "[CURVES]\nWeak 10 30\nWeak 20 10\n[PUMPS]\nSpare Well Works HEAD Weak",
        "[EMITTERS]\nPark 9\nPark 0.5\nTower 3\n[OPTIONS]\nEmit Exp 0.7",
        "[JUNCTIONS]\nTop 95\n[PIPES]\nUp Ridge Top 99 100 100\n[EMITTERS]\nTop 1",
        "[JUNCTIONS]\nTop 95\n[PIPES]\nUp Ridge Top 99 100 100\n[EMITTERS]\nTop 1\n"
        "[OPTIONS]\nBack Allow No",
        "[LEAKAGE]\nTowerMain 9 0\nMillLane 0 0.5\nWellPump 9 9\nHighStreet 9 0.1\n"
        "[STATUS]\nHighStreet Closed",
        "[OPTIONS]\nDemand Model PDA\nMinimum Pressure 30",
        "[OPTIONS]\nDemand Model PDA\nReq Pres 50\nMini Pres 10\nPressure Exp 1",
        "[OPTIONS]\nRequired Pressure 50\nEmitter Exponent 9",
        "[VALVES]\nV Mill Park 100 PSV 53",
        "[VALVES]\nV Mill Park 100 PBV 0.3 2",
        "[VALVES]\nV Mill Park 100 PBV 0 2",
        "[VALVES]\nV Mill Park 100 PBV 0.1 90",
        "[VALVES]\nV Park Mill 100 PBV 0.1 90",
        "[VALVES]\nV Park Mill 100 GPV C 99\n[CURVES]\nC 1 0.3\nC 5 0.4\nC 9 2",
        *(
            f"[VALVES]\nV Mill Park 100 PCV {opening} 3 C\n[CURVES]\nC 20 5\nC 70 40"
            for opening in (10, 50, 90, 100, 150)
        ),
        "[VALVES]\nV Mill Park 100 PCV 90 3\n[CONTROLS]\nLINK V 30 AT TIME 0",
        "[VALVES]\nV Mill Park 100 TCVs 9\n[STATUS]\nV Opened\nHighStreet closed.",
        "[CONTROLS]\nLINK HighStreet CLOSED AT TIMER 0\nLINK MillLane CLOSED AT TIME 0 DISABLED",
        "[STATUS]\nHi Hj Closed",
        "[PIPES]\n7a Mill Park 99 99 99\n10 Mill Park 99 99 99\n11 Mill Park 99 99 99\n"
        "[STATUS]\n2 10 Closed",
        "[TIMES]\nPattern Time Step 90 MIN\nPattern Start at 4:30",
        "[TANKS]\nLake 80 9 0 5 0 0\n[PIPES]\nFeed Lake Park 99 100 100",
    ],
)
def test_heads_agree_on_the_simulated_town(lines, saved, tmp_path):
    assert_agrees(saved(with_lines(lines + "\n[OPTIONS]\nAccuracy 1e-5")), tmp_path)


def lowered(text):
    return re.sub(
        r"\[\w+\]|\b(HEAD|PRV|LPS|H-W|LINK|OPEN|IF|NODE|BELOW)\b", lambda m: m[0].lower(), text
    )


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *(
            (TOWN.replace("Mill ", "Mühle ").replace("Mill\t", "Mühle\t"), encoding)
            for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252")
        ),
        (TOWN.replace("\n", "\r\n") + "\x1a", "ascii"),
        (TOWN.replace("\n", "\r"), "ascii"),
        (re.sub(" +", "\t", TOWN), "ascii"),
        (TOWN.replace("\n", " ; [PIPES] é\n  "), "utf-8"),
        (lowered(TOWN), "ascii"),
        (TOWN.replace("Mill ", '"Old Mill" '), "ascii"),
        (
            "From the survey\n" + TOWN.replace("A sim", "[draft 2] A sim") + "notes after the end",
            "ascii",
        ),
        ("".join(reversed(re.findall(r"\[[^[]*", with_lines("")))), "ascii"),
    ],
    ids=range(13),
)
def test_a_file_reads_the_same_however_it_is_saved(text, encoding, saved):
    solved = read_epanet(saved(text, encoding)).solve()
    assert solved.flow == read_epanet(EXAMPLE).solve().flow
    assert {"Mill", "Mühle", "Old Mill"} & set(solved.head)


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ("[EMITTERS]\nPark -1", "coefficient of 'Park' must be 0 or more"),
        ("[EMITTERS]\nPerk 1", "no node named 'Perk'"),
        ("[LEAKAGE]\nMillLane 0 -1", "expansion of 'MillLane' must be 0 or more"),
        ("[OPTIONS]\nRequired Pressure 5\nMinimum Pressure 9\nDemand Model PDA", "above the MIN"),
        ("[OPTIONS]\nDemand Model Wagner", "one of DDA, PDA"),
        ("[OPTIONS]\nEmitter Backflow No\n[EMITTERS]\nPark 1", "'No', not a number"),
        ("[TIMES]\nPattern Start 6 30", "must hold one time"),
        ("[TANKS]\nT 50 3 0 5 9 0 * Maybe", "YES or NO"),
        ("[STATUS]\nMillLane Closed now", "not a range of links"),
        ("[CONTROLS]\nLINK MillLane CLOSED IF NODE Well ABOVE 1", "control on the reservoir"),
        ("[OPTIONS]\nHydraulics USE old.hyd", "Hydraulics USE"),
        ("[OPTIONS]\nUnits buckets", "one of CFS"),
        ("[VALVES]\nV Mill Park 100 XYZ 3", "not a valve of EPANET's"),
        ("[VALVES]\nV Mill Park 100 GPV Makers", "losses that never fall"),
        ("[VALVES]\nV Mill Park 100 PCV 50 2 Lost", "no curve 'Lost'"),
        ("[STATUS]\nV 3\n[VALVES]\nV Mill Park 100 GPV Makers", "only be OPEN or CLOSED"),
        ("[VALVES]\nV Gate Quay 100 PSV 9", "straight to the pressure-reducing valve 'Reducer'"),
        ("[VALVES]\nV Gate Quay 100 PRV 9", "straight to the pressure-reducing valve 'Reducer'"),
        ("[PIPE DATA]\nP Mill Park 9 100 100", "not one of EPANET's"),
        ("[PIPES]\nP Mill park 9 100 100", "no node named 'park'"),
        ("[PIPES]\nP Mill Park 9,5 100 100", "'9,5', not a number. Write decimals with a point"),
        ("[PIPES]\nP Mill Park nan 100 100", "not a number"),
        ("[PIPES]\nP Mill Park 9 100", "'P' has no roughness"),
        ("[PIPES]\nP Mill Park 9 0 100", "diameter of 'P' must be greater than 0"),
        ("[PIPES]\nP Mill Park 9 100 100 0 Shut", "not OPEN, CLOSED or CV"),
        ("[JUNCTIONS]\nTower 5", "also used on line"),
        ("[DEMANDS]\nPark 5 Night", "no pattern 'Night'"),
        ("[PUMPS]\nP Well Park HEAD Lost", "no curve 'Lost'"),
        ("[PUMPS]\nP Well Park 50", "HEAD and a curve"),
        ("[TANKS]\nT 50 9 0 5 9 0", "outside its lowest and highest"),
        ("[CONTROLS]\nLINK MillLane CLOSED AT TIME soon", "not a time"),
        ("[STATUS]\nNowhere Closed", "no link named 'Nowhere'"),
    ],
)
def test_what_cannot_be_modelled_is_refused_by_name_and_line(lines, words, saved):
    with pytest.raises(ValueError, match=re.escape(words)) as refusal:
        read_epanet(saved(with_lines(lines)))
    line = TOWN[: TOWN.index("[END]")].count("\n") + 2
    assert str(refusal.value).startswith("town.inp, line ")
    assert f"line {line}" in str(refusal.value)


def test_rules_do_not_act_at_the_start_and_say_so(saved, tmp_path):
    rule = "[RULES]\nRULE 1\nIF TANK Tower LEVEL ABOVE 1\nTHEN PUMP WellPump STATUS IS CLOSED"
    with pytest.warns(RangeWarning, match=r"\[RULES\] from line \d+ are not applied"):
        assert_agrees(saved(with_lines(rule)), tmp_path)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "not an EPANET"),
        ("\x06\x09<EPANET2>\0\0", "Export"),
        ("[TANKS]\nT\0 5", "line 2: a zero byte"),
        (";" * 20_000_001, "20 MB"),
    ],
    ids=["empty", "project", "damaged", "large"],
)
def test_another_kind_of_file_is_refused(text, words, saved):
    with pytest.raises(ValueError, match=words):
        read_epanet(saved(text))


def test_a_link_that_the_file_closes_can_be_opened(saved):
    net = read_epanet(saved(with_lines("[STATUS]\nWellPump Closed")))
    assert net.solve().flow["WellPump"] == 0
    assert net.solve(opened=["WellPump"]).flow == read_epanet(EXAMPLE).solve().flow
