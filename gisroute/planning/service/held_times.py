"""Holds the times that riders were told, and moves as few of them as it can when a route has changed."""

import math
from collections.abc import Sequence
from dataclasses import replace

from gisroute.base.formatting import DAY_S
from gisroute.base.language import tr
from gisroute.model.editing import Edit
from gisroute.model.lines import Call, Line, Route
from gisroute.model.project import Project, put
from gisroute.model.scenario import Scenario
from gisroute.model.staff import Direction
from gisroute.planning.shared_hours import allowed_wait_s, line_suits, wait_s
from gisroute.planning.times.timetable import TimedCall, grace_s, timetable

TYPED_WORTH, EMPTY_CALL_WORTH = 1e6, 0.01  # in riders, when not all held times can be kept


def holds_times(scenario: Scenario) -> bool:
    """Tell whether a scenario has been published, and so keeps times that nobody typed."""
    calls = (call for line in scenario.lines.values() for _, route in line.routes() for call in route.calls)
    return any(call.held_s is not None and not call.typed for call in calls)


def usual_timetable(scenario: Scenario, line: Line, direction: Direction) -> list[TimedCall]:
    """Give the timetable that a route would have if none of its times were held."""
    route = line.route(direction)
    assert route
    return timetable(scenario, line.with_route(direction, _holding(route, [None] * len(route.calls))), direction)


def with_times_held(project: Project, line: Line, slack_s: float = 0.0) -> Line:
    """Hold every time of a line. Times that it holds already stay where the bus can still meet them.

    A route that holds none yet gets up to `slack_s` of waiting, spread along it, as far as the ride limit allows.
    """
    scenario = project.scenario
    for direction, route in line.routes():
        if all(call.held_s is None for call in route.calls):
            times = _with_slack(project, line, direction, 0.0 if line.handover else slack_s)
        else:
            line = line.with_route(direction, _holding(route, _drivable_times(scenario, line, direction)))
            times = [timed.arrival_s for timed in timetable(scenario, line, direction)]
        kept = [call.held_s if call.typed else time for call, time in zip(route.calls, times, strict=True)]
        line = line.with_route(direction, _holding(route, kept))
    return line


def with_times_settled(project: Project, lines: Sequence[str] | None = None) -> Project:
    """Bring the held times of some lines of the current scenario, or of all, in step with their routes."""
    scenario = project.scenario
    old = [scenario.lines[key] for key in (scenario.lines if lines is None else lines)]
    changed = [new for line in old if (new := with_times_held(project, line)) != line]
    return project.with_scenario(replace(scenario, lines=put(scenario.lines, *changed))) if changed else project


def set_stop_time(project: Project, line: str, direction: Direction, stop: str, clock_s: float | None) -> Edit:
    """Type the time of day, in seconds, of a route's call, which also locks it to its line. None lets the time go."""
    scenario, old = project.scenario, project.scenario.lines[line]
    route = old.route(direction)
    assert route
    timed = next(one for one in timetable(scenario, old, direction) if one.stop.id == stop)
    call = replace(timed.call, held_s=None, typed=False)
    if clock_s is not None:
        nearest_s = clock_s + DAY_S * round((timed.arrival_s - clock_s) / DAY_S)
        call = replace(call, held_s=float(nearest_s), typed=True, locked=call.locked or not timed.stop.workplace)
    points = (*route.waypoints[: timed.position], call, *route.waypoints[timed.position + 1 :])
    new = old.with_route(direction, replace(route, waypoints=points))
    return Edit(
        tr("Set a stop's time"), project, project.with_scenario(replace(scenario, lines=put(scenario.lines, new)))
    )


def brought_forward(scenario: Scenario, line: Line, seconds: float) -> Line:
    """Give a line whose whole trip to work is some seconds earlier, by typed times at its two ends."""
    assert line.inbound
    route = _holding(line.inbound, [one.arrival_s - seconds for one in timetable(scenario, line, Direction.INBOUND)])
    ends = (0, len(route.waypoints) - 1)
    points = (
        replace(one, typed=True) if at in ends and isinstance(one, Call) else one
        for at, one in enumerate(route.waypoints)
    )
    return replace(line, inbound=replace(route, waypoints=tuple(points)))


def _with_slack(project: Project, line: Line, direction: Direction, slack_s: float) -> list[float]:
    rules, calls = project.scenario.rules, timetable(project.scenario, line, direction)
    first_s, last_s = calls[0].arrival_s, calls[-1].arrival_s
    if rules.max_ride_min:
        slack_s = min(slack_s, 60 * rules.max_ride_min - (last_s - first_s))
    at_work = [one.arrival_s for one in calls if one.stop.workplace]
    if len(at_work) > 1:  # the slack would spread the calls at work beyond their margin
        shifts = {project.employees[rider].shift for rider in line.riders}
        timed = line.shift_of(direction)
        waits = (wait_s(own, timed, direction) for own in shifts if line_suits(project, line, own, direction))
        slack_s = min(slack_s, allowed_wait_s(rules, direction) - max(waits, default=0) - (at_work[-1] - at_work[0]))
    stretch = max(0.0, slack_s) / max(1.0, last_s - first_s)
    anchor_s = last_s if direction is Direction.INBOUND else first_s
    return [one.arrival_s + stretch * (one.arrival_s - anchor_s) for one in calls]


def _drivable_times(scenario: Scenario, line: Line, direction: Direction) -> list[float | None]:
    """Keep the held times of as many riders as one bus can meet, and move each of the others as little as it can.

    A time is taken as its delay on the usual timetable. A bus can wait but not hurry, so delays never fall along a
    route by more than a call's grace. It cannot be late at work, nor leave there early.
    """
    usual, inbound = usual_timetable(scenario, line, direction), direction is Direction.INBOUND and not line.handover
    route = line.route(direction)
    assert route
    calls = route.calls
    delays = [
        None if call.held_s is None else call.held_s - one.arrival_s for call, one in zip(calls, usual, strict=True)
    ]
    earliest, latest = (-math.inf, grace_s(scenario, calls[-1])) if inbound else (0.0, math.inf)
    # By the delay that the bus has by now: the most riders who keep their times, and at which calls.
    best: dict[float, tuple[float, tuple[int, ...]]] = {earliest: (0.0, ())}
    for at, (call, delay) in enumerate(zip(calls, delays, strict=True)):
        worth = TYPED_WORTH if call.typed else len(call.riders) + EMPTY_CALL_WORTH
        for so_far, (riders, kept) in list(best.items()) if delay is not None and delay <= latest else ():
            assert delay is not None
            if so_far <= delay + grace_s(scenario, call):
                best[max(so_far, delay)] = max(best.get(max(so_far, delay), (0.0, ())), (riders + worth, (*kept, at)))
    kept = max(best.values())[1]
    times: list[float | None] = []
    for at, (call, delay) in enumerate(zip(calls, delays, strict=True)):
        if at in kept or call.typed:
            times.append(call.held_s)
        else:
            ceiling = min([0.0 if inbound else math.inf, *(delays[later] or 0.0 for later in kept if later > at)])
            wanted = ceiling if math.isinf(earliest) else earliest  # a new stop takes the time that the bus passes it
            delay = max(earliest, min(wanted if delay is None else delay, ceiling))
            times.append(usual[at].arrival_s + delay)
        earliest = max(earliest, (times[-1] or 0.0) - usual[at].arrival_s)
    return times


def _holding(route: Route, times: Sequence[float | None]) -> Route:
    """The same object if nothing changes, so that the store need not write it."""
    if [call.held_s for call in route.calls] == list(times):
        return route
    given = iter(times)
    points = (replace(point, held_s=next(given)) if isinstance(point, Call) else point for point in route.waypoints)
    return replace(route, waypoints=tuple(points))
