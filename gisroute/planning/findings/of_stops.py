"""Checks that each stop is where a bus may stop."""

from collections.abc import Iterator

import shapely

from gisroute.base.language import tr
from gisroute.model.lines import Stop
from gisroute.model.project import Project
from gisroute.model.rules import CityStopUse
from gisroute.planning.findings.finding import Finding, FindingKind
from gisroute.planning.labels import line_label, side_label
from gisroute.planning.streets.lookups import can_stop_at
from gisroute.planning.streets.names import lookalikes
from gisroute.planning.streets.networks import line_network, network_of

AT_CITY_STOP_M = 30.0


def stop_findings(project: Project) -> Iterator[Finding]:
    """Check that buses may stop at every stop, that riders can tell them apart, and the rule on city stops."""
    scenario = project.scenario
    line_at = {
        call.stop: line.id for line in scenario.lines.values() for _, route in line.routes() for call in route.calls
    }
    for stop, line in _unreachable(project):
        message, remedy = tr("A bus cannot stop at {stop}.", stop=stop.name), tr("Move the stop, or repair its routes.")
        yield Finding(FindingKind.STOP, message, remedy, line is not None, stop.kerb.point, line, stop=stop.id)
    for each in scenario.lines.values():
        for first, *_ in lookalikes(scenario.stops, each):
            message = tr(
                "{line} has more than one stop called {stop}, {side}.",
                line=line_label(each), stop=first.name, side=side_label(first.kerb),
            )  # fmt: skip
            remedy = tr("Rename one, so that riders can tell them apart.")
            yield Finding(FindingKind.STOP_NAME, message, remedy, False, first.kerb.point, each.id, stop=first.id)
    if scenario.rules.city_stops is CityStopUse.ONLY:
        for stop in _away_from_city_stops(project, [scenario.stops[key] for key in _ordinary_home_stops(project)]):
            message = tr("{stop} is not a city bus stop.", stop=stop.name)
            remedy = tr("Move it to one, or allow other stops in the rules.")
            yield Finding(
                FindingKind.CITY_STOP, message, remedy, place=stop.kerb.point, line=line_at[stop.id], stop=stop.id
            )


def _unreachable(project: Project) -> list[tuple[Stop, str | None]]:
    """List the stops where a bus may not stop, each with a line that calls there if there is one.

    A stop that is cut off only by a size limit or at some hours is left to the finding on the route that leads there.
    """
    scenario, found = project.scenario, list[tuple[Stop, str | None]]()
    stops = list(scenario.stops.values())
    for stop, allowed in zip(stops, can_stop_at(network_of(project).base, [one.kerb for one in stops]), strict=True):
        if not allowed:
            calling = [
                (line, way)
                for line in scenario.lines.values()
                for way, route in line.routes()
                if stop.id in route.stops
            ]
            barred = [
                line.id for line, way in calling if not can_stop_at(line_network(project, line, way), [stop.kerb])[0]
            ]
            if barred or not calling:
                found.append((stop, barred[-1] if barred else None))
    return found


def _ordinary_home_stops(project: Project) -> list[str]:
    """List the home stops that no rider's own rule asks for."""
    special = {key for key, employee in project.employees.items() if employee.door_stop or employee.fixed_stop}
    calls = (call for line in project.scenario.lines.values() for _, route in line.routes() for call in route.calls)
    homely = (call for call in calls if not project.scenario.stops[call.stop].workplace)
    return list(dict.fromkeys(call.stop for call in homely if special.isdisjoint(call.riders)))


def _away_from_city_stops(project: Project, stops: list[Stop]) -> list[Stop]:
    frame = project.streets.frame
    city = shapely.STRtree(
        shapely.points(frame.to_xy([stop.kerb for stop in project.city_stops.values() if stop.kerb]))
    )
    near = set(city.query(shapely.points(frame.to_xy([stop.kerb for stop in stops])), "dwithin", AT_CITY_STOP_M)[0])
    return [stop for at, stop in enumerate(stops) if at not in near]
