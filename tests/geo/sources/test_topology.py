import networkx as nx
import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from gisroute.base.progress import Progress
from gisroute.geo.sources.topology import build_topology
from tests.map_files import long_streets

CROSS = [[(0, 0), (200, 0)], [(100, -100), (100, 100)]]


def built(lines, levels=None, flows=None, join_m=3.0, join_crossings=True):
    levels = np.broadcast_to(np.reshape(levels or [0] * len(lines), (len(lines), -1)), (len(lines), 3))
    shapes, flows = np.array([shapely.LineString(line) for line in lines]), np.array(flows or [0] * len(lines))
    return build_topology(shapes, levels, flows, join_m=join_m, join_crossings=join_crossings, progress=Progress())


def degrees(net):
    return sorted(np.bincount(net.ends.ravel()).tolist())


def parts(net):
    return nx.number_connected_components(nx.Graph(net.ends.tolist()))


def test_crossing_lines_are_split_at_their_junction():
    net = built(CROSS)
    assert degrees(net) == [1, 1, 1, 1, 4]
    assert net.span.tolist() == [[0, 0.5], [0.5, 1]] * 2


@pytest.mark.parametrize("end_y", [2.5, 0, -2.5])
def test_an_end_that_falls_short_or_overshoots_makes_a_t_and_leaves_the_through_street_straight(end_y):
    net = built([[(0, 0), (200, 0)], [(100, 100), (100, end_y)]])
    assert degrees(net) == [1, 1, 1, 3]
    assert set(map(tuple, net.xy.round(6).tolist())) == {(0, 0), (100, 0), (200, 0), (100, 100)}


def test_a_wider_gap_stays_open():
    assert parts(built([[(0, 0), (200, 0)], [(100, 100), (100, 4)]])) == 2


def test_a_curve_of_tiny_lines_is_not_collapsed():
    assert len(built([[(x, 0), (x + 1, 0)] for x in range(40)]).ends) > 30


def test_a_line_that_runs_into_itself_makes_a_loop():
    assert degrees(built([[(0, 0), (200, 0), (200, 100), (100, 100), (100, 1)]])) == [1, 3]


def test_a_bridge_passes_over_and_lands_on_the_ground():
    assert parts(built(CROSS, levels=[0, 1])) == 2
    assert degrees(built([*CROSS, [(0, 100), (200, 100)]], levels=[0, 1, 0])) == [1, 1, 1, 1, 1, 3]


def test_levels_hold_where_both_roads_are_cut_under_the_bridge():
    arms = [[(-100, 0), (0, 0)], [(0, 0), (100, 0)], [(0, -100), (0, 0)], [(0, 0), (0, 100)]]
    assert parts(built(arms, levels=[0, 0, 1, 1])) == 2
    assert parts(built(arms, levels=[(0, 0, 0), (0, 0, 0), (0, 0.5, 1), (1, 0.5, 0)])) == 2


def test_crossings_can_need_a_shared_point():
    assert parts(built(CROSS, join_crossings=False)) == 2
    assert parts(built([[start, (100, 0), end] for start, end in CROSS], join_crossings=False)) == 1


def test_a_rare_bare_crossing_is_an_overpass_in_a_town_that_marks_its_junctions():
    highway = [(-100, 100), (500, 100)]
    marked = [shapely.LineString(line).segmentize(200).coords for line in long_streets(25)]
    assert parts(built([*marked, highway], join_crossings=None)) == 2
    assert parts(built([*long_streets(25), highway], join_crossings=None)) == 1


def test_a_line_drawn_twice_counts_once_unless_it_is_two_opposite_one_ways():
    twice = [[(0, 0), (100, 0)], [(100, 0), (0, 0)]]
    assert len(built(twice).ends) == 1
    assert len(built(twice, flows=[1, 1]).ends) == 2


@given(st.integers(0, 10_000))
def test_a_grid_with_shifted_ends_rebuilds_to_the_same_junctions(seed):
    shifted = np.array(long_streets(4)) + np.random.default_rng(seed).uniform(-1, 1, (8, 2, 2))
    assert degrees(built(shifted.tolist())) == degrees(built(long_streets(4)))


@given(st.integers(0, 10_000))
def test_any_scribble_is_connected_wherever_its_lines_meet_and_segments_end_at_their_nodes(seed):
    lines = np.random.default_rng(seed).uniform(0, 2_000, (8, 3, 2)).tolist()
    net = built(lines, join_m=0)
    shapes = [shapely.LineString(line) for line in lines]
    meeting = nx.Graph((a, b) for a in range(8) for b in range(8) if shapes[a].intersects(shapes[b]))
    assert parts(net) == nx.number_connected_components(meeting)
    tips = net.xy[np.column_stack([net.offsets[:-1], net.offsets[1:] - 1])].reshape(-1, 2)
    assert len(np.unique(np.column_stack([net.ends.ravel(), tips]), axis=0)) == net.ends.max() + 1
