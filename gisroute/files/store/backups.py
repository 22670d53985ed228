"""Keeps rolling copies of a project in a folder beside it or, if that cannot be written, among the user's settings."""

import hashlib
import os
import sqlite3
from contextlib import closing, suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from gisroute.base.folders import settings_folder
from gisroute.base.writing import whole_file

KEPT = 10
_STAMP = "%Y-%m-%d %H.%M.%S.%f"


class Backup(NamedTuple):
    """A whole copy of a project, and when it was taken."""

    taken: datetime
    path: Path


def backup_folder(project: Path) -> Path:
    """Give the folder beside a project where its backups belong."""
    return project.with_name(f"{project.name}.backups")


def spare_backup_folder(project: Path) -> Path:
    """Give the folder that takes a project's backups when their own cannot be written."""
    mark = hashlib.sha256(os.fsencode(project.resolve())).hexdigest()[:8]
    return settings_folder() / "backups" / f"{project.stem}-{mark}"


def backups_of(project: Path) -> list[Backup]:
    """List a project's backups from both folders, the newest first."""
    found = []
    for folder in (backup_folder(project), spare_backup_folder(project)):
        with suppress(OSError):
            for path in folder.glob("*.gpkg"):
                with suppress(ValueError):
                    found.append(Backup(datetime.strptime(path.stem, _STAMP), path))
    return sorted(found, reverse=True)


def back_up(project: Path, db: sqlite3.Connection, folder: Path) -> None:
    """Copy an open project into a folder, and remove its oldest backups."""
    folder.mkdir(parents=True, exist_ok=True)
    with whole_file(folder / f"{datetime.now():{_STAMP}}.gpkg") as scratch, closing(sqlite3.connect(scratch)) as copy:
        db.backup(copy)
        copy.execute("PRAGMA journal_mode = DELETE")  # one file, even if QGIS has put the project in WAL mode
    for old in backups_of(project)[KEPT:]:
        with suppress(OSError):
            old.path.unlink()
