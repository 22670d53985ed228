"""GTFS feeds as publishers, spreadsheets and scripts leave them."""

import re
import zipfile

import pytest

from gisroute.base.errors import InputError
from gisroute.base.progress import Progress
from gisroute.files.gtfs_feed import read_feed
from gisroute.files.tracks import read_tracks

TABLES = {
    "stops": "stop_id,stop_name,stop_lat,stop_lon\n1,Praça São João,-30.01,-51.21\n2,Fábrica,-30.02,-51.22\n",
    "routes": "route_id,route_short_name,route_type\n10,L1,3\n",
    "trips": "route_id,service_id,trip_id\n10,U,101\n",
    "stop_times": "trip_id,departure_time,stop_id,stop_sequence\n101,12:50:00,1,1\n101,13:10:00,2,2\n",
    "calendar": "service_id,monday,tuesday,start_date,end_date\nU,1,0,20200101,29991231\n",
}
FREQUENCIES = "trip_id,start_time,end_time,headway_secs\n"
SAVED_AS = {
    "utf-16": lambda text: text.encode("utf-16"),
    "semicolons": lambda text: text.replace(",", ";").replace(".", ",").encode("cp1252"),
    "tabs": lambda text: text.replace(",", "\t").encode(),
    "excel's separator line": lambda text: f"sep=,\n{text}".encode(),
    "whole numbers with a point": lambda text: re.sub(r"(?m)(^|,)(\d+)(?=,|$)", r"\1\2.0", text).encode(),
    "headers in words": lambda text: text.replace("stop_", "Stop ").encode(),
    "one Windows letter": lambda text: text.encode().replace("ç".encode(), b"\xe7"),
    "typographic signs": lambda text: text.replace("-", "−").replace(" ", "\xa0").encode(),
    "a 12-hour clock": lambda text: text.replace("12:50:00", "12:50 PM").replace("13:10:00", "1:10:00 PM").encode(),
}


@pytest.fixture
def feed(tmp_path):
    def written(save=str.encode, **tables):
        with zipfile.ZipFile(tmp_path / "feed.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for name, text in (TABLES | tables).items():
                archive.writestr(f"{name}.txt", save(text))
        return tmp_path / "feed.zip"

    return written


def minutes_of(path):
    return [(trip[0] / 60, trip[1] / 60) for trip in read_tracks(path)[0].times]


@pytest.mark.parametrize("save", SAVED_AS.values(), ids=SAVED_AS)
def test_a_feed_that_was_saved_again_reads_the_same(feed, save):
    plain = read_feed(feed(), Progress())
    assert plain.patterns[0].trips == {(46_200, 47_400): {0}}
    assert read_feed(feed(save), Progress()) == plain


def test_an_empty_optional_table_is_no_fault(feed):
    assert minutes_of(feed(calendar_dates="", frequencies="\n")) == [(770, 790)]


def test_a_day_that_is_neither_on_nor_off_is_refused(feed):
    with pytest.raises(InputError, match=r'calendar.txt, row 2: "yes"'):
        read_feed(feed(calendar=TABLES["calendar"].replace("U,1", "U,yes")), Progress())


def test_frequencies_repeat_a_trip_in_place_of_its_own_times(feed):
    rows = "101,06:00:00,07:00:00,1800\n101,23:30:00,00:15:00,1800\n101,17:00:00,17:00:00,0\n"
    starts = [360, 390, 1410, 1440, 1020]
    assert minutes_of(feed(frequencies=FREQUENCIES + rows)) == [(start, start + 20) for start in starts]


def test_frequencies_past_the_limit_are_refused(feed, monkeypatch):
    monkeypatch.setattr("gisroute.files.gtfs_feed.MAX_ROWS", 1_000)
    with pytest.raises(InputError, match=r"frequencies.txt is past the limit"):
        read_feed(feed(frequencies=FREQUENCIES + "101,00:00:00,24:00:00,1\n"), Progress())


def test_stops_with_no_place_and_calls_that_fit_nothing_are_counted(feed):
    calls = TABLES["stop_times"] + "101,13:20:00,3,3\n101,13:30:00,4,4\n999,13:30:00,1,1\n"
    read = read_feed(feed(stops=TABLES["stops"] + "3,Nova,,\n", stop_times=calls), Progress())
    assert read.patterns[0].stops == ("1", "2")
    assert [note.split(" of ")[0] for note in read.notes] == ["1 stop", "2 rows"]
