"""What is under the pointer, or inside an outline."""

import math
from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np
import shapely

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.drawing.routes import badge_px, lane_of
from gisroute.drawing.viewport import Viewport
from gisroute.model.lines import Call
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.ui.map.scene import Scene
from gisroute.ui.map.shapes import drives_of, points_of
from gisroute.ui.selection import ANY_KIND, Kind

LANE_PX = 3.5  # how far a chosen line's routes are drawn from the middle of their streets
SIGNS_WITHIN_M_PER_PX = 5  # of corrections
STOPS_WITHIN_M_PER_PX = 12
CITY_STOPS_WITHIN_M_PER_PX = 9
ROUTE_REACH_PX = 7
BADGE_REACH_PX = 10
# From the top of the map down: each kind's layer, its reach in pixels and the farthest scale that shows it.
POINT_KINDS = {
    Kind.WORKPLACES: ("workplaces", 13, math.inf),
    Kind.CORRECTIONS: ("corrections", 9, math.inf),
    Kind.STOPS: ("stops", 7, STOPS_WITHIN_M_PER_PX),
    Kind.CITY_STOPS: ("city_stops", 6, CITY_STOPS_WITHIN_M_PER_PX),
    Kind.EMPLOYEES: ("homes", 6, math.inf),
}


class Hit(NamedTuple):
    kind: Kind
    id: str
    direction: Direction | None = None  # of a route, or of a stop on the chosen line
    via: int | None = None  # the position of a via point on the chosen line


def hit_at(
    scene: Scene,
    viewport: Viewport,
    x: float,
    y: float,
    hidden: Collection[str] = (),
    kinds: Collection[Kind] = ANY_KIND,
) -> Hit | None:
    """Find the topmost thing of some kinds under a pixel, on a layer that is not hidden."""
    return next((hit for hit in _hits(scene, viewport, x, y, hidden) if hit.kind in kinds), None)


def inside(project: Project, kind: Kind, outline: FloatArray) -> list[str]:
    """Find the points within an outline in metres, or the lines that touch it."""
    if len(outline) < 3:
        return []
    area = shapely.make_valid(shapely.Polygon(outline))
    shapely.prepare(area)
    if kind is Kind.LINES:
        drives = drives_of(project.scenario.lines, project.streets.frame)
        return [drives.routes[at][0] for at in np.flatnonzero(shapely.intersects(area, drives.shapes))]
    points = points_of(project, kind)
    return [points.ids[at] for at in np.flatnonzero(shapely.contains_xy(area, *points.xy.T))]


def _hits(scene: Scene, viewport: Viewport, x: float, y: float, hidden: Collection[str]) -> Iterator[Hit]:
    scale, xy = viewport.metres_per_px, viewport.xy_at(x, y)
    points = list(_points(scene, xy, scale, hidden))
    # From afar a correction is only a dot under the plan, so the plan comes first.
    dots = [hit for hit in points if hit.kind is Kind.CORRECTIONS and scale > SIGNS_WITHIN_M_PER_PX]
    points = [hit for hit in points if hit not in dots]
    yield from (hit for hit in points if hit.kind is Kind.WORKPLACES)
    yield from _waypoints(scene, viewport, x, y)
    yield from (hit for hit in points if hit.id in scene.selection.ids(hit.kind) or hit.kind is Kind.CORRECTIONS)
    # From afar other people's homes and stops crowd a route, which could then never be grabbed.
    riders = set(scene.line.riders if scene.line else ())
    yield from (hit for hit in points if hit.kind is Kind.EMPLOYEES and hit.id in riders)
    yield from _chosen_routes(scene, viewport, xy)
    yield from points
    drives = drives_of(scene.visible.scenario.lines, viewport.frame)
    if "lines" not in hidden and drives.routes:
        near = _boxes_near(shapely.bounds(drives.shapes), xy, ROUTE_REACH_PX * scale)
        gaps = shapely.distance(drives.shapes[near], shapely.Point(xy))
        for at in near[np.argsort(gaps, kind="stable")][: (gaps <= ROUTE_REACH_PX * scale).sum()]:
            yield Hit(Kind.LINES, *drives.routes[at])
    yield from dots


def _boxes_near(bounds: FloatArray, xy: tuple[float, float], reach_m: float) -> IntArray:
    return np.flatnonzero(((bounds[:, :2] - reach_m <= xy) & (bounds[:, 2:] + reach_m >= xy)).all(axis=1))


def _points(scene: Scene, xy: tuple[float, float], scale: float, hidden: Collection[str]) -> Iterator[Hit]:
    for kind, (layer, reach_px, shown_within) in POINT_KINDS.items():
        if layer not in hidden and scale <= shown_within and (points := points_of(scene.visible, kind)).ids:
            squared = (points.xy[:, 0] - xy[0]) ** 2 + (points.xy[:, 1] - xy[1]) ** 2
            near = np.flatnonzero(squared <= (reach_px * scale) ** 2)
            yield from (Hit(kind, points.ids[at]) for at in near[np.argsort(squared[near])])


def _waypoints(scene: Scene, viewport: Viewport, x: float, y: float) -> Iterator[Hit]:
    if scene.line is None or (route := scene.line.route(scene.direction)) is None:
        return
    found = []
    for position, point in enumerate(route.waypoints):
        if isinstance(point, Call):
            kerb = scene.project.scenario.stops[point.stop].kerb
            gap = min(math.dist((x, y), badge_px(viewport, kerb)), math.dist((x, y), viewport.px_of(kerb)) + 4)
            found.append((gap, position, Hit(Kind.STOPS, point.stop, scene.direction)))
        else:
            gap = math.dist((x, y), viewport.px_of(point.kerb))
            found.append((gap, position, Hit(Kind.LINES, scene.line.id, scene.direction, position)))
    yield from (hit for gap, _, hit in sorted(found) if gap <= BADGE_REACH_PX)


def _chosen_routes(scene: Scene, viewport: Viewport, xy: tuple[float, float]) -> Iterator[Hit]:
    """Where the two share a street, the one being worked on comes first."""
    if scene.line is None:
        return
    for direction, route in sorted(scene.line.routes(), key=lambda pair: pair[0] is not scene.direction):
        lane = shapely.LineString(lane_of(route, viewport, LANE_PX).points)
        if shapely.dwithin(lane, shapely.Point(xy), ROUTE_REACH_PX * viewport.metres_per_px):
            yield Hit(Kind.LINES, scene.line.id, direction)
