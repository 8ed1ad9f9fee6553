from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from fluidlib.errors import CourseError
from fluidlib.teaching.course.times import parse_time, show_span, time_zone

NEW_YORK = ZoneInfo("America/New_York")


@pytest.mark.parametrize(
    ("text", "utc"),
    [
        ("2027-02-12 17:00", "2027-02-12 22:00"),
        ("2027-07-02 17:00", "2027-07-02 21:00"),
        ("2027-02-12", "2027-02-13 04:59:59"),
        ("2027-02-12 00:00", "2027-02-12 05:00"),
        ("2027-02-12T17:00+01:00", "2027-02-12 16:00"),
        ("2027-02-12 17:00 UTC", "2027-02-12 17:00"),
        ("Friday, 12 February 2027, 5:04 PM", "2027-02-12 22:04"),
    ],
)
def test_times_become_utc(text, utc):
    assert parse_time(text, NEW_YORK) == datetime.fromisoformat(utc)


@pytest.mark.parametrize(
    "text",
    [
        "01/02/2027",
        "1.2.27",
        "1 2 2027",
        "12 February",
        "17:00",
        "2027-02-30",
        "2027-02-12 9:00 XYZ",
    ],
)
def test_doubtful_times_are_refused(text):
    with pytest.raises(ValueError, match="Write it as 2027-02-12 17:00"):
        parse_time(text, NEW_YORK)


def test_unknown_zone_is_explained():
    with pytest.raises(CourseError, match="Europe/London"):
        time_zone("Lundon")


def test_spans_round_up_to_the_minute():
    assert [show_span(s) for s in (1, 3600, 5400, 97_200)] == [
        "1 min",
        "1 h",
        "1 h 30 min",
        "1 d 3 h",
    ]
