"""Works out the size and the hours with which a project's buses see the streets."""

import math
from collections.abc import Iterable
from itertools import product

from gisroute.geo.views import DAY_MIN, Hours, Size, View, weekly
from gisroute.model.fleet import VehicleType
from gisroute.model.lines import Line, Route
from gisroute.model.project import Project
from gisroute.model.rules import Rules
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction

UNLIMITED_TRIP_MIN = 120.0  # how long a trip is taken to last where no rule limits the ride


def largest(vehicles: Iterable[VehicleType]) -> Size:
    """Give the greatest of each dimension, among the types of which there are any."""
    sizes = [vehicle.size for vehicle in vehicles if vehicle.count != 0]
    return Size(*map(max, zip(View().size, *sizes, strict=True)))


def trip_hours(rules: Rules, shifts: Iterable[Shift], directions: Iterable[Direction], trip_min: float = 0.0) -> Hours:
    """Give the hours at which a bus may be on the road for some shifts, by the ride limit or a longer `trip_min`."""
    length_min = math.ceil(max(rules.max_ride_min or UNLIMITED_TRIP_MIN, trip_min) + rules.lead_min)
    spans = []
    for shift, direction in product(shifts, directions):
        first = shift.start_min - length_min if direction is Direction.INBOUND else shift.end_s // 60
        spans += [(day * DAY_MIN + first, day * DAY_MIN + first + length_min) for day in shift.days]
    return weekly(spans)


def line_view(project: Project, line: Line, direction: Direction) -> View:
    """Describe the bus and the trip of one route of a line, which need not be drawn yet."""
    rules, route = project.scenario.rules, line.route(direction) or Route()
    trip_s = sum(leg.seconds for leg in route.legs) + sum(rules.dwell_s(len(call.riders)) for call in route.calls)
    ways = tuple(Direction) if line.handover else (direction,)
    hours = weekly(span for way in ways for span in trip_hours(rules, [line.shift_of(way)], [way], trip_s / 60))
    return View(rules.road_preference, route.hurried, project.fleet[line.vehicle].size, hours)
