"""Builds one edit in several steps, on a working copy of the current scenario."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import count

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.geo.network import Network
from gisroute.geo.places import Kerb
from gisroute.model.editing import Edit
from gisroute.model.lines import Call, Line, Route, Stop, Waypoint
from gisroute.model.project import Project, fresh_id
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction
from gisroute.planning.streets.legs import Legs, drive, kerbs_of, legs_of
from gisroute.planning.streets.names import told_apart
from gisroute.planning.streets.networks import door_walk, line_network, network_of
from gisroute.planning.todays_lines.recorded import recorded_legs


class Draft:
    """A scenario whose `stops`, `lines`, `reasons` and `vouchers` may be changed freely; `set_route` draws the legs."""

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
        """The general view of the streets, for what does not depend on a line."""
        return network_of(self.project)

    def network_for(self, line: str, direction: Direction) -> Network:
        """Give the streets as one route of a line sees them, with its vehicle and at its hours."""
        return line_network(self.project, self.lines[line], direction)

    def stop_at(self, kerb: Kerb, *, workplace: str | None = None, name: str = "") -> str:
        """Give the id of the stop at a kerb, which is made and named if there is none."""
        kerb = Kerb(*map(float, kerb))
        known = self.stops.get(self._stop_at.get((kerb, workplace), ""))
        if known is not None and known.kerb == kerb:
            return known.id
        name = name or (self.project.workplaces[workplace].name if workplace else self.network.describe(kerb))
        stop = self._with_door_walk(Stop(str(next(self._stop_ids)), name, kerb, workplace))
        self.stops[stop.id], self._stop_at[kerb, workplace] = stop, stop.id
        return stop.id

    def new_line(self, shift: Shift, vehicle: str | None = None) -> str:
        """Add a line with no routes, the first free number as its name and a colour of its own, and give its id."""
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
        """Give a copy of a route's waypoints, or none if the line has no such route."""
        route = self.lines[line].route(direction)
        return list(route.waypoints) if route else []

    def kerbs(self, waypoints: Sequence[Waypoint]) -> list[Kerb]:
        """Give the kerb of each waypoint."""
        return kerbs_of(self.stops, waypoints)

    def set_route(
        self,
        line: str,
        direction: Direction,
        waypoints: Sequence[Waypoint],
        *,
        afresh: bool = False,
        hurried: bool | None = None,
    ) -> None:
        """Drive a route through waypoints, on the streets that are open to the line's vehicle at its hours.

        Legs whose ends are unchanged are kept, unless `afresh` or unless `hurried` changes; the route then no longer
        follows a recorded track. A route is paid from its first call to its last, so via points outside them are
        dropped, and one with no call is removed.
        """
        old = self.lines[line].route(direction) or Route()
        if afresh or hurried not in (None, old.hurried):
            old = Route(order_locked=old.order_locked, hurried=old.hurried if hurried is None else hurried)
        self._drive(line, direction, old, waypoints, legs_of(self.stops, old))

    def move_stop(self, stop: str, kerb: Kerb) -> None:
        """Take every route that calls at a stop to its new kerb."""
        calling = [(line, way, route, legs_of(self.stops, route)) for line, way, route in self.routes_calling([stop])]
        self.stops[stop] = self._with_door_walk(replace(self.stops[stop], kerb=kerb))
        for line, direction, route, known in calling:
            self._drive(line, direction, route, route.waypoints, known)

    def routes_calling(self, stops: Iterable[str]) -> list[tuple[str, Direction, Route]]:
        """List the routes that call at any of some stops, each with its line and direction."""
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
        """Give the project with this draft, less the stops, reasons and vouchers that nothing needs any more."""
        routes = [(line, way, route) for line in self.lines.values() for way, route in line.routes()]
        called = {stop for _, _, route in routes for stop in route.stops}
        noted = {*self.reasons, *(rider for rider, _ in self.vouchers)}
        seated = {
            (rider, line.direction_of(rider, way))
            for line, way, route in routes
            for rider in noted.intersection(route.riders)
        }
        employees, stops = self.project.employees, self.stops | told_apart(self.project, self.stops, self.lines)
        scenario = replace(
            self.project.scenario,
            stops={key: stop for key, stop in stops.items() if key in called or stop.kept},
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
        """Give the edit that leads from the project to this draft."""
        return Edit(label, self.project, self.finished())

    def _with_door_walk(self, stop: Stop) -> Stop:
        workplace = self.project.workplaces.get(stop.workplace or "")
        return replace(stop, door_walk_s=door_walk(self.project, workplace, stop.kerb).seconds) if workplace else stop

    def _drive(self, line: str, direction: Direction, old: Route, waypoints: Sequence[Waypoint], known: Legs) -> None:
        calls = [at for at, point in enumerate(waypoints) if isinstance(point, Call)]
        self.lines[line] = self.lines[line].with_route(direction, old if calls else None)
        kept, network = tuple(waypoints[calls[0] : calls[-1] + 1]) if calls else (), None
        known = recorded_legs(self.network, old, self.kerbs(kept), known)
        for _ in range(2 if calls else 0):  # a route that turns out long is on the road at further hours
            if network is not (network := self.network_for(line, direction)):
                route = replace(old, waypoints=kept, legs=drive(network, self.kerbs(kept), known))
                self.lines[line] = self.lines[line].with_route(direction, route)
