"""Says where each part of a project goes in its file.

The tables follow the model: a mapping of records is a table named after it, and any other field is a
row of gisroute_project. So a change to the model is a change of format, which needs a migration.
"""

import sqlite3
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from typing import Any, get_args, get_origin, get_type_hints

from shapely.errors import ShapelyError

from gisroute.base.errors import InputError
from gisroute.files.store.geopackage import start_geopackage
from gisroute.files.store.migrations import format_version
from gisroute.files.store.scenario_layers import create_scenarios, read_scenarios, write_scenarios
from gisroute.files.store.street_layer import create_streets, read_streets, write_streets
from gisroute.files.store.tables import RecordTable
from gisroute.files.store.values import cell_for
from gisroute.model.integrity import dangling
from gisroute.model.project import Project, by_id

_HINTS = {field.name: get_type_hints(Project)[field.name] for field in fields(Project)}
del _HINTS["streets"], _HINTS["scenarios"]
_RECORDS: dict[str, Any] = {
    name: get_args(hint)[1]
    for name, hint in _HINTS.items()
    if get_origin(hint) is Mapping and is_dataclass(get_args(hint)[1])
}
RECORD_TABLES = {name: RecordTable(name, record) for name, record in _RECORDS.items()}
_SETTINGS = {name: cell_for(hint) for name, hint in _HINTS.items() if name not in RECORD_TABLES}
# What reading a project raises when its cells hold nonsense.
SIGNS_OF_DAMAGE = (
    sqlite3.Error, ShapelyError, InputError, ValueError, TypeError, LookupError, ArithmeticError, RecursionError,
)  # fmt: skip


def create_tables(db: sqlite3.Connection) -> None:
    """Create the tables of an empty project in today's format."""
    start_geopackage(db)
    db.execute("CREATE TABLE gisroute_project (key TEXT PRIMARY KEY, value)")
    db.execute("INSERT INTO gisroute_project VALUES ('format_version', ?)", (format_version(),))
    create_streets(db)
    create_scenarios(db)
    for table in RECORD_TABLES.values():
        table.create(db)


def write_changes(db: sqlite3.Connection, before: Project | None, after: Project) -> None:
    """Store the difference between two projects, or everything if there is no `before`."""
    if before is None or before.streets is not after.streets:
        write_streets(db, after.streets)
    write_scenarios(db, before.scenarios if before else {}, after.scenarios)
    for name, table in RECORD_TABLES.items():
        table.write(db, getattr(before, name, {}), getattr(after, name))
    for name, cell in _SETTINGS.items():
        if before is None or getattr(before, name) is not getattr(after, name):
            db.execute(
                "INSERT OR REPLACE INTO gisroute_project VALUES (?, ?)", (name, cell.write(getattr(after, name)))
            )


def read_whole(db: sqlite3.Connection) -> Project:
    """Read the project, and raise one of `SIGNS_OF_DAMAGE` if its parts do not fit together."""
    settings = dict(db.execute("SELECT key, value FROM gisroute_project"))
    parts: dict[str, Any] = {name: cell.read(settings[name]) for name, cell in _SETTINGS.items()}
    parts |= {
        name: by_id(_RECORDS[name](**values) for values in table.read(db)) for name, table in RECORD_TABLES.items()
    }
    project = Project(streets=read_streets(db), scenarios=read_scenarios(db), **parts)
    if fault := next(dangling(project), None):
        raise ValueError(fault)
    return project
