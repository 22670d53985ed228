"""Draws how far each home may be from where it is shown."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF

from gisroute.base.arrays import BoolArray, FloatArray
from gisroute.base.remembering import by_identity
from gisroute.drawing.canvas import Canvas, Colour, faded, pen
from gisroute.model.homes import is_unsure
from gisroute.model.project import Project
from gisroute.model.staff import Employee
from gisroute.ui.map.scene import Scene
from gisroute.ui.map.shapes import homes_of

MOST_CIRCLES = 600
MOST_SHADED = 12


class HomeRadii(NamedTuple):
    """Holds, for each home of `homes_of`, its uncertainty in metres and whether that is more than the walk."""

    metres: FloatArray
    unsure: BoolArray


@by_identity(2)
def radii_of(project: Project) -> HomeRadii:
    """Give the uncertainties of the active employees' homes."""
    staff = [project.employees[key] for key in homes_of(project.employees, project.streets.frame).points.ids]
    return HomeRadii(
        np.array([one.radius_m for one in staff]), np.array([is_unsure(project, one) for one in staff], bool)
    )


def paint_uncertainty(canvas: Canvas, scene: Scene) -> None:
    """Circle the homes in sight, taking the least sure if they are many."""
    project, style = scene.visible, canvas.style
    xy, (metres, unsure) = homes_of(project.employees, canvas.viewport.frame).points.xy, radii_of(project)
    seen = np.flatnonzero(canvas.viewport.meets(xy, xy) & (metres > 0))
    for row in seen[np.argsort(-metres[seen])[:MOST_CIRCLES]]:
        _circle(canvas, xy[row], metres[row], faded(style.warning if unsure[row] else style.home, 0.3), 0.0)


def paint_selected_uncertainty(canvas: Canvas, scene: Scene) -> None:
    """Shade the circles of the selected homes, if they are few."""
    if len(selected := scene.selection.employees) <= MOST_SHADED:
        draw_uncertainty(canvas, (scene.project.employees[key] for key in selected))


def draw_uncertainty(canvas: Canvas, employees: Iterable[Employee]) -> None:
    """Shade the circle that holds each of some homes nine times in ten."""
    for employee in employees:
        if employee.home and employee.radius_m:
            _circle(canvas, canvas.viewport.frame.to_xy(employee.home), employee.radius_m, canvas.style.warning, 0.08)


def _circle(canvas: Canvas, xy: FloatArray, radius_m: float, colour: Colour, fill: float) -> None:
    radius_px = float(radius_m / canvas.viewport.metres_per_px)
    canvas.painter.setPen(pen(colour, 1.2))
    canvas.painter.setBrush(faded(colour, fill))
    canvas.painter.drawEllipse(QPointF(*canvas.viewport.to_px(xy[None])[0]), radius_px, radius_px)
