"""Creates, opens and saves project files."""

import logging
import sqlite3
import time
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from threading import Lock
from typing import Self

import filelock
from shapely.errors import ShapelyError

from gisroute.base.errors import GisrouteError, InputError
from gisroute.base.language import tr
from gisroute.base.writing import whole_file
from gisroute.files.store.backups import back_up, backup_folder
from gisroute.files.store.layout import create_tables, read_whole, write_changes
from gisroute.files.store.migrations import format_version, migrate
from gisroute.model.project import Project

LARGEST_BYTES = 4 * 2**30
BACKUP_EVERY_S = 15 * 60
_SQLITE_MARK = b"SQLite format 3\0"
_SIGNS_OF_DAMAGE = (
    sqlite3.Error, ShapelyError, InputError, ValueError, TypeError, LookupError, ArithmeticError, RecursionError,
)  # fmt: skip
log = logging.getLogger(__name__)


class ProjectFile:
    """An open project. Pass `save` to an Editor, and each edit is on disk before it shows.

    One program at a time may change a project; for any other, `read_only` is true and `save` refuses.
    """

    def __init__(self, path: Path, *, read_only: bool = False) -> None:
        self.path = path
        self._backed_up_at: float | None = None
        self._turn = Lock()
        _require_sqlite(path)
        with ExitStack() as resources:
            self._db = resources.enter_context(closing(_connect(path)))
            version = self._version()
            self.read_only = read_only or not _take_lock(path, resources)
            self.project = self._read(version)
            self._resources = resources.pop_all()

    def save(self, before: Project, after: Project) -> None:
        """One transaction: if it fails, or the program is killed, the file holds `before`."""
        if self.read_only:
            raise GisrouteError(
                tr(
                    "{file} is read-only: another program has it open, or its folder cannot be written. "
                    "Close the other program and open it again, or save a copy.",
                    file=self.path,
                )
            )
        with self._turn:
            self._back_up_if_due()
            with _explaining_failure(self.path), _transaction(self._db):
                write_changes(self._db, before, after)
            self.project = after

    def close(self) -> None:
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
        if version < format_version():
            if self.read_only:
                in_memory = sqlite3.connect(":memory:", isolation_level=None, check_same_thread=False)
                self._db.backup(in_memory)
                self._db = in_memory
            else:
                self._back_up_if_due()
        with _explaining_damage(self.path), _transaction(self._db, "DEFERRED"):
            if (verdict := self._db.execute("PRAGMA quick_check(1)").fetchone()[0]) != "ok":
                raise ValueError(verdict)
            if version < format_version():
                migrate(self._db, version)
            return read_whole(self._db)

    def _back_up_if_due(self) -> None:
        if self._backed_up_at is None or time.monotonic() - self._backed_up_at > BACKUP_EVERY_S:
            self._backed_up_at = time.monotonic()
            try:
                back_up(self.path, self._db)
            except (OSError, sqlite3.Error, InputError):
                log.exception("no backup was made")  # the edit itself may still fit on the disk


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
                raise InputError(
                    tr("{file} is open in another program. Close it there, or choose another place.", file=path)
                )
        with whole_file(path) as scratch, _explaining_failure(path), closing(_connect(scratch)) as db, _transaction(db):
            create_tables(db)
            write_changes(db, None, project)
        # A journal left by an earlier file of this name would be played back into the new one.
        path.with_name(f"{path.name}-journal").unlink(missing_ok=True)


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


def _connect(path: Path) -> sqlite3.Connection:
    try:
        db = sqlite3.connect(path, isolation_level=None, check_same_thread=False)
    except sqlite3.Error as error:
        raise InputError(tr("{file} cannot be read: {cause}.", file=path, cause=error)) from error
    db.execute("PRAGMA trusted_schema = OFF")
    # Views and triggers are programs, and gisroute writes neither.
    db.set_authorizer(lambda *request: sqlite3.SQLITE_OK if request[-1] is None else sqlite3.SQLITE_DENY)
    return db


def _take_lock(path: Path, resources: ExitStack) -> bool:
    """The system frees the lock when its holder dies, so a crash leaves no project locked."""
    real = path.resolve()
    try:
        resources.enter_context(filelock.FileLock(real.with_name(f".{real.name}.lock"), timeout=0, thread_local=False))
    except OSError:  # which a timeout is too
        return False
    return True


@contextmanager
def _transaction(db: sqlite3.Connection, mode: str = "IMMEDIATE") -> Iterator[None]:
    db.execute(f"BEGIN {mode}")
    try:
        yield
        db.execute("COMMIT")
    finally:
        if db.in_transaction:
            db.execute("ROLLBACK")


@contextmanager
def _explaining_failure(path: Path) -> Iterator[None]:
    try:
        yield
    except (sqlite3.Error, UnicodeError) as error:
        raise GisrouteError(
            tr(
                "{file} could not be saved ({cause}), so this change was not made. "
                "Free some disk space or close other programs that use the file, and try again.",
                file=path,
                cause=error,
            )
        ) from error


@contextmanager
def _explaining_damage(path: Path) -> Iterator[None]:
    try:
        yield
    except _SIGNS_OF_DAMAGE as error:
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
