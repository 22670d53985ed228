"""Warns of what is lawful on a route but would trouble its driver: dirt, hairpins, narrow lanes and doubtful signs."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from gisroute.base.formatting import as_typed, distance
from gisroute.base.language import tr, tr_count
from gisroute.geo.routing.traces.survey import Hazard, HazardKind
from gisroute.model.lines import Call, Line, Route
from gisroute.model.project import Project
from gisroute.planning.findings.finding import Finding, FindingKind
from gisroute.planning.labels import route_label
from gisroute.planning.streets.lookups import surveys_of
from gisroute.planning.streets.networks import network_of

LEAST_DIRT_M = 30.0  # less is a stop's set-back from the corner, or the mouth of a side street


def road_findings(project: Project) -> Iterator[Finding]:
    """Give one warning of each kind for a route, and one for each rule on it that cannot be read."""
    routes = [(line, way, route) for line in project.scenario.lines.values() for way, route in line.routes()]
    surveys_of(network_of(project), [leg for _, _, route in routes for leg in route.legs])  # far faster together
    for line, direction, route in routes:
        hazards, name = _hazards(project, route), route_label(line, direction)
        for hazard, message, remedy in _warnings(project, line, name, hazards):
            yield Finding(FindingKind.ROAD, message, remedy, False, hazard.place, line.id, direction)


def _hazards(project: Project, route: Route) -> dict[HazardKind, list[Hazard]]:
    """Sort a route's hazards by kind. Private roads are none on the way to or from a workplace's stop."""
    surveys, stops = surveys_of(network_of(project), route.legs), project.scenario.stops
    calls = [(at, stops[point.stop]) for at, point in enumerate(route.waypoints) if isinstance(point, Call)]
    found = defaultdict(list)
    for (first, start), (past, end) in pairwise(calls):
        for hazard in (hazard for survey in surveys[first:past] for hazard in survey.hazards):
            if hazard.kind is not HazardKind.PRIVATE or not (start.workplace or end.workplace):
                found[hazard.kind].append(hazard._replace(street=hazard.street or tr("an unnamed street")))
    return found


def _warnings(
    project: Project, line: Line, name: str, hazards: dict[HazardKind, list[Hazard]]
) -> Iterator[tuple[Hazard, str, str]]:
    way_round = tr("Drag the route or move its stops. If the street will do, mark it as preferred.")
    if (dirt_m := sum(each.metres for each in hazards[HazardKind.UNPAVED])) >= LEAST_DIRT_M:
        worst = max(hazards[HazardKind.UNPAVED], key=lambda each: each.metres)
        text = tr(
            "{route} drives {length} of unpaved road, as on {street}.",
            route=name, length=distance(dirt_m), street=worst.street,
        )  # fmt: skip
        yield worst, text, way_round
    if hairpins := hazards[HazardKind.HAIRPIN]:
        text = tr_count(
            len(hairpins),
            "{route} makes a hairpin turn into {street}.",
            "{route} makes {count} hairpin turns, the first into {street}.",
            route=name, street=hairpins[0].street,
        )  # fmt: skip
        yield hairpins[0], text, way_round
    for lane in [each for each in hazards[HazardKind.NARROW] if each.metres <= project.fleet[line.vehicle].size[1]][:1]:
        text = tr(
            "{route} uses {street}, which is only {width} m wide.",
            route=name, street=lane.street, width=as_typed(round(lane.metres, 1)),
        )  # fmt: skip
        yield lane, text, way_round
    for avoided in hazards[HazardKind.AVOIDED][:1]:
        text = tr("{route} uses {street}, which you marked to avoid.", route=name, street=avoided.street)
        yield avoided, text, tr("Repair the route, or move the stops that lead it there.")
    for private in hazards[HazardKind.PRIVATE][:1]:
        text = tr("{route} crosses the employer's private grounds between two homes.", route=name)
        yield private, text, tr("Drag the route or move its stops.")
    for sign in {each.rule: each for each in hazards[HazardKind.UNREAD_RULE]}.values():
        text = tr(
            "{route} uses {street}, under a rule that gisroute cannot read: {rule}",
            route=name, street=sign.street, rule=sign.rule,
        )  # fmt: skip
        yield sign, text, tr("Find out whether it binds this bus. Then close the street, or lift its limits.")
