import math

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from gisroute.geo.network import Network
from gisroute.geo.places import LonLat
from gisroute.geo.streets import Restriction, Use
from tests.geo.sketches import EAST, NORTH, ONE_WAY, WEST, kerb, ring, segment, sketch, tangled_towns
from tests.towns import CORNER, TOWN, TWO_WAY, at

GRID = Network(TOWN)
BLOCK = [(0, 0), (100, 0), (100, 100), (0, 100)]


def plain(kerbs):
    return [(*CORNER.to_xy(each).round().tolist(), round(each.heading) % 360) for each in kerbs]


def test_own_side_of_the_street_comes_first():
    assert plain(GRID.kerbs_near(at(100, 190), for_stop=True)) == [(100, 200, EAST), (100, 200, WEST)]
    assert plain(GRID.kerbs_near(at(100, 210), for_stop=True)) == [(100, 200, WEST), (100, 200, EAST)]


def test_clockwise_roundabouts_put_the_kerb_on_the_left():
    circle = segment((-500, 0), (-500, 20), (-480, 20), (-480, 0), (-500, 0), use=ONE_WAY | Use.ROUNDABOUT)
    network = Network(sketch(*ring(*BLOCK), segment((0, 0), (40, 60), (100, 100)), circle))
    assert plain(network.kerbs_near(at(50, -10), for_stop=True))[0] == (50, 0, WEST)


def test_stop_stands_back_from_the_junction():
    assert plain(GRID.kerbs_near(at(201, -10), for_stop=True))[0] == (206, 0, EAST)


def test_stops_avoid_dead_ends_and_bridges():
    first, *others = ring(*BLOCK, use=ONE_WAY)
    bridge = segment(*first[0], use=ONE_WAY & ~Use.STOP)
    network = Network(sketch(bridge, *others, segment((0, 0), (0, -100))))
    assert plain(network.kerbs_near(at(30, -60), for_stop=False)) == [(30, 0, EAST)]
    assert plain(network.kerbs_near(at(30, -60), for_stop=True)) == [(0, 6, 180)]
    assert not network.can_stop(kerb(50, 0, EAST))
    assert network.connected_arcs.tolist() == [True, False] * 4 + [False, False]


@pytest.mark.parametrize("point", [at(5000, 0), LonLat(132.94, 22.82), LonLat(0, 200), LonLat(math.nan, 0)])
def test_far_and_senseless_points_have_no_kerb(point):
    assert GRID.kerbs_near(point, for_stop=True) == []
    assert GRID.street_at(point, 50) is None


@given(tangled_towns(), st.floats(-100, 900), st.floats(-100, 900))
def test_nearest_street_is_the_one_that_shapely_finds(streets, x, y):
    found = Network(streets).street_at(at(x, y), 5000)
    point = streets.frame.to_xy(at(x, y))
    nearest_m = min(line.distance(shapely.Point(point)) for line in streets.lines)
    assert math.dist(streets.frame.to_xy(found), point) == pytest.approx(nearest_m, abs=0.51)


def test_kerbs_keep_their_arcs_on_a_hairpin_and_at_a_sharp_fork_after_rounding():
    hairpin = segment((0, 0), (100, 0), (0, 6))
    network = Network(sketch(hairpin, segment((0, 0), (100, -8)), segment((0, 6), (0, 50), (150, 50), (100, -8))))
    for x in (0, 0.2, 3, 50, 99.9, 100, 101):
        for y in (-1, 0, 0.6, 7):
            kerbs = np.array(network.kerbs_near(at(x, y), for_stop=False))
            exact, rounded = network.locate(kerbs), network.locate(kerbs.round(7))
            assert exact.arc.tolist() == rounded.arc.tolist()
            assert network.connected_arcs[exact.arc].all()
            assert exact.off_m.max() < 1e-6


def test_only_a_two_way_street_has_an_opposite_kerb():
    assert plain([GRID.opposite(kerb(100, 0, EAST))]) == [(100, 0, WEST)]
    assert Network(sketch(*ring(*BLOCK, use=ONE_WAY))).opposite(kerb(50, 0, EAST)) is None


def test_onward_offers_the_lawful_turns():
    assert sorted(plain(GRID.onward(kerb(100, 0, EAST)))) == [(200, 100, NORTH), (300, 0, EAST)]
    banned = Network(TOWN.changed(restrictions=(Restriction((0, 2), only=False),)))
    assert plain(banned.onward(kerb(100, 0, EAST))) == [(200, 100, NORTH)]


def test_stop_is_named_after_the_nearest_crossing():
    assert GRID.describe(kerb(170, 0, EAST)) == "Alder Street × Beryl Avenue"
    network = Network(sketch(segment((0, 0), (100, 0)), segment((100, 0), (100, 100), name="Oak Street")))
    assert network.describe(kerb(10, 0, EAST)) == "Near Oak Street"
    assert network.describe(kerb(100, 50, NORTH)) == "Oak Street"


def test_long_road_has_sites_all_along_it_and_near_its_ends():
    road = segment((0, 0), (3000, 0), use=ONE_WAY)
    way_back = segment((3000, 0), (1500, 500), (0, 0), use=TWO_WAY & ~Use.STOP)
    sites = CORNER.to_xy(Network(sketch(road, way_back)).candidate_kerbs())
    assert np.abs(sites[:, 1]).max() < 0.1
    assert np.diff(np.sort(sites[:, 0])).max() <= 60
    assert (sites[:, 0].min(), sites[:, 0].max()) == pytest.approx((6, 2994), abs=0.01)


def test_no_site_lies_inside_a_rule_that_a_stop_would_break_in_two():
    network = Network(TOWN.changed(restrictions=(Restriction((0, 2, 4), only=False),)))
    assert {0, 3, 4} <= set(arcs := network.locate(network.candidate_kerbs()).arc)
    assert 2 not in arcs
