import zipfile
from datetime import date, timedelta
from zoneinfo import ZoneInfo

import pytest

from gisroute.base.errors import InputError
from gisroute.base.formatting import DAY_S
from gisroute.base.progress import Progress
from gisroute.base.time_zones import likely_zone
from gisroute.files.gtfs_feed import read_feed
from gisroute.files.recordings.evidence import read_evidence
from gisroute.files.traffic import read_traffic
from tests.map_files import write_gpx
from tests.recordings import CITY, driven, write_recordings

ZONE = ZoneInfo("America/Sao_Paulo")


def written(path, text):
    path.write_text(text, "utf-8")
    return path


def evidence(*paths):
    return read_evidence(paths, CITY, ZONE, Progress())


def test_a_list_of_factors_may_be_in_portuguese_and_cross_midnight(tmp_path):
    path = written(tmp_path / "a.csv", "De;Até;Fator;Minor\n6h;9h30;0,5;80%\n22:00;05:00;1,250;\n")
    assert read_traffic(path).periods == ((360, 570, 0.5, 0.8), (1320, 300, 1.25, 1.25))


@pytest.mark.parametrize(
    ("rows", "words"),
    [("06:00,09:00,50", "not a speed factor"), ("06:00,09:00,0.5\n08:00,10:00,0.6", "overlap"), ("25:00,9,1", "time")],
)
def test_a_bad_list_of_factors_is_refused_by_row(tmp_path, rows, words):
    with pytest.raises(InputError, match=f"a.csv, row .*{words}"):
        read_traffic(written(tmp_path / "a.csv", f"from,to,factor\n{rows}\n"))


@pytest.mark.parametrize(("offset", "hour", "notes"), [("-03:00", 10, 0), ("", 10, 0), ("Z", 7, 1), ("+00:00", 7, 1)])
def test_only_times_in_utc_are_changed_and_the_engineer_is_told(tmp_path, offset, hour, notes):
    found = evidence(write_recordings(tmp_path / "a.gpx", [driven(10 * 3600 + 60, 1, 1)], offset))
    assert (found.recordings[0].times_s[0] % DAY_S, len(found.notes)) == (hour * 3600, notes)


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [
        ("Data/Hora", "28/02/2027 23:59:30", "01/03/2027 00:00:10"),
        ("timestamp", "2/28/2027 11:59:30 PM", "3/1/2027 12:00:10 AM"),
        ("Data;Hora", "28/02/27;23:59:30", "01/03/27;00:00:10"),
        ("time", "23:59:30", "00:00:10"),
        ("time", "1803869970", "1803870010"),
        ("Time (UTC)", "2027-03-01 02:59:30", "2027-03-01 03:00:10"),
    ],
)
def test_a_trackers_moments_are_read_as_it_writes_them(tmp_path, header, first, second):
    path = written(tmp_path / "a.csv", f"{header};Latitude;Longitude\n{first};-22,82;-47,06\n{second};-22,82;-47,05\n")
    ((_, _, times_s),) = evidence(path).recordings
    assert (times_s[0] % DAY_S, times_s[1] - times_s[0]) == (DAY_S - 30, 40)


def test_a_trackers_table_is_split_by_vehicle_and_its_bad_rows_are_counted(tmp_path):
    rows = [f"{bus},2027-02-01 07:0{minute}:05,-22.82,-47.0{minute}" for minute in (3, 2, 1) for bus in "AB"]
    found = evidence(written(tmp_path / "a.csv", "\n".join(["placa,time,lat,lon", *rows, "A,soon,-22.8,-47"])))
    assert [(one.name, one.points[0, 0]) for one in found.recordings[-1:]] == [("a.csv B", -47.01)]
    assert found.notes[0].startswith("1 row is left out. a.csv, row 8")


def test_files_with_no_times_or_no_end_are_refused(tmp_path):
    with pytest.raises(InputError, match="no GPX track with times"):
        evidence(write_gpx(tmp_path / "a.gpx", {"1": [(0, 0), (100, 0)]}))
    with pytest.raises(InputError, match=r"b\.gpx"):
        evidence(written(tmp_path / "b.gpx", "<gpx><trk>"))
    with pytest.raises(InputError, match='needs columns "time"'):
        evidence(written(tmp_path / "c.csv", "lat,lon\n-22.8,-47\n"))


def test_a_map_far_from_this_computer_takes_its_own_regions_time_zone(monkeypatch):
    monkeypatch.setattr("tzlocal.get_localzone_name", lambda: "Asia/Tokyo")
    assert likely_zone(-47.06, -22.82) == ZONE


def feed_with(tmp_path, services):
    """A route for each service, which is its days and the days from today to its end."""
    ends = {key: date.today() + timedelta(days=ahead) for key, (_, ahead) in services.items()}
    tables = {
        "stops": ["stop_id,stop_lat,stop_lon", *(f"{key}{at},-22.8,-47.{at}" for key in services for at in "12")],
        "routes": ["route_id", *services],
        "trips": ["trip_id,route_id,service_id", *(f"{key},{key},{key}" for key in services)],
        "stop_times": ["trip_id,stop_id,stop_sequence", *(f"{key},{key}{at},{at}" for key in services for at in "12")],
        "calendar": [
            "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date",
            *(f"{key},{','.join(days)},20010101,{ends[key]:%Y%m%d}" for key, (days, _) in services.items()),
        ],
    }
    with zipfile.ZipFile(path := tmp_path / "a.zip", "w") as archive:
        for name, rows in tables.items():
            archive.writestr(f"{name}.txt", "\n".join(rows))
    return read_feed(path, Progress())


def test_routes_that_have_ended_or_run_only_at_weekends_give_no_vouchers(tmp_path):
    feed = feed_with(tmp_path, {"now": ("1111100", 50), "old": ("1111100", -900), "sunday": ("0000001", 50)})
    assert [route.name for route in feed.city_routes()] == ["now"]
    assert ("old1" in feed.stops, [note[:7] for note in feed.notes]) == (False, ["1 route"])


def test_a_feed_that_has_run_out_is_read_at_its_end_with_a_warning(tmp_path):
    feed = feed_with(tmp_path, {"last": ("1111100", -400), "old": ("1111100", -900)})
    assert ([route.name for route in feed.city_routes()], "ran out" in feed.notes[0]) == (["last"], True)
