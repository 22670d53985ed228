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
from gisroute.planning.streets.picking import correction_places
from gisroute.planning.unserved import missing_trips
from gisroute.ui.selection import Kind


class Points(NamedTuple):
    """Ids with their places in the frame's metres."""

    ids: list[str]
    xy: FloatArray


class Homes(NamedTuple):
    """The homes on the map, and which of them are placed only roughly."""

    points: Points
    approximate: BoolArray


class RouteShapes(NamedTuple):
    """Routes, each named by its line and direction, with their shapely lines."""

    routes: list[tuple[str, Direction]]
    shapes: NDArray[Any]


def points_of(project: Project, kind: Kind) -> Points:
    """Return the places of all things of one kind, which may be any but lines."""
    frame = project.streets.frame
    if kind is Kind.EMPLOYEES:
        return homes_of(project.employees, frame).points
    if kind is Kind.STOPS:
        return _stops(project.scenario.stops, frame)
    if kind is Kind.CITY_STOPS:
        return _city_stops(project.city_stops, frame)
    if kind is Kind.WORKPLACES:
        return Points(list(project.workplaces), frame.to_xy([one.place for one in project.workplaces.values()]))
    places = correction_places(project)
    return Points(list(places), frame.to_xy(list(places.values())))


@by_identity(3)
def homes_of(employees: Mapping[str, Employee], frame: Frame) -> Homes:
    """Return the homes of the active employees who have one."""
    placed = [employee for employee in employees.values() if employee.home and employee.active]
    xy = frame.to_xy([employee.home for employee in placed if employee.home])
    points = Points([employee.id for employee in placed], xy)
    return Homes(points, np.array([employee.approximate for employee in placed], bool))


@by_identity(2)
def lacking_a_route(project: Project) -> BoolArray:
    """Say for each home of `homes_of` whether its employee lacks a trip."""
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
    """Group the stops by the colour of a line that calls there; under None are those where none does."""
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
    """Return the shapes of all routes that have legs."""
    driven = [(line.id, way, route) for line in lines.values() for way, route in line.routes() if route.legs]
    shapes = np.array([drive_shape(route, frame) for _, _, route in driven], object)
    return RouteShapes([(line, way) for line, way, _ in driven], shapes)


@by_identity(4_000)
def drive_shape(route: Route, frame: Frame) -> shapely.LineString:
    """Return a route as a shapely line in the frame's metres."""
    return shapely.LineString(route_xy(route, frame))
