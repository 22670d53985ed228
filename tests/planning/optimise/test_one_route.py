from dataclasses import replace

import pytest

from gisroute.base.errors import GisrouteError
from gisroute.base.progress import Progress
from gisroute.model.contracts import Company, Contract
from gisroute.model.fleet import VehicleType
from gisroute.model.lines import Via
from gisroute.model.project import by_id
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction, Workplace
from gisroute.optim.control import Budget
from gisroute.planning.edits.lines import lock_lines, update_line
from gisroute.planning.edits.riders import pin_riders
from gisroute.planning.edits.routes import drag_route, lock_order
from gisroute.planning.edits.scenarios import set_rules
from gisroute.planning.edits.stops import lock_call, reorder_call
from gisroute.planning.figures.totals import totals_of
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.findings.of_contracts import keeps_to_contract
from gisroute.planning.optimise.requests import reoptimise_route, route_for
from gisroute.planning.unserved import unserved_of
from tests.towns import at, employee, scattered, seated, town_project, two_line_project

BUDGET = Budget(iterations=600)
IN, OUT = Direction


def broken(project):
    return [finding.message for finding in findings_of(project) if finding.broken]


def route(project, direction=IN):
    return project.scenario.lines["1"].route(direction)


def stops(project):
    return [call.stop for call in route(project).calls]


@pytest.fixture(scope="module")
def muddled():
    """Twelve riders on one line, whose inbound route goes back and forth."""
    project = town_project(scattered(12), max_walk_m=250)
    project = seated(project, list(project.employees))
    return reorder_call(reorder_call(project, "1", IN, 0, 3).after, "1", IN, 1, 4).after


@pytest.mark.parametrize("direction", Direction)
def test_a_route_gets_shorter_and_the_other_stands(muddled, direction):
    after = reoptimise_route(muddled, "1", direction, BUDGET).after
    other = IN if direction is OUT else OUT
    assert route(after, direction).km < route(muddled, direction).km
    assert set(route(after, direction).riders) == set(muddled.employees)
    assert route(after, other) is route(muddled, other)
    assert not broken(after)


def test_pins_locked_calls_and_via_points_survive(muddled):
    first, pinned = stops(muddled)[0], route(muddled).calls[1]
    project = pin_riders(lock_call(muddled, "1", IN, first, True).after, pinned.board[:1], True).after
    project = drag_route(project, "1", IN, 3, at(1000, 900)).after
    after = reoptimise_route(project, "1", IN, BUDGET).after
    calls = {call.stop: call for call in route(after).calls}
    assert calls[first].locked
    assert calls[pinned.stop].pinned == pinned.board[:1]

    def around_the_via(one):
        return [
            getattr(point, "stop", point) for point in route(one).waypoints if getattr(point, "stop", point) in held
        ]

    via = next(at for at, point in enumerate(route(project).waypoints) if isinstance(point, Via))
    held = [getattr(point, "stop", point) for point in route(project).waypoints[via - 1 : via + 2]]
    assert around_the_via(after) == held


def test_a_locked_order_is_kept(muddled):
    project = pin_riders(lock_order(muddled, "1", IN, True).after, list(muddled.employees), True).after
    assert stops(reoptimise_route(project, "1", IN, BUDGET).after)[:-1] == stops(project)[:-1]


def test_a_contract_keeps_the_line_from_getting_too_short(muddled):
    contract = Contract("1", "Lot 1", "1", tolerance=0.05)
    project = replace(muddled, companies=by_id([Company("1", "Buses")]), contracts=by_id([contract]))
    line = project.scenario.lines["1"]
    project = update_line(project, replace(line, contract="1", contracted_km=line.km)).after
    after = reoptimise_route(project, "1", IN, BUDGET).after
    assert keeps_to_contract(after, after.scenario.lines["1"])


def test_the_ride_limit_outranks_the_shortest_drive():
    """Stops along the way cost no metres, but each takes five minutes."""
    staff = [employee(key, x, -20) for key, x in enumerate((950, 900, 800, 700, 600, 500), 1)]
    project = town_project(staff, max_walk_m=200, max_ride_min=0, dwell_stop_s=300, walk_cost_per_km=50)
    free = route_for(project, project.employees, BUDGET).after
    limited = set_rules(free, replace(free.scenario.rules, max_ride_min=12, directions=(IN,))).after
    assert totals_of(free).longest_ride_s > 20 * 60
    assert not [fault for fault in broken(reoptimise_route(limited, "1", IN, BUDGET).after) if "inbound" in fault]


def test_a_line_for_some_employees_takes_them_off_their_own():
    project, seen = two_line_project(), []
    after = route_for(project, ["9", "5", "6"], BUDGET, watch=seen.append).after
    assert [set(line.riders) for line in after.scenario.lines.values()] == [set("1234"), set("78"), set("569")]
    assert not broken(after)
    assert not unserved_of(after)
    assert seen[0].buses == 3


def test_a_line_calls_at_each_workplace_and_takes_the_cheapest_bus_that_fits():
    staff = [*scattered(4), employee(5, 500, 500, workplace="2"), employee(6, 700, 300, only_direction=OUT)]
    project = town_project(staff)
    fleet = [
        VehicleType("1", "Coach"),
        VehicleType("2", "Van", 8, None, 5, 0.5),
        VehicleType("3", "Car", 4, None, 1, 0.1),
    ]
    workplaces = {**project.workplaces, "2": Workplace("2", "Annexe", at(1000, 100))}
    after = route_for(replace(project, fleet=by_id(fleet), workplaces=workplaces), project.employees, BUDGET).after
    assert after.scenario.lines["1"].vehicle == "2"
    assert (len(route(after, IN).riders), len(route(after, OUT).riders)) == (5, 6)
    assert not broken(after)


def test_a_cancel_gives_the_best_so_far():
    project, progress = town_project(scattered(10)), Progress()
    edit = route_for(project, project.employees, Budget(seconds=3_600), progress, lambda _: progress.cancel())
    assert not unserved_of(edit.after)


@pytest.mark.parametrize(
    ("project", "message"),
    [
        (lambda: town_project(scattered(5), seats=4), "5 riders do not fit"),
        (lambda: town_project([employee(1, 0, 0), employee(2, 9, 9, shift=Shift(0, 480))]), "one shift"),
        (lambda: town_project([employee(1, 9_000, 9_000)]), "None of these people"),
        (lambda: lock_lines(two_line_project(), ["1"], True).after, "Line 01, which is locked"),
    ],
)
def test_impossible_lines_say_why(project, message):
    with pytest.raises(GisrouteError, match=message):
        route_for(project(), project().employees, BUDGET)


def test_a_locked_line_is_refused(muddled):
    with pytest.raises(GisrouteError, match="is locked"):
        reoptimise_route(lock_lines(muddled, ["1"], True).after, "1", IN, BUDGET)
