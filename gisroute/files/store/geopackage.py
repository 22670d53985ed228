"""Writes and reads the few parts of the GeoPackage standard that a project needs.

GDAL cannot put changes to several layers in one transaction from Python, so the store speaks SQLite itself.
"""

import math
import sqlite3
import struct
from collections.abc import Collection, Mapping, Sequence
from typing import Any

import shapely
from numpy.typing import NDArray

APPLICATION_ID = 0x47504B47
STANDARD_VERSION = 10300
_HEADER = b"GP" + struct.pack("<BBi", 0, 1, 4326)  # little-endian, no envelope
_ENVELOPE_BYTES = (0, 32, 48, 48, 64)
_WGS84 = (
    'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],'
    'UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]'
)
_SYSTEM_TABLES = (
    """CREATE TABLE gpkg_spatial_ref_sys (
        srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
        organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT)""",
    """CREATE TABLE gpkg_contents (
        table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
        description TEXT DEFAULT '',
        last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
        min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
        srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id))""",
    """CREATE TABLE gpkg_geometry_columns (
        table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name), column_name TEXT NOT NULL,
        geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id),
        z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name))""",
)


def start_geopackage(db: sqlite3.Connection) -> None:
    """Mark an empty database as a GeoPackage, and create the standard's own tables."""
    db.execute(f"PRAGMA application_id = {APPLICATION_ID}")
    db.execute(f"PRAGMA user_version = {STANDARD_VERSION}")
    for statement in _SYSTEM_TABLES:
        db.execute(statement)
    db.executemany(
        "INSERT INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)",
        [
            ("Undefined Cartesian", -1, "NONE", -1, "undefined"),
            ("Undefined geographic", 0, "NONE", 0, "undefined"),
            ("WGS 84", 4326, "EPSG", 4326, _WGS84),
        ],
    )


def create_layer(
    db: sqlite3.Connection, name: str, columns: Mapping[str, str], shape: str | None, key: Sequence[str] = ()
) -> None:
    """Create a table that GIS programs list; with a `shape`, it has a geometry column called geom."""
    parts = ["fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL", *([f"geom {shape}"] if shape else [])]
    parts += [f'"{column}" {kind}' for column, kind in columns.items()]
    parts += [f"UNIQUE ({quoted(key)})"] if key else []
    db.execute(f'CREATE TABLE "{name}" ({", ".join(parts)})')
    db.execute(
        "INSERT INTO gpkg_contents (table_name, data_type, identifier, srs_id) VALUES (?, ?, ?, ?)",
        (name, "features" if shape else "attributes", name, 4326 if shape else None),
    )
    if shape:
        db.execute("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, 4326, 0, 0)", (name, shape))


def table_names(db: sqlite3.Connection) -> set[str]:
    """Give the names of all tables in the file."""
    return {name for (name,) in db.execute("SELECT name FROM sqlite_master WHERE type = 'table'")}


def refresh_summaries(db: sqlite3.Connection, layers: Collection[str]) -> None:
    """Bring in step with some layers' rows the spatial indexes, extents and row counts that GDAL may have added."""
    tables = table_names(db)
    for (layer,) in db.execute("SELECT table_name FROM gpkg_contents").fetchall():
        if layer not in layers:
            continue
        db.execute(
            "UPDATE gpkg_contents SET (min_x, min_y, max_x, max_y) = (NULL, NULL, NULL, NULL) WHERE table_name = ?",
            (layer,),
        )
        if "gpkg_ogr_contents" in tables:
            db.execute("UPDATE gpkg_ogr_contents SET feature_count = NULL WHERE table_name = ?", (layer,))
        if (index := f"rtree_{layer}_geom") in tables:
            rows = dict(db.execute(f'SELECT fid, geom FROM "{layer}" WHERE geom IS NOT NULL'))
            boxes = shapely.bounds(from_blobs(list(rows.values()))).reshape(-1, 4)[:, [0, 2, 1, 3]].tolist()
            db.execute(f'DELETE FROM "{index}"')
            db.executemany(
                f'INSERT INTO "{index}" VALUES (?, ?, ?, ?, ?)',
                ((fid, *box) for fid, box in zip(rows, boxes, strict=True) if not math.isnan(box[0])),
            )


def quoted(columns: Sequence[str]) -> str:
    """Write names as a list of SQL identifiers."""
    return ", ".join('"{}"'.format(column.replace('"', '""')) for column in columns)


def point_blob(lon: float, lat: float) -> bytes:
    """Pack a point as a GeoPackage geometry."""
    return _HEADER + struct.pack("<BIdd", 1, 1, lon, lat)


def lines_blob(lines: Sequence[NDArray[Any]]) -> bytes:
    """Pack lines as a GeoPackage MultiLineString, directly, which is much quicker than through shapely."""
    parts = (struct.pack("<BII", 1, 2, len(points)) + points.astype("<f8").tobytes() for points in lines)
    return _HEADER + struct.pack("<BII", 1, 5, len(lines)) + b"".join(parts)


def to_blobs(shapes: Any) -> list[bytes]:
    """Pack shapely geometries as GeoPackage geometries."""
    return [_HEADER + wkb for wkb in shapely.to_wkb(shapes)]


def from_blobs(blobs: Sequence[bytes]) -> NDArray[Any]:
    """Unpack GeoPackage geometries as shapely's."""
    return shapely.from_wkb([blob[8 + _ENVELOPE_BYTES[blob[3] >> 1 & 7] :] for blob in blobs])
