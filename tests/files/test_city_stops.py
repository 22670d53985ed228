import zipfile
from dataclasses import replace

import pytest

from gisroute.base.errors import InputError
from gisroute.files.city_stops import read_city_stops
from gisroute.geo.streets import Landmark
from gisroute.planning.edits.city_stops import set_city_stops, stops_of_map
from tests.map_files import write_gtfs, write_layer
from tests.towns import TOWN, at, town_project

STOPS = {"Praça": (100, 195), "North": (300, 205), "Middle": (500, 200), "Field": (700, 100), "Metro": (900, 195)}
TRIPS = [
    ("T1", 3, ["Middle", "North", "Praça"], "08:00:00"),
    ("T1", 3, ["Middle", "North", "Praça"], "09:00:00"),
    ("M", 1, ["Metro", "Middle"], "08:00:00"),
]


@pytest.mark.parametrize(("folder", "encoding"), [("", "utf-8-sig"), ("feed/", "cp1252")])
def test_a_feed_gives_its_bus_stops_and_each_pattern_once(tmp_path, folder, encoding):
    stops, routes = read_city_stops(write_gtfs(tmp_path / "feed.zip", STOPS, TRIPS, folder=folder, encoding=encoding))
    assert [stop.name for stop in stops] == ["Praça", "North", "Middle", "Field"]
    assert [(route.name, route.stops) for route in routes] == [("T1", ("Middle", "North", "Praça"))]


def test_stops_are_tied_to_their_own_side_or_to_the_way_their_buses_go(tmp_path):
    project = set_city_stops(town_project(), *read_city_stops(write_gtfs(tmp_path / "feed.zip", STOPS, TRIPS))).after
    headings = {stop.name: stop.kerb and round(stop.kerb.heading) for stop in project.city_stops.values()}
    assert headings == {"Praça": 90, "North": 270, "Middle": 270, "Field": None}


def test_stops_come_from_a_layer_a_list_and_the_map(tmp_path):
    lon, lat = place = at(100, 195)
    layer = write_layer(tmp_path / "pontos.shp", [(100, 195)], crs="EPSG:31983", NOME=["Praça"])
    (table := tmp_path / "stops.txt").write_text(f"stop_name,stop_lat,stop_lon\nPraça,{lat},{lon}\n", "utf-8")
    marked = replace(TOWN, landmarks=(Landmark("bus_stop", "Praça", *place), Landmark("place", "Town", *place)))
    for (stop,) in (read_city_stops(layer).stops, read_city_stops(table).stops, stops_of_map(marked)):
        assert (stop.name, stop.place) == ("Praça", pytest.approx(place))


def test_stops_of_another_city_are_refused(tmp_path):
    stops, _ = read_city_stops(write_layer(tmp_path / "far.gpkg", [(90_000, 0)], name=["Far"]))
    with pytest.raises(InputError, match="same city"):
        set_city_stops(town_project(), stops)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("stop_id,stop_lat,stop_lon\n1,-22.8,-47\n2,north,-47\n", 'stops.txt, row 3: "north"'),
        ("stop_id,stop_name\n1,Square\n", "no column stop_lat"),
        ("stop_id,stop_lat,stop_lon\n" + "x" * 200_000, "endless"),
    ],
    ids=["number", "column", "endless"],
)
def test_a_faulty_feed_is_explained(tmp_path, text, message):
    with zipfile.ZipFile(tmp_path / "feed.zip", "w") as archive:
        archive.writestr("stops.txt", text)
    with pytest.raises(InputError, match=message):
        read_city_stops(tmp_path / "feed.zip")
