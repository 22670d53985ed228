import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gisroute.geo.osm import tags as osm
from gisroute.geo.streets import NodeUse, Use

BOTH, FORWARD, BACKWARD, NEITHER = 3, 1, 2, 0


def parsed(text):
    return dict(tag.split("=") for tag in text.split())


def rules(text):
    return osm.way_rules({"highway": "residential"} | parsed(text))


@pytest.mark.parametrize(
    ("tags", "charter", "transit"),
    [
        ("", BOTH, BOTH),
        ("oneway=yes", FORWARD, FORWARD),
        ("oneway=-1", BACKWARD, BACKWARD),
        ("oneway=reversible", NEITHER, NEITHER),
        ("oneway=yes oneway:bus=no", FORWARD, BOTH),
        ("oneway:psv=yes", FORWARD, FORWARD),
        ("junction=circular", FORWARD, FORWARD),
        ("highway=motorway", FORWARD, FORWARD),
        ("highway=motorway oneway=no", BOTH, BOTH),
        ("access=private", NEITHER, NEITHER),
        ("access=destination", BOTH, BOTH),
        ("access=no motor_vehicle=yes", BOTH, BOTH),
        ("vehicle=no psv=yes", NEITHER, BOTH),
        ("bus=no", NEITHER, NEITHER),
        ("tourist_bus=no", NEITHER, BOTH),
        ("highway=busway", NEITHER, BOTH),
        ("highway=pedestrian bus=yes", NEITHER, BOTH),
        ("highway=track", NEITHER, NEITHER),
        ("highway=service", BOTH, BOTH),
        ("highway=service service=driveway", NEITHER, NEITHER),
        ("highway=service service=parking_aisle", NEITHER, NEITHER),
        ("highway=service tunnel=building_passage", NEITHER, NEITHER),
        ("area=yes", NEITHER, NEITHER),
        ("maxheight=2,8", NEITHER, NEITHER),
        ("maxheight=default", BOTH, BOTH),
        ("maxheight:physical=3", NEITHER, NEITHER),
        ("maxwidth=2", NEITHER, NEITHER),
        ("maxlength=7.5", NEITHER, NEITHER),
        ("maxweight=3.5", NEITHER, NEITHER),
        ("maxweight=3.5 maxweight:bus=none", BOTH, BOTH),
    ],
)
def test_who_may_drive_which_way(tags, charter, transit):
    use = rules(tags).use
    assert (use & 3, use >> 2 & 3) == (charter, transit)


@pytest.mark.parametrize(
    ("tags", "expected"),
    [
        ("", Use.WALK | Use.STOP),
        ("bridge=yes", Use.WALK),
        ("tunnel=yes", Use.WALK),
        ("highway=primary_link", Use.WALK),
        ("junction=roundabout", Use.WALK),
        ("foot=no", 0),
        ("highway=motorway", 0),
        ("highway=motorway foot=yes", Use.WALK),
    ],
)
def test_where_riders_walk_and_board(tags, expected):
    assert rules(tags).use & (Use.WALK | Use.STOP) == expected


@pytest.mark.parametrize(
    ("tags", "speed_kmh"),
    [("", 22), ("maxspeed=40", 22), ("maxspeed=20mph", 17.7), ("maxspeed=walk", 22), ("maxspeed=0", 22),
     ("highway=motorway maxspeed=130", 80), ("highway=motorway maxspeed=130 maxspeed:bus=80", 68)],
)  # fmt: skip
def test_bus_keeps_below_the_limit(tags, speed_kmh):
    assert rules(tags).speed_kmh == pytest.approx(speed_kmh, abs=0.05)


@pytest.mark.parametrize(
    ("text", "metres"), [("3.5", 3.5), ("2,75 m", 2.75), ("10'6\"", 3.2), ("12 ft", 3.66), ("3;4", 3), ("low", None)]
)
def test_heights_are_read_in_any_unit(text, metres):
    assert osm.measure(text, osm.METRES) == pytest.approx(metres, abs=0.01)


@pytest.mark.parametrize(
    ("tags", "on_service_road", "blocks"),
    [
        ("barrier=bollard", False, True),
        ("barrier=bollard motor_vehicle=yes", False, False),
        ("barrier=toll_booth", True, False),
        ("barrier=gate", False, False),
        ("barrier=gate", True, True),
        ("barrier=gate access=private", False, True),
        ("barrier=height_restrictor maxheight=2.2", False, True),
        ("highway=traffic_signals", False, False),
    ],
)
def test_which_barriers_stop_a_bus(tags, on_service_road, blocks):
    assert bool(osm.node_use(parsed(tags), on_service_road=on_service_road) & NodeUse.BLOCKS_BUS) == blocks


@settings(max_examples=200)
@given(st.dictionaries(st.sampled_from(sorted(osm.RULE_KEYS)), st.text("0123456789.,'\" mtph;-einf²٣\n")))
def test_any_tags_give_a_usable_speed(tags):
    speed_kmh = osm.way_rules({"highway": "primary"} | tags).speed_kmh
    assert math.isfinite(speed_kmh) and speed_kmh >= 5
