"""Lines are drawn, checked and repaired with their own vehicles, at their own hours."""

from dataclasses import replace

import pytest
import shapely

from gisroute.base.errors import InputError
from gisroute.geo.corrections import Change, ClosedArea
from gisroute.geo.streets import DRIVE, PRIVATE, AccessRule, Condition, Size, Use
from gisroute.model.fleet import VehicleType
from gisroute.model.lines import Call
from gisroute.model.project import by_id
from gisroute.model.scenario import Cause, Reason
from gisroute.model.shifts import OFFICE_HOURS
from gisroute.model.staff import Direction, Workplace
from gisroute.planning.draft import Draft
from gisroute.planning.edits.fleet import save_vehicle_type
from gisroute.planning.edits.routes import drag_route, find_roads_again
from gisroute.planning.edits.staff import save_workplace
from gisroute.planning.edits.stops import rename_stop
from gisroute.planning.edits.streets import add_corrections, allow_turning_near, repair_routes, save_closed_area
from gisroute.planning.findings.finding import FindingKind
from gisroute.planning.findings.of_stops import stop_findings
from gisroute.planning.findings.of_streets import street_findings
from gisroute.planning.streets.dead_ends import turning_places_wanted
from gisroute.planning.streets.networks import door_walk, workplace_kerbs
from gisroute.planning.streets.street_use import street_use
from tests.geo.sketches import EAST, SHORT_ROAD, WEST, block, corners, correction, kerb, segment, sketch, two_roads
from tests.towns import CORNER, at, employee, seated, town_project

INBOUND = Direction.INBOUND


def working_at(project, x, y):
    return replace(project, workplaces=by_id([Workplace("1", "Works", at(x, y))]))


def one_line(streets, seats=44, **rules):
    return seated(
        working_at(town_project([employee(1, -100, -10)], streets=streets, seats=seats, **rules), 2100, -10), "1"
    )


def on_short_road(project):
    routes = project.scenario.lines["1"].routes()
    return [any((1000, 0) in corners(leg) for leg in route.legs) for _, route in routes]


def messages(project):
    return [finding.message for finding in street_findings(project)]


def closed(hours):
    return two_roads(closures={SHORT_ROAD: (AccessRule(DRIVE, Condition(hours), text=f"no @ ({hours})"),)})


def test_size_is_usual_for_the_seats_unless_it_is_given():
    assert VehicleType("1", "Coach").size == Size(3.6, 2.5, 12.0, 16.0)
    assert VehicleType("1", "Van", 15, height_m=2.2).size == Size(2.2, 2.0, 6.5, 4.1)
    with pytest.raises(InputError, match="Height"):
        save_vehicle_type(town_project(), VehicleType("", "Coach", height_m=360))


def test_larger_vehicle_breaks_a_vans_route_until_it_is_repaired():
    project = one_line(two_roads(limits={SHORT_ROAD: Size(height_m=3.0)}), seats=15)
    assert (on_short_road(project), messages(project)) == ([True, True], [])
    project = save_vehicle_type(project, VehicleType("1", "Coach")).after
    assert messages(project)[0] == (
        "Line 01, inbound meets a height limit of 3 m on Short Road, and its bus is 3.6 m high."
    )
    project = repair_routes(project).after
    assert (on_short_road(project), messages(project)) == ([False, False], [])


def test_each_trip_keeps_to_the_rules_of_its_own_hours_and_days():
    assert on_short_road(one_line(closed("Mo-Fr 06:00-09:00"))) == [False, True]
    assert on_short_road(one_line(closed("Sa,Su"))) == [True, True]


def test_timed_closure_is_broken_only_while_the_bus_is_there():
    project = one_line(two_roads())
    assert messages(replace(project, streets=closed("06:00-07:30"))) == []
    assert messages(replace(project, streets=closed("07:30-09:00"))) == [
        "Line 01, inbound uses Short Road at about 07:53, when it is closed to this bus: no @ (07:30-09:00)"
    ]


def test_rule_that_cannot_be_read_warns_until_the_engineer_lifts_it():
    rule = AccessRule(Use.DRIVE_FORWARD, Condition(unread="market days"), text="no @ (market days)")
    project = one_line(two_roads(closures={SHORT_ROAD: (rule,)}))
    (finding,) = street_findings(project)
    assert (finding.broken, finding.direction, finding.message.endswith(rule.text)) == (False, INBOUND, True)
    assert messages(add_corrections(project, [correction(Change.LIFT_LIMITS, kerb(500, 0, EAST))]).after) == []


def test_dirt_on_a_dragged_route_is_measured_and_warned_of():
    project = one_line(two_roads(use=Use.UNPAVED))
    assert street_use(project, project.scenario.lines["1"].inbound) == (2, 0, 0)
    project = drag_route(project, "1", INBOUND, 0, at(500, 0)).after
    assert messages(project) == ["Line 01, inbound drives 2.0 km of unpaved road, as on Short Road."]
    assert street_use(project, project.scenario.lines["1"].inbound).label == (
        "0 turns · 0.0 km on minor streets · 2.0 km unpaved"
    )


def test_repair_leaves_a_street_that_is_marked_to_avoid():
    project = add_corrections(one_line(two_roads()), [correction(Change.AVOID, kerb(500, 0, EAST))]).after
    assert len(messages(project)) == 2
    assert on_short_road(repair_routes(project).after) == [False, False]


def test_closed_area_breaks_the_trips_of_its_hours():
    outline = shapely.Polygon([at(900, -50), at(1100, -50), at(1000, 50)]).wkt
    project = save_closed_area(one_line(two_roads()), ClosedArea("", "Market", outline, "seg a sex 16h-19h")).after
    assert messages(project) == ['Line 01, outbound enters the closed area "Market" at about 17:07.']
    assert on_short_road(repair_routes(project).after) == [True, False]
    for bad in (ClosedArea("", "", outline, "when it rains"), ClosedArea("", "", "POLYGON ((0 0, 1 1, 2 2, 0 0))")):
        with pytest.raises(InputError):
            save_closed_area(project, bad)


def test_repair_keeps_a_recorded_track_but_for_the_engineers_own_closure():
    project = replace(one_line(two_roads()), streets=two_roads(limits={SHORT_ROAD: Size(height_m=3.0)}))
    line = project.scenario.lines["1"]
    line = replace(line, inbound=replace(line.inbound, recorded_km=2.2))
    project = project.with_scenario(replace(project.scenario, lines=by_id([line])))
    assert [finding.kind for finding in street_findings(project)] == [FindingKind.TRACK, FindingKind.UNLAWFUL]
    assert on_short_road(repair_routes(project).after) == [True, False]
    project = add_corrections(project, [correction(Change.CLOSE, kerb(500, 0, EAST))]).after
    assert on_short_road(repair_routes(project).after) == [False, False]


def test_hurried_line_keeps_to_the_quickest_roads_through_later_edits():
    project = find_roads_again(one_line(two_roads(speed_kmh=20)), ["1"], hurried=True).after
    draft = Draft(project)
    draft.set_route("1", INBOUND, draft.waypoints("1", INBOUND), afresh=True)
    assert on_short_road(draft.finished()) == [False, False]
    assert on_short_road(find_roads_again(project, ["1"]).after) == [True, True]


def test_map_of_the_first_release_asks_to_be_loaded_again():
    (finding,) = street_findings(one_line(two_roads(edition=1)))
    assert (finding.kind, finding.broken) == (FindingKind.OLD_MAP, False)


def works(drive):
    """The door is 300 m up a drive from the south, and 60 m from a back road that no way leads to."""
    sides = [segment((0, 0), (500, 0)), segment((500, 0), (1000, 0)), segment((0, 0), (0, 360), (1000, 360), (1000, 0))]
    streets = sketch(*sides, *block(-200, -200), *block(1000, -200), segment((500, 0), (500, 300), use=drive))
    return working_at(town_project([employee(1, -100, -210)], streets=streets), 500, 300)


def test_workplace_is_served_where_the_walk_is_shortest_and_a_long_one_is_a_finding():
    project = works(Use.WALK)
    stop = workplace_kerbs(project, project.workplaces["1"])[0]
    assert CORNER.to_xy(stop) == pytest.approx((500, 0), abs=7)
    assert door_walk(project, project.workplaces["1"], stop) == pytest.approx((306, 245), abs=1)
    assert max(one.door_walk_s for one in seated(project, "1").scenario.stops.values()) == pytest.approx(245, abs=1)
    assert messages(seated(project, "1")) == ["The walk between the bus and Works is 306 m, or 4 min."]


def test_bus_drives_up_the_employers_private_road():
    project = seated(works(PRIVATE | Use.WALK | Use.STOP), "1")
    assert [CORNER.to_xy(stop.kerb)[1] > 290 for stop in project.scenario.stops.values() if stop.workplace] == [
        True
    ] * 2
    assert messages(project) == []


def test_stop_follows_a_workplace_that_is_moved_up_a_private_road():
    project = seated(working_at(works(PRIVATE | Use.WALK | Use.STOP), 900, -10), "1")
    after = save_workplace(project, Workplace("1", "Works", at(500, 300))).after
    assert all(CORNER.to_xy(stop.kerb)[1] > 290 for stop in after.scenario.stops.values() if stop.workplace)
    assert messages(after) == []


def test_one_click_allows_turning_in_a_dead_end_village():
    village = [segment((0, 0), (0, -3000)), segment((0, -3000), (150, -3000)), segment((0, -3000), (-300, -3000))]
    streets = sketch(*block(0, 0), segment((200, 0), (400, 0)), *block(400, 0), *village)
    staff = [employee(1, 10, -2900), employee(2, -10, -2000), employee(3, 100, 10), employee(4, 5000, 0)]
    project, homes = town_project(staff, streets=streets), [one.home for one in staff]
    project = project.with_scenario(replace(project.scenario, reasons=dict.fromkeys("12", Reason(Cause.DEAD_END))))
    assert [bool(kerb) for kerb in turning_places_wanted(project, homes, [500] * 4)] == [True, True, False, False]
    after = allow_turning_near(project, "1").after
    (fix,) = after.corrections.values()
    assert (*CORNER.to_xy(fix.kerb), fix.kerb.heading) == pytest.approx((75, -3000, EAST), abs=0.1)
    assert (after.scenario.reasons, messages(seated(after, "12"))) == ({}, [])
    with pytest.raises(InputError, match="No dead end"):
        allow_turning_near(project, "3")


def through(project, *kerbs):
    """A line on which employee 1 boards at the first kerb, and alights for work at the last."""
    draft = Draft(project)
    first, *between, last = kerbs
    calls = [Call(draft.stop_at(first), board=("1",)), *(Call(draft.stop_at(each)) for each in between)]
    draft.set_route(
        draft.new_line(OFFICE_HOURS), INBOUND, [*calls, Call(draft.stop_at(last, workplace="1"), (), ("1",))]
    )
    return draft.finished()


def test_riding_past_the_workplace_is_a_warning():
    project = working_at(town_project([employee(1, -100, -10)], streets=two_roads()), 300, -10)
    assert messages(through(project, kerb(-100, 0, EAST), kerb(2100, 0, EAST), kerb(300, 0, WEST))) == [
        "Line 01, inbound takes 1 rider past Works, and on for 4.2 km."
    ]


def test_two_stops_of_a_line_by_one_crossing_are_told_apart():
    project = town_project([employee(1, 130, 410)])
    project = through(project, kerb(130, 400, EAST), kerb(260, 400, EAST), kerb(100, 0, WEST))
    first, second, _ = project.scenario.stops.values()
    assert (first.name, second.name) == (
        "Cedar Street, 70 m before Beryl Avenue",
        "Cedar Street, 60 m after Beryl Avenue",
    )
    assert list(stop_findings(project)) == []
    (finding,) = stop_findings(rename_stop(project, second.id, first.name).after)
    assert (finding.kind, finding.broken) == (FindingKind.STOP_NAME, False)
