import pytest

from gisroute.geo.network import FaultKind, Network
from gisroute.geo.places import Path
from gisroute.geo.streets import Use
from tests.geo.sketches import EAST, NORTH, ONE_WAY, kerb, segment, sketch
from tests.towns import CORNER, TOWN

GRID = Network(TOWN)


def faults(network, *points):
    found = network.faults(Path(CORNER.to_lonlat(points), 1, 1))
    return [(fault.kind, *CORNER.to_xy(fault.place).round(-1).tolist()) for fault in found]


def test_reversing_is_found_where_it_happens():
    assert faults(GRID, (50, 0), (150, 0), (20, 0)) == [(FaultKind.U_TURN, 150, 0)]
    assert faults(GRID, (50, 0), (200, 0), (20, 0)) == [(FaultKind.U_TURN, 200, 0)]


def test_short_cut_through_a_block_is_one_fault():
    [(kind, x, y)] = faults(GRID, (100, 0), (200, 0), (400, 200), (500, 200))
    assert (kind, x, y) == (FaultKind.OFF_STREET, pytest.approx(300, abs=10), pytest.approx(100, abs=10))


def test_turning_off_a_bridge_is_a_fault():
    network = Network(sketch(segment((0, 0), (100, 0)), segment((50, -50), (50, 50))))
    assert faults(network, (10, 0), (50, 0), (50, 40)) == [(FaultKind.OFF_STREET, 50, 0)]


def test_streets_drawn_over_each_other_raise_no_false_alarm():
    streets = sketch(segment((100, 50), (100, 0), (90, 0)), segment((0, 0), (90, 0), (100, 0), (200, 0)))
    network = Network(streets)
    assert network.faults(network.path(kerb(10, 0, EAST), kerb(150, 0, EAST))) == []


def test_segment_too_short_to_see_raises_no_false_alarm():
    network = Network(sketch(segment((0, 0), (100, 0)), segment((100, 0), (100.02, 0)), segment((100.02, 0), (200, 0))))
    assert network.faults(network.path(kerb(10, 0, EAST), kerb(150, 0, EAST))) == []


def test_standing_still_has_no_faults_and_no_stretches():
    path = GRID.path(kerb(50, 0, EAST), kerb(50, 0, EAST))
    assert GRID.faults(path) == GRID.stretches(path) == []
    assert GRID.retimed(path) is path


def test_stretches_join_the_blocks_of_a_street():
    stretches = GRID.stretches(GRID.path(kerb(100, 0, EAST), kerb(600, 100, NORTH)))
    found = [(each.name, round(each.metres), round(each.seconds), round(each.turn_degrees)) for each in stretches]
    assert found == [("Alder Street", 500, 50, 0), ("Diamond Avenue", 100, 10, -90)]


def test_roundabout_is_one_stretch():
    around = ONE_WAY | Use.ROUNDABOUT
    streets = sketch(
        segment((0, 0), (100, 0), name="Oak Street"),
        segment((100, 0), (120, -20), use=around),
        segment((120, -20), (140, 0), use=around, name="The Circus"),
        segment((140, 0), (240, 0), name="Oak Street"),
    )
    network = Network(streets)
    stretches = network.stretches(network.path(kerb(50, 0, EAST), kerb(200, 0, EAST)))
    assert [each.roundabout for each in stretches] == [False, True, False]
