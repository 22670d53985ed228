"""The hours that people work."""

from typing import NamedTuple

from gisroute.base.formatting import DAY_S, clock


class Shift(NamedTuple):
    """Working hours in minutes after midnight. An end that is not after the start is on the next day."""

    start_min: int
    end_min: int

    @property
    def start_s(self) -> int:
        return 60 * self.start_min

    @property
    def end_s(self) -> int:
        """Seconds after the midnight before the start, so past a day for a night shift."""
        return 60 * self.end_min + (DAY_S if self.end_min <= self.start_min else 0)

    def gap_s(self, following: "Shift") -> int:
        """From this shift's end to the next start of another."""
        return (following.start_s - self.end_s) % DAY_S

    @property
    def label(self) -> str:
        return f"{clock(self.start_s)}–{clock(self.end_s)}"


OFFICE_HOURS = Shift(8 * 60, 17 * 60)
