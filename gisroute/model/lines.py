"""Stops, routes and lines."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from gisroute.geo.places import Kerb, Path
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction


@dataclass(frozen=True)
class Stop:
    """A named kerb where riders get on or off. Several routes may call at one."""

    id: str
    name: str
    kerb: Kerb
    workplace: str | None = None  # set where riders reach work, and not home
    kept: bool = False  # made or edited by hand, so it stays when no route calls there
    door_walk_s: float = 0.0  # at a workplace: on foot between the bus and the door


@dataclass(frozen=True)
class Call:
    """A route's stop at a stop."""

    stop: str
    board: tuple[str, ...] = ()
    alight: tuple[str, ...] = ()
    pinned: tuple[str, ...] = ()  # riders whom the optimiser must leave at this stop
    locked: bool = False  # the optimiser must leave this stop on this line
    held_s: float | None = None  # a published or typed time, on the timetable's clock: the bus leaves no earlier
    typed: bool = False  # the engineer typed that time, so no repair or search moves it

    @property
    def riders(self) -> tuple[str, ...]:
        return self.board + self.alight

    def keeping(self, stays: Callable[[str], bool]) -> "Call":
        """Give the same call with only some of its riders."""
        board, alight, pinned = (tuple(filter(stays, group)) for group in (self.board, self.alight, self.pinned))
        return replace(self, board=board, alight=alight, pinned=pinned)


@dataclass(frozen=True)
class Via:
    """A point that a route must drive through, between the calls on either side of it."""

    kerb: Kerb


Waypoint = Call | Via


@dataclass(frozen=True)
class Route:
    """One open trip. `legs[i]` is the drive from `waypoints[i]` to the next."""

    waypoints: tuple[Waypoint, ...] = ()
    legs: tuple[Path, ...] = ()
    order_locked: bool = False  # the optimiser may add or drop calls, but not reorder them
    hurried: bool = False  # takes the quickest roads, to keep to the ride limit
    recorded_km: float | None = None  # the length of the track that it was imported from

    @cached_property
    def calls(self) -> tuple[Call, ...]:
        return tuple(point for point in self.waypoints if isinstance(point, Call))

    @cached_property
    def stops(self) -> frozenset[str]:
        return frozenset(call.stop for call in self.calls)

    @cached_property
    def riders(self) -> tuple[str, ...]:
        return tuple(rider for call in self.calls for rider in call.board)

    @cached_property
    def spans(self) -> Mapping[str, tuple[int, int | None]]:
        """For each rider, the positions among the waypoints where they board and alight."""
        calls = [(at, point) for at, point in enumerate(self.waypoints) if isinstance(point, Call)]
        alights = {rider: at for at, call in calls for rider in call.alight}
        return {rider: (at, alights.get(rider)) for at, call in calls for rider in call.board}

    @cached_property
    def km(self) -> float:
        return sum(leg.metres for leg in self.legs) / 1000


@dataclass(frozen=True)
class Handover:
    """Makes a line a shift-change run: its outbound route also collects people of a starting shift, and returns."""

    shift: Shift
    riders: tuple[str, ...]  # those whom it collects


@dataclass(frozen=True)
class Line:
    """An inbound and an outbound route, either of which may be missing, with their vehicle type and terms."""

    id: str
    name: str
    shift: Shift
    vehicle: str
    inbound: Route | None = None
    outbound: Route | None = None
    locked: bool = False  # the optimiser leaves all of it alone
    contract: str | None = None
    contracted_km: float | None = None  # a day, both trips together
    colour: int = 0  # an index into the palette
    handover: Handover | None = None
    outbound_shift: Shift | None = None  # whose end the trip home is timed for, where that is not `shift`
    plate: str = ""
    driver: str = ""
    driver_phone: str = ""

    def route(self, direction: Direction) -> Route | None:
        """Give the route that serves a direction. A shift-change run's one route serves both."""
        return self.inbound if direction is Direction.INBOUND and not self.handover else self.outbound

    def routes(self) -> Iterator[tuple[Direction, Route]]:
        """Give the routes that the line has, each with its direction."""
        for direction, route in ((Direction.INBOUND, self.inbound), (Direction.OUTBOUND, self.outbound)):
            if route is not None:
                yield direction, route

    def with_route(self, direction: Direction, route: Route | None) -> "Line":
        """Give the line with another route in a direction, or with none."""
        inbound = direction is Direction.INBOUND and not self.handover
        return replace(self, inbound=route) if inbound else replace(self, outbound=route)

    def direction_of(self, rider: str, route: Direction) -> Direction:
        """Tell which of their trips a rider makes on one of the routes."""
        if self.handover is None:
            return route
        return Direction.INBOUND if rider in self.handover.riders else Direction.OUTBOUND

    def shift_of(self, direction: Direction) -> Shift:
        """Give the shift that the trip in a direction is timed for. Others whose hours are close may ride too."""
        if direction is Direction.INBOUND:
            return self.handover.shift if self.handover else self.shift
        return self.outbound_shift or self.shift

    @property
    def riders(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(rider for _, route in self.routes() for rider in route.riders))

    @property
    def km(self) -> float:
        return sum(route.km for _, route in self.routes())
