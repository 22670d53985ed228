from dataclasses import replace

from gisroute.model.homes import unsure_homes
from gisroute.model.project import by_id, new_project
from gisroute.model.staff import Employee, Placement
from tests.towns import employee, grid_town


def unsure_among(*staff):
    return [one.id for one in unsure_homes(replace(new_project("", grid_town(2)), employees=by_id(staff)))]


def guessed(key, uncertainty_m, placement=Placement.STREET, **fields):
    return replace(employee(key, 0, 0, **fields), placement=placement, uncertainty_m=uncertainty_m)


def test_homes_are_unsure_beyond_their_own_walk_and_come_worst_first():
    staff = guessed(1, 500), guessed(2, 510), guessed(3, 300, max_walk_m=200), guessed(4, 900)
    assert unsure_among(*staff, guessed(5, 900, active=False), Employee("6")) == ["4", "2", "3"]


def test_a_home_placed_by_hand_is_sure_whatever_was_stored_before():
    assert unsure_among(guessed(1, 900, Placement.CONFIRMED), guessed(2, 900, Placement.GIVEN)) == []


def test_with_no_stored_uncertainty_only_a_home_placed_by_its_street_is_unsure():
    assert unsure_among(guessed(1, None), guessed(2, None, Placement.INTERPOLATED)) == ["1"]
