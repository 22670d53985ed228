"""Measures how true the km of imported lines are, on a city's GTFS shapes.

    python benchmarks/todays_lines.py DATA [--city porto-alegre]

DATA/cities/<city>/ holds streets.osm.pbf and city-buses.gtfs.zip. Sources for Porto Alegre: OpenStreetMap and EPTC, as
the sample data of ipeaGIT/r5r. Each shape is imported alone, with a workplace at its last point, once as a bare track
and once with its stops. The km of the routes that come from it are set against the shape's own geodesic length. A shape
lies on the map if 98% of it is within 50 m of a street.
"""

import argparse
from dataclasses import replace
from pathlib import Path

import numpy as np
import pyproj
import shapely

from gisroute.base.errors import InputError
from gisroute.base.progress import Progress
from gisroute.files.gtfs_feed import read_feed
from gisroute.files.tracks import feed_track
from gisroute.geo.places import LonLat
from gisroute.geo.sources.reader import read_streets
from gisroute.model.project import by_id, new_project
from gisroute.model.staff import Workplace
from gisroute.planning.todays_lines.importing import import_todays_lines

NEAR_M, ON_MAP_SHARE, TOLERANCE = 50, 0.98, 0.03


def lies_on(streets, points):
    line = shapely.LineString(streets.frame.to_xy(points))
    samples = shapely.line_interpolate_point(line, np.arange(0, line.length, 25))
    return len(np.unique(streets.tree.query(samples, "dwithin", NEAR_M)[0])) >= ON_MAP_SHARE * len(samples)


def imported_km(project, track):
    """A ring gives two routes along the whole track, and a trip out and back one along each half."""
    work = Workplace("1", "Terminus", LonLat(*track.points[-1]))
    try:
        imported = import_todays_lines(replace(project, workplaces=by_id([work])), [track._replace(times=())])
    except InputError:
        return 0.0
    rows = [row for row in imported.distances if row.file_km]
    is_ring = len(rows) == 2 and rows[0].file_km == rows[1].file_km
    return sum(row.route_km for row in rows[: 1 if is_ring else None])


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--city", default="porto-alegre")
    args = parser.parse_args()
    folder = args.data / "cities" / args.city
    project = new_project(args.city, read_streets(folder / "streets.osm.pbf"))
    feed = read_feed(folder / "city-buses.gtfs.zip", Progress(), with_shapes=True)
    tracks = {one.shape: feed_track(feed, one) for one in feed.patterns if one.shape in feed.shapes}
    on_map = {shape: track for shape, track in tracks.items() if lies_on(project.streets, track.points)}
    print(f"{len(on_map)} of {len(tracks)} shapes lie on the map.")
    for label, fields in (("Bare track", {"stops": (), "ordered": False}), ("With its stops", {})):
        errors = {}
        for shape, track in on_map.items():
            own_km = pyproj.Geod(ellps="WGS84").line_length(*track.points.T) / 1000
            errors[shape] = imported_km(project, track._replace(**fields)) / own_km - 1
        sizes = np.abs(list(errors.values()))
        misses = ", ".join(f"{shape} {error:+.1%}" for shape, error in errors.items() if abs(error) > TOLERANCE)
        print(
            f"{label}: {(sizes <= TOLERANCE).mean():.1%} within 3%; median error {np.median(sizes):.2%}, "
            f"worst {sizes.max():.1%}. {misses}",
            flush=True,
        )


if __name__ == "__main__":
    main()
