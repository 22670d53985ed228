"""What each bus may drive and prefers to drive, by its size, its hours and the road preference."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from gisroute.geo.corrections import Change, ClosedArea
from gisroute.geo.hours import minutes_of
from gisroute.geo.network import FaultKind, Network
from gisroute.geo.streets import (
    DRIVE,
    PRIVATE,
    AccessRule,
    Condition,
    NodeUse,
    Restriction,
    RoadClass,
    Size,
    TimedRestriction,
    Use,
)
from gisroute.geo.views import View
from tests.geo.sketches import (
    EAST,
    NORTH,
    SHORT_ROAD,
    WEST,
    block,
    corners,
    correction,
    kerb,
    kerb_on,
    segment,
    sketch,
    tangled_towns,
    two_roads,
)
from tests.towns import TWO_WAY, at

VAN, COACH = Size(2.7, 2.0, 6.5, 4.1), Size(3.6, 2.5, 12.0, 16.0)
MORNING, EVENING = (minutes_of(range(5), 3600 * hour, 3600 * (hour + 1)) for hour in (7, 17))
SUITABLE = View(1.0, size=COACH, minutes=MORNING)
PEAK = Condition("Mo-Fr 06:00-09:00")
HOME, WORK = kerb(-100, 0, EAST), kerb(2100, 0, EAST)
OWN_ROAD = PRIVATE | Use.WALK | Use.STOP


def takes_short_road(streets, view=SUITABLE, *corrections, **settings):
    return (1000, 0) in corners(Network(streets, corrections, **settings).seen_as(view).path(HOME, WORK))


@pytest.mark.parametrize(
    "road",
    [
        {"use": Use.UNPAVED},
        {"use": Use.DESTINATION},
        {"use": Use.LIVING_STREET, "kind": RoadClass.RESIDENTIAL},
        {"kind": RoadClass.RESIDENTIAL},
        {"kind": RoadClass.SERVICE},
        {"width_m": {SHORT_ROAD: 2.0}},
    ],
)
def test_poor_street_is_taken_only_for_the_shortest_drive(road):
    assert takes_short_road(two_roads(**road), View(0.0, size=COACH))
    assert not takes_short_road(two_roads(**road))


def test_preference_for_main_roads_grows_by_degrees():
    streets = two_roads(use=Use.UNCLASSIFIED, kind=RoadClass.RESIDENTIAL)
    assert [takes_short_road(streets, View(preference)) for preference in (0, 1, 2)] == [True, True, False]


def test_figures_are_true_whatever_the_weight():
    network = Network(two_roads(kind=RoadClass.RESIDENTIAL)).seen_as(View(0.2))
    path, matrix = network.path(HOME, WORK), network.weighted_matrix([HOME], [WORK], speeds=(0.5, 0.25))
    assert (path.metres, path.seconds, path.minor_s) == pytest.approx((2200, 220, 200), abs=0.05)
    assert [table[0, 0] for table in matrix] == pytest.approx([200 + 2000 * 1.14, 2200, 40 + 800], abs=0.2)


def test_quickest_view_takes_the_longer_and_faster_road():
    assert not takes_short_road(two_roads(speed_kmh=20), View(quickest=True))
    assert takes_short_road(two_roads(speed_kmh=20))
    assert takes_short_road(two_roads(use=Use.UNPAVED, speed_kmh=50), View(quickest=True))


@pytest.mark.parametrize("preference", [0.0, 1.0])
def test_engineers_marks_hold_at_any_preference(preference):
    halves = [kerb(500, 0, EAST), kerb(1500, 0, EAST)]
    assert not takes_short_road(two_roads(), View(preference), correction(Change.AVOID, halves[0]))
    marks = [correction(Change.PREFER, half) for half in halves]
    assert takes_short_road(two_roads(use=Use.UNPAVED), View(preference), *marks)


def test_coach_drives_farther_to_spare_a_hairpin():
    streets = sketch(
        segment((0, 0), (1000, 0)),
        segment((1000, 0), (0, 140)),
        segment((1000, 0), (1150, 0), (1150, 150), (0, 140)),
        segment((0, 140), (-200, 140)),
    )
    paths = [
        Network(streets).seen_as(view).path(kerb(50, 0, EAST), kerb(-99, 140, WEST)) for view in (View(), SUITABLE)
    ]
    assert [(1150, 0) in corners(path) for path in paths] == [False, True]
    assert [[each.kind for each in one.hazards] for one in Network(streets).surveys(paths)] == [["hairpin"], []]


@pytest.mark.parametrize("table", ["limits", "node_limits"])
def test_van_passes_the_limit_that_stops_a_coach(table):
    streets = two_roads()
    key = SHORT_ROAD if table == "limits" else int(streets.ends[SHORT_ROAD, 1])
    streets = streets.changed(**{table: {key: Size(height_m=3.0)}})
    assert takes_short_road(streets, View(size=VAN))
    assert not takes_short_road(streets, View(size=COACH))
    assert takes_short_road(streets, View(size=COACH), correction(Change.LIFT_LIMITS, kerb(500, 0, EAST)))
    network = Network(streets)
    (fault,) = network.seen_as(View(size=COACH)).faults(network.path(HOME, WORK))
    assert (fault.kind, fault.limit.height_m) == (FaultKind.TOO_LARGE, 3.0)


def test_timed_closure_binds_one_direction_at_its_hours():
    streets = two_roads(closures={SHORT_ROAD: (AccessRule(Use.DRIVE_FORWARD, PEAK),)})
    assert not takes_short_road(streets)
    assert takes_short_road(streets, SUITABLE._replace(minutes=EVENING))
    back = Network(streets).seen_as(SUITABLE).path(kerb(2100, 0, WEST), kerb(-100, 0, WEST))
    assert (1000, 0) in corners(back)


def test_closed_area_binds_at_its_hours():
    outline = shapely.Polygon([at(900, -50), at(1100, -50), at(1000, 50)]).wkt
    areas = [ClosedArea("1", "Market", outline, "06:00-09:00")]
    assert not takes_short_road(two_roads(), closed_areas=areas)
    assert takes_short_road(two_roads(), View(minutes=EVENING), closed_areas=areas)
    assert not takes_short_road(two_roads(), View(), closed_areas=[replace(areas[0], hours="")])


def test_views_that_come_to_the_same_are_one_network():
    network = Network(two_roads(limits={SHORT_ROAD: Size(height_m=3.0)}))
    coach = network.seen_as(SUITABLE)
    assert coach.seen_as(View(1.0, size=COACH._replace(height_m=4.0), minutes=EVENING)) is coach
    assert network.seen_as(View(1.0, size=VAN)) is not coach


def with_surfaces(streets, seed):
    rng = np.random.default_rng(seed)
    kinds = np.where(streets.road_class == RoadClass.FOOTPATH, streets.road_class, rng.integers(2, 7, len(streets)))
    return streets.changed(road_class=kinds, use=streets.use | int(Use.UNPAVED) * (rng.random(len(streets)) < 0.2))


@given(tangled_towns(), st.sampled_from([View(0.7), View(2.0), View(quickest=True)]))
def test_hierarchy_and_search_agree_with_dijkstra_in_every_view(streets, view):
    network = Network(with_surfaces(streets, 0)).seen_as(view)
    arcs = np.random.default_rng(0).permutation(2 * len(streets))[:8]
    sources, targets = ([kerb_on(streets, arc, share) for arc in arcs] for share in (0.7, 0.3))
    matrix = network.weighted_matrix(sources, targets, speeds=(1.0, 0.5))
    paths = network.paths([(start, end) for start in sources for end in targets])
    figures = [(path.metres, path.seconds + path.minor_s) if path else (np.inf, np.inf) for path in paths]
    np.testing.assert_allclose(figures, np.stack(matrix[1:], axis=-1).reshape(-1, 2), rtol=1e-6)

    costs, turns = network._costs(), network._turns()
    graph = nx.from_scipy_sparse_array(network._access().as_sparse(costs.weights >> 24), create_using=nx.DiGraph)
    for row, source in enumerate(arcs):
        reached = nx.single_source_dijkstra_path_length(graph, source)
        whole_m = costs.per_m[arcs] * streets.metres[arcs // 2]
        expected = np.array([reached.get(turns.arrival[arc], np.inf) / 100 for arc in arcs])
        expected += 0.3 * whole_m - 0.7 * whole_m[row]
        np.testing.assert_allclose(np.delete(matrix.weights[row], row), np.delete(expected, row), atol=0.5)


@given(tangled_towns())
def test_timed_rules_in_force_act_as_permanent_ones(streets):
    """The masks over the shared graph must give what a graph built for those rules alone gives."""
    bans = [rule for rule in streets.restrictions if not rule.only]
    orders = tuple(rule for rule in streets.restrictions if rule.only)[:1]
    closed = np.random.default_rng(0).random(len(streets)) < 0.1
    timed = streets.changed(
        restrictions=tuple(bans[::2]),
        timed_restrictions=tuple(TimedRestriction(rule, PEAK) for rule in (*bans[1::2], *orders)),
        closures=dict.fromkeys(np.flatnonzero(closed).tolist(), (AccessRule(DRIVE, PEAK),)),
    )
    permanent = streets.changed(
        restrictions=(*bans, *orders), use=np.where(closed, streets.use & Use.WALK, streets.use)
    )
    kerbs = [kerb_on(streets, arc, 0.5) for arc in range(2 * len(streets))]
    for minutes, twin in ((MORNING, permanent), (EVENING, streets.changed(restrictions=tuple(bans[::2])))):
        found = Network(timed).seen_as(View(minutes=minutes)).matrix(kerbs).metres
        np.testing.assert_allclose(found, Network(twin).matrix(kerbs).metres, atol=0.05)


def test_link_keeps_the_rules_of_the_street_that_it_cuts():
    turn = TimedRestriction(Restriction((2 * SHORT_ROAD, 2 * SHORT_ROAD + 2), only=False), PEAK)
    link = correction(Change.LINK, kerb(500, 0, EAST), points=(at(500, 0), at(500, -50), at(600, 0)))
    assert not takes_short_road(two_roads(timed_restrictions=(turn,)), SUITABLE, link)
    assert takes_short_road(two_roads(timed_restrictions=(turn,)), View(minutes=EVENING), link)


def campus(**fields):
    """The short road is the employer's own, with a gate at each end."""
    streets = two_roads(**fields)
    use = streets.use.copy()
    use[[SHORT_ROAD, SHORT_ROAD + 1]] = OWN_ROAD
    return streets.changed(use=use)


def test_private_road_leads_to_the_workplace_and_is_no_short_cut():
    door = kerb(1200, 0, EAST)
    assert Network(campus()).path(HOME, door) is None
    assert Network(campus(), workplaces=[at(2100, -10)]).path(HOME, door) is None
    network = Network(campus(), workplaces=[at(1200, -10)])
    assert network.weighted_matrix([HOME], [door]).weights[0, 0] == pytest.approx(1300, abs=0.1)
    assert (1000, 0) not in corners(network.path(HOME, WORK))
    assert network.matrix([HOME] * 5, [WORK] * 5).metres[0, 0] == pytest.approx(2800, abs=0.1)
    assert not network.on_grounds(network.candidate_kerbs()).any()


def test_gate_opens_for_the_employers_bus_which_turns_in_the_yard():
    streets = sketch(
        *block(0, 0),
        segment((200, 200), (200, 300)),
        segment((200, 300), (200, 900), use=TWO_WAY),
        nodes={(200, 300): NodeUse.BLOCKS_BUS | NodeUse.PRIVATE_GATE},
    )
    door = kerb(200, 800, NORTH)
    assert not Network(streets).can_stop(door)
    assert Network(streets, workplaces=[at(210, 800)]).can_stop(door)


def test_usable_streets_are_the_workplaces_and_not_the_largest():
    shore = [segment((1000, 0), (1200, 0)), *block(800, 0), *block(1200, 0)]
    town = [part for x in range(-2000, 0, 400) for part in (*block(x, 0), segment((x + 200, 0), (x + 400, 0)))]
    streets, there = sketch(*shore, *town), kerb(900, 0, EAST)
    assert not Network(streets).can_stop(there)
    assert Network(streets, workplaces=[at(900, -10)]).can_stop(there)
    assert not Network(streets, workplaces=[at(-300, -10)]).can_stop(there)


def test_side_of_the_road_can_be_set():
    point = at(500, 10)
    headings = [Network(two_roads(), drives_on_left=left).kerbs_near(point, for_stop=True)[0][2] for left in (0, 1)]
    assert headings == pytest.approx([WEST, EAST], abs=0.1)
