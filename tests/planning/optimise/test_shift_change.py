from dataclasses import replace

import pytest

from gisroute.base.errors import InfeasibleError, InputError
from gisroute.files.store.project_file import read_project, write_project
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction
from gisroute.optim.control import Budget
from gisroute.planning.edits.lines import lock_lines, merge_lines
from gisroute.planning.edits.riders import move_riders, remove_riders
from gisroute.planning.edits.scenarios import set_rules
from gisroute.planning.edits.stops import remove_call
from gisroute.planning.figures.totals import totals_of
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.optimise.fixed_stops.shift_change import plan_shift_change
from gisroute.planning.optimise.requests import plan_everything
from gisroute.planning.times.timetable import timetable
from gisroute.planning.times.trips import trips_of
from tests.towns import EARLY, at, seated, town_project, two_shift_project

SHORT = Budget(iterations=1000)


def with_runs(before):
    late = next(shift for shift in before.shifts if shift != EARLY)
    return plan_shift_change(before, EARLY, late, SHORT).after


def runs_of(project):
    return [line for line in project.scenario.lines.values() if line.handover]


def broken(project):
    return [finding.message for finding in findings_of(project) if finding.broken]


@pytest.fixture(scope="module")
def planned():
    return with_runs(two_shift_project())


def test_runs_carry_more_people_than_they_have_seats_and_cost_less(planned):
    before, after = totals_of(two_shift_project()), totals_of(planned)
    assert [len(run.riders) for run in runs_of(planned)] == [8, 8]
    assert (after.routes, after.buses, after.unserved) == (before.routes - 2, before.buses, 0)
    assert after.cost < before.cost


@pytest.mark.parametrize(("seed", "gap_min"), [(1, 25), (2, 70), (3, 240)])
@pytest.mark.parametrize(("ride_min", "margin_min"), [(0, 5), (12, 5), (12, 30), (90, 30)])
def test_runs_keep_every_rule_and_everyones_stop(seed, gap_min, ride_min, margin_min):
    margins = {"arrival_margin_min": margin_min, "departure_margin_min": margin_min}
    before = two_shift_project(gap_min, seed, max_ride_min=ride_min, **margins)
    after = with_runs(before)
    assert runs_of(after) and not broken(after)
    was, now = ({key: trip.home_call.stop for key, trip in trips_of(one).items()} for one in (before, after))
    assert now == was
    for run in runs_of(after):
        first, *_, last = timetable(after.scenario, run, Direction.OUTBOUND)
        assert 5 * 60 <= first.arrival_s - EARLY.end_s <= 60 * margin_min + 1
        assert 5 * 60 - 1 <= run.handover.shift.start_s - last.arrival_s <= 60 * margin_min + 1


@pytest.mark.parametrize(
    ("gap_min", "message"),
    [(0, "ends at 14:00 and the other starts at 14:00"), (300, "starts at 19:00"), (12, "leave 2 min for a run")],
)
def test_hours_that_allow_no_run_are_explained(gap_min, message):
    with pytest.raises(InfeasibleError, match=message):
        with_runs(two_shift_project(gap_min))


def test_locked_lines_keep_their_own_trips():
    before = lock_lines(two_shift_project(), ["1"], True).after
    assert with_runs(before).scenario.lines["1"] == before.scenario.lines["1"]
    with pytest.raises(InfeasibleError, match="no lock"):
        with_runs(lock_lines(before, ["2"], True).after)
    with pytest.raises(InfeasibleError, match="Plan those shifts first"):
        plan_shift_change(before, EARLY, Shift(15 * 60, 20 * 60), SHORT)


def test_a_run_that_traffic_makes_late_is_a_finding(planned):
    slow = set_rules(planned, replace(planned.scenario.rules, speed_factors={EARLY: 0.1})).after
    assert any("after the shift starts at 14:45" in message for message in broken(slow))


def test_dropping_a_stop_of_a_run_costs_its_riders_only_that_trip(planned):
    run = runs_of(planned)[0]
    call = next(call for call in run.outbound.calls[1:] if call.board)
    after = remove_call(planned, run.id, Direction.OUTBOUND, call.stop).after
    assert [seat.direction for seat in after.scenario.seats_of(call.board[0])] == [Direction.OUTBOUND]
    assert not broken(after)


def test_a_run_whose_homeward_riders_all_leave_still_arrives_for_its_shift(planned):
    run = runs_of(planned)[0]
    after = remove_riders(planned, run.outbound.calls[0].board).after
    last = timetable(after.scenario, after.scenario.lines[run.id], Direction.INBOUND)[-1]
    assert last.arrival_s == pytest.approx(run.handover.shift.start_s - 5 * 60)


def test_runs_are_not_merged_boarded_by_hand_or_undone_by_the_optimiser(planned):
    keys = [run.id for run in runs_of(planned)]
    for edit in (lambda: merge_lines(planned, keys), lambda: move_riders(planned, ["1"], keys[0])):
        with pytest.raises(InputError, match="is a shift-change run"):
            edit()
    after = plan_everything(planned, Budget(iterations=50)).after
    assert runs_of(after) == runs_of(planned) and not broken(after)


def test_runs_are_stored(planned, tmp_path):
    write_project(tmp_path / "runs.gpkg", planned)
    assert read_project(tmp_path / "runs.gpkg").scenario.seats == planned.scenario.seats


def test_runs_that_would_save_nothing_are_not_offered():
    before = two_shift_project()
    free_to_run = replace(before.fleet["1"], fixed_cost=0, seats=44)
    homes = {
        key: replace(one, home=at(900, 10) if one.shift == EARLY else at(10, 900))
        for key, one in before.employees.items()
    }
    apart = seated(town_project(homes.values(), max_walk_m=150), list(homes)[:8], list(homes)[8:])
    with pytest.raises(InfeasibleError, match="No run was found"):
        with_runs(replace(apart, fleet={"1": free_to_run}))
