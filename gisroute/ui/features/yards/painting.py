"""Paints the yards on the map, and the empty running of the selected lines alone, as all would bury the plan."""

from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.drawing.canvas import Canvas
from gisroute.drawing.polylines import Polylines
from gisroute.drawing.style import line_colour
from gisroute.planning.figures.blocks import EmptyDrive, bus_week
from gisroute.planning.streets.networks import network_of
from gisroute.planning.yards import empty_path
from gisroute.ui.map.labels import paint_label
from gisroute.ui.map.marks import draw_sign
from gisroute.ui.map.scene import Scene

YARD_COLOUR = "#c2410c"
NAMES_SITES_M_PER_PX = 6  # sites that were not chosen are named only on a map at least this close
NAMES_YARDS_M_PER_PX = 20  # from farther, the lines would run through the name
MOST_LABELLED_LINES = 3


def paint_empty_runs(canvas: Canvas, scene: Scene) -> None:
    """Dot the empty drives that count for the selected lines, on the busiest day on which each runs."""
    for drive in _selected_drives(scene):
        if path := empty_path(network_of(scene.project), drive.origin, drive.destination):
            points = Polylines.of([canvas.viewport.frame.to_xy(path.points)])
            canvas.stroke(points, line_colour(drive.trip.line.colour), 3, dotted=True)


def paint_empty_km(canvas: Canvas, scene: Scene) -> None:
    """Write the empty km of a few selected lines beside the stop where each begins, if there is room."""
    lines = {drive.trip.line.id: drive.trip.line for drive in _selected_drives(scene)}
    for line in lines.values() if len(lines) <= MOST_LABELLED_LINES else ():
        first = scene.project.scenario.stops[next(line.routes())[1].calls[0].stop]
        text = tr("{km} km empty", km=number(bus_week(scene.project).daily_empty_km([line]), 1))
        paint_label(canvas, first.kerb.point, 26, text, line_colour(line.colour), 11)


def paint_yards(canvas: Canvas, scene: Scene) -> None:
    """Mark the chosen yards with their names, and the other sites small and pale."""
    chosen = scene.project.scenario.yards
    for site in sorted(scene.project.yard_sites.values(), key=lambda site: site.id in chosen):
        if site.id in chosen:
            draw_sign(canvas, *canvas.viewport.px_of(site.place), "garage-variant", YARD_COLOUR, 22)
            if canvas.viewport.metres_per_px <= NAMES_YARDS_M_PER_PX:
                paint_label(canvas, site.place, 20, site.name, canvas.style.ink, 11)
        else:
            draw_sign(canvas, *canvas.viewport.px_of(site.place), "garage-variant", canvas.style.faint, 14)
            if canvas.viewport.metres_per_px <= NAMES_SITES_M_PER_PX:
                paint_label(canvas, site.place, 16, site.name, canvas.style.street_name, 10)


def _selected_drives(scene: Scene) -> list[EmptyDrive]:
    waiting = {*scene.selection.lines, *([scene.line.id] if scene.line else [])}
    drives: list[EmptyDrive] = []
    if waiting and scene.project.scenario.yards:
        week = bus_week(scene.project)
        for blocks in (week.busiest_blocks, *week.days.values()):
            drives += [drive for block in blocks for drive in block.drives if drive.trip.line.id in waiting]
            waiting -= {trip.line.id for block in blocks for trip in block.trips}
    return drives
