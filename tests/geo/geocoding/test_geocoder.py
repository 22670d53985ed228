from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gisroute.base.errors import CancelledError
from gisroute.base.progress import Progress
from gisroute.geo.geocoding.addresses import Address
from gisroute.geo.geocoding.geocoder import Geocoder, Status
from gisroute.geo.geocoding.numbering import Precision
from gisroute.geo.streets import AddressPoint, Landmark
from tests.towns import CORNER, at, grid_town

# Rows run east at y = 0, 200, ... 2200; "Rua Sete" is both the first and the last.
RENAMED = {
    "Alder Street": "Rua Sete",
    "Birch Street": "Rua Adílio de Oliveira Gonçalves",
    "Cedar Street": "Avenida Doutor Nilo Peçanha",
    "Dogwood Street": "Rua José Carlos Pereira",
    "Elm Street": "Via Giuseppe Verdi",
    "Fir Street": "Landstrasse",
    "Ginkgo Street": "Rua Sete de Setembro",
    "Larch Street": "Rua Sete",
}
GRID = grid_town(12)
TOWN = replace(GRID, names=[RENAMED.get(name, name) for name in GRID.names])
PLAIN = Geocoder(TOWN)


def xy(result):
    return tuple(CORNER.to_xy(result.place.point))


def houses(street, *numbered):
    return [AddressPoint(street, str(number), *at(x, y)) for number, x, y in numbered]


@pytest.mark.parametrize(
    ("text", "y"),
    [
        ("ADILHO GONCALVES DE OLIVEIRA, 10", 200),
        ("R. Adilio O. Gonçalves", 200),
        ("2755 AV NILO PECANHA", 400),
        ("Edifício Sol, Av. Dr. Nilo Pecanha, 12", 400),
        ("Rua Jose Carlos Pereira Filho 3", 600),
        ("via G. Verdi 12", 800),
        ("Via Verdi 12", 800),
        ("Landstr. 5, 9490 Vaduz", 1000),
        ("Rua 7 de Setembro 1020 Centro", 1200),
        ("12 Hazel St Hertford", 1400),
        ("12 Hazle St", 1400),
    ],
)
def test_a_street_is_found_however_it_is_typed(text, y):
    result = PLAIN.geocode(text)
    assert xy(result)[1] == pytest.approx(y, abs=1)
    assert result.place.precision is Precision.STREET


@pytest.mark.parametrize(
    "text", ["Rua José Paulo Pereira, 10", "Rua Oito de Setembro", "Rua Oito", "Rua Tupi", "", "12"]
)
def test_another_name_is_never_taken_for_a_near_one(text):
    assert PLAIN.geocode(text).place is None


def test_a_crossing_is_placed_at_the_corner():
    result = PLAIN.geocode("Av Nilo Peçanha esq. Coral Ave")
    assert (xy(result), result.place.precision) == (pytest.approx((400, 400), abs=1), Precision.CROSSING)


def test_streets_that_never_meet_go_to_review():
    assert PLAIN.geocode("Landstrasse & Via Giuseppe Verdi").status is Status.REVIEW


def test_a_known_house_goes_before_interpolation_which_keeps_to_the_numbers_side():
    known = houses("HAZEL ST", (10, 100, 1415), (110, 600, 1415), (11, 100, 1385), (111, 600, 1385))
    geocoder = Geocoder(TOWN, known)
    exact, even, odd = (geocoder.geocode(f"{number} Hazel Street") for number in (110, 60, 61))
    assert (xy(exact), exact.place.precision) == (pytest.approx((600, 1415), abs=0.1), Precision.POINT)
    assert (xy(even), even.place.precision) == (pytest.approx((350, 1412), abs=1), Precision.INTERPOLATED)
    assert xy(odd) == pytest.approx((350, 1388), abs=1)
    assert geocoder.geocode("300 Hazel Street").place.precision is Precision.STREET


def test_a_misplaced_address_point_does_not_pull_its_neighbours():
    known = houses("Hazel Street", *((number, number, 1410) for number in range(20, 200, 20)), (104, 2000, 1410))
    assert xy(Geocoder(TOWN, known).geocode("106 Hazel Street"))[0] == pytest.approx(106, abs=5)


def test_a_road_numbered_anew_in_each_town_uses_the_stated_towns_houses():
    known = [
        AddressPoint("Landstrasse", str(number), *at(start + 10 * number, 1010), town)
        for town, start in (("Westdorf", 0), ("Ostdorf", 1500))
        for number in (2, 4, 10)
    ]
    geocoder = Geocoder(TOWN, known)
    assert xy(geocoder.geocode("Landstr. 6, Ostdorf"))[0] == pytest.approx(1560, abs=1)
    assert geocoder.geocode("Landstr. 4").place.precision is Precision.STREET


def test_ranges_place_a_house_on_its_side():
    streets = replace(TOWN, house_ranges={TOWN.names.index("Hazel Street"): (1, 99, 2, 100)})
    odd, even = (Geocoder(streets).geocode(f"{number} Hazel Street") for number in (25, 76))
    assert (xy(odd), xy(even)) == (pytest.approx((50, 1412), abs=2), pytest.approx((150, 1388), abs=2))


def test_namesakes_go_to_review_with_both_suggested():
    result = PLAIN.geocode("Rua 7, 100")
    assert result.status is Status.REVIEW
    assert {round(CORNER.to_xy(place.point)[1]) for place in result.places[:2]} == {0, 2200}


def test_namesakes_are_told_apart_by_district_postcode_or_number():
    by_district = Geocoder(replace(TOWN, landmarks=(Landmark("district", "Jardim Norte", *at(900, 2100)),)))
    by_postcode = Geocoder(replace(TOWN, postcodes={0: "13100-315"}))
    by_number = Geocoder(TOWN, houses("Rua Sete", (2, 0, 10), (40, 40, 10), (900, 0, 2210), (940, 40, 2210)))
    assert xy(by_district.geocode("Rua Sete, 100 - Jd. Norte"))[1] == pytest.approx(2200, abs=1)
    assert xy(by_postcode.geocode(Address("Rua Sete, 100", postcode="13100315")))[1] == pytest.approx(0, abs=1)
    assert xy(by_number.geocode("Rua Sete, 920")) == pytest.approx((20, 2212), abs=1)


def test_the_only_numbered_street_of_its_name_needs_its_district_borne_out():
    streets = replace(GRID, names=[name.replace("Elm Street", "Rua Cinco - Vila Nova") for name in GRID.names])
    results = Geocoder(streets).geocode_all([Address("Rua 5, 10", "Vl. Nova"), Address("Rua 5, 10", "Centro")])
    assert [result.status for result in results] == [Status.PLACED, Status.REVIEW]


def test_other_homes_show_where_a_district_is():
    [result] = PLAIN.geocode_all([Address("Rua Sete, 9", "Sul")], [(Address("Amber Avenue", "Sul"), at(0, 100))])
    assert xy(result)[1] == pytest.approx(0, abs=1)


@pytest.mark.parametrize("text", ["Hazel Street 110, 302", "Hazel Street 110, 2º bloco", "Hazel Street, 00000110"])
def test_a_flats_number_or_padding_does_not_move_a_house(text):
    geocoder = Geocoder(TOWN, houses("Hazel St", (2, 10, 1415), (110, 600, 1415), (302, 1900, 1415)))
    assert xy(geocoder.geocode(text)) == pytest.approx((600, 1415), abs=0.1)


def test_streets_of_two_quarters_are_not_taken_for_each_other():
    names = {"Alder Street": "Northeast 82nd Avenue", "Elm Street": "Southeast 82nd Avenue"}
    geocoder = Geocoder(replace(GRID, names=[names.get(name, name) for name in GRID.names]))
    assert xy(geocoder.geocode("120 SE 82nd Ave"))[1] == pytest.approx(800, abs=1)
    assert geocoder.geocode("120 SW 82nd Ave").place is None


def test_a_name_alone_is_not_placed_as_it_may_be_a_towns():
    streets = replace(GRID, names=[name.replace("Elm Street", "Rua Canoas") for name in GRID.names])
    statuses = [Geocoder(streets).geocode(text).status for text in ("Canoas", "Canoas - RS", "Canoas, 12", "R. Canoas")]
    assert statuses == [Status.REVIEW, Status.REVIEW, Status.PLACED, Status.PLACED]
    assert Geocoder(streets, towns={"Canoas": False}).geocode("Canoas").status is Status.NOT_FOUND


def test_review_offers_the_very_name_first():
    exact, other = GRID.names.index("Alder Street"), GRID.names.index("Larch Street")
    names = [name.replace("Elm Street", "Rua Rio Branco") for name in GRID.names]
    names[exact] = names[other] = "Rua Visconde do Rio Branco"
    result = Geocoder(replace(GRID, names=names)).geocode("Visconde do Rio Branco, 1500")
    assert [place.street for place in result.places[:1]] == ["Rua Visconde do Rio Branco"]


def test_a_cancel_stops_it():
    progress = Progress()
    progress.cancel()
    with pytest.raises(CancelledError):
        PLAIN.geocode_all([Address("Rua Sete")], progress=progress)


NUMBERED = Geocoder(TOWN, houses("Rua Sete", (2, 0, 10), (2, 0, 10), (40, 40, 10)) + houses("Rua Nova", (5, 90, 90)))
WORDS = ["Rua", "Sete", "Nova", "Coral", "de", "&", ",", "0", "3", "41", "999999", "-", "x", "Dr", "s/n", "A"]


@settings(max_examples=200)
@given(st.text() | st.lists(st.sampled_from(WORDS), max_size=8).map(" ".join))
def test_any_text_gives_at_most_three_places_in_town(text):
    places = NUMBERED.geocode(text).places
    assert len(places) <= 3
    assert all(-50 < metres < 2250 for place in places for metres in CORNER.to_xy(place.point))
