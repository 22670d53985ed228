"""Streets and addresses."""

from collections.abc import Iterable
from pathlib import Path

import geopandas as gpd
import networkx as nx
import pandas as pd

from gisroute.api.frames import FilePath, as_file, geo_frame, warn_of_problems
from gisroute.files.address_points import read_address_points
from gisroute.geo.geocoding.addresses import Address
from gisroute.geo.geocoding.geocoder import Geocoder
from gisroute.geo.sources.graphs import from_graph, to_graph
from gisroute.geo.sources.reader import read_streets
from gisroute.geo.streets import AddressPoint, Streets


def load_streets(source: FilePath | nx.Graph) -> Streets:
    """Read a map file of any kind that the window takes, or an OSMnx or NetworkX graph."""
    return from_graph(source) if isinstance(source, nx.Graph) else read_streets(Path(source))


def to_networkx(streets: Streets) -> nx.MultiDiGraph:
    """The streets that a bus may drive, laid out as OSMnx does."""
    return to_graph(streets)


def geocode(
    streets: Streets, addresses: Iterable[str], *, address_points: FilePath | pd.DataFrame | None = None
) -> gpd.GeoDataFrame:
    """A row for each address, in order: `address`, `status`, `street`, `precision`, `suggestions` and its point.

    Only those whose status is "placed" have a point. Nothing leaves the machine.
    """
    texts = [addresses] if isinstance(addresses, str) else ["" if pd.isna(text) else str(text) for text in addresses]
    results = Geocoder(streets, known_houses(streets, address_points)).geocode_all([Address(text) for text in texts])
    rows = [
        (text, result.status.value, place.street, place.precision.value, [], place.point)
        if (place := result.place)
        else (text, result.status.value, None, None, [one.label for one in result.places], None)
        for text, result in zip(texts, results, strict=True)
    ]
    return geo_frame(rows, ("address", "status", "street", "precision", "suggestions"))


def known_houses(streets: Streets, table: FilePath | pd.DataFrame | None) -> list[AddressPoint]:
    if table is None:
        return []
    with as_file(table, "address_points") as path:
        reading = read_address_points(path, streets)
    warn_of_problems(reading)
    return list(reading.records)
