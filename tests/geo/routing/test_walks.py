from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
import shapely
from hypothesis import given

from gisroute.geo.network import Network
from gisroute.geo.routing import walks
from gisroute.geo.routing.correcting import Corrected
from gisroute.geo.streets import Landform, LandKind, NodeUse, Use
from tests.geo.sketches import EAST, NORTH, ONE_WAY, corners, kerb, kerb_on, ring, segment, sketch, tangled_towns
from tests.towns import CORNER, TOWN, at

GRID = Network(TOWN)
BLOCK = ring((0, 0), (400, 0), (400, 400), (0, 400), use=ONE_WAY)


@given(tangled_towns())
def test_walks_agree_with_networkx(streets):
    graph = nx.Graph()
    for index, (first, last) in enumerate(streets.ends.tolist()):
        graph.add_edge(first, ("middle", index), weight=streets.metres[index] / 2)
        graph.add_edge(("middle", index), last, weight=streets.metres[index] / 2)
    roads = np.flatnonzero(streets.use != Use.WALK).tolist()
    middles = [kerb_on(streets, 2 * index + index % 2, 0.5) for index in roads]
    reached = nx.single_source_dijkstra_path_length(graph, ("middle", roads[0]))
    expected = [reached.get(("middle", index), np.inf) for index in roads]
    assert Network(streets).walk_metres([middles[0].point] * len(middles), middles) == pytest.approx(expected, abs=0.01)


@given(tangled_towns())
def test_three_ways_of_asking_give_the_same_walks(streets):
    network, rng = Network(streets), np.random.default_rng(0)
    kerbs = [kerb_on(streets, arc, rng.uniform(0.05, 0.95)) for arc in range(2 * len(streets))]
    homes, limits_m = CORNER.to_lonlat(rng.uniform(-50, 500, (5, 2))), rng.uniform(20, 400, 5)
    reach = network.walks_within(homes, kerbs, limits_m)
    for index, home in enumerate(homes):
        metres = network.walk_metres([home] * len(kerbs), kerbs)
        own = slice(*reach.starts[index : index + 2])
        assert sorted(reach.kerbs[own]) == np.flatnonzero(metres <= limits_m[index]).tolist()
        assert reach.metres[own] == pytest.approx(metres[reach.kerbs[own]])
        for near in reach.kerbs[own][::4]:
            line = shapely.LineString(streets.frame.to_xy(network.walk(home, kerbs[near]).points))
            assert line.length == pytest.approx(metres[near], abs=0.01)


def test_reach_is_whole_when_it_outgrows_its_buffer(monkeypatch):
    homes = [at(x, 190) for x in range(50, 1000, 100)]
    roomy = GRID.walks_within(homes, GRID.candidate_kerbs(), 500)
    monkeypatch.setattr(walks, "BATCH_ROOM", 0)
    for expected, found in zip(roomy, GRID.walks_within(homes, GRID.candidate_kerbs(), 500), strict=True):
        assert np.array_equal(expected, found)


def test_walk_goes_to_the_street_and_then_along_it():
    path = GRID.walk(at(100, 30), kerb(200, 100, NORTH))
    assert corners(path) == [(100, 30), (100, 0), (200, 0), (200, 100)]
    assert (path.metres, path.seconds) == pytest.approx((230, 184))


def test_walkers_ignore_one_ways_and_take_footpaths_unless_barred():
    home, stop = at(400, 390), kerb(10, 0, EAST)
    path = [segment((0, 0), (200, 200), use=Use.WALK), segment((200, 200), (400, 400), use=Use.WALK)]
    assert Network(sketch(*BLOCK, *path)).walk(home, stop).metres < 600
    barred = sketch(*BLOCK, *path, nodes={(200, 200): NodeUse.BLOCKS_WALK})
    assert Network(barred).walk(home, stop).metres == pytest.approx(780)


@pytest.mark.parametrize(("home_y", "metres"), [(-50, 50), (-200, np.inf)])
def test_home_by_a_stray_path_uses_the_street_only_if_it_is_near(home_y, metres):
    network = Network(sketch(*BLOCK, segment((150, home_y), (250, home_y), use=Use.WALK)))
    assert network.walk_metres([at(200, home_y)], [kerb(200, 0, EAST)]) == pytest.approx([metres])


def test_no_walk_leads_to_a_kerb_off_the_map_or_from_a_home_far_away():
    assert GRID.walk(at(100, 30), kerb(100, 100, EAST)) is None
    assert GRID.walk(at(90_000, 0), kerb(100, 0, EAST)) is None


def landform(kind, *points):
    places = [at(*point) for point in points]
    shape = shapely.Point(places[0]) if len(points) == 1 else shapely.LineString(places)
    return Landform(kind, (shapely.Polygon(places) if kind is LandKind.WATER and shape.is_closed else shape).wkt)


def walks_on(*landforms, extra_use=0):
    """The block, with a road of the extra use along its south side, 20 m in. Also a kerb in the middle of that side."""
    streets = sketch(*BLOCK, segment((10, 20), (390, 20), use=0), landforms=landforms)
    streets = replace(streets, use=streets.use + np.array([0, 0, 0, 0, extra_use], np.uint32))
    found = walks.Walks(Corrected(streets, []), np.arange(10) < 8, drives_on_left=False)
    return found, Network(streets).locate([kerb(200, 0, EAST)])


ALONG_THE_SOUTH = ((10, 20), (390, 20))
POND = ((50, 10), (350, 10), (350, 30), (50, 30), (50, 10))
YARD = ((100, 20), (300, 20), (300, 100), (100, 100), (100, 20))


@pytest.mark.parametrize(
    ("landforms", "extra_use", "metres"),
    [
        ([], Use.EXPRESSWAY, 450),
        ([], Use.EXPRESSWAY | Use.BRIDGE, 50),
        ([], Use.WALK | Use.TUNNEL, 50),
        ([landform(LandKind.RAILWAY, *ALONG_THE_SOUTH)], 0, 450),
        ([landform(LandKind.STREAM, *ALONG_THE_SOUTH)], 0, 450),
        ([landform(LandKind.WATER, *POND)], 0, 450),
        ([landform(LandKind.PARK, *POND), landform(LandKind.FENCE, *ALONG_THE_SOUTH)], 0, 50),
        ([landform(LandKind.RAILWAY, *YARD)], 0, np.inf),
        ([landform(LandKind.STREAM, *YARD)], 0, 50),
        ([], Use.WALK | Use.BRIDGE, 50),
        ([landform(LandKind.WATER, *YARD)], 0, 50),
    ],
    ids=[
        "expressway",
        "viaduct",
        "tunnel",
        "railway",
        "stream",
        "pond",
        "fence",
        "ringed",
        "no bridge",
        "footbridge",
        "afloat",
    ],
)
def test_first_stretch_from_home_goes_round_what_nobody_can_cross(landforms, extra_use, metres):
    found, stop = walks_on(*landforms, extra_use=extra_use)
    assert found.metres(np.array([at(200, 50)]), stop) == pytest.approx([metres], abs=0.1)


@pytest.mark.parametrize(
    ("landforms", "through"),
    [
        ([landform(LandKind.FENCE, *ALONG_THE_SOUTH)], [(0, 50), (0, 0)]),
        ([landform(LandKind.FENCE, *YARD), landform(LandKind.FENCE, (120, 20))], [(120, 20), (120, 0)]),
        ([landform(LandKind.FENCE, *YARD)], [(190, 0)]),
    ],
    ids=["round", "by the gate", "no gate mapped"],
)
def test_walk_at_work_respects_fences_as_far_as_the_map_allows(landforms, through):
    found, stop = walks_on(*landforms)
    path = found.path(np.array([at(190, 50)]), stop, fenced=True)
    assert corners(path) == [(190, 50), *through, (200, 0)]
    assert path.metres == pytest.approx(shapely.LineString(corners(path)).length, abs=0.1)


def test_walk_from_home_to_work_is_measured_door_to_door_within_a_limit():
    homes = np.array([at(300, -10), at(-10, 100), at(410, 300), at(9000, 0)])
    metres = walks_on()[0].between(homes, np.array(at(100, -5)), 500)
    assert metres == pytest.approx([215, 215, np.inf, np.inf], abs=0.1)


def test_a_home_ringed_by_railways_leaves_by_the_underpass_when_there_is_no_other_way():
    underpass = segment((0, 0), (200, 60), use=Use.WALK | Use.TUNNEL)
    network = Network(sketch(*BLOCK, underpass, landforms=[landform(LandKind.RAILWAY, *YARD)]))
    assert network.walk_metres([at(200, 70)], [kerb(10, 0, EAST)]) == pytest.approx([229], abs=4)
