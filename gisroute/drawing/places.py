"""Homes, stops and workplaces."""

from collections.abc import Iterable

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor

from gisroute.base.arrays import FloatArray
from gisroute.drawing.canvas import Canvas, Colour, pen, text_width
from gisroute.model.homes import is_unsure
from gisroute.model.lines import Stop
from gisroute.model.project import Project
from gisroute.model.staff import Employee, Workplace

LONGEST_NAME = 40


def home_diameter_px(metres_per_px: float) -> float:
    """Return the size of a home's dot at a scale."""
    return min(max(9.5 / metres_per_px**0.3, 3.0), 10.0)


def draw_home_dots(canvas: Canvas, exact: FloatArray, approximate: FloatArray, colour: Colour, diameter: float) -> None:
    """Draw homes as dots, which are hollow for those placed by their street alone."""
    if diameter >= 5:
        canvas.dots(exact, canvas.style.halo, diameter + 2)
    canvas.dots(exact, colour, diameter)
    canvas.rings(approximate, canvas.style.halo, colour, diameter + 1.5, max(diameter / 5, 1.0))


def draw_homes(
    canvas: Canvas, project: Project, employees: Iterable[Employee], colour: Colour, diameter: float = 8
) -> None:
    """Draw the homes of the employees who have one, the unsure ones hollow."""
    placed = [(employee.home, is_unsure(project, employee)) for employee in employees if employee.home]
    exact, approximate = (
        canvas.viewport.frame.to_xy([home for home, rough in placed if rough == wanted]) for wanted in (False, True)
    )
    draw_home_dots(canvas, exact, approximate, colour, diameter)


def draw_stops(canvas: Canvas, stops: Iterable[Stop], colour: Colour, diameter: float = 9) -> None:
    """Draw stops as rings."""
    xy = canvas.viewport.frame.to_xy([stop.kerb for stop in stops])
    canvas.rings(xy, canvas.style.halo, colour, diameter, diameter / 4)


def draw_workplaces(canvas: Canvas, workplaces: Iterable[Workplace], *, named: bool = True) -> None:
    """Draw each workplace as a building, with its name if there is room."""
    for workplace in workplaces:
        x, y = canvas.viewport.px_of(workplace.place)
        _draw_building(canvas, x, y)
        name = workplace.name if len(workplace.name) <= LONGEST_NAME else workplace.name[:LONGEST_NAME] + "…"
        if named and canvas.claim(x, y + 22, text_width(name, 12, True), 12):
            canvas.text(x, y + 22, name, canvas.style.ink, 12, bold=True)


def _draw_building(canvas: Canvas, x: float, y: float) -> None:
    painter, style = canvas.painter, canvas.style
    painter.setPen(pen(style.halo, 2))
    painter.setBrush(QColor(style.ink))
    painter.drawRoundedRect(QRectF(x - 12, y - 12, 24, 24), 7, 7)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(style.halo))
    painter.drawRoundedRect(QRectF(x - 5, y - 7, 10, 14), 1, 1)
    for left, top in ((-3, -5), (1, -5), (-3, -1), (1, -1)):
        painter.fillRect(QRectF(x + left, y + top, 2, 2), QColor(style.ink))
    painter.fillRect(QRectF(x - 1, y + 3, 2, 4), QColor(style.ink))
