"""Reads houses whose places are known, such as a city's register of addresses."""

from pathlib import Path

from gisroute.base.language import tr
from gisroute.files.tables import places
from gisroute.files.tables.forms import ListForm, Reading, Source
from gisroute.geo.geocoding.addresses import house_at
from gisroute.geo.places import LonLat
from gisroute.geo.streets import AddressPoint, Streets

MAX_POINTS = 2_000_000


def read_address_points(path: Path, streets: Streets | None = None) -> Reading[AddressPoint]:
    """Rows that cannot be used are left out, and listed among the problems."""
    return ADDRESS_POINTS.read(path, streets)


def _points(source: Source) -> list[AddressPoint]:
    if not (places.has_coordinates(source) and places.has_address(source)):
        raise source.lacking(tr('It needs columns "lat" and "lon", and either "address" or "street" and "number".'))
    locator = places.Locator(source)
    points = []
    for row in source:
        row.require_usual_width()
        place = locator.place_in(row)
        point = house_at(places.address_in(row), place) if place else None
        if row.faults:
            continue
        if point is None:
            row.fault(tr("An address point needs a street, a house number, a latitude and a longitude."))
        elif not locator.on_map(LonLat(point.lon, point.lat)):
            row.fault(tr("The point is far outside the map."))
        else:
            points.append(point)
    return points


ADDRESS_POINTS = ListForm((*places.ADDRESS_FIELDS, *places.COORDINATE_FIELDS), _points, MAX_POINTS)
