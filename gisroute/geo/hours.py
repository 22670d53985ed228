"""Sets of minutes of the week, and the ones that OpenStreetMap's opening_hours syntax describes."""

import re
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from typing import NamedTuple

from opening_hours import OpeningHours, State, validate

Minutes = int  # a set: bit m stands for minute m after the midnight that starts Monday

DAY_MIN = 24 * 60
WEEK_MIN = 7 * DAY_MIN
ALWAYS: Minutes = (1 << WEEK_MIN) - 1
WEEKS_AHEAD = 53
LONGEST_TEXT = 255  # as for any tag
DAY_NAMES = {
    "Mo": "mo|mon|monday|seg|segunda", "Tu": "tu|tue|tues|tuesday|ter|terça", "We": "we|wed|wednesday|qua|quarta",
    "Th": "th|thu|thur|thurs|thursday|qui|quinta", "Fr": "fr|fri|friday|sex|sexta",
    "Sa": "sa|sat|saturday|sab|sáb|sábado", "Su": "su|sun|sunday|dom|domingo",
}  # fmt: skip
USUAL_SLIPS = (
    (r"[–—]|\s+(?:to|a|às)\s+", "-"),
    *((rf"\b(?:{names})\b", day) for day, names in DAY_NAMES.items()),
    (r"\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\b", lambda found: found[1].title()),
    (r"\b(\d\d?:\d\d):\d\d\b", r"\1"),
    (r"(?<![\d.])(\d\d?)[.h]([0-5]\d)(?![\d.])", r"\1:\2"),
    (r"\b(\d\d?)h\b", r"\1:00"),
    (r"\s*-\s*", "-"),
    (r"(?<![\d:])(\d\d?)-(\d\d?)(?![\d:])", r"\1:00-\2:00"),
)


class WeeklyHours(NamedTuple):
    """The minutes that a text describes in the coming year. The two sets differ where it names dates or seasons."""

    some_weeks: Minutes
    every_week: Minutes


def minutes_of(days: Iterable[int], start_s: float, end_s: float) -> Minutes:
    """Return the minutes from one time to another on each of the days (Monday is 0).

    The times are seconds after that day's midnight, and may be negative or past the next.
    """
    first = int(start_s // 60)
    span = (1 << min(max(int(-(-end_s // 60)) - first, 1), WEEK_MIN)) - 1
    minutes = 0
    for day in days:
        minutes |= span << (day * DAY_MIN + first) % WEEK_MIN
    return (minutes | minutes >> WEEK_MIN) & ALWAYS


@lru_cache(maxsize=4096)
def standard_hours(text: str) -> str | None:
    """Return the text in the opening_hours syntax, with usual slips such as "mon-fri 7-9" mended; None if it is not."""
    text = text.strip()
    if not text or len(text) > LONGEST_TEXT or '"' in text:  # a comment holds a condition in words
        return None
    if validate(text):
        return text
    for slip, mended in USUAL_SLIPS:
        text = re.sub(slip, mended, text, flags=re.IGNORECASE)  # type: ignore[call-overload]
    return text if validate(text) else None


def read_hours(text: str) -> WeeklyHours | None:
    """Return the minutes that a text such as "Mo-Fr 07:00-10:00" describes: all if it is empty, None if unreadable.

    Public holidays are taken to be ordinary days.
    """
    if not text.strip():
        return WeeklyHours(ALWAYS, ALWAYS)
    standard, today = standard_hours(text), date.today()
    return None if standard is None else _hours(standard, today + timedelta(days=-today.weekday()))


@lru_cache(maxsize=4096)
def _hours(text: str, monday: date) -> WeeklyHours:
    start, minute = datetime.combine(monday, time()), timedelta(minutes=1)
    weeks = [0] * WEEKS_AHEAD
    for opens, closes, state, _ in OpeningHours(text).intervals(start, start + timedelta(weeks=WEEKS_AHEAD)):
        if state != State.CLOSED:
            first = (opens - start) // minute
            past = (closes - start) // minute if closes else WEEKS_AHEAD * WEEK_MIN
            for week in range(first // WEEK_MIN, min(-(-past // WEEK_MIN), WEEKS_AHEAD)):
                low, high = max(first - week * WEEK_MIN, 0), min(past - week * WEEK_MIN, WEEK_MIN)
                weeks[week] |= (1 << high) - (1 << low)
    some, every = 0, ALWAYS
    for minutes in weeks:
        some, every = some | minutes, every & minutes
    return WeeklyHours(some, every)
