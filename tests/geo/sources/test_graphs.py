from dataclasses import replace

import networkx as nx
import numpy as np
import osmnx
import pytest

from gisroute.base.errors import InputError
from gisroute.files.store.project_file import read_project, write_project
from gisroute.geo.sources.graphml import write_graphml
from gisroute.geo.sources.graphs import from_graph, to_graph
from gisroute.geo.sources.reader import read_streets
from gisroute.geo.streets import (
    DRIVE,
    AccessRule,
    Condition,
    Landform,
    LandKind,
    Restriction,
    RoadClass,
    Size,
    TimedRestriction,
    Use,
)
from tests.towns import at, grid_town, town_project


def town():
    streets = grid_town(3)
    use = streets.use.copy()
    use[2] &= ~(Use.DRIVE_FORWARD | Use.TRANSIT_FORWARD).value & 0xFF
    use[3] = Use.WALK
    return replace(streets, use=use, restrictions=(Restriction((0, 16), only=False),))


def arcs(streets):
    return [
        tuple(streets.points[[2 * (arc // 2) + arc % 2, 2 * (arc // 2) + 1 - arc % 2]].round(6).flat)
        for arc in range(2 * len(streets))
    ]


def described(streets):
    rows = zip(arcs(streets)[::2], streets.names, streets.use.tolist(), streets.speed_kmh.tolist(), strict=True)
    return set(rows), [[arcs(streets)[arc] for arc in rule.arcs] for rule in streets.restrictions], streets.credit


def test_a_map_survives_graphml_with_its_turn_rules(tmp_path):
    write_graphml(town(), tmp_path / "town.graphml", footpaths=True)
    assert described(read_streets(tmp_path / "town.graphml")) == described(town())


def ruled_town():
    closure = AccessRule(3, Condition("Mo-Fr 07:00-09:00"), (Condition(under=Size(weight_t=3.5)),), text="a sign")
    streets = town()
    return replace(
        streets,
        use=streets.use | np.uint32(Use.UNPAVED | Use.TUNNEL),
        width_m={1: 4.5},
        limits={0: Size(3.2)},
        closures={2: (closure,)},
        node_limits={1: Size(weight_t=9)},
        node_closures={2: (closure,)},
        timed_restrictions=(TimedRestriction(Restriction((0, 16), only=True), Condition("Su")),),
        landforms=(Landform(LandKind.WATER, "LINESTRING (-47.06 -22.82, -47.05 -22.82)"),),
    )


def rules_of(streets):
    """By place, as a graph numbers its segments and nodes anew."""
    lines, ends = arcs(streets), streets.ends.ravel().tolist()
    return (
        [
            {lines[2 * at]: rule for at, rule in table.items()}
            for table in (streets.width_m, streets.limits, streets.closures)
        ],
        [
            {lines[ends.index(at)][:2]: rule for at, rule in table.items()}
            for table in (streets.node_limits, streets.node_closures)
        ],
        [([lines[arc] for arc in timed.rule.arcs], timed.when) for timed in streets.timed_restrictions],
        streets.landforms,
        described(streets),
    )


def test_limits_timed_rules_and_landforms_survive_graphml_and_the_project_file(tmp_path):
    write_graphml(ruled_town(), tmp_path / "town.graphml", footpaths=True)
    assert rules_of(read_streets(tmp_path / "town.graphml")) == rules_of(ruled_town())
    write_project(tmp_path / "town.gpkg", town_project(streets=ruled_town()))
    stored = read_project(tmp_path / "town.gpkg").streets
    assert (rules_of(stored), stored.edition, stored.classes_guessed) == (rules_of(ruled_town()), 2, False)


def test_edge_that_osmnx_merged_keeps_its_lowest_limit_and_worst_surface():
    graph = nx.MultiDiGraph()
    graph.add_nodes_from((node, dict(zip("xy", at(100 * node, 0), strict=True))) for node in (0, 1))
    graph.add_edge(0, 1, highway="primary", maxheight=["4.5", "3.1"], surface=["asphalt", "dirt"])
    streets = from_graph(graph)
    assert streets.limits == {0: Size(3.1)} and streets.use[0] & Use.UNPAVED


def test_osmnx_reads_the_file_and_routes_only_where_a_bus_may(tmp_path):
    write_graphml(town(), tmp_path / "town.graphml")
    graph = osmnx.load_graphml(tmp_path / "town.graphml")
    assert nx.shortest_path_length(graph, 4, 3, weight="length") == pytest.approx(200)
    assert nx.shortest_path_length(graph, 3, 4, weight="length") == pytest.approx(600)
    assert not graph.has_edge(4, 5)


def test_a_projected_graph_comes_back_in_degrees():
    streets = from_graph(osmnx.project_graph(to_graph(town(), footpaths=True)))
    assert described(streets) == described(town())


def test_an_edge_removed_from_the_graph_leaves_a_one_way_street():
    graph = to_graph(grid_town(2))
    graph.remove_edge(0, 1)
    assert sorted((from_graph(graph).use & 3).tolist()) == [Use.DRIVE_BACKWARD, 3, 3, 3]


@pytest.mark.parametrize("through_file", [False, True])
def test_merged_edges_keep_all_names_and_allow_least(tmp_path, through_file):
    graph = nx.MultiDiGraph(crs="epsg:4326")
    graph.add_nodes_from((key, dict(zip("xy", at(200 * key, 0), strict=True))) for key in range(3))
    graph.add_edge(0, 1, highway=["primary", "tertiary"], name=["Rua A", "Rua d'Água"], osmid=[1, 2], oneway=True)
    graph.add_edges_from([(1, 2), (2, 1)], highway="residential", access=["yes", "private"], osmid=3)
    if through_file:
        osmnx.save_graphml(graph, tmp_path / "town.graphml")
    streets = read_streets(tmp_path / "town.graphml") if through_file else from_graph(graph)
    assert (streets.names, streets.other_names) == (["Rua A", ""], {0: ("Rua d'Água",)})
    assert streets.road_class[0] == RoadClass.TERTIARY
    assert (streets.use & DRIVE).tolist() == [Use.DRIVE_FORWARD | Use.TRANSIT_FORWARD, 0]
    assert "OpenStreetMap" in streets.credit


def test_a_graph_with_no_places_and_a_cut_off_file_are_refused(tmp_path):
    nx.write_graphml(nx.path_graph(3), path := tmp_path / "friends.graphml")
    with pytest.raises(InputError, match=r"friends\.graphml: The graph is not a street map"):
        read_streets(path)
    path.write_bytes(path.read_bytes()[:-30])
    with pytest.raises(InputError, match="cut off"):
        read_streets(path)
