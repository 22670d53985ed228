"""Reads the public buses' stops from GTFS, an OpenStreetMap file, a layer of points or a list of coordinates."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from gisroute.base.errors import InputError
from gisroute.base.language import tr, tr_later
from gisroute.base.progress import Progress
from gisroute.files.gtfs_feed import is_gtfs, read_feed
from gisroute.files.tables import places
from gisroute.files.tables.fields import ListField
from gisroute.files.tables.forms import ListForm, Source
from gisroute.geo.osm.reader import read_osm
from gisroute.geo.sources.layers import Shape, read_layer
from gisroute.model.city import CityRoute, CityStop
from gisroute.planning.edits.city_stops import stops_of_map

MAX_CITY_STOPS = 200_000
TABLE_SUFFIXES = {".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods"}
_FIELDS = (
    ListField("name", tr_later("Name"), "stop name, nome, nombre, parada, ponto, stop, descricao"),
    *(field._replace(spellings=f"{field.spellings}, stop {field.key}") for field in places.COORDINATE_FIELDS),
)


class CityTransit(NamedTuple):
    stops: list[CityStop]
    routes: list[CityRoute]  # only GTFS has them


def read_city_stops(
    path: Path, progress: Progress | None = None, *, crs: str | None = None, tell: Callable[[str], object] | None = None
) -> CityTransit:
    """`crs` is for a layer that does not name its own.

    `tell` is given each note on the file, such as that its timetable has run out.
    """
    progress = progress or Progress()
    routes: list[CityRoute] = []
    notes: list[str] = []
    if is_gtfs(path):
        feed = read_feed(path, progress)
        stops = list(feed.stops.values())
        routes, notes = feed.city_routes(), list(feed.notes)
    elif path.suffix.lower() in TABLE_SUFFIXES:
        reading = ListForm(_FIELDS, _listed_stops, MAX_CITY_STOPS).read(path)
        stops, notes = reading.records, [*reading.warnings, *reading.left_out]
    elif {".osm", ".pbf"} & {suffix.lower() for suffix in path.suffixes}:
        stops = stops_of_map(read_osm(path, progress))
    else:
        layer = read_layer(path, Shape.POINTS, crs=crs, progress=progress)
        stops = [CityStop(str(key), *stop) for key, stop in enumerate(zip(layer.names, layer.places, strict=True), 1)]
    if not 0 < len(stops) <= MAX_CITY_STOPS:
        raise InputError(
            tr(
                "{file} has {count} bus stops. Choose a file with from 1 to {limit}.",
                file=path,
                count=len(stops),
                limit=MAX_CITY_STOPS,
            )
        )
    if tell:
        for note in notes:
            tell(note)
    return CityTransit(stops, routes)


def _listed_stops(source: Source) -> list[CityStop]:
    if not places.has_coordinates(source):
        raise source.lacking(tr('It needs columns "lat" and "lon".'))
    locator, stops = places.Locator(source), list[CityStop]()
    for row in source:
        row.require_usual_width()
        if (place := locator.place_in(row)) and not row.faults:
            stops.append(CityStop(str(len(stops) + 1), str(row.text("name")), place))
        elif not row.faults:
            row.fault(tr("A stop needs a latitude and a longitude."))
    return stops
