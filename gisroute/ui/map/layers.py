"""Paints the map's own layers: streets, lines, homes, stops and workplaces."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np
import shapely

from gisroute.base.arrays import FloatArray
from gisroute.base.language import tr_later
from gisroute.drawing import names, places, routes, streets
from gisroute.drawing.canvas import Canvas, faded
from gisroute.drawing.polylines import Polylines
from gisroute.drawing.style import LINE_COLOURS, line_colour
from gisroute.model.staff import Direction
from gisroute.ui.map import chosen, corrections
from gisroute.ui.map.hits import CITY_STOPS_WITHIN_M_PER_PX, STOPS_WITHIN_M_PER_PX
from gisroute.ui.map.marks import draw_sign
from gisroute.ui.map.scene import Layer, Scene
from gisroute.ui.map.shapes import drive_shape, drives_of, homes_of, lacking_a_route, points_of, stops_by_colour
from gisroute.ui.map.uncertainty import paint_selected_uncertainty, paint_uncertainty, radii_of
from gisroute.ui.selection import Kind

BACKGROUND_OPACITY = 0.25  # of the rest of the plan, while lines are selected
SIGNS_WITHIN_M_PER_PX = 2.5
CITY_STOP_COLOUR = "#3f8f8a"
LONGEST_TAG = 12
MOST_TAGS = 120
TAGS_APART_PX = 17
NAMES_ON_TOP_WITHIN_M_PER_PX = 6  # from farther, names would hide the lines


def sketch_layer(sketch: Sequence[FloatArray]) -> Layer:
    """Make a layer that shows a running search's routes, given as rows of longitude and latitude."""

    def paint(canvas: Canvas, scene: Scene) -> None:
        for first, colour in enumerate(LINE_COLOURS):
            parts = Polylines.of(sketch[first :: len(LINE_COLOURS)])
            canvas.stroke(Polylines(canvas.viewport.frame.to_xy(parts.points), parts.offsets), colour, 2.2)

    return Layer("sketch", "", paint, 30)


def _opacity(scene: Scene) -> float:
    return BACKGROUND_OPACITY if scene.line or scene.selection.lines else 1.0


def _streets(canvas: Canvas, scene: Scene) -> None:
    streets.draw_streets(canvas, scene.streets)


def _arrows(canvas: Canvas, scene: Scene) -> None:
    streets.draw_one_way_arrows(canvas, scene.streets)


def _names(canvas: Canvas, scene: Scene, *, on_top: bool) -> None:
    if on_top != (canvas.viewport.metres_per_px <= NAMES_ON_TOP_WITHIN_M_PER_PX):
        return
    for workplace in scene.project.workplaces.values():
        canvas.claim(*canvas.viewport.px_of(workplace.place), 24, 16, force=True)
    names.draw_district_names(canvas, scene.project.streets)
    driven = [route for _, route in scene.line.routes() if route.legs] if scene.line else []
    along = shapely.MultiLineString([drive_shape(route, canvas.viewport.frame) for route in driven])
    names.draw_street_names(canvas, scene.project.streets, aside_px=16, along=along)


def _lines(canvas: Canvas, scene: Scene) -> None:
    lines = scene.visible.scenario.lines
    routes.draw_lines(canvas, (line for line in lines.values() if line is not scene.line), opacity=_opacity(scene))
    drives_of(lines, canvas.viewport.frame)  # so that the first hover finds them ready


def _line_tags(canvas: Canvas, scene: Scene) -> None:
    """Write each line's name at its end farthest from work."""
    scenario = scene.project.scenario
    tagged = [scenario.lines[key] for key in scene.selection.lines] or list(scene.visible.scenario.lines.values())
    placed: list[tuple[float, float]] = []
    for line in tagged if scene.line is None and len(tagged) <= MOST_TAGS else ():
        for direction, route in list(line.routes())[:1]:
            call = route.calls[0 if direction is Direction.INBOUND else -1]
            (x, y), name = canvas.viewport.px_of(scenario.stops[call.stop].kerb), line.name[:LONGEST_TAG]
            if all(math.dist((x, y), other) > TAGS_APART_PX for other in placed):
                placed.append((x, y))
                canvas.badge(x, y - 13, name, line_colour(line.colour))


def _homes(canvas: Canvas, scene: Scene) -> None:
    """Draw unsure homes hollow. Once there is a plan, those whom it leaves out stand out."""
    project, style = scene.visible, canvas.style
    xy, rough = homes_of(project.employees, canvas.viewport.frame).points.xy, radii_of(project).unsure
    lacking = lacking_a_route(project) if project.scenario.lines else np.zeros(len(xy), bool)
    diameter = places.home_diameter_px(canvas.viewport.metres_per_px)
    served = faded(style.home, 0.35 if _opacity(scene) < 1 else 0.85)
    for members, colour, size in ((~lacking, served, diameter), (lacking, style.warning, diameter + 2)):
        places.draw_home_dots(canvas, xy[members & ~rough], xy[members & rough], colour, size)


def _stops(canvas: Canvas, scene: Scene) -> None:
    scale = canvas.viewport.metres_per_px
    if scale <= STOPS_WITHIN_M_PER_PX:
        diameter = min(12 / scale**0.25, 12)
        for colour, xy in stops_by_colour(scene.visible.scenario, canvas.viewport.frame).items():
            rim = canvas.style.ink if colour is None else faded(line_colour(colour), _opacity(scene) ** 0.7)
            canvas.rings(xy, canvas.style.halo, rim, diameter, diameter / 4)


def _city_stops(canvas: Canvas, scene: Scene) -> None:
    viewport, xy = canvas.viewport, points_of(scene.project, Kind.CITY_STOPS).xy
    if viewport.metres_per_px <= SIGNS_WITHIN_M_PER_PX:
        for x, y in viewport.to_px(xy[viewport.meets(xy, xy)]).tolist():
            draw_sign(canvas, x, y, "bus", CITY_STOP_COLOUR, 15)
    elif viewport.metres_per_px <= CITY_STOPS_WITHIN_M_PER_PX:
        canvas.dots(xy, faded(CITY_STOP_COLOUR, 0.7), 4)


def _workplaces(canvas: Canvas, scene: Scene) -> None:
    places.draw_workplaces(canvas, scene.project.workplaces.values())


LAYERS = (
    Layer("streets", tr_later("Streets"), _streets, 10),
    Layer("arrows", tr_later("One-way arrows"), _arrows, 12),
    Layer("corrections", "", corrections.paint_corrected_streets, 15),
    Layer("names", "", partial(_names, on_top=False), 20),
    Layer("lines", tr_later("Lines"), _lines, 30),
    Layer("chosen_line", "", chosen.paint_chosen_routes, 35),
    Layer("names", tr_later("Street names"), partial(_names, on_top=True), 45),
    Layer("walks", tr_later("Walks to the chosen line"), chosen.paint_walks, 33),
    Layer("uncertainty", tr_later("Uncertainty of homes"), paint_uncertainty, 46, shown=False),
    Layer("selected_uncertainty", "", paint_selected_uncertainty, 47),
    Layer("selection", "", chosen.paint_selection, 48),
    Layer("homes", tr_later("Homes"), _homes, 50),
    Layer("city_stops", tr_later("City bus stops"), _city_stops, 55),
    Layer("stops", tr_later("Stops"), _stops, 60),
    Layer("lines", "", _line_tags, 62),
    Layer("corrections", tr_later("Street corrections"), corrections.paint_correction_signs, 26),
    Layer("chosen_stops", "", chosen.paint_chosen_stops, 70),
    Layer("workplaces", tr_later("Workplaces"), _workplaces, 80),
)
