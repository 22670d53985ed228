"""Checks on what a bus does: its streets, stops, load and hours."""

from collections.abc import Iterator
from dataclasses import replace

import shapely

from gisroute.base.formatting import clock
from gisroute.base.language import tr
from gisroute.geo.network import FaultKind, Network
from gisroute.model.lines import Line, Route, Stop
from gisroute.model.project import Project
from gisroute.model.rules import CityStopUse
from gisroute.model.staff import Direction
from gisroute.planning.findings.finding import SLACK_S, Finding, Kind
from gisroute.planning.labels import line_label, route_label
from gisroute.planning.measures import can_stop_at, faults_of
from gisroute.planning.networks import network_of
from gisroute.planning.timetable import Halt, handover_start_s, timetable

AT_CITY_STOP_M = 30.0


def route_findings(project: Project) -> Iterator[Finding]:
    lines = project.scenario.lines.values()
    # Asked together, the legs are traced far faster; the answers are remembered for each route's turn.
    faults_of(network_of(project), [leg for line in lines for _, route in line.routes() for leg in route.legs])
    for line in lines:
        if not line.riders:
            message = tr("{line} has no riders.", line=line_label(line))
            yield Finding(Kind.EMPTY, message, tr("Move riders to it, or delete it."), broken=False, line=line.id)
        for direction, route in line.routes():
            halts, name = timetable(project.scenario, line, direction), route_label(line, direction)
            for finding in (
                *_driving(network_of(project), route, name),
                *_load(project, line, halts, name),
                *_hours(project, line, direction, halts, name),
            ):
                yield replace(finding, line=line.id, direction=direction)


def broken_legs(network: Network, route: Route) -> list[int]:
    """The legs that a bus may not drive on today's streets."""
    return [at for at, faults in enumerate(faults_of(network, route.legs)) if faults]


def _driving(network: Network, route: Route, name: str) -> Iterator[Finding]:
    for kind, place in (faults[0] for faults in faults_of(network, route.legs) if faults):
        message = {
            FaultKind.WRONG_WAY: tr("{route} drives against a one-way street.", route=name),
            FaultKind.CLOSED: tr("{route} uses a closed street.", route=name),
            FaultKind.BANNED_TURN: tr("{route} makes a banned turn.", route=name),
            FaultKind.U_TURN: tr("{route} turns round where it may not.", route=name),
        }.get(kind, tr("{route} leaves the streets.", route=name))
        yield Finding(Kind.UNLAWFUL, message, tr("Repair the route, or correct the street."), place=place)


def _load(project: Project, line: Line, halts: list[Halt], name: str) -> Iterator[Finding]:
    rules, fullest = project.scenario.rules, max(halts, key=lambda halt: halt.aboard)
    seats, place = project.fleet[line.vehicle].seats - rules.spare_seats, fullest.stop.kerb.point
    if fullest.aboard > seats:
        message = tr(
            "{route} carries {riders}, with seats for {seats}.", route=name, riders=fullest.aboard, seats=seats
        )
        yield Finding(Kind.SEATS, message, tr("Move riders to another line, or use a larger vehicle."), place=place)
    if fullest.aboard > 0 and len(line.riders) < rules.min_load:
        message = tr(
            "{route} carries {riders}; the least is {least}.", route=name, riders=fullest.aboard, least=rules.min_load
        )
        yield Finding(Kind.MIN_LOAD, message, tr("Merge it with another line."), place=place)


def _hours(project: Project, line: Line, direction: Direction, halts: list[Halt], name: str) -> Iterator[Finding]:
    rules = project.scenario.rules
    for halt in halts:
        if line.handover and halt.stop.workplace is None:
            continue
        if line.handover and halt.call.alight:
            yield from _lateness(line, halt, name)
            continue
        if direction is Direction.INBOUND:
            limit_s = line.shift.start_s - 60 * rules.arrival_margin_min
            if not (halt.call.alight and halt.arrival_s < limit_s - SLACK_S):
                continue
            message = tr(
                "{route} reaches {stop} at {time}, before {limit}.",
                route=name,
                stop=halt.stop.name,
                time=clock(halt.arrival_s),
                limit=clock(limit_s),
            )
        else:
            limit_s = line.shift.end_s + 60 * rules.departure_margin_min
            if not (halt.call.board and halt.arrival_s > limit_s + SLACK_S):
                continue
            message = tr(
                "{route} comes to {stop} at {time}, later than {limit}.",
                route=name,
                stop=halt.stop.name,
                time=clock(halt.arrival_s),
                limit=clock(limit_s),
            )
        remedy = tr("Call at fewer workplaces, or widen the margin.")
        yield Finding(Kind.MARGIN, message, remedy, place=halt.stop.kerb.point, stop=halt.stop.id)


def _lateness(line: Line, halt: Halt, name: str) -> Iterator[Finding]:
    """Only a shift-change run can be late, as it cannot leave earlier."""
    if halt.arrival_s > handover_start_s(line) + SLACK_S:
        message = tr(
            "{route} is back at {time}, after the shift starts at {start}.",
            route=name,
            time=clock(halt.arrival_s),
            start=clock(handover_start_s(line)),
        )
        remedy = tr("Take stops off the run, or delete it and plan its riders again.")
        yield Finding(Kind.MARGIN, message, remedy, place=halt.stop.kerb.point, stop=halt.stop.id)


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
                Kind.STOP, message, remedy, stop.id in line_at, stop.kerb.point, line_at.get(stop.id), stop=stop.id
            )
    if scenario.rules.city_stops is CityStopUse.ONLY:
        for stop in _away_from_city_stops(project, [scenario.stops[key] for key in _ordinary_home_stops(project)]):
            message = tr("{stop} is not a city bus stop.", stop=stop.name)
            remedy = tr("Move it to one, or allow other stops in the rules.")
            yield Finding(Kind.CITY_STOP, message, remedy, place=stop.kerb.point, line=line_at[stop.id], stop=stop.id)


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
