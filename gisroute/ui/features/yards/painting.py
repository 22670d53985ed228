"""Paints yards and the lines' empty running on the map."""

import math

from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.drawing.canvas import Canvas
from gisroute.drawing.polylines import Polylines
from gisroute.drawing.style import line_colour
from gisroute.planning.yards import EmptyRun, empty_drives, empty_runs
from gisroute.ui.map.labels import paint_label
from gisroute.ui.map.marks import draw_sign
from gisroute.ui.map.scene import Scene

YARD_COLOUR = "#9a3412"


def paint_empty_runs(canvas: Canvas, scene: Scene) -> None:
    for run in _shown_runs(scene):
        drives = Polylines.of([canvas.viewport.frame.to_xy(path.points) for path in empty_drives(scene.project, run)])
        canvas.stroke(drives, line_colour(run.line.colour), 3.5 if scene.line else 2.2, dotted=True)


def paint_empty_km(canvas: Canvas, scene: Scene) -> None:
    """Beside the stop where each line's day begins."""
    for run in _shown_runs(scene):
        first = scene.project.scenario.stops[next(run.line.routes())[1].calls[0].stop]
        text = tr("{km} km empty", km=number(run.km, 1))
        paint_label(canvas, first.kerb.point, 26, text, line_colour(run.line.colour), 11, force=bool(scene.line))


def paint_yards(canvas: Canvas, scene: Scene) -> None:
    chosen = scene.project.scenario.yards
    for site in sorted(scene.project.yard_sites.values(), key=lambda site: site.id in chosen):
        if site.id in chosen:
            draw_sign(canvas, *canvas.viewport.px_of(site.place), "garage-variant", YARD_COLOUR, 28)
            paint_label(canvas, site.place, 24, site.name, canvas.style.ink, force=True)
        else:
            draw_sign(canvas, *canvas.viewport.px_of(site.place), "garage-variant", canvas.style.faint, 18)
            paint_label(canvas, site.place, 18, site.name, canvas.style.street_name, 10)


def _shown_runs(scene: Scene) -> list[EmptyRun]:
    """Those of the selected lines, or of all if none is."""
    wanted = {*scene.selection.lines, *([scene.line.id] if scene.line else [])}
    runs = empty_runs(scene.project)
    return [run for run in runs if math.isfinite(run.km) and (not wanted or run.line.id in wanted)]
