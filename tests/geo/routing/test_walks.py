import networkx as nx
import numpy as np
import pytest
import shapely
from hypothesis import given

from gisroute.geo.network import Network
from gisroute.geo.routing import walks
from gisroute.geo.streets import NodeUse, Use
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
