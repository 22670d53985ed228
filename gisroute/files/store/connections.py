"""Connects to a project's file and writes to it without ever running the triggers or views that it holds."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.files.store.geopackage import quoted, refresh_summaries

_WRITES = (sqlite3.SQLITE_INSERT, sqlite3.SQLITE_UPDATE, sqlite3.SQLITE_DELETE)


def connect(path: Path | str) -> sqlite3.Connection:
    """Open a database for any one thread at a time, with transactions left to the caller."""
    try:
        db = sqlite3.connect(path, isolation_level=None, check_same_thread=False)
    except sqlite3.Error as error:
        raise InputError(tr("{file} cannot be read: {cause}.", file=path, cause=error)) from error
    db.execute("PRAGMA trusted_schema = OFF")
    db.set_authorizer(_outside_programs)
    return db


@contextmanager
def transaction(db: sqlite3.Connection, mode: str = "IMMEDIATE") -> Iterator[None]:
    """Commit what the block does, or none of it."""
    db.execute(f"BEGIN {mode}")
    try:
        yield
        db.execute("COMMIT")
    finally:
        if db.in_transaction:
            db.execute("ROLLBACK")


@contextmanager
def triggers_set_aside(db: sqlite3.Connection) -> Iterator[None]:
    """Let the block write, inside a transaction, with the file's triggers removed, and put them back afterwards.

    GDAL's triggers keep its spatial indexes and row counts up to date, so that is done here for the tables written.
    """
    triggers = db.execute("SELECT name, sql FROM sqlite_master WHERE type = 'trigger'").fetchall()
    for name, _ in triggers:
        db.execute(f"DROP TRIGGER {quoted([name])}")
    written: set[str] = set()

    def noting(action: int, table: str | None, *rest: str | None) -> int:
        if action in _WRITES and table:
            written.add(table)
        return _outside_programs(action, table, *rest)

    db.set_authorizer(noting)
    try:
        yield
    finally:
        db.set_authorizer(_outside_programs)
    refresh_summaries(db, written)
    made_anew = {name for (name,) in db.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'")}
    for name, statement in triggers:
        if name not in made_anew:
            db.execute(statement)


def _outside_programs(*request: object) -> int:
    """Allow only what gisroute's own statements ask for: a request's last item names the trigger or view behind it."""
    return sqlite3.SQLITE_OK if request[-1] is None else sqlite3.SQLITE_DENY
