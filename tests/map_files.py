"""Writes small GIS files for tests. Positions are metres from the corner of the towns in `towns`."""

import csv
import io
import zipfile

import numpy as np
import pyproj
import shapely
from pyogrio.raw import write

from tests.towns import CORNER, at

DRIVERS = {
    ".shp": "ESRI Shapefile",
    ".gpkg": "GPKG",
    ".geojson": "GeoJSON",
    ".tab": "MapInfo File",
    ".mif": "MapInfo File",
}


def write_layer(path, shapes, *, crs="EPSG:4326", layer=None, encoding=None, **fields):
    """A shape is a list of positions for a line, one position for a point, or a shapely geometry."""
    project = pyproj.Transformer.from_crs(4326, crs, always_xy=True).transform
    geometries = shapely.transform(
        [
            shapely.LineString(one) if isinstance(one, list) else shapely.Point(one) if isinstance(one, tuple) else one
            for one in shapes
        ],
        lambda xy: np.column_stack(project(*CORNER.to_lonlat(xy).T.tolist())),
    )
    columns = [np.array(values, object if isinstance(values[0], str) else None) for values in fields.values()]
    write(
        path,
        shapely.to_wkb(geometries),
        columns,
        list(fields),
        layer=layer,
        driver=DRIVERS[path.suffix],
        geometry_type=geometries[0].geom_type,
        crs=crs,
        encoding=encoding,
    )
    return path


def long_streets(size=6, shift=(0, 0)):
    """The streets of `towns.grid_town`, each as one line with no point at its crossings."""
    far = 200 * (size - 1)
    lines = [[(0, 200 * row), (far, 200 * row)] for row in range(size)]
    lines += [[(200 * column, 0), (200 * column, far)] for column in range(size)]
    return [[(x + shift[0], y + shift[1]) for x, y in line] for line in lines]


def write_gpx(path, tracks, stops=()):
    """`tracks` maps names to positions, and `stops` are names with a position."""

    def point(tag, xy, name=""):
        lon, lat = at(*xy)
        return f'<{tag} lat="{lat}" lon="{lon}"><name>{name}</name></{tag}>'

    body = [point("wpt", xy, name) for name, xy in stops]
    for name, track in tracks.items():
        body.append(f"<trk><name>{name}</name><trkseg>{''.join(point('trkpt', xy) for xy in track)}</trkseg></trk>")
    path.write_text(f'<?xml version="1.0"?><gpx version="1.1" creator="test">{"".join(body)}</gpx>', "utf-8")
    return path


def write_gtfs(path, stops, trips, *, folder="", encoding="utf-8-sig"):
    """`stops` maps names to positions, and a trip is its route, its route type, its stops and its last time."""
    tables = {
        "stops": [
            ("stop_id", "stop_name", "stop_lon", "stop_lat"),
            *((key, key, *at(*xy)) for key, xy in stops.items()),
        ],
        "routes": [("route_id", "route_short_name", "route_type"), *{(trip[0], trip[0], trip[1]) for trip in trips}],
        "trips": [("trip_id", "route_id"), *((key, trip[0]) for key, trip in enumerate(trips))],
        "stop_times": [
            ("trip_id", "stop_id", "stop_sequence", "arrival_time"),
            *(
                (key, stop, 5 * order, time)
                for key, (_, _, calls, time) in enumerate(trips)
                for order, stop in reversed(list(enumerate(calls)))
            ),
        ],
    }
    with zipfile.ZipFile(path, "w") as archive:
        for name, rows in tables.items():
            csv.writer(text := io.StringIO()).writerows(rows)
            archive.writestr(f"{folder}{name}.txt", text.getvalue().encode(encoding))
    return path
