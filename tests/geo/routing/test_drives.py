from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest
import shapely
from hypothesis import given

from gisroute.base.errors import CancelledError
from gisroute.base.progress import Progress
from gisroute.geo.network import Network
from gisroute.geo.streets import NodeUse, Restriction, Use
from tests.geo.sketches import EAST, NORTH, ONE_WAY, SOUTH, WEST, corners, kerb, kerb_on, ring, segment, sketch
from tests.geo.sketches import tangled_towns as towns
from tests.towns import TOWN, TWO_WAY

GRID = Network(TOWN)
BLOCK = [(0, 0), (100, 0), (100, 100), (0, 100)]


def lawful(streets, arcs):
    """Whether the last of some arcs may follow the others."""
    before, arc = arcs[-2:]
    node_use = streets.node_use[streets.ends[arc // 2, arc % 2]]
    if node_use & NodeUse.BLOCKS_BUS or (arc == before ^ 1 and not node_use & NodeUse.TURNING_PLACE):
        return False
    for length in range(2, len(arcs) + 1):
        driven = arcs[-length:]
        rules = [rule for rule in streets.restrictions if rule.arcs[: length - 1] == driven[:-1]]
        ordered = {rule.arcs[length - 1] for rule in rules if rule.only and len(rule.arcs) >= length}
        if (ordered and arc not in ordered) or any(rule.arcs == driven and not rule.only for rule in rules):
            return False
    return True


def graph_of_last_three_arcs(streets):
    """The obvious turn graph: every vertex remembers as much as any rule could need."""
    arcs = [arc for arc in range(2 * len(streets)) if streets.use[arc // 2] & (1 + arc % 2)]
    graph, waiting = nx.DiGraph(), [(arc,) for arc in arcs]
    graph.add_nodes_from(waiting)
    for driven in waiting:
        node = streets.ends[driven[-1] // 2, 1 - driven[-1] % 2]
        for arc in arcs:
            if streets.ends[arc // 2, arc % 2] == node and lawful(streets, (*driven, arc)):
                onto = (*driven, arc)[-3:]
                waiting += [] if onto in graph else [onto]
                graph.add_edge(driven, onto, weight=streets.metres[driven[-1] // 2])
    return graph, arcs


@given(towns())
def test_matrix_agrees_with_networkx(streets):
    graph, arcs = graph_of_last_three_arcs(streets)
    expected = np.full((len(arcs), len(arcs)), np.inf)
    for row, source in enumerate(arcs):
        for driven, metres in nx.single_source_dijkstra_path_length(graph, (source,)).items():
            if len(driven) > 1:
                column = arcs.index(driven[-1])
                metres += 0.3 * streets.metres[driven[-1] // 2] - 0.7 * streets.metres[source // 2]
                expected[row, column] = min(expected[row, column], metres)
    sources, targets = ([kerb_on(streets, arc, share) for arc in arcs] for share in (0.7, 0.3))
    np.testing.assert_allclose(Network(streets).matrix(sources, targets).metres, expected, atol=0.2)


@given(towns())
def test_paths_are_lawful_and_have_the_figures_of_the_matrix(streets):
    network, rng = Network(streets), np.random.default_rng(0)
    kerbs = [kerb_on(streets, arc, rng.uniform(0.05, 0.95)) for arc in rng.integers(2 * len(streets), size=5).repeat(2)]
    matrix = network.matrix(kerbs)
    paths = network.paths([(start, end) for start in kerbs for end in kerbs])
    figures = [(path.metres, path.seconds) if path else (np.inf, np.inf) for path in paths]
    assert np.array_equal(np.array(figures, np.float32), np.stack(matrix, axis=-1).reshape(-1, 2))
    paths = list(filter(None, paths))
    assert not any(network.faults_of(paths))
    assert network.all_retimed(paths) == paths
    for path in paths:
        assert shapely.LineString(streets.frame.to_xy(path.points)).length == pytest.approx(path.metres, abs=0.2)


@given(towns())
def test_every_stop_site_reaches_every_other(streets):
    network = Network(streets)
    assert np.isfinite(network.matrix(network.candidate_kerbs()).metres).all()
    assert network.can_stop_at(network.candidate_kerbs()).all()


def test_path_ends_exactly_at_its_kerbs_and_passes_every_vertex():
    start, end = kerb(50, 0, EAST), kerb(400, 150, NORTH)
    path = GRID.path(start, end)
    assert corners(path) == [(50, 0), (200, 0), (400, 0), (400, 150)]
    assert (tuple(path.points[0]), tuple(path.points[-1])) == (start.point, end.point)
    assert (path.metres, path.seconds) == pytest.approx((500, 50), abs=0.03)


def test_kerb_ahead_is_driven_to_and_kerb_behind_takes_a_trip_round_the_block():
    first, second = kerb(50, 0, EAST), kerb(150, 0, EAST)
    assert GRID.matrix([first, second]).metres == pytest.approx(np.array([[0, 100], [700, 0]]), abs=0.05)
    assert corners(GRID.path(first, first)) == [(50, 0), (50, 0)]


def test_bus_reverses_only_at_a_turning_place():
    streets = [*ring(*BLOCK), segment((100, 0), (300, 0))]
    out, back = kerb(200, 0, EAST), kerb(200, 0, WEST)
    assert Network(sketch(*streets)).path(out, back) is None
    path = Network(sketch(*streets, nodes={(300, 0): NodeUse.TURNING_PLACE})).path(out, back)
    assert corners(path) == [(200, 0), (300, 0), (200, 0)]


def test_street_drawn_twice_gives_no_way_to_reverse():
    network = Network(sketch(segment((0, 0), (100, 0)), segment((100, 0), (0, 0))))
    assert network.path(kerb(50, 0, EAST), kerb(50, 0, WEST)) is None


def test_bus_turns_round_on_a_loop():
    network = Network(sketch(segment((0, 0), (100, 0)), segment((100, 0), (150, 50), (150, -50), (100, 0))))
    assert network.path(kerb(50, 0, EAST), kerb(50, 0, WEST)).metres == pytest.approx(341.4, abs=0.1)


@pytest.mark.parametrize(("loop_m", "turns_at", "metres"), [(20, 120, 150), (200, 100, 110)])
def test_turning_about_across_a_median_is_avoided_when_that_costs_little(loop_m, turns_at, metres):
    far = 100 + loop_m
    pieces = [[(0, 0), (100, 0)], [(100, 0), (100, 10)], [(100, 10), (0, 10)]]
    pieces.append([(100, 0), (far, 0), (far, 10), (100, 10)])
    network = Network(sketch(*(segment(*piece, use=ONE_WAY) for piece in pieces)))
    path = network.path(kerb(50, 0, EAST), kerb(50, 10, WEST))
    assert max(x for x, _ in corners(path)) == turns_at
    assert path.metres == pytest.approx(metres, abs=0.05)


def test_bus_lanes_and_exemptions_are_for_public_transport_only():
    lane = Use.TRANSIT_FORWARD | Use.WALK
    streets = sketch(
        segment((0, 0), (100, 0)),
        segment((100, 0), (200, 0), use=lane),
        segment((100, 0), (100, 100)),
        restrictions=(Restriction((0, 4), only=False, binds_transit=False),),
    )
    start, ends = [kerb(50, 0, EAST)], [kerb(150, 0, EAST), kerb(100, 50, NORTH)]
    assert np.isinf(Network(streets).matrix(start, ends).metres).all()
    assert np.isfinite(Network(streets, bus_lanes=True).matrix(start, ends).metres).all()


def test_bridge_does_not_join_the_street_below():
    network = Network(sketch(segment((0, 0), (100, 0)), segment((50, -50), (50, 50), use=TWO_WAY & ~Use.STOP)))
    assert [network.segment_of(kerb(50, 0, heading)) for heading in (EAST, SOUTH)] == [0, 1]
    assert network.path(kerb(10, 0, EAST), kerb(50, 40, NORTH)) is None


def test_kerb_off_the_streets_has_no_drives():
    lost, found = kerb(100, 100, EAST), kerb(100, 0, EAST)
    assert GRID.paths([(lost, found), (found, lost), (lost, lost)]) == [None] * 3
    assert GRID.matrix([lost, found]).metres.tolist() == [[np.inf, np.inf], [np.inf, 0]]


def test_kerb_from_an_older_map_is_served_on_its_street():
    assert corners(GRID.path(kerb(50, 4, EAST), kerb(150, -4, EAST))) == [(50, 0), (150, 0)]


def test_empty_requests_give_empty_answers():
    assert GRID.matrix([], [kerb(50, 0, EAST)]).metres.shape == (0, 1)
    assert GRID.paths([]) == GRID.faults_of([]) == []
    assert len(GRID.arcs_driven([])) == len(GRID.walk_metres([], [])) == len(GRID.walks_within([], [], 500).kerbs) == 0


def test_matrix_stops_when_cancelled():
    progress = Progress()
    progress.cancel()
    with pytest.raises(CancelledError):
        GRID.matrix(GRID.candidate_kerbs(), progress=progress)


def test_threads_share_a_network():
    pairs = list(zip(GRID.candidate_kerbs(), GRID.candidate_kerbs()[::-1], strict=True))[:60]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(Network(TOWN).paths, [pairs] * 4)) == [GRID.paths(pairs)] * 4


def test_arcs_driven_lists_each_pass_once():
    assert GRID.arcs_driven([kerb(x, 0, EAST) for x in (50, 150, 500)]).tolist() == [0, 2, 4]


def test_traffic_gathers_towards_the_target():
    along = [kerb(x, 0, WEST) for x in (100, 300, 500, 700)]
    traffic = GRID.traffic(along[0], along[:3], [*along, kerb(300, 0, EAST)])
    assert traffic.tolist() == [3, 2, 1, 0, 0]


def test_traffic_spreads_out_from_the_hub():
    along = [kerb(x, 0, EAST) for x in (100, 300, 500, 700)]
    traffic = GRID.traffic(along[0], along[:3], [*along, kerb(300, 0, WEST)], outbound=True)
    assert traffic.tolist() == [3, 2, 1, 0, 0]
