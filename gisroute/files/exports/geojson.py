"""Writes the whole plan as one FeatureCollection, which docs/formats.md describes."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from gisroute.base.formatting import clock, for_programs
from gisroute.base.language import tr
from gisroute.base.writing import whole_file
from gisroute.files.exports.shapes import DECIMALS, exported_points
from gisroute.geo.places import LonLat
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.model.staff import Direction, Employee
from gisroute.planning.figures.fuel import route_consumption
from gisroute.planning.labels import shifts_label, voucher_label
from gisroute.planning.scope import Scope
from gisroute.planning.staff.inactive import without_inactive
from gisroute.planning.times.timetable import timetable
from gisroute.planning.unserved import why_unserved
from gisroute.planning.walkers import walks_to_work

Feature = dict[str, Any]


def write_geojson(project: Project, path: Path, scope: Scope) -> None:
    """Write the routes, stops and employees within a scope, with the map's credit."""
    scope.required_lines(project)
    write_features(plan_features(project, scope), path, project.streets.credit)


def write_features(features: list[Feature], path: Path, credit: str = "") -> None:
    """Write features one to a line, so that two plans can be compared as text."""
    rows = ",\n".join(json.dumps(feature, ensure_ascii=False, separators=(",", ":")) for feature in features)
    attribution = f'"attribution":{json.dumps(credit, ensure_ascii=False)},' if credit else ""
    with whole_file(path) as scratch:
        scratch.write_text(f'{{"type":"FeatureCollection",{attribution}"features":[\n{rows}\n]}}\n', "utf-8")


@for_programs()
def plan_features(project: Project, scope: Scope) -> list[Feature]:
    """List each route followed by its stops, and then every employee."""
    project = without_inactive(project)
    routes = [feature for line in scope.lines(project) for feature in _line_features(project, line)]
    return routes + [_employee_feature(project, employee) for employee in scope.employees(project)]


def _line_features(project: Project, line: Line) -> Iterator[Feature]:
    scenario, vehicle = project.scenario, project.fleet[line.vehicle]
    for direction, route in line.routes():
        name = f"{line.name}-{'in' if direction is Direction.INBOUND else 'out'}"
        yield _feature(
            {"type": "LineString", "coordinates": exported_points(scenario, route)},
            kind="route",
            route=name,
            line=line.name,
            direction=direction.value,
            seats=vehicle.seats,
            km=round(route.km, 3),
            vehicle=vehicle.name,
            shift=shifts_label(line),
            days=list(line.shift_of(direction).days),
            riders=len(route.riders),
            litres=round(route_consumption(project, line, direction).litres, 2),
        )
        for seq, timed in enumerate(timetable(scenario, line, direction), 1):
            yield _feature(
                _point(timed.stop.kerb.point),
                kind="stop",
                route=name,
                seq=seq,
                name=timed.stop.name,
                time=clock(timed.arrival_s),
                board=list(timed.call.board),
                alight=list(timed.call.alight),
            )


def _employee_feature(project: Project, employee: Employee) -> Feature:
    vouchers = {way: project.scenario.vouchers.get((employee.id, way)) for way in Direction}
    if walks_to_work(project, employee):
        status = {"status": "walking", "reason": tr("Lives within a walk of work.")}
    elif unserved := why_unserved(project, employee):
        status = {"status": "unserved", "reason": unserved.reason, "remedy": unserved.remedy}
    elif changes := [voucher_label(project, voucher, way) for way, voucher in vouchers.items() if voucher]:
        status = {"status": "voucher", "reason": " ".join(changes)}
    else:
        status = {"status": "riding"}
    doubt = {"uncertainty_m": round(employee.radius_m)} if employee.home and employee.radius_m else {}
    return _feature(
        _point(employee.home), kind="employee", id=employee.id, **status, approximate=employee.approximate, **doubt
    )


def _point(place: LonLat | None) -> Feature | None:
    return None if place is None else {"type": "Point", "coordinates": [round(value, DECIMALS) for value in place]}


def _feature(geometry: Feature | None, **properties: object) -> Feature:
    return {"type": "Feature", "geometry": geometry, "properties": properties}
