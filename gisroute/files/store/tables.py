"""Stores records in a table whose columns are the fields of a dataclass."""

import sqlite3
from collections.abc import Collection, Iterator, Mapping
from dataclasses import fields
from typing import Any, get_type_hints

import shapely

from gisroute.files.store.geopackage import create_layer, from_blobs, point_blob, quoted
from gisroute.files.store.values import cell_for
from gisroute.geo.places import LonLat

PLACE_FIELDS = ("home", "place", "kerb")  # the first that a record has is copied to its layer's geometry


class RecordTable:
    """The table of one kind of record, whose rows keep the order of the mapping that they came from.

    `scope` names the columns that pick out one such mapping in a table that holds several, as the stops of each
    scenario. Fields listed in `apart` are stored elsewhere.
    """

    def __init__(self, name: str, record: type, *, scope: tuple[str, ...] = (), apart: Collection[str] = ()) -> None:
        hints = get_type_hints(record)
        self.name, self._record, self._scope = name, record, scope
        self._cells = {field.name: cell_for(hints[field.name]) for field in fields(record) if field.name not in apart}
        self._place = next((field for field in PLACE_FIELDS if field in self._cells), None)

    def create(self, db: sqlite3.Connection) -> None:
        """Create the table, empty."""
        columns = dict.fromkeys(self._scope, "TEXT") | {name: cell.sql_type for name, cell in self._cells.items()}
        create_layer(db, self.name, columns, "POINT" if self._place else None, (*self._scope, "id"))

    def write(self, db: sqlite3.Connection, before: Mapping[str, Any], after: Mapping[str, Any], *scope: str) -> None:
        """Store the difference between two mappings of records by id."""
        if before is after:
            return
        kept = [key for key in before if key in after]
        in_order = kept == list(after)[: len(kept)]
        gone = [key for key in before if key not in after or not in_order]
        changed = [record for key, record in after.items() if not in_order or before.get(key) is not record]
        key = (*self._scope, "id")
        db.executemany(
            f'DELETE FROM "{self.name}" WHERE ({quoted(key)}) = ({_marks(key)})', [(*scope, one) for one in gone]
        )
        columns = [*self._scope, *self._cells, *(["geom"] if self._place else [])]
        db.executemany(
            f'INSERT INTO "{self.name}" ({quoted(columns)}) VALUES ({_marks(columns)}) ON CONFLICT ({quoted(key)}) '
            "DO UPDATE SET " + ", ".join(f'"{column}" = excluded."{column}"' for column in columns),
            [(*scope, *self._row(record)) for record in changed],
        )

    def read(self, db: sqlite3.Connection, *scope: str) -> Iterator[dict[str, Any]]:
        """Yield the fields of each record, by name."""
        where = f"WHERE ({quoted(self._scope)}) = ({_marks(scope)})" if scope else ""
        # A name in double quotes that is no column would be read as text, so the table's name goes before it.
        columns = ", ".join(f't."{name}"' for name in self._cells)
        for row in db.execute(f'SELECT {columns} FROM "{self.name}" t {where} ORDER BY fid', scope):
            yield {name: cell.read(value) for (name, cell), value in zip(self._cells.items(), row, strict=True)}

    def values_of(self, row: Mapping[str, Any]) -> dict[str, Any]:
        """Read a record's fields from its cells, both by name."""
        return {name: cell.read(row[name]) for name, cell in self._cells.items()}

    def cells_of(self, record: Any) -> dict[str, Any]:
        """Give a record's cells by column, with its geometry."""
        return dict(zip([*self._cells, "geom"], self._row(record), strict=False))

    def completed(self, row: Mapping[str, Any], old: Mapping[str, Any] | None) -> Any:
        """Make a record of a row that another program wrote over `old`, or added.

        Empty cells get their defaults, and a point that is new gives the record its home or place.
        """
        values = {name: cell.read(row[name]) for name, cell in self._cells.items() if row[name] not in (None, "")}
        if "name" in self._cells:
            values.setdefault("name", "")
        point = _point(row.get("geom"))
        if self._place in ("home", "place") and point and point != _point(old and old["geom"]):
            values[self._place] = point
        return self._record(**values)

    def _row(self, record: Any) -> list[Any]:
        row = [cell.write(getattr(record, name)) for name, cell in self._cells.items()]
        if self._place:
            place = getattr(record, self._place)
            row.append(place and point_blob(place.lon, place.lat))
        return row


def _marks(columns: Collection[str]) -> str:
    return ", ".join("?" * len(columns))


def _point(blob: Any) -> LonLat | None:
    for lon, lat in shapely.get_coordinates(from_blobs([blob]))[:1].tolist() if blob else ():
        if not (abs(lon) <= 180 and abs(lat) <= 90):
            raise ValueError("the point is not in degrees")
        return LonLat(lon, lat)
    return None
