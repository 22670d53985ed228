"""The map's own layers."""

from collections.abc import Sequence

from gisroute.base.arrays import FloatArray
from gisroute.base.language import tr_later
from gisroute.drawing import names, places, routes, streets
from gisroute.drawing.canvas import Canvas
from gisroute.drawing.polylines import Polylines
from gisroute.drawing.style import LINE_COLOURS
from gisroute.ui.map.scene import Layer, Scene


def sketch_layer(sketch: Sequence[FloatArray]) -> Layer:
    def paint(canvas: Canvas, scene: Scene) -> None:
        for first, colour in enumerate(LINE_COLOURS):
            parts = Polylines.of(sketch[first :: len(LINE_COLOURS)])
            canvas.stroke(Polylines(canvas.viewport.frame.to_xy(parts.points), parts.offsets), colour, 2.2)

    return Layer("sketch", "", paint, 30)


def _streets(canvas: Canvas, scene: Scene) -> None:
    streets.draw_streets(canvas, scene.streets)


def _names(canvas: Canvas, scene: Scene) -> None:
    names.draw_street_names(canvas, scene.project.streets)


def _lines(canvas: Canvas, scene: Scene) -> None:
    routes.draw_lines(canvas, scene.project.scenario.lines.values())


def _homes(canvas: Canvas, scene: Scene) -> None:
    places.draw_homes(canvas, scene.project.employees.values(), canvas.style.home, 5)


def _workplaces(canvas: Canvas, scene: Scene) -> None:
    places.draw_workplaces(canvas, scene.project.workplaces.values())


LAYERS = (
    Layer("streets", tr_later("Streets"), _streets, 10),
    Layer("lines", tr_later("Lines"), _lines, 30),
    Layer("names", tr_later("Street names"), _names, 45),
    Layer("homes", tr_later("Homes"), _homes, 50),
    Layer("workplaces", tr_later("Workplaces"), _workplaces, 80),
)
