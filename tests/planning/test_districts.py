from dataclasses import replace

import pytest

from gisroute.base.errors import InfeasibleError, InputError
from gisroute.files.districts import read_districts
from gisroute.geo.places import Kerb
from gisroute.model.staff import Direction
from gisroute.optim.control import Budget
from gisroute.planning.districts import districts_at, reentries_of, reentry_positions
from gisroute.planning.edits.districts import draw_district, import_districts
from gisroute.planning.edits.routes import lock_order
from gisroute.planning.edits.scenarios import set_rules
from gisroute.planning.figures.totals import totals_of
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.findings.finding import FindingKind
from gisroute.planning.optimise.one_route.one_pass import put_in_one_pass
from gisroute.planning.optimise.requests import plan_everything, reoptimise_route, route_for
from tests.land import AROUND, MIDDLE, along_the_avenue, box, with_districts, write_districts
from tests.towns import at, town_project

BUDGET = Budget(iterations=300)


def about_districts(project):
    return [finding.message for finding in findings_of(project) if finding.kind is FindingKind.DISTRICT]


def test_only_a_district_can_be_returned_to():
    assert reentry_positions(["a", "a", None, "b", None, "a", "a", "b"]) == [5, 7]


def test_a_stop_on_a_border_street_is_in_the_district_on_its_side():
    project = draw_district(draw_district(town_project(), box(0, 0, 200, 400)).after, box(200, 0, 400, 400)).after
    northbound, southbound = districts_at(project, [Kerb(*at(200, 100), 0), Kerb(*at(200, 100), 180)])
    assert [one.id for one in northbound + southbound] == ["2", "1"]


def test_a_route_that_comes_back_is_found_and_mended_with_the_same_stops():
    project = with_districts(along_the_avenue())
    assert "Line 01, inbound leaves District 2 and comes back" in about_districts(project)[0]
    after = put_in_one_pass(project).after
    assert not findings_of(after)
    assert after.scenario.stops == project.scenario.stops


def test_the_rule_can_be_lifted():
    project = with_districts(along_the_avenue(districts_in_one_pass=False))
    assert not about_districts(project)
    assert reentries_of(plan_everything(project, BUDGET).after)


def test_every_search_keeps_to_the_districts():
    project = with_districts(along_the_avenue())
    assert not findings_of(plan_everything(project, BUDGET).after)
    assert not findings_of(route_for(project, project.employees, BUDGET).after)
    left = reentries_of(reoptimise_route(project, "1", Direction.INBOUND, BUDGET).after)
    assert [one.direction for one in left] == [Direction.OUTBOUND]


def test_a_locked_order_and_the_ride_limit_outrank_the_districts():
    project = with_districts(along_the_avenue())
    locked = put_in_one_pass(lock_order(project, "1", Direction.INBOUND, True).after).after
    assert [one.direction for one in reentries_of(locked)] == [Direction.INBOUND]
    limit_min = totals_of(project).longest_ride_s / 60
    hurried = set_rules(locked, replace(project.scenario.rules, max_ride_min=limit_min)).after
    for one in (locked, replace(hurried, scenarios={"1": replace(project.scenario, rules=hurried.scenario.rules)})):
        with pytest.raises(InfeasibleError, match="cannot be put in one pass"):
            put_in_one_pass(one)


def test_a_stop_in_two_imported_districts_is_named(tmp_path):
    path = write_districts(
        tmp_path / "a.geojson", {"Centro": MIDDLE, "Zona <b>": AROUND, "Far": box(9e4, 0, 9.1e4, 99)}
    )
    project = import_districts(along_the_avenue(), read_districts(path)).after
    assert [one.name for one in project.districts.values()] == ["Centro", "Zona <b>"]
    assert import_districts(project, read_districts(path)).after == project
    with pytest.raises(InfeasibleError, match="is in two districts, Centro and Zona <b>"):
        put_in_one_pass(project)


@pytest.mark.parametrize(
    ("corners", "message"), [(MIDDLE[:2], "three corners"), (box(0, 450, 50, 500), "lies in other districts")]
)
def test_an_outline_with_no_free_area_is_refused(corners, message):
    with pytest.raises(InputError, match=message):
        draw_district(with_districts(town_project()), corners)


def test_an_outline_that_crosses_itself_keeps_both_lobes():
    project = draw_district(town_project(), [at(0, 0), at(400, 400), at(400, 0), at(0, 400)]).after
    assert all(districts_at(project, [Kerb(*at(50, 200), 0), Kerb(*at(350, 200), 0)]))
