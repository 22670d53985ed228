"""A project's places in the frame's metres, kept for painting and for finding what is under the pointer."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from gisroute.base.arrays import BoolArray, FloatArray
from gisroute.base.remembering import by_identity
from gisroute.drawing.routes import route_xy
from gisroute.drawing.style import LINE_COLOURS
from gisroute.geo.frame import Frame
from gisroute.model.city import CityStop
from gisroute.model.lines import Line, Route, Stop
from gisroute.model.project import Project
from gisroute.model.scenario import Scenario
from gisroute.model.staff import Direction, Employee
from gisroute.planning.unserved import missing_trips
from gisroute.ui.selection import Kind


class Points(NamedTuple):
    ids: list[str]
    xy: FloatArray


class Homes(NamedTuple):
    points: Points
    approximate: BoolArray


class RouteShapes(NamedTuple):
    routes: list[tuple[str, Direction]]
    shapes: NDArray[Any]


def points_of(project: Project, kind: Kind) -> Points:
    """For any kind but lines."""
    frame = project.streets.frame
    if kind is Kind.EMPLOYEES:
        return homes_of(project.employees, frame).points
    if kind is Kind.STOPS:
        return _stops(project.scenario.stops, frame)
    if kind is Kind.CITY_STOPS:
        return _city_stops(project.city_stops, frame)
    if kind is Kind.WORKPLACES:
        return Points(list(project.workplaces), frame.to_xy([one.place for one in project.workplaces.values()]))
    places = [np.mean(one.points, axis=0) if one.points else one.kerb.point for one in project.corrections.values()]
    return Points(list(project.corrections), frame.to_xy(places))


@by_identity(3)
def homes_of(employees: Mapping[str, Employee], frame: Frame) -> Homes:
    """Of the active ones."""
    placed = [employee for employee in employees.values() if employee.home and employee.active]
    xy = frame.to_xy([employee.home for employee in placed if employee.home])
    points = Points([employee.id for employee in placed], xy)
    return Homes(points, np.array([employee.approximate for employee in placed], bool))


@by_identity(2)
def lacking_a_route(project: Project) -> BoolArray:
    """For each of `homes_of`."""
    ids = homes_of(project.employees, project.streets.frame).points.ids
    return np.array([bool(missing_trips(project, project.employees[key])) for key in ids], bool)


@by_identity(3)
def _stops(stops: Mapping[str, Stop], frame: Frame) -> Points:
    return Points(list(stops), frame.to_xy([stop.kerb for stop in stops.values()]))


@by_identity(2)
def _city_stops(stops: Mapping[str, CityStop], frame: Frame) -> Points:
    return Points(list(stops), frame.to_xy([stop.place for stop in stops.values()]))


@by_identity(2)
def stops_by_colour(scenario: Scenario, frame: Frame) -> dict[int | None, FloatArray]:
    """By the colour of a line that calls there; None for those where none does."""
    colours = {
        call.stop: line.colour for line in scenario.lines.values() for _, route in line.routes() for call in route.calls
    }
    points = _stops(scenario.stops, frame)
    rows: dict[int | None, list[int]] = {}
    for row, key in enumerate(points.ids):
        rows.setdefault(colours[key] % len(LINE_COLOURS) if key in colours else None, []).append(row)
    return {colour: points.xy[members] for colour, members in rows.items()}


@by_identity(2)
def drives_of(lines: Mapping[str, Line], frame: Frame) -> RouteShapes:
    driven = [(line.id, way, route) for line in lines.values() for way, route in line.routes() if route.legs]
    shapes = np.array([drive_shape(route, frame) for _, _, route in driven], object)
    return RouteShapes([(line, way) for line, way, _ in driven], shapes)


@by_identity(4_000)
def drive_shape(route: Route, frame: Frame) -> shapely.LineString:
    return shapely.LineString(route_xy(route, frame))
