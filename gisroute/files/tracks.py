"""Reads today's lines from GPX, KML, GeoJSON, other GIS files and GTFS."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np
import shapely

from gisroute.base.arrays import FloatArray
from gisroute.base.errors import InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.files.gtfs_feed import Feed, Pattern, is_gtfs, read_feed
from gisroute.geo.sources.layers import Shape, SourceLayer, no_such_shape, read_layers
from gisroute.model.staff import Direction
from gisroute.planning.todays_lines.pairing import MOST_CHARTER_TRIPS
from gisroute.planning.todays_lines.tracks import Track, TrackStop, TrackTimes

MAX_TRACKS = 2_000
MAX_SORTED_PARTS = 1_000
JOINED_DEGREES, NEAR_DEGREES = 1e-4, 2e-3  # about 10 m and 200 m
_TO_WORK = ("inbound", "ida", "entrada")
_LINE_FIELDS = ("line", "linha", "linea", "routeshortname")
_ROUTE_FIELDS = ("route", "routeid", "rota", "ruta", *_LINE_FIELDS, "cmt")
_TIMED_NAME = re.compile(r"\d+\. (\d\d:\d\d) (.+)")  # as in the files for drivers: "3. 07:25 Town Hall"
_DIRECTION_WORDS = re.compile(
    r"[\s,:_(–-]*(?<![^\W_])(inbound|outbound|ida|volta|vuelta|entrada|sa[ií]da|salida|retorno|regreso)\b\)?", re.I
)


class _Mark(NamedTuple):
    """A point of the file, and what may tie it to one line."""

    stop: TrackStop
    layer: str
    route: str
    time: str


def read_tracks(path: Path, progress: Progress | None = None, notes: list[str] | None = None) -> list[Track]:
    """Read a file's tracks, and add to `notes` what the engineer should know of it.

    Tracks of one name, but for a word such as "inbound" or "volta", are the routes of one line.
    """
    progress = progress or Progress()
    if is_gtfs(path):
        feed = read_feed(path, progress, with_shapes=True)
        tracks = [feed_track(feed, pattern) for pattern in _usual_patterns(feed)]
        if notes is not None:
            notes += feed.notes
    else:
        tracks = list(_layer_tracks(path, progress))
    if not tracks:
        raise no_such_shape(path, Shape.LINES)
    if len(tracks) > MAX_TRACKS:
        raise InputError(
            tr(
                "{file} has more than the limit of {limit} lines. Keep only the employer's bus lines in it.",
                file=path,
                limit=number(MAX_TRACKS),
            )
        )
    return tracks


def feed_track(feed: Feed, pattern: Pattern) -> Track:
    """Give a pattern of a feed as a track, which is a sketch through its stops if it has no shape."""
    stops = tuple(TrackStop(feed.stops[key].name, feed.stops[key].place) for key in pattern.stops)
    shape = feed.shapes.get(pattern.shape, [])
    points = np.array(shape if len(shape) > 1 else [stop.place for stop in stops])
    known = (([time for time in times if time is not None], days) for times, days in pattern.trips.items())
    trips = tuple(TrackTimes(times[0], times[-1], tuple(sorted(days))) for times, days in known if times)
    return Track(pattern.name, points, stops, trips, sketched=len(shape) < 2, ordered=True)


def _usual_patterns(feed: Feed) -> Iterator[Pattern]:
    """A charter route keeps all its patterns, and a public one the two that run most often between different ends."""
    routes = defaultdict[str, list[Pattern]](list)
    for pattern in sorted(feed.patterns, key=lambda pattern: -len(pattern.trips)):
        routes[pattern.route].append(pattern)
    for patterns in routes.values():
        if sum(len(pattern.trips) for pattern in patterns) <= 2 * MOST_CHARTER_TRIPS:
            yield from patterns
            continue
        by_ends: dict[tuple[str, str], Pattern] = {}
        for pattern in patterns:
            by_ends.setdefault((pattern.stops[0], pattern.stops[-1]), pattern)
        yield from list(by_ends.values())[:2]


def _layer_tracks(path: Path, progress: Progress) -> list[Track]:
    marks = [mark for layer in read_layers(path, Shape.POINTS, progress=progress) for mark in _marks(layer)]
    tracks = []
    for layer in read_layers(path, Shape.LINES, progress=progress):
        sketched = layer.name == "routes" and "link1_href" in layer.columns  # a GPX route lists only some points
        lines, routes = layer.column(layer.field(_LINE_FIELDS)), layer.column(layer.field(_ROUTE_FIELDS))
        for geometry, name, line, route in zip(layer.geometries, layer.names, lines, routes, strict=True):
            tied = [mark for mark in marks if mark.route and mark.route in (route, name)]
            own = tied or [mark for mark in marks if mark.layer == layer.name]
            word = _DIRECTION_WORDS.search(name or route)
            tracks.append(
                Track(
                    _DIRECTION_WORDS.sub("", line or name or route).strip(" ,:-"),
                    _chained([shapely.get_coordinates(part) for part in shapely.get_parts(geometry)]),
                    tuple(mark.stop for mark in own or marks),
                    _times([mark.time for mark in own]) if tied or len(layer) == 1 else (),
                    sketched,
                    called=word and (Direction.INBOUND if word[1].lower() in _TO_WORK else Direction.OUTBOUND),
                )
            )
    recorded = [track for track in tracks if not track.sketched]
    return [track for track in tracks if not (track.sketched and any(_sketches(track, one) for one in recorded))]


def _sketches(sketch: Track, track: Track) -> bool:
    """Tell whether a GPX route is only the plan of a track in the same file."""
    if sketch.name and track.name:
        return sketch.name == track.name and (sketch.called == track.called or None in (sketch.called, track.called))
    return bool(shapely.dwithin(shapely.multipoints(track.points), shapely.points(sketch.points), NEAR_DEGREES).all())


def _chained(parts: list[FloatArray]) -> FloatArray:
    """Join a line's parts end to end. They keep the file's order and sense unless others leave far shorter gaps."""

    def gaps(chain: list[FloatArray]) -> float:
        return sum(math.dist(one[-1], other[0]) for one, other in pairwise(chain))

    parts = [part for part in parts if len(part)]
    chain, rest = parts[:1], parts[1:]
    if gaps(parts) < JOINED_DEGREES * len(parts) or len(parts) > MAX_SORTED_PARTS:
        return np.vstack(parts)
    while rest:
        starts, ends = (np.array([part[end] for part in rest]) for end in (0, -1))
        # After the chain, before it, and the same two with the part turned round, which loses a tie.
        steps = np.array([starts - chain[-1][-1], ends - chain[0][0], ends - chain[-1][-1], starts - chain[0][0]])
        apart = np.linalg.norm(steps, axis=2) + JOINED_DEGREES * np.array([0, 0, 1, 1])[:, None]
        way, at = divmod(int(apart.argmin()), len(rest))
        chain.insert(0 if way % 2 else len(chain), rest.pop(at)[:: -1 if way > 1 else 1])
    return np.vstack(chain if gaps(chain) < gaps(parts) / 2 else parts)


def _marks(layer: SourceLayer) -> Iterator[_Mark]:
    routes, times, kinds = (layer.column(layer.field(fields)) for fields in (_ROUTE_FIELDS, ["time"], ["kind"]))
    for name, place, route, time, kind in zip(layer.names, layer.places, routes, times, kinds, strict=True):
        if kind not in ("employee", "workplace"):
            timed = _TIMED_NAME.fullmatch(name)
            yield _Mark(TrackStop(timed[2] if timed else name, place), layer.name, route, timed[1] if timed else time)


def _times(clocks: list[str]) -> tuple[TrackTimes, ...]:
    found = [re.match(r"(\d{1,2}):(\d\d)", clock) for clock in clocks]
    seconds = [3600 * int(clock[1]) + 60 * int(clock[2]) for clock in found if clock]
    return (TrackTimes(seconds[0], seconds[-1]),) if len(seconds) > 1 else ()
