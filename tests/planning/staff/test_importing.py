from dataclasses import replace

from gisroute.geo.streets import AddressPoint
from gisroute.model.fleet import VehicleType
from gisroute.model.shifts import Shift
from gisroute.model.staff import Employee, Placement, Workplace
from gisroute.planning.edits.fleet import import_fleet
from gisroute.planning.edits.staff import move_home, update_employee
from gisroute.planning.staff.changes import StaffChanges
from gisroute.planning.staff.entries import StaffEntry
from gisroute.planning.staff.homes import add_address_points, decide_home, place_homes_again, review_queue
from gisroute.planning.staff.importing import import_staff
from gisroute.planning.staff.workplaces import import_workplaces
from tests.towns import at, employee, town_project, two_line_project


def imported(project, *listed):
    return import_staff(project, listed)[0].after


def test_a_new_list_takes_only_leavers_off_their_lines():
    project = two_line_project()
    listed = {key: one for key, one in project.employees.items() if key != "1"}
    listed |= {"2": employee(2, 600, 600), "5": replace(listed["5"], shift=Shift(0, 480)), "10": employee(10, 0, 0)}
    edit, changes = import_staff(project, list(listed.values()))
    assert replace(changes, kept_as=None) == StaffChanges(joined=("10",), left=("1",), moved=("2",), rescheduled=("5",))
    assert {rider for rider, _ in edit.after.scenario.seats} == set("2345678")
    assert import_staff(edit.after, list(project.employees.values()))[1].joined == ("1",)


def test_the_same_list_again_changes_nothing_even_without_its_leading_zeros():
    first = imported(town_project(), Employee("007", address="Elm Street"), employee("08", 5, 5))
    edit, changes = import_staff(first, [Employee("7", address="Elm Street"), replace(employee("08", 5, 5), id="8")])
    assert (edit.after, changes) == (first, StaffChanges(respelled=("007", "08")))


def test_corrections_and_personal_rules_outlive_a_list_until_it_says_otherwise():
    listed = [Employee("1", address="3 Elm Street"), employee(2, 5, 5)]
    project = imported(town_project(), *listed)
    for key in "12":
        project = move_home(project, key, at(300, 300)).after
    project = update_employee(project, replace(project.employees["1"], door_stop=True)).after
    assert imported(project, *listed) == project
    moved = imported(project, Employee("1", address="3 Fir Street"), employee(2, 900, 5)).employees
    assert (moved["1"].approximate, moved["1"].door_stop, moved["2"].home) == (True, True, at(900, 5))


def test_a_typing_error_in_a_known_row_does_not_cost_the_seat():
    planned = two_line_project()
    project = imported(planned, *planned.employees.values())
    bad = StaffEntry(Employee("1", problem="Not a time"), frozenset())
    edit, changes = import_staff(project, [bad, *list(project.employees.values())[1:]])
    assert (edit.after, changes) == (project, StaffChanges(unreadable=("1",)))


def test_a_decision_holds_for_the_same_spelling_now_and_later():
    project = imported(town_project(), Employee("1", address="Old Mill, 4"), Employee("2", address="OLD MILL 4"))
    assert len(review_queue(project)) == 2
    project = decide_home(project, "1", at(50, 50)).after
    assert review_queue(project) == []
    newcomer = imported(project, Employee("3", address="old mill - 4")).employees["3"]
    assert (newcomer.home, newcomer.placement) == (at(50, 50), Placement.CONFIRMED)


def test_choosing_only_a_street_stays_approximate_in_later_lists():
    project = imported(town_project(), Employee("1", address="Old Mill"))
    project = decide_home(project, "1", at(50, 0), approximate=True).after
    assert imported(project, Employee("2", address="Old Mill")).employees["2"].approximate


def test_confirmed_homes_and_address_points_place_their_neighbours():
    project = imported(town_project(), *(Employee(key, address=f"{key} Elm Street") for key in ("10", "20", "30")))
    project = decide_home(project, "10", at(100, 810)).after
    project = add_address_points(project, [AddressPoint("Elm St", "30", *at(300, 810))]).after
    placements = [one.placement for one in project.employees.values()]
    assert placements == [Placement.CONFIRMED, Placement.INTERPOLATED, Placement.POINT]
    assert place_homes_again(project).after == project


def test_workplaces_are_matched_by_name_whichever_list_comes_first():
    project = imported(town_project(), employee(1, 0, 0, workplace="WORKS"), employee(2, 0, 0, workplace="deposito"))
    assert project.workplace_of(project.employees["2"]) is None
    project = import_workplaces(project, [Workplace("Depósito", "Depósito", at(500, 10))]).after
    assert [project.workplace_of(one).name for one in project.employees.values()] == ["Works", "Depósito"]


def test_a_fleet_list_keeps_the_types_that_lines_use():
    fleet = import_fleet(two_line_project(), [VehicleType("1", "Van", 15)]).after.fleet
    assert {key: kind.name for key, kind in fleet.items()} == {"1": "Coach", "2": "Van"}
