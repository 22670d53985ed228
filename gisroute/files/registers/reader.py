"""Reads a register of addresses of any kind, and cuts it to the map."""

import zipfile
from pathlib import Path
from typing import IO, NamedTuple

import pandas as pd
import shapely

from gisroute.base.errors import InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.files.registers.batches import batches_of, text_members
from gisroute.files.registers.columns import columns_by_values, has_addresses, is_national
from gisroute.files.registers.houses import HouseGatherer
from gisroute.geo.sources.formats import require_content
from gisroute.geo.sources.layers import Shape, read_layer
from gisroute.geo.streets import AddressPoint, Streets

LARGE_BYTES = 20 << 20  # a longer table is streamed too
TABLE_SUFFIXES = ("", ".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods", ".htm", ".html", ".xml")


class KnownHouses(NamedTuple):
    """The address points of a file come with what the engineer should know about how it was read."""

    records: list[AddressPoint]
    messages: list[str]


def is_register(path: Path) -> bool:
    """Tell whether a file is a register, an archive or a layer, and not an ordinary table to be read row by row."""
    if path.suffix.lower() not in TABLE_SUFFIXES:
        return True
    if not path.is_file() or not path.stat().st_size or path.suffix.lower() not in (".csv", ".tsv", ".txt"):
        return False
    with _opened(path) as raw:
        return any(is_national(one.headers) or path.stat().st_size > LARGE_BYTES for one in text_members(path, raw))


def read_register(path: Path, streets: Streets, progress: Progress) -> KnownHouses:
    """Read the numbered houses that lie on the map, one point for each."""
    gatherer = HouseGatherer(streets)
    with _opened(path) as raw:
        members = text_members(path, raw)
        for member in members:
            for batch in batches_of(path, raw, member, progress):
                gatherer.add(batch)
    if not members:
        gatherer.add(_layer_rows(path, progress))
    progress.check()
    if gatherer.placeless == gatherer.rows:
        raise InputError(tr("No row of {file} has coordinates in degrees, such as -30.0568.", file=path.name))
    if not gatherer.on_map:
        raise InputError(
            tr("No address of {file} lies on the map. Choose the file of this map's town.", file=path.name)
        )
    if not (points := gatherer.points()):
        raise InputError(tr("No address of {file} on the map has both a street and a house number.", file=path.name))
    counts = {"rows": number(gatherer.rows), "inside": number(gatherer.on_map), "houses": number(len(points))}
    messages = [tr("{file}: rows: {rows}; on the map: {inside}; houses kept: {houses}.", file=path.name, **counts)]
    if gatherer.placeless:
        messages.append(
            tr("Rows left out for want of readable coordinates: {count}.", count=number(gatherer.placeless))
        )
    if gatherer.thinned:
        messages.append(tr("There are too many to keep all. The others' numbers are placed between those kept."))
    return KnownHouses(points, messages)


def _opened(path: Path) -> IO[bytes]:
    require_content(path)
    try:
        return path.open("rb")
    except OSError as error:
        raise InputError(tr("{file} cannot be read: {cause}.", file=path, cause=error.strerror or error)) from error


def _layer_rows(path: Path, progress: Progress) -> pd.DataFrame:
    if _is_packed_table(path):
        raise InputError(
            tr("{file} has no columns for a street, a house number, a latitude and a longitude.", file=path.name)
        )
    layer = read_layer(path, Shape.POINTS, progress=progress)
    if not has_addresses(columns := columns_by_values(layer.columns)):
        raise InputError(
            tr(
                '{file} needs fields "street" and "number", or "address". Its fields are {found}.',
                file=path.name,
                found=", ".join(f'"{name}"' for name in list(layer.columns)[:12]),
            )
        )
    lon, lat = shapely.get_coordinates(shapely.point_on_surface(layer.geometries)).T
    texts = pd.DataFrame({part: layer.columns[name] for part, name in columns.items()}, dtype=object)
    return texts.assign(lon=lon, lat=lat)


def _is_packed_table(path: Path) -> bool:
    if not zipfile.is_zipfile(path):
        return path.name.lower().endswith(".csv.gz")
    with zipfile.ZipFile(path) as archive:
        return all(name.lower().endswith((".csv", ".txt", "/")) for name in archive.namelist())
