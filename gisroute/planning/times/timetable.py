"""Works out when a bus is at each stop, from the shift's hours, the traffic and any held times."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from gisroute.model.lines import Call, Line, Route, Stop
from gisroute.model.rules import Rules
from gisroute.model.scenario import Scenario
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction
from gisroute.planning.times.hours import work_time_s

GRACE_S, GRACE_AT_WORK_S = 240.0, 120.0


class TimedCall(NamedTuple):
    """A timed call is one row of a timetable. Times are seconds after the midnight before the shift starts."""

    position: int  # among the route's waypoints
    call: Call
    stop: Stop
    arrival_s: float
    departure_s: float
    metres: float  # from the first stop
    aboard: int  # on leaving


class LineCall(NamedTuple):
    """A line call is a timed call with the line and the direction that make it."""

    line: Line
    direction: Direction
    timed: TimedCall


def timetable(scenario: Scenario, line: Line, direction: Direction) -> list[TimedCall]:
    """Give the times of a route's calls, at the speeds of the hour at which each leg is driven.

    An inbound bus reaches its last stop just before the shift, and an outbound one its first just after, with time for
    the walk between bus and door. A bus waits for a call's held time, and is late for it if it must be. An inbound
    route with held calls is timed from the first of them, and so may be early or late at work.
    """
    route, rules = line.route(direction), scenario.rules
    if route is None or not route.calls:
        return []
    shift = _timing_shift(line, direction)
    clock = _RouteClock(rules, shift, route)
    held = {at: call.held_s for at, call in enumerate(route.calls) if call.held_s is not None}
    if direction is Direction.INBOUND and not line.handover:
        anchor, anchor_s = min(held.items()) if held else _hardest_due(scenario, shift, clock)
        arrivals = clock.backwards(anchor, anchor_s)[:-1] + clock.forwards(anchor, anchor_s, held)
    else:
        waits = _handover_waits(scenario, line, clock, held) if line.handover else {}
        not_before = waits | held
        for at, call in enumerate(route.calls):
            if at == 0 or (call.board and scenario.stops[call.stop].workplace):
                ready_s = work_time_s(rules, shift, Direction.OUTBOUND, scenario.stops[call.stop].door_walk_s)
                not_before[at] = max(ready_s, not_before.get(at, ready_s))
        arrivals = clock.forwards(0, not_before[0], not_before)
    told = [
        call.held_s if call.held_s is not None and arrival_s - call.held_s <= grace_s(scenario, call) else arrival_s
        for call, arrival_s in zip(route.calls, arrivals, strict=True)
    ]
    metres = [0.0, *accumulate(leg.metres for leg in route.legs)]
    return [
        TimedCall(position, call, scenario.stops[call.stop], told_s, arrival_s + dwell_s, metres[position], aboard)
        for position, call, told_s, arrival_s, dwell_s, aboard in zip(
            clock.positions, route.calls, told, arrivals, clock.dwells_s, _loads(route.calls), strict=True
        )
    ]


def grace_at_work_s(rules: Rules) -> float:
    """Give the seconds that a bus may be behind its held time at work: at most half the time between bus and desk."""
    return min(GRACE_AT_WORK_S, 30 * rules.lead_min)


def grace_s(scenario: Scenario, call: Call) -> float:
    """Give the seconds that a bus may be behind a call's held time while the timetable still shows that time."""
    rules = scenario.rules
    if scenario.stops[call.stop].workplace:
        return grace_at_work_s(rules)
    return min(GRACE_S, 60 * rules.stop_window_min)


def driving_s(scenario: Scenario, line: Line, direction: Direction) -> list[float]:
    """Give the seconds that each leg of a route takes by its timetable, without stops and waits."""
    route, traffic = line.route(direction), scenario.rules.traffic
    if route is None:
        return []
    departures = {timed.position: timed.departure_s for timed in timetable(scenario, line, direction)}
    seconds, clock_s = [], 0.0
    for position, drive in enumerate(_drives(scenario.rules, _timing_shift(line, direction), route)):
        start_s = departures.get(position, clock_s)
        clock_s = traffic.arrival_s(start_s, *drive)
        seconds.append(clock_s - start_s)
    return seconds


def handover_start_s(line: Line) -> int:
    """Give the start of the shift that a shift-change run collects for, on the clock of the run's timetable."""
    return line.shift.end_s + line.shift.gap_s(line.shift_of(Direction.INBOUND))


class _RouteClock:
    """Times a route from any one of its calls, which are counted from 0 without the via points."""

    def __init__(self, rules: Rules, shift: Shift, route: Route) -> None:
        self.calls = route.calls
        self.positions = [at for at, point in enumerate(route.waypoints) if isinstance(point, Call)]
        self.dwells_s = [rules.dwell_s(len(call.riders)) for call in route.calls]
        self._traffic, drives = rules.traffic, _drives(rules, shift, route)
        self._drives = [drives[start:end] for start, end in pairwise(self.positions)]

    def forwards(self, first: int, arrival_s: float, not_before: Mapping[int, float]) -> list[float]:
        """Give the arrivals from the call `first` to the last, waiting for the times in `not_before`."""
        arrivals = [max(arrival_s, not_before.get(first, arrival_s))]
        for at in range(first, len(self._drives)):
            clock_s = arrivals[-1] + self.dwells_s[at]
            for drive in self._drives[at]:
                clock_s = self._traffic.arrival_s(clock_s, *drive)
            arrivals.append(max(clock_s, not_before.get(at + 1, clock_s)))
        return arrivals

    def backwards(self, last: int, arrival_s: float) -> list[float]:
        """Give the latest arrivals, from the first call to `last`, that bring the bus there by `arrival_s`."""
        arrivals = [arrival_s]
        for at in reversed(range(last)):
            clock_s = arrivals[-1]
            for drive in reversed(self._drives[at]):
                clock_s = self._traffic.departure_s(clock_s, *drive)
            arrivals.append(clock_s - self.dwells_s[at])
        return arrivals[::-1]


def _hardest_due(scenario: Scenario, shift: Shift, clock: _RouteClock) -> tuple[int, float]:
    """Give the inbound call at work that obliges the bus to leave earliest, with the time at which it is due."""
    walks_s = [scenario.stops[call.stop].door_walk_s for call in clock.calls]
    due = [
        (at, work_time_s(scenario.rules, shift, Direction.INBOUND, walk_s))
        for at, walk_s in enumerate(walks_s)
        if walk_s > walks_s[-1] or at == len(walks_s) - 1
    ]
    return due[0] if len(due) == 1 else min(due, key=lambda call: clock.backwards(*call)[0])


def _timing_shift(line: Line, direction: Direction) -> Shift:
    return line.shift if line.handover else line.shift_of(direction)


def _drives(rules: Rules, shift: Shift, route: Route) -> list[tuple[float, float]]:
    """Give each leg's seconds on main and on minor roads, with the shift's factor but not the hour's."""
    factor = rules.speed_factor(shift)
    return [((leg.seconds - leg.minor_s) / factor, leg.minor_s / factor) for leg in route.legs]


def _loads(calls: Sequence[Call]) -> list[int]:
    return list(accumulate(len(call.board) - len(call.alight) for call in calls))


def _handover_waits(scenario: Scenario, line: Line, clock: _RouteClock, held: Mapping[int, float]) -> dict[int, float]:
    """Give the times, by call, for which a shift-change run waits in order to spend its spare time.

    If it is empty before it collects anyone, it waits there and arrives just before the shift. Otherwise it arrives as
    early and leaves as late as the margins allow, and waits for the rest where no ride grows past the limit. No wait
    makes it late for a held call.
    """
    rules, calls, last = scenario.rules, clock.calls, len(clock.calls) - 1
    collecting = [at for at, call in enumerate(calls) if call.board and not scenario.stops[call.stop].workplace]
    if not collecting:
        return {}
    first, start_s = collecting[0], handover_start_s(line)
    walk_s, starting = scenario.stops[calls[-1].stop].door_walk_s, line.shift_of(Direction.INBOUND)
    due_s = start_s - starting.start_s + work_time_s(rules, starting, Direction.INBOUND, walk_s)
    if first == 0 or _loads(calls)[first - 1] == 0:
        waits = {first: clock.backwards(last, due_s)[first]}
    else:
        earliest = clock.backwards(last, start_s - 60 * rules.arrival_margin_min)
        last_drop = max((at for at, call in enumerate(calls[:-1]) if call.alight), default=0)
        latest = {
            0: line.shift.end_s + 60 * rules.departure_margin_min,
            first: due_s - 60 * rules.max_ride_min if rules.max_ride_min else 0.0,
            last_drop + 1: due_s,
        }
        waits = {at: min(earliest[at], latest_s) for at, latest_s in latest.items()}
    for call, held_s in held.items():
        in_time = clock.backwards(call, held_s)
        waits = {at: min(wait_s, in_time[at]) if at <= call else wait_s for at, wait_s in waits.items()}
    return waits


def window_s(scenario: Scenario, timed: TimedCall) -> tuple[float, float]:
    """Give the earliest and the latest time at which riders should expect the bus at a call."""
    margin_s = 60 * scenario.rules.stop_window_min
    return timed.arrival_s - margin_s, timed.arrival_s + margin_s


def calls_by_stop(scenario: Scenario, lines: Iterable[Line]) -> dict[Stop, list[LineCall]]:
    """Give the stops that some lines call at, each with its calls in order of time."""
    found = defaultdict(list)
    for line in lines:
        for direction, _ in line.routes():
            for timed in timetable(scenario, line, direction):
                found[timed.stop].append(LineCall(line, direction, timed))
    return {
        stop: sorted(line_calls, key=lambda line_call: line_call.timed.arrival_s) for stop, line_calls in found.items()
    }
