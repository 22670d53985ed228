from datetime import timedelta

import pytest

from gisroute.base.errors import InputError
from gisroute.geo.places import Kerb
from gisroute.model.service import Closure, Decision, Request, Wish
from gisroute.model.staff import Direction
from gisroute.optim.control import Budget
from gisroute.planning.edits.lines import delete_lines
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.optimise.requests import plan_everything
from gisroute.planning.scope import Scope
from gisroute.planning.service.changes import told_of
from gisroute.planning.service.closures import save_closure, switch_streets
from gisroute.planning.service.messages import message_for, route_links
from gisroute.planning.service.notices import closure_notice
from gisroute.planning.service.publishing import publish
from gisroute.planning.service.requests import answers_to, grant, refuse, save_request
from gisroute.planning.streets.legs import metres_between
from tests.planning.service.plans import MONDAY, running
from tests.towns import at, employee, seated, town_project

IN, OUT = Direction


def asked(project, who, wish, **fields):
    project = save_request(project, Request("", who, wish, MONDAY, **fields)).after
    return project, project.requests["1"]


def from_stop_m(project, who, place):
    return metres_between(project.streets.frame, told_of(project)[who][IN].stop.kerb.point, place)


def test_a_granted_stop_is_priced_recorded_and_kept_by_the_optimiser():
    project, request = asked(running(), "2", Wish.OTHER_STOP, place=at(200, 700))
    answer = answers_to(project, request)[0]
    after = grant(project, request, answer, "Safer at night").after
    added_km = sum(sign * line.km for sign, one in ((1, after), (-1, project)) for line in one.scenario.lines.values())
    assert answer.added_km == pytest.approx(added_km) and added_km > 0
    assert after.requests["1"].decision is Decision.GRANTED and "Safer at night" in after.requests["1"].reason
    assert not any(finding.broken for finding in findings_of(after))
    assert from_stop_m(plan_everything(after, Budget(iterations=200)).after, "2", at(200, 700)) < 30


def test_another_stop_with_no_place_given_is_never_the_present_one():
    project, request = asked(running(max_walk_m=300), "2", Wish.OTHER_STOP)
    present = told_of(project)["2"][IN].stop.kerb.point
    answers = answers_to(project, request)
    assert answers and all(from_stop_m(answer.after, "2", present) > 60 for answer in answers)


def test_an_earlier_bus_costs_the_others_their_minutes():
    project, request = asked(running(), "2", Wish.EARLIER_BUS, minutes=10)
    (answer,) = answers_to(project, request)
    assert (answer.told.work_time, answer.added_km, answer.others_changed) == ("07:45", 0, 2)
    assert answer.others_s == pytest.approx(2 * 600)


def test_a_bus_earlier_than_the_margin_allows_has_no_answer_and_a_refusal_needs_a_reason():
    project, request = asked(running(), "2", Wish.EARLIER_BUS, minutes=40)
    assert answers_to(project, request) == []
    with pytest.raises(InputError, match="reason"):
        refuse(project, request, " ")
    after = refuse(project, request, "Too early for the others").after
    assert after.requests["1"].decision is Decision.REFUSED and after.scenarios is project.scenarios


def test_a_new_address_moves_the_home_only_when_it_is_granted():
    project, request = asked(running(), "2", Wish.NEW_ADDRESS, place=at(700, -20), address="Alder Street 70")
    answer = answers_to(project, request)[0]
    after = grant(project, request, answer).after
    assert project.employees["2"].home == at(-20, 700)
    assert (after.employees["2"].address, answer.told.line.name, answer.others_changed) == ("Alder Street 70", "02", 0)


def test_an_address_that_is_not_found_is_not_guessed():
    with pytest.raises(InputError, match="Pick the new home"):
        asked(running(), "2", Wish.NEW_ADDRESS, address="Nowhere Lane 1")


def closed(project, *kerbs):
    project = save_closure(project, Closure("", "Fair", MONDAY + timedelta(5), MONDAY + timedelta(7), kerbs)).after
    return project, project.closures["1"]


def test_a_closure_diverts_the_published_plan_and_changes_no_scenario():
    before = delete_lines(running(), ["1"]).after  # an unpublished change, which riders know nothing of
    project, closure = closed(before, Kerb(*at(0, 700), 0.0))
    notice = closure_notice(project, closure, Scope())
    assert project.scenarios is before.scenarios and not project.corrections
    assert {change.line.name for change in notice.changes.routes} == {"01"}
    assert "2" in [change.employee.id for change in notice.changes.riders]
    assert from_stop_m(notice.after, "2", at(0, 700)) > 90
    assert not [finding for finding in findings_of(notice.after) if finding.kind in ("unlawful", "stop", "time")]
    message = message_for(notice.after, notice.changes.riders[0], notice.starts, notice.ends)
    assert "2031-03-08 to 2031-03-10" in message and "maps/search" in message


def test_a_closure_off_every_route_changes_nothing_and_a_second_click_opens_a_street():
    kerb = Kerb(*at(700, 800), 90.0)
    project, closure = closed(running(), kerb)
    changes = closure_notice(project, closure, Scope()).changes
    assert (changes.riders, changes.routes) == ([], [])
    assert switch_streets(project, "1", [kerb]).after.closures["1"].kerbs == ()


def test_links_cover_a_long_route_in_parts_and_leave_out_door_stops():
    staff = [employee(key, 200 * (key % 5) + 100, 200 * (key // 5) + 405, door_stop=key == 0) for key in range(13)]
    project = seated(town_project(staff, max_walk_m=30), [one.id for one in staff])
    line, door = project.scenario.lines["1"], told_of(project)["0"][IN].stop.kerb
    links = route_links(project, line, IN)
    assert [link.count(",") for _, _, link in links] == [10, 4] and links[0][1] == links[1][0]
    assert not any(f"{door.lat:.5f},{door.lon:.5f}" in link for _, _, link in links)


def test_a_closure_before_the_first_plan_diverts_its_correction_and_not_the_plan_that_never_ran():
    project = publish(delete_lines(running(), ["1"]).after, MONDAY).after
    closure = Closure("1", "Fair", MONDAY - timedelta(1), MONDAY + timedelta(1), (Kerb(*at(0, 700), 0.0),))
    assert closure_notice(save_closure(project, closure).after, closure, Scope()).changes.routes == []
