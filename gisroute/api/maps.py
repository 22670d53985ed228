"""The public functions that read a street map and place addresses on it."""

from collections.abc import Iterable
from pathlib import Path

import geopandas as gpd
import networkx as nx
import pandas as pd

from gisroute.api.frames import FilePath, as_file, geo_frame, warn_of_problems
from gisroute.files.address_points import load_address_points
from gisroute.geo.geocoding.addresses import Address
from gisroute.geo.geocoding.geocoder import Geocoder
from gisroute.geo.sources.graphs import from_graph, to_graph
from gisroute.geo.sources.reader import read_streets
from gisroute.geo.streets import AddressPoint, Streets


def load_streets(source: FilePath | nx.Graph) -> Streets:
    """Read a map file of any kind that the window takes, or an OSMnx or NetworkX graph."""
    return from_graph(source) if isinstance(source, nx.Graph) else read_streets(Path(source))


def to_networkx(streets: Streets) -> nx.MultiDiGraph:
    """Give the streets that a bus may drive, laid out as OSMnx does."""
    return to_graph(streets)


def geocode(
    streets: Streets, addresses: Iterable[str], *, address_points: FilePath | pd.DataFrame | None = None
) -> gpd.GeoDataFrame:
    """Place addresses on a map, and give a row for each, in order.

    The columns are `address`, `status`, `street`, `precision`, `suggestions`, `uncertainty_m` and the point.
    Only those whose status is "placed" have a point. Nothing leaves the machine.
    """
    texts = [addresses] if isinstance(addresses, str) else ["" if pd.isna(text) else str(text) for text in addresses]
    results = Geocoder(streets, known_houses(streets, address_points)).geocode_all([Address(text) for text in texts])
    rows = [
        (text, result.status.value, place.street, place.precision.value, [], place.uncertainty_m, place.point)
        if (place := result.place)
        else (text, result.status.value, None, None, [one.label for one in result.places], None, None)
        for text, result in zip(texts, results, strict=True)
    ]
    return geo_frame(rows, ("address", "status", "street", "precision", "suggestions", "uncertainty_m"))


def known_houses(streets: Streets, table: FilePath | pd.DataFrame | None) -> list[AddressPoint]:
    """Read address points from a table, a layer or a national register, warning of bad rows."""
    if table is None:
        return []
    with as_file(table, "address_points") as path:
        houses = load_address_points([path], streets)
    warn_of_problems(houses.messages)
    return houses.records
