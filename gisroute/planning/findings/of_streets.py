"""Checks that each route keeps to the streets and their rules, with its own vehicle and at its own hours."""

from collections import defaultdict
from collections.abc import Iterator

import shapely

from gisroute.base.formatting import as_typed, clock
from gisroute.base.language import tr, tr_later
from gisroute.geo.hours import minutes_of
from gisroute.geo.network import Fault, FaultKind, Network
from gisroute.geo.places import Path
from gisroute.geo.routing.traces.tracing import ON_STREET_M
from gisroute.geo.streets import EDITION, Size
from gisroute.model.lines import Line, Route
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.planning.findings.finding import Finding, FindingKind
from gisroute.planning.findings.of_roads import road_findings
from gisroute.planning.findings.of_workplaces import workplace_findings
from gisroute.planning.labels import route_label
from gisroute.planning.streets.lookups import faults_of
from gisroute.planning.streets.networks import line_network, network_for, network_of
from gisroute.planning.streets.views import line_view
from gisroute.planning.times.timetable import TimedCall, timetable

MESSAGES = {
    FaultKind.OFF_STREET: tr_later("{route} leaves the streets."),
    FaultKind.WRONG_WAY: tr_later("{route} drives against a one-way street."),
    FaultKind.CLOSED: tr_later("{route} uses a closed street."),
    FaultKind.BANNED_TURN: tr_later("{route} makes a banned turn."),
    FaultKind.U_TURN: tr_later("{route} turns round where it may not."),
    FaultKind.CLOSED_THEN: tr_later("{route} uses {street} at about {time}, when it is closed to this bus: {rule}"),
    FaultKind.CLOSED_AREA: tr_later('{route} enters the closed area "{rule}" at about {time}.'),
}
TIMED_TURN = tr_later("{route} turns into {street} at about {time}, when that is banned: {rule}")
TOO_LARGE = (
    tr_later("{route} meets a height limit of {limit} m on {street}, and its bus is {size} m high."),
    tr_later("{route} meets a width limit of {limit} m on {street}, and its bus is {size} m wide."),
    tr_later("{route} meets a length limit of {limit} m on {street}, and its bus is {size} m long."),
    tr_later("{route} meets a weight limit of {limit} t on {street}, and its bus weighs {size} t."),
)


def street_findings(project: Project) -> Iterator[Finding]:
    """Check the map's age, every route's streets, and the way into the workplaces."""
    if project.streets.edition < EDITION:
        yield Finding(
            FindingKind.OLD_MAP,
            tr("This map was read by an earlier release, without surfaces, size limits, timed rules or private roads."),
            tr("Load the map again to add them. Stops and routes are kept."),
            broken=False,
        )
    routes = [(line, way, route) for line in project.scenario.lines.values() for way, route in line.routes()]
    # Asked together, the legs are traced far faster; the answers are remembered for each route's turn.
    legs: dict[Network, list[Path]] = defaultdict(list)
    for line, direction, route in routes:
        legs[line_network(project, line, direction)] += route.legs
    for network, together in legs.items():
        faults_of(network, together)
    for line, direction, route in routes:
        yield from _driving_findings(project, line, direction, route)
    yield from road_findings(project)
    yield from workplace_findings(project)


def broken_legs(network: Network, route: Route) -> list[int]:
    """List the legs that break any rule of one view."""
    return [at for at, faults in enumerate(faults_of(network, route.legs)) if faults]


def route_faults(project: Project, line: Line, direction: Direction) -> dict[int, list[Fault]]:
    """Give the faults of a route by leg. A timed rule counts only if it holds while that leg is driven."""
    route = line.route(direction) or Route()
    view, found = line_view(project, line, direction), {}
    for at in broken_legs(network_for(project, view), route):
        start, end = _calls_around(timetable(project.scenario, line, direction), at)
        days = (line.shift if line.handover else line.shift_of(direction)).days
        then = network_for(project, view._replace(minutes=minutes_of(days, start.departure_s, end.arrival_s)))
        if faults := faults_of(then, [route.legs[at]])[0]:
            found[at] = faults
    return found


def is_as_recorded(network: Network, route: Route, fault: Fault) -> bool:
    """Tell whether a fault lies between a recorded track and the map, and not with what the engineer closed."""
    if route.recorded_km is None or fault.kind is FaultKind.CLOSED_AREA:
        return False
    corrected = network.streets.lines[[at for segments in network.corrected_segments.values() for at in segments]]
    return not shapely.dwithin(corrected, shapely.Point(network.frame.to_xy(fault.place)), ON_STREET_M).any()


def _calls_around(calls: list[TimedCall], leg: int) -> tuple[TimedCall, TimedCall]:
    after = next(at for at, timed in enumerate(calls) if timed.position > leg)
    return calls[after - 1], calls[after]


def _driving_findings(project: Project, line: Line, direction: Direction, route: Route) -> Iterator[Finding]:
    """Report the first fault of each kind on each leg."""
    for leg, faults in route_faults(project, line, direction).items():
        start, end = _calls_around(timetable(project.scenario, line, direction), leg)
        for fault in {fault.kind: fault for fault in reversed(faults)}.values():
            message = _message(
                fault,
                project.fleet[line.vehicle].size,
                route=route_label(line, direction),
                street=fault.street or tr("an unnamed street"),
                time=clock((start.departure_s + end.arrival_s) / 2),
                rule=fault.rule,
            )
            kind = FindingKind.UNLAWFUL
            if is_as_recorded(network_of(project), route, fault):
                kind = FindingKind.TRACK
                remedy = tr("The recorded bus does so. Correct the street if it may, or redraw this stretch.")
            elif fault.kind is FaultKind.TOO_LARGE:
                remedy = tr("Repair the route, use a smaller vehicle, or check the vehicle's size in the fleet.")
            else:
                remedy = tr("Repair the route, or correct the street.")
            broken = kind is FindingKind.UNLAWFUL or fault.kind is not FaultKind.OFF_STREET
            yield Finding(kind, message, remedy, broken, fault.place, line.id, direction)


def _message(fault: Fault, size: Size, **words: str) -> str:
    if fault.kind is FaultKind.TOO_LARGE:
        at = next(at for at, limit in enumerate(fault.limit) if 0 < limit < size[at])
        return tr(TOO_LARGE[at], limit=as_typed(round(fault.limit[at], 2)), size=as_typed(size[at]), **words)
    template = TIMED_TURN if fault.kind is FaultKind.BANNED_TURN and fault.rule else MESSAGES[fault.kind]
    return tr(template, **words)
