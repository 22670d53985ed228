from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from gisroute.geo.matching.course import follow, vias_along
from gisroute.geo.network import FaultKind, Network
from gisroute.geo.places import Path
from gisroute.geo.streets import Use
from tests.towns import CORNER, TOWN, at

GRID = Network(TOWN)
DETOUR = [(100, 0), (400, 0), (400, 600), (800, 600), (800, 200), (200, 200), (200, 900)]


def noisy(points, spacing_m=20, noise_m=0):
    exact = shapely.get_coordinates(shapely.segmentize(shapely.LineString(points), spacing_m))
    return exact + np.random.default_rng(1).normal(0, noise_m, exact.shape)


def matched(points, network=GRID):
    return follow(network, CORNER.to_lonlat(points))


def faults(course):
    return [fault.kind for fault in course.network.faults(course.drives([0, course.metres])[0])]


@pytest.mark.parametrize(("spacing_m", "noise_m"), [(1000, 0), (5, 4), (70, 8)])
def test_a_winding_track_keeps_its_length_and_its_streets(spacing_m, noise_m):
    course, _ = matched(noisy(DETOUR, spacing_m, noise_m))
    assert course.metres == pytest.approx(3000, abs=30)
    assert faults(course) == []


@settings(max_examples=25)
@given(st.lists(st.sampled_from([1, 1j, -1, -1j]), min_size=1, max_size=10))
def test_any_walk_over_the_grid_keeps_its_length(steps):
    corners = [complex(400, 400)]
    for step in steps:
        if 0 <= (corner := corners[-1] + 200 * step).real <= 1000 and 0 <= corner.imag <= 1000:
            corners.append(corner)
    course, match = matched(noisy([(corner.real, corner.imag) for corner in corners], 40))
    assert course.metres == pytest.approx(200 * (len(corners) - 1), abs=2)
    assert match.along_m[-1] == pytest.approx(course.metres, abs=0.1)


def test_stray_points_are_dropped():
    track = noisy([(50, 0), (950, 0)], 50)
    track[5], track[11] = (300, 190), (600, -4000)
    assert matched(track)[0].metres == pytest.approx(900, abs=1)


def test_a_turn_in_the_middle_of_a_block_is_followed():
    course, _ = matched(noisy([(50, 0), (530, 0), (250, 0)]))
    assert course.metres == pytest.approx(760, abs=40)
    assert faults(course) != []


@pytest.mark.parametrize("spacing_m", [25, 1000])
def test_a_stretch_off_the_map_stays_as_it_is_drawn(spacing_m):
    course, match = matched(noisy([(50, 0), (200, 0), (200, -500), (800, -500), (800, 0), (950, 0)], spacing_m))
    assert (course.metres, match.off_map[-1]) == pytest.approx((1900, 1600), rel=0.03)
    assert faults(course) == [FaultKind.OFF_STREET]


def test_a_one_way_street_is_followed_the_wrong_way():
    alder = np.array([name == "Alder Street" for name in TOWN.names])
    one_way = Network(replace(TOWN, use=np.where(alder, TOWN.use & ~np.uint16(Use.DRIVE_BACKWARD), TOWN.use)))
    course, match = matched(noisy([(700, 0), (300, 0)]), one_way)
    assert (course.metres, match.wrong_way_m) == pytest.approx((400, 400), abs=1)
    assert faults(course) == [FaultKind.WRONG_WAY]


def test_a_track_that_meets_no_street_is_no_match():
    assert matched(noisy([(0, -900), (500, -900)])) is matched([(50, 0), (50, 0)]) is None


def test_each_pass_of_a_place_is_found_with_its_side():
    course, _ = matched(noisy([(100, 0), (400, 0), (400, 200), (200, 200), (200, 0), (50, 0)]))
    (passes,) = course.passes([at(150, -8)], 60)
    assert [(round(one.along_m), one.kerbside) for one in passes] == [(50, True), (950, False)]


def test_few_via_points_hold_the_networks_drives_to_a_path():
    course, _ = matched(noisy(DETOUR))
    start, end = (one.kerb for one in course.kerbs_at([0, course.metres]))
    vias = vias_along(GRID, Path(CORNER.to_lonlat(DETOUR), 3000, 300))
    assert 0 < len(vias) <= 5
    assert sum(path.metres for path in GRID.paths(list(pairwise([start, *vias, end])))) == pytest.approx(3000, abs=2)
