from dataclasses import replace

import pytest

from gisroute.base.errors import InputError
from gisroute.geo.corrections import Change, Correction
from gisroute.geo.places import Kerb
from gisroute.model.lines import Via
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction, Workplace
from gisroute.planning.edits import lines, riders, routes, scenarios, staff, stops, streets
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.findings.finding import FindingKind
from gisroute.planning.streets.legs import metres_between, nearest_spot
from gisroute.planning.times.timetable import timetable
from tests.towns import at, employee, seated, town_project, two_line_project

IN, OUT = Direction


def broken(project):
    return {finding.kind for finding in findings_of(project) if finding.broken}


def route(project, line="1", direction=IN):
    return project.scenario.lines[line].route(direction)


def passes(project, x, y):
    return nearest_spot(project.streets.frame, route(project), at(x, y)).off_m < 1


@pytest.fixture
def straight():
    """One rider 800 m east of work, on the same street."""
    return seated(town_project([employee(1, 900, 10)]), "1")


def test_seating_by_hand_breaks_no_rule_and_shares_stops():
    project = two_line_project()
    assert broken(project) == set()
    assert ("1", "2") in [call.board for call in route(project).calls]


def test_a_drawn_route_keeps_only_the_vias_that_shape_it_and_ends_at_work():
    marks = [at(900, 400), at(700, 400), at(500, 400), at(300, 400), at(100, 400), at(0, 300), at(0, 100)]
    project = routes.draw_route(town_project(), marks, IN).after
    assert route(project).km == pytest.approx(1.4, abs=0.002)
    assert all(passes(project, x, y) for x, y in [(500, 400), (100, 400), (0, 100)])
    assert sum(isinstance(point, Via) for point in route(project).waypoints) <= 2
    assert project.scenario.stops[route(project).calls[-1].stop].workplace == "1"


def test_dragging_a_route_adds_the_detour_and_removing_the_via_takes_it_back(straight):
    dragged = routes.drag_route(straight, "1", IN, 0, at(500, 200)).after
    assert (route(straight).km, route(dragged).km) == pytest.approx((0.8, 1.2), abs=0.002)
    assert route(routes.remove_vias(dragged, "1", IN).after).km == pytest.approx(0.8, abs=0.002)


def test_a_redrawn_stretch_goes_through_the_clicks(straight):
    start, end = (nearest_spot(straight.streets.frame, route(straight), at(x, 0)) for x in (700, 300))
    project = routes.redraw_stretch(straight, "1", IN, end, start, [at(500, 400)]).after
    assert passes(project, 500, 400)
    assert route(project).km == pytest.approx(1.6, abs=0.002)


def test_a_stop_added_on_the_way_costs_nothing(straight):
    project = stops.add_stop(straight, "1", IN, at(500, -5)).after
    assert (len(route(project).calls), route(project).km) == (3, pytest.approx(0.8, abs=0.002))


def test_a_stop_moved_too_far_is_accepted_locked_and_flagged(straight):
    stop = route(straight).calls[0].stop
    project = stops.move_stop(straight, stop, at(300, 0)).after
    assert route(project).km == pytest.approx(0.2, abs=0.002)
    assert (route(project).calls[0].locked, route(project).calls[0].pinned) == (True, ("1",))
    assert broken(project) == {"walk"}


def test_deleting_a_stop_leaves_its_riders_without_that_trip():
    project = two_line_project()
    stop = next(call.stop for call in route(project).calls if "1" in call.board)
    assert set(route(stops.delete_stops(project, [stop]).after).riders) == {"3", "4"}


def test_reordering_moves_the_call_and_locks_the_order():
    project = two_line_project()
    first, second, *rest = route(project).calls
    after = route(stops.reorder_call(project, "1", IN, 0, 1).after)
    assert (after.calls, after.order_locked) == ((second, first, *rest), True)


def test_a_stop_given_to_another_line_takes_its_riders_both_ways():
    project = two_line_project()
    stop = next(call.stop for call in route(project).calls if "1" in call.board)
    after = stops.move_call(project, "1", IN, stop, "2").after
    assert {seat.line for rider in "12" for seat in after.scenario.seats_of(rider)} == {"2"}
    assert broken(after) == set()


def test_a_moved_rider_gets_a_stop_within_a_walk_and_is_pinned():
    after = riders.move_riders(two_line_project(), ["9"], "2").after
    assert all(any("9" in call.pinned for call in route(after, "2", way).calls) for way in Direction)
    assert broken(after) == set()


def test_splitting_and_merging_keep_everyone_aboard():
    project = two_line_project()
    stop = next(call.stop for call in route(project).calls if "1" in call.board)
    split = lines.split_line(project, "1", IN, stop).after
    assert {"1", "2"} <= set(split.scenario.lines["3"].riders)
    merged = lines.merge_lines(split, ["1", "3", "2"]).after
    assert [sorted(route(merged, "1", way).riders) for way in Direction] == [list("12345678")] * 2
    assert broken(split) == broken(merged) == set()


def test_the_outbound_made_from_the_inbound_calls_at_the_same_places_backwards():
    project = lines.mirror_inbound(two_line_project(), "1").after
    inward, outward = (
        [project.scenario.stops[call.stop].kerb.point for call in route(project, "1", way).calls] for way in Direction
    )
    assert max(metres_between(project.streets.frame, *pair) for pair in zip(inward, outward[::-1], strict=True)) < 1
    assert broken(project) == set()


def test_a_street_turned_one_way_flags_the_route_until_it_is_repaired(straight):
    project = streets.add_corrections(straight, [Correction("", Change.ONE_WAY, Kerb(*at(500, 0), 90))]).after
    assert (route(project), broken(project)) == (route(straight), {"unlawful"})
    repaired = streets.repair_routes(project).after
    assert (route(repaired).km, broken(repaired)) == (pytest.approx(1.2, abs=0.002), set())
    assert route(repaired, "1", OUT) == route(straight, "1", OUT)


def test_repair_moves_a_stop_off_a_closed_street(straight):
    project = streets.add_corrections(straight, [Correction("", Change.CLOSE, Kerb(*at(900, 0), 90))]).after
    assert "stop" in broken(project)
    assert broken(streets.repair_routes(project).after) == set()


def test_a_lower_speed_makes_the_bus_leave_earlier(straight):
    project = streets.add_corrections(
        straight, [Correction("", Change.SPEED, Kerb(*at(500, 0), 90), speed_kmh=12)]
    ).after
    before, after = (timetable(one.scenario, one.scenario.lines["1"], IN)[0].arrival_s for one in (straight, project))
    assert before - after == pytest.approx(40, abs=1)


def test_someone_whose_shift_changes_keeps_their_seat_with_a_finding():
    project = scenarios.copy_scenario(two_line_project(), "1").after
    after = staff.update_employee(project, replace(project.employees["3"], shift=Shift(0, 480))).after
    assert (after.scenarios, broken(after)) == (project.scenarios, {FindingKind.SHIFT})


def test_routes_follow_a_workplace_that_moves(straight):
    after = staff.save_workplace(straight, Workplace("1", "Plant", at(500, -10))).after
    assert (route(after).km, broken(after)) == (pytest.approx(0.4, abs=0.002), set())


def test_a_workplace_off_the_map_or_swapped_is_explained(straight):
    lon, lat = at(100, 0)
    with pytest.raises(InputError, match="off the map"):
        staff.save_workplace(straight, Workplace("", "Far", at(50_000, 0)))
    with pytest.raises(InputError, match="swapped"):
        staff.save_workplace(straight, Workplace("", "Swapped", at(0, 0)._replace(lon=lat, lat=lon)))
