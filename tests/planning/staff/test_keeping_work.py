"""No change to people costs the engineer a line, or touches a scenario that is not open."""

from dataclasses import replace
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gisroute.geo.streets import AddressPoint
from gisroute.model.integrity import dangling
from gisroute.model.project import by_id
from gisroute.model.shifts import EVERY_DAY, OFFICE_HOURS, Shift
from gisroute.model.staff import Direction, Employee
from gisroute.planning.edits.scenarios import copy_scenario
from gisroute.planning.edits.shifts import save_shift
from gisroute.planning.edits.staff import delete_employees, set_active, update_employee, update_employees
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.findings.finding import FindingKind
from gisroute.planning.staff.changes import ShiftMove, safeguarded
from gisroute.planning.staff.entries import StaffEntry
from gisroute.planning.staff.homes import add_address_points, place_homes_again
from gisroute.planning.staff.importing import import_staff
from gisroute.planning.staff.inactive import without_inactive
from tests.towns import EARLY, at, employee, seated, town_project, two_line_project, two_shift_project

LATER = Shift(8 * 60 + 15, 17 * 60 + 15)


def with_copies(project):
    """Scenario 1 is open, 2 is a copy of it, and 3 is a published one."""
    project = copy_scenario(copy_scenario(project, "1").after, "1").after
    return project.with_scenario(replace(project.scenario, published_from=date(2026, 1, 5))).viewing("1")


PLANNED = with_copies(two_line_project())
STAFF = list(PLANNED.employees.values())
TWO_SHIFTS = with_copies(two_shift_project())


def entries(people, **flags):
    return [StaffEntry(one, StaffEntry.of(one).stated | {"shift"}, **flags) for one in people]


def imported(project, people, **flags):
    edit, changes = import_staff(project, entries(people, **flags))
    return edit.after, changes


def routes(scenario):
    return scenario.stops, {key: (line.inbound, line.outbound) for key, line in scenario.lines.items()}


def hours(project, scenario="1"):
    return [line.shift for line in project.scenarios[scenario].lines.values()]


def test_a_shift_that_most_of_its_people_leave_for_the_same_hours_moves_with_its_lines():
    after, changes = imported(PLANNED, [replace(one, shift=LATER) if one.id != "9" else one for one in STAFF])
    assert (changes.shifts_moved, changes.rescheduled) == ((ShiftMove(OFFICE_HOURS, LATER),), ("9",))
    assert [hours(after, key) for key in after.scenarios] == [[LATER] * 2, [LATER] * 2, [OFFICE_HOURS] * 2]
    assert routes(after.scenario) == routes(PLANNED.scenario)


def test_bare_hours_keep_the_name_and_days_that_the_engineer_gave():
    named = OFFICE_HOURS._replace(name="ADM", days=EVERY_DAY, present=0.5)
    project = save_shift(PLANNED, OFFICE_HOURS, named).after
    assert imported(project, [*STAFF, employee(10, 0, 0)])[0].shifts == [named]
    assert imported(project, [replace(one, shift=OFFICE_HOURS._replace(name="T1")) for one in STAFF])[0].shifts == [
        named
    ]
    after, _ = imported(project, [replace(one, shift=LATER) for one in [*STAFF, employee(10, 0, 0)]])
    assert after.shifts == [named._replace(start_min=LATER.start_min, end_min=LATER.end_min)]


def test_two_shifts_may_exchange_their_hours():
    early, late = TWO_SHIFTS.shifts
    swapped = [replace(one, shift=late if one.shift == early else early) for one in TWO_SHIFTS.employees.values()]
    after, changes = imported(TWO_SHIFTS, swapped)
    assert (hours(after), hours(after, "2"), changes.affect_plan) == (*[[late, late, early, early]] * 2, False)


def test_a_list_that_gives_everyone_the_same_hours_by_mistake_is_undone_by_the_right_one():
    staff = list(TWO_SHIFTS.employees.values())
    wrong, _ = imported(TWO_SHIFTS, [replace(one, shift=EARLY) for one in staff])
    assert (hours(wrong), hours(wrong, "2")) == ([EARLY] * 4, hours(TWO_SHIFTS))
    right, _ = imported(wrong, staff)
    assert [right.scenarios[key] for key in "123"] == list(TWO_SHIFTS.scenarios.values())


def test_one_persons_new_hours_do_not_take_the_bus_from_the_others():
    staff = [replace(one, shift=Shift(485, 1015)) if one.id != "1" else one for one in STAFF]
    project = replace(PLANNED, employees=by_id(staff))
    after, changes = imported(project, [replace(staff[0], shift=EARLY), *staff[1:]])
    assert (hours(after), changes.shifts_moved, changes.rescheduled) == ([OFFICE_HOURS] * 2, (), ("1",))


def test_a_line_whose_riders_all_leave_keeps_its_stops_and_the_plan_is_kept_as_a_copy():
    after, changes = imported(PLANNED, STAFF[:4])
    assert (after.scenario.lines["2"].riders, after.scenario.lines["2"].km) == ((), PLANNED.scenario.lines["2"].km)
    assert (after.current, after.scenarios["4"].name) == ("1", changes.kept_as)
    assert changes.kept_as in changes.notes()[0]
    assert routes(after.scenarios["4"]) == routes(PLANNED.scenario)


def test_no_copy_is_kept_for_a_fifth_of_the_riders():
    project = seated(town_project(STAFF), "12345")
    assert [imported(project, STAFF[gone:])[1].kept_as is not None for gone in (1, 2)] == [False, True]


def test_a_leaver_is_not_counted_in_a_closed_scenario_and_has_their_seat_on_coming_back():
    gone, _ = imported(PLANNED, STAFF[1:])
    shown = without_inactive(gone.viewing("2")).scenario
    assert (shown.seats_of("1"), shown.lines["1"].km) == ([], PLANNED.scenario.lines["1"].km)
    back = imported(gone, STAFF)[0].viewing("2")
    assert without_inactive(back).scenario.seats == PLANNED.scenario.seats


def test_someone_who_moved_keeps_their_seat_with_a_finding():
    after, _ = imported(PLANNED, [employee(1, 900, 900), *STAFF[1:]])
    assert after.scenarios == PLANNED.scenarios
    assert [one.employee for one in findings_of(after) if one.kind is FindingKind.WALK] == ["1", "1"]


def test_no_list_activates_someone_whom_the_engineer_deactivated():
    for held in (set_active(PLANNED, ["1"], False), update_employee(PLANNED, replace(STAFF[0], active=False))):
        after, changes = imported(held.after, STAFF)
        assert (after.employees["1"].active, changes.held_inactive, changes.joined) == (False, ("1",), ())
        assert imported(set_active(after, ["1"], True).after, STAFF)[0].employees["1"].active


@pytest.mark.parametrize(
    ("known", "listed"),
    [
        ("17007", "17.007"),
        ("17.007", "17007"),
        ("17007", "17,007.00"),
        ("17007", "17 007"),
        ("17010", "17.01"),
        ("17000", "1,7E+04"),
        ("012.345.678-90", "1234567890"),
        ("ab-12", "AB12"),
    ],
)
def test_an_id_that_a_spreadsheet_rewrote_is_the_same_person(known, listed):
    person = Employee(known, home=at(5, 5))
    after, changes = imported(imported(town_project(), [person])[0], [replace(person, id=listed)])
    assert (list(after.employees), changes.respelled, changes.affect_plan) == ([known], (known,), False)


def test_alike_ids_of_different_people_stay_apart():
    project = town_project([Employee("1.2", "Ana", home=at(5, 5))])
    changes = imported(project, [Employee("12", "Rui", home=at(500, 5))])[1]
    assert (changes.joined, changes.left) == (("12",), ("1.2",))
    assert imported(project, [Employee("#12", home=at(500, 5))])[1].left == ("1.2",)


@pytest.mark.parametrize("name", ["", "Maria"])
def test_in_a_list_without_ids_a_leavers_rules_go_to_nobody_else(name):
    def numbered(homes):
        return [Employee(str(row), name, home=home) for row, home in enumerate(homes, 1)]

    homes = [at(100 * step, 5) for step in range(1, 5)]
    project = imported(town_project(), numbered(homes[:3]), has_id=False)[0]
    project = update_employees(project, ["2"], {"door_stop": True}).after
    after, changes = imported(project, numbered(homes[1:3]), has_id=False)
    assert (changes.left, changes.moved) == (("1",), ())
    assert [one.home for one in after.employees.values() if one.door_stop] == [homes[1]]
    assert imported(after, numbered(homes), has_id=False)[1].joined == ("1", "4")


def test_a_bulk_edit_changes_only_the_fields_given_and_a_line_follows_its_riders():
    after = update_employees(PLANNED, "1234", {"shift": EARLY, "only_direction": Direction.INBOUND}).after
    assert after.employees["1"] == replace(STAFF[0], shift=EARLY, only_direction=Direction.INBOUND)
    assert (hours(after), hours(after, "2")) == ([EARLY, OFFICE_HOURS], [OFFICE_HOURS] * 2)
    assert [seat.direction for seat in after.scenario.seats_of("1")] == [Direction.INBOUND]


def test_deleting_people_for_good_keeps_every_line_and_the_km_of_closed_scenarios():
    after = delete_employees(PLANNED, list("15678")).after
    assert not list(dangling(after))
    assert [list(scenario.lines) for scenario in after.scenarios.values()] == [["1", "2"]] * 3
    assert [line.km for line in after.scenarios["3"].lines.values()] == [
        line.km for line in PLANNED.scenario.lines.values()
    ]


SHIFTS = st.sampled_from([*TWO_SHIFTS.shifts, LATER, Shift(1320, 360, "Night")])
PERSONAL = st.sampled_from(
    [
        {},
        {},
        {"home": at(610, 590)},
        {"home": None, "address": "12 Elm Street"},
        {"home": None, "address": "Nowhere"},
        {"shift": LATER},
        {"workplace": "Depot"},
        {"only_direction": Direction.OUTBOUND},
        {"active": False},
    ]
)
LISTS = st.tuples(st.dictionaries(st.integers(1, 18), PERSONAL), st.tuples(SHIFTS, SHIFTS), st.booleans())
STEPS = st.one_of(LISTS, st.sampled_from(["address points", "place again", "open the other"]))


def after_step(project, step):
    if step == "open the other":
        return project.viewing("2" if project.current == "1" else "1")
    if step == "address points":
        return safeguarded(add_address_points(project, [AddressPoint("Elm Street", "12", *at(900, 810))]))[0].after
    if step == "place again":
        return safeguarded(place_homes_again(project))[0].after
    people, shifts, has_id = step
    known = {int(key): one for key, one in TWO_SHIFTS.employees.items()}
    listed = [
        replace(known.get(key, employee(key, 300, 300)), **{"shift": shifts[key > 8], **change})
        for key, change in people.items()
    ]
    return imported(project, listed, has_id=has_id)[0]


@settings(max_examples=80)
@given(st.lists(STEPS, min_size=1, max_size=5))
def test_after_any_imports_no_line_is_gone_and_closed_scenarios_have_their_routes(steps):
    project = TWO_SHIFTS
    for step in steps:
        before, project = project, after_step(project, step)
        assert not list(dangling(project))
        assert project.scenarios["3"] == TWO_SHIFTS.scenarios["3"]
        for key, scenario in before.scenarios.items():
            assert project.scenarios[key].lines.keys() == scenario.lines.keys()
            assert all(line.km > 0 for line in project.scenarios[key].lines.values())
            assert key == before.current or routes(project.scenarios[key]) == routes(scenario)
