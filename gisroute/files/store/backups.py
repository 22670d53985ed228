"""Rolling copies of a project, in a folder beside it."""

import sqlite3
from contextlib import closing, suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from gisroute.base.writing import whole_file

KEPT = 10
_STAMP = "%Y-%m-%d %H.%M.%S.%f"


class Backup(NamedTuple):
    taken: datetime
    path: Path


def backup_folder(project: Path) -> Path:
    return project.with_name(f"{project.name}.backups")


def backups_of(project: Path) -> list[Backup]:
    """Newest first."""
    found = []
    for path in backup_folder(project).glob("*.gpkg"):
        with suppress(ValueError):
            found.append(Backup(datetime.strptime(path.stem, _STAMP), path))
    return sorted(found, reverse=True)


def back_up(project: Path, db: sqlite3.Connection) -> None:
    folder = backup_folder(project)
    folder.mkdir(exist_ok=True)
    with whole_file(folder / f"{datetime.now():{_STAMP}}.gpkg") as scratch, closing(sqlite3.connect(scratch)) as copy:
        db.backup(copy)
    for old in backups_of(project)[KEPT:]:
        old.path.unlink()
