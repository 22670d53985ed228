"""A scenario, which is one named plan with its rules, and why it leaves anyone without a route."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from gisroute.model.lines import Line, Stop
from gisroute.model.rules import Rules
from gisroute.model.staff import Direction


class Cause(StrEnum):
    """Why someone has no route."""

    NOT_PLANNED = "not_planned"
    INACTIVE = "inactive"
    BAD_ROW = "bad_row"
    ADDRESS_IN_DOUBT = "address_in_doubt"
    ADDRESS_NOT_FOUND = "address_not_found"
    OTHER_DIRECTION = "other_direction"
    NO_WORKPLACE = "no_workplace"
    OFF_MAP = "off_map"
    WALK = "walk"
    RIDE = "ride"
    SEATS = "seats"
    MIN_LOAD = "min_load"
    CONTRACT = "contract"
    LOCKS = "locks"
    MARGIN = "margin"
    DEAD_END = "dead_end"


class Reason(NamedTuple):
    """Why a search gave someone no route, and the limit that would mend it."""

    cause: Cause
    needed: float | None = None  # the limit that would mend it: metres of walk, or minutes of ride


@dataclass(frozen=True)
class Voucher:
    """A ride on a city bus between a stop near home and one near the charter stop."""

    home_stop: str  # city stops
    change_stop: str
    route: str = ""  # the public line's name, where it is known


class Seat(NamedTuple):
    """Where a rider is on one trip. The numbers are positions among the route's waypoints."""

    line: str
    direction: Direction
    boards: int
    alights: int | None  # None on a route that does not reach the rider's other end yet

    @property
    def home_end(self) -> int | None:
        return self.boards if self.direction is Direction.INBOUND else self.alights

    @property
    def work_end(self) -> int | None:
        return self.alights if self.direction is Direction.INBOUND else self.boards


@dataclass(frozen=True)
class Scenario:
    """One named plan: its rules, stops and lines, and what the last search found about those without a route."""

    id: str
    name: str
    description: str = ""
    created: date = field(default_factory=date.today)
    rules: Rules = field(default_factory=Rules)
    stops: Mapping[str, Stop] = field(default_factory=dict)
    lines: Mapping[str, Line] = field(default_factory=dict)
    reasons: Mapping[str, Reason] = field(default_factory=dict)  # by employee: what the last search found
    vouchers: Mapping[tuple[str, Direction], Voucher] = field(default_factory=dict)  # by employee and trip
    yards: tuple[str, ...] = ()  # the chosen sites
    max_empty_km: float | None = None  # for each line a day, to and from its yard
    published_from: date | None = None  # set on the frozen copy that riders were told of

    @cached_property
    def seats(self) -> Mapping[tuple[str, Direction], Seat]:
        """The seat of each trip, by employee and direction."""
        found = {}
        for line in self.lines.values():
            for way, route in line.routes():
                for rider, (boards, alights) in route.spans.items():
                    direction = line.direction_of(rider, way)
                    found[rider, direction] = Seat(line.id, direction, boards, alights)
        return found

    def seats_of(self, employee: str) -> list[Seat]:
        """Give someone's seats, the inbound one first."""
        return [self.seats[employee, way] for way in Direction if (employee, way) in self.seats]
