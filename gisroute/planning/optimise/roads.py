"""Gives a search the streets and speeds of each trip, and draws its routes so that they keep to the ride limit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from gisroute.base.arrays import FloatArray
from gisroute.geo.network import Network
from gisroute.geo.views import View
from gisroute.model.fleet import VehicleType
from gisroute.model.lines import Line, Waypoint
from gisroute.model.project import Project
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction
from gisroute.planning.draft import Draft
from gisroute.planning.findings.finding import SLACK_S
from gisroute.planning.streets.networks import network_for
from gisroute.planning.streets.views import largest, trip_minutes
from gisroute.planning.times.hours import trip_factor
from gisroute.planning.times.timetable import timetable

NO_WAY = 1e6  # metres or seconds, to a locked stop that the streets no longer lead to
Speeds = tuple[float, float]  # factors of the map's speeds, on main and on minor streets


@dataclass(frozen=True, eq=False)
class TripRoads:
    """Gives the streets that are open to all of some vehicles on some trips, each a shift's in one direction."""

    project: Project
    trips: Sequence[tuple[Shift, Direction]]
    vehicles: Sequence[VehicleType]

    @cached_property
    def network(self) -> Network:
        """The streets as the scenario's road preference weighs them."""
        return network_for(self.project, self._view)

    @cached_property
    def quickest(self) -> Network:
        """The same streets, weighed by time alone."""
        return network_for(self.project, self._view._replace(quickest=True))

    @cached_property
    def speeds(self) -> Speeds:
        """The mean speeds of a trip that is as long as the ride limit allows; of the slowest, if there are several."""
        rules = self.project.scenario.rules
        main, minor = (min(trip_factor(rules, *trip, minor_share=share) for trip in self.trips) for share in (0, 1))
        return main, minor

    @property
    def _view(self) -> View:
        rules, minutes = self.project.scenario.rules, 0
        for shift, direction in self.trips:
            minutes |= trip_minutes(rules, [shift], [direction])
        return View(rules.road_preference, size=largest(self.vehicles), minutes=minutes)


def metres_a_weight(weight: FloatArray, metres: FloatArray) -> float:
    """Give the factor that makes some typical drives weigh as much as their metres.

    Weights so scaled can be set against true prices: a bus, a voucher or an hour's ride is then worth its own km.
    """
    usable = (weight > 0) & (weight < NO_WAY)
    return float(metres[usable].sum() / weight[usable].sum()) if usable.any() else 1.0


def ride_limit_s(project: Project) -> float:
    """Give the longest ride allowed in seconds, which is infinite where there is no limit."""
    return 60.0 * project.scenario.rules.max_ride_min or math.inf


def longest_ride_s(draft: Draft, line: Line, direction: Direction) -> float:
    """Give the seconds of the longest ride on a route, by the timetable that the findings check."""
    timed_calls = timetable(replace(draft.project.scenario, stops=draft.stops), line, direction)
    times, route = {timed.position: timed.arrival_s for timed in timed_calls}, line.route(direction)
    spans = route.spans.values() if route else ()
    return max((times[alights] - times[boards] for boards, alights in spans if alights is not None), default=0.0)


def keeps_to_ride_limit(draft: Draft, before: Line) -> bool:
    """Tell whether a line, as the draft has it, has no ride that is both past the limit and longer than before."""
    after, limit_s = draft.lines[before.id], ride_limit_s(draft.project) + SLACK_S
    return all(
        longest_ride_s(draft, after, way) <= max(limit_s, longest_ride_s(draft, before, way))
        for way, _ in after.routes()
    )


def draw_in_time(
    draft: Draft, key: str, direction: Direction, waypoints: Sequence[Waypoint], allowed_s: float = 0.0
) -> None:
    """Draw a route afresh on the preferred roads, or on the quickest if a ride would be too long otherwise.

    A ride of up to `allowed_s` seconds is not too long, whatever the limit.
    """
    draft.set_route(key, direction, waypoints, afresh=True, hurried=False)
    calm, limit_s = draft.lines[key], max(ride_limit_s(draft.project), allowed_s) + SLACK_S
    if limit_s < math.inf and (calm_s := longest_ride_s(draft, calm, direction)) > limit_s:
        draft.set_route(key, direction, waypoints, afresh=True, hurried=True)
        if longest_ride_s(draft, draft.lines[key], direction) >= calm_s:
            draft.lines[key] = calm
