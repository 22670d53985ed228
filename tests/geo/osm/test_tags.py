import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gisroute.geo.closures import applies, exceeds, unread
from gisroute.geo.hours import minutes_of
from gisroute.geo.osm import tags as osm
from gisroute.geo.osm.measures import METRES, measure
from gisroute.geo.streets import NodeUse, Size, Use

BOTH, FORWARD, BACKWARD, NEITHER = 3, 1, 2, 0
COACH, VAN = Size(3.6, 2.5, 12, 16), Size(2.6, 2.0, 6.9, 3.5)
MONDAY_PEAK, MONDAY_NOON, SUNDAY_PEAK = (
    minutes_of([day], h * 3600, (h + 1) * 3600) for day, h in ((0, 7), (0, 12), (6, 7))
)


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
        ("smoothness=impassable", NEITHER, NEITHER),
        ("motor_vehicle:forward=no", BACKWARD, BACKWARD),
        ("vehicle:backward=no bus=yes", FORWARD, BOTH),
        ("motor_vehicle=no tourist_bus=yes", BOTH, NEITHER),
        ("bus=no coach=yes", BOTH, NEITHER),
        ("psv=no bus=yes", BOTH, BOTH),
        ("motor_vehicle=destination;delivery", BOTH, BOTH),
        ("motor_vehicle=agricultural;forestry", NEITHER, NEITHER),
        ("access=psv", NEITHER, BOTH),
        ("oneway=yes psv:backward=yes", FORWARD, BOTH),
        ("oneway=yes busway=opposite_lane", FORWARD, BOTH),
        ("oneway=yes lanes:psv:backward=1", FORWARD, BOTH),
        ("oneway=yes oneway:tourist_bus=no", BOTH, FORWARD),
        ("highway=pedestrian bus:forward=yes access=no", NEITHER, FORWARD),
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
        ("highway=trunk motorroad=yes", 0),
        ("highway=trunk oneway=yes maxspeed=100", Use.WALK),
        ("highway=trunk oneway=yes maxspeed=100 sidewalk=right", Use.WALK | Use.STOP),
        ("highway=primary maxspeed=90", Use.WALK | Use.STOP),
        ("access=no", 0),
        ("access=no foot=yes", Use.WALK | Use.STOP),
        ("access=no psv=yes", Use.WALK | Use.STOP),
        ("access=private", Use.WALK | Use.STOP),
    ],
)
def test_where_riders_walk_and_board(tags, expected):
    assert rules(tags).use & (Use.WALK | Use.STOP) == expected


@pytest.mark.parametrize(
    ("tags", "speed_kmh"),
    [("", 22), ("maxspeed=40", 22), ("maxspeed=20mph", 17.7), ("maxspeed=walk", 5), ("maxspeed=0", 22),
     ("highway=motorway maxspeed=130", 80), ("highway=motorway maxspeed=130 maxspeed:bus=80", 68),
     ("maxspeed=BR:urban", 16.5), ("highway=primary maxspeed=BR:urban", 42), ("zone:maxspeed=DE:30", 16.5),
     ("maxspeed:type=DE:zone30", 16.5), ("source:maxspeed=sign", 22), ("oneway=yes maxspeed:forward=20", 11),
     ("maxspeed:forward=20 maxspeed:backward=40", 16.5), ("highway=secondary surface=dirt", 25)],
)  # fmt: skip
def test_bus_keeps_below_the_limit(tags, speed_kmh):
    assert rules(tags).speed_kmh == pytest.approx(speed_kmh, abs=0.05)


@pytest.mark.parametrize(
    ("text", "metres"), [("3.5", 3.5), ("2,75 m", 2.75), ("10'6\"", 3.2), ("12 ft", 3.66), ("3;4", 3), ("low", None)]
)
def test_heights_are_read_in_any_unit(text, metres):
    assert measure(text, METRES) == pytest.approx(metres, abs=0.01)


@pytest.mark.parametrize(
    ("tags", "on_service_road", "blocks"),
    [
        ("barrier=bollard", False, True),
        ("barrier=bollard motor_vehicle=yes", False, False),
        ("barrier=toll_booth", True, False),
        ("barrier=gate", False, False),
        ("barrier=gate", True, True),
        ("barrier=gate access=private", False, True),
        ("barrier=height_restrictor maxheight=2.2", False, False),
        ("highway=traffic_signals", False, False),
    ],
)
def test_which_barriers_stop_a_bus(tags, on_service_road, blocks):
    assert bool(osm.node_rules(parsed(tags), on_service_road=on_service_road).use & NodeUse.BLOCKS_BUS) == blocks


@pytest.mark.parametrize(
    ("tags", "opens_to_guests", "stops_walks"),
    [("barrier=gate", True, False), ("barrier=lift_gate access=private", True, False),
     ("barrier=gate access=no", False, True), ("barrier=bollard access=private", False, False),
     ("barrier=wall", False, True), ("barrier=fence foot=yes", False, False)],
)  # fmt: skip
def test_which_barriers_open_for_the_owners_bus_and_for_walkers(tags, opens_to_guests, stops_walks):
    use = osm.node_rules(parsed(tags), on_service_road=True).use
    assert (NodeUse.PRIVATE_GATE in use, NodeUse.BLOCKS_WALK in use) == (opens_to_guests, stops_walks)


@pytest.mark.parametrize(
    ("tags", "expected"),
    [
        ("surface=asphalt", 0),
        ("surface=asphalt;gravel", Use.UNPAVED),
        ("tracktype=grade3", Use.UNPAVED),
        ("surface=cobblestone", Use.ROUGH),
        ("motor_vehicle=destination;delivery", Use.DESTINATION),
        ("access=destination coach=yes", 0),
        ("highway=living_street", Use.LIVING_STREET),
        ("highway=unclassified", Use.UNCLASSIFIED),
        ("access=private oneway=-1", Use.PRIVATE_BACKWARD),
        ("highway=service service=parking_aisle oneway=yes", Use.PRIVATE_FORWARD | Use.CAR_PARK),
        ("highway=service service=driveway access=no", Use.CAR_PARK),
        ("highway=footway access=private", 0),
        ("highway=motorway bridge=viaduct", Use.EXPRESSWAY | Use.BRIDGE),
    ],
)
def test_what_a_street_is_like_is_kept(tags, expected):
    assert rules(tags).use >> 8 << 8 == expected


@pytest.mark.parametrize(
    ("tags", "limits"),
    [
        ("maxheight=2,8 maxwidth=2 maxlength=7.5 maxweight=3.5", Size(2.8, 2, 7.5, 3.5)),
        ("maxheight=default", Size()),
        ("maxheight=3.3 maxheight:physical=3.9", Size(3.3)),
        ("maxweightrating=3.5 maxweight=12", Size(weight_t=3.5)),
        ("maxweight=3.5 maxweight:bus=none", Size()),
        ("maxweight:hgv=3.5", Size()),
    ],
)
def test_the_strictest_size_limits_are_kept(tags, limits):
    assert rules(tags).limits == osm.node_rules(parsed(tags), on_service_road=False).limits == limits


def open_ways(tags, size, minutes):
    found = osm.way_rules({"highway": "residential"} | tags)
    if exceeds(size, found.limits):
        return NEITHER
    shut = [rule.use for rule in found.closures if applies(rule, size, minutes) and not rule.destination]
    return sum(way for way in (FORWARD, BACKWARD) if found.use & way and not any(use & way for use in shut))


@pytest.mark.parametrize(
    ("tags", "peak", "noon", "sunday", "van_at_peak"),
    [
        ({"motor_vehicle:conditional": "no @ (Mo-Fr 06:00-09:00,16:00-19:00)"}, NEITHER, BOTH, BOTH, NEITHER),
        ({"access:conditional": "no @ Su"}, BOTH, BOTH, NEITHER, BOTH),
        ({"access:conditional": "no @ (22:00-07:30)"}, NEITHER, BOTH, NEITHER, NEITHER),
        ({"access:forward:conditional": "no @(Mo-Sa 07:30-09:00; PH off)"}, BACKWARD, BOTH, BOTH, BACKWARD),
        ({"access:conditional": "no @ (Mo 07:00-08:00; Sa); no @ (Su)"}, NEITHER, BOTH, NEITHER, NEITHER),
        ({"access": "no", "access:conditional": "yes @ (07:30-17:00)"}, NEITHER, BOTH, NEITHER, NEITHER),
        ({"access:conditional": "no @ (06:00-20:00); yes @ (Su)"}, NEITHER, NEITHER, BOTH, NEITHER),
        ({"access:conditional": "no @ (Mo-Fr)", "tourist_bus": "yes"}, BOTH, BOTH, BOTH, BOTH),
        ({"access:conditional": "no @ (Mo-Fr)", "psv": "yes"}, NEITHER, NEITHER, BOTH, NEITHER),
        ({"bus:conditional": "no @ (mon-fri 7-9)"}, NEITHER, BOTH, BOTH, NEITHER),
        ({"access:conditional": "no @ (Nov-Apr)"}, NEITHER, NEITHER, NEITHER, NEITHER),
        ({"access": "no", "access:conditional": "yes @ (May-Oct)"}, NEITHER, NEITHER, NEITHER, NEITHER),
        ({"access:conditional": "no @ (2018 May 22-2018 Oct 7)"}, BOTH, BOTH, BOTH, BOTH),
        ({"access": "no", "access:conditional": "yes @ permit_holder"}, NEITHER, NEITHER, NEITHER, NEITHER),
        ({"oneway:conditional": "-1 @ (Mo-Fr 06:00-09:00)"}, BACKWARD, BOTH, BOTH, BACKWARD),
        ({"oneway": "yes", "oneway:conditional": "-1 @ (Mo-Fr 06:00-09:00)"}, BACKWARD, FORWARD, FORWARD, BACKWARD),
        ({"oneway": "reversible", "oneway:conditional": "yes @ (06:00-10:00)"}, FORWARD, NEITHER, FORWARD, FORWARD),
        ({"motor_vehicle:conditional": "no @ (weight>3.5)"}, NEITHER, NEITHER, NEITHER, BOTH),
        ({"motor_vehicle:conditional": "no @ (weight>=3.5)"}, NEITHER, NEITHER, NEITHER, NEITHER),
        ({"vehicle:conditional": "no @ (length > 8 m AND Mo-Fr AND 07:00-10:00)"}, NEITHER, BOTH, BOTH, BOTH),
        ({"vehicle": "no", "vehicle:conditional": "yes @ (weight<7.5)"}, NEITHER, NEITHER, NEITHER, BOTH),
        ({"maxweight:conditional": "15 @ (Mo-Fr 07:00-19:00; Sa 07:00-14:00)"}, NEITHER, NEITHER, BOTH, BOTH),
        ({"maxweight": "7.5", "maxweight:conditional": "none @ (06:00-09:00)"}, BOTH, NEITHER, BOTH, BOTH),
        ({"maxweight": "7.5", "maxweight:conditional": "none @ destination"}, BOTH, BOTH, BOTH, BOTH),
        ({"maxweight": "7.5", "maxweight:conditional": "none @ delivery"}, NEITHER, NEITHER, NEITHER, BOTH),
        ({"maxheight:backward": "3"}, FORWARD, FORWARD, FORWARD, BOTH),
    ],
)
def test_conditional_rules_bind_by_the_hour_and_the_vehicle(tags, peak, noon, sunday, van_at_peak):
    trips = ((COACH, MONDAY_PEAK), (COACH, MONDAY_NOON), (COACH, SUNDAY_PEAK), (VAN, MONDAY_PEAK))
    assert [open_ways(tags, *trip) for trip in trips] == [peak, noon, sunday, van_at_peak]


def test_condition_in_words_closes_nothing_and_opens_nothing_but_is_kept_for_a_warning():
    tags = {"access:conditional": "no @ (dias de jogo)"}
    assert open_ways(tags, COACH, MONDAY_PEAK) == BOTH
    assert unread(osm.way_rules({"highway": "primary"} | tags).closures) == ["access:conditional=no @ (dias de jogo)"]
    assert open_ways({"access": "no", "access:conditional": "yes @ dry"}, COACH, MONDAY_PEAK) == NEITHER


@given(
    st.lists(st.sampled_from([*'@;()-:,"<>= ', "no", "yes", "Mo", "25", "07:00", "weight", " AND ", "3.5", "Feb 31"]))
)
def test_any_conditional_text_can_be_read_and_applied(words):
    tags = dict.fromkeys(("access:conditional", "oneway:conditional", "maxweight:conditional"), "".join(words))
    assert open_ways(tags, COACH, MONDAY_PEAK) in (BOTH, FORWARD, BACKWARD, NEITHER)


@settings(max_examples=200)
@given(st.dictionaries(st.sampled_from(sorted(osm.RULE_KEYS)), st.text("0123456789.,'\" mtph;-einf²٣\n")))
def test_any_tags_give_a_usable_speed(tags):
    speed_kmh = osm.way_rules({"highway": "primary"} | tags).speed_kmh
    assert math.isfinite(speed_kmh) and speed_kmh >= 5
