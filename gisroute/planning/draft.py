"""A working copy of the current scenario, for building one edit in several steps."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import count

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.geo.network import Network
from gisroute.geo.places import Kerb, Path
from gisroute.model.editing import Edit
from gisroute.model.lines import Call, Line, Route, Stop, Waypoint
from gisroute.model.project import Project, fresh_id
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction
from gisroute.planning.streets.legs import drive, kerbs_of, legs_of
from gisroute.planning.streets.networks import network_of


class Draft:
    """Change `stops`, `lines`, `reasons` and `vouchers` freely; `set_route` keeps legs in step with waypoints."""

    def __init__(self, project: Project) -> None:
        self.project = project
        scenario = project.scenario
        self.stops = dict(scenario.stops)
        self.lines = dict(scenario.lines)
        self.reasons = dict(scenario.reasons)
        self.vouchers = dict(scenario.vouchers)
        self._line_ids = count(int(fresh_id(self.lines)))

    @cached_property
    def _stop_at(self) -> dict[tuple[Kerb, str | None], str]:
        return {(stop.kerb, stop.workplace): stop.id for stop in self.stops.values()}

    @cached_property
    def _stop_ids(self) -> Iterator[int]:
        return count(int(fresh_id([*self.project.scenario.stops, *self.stops])))

    @property
    def network(self) -> Network:
        return network_of(self.project)

    def stop_at(self, kerb: Kerb, *, workplace: str | None = None, name: str = "") -> str:
        """The id of the stop at a kerb, which is made and named if there is none."""
        kerb = Kerb(*map(float, kerb))
        known = self.stops.get(self._stop_at.get((kerb, workplace), ""))
        if known is not None and known.kerb == kerb:
            return known.id
        name = name or (self.project.workplaces[workplace].name if workplace else self.network.describe(kerb))
        stop = Stop(str(next(self._stop_ids)), name, kerb, workplace)
        self.stops[stop.id], self._stop_at[kerb, workplace] = stop, stop.id
        return stop.id

    def new_line(self, shift: Shift, vehicle: str | None = None) -> str:
        """The id of a new line with no routes, the first free number as its name, and a colour of its own."""
        if not self.project.fleet:
            raise InputError(tr("The fleet is empty. Add a vehicle type first."))
        names = {line.name for line in self.lines.values()}
        colours = {line.colour for line in self.lines.values()}
        line = Line(
            id=str(next(self._line_ids)),
            name=next(name for name in map("{:02}".format, count(1)) if name not in names),
            shift=shift,
            vehicle=vehicle or next(iter(self.project.fleet)),
            colour=next(colour for colour in count() if colour not in colours),
        )
        self.lines[line.id] = line
        return line.id

    def waypoints(self, line: str, direction: Direction) -> list[Waypoint]:
        route = self.lines[line].route(direction)
        return list(route.waypoints) if route else []

    def kerbs(self, waypoints: Sequence[Waypoint]) -> list[Kerb]:
        return kerbs_of(self.stops, waypoints)

    def set_route(
        self, line: str, direction: Direction, waypoints: Sequence[Waypoint], *, afresh: bool = False
    ) -> None:
        """Legs whose ends are unchanged are kept, unless `afresh`. A route is paid from its first call to its
        last, so via points outside them are dropped, and one with no call is removed."""
        old = self.lines[line].route(direction)
        known = legs_of(self.stops, old) if old and not afresh else {}
        self._drive(line, direction, waypoints, known)

    def move_stop(self, stop: str, kerb: Kerb) -> None:
        """Take every route that calls at a stop to its new kerb."""
        calling = [(line, way, route, legs_of(self.stops, route)) for line, way, route in self.routes_calling([stop])]
        self.stops[stop] = replace(self.stops[stop], kerb=kerb)
        for line, direction, route, known in calling:
            self._drive(line, direction, route.waypoints, known)

    def routes_calling(self, stops: Iterable[str]) -> list[tuple[str, Direction, Route]]:
        wanted = set(stops)
        return [
            (line.id, direction, route)
            for line in self.lines.values()
            for direction, route in line.routes()
            if not wanted.isdisjoint(route.stops)
        ]

    def change_calls(self, line: str, direction: Direction, change: Callable[[Call], Call | None]) -> None:
        """Replace each call of a route, or drop it where `change` gives None."""
        before = self.waypoints(line, direction)
        changed = [change(point) if isinstance(point, Call) else point for point in before]
        if changed != before:
            self.set_route(line, direction, [point for point in changed if point is not None])

    def finished(self) -> Project:
        """The project with this draft, less the stops, reasons and vouchers that nothing needs any more."""
        routes = [(line, way, route) for line in self.lines.values() for way, route in line.routes()]
        called = {stop for _, _, route in routes for stop in route.stops}
        noted = {*self.reasons, *(rider for rider, _ in self.vouchers)}
        seated = {
            (rider, line.direction_of(rider, way))
            for line, way, route in routes
            for rider in noted.intersection(route.riders)
        }
        employees = self.project.employees
        scenario = replace(
            self.project.scenario,
            stops={key: stop for key, stop in self.stops.items() if key in called or stop.kept},
            lines=dict(self.lines),
            reasons={
                key: reason
                for key, reason in self.reasons.items()
                if key in employees
                and any((key, way) not in seated for way in self.project.directions_of(employees[key]))
            },
            vouchers={key: voucher for key, voucher in self.vouchers.items() if key in seated},
        )
        return self.project.with_scenario(scenario)

    def edit(self, label: str) -> Edit:
        return Edit(label, self.project, self.finished())

    def _drive(
        self, line: str, direction: Direction, waypoints: Sequence[Waypoint], known: dict[tuple[Kerb, Kerb], Path]
    ) -> None:
        old, route = self.lines[line].route(direction), None
        if calls := [at for at, point in enumerate(waypoints) if isinstance(point, Call)]:
            kept = tuple(waypoints[calls[0] : calls[-1] + 1])
            route = replace(old or Route(), waypoints=kept, legs=drive(self.network, self.kerbs(kept), known))
        self.lines[line] = self.lines[line].with_route(direction, route)
