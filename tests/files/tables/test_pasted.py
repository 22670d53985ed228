import pytest
from hypothesis import given
from hypothesis import strategies as st

from gisroute.base.errors import InputError
from gisroute.files.tables.pasted import parse_place
from gisroute.geo.places import LonLat

NEAR, PLACE = LonLat(-51.1, -30.1), (-51.196379, -30.02507)


@pytest.mark.parametrize(
    "text",
    [
        "-30.02507, -51.196379",
        "(-30,02507; -51,196379)",
        "-30,02507,-51,196379",
        "Lat: -30.02507 Long: -51.196379",
        "30°01'30.3\"S 51°11'47.0\"W",
        "51.196379 W, 30.02507 S",
        "POINT (-51.196379 -30.02507)",
        "https://www.google.com/maps/place/Casa/@-30.03,-51.21,15z/data=!4m6!8m2!3d-30.02507!4d-51.196379!16s",
        "https://www.google.com.br/maps/@-30.02507,-51.196379,17z",
        "https://maps.google.com/?q=-30.02507%2C-51.196379&ll=-30.1,-51.3",
        "https://www.google.com/maps/search/-30.02507,+-51.196379?entry=tts",
        "https://www.openstreetmap.org/?mlat=-30.02507&mlon=-51.196379#map=12/-30.1/-51.3",
        "https://waze.com/ul?ll=-30.02507,-51.196379&navigate=yes",
        "geo:-30.02507,-51.196379",
        "22J 481064 6678419",
        "22S 481.064,2 m E 6.678.419,0 m S",
        "481064, 6678419",
        "48XCXRF3+XC",
        "XRF3+XC Auxiliadora, Porto Alegre - RS",
    ],
)
def test_every_way_of_pasting_gives_the_same_place(text):
    assert parse_place(text, NEAR) == pytest.approx(PLACE, abs=1e-4)


def test_a_plus_code_from_its_specification():
    assert parse_place("8FVC9G8F+6X") == pytest.approx((8.5249375, 47.3655625))


@pytest.mark.parametrize("text", ["", "Rua 25, 10", "25, 10", "90440-001", "BR 116 km 2345+67", "95.5, 200.1"])
def test_other_text_is_no_place(text):
    assert parse_place(text, NEAR) is None


@pytest.mark.parametrize(
    ("text", "cause"), [("https://maps.app.goo.gl/AbC123", "browser"), ("XRF3+XC", "whole"), ("481064 6678419", "zone")]
)
def test_what_does_not_hold_enough_says_so(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_place(text)


@given(st.text("0123456789.,;+- JSXCmE°'", max_size=24))
def test_any_text_gives_a_place_on_earth_or_none(text):
    place = parse_place(text, NEAR)
    assert place is None or (abs(place.lat) <= 90 and abs(place.lon) <= 180)
