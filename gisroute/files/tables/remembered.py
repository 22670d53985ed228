"""Keeps the user's corrections to a list's columns and statuses, for the next list with the same headers."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from gisroute.base.errors import InputError
from gisroute.base.folders import settings_folder
from gisroute.base.folding import plain
from gisroute.base.writing import whole_file
from gisroute.files.tables.fields import Guess, ListField
from gisroute.files.tables.table import Table


def recalled(table: Table, fields: Sequence[ListField]) -> Table:
    """Give the table with what was chosen for its headers in place of the guess. A damaged memory counts as none."""
    with suppress(OSError, ValueError, KeyError, TypeError, AttributeError):
        kept = json.loads(_file(table, fields).read_text("utf-8"))
        keys = {field.key for field in fields}
        columns = {key: int(column) for key, column in kept["columns"].items() if key in keys}
        if all(0 <= column < len(table.headers) for column in columns.values()):
            statuses = {status: bool(rides) for status, rides in kept["statuses"].items()}
            return replace(table, guess=Guess(columns, {}), remembered=True, statuses=statuses)
    return table


def remember(
    table: Table, fields: Sequence[ListField], columns: Mapping[str, int], statuses: Mapping[str, bool]
) -> None:
    """Store a choice, unless the list has no headers to know it by or the settings cannot be written."""
    if any(table.headers):
        kept: dict[str, Any] = {"columns": dict(columns), "statuses": {**table.statuses, **statuses}}
        file = _file(table, fields)
        with suppress(OSError, InputError):
            file.parent.mkdir(parents=True, exist_ok=True)
            with whole_file(file) as scratch:
                scratch.write_text(json.dumps(kept), "utf-8")


def forget(table: Table, fields: Sequence[ListField]) -> None:
    """Drop what was chosen for a table's headers, so that they are guessed again."""
    with suppress(OSError):
        _file(table, fields).unlink()


def _file(table: Table, fields: Sequence[ListField]) -> Path:
    """The first fields tell the kinds of list apart, and stay the same when a later release adds others."""
    kind = ",".join(field.key for field in fields[:2])
    headers = "|".join(map(plain, table.headers)).rstrip("|")
    return settings_folder() / "lists" / f"{hashlib.sha256(f'{kind}:{headers}'.encode()).hexdigest()[:24]}.json"
