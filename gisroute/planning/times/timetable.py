"""When a bus is where. Times follow from the shift's hours, so they are worked out and never stored."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from gisroute.model.lines import Call, Line, Stop
from gisroute.model.rules import Rules
from gisroute.model.scenario import Scenario
from gisroute.model.staff import Direction


class TimedCall(NamedTuple):
    """One row of a timetable. Times are seconds after the midnight before the shift starts."""

    position: int  # among the route's waypoints
    call: Call
    stop: Stop
    arrival_s: float
    departure_s: float
    metres: float  # from the first stop
    aboard: int  # on leaving


class LineCall(NamedTuple):
    line: Line
    direction: Direction
    timed: TimedCall


def timetable(scenario: Scenario, line: Line, direction: Direction) -> list[TimedCall]:
    """An inbound bus reaches its last stop just before the shift; an outbound one its first just after."""
    route, rules = line.route(direction), scenario.rules
    if route is None:
        return []
    shift = line.shift if line.handover else line.shift_of(direction)
    factor = rules.speed_factor(shift)
    timed_calls: list[TimedCall] = []
    clock_s, metres, aboard = 0.0, 0.0, 0
    for position, point in enumerate(route.waypoints):
        if position:
            clock_s += route.legs[position - 1].seconds / factor
            metres += route.legs[position - 1].metres
        if isinstance(point, Call):
            aboard += len(point.board) - len(point.alight)
            dwell_s = rules.dwell_s(len(point.riders))
            timed_calls.append(
                TimedCall(position, point, scenario.stops[point.stop], clock_s, clock_s + dwell_s, metres, aboard)
            )
            clock_s += dwell_s
    if direction is Direction.INBOUND and not line.handover:
        first_s = shift.start_s - 60 * min(rules.lead_min, rules.arrival_margin_min) - timed_calls[-1].arrival_s
    else:
        first_s = shift.end_s + 60 * min(rules.lead_min, rules.departure_margin_min)
    timed_calls = _delayed(timed_calls, 0, first_s)
    return _with_waits(rules, line, timed_calls) if line.handover else timed_calls


def handover_start_s(line: Line) -> int:
    """When the shift that a shift-change run collects for starts, by the clock of its timetable."""
    return line.shift.end_s + line.shift.gap_s(line.shift_of(Direction.INBOUND))


def _delayed(timed_calls: list[TimedCall], first: int, delay_s: float) -> list[TimedCall]:
    later = (
        timed._replace(arrival_s=timed.arrival_s + delay_s, departure_s=timed.departure_s + delay_s)
        for timed in timed_calls[first:]
    )
    return [*timed_calls[:first], *later]


def _with_waits(rules: Rules, line: Line, timed_calls: list[TimedCall]) -> list[TimedCall]:
    """Where a shift-change run spends its spare time.

    If it is empty before it collects anyone, it waits there and arrives just before the shift. Otherwise it arrives as
    early and leaves as late as the margins allow, and waits for the rest where no ride grows past the limit.
    """
    collecting = [at for at, timed in enumerate(timed_calls) if timed.call.board and not timed.stop.workplace]
    if not collecting:
        return timed_calls
    first, start_s = collecting[0], handover_start_s(line)
    due_s = start_s - 60 * min(rules.lead_min, rules.arrival_margin_min)
    if first == 0 or timed_calls[first - 1].aboard == 0:
        return _delayed(timed_calls, first, max(0.0, due_s - timed_calls[-1].arrival_s))
    last_drop = max((at for at, timed in enumerate(timed_calls[:-1]) if timed.call.alight), default=0)
    latest = [
        (0, line.shift.end_s + 60 * rules.departure_margin_min),
        (first, due_s - 60 * rules.max_ride_min if rules.max_ride_min else 0.0),
        (last_drop + 1, due_s),
    ]
    for at, latest_s in latest:
        early_s = start_s - 60 * rules.arrival_margin_min - timed_calls[-1].arrival_s
        timed_calls = _delayed(timed_calls, at, max(0.0, min(early_s, latest_s - timed_calls[at].arrival_s)))
    return timed_calls


def window_s(scenario: Scenario, timed: TimedCall) -> tuple[float, float]:
    """Between when riders should expect the bus."""
    margin_s = 60 * scenario.rules.stop_window_min
    return timed.arrival_s - margin_s, timed.arrival_s + margin_s


def calls_by_stop(scenario: Scenario, lines: Iterable[Line]) -> dict[Stop, list[LineCall]]:
    """The stops that some lines call at, each with its visits in order of time."""
    found = defaultdict(list)
    for line in lines:
        for direction, _ in line.routes():
            for timed in timetable(scenario, line, direction):
                found[timed.stop].append(LineCall(line, direction, timed))
    return {
        stop: sorted(line_calls, key=lambda line_call: line_call.timed.arrival_s) for stop, line_calls in found.items()
    }
