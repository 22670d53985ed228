"""Works out the size and the hours with which a project's buses see the streets."""

from collections.abc import Iterable
from itertools import product

from gisroute.geo.hours import Minutes, minutes_of
from gisroute.geo.streets import Size
from gisroute.geo.views import View
from gisroute.model.fleet import VehicleType
from gisroute.model.lines import Line, Route
from gisroute.model.project import Project
from gisroute.model.rules import Rules
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction
from gisroute.planning.times.hours import trip_factor

UNLIMITED_TRIP_MIN = 120.0  # how long a trip is taken to last where no rule limits the ride


def largest(vehicles: Iterable[VehicleType]) -> Size:
    """Give the greatest of each dimension, among the types of which there are any."""
    sizes = [vehicle.size for vehicle in vehicles if vehicle.count != 0]
    return Size(*map(max, zip(Size(), *sizes, strict=True)))


def trip_minutes(
    rules: Rules, shifts: Iterable[Shift], directions: Iterable[Direction], trip_s: float = 0.0
) -> Minutes:
    """Give the minutes at which a bus may be on the road for some shifts, by the ride limit or a longer `trip_s`."""
    length_s = max(60 * (rules.max_ride_min or UNLIMITED_TRIP_MIN), trip_s) + 60 * rules.lead_min
    minutes = 0
    for shift, direction in product(shifts, directions):
        first_s = shift.start_s - length_s if direction is Direction.INBOUND else shift.end_s
        minutes |= minutes_of(shift.days, first_s, first_s + length_s)
    return minutes


def line_view(project: Project, line: Line, direction: Direction) -> View:
    """Describe the bus and the trip of one route of a line, which need not be drawn yet."""
    rules, route = project.scenario.rules, line.route(direction) or Route()
    shift = line.shift if line.handover else line.shift_of(direction)
    trip_s = sum(leg.seconds for leg in route.legs) / trip_factor(rules, shift, direction)
    trip_s += sum(rules.dwell_s(len(call.riders)) for call in route.calls)
    held_s = [call.held_s for call in route.calls if call.held_s is not None]
    minutes = minutes_of(shift.days, min(held_s), max(*held_s, min(held_s) + trip_s)) if held_s else 0
    for way in Direction if line.handover else [direction]:
        minutes |= trip_minutes(rules, [line.shift_of(way)], [way], trip_s)
    return View(rules.road_preference, route.hurried, project.fleet[line.vehicle].size, minutes)
