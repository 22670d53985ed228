"""Holds the times that riders were told, and moves as few of them as it can when a route has changed."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from gisroute.base.formatting import DAY_S
from gisroute.base.language import tr
from gisroute.model.editing import Edit
from gisroute.model.lines import Call, Line, Route
from gisroute.model.project import Project, put
from gisroute.model.scenario import Scenario
from gisroute.model.staff import Direction
from gisroute.planning.shared_hours import allowed_wait_s, line_suits, wait_s
from gisroute.planning.times.timetable import TimedCall, grace_s, timetable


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
            if direction is Direction.INBOUND:
                line = line.with_route(direction, _holding(route, _early_enough(scenario, line)))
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


def _early_enough(scenario: Scenario, line: Line) -> list[float | None]:
    """Go back from work, and bring forward each held time that would make the bus late further on."""
    assert line.inbound
    usual, calls = usual_timetable(scenario, line, Direction.INBOUND), line.inbound.calls
    takes_s = [after.arrival_s - before.arrival_s for before, after in pairwise(usual)]
    punctual_s = usual[-1].arrival_s  # the latest arrival at a call that keeps all later times exactly
    bearable_s = punctual_s + grace_s(scenario, calls[-1])  # and the latest that keeps them within their grace
    times: list[float | None] = []
    for call, took_s in zip(reversed(calls), reversed([0.0, *takes_s]), strict=True):
        held_s = call.held_s
        if held_s is None or (held_s > bearable_s and not call.typed):
            # A new stop between two held ones takes whatever time the bus passes it.
            held_s = punctual_s if held_s is not None or call is calls[-1] else None
        if held_s is not None:
            punctual_s, bearable_s = min(punctual_s, held_s), min(bearable_s, held_s + grace_s(scenario, call))
        times.append(held_s)
        punctual_s, bearable_s = punctual_s - took_s, bearable_s - took_s
    return times[::-1]


def _holding(route: Route, times: Sequence[float | None]) -> Route:
    """The same object if nothing changes, so that the store need not write it."""
    if [call.held_s for call in route.calls] == list(times):
        return route
    given = iter(times)
    points = (replace(point, held_s=next(given)) if isinstance(point, Call) else point for point in route.waypoints)
    return replace(route, waypoints=tuple(points))
