import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from openpyxl import Workbook

from fluidlib.labdata import read_table
from fluidlib.tables import TableError

CLEAN = "head (mm),flow (L/min)\n12.5,6\n1250,1.125\n"


def workbook(**sheets):
    book = Workbook()
    for name, rows in sheets.items():
        page = book.create_sheet(name)
        for row in rows:
            page.append(row)
    return book


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        "head (MM),flow (L/MIN)\n12.5,6\n1250,1.125\n",
        "head（mm）,flow（L/min）\n１２．５,6\n1250,1.125\n",
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        "head (mm);flow (dm³/min)\r\n12,5;6\r\n1250;1,125\r\n".encode("cp1252"),
        "sep=;\nhead [mm];flow [L/min]\n12.5;6\n1250;1.125\n",
        'head (mm),flow (L/min)\n"12,5",6\n1250,"1,125"\n',
        'head (mm),flow (L/min)\n12.5,6\n"1,250.0",1.125\n',
        "head (mm);flow (L/min)\n1,25E+01;6\n1\xa0250;1,125\n",
        "Lab 3, Monday, bench 2\n\n" + CLEAN,
        "Operator,Ann\nBore (mm),17\nWater (°C),18\n" + CLEAN,
        "Readings (mm)\n" + CLEAN,
        "head,flow\nmm,L/min\n12.5,6\n1250,1.125\n",
        "Rig 2\nhead,flow\n(mm),[L/min]\n12.5,6\n1250,1.125\n",
        "head (mm),flow\n,L/min\n12.5,6\n1250,1.125\n",
        ",,,\n, head( mm ) ,, flow  (L/min),\n\n, 12.5 ,,6,\n,,,\n,1250,,1.125,\n",
        ",head (mm),flow (L/min)\n0,12.5,6\n1,1250,1.125\n",
        CLEAN + "\nAir bled from both tubes first\n",
        workbook(
            Notes=[["Taken on Monday"], ["Bench", 2]],
            Data=[["Rig 2"], [], [None, "head", "flow"], [None, "mm", "L/min"]]
            + [[None, "12,5", 6], [None, 1250, 1.125]],
        ),
    ],
    ids=lambda content: "workbook" if isinstance(content, Workbook) else None,
)
def test_every_form_gives_the_table_of_the_clean_file(read, content):
    table = read(content)
    assert table.units == {"head": "m", "flow": "m^3/s"}
    assert_allclose(table["head"], [0.0125, 1.25])
    assert_allclose(table["flow"], [1e-4, 1.875e-5])


@pytest.mark.parametrize(
    ("units", "two_in_si"),
    [
        (["mm", "millimetres", "g", "L", "l", "mV", "cP", "mPa.s", "l s-1", "lps"], 2e-3),
        (["m3/s", "m^3/s", "m³/s", "m3 s-1", "m3s-1", "m³·s⁻¹", "m**3 / s", "-", "secs"], 2),
        (["kg/(m s)", "Pa s", "N/m2", "Nm", "1/s", "K", "Kg", "kg/m3"], 2),
        (["°C", "ºC", "℃", "C", "deg C", "degC", "oC"], 275.15),
        (["µm", "μm", "mL", "cc", "cm3", "cSt"], 2e-6),
        (["kPa", "KPa", "kN/m²"], 2000),
        (["mmHg", "mm Hg", "mm of mercury"], 266.645),
        (["mmH2O", "mm H₂O", "mm water"], 19.6133),
        (["in", "inches"], 0.0508),
        (["°", "deg"], np.pi / 90),
        (["rpm", "rev/min"], np.pi / 15),
        (["%", "cm"], 0.02),
    ],
)
def test_units_as_people_type_them_convert_to_si(read, units, two_in_si):
    for unit in units:
        assert read(f"x ({unit})\n2\n")["x"] == pytest.approx([two_in_si], rel=1e-5), unit


@pytest.mark.parametrize(
    "unit",
    ["wibbles", "H", "PA", "ML", "ML/MIN", "mw", "ms-1", "kg/m s", "a", "10^-3 m", "m^9^9^9"],
)
def test_an_unknown_or_doubtful_unit_is_refused_with_its_place(read, unit):
    with pytest.raises(TableError, match=r"row 2, column 2 \(B\).*unit"):
        read(f"Rig 2\nrun,x ({unit})\n1,2\n")


@pytest.mark.parametrize(
    ("text", "row", "column", "cause"),
    [
        (CLEAN + "3,n/a\n", 4, 2, "'n/a' is not a number"),
        (CLEAN + "3 mm,4\n", 4, 1, "not a number"),
        (CLEAN + "1e999,4\n", 4, 1, "not a number"),
        (CLEAN + "5%,4\n", 4, 1, "not a number"),
        (CLEAN + "head (mm),flow (L/min)\n1,2\n", 4, 1, "a second table starts at row 4"),
        ("head (mm)\nlost\n1\n", 2, 1, "not a number"),
        ("a,b\n1,2\n1O,3\n", 3, 1, "not a number"),
        ("a (m),b (m)\n1,=A2*2\n", 2, 2, "never calculated"),
        ("head,time\nwibbles,s\n1,2\n", 2, 1, "not a known unit"),
        ("head,time\nwibbles,ticks\n1,2\n", 2, 1, "not a known unit"),
        ("head (mm),time\ncm,s\n1,2\n", 2, 1, "disagrees"),
        ("head (mm),head (cm)\n1,2\n", 1, 2, "two columns"),
        ("head (mm),time (s)\n12,5,30\n", 2, 3, "decimal commas"),
        ("p (Pa)\tt (s)\n1,250\t3\n", 2, 1, "1.25 or 1250"),
        ("p (Pa);t (s)\n980;3\n1.250;4\n", 3, 1, "1.25 or 1250"),
        ("p (Pa);t (s)\n2,5;3\n1.250;4\n", 3, 1, "ambiguous"),
        ("1,2\n3,4\n5,6.5\n", 1, None, "no header"),
        ("a (m),b (m)\n1,2\n\nc (m),d (m),e (m)\n1,2,3\n", 2, None, "one table"),
    ],
)
def test_a_doubtful_cell_is_refused_with_its_place(read, text, row, column, cause):
    with pytest.raises(TableError, match=cause) as caught:
        read(text)
    assert (caught.value.row, caught.value.column) == (row, column)


def test_the_decimal_mark_can_be_stated(read):
    text = "p (Pa)\tt (s)\n1,250\t3\n"
    assert read(text, decimal=",")["p"] == [1.25]
    assert read(text, decimal=".")["p"] == [1250]
    with pytest.raises(TableError, match="does not fit"):
        read(CLEAN, decimal=",")


def test_thousands_are_recognised_once_a_cell_proves_them(read):
    assert list(read("p;t\n1.250;3\n2.500,5;4\n")["p"]) == [1250, 2500.5]


def test_an_empty_cell_is_a_visible_gap(read):
    table = read("head (mm),time (s),note\n,3,\n4,5,<b>bubble\n6\n")
    assert_allclose(table["head"], [np.nan, 0.004, 0.006])
    assert repr(table).count("gap") == 2
    assert "&lt;b&gt;bubble" in table._repr_html_()
    assert list(table.complete().rows) == [3]
    assert list(table.complete("head")["note"]) == ["<b>bubble", ""]


def test_labels_stay_text_and_symbols_are_not_taken_for_units(read):
    table = read("Rig 2\nfitting (type),h,t\nelbow,1,2\n90 bend,3,4\n")
    assert list(table) == ["fitting (type)", "h", "t"]
    assert list(table["fitting (type)"]) == ["elbow", "90 bend"]
    assert list(table["h"]) == [1, 3]


def test_a_percentage_is_divided_once(read):
    table = read("a (%),b,c (%)\n85%,85%,85\n")
    assert_allclose(list(table.values()), 0.85)


def test_names_match_in_any_case_but_symbols_do_not(read):
    table = read("Head (m),D (m)\n1,2\n")
    assert table["head"] == [1]
    with pytest.raises(KeyError, match=r"no column 'd'.*\['Head', 'D'\]"):
        table["d"]


def test_in_unit_converts_back_and_notices_a_missing_or_wrong_unit(read):
    table = read("temperature (°F),head,time (s)\n68,120,3\n")
    assert table.in_unit("temperature", "°C") == pytest.approx([20])
    with pytest.raises(ValueError, match="'head'.*no unit"):
        table.in_unit("head", "m")
    with pytest.raises(ValueError, match="cannot convert s to m"):
        table.in_unit("time", "m")


def test_a_head_written_as_a_pressure_is_told_the_remedy(read):
    with pytest.raises(ValueError, match=r"'head'.*is a pressure.*\(mm\)"):
        read("head (mm H2O),time (s)\n120,3\n").in_unit("head", "m")


def test_two_sheets_of_readings_need_a_choice(read):
    book = workbook(Monday=[["h (m)"], [1]], Friday=[["h (m)"], [2]])
    with pytest.raises(TableError, match="Monday.*Friday.*sheet="):
        read(book)
    assert read(book, sheet="Friday")["h"] == [2]


@given(st.lists(st.floats(-1e6, 1e6), min_size=1, max_size=6), st.sampled_from([",.", ";,", "\t."]))
def test_any_number_survives_either_convention(tmp_path_factory, values, marks):
    separator, decimal = marks
    lines = [f"1{separator}{value!r}".replace(".", decimal) for value in values]
    path = tmp_path_factory.mktemp("sheet") / "sheet.csv"
    path.write_text("\n".join([f"run{separator}x (m)", *lines]), encoding="utf-8")
    assert list(read_table(path)["x"]) == values


@given(st.text('12,,;;..\n\n\t "(m)-', max_size=30))
def test_any_text_gives_a_table_or_a_table_error(tmp_path_factory, text):
    path = tmp_path_factory.mktemp("sheet") / "sheet.csv"
    path.write_text("a (m),b\n" + text, encoding="utf-8")
    try:
        table = read_table(path)
    except TableError:
        return
    assert all(len(column) == len(table.rows) for column in table.values())
