"""A line of 4 km in a made-up town, and recordings of a bus that drives it."""

from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np
import shapely

from gisroute.geo.streets import RoadClass
from gisroute.model.lines import Call
from gisroute.model.shifts import OFFICE_HOURS
from gisroute.model.staff import Direction
from gisroute.planning.draft import Draft
from gisroute.planning.streets.networks import network_of
from gisroute.planning.traffic.trips import Recording
from tests.towns import CORNER, at, grid_town, town_project

_GRID = grid_town(12)
_IS_MAIN = np.array([name == "Alder Street" for name in _GRID.names])
CITY = replace(_GRID, road_class=np.where(_IS_MAIN, RoadClass.PRIMARY, RoadClass.RESIDENTIAL).astype(np.uint8))
ROUTE = [(2000, 2100), (2000, 0), (100, 0)]  # down a minor street, and along the main one
STOPS = [(1995, 2100), (1995, 1100), (1100, 5), (100, 5)]


def long_line(**rules):
    project = town_project(streets=CITY, road_preference=0.0, **rules)
    draft, network = Draft(project), network_of(project)
    kerbs = [network.kerbs_near(at(*xy), for_stop=True)[0] for xy in STOPS]
    calls = [Call(draft.stop_at(kerb, workplace="1" if kerb is kerbs[-1] else None)) for kerb in kerbs]
    draft.set_route(draft.new_line(OFFICE_HOURS), Direction.INBOUND, calls)
    return draft.finished()


def driven(start_s, main, minor, *, corners=ROUTE, dwell_s=20, noise_m=0, gap=False, seed=1):
    """A fix every five seconds, at these factors of the town's 10 m/s, after a minute's standing."""
    xy = shapely.get_coordinates(shapely.LineString(corners).segmentize(10))
    stands = [np.hypot(*(xy - stop).T).argmin() for stop in STOPS[1:-1]]
    steps_s = np.hypot(*np.diff(xy, axis=0).T) / 10 / np.where(xy[:-1, 1] + xy[1:, 1] == 0, main, minor)
    steps_s[stands] += dwell_s
    clock_s = start_s + np.append(0, np.cumsum(steps_s))
    times_s = np.arange(start_s - 60, clock_s[-1] + 30, 5)
    if gap:
        times_s = np.delete(times_s, np.arange(16) + 20 + 8 * seed)
    fixes = np.column_stack([np.interp(times_s, clock_s, column) for column in xy.T])
    return Recording(
        "Bus", CORNER.to_lonlat(fixes + np.random.default_rng(seed).normal(0, noise_m, fixes.shape)), times_s
    )


def write_recordings(path, recordings, offset="-03:00"):
    def fix(point, seconds):
        moment = datetime(2027, 2, 1) + timedelta(seconds=seconds)
        return f'<trkpt lat="{point[1]}" lon="{point[0]}"><time>{moment.isoformat()}{offset}</time></trkpt>'

    tracks = (
        f"<trk><trkseg>{''.join(map(fix, one.points, one.times_s.tolist()))}</trkseg></trk>" for one in recordings
    )
    path.write_text(f'<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">{"".join(tracks)}</gpx>', "utf-8")
    return path
