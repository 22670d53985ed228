"""Replacing a project's map, and mending the flaws of one."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from gisroute.base.errors import InputError
from gisroute.base.language import tr, tr_count
from gisroute.base.progress import Progress
from gisroute.geo.corrections import Change, Correction
from gisroute.geo.health import Health, MapFlaw, check_health
from gisroute.geo.network import Network
from gisroute.geo.places import Kerb, LonLat, Path
from gisroute.geo.sources.arrows import headings_near
from gisroute.geo.streets import Streets
from gisroute.model.editing import Edit
from gisroute.model.lines import Route, Via, Waypoint
from gisroute.model.project import Project, by_id
from gisroute.model.scenario import Scenario
from gisroute.planning.edits.city_stops import tied_stops
from gisroute.planning.edits.streets import add_corrections
from gisroute.planning.findings.of_streets import broken_legs
from gisroute.planning.labels import route_label
from gisroute.planning.streets.legs import degrees_apart, drive, kerbs_of, metres_between, most_alike
from gisroute.planning.streets.lookups import can_stop_at
from gisroute.planning.streets.networks import network_of, workplace_kerbs

SHIFT_M = 25.0  # how far apart two maps may draw one street
TURN_DEGREES = 45.0
UNMOVED_M = 0.02


class Misfit(NamedTuple):
    """Something that was kept, though it no longer fits the map."""

    message: str
    place: LonLat


class Replacement(NamedTuple):
    edit: Edit
    misfits: list[Misfit]

    @property
    def summary(self) -> str:
        if not self.misfits:
            return tr("The map is replaced, and everything fits it.")
        return tr_count(
            len(self.misfits),
            "The map is replaced. {count} thing no longer fits it, and is kept as it was until you repair it.",
            "The map is replaced. {count} things no longer fit it, and are kept as they were until you repair them.",
        )


def health_of(project: Project) -> Health:
    """Of the map with its corrections."""
    return check_health(network_of(project).streets)


def fix_problems(project: Project, problems: Iterable[MapFlaw]) -> Edit:
    corrections = [correction for problem in problems for correction in problem.fix]
    return replace(add_corrections(project, corrections), label=tr("Fix the map"))


def replace_map(project: Project, streets: Streets, progress: Progress | None = None) -> Replacement:
    """Stops and routes of every scenario move onto the new streets where those match the old ones.

    Whatever does not fit stays where it was, and raises findings until it is repaired.
    """
    progress = progress or Progress()
    progress.report(tr("Building the network"))
    after = replace(project, streets=streets, corrections=by_id(_moved_corrections(project, streets)))
    network = network_of(after)
    misfits = _workplace_misfits(after)
    city_stops = tied_stops(network, list(project.city_stops.values()), project.city_routes.values(), progress)
    scenarios = by_id(_refitted(network, scenario, progress) for scenario in project.scenarios.values())
    after = replace(after, city_stops=city_stops, scenarios=scenarios)
    misfits += [misfit for scenario in scenarios.values() for misfit in _plan_misfits(network, scenario)]
    misfits += [
        Misfit(tr("A street correction is no longer on any street."), correction.kerb.point)
        for correction in project.corrections.values()
        if not network.corrected_segments[correction.id]
    ]
    misfits += [
        Misfit(tr("City stop {stop} is no longer beside a street.", stop=stop.name), stop.place)
        for stop in project.city_stops.values()
        if stop.kerb and not city_stops[stop.id].kerb
    ]
    return Replacement(Edit(tr("Replace map"), project, after), misfits)


def _workplace_misfits(project: Project) -> list[Misfit]:
    """A map that misses every workplace is of another city, and is refused."""
    misfits = []
    for workplace in project.workplaces.values():
        try:
            workplace_kerbs(project, workplace)
        except InputError as error:
            misfits.append(Misfit(str(error), workplace.place))
    if misfits and len(misfits) == len(project.workplaces):
        raise InputError(misfits[0].message)
    return misfits


def _moved_corrections(project: Project, streets: Streets) -> Iterator[Correction]:
    """Each moves to the nearest street that runs the same way. Links find their own streets."""

    def moved(kerb: Kerb) -> Kerb:
        point = shapely.Point(streets.frame.to_xy(kerb))
        lines = streets.lines[streets.tree.query(point, "dwithin", SHIFT_M)]
        lines = lines[np.argsort(shapely.distance(lines, point))]
        for line, heading in zip(lines, headings_near(lines, np.full(len(lines), point)).tolist(), strict=True):
            place = streets.frame.point(*shapely.shortest_line(line, point).coords[0])
            best = most_alike([Kerb(*place, heading), Kerb(*place, (heading + 180) % 360)], kerb)
            if degrees_apart(best, kerb) <= TURN_DEGREES:
                return kerb if line.distance(point) < UNMOVED_M else best
        return kerb

    for correction in project.corrections.values():
        if correction.change is Change.LINK:
            yield correction
        else:
            yield replace(correction, kerb=moved(correction.kerb), onto=correction.onto and moved(correction.onto))


def _refitted(network: Network, scenario: Scenario, progress: Progress) -> Scenario:
    stops = by_id(replace(stop, kerb=_reseated(network, stop.kerb, for_stop=True)) for stop in scenario.stops.values())
    lines = dict(scenario.lines)
    for at, line in enumerate(scenario.lines.values()):
        progress.report(tr("Fitting {scenario} to the new map", scenario=scenario.name), at / len(lines))
        for direction, route in line.routes():
            progress.check()
            points = [
                Via(_reseated(network, point.kerb, for_stop=False)) if isinstance(point, Via) else point
                for point in route.waypoints
            ]
            refitted = _redriven(network, route, points, kerbs_of(stops, points))
            lines[line.id] = lines[line.id].with_route(direction, refitted)
    return replace(scenario, stops=stops, lines=lines, reasons={})


def _reseated(network: Network, kerb: Kerb, *, for_stop: bool) -> Kerb:
    """The kerb itself where it is still good, or where the new map has nothing like it."""
    options = network.kerbs_near(kerb.point, for_stop=for_stop, within_m=SHIFT_M)
    best = most_alike(options, kerb) if options else kerb
    unmoved = metres_between(network.frame, best.point, kerb.point) < UNMOVED_M
    return kerb if unmoved or degrees_apart(best, kerb) > TURN_DEGREES else best


def _redriven(network: Network, route: Route, points: list[Waypoint], kerbs: list[Kerb]) -> Route:
    waypoints, legs = points[:1], list[Path]()
    for old, point, (start, end) in zip(route.legs, points[1:], pairwise(kerbs), strict=True):
        vias, new = _following(network, old, start, end)
        waypoints += [*map(Via, vias), point]
        legs += new
    return replace(route, waypoints=tuple(waypoints), legs=tuple(legs))


def _following(network: Network, old: Path, start: Kerb, end: Kerb) -> tuple[list[Kerb], tuple[Path, ...]]:
    """A lawful drive along the old one, by the shortest path or else through via points; failing that, the old one."""

    def attempts() -> Iterator[list[Kerb]]:
        yield []
        yield network.match(old.points)[1:-1]

    was = shapely.LineString(network.frame.to_xy(old.points))
    for vias in attempts():
        legs = drive(network, [start, *vias, end], {})
        now = shapely.MultiLineString([network.frame.to_xy(leg.points) for leg in legs])
        alike = abs(now.length - was.length) <= 2 * SHIFT_M + 0.1 * was.length
        if alike and was.hausdorff_distance(now) <= SHIFT_M and not any(map(network.faults, legs)):
            return vias, legs
    return [], (old,)


def _plan_misfits(network: Network, scenario: Scenario) -> Iterator[Misfit]:
    for stop in scenario.stops.values():
        if not can_stop_at(network, [stop.kerb])[0]:
            message = tr("{scenario}: a bus can no longer stop at {stop}.", scenario=scenario.name, stop=stop.name)
            yield Misfit(message, stop.kerb.point)
    for line in scenario.lines.values():
        for direction, route in line.routes():
            if broken := broken_legs(network, route):
                name = route_label(line, direction)
                message = tr("{scenario}: {route} no longer fits the streets.", scenario=scenario.name, route=name)
                yield Misfit(message, network.faults(route.legs[broken[0]])[0].place)
