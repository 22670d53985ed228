from dataclasses import replace

import pytest

from gisroute.geo.corrections import Change
from gisroute.geo.network import FaultKind, Network
from gisroute.geo.streets import NodeUse, Restriction
from tests.geo.sketches import EAST, NORTH, ONE_WAY, SOUTH, WEST, corners, correction, kerb, segment, sketch
from tests.towns import TOWN, at

START, MIDDLE, END = (kerb(x, 0, EAST) for x in (100, 300, 500))
LEFT = kerb(200, 100, NORTH)
STRAIGHT_ON = Network(TOWN).path(START, END)


def corrected(*corrections, streets=TOWN):
    return Network(streets, corrections)


def link(*points):
    return correction(Change.LINK, kerb(*points[0], 0), points=tuple(at(*point) for point in points))


def metres(network, start, end):
    path = network.path(start, end)
    return path and round(path.metres)


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (correction(Change.CLOSE, MIDDLE), FaultKind.CLOSED),
        (correction(Change.ONE_WAY, kerb(300, 0, WEST)), FaultKind.WRONG_WAY),
        (correction(Change.BAN_TURN, START, onto=MIDDLE), FaultKind.BANNED_TURN),
        (correction(Change.BAN_TURN, START, onto=END), FaultKind.BANNED_TURN),
    ],
)
def test_old_drive_is_flagged_and_the_new_one_goes_round(change, fault):
    network = corrected(change)
    assert [found.kind for found in network.faults(STRAIGHT_ON)] == [fault]
    assert metres(network, START, END) == round(network.matrix([START], [END]).metres[0, 0]) == 800
    assert metres(Network(TOWN), START, END) == 400


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (correction(Change.CLOSE, MIDDLE), correction(Change.TWO_WAY, MIDDLE)),
        (correction(Change.ONE_WAY, kerb(300, 0, WEST)), correction(Change.ONE_WAY, MIDDLE)),
        (correction(Change.BAN_TURN, START, onto=MIDDLE), correction(Change.ALLOW_TURN, START, onto=MIDDLE)),
    ],
)
def test_later_correction_holds(first, second):
    assert metres(corrected(first, second), START, END) == 400
    assert metres(corrected(second, first), START, END) == 800


def test_allowed_turn_overrides_the_maps_rules_and_barriers():
    ordered_on = TOWN.changed(restrictions=(Restriction((0, 2), only=True),))
    blocked = TOWN.changed(node_use=TOWN.node_use | NodeUse.BLOCKS_BUS)
    for streets in (ordered_on, blocked):
        assert metres(Network(streets), START, LEFT) != 200
        assert metres(corrected(correction(Change.ALLOW_TURN, START, onto=LEFT), streets=streets), START, LEFT) == 200


def test_turning_round_is_allowed_only_at_the_end_faced():
    network, back = corrected(correction(Change.ALLOW_TURNING_ROUND, MIDDLE)), kerb(300, 0, WEST)
    assert corners(network.path(MIDDLE, back)) == [(300, 0), (400, 0), (300, 0)]
    assert metres(network, back, MIDDLE) > 200


def test_forbidden_stops_leave_the_street_open():
    network = corrected(correction(Change.NO_STOPS, MIDDLE))
    assert not network.can_stop(MIDDLE)
    assert 1 not in network.locate(network.candidate_kerbs()).arc // 2
    assert network.path(START, END) == STRAIGHT_ON


def test_barred_street_is_walked_round():
    assert corrected(correction(Change.NO_WALKING, MIDDLE)).walk(START.point, END).metres == pytest.approx(800)


def test_street_that_may_not_be_crossed_is_crossed_at_its_end():
    network, home, across = corrected(correction(Change.NO_CROSSING, MIDDLE)), at(260, -10), kerb(300, 0, WEST)
    assert network.walk_metres([home, home], [MIDDLE, across]) == pytest.approx([50, 170], abs=0.01)
    assert corners(network.walk(home, across)) == [(260, -10), (260, 0), (200, 0), (300, 0)]
    assert network.walks_within([home], [across, MIDDLE], 100).kerbs.tolist() == [1]


def test_speed_retimes_a_drive_without_moving_it():
    network = corrected(correction(Change.SPEED, MIDDLE, speed_kmh=18))
    assert network.retimed(STRAIGHT_ON).seconds == pytest.approx(60, abs=0.05)
    assert network.path(START, END).seconds == pytest.approx(60, abs=0.05)


def test_link_cuts_the_streets_that_it_joins():
    added = link((300, 3), (310, 100), (300, 198))
    network = corrected(added)
    path = network.path(kerb(250, 0, EAST), kerb(350, 200, EAST))
    assert corners(path) == [(250, 0), (300, 0), (310, 100), (300, 200), (350, 200)]
    assert len(network.streets) == len(TOWN) + 3
    assert network.streets.frame is TOWN.frame
    assert network.corrected_segments[added.id] == (network.segment_of(kerb(305, 50, NORTH)),)
    assert network.walk(at(300, 0), kerb(300.1, 200, EAST)).metres < 202
    assert network.faults(STRAIGHT_ON) == []
    assert [fault.kind for fault in Network(TOWN).faults(path)] == [FaultKind.OFF_STREET]


def test_link_mends_ends_that_nearly_meet():
    streets = sketch(segment((0, 0), (100, 0)), segment((100.4, 0), (200, 0)))
    network = corrected(link((100, 0), (100.4, 0)), streets=streets)
    path = network.path(kerb(50, 0, EAST), kerb(150, 0, EAST))
    assert path.metres == pytest.approx(100, abs=0.02)
    assert len(network.streets) == 3
    assert [fault.kind for fault in Network(streets).faults(path)] == [FaultKind.OFF_STREET]


def test_link_may_end_on_an_earlier_link():
    network = corrected(link((300, 0), (300, 200)), link((300, 100), (400, 100)))
    assert metres(network, kerb(300, 50, NORTH), kerb(400, 50, SOUTH)) == 200


def test_rules_and_house_numbers_survive_a_cut():
    streets = TOWN.changed(restrictions=(Restriction((0, 2, 4), only=False),), house_ranges={1: (1, 101, 2, 102)})
    network = corrected(link((280, 0), (280, 200)), link((100, 0), (100, 200)), streets=streets)
    assert metres(network, kerb(50, 0, EAST), END) == 850
    assert sorted(network.streets.house_ranges.values()) == [(1, 41, 2, 42), (41, 101, 42, 102)]


def test_correction_covers_what_was_one_segment_when_it_was_made():
    close, cut = correction(Change.CLOSE, kerb(250, 0, EAST)), link((300, 0), (300, 200))
    assert len(corrected(close, cut).corrected_segments[close.id]) == 2
    assert len(corrected(cut, close).corrected_segments[close.id]) == 1


def test_closing_a_street_closes_its_copy():
    streets = sketch(segment((0, 0), (100, 0), use=ONE_WAY), segment((100, 0), (0, 0)))
    assert not corrected(correction(Change.CLOSE, kerb(50, 0, EAST)), streets=streets).open_arcs.any()


def test_corrections_that_fit_no_street_change_nothing():
    lost = [correction(change, kerb(100, 100, EAST), onto=END) for change in Change]
    lost += [link((5000, 0), (100, 0)), replace(lost[0], id="far", change=Change.BAN_TURN, kerb=START, onto=None)]
    network = corrected(*lost)
    assert set(network.corrected_segments.values()) == {()}
    assert network.path(START, END) == STRAIGHT_ON
