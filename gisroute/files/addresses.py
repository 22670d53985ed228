"""Reads a list of addresses, and writes it back with where they are."""

import csv
import re
from collections.abc import Sequence
from pathlib import Path

from gisroute.base.language import tr
from gisroute.base.writing import whole_file
from gisroute.files.tables import places
from gisroute.files.tables.forms import ListForm, Reading, Source
from gisroute.files.tables.table import Table
from gisroute.geo.geocoding.addresses import Address
from gisroute.geo.geocoding.geocoder import SUGGESTIONS, Result

MAX_ADDRESSES = 200_000
ADDED_COLUMNS = (
    *("lat", "lon", "street", "status", "precision", "uncertainty_m"),
    *(f"suggestion_{rank}{part}" for rank in range(1, SUGGESTIONS + 1) for part in ("", "_lat", "_lon")),
)
_HARMLESS = re.compile(r"[+-]?[\d.,]*(?:[eE][+-]?\d+)?(?:[,;] ?-?[\d.,]+)?")


def read_addresses(path: Path) -> Reading[Address]:
    """Read an address for each row, so an empty one where a row has none."""
    return ADDRESSES.read(path)


def write_geocoded(path: Path, table: Table, results: Sequence[Result]) -> None:
    """Write a table's own columns, and then the added ones, as CSV that Excel opens safely and with its accents.

    An own column named like an added one gets the prefix "input_".
    """
    headers = [f"input_{header}" if header in ADDED_COLUMNS else header for header in table.headers]
    with whole_file(path) as scratch, scratch.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(map(_as_text, [*headers, *ADDED_COLUMNS]))
        for row, result in zip(table.rows, results, strict=True):
            cells = [*_padded(row.cells, len(headers)), *_padded(_cells(result), len(ADDED_COLUMNS))]
            writer.writerow(map(_as_text, cells))


def _as_text(cell: str) -> str:
    """Put an apostrophe before whatever a spreadsheet would run as a formula. Numbers stay as they are."""
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) and not _HARMLESS.fullmatch(cell) else cell


def _cells(result: Result) -> list[str]:
    if place := result.place:
        point = f"{place.point.lat:.7f}", f"{place.point.lon:.7f}"
        return [*point, place.street, result.status, place.precision, f"{place.uncertainty_m:.0f}"]
    suggested = ((place.label, f"{place.point.lat:.7f}", f"{place.point.lon:.7f}") for place in result.places)
    return ["", "", "", result.status, "", "", *(cell for cells in suggested for cell in cells)]


def _padded(cells: Sequence[str], width: int) -> list[str]:
    return [*cells, *[""] * (width - len(cells))]


def _addresses(source: Source) -> list[Address]:
    if not places.has_address(source):
        raise source.lacking(tr('It needs a column "address", or columns "street" and "number".'))
    found = []
    for row in source:
        row.require_usual_width()
        found.append(Address("") if row.faults else places.address_in(row))
    return found


ADDRESSES = ListForm(places.ADDRESS_FIELDS, _addresses, MAX_ADDRESSES)
