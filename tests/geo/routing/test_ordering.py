from itertools import combinations

import networkx as nx
import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from gisroute.geo.routing.matrices.ordering import contraction_ranks


def ranks_of(edges, count):
    return contraction_ranks(*np.array(edges, np.int64).reshape(-1, 2).T, count)


def links_added(graph, ranks):
    left, added = graph.copy(), 0
    for vertex in np.argsort(ranks).tolist():
        new = [pair for pair in combinations(left[vertex], 2) if not left.has_edge(*pair)]
        left.add_edges_from(new)
        left.remove_node(vertex)
        added += len(new)
    return added


@settings(deadline=None, derandomize=True)
@given(st.lists(st.tuples(st.integers(0, 11), st.integers(0, 11)).filter(lambda edge: edge[0] != edge[1])))
def test_every_vertex_gets_its_own_rank_whatever_the_edges(edges):
    assert sorted(ranks_of(edges, 12)) == list(range(12))


def test_a_map_of_dead_ends_needs_no_new_link():
    tree = nx.balanced_tree(3, 4)
    assert links_added(tree, ranks_of(list(tree.edges), len(tree))) == 0


def test_a_grid_gets_under_half_the_links_that_going_row_by_row_would_add():
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(24, 24))
    assert 2 * links_added(grid, ranks_of(list(grid.edges), len(grid))) < links_added(grid, np.arange(len(grid)))
