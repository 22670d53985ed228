"""Describes employees, their homes and their workplaces."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from gisroute.geo.places import LonLat
from gisroute.model.shifts import OFFICE_HOURS, Shift


class Direction(StrEnum):
    """A route or a trip goes either to work (inbound) or home (outbound)."""

    INBOUND = "inbound"
    OUTBOUND = "outbound"

    @property
    def step(self) -> int:
        """Give the slice step that turns a route's driving order into the order from home to work, and back again."""
        return 1 if self is Direction.INBOUND else -1


BOTH_WAYS = (Direction.INBOUND, Direction.OUTBOUND)


class Placement(StrEnum):
    """Says how a home came to be where it is, or why it is nowhere."""

    GIVEN = "given"  # coordinates in the staff list
    CONFIRMED = "confirmed"  # by the engineer
    POINT = "point"  # a known house number
    INTERPOLATED = "interpolated"
    CROSSING = "crossing"
    STREET = "street"  # on its street, where no house near its number is known
    REVIEW = "review"
    NOT_FOUND = "not_found"
    TOWN_IN_DOUBT = "town_in_doubt"  # until the engineer says whether the map covers its town
    OTHER_TOWN = "other_town"  # in a town that the map does not cover


# For homes that have no uncertainty of their own: about what holds nine in ten of the benchmark's homes so placed.
USUAL_UNCERTAINTY_M = {
    Placement.POINT: 50.0,
    Placement.INTERPOLATED: 150.0,
    Placement.CROSSING: 100.0,
    Placement.STREET: 1_200.0,
}


class Suggestion(NamedTuple):
    """A doubtful address may mean this place, among others."""

    label: str
    lon: float
    lat: float
    approximate: bool = False
    uncertainty_m: float | None = None


@dataclass(frozen=True)
class Employee:
    """One person of the staff list has a home, a shift, a workplace and perhaps rules of their own."""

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
        """Tell whether the home's place along its street is an estimate."""
        return self.placement is Placement.STREET

    @property
    def radius_m(self) -> float:
        """Give the home's uncertainty in metres: 0 if it was given, placed by hand or is not on the map at all."""
        if self.home is None or self.placement not in USUAL_UNCERTAINTY_M:
            return 0.0
        return USUAL_UNCERTAINTY_M[self.placement] if self.uncertainty_m is None else self.uncertainty_m

    @property
    def label(self) -> str:
        """Give the name, or the id of someone who has none."""
        return self.name or self.id


@dataclass(frozen=True)
class Workplace:
    """Inbound routes end at a workplace, and outbound ones start there."""

    id: str
    name: str
    place: LonLat
