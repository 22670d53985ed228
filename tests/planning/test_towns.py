from dataclasses import replace

import pytest

from gisroute.geo.geocoding.addresses import Address
from gisroute.geo.geocoding.towns import Coverage, towns_of
from gisroute.geo.streets import Landmark
from gisroute.model.project import by_id, new_project
from gisroute.model.staff import Employee, Placement, Workplace
from gisroute.planning.staff.homes import in_other_towns, place_homes
from gisroute.planning.staff.importing import import_staff
from gisroute.planning.towns import answer_towns, staff_towns, towns_in_doubt
from tests.towns import ROWS, at, grid_town

EMPTY = new_project("", grid_town(12))
LOCALS = [Employee(name, address=f"10 {name} Street", town="Campinas") for name in ROWS[:8]]
STRANGER = Employee("x", address="10 Elm Street", town="Sumaré")


def imported(*staff, project=EMPTY):
    return import_staff(project, [*LOCALS, *staff])[0].after


def test_a_namesake_in_a_town_in_doubt_waits_for_one_answer_that_later_lists_keep():
    project = imported(STRANGER)
    assert (project.employees["x"].home, [town[:2] for town in towns_in_doubt(project)]) == (None, [("Sumaré", 1)])
    newcomer = Employee("y", address="5 Fir Street", town="SUMARE - SP")
    for covered, placement in ((True, Placement.STREET), (False, Placement.OTHER_TOWN)):
        later = imported(STRANGER, newcomer, project=answer_towns(project, {"Sumaré": covered}).after)
        assert ([later.employees[key].placement for key in "xy"], towns_in_doubt(later)) == ([placement] * 2, [])


def test_a_lone_newcomer_of_another_town_is_not_taken_for_the_maps_own():
    [placed] = place_homes(imported(), [STRANGER])
    assert placed.placement is Placement.TOWN_IN_DOUBT


def test_a_town_whose_streets_are_mostly_missing_is_off_the_map_without_asking():
    names = ["Walnut", "Chestnut", "Poplar", "Willow", "Maple", "Spruce"]
    project = imported(STRANGER, *(Employee(name, address=f"1 {name} Road", town="Sumaré") for name in names))
    assert [town[:3] for town in staff_towns(project)] == [
        ("Campinas", 8, Coverage.ON_MAP),
        ("Sumaré", 7, Coverage.OFF_MAP),
    ]
    assert project.employees["x"].suggestions == ()


def test_the_map_or_the_workplace_may_name_a_town():
    named = replace(EMPTY.streets, landmarks=(Landmark("place", "Sumaré", *at(0, 900)),))
    works = by_id([Workplace("1", "Fábrica de Sumaré", at(0, 0))])
    for project in (replace(EMPTY, streets=named), replace(EMPTY, workplaces=works)):
        assert imported(STRANGER, project=project).employees["x"].home


def test_a_street_far_from_a_town_of_the_map_is_not_that_towns():
    named = replace(EMPTY.streets, landmarks=(Landmark("place", "Sumaré", *at(9000, 900)),))
    assert imported(STRANGER, project=replace(EMPTY, streets=named)).employees["x"].placement is Placement.REVIEW


def test_a_town_that_is_told_later_takes_a_home_off_its_namesake():
    before = import_staff(EMPTY, [replace(one, town="") for one in (*LOCALS, STRANGER)])[0].after
    told = [replace(before.employees[one.id], town=one.town) for one in (*LOCALS, STRANGER)]
    assert [(one.id, one.home) for one in in_other_towns(before, told)] == [("x", None)]


@pytest.mark.parametrize(
    ("text", "town"),
    [
        ("Rua Tupi, 12, Centro, Canoas - RS", "canoas"),
        ("Rua Tupi, 12 - Canoas/RS, 92000-000, Brasil", "canoas"),
        ("100 Main St, Hertford, NC 27944", "hertford"),
        ("Landstr. 5, 9490 Vaduz", "vaduz"),
        ("Via Roma 12, 20121 Milano MI", "milano"),
        ("Rua Tupi, 1050 - Burgo Paulista", ""),
        ("Rua Tupi, 12 - Vila Sé", ""),
    ],
)
def test_a_town_is_told_from_a_district_in_an_address(text, town):
    assert list(towns_of([Address(text)], ()).values()) == [town]


def test_slips_and_abbreviations_are_the_usual_town_and_its_neighbours_are_not():
    spellings = ["Porto Alegre", "PORTO ALEGRE/RS", "P. Alegre", "Porto Alege", "Pouso Alegre", "n/d"]
    keys = list(towns_of([Address("", town=town) for town in spellings], ()).values())
    assert keys == [*["porto alegre"] * 4, "pouso alegre", ""]


def test_where_most_addresses_end_in_one_name_the_endings_are_towns():
    texts = [*(f"Rua Tupi, {number}, Campinas" for number in range(1, 7)), "Rua Tupi, 9, Sumaré"]
    assert set(towns_of(map(Address, texts), ()).values()) == {"campinas", "sumare"}
