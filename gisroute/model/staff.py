"""Employees, their homes and their workplaces."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from gisroute.geo.places import LonLat
from gisroute.model.shifts import OFFICE_HOURS, Shift


class Direction(StrEnum):
    """Whether a route or a trip goes to work (inbound) or home (outbound)."""

    INBOUND = "inbound"
    OUTBOUND = "outbound"

    @property
    def step(self) -> int:
        """The slice step that turns a route's driving order into the order from home to work, and back again."""
        return 1 if self is Direction.INBOUND else -1


BOTH_WAYS = (Direction.INBOUND, Direction.OUTBOUND)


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
    town: str = ""  # of the address, as the staff list gives it
    uncertainty_m: float | None = None  # the radius around `home` that holds the true place nine times in ten
    needs_seat: bool = False  # rides even if they live within a walk of work
    held_inactive: bool = False  # deactivated by the engineer, so no staff list makes them active again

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
