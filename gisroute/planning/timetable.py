"""When a bus is where. Times follow from the shift's hours, so they are worked out and never stored."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from gisroute.model.lines import Call, Line, Stop
from gisroute.model.rules import Rules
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
    if direction is Direction.INBOUND and not line.handover:
        first_s = line.shift.start_s - 60 * min(rules.lead_min, rules.arrival_margin_min) - halts[-1].arrival_s
    else:
        first_s = line.shift.end_s + 60 * min(rules.lead_min, rules.departure_margin_min)
    halts = _delayed(halts, 0, first_s)
    return _with_waits(rules, line, halts) if line.handover else halts


def handover_start_s(line: Line) -> int:
    """When the shift that a shift-change run collects for starts, by the clock of its timetable."""
    return line.shift.end_s + line.shift.gap_s(line.shift_of(Direction.INBOUND))


def _delayed(halts: list[Halt], first: int, delay_s: float) -> list[Halt]:
    later = (
        halt._replace(arrival_s=halt.arrival_s + delay_s, departure_s=halt.departure_s + delay_s)
        for halt in halts[first:]
    )
    return [*halts[:first], *later]


def _with_waits(rules: Rules, line: Line, halts: list[Halt]) -> list[Halt]:
    """Where a shift-change run spends its spare time.

    If it is empty before it collects anyone, it waits there and arrives just before the shift. Otherwise it arrives as
    early and leaves as late as the margins allow, and waits for the rest where no ride grows past the limit.
    """
    collecting = [at for at, halt in enumerate(halts) if halt.call.board and not halt.stop.workplace]
    if not collecting:
        return halts
    first, start_s = collecting[0], handover_start_s(line)
    due_s = start_s - 60 * min(rules.lead_min, rules.arrival_margin_min)
    if first == 0 or halts[first - 1].aboard == 0:
        return _delayed(halts, first, max(0.0, due_s - halts[-1].arrival_s))
    last_drop = max((at for at, halt in enumerate(halts[:-1]) if halt.call.alight), default=0)
    latest = [
        (0, line.shift.end_s + 60 * rules.departure_margin_min),
        (first, due_s - 60 * rules.max_ride_min if rules.max_ride_min else 0.0),
        (last_drop + 1, due_s),
    ]
    for at, latest_s in latest:
        early_s = start_s - 60 * rules.arrival_margin_min - halts[-1].arrival_s
        halts = _delayed(halts, at, max(0.0, min(early_s, latest_s - halts[at].arrival_s)))
    return halts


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
