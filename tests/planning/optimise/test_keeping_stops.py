from dataclasses import replace

import pytest

from gisroute.base.progress import Progress
from gisroute.model.fleet import VehicleType
from gisroute.model.project import by_id
from gisroute.model.staff import Direction
from gisroute.optim.control import Budget
from gisroute.planning.edits.lines import lock_lines
from gisroute.planning.edits.riders import pin_riders
from gisroute.planning.edits.routes import lock_order
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.optimise.fixed_stops.objective import Objective
from gisroute.planning.optimise.requests import optimise_for_fuel, redo_lines_keeping_stops
from gisroute.planning.times.trips import trips_of
from tests.towns import scattered, seated, town_project

SHORT = Budget(iterations=1000)
REQUESTS = pytest.mark.parametrize(
    ("redo", "objective"),
    [(redo_lines_keeping_stops, Objective.KM), (optimise_for_fuel, Objective.FUEL)],
    ids=["km", "fuel"],
)


def tangled(seed=1, seats=6, **rules):
    """Three lines whose riders live all over the town; the first rides only to work."""
    first, *others = scattered(12, seed)
    staff = [replace(first, only_direction=Direction.INBOUND), *others]
    keys = [employee.id for employee in staff]
    return seated(town_project(staff, seats=seats, max_walk_m=150, **rules), keys[:4], keys[4:8], keys[8:])


def stops_of(project):
    return {key: trip.home_call.stop for key, trip in trips_of(project).items()}


def broken(project):
    return [finding.message for finding in findings_of(project) if finding.broken]


@REQUESTS
def test_lines_get_cheaper_while_everyone_keeps_their_stops(redo, objective):
    before, seen = tangled(), []
    after = redo(before, before.scenario.lines, SHORT, watch=seen.append).after
    assert objective.cost(after) < objective.cost(before)
    assert len(after.scenario.lines) == 2
    assert stops_of(after) == stops_of(before)
    assert not broken(after)
    assert (seen[0].cost, seen[-1].cost) == pytest.approx((objective.cost(before), objective.cost(after)))


@REQUESTS
@pytest.mark.parametrize("seed", range(3))
def test_smaller_buses_and_a_ride_limit_are_met(redo, objective, seed):
    fleet = by_id([VehicleType("1", "Coach", 4, count=1), VehicleType("2", "Van", 2, fixed_cost=7)])
    before = replace(tangled(seed, max_ride_min=6.5), fleet=fleet)
    after = redo(before, before.scenario.lines, SHORT).after
    assert broken(before) and not broken(after)
    assert stops_of(after) == stops_of(before)


@REQUESTS
def test_locks_hold(redo, objective):
    before = pin_riders(lock_lines(tangled(seats=12), ["1"], True).after, ["5"], True).after
    before = lock_order(before, "3", Direction.INBOUND, True).after
    after = redo(before, before.scenario.lines, SHORT).after
    assert after.scenario.lines["1"] == before.scenario.lines["1"]
    pins = [(line.id, call.pinned) for line in after.scenario.lines.values() for call in line.inbound.calls]
    assert [pin for pin in pins if pin[1]] == [("2", ("5",))]
    was, now = ([call.stop for call in one.scenario.lines["3"].inbound.calls[:-1]] for one in (before, after))
    assert [stop for stop in now if stop in was] == [stop for stop in was if stop in now]


def test_lines_that_were_not_chosen_stand():
    before = tangled(seats=12)
    after = redo_lines_keeping_stops(before, ["1", "2"], SHORT).after
    assert len(after.scenario.lines) == 2
    assert after.scenario.lines["3"] == before.scenario.lines["3"]


def test_a_cancel_leaves_a_whole_plan():
    before, progress = tangled(), Progress()
    edit = redo_lines_keeping_stops(before, before.scenario.lines, Budget(3600), progress, lambda _: progress.cancel())
    assert edit.after is before
