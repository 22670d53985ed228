"""Works out each rider's trips: where, when, how far on foot and how long aboard."""

import math
from collections.abc import Mapping, Sequence
from threading import Lock
from typing import NamedTuple

from gisroute.base.remembering import by_identity
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.model.scenario import Voucher
from gisroute.model.staff import Direction, Employee
from gisroute.planning.staff.inactive import without_inactive
from gisroute.planning.streets.legs import metres_between
from gisroute.planning.streets.lookups import Walk, walks_m
from gisroute.planning.streets.networks import network_of
from gisroute.planning.streets.reuse import all_but_traffic_rules
from gisroute.planning.times.timetable import TimedCall, timetable

DETOUR = 1.4  # of a walk that the map cannot trace, over the straight line
_working_out = Lock()  # threads that ask at once wait for one answer


class Trip(NamedTuple):
    """A trip is one rider's journey in one direction: the calls at its ends, and the walks to them."""

    employee: Employee
    line: Line
    direction: Direction
    boards: TimedCall
    alights: TimedCall | None  # None on an unfinished route
    walk_m: float  # between home and the stop; with a voucher, the city bus's stop
    voucher: Voucher | None = None
    transfer_m: float = 0.0  # with a voucher, the walk between the two buses

    @property
    def ride_s(self) -> float:
        """The seconds from the bus reaching the rider's first stop to its reaching the last."""
        return self.alights.arrival_s - self.boards.arrival_s if self.alights else 0.0

    @property
    def home_call(self) -> TimedCall:
        """The call at the end of the trip that is near home."""
        return self.boards if self.direction is Direction.INBOUND else self.alights or self.boards

    @property
    def work_call(self) -> TimedCall:
        """The call at the end of the trip that is at work."""
        return self.alights or self.boards if self.direction is Direction.INBOUND else self.boards


def trips_of(project: Project, lines: Sequence[Line] | None = None) -> Mapping[tuple[str, Direction], Trip]:
    """Give the trips on some lines, or on all, by employee and direction. People who have left make none."""
    if lines is not None:
        active = without_inactive(project)
        own = project.scenario.lines
        return _trips(active, [active.scenario.lines[line.id] if own.get(line.id) is line else line for line in lines])
    with _working_out:
        return _all_trips(project)


@by_identity(2, all_but_traffic_rules)
def _all_trips(project: Project) -> Mapping[tuple[str, Direction], Trip]:
    """The answer is remembered, as the totals, the findings and the tables all ask after each edit."""
    active = without_inactive(project)
    return _trips(active, list(active.scenario.lines.values()))


def _trips(project: Project, lines: Sequence[Line]) -> Mapping[tuple[str, Direction], Trip]:
    scenario = project.scenario
    trips = []
    for line in lines:
        for way, route in line.routes():
            timed_calls = {timed.position: timed for timed in timetable(scenario, line, way)}
            for rider, (boards, alights) in route.spans.items():
                direction = line.direction_of(rider, way)
                last = None if alights is None else timed_calls[alights]
                voucher = scenario.vouchers.get((rider, direction))
                trips.append(Trip(project.employees[rider], line, direction, timed_calls[boards], last, 0.0, voucher))
    walks = [walks_of(project, trip) for trip in trips]
    metres = iter(walks_m(network_of(project), [walk for some in walks for walk in some]) if trips else ())
    return {
        (trip.employee.id, trip.direction): trip._replace(
            walk_m=next(metres) if some else 0.0, transfer_m=next(metres) if len(some) > 1 else 0.0
        )
        for trip, some in zip(trips, walks, strict=True)
    }


def walks_of(project: Project, trip: Trip) -> list[Walk]:
    """Give the walk at home's end of a trip and, with a voucher, the one between the buses."""
    home, kerb = trip.employee.home, trip.home_call.stop.kerb
    if home is None:
        return []
    if trip.voucher:
        near, change = (project.city_stops.get(key) for key in (trip.voucher.home_stop, trip.voucher.change_stop))
        if near and near.kerb and change:
            return [(home, near.kerb), (change.place, kerb)]
    return [(home, kerb)]


def shown_walk_m(project: Project, trip: Trip) -> float:
    """Give the metres that a rider walks near home on a trip, as a finite figure for totals and charts."""
    metres = trip.walk_m + trip.transfer_m
    if math.isfinite(metres):
        return metres
    frame = project.streets.frame
    return DETOUR * sum(metres_between(frame, start, kerb.point) for start, kerb in walks_of(project, trip))
