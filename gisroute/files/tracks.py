"""Reads today's lines from GPX, KML, GeoJSON, other GIS files and GTFS."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
import shapely

from gisroute.base.errors import InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.files.gtfs_feed import Feed, Pattern, is_gtfs, read_feed
from gisroute.geo.sources.layers import Shape, SourceLayer, no_such_shape, read_layers
from gisroute.planning.todays_lines.tracks import Track, TrackStop

MAX_TRACKS = 2_000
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


def read_tracks(path: Path, progress: Progress | None = None) -> list[Track]:
    """Tracks of one name, but for a word such as "inbound" or "volta", are the trips of one line."""
    progress = progress or Progress()
    if is_gtfs(path):
        tracks = list(_feed_tracks(read_feed(path, progress, with_shapes=True)))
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


def _feed_tracks(feed: Feed) -> Iterator[Track]:
    """Of each route's patterns, the two that run most often between different ends."""
    routes = defaultdict[str, dict[tuple[str, str], Pattern]](dict)
    for pattern in sorted(feed.patterns, key=lambda pattern: -pattern.trips):
        routes[pattern.route].setdefault((pattern.stops[0], pattern.stops[-1]), pattern)
    for pattern in (pattern for patterns in routes.values() for pattern in list(patterns.values())[:2]):
        stops = tuple(TrackStop(feed.stops[key].name, feed.stops[key].place) for key in pattern.stops)
        shape = feed.shapes.get(pattern.shape, [])
        points = np.array(shape if len(shape) > 1 else [stop.place for stop in stops])
        yield Track(pattern.name, points, stops, _times_s(list(pattern.times)), sketched=len(shape) < 2)


def _layer_tracks(path: Path, progress: Progress) -> Iterator[Track]:
    layers = read_layers(path, Shape.LINES, progress=progress)
    recorded = any(layer.name == "tracks" for layer in layers)
    marks = [mark for layer in read_layers(path, Shape.POINTS, progress=progress) for mark in _marks(layer)]
    for layer in layers:
        sketched = layer.name == "routes" and "link1_href" in layer.columns  # a GPX route lists only some points
        if sketched and recorded:
            continue
        lines, routes = layer.column(layer.field(_LINE_FIELDS)), layer.column(layer.field(_ROUTE_FIELDS))
        for geometry, name, line, route in zip(layer.geometries, layer.names, lines, routes, strict=True):
            tied = [mark for mark in marks if mark.route and mark.route in (route, name)]
            own = tied or [mark for mark in marks if mark.layer == layer.name]
            yield Track(
                _DIRECTION_WORDS.sub("", line or name or route).strip(" ,:-"),
                shapely.get_coordinates(geometry),
                tuple(mark.stop for mark in own or marks),
                _times_s([mark.time for mark in own]) if tied or len(layer) == 1 else None,
                sketched,
            )


def _marks(layer: SourceLayer) -> Iterator[_Mark]:
    routes, times, kinds = (layer.column(layer.field(fields)) for fields in (_ROUTE_FIELDS, ["time"], ["kind"]))
    for name, place, route, time, kind in zip(layer.names, layer.places, routes, times, kinds, strict=True):
        if kind not in ("employee", "workplace"):
            timed = _TIMED_NAME.fullmatch(name)
            yield _Mark(TrackStop(timed[2] if timed else name, place), layer.name, route, timed[1] if timed else time)


def _times_s(clocks: list[str]) -> tuple[int, int] | None:
    found = [re.match(r"(\d{1,2}):(\d\d)", clock) for clock in clocks]
    seconds = [3600 * int(clock[1]) + 60 * int(clock[2]) for clock in found if clock]
    return (seconds[0], seconds[-1]) if len(seconds) > 1 else None
