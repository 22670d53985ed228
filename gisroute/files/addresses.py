"""Reads a list of addresses, and writes it back with where they are."""

import csv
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
    *("lat", "lon", "street", "status", "precision"),
    *(f"suggestion_{rank}{part}" for rank in range(1, SUGGESTIONS + 1) for part in ("", "_lat", "_lon")),
)


def read_addresses(path: Path) -> Reading[Address]:
    """One for each row, so an empty one where a row has none."""
    return ADDRESSES.read(path)


def write_geocoded(path: Path, table: Table, results: Sequence[Result]) -> None:
    """The table's own columns come first; those named like an added one get the prefix "input_"."""
    headers = [f"input_{header}" if header in ADDED_COLUMNS else header for header in table.headers]
    with whole_file(path) as scratch, scratch.open("w", encoding="utf-8", errors="replace", newline="") as file:
        writer = csv.writer(file)
        writer.writerow([*headers, *ADDED_COLUMNS])
        for row, result in zip(table.rows, results, strict=True):
            writer.writerow([*_padded(row.cells, len(headers)), *_padded(_cells(result), len(ADDED_COLUMNS))])


def _cells(result: Result) -> list[str]:
    if place := result.place:
        return [f"{place.point.lat:.7f}", f"{place.point.lon:.7f}", place.street, result.status, place.precision]
    suggested = ((place.label, f"{place.point.lat:.7f}", f"{place.point.lon:.7f}") for place in result.places)
    return ["", "", "", result.status, "", *(cell for cells in suggested for cell in cells)]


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
