from itertools import pairwise

import numpy as np
import pytest
import shapely

from gisroute.geo.network import Network
from tests.towns import CORNER, TOWN

GRID = Network(TOWN)
DETOUR = [(100, 0), (400, 0), (400, 600), (800, 600), (800, 200), (200, 200), (200, 900)]


def matched(points):
    kerbs = GRID.match(CORNER.to_lonlat(points))
    driven = np.vstack([path.points for path in GRID.paths(list(pairwise(kerbs)))])
    return kerbs, shapely.LineString(CORNER.to_xy(driven))


def noisy(points, spacing_m, noise_m):
    exact = shapely.get_coordinates(shapely.segmentize(shapely.LineString(points), spacing_m))
    return exact + np.random.default_rng(1).normal(0, noise_m, exact.shape)


@pytest.mark.parametrize(("spacing_m", "noise_m"), [(1000, 0), (5, 4), (70, 8)])
def test_few_kerbs_reproduce_a_winding_track(spacing_m, noise_m):
    kerbs, line = matched(noisy(DETOUR, spacing_m, noise_m))
    assert line.hausdorff_distance(shapely.LineString(DETOUR)) < 20
    assert line.length == pytest.approx(3000, abs=30)
    assert len(kerbs) <= len(DETOUR)


def test_stray_points_are_dropped():
    track = noisy([(50, 0), (950, 0)], 50, 0)
    track[5], track[11] = (300, 190), (600, -4000)
    kerbs, line = matched(track)
    assert len(kerbs) == 2
    assert line.length == pytest.approx(900, abs=1)


def test_round_trip_is_not_cut_short():
    _, line = matched(noisy([(100, 0), (200, 0), (200, 200), (0, 200), (0, 0), (150, 0)], 20, 0))
    assert line.length == pytest.approx(850, abs=1)
