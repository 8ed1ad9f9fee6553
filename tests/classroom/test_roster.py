import openpyxl
import pytest

from fluidlib.errors import CourseError
from fluidlib.teaching.cli import grade_class
from fluidlib.teaching.course.roster import enrolled, import_roster
from fluidlib.teaching.course.students import Student
from tests.classroom.helpers import CANVAS_ROSTER, mark_by_hand
from tests.grading.helpers import NAME, Work

ZOE = Student("znunez", "Zoë", "Núñez")


@pytest.fixture
def empty(new_course, copy_of):
    return copy_of(new_course)


def load(course, text, encoding="utf-8", **options):
    path = course.root.parent / "list.csv"
    path.write_bytes(text.encode(encoding))
    return import_roster(course, path, **options)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_canvas_export_gives_its_students_and_no_other_row(empty, encoding):
    load(empty, CANVAS_ROSTER, encoding)
    students = {student.login: student for student in enrolled(empty)}
    assert set(students) == {"znunez", "ann_lee", "lee", "007", "sam"}
    assert students["znunez"] == Student("znunez", "Zoë", "Núñez", "", "101", "000123", "Group A")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("znunez\n", Student("znunez")),
        ("00123\n", Student("00123")),
        ("ZNunez@example.org\n", Student("znunez", email="ZNunez@example.org")),
        ("id,first_name,last_name\nznunez,Zoë,Núñez\n", ZOE),
        ("Email list\n\n LOGIN ; FULL NAME\nznunez; Zoë Núñez \n", ZOE),
        ('Username,Name\nznunez,"Núñez, Zoë"\nznunez,"Núñez, Zoë"\n', ZOE),
        (
            "LastName,FirstName,ID,SIS Login ID,Section\nPoints Possible\nNúñez,Zoë,7.0,znunez,A\n",
            Student("znunez", "Zoë", "Núñez", canvas_id="7", section="A"),
        ),
        (
            '"First name",Surname,"ID number",Institution,"Email address","Course total (Real)"\n'
            "Zoë,Núñez,00123,,znunez@example.org,-\n",
            Student("znunez", "Zoë", "Núñez", "znunez@example.org", number="00123"),
        ),
        (
            '"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Last Access"\t"Availability"\n'
            '"Núñez"\t"Zoë"\t"znunez"\t"00123"\t"2027-01-05 10:00:00"\t"Yes"\n'
            '"Preview"\t"User"\t"teacher_previewuser"\t""\t""\t"Yes"\n',
            Student("znunez", "Zoë", "Núñez", number="00123"),
        ),
    ],
)
def test_lists_of_every_shape_name_the_student(empty, text, expected):
    load(empty, text)
    assert enrolled(empty) == [expected]


def test_workbook_keeps_zeros_and_finds_the_sheet_with_the_list(empty, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes for the term"])
    sheet = book.create_sheet("Class")
    sheet.append(["Login", "Surname"])
    sheet.append([123, "Núñez"])
    sheet["A2"].number_format = "00000"
    book.save(tmp_path / "list.xlsx")
    import_roster(empty, tmp_path / "list.xlsx")
    assert enrolled(empty) == [Student("00123", last_name="Núñez")]


def test_login_column_can_be_chosen(empty):
    load(empty, "Matrikel,Email\n00123,zoe@example.org\n", login_column="matrikel")
    assert enrolled(empty) == [Student("00123", email="zoe@example.org")]


def test_importing_again_updates_and_keeps_marks_and_people(course):
    for login in ("sam", "lee"):
        Work(course).hand_in(login)
    grade_class.grade(course, NAME, jobs=1, feedback=False)
    mark_by_hand(course, "sam", 2)
    mark_by_hand(course, "lee", 3)
    changes = load(course, "login,last name,email\nSAM,Married,s@example.org\nnew,Comer,\n007,,\n")
    assert (changes.added, changes.updated, changes.unchanged) == (["new"], ["sam"], ["007"])
    assert sorted(changes.not_listed) == ["ann_lee", "lee", "znunez"]
    sam = Student("sam", "Sam", "Married", "s@example.org", "105", "000127", "Group B")
    assert sam in enrolled(course)
    with course.gradebook() as gradebook:
        assert [gradebook.find_student(login).score for login in ("sam", "lee")] == [9, 10]


def test_student_whose_login_changed_in_canvas_keeps_their_id(course):
    changes = load(course, CANVAS_ROSTER.replace(",sam,", ",samuel,"))
    assert changes.added == []
    assert "samuel is already enrolled as sam, and keeps that id." in changes.notes


def test_a_namesake_at_another_address_does_not_take_over_a_login(empty):
    load(empty, "email\njo@one.example\n")
    assert load(empty, "email\njo@two.example\njo@one.example\n").added == ["jo@two.example"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("login,name\nok,A B\n../up,C D\n", r"row 3: '\.\./up' cannot be a login"),
        ("login\nok\n*\n", "cannot be a login"),
        ("login,name\nok,A B\n,C D\n", "row 3 has no login"),
        ("login,name\njo,A B\nJO,C D\n", "row 3 and row 2 give the login JO to different people"),
        ("email\njo@one.example\njo@two.example\n", "different people"),
        ("id\n1.23E+11\n", "row 2: a spreadsheet has rounded an id"),
        ("jdoe,Jane,Doe\n", "no column headed login"),
        ("Name\nJane\n", "no column headed login"),
        ("login,name\n", "no students"),
        ("", "is empty"),
    ],
)
def test_faulty_list_is_explained_and_enrols_nobody(empty, text, message):
    with pytest.raises(CourseError, match=message):
        load(empty, text)
    assert enrolled(empty) == []
