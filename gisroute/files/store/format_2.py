"""Turns a project of format 1 into one of format 2, with the same routes, times and costs."""

import json
import sqlite3
from typing import Any

from gisroute.files.store.geopackage import create_layer

# By table and column: the type, and what the rows that are there already get.
COLUMNS: dict[str, dict[str, tuple[str, Any]]] = {
    "employees": {
        "town": ("TEXT", ""),
        "uncertainty_m": ("REAL", None),
        "needs_seat": ("BOOLEAN", False),
        "held_inactive": ("BOOLEAN", False),
    },
    "fleet": dict.fromkeys(("height_m", "width_m", "length_m", "weight_t"), ("REAL", None)),
    "contracts": {"fixed_cost": ("REAL", None), "pays_empty_km": ("BOOLEAN", False)},
    "stops": {"door_walk_s": ("REAL", 0.0)},
    "scenarios": {"published_from": ("DATE", None)},
    "lines": {"outbound_shift": ("TEXT", None), **dict.fromkeys(("plate", "driver", "driver_phone"), ("TEXT", ""))},
    "routes": {"hurried": ("BOOLEAN", False), "recorded_km": ("REAL", None)},
}
# By table: its geometry, and the types of its columns.
TABLES: dict[str, tuple[str | None, dict[str, str]]] = {
    "closed_areas": (None, dict.fromkeys(("id", "name", "outline", "hours"), "TEXT")),
    "closures": (None, {"id": "TEXT", "name": "TEXT", "starts": "DATE", "ends": "DATE", "kerbs": "TEXT"}),
    "requests": (
        "POINT",
        dict.fromkeys(("id", "employee", "wish", "note", "place", "address", "decision", "reason"), "TEXT")
        | {"noted": "DATE", "minutes": "INTEGER"},
    ),
}
SETTINGS = {"kept_shifts": "[]", "drives_on_left": None, "towns": "[]", "numbers_are_metres": None}


def to_format_2(db: sqlite3.Connection) -> None:
    """Add what format 2 has. Each pair of hours becomes a weekday shift, and scenarios keep to the shortest roads."""
    for table, columns in COLUMNS.items():
        for column, (kind, value) in columns.items():
            db.execute(f'ALTER TABLE "{table}" ADD COLUMN "{column}" {kind}')
            db.execute(f'UPDATE "{table}" SET "{column}" = ?', (value,))
    for table, (shape, kinds) in TABLES.items():
        create_layer(db, table, kinds, shape, ("id",))
    db.executemany("INSERT INTO gisroute_project VALUES (?, ?)", SETTINGS.items())
    for table, column, change in (
        ("employees", "shift", _shift),
        ("lines", "shift", _shift),
        ("lines", "handover", _handover),
        ("scenarios", "rules", _rules),
    ):
        cells = db.execute(f"SELECT fid, {column} FROM {table} WHERE {column} IS NOT NULL").fetchall()
        db.executemany(
            f"UPDATE {table} SET {column} = ? WHERE fid = ?",
            [(json.dumps(change(json.loads(cell))), fid) for fid, cell in cells],
        )


def _shift(hours: list[int]) -> list[Any]:
    return [*hours, "", [0, 1, 2, 3, 4], 1.0]


def _handover(handover: dict[str, Any]) -> dict[str, Any]:
    return handover | {"shift": _shift(handover["shift"])}


def _rules(rules: dict[str, Any]) -> dict[str, Any]:
    factors = [(_shift(hours), factor) for hours, factor in rules["speed_factors"]]
    return rules | {"speed_factors": factors, "road_preference": 0.0}
