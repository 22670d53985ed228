"""Districts, yards and the lines' empty running, on the map."""

import math

import numpy as np
import shapely

from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.drawing.canvas import Canvas, faded, painter_path, text_width
from gisroute.drawing.places import LONGEST_NAME
from gisroute.drawing.polylines import Polylines
from gisroute.drawing.style import line_colour
from gisroute.geo.places import LonLat
from gisroute.planning.districts import shapes_of
from gisroute.planning.yards import EmptyRun, empty_drives, empty_runs
from gisroute.ui.map.marks import draw_sign
from gisroute.ui.map.scene import Scene

YARD_COLOUR = "#9a3412"
NAMED_FROM_PX = 60  # the width of a district on the screen


def district_colour(district: str) -> str:
    return line_colour(5 * int(district)) if district.isdecimal() else line_colour(0)


def paint_districts(canvas: Canvas, scene: Scene) -> None:
    frame = canvas.viewport.frame
    for key, shape in zip(scene.project.districts, shapes_of(scene.project).geometries, strict=True):
        low, high = frame.to_xy(np.reshape(shape.bounds, (2, 2)))
        if canvas.viewport.meets(low[None], high[None])[0]:
            rings = Polylines.of([frame.to_xy(ring.coords) for ring in shapely.get_rings(shapely.get_parts(shape))])
            outline = Polylines(canvas.viewport.to_px(rings.points), rings.offsets).thinned(1.0)
            canvas.painter.fillPath(painter_path(outline), faded(district_colour(key), 0.10))
            canvas.stroke(rings, faded(district_colour(key), 0.55), 1.5)


def paint_district_names(canvas: Canvas, scene: Scene) -> None:
    viewport = canvas.viewport
    for district, shape in zip(scene.project.districts.values(), shapes_of(scene.project).geometries, strict=True):
        if math.dist(*viewport.frame.to_xy(np.reshape(shape.bounds, (2, 2)))) > NAMED_FROM_PX * viewport.metres_per_px:
            middle = LonLat(*shape.representative_point().coords[0])
            _label(canvas, middle, 0, district.name, district_colour(district.id))


def paint_empty_runs(canvas: Canvas, scene: Scene) -> None:
    for run in _shown_runs(scene):
        drives = Polylines.of([canvas.viewport.frame.to_xy(path.points) for path in empty_drives(scene.project, run)])
        canvas.stroke(drives, line_colour(run.line.colour), 3.5 if scene.line else 2.2, dotted=True)


def paint_empty_km(canvas: Canvas, scene: Scene) -> None:
    """Beside the stop where each line's day begins."""
    for run in _shown_runs(scene):
        first = scene.project.scenario.stops[next(run.line.routes())[1].calls[0].stop]
        text = tr("{km} km empty", km=number(run.km, 1))
        _label(canvas, first.kerb.point, 26, text, line_colour(run.line.colour), 11, force=bool(scene.line))


def paint_yards(canvas: Canvas, scene: Scene) -> None:
    chosen = scene.project.scenario.yards
    for site in sorted(scene.project.yard_sites.values(), key=lambda site: site.id in chosen):
        if site.id in chosen:
            draw_sign(canvas, *canvas.viewport.px_of(site.place), "garage-variant", YARD_COLOUR, 28)
            _label(canvas, site.place, 24, site.name, canvas.style.ink, force=True)
        else:
            draw_sign(canvas, *canvas.viewport.px_of(site.place), "garage-variant", canvas.style.faint, 18)
            _label(canvas, site.place, 18, site.name, canvas.style.street_name, 10)


def _shown_runs(scene: Scene) -> list[EmptyRun]:
    """Those of the selected lines, or of all if none is."""
    wanted = {*scene.selection.lines, *([scene.line.id] if scene.line else [])}
    runs = empty_runs(scene.project)
    return [run for run in runs if math.isfinite(run.km) and (not wanted or run.line.id in wanted)]


def _label(
    canvas: Canvas, place: LonLat, below_px: float, text: str, colour: str, size: int = 12, *, force: bool = False
) -> None:
    x, y = canvas.viewport.px_of(place)
    text = text if len(text) <= LONGEST_NAME else text[:LONGEST_NAME] + "…"
    if canvas.claim(x, y + below_px, text_width(text, size, True), size, force=force):
        canvas.text(x, y + below_px, text, colour, size, bold=True)
