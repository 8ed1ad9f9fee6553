"""Dates as people and platforms write them. Inside, as in nbgrader, a time is naive UTC."""

import re
import warnings
from contextlib import suppress
from datetime import UTC, datetime, timedelta, tzinfo
from functools import cache
from zoneinfo import ZoneInfo

from dateutil import parser

from fluidlib.errors import CourseError

# Moodle and Brightspace write dates in the language of whoever downloads them.
_LANGUAGES = "de fr es it pt nl ca pl sv da nb cs"
_DAY = 86_400


def time_zone(name: str | None) -> tzinfo | None:
    """The zone of that name. None stands for this computer's own."""
    try:
        return ZoneInfo(name) if name else None
    except (KeyError, ValueError, OSError):
        raise CourseError(
            f"there is no time zone {name!r}. Use a name such as Europe/London or UTC."
        ) from None


def own_zone_name() -> str | None:
    """The name of this computer's zone, if it tells one."""
    from babel.localtime import get_localzone

    with suppress(LookupError, ValueError, OSError, CourseError):
        return str(time_zone(str(get_localzone())))
    return None


def to_utc(moment: datetime, zone: tzinfo | None) -> datetime:
    """`moment`, taken to be on the clocks of `zone` unless it carries an offset."""
    return moment.replace(tzinfo=moment.tzinfo or zone).astimezone(UTC).replace(tzinfo=None)


def moved(moment: datetime, by: timedelta, zone: tzinfo | None) -> datetime:
    """At the same time on the clock, even if the clocks change in between."""
    return to_utc(moment.replace(tzinfo=UTC).astimezone(zone).replace(tzinfo=None) + by, zone)


def now() -> datetime:
    return datetime.now(UTC).replace(tzinfo=None)


def seconds_between(due: datetime, moment: datetime, zone: tzinfo | None) -> float:
    """How long `moment` is after `due`, or 0. A day ends when the clocks of `zone` next show the
    due time, and counts as 24 hours even if they changed on the way."""
    on_the_clock = due.replace(tzinfo=UTC).astimezone(zone).replace(tzinfo=None)

    def after(days: int) -> datetime:
        return to_utc(on_the_clock + timedelta(days), zone) if days else due

    if moment <= due:
        return 0.0
    about = (moment - due).days
    if about > 10_000:  # a wrong year, which may be past the end of the calendar
        return (moment - due).total_seconds()
    days = next(days for days in range(about + 1, -1, -1) if after(days) < moment)
    return days * _DAY + min((moment - after(days)).total_seconds(), _DAY)


def parse_time(text: str, zone: tzinfo | None) -> datetime:
    """Read a date with its year first or its month in words. A date alone means its last second.

    Raises ValueError for anything else: 01/02/2027 is a different day in different countries.
    """
    problem = ValueError(f"cannot read {text!r} as a time. Write it as 2027-02-12 17:00")
    text = _in_english(text)
    year_first = re.match(r"\d{4}[-/]\d\d?[-/]\d", text.strip())
    month_in_words = re.search(r"(?i)jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec", text)
    year_in_full = re.search(r"\d{4}", text)
    # dateutil reads "GMT+2" backwards, as POSIX does.
    if not (year_first or (month_in_words and year_in_full)) or re.search(
        r"(UTC|GMT)\s*[-+]", text
    ):
        raise problem
    try:
        with warnings.catch_warnings(action="error"):  # it only warns of a zone it does not know
            # Two readings agree only on the parts that the text really gives.
            one = parser.parse(text, default=datetime(2000, 1, 1, 0))
            other = parser.parse(text, default=datetime(2004, 3, 3, 1))
        if one.date() != other.date():
            raise problem
        return to_utc(one if one == other else one.replace(hour=23, minute=59, second=59), zone)
    except (ValueError, OverflowError, Warning):
        raise problem from None


def _in_english(text: str) -> str:
    """From "Montag, 5. Oktober 2026, 21:19", a date that dateutil reads. Other text is kept."""
    found = re.fullmatch(
        r"\D*(\d\d?)\.? (?:de |d['’])?([^\W\d]+)\.?,? (?:del? )?(\d{4})"
        r"\D{1,9}(\d\d?) ?[:.h] ?(\d\d(?::\d\d)?)( ?[AP]M)?(?: Uhr| uur| h)?",
        " ".join(text.split()),
        re.IGNORECASE,
    )
    month = found and _months().get(found[2].casefold())
    if not (found and month):
        return text
    return f"{found[3]}-{month:02}-{found[1]} {found[4]}:{found[5]}{found[6] or ''}"


@cache
def _months() -> dict[str, int]:
    from babel.dates import get_month_names

    return {
        name.casefold().rstrip("."): number
        for language in _LANGUAGES.split()
        for width in ("wide", "abbreviated")
        for context in ("format", "stand-alone")
        for number, name in get_month_names(width, context, language).items()
    }


def show_time(moment: datetime, zone: tzinfo | None = None) -> str:
    return moment.replace(tzinfo=UTC).astimezone(zone).strftime("%a %d %b %Y, %H:%M %Z")


def show_span(seconds: float) -> str:
    """A length of time to its two largest units, such as "1 d 3 h"."""
    hours, minutes = divmod(int(-(-seconds // 60)), 60)
    days, hours = divmod(hours, 24)
    parts = [(days, "d"), (hours, "h")] if days else [(hours, "h"), (minutes, "min")]
    return " ".join(f"{count} {unit}" for count, unit in parts if count)
