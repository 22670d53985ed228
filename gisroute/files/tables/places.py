"""The columns that say where something is: coordinates, or an address in one column or several."""

import re

from gisroute.base.folding import plain
from gisroute.base.language import tr, tr_later
from gisroute.files.tables.fields import ListField
from gisroute.files.tables.forms import Cells, Source
from gisroute.files.tables.values import parse_degrees
from gisroute.geo.geocoding.addresses import Address
from gisroute.geo.geocoding.names import parse_name
from gisroute.geo.places import LonLat

COORDINATE_FIELDS = (
    ListField("lat", tr_later("Latitude"), "latitude, latitud, latitudine, breite, y, coord y"),
    ListField("lon", tr_later("Longitude"), "longitude, longitud, lng, long, longitudine, lange, x, coord x"),
    ListField(
        "coordinates", tr_later("Latitude and longitude"), "coordenadas, lat lon, lat long, lat lng, coords, gps"
    ),
)
ADDRESS_FIELDS = (
    ListField(
        "address",
        tr_later("Address"),
        "endereco, direccion, domicilio, morada, indirizzo, adresse, anschrift, street address, address 1, "
        "address line 1, addr, ender",
    ),
    ListField(
        "street",
        tr_later("Street"),
        "logradouro, rua, calle, street name, nome rua, nome logradouro, nombre calle, rua av, rua avenida, "
        "addr street, via, strasse, road",
    ),
    ListField("street_type", tr_later("Kind of street"), "tipo logradouro, tipo via, tipo rua, tipo calle"),
    ListField(
        "number",
        tr_later("House number"),
        "house number, street number, addr housenumber, numero, numero casa, numero endereco, numero exterior, "
        "civico, hausnummer, num, nro, no, nr, n, altura",
    ),
    ListField(
        "district",
        tr_later("District"),
        "bairro, barrio, colonia, neighbourhood, neighborhood, suburb, distrito, quartiere, sector, comuna",
    ),
    ListField("city", tr_later("Town"), "cidade, ciudad, municipio, town, localidad, localidade, comune, citta, ort"),
    ListField("postcode", tr_later("Postcode"), "cep, zip, zip code, postal code, codigo postal, cp, cap, plz"),
)
MARGIN_DEGREES = 0.1  # about 10 km round the map
SWAP_SAMPLE_ROWS = 1_000
_NOT_DEGREES = tr_later('"{text}" in column "{column}" is not in degrees. Write it like -30.0568.')
_NOT_A_PAIR = tr_later('"{text}" in column "{column}" is not a latitude and a longitude. Write it like -30.05, -51.17.')
_PAIR_SEPARATORS = (r" ?; ?", r", ", r",", r" (?=[^NSEW])")


def has_coordinates(source: Source) -> bool:
    return source.has("lat", "lon") or source.has("coordinates")


def has_address(source: Source) -> bool:
    return source.has("address") or source.has("street")


def address_in(row: Cells) -> Address:
    text, street, number, kind = (row.text(key) for key in ("address", "street", "number", "street_type"))
    if street and plain(street) not in plain(text):
        text = street
    if text and kind and not parse_name(text).kinds and parse_name(f"{kind} x").words == ("x",):
        text = f"{kind} {text}"
    if text and number and not re.search(rf", ?{re.escape(number)}\b", text):
        text = f"{text}, {number}"
    return Address(str(text), *(str(row.text(key)) for key in ("district", "postcode", "city")))


def parse_pair(text: str) -> LonLat | None:
    for separator in _PAIR_SEPARATORS:
        parts = [parse_degrees(part.strip()) for part in re.split(separator, text.strip("()[] "))]
        if len(parts) == 2 and parts[0] is not None and parts[1] is not None:
            return LonLat(parts[1], parts[0])
    return None


class Locator:
    """Reads rows' coordinates. It refuses a file that has latitude and longitude the wrong way round."""

    def __init__(self, source: Source) -> None:
        self._low, self._high = LonLat(-180, -90), LonLat(180, 90)
        if source.streets is not None:
            self._low = LonLat(*(source.streets.points.min(axis=0) - MARGIN_DEGREES).tolist())
            self._high = LonLat(*(source.streets.points.max(axis=0) + MARGIN_DEGREES).tolist())
        trial = Source(source.table, source.columns, None)
        rows = (Cells(trial, row) for row in source.table.rows[:SWAP_SAMPLE_ROWS])
        places = [place for row in rows if (place := _as_written(row))]
        if 2 * sum(map(self._swapped, places)) > len(places):
            raise source.refusal(
                tr("Latitude and longitude seem to be swapped. Exchange the two columns, or their headers.")
            )

    def place_in(self, row: Cells) -> LonLat | None:
        """None if the row has no coordinates, or after noting what is wrong with them."""
        if (place := _as_written(row)) is None:
            return None
        if self._swapped(place):
            row.fault(tr("Latitude and longitude seem to be swapped. Exchange them."))
        elif abs(place.lat) > 90 or abs(place.lon) > 180:
            row.fault(tr("Latitude must be from -90 to 90 and longitude from -180 to 180. Correct them."))
        else:
            return place
        return None

    def on_map(self, place: LonLat) -> bool:
        return self._low.lon <= place.lon <= self._high.lon and self._low.lat <= place.lat <= self._high.lat

    def _swapped(self, place: LonLat) -> bool:
        return not self.on_map(place) and self.on_map(LonLat(place.lat, place.lon))


def pair_in(row: Cells, key: str) -> LonLat | None:
    return row.value(key, parse_pair, _NOT_A_PAIR)


def _as_written(row: Cells) -> LonLat | None:
    if not (row.text("lat") or row.text("lon")) or not row.source.has("lat", "lon"):
        return pair_in(row, "coordinates")
    lat, lon = row.value("lat", parse_degrees, _NOT_DEGREES), row.value("lon", parse_degrees, _NOT_DEGREES)
    if not (row.text("lat") and row.text("lon")):
        row.fault(tr("It has only one of latitude and longitude. Give both, or neither."))
    # Systems write zeros for a place that they do not know.
    return None if lat is None or lon is None or lat == lon == 0 else LonLat(lon, lat)
