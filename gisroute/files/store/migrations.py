"""Brings the files of earlier releases up to today's format."""

import sqlite3
from collections.abc import Callable

from gisroute.files.store.format_2 import to_format_2

# MIGRATIONS[n - 1] turns format n into format n + 1, in plain SQL that does not depend on today's model.
MIGRATIONS: list[Callable[[sqlite3.Connection], None]] = [to_format_2]


def format_version() -> int:
    return len(MIGRATIONS) + 1


def migrate(db: sqlite3.Connection, version: int) -> None:
    """Call it inside a transaction, so that a step that fails leaves the file as it was."""
    for step in MIGRATIONS[version - 1 :]:
        step(db)
    db.execute("UPDATE gisroute_project SET value = ? WHERE key = 'format_version'", (format_version(),))
