"""Stores the streets as a layer of segments, with the rest of the map in a table of keys and values."""

import json
import sqlite3
from dataclasses import fields
from typing import Any, get_type_hints

import numpy as np
import shapely

from gisroute.files.store.geopackage import create_layer, from_blobs, quoted, to_blobs
from gisroute.files.store.values import cell_for, to_json
from gisroute.geo.streets import BY_SEGMENT, RoadClass, Streets

COLUMNS = {
    "name": "TEXT",
    "road_class": "INTEGER",
    "use": "INTEGER",
    "speed_kmh": "REAL",
    "from_node": "INTEGER",
    "to_node": "INTEGER",
}
_IN_LAYER = ("points", "offsets", "ends", "names", "road_class", "use", "speed_kmh", "node_use")
_DETAILS = {
    field.name: cell_for(get_type_hints(Streets)[field.name])
    for field in fields(Streets)
    if field.name not in (*_IN_LAYER, "classes_guessed")  # a column of text would give "0" back, which is true
}


def create_streets(db: sqlite3.Connection) -> None:
    """Create the empty tables of a map."""
    create_layer(db, "streets", COLUMNS, "LINESTRING")
    db.execute("CREATE TABLE gisroute_map (key TEXT PRIMARY KEY, value TEXT)")


def write_streets(db: sqlite3.Connection, streets: Streets) -> None:
    """Store a map in place of the one that the file has."""
    lines = shapely.linestrings(streets.points, indices=np.repeat(np.arange(len(streets)), np.diff(streets.offsets)))
    numbers = (column.tolist() for column in (streets.road_class, streets.use, streets.speed_kmh, *streets.ends.T))
    db.execute("DELETE FROM streets")
    db.executemany(
        f"INSERT INTO streets (fid, geom, {quoted(list(COLUMNS))}) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        zip(range(1, len(streets) + 1), to_blobs(lines), streets.names, *numbers, strict=True),
    )
    details = {name: cell.write(getattr(streets, name)) for name, cell in _DETAILS.items()}
    details["classes_guessed"] = to_json(streets.classes_guessed)
    details["node_use"] = to_json(streets.node_use.tolist())
    db.executemany("INSERT OR REPLACE INTO gisroute_map VALUES (?, ?)", details.items())


def read_streets(db: sqlite3.Connection) -> Streets:
    """Read the stored map; raise ValueError if its parts do not fit together."""
    rows = db.execute(f"SELECT geom, {', '.join(COLUMNS)} FROM streets ORDER BY fid").fetchall()
    blobs, names, road_class, use, speed_kmh, first, last = zip(*rows, strict=True)
    lines = from_blobs(blobs)
    stored: dict[str, Any] = {"edition": 1} | dict(db.execute("SELECT key, value FROM gisroute_map"))
    streets = Streets(
        points=shapely.get_coordinates(lines),
        offsets=np.concatenate([[0], np.cumsum(shapely.get_num_coordinates(lines))]),
        ends=np.column_stack([first, last]).astype(np.int32),
        names=[name or "" for name in names],
        road_class=np.array(road_class, np.uint8),
        use=np.array(use, np.uint32),
        speed_kmh=np.array(speed_kmh, np.float64),
        node_use=np.array(json.loads(stored["node_use"]), np.uint8),
        classes_guessed=bool(json.loads(stored.get("classes_guessed", "false"))),
        **{name: cell.read(stored[name]) for name, cell in _DETAILS.items() if name in stored},  # older maps lack some
    )
    if not _is_sound(streets):
        raise ValueError("the streets do not fit together")
    return streets


def _is_sound(streets: Streets) -> bool:
    """Kernels check no bounds, so no index may reach them from a file unchecked."""
    by_segment = [getattr(streets, name) for name in (*BY_SEGMENT, "house_ranges")]
    turn_rules = [*streets.restrictions, *(timed.rule for timed in streets.timed_restrictions)]
    return bool(
        0 <= streets.ends.min() <= streets.ends.max() < len(streets.node_use)
        and np.diff(streets.offsets).min() >= 2
        and (np.abs(streets.points) <= (180, 90)).all()
        and streets.road_class.max() <= max(RoadClass)
        and (streets.speed_kmh >= 0).all()
        and all(0 <= arc < 2 * len(streets) for rule in turn_rules for arc in rule.arcs)
        and all(len(rule.arcs) >= 2 for rule in turn_rules)
        and all(0 <= segment < len(streets) for table in by_segment for segment in table)
        and all(0 <= node < len(streets.node_use) for node in (*streets.node_limits, *streets.node_closures))
    )
