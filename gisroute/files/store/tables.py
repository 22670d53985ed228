"""A table of records whose columns are the fields of a dataclass."""

import sqlite3
from collections.abc import Collection, Iterator, Mapping
from dataclasses import fields
from typing import Any, get_type_hints

from gisroute.files.store.geopackage import create_layer, point_blob, quoted
from gisroute.files.store.values import cell_for

PLACE_FIELDS = ("home", "place", "kerb")  # the first that a record has is copied to its layer's geometry


class RecordTable:
    """Rows keep the order of the mapping that they came from. `scope` names the columns that pick out one
    such mapping in a table that holds several, as the stops of each scenario."""

    def __init__(self, name: str, record: type, *, scope: tuple[str, ...] = (), apart: Collection[str] = ()) -> None:
        """Fields listed in `apart` are stored elsewhere."""
        hints = get_type_hints(record)
        self.name, self._scope = name, scope
        self._cells = {field.name: cell_for(hints[field.name]) for field in fields(record) if field.name not in apart}
        self._place = next((field for field in PLACE_FIELDS if field in self._cells), None)

    def create(self, db: sqlite3.Connection) -> None:
        columns = dict.fromkeys(self._scope, "TEXT") | {name: cell.sql_type for name, cell in self._cells.items()}
        create_layer(db, self.name, columns, "POINT" if self._place else None, (*self._scope, "id"))

    def write(self, db: sqlite3.Connection, before: Mapping[str, Any], after: Mapping[str, Any], *scope: str) -> None:
        """Store only the difference."""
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
        """The fields of each record."""
        where = f"WHERE ({quoted(self._scope)}) = ({_marks(scope)})" if scope else ""
        # A name in double quotes that is no column would be read as text, so the table's name goes before it.
        columns = ", ".join(f't."{name}"' for name in self._cells)
        for row in db.execute(f'SELECT {columns} FROM "{self.name}" t {where} ORDER BY fid', scope):
            yield {name: cell.read(value) for (name, cell), value in zip(self._cells.items(), row, strict=True)}

    def _row(self, record: Any) -> list[Any]:
        row = [cell.write(getattr(record, name)) for name, cell in self._cells.items()]
        if self._place:
            place = getattr(record, self._place)
            row.append(place and point_blob(place.lon, place.lat))
        return row


def _marks(columns: Collection[str]) -> str:
    return ", ".join("?" * len(columns))
