"""Checks that each stop is where a bus may stop."""

from collections.abc import Iterator

import shapely

from gisroute.base.language import tr
from gisroute.model.lines import Stop
from gisroute.model.project import Project
from gisroute.model.rules import CityStopUse
from gisroute.planning.findings.finding import Finding, FindingKind
from gisroute.planning.streets.lookups import can_stop_at
from gisroute.planning.streets.networks import network_of

AT_CITY_STOP_M = 30.0


def stop_findings(project: Project) -> Iterator[Finding]:
    scenario = project.scenario
    line_at = {
        call.stop: line.id for line in scenario.lines.values() for _, route in line.routes() for call in route.calls
    }
    stops = list(scenario.stops.values())
    for stop, allowed in zip(stops, can_stop_at(network_of(project), [stop.kerb for stop in stops]), strict=True):
        if not allowed:
            message = tr("A bus cannot stop at {stop}.", stop=stop.name)
            remedy = tr("Move the stop, or repair its routes.")
            yield Finding(
                FindingKind.STOP,
                message,
                remedy,
                stop.id in line_at,
                stop.kerb.point,
                line_at.get(stop.id),
                stop=stop.id,
            )
    if scenario.rules.city_stops is CityStopUse.ONLY:
        for stop in _away_from_city_stops(project, [scenario.stops[key] for key in _ordinary_home_stops(project)]):
            message = tr("{stop} is not a city bus stop.", stop=stop.name)
            remedy = tr("Move it to one, or allow other stops in the rules.")
            yield Finding(
                FindingKind.CITY_STOP, message, remedy, place=stop.kerb.point, line=line_at[stop.id], stop=stop.id
            )


def _ordinary_home_stops(project: Project) -> list[str]:
    """Those that no rider's own rule asks for."""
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
