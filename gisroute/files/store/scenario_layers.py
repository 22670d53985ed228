"""Stores scenarios with their stops, lines and routes."""

import json
import sqlite3
from collections.abc import Mapping
from dataclasses import fields
from typing import Any, get_type_hints

import shapely

from gisroute.files.store.geopackage import create_layer, from_blobs, lines_blob, quoted
from gisroute.files.store.tables import RecordTable
from gisroute.files.store.values import cell_for, to_json
from gisroute.geo.places import Path
from gisroute.model.lines import Line, Route, Stop
from gisroute.model.project import by_id
from gisroute.model.scenario import Scenario
from gisroute.model.staff import Direction

_SCENARIOS = RecordTable("scenarios", Scenario, apart=("stops", "lines"))
_STOPS = RecordTable("stops", Stop, scope=("scenario",))
_LINES = RecordTable("lines", Line, scope=("scenario",), apart=tuple(Direction))
SCENARIO_TABLES = {table.name: table for table in (_SCENARIOS, _STOPS, _LINES)}
_ROUTE_CELLS = {
    field.name: cell_for(get_type_hints(Route)[field.name]) for field in fields(Route) if field.name != "legs"
}
# The geometry has one part for each leg. The name and the km are there for GIS users, and are not read back.
_ROUTE_COLUMNS = {"scenario": "TEXT", "line": "TEXT", "direction": "TEXT", "name": "TEXT", "km": "REAL", "legs": "TEXT"}
_ROUTE_COLUMNS |= {name: cell.sql_type for name, cell in _ROUTE_CELLS.items()}
_NOTHING = Scenario("", "")


def create_scenarios(db: sqlite3.Connection) -> None:
    """Create the empty tables of scenarios, stops, lines and routes."""
    for table in SCENARIO_TABLES.values():
        table.create(db)
    create_layer(db, "routes", _ROUTE_COLUMNS, "MULTILINESTRING", ("scenario", "line", "direction"))


def write_scenarios(db: sqlite3.Connection, before: Mapping[str, Scenario], after: Mapping[str, Scenario]) -> None:
    """Store the difference between two sets of scenarios."""
    _SCENARIOS.write(db, before, after)
    for key in {**before, **after}:
        old, new = before.get(key, _NOTHING), after.get(key, _NOTHING)
        _STOPS.write(db, old.stops, new.stops, key)
        _LINES.write(db, old.lines, new.lines, key)
        for line in {**old.lines, **new.lines}:
            if old.lines.get(line) is not new.lines.get(line):
                db.execute("DELETE FROM routes WHERE scenario = ? AND line = ?", (key, line))
                if line in new.lines:
                    _write_routes(db, key, new.lines[line])


def read_scenarios(db: sqlite3.Connection) -> dict[str, Scenario]:
    """Read every scenario, by id."""
    return by_id(_scenario(db, values) for values in list(_SCENARIOS.read(db)))


def _scenario(db: sqlite3.Connection, values: dict[str, Any]) -> Scenario:
    key = values["id"]
    query = f"SELECT line, direction, geom, legs, {', '.join(_ROUTE_CELLS)} FROM routes WHERE scenario = ?"
    routes = {(line, direction): _route(*rest) for line, direction, *rest in db.execute(query, (key,))}
    lines = (
        Line(
            **line,
            inbound=routes.get((line["id"], Direction.INBOUND)),
            outbound=routes.get((line["id"], Direction.OUTBOUND)),
        )
        for line in _LINES.read(db, key)
    )
    return Scenario(**values, stops=by_id(Stop(**stop) for stop in _STOPS.read(db, key)), lines=by_id(lines))


def _write_routes(db: sqlite3.Connection, scenario: str, line: Line) -> None:
    for direction, route in line.routes():
        shape = lines_blob([leg.points for leg in route.legs]) if route.legs else None
        legs = to_json([(leg.metres, leg.seconds, leg.minor_s) for leg in route.legs])
        row = [shape, scenario, line.id, direction.value, line.name, round(float(route.km), 3), legs]
        row += [cell.write(getattr(route, name)) for name, cell in _ROUTE_CELLS.items()]
        db.execute(
            f"INSERT INTO routes (geom, {quoted(list(_ROUTE_COLUMNS))}) VALUES ({', '.join('?' * len(row))})", row
        )


def _route(shape: bytes | None, legs: str, *cells: Any) -> Route:
    parts = shapely.get_parts(from_blobs([shape])[0]) if shape else []
    paths = tuple(
        Path(shapely.get_coordinates(part), *map(float, figures))
        for part, figures in zip(parts, json.loads(legs), strict=True)
    )
    values = {name: cell.read(value) for (name, cell), value in zip(_ROUTE_CELLS.items(), cells, strict=True)}
    return Route(legs=paths, **values)
