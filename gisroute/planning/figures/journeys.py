"""Times a rider's whole journey, with the city bus of a voucher and the wait at work.

A project holds the city's routes but not their times, so the ride on a city bus is an estimate from its length.
"""

from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from gisroute.base.formatting import DAY_S
from gisroute.base.remembering import by_identity
from gisroute.geo.frame import Frame
from gisroute.model.city import CityRoute, CityStop
from gisroute.model.project import Project
from gisroute.model.scenario import Voucher
from gisroute.model.staff import Direction
from gisroute.planning.streets.legs import metres_between
from gisroute.planning.times.trips import DETOUR, Trip

CITY_BUS_M_S = 18 / 3.6  # stops included
STOP_TO_STOP_DETOUR = 1.1  # of the street between two neighbouring city stops, over the straight line
CHANGE_S = 600.0  # from leaving one bus to boarding the other: the walk, and the wait


def voucher_s(project: Project, voucher: Voucher, direction: Direction) -> float:
    """Estimate the seconds that a voucher adds to a ride: the city bus, and the change between the two buses."""
    start, end = (voucher.home_stop, voucher.change_stop)[:: direction.step]
    if start not in project.city_stops or end not in project.city_stops:
        return CHANGE_S
    frame = project.streets.frame
    along_m = [
        end_m - start_m
        for calls in _city_calls_m(frame, project.city_routes, project.city_stops).get(voucher.route, ())
        for start_m in calls.get(start, ())
        for end_m in calls.get(end, ())
        if end_m >= start_m
    ]
    if along_m:
        return CHANGE_S + min(along_m) / CITY_BUS_M_S
    straight_m = metres_between(frame, project.city_stops[start].place, project.city_stops[end].place)
    return CHANGE_S + DETOUR * straight_m / CITY_BUS_M_S


def whole_ride_s(project: Project, trip: Trip) -> float:
    """Give the seconds from a rider's first boarding to the last alighting, on a city bus too."""
    return trip.ride_s + (voucher_s(project, trip.voucher, trip.direction) if trip.voucher else 0.0)


def wait_at_work_s(trip: Trip) -> float:
    """Give the seconds between the bus and the rider's own hours, whether the bus is early or late."""
    shift = trip.employee.shift
    due_s = shift.start_s if trip.direction is Direction.INBOUND else shift.end_s
    return abs((trip.work_call.arrival_s - due_s + DAY_S / 2) % DAY_S - DAY_S / 2)


@by_identity(2)
def _city_calls_m(
    frame: Frame, routes: Mapping[str, CityRoute], stops: Mapping[str, CityStop]
) -> Mapping[str, list[dict[str, list[float]]]]:
    """Give, for each route of each public line, the metres from its start at which it calls at each stop."""
    xy = dict(zip(stops, frame.to_xy([stop.place for stop in stops.values()]).tolist(), strict=True))
    found = defaultdict(list)
    for route in routes.values():
        if known := [key for key in route.stops if key in stops]:
            hops_m = STOP_TO_STOP_DETOUR * np.linalg.norm(np.diff([xy[key] for key in known], axis=0), axis=1)
            calls = defaultdict(list)
            for key, metres in zip(known, [0.0, *np.cumsum(hops_m).tolist()], strict=True):
                calls[key].append(metres)
            found[route.name].append(dict(calls))
    return dict(found)
