"""Replacing a project's map, and mending the flaws of one."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from gisroute.base.errors import InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr, tr_count
from gisroute.base.progress import Progress
from gisroute.geo.corrections import Change, Correction
from gisroute.geo.health import Health, MapFlaw, check_health
from gisroute.geo.matching.course import vias_along
from gisroute.geo.network import Network
from gisroute.geo.places import Kerb, LonLat, Path
from gisroute.geo.sources.arrows import headings_near
from gisroute.geo.streets import Streets, Use
from gisroute.geo.views import View
from gisroute.model.editing import Edit
from gisroute.model.lines import Route, Via, Waypoint
from gisroute.model.project import Project, by_id, put, without
from gisroute.model.scenario import Scenario
from gisroute.planning.edits.city_stops import tied_stops
from gisroute.planning.edits.streets import add_corrections, remove_corrections
from gisroute.planning.findings.of_streets import route_faults
from gisroute.planning.labels import route_label
from gisroute.planning.streets.legs import degrees_apart, drive, kerbs_of, metres_between, most_alike
from gisroute.planning.streets.lookups import can_stop_at
from gisroute.planning.streets.networks import network_for, network_of, workplace_kerbs
from gisroute.planning.streets.picking import areas_by_key

SHIFT_M = 25.0  # how far apart two maps may draw one street
TURN_DEGREES = 45.0
UNMOVED_M = 0.02
SAME_LINE_M = 0.2
NOTICED_M = 1.0  # a smaller change is not counted in the preview


class Misfit(NamedTuple):
    """Something that was kept, though it no longer fits the map."""

    message: str
    place: LonLat


class Replacement(NamedTuple):
    """The edit that gives a project a new map, with what would no longer fit."""

    edit: Edit
    misfits: list[Misfit]

    @property
    def counts(self) -> list[str]:
        """Sentences that say what the new map changes, for the engineer to read before accepting it."""
        before, after = self.edit.before, self.edit.after
        lines = [
            tr(
                "Streets for buses: {after} km, against {before} km now.",
                before=number(_bus_km(before.streets)),
                after=number(_bus_km(after.streets)),
            )
        ]
        for old in before.scenarios.values():
            if old.stops:
                lines.append(_scenario_counts(after.streets, old, after.scenarios[old.id]))
        if after.streets.classes_guessed:
            lines.append(tr("This map has no road classes, so they were guessed."))
        if not self.misfits:
            return [*lines, tr("Everything fits the new map.")]
        count = len(self.misfits)
        return [*lines, tr_count(count, "{count} thing will need repair:", "{count} things will need repair:")]

    @property
    def summary(self) -> str:
        """One sentence for when the edit has been applied."""
        if not self.misfits:
            return tr("The map is replaced, and everything fits it.")
        return tr_count(
            len(self.misfits),
            "The map is replaced. {count} thing no longer fits it, and is kept as it was until you repair it.",
            "The map is replaced. {count} things no longer fit it, and are kept as they were until you repair them.",
        )


def health_of(project: Project) -> Health:
    """Check a project's map, with its corrections, for islands, traps and near misses."""
    return check_health(network_of(project).base)


def fix_problems(project: Project, problems: Iterable[MapFlaw]) -> Edit:
    """Add the corrections that mend some flaws of the map."""
    corrections = [correction for problem in problems for correction in problem.fix]
    return replace(add_corrections(project, corrections), label=tr("Fix the map"))


def remove_corrections_and_areas(project: Project, keys: Collection[str]) -> Edit:
    """Take back corrections and closed areas, given by the keys under which they are listed together."""
    edit = remove_corrections(project, [key for key in keys if key in project.corrections])
    if areas := [area.id for key, area in areas_by_key(project).items() if key in keys]:
        return replace(edit, after=replace(edit.after, closed_areas=without(project.closed_areas, *areas)))
    return edit


def note_correction(project: Project, key: str, note: str) -> Edit:
    """Write down why a correction was made."""
    corrections = put(project.corrections, replace(project.corrections[key], note=note))
    return Edit(tr("Edit correction"), project, replace(project, corrections=corrections))


def replace_map(project: Project, streets: Streets, progress: Progress | None = None) -> Replacement:
    """Give a project a new map, and move every scenario's stops and routes onto the streets that match the old.

    Whatever does not fit stays where it was, and raises findings until it is repaired.
    """
    progress = progress or Progress()
    progress.report(tr("Building the network"))
    after = replace(project, streets=streets, corrections=by_id(_moved_corrections(project, streets)))
    network = network_of(after)
    misfits = _workplace_misfits(after)
    city_stops = tied_stops(network, list(project.city_stops.values()), project.city_routes.values(), progress)
    scenarios = by_id(_refitted(after, scenario, progress) for scenario in project.scenarios.values())
    after = replace(after, city_stops=city_stops, scenarios=scenarios)
    misfits += [misfit for scenario in scenarios.values() for misfit in _plan_misfits(after, scenario)]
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


def _bus_km(streets: Streets) -> float:
    return streets.metres[streets.use & int(Use.DRIVE_FORWARD | Use.DRIVE_BACKWARD) > 0].sum() / 1000


def _scenario_counts(streets: Streets, old: Scenario, new: Scenario) -> str:
    moves_m = [
        metres_between(streets.frame, stop.kerb.point, new.stops[key].kerb.point) for key, stop in old.stops.items()
    ]
    kms = [
        (was.km, now.km)
        for key, line in old.lines.items()
        for (_, was), (_, now) in zip(line.routes(), new.lines[key].routes(), strict=True)
    ]
    return tr(
        "{scenario}: {moved} of {stops} stops move, and {changed} of {routes} routes change length. "
        "In all {after} km, against {before} km now.",
        scenario=old.name,
        moved=number(sum(metres > NOTICED_M for metres in moves_m)),
        stops=number(len(moves_m)),
        changed=number(sum(1000 * abs(now - was) > NOTICED_M for was, now in kms)),
        routes=number(len(kms)),
        before=number(sum(was for was, _ in kms), 1),
        after=number(sum(now for _, now in kms), 1),
    )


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


def _refitted(project: Project, scenario: Scenario, progress: Progress) -> Scenario:
    """Routes keep their course whatever their vehicle and hours; what they then break is listed, not driven round."""
    network = network_for(project, View(scenario.rules.road_preference))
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
    """A lawful drive along the old one, by the best path or else through via points; failing that, the old one."""

    def attempts() -> Iterator[list[Kerb]]:
        yield []
        yield vias_along(network, old)

    was = shapely.LineString(network.frame.to_xy(old.points))
    if _still_fits(network, was, start, end):
        retimed = network.retimed(old)
        return [], (retimed if abs(retimed.seconds - old.seconds) > 0.1 else old,)
    for vias in attempts():
        legs = drive(network, [start, *vias, end], {})
        now = shapely.MultiLineString([network.frame.to_xy(leg.points) for leg in legs])
        alike = abs(now.length - was.length) <= 2 * SHIFT_M + 0.1 * was.length
        if alike and was.hausdorff_distance(now) <= SHIFT_M and not any(map(network.faults, legs)):
            return vias, legs
    return [], (old,)


def _still_fits(network: Network, leg: shapely.LineString, start: Kerb, end: Kerb) -> bool:
    """Whether a leg runs between the two kerbs, on streets that the new map draws just as the old one did."""
    xy = shapely.get_coordinates(leg.segmentize(SHIFT_M))
    if np.abs(xy[[0, -1]] - network.frame.to_xy([start, end])).max() > SAME_LINE_M:
        return False
    on_a_street = network.streets.tree.query(shapely.points(xy), "dwithin", SAME_LINE_M)[0]
    return len(np.unique(on_a_street)) == len(xy)


def _plan_misfits(project: Project, scenario: Scenario) -> Iterator[Misfit]:
    project = project.viewing(scenario.id)
    network = network_of(project)
    lost = [stop for stop in scenario.stops.values() if not can_stop_at(network, [stop.kerb])[0]]
    for name, place in dict.fromkeys((stop.name, stop.kerb.point) for stop in lost):  # once for both sides of a street
        yield Misfit(tr("{scenario}: a bus can no longer stop at {stop}.", scenario=scenario.name, stop=name), place)
    for line in scenario.lines.values():
        for direction, _ in line.routes():
            if faults := route_faults(project, line, direction):
                name = route_label(line, direction)
                message = tr("{scenario}: {route} no longer fits the streets.", scenario=scenario.name, route=name)
                yield Misfit(message, faults[min(faults)][0].place)
