import csv
import io
import json
import subprocess
import sys
import zipfile
from dataclasses import replace
from datetime import date

import openpyxl
import pyogrio
import pytest

from gisroute.base.errors import InputError
from gisroute.cli import export
from gisroute.files.exports.formats import FORMATS
from gisroute.files.exports.geojson import plan_features
from gisroute.files.exports.gtfs import DAYS, write_gtfs
from gisroute.model.shifts import Shift
from gisroute.planning.figures.totals import totals_of
from gisroute.planning.scope import Scope
from tests.awkward import FORMULA, LONG, MARKUP, NIGHT, PAST_MIDNIGHT, awkward_project
from tests.planning.figures.plans import one_line_each, with_line
from tests.towns import employee, town_project


@pytest.fixture(scope="module")
def project():
    return awkward_project()


@pytest.fixture
def exported(project, tmp_path):
    def write(kind, **scope):
        path = tmp_path / f"plan{FORMATS[kind].suffix}"
        FORMATS[kind].write(project, path, Scope(**scope))
        return path

    return write


def km_of(frame):
    lines = frame[frame.geom_type.isin(["LineString", "MultiLineString"])]
    return lines.to_crs(lines.estimate_utm_crs()).length.sum() / 1000


def test_the_command_offers_every_format():
    assert set(FORMATS) == set(export.KINDS)


def test_gdal_reads_the_same_km_from_geojson_gpx_and_kml(project, exported):
    kml = exported("kml")
    km = [
        km_of(pyogrio.read_dataframe(exported("geojson"), columns=["kind"])),
        km_of(pyogrio.read_dataframe(exported("gpx"), layer="tracks")),
        sum(km_of(pyogrio.read_dataframe(kml, layer=name)) for name, _ in pyogrio.list_layers(kml)),
    ]
    assert km == pytest.approx([totals_of(project).km] * 3, rel=0.002)


def test_geojson_gives_every_employee_a_status_and_keeps_ids_as_text(project, exported):
    features = json.loads(exported("geojson").read_text("utf-8"))["features"]
    staff = {one["properties"]["id"]: one for one in features if one["properties"]["kind"] == "employee"}
    assert list(staff) == list(project.employees)
    assert staff["007"]["properties"] == {
        "kind": "employee",
        "id": "007",
        "status": "riding",
        "approximate": True,
        "uncertainty_m": round(project.employees["007"].radius_m),
    }
    assert (staff["lost"]["geometry"], staff["lost"]["properties"]["status"]) == (None, "unserved")
    assert staff["lost"]["properties"]["reason"]


@pytest.mark.parametrize("kind", ["gpx", "kml", "gtfs"])
def test_files_for_drivers_and_the_public_name_nobody(exported, kind):
    path = exported(kind)
    if kind == "gtfs":
        with zipfile.ZipFile(path) as feed:
            content = b"".join(map(feed.read, feed.namelist())).decode()
    else:
        content = path.read_text("utf-8")
    assert LONG[::-1] in content
    assert not any(words in content for words in ("Employee", "Secret Lane", LONG))


def test_markup_in_a_stops_name_comes_back_as_text(exported):
    assert any(MARKUP in name for name in pyogrio.read_dataframe(exported("gpx"), layer="waypoints")["name"])


def test_the_workbook_holds_names_as_text_and_the_plans_km(project, exported):
    book = openpyxl.load_workbook(exported("xlsx"))
    assert not any(cell.data_type == "f" for sheet in book for row in sheet.iter_rows() for cell in row)
    staff = {row[0]: row[1] for row in book["Employees"].iter_rows(min_row=2, values_only=True)}
    assert [staff[key] for key in ("1", "2", "3", "007", "lost")] == [
        FORMULA,
        MARKUP,
        LONG,
        "Employee 007",
        "<r>Lost</r>",
    ]
    assert sum(row[7] for row in book["Lines"].iter_rows(min_row=2, values_only=True)) == pytest.approx(
        totals_of(project).km, abs=0.01
    )


def test_a_shift_narrows_lines_and_employees_alike(exported):
    features = [
        one["properties"] for one in json.loads(exported("geojson", shift=NIGHT).read_text("utf-8"))["features"]
    ]
    assert [one.get("id", one.get("route")) for one in features if one["kind"] != "stop"] == ["03-in", "03-out", "007"]


def test_night_trips_run_past_24_00_on_the_right_days(exported):
    with zipfile.ZipFile(exported("gtfs")) as feed:
        times, trips = (
            list(csv.DictReader(io.StringIO(feed.read(name).decode()))) for name in ("stop_times.txt", "trips.txt")
        )
    assert next(row["arrival_time"] for row in times if row["trip_id"] == "3-outbound") == "30:05:00"
    assert [row["arrival_time"] for row in times if row["trip_id"] == "4-inbound"][-1] == "24:01:00"
    assert [row["departure_time"] for row in times if row["trip_id"] == "4-inbound"][-1] == "24:01:23"
    assert [row["trip_id"] for row in trips if row["service_id"] == "eves"] == ["4-inbound"]


@pytest.mark.skipif(sys.platform == "win32", reason="the validator imports `resource`, which Windows lacks")
def test_the_feed_passes_an_independent_validator(exported, tmp_path):
    command = [sys.executable, "-m", "gtfs_validator.cli", "-i", exported("gtfs"), "-o", tmp_path / "verdict"]
    subprocess.run(command, check=True, capture_output=True)
    notices = json.loads((tmp_path / "verdict" / "report.json").read_text("utf-8"))["notices"]
    assert [notice for notice in notices if notice["severity"] == "ERROR"] == []


def test_an_unknown_time_zone_is_named(project, tmp_path):
    with pytest.raises(InputError, match="Mars/Olympus"):
        write_gtfs(project, tmp_path / "feed.zip", Scope(), timezone="Mars/Olympus")


@pytest.mark.parametrize("kind", [kind for kind in FORMATS if kind != "messages"])  # which needs a published plan
def test_an_empty_scenario_and_a_missing_folder_are_explained(project, tmp_path, kind):
    with pytest.raises(InputError, match="no lines yet"):
        FORMATS[kind].write(town_project(), tmp_path / "plan", Scope())
    with pytest.raises(InputError, match="cannot be written"):
        FORMATS[kind].write(project, tmp_path / "missing" / "plan", Scope())
    assert list(tmp_path.iterdir()) == []


def feed_of(project, folder):
    write_gtfs(project, folder / "feed.zip", Scope(), timezone="Etc/UTC")
    with zipfile.ZipFile(folder / "feed.zip") as feed:
        return {name[:-4]: list(csv.DictReader(io.StringIO(feed.read(name).decode()))) for name in feed.namelist()}


def test_each_trip_runs_on_its_shifts_days_or_on_their_eves(tmp_path):
    weekend = Shift(6 * 60, 14 * 60, days=(5, 6))
    project = with_line(one_line_each(PAST_MIDNIGHT, weekend), "2", outbound_shift=weekend._replace(days=(4, 5, 6)))
    feed = feed_of(project, tmp_path)
    days = {row["service_id"]: [day[:3] for day in DAYS if row[day] == "1"] for row in feed["calendar"]}
    assert {row["trip_id"]: days[row["service_id"]] for row in feed["trips"]} == {
        "1-inbound": ["mon", "tue", "wed", "thu", "sun"],
        "1-outbound": ["mon", "tue", "wed", "thu", "fri"],
        "2-inbound": ["sat", "sun"],
        "2-outbound": ["fri", "sat", "sun"],
    }


def test_the_feed_starts_when_its_plan_does_and_calls_only_the_time_at_work_exact(tmp_path):
    project = one_line_each()
    feed = feed_of(project.with_scenario(replace(project.scenario, published_from=date(2999, 3, 1))), tmp_path)
    assert (feed["calendar"][0]["start_date"], feed["feed_info"][0]["feed_end_date"]) == ("29990301", "30000301")
    assert [row["timepoint"] for row in feed["stop_times"]] == ["0", "1", "1", "0"]
    assert feed["attributions"][0]["organization_name"] == "A made-up town"


@pytest.mark.parametrize("kind", ["geojson", "gpx", "kml"])
def test_the_map_is_credited(exported, kind):
    assert "A made-up town" in exported(kind).read_text("utf-8")


def test_a_walker_is_exported_as_walking_with_a_reason():
    [feature] = plan_features(town_project([employee(1, 300, 10)]), Scope())
    assert (feature["properties"]["status"], bool(feature["properties"]["reason"])) == ("walking", True)


def test_the_workbooks_costs_add_up_and_every_trip_has_a_bus(project, exported):
    book, totals = openpyxl.load_workbook(exported("xlsx")), totals_of(project)
    costs = list(book["Costs"].iter_rows(min_row=2, values_only=True))
    for _, trips, fixed, km, _, price, *parts, day, _, _ in costs:
        assert [*parts, day] == pytest.approx([trips * fixed, km * price, 0, sum(parts)], abs=0.011)
    assert sum(row[-1] for row in costs) == pytest.approx(totals.cost_a_year, abs=0.05)
    trips = {row[3:5] for row in book["Buses"].iter_rows(min_row=2, values_only=True)}
    assert len(trips) == totals.routes
