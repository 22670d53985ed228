"""Decides what becomes of the rows that another program changed, so that the project is whole, and names them.

1. A deleted row is put back. An employee comes back inactive.
2. Streets, routes and the places of stops only fit together as gisroute wrote them, so changes to them are undone,
   as are rows added to a scenario. A street's new name stays.
3. Any other added or changed row stays if it can be read. Empty cells get their defaults, and a moved point moves the
   home or the place.
4. If the project would still not be whole, every change is undone.
"""

import sqlite3
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from gisroute.base.language import tr, tr_later
from gisroute.files.store.geopackage import quoted
from gisroute.files.store.layout import RECORD_TABLES, SIGNS_OF_DAMAGE, read_whole
from gisroute.files.store.scenario_layers import SCENARIO_TABLES, read_scenarios
from gisroute.files.store.watching import Cells, OutsideEdit, outside_edits, own_layers, rows_of, start_watching
from gisroute.model.staff import Employee, Placement

MOST_NAMED = 12
_ADDED = tr_later("Added to {layer}, and kept: {rows}.")
_REMOVED = tr_later("Added to {layer}, and removed again because gisroute cannot use it: {rows}.")
_CHANGED = tr_later("Changed in {layer}, and kept: {rows}.")
_UNDONE = tr_later("Changed in {layer}, and put back because gisroute cannot use the change: {rows}.")
_RESTORED = tr_later("Deleted from {layer}, and put back: {rows}.")
_DEACTIVATED = tr_later("Deleted from {layer}, and put back as inactive: {rows}.")


def settle_outside_edits(db: sqlite3.Connection, unwatched: Sequence[str]) -> list[str]:
    """Mend the file, start watching it afresh, and give sentences that name the rows. Triggers must be set aside."""
    edits = [edit for edit in outside_edits(db) if edit.layer not in unwatched]
    edits = [*_pasted_back(db, edits), *_unreadable_rows(db, unwatched)]
    targets = [_acceptable(edit) for edit in edits]
    missing = []
    if edits or unwatched:
        try:
            _write(db, edits, targets)
            missing = _restore_missing_riders(db) if "employees" in unwatched else []
            if edits:
                read_whole(db)
        except SIGNS_OF_DAMAGE:
            targets = [edit.old for edit in edits]
            _write(db, edits, targets, "OR REPLACE")
    for layer in unwatched:
        _restore_key(db, layer)
    start_watching(db)
    named = defaultdict(list)
    for edit, target in zip(edits, targets, strict=True):
        named[_outcome(edit, target), edit.layer].append(_name(edit, target))
    if missing:
        named[_DEACTIVATED, "employees"] += missing
    return [tr(text, layer=layer, rows=_listed(rows)) for (text, layer), rows in named.items()]


def _pasted_back(db: sqlite3.Connection, edits: list[OutsideEdit]) -> list[OutsideEdit]:
    """Take a row that was deleted and added again under the same id for one that changed."""

    def key(layer: str, row: Cells) -> tuple[object, ...]:
        return layer, *(row.get(name) for name in own_layers()[layer].key)

    found = {(edit.layer, edit.fid): edit for edit in edits}
    deleted = {key(one.layer, one.old): one for one in edits if one.old and not one.new and own_layers()[one.layer].key}
    for edit in edits:
        if edit.new and not edit.old and (first := deleted.pop(key(edit.layer, edit.new), None)):
            db.execute(f'UPDATE "{edit.layer}" SET fid = ? WHERE fid = ?', (first.fid, edit.fid))
            found[first.layer, first.fid] = first._replace(new=edit.new)
            del found[edit.layer, edit.fid]
    return [edit for edit in found.values() if edit.old != edit.new]


def _unreadable_rows(db: sqlite3.Connection, layers: Sequence[str]) -> Iterator[OutsideEdit]:
    """Find, where there is no journal to say so, the rows that gisroute cannot have written."""
    for layer in filter(RECORD_TABLES.__contains__, layers):
        for fid, row in rows_of(db, layer).items():
            try:
                RECORD_TABLES[layer].values_of(row)
            except SIGNS_OF_DAMAGE:
                yield OutsideEdit(layer, fid, None, row)


def _acceptable(edit: OutsideEdit) -> Cells | None:
    """Give the cells that a row should have, or None if it should go."""
    layer, fid, old, new = edit
    if new is None:
        return old | {"active": 0, "held_inactive": 1} if old and layer == "employees" else old
    if layer == "streets" and old:
        return old | {"name": new["name"]}
    table = RECORD_TABLES.get(layer) or (SCENARIO_TABLES.get(layer) if old else None)
    if table is None or (old and any(old.get(name) != new[name] for name in own_layers()[layer].key)):
        return old
    try:
        record = table.completed(new | {"id": new["id"] or f"#{fid}"}, old)
        if isinstance(record, Employee) and record.home and (not old or record.home != table.values_of(old)["home"]):
            record = replace(record, placement=Placement.CONFIRMED, suggestions=())
        return new | table.cells_of(record)
    except SIGNS_OF_DAMAGE:
        return old


def _write(
    db: sqlite3.Connection, edits: Sequence[OutsideEdit], targets: Sequence[Cells | None], on_conflict: str = ""
) -> None:
    for edit, target in sorted(zip(edits, targets, strict=True), key=lambda pair: pair[1] is not None):
        if target is None:
            db.execute(f'DELETE FROM "{edit.layer}" WHERE fid = ?', (edit.fid,))
            continue
        columns, marks, cells = quoted(list(target)), ", ".join("?" * len(target)), (*target.values(), edit.fid)
        # An update leaves alone the columns that the other program added.
        update = f'UPDATE {on_conflict} "{edit.layer}" SET ({columns}) = ({marks}) WHERE fid = ?'
        if not db.execute(update, cells).rowcount:
            db.execute(f'INSERT {on_conflict} INTO "{edit.layer}" ({columns}, fid) VALUES ({marks}, ?)', cells)


def _restore_missing_riders(db: sqlite3.Connection) -> list[str]:
    known = {key for (key,) in db.execute("SELECT id FROM employees")}
    missing = sorted({rider for scenario in read_scenarios(db).values() for rider, _ in scenario.seats} - known)
    for key in missing:
        cells = RECORD_TABLES["employees"].cells_of(Employee(key, active=False, held_inactive=True))
        marks = ", ".join("?" * len(cells))
        db.execute(f"INSERT INTO employees ({quoted(list(cells))}) VALUES ({marks})", list(cells.values()))
    return missing


def _restore_key(db: sqlite3.Connection, layer: str) -> None:
    """Give back to a layer that was written anew the unique key that saving relies on."""
    key = own_layers()[layer].key
    if key and not db.execute('SELECT 1 FROM pragma_index_list(?) WHERE "unique"', (layer,)).fetchone():
        db.execute(f'CREATE UNIQUE INDEX "gisroute_key_{layer}" ON "{layer}" ({quoted(key)})')


def _outcome(edit: OutsideEdit, target: Cells | None) -> str:
    if edit.old is None:
        return _REMOVED if target is None else _ADDED
    if edit.new is None:
        return _RESTORED if target == edit.old else _DEACTIVATED
    return _UNDONE if target == edit.old else _CHANGED


def _name(edit: OutsideEdit, target: Cells | None) -> str:
    row = target or edit.new or {}
    key, name = row.get("id") or row.get("direction") or edit.fid, row.get("name")
    return f"{key} ({name})" if name else str(key)


def _listed(rows: Sequence[str]) -> str:
    more = [tr("and {count} more", count=len(rows) - MOST_NAMED)] if len(rows) > MOST_NAMED else []
    return ", ".join([*rows[:MOST_NAMED], *more])
