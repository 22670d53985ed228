from dataclasses import replace

import numpy as np
import pytest
import shapely

from gisroute.geo.geocoding.addresses import Address
from gisroute.geo.geocoding.axis import axis_of
from gisroute.geo.geocoding.geocoder import Geocoder
from gisroute.geo.streets import AddressPoint, Landmark
from tests.towns import COLUMNS, CORNER, ROWS, at, grid_town

GRID = grid_town(12)  # its streets are 2,200 m long
BRAZIL = replace(GRID, names=[f"Rua {name.split()[0]}" for name in GRID.names])


def centred(x, y, streets=BRAZIL):
    return replace(streets, landmarks=(Landmark("town", "Vale", *at(x, y)),))


def east_and_radius(result):
    return CORNER.to_xy(result.place.point)[0], result.place.uncertainty_m


def listed(numbers, town="Vale"):
    return [Address(f"Rua {name}, {number}", town=town) for name, number in zip(ROWS + COLUMNS, numbers, strict=False)]


@pytest.mark.parametrize(("centre_x", "x"), [(0, 300), (2200, 1900)])
def test_metres_count_from_the_end_nearer_to_the_centre(centre_x, x):
    east, radius = east_and_radius(Geocoder(centred(centre_x, 0)).geocode_all(listed(range(300, 2200, 80)))[0])
    assert east == pytest.approx(x, abs=60)
    assert 90 <= radius <= 1700


def test_a_street_whose_start_is_a_toss_up_is_unsure_by_the_distance_to_the_other_place():
    geocoder = Geocoder(centred(1100, 0), numbers_are_metres=True)
    assert geocoder.geocode(listed([300])[0]).place.uncertainty_m == pytest.approx(1650, abs=150)


@pytest.mark.parametrize(("centre_x", "sure"), [(1100, True), (0, False)])
def test_one_known_house_tells_the_end_and_leaves_doubt_only_against_the_centre(centre_x, sure):
    known = [AddressPoint("Rua Alder", "700", *at(1500, 10))]
    east, radius = east_and_radius(
        Geocoder(centred(centre_x, 0), known, numbers_are_metres=True).geocode(listed([300])[0])
    )
    assert (east, radius < 300) == (pytest.approx(1900, abs=60), sure)


def test_a_district_tells_the_end():
    streets = replace(BRAZIL, landmarks=(Landmark("district", "Leste", *at(2000, 100)),))
    result = Geocoder(streets, numbers_are_metres=True).geocode(Address("Rua Alder, 300", "Leste"))
    assert east_and_radius(result)[0] == pytest.approx(1900, abs=60)


@pytest.mark.parametrize(
    ("numbers", "setting"),
    [(range(30, 200, 7), None), (range(2500, 9000, 270), None), (range(300, 2200, 80), False)],
    ids=["counting houses", "counting blocks", "by the setting"],
)
def test_other_numbers_are_not_taken_for_metres(numbers, setting):
    east, radius = east_and_radius(
        Geocoder(centred(0, 0), numbers_are_metres=setting).geocode_all(listed(numbers, ""))[0]
    )
    assert (east, radius) == (pytest.approx(1100, abs=30), pytest.approx(1000, abs=50))


def test_outside_brazil_one_address_is_no_evidence():
    result = Geocoder(centred(0, 0, GRID)).geocode(Address("300 Alder Street", town="Vale"))
    assert east_and_radius(result)[0] == pytest.approx(1100, abs=30)


@pytest.mark.parametrize(
    "lines",
    [
        [[(0, 0), (1000, 0)], [(0, 30), (1000, 30)]],
        [[(0, 0), (1000, 0), (1000, 30), (0, 30), (0, 0)]],
        [[(0, 0), (400, 0)], [(600, 0), (1000, 0)]],
        [[(0, 0), (500, 0)], [(500, 0), (1000, 0)], [(500, 0), (500, 200)]],
    ],
    ids=["two carriageways", "a loop", "a gap", "a branch"],
)
def test_an_axis_runs_once_from_end_to_end(lines):
    axis = axis_of(shapely.MultiLineString(lines))
    assert axis.length == pytest.approx(1000, abs=40)
    assert np.sort(shapely.get_coordinates(axis)[[0, -1], 0]) == pytest.approx([0, 1000])
