import threading
from dataclasses import replace

import pytest

from gisroute.base.errors import CancelledError, InputError
from gisroute.base.progress import Progress
from gisroute.model.fleet import VehicleType
from gisroute.model.lines import Call, Via
from gisroute.model.project import by_id, put
from gisroute.model.scenario import Cause
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction
from gisroute.optim.control import Budget
from gisroute.planning.draft import Draft
from gisroute.planning.figures.totals import totals_of
from gisroute.planning.optimise.lines.insertion import rank_placements
from gisroute.planning.optimise.requests import plan_everything, plan_unserved, reoptimise_lines, repair_plan
from tests.planning.optimise.plans import BUDGET, broken, causes, planned, trips, with_line, with_rules, with_staff
from tests.towns import at, employee, grid_town, scattered, seated, town_project, two_line_project

IN = Direction.INBOUND


def with_waypoints(project, key, change):
    draft = Draft(project)
    draft.set_route(key, IN, change(draft.waypoints(key, IN)))
    return draft.finished()


def stops_of(project, key):
    return [call.stop for call in project.scenario.lines[key].inbound.calls]


def test_plans_everyone_both_ways_on_as_few_buses_as_hold_them():
    project = planned(town_project(scattered(30), seats=10, max_walk_m=200))
    totals = totals_of(project)
    assert (totals.riders, totals.buses, totals.routes, broken(project)) == (30, 3, 6, [])


def test_a_seed_and_iterations_repeat_their_plan():
    project = town_project(scattered(30), seats=10, max_walk_m=200)
    assert planned(project).scenario == planned(project).scenario


def test_planning_again_costs_no_more_and_keeps_names_and_colours():
    first = with_line(planned(town_project(scattered(30), seats=10, max_walk_m=200)), "2", name="North", colour=7)
    again = planned(first, Budget(iterations=100, seed=5))
    assert totals_of(again).cost <= totals_of(first).cost + 0.01
    assert again.scenario.lines.keys() == first.scenario.lines.keys()
    assert (again.scenario.lines["2"].name, again.scenario.lines["2"].colour) == ("North", 7)


def test_a_stop_named_by_hand_is_used_again_where_it_serves_as_well():
    project = planned(town_project([employee(1, 500, 990)], max_walk_m=100))
    stop = replace(project.scenario.stops[trips(project)["1", IN][1]], name="By the bakery", kept=True)
    project = project.with_scenario(replace(project.scenario, stops=put(project.scenario.stops, stop), lines={}))
    assert trips(planned(project))["1", IN][1] == stop.id


def test_a_locked_line_is_left_alone_and_keeps_its_vehicle():
    project = with_line(two_line_project(), "1", locked=True)
    after = planned(replace(project, fleet=by_id([VehicleType("1", "Coach", 4, count=2)])))
    assert after.scenario.lines["1"] is project.scenario.lines["1"]
    assert (len(after.scenario.lines), list(causes(after).values())) == (2, [Cause.SEATS])


def test_a_pinned_rider_keeps_their_stop_their_line_and_their_pin():
    project = two_line_project(max_walk_m=500)
    assert trips(planned(project))["1", IN][1] != trips(project)["1", IN][1]
    after = planned(
        with_waypoints(
            project, "1", lambda calls: [c if "1" not in c.board else replace(c, pinned=("1",)) for c in calls]
        )
    )
    line, stop = trips(after)["1", IN]
    assert (line, stop) == trips(project)["1", IN]
    assert [call.pinned for call in after.scenario.lines[line].inbound.calls if call.pinned] == [("1",)]


def test_locked_calls_stay_on_their_line_but_may_change_their_order():
    def locked_backwards(calls):
        return [*(replace(call, locked=True) for call in calls[-2::-1]), calls[-1]]

    project = with_waypoints(two_line_project(), "2", locked_backwards)
    after, locked = reoptimise_lines(project, ["2"], BUDGET).after, stops_of(project, "2")[:-1]
    kept = [call.stop for call in after.scenario.lines["2"].inbound.calls if call.locked]
    assert sorted(kept) == sorted(locked)
    assert kept != locked
    assert set(locked) <= set(stops_of(planned(project), "2"))


def test_a_locked_order_stands_however_bad():
    project = with_waypoints(two_line_project(max_walk_m=20), "2", lambda calls: [*calls[-2::-1], calls[-1]])
    project = with_line(project, "2", inbound=replace(project.scenario.lines["2"].inbound, order_locked=True))
    after = reoptimise_lines(project, ["2"], BUDGET).after
    assert stops_of(after, "2") == stops_of(project, "2")
    assert after.scenario.lines["2"].inbound.order_locked


def test_a_via_point_stays_between_its_calls():
    project = two_line_project()
    via = Via(Draft(project).network.kerbs_near(at(700, 810), for_stop=False)[0])
    project = with_waypoints(project, "1", lambda calls: [calls[0], via, *calls[1:]])
    waypoints = planned(project).scenario.lines["1"].inbound.waypoints
    order = [point.stop if isinstance(point, Call) else point for point in waypoints]
    before, after = stops_of(project, "1")[:2]
    assert order.index(before) < order.index(via) < order.index(after)


def test_reoptimising_some_lines_touches_no_other_and_adds_nobody():
    project = two_line_project()
    after = reoptimise_lines(project, ["2"], BUDGET).after
    assert after.scenario.lines["1"] is project.scenario.lines["1"]
    assert set(after.scenario.lines["2"].riders) == set("5678")
    assert after.scenario.lines["2"].km < project.scenario.lines["2"].km


def test_planning_the_unserved_moves_nobody_else():
    project = two_line_project()
    after = plan_unserved(project, BUDGET).after
    assert trips(project).items() <= trips(after).items()
    assert (causes(after), len(after.scenario.lines), broken(after)) == ({}, 2, [])


def test_an_overfull_line_with_an_inactive_rider_is_mended():
    staff = scattered(9)
    project = seated(town_project(staff, seats=4, max_walk_m=150), [one.id for one in staff])
    after = repair_plan(with_staff(project, replace(staff[0], active=False)), BUDGET).after
    assert (totals_of(after).riders, broken(after)) == (8, [])


def test_twenty_leaving_and_twenty_joining_changes_at_most_three_percent_of_the_others():
    staff = scattered(320, size=12)
    before = planned(
        town_project(staff[:300], streets=grid_town(12), seats=22, max_walk_m=200), Budget(iterations=1000)
    )
    leavers = [replace(one, active=False) for one in staff[:20]]
    after = repair_plan(with_staff(before, *leavers, *staff[300:]), Budget(iterations=1000)).after
    now = trips(after)
    changed = {rider for (rider, way), trip in trips(before).items() if now.get((rider, way), trip) != trip}
    assert (causes(after), broken(after)) == ({}, [])
    assert len(changed) <= 0.03 * 280


def test_a_cancel_during_the_search_leaves_a_plan_for_every_shift():
    staff = [*scattered(12), employee("night", 500, 500, shift=Shift(1320, 360))]
    progress, seen = Progress(), []

    def watch(improvement):
        seen.append((improvement, threading.current_thread()))
        progress.cancel()

    after = plan_everything(town_project(staff, seats=6), Budget(seconds=3600), progress, watch).after
    last, totals = seen[-1][0], totals_of(after)
    assert (causes(after), broken(after)) == ({}, [])
    assert (last.cost, last.km, last.buses, len(last.sketch)) == pytest.approx((totals.cost, totals.km, 3, 6), abs=0.01)
    assert {thread for _, thread in seen} == {threading.current_thread()}
    with pytest.raises(CancelledError):
        plan_everything(town_project(staff), BUDGET, progress)


def test_an_empty_fleet_is_refused_and_an_empty_staff_changes_nothing():
    with pytest.raises(InputError, match="fleet is empty"):
        planned(replace(town_project(scattered(2)), fleet={}))
    assert planned(town_project()).scenario.lines == {}


def test_placements_are_ranked_by_added_km_and_end_with_a_bus_of_ones_own():
    project = with_staff(two_line_project(), employee(10, 890, 110))
    options = rank_placements(project, "10")
    assert [option.line.id for option in options] == ["2", "1", "3"]
    assert options[0].added_km < options[1].added_km
    for option in options:
        after = option.edit.after
        assert totals_of(after).km - totals_of(project).km == pytest.approx(option.added_km)
        assert trips(project).items() <= trips(after).items()
        assert (option.walk_m <= 150, option.ride_s > 0, broken(after)) == (True, True, [])


def test_placements_leave_out_lines_that_are_full_or_would_pass_the_ride_limit():
    project = two_line_project()
    full = replace(project, fleet=by_id([VehicleType("1", "Coach", 4, count=2)]))
    assert rank_placements(full, "9") == []
    tight = with_rules(project, max_ride_min=totals_of(project).longest_ride_s / 60)
    assert all(broken(option.edit.after) == [] for option in rank_placements(tight, "9"))
    assert len(rank_placements(tight, "9")) < len(rank_placements(project, "9"))
