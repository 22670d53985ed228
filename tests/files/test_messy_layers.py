"""Today's lines, city stops and address points as editors and scripts leave them."""

import json

import pytest

from gisroute.base.errors import InputError
from gisroute.files.address_points import read_address_points
from gisroute.files.city_stops import read_city_stops
from gisroute.files.tracks import read_tracks

LINE = [[-51.21, -30.01], [-51.22, -30.02]]
KML = (
    '<?xml version="1.0" encoding="{}"?><kml><Document><Placemark><name>{}</name><LineString>'
    "<coordinates>-51.21,-30.01 -51.22,-30.02</coordinates></LineString></Placemark></Document></kml>"
)


def feature(kind, coordinates, called="Feature"):
    return {"type": called, "properties": {"name": "A"}, "geometry": {"type": kind, "coordinates": coordinates}}


@pytest.fixture
def geojson(tmp_path):
    def written(*features):
        (tmp_path / "layer.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
        return tmp_path / "layer.geojson"

    return written


@pytest.mark.parametrize(
    "second",
    [
        feature("line string", LINE),
        feature("LineString", LINE, called="feature"),
        feature("LineString", [list(map(str, point)) for point in LINE]),
    ],
)
def test_a_feature_whose_meaning_is_plain_is_read(geojson, second):
    tracks = read_tracks(geojson(feature("LineString", LINE), second))
    assert [track.points.tolist() for track in tracks] == [LINE, LINE]


@pytest.mark.parametrize(
    ("second", "cause"),
    [
        (feature("Piont", LINE[0]), '"Piont" is not a type of geometry'),
        (feature("GeometryCollection", []), "its geometry is missing or cannot be read"),
        (feature("Point", [float("nan"), 0]), "its geometry is missing or cannot be read"),
    ],
)
@pytest.mark.parametrize("read", [read_tracks, read_city_stops])
def test_any_other_faulty_feature_is_named(geojson, read, second, cause):
    with pytest.raises(InputError, match=f"layer.geojson, feature 2: {cause}"):
        read(geojson(feature("LineString", LINE), second))


@pytest.mark.parametrize(
    "content",
    [
        KML.format("windows-1252", "Conceição").encode("cp1252"),
        KML.format("UTF-8", "Conceição").encode("cp1252"),
        KML.format("ISO-8859-1", "Conceição").encode(),
        KML.format("UTF-8", "Conceição").encode().replace("ç".encode(), b"\xe7"),
    ],
    ids=["declared", "not declared", "recoded since", "one letter"],
)
def test_a_kml_file_keeps_its_accents_in_any_encoding(tmp_path, content):
    (tmp_path / "line.kml").write_bytes(content)
    assert read_tracks(tmp_path / "line.kml")[0].name == "Conceição"


def test_one_bad_row_does_not_keep_out_a_citys_stops(tmp_path):
    (tmp_path / "stops.csv").write_text("name,lat,lon\nA,-30.01,-51.21\nB,,\nC,-30.02,-51.22\n")
    notes = []
    assert [stop.name for stop in read_city_stops(tmp_path / "stops.csv", tell=notes.append).stops] == ["A", "C"]
    assert notes == ["1 row is left out. stops.csv, row 3: A stop needs a latitude and a longitude."]


@pytest.mark.parametrize("number", ["1.763", "1,763", "1\xa0763"])
def test_a_house_number_may_have_a_mark_for_thousands(tmp_path, number):
    (tmp_path / "points.csv").write_text(f"street;number;lat;lon\nRua São João;{number};-30.01;-51.21\n", "utf-8")
    assert read_address_points(tmp_path / "points.csv").records[0][:2] == ("Rua São João", "1763")
