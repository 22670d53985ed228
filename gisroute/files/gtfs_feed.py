"""Reads the bus stops, stop patterns and times of a GTFS feed."""

import csv
import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from functools import lru_cache, partial
from operator import itemgetter
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from gisroute.base.errors import InputError
from gisroute.base.formatting import day, number
from gisroute.base.language import tr, tr_count
from gisroute.base.progress import Progress
from gisroute.files.gtfs_calendar import Service, running_services
from gisroute.geo.places import LonLat
from gisroute.geo.sources.formats import MAX_FILE_BYTES, UNPACKING_ERRORS, damaged, too_large
from gisroute.model.city import CityRoute, CityStop
from gisroute.model.shifts import EVERY_DAY, WEEKDAYS

MAX_ROWS = 20_000_000
MAX_LINE_CHARACTERS = 100_000
_BUS_TYPES = re.compile(r"|3|11|[278]\d\d")
_TIME = re.compile(r"(\d{1,3}):(\d\d)(?::(\d\d))?", re.ASCII)
_DAY_COLUMNS = "monday tuesday wednesday thursday friday saturday sunday"
Times = tuple[int | None, ...]  # seconds after midnight at each stop, where the feed gives them


class Pattern(NamedTuple):
    """A pattern is one order in which a route calls at stops along one shape, with the trips that follow it."""

    route: str
    name: str
    stops: tuple[str, ...]
    shape: str
    trips: dict[Times, frozenset[int]]  # the days of the week on which a bus keeps these times


@dataclass(frozen=True)
class Feed:
    """The bus services of a feed that still run."""

    stops: dict[str, CityStop]
    patterns: list[Pattern]
    shapes: dict[str, list[LonLat]]
    notes: list[str]  # on what has ended

    def city_routes(self) -> list[CityRoute]:
        """List the orders of stops that someone can ride to work: those that run only at weekends are left out."""
        working = [one for one in self.patterns if any(days.intersection(WEEKDAYS) for days in one.trips.values())]
        orders = dict.fromkeys((pattern.name, pattern.stops) for pattern in working or self.patterns)
        return [CityRoute(str(key), *order) for key, order in enumerate(orders, 1)]


def is_gtfs(path: Path) -> bool:
    """Tell whether a path is a folder or a zip file with a stops.txt."""
    try:
        return "stops.txt" in _members(path)
    except UNPACKING_ERRORS:
        return False


def read_feed(path: Path, progress: Progress, *, with_shapes: bool = False) -> Feed:
    """Read a feed without its trains, trams and ferries, and without the services whose calendars have ended."""
    tables = _Tables(path, progress)
    stops = {
        key: CityStop(key, name, tables.place(lon, lat))
        for key, lat, lon, name, kind in tables.rows("stops", "stop_id stop_lat stop_lon", "stop_name location_type")
        if kind in ("", "0")
    }
    routes = tables.rows("routes", "route_id", "route_short_name route_long_name route_type")
    names = {key: short or long or key for key, short, long, kind in routes if _BUS_TYPES.fullmatch(kind)}
    services, today = _services(tables), date.today()
    running = running_services(services, today)
    trips = {trip: rest for trip, *rest in tables.rows("trips", "trip_id route_id", "shape_id service_id")}
    calls = defaultdict[str, list[tuple[float, str, int | None, int | None]]](list)
    for trip, stop, order, *times in tables.rows(
        "stop_times", "trip_id stop_id stop_sequence", "arrival_time departure_time"
    ):
        if trip in trips and stop in stops:
            calls[trip].append((tables.number(order), stops[stop].id, _seconds(times[0]), _seconds(times[1])))

    patterns: dict[tuple[str, tuple[str, ...], str], Pattern] = {}
    unused: set[str] = set()
    for trip, (route, shape, service) in trips.items():
        progress.check()
        ordered = sorted(calls[trip], key=itemgetter(0))
        order_of_stops = tuple(call[1] for call in ordered)
        if route not in names or (service in services and service not in running):
            unused.update(order_of_stops)
        elif len(ordered) > 1:
            fresh = Pattern(route, names[route], order_of_stops, shape, {})
            known, kept = patterns.setdefault((route, order_of_stops, shape), fresh).trips, _times(ordered)
            days = services[service].days if service in services else frozenset(EVERY_DAY)
            known[kept] = known.get(kept, frozenset()) | days
    unused -= {stop for pattern in patterns.values() for stop in pattern.stops}
    stops = {key: stop for key, stop in stops.items() if key not in unused}
    idle = {route for route, _, service in trips.values() if service in services and service not in running}
    notes = list(_notes(path, services, today, len(idle & names.keys() - {route for route, _, _ in patterns})))
    return Feed(stops, list(patterns.values()), _shapes(tables) if with_shapes else {}, notes)


def _times(calls: list[tuple[float, str, int | None, int | None]]) -> Times:
    """A trip's times are its departure from the first stop and its arrivals at the others."""
    pairs = [calls[0][:1:-1], *(call[2:] for call in calls[1:])]
    return tuple(fallback if time is None else time for time, fallback in pairs)


@lru_cache(maxsize=200_000)
def _seconds(text: str) -> int | None:
    found = _TIME.match(text)
    return 3600 * int(found[1]) + 60 * int(found[2]) + int(found[3] or 0) if found else None


def _services(tables: "_Tables") -> dict[str, Service]:
    """Dates that are taken away, such as holidays, do not change on which days a service usually runs."""
    services = {}
    for key, first, last, *runs in tables.rows("calendar", "service_id start_date end_date", _DAY_COLUMNS):
        if days := frozenset(weekday for weekday, flag in enumerate(runs) if flag == "1"):
            services[key] = Service(tables.day(first), tables.day(last), days)
        else:
            services[key] = Service(date.max, date.min, days)
    regular = {key for key, service in services.items() if service.days}
    for key, text, kind in tables.rows("calendar_dates", "service_id date exception_type"):
        if kind == "1":
            known = services.get(key, Service(date.max, date.min, frozenset()))
            added = known.also_on(tables.day(text))
            services[key] = added._replace(days=known.days) if key in regular else added
    return services if any(service.days for service in services.values()) else {}


def _notes(path: Path, services: dict[str, Service], today: date, idle_routes: int) -> Iterator[str]:
    if services and (last := max(service.last for service in services.values())) < today:
        yield tr(
            "The timetable in {file} ran out on {date}. Its last weeks are used: check that those buses still run.",
            file=path.name,
            date=day(last),
        )
    if idle_routes:
        yield tr_count(
            idle_routes,
            "{count} route of {file} is left out, as its calendar has ended or not begun.",
            "{count} routes of {file} are left out, as their calendars have ended or not begun.",
            file=path.name,
        )


class _Tables:
    """Streams a feed's tables, and knows which row it is on for messages."""

    def __init__(self, path: Path, progress: Progress) -> None:
        self._path, self._progress = path, progress
        self._members = _members(path)
        self._table, self._row = "", 0

    def rows(self, table: str, needed: str, optional: str = "") -> Iterator[list[str]]:
        """Give the values of the named columns, row by row. A table that the feed lacks has no rows."""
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

    def day(self, text: str) -> date:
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
