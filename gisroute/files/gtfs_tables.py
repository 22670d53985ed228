"""Streams the tables of a GTFS feed, also as a spreadsheet or a script has saved them again."""

import codecs
import csv
import io
import re
import unicodedata
import zipfile
from collections.abc import Callable, Iterator
from datetime import date
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO

from gisroute.base.errors import InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.geo.places import LonLat
from gisroute.geo.sources.formats import MAX_FILE_BYTES, UNPACKING_ERRORS, damaged, too_large, with_windows_letters

MAX_ROWS = 20_000_000
MAX_LINE_CHARACTERS = 100_000
_WITH_POINT = re.compile(r"\d+\.0")  # a whole number from a program that took it for a fraction


class FeedTables:
    """Streams a feed's tables, and knows which row it is on for messages."""

    def __init__(self, path: Path, progress: Progress) -> None:
        self._path, self._progress = path, progress
        self._members = members(path)
        self._table, self._row = "", 0

    def rows(self, table: str, needed: str, optional: str = "") -> Iterator[list[str]]:
        """Give the values of the named columns, row by row. A table that is missing or empty has no rows."""
        self._table = f"{table}.txt"
        if self._table not in self._members:
            return
        self._progress.report(tr("Reading {file}", file=self._table))
        try:
            with self._members[self._table]() as stream:
                lines = self._lines(stream)
                first = next((line for line in lines if line.strip() and not line.lower().startswith("sep=")), "")
                if not first:
                    return
                split = partial(csv.reader, delimiter=max(",;\t", key=first.count), skipinitialspace=True)
                header = ["_".join(name.lower().split()) for name in next(split([first]))]
                self._require_columns(header, needed.split())
                columns = [
                    header.index(name) if name in header else len(header) for name in f"{needed} {optional}".split()
                ]
                for row in filter(any, split(lines)):
                    cells = [row[at].strip() if at < min(len(row), len(header)) else "" for at in columns]
                    yield [cell[:-2] if cell[-2:] == ".0" and _WITH_POINT.fullmatch(cell) else cell for cell in cells]
        except (*UNPACKING_ERRORS, csv.Error) as error:
            raise damaged(self._path) from error

    def number(self, text: str, limit: float = 1e15) -> float:
        """Read a number of the current row, or refuse the feed."""
        try:
            if abs(value := float(text.replace(",", ".").replace("−", "-"))) <= limit:
                return value
        except ValueError:
            pass
        raise InputError(
            tr(
                '{file}, {table}, row {row}: "{text}" is not a valid number. Ask the feed\'s publisher to mend it.',
                file=self._path,
                table=self._table,
                row=self._row,
                text=text[:40],
            )
        )

    def day(self, text: str) -> date:
        """Read a date of the current row, or refuse the feed."""
        try:
            return date.fromisoformat(text)
        except ValueError as error:
            raise InputError(
                tr(
                    '{file}, {table}, row {row}: "{text}" is not a date like 20270131. Ask its publisher to mend it.',
                    file=self._path,
                    table=self._table,
                    row=self._row,
                    text=text[:40],
                )
            ) from error

    def place(self, lon: str, lat: str) -> LonLat:
        """Read the coordinates of the current row, or refuse the feed."""
        return LonLat(self.number(lon, 180), self.number(lat, 90))

    def _lines(self, stream: IO[bytes]) -> Iterator[str]:
        """Feeds should be in UTF-8, but some come from Windows."""
        wide = stream.read(2) in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
        stream.seek(0)
        coding = ("utf-16", "replace") if wide else ("utf-8-sig", "surrogateescape")
        with io.TextIOWrapper(stream, *coding, newline="") as text:
            for self._row, line in enumerate(iter(lambda: text.readline(MAX_LINE_CHARACTERS), ""), 1):
                if self._row % 5_000 == 0:
                    self._progress.check()
                if self._row > MAX_ROWS or len(line) == MAX_LINE_CHARACTERS:
                    raise self.too_long()
                yield line if line.isascii() else _tidied(line)

    def too_long(self) -> InputError:
        """Make the error for a table that is past the limit."""
        return InputError(
            tr(
                "{file}: {table} is past the limit of {rows} rows, or has an endless one.",
                file=self._path,
                table=self._table,
                rows=number(MAX_ROWS),
            )
        )

    def _require_columns(self, header: list[str], needed: list[str]) -> None:
        if missing := [name for name in needed if name not in header]:
            raise InputError(
                tr(
                    "{file}: {table} has no column {column}, so it is not a GTFS feed.",
                    file=self._path,
                    table=self._table,
                    column=missing[0],
                )
            )


def _tidied(line: str) -> str:
    return unicodedata.normalize("NFC", with_windows_letters(line)).replace("\xa0", " ")


def members(path: Path) -> dict[str, Callable[[], IO[bytes]]]:
    """Give a function that opens each file, by its name, in whichever folder of the archive it is."""

    def on_disk(file: Path) -> IO[bytes]:
        return file.open("rb")

    if path.is_dir():
        return {file.name.lower(): partial(on_disk, file) for file in path.iterdir() if file.is_file()}

    def member(name: str) -> IO[bytes]:
        with zipfile.ZipFile(path) as archive:
            return archive.open(name)  # it outlives the archive

    with zipfile.ZipFile(path) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MAX_FILE_BYTES:
            raise too_large(path, MAX_FILE_BYTES)
        return {PurePosixPath(name).name.lower(): partial(member, name) for name in archive.namelist()}
