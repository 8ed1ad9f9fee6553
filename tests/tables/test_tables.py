import csv
import io
import re
import warnings
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from fluidlib import tables
from fluidlib.tables import TableError, read_rows, split_header

ROSTER = [("login", "name"), ("007", "Zoë Müller"), ("010", "José O'Neil")]
ROSTER_TEXT = "login,name\n007,Zoë Müller\n010,José O'Neil\n"


@pytest.fixture
def saved(tmp_path):
    def save(content, name="table.csv"):
        path = tmp_path / name
        if isinstance(content, Workbook):
            content.save(path)
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


def cells(path, **options):
    return [row.cells for row in read_rows(path, **options)]


def workbook(rows):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    return book


def with_sheet_edited(path, pattern, replacement):
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    sheet = "xl/worksheets/sheet1.xml"
    members[sheet], count = re.subn(pattern, replacement, members[sheet])
    assert count == 1
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return path


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_unicode_files_read_alike(saved, encoding, ending):
    assert cells(saved(ROSTER_TEXT.replace("\n", ending).encode(encoding))) == ROSTER


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("cp1252", ["Zoë Müller", "José Núñez", "Søren Å", "François McDonald"]),
        ("cp1252", ["Þórður"]),
        ("cp1250", ["Michał Wiśniewski", "Łukasz Dąbrowski"]),
        ("cp1250", ["Jiří Dvořák", "Tomáš Šťastný"]),
        ("cp1251", ["Иван Петров", "Мария Смирнова"]),
        ("cp1253", ["Γιώργος Παπαδόπουλος", "Ελένη Νικολάου"]),
        ("cp1254", ["Ayşe Yılmaz", "Çağrı Öztürk"]),
        ("cp932", ["山田 さくら", "佐藤 ひろし"]),
        ("mac_roman", ["Zoë Müller", "José Núñez"]),
    ],
)
def test_a_code_page_is_recognised_and_the_guess_reported(saved, page, names):
    text = "login;name\n" + "".join(f"s1;{name}\n" for name in names)
    with pytest.warns(UserWarning, match=f"read as {page}"):
        assert [name for _, name in cells(saved(text.encode(page)))[1:]] == names


def test_one_stray_byte_does_not_spoil_a_utf8_file(saved):
    with pytest.warns(UserWarning, match="mixed"):
        found = cells(saved(ROSTER_TEXT.encode() + "011,René\n".encode("cp1252")))
    assert found == [*ROSTER, ("011", "René")]


def test_unit_symbols_and_a_stated_encoding_need_no_warning(saved):
    with warnings.catch_warnings(action="error"):
        assert cells(saved("T (°C),Q (m³/s)".encode("cp1252"))) == [("T (°C)", "Q (m³/s)")]
        assert cells(saved("Kőrösi".encode("cp1250")), encoding="cp1250") == [("Kőrösi",)]


@pytest.mark.parametrize(
    ("text", "last"),
    [
        ("a;b\n1,5;2,5\n", ("1,5", "2,5")),
        ("a\tb\n1,5\t2,5\n", ("1,5", "2,5")),
        ("a, x;b, y\n1,5;2,5\n", ("1,5", "2,5")),
        ("One, two\nThree, four\nFive, six\na;b\n1;2\n", ("1", "2")),
        ("a,b,note\n1,2,fine; dry\n3,4,wet; cold\n", ("3", "4", "wet; cold")),
        ('name;id\nLee, Ann;1\n"Roy; Jo";2\n', ("Roy; Jo", "2")),
        ('a, b\n "1,5" , "2,5"\n', ("1,5", "2,5")),
        ("a\n1,5\n2,5\n", ("2,5",)),
        ("sep=|\na|b\n1;1|2,2\n", ("1;1", "2,2")),
        ('a,b\n1,"two\nlines"\n', ("1", "two lines")),
        ('a,b\n1,2" pipe', ("1", '2" pipe')),
        ("a,b\n\xa01 ,Zoe\u0308\u200b\n", ("1", "Zoë")),
    ],
)
def test_cells_are_split_at_the_right_mark_and_trimmed(saved, text, last):
    assert cells(saved(text))[-1] == last


@given(
    st.lists(st.tuples(*[st.text('ab1,;"é', min_size=1, max_size=5)] * 3), max_size=5),
    st.sampled_from(",;\t"),
)
def test_what_the_csv_module_quotes_is_read_back(tmp_path_factory, rows, separator):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, quoting=csv.QUOTE_ALL).writerows([("x", "y", "z"), *rows])
    path = tmp_path_factory.mktemp("csv") / "table.csv"
    path.write_bytes(text.getvalue().encode())
    assert cells(path)[1:] == rows


def test_rows_and_columns_keep_their_places_under_a_title(saved):
    header, body = split_header(read_rows(saved("sep=;\nGroup B\n\n;login;name;;\n;;\n;007\n")))
    assert header == (4, ("", "login", "name"))
    assert body == [(6, ("", "007", ""))]


def test_the_caller_can_say_what_a_header_is(saved):
    rows = read_rows(saved("Course,Fluids\n" + ROSTER_TEXT))
    assert split_header(rows, lambda cells: "login" in cells)[0].number == 2
    with pytest.raises(TableError, match="header"):
        split_header(rows, lambda cells: "email" in cells)


@pytest.mark.parametrize("text", ['a,b\n1,"x\n2,y\n', 'a,b\n1,"\n2,"\n3,x\n'])
def test_a_stray_quotation_mark_cannot_swallow_rows(saved, text):
    with pytest.raises(TableError, match=r"row 2, column 2 \(B\).*quotation") as caught:
        read_rows(saved(text))
    assert (caught.value.row, caught.value.column) == (2, 2)


def test_a_workbook_gives_the_text_that_its_user_sees(saved):
    book = workbook([["007", 42, 20260001.0, 0.1, 0.85, "=1+1"]])
    book.active["B1"].number_format = "00000"
    book.active["E1"].number_format = "0%"
    assert cells(saved(book, "misnamed.csv")) == [
        ("007", "00042", "20260001", "0.1", "85%", "=1+1")
    ]


def test_a_calculated_formula_gives_its_value(saved):
    path = with_sheet_edited(saved(workbook([["=1+1"]])), rb"<v ?/>|<v></v>", b"<v>2</v>")
    assert cells(path) == [("2",)]


def test_a_wrong_size_in_a_workbook_loses_no_rows(saved):
    assert cells(with_sheet_edited(saved(workbook(ROSTER)), b"A1:B3", b"A1:A1")) == ROSTER


def test_a_choice_of_sheet_is_reported_or_made_by_name(saved):
    book = Workbook()
    book.create_sheet("Monday").append(["a"])
    book.create_sheet("Friday").append(["b"])
    path = saved(book)
    with pytest.warns(UserWarning, match="'Monday', and not 'Friday'"):
        assert cells(path) == [("a",)]
    assert cells(path, sheet="Friday") == [("b",)]
    with pytest.raises(TableError, match="no sheet 'Sunday'.*Monday"):
        read_rows(path, sheet="Sunday")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b" ,,\n\n", "empty"),
        (b"%PDF-1.7", "PDF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "old .xls"),
        (b"<!DOCTYPE html><p>Sign in", "web page"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x01\x00", "not a text file|not valid"),
    ],
)
def test_a_file_that_is_no_table_is_named_for_what_it_is(saved, content, cause):
    with pytest.raises(TableError, match=cause):
        read_rows(saved(content))


def test_a_wrong_path_is_explained(tmp_path):
    with pytest.raises(TableError, match="does not exist"):
        read_rows(tmp_path / "absent.csv")
    with pytest.raises(TableError, match="not a file"):
        read_rows(tmp_path)


def test_a_large_file_is_refused(saved):
    with pytest.raises(TableError, match="limit is 10 MB"):
        read_rows(saved(b"1" * (tables.MAX_FILE_BYTES + 1)))


def test_a_small_workbook_that_unpacks_large_is_refused(saved):
    path = saved(workbook(ROSTER))
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/media/image1.bmp", bytes(tables.MAX_UNPACKED_BYTES))
    with pytest.raises(TableError, match="unpacks to 50.0 MB"):
        read_rows(path)


def test_one_far_cell_cannot_pad_a_table_past_the_limit(saved):
    with pytest.raises(TableError, match="too many cells"):
        read_rows(saved("a,b\n" * 1000 + "," * 16000 + "x\n"))
