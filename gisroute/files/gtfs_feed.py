"""Reads the bus stops, stop patterns and times of a GTFS feed."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

from gisroute.base.formatting import day
from gisroute.base.language import tr, tr_count
from gisroute.base.progress import Progress
from gisroute.files.gtfs_calendar import Service, running_services
from gisroute.files.gtfs_tables import MAX_ROWS, FeedTables, members
from gisroute.geo.places import LonLat
from gisroute.geo.sources.formats import UNPACKING_ERRORS
from gisroute.model.city import CityRoute, CityStop
from gisroute.model.shifts import EVERY_DAY, WEEKDAYS

DAY_S = 86_400
_BUS_TYPES = re.compile(r"|3|11|[278]\d\d")
_TIME = re.compile(r"(\d{1,3}):(\d\d)(?::(\d\d))?\s*([ap](?=\.?m))?", re.ASCII | re.IGNORECASE)
_DAY_COLUMNS = "monday tuesday wednesday thursday friday saturday sunday"
Times = tuple[int | None, ...]  # seconds after midnight at each stop, where the feed gives them
_Call = tuple[float, str, int | None, int | None]  # its sequence, stop, arrival and departure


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
    notes: list[str]  # on what has ended or is left out

    def city_routes(self) -> list[CityRoute]:
        """List the orders of stops that someone can ride to work: those that run only at weekends are left out."""
        working = [one for one in self.patterns if any(days.intersection(WEEKDAYS) for days in one.trips.values())]
        orders = dict.fromkeys((pattern.name, pattern.stops) for pattern in working or self.patterns)
        return [CityRoute(str(key), *order) for key, order in enumerate(orders, 1)]


def is_gtfs(path: Path) -> bool:
    """Tell whether a path is a folder or a zip file with a stops.txt."""
    try:
        return "stops.txt" in members(path)
    except UNPACKING_ERRORS:
        return False


def read_feed(path: Path, progress: Progress, *, with_shapes: bool = False) -> Feed:
    """Read a feed without its trains, trams and ferries, and without the services whose calendars have ended."""
    tables = FeedTables(path, progress)
    stops, placeless = _stops(tables)
    routes = tables.rows("routes", "route_id", "route_short_name route_long_name route_type")
    names = {key: short or long or key for key, short, long, kind in routes if _BUS_TYPES.fullmatch(kind)}
    services, today = _services(tables), date.today()
    running = running_services(services, today)
    trips = {trip: rest for trip, *rest in tables.rows("trips", "trip_id route_id", "shape_id service_id")}
    calls = defaultdict[str, list[_Call]](list)
    strays = 0
    for trip, stop, order, *times in tables.rows(
        "stop_times", "trip_id stop_id stop_sequence", "arrival_time departure_time"
    ):
        if trip in trips and stop in stops:
            calls[trip].append((tables.number(order), stops[stop].id, _seconds(times[0]), _seconds(times[1])))
        else:
            strays += bool(stop) and stop not in placeless
    departures = _departures(tables, calls)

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
            known = patterns.setdefault((route, order_of_stops, shape), fresh).trips
            days = services[service].days if service in services else frozenset(EVERY_DAY)
            for kept in _repeated(_times(ordered), departures.get(trip)):
                known[kept] = known[kept] | days if kept in known else days
    unused -= {stop for pattern in patterns.values() for stop in pattern.stops}
    stops = {key: stop for key, stop in stops.items() if key not in unused}
    idle = {route for route, _, service in trips.values() if service in services and service not in running}
    notes = list(_notes(path, services, today, len(idle & names.keys() - {route for route, _, _ in patterns})))
    notes += _left_out(path, len(placeless), strays)
    return Feed(stops, list(patterns.values()), _shapes(tables) if with_shapes else {}, notes)


def _stops(tables: FeedTables) -> tuple[dict[str, CityStop], set[str]]:
    """Give the stops that have a place, and the ids of those that have none."""
    stops, placeless = {}, set()
    for key, lat, lon, name, kind in tables.rows("stops", "stop_id stop_lat stop_lon", "stop_name location_type"):
        if kind in ("", "0") and lat and lon:
            stops[key] = CityStop(key, name, tables.place(lon, lat))
        elif kind in ("", "0"):
            placeless.add(key)
    return stops, placeless


def _departures(tables: FeedTables, calls: dict[str, list[_Call]]) -> dict[str, list[int]]:
    """List when each trip leaves that frequencies.txt repeats, in seconds after midnight."""
    departures, room = defaultdict[str, list[int]](list), MAX_ROWS
    for trip, first, last, headway in tables.rows("frequencies", "trip_id start_time end_time headway_secs"):
        start, end, every_s = _seconds(first), _seconds(last), round(tables.number(headway or "0"))
        if start is None or end is None or trip not in calls:
            continue
        end += DAY_S * (end < start)  # it should be written as 25:00
        starts = range(start, max(end, start + 1), every_s) if every_s > 0 else range(start, start + 1)
        if (room := room - len(starts) * len(calls[trip])) < 0:
            raise tables.too_long()
        departures[trip] += starts
    return departures


def _repeated(times: Times, departures: list[int] | None) -> Iterator[Times]:
    """A trip that is repeated gives only the spacing of its times."""
    first = next((time for time in times if time is not None), None)
    if first is None or not departures:
        yield times
        return
    for departure in departures:
        yield tuple(None if time is None else _shared(time - first + departure) for time in times)


@lru_cache(maxsize=200_000)
def _shared(seconds: int) -> int:
    """A large city repeats its trips into millions of times, which must not each be an object."""
    return seconds


def _left_out(path: Path, placeless: int, strays: int) -> Iterator[str]:
    if placeless:
        yield tr_count(
            placeless,
            "{count} stop of {file} is left out, as it has no coordinates.",
            "{count} stops of {file} are left out, as they have no coordinates.",
            file=path.name,
        )
    if strays:
        yield tr_count(
            strays,
            "{count} row of stop_times.txt in {file} is left out, as the feed lacks its trip or its stop.",
            "{count} rows of stop_times.txt in {file} are left out, as the feed lacks their trips or their stops.",
            file=path.name,
        )


def _times(calls: list[_Call]) -> Times:
    """A trip's times are its departure from the first stop and its arrivals at the others."""
    pairs = [calls[0][:1:-1], *(call[2:] for call in calls[1:])]
    return tuple(fallback if time is None else time for time, fallback in pairs)


@lru_cache(maxsize=200_000)
def _seconds(text: str) -> int | None:
    found = _TIME.match(text)
    if not found:
        return None
    hour = int(found[1]) % 12 + 12 * (found[4] in "pP") if found[4] else int(found[1])
    return 3600 * hour + 60 * int(found[2]) + int(found[3] or 0)


def _services(tables: FeedTables) -> dict[str, Service]:
    """Dates that are taken away, such as holidays, do not change on which days a service usually runs."""
    services = {}
    for key, first, last, *runs in tables.rows("calendar", "service_id start_date end_date", _DAY_COLUMNS):
        if days := frozenset(weekday for weekday, flag in enumerate(runs) if tables.number(flag or "0", 1)):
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


def _shapes(tables: FeedTables) -> dict[str, list[LonLat]]:
    points = defaultdict[str, list[tuple[float, LonLat]]](list)
    for shape, lat, lon, order in tables.rows("shapes", "shape_id shape_pt_lat shape_pt_lon shape_pt_sequence"):
        points[shape].append((tables.number(order), tables.place(lon, lat)))
    return {shape: [point for _, point in sorted(numbered)] for shape, numbered in points.items()}
