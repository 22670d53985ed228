"""Reads the columns that say where something is: coordinates, or an address in one column or several."""

import re

from gisroute.base.errors import InputError
from gisroute.base.folding import plain
from gisroute.base.language import tr, tr_later
from gisroute.files.tables.address_columns import ADDRESS_FIELDS as ADDRESS_FIELDS
from gisroute.files.tables.address_columns import NOT_THE_HOME
from gisroute.files.tables.fields import HINTED, Candidates, ListField
from gisroute.files.tables.forms import Cells, Source
from gisroute.files.tables.pasted import from_utm, middle_of, parse_metres, parse_pair, parse_place
from gisroute.files.tables.values import parse_degrees
from gisroute.geo.geocoding.addresses import Address
from gisroute.geo.geocoding.names import parse_name
from gisroute.geo.places import LonLat

_DEGREES = re.compile(r"[-−]?\d{1,3}[.,]\d{3,}").fullmatch
_PASTED = re.compile(r"\(?-?\d+\.\d{4,}[,;] ?-?\d+\.\d{4,}|https?://\S*(?:maps|goo\.gl)|POINT ?\(").match
_MAY_BE_PASTED = re.compile(r"\w\+\w|\w/\w*[/?@]|://|°|\d[.,]\d{3}|\d{6}|\.gl/").search
COORDINATE_FIELDS = (
    ListField(
        "lat",
        tr_later("Latitude"),
        "latitude, latitud, latitudine, breite, y, coord y, coordenada y, point y, northing, utm n, utm y, norte",
        hints=r"lat|latitude?",
        fits=_DEGREES,
    ),
    ListField(
        "lon",
        tr_later("Longitude"),
        "longitude, longitud, lng, long, longitudine, lange, x, coord x, coordenada x, point x, easting, utm e, utm x, "
        "leste",
        hints=r"lon|lng|long|longitude?",
        fits=_DEGREES,
    ),
    ListField(
        "coordinates",
        tr_later("Latitude and longitude"),
        "coordenadas, lat lon, lat long, lat lng, coords, gps, plus code, google maps, link maps, utm, wkt",
        tells=_PASTED,
    ),
)


def _settle_home(found: Candidates) -> None:
    """Coordinates go before an address, so beside one they must plainly be the home's."""
    if found.of("address") or found.of("street"):
        for key in ("lat", "lon"):
            found.ranks[key] = {column: rank for column, rank in found.of(key).items() if rank < HINTED}


HOME_COORDINATE_FIELDS = tuple(
    field._replace(against=NOT_THE_HOME, settle=_settle_home, noticed=_PASTED) for field in COORDINATE_FIELDS
)
MARGIN_DEGREES = 0.1  # about 10 km round the map
SWAP_SAMPLE_ROWS = 1_000
_NOT_DEGREES = tr_later('"{text}" in column "{column}" is not in degrees. Write it like -30.0568.')
_NOT_A_PAIR = tr_later('"{text}" in column "{column}" is not a latitude and a longitude. Write it like -30.05, -51.17.')


def has_coordinates(source: Source) -> bool:
    """Tell whether a list has columns for coordinates."""
    return source.has("lat", "lon") or source.has("coordinates")


def has_address(source: Source) -> bool:
    """Tell whether a list has a column for an address or a street."""
    return source.has("address") or source.has("street")


def address_in(row: Cells) -> Address:
    """Put a row's address together from its columns."""
    text, street, number, kind = (row.text(key) for key in ("address", "street", "number", "street_type"))
    if street and plain(street) not in plain(text):
        text = street
    if text and kind and not parse_name(text).kinds and parse_name(f"{kind} x").words == ("x",):
        text = f"{kind} {text}"
    number = re.sub(r"^0+|(?<=\d)[.,]00?$", "", number)  # systems pad it, and write 0 for none
    if re.fullmatch(r"\d{1,2}[\s.,]\d{3}", number):  # a spreadsheet's mark for thousands
        number = re.sub(r"\D", "", number)
    if text and number and not re.search(rf", ?0*{re.escape(number)}\b", text):
        text = f"{text}, {number}"
    return Address(str(text), *(str(row.text(key)) for key in ("district", "postcode", "city")))


class Locator:
    """Reads rows' coordinates. It refuses a file that has latitude and longitude the wrong way round."""

    def __init__(self, source: Source) -> None:
        self._low, self._high = LonLat(-180, -90), LonLat(180, 90)
        self._near = None if source.streets is None else middle_of(source.streets)
        if source.streets is not None:
            self._low = LonLat(*(source.streets.points.min(axis=0) - MARGIN_DEGREES).tolist())
            self._high = LonLat(*(source.streets.points.max(axis=0) + MARGIN_DEGREES).tolist())
        trial = Source(source.table, source.columns, None)
        rows = (Cells(trial, row) for row in source.table.rows[:SWAP_SAMPLE_ROWS])
        places = [place for row in rows if (place := self._as_written(row))]
        if 2 * sum(map(self._swapped, places)) > len(places):
            raise source.refusal(
                tr("Latitude and longitude seem to be swapped. Exchange the two columns, or their headers.")
            )

    def place_in(self, row: Cells) -> LonLat | None:
        """Give a row's coordinates, or None if it has none or after noting what is wrong with them."""
        return self._checked(row, self._as_written(row))

    def pasted_in(self, row: Cells, key: str) -> LonLat | None:
        """Give the place in one cell, in any form that can be pasted, or None after noting what is wrong with it."""
        return self._checked(row, self._in_one_cell(row, key))

    def instead_of_address(self, row: Cells) -> LonLat | None:
        """Give the place on the map that a row's address holds as a link, a Plus Code or coordinates, if it does."""
        if not _MAY_BE_PASTED(row.text("address")):
            return None
        try:
            place = parse_place(row.text("address"), self._near)
        except InputError as error:
            row.warn(str(error))
            return None
        return place if place and self.on_map(place) else None

    def on_map(self, place: LonLat) -> bool:
        """Tell whether a place is within about 10 km of the map's extent. With no map, any place on Earth is."""
        return self._low.lon <= place.lon <= self._high.lon and self._low.lat <= place.lat <= self._high.lat

    def _checked(self, row: Cells, place: LonLat | None) -> LonLat | None:
        if place is None or place == (0, 0):  # systems write zeros for a place that they do not know
            return None
        if self._swapped(place):
            row.fault(tr("Latitude and longitude seem to be swapped. Exchange them."))
        elif abs(place.lat) > 90 or abs(place.lon) > 180:
            row.fault(tr("Latitude must be from -90 to 90 and longitude from -180 to 180. Correct them."))
        else:
            return place
        return None

    def _swapped(self, place: LonLat) -> bool:
        return not self.on_map(place) and self.on_map(LonLat(place.lat, place.lon))

    def _in_one_cell(self, row: Cells, key: str) -> LonLat | None:
        try:
            return row.value(key, lambda text: parse_pair(text) or parse_place(text, self._near), _NOT_A_PAIR)
        except InputError as error:
            row.fault(str(error))
            return None

    def _as_written(self, row: Cells) -> LonLat | None:
        if not (row.text("lat") or row.text("lon")) or not row.source.has("lat", "lon"):
            return self._in_one_cell(row, "coordinates")
        lat, lon = parse_degrees(row.text("lat")), parse_degrees(row.text("lon"))
        if lat is not None and lon is not None:
            return None if lat == lon == 0 else LonLat(lon, lat)
        if place := self._in_utm(row):
            return place
        row.value("lat", parse_degrees, _NOT_DEGREES)
        row.value("lon", parse_degrees, _NOT_DEGREES)
        if not (row.text("lat") and row.text("lon")):
            row.fault(tr("It has only one of latitude and longitude. Give both, or neither."))
        return None

    def _in_utm(self, row: Cells) -> LonLat | None:
        """Metres are taken for UTM only if that puts them on the map, since nothing names their system."""
        north, east = parse_metres(row.text("lat")), parse_metres(row.text("lon"))
        place = from_utm(east, north, self._near) if north and east and self._near else None
        if place is None or not self.on_map(place):
            return None
        row.source.remark(tr("Its coordinates were read as UTM on WGS84 or SIRGAS 2000, in the map's zone."))
        return place
