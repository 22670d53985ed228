"""Pieces that several reports share."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from PySide6.QtCore import QRectF

from gisroute.base.formatting import as_typed, clock, number
from gisroute.base.language import tr
from gisroute.geo.places import Kerb
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.model.staff import Direction, Employee
from gisroute.planning.figures.totals import totals_of
from gisroute.planning.streets.legs import route_points
from gisroute.planning.times.timetable import TimedCall, timetable
from gisroute.reports.maps import MARGIN_PX, paint_line_map, paint_overview_map
from gisroute.reports.typesetting.flow import Flow

NOTHING = "–"
CLOSE_ENOUGH_M_PER_PX = 12
LOWEST_MAP_PX = 380
ABOVE_MAP_PX = 150  # a sheet's heading and figures


def headline_figures(flow: Flow, project: Project, lines: Sequence[Line]) -> None:
    """Add the band of some lines' totals that heads a report."""
    totals = totals_of(project, lines)
    flow.facts(
        [
            (tr("Lines"), number(totals.lines)),
            (tr("Riders"), number(totals.riders)),
            (tr("Stops"), number(totals.stops)),
            (tr("Km a day"), number(totals.km, 1)),
        ]
    )


def overview_map(flow: Flow, project: Project, lines: Sequence[Line], height: float = 400) -> None:
    flow.figure(height, partial(paint_overview_map, box=QRectF(0, 0, flow.width, height), project=project, lines=lines))
    flow.space(10)


def line_map(
    flow: Flow, project: Project, line: Line, directions: Sequence[Direction], closed: Sequence[Kerb] = ()
) -> None:
    """Add a line's map. A route that runs north and south gets a taller one, up to the rest of its page."""
    places = np.concatenate([route_points(route) for way, route in line.routes() if way in directions])
    east_m, north_m = np.ptp(project.streets.frame.to_xy(places), axis=0) if len(places) else (0.0, 0.0)
    metres_per_px = max(east_m / (flow.width - 2 * MARGIN_PX), CLOSE_ENOUGH_M_PER_PX)
    height = float(np.clip(north_m / metres_per_px + 2 * MARGIN_PX, LOWEST_MAP_PX, flow.height - ABOVE_MAP_PX))
    box = QRectF(0, 0, flow.width, height)
    flow.figure(
        height, partial(paint_line_map, box=box, project=project, line=line, directions=directions, closed=closed)
    )


def hours(project: Project, line: Line, direction: Direction) -> str:
    """Give the times of a route's first and last call."""
    timed_calls = timetable(project.scenario, line, direction)
    return f"{clock(timed_calls[0].arrival_s)}–{clock(timed_calls[-1].arrival_s)}" if timed_calls else NOTHING


def time_window(project: Project, timed: TimedCall) -> str:
    """Give a call's time with the minutes by which the bus may be early or late."""
    minutes = project.scenario.rules.stop_window_min
    return f"{clock(timed.arrival_s)} ±{as_typed(minutes)}" if minutes else clock(timed.arrival_s)


def company_name(project: Project, line: Line) -> str:
    company = project.company_of(line)
    return company.name if company else ""


def rider_names(project: Project, riders: Sequence[str]) -> str:
    return "; ".join(_named(project.employees[rider]) for rider in riders)


def _named(employee: Employee) -> str:
    return f"{employee.name} ({employee.id})" if employee.name else employee.id


def joined(*parts: str) -> str:
    """Join the parts that are not empty with dots."""
    return " · ".join(filter(None, parts))
