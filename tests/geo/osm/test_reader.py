import bz2
import gzip

import numpy as np
import osmium
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from gisroute.base.errors import CancelledError, InputError
from gisroute.base.progress import Progress
from gisroute.geo.network import Network
from gisroute.geo.osm import extract, file
from gisroute.geo.osm.reader import read_osm
from gisroute.geo.streets import LandKind, NodeUse, Restriction, Size
from tests.geo.sketches import EAST, WEST, kerb
from tests.towns import at


def tagged(tags):
    return "".join(f'<tag k="{key.replace("__", ":")}" v="{value}"/>' for key, value in tags.items())


def node(ref, x, y, **tags):
    lon, lat = at(x, y)
    return f'<node id="{ref}" lon="{lon:.7f}" lat="{lat:.7f}">{tagged(tags)}</node>'


def way(ref, /, *nodes, **tags):
    return f'<way id="{ref}">' + "".join(f'<nd ref="{each}"/>' for each in nodes) + f"{tagged(tags)}</way>"


def street(ref, /, *nodes, **tags):
    return way(ref, *nodes, **{"highway": "residential", **tags})


def rule(kind, source, via, target, **tags):
    members = [("way", source, "from"), ("way", target, "to")]
    members += [("way", each, "via") for each in via] if isinstance(via, list) else [("node", via, "via")]
    listed = "".join(f'<member type="{sort}" ref="{ref}" role="{role}"/>' for sort, ref, role in members)
    return f'<relation id="1">{listed}{tagged({"type": "restriction", "restriction": kind, **tags})}</relation>'


def document(*elements):
    return f'<?xml version="1.0" encoding="UTF-8"?><osm version="0.6">{"".join(elements)}</osm>'.encode()


# 4 - 5 - 6
# |   |   |
# 1 - 2 - 3
NODES = [node(ref, 100 * ((ref - 1) % 3), 100 * ((ref - 1) // 3)) for ref in range(1, 7)]
LADDER = [
    *NODES,
    street(1, 1, 2),
    street(2, 2, 3),
    street(3, 2, 5),
    street(4, 4, 5, 6),
    street(5, 1, 4),
    street(6, 3, 6),
]


@pytest.fixture
def read(tmp_path):
    def read(*elements, content=None, name="town.osm"):
        (tmp_path / name).write_bytes(document(*elements) if content is None else content)
        return read_osm(tmp_path / name)

    return read


@pytest.fixture
def pbf(tmp_path):
    (tmp_path / "source.osm").write_bytes(document(*LADDER))
    with osmium.SimpleWriter(tmp_path / "source.osm.pbf") as writer:
        for item in osmium.FileProcessor(tmp_path / "source.osm"):
            writer.add(item)
    return (tmp_path / "source.osm.pbf").read_bytes()


def test_every_packing_gives_the_same_map_whatever_the_file_is_called(read, pbf):
    plain, xml = read(*LADDER), document(*LADDER)
    assert plain.ends.tolist() == [[0, 1], [1, 2], [1, 4], [3, 4], [4, 5], [0, 3], [2, 5]]
    for content in (pbf, gzip.compress(xml), bz2.compress(xml), b"\xef\xbb\xbf" + xml):
        assert np.array_equal(read(content=content, name="São João.DAT").points, plain.points)


def test_nodes_may_follow_their_ways_or_have_negative_ids(read):
    assert len(read(*LADDER[6:], *NODES)) == 7
    assert len(read(node(-1, 300, 0), *LADDER, street(7, 3, -1))) == 8


def test_way_that_leaves_the_extract_is_not_bridged(read):
    assert read(*NODES, street(1, 1, 2, 99, 5, 5, 6)).metres == pytest.approx([100, 100], abs=0.05)


def test_barriers_and_turning_places_become_nodes(read):
    special = [node(7, 300, 0, barrier="bollard"), node(8, 400, 0, highway="turning_circle"), node(9, 500, 0)]
    streets = read(*NODES, *special, street(1, 1, 2, 3, 7, 8, 9))
    assert streets.node_use.tolist() == [0, NodeUse.BLOCKS_BUS | NodeUse.BLOCKS_TRANSIT, NodeUse.TURNING_PLACE, 0]


def test_way_drawn_out_and_back_is_no_place_to_turn(read):
    network = Network(read(*NODES, street(1, 1, 2, 3, 2)))
    assert network.path(kerb(50, 0, EAST), kerb(50, 0, WEST)) is None


@pytest.mark.parametrize(
    ("relation", "expected"),
    [
        (rule("no_left_turn", 1, 2, 3), [Restriction((0, 4), only=False)]),
        (rule("only_straight_on", 1, 2, 2), [Restriction((0, 2), only=True)]),
        (rule("no_left_turn", 1, 2, 3, **{"except": "taxi; psv"}), [Restriction((0, 4), False, binds_transit=False)]),
        (rule("no_u_turn", 4, 5, 4), [Restriction((6, 7), only=False), Restriction((9, 8), only=False)]),
        (rule("no_u_turn", 1, [6, 2], 4), [Restriction((0, 2, 12, 9), only=False)]),
        (rule("no_left_turn", 1, 6, 3), []),
        (rule("no_left_turn", 1, 2, 99), []),
        (rule("no_left_turn", 1, [6], 4), []),
        (rule("give_way", 1, 2, 3), []),
        (rule("no_right_turn_on_red", 1, 2, 3), []),
        (rule("no_left_turn", 1, 2, 3, **{"except": "tourist_bus"}), [Restriction((0, 4), False, binds_charter=False)]),
        (rule("", 1, 2, 3, restriction__tourist_bus="no_left_turn"), [Restriction((0, 4), False, binds_transit=False)]),
        (rule("", 1, 2, 3, restriction__bus="no_left_turn"), [Restriction((0, 4), only=False)]),
        (rule("", 1, 2, 3, restriction__hgv="no_left_turn"), []),
    ],
)
def test_restrictions_become_rules_over_arcs_unless_broken(read, relation, expected):
    assert list(read(*LADDER, relation).restrictions) == expected


@pytest.mark.parametrize(
    ("relation", "hours", "unless"),
    [
        (rule("", 1, 2, 3, restriction__conditional="no_left_turn @ (Mo-Fr 06:00-10:00)"), "Mo-Fr 06:00-10:00", []),
        (rule("no_left_turn", 1, 2, 3, restriction__conditional="none @ (Su)"), "", ["Su"]),
        (rule("no_left_turn", 1, 2, 3, day_on="monday", day_off="friday", hour_on="07:00", hour_off="09:00"),
         "Mo-Fr 07:00-09:00", []),
    ],
)  # fmt: skip
def test_turn_rule_with_hours_is_kept_apart(read, relation, hours, unless):
    streets = read(*LADDER, relation)
    (timed,) = streets.timed_restrictions
    assert not streets.restrictions and timed.rule == Restriction((0, 4), only=False)
    assert (timed.when.hours, [each.hours for each in timed.unless]) == (hours, unless)


def test_limit_on_a_node_cuts_the_way_there(read):
    streets = read(*NODES, node(7, 300, 0, maxheight="2.8"), node(8, 400, 0), street(1, 1, 2, 3, 7, 8, maxweight="9"))
    assert streets.node_limits == {streets.ends[0, 1]: Size(height_m=2.8)}
    assert streets.limits == dict.fromkeys((0, 1), Size(weight_t=9))


def test_water_parks_railways_and_fences_are_kept_unless_underground(read):
    members = "".join(f'<member type="way" ref="{ref}" role="outer"/>' for ref in (11, 12))
    streets = read(
        *NODES,
        node(7, 0, 50, barrier="gate"),
        *LADDER[6:],
        way(11, 1, 2, 5),
        way(12, 1, 4, 5),
        way(13, 2, 3, 6, 5, 2, leisure="park"),
        way(14, 1, 3, railway="rail"),
        way(15, 4, 6, railway="subway", tunnel="yes"),
        way(16, 4, 6, railway="tram"),
        way(17, 1, 7, 4, barrier="fence"),
        way(18, 2, 5, waterway="stream", tunnel="culvert"),
        way(19, 3, 6, 99, 3, natural="water"),
        f'<relation id="1">{members}{tagged({"type": "multipolygon", "natural": "water"})}</relation>',
    )
    found = sorted(
        (form.kind, shape.geom_type) for form, shape in zip(streets.landforms, streets.landform_shapes, strict=True)
    )
    assert found == [
        (LandKind.FENCE, "LineString"), (LandKind.FENCE, "Point"), (LandKind.PARK, "Polygon"),
        (LandKind.RAILWAY, "LineString"), (LandKind.WATER, "LineString"), (LandKind.WATER, "Polygon"),
    ]  # fmt: skip
    assert shapely.area(streets.landform_shapes).sum() == pytest.approx(20_000, rel=0.01)


def test_order_to_drive_against_a_one_way_is_ignored(read):
    assert not read(
        *NODES, street(1, 1, 2), street(2, 3, 2, oneway="yes"), rule("only_straight_on", 1, 2, 2)
    ).restrictions


def test_names_houses_and_landmarks_are_kept(read):
    streets = read(
        *NODES,
        node(7, 0, 10, addr__housenumber="1", addr__street="Rua A", addr__postcode="13083"),
        node(8, 90, 10, addr__housenumber="7", addr__street="Rua A"),
        node(9, 50, -5, highway="bus_stop", name="Market"),
        node(10, 50, 50, place="suburb", name="Centro"),
        street(1, 1, 2, name="Rua A", old_name="Rua 1;Rua Um"),
        street(2, 2, 3, ref="SP-332"),
        street(3, 4, 5, highway="proposed"),
        way(4, 7, 8, addr__interpolation="odd"),
        way(5, 2, 3, 6, 5, 2, building="yes", addr__housenumber="20;22", addr__street="Rua B"),
    )
    assert (streets.names, streets.other_names) == (["Rua A", "SP-332"], {0: ("Rua 1", "Rua Um")})
    places = {house.number: (house.lon, house.lat) for house in streets.addresses}
    assert set(places) == {"1", "3", "5", "7", "20", "22"}
    assert (*places["3"], *places["20"]) == pytest.approx((*at(30, 10), *at(150, 50)), abs=1e-6)
    assert [mark[:2] for mark in streets.landmarks] == [("bus_stop", "Market"), ("district", "Centro")]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b"id,name\n1,Employee 1\n", "not an OpenStreetMap file"),
        (gzip.compress(b"id,name"), "not an OpenStreetMap file"),
        (document(*LADDER)[:-40], "cut off or damaged"),
        (gzip.compress(document(*LADDER))[:-20], "cut off or damaged"),
        (bz2.compress(document(*LADDER))[:-20], "cut off or damaged"),
        (b'<!DOCTYPE osm [<!ENTITY a "b">]><osm version="0.6"/>', "cut off or damaged"),
        (document(*NODES, street(1, 1, 2, highway="footway")), "no street that a bus may drive"),
        (document(street(1, 1, 2)), "no street that a bus may drive"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_file_is_named_with_the_cause(read, content, message):
    with pytest.raises(InputError, match=f"town.osm.* {message}"):
        read(content=content)


def test_missing_file_folder_and_cut_off_pbf_are_refused(read, pbf, tmp_path):
    with pytest.raises(InputError, match="does not exist"):
        read_osm(tmp_path / "nowhere.osm")
    with pytest.raises(InputError, match="cannot be opened"):
        read_osm(tmp_path)
    with pytest.raises(InputError, match="cut off or damaged"):
        read(content=pbf[:-10])


def test_files_past_the_limits_are_refused(read, monkeypatch):
    monkeypatch.setattr(file, "MAX_XML_MB", 1)
    with pytest.raises(InputError, match="more than 1 MB"):
        read(content=gzip.compress(document(" " * 3_000_000)))
    monkeypatch.setattr(extract, "MAX_OBJECTS", 3)
    with pytest.raises(InputError, match="more than 3 streets"):
        read(*LADDER)


def test_reading_can_be_cancelled(tmp_path):
    (tmp_path / "town.osm").write_bytes(document(*LADDER))
    progress = Progress()
    progress.cancel()
    with pytest.raises(CancelledError):
        read_osm(tmp_path / "town.osm", progress)


@given(st.lists(st.lists(st.integers(1, 8), max_size=6), min_size=1, max_size=6), st.tuples(*[st.integers(1, 6)] * 3))
def test_any_tangle_of_ways_gives_a_sound_network_or_a_message(read, ways, members):
    source, via, target = members
    relations = [rule("only_left_turn", source, via, target), rule("no_u_turn", source, [via], target)]
    try:
        streets = read(*NODES, node(7, 0, 0), *(street(ref, *nodes) for ref, nodes in enumerate(ways, 1)), *relations)
    except InputError as error:
        assert "no street" in str(error)
    else:
        network = Network(streets)
        assert np.isfinite(network.matrix(network.candidate_kerbs()).metres).all()
