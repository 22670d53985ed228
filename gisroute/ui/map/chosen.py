"""Paints the chosen line and the selection on the map."""

import numpy as np

from gisroute.base.remembering import by_identity
from gisroute.drawing import places, routes
from gisroute.drawing.canvas import Canvas, faded
from gisroute.drawing.polylines import Polylines
from gisroute.drawing.style import line_colour
from gisroute.geo.places import Path
from gisroute.model.homes import is_unsure
from gisroute.model.lines import Line, Via
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.planning.streets.networks import network_of
from gisroute.planning.times.trips import trips_of, walks_of
from gisroute.ui.map.hits import LANE_PX, POINT_KINDS
from gisroute.ui.map.marks import draw_sign
from gisroute.ui.map.scene import Scene
from gisroute.ui.map.shapes import points_of
from gisroute.ui.selection import Kind

WALKS_WITHIN_M_PER_PX = 25
CROWD = 60  # a larger selection gets smaller rings
LOCK_COLOUR = "#3b4556"


def paint_chosen_routes(canvas: Canvas, scene: Scene) -> None:
    """Paint the selected lines. Several keep their colours; one alone is blue on the way in and red on the way out."""
    if scene.line is None:
        for line in (scene.project.scenario.lines[key] for key in scene.selection.lines):
            drives = Polylines.of([routes.route_xy(route, canvas.viewport.frame) for _, route in line.routes()])
            canvas.stroke(drives, canvas.style.halo, 7)
            canvas.stroke(drives, line_colour(line.colour), 4.5)
        return
    for direction, route in sorted(scene.line.routes(), key=lambda pair: pair[0] is scene.direction):
        width = (6 if direction is scene.direction else 4) * (1 if canvas.viewport.metres_per_px < 8 else 0.8)
        routes.draw_route(canvas, route, canvas.style.direction_colour(direction), width=width, aside_px=LANE_PX)
    if scene.route:
        routes.reserve_stop_numbers(canvas, scene.project.scenario, scene.route)


def paint_walks(canvas: Canvas, scene: Scene) -> None:
    """Dot the walks of the chosen line's riders, but for those whose homes are unsure."""
    if scene.line and scene.network and canvas.viewport.metres_per_px <= WALKS_WITHIN_M_PER_PX:
        walks = _walks(scene.project, scene.line, scene.direction)
        routes.draw_walks(canvas, walks, faded(canvas.style.ink, 0.75), 2.2)


@by_identity(8)
def _walks(project: Project, line: Line, direction: Direction) -> list[Path]:
    network = network_of(project)
    trips = [trip for trip in trips_of(project, [line]).values() if trip.direction is direction]
    trips = [trip for trip in trips if not is_unsure(project, trip.employee)]
    return [path for trip in trips for walk in walks_of(project, trip) if (path := network.walk(*walk))]


def paint_chosen_stops(canvas: Canvas, scene: Scene) -> None:
    """Paint the chosen line's riders, via points and numbered stops, with their locks."""
    if scene.line is None:
        return
    scenario, style, viewport = scene.project.scenario, canvas.style, canvas.viewport
    colour = style.direction_colour(scene.direction)
    diameter = places.home_diameter_px(viewport.metres_per_px) + 1
    places.draw_homes(
        canvas, scene.project, (scene.project.employees[key] for key in scene.line.riders), style.ink, diameter
    )
    for direction, route in scene.line.routes():
        if direction is not scene.direction:
            stops = (scenario.stops[call.stop] for call in route.calls)
            places.draw_stops(canvas, stops, style.direction_colour(direction), 8)
    if scene.route:
        vias = [point.kerb for point in scene.route.waypoints if isinstance(point, Via)]
        canvas.rings(viewport.frame.to_xy(vias), style.selection, style.ink, 13, 2)
        routes.draw_stop_numbers(canvas, scenario, scene.route, colour)
        for call in scene.route.calls:
            if call.locked or call.pinned:
                x, y = routes.badge_px(viewport, scenario.stops[call.stop].kerb)
                draw_sign(canvas, x + 10, y - 9, "lock" if call.locked else "pin", LOCK_COLOUR, 13)


def paint_selection(canvas: Canvas, scene: Scene) -> None:
    """Paint a glow under each selected point, with the point itself in case its layer does not show it."""
    style, on_route = canvas.style, {call.stop for call in scene.route.calls} if scene.route else set()
    for kind, (_, reach_px, _) in POINT_KINDS.items():
        if not (wanted := set(scene.selection.ids(kind))):
            continue
        points = points_of(scene.project, kind)
        xy = points.xy[[row for row, key in enumerate(points.ids) if key in wanted]]
        if kind is Kind.STOPS:
            kerbs = [scene.project.scenario.stops[key].kerb for key in wanted & on_route]
            for x, y in (routes.badge_px(canvas.viewport, kerb) for kerb in kerbs):
                canvas.dots(np.array([canvas.viewport.xy_at(x, y)]), style.selection, 28)
        diameter = 2 * reach_px + (10 if len(wanted) < CROWD else -1)
        canvas.rings(xy, faded(style.halo, 0.45), style.selection, diameter, 2.5)
        canvas.dots(xy, style.ink, 4)
