from dataclasses import replace
from datetime import timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gisroute.base.errors import InputError
from gisroute.model.contracts import Company, Contract
from gisroute.model.editing import Editor
from gisroute.model.integrity import dangling
from gisroute.model.project import put
from gisroute.model.shifts import OFFICE_HOURS, Shift
from gisroute.model.staff import Direction
from gisroute.optim.control import Budget
from gisroute.planning.edits.contracts import delete_contract, save_company, save_contract
from gisroute.planning.edits.lines import delete_lines, update_line
from gisroute.planning.edits.riders import move_riders
from gisroute.planning.edits.scenarios import copy_scenario, describe_scenario, open_scenario
from gisroute.planning.edits.shifts import save_shift
from gisroute.planning.edits.staff import delete_employees
from gisroute.planning.edits.stops import add_stop, reorder_call
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.optimise.lines.insertion import rank_placements
from gisroute.planning.optimise.requests import plan_everything, repair_plan
from gisroute.planning.service.changes import changes_between, told_of
from gisroute.planning.service.fresh_plan import fresh_plan
from gisroute.planning.service.held_times import holds_times, set_stop_time, usual_timetable, with_times_settled
from gisroute.planning.service.publishing import publish, standing_of
from gisroute.planning.times.timetable import timetable
from tests.planning.service.plans import MONDAY, leaving, running, with_people
from tests.towns import at, employee, seated, town_project, two_line_project

IN, OUT = Direction
BUDGET = Budget(iterations=300)


def times(project, line="1", way=IN):
    return [timed.arrival_s for timed in timetable(project.scenario, project.scenario.lines[line], way)]


def broken(project):
    return [finding.message for finding in findings_of(project) if finding.broken]


def changed(project):
    return {change.employee.id: change.directions for change in changes_between(project.viewing("2"), project).riders}


def test_publishing_freezes_a_copy_and_moves_no_time():
    before = two_line_project()
    after = publish(before, MONDAY).after
    assert (after.current, [one.published_from for one in after.scenarios.values()]) == ("1", [None, MONDAY])
    assert changes_between(before, after).riders == []
    assert holds_times(after.scenario) and not holds_times(before.scenario)
    assert not standing_of(after).is_draft and standing_of(before) is None


def test_slack_is_spread_along_each_trip_and_leaves_the_times_at_work():
    tight, slack = running(), running(3)
    assert times(tight)[0] - times(slack)[0] == pytest.approx(180) and times(tight)[-1] == times(slack)[-1]
    assert times(slack, way=OUT)[-1] - times(tight, way=OUT)[-1] == pytest.approx(180)
    assert times(publish(slack, MONDAY, 3).after) == times(slack), "it is not added twice"


def test_slack_never_breaks_the_ride_limit():
    assert broken(running(30, max_ride_min=6)) == []


def test_a_later_plan_cannot_start_before_an_earlier_one():
    with pytest.raises(InputError, match="already published"):
        publish(running(), MONDAY - timedelta(days=1))


def test_a_published_plan_refuses_edits_but_can_be_renamed_and_copied():
    editor = Editor(open_scenario(running(), "2").after)
    with pytest.raises(InputError, match="what riders were told"):
        editor.apply(delete_lines(editor.project, ["1"]))
    with pytest.raises(InputError, match="what riders were told"):
        plan_everything(editor.project, BUDGET)
    editor.apply(describe_scenario(editor.project, "2", "March", ""))
    editor.apply(copy_scenario(editor.project, "2"))
    editor.apply(delete_lines(editor.project, ["1"]))
    assert [(one.name, len(one.lines)) for one in editor.project.published] == [("March", 2)]


def test_deleting_what_a_published_plan_refers_to_leaves_a_whole_project():
    project = save_company(two_line_project(), Company("", "Buses")).after
    editor = Editor(publish(save_contract(project, Contract("", "A", "1"), ["1"]).after, MONDAY).after)
    editor.apply(delete_contract(editor.project, "1"))
    editor.apply(delete_employees(editor.project, ["1"]))
    assert list(dangling(editor.project)) == []


def test_a_moved_shift_moves_held_times_but_not_what_was_published():
    before = running()
    after = save_shift(before, OFFICE_HOURS, Shift(495, 1035)).after
    assert times(after) == pytest.approx([time + 900 for time in times(before)])
    assert after.scenarios["2"] is before.scenarios["2"] and broken(after) == []
    assert set(changed(after)) == set("12345")


def test_the_bus_waits_where_a_leaver_used_to_board():
    after = repair_plan(leaving(running(), "2"), BUDGET).after
    assert len(times(after)) == 3 and changed(after) == {"2": (IN, OUT)}


def test_a_newcomer_on_the_way_moves_nobodys_time():
    after = repair_plan(with_people(running(), employee(6, -20, 500)), BUDGET).after
    assert changed(after) == {"6": (IN, OUT)} and broken(after) == []
    assert len(after.scenario.lines) == 2


def test_a_long_detour_is_a_finding_until_those_before_it_are_brought_forward():
    before = running(dwell_stop_s=150)
    detour = add_stop(before, "1", IN, at(0, 500)).after
    order = [call.riders for call in detour.scenario.lines["1"].inbound.calls]
    assert any("cannot be there before" in message for message in broken(detour))
    settled = with_times_settled(detour)
    assert broken(settled) == [] and times(settled)[-1] == times(before)[-1]
    assert set(changed(settled)) == {rider for riders in order[: order.index(())] for rider in riders} != set()


def test_slack_takes_up_a_detour_that_would_otherwise_move_times():
    def retimed(project):
        return rank_placements(with_people(project, employee(6, 220, 500)), "6")[0].retimed

    assert retimed(running(0, dwell_stop_s=90)) > 0 == retimed(running(8, dwell_stop_s=90))


@given(st.lists(st.tuples(st.integers(0, 1000), st.integers(0, 1000)), min_size=1, max_size=3), st.sampled_from([0, 3]))
def test_after_any_repair_no_rule_is_broken_and_held_times_can_be_driven(homes, slack_min):
    project = with_people(running(slack_min, max_walk_m=150), *(employee(10 + at, *xy) for at, xy in enumerate(homes)))
    after = repair_plan(leaving(project, "2"), Budget(iterations=60)).after
    assert broken(after) == [] and with_times_settled(after) is after
    for line in after.scenario.lines.values():
        for way, _ in line.routes():
            held, usual = timetable(after.scenario, line, way), usual_timetable(after.scenario, line, way)
            assert held[-1].arrival_s - held[0].arrival_s >= usual[-1].arrival_s - usual[0].arrival_s - 120
            assert all(timed.departure_s >= timed.call.held_s for timed in held)


def test_a_typed_time_survives_a_fresh_plan_and_one_that_cannot_be_met_is_a_finding():
    project = two_line_project()
    stop = project.scenario.lines["1"].inbound.calls[0].stop
    early = plan_everything(set_stop_time(project, "1", IN, stop, 7 * 3600 + 40 * 60).after, BUDGET).after
    calls = timetable(early.scenario, early.scenario.lines["1"], IN)
    assert [timed.arrival_s for timed in calls if timed.stop.id == stop] == [7 * 3600 + 40 * 60]
    late = set_stop_time(project, "1", IN, stop, 7 * 3600 + 56 * 60).after
    assert [message for message in broken(late) if "is due at Works at 07:55" in message]
    assert broken(set_stop_time(late, "1", IN, stop, None).after) == []


def test_a_fresh_plan_is_priced_with_the_riders_that_it_disturbs():
    project = running()
    fresh = fresh_plan(project, BUDGET)
    before, after = told_of(project), told_of(project.with_scenario(fresh.scenario))
    differing = sum(
        [one.words for one in before[key].values()] != [one.words for one in after[key].values()] for key in before
    )
    assert len(fresh.scenario.lines) == 1 and fresh.saved_a_year > 0 and fresh.disturbed == differing > 0


def test_km_that_creep_up_after_publishing_are_a_warning():
    project = running()
    kinds = [finding.kind for finding in findings_of(leaving(project, "2", "5"))]
    assert "drift" in kinds and "drift" not in [finding.kind for finding in findings_of(project)]


def test_a_stop_that_comes_later_in_the_order_moves_its_own_time_and_not_those_of_the_many():
    homes = [(-20, 900)] * 3 + [(-20, 950)]
    staff = [employee(key, x, y) for key, (x, y) in enumerate(homes, 1)]
    project = publish(seated(town_project(staff, max_walk_m=25, dwell_stop_s=200), "1234"), MONDAY, 20).after
    assert project.scenario.lines["1"].inbound.calls[0].riders == ("4",)
    settled = with_times_settled(reorder_call(project, "1", IN, 0, 1).after)
    assert changed(settled) == {"4": (IN,)} and broken(settled) == []


def test_publishing_keeps_the_times_that_follow_from_a_typed_one():
    project = two_line_project()
    stop = project.scenario.lines["1"].inbound.calls[0].stop
    typed = set_stop_time(project, "1", IN, stop, 7 * 3600 + 35 * 60).after
    assert times(publish(typed, MONDAY).after) == pytest.approx(times(typed))


@pytest.mark.parametrize("shared", [1, -1], ids=["another stop's", "the workplace's"])
def test_a_route_that_calls_twice_at_one_kerb_has_not_changed_once_it_is_published(shared):
    project = running(3, dwell_stop_s=120)
    scenario = project.scenario
    stops = [scenario.stops[call.stop] for call in scenario.lines["1"].inbound.calls]
    twice = replace(scenario, stops=put(scenario.stops, replace(stops[2], kerb=stops[shared].kerb)))
    assert not standing_of(publish(project.with_scenario(twice), MONDAY + timedelta(7)).after).is_draft


def test_publishing_again_with_no_change_renews_the_plan_and_keeps_what_it_announced():
    editor = Editor(publish(move_riders(running(), ["5"], "1").after, MONDAY + timedelta(7)).after)
    names = [one.name for one in editor.project.published]
    editor.apply(update_line(editor.project, replace(editor.project.scenario.lines["1"], driver="Night driver")))
    editor.apply(publish(editor.project, MONDAY + timedelta(7)))
    first, last = editor.project.published
    assert [first.name, last.name] == names and last.lines["1"].driver == "Night driver"
    assert changes_between(editor.project.viewing(first.id), editor.project.viewing(last.id)).riders


def test_a_correction_from_the_same_day_is_kept_beside_what_riders_were_first_told():
    assert len(publish(move_riders(running(), ["5"], "1").after, MONDAY).after.published) == 2
