import json
from dataclasses import replace
from datetime import timedelta

import openpyxl
import pypdf
import pytest

from gisroute.cli.main import main
from gisroute.files.exports.geojson import plan_features
from gisroute.files.store.project_file import read_project, write_project
from gisroute.geo.places import Kerb
from gisroute.model.project import put
from gisroute.model.service import Closure, Request, Wish
from gisroute.optim.control import Budget
from gisroute.planning.edits.lines import update_line
from gisroute.planning.edits.riders import move_riders
from gisroute.planning.optimise.requests import repair_plan
from gisroute.planning.scope import Scope
from gisroute.planning.service.closures import save_closure
from gisroute.planning.service.publishing import publish
from gisroute.planning.service.requests import refuse, save_request
from gisroute.reports import maps
from gisroute.reports.catalogue import make_report
from gisroute.reports.request import ReportRequest
from tests.planning.service.plans import MONDAY, leaving, running, with_people
from tests.towns import CORNER, at, employee, scattered, seated, town_project

pytestmark = pytest.mark.usefixtures("qapp")


def pages_in(path):
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(path).pages]


@pytest.fixture
def read(tmp_path):
    def pages(kind, project, **request):
        make_report(kind, project, ReportRequest(**request)).write_pdf(tmp_path / "report.pdf")
        return pages_in(tmp_path / "report.pdf")

    return pages


def exported_trips(project):
    """By rider, from the GeoJSON export, which shares no code with the report."""
    features = [(one["properties"], one["geometry"]) for one in plan_features(project, Scope())]
    lines = {row["route"]: (row["line"], row["direction"]) for row, _ in features if row["kind"] == "route"}
    found = {}
    for row, shape in features:
        for rider in row["board"] + row["alight"] if row["kind"] == "stop" else ():
            found.setdefault(rider, set()).add((*lines[row["route"]], row["time"], tuple(shape["coordinates"])))
    return found


def test_the_report_and_the_slips_name_exactly_the_people_whose_trips_differ(read):
    staff = [replace(one, name=f"Person{one.id}X") for one in scattered(24, seed=3) if one.home.lat > at(0, 250).lat]
    ids = [one.id for one in staff]
    before = publish(seated(town_project(staff[2:], max_walk_m=150), ids[2:8], ids[8:13], ids[13:]), MONDAY).after
    after = repair_plan(leaving(with_people(before, *staff[:2]), ids[4]), Budget(iterations=100)).after
    after = move_riders(after, [ids[9]], "1").after
    old, new = exported_trips(before), exported_trips(after)
    differing = {key for key in ids if old.get(key) != new.get(key)}
    assert {*ids[:2], ids[4], ids[9]} <= differing < set(ids)
    for slips, expected in ((False, differing), (True, differing - {ids[4]})):
        printed = "".join(read("changes", after, slips=slips))
        assert {key for key in ids if f"Person{key}X" in printed} == expected


def test_every_page_says_whether_its_plan_is_in_force_or_a_draft(read):
    project = running()
    moved = move_riders(project, ["2"], "2").after
    assert all("In force from 2031-03-03" in page for page in read("routes", project))
    assert all("DRAFT: these changes are not published" in page for page in read("routes", moved))
    assert all("In force from" in page for page in read("passengers", moved.viewing("2"), slips=True))
    assert all("has not been accepted" in page for page in read("stops", project, draft=True))


def test_after_publishing_nothing_has_changed_but_that_publishing_can_still_be_printed(read):
    project = publish(move_riders(running(), ["5"], "1").after, MONDAY + timedelta(7)).after
    assert "Employee 5" not in "".join(read("changes", project))
    assert "Employee 5" in "".join(read("changes", project, last_published=True))
    assert "In force from 2031-03-03, until the plan of 2031-03-10" in read("stops", project.viewing("2"))[0]


def test_a_route_sheet_has_the_drivers_details_a_box_for_each_rider_and_a_code(read, tmp_path):
    project = running()
    line = replace(project.scenario.lines["1"], plate="ABC1D23", driver="Night driver", driver_phone="5550 0100")
    printed = "".join(read("routes", update_line(project, line).after, scope=Scope(line_ids=["1"])))
    assert "ABC1D23" in printed and "5550 0100" in printed and printed.count("□") == 6
    assert printed.count("Stops 1 to 4") == 2


def test_the_list_of_requests_gives_reasons_and_no_address(read):
    request = Request("", "2", Wish.NEW_ADDRESS, MONDAY, "From April", at(700, 0), "Secret Lane 4")
    project = save_request(running(), request).after
    printed = "".join(read("requests", refuse(project, project.requests["1"], "Not yet moved").after))
    assert "Not yet moved" in printed and "From April" in printed and "Secret" not in printed


def test_the_commands_publish_close_a_street_and_write_the_messages(tmp_path, capsys):
    file, sheet, pdf = (str(tmp_path / name) for name in ("project.gpkg", "messages.xlsx", "out.pdf"))
    project = with_people(running(), replace(employee(6, -20, 500), name="=1+1"))
    write_project(tmp_path / "project.gpkg", repair_plan(project, Budget(iterations=100)).after)
    assert main(["publish", file, "--from", "10/03/2031"]) == 2
    assert main(["publish", file, "--from", "2031-03-10", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["affected"] == ["6"]
    assert main(["export", file, "messages", sheet]) == 0
    (row,) = openpyxl.load_workbook(sheet).active.iter_rows(min_row=2)
    assert (row[1].value, row[1].data_type) == ("=1+1", "s") and "from 2031-03-10" in row[2].value
    place = "--at={0.lat},{0.lon}".format(at(0, 700))
    before = read_project(tmp_path / "project.gpkg").scenarios
    assert main(["close", file, "Fair", "--from", "2031-04-01", "--to", "2031-04-02", place]) == 0
    assert main(["report", file, "diversions", pdf, "--closure", "fair"]) == 0
    assert "Fair: only from 2031-04-01 to 2031-04-02" in pages_in(pdf)[0]
    assert read_project(tmp_path / "project.gpkg").scenarios == before


def test_a_changed_trip_says_what_differs_in_the_list_and_on_the_slip(read):
    moved = move_riders(running(), ["2"], "2").after
    assert all("Was Line 01" in "".join(read("changes", moved, slips=slips)) for slips in (False, True))
    assert "Until now" in read("changes", moved)[0]
    assert "Until now" not in read("changes", moved, last_published=True)[0]


def test_a_stop_that_moves_under_the_same_name_is_said_to_move(read):
    project = running()
    stop = project.scenario.stops[project.scenario.lines["1"].inbound.calls[0].stop]
    east, north = CORNER.to_xy(stop.kerb.point)
    moved = replace(stop, kerb=Kerb(*at(east, north - 40), stop.kerb.heading))
    project = project.with_scenario(replace(project.scenario, stops=put(project.scenario.stops, moved)))
    printed = "".join(read("changes", project))
    assert printed.count("The stop moves 40 m") == 2 and "New stop" not in printed


def test_the_driver_hears_of_a_newcomer_at_a_stop_that_the_route_already_has(read):
    project = repair_plan(with_people(running(3), employee(6, -20, 700)), Budget(iterations=100)).after
    stop = project.scenario.stops[project.scenario.lines["1"].inbound.calls[1].stop]
    printed = "".join(read("changes", project))
    assert f"New boarding list: {stop.name}" in printed and "New stop" not in printed
    assert "Other streets" not in printed


def test_those_who_must_be_told_come_before_those_who_have_left(read):
    printed = "".join(read("changes", move_riders(leaving(running(), "1"), ["5"], "1").after))
    assert printed.index("Employee 5") < printed.index("Employee 1")


def test_a_diversion_names_the_closed_street_and_marks_it_on_every_map(read, monkeypatch):
    kerb, marked, draw = Kerb(*at(0, 700), 0.0), [], maps._draw_closed
    monkeypatch.setattr(maps, "_draw_closed", lambda *given: (marked.append(list(given[2])), draw(*given)))
    pages = read("diversions", save_closure(running(), Closure("", "Fair", MONDAY, MONDAY, (kerb,))).after)
    assert "Closed: Amber Avenue" in pages[0] and "Have left" not in pages[0]
    assert marked == [[kerb]] * 3, "the closure's own map, and both routes of line 01"
