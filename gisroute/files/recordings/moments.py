"""Reads dates and times as trackers write them, and brings them to the local clock."""

import re
from collections.abc import Iterable
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from gisroute.base.formatting import DAY_S

EPOCH, SPREADSHEET_EPOCH = datetime(1970, 1, 1), datetime(1899, 12, 30)
_DATE = r"(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4})"
_MOMENT = re.compile(
    rf"(?:{_DATE}[ ,T-]+)?(\d\d?)[:h](\d\d)(?::(\d\d(?:[.,]\d+)?))?"
    r" ?(?:([ap])\.?m\.?)? ?(z|utc|gmt)?([+-]\d\d:?(?:\d\d)?)?",
    re.ASCII | re.I,
)
_NUMBER = re.compile(r"\d{1,13}(?:[.,]\d+)?", re.ASCII)


class LocalClock:
    """Turns one file's moments into seconds after a local midnight, and remembers whether any were in UTC.

    A time with another offset, or with none, is taken to be local already.
    """

    def __init__(self, zone: ZoneInfo, texts: Iterable[str] = (), *, all_utc: bool = False) -> None:
        """`texts` are the file's moments, which show whether it writes the month or the day first."""
        dates = {found.groups() for text in texts if (found := re.match(_DATE, text))}
        numbers = [tuple(map(int, parts)) for parts in dates if len(parts[0]) < 3]
        days, months = ({parts[at] for parts in numbers} for at in (0, 1))
        self._month_first = max(days, default=0) <= 12 and (max(months, default=0) > 12 or len(months) > len(days))
        self._zone, self._all_utc, self._undated_s = zone, all_utc, 0.0
        self.converted = False

    def seconds(self, text: str) -> float | None:
        """Read a date with a time, a time alone, Unix time or a spreadsheet's day number; None if it is none."""
        try:
            moment = self._moment(text.strip())
            if moment and (moment.utcoffset() == timedelta(0) or (self._all_utc and not moment.tzinfo)):
                self.converted, moment = True, moment.replace(tzinfo=UTC).astimezone(self._zone)
        except (ValueError, OverflowError):
            return None
        return (moment.replace(tzinfo=None) - EPOCH).total_seconds() if moment else None

    def _moment(self, text: str) -> datetime | None:
        if _NUMBER.fullmatch(text):
            value = float(text.replace(",", "."))
            if value > 1e8:
                return (EPOCH + timedelta(seconds=value / 1000 if value > 1e11 else value)).replace(tzinfo=UTC)
            return SPREADSHEET_EPOCH + timedelta(days=value) if 20_000 < value < 80_000 else None
        if not (found := _MOMENT.fullmatch(text)):
            return None
        first, second, third, hours, minutes, seconds, half, utc, offset = found.groups()
        hour = int(hours) % 12 + 12 * (half.lower() == "p") if half else int(hours)
        time_s = 3600 * hour + 60 * int(minutes) + float((seconds or "0").replace(",", "."))
        if hour > 24 or int(minutes) > 59:
            return None
        moment = self._midnight(first, second, third, time_s) + timedelta(seconds=time_s)
        if offset and offset.strip("+-:0"):
            return moment.replace(tzinfo=datetime.fromisoformat(f"2000-01-01T00:00{offset}").tzinfo)
        return moment.replace(tzinfo=UTC) if utc or offset else moment

    def _midnight(self, first: str | None, second: str, third: str, time_s: float) -> datetime:
        if first is None:
            days = self._undated_s // DAY_S + (time_s < self._undated_s % DAY_S - 600)  # a step back is the next day
            self._undated_s = days * DAY_S + time_s
            return datetime.combine(datetime.now().date(), EPOCH.time()) + timedelta(days=days)
        if len(first) > 2:
            return datetime(int(first), int(second), int(third))
        day, month = (second, first) if self._month_first else (first, second)
        return datetime(int(third) + 2000 * (len(third) < 3), int(month), int(day))
