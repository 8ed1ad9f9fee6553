"""Sheets as rigs, loggers and students lay them out. The files in sheets/ are invented."""

import io
import json
import zipfile
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from openpyxl import Workbook

from fluidlib.labdata import read_table
from fluidlib.tables import TableError

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

SHEETS = Path(__file__).parent / "sheets"
EXPECTED = json.loads((SHEETS / "expected.json").read_text(encoding="utf-8"))
HEADER, RUNS = "head (mm),flow (L/s)\n", "120,0.3\n240,0.5\n"
LABELLED = "run,head (mm),flow (L/s)\nA,120,0.3\nB,240,0.5\n"


@pytest.mark.parametrize("name", EXPECTED)
def test_sample_exports(name):
    expected = EXPECTED[name]
    if "refusal_names" in expected:
        with pytest.raises(TableError, match=expected["refusal_names"]):
            read_table(SHEETS / name)
        return
    table = read_table(SHEETS / name)
    if "speed_in_rpm" in expected:
        assert_allclose(table.in_unit("speed", "rpm"), expected["speed_in_rpm"])
        return
    assert list(table) == list(expected["columns_in_si"])
    for key, values in expected["columns_in_si"].items():
        values = [np.nan if value is None else value for value in values]
        assert list(table[key]) == pytest.approx(values, nan_ok=True)


@pytest.mark.parametrize(
    "text",
    [
        # Comments
        "# rig 2, bench 4, Monday\n# bore (mm), 17\n# 1, 2, 3\n" + HEADER + RUNS,
        "# tank (m),pump (kW),valve (%)\nhead,flow\nmm,L/s\n" + RUNS,
        "% a, b, c\n% d, e, f\n% g, h\nhead (mm);flow (L/s)\n120;0,3\n240;0,5\n",
        "// logger v2\n// gain,2,3\n" + HEADER + RUNS,
        "; logger v2\n; 9600 baud\n" + HEADER + RUNS,
        "# note\n" * 300 + HEADER + RUNS,
        "# rig 2\n# " + HEADER + RUNS,
        "# rig 2, Monday\n#head,flow\n#mm,L/s\n" + RUNS,
        "# Columns: " + HEADER + RUNS,
        "head,flow\n# mm,L/s\n" + RUNS,
        HEADER + "# valve opened, slowly\n120,0.3\n#180,0.4\n240,0.5\n# end, 2 runs\n",
        # Spaces for separators
        "# rig 2, Monday\n# head (mm) flow (L/s)\n1.2e+02 3.0e-01\n2.4e+02 5.0e-01\n",
        "Rig 2\n  head   flow\n    mm    L/s\n   120    0,3\n   240    0,5\n",
        # Settings above the table
        "Operator,Ann\nRate,10\n\nhead,flow\nmm,L/s\n" + RUNS,
        "[Header]\nModel:,GL2\nChannels:,2\n[Data]\n" + HEADER + RUNS,
        "Parameter,Value,Unit\nbore,17,mm\nlength,2,m\n\n" + LABELLED,
        # Headers of several rows
        "Manometer,Meter\nhead,flow\n(mm),(L/s)\nData Series 1,\n" + RUNS,
        "Static,Volume\n" + HEADER + RUNS,
        "head,flow\nh,Q\nmm,L/s\n" + RUNS,
        "head,flow\nh (mm),Q (L/s)\n" + RUNS,
        "head (mm),flow (L/s)\nh,Q\n" + RUNS,
        "head,flow\nmm,L/s\nAvg,Smp\n" + RUNS,
        "run,head,flow\n,(mm),(L/s)\n1,120,0.3\n2,240,0.5\n",
        "run,head,Water\n,,flow\n,mm,L/s\n1,120,0.3\n2,240,0.5\n",
        "run,Manometer,Meter\n,head (mm),flow (L/s)\n1,120,0.3\n2,240,0.5\n",
        "head,flow,idle,valve\nmm,L/s,(--),-\n120,0.3,---,open\n240,0.5,---,shut\n",
        "head,flow,Re\nmm,L/s,1\n120,0.3,900\n240,0.5,1500\n",
        HEADER + "-----,-----\n" + RUNS + "=====,=====\n",
        "head,flow (L/s)\nmm,-\n" + RUNS,
        # Brackets that slipped
        "head mm),flow [L/s)\n" + RUNS,
        "head {mm},flow (L/s))\n" + RUNS,
        "head (mm):,flow (L/s\n" + RUNS,
        # Labels, constants and means
        HEADER + "Valve open,\n120,0.3\n\n1500 rpm,\n240,0.5\n",
        HEADER + "Speed (rpm):,900\n120,0.3\nSpeed (rpm):,1500\n240,0.5\n",
        HEADER + "Series,1\n120,0.3\nSeries,2\n240,0.5\n",
        HEADER + RUNS + "\nJug,250\nStopwatch,3\n",
        HEADER + RUNS + "Bore (mm),17\n",
        HEADER + RUNS + "T = 18 C\n",
        HEADER + RUNS + "\nConstants\nQuantity,Value,Unit\nbore,17,mm\ng,9.81,m/s2\n",
        HEADER + RUNS + "\nD (mm),17,L (m),2\n",
        HEADER + RUNS + "\n,,Bore =,17\n",
        HEADER + RUNS + "Mean,0.4\n",
        "flow (L/s),head (mm),run\n0.3,120,A\n0.5,240,B\n\n,250,Jug (mL):\n",
        LABELLED + "Water temperature,18\n",
        LABELLED + "\nJug,250,mL\nD,17,mm\n",
        LABELLED + "\n,Bore (mm),17\n",
        LABELLED + "\nWater temperature:,18 C\n",
        LABELLED + "Average,180,0.4\nStd dev,85,0.14\n",
        LABELLED + "\nTotal,360,0.8\n",
        "Clock,head (mm),flow (L/s)\nData Series 1\n10:01:00,120,0.3\n10:01:05,240,0.5\n",
        "run,head (mm),flow (L/s)\n1,120,0.3\n2,240,0.5\nTotal,360,0.8\n",
        "head (mm),flow (L/s),,Bore (mm):,17\n120,0.3,,Water:,18\n240,0.5\n",
        "head (mm),flow (L/s),,Constants\n120,0.3,,bore,17,mm\n240,0.5,,g,9.81\n",
        # Headings and labels that begin like comments
        "Operator,Ann\n#,head (mm),flow (L/s)\n1,120,0.3\n2,240,0.5\n",
        "Rig 2\n% open,head (mm),flow (L/s)\n50,120,0.3\n100,240,0.5\n",
        "run,head (mm),flow (L/s)\n#1,120,0.3\n#2,240,0.5\n",
    ],
    ids=lambda text: text[-90:],
)
def test_every_layout_gives_the_same_two_runs(read, text):
    table = read(text)
    assert_allclose(table["head"], [0.12, 0.24])
    assert_allclose(table["flow"], [3e-4, 5e-4])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (LABELLED + "\nCup\nrun,head (mm),flow (L/s)\nA,1,2\n", "second table starts at row 5"),
        (HEADER + RUNS + "\ntime,volume\ns,L\n1,2\n", "second table starts at row 5"),
        (HEADER + RUNS + "\nBore (mm),Water (°C)\n17,18\n", "second table starts at row 5"),
        ("run,h\nA,1\nB,2\n\nrun,h\nA,3\n", "second table starts at row 5"),
        (LABELLED + "\nrun,a (m),b (m),c (m)\nA,1,2,3\n", "second table starts at row 5"),
        ("# a\n# b\n" + HEADER + RUNS + "# " + HEADER + RUNS, "second table starts at row 6"),
        ("run,h (mm)\nA,1\nB,2\n\ncase,t (s)\nA,3\n", "second table starts at row 5"),
        (HEADER + RUNS + "cm,\n36,0.6\n", "the unit changes to 'cm'"),
        ("Re,f\n-,1\n100,0.64\n", "units or readings"),
        ("drop [Tor] (Re = 8000),t (s)\n1,2\n", "'Tor' is not a unit"),
        ("Q x10^4 (m3/s),t (s)\n1,2\n", "power of ten"),
        ("Q,t\n10-3 m3/s,s\n1,2\n", "power of ten"),
        ("head (mm, gauge),time (s)\n1,2\n", "cut in two"),
        ("Head (mm),,Rig\nh1,Re,t (s)\n1,2,3\n", "may or may not come under"),
        ("flow,head\nML,ML\n1,2\n", "ambiguous"),
        ("air (Nm3/h)\n1\n", "ambiguous"),
        ("t (s),h (m)\n0:05,1\n0:10,2\n", "clock time"),
        (HEADER + RUNS + "#DIV/0!,1\n", "spreadsheet's error"),
        (HEADER + RUNS + "1,<0.1\n", "range"),
        (HEADER + "120 mm,0.3 L/s\n" + RUNS, "'120 mm' is not a number"),
        (HEADER + RUNS + "9A,1\n", "'9A' is not a number"),
        (HEADER + RUNS + "lost,1\n", "'lost' is not a number"),
        ("a,b\n1,2\n2,3\n12m,4\n", "'12m' is not a number"),
        ("***End_of_Header***\nChannels,2\nX_Value,drop\n", "no readings"),
        ("a b c\n1.5 2 3\n1.5 3\n", "holds no numbers"),
    ],
)
def test_a_refusal_names_the_real_cause(read, text, cause):
    with pytest.raises(TableError, match=cause):
        read(text)


def test_the_remedies_in_the_messages_work():
    assert_allclose(read_table(SHEETS / "two_tables_stacked.csv", rows=(1, 4))["run"], [1, 2])
    cup = read_table(SHEETS / "two_tables_stacked.csv", rows=(6, None))
    assert_allclose(cup["offset"], [0.17, 0.115])
    lift = read_table(SHEETS / "brackets_not_a_unit.csv", units={"lift": "cm"})["lift"]
    assert_allclose(lift, [0.009, 0.006])
    with pytest.raises(TableError, match="'lfit'.*'flow', 'lift'"):
        read_table(SHEETS / "brackets_not_a_unit.csv", units={"lfit": "m"})


def test_a_merged_heading_reaches_all_of_its_columns(read):
    table = read("Run,Inlet,,Outlet,\n,p (kPa),T (K),p (kPa),T (K)\n1,2,3,4,5\n")
    assert list(table) == ["Run", "Inlet p", "Inlet T", "Outlet p", "Outlet T"]
    assert table["Outlet p"] == [4000]
    assert "p" not in table
    table = read("Run,Level (mm),,Time (s)\n,left,right,\n1,20,30,4\n")
    assert_allclose([table["left"], table["Level right"], table["Time"]], [[0.02], [0.03], [4]])


@pytest.mark.parametrize(
    "header",
    ["Run,Tap (mm),,\n,1,2,9A", "Run,Tap,Tap,Tap\n,1,2,9A\n-,mm,mm,mm", "Run,1,2,9A\n-,mm,mm,mm"],
)
def test_columns_may_be_named_by_numbers(read, header):
    table = read(header + "\n1,20,30,40\n")
    assert_allclose([table[tap] for tap in ("1", "2", "9A")], [[0.02], [0.03], [0.04]])


def test_a_misspelt_unit_does_not_give_unconverted_numbers_under_the_plain_name(read):
    assert "Static" not in read("Tap,Static,Total\n,mmm,mmm\n1,2,3\n")


def test_a_unit_in_the_middle_of_a_heading_is_converted(read):
    assert read("Time (s) Run #1,Pressure (kPa) Run #1\n1,2\n")["Pressure Run #1"] == [2000]


def test_rows_left_out_stay_in_sight(read):
    table = read(HEADER + "Series 1\n120,0.3\n130,--\nSeries 2\n240,0.5\n\nBore:,17\n")
    assert table.notes == {2: "Series 1", 5: "Series 2", 8: "Bore: 17"}
    assert list(table.complete().series) == ["Series 1", "Series 2"]
    assert "Bore: 17" in repr(table)


def test_a_run_after_an_empty_row_is_still_a_run(read):
    assert list(read(LABELLED + "\nC,360,\n")["run"]) == ["A", "B", "C"]
    assert list(read("run,h (mm)\nA,1\nSpeed:,900\nB,2\n")["run"]) == ["A", "B"]
    assert list(read("run,note,t (s)\nA,,1\nB,bubble,\nC,,3\n")["run"]) == ["A", "B", "C"]
    fittings = read("fitting,head (mm),flow (L/s)\nelbow,1,2\n\ngate valve,3,\nmax,4,5\n")
    assert list(fittings.rows) == [2, 4, 5]


def test_a_row_that_could_be_a_run_or_a_constant_is_reported(read):
    with pytest.warns(UserWarning, match="Row 5, 'Jug 250'.*left out"):
        assert list(read(LABELLED + "\nJug,250\n")["run"]) == ["A", "B"]
    with pytest.warns(UserWarning, match="Row 5, 'inlet 3'.*read as a run"):
        assert list(read("tap,head (mm)\n1,1\n2,2\n\ninlet,3\n")["tap"]) == ["1", "2", "inlet"]


def test_an_idle_channel_does_not_empty_the_table(read):
    table = read("t (s),a (mm),b,c (kPa),d (m)\n0,—,--,N/A,NaN\n1,—,--,N/A,2\n")
    assert np.isnan([table["a"], table["b"], table["c"]]).all()
    assert list(table.complete()["t"]) == [1]


@pytest.mark.parametrize(
    ("heading", "labels"),
    [("x", "8 9A 10"), ("Tap (-)", "8 9a 9b"), ("x", "1 2 T3"), ("Tap no.", "1 2 throat")],
)
def test_identifiers_among_numbers_make_a_column_of_labels(read, heading, labels):
    table = read(f"{heading},head (mm)\n" + "".join(f"{label},5\n" for label in labels.split()))
    assert list(table[heading.removesuffix(" (-)")]) == labels.split()
    assert_allclose(table["head"], [0.005] * 3)


@pytest.mark.parametrize(
    ("name", "units", "si_unit", "one_in_si"),
    [
        ("x", "Ls-1|ls-1|l.s-1|L·s⁻¹|ls^-1|Ltr/sec|litres per second|dm3s-1", "m^3/s", 1e-3),
        ("x", "Lmin-1|l.min-1|lmin⁻¹|LPM|Lit/Min", "m^3/s", 1e-3 / 60),
        ("x", "m3h-1|m3.hr-1|M3/HR", "m^3/s", 1 / 3600),
        ("x", "cfs", "m^3/s", 0.3048**3),
        ("x", "rev.min-1|revmin-1|revs/min|r.p.m.|U/min|Rev/Min|r.min-1", "rad/s", np.pi / 30),
        ("x", "rev/s|rev.s-1|rps", "rad/s", 2 * np.pi),
        ("x", "kgm-3|kg.m-3|gL-1", "kg/m^3", 1),
        ("x", "kgs-1", "kg/s", 1),
        ("x", "Pas|Pa-s|Ns/m2|Nsm-2|kgm-1s-1", "Pa*s", 1),
        ("x", "kNm-2|kPag|kPa (g)|kPa abs|kPa(a)", "Pa", 1000),
        ("x", "kg/cm2|Kg/cm²|kgf/cm2|kg.cm-2", "Pa", 98066.5),
        ("x", "bar g|bar(g)|bara|Bar", "Pa", 1e5),
        ("x", "mb|mBar", "Pa", 100),
        ("x", "lb/in2|psia", "Pa", 6894.757),
        ("x", "mmWS|mmH20|mm.H2O|mmAq", "Pa", 9.80665),
        ("x", "Volts", "V", 1),
        ("x", "Newtons", "N", 1),
        ("x", "Deg C|degrees Celsius|0C", "K", 274.15),
        ("x", "mms-1", "m/s", 1e-3),
        ("Velocity", "ms-1|ms⁻¹|m.s-1", "m/s", 1),
        ("Acceleration", "g", "m/s^2", 9.80665),
    ],
)
def test_rig_spellings(read, name, units, si_unit, one_in_si):
    for unit in units.split("|"):
        table = read(f"{name}\tn\n({unit})\t-\n1\t1\n")
        assert table.units[name] == si_unit, unit
        assert table[name] == pytest.approx([one_in_si]), unit


@pytest.mark.parametrize("written", ["Hz", "1/min", "min-1", "rpm", "rad/s", "rev/s"])
def test_a_speed_of_rotation_converts_between_all_its_units(read, written):
    same = {"Hz": 20, "1/min": 1200, "min-1": 1200, "rpm": 1200, "rad/s": 40 * np.pi, "rev/s": 20}
    table = read(f"speed ({written})\n{same[written]!r}\n")
    for wanted, value in same.items():
        assert table.in_unit("speed", wanted) == pytest.approx([value]), wanted


def test_per_second_could_be_turns_or_radians(read):
    with pytest.raises(ValueError, match="turns or radians"):
        read("speed (1/s)\n20\n").in_unit("speed", "rpm")


def lvm(*segments, decimal="."):
    head = f"LabVIEW Measurement|\nWriter_Version|2\nDecimal_Separator|{decimal}\n"
    return (head + "***End_of_Header***|\n" + "".join(segments)).replace("|", "\t")


def segment(rows, names="X_Value|drop|flow", units="kPa|L/s", extra="", start="0|0"):
    return (
        f"|\nChannels|2||\nSamples|2|2|\nY_Unit_Label|{units}|\nX_Dimension|Time|Time|\n{extra}"
        f"X0|{start}|\nDelta_X|5E-1|5E-1|\n***End_of_Header***|||\n{names}|Comment\n{rows}"
    )


TWO = "0|1.250|3\n0.5|2.500|4\n"
SPECIAL = "***Start_Special***\nPacket_Notes\n7|8|9\n***End_Special***\n"


@pytest.mark.parametrize(
    "text",
    [
        lvm(segment(TWO)).replace("\n", "\r\n"),
        lvm(segment(TWO)).replace("\t", ","),
        lvm(segment("0|1,250|3\n5E-1|2,500|4\n"), decimal=","),
        lvm(segment("|1.250|3\n|2.500|4\n")),
        lvm(segment("0|1.25|3|valve open\n"), segment("0.5|2.5|4\n")),
        lvm(segment("|1.25|3\n"), segment("|2.5|4\n", start="0.5|0.5")),
        lvm(segment("0|1.25|3\n500|2.5|4\n", extra="X_Unit_Label|ms|ms\n")),
        lvm(segment("0|1.25|0|3\n.5|2.5|.6|4\n", "X_Value|drop|X_Value|flow", "kPa||L/s")),
        lvm(segment(TWO, "X_Value|drop (kPa)|flow (L/s)", "|")),
        lvm(SPECIAL, segment(TWO, extra=SPECIAL), SPECIAL),
        lvm(segment(TWO), segment("")),
        "X_Value\tdrop (kPa)\tflow (L/s)\tComment\n" + TWO.replace("|", "\t"),
    ],
    ids=range(12),
)
def test_every_form_of_labview_file(read, text):
    table = read(text)
    assert_allclose(table["X_Value"], [0, 0.5])
    assert_allclose(table["drop"], [1250, 2500])
    assert_allclose(table["flow"], [0.003, 0.004])


def test_labview_times_are_not_invented_beyond_the_header(read):
    assert list(read(lvm(segment("|1|2\n|3|4\n|5|6\n")))) == ["drop", "flow"]


def test_labview_segments_in_other_units_are_not_joined(read):
    text = lvm(segment(TWO), segment(TWO, units="bar|L/s"))
    with pytest.raises(TableError, match="second table starts at row 17"):
        read(text)
    assert_allclose(read(text, rows=(17, None))["drop"], [1.25e5, 2.5e5])


def test_labviews_g_is_not_taken_for_a_gram(read):
    with pytest.raises(TableError, match="gram"):
        read(lvm(segment(TWO, units="g|L/s")))
    table = read(lvm(segment(TWO, "X_Value|ax|mass", "g|g")))
    assert_allclose([table["ax"][0], table["mass"][0]], [1.25 * 9.80665, 0.003])


@pytest.mark.parametrize(
    ("part", "old", "new"),
    [
        ("xl/styles.xml", b'<color theme="1"', b'<color rgb="0"'),
        ("xl/styles.xml", b'<family val="2"', b'<family val="34"'),
        ("xl/styles.xml", b'patternType="gray125"', b'patternType="Solid"'),
        ("xl/styles.xml", b"<cellStyle ", b'<cellStyle xxid="1" '),
        ("xl/worksheets/sheet1.xml", b"<sheetPr>", b'<sheetPr><tabColor rgb="0"/>'),
        ("docProps/core.xml", b'W3CDTF">', b'W3CDTF">Monday'),
    ],
)
def test_a_workbook_with_invalid_styles_keeps_its_number_formats(read, part, old, new):
    book, saved, spoilt = Workbook(), io.BytesIO(), io.BytesIO()
    book.active.append(["drop (kPa)", "opening (%)"])
    book.active.append([4, 0.85])
    book.active["B2"].number_format = "0.0%"
    book.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(spoilt, "w") as target:
        assert old in source.read(part)
        for name in source.namelist():
            data = source.read(name)
            target.writestr(name, data.replace(old, new) if name == part else data)
    assert_allclose(list(read(spoilt.getvalue()).values()), [[4000], [0.85]])
