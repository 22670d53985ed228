"""Reads houses whose places are known, such as a city's register of addresses."""

from collections.abc import Iterable
from pathlib import Path

from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.files.registers.reader import KnownHouses, is_register, read_register
from gisroute.files.tables import places
from gisroute.files.tables.forms import ListForm, Reading, Source
from gisroute.geo.geocoding.addresses import house_at
from gisroute.geo.places import LonLat
from gisroute.geo.streets import AddressPoint, Streets

MAX_POINTS = 2_000_000


def load_address_points(paths: Iterable[Path], streets: Streets, progress: Progress | None = None) -> KnownHouses:
    """Read the houses of files of any kind: tables, point layers and national registers."""
    found = KnownHouses([], [])
    for path in paths:
        read = read_register(path, streets, progress or Progress()) if is_register(path) else None
        some = read or read_address_points(path, streets)
        found.records.extend(some.records)
        found.messages.extend(some.messages)
    return found


def read_address_points(path: Path, streets: Streets | None = None) -> Reading[AddressPoint]:
    """Read an ordinary table of houses. Rows that cannot be used are left out, and listed among the problems."""
    return ADDRESS_POINTS.read(path, streets)


def _points(source: Source) -> list[AddressPoint]:
    if not (places.has_coordinates(source) and places.has_address(source)):
        raise source.lacking(tr('It needs columns "lat" and "lon", and either "address" or "street" and "number".'))
    locator = places.Locator(source)
    points = []
    for row in source:
        row.require_usual_width()
        place = locator.place_in(row)
        address = places.address_in(row)
        point = house_at(address, place) if place else None
        if row.faults:
            continue
        if point is None:
            row.fault(tr("An address point needs a street, a house number, a latitude and a longitude."))
        elif not locator.on_map(LonLat(point.lon, point.lat)):
            row.fault(tr("The point is far outside the map."))
        else:
            points.append(point._replace(town=address.town))
    return points


ADDRESS_POINTS = ListForm((*places.ADDRESS_FIELDS, *places.COORDINATE_FIELDS), _points, MAX_POINTS)
