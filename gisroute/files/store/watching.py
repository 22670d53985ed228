"""Records what other programs, such as QGIS, do to the rows of a project's layers.

Each layer has triggers that copy a row into a journal before it changes. They run only for other programs, as
gisroute sets all triggers aside while it writes.
"""

import sqlite3
from collections.abc import Mapping
from contextlib import closing
from functools import cache
from typing import Any, NamedTuple

from gisroute.files.store.geopackage import quoted, table_names
from gisroute.files.store.layout import create_tables

JOURNAL = "gisroute_outside_edits"
_EVENTS = ("insert", "update", "delete")
Cells = dict[str, Any]


class OutsideEdit(NamedTuple):
    """One row that another program touched, by column. `old` is None if it was added, and `new` if it was deleted."""

    layer: str
    fid: int
    old: Cells | None
    new: Cells | None


class LayerSchema(NamedTuple):
    """The columns that gisroute gives a layer, less `fid`, and those that tell its rows apart."""

    columns: list[str]
    key: list[str]


@cache
def own_layers() -> Mapping[str, LayerSchema]:
    """Describe each layer of today's format, by name."""
    with closing(sqlite3.connect(":memory:")) as db:
        create_tables(db)
        columns = "SELECT name FROM pragma_table_info(?) WHERE name != 'fid'"
        key = 'SELECT i.name FROM pragma_index_list(?) l, pragma_index_info(l.name) i WHERE l."unique"'
        return {
            layer: LayerSchema(*([name for (name,) in db.execute(query, (layer,))] for query in (columns, key)))
            for (layer,) in db.execute("SELECT table_name FROM gpkg_contents").fetchall()
        }


def start_watching(db: sqlite3.Connection) -> None:
    """Empty the journal, and give every layer its triggers. Call it while the triggers are set aside."""
    db.execute(f"CREATE TABLE IF NOT EXISTS {JOURNAL} (layer TEXT, row_id INTEGER, field TEXT, old_value)")
    db.execute(f"DELETE FROM {JOURNAL}")
    for layer, schema in own_layers().items():
        old = ", ".join(f"('{layer}', OLD.fid, '{name}', OLD.\"{name}\")" for name in schema.columns)
        for event in _EVENTS:
            rows = f"('{layer}', NEW.fid, NULL, NULL)" if event == "insert" else old
            db.execute(
                f'CREATE TRIGGER {_trigger(layer, event)} AFTER {event} ON "{layer}" '
                f"BEGIN INSERT INTO {JOURNAL} VALUES {rows}; END"
            )


def unwatched_layers(db: sqlite3.Connection) -> list[str]:
    """List the layers without triggers: all in a file of an earlier release, else those that were written anew."""
    triggers = {name for (name,) in db.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'")}
    return [layer for layer in own_layers() if not triggers.issuperset(_trigger(layer, event) for event in _EVENTS)]


def has_journal(db: sqlite3.Connection) -> bool:
    """Tell whether this file has been watched before."""
    return JOURNAL in table_names(db)


def is_untouched(db: sqlite3.Connection) -> bool:
    """Tell whether all layers are watched, and no other program has changed a row since gisroute last wrote."""
    return has_journal(db) and not unwatched_layers(db) and not db.execute(f"SELECT 1 FROM {JOURNAL}").fetchone()


def outside_edits(db: sqlite3.Connection) -> list[OutsideEdit]:
    """List the rows that differ from what gisroute last wrote."""
    originals: dict[tuple[str, int], Cells | None] = {}
    for layer, fid, field, value in db.execute(f"SELECT * FROM {JOURNAL} ORDER BY rowid") if has_journal(db) else ():
        if layer in own_layers():
            old = originals.setdefault((layer, fid), None if field is None else {})
            if old is not None and field in own_layers()[layer].columns:
                old.setdefault(field, value)
    edits = (OutsideEdit(layer, fid, old, rows_of(db, layer, fid).get(fid)) for (layer, fid), old in originals.items())
    return [edit for edit in edits if edit.old != edit.new]


def rows_of(db: sqlite3.Connection, layer: str, fid: int | None = None) -> dict[int, Cells]:
    """Read a layer's rows by fid, or only the one with a given fid."""
    columns = own_layers()[layer].columns
    cells = ", ".join(f"t.{quoted([name])}" for name in columns)
    query = f'SELECT fid, {cells} FROM "{layer}" t'
    rows = db.execute(query) if fid is None else db.execute(f"{query} WHERE fid = ?", (fid,))
    return {row[0]: dict(zip(columns, row[1:], strict=True)) for row in rows}


def _trigger(layer: str, event: str) -> str:
    return f"gisroute_watch_{layer}_{event}"
