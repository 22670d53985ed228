"""Creates, opens and saves project files."""

import logging
import sqlite3
import time
from collections import deque
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from threading import Lock
from typing import Self

import filelock

from gisroute.base.errors import GisrouteError, InputError
from gisroute.base.language import tr
from gisroute.base.writing import whole_file
from gisroute.files.store.backups import back_up, backup_folder, spare_backup_folder
from gisroute.files.store.connections import connect, transaction, triggers_set_aside
from gisroute.files.store.layout import SIGNS_OF_DAMAGE, create_tables, read_whole, write_changes
from gisroute.files.store.migrations import format_version, migrate
from gisroute.files.store.settling import settle_outside_edits
from gisroute.files.store.watching import has_journal, is_untouched, start_watching, unwatched_layers
from gisroute.model.project import Project

LARGEST_BYTES = 4 * 2**30
BACKUP_EVERY_S = 15 * 60
_SQLITE_MARK = b"SQLite format 3\0"
_SIDE_FILES = ("-journal", "-wal", "-shm")
log = logging.getLogger(__name__)


class SaveError(GisrouteError):
    """A project's file could not be written, and holds what it held before."""

    def __init__(self, path: Path, cause: Exception) -> None:
        self.cause = str(cause)
        if getattr(cause, "sqlite_errorcode", 0) & 0xFF in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
            self.advice = tr("Close the project in other programs, such as QGIS, and try again.")
        else:
            self.advice = tr("Check that its disk is connected and has free space, and try again.")
        text = tr("{file} could not be saved ({cause}), so this change was not made.", file=path, cause=cause)
        super().__init__(f"{text} {self.advice}")


class ProjectFile:
    """An open project, which any thread may save.

    One program at a time may change a project; for any other, `read_only` is true and `save` refuses. What the user
    should know of the file, such as rows that QGIS changed, is logged as a warning and kept for `take_notes`.
    """

    def __init__(self, path: Path, *, read_only: bool = False) -> None:
        self.path = path
        self._backed_up_at: float | None = None
        self._backup_fault = ""
        self._retrying = False  # the last save failed, after any backup that it called for
        self._notes: deque[str] = deque()
        self._turn = Lock()
        _require_sqlite(path)
        with ExitStack() as resources:
            self._db = resources.enter_context(closing(connect(path)))
            version = self._version()
            self.read_only = read_only or not _take_lock(path, resources)
            self.project = self._read(version)
            self._resources = resources.pop_all()

    def require_writable(self) -> None:
        """Raise a GisrouteError that says what to do, if the project is read-only."""
        if self.read_only:
            raise GisrouteError(
                tr(
                    "{file} is read-only: another program has it open, or its folder cannot be written. "
                    "Close the other program and open it again, or save a copy.",
                    file=self.path,
                )
            )

    def require_backup(self) -> None:
        """Back the project up now, and raise a GisrouteError if no folder takes the copy."""
        if fault := self._back_up():
            raise GisrouteError(" ".join([fault, tr("The project was left as it is.")]))

    def save(self, before: Project, after: Project) -> None:
        """Store a change in one transaction: if it fails, or the program is killed, the file holds `before`."""
        self.require_writable()
        with self._turn, _explaining_failure(self.path):
            self._back_up_or_warn(anyway=not (self._retrying or is_untouched(self._db)))
            self._retrying = True
            with transaction(self._db):
                notes = [] if is_untouched(self._db) else _settle(self._db, format_version())
                with triggers_set_aside(self._db):
                    write_changes(self._db, before, after)
            self.project, self._retrying = after, False
            if notes:
                self._note_outside_edits([*notes, tr("Close the project and open it again to see what was kept.")])

    def take_notes(self) -> list[str]:
        """Give the warnings since the last call."""
        return [self._notes.popleft() for _ in range(len(self._notes))]

    def close(self) -> None:
        """Free the file for other programs."""
        self._resources.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _version(self) -> int:
        with _explaining_damage(self.path):
            ours = self._db.execute(
                "SELECT 1 FROM sqlite_master WHERE name = 'gisroute_project' AND type = 'table'"
            ).fetchone()
            query = "SELECT value FROM gisroute_project WHERE key = 'format_version'"
            version = int(self._db.execute(query).fetchone()[0]) if ours else 0
        if version < 1:
            raise InputError(
                tr(
                    "{file} is not a gisroute project. If it holds streets, start a new project with it.",
                    file=self.path,
                )
            )
        if version > format_version():
            raise InputError(
                tr(
                    "{file} was saved by a newer gisroute (format {found}; this one reads up to {known}). "
                    "Update gisroute to open it.",
                    file=self.path,
                    found=version,
                    known=format_version(),
                )
            )
        return version

    def _read(self, version: int) -> Project:
        with _explaining_damage(self.path):
            with transaction(self._db, "DEFERRED"):
                if (verdict := self._db.execute("PRAGMA quick_check(1)").fetchone()[0]) != "ok":
                    raise ValueError(verdict)
                if version == format_version() and is_untouched(self._db):
                    return read_whole(self._db)
            # Tried on a copy first, so that backups of a file that cannot be opened never push out the good ones.
            with closing(connect(":memory:")) as copy:
                self._db.backup(copy)
                with transaction(copy):
                    notes = _settle(copy, version)
                    project = read_whole(copy)
            if not self.read_only:
                self._back_up_or_warn(anyway=True)
                with transaction(self._db):
                    _settle(self._db, version)
        if notes:
            self._note_outside_edits(notes)
        return project

    def _note_outside_edits(self, notes: list[str]) -> None:
        heading = tr("{file} was changed in another program, such as QGIS.", file=self.path.name)
        self._note("\n".join([heading, *notes]))

    def _note(self, text: str) -> None:
        self._notes.append(text)
        log.warning("%s", text)

    def _back_up_or_warn(self, *, anyway: bool) -> None:
        """Back up if it is time to. The edit itself may still fit on the disk, so a failure is only told, and once."""
        if anyway or self._backed_up_at is None or time.monotonic() - self._backed_up_at > BACKUP_EVERY_S:
            fault = self._back_up()
            if fault and fault != self._backup_fault:
                self._note(fault)
            self._backup_fault = fault

    def _back_up(self) -> str:
        """Copy the project to the first folder that takes it, or else say in a sentence why none did."""
        self._backed_up_at = time.monotonic()
        usual, fault = backup_folder(self.path), ""
        for folder in (usual, spare_backup_folder(self.path)):
            try:
                back_up(self.path, self._db, folder)
            except (OSError, sqlite3.Error, InputError) as error:
                cause = getattr(error.__cause__ or error, "strerror", None) or error
                fault = fault or tr("No backup could be written in {folder}: {cause}.", folder=usual, cause=cause)
            else:
                if fault:
                    self._note(" ".join([fault, tr("It is in {folder} instead.", folder=folder)]))
                return ""
        return fault


def read_project(path: Path) -> Project:
    """Read a project without taking it from a program that has it open."""
    with ProjectFile(path, read_only=True) as file:
        return file.project


def write_project(path: Path, project: Project, *, overwrite: bool = False) -> None:
    """Write a whole project to a new file, which appears complete or not at all."""
    with ExitStack() as resources:
        if path.exists():
            if not overwrite:
                raise InputError(tr("{file} already exists. Choose another place, or remove it.", file=path))
            if not _take_lock(path, resources):
                raise _held_elsewhere(path)
        with _explaining_failure(path):
            if _is_in_wal_mode(path):
                _write_through(path, project)
                return
            with whole_file(path) as scratch:
                with closing(connect(scratch)) as db:
                    _fill(db, project)
                # What an earlier file of this name left would be played back into the new one.
                for ending in _SIDE_FILES:
                    path.with_name(path.name + ending).unlink(missing_ok=True)


def _settle(db: sqlite3.Connection, version: int) -> list[str]:
    """Bring the file to today's format, mend what other programs did to it, and name that in sentences."""
    unwatched = unwatched_layers(db)
    rewritten = unwatched if has_journal(db) and version == format_version() else []
    with triggers_set_aside(db):
        if version < format_version():
            migrate(db, version)
        notes = settle_outside_edits(db, unwatched)
    return [*(tr("The whole layer {layer} was written anew.", layer=layer) for layer in rewritten), *notes]


def _fill(db: sqlite3.Connection, project: Project) -> None:
    with transaction(db):
        create_tables(db)
        write_changes(db, None, project)
        start_watching(db)


def _is_in_wal_mode(path: Path) -> bool:
    """Tell whether a sound database is there with a write-ahead log, as while GDAL holds it."""
    if not (path.is_file() and any(path.with_name(path.name + ending).exists() for ending in _SIDE_FILES)):
        return False
    with closing(connect(path)) as db:
        try:  # reading also finishes what a crash left half done
            return bool(db.execute("PRAGMA journal_mode").fetchone()[0] == "wal")
        except sqlite3.DatabaseError:
            return False


def _write_through(path: Path, project: Project) -> None:
    """Replace a database's contents in one transaction, so that a program that holds it follows, log and all."""

    def give_up_if_busy(status: int, *_: int) -> None:
        if status in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
            raise _held_elsewhere(path)

    with closing(connect(path)) as db, closing(connect(":memory:")) as fresh:
        fresh.execute(f"PRAGMA page_size = {db.execute('PRAGMA page_size').fetchone()[0]}")
        _fill(fresh, project)
        fresh.backup(db, progress=give_up_if_busy)


def _held_elsewhere(path: Path) -> InputError:
    return InputError(tr("{file} is open in another program. Close it there, or choose another place.", file=path))


def _require_sqlite(path: Path) -> None:
    try:
        with path.open("rb") as file:
            mark = file.read(len(_SQLITE_MARK))
        size = path.stat().st_size
    except FileNotFoundError:
        raise InputError(tr("{file} does not exist.", file=path)) from None
    except OSError as error:
        raise InputError(tr("{file} cannot be read: {cause}.", file=path, cause=error.strerror)) from error
    if not mark:
        raise InputError(tr("{file} is empty.", file=path))
    if mark != _SQLITE_MARK:
        raise InputError(tr("{file} is not a gisroute project, which is a GeoPackage (.gpkg).", file=path))
    if size > LARGEST_BYTES:
        raise InputError(
            tr("{file} is larger than the {limit} GB that a project may be.", file=path, limit=LARGEST_BYTES >> 30)
        )


def _take_lock(path: Path, resources: ExitStack) -> bool:
    """Try to lock a project. The system frees the lock when its holder dies, so a crash leaves no project locked."""
    real = path.resolve()
    try:
        resources.enter_context(filelock.FileLock(real.with_name(f".{real.name}.lock"), timeout=0, thread_local=False))
    except OSError:  # which a timeout is too
        return False
    return True


@contextmanager
def _explaining_failure(path: Path) -> Iterator[None]:
    try:
        yield
    except (sqlite3.Error, UnicodeError) as error:
        raise SaveError(path, error) from error


@contextmanager
def _explaining_damage(path: Path) -> Iterator[None]:
    try:
        yield
    except SIGNS_OF_DAMAGE as error:
        if getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_BUSY:
            raise InputError(
                tr("{file} is being written by another program. Try again in a moment.", file=path)
            ) from error
        raise InputError(
            tr(
                "{file} is damaged ({cause}) and was left as it is. Open a backup from {folder}, if there is one.",
                file=path,
                cause=" ".join(str(error).split())[:120],
                folder=backup_folder(path).name,
            )
        ) from error
