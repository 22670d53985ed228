import numpy as np
import pytest

from gisroute.geo.streets import RoadClass, Streets, Use
from gisroute.model.staff import Direction
from gisroute.planning.edits.lines import mirror_inbound
from gisroute.planning.findings.checking import findings_of
from tests.towns import CORNER, TWO_WAY, employee, seated, town_project

ONE_WAY = Use.DRIVE_FORWARD | Use.TRANSIT_FORWARD | Use.WALK | Use.STOP


def divided_avenue():
    """Three km of two carriageways, 16 m apart, between which a bus can cross only at the ends."""
    xs = range(0, 3001, 500)
    places = np.array([(x, y) for y in (0, 16) for x in xs], float)
    east, west = [(at, at + 1) for at in range(6)], [(at + 8, at + 7) for at in range(6)]
    ends = np.array([*east, *west, (6, 13), (7, 0), *((at, at + 7) for at in range(1, 6))], np.int32)
    return Streets(
        points=CORNER.to_lonlat(places)[ends.ravel()],
        offsets=np.arange(0, 2 * len(ends) + 1, 2),
        ends=ends,
        names=["Avenue"] * len(ends),
        road_class=np.array([RoadClass.PRIMARY] * 14 + [RoadClass.FOOTPATH] * 5, np.uint8),
        use=np.array([ONE_WAY] * 12 + [TWO_WAY & ~Use.STOP] * 2 + [Use.WALK] * 5, np.uint32),
        speed_kmh=np.full(len(ends), 36.0),
        node_use=np.zeros(len(places), np.uint8),
    )


def test_the_way_home_calls_on_the_other_carriageway():
    staff = [employee(x, x, 25) for x in (1010, 1510, 2010)]
    project = town_project(staff, streets=divided_avenue(), max_walk_m=200, directions=(Direction.INBOUND,))
    mirrored = mirror_inbound(seated(project, [one.id for one in staff]), "1").after
    assert mirrored.scenario.lines["1"].outbound.km == pytest.approx(1.9, abs=0.06)
    assert {finding.kind for finding in findings_of(mirrored)}.isdisjoint({"walk", "unlawful"})
