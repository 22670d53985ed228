"""Reads the bus stops and stop patterns of a GTFS feed."""

import csv
import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from gisroute.base.errors import InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.geo.places import LonLat
from gisroute.geo.sources.formats import MAX_FILE_BYTES, UNPACKING_ERRORS, damaged, too_large
from gisroute.model.city import CityStop

MAX_ROWS = 20_000_000
MAX_LINE_CHARACTERS = 100_000
_BUS_TYPES = re.compile(r"|3|11|[278]\d\d")


class Pattern(NamedTuple):
    """One order in which a route calls at stops, with the shape and times of its first trip."""

    route: str
    name: str
    stops: tuple[str, ...]
    shape: str
    times: tuple[str, str]  # at the first stop and the last
    trips: int


@dataclass(frozen=True)
class Feed:
    stops: dict[str, CityStop]
    patterns: list[Pattern]
    shapes: dict[str, list[LonLat]]


def is_gtfs(path: Path) -> bool:
    """Whether it is a folder or a zip file with a stops.txt."""
    try:
        return "stops.txt" in _members(path)
    except UNPACKING_ERRORS:
        return False


def read_feed(path: Path, progress: Progress, *, with_shapes: bool = False) -> Feed:
    """Routes and stops of trains, trams and ferries are left out."""
    tables = _Tables(path, progress)
    stops = {
        key: CityStop(key, name, tables.place(lon, lat))
        for key, lat, lon, name, kind in tables.rows("stops", "stop_id stop_lat stop_lon", "stop_name location_type")
        if kind in ("", "0")
    }
    routes = tables.rows("routes", "route_id", "route_short_name route_long_name route_type")
    names = {key: short or long or key for key, short, long, kind in routes if _BUS_TYPES.fullmatch(kind)}
    trips = {trip: (route, shape) for trip, route, shape in tables.rows("trips", "trip_id route_id", "shape_id")}
    calls = defaultdict[str, list[tuple[float, str, str]]](list)
    for trip, stop, order, time in tables.rows("stop_times", "trip_id stop_id stop_sequence", "arrival_time"):
        if trip in trips and stop in stops:
            calls[trip].append((tables.number(order), stops[stop].id, time))

    patterns: dict[tuple[str, tuple[str, ...]], Pattern] = {}
    other_modes: set[str] = set()
    for trip, (route, shape) in trips.items():
        progress.check()
        ordered = sorted(calls[trip])
        order_of_stops = tuple(stop for _, stop, _ in ordered)
        if route not in names:
            other_modes.update(order_of_stops)
        elif len(ordered) > 1:
            fresh = Pattern(route, names[route], order_of_stops, shape, (ordered[0][2], ordered[-1][2]), 0)
            known = patterns.get((route, order_of_stops), fresh)
            patterns[route, order_of_stops] = known._replace(trips=known.trips + 1)
    other_modes -= {stop for pattern in patterns.values() for stop in pattern.stops}
    stops = {key: stop for key, stop in stops.items() if key not in other_modes}
    return Feed(stops, list(patterns.values()), _shapes(tables) if with_shapes else {})


class _Tables:
    """Streams a feed's tables, and knows which row it is on for messages."""

    def __init__(self, path: Path, progress: Progress) -> None:
        self._path, self._progress = path, progress
        self._members = _members(path)
        self._table, self._row = "", 0

    def rows(self, table: str, needed: str, optional: str = "") -> Iterator[list[str]]:
        """The values of the named columns; no rows if the feed lacks the table."""
        self._table = f"{table}.txt"
        if self._table not in self._members:
            return
        self._progress.report(tr("Reading {file}", file=self._table))
        try:
            with self._members[self._table]() as stream:
                lines = csv.reader(self._lines(stream), skipinitialspace=True)
                header = [name.strip().lower() for name in next(lines, [])]
                self._require_columns(header, needed.split())
                columns = [
                    header.index(name) if name in header else len(header) for name in f"{needed} {optional}".split()
                ]
                for row in filter(any, lines):
                    yield [row[at].strip() if at < min(len(row), len(header)) else "" for at in columns]
        except (*UNPACKING_ERRORS, csv.Error) as error:
            raise damaged(self._path) from error

    def number(self, text: str, limit: float = 1e15) -> float:
        try:
            if abs(value := float(text.replace(",", "."))) <= limit:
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

    def place(self, lon: str, lat: str) -> LonLat:
        return LonLat(self.number(lon, 180), self.number(lat, 90))

    def _lines(self, stream: IO[bytes]) -> Iterator[str]:
        """Feeds should be in UTF-8, but some come from Windows."""
        with io.TextIOWrapper(stream, "utf-8-sig", "surrogateescape", newline="") as text:
            for self._row, line in enumerate(iter(lambda: text.readline(MAX_LINE_CHARACTERS), ""), 1):
                if self._row % 5_000 == 0:
                    self._progress.check()
                if self._row > MAX_ROWS or len(line) == MAX_LINE_CHARACTERS:
                    raise InputError(
                        tr(
                            "{file}: {table} is past the limit of {rows} rows, or has an endless one.",
                            file=self._path,
                            table=self._table,
                            rows=number(MAX_ROWS),
                        )
                    )
                foreign = not line.isascii() and re.search("[\udc80-\udcff]", line)
                yield line.encode("utf-8", "surrogateescape").decode("cp1252", "replace") if foreign else line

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


def _members(path: Path) -> dict[str, Callable[[], IO[bytes]]]:
    """Opens each file by its name, in whichever folder of the archive it is."""

    def on_disk(file: Path) -> IO[bytes]:
        return file.open("rb")

    if path.is_dir():
        return {file.name: partial(on_disk, file) for file in path.glob("*.txt")}

    def member(name: str) -> IO[bytes]:
        with zipfile.ZipFile(path) as archive:
            return archive.open(name)  # it outlives the archive

    with zipfile.ZipFile(path) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MAX_FILE_BYTES:
            raise too_large(path, MAX_FILE_BYTES)
        return {PurePosixPath(name).name: partial(member, name) for name in archive.namelist()}


def _shapes(tables: _Tables) -> dict[str, list[LonLat]]:
    points = defaultdict[str, list[tuple[float, LonLat]]](list)
    for shape, lat, lon, order in tables.rows("shapes", "shape_id shape_pt_lat shape_pt_lon shape_pt_sequence"):
        points[shape].append((tables.number(order), tables.place(lon, lat)))
    return {shape: [point for _, point in sorted(numbered)] for shape, numbered in points.items()}
