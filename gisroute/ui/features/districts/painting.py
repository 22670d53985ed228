"""Paints districts on the map: in grey beside the plan's colours, and in their own while they are worked on."""

import math

import numpy as np
import shapely

from gisroute.drawing.canvas import Canvas, faded, painter_path
from gisroute.drawing.polylines import Polylines
from gisroute.drawing.style import line_colour
from gisroute.geo.places import LonLat
from gisroute.planning.districts import shapes_of
from gisroute.ui.map.labels import paint_label
from gisroute.ui.map.scene import Scene

NAMED_FROM_PX = 120  # the width of a district on the screen


def district_colour(district: str) -> str:
    return line_colour(5 * int(district)) if district.isdecimal() else line_colour(0)


def paint_districts(canvas: Canvas, scene: Scene, *, coloured: bool = False) -> None:
    """Outline the districts that are in view, or else fill each with its colour."""
    frame = canvas.viewport.frame
    for key, shape in zip(scene.project.districts, shapes_of(scene.project).geometries, strict=True):
        low, high = frame.to_xy(np.reshape(shape.bounds, (2, 2)))
        if canvas.viewport.meets(low[None], high[None])[0]:
            rings = Polylines.of([frame.to_xy(ring.coords) for ring in shapely.get_rings(shapely.get_parts(shape))])
            if coloured:
                outline = Polylines(canvas.viewport.to_px(rings.points), rings.offsets).thinned(1.0)
                canvas.painter.fillPath(painter_path(outline), faded(district_colour(key), 0.14))
            canvas.stroke(rings, faded(district_colour(key) if coloured else canvas.style.street_name, 0.3), 1.2)


def paint_district_names(canvas: Canvas, scene: Scene) -> None:
    """Name the districts that are large enough on the screen."""
    viewport = canvas.viewport
    for district, shape in zip(scene.project.districts.values(), shapes_of(scene.project).geometries, strict=True):
        if math.dist(*viewport.frame.to_xy(np.reshape(shape.bounds, (2, 2)))) > NAMED_FROM_PX * viewport.metres_per_px:
            middle = LonLat(*shape.representative_point().coords[0])
            paint_label(canvas, middle, 0, district.name, canvas.style.street_name, 11)
