"""When a bus is where. Times follow from the shift's hours, so they are worked out and never stored."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from gisroute.model.lines import Call, Line, Stop
from gisroute.model.scenario import Scenario
from gisroute.model.staff import Direction


class Halt(NamedTuple):
    """One row of a timetable. Times are seconds after the midnight before the shift starts."""

    position: int  # among the route's waypoints
    call: Call
    stop: Stop
    arrival_s: float
    departure_s: float
    metres: float  # from the first stop
    aboard: int  # on leaving


class Visit(NamedTuple):
    line: Line
    direction: Direction
    halt: Halt


def timetable(scenario: Scenario, line: Line, direction: Direction) -> list[Halt]:
    """An inbound bus reaches its last stop just before the shift; an outbound one its first just after."""
    route, rules = line.route(direction), scenario.rules
    if route is None:
        return []
    factor = rules.speed_factor(line.shift)
    halts: list[Halt] = []
    clock_s, metres, aboard = 0.0, 0.0, 0
    for position, point in enumerate(route.waypoints):
        if position:
            clock_s += route.legs[position - 1].seconds / factor
            metres += route.legs[position - 1].metres
        if isinstance(point, Call):
            aboard += len(point.board) - len(point.alight)
            dwell_s = rules.dwell_s(len(point.riders))
            halts.append(Halt(position, point, scenario.stops[point.stop], clock_s, clock_s + dwell_s, metres, aboard))
            clock_s += dwell_s
    if direction is Direction.INBOUND:
        first_s = line.shift.start_s - 60 * min(rules.lead_min, rules.arrival_margin_min) - halts[-1].arrival_s
    else:
        first_s = line.shift.end_s + 60 * min(rules.lead_min, rules.departure_margin_min)
    return [halt._replace(arrival_s=first_s + halt.arrival_s, departure_s=first_s + halt.departure_s) for halt in halts]


def window_s(scenario: Scenario, halt: Halt) -> tuple[float, float]:
    """Between when riders should expect the bus."""
    margin_s = 60 * scenario.rules.stop_window_min
    return halt.arrival_s - margin_s, halt.arrival_s + margin_s


def halts_by_stop(scenario: Scenario, lines: Iterable[Line]) -> dict[Stop, list[Visit]]:
    """The stops that some lines call at, each with its visits in order of time."""
    found = defaultdict(list)
    for line in lines:
        for direction, _ in line.routes():
            for halt in timetable(scenario, line, direction):
                found[halt.stop].append(Visit(line, direction, halt))
    return {stop: sorted(visits, key=lambda visit: visit.halt.arrival_s) for stop, visits in found.items()}
