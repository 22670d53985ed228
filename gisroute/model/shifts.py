"""The hours and days that people work."""

from typing import NamedTuple

from gisroute.base.formatting import DAY_S, clock, weekdays

WEEKDAYS = (0, 1, 2, 3, 4)  # Monday is 0
EVERY_DAY = (*WEEKDAYS, 5, 6)


class Shift(NamedTuple):
    """Working hours in minutes after midnight. An end that is not after the start is on the next day.

    Employees and lines hold the record itself, so a published plan keeps the hours that it was published with.
    `planning.edits.shifts` changes one everywhere else at once.
    """

    start_min: int
    end_min: int
    name: str = ""  # as HR's list calls it
    days: tuple[int, ...] = WEEKDAYS  # on which it starts, in order
    present: float = 1.0  # the share of its people who come on any one day: 0.5 for a 12x36 rota

    @property
    def start_s(self) -> int:
        """Seconds after midnight."""
        return 60 * self.start_min

    @property
    def end_s(self) -> int:
        """Seconds after the midnight before the start, so past a day for a night shift."""
        return 60 * self.end_min + (DAY_S if self.end_min <= self.start_min else 0)

    def gap_s(self, following: "Shift") -> int:
        """Give the seconds from this shift's end to the next start of another."""
        return (following.start_s - self.end_s) % DAY_S

    @property
    def hours(self) -> str:
        """The start and the end as times of day, with a dash between them."""
        return f"{clock(self.start_s)}–{clock(self.end_s)}"

    @property
    def label(self) -> str:
        """The name if it has one, the hours, and the days unless they are Monday to Friday."""
        return " ".join(filter(None, (self.name, self.hours, "" if self.days == WEEKDAYS else weekdays(self.days))))


OFFICE_HOURS = Shift(8 * 60, 17 * 60)
