"""Symbols, remarks and loosely spelt units in headings, and readings that failed."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from fluidlib.tables import TableError

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

GALLON, POUND_FORCE = 231 * 0.0254**3, 0.45359237 * 9.80665


@pytest.mark.parametrize(
    "heading",
    [
        "head (h)",
        "Head (H)",
        "head loss (hL)",
        "head loss (h_f)",
        "velocity head (h)",
        "time (t)",
        "diameter (d)",
        "pressure (P)",
        "pressure drop (Δp)",
        "pressure drop (dP)",
        "length (L)",
        "length [l]",
        "force (F)",
        "flow (Q)",
        "flow rate (Q1)",
        "velocity (u)",
        "volume (V)",
        "area (A)",
        "mass (m)",
        "gravity (g)",
        "viscosity (μ)",
        "density (ρ)",
        "temperature (T)",
        "Reynolds number (Re)",
        "friction factor (f)",
        "speed (N)",
        "discharge coefficient (Cd)",
        "loss coefficient (K)",
        "loss of head (h)",
        "angle (θ)",
        "pressure coefficient (Cp)",
        "force (Ft)",
        "head (Hp)",
    ],
)
def test_a_symbol_in_brackets_is_no_unit(read, heading):
    table = read(f"run,{heading}\n1,2\n")
    name = heading.rpartition(" ")[0]
    assert table[name] == [2] and table.units[name] == ""


@pytest.mark.parametrize(
    ("heading", "name", "one_in_si"),
    [
        ("time to reach level (h)", "time to reach level", 3600),
        ("Time (H)", "Time", 3600),
        ("volume at level (L)", "volume at level", 1e-3),
        ("viscosity (P)", "viscosity", 0.1),
        ("depth (dm)", "depth", 0.1),
        ("mass (mg)", "mass", 1e-6),
        ("head (hPa)", "head", 100),
        ("head (h) [mm]", "head (h)", 1e-3),
        ("head (mm) (h)", "head (h)", 1e-3),
        ("drop [kPa] (A)", "drop (A)", 1000),
        ("drop [Torr] (Re = 8000)", "drop (Re = 8000)", 101325 / 760),
        ("drop (PSI) (run 2)", "drop (run 2)", POUND_FORCE / 0.0254**2),
        ("flow [GPM]", "flow", GALLON / 60),
        ("flow (gal/min)", "flow", GALLON / 60),
        ("flow (imp gal/min)", "flow", 4.54609e-3 / 60),
        ("flow (MGD)", "flow", 1e6 * GALLON / 86400),
        ("flow (cms)", "flow", 1),
        ("length (cms)", "length", 0.01),
        ("x (Feet)", "x", 0.3048),
        ("x (FT3/S)", "x", 0.3048**3),
        ("x (kmph)", "x", 1 / 3.6),
        ("x (kwh)", "x", 3.6e6),
        ("x (HP)", "x", 550 * 0.3048 * POUND_FORCE),
        ("x (ft-lb)", "x", 0.3048 * POUND_FORCE),
        ("x (lb)", "x", 0.45359237),
        ("force (lb)", "force", POUND_FORCE),
        ("force (kn)", "force", 1000),
        ("pressure (PA)", "pressure", 1),
        ("head (mWC)", "head", 9806.65),
        ("viscosity (kg/m s)", "viscosity", 1),
        ("viscosity (cp)", "viscosity", 1e-3),
    ],
)
def test_the_name_chooses_among_the_readings_of_a_unit(read, heading, name, one_in_si):
    assert read(f"run,{heading}\n1,1\n")[name] == pytest.approx([one_in_si])


def test_a_row_of_units_goes_with_symbols_and_with_loose_spellings(read):
    table = read("head (h),flow (Q)\nFeet,GPM\n1,60\n")
    assert_allclose([table["head"], table["flow"]], [[0.3048], [GALLON]])
    assert read("Time,Head\nt,h\n1,2\n")["Head"] == [2]


def test_names_that_spell_units_stay_names(read):
    assert list(read("Run,Level (mm),\n,In,Out\n1,20,30\n")) == ["Run", "Level In", "Level Out"]
    assert list(read("Site,North\nDay,Level (m)\n1,2\n")) == ["Day", "Level"]


def log(cell):
    rows = [f"{second},{cell if second == 150 else 2.5}\n" for second in range(200)]
    return "time (s),drop (kPa)\n" + "".join(rows)


@pytest.mark.parametrize(
    "cell",
    [
        "Inf",
        "-inf",
        "+INF",
        "Infinity",
        "∞",
        "1.#INF",
        "-1.#IND",
        "1e999",
        "OL",
        "OVER",
        "ERR",
        "+++++",
        "#N/A",
        "#DIV/0!",
    ],
)
def test_a_failed_reading_in_a_log_is_a_gap_with_a_warning(read, cell):
    with pytest.warns(UserWarning, match="'drop'.* row 152 "):
        table = read(log(cell))
    assert list(table.rows[np.isnan(table["drop"])]) == [152]
    assert list(table.complete()["drop"]) == [2500] * 199


def test_a_row_in_which_every_reading_failed_is_still_a_run(read):
    with pytest.warns(UserWarning, match="row 2 "):
        table = read("a (m),b\nInf,-Inf\n1,2\n")
    assert_allclose([table["a"], table["b"]], [[np.nan, 1], [np.nan, 2]])


@pytest.mark.parametrize(
    ("labels", "more"),
    [(("0", "1"), ""), (("0", "1"), ",7"), (("R1", "R2"), ",7"), (("tee", "elbow"), ",7")],
)
def test_rows_that_are_not_runs_are_found_deep_in_a_long_sheet(read, labels, more):
    runs = "".join(f"{label},5{more}\n" for label in labels * 30)
    others = [f"Mean,5{more}\n", "Speed (rpm):,900\n", f"# 1,5{more}\n"]
    table = read("run,head (mm)" + (more and ",time (s)") + "\n" + runs.join(["", *others, ""]))
    assert list(table.notes) == [62, 123, 184]
    assert list(table["head"]) == [0.005] * 240
    assert list(table.series) == [""] * 120 + ["Speed (rpm): 900"] * 120


def test_a_mistyped_number_in_a_log_is_still_refused(read):
    with pytest.raises(TableError, match="row 152"):
        read(log("2.5.1"))


def test_a_long_list_of_names_and_values_is_all_runs(read):
    table = read("fitting,head (mm)\n" + "tee,5\nelbow,7\n" * 30 + "Mean,6\n")
    assert list(table["head"]) == pytest.approx([0.005, 0.007] * 30)
