import shutil
from datetime import date, datetime

import pytest

from fluidlib.errors import CourseError
from fluidlib.teaching.course.plan import load_plan, set_due
from tests.course.content import ROOT

PLAN = """\
format = 1
title = "Hydraulics"
start = 2027-03-15
drop_lowest = 1

[[week]]  # bring the tank
lessons = ["00", 16]
assignments = [
    { name = "ps16", due = 2027-03-22 17:00:00, weight = 2 },  # agreed with the class
]

[[week]]
break = "Easter"

[[week]]
lessons = ["01_kinematics", "02"]
assignments = ["ps02", { due = 2027-04-05, name = "ps01_kinematics" }]

[excused]
j.doe = ["ps01"]
"""


def planned(course, text=PLAN, encoding="utf-8"):
    (course.root / "term.toml").write_bytes(text.encode(encoding))
    return load_plan(course)


def test_a_course_need_have_no_plan(course):
    assert load_plan(course) is None


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_plan_is_read_in_full_names_on_the_courses_clocks(course, encoding):
    plan = planned(course, PLAN.replace("\n", "\r\n"), encoding)
    assert [(name, a.week, a.due, a.weight) for name, a in plan.assignments.items()] == [
        ("ps16_hydrostatic_forces", 1, datetime(2027, 3, 22, 17), 2),
        ("ps02_bernoulli", 2, None, 1),
        ("ps01_kinematics", 2, datetime(2027, 4, 5, 22, 59, 59), 1),  # summer time by then
    ]
    assert [(week.number, week.start) for week in plan.weeks] == [
        (1, date(2027, 3, 15)),
        (None, date(2027, 3, 22)),
        (2, date(2027, 3, 29)),
    ]
    assert list(plan.lessons)[1:] == ["16_hydrostatic_forces", "01_kinematics", "02_bernoulli"]
    assert (plan.drop_lowest, plan.excused) == (1, {"j.doe": {"ps01_kinematics"}})


@pytest.mark.parametrize(
    ("right", "wrong", "line", "words"),
    [
        ("format = 1", "format = 2", 1, "newer"),
        ('"Hydraulics"', '"Hydraulics', 2, "quotes"),
        ("2027-03-15", "2027-02-30", 3, "date"),
        ("2027-03-15", '"next week"', 3, "first day"),
        ("drop_lowest = 1", "drop_lowest = 3", 4, "under the 3"),
        ("drop_lowest = 1", "drop_lowest = false", 4, "number"),
        ("drop_lowest = 1", "droplowest = 1", 4, "Did you mean drop_lowest"),
        ('["00", 16]', '["00", 61]', 7, "no lesson named '61'"),
        ('["00", 16]', '"00"', 7, "square brackets"),
        ('["00", 16]', '["00"]\nlessons = [16]', 8, "already"),
        ("weight = 2", "weight = -2", 9, "0 or more"),
        ("weight = 2", "weight = nan", 9, "0 or more"),
        ("weight = 2", "wieght = 2", 9, "Did you mean weight"),
        ("2027-03-22 17:00:00", '"03/04/2027"', 9, "cannot read"),
        ('break = "Easter"', 'break = "Easter"\nlessons = [3]', 13, "of its own"),
        ('"01_kinematics", "02"', '"01_kinematics", "16"', 16, "on line 7 already"),
        ('["ps02", ', '["ps20_typo", ', 17, "no assignment named"),
        ('j.doe = ["ps01"]', 'j.doe = ["ps99"]', 20, "no assignment named"),
    ],
)
def test_a_fault_is_refused_by_its_line(course, right, wrong, line, words):
    with pytest.raises(CourseError, match=rf"term.toml, line {line}: .*{words}"):
        planned(course, PLAN.replace(right, wrong))


def test_the_manuals_example_is_a_plan(course):
    page = (ROOT / "docs" / "routes.md").read_text(encoding="utf-8")
    plan = planned(course, page.partition("```toml")[2].partition("```")[0])
    assert [each.weight for each in plan.assignments.values()] == [2, 1, 1]


def test_a_due_date_is_edited_in_place(course):
    planned(course)
    set_due(course, "ps16_hydrostatic_forces", datetime(2027, 4, 1, 11))
    expected = PLAN.replace("2027-03-22 17:00:00", "2027-04-01 12:00:00")
    assert (course.root / "term.toml").read_text(encoding="utf-8") == expected


@pytest.mark.parametrize("hour", [0, 1])  # both are half past one in London
def test_a_due_date_comes_back_as_it_was_set(course, hour):
    planned(course, PLAN + '[[week]]\n[[week.assignments]]\nname = "ps05"\n')
    for due in (datetime(2027, 10, 31, hour, 30), None):
        for name in load_plan(course).assignments:
            set_due(course, name, due)
            assert load_plan(course).assignments[name].due == due


def test_an_assignment_outside_the_plan_takes_no_date(course):
    planned(course)
    with pytest.raises(CourseError, match="not in term.toml"):
        set_due(course, "ps05_jets", datetime(2027, 4, 1))


def test_an_assignment_keeps_its_weight_when_its_source_is_deleted(course):
    shutil.rmtree(course.folder("source", "ps16_hydrostatic_forces"))
    assert planned(course).assignments["ps16_hydrostatic_forces"].weight == 2
