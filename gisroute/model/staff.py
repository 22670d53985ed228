"""Employees, their shifts and their workplaces."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from gisroute.base.formatting import DAY_S, clock
from gisroute.geo.places import LonLat


class Direction(StrEnum):
    INBOUND = "inbound"
    OUTBOUND = "outbound"


BOTH_WAYS = (Direction.INBOUND, Direction.OUTBOUND)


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


class Placement(StrEnum):
    """How a home came to be where it is, or why it is nowhere."""

    GIVEN = "given"  # coordinates in the staff list
    CONFIRMED = "confirmed"  # by the engineer
    POINT = "point"  # a known house number
    INTERPOLATED = "interpolated"
    CROSSING = "crossing"
    STREET = "street"  # by its street alone
    REVIEW = "review"
    NOT_FOUND = "not_found"


class Suggestion(NamedTuple):
    """A place that a doubtful address may mean."""

    label: str
    lon: float
    lat: float
    approximate: bool = False


@dataclass(frozen=True)
class Employee:
    id: str  # exactly as in the staff list
    name: str = ""
    address: str = ""
    district: str = ""
    postcode: str = ""
    home: LonLat | None = None
    listed_home: LonLat | None = None  # as the staff list gave it, which shows a move even after a correction
    placement: Placement = Placement.NOT_FOUND
    suggestions: tuple[Suggestion, ...] = ()
    shift: Shift = OFFICE_HOURS
    workplace: str | None = None  # None: the project's first
    active: bool = True
    max_walk_m: float | None = None  # None: the scenario's limit
    door_stop: bool = False  # served at the kerb nearest to the home
    fixed_stop: LonLat | None = None
    only_direction: Direction | None = None
    takes_voucher: bool = True
    problem: str = ""  # what was unreadable in the staff list's row; nobody is planned while they have one
    note: str = ""

    @property
    def approximate(self) -> bool:
        return self.placement is Placement.STREET

    @property
    def label(self) -> str:
        return self.name or self.id


@dataclass(frozen=True)
class Workplace:
    id: str
    name: str
    place: LonLat
