"""Vector maps for paper."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache

import numpy as np
import shapely
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from gisroute.base.arrays import FloatArray
from gisroute.drawing.canvas import Canvas, Colour, painter_path, pen
from gisroute.drawing.land import draw_land
from gisroute.drawing.margins import draw_credit, draw_scale_bar
from gisroute.drawing.names import draw_street_names
from gisroute.drawing.places import draw_homes, draw_workplaces
from gisroute.drawing.polylines import Polylines
from gisroute.drawing.routes import (
    badge_px,
    draw_lines,
    draw_route,
    draw_walks,
    route_xy,
)
from gisroute.drawing.streets import CASED_FROM_PX, SHOWN_WITHIN_M_PER_PX, street_width_px
from gisroute.drawing.style import PAPER, line_colour
from gisroute.drawing.viewport import Viewport
from gisroute.geo.places import Kerb
from gisroute.geo.streets import RoadClass, Streets
from gisroute.model.lines import Line, Route, Stop
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.planning.streets.legs import route_points
from gisroute.planning.streets.networks import network_of
from gisroute.planning.streets.picking import arc_xy
from gisroute.planning.times.trips import Trip, walks_of
from gisroute.reports.map_labels import draw_names_along, spread
from gisroute.reports.typesetting.text import RULE

# A PDF holds each coordinate as text, so whole numbers on a fine grid make it a fraction of the size.
STEPS_A_PX = 3
MARGIN_PX = 36
CLOSURE_MAP_M = 1_200  # the least that the map of a closure spans, to show the way round
NO_ENTRY_PX = 15
SMALL_STREETS_WITHIN_PX = 45  # of the route; a city's worth on every sheet would bury it, and bloat the file


class PaperCanvas(Canvas):
    """A canvas that writes its lines as whole numbers on a fine grid, to keep a PDF small."""

    def stroke(self, lines: Polylines, colour: Colour, width: float, *, dotted: bool = False) -> None:
        if not len(lines.points):
            return
        outline = pen(colour, width * STEPS_A_PX)
        if dotted:
            outline.setDashPattern([0.1, 2.0])
        steps = np.round(self.viewport.to_px(lines.points) * STEPS_A_PX)
        self.painter.save()
        self.painter.scale(1 / STEPS_A_PX, 1 / STEPS_A_PX)
        self.painter.strokePath(painter_path(Polylines(steps, lines.offsets).thinned(2)), outline)
        self.painter.restore()


def paint_line_map(
    painter: QPainter,
    box: QRectF,
    project: Project,
    line: Line,
    directions: Sequence[Direction],
    closed: Sequence[Kerb] = (),
) -> None:
    """Paint some of a line's routes with their numbered stops, and any closed blocks.

    The second route's numbers are hollow.
    """
    routes = [(way, route) for way, route in line.routes() if way in directions]
    scenario, frame = project.scenario, project.streets.frame
    stops = [scenario.stops[call.stop] for _, route in routes for call in route.calls]
    places = np.concatenate([[stop.kerb.point for stop in stops], *(route_points(route) for _, route in routes)])
    with _map(painter, box, project, places) as canvas:
        _draw_streets(canvas, project, [route_xy(route, frame) for _, route in routes])
        for way, route in routes:
            draw_route(canvas, route, PAPER.direction_colour(way), width=5.5, aside_px=3 * (len(routes) - 1))
        _draw_closed(canvas, project, closed)
        badges = spread([_number_px(canvas.viewport, stop) for stop in stops])
        for x, y in badges:
            canvas.claim(x, y, 16, 16, force=True)
        served = {stop.workplace for stop in stops}
        draw_workplaces(canvas, [workplace for workplace in project.workplaces.values() if workplace.id in served])
        for _, route in routes:
            draw_names_along(canvas, network_of(project), route)
        draw_street_names(canvas, project.streets, size=9, aside_px=9)
        numbers = [(order, way) for way, route in routes for order in range(1, len(route.calls) + 1)]
        for stop, (_, way), spot in zip(stops, numbers, badges, strict=True):
            painter.setPen(pen(PAPER.direction_colour(way), 1))
            painter.drawLine(QPointF(*canvas.viewport.px_of(stop.kerb)), QPointF(*spot))
            canvas.rings(frame.to_xy([stop.kerb]), PAPER.halo, PAPER.direction_colour(way), 7)
        for (order, way), (x, y) in zip(numbers, badges, strict=True):
            canvas.badge(x, y, str(order), PAPER.direction_colour(way), 9, hollow=way is not routes[0][0])


def paint_overview_map(painter: QPainter, box: QRectF, project: Project, lines: Sequence[Line]) -> None:
    """Paint many lines, each named at its far end."""
    stops = project.scenario.stops
    places = np.concatenate([route_points(route) for line in lines for _, route in line.routes()])
    with _map(painter, box, project, places) as canvas:
        _draw_streets(canvas, project, [])
        draw_lines(canvas, lines)
        draw_workplaces(canvas, project.workplaces.values())
        for line in lines:
            far = line.inbound.calls[0] if line.inbound else next(line.routes())[1].calls[-1]
            x, y = canvas.viewport.px_of(stops[far.stop].kerb)
            if len(line.name) <= 12 and canvas.claim(x, y, 14, 14):
                canvas.badge(x, y, line.name, line_colour(line.colour), 9)
        draw_street_names(canvas, project.streets, size=9)


def paint_closure_map(
    painter: QPainter, box: QRectF, project: Project, closed: Sequence[Kerb], routes: Sequence[tuple[Direction, Route]]
) -> None:
    """Paint closed blocks from close by, with the routes that go round them."""
    with _map(painter, box, project, np.array([kerb.point for kerb in closed]), CLOSURE_MAP_M) as canvas:
        _draw_streets(canvas, project, [])
        for way, route in routes:
            draw_route(canvas, route, PAPER.direction_colour(way), width=4.5, aside_px=2)
        _draw_closed(canvas, project, closed)
        draw_workplaces(canvas, project.workplaces.values())
        draw_street_names(canvas, project.streets, size=9, aside_px=9)


def _draw_closed(canvas: Canvas, project: Project, closed: Sequence[Kerb]) -> None:
    """Dot the closed blocks in black, which a printer without colours keeps, and put a no-entry sign on them."""
    network, painter = network_of(project), canvas.painter
    blocks = Polylines.of([arc_xy(network, 2 * at) for at in map(network.segment_of, closed) if at is not None])
    canvas.stroke(blocks, PAPER.halo, 7)
    canvas.stroke(blocks, PAPER.ink, 4, dotted=True)
    signs: list[tuple[float, float]] = []
    for kerb in closed:
        x, y = canvas.viewport.px_of(kerb)
        if all(math.dist((x, y), sign) > 2 * NO_ENTRY_PX for sign in signs):
            signs.append((x, y))
            canvas.claim(x, y, NO_ENTRY_PX, NO_ENTRY_PX, force=True)
            canvas.rings(network.frame.to_xy([kerb]), PAPER.outbound, PAPER.halo, NO_ENTRY_PX)
            painter.fillRect(QRectF(x - 4.5, y - 1.3, 9, 2.6), QColor(PAPER.halo))


def paint_walk_map(
    painter: QPainter, box: QRectF, project: Project, trips: Sequence[Trip], letters: Sequence[str]
) -> None:
    """Paint one person's home and the walks to their stops, which are lettered."""
    network, employee = network_of(project), trips[0].employee
    ends = [walks_of(project, trip)[0][1] if employee.home else trip.home_call.stop.kerb for trip in trips]
    walks = [walk for kerb in ends if employee.home and (walk := network.walk(employee.home, kerb))]
    places = np.concatenate([[kerb.point for kerb in ends], *(walk.points for walk in walks)])
    with _map(painter, box, project, places) as canvas:
        _draw_streets(canvas, project, [])
        draw_walks(canvas, walks, PAPER.ink, 2.6)
        draw_homes(canvas, project, [employee], PAPER.ink, 11)
        badges = spread([badge_px(canvas.viewport, kerb) for kerb in ends])
        for x, y in badges:
            canvas.claim(x, y, 18, 18, force=True)
        draw_street_names(canvas, project.streets, size=9, aside_px=8)
        for trip, letter, (x, y) in zip(trips, letters, badges, strict=True):
            canvas.badge(x, y, letter, PAPER.direction_colour(trip.direction))


def _number_px(viewport: Viewport, stop: Stop) -> tuple[float, float]:
    """A workplace's number stands above its symbol."""
    x, y = viewport.px_of(stop.kerb)
    return (x, y - 24) if stop.workplace else badge_px(viewport, stop.kerb)


@contextmanager
def _map(
    painter: QPainter, box: QRectF, project: Project, places: FloatArray, least_m: float = 200
) -> Iterator[Canvas]:
    inside = QRectF(0, 0, box.width(), box.height())
    painter.save()
    painter.translate(box.topLeft())
    painter.setClipRect(inside, Qt.ClipOperation.IntersectClip)
    viewport = Viewport.fitting(
        project.streets.frame, places, box.width(), box.height(), margin=MARGIN_PX, least_m=least_m
    )
    canvas = PaperCanvas(painter, replace(viewport, keeps_left=network_of(project).drives_on_left), PAPER)
    canvas.claim(box.width() / 2, box.height() - 8, box.width(), 24, force=True)
    draw_land(canvas, project.streets)
    yield canvas
    draw_scale_bar(canvas)
    draw_credit(canvas, project.streets.credit, 8)
    painter.restore()
    painter.setPen(QPen(QColor(RULE), 0.8))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(box)


def _draw_streets(canvas: Canvas, project: Project, routes_xy: Sequence[FloatArray]) -> None:
    viewport, scale = canvas.viewport, canvas.viewport.metres_per_px
    (west, north), (east, south) = viewport.xy_at(-8, -8), viewport.xy_at(viewport.width + 8, viewport.height + 8)
    near = view = shapely.box(west, south, east, north)
    if drives := [shapely.LineString(xy) for xy in routes_xy if len(xy) > 1 and scale > 4]:
        near = shapely.MultiLineString(drives).simplify(5 * scale).buffer(SMALL_STREETS_WITHIN_PX * scale, quad_segs=2)
    fills = []
    for kind, tree in reversed(_runs_by_class(network_of(project).streets).items()):
        if scale > SHOWN_WITHIN_M_PER_PX[kind] / (1 if kind < RoadClass.SERVICE else 2):
            continue
        area = view if kind < RoadClass.RESIDENTIAL else near
        runs = shapely.clip_by_rect(tree.geometries[tree.query(area, "intersects")], west, south, east, north)
        points, owner = shapely.get_coordinates(
            shapely.get_parts(shapely.simplify(runs, 0.4 * scale, preserve_topology=False)), return_index=True
        )
        lines = Polylines(points, np.r_[np.flatnonzero(np.diff(owner, prepend=-1)), len(points)])
        width = street_width_px(kind, scale)
        if width < 1.5 * CASED_FROM_PX or kind is RoadClass.FOOTPATH:
            canvas.stroke(lines, PAPER.hairlines[kind], min(0.7 * width, 1.8))
        else:
            canvas.stroke(lines, PAPER.casings[kind], width + 1.4)
            fills.append((lines, PAPER.fills[kind], width))
    for lines, fill, width in fills:
        canvas.stroke(lines, fill, width)


@lru_cache(maxsize=1)
def _runs_by_class(streets: Streets) -> dict[RoadClass, shapely.STRtree]:
    """Segments joined end to end, which halves the points to write."""
    merged = {
        kind: shapely.line_merge(shapely.MultiLineString(list(streets.lines[streets.road_class == kind])))
        for kind in RoadClass
    }
    return {kind: shapely.STRtree(shapely.get_parts(lines)) for kind, lines in merged.items()}
