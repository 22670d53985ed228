import json
import re
import threading

import pytest

from gisroute.base.errors import CancelledError, InputError
from gisroute.base.progress import Progress
from gisroute.geo.sources import fetching
from gisroute.geo.sources import overpass as downloading
from gisroute.geo.sources.overpass import Box, download_map, find_places, parse_box
from gisroute.geo.sources.reader import read_streets
from tests.overpass_mock import MAP, SILENCE, overpass, places

BOX = Box(-23.0, -47.2, -22.7, -46.9)
OUT_OF_TIME = MAP.replace("</osm>", "<remark> runtime error: Query timed out </remark></osm>")


def test_a_busy_server_is_asked_again_until_the_whole_map_comes(tmp_path, monkeypatch):
    with overpass(monkeypatch, 429, MAP[:-40], OUT_OF_TIME, MAP) as (server, queries):
        download_map(BOX, tmp_path / "city.osm", server)
    assert len(queries) == 4
    assert "way[highway](-23.00000,-47.20000,-22.70000,-46.90000)" in queries[0]
    assert "Rua São João" in read_streets(tmp_path / "city.osm").names


@pytest.mark.parametrize(
    ("answer", "tries", "message"),
    [(504, 4, "status 504"), (OUT_OF_TIME, 4, "timed out"), (404, 1, "status 404"), ("<osm></osm>", 1, "no streets")],
)
def test_tries_are_bounded_and_leave_no_file(tmp_path, monkeypatch, answer, tries, message):
    with overpass(monkeypatch, answer) as (server, queries), pytest.raises(InputError, match=message):
        download_map(BOX, tmp_path / "city.osm", server)
    assert len(queries) == tries
    assert not list(tmp_path.iterdir())


def test_too_many_requests_are_followed_by_the_pause_that_the_operators_ask_for(tmp_path, monkeypatch):
    waits_s = []
    with overpass(monkeypatch, 429, 504, MAP) as (server, _):
        monkeypatch.setattr(fetching, "TOO_MANY_WAIT_S", 30)
        monkeypatch.setattr(fetching, "MAX_WAIT_S", 90)
        monkeypatch.setattr(fetching, "_wait", lambda seconds, *_: waits_s.append(seconds))
        download_map(BOX, tmp_path / "city.osm", server)
    assert waits_s[0] == 30 > waits_s[1]


def test_query_that_ran_out_of_memory_is_sent_once_more_with_more(tmp_path, monkeypatch):
    answer = MAP.replace("</osm>", "<remark> runtime error: Query ran out of memory </remark></osm>")
    with (
        overpass(monkeypatch, answer) as (server, queries),
        pytest.raises(InputError, match="too large for the server"),
    ):
        download_map(BOX, tmp_path / "city.osm", server)
    first, second = (int(re.search(r"maxsize:(\d+)", query)[1]) for query in queries)
    assert first < second


def test_failed_secure_connection_is_not_called_no_connection(tmp_path, monkeypatch):
    with overpass(monkeypatch, MAP) as (server, _), pytest.raises(InputError, match="does not trust the certificate"):
        download_map(BOX, tmp_path / "city.osm", server.replace("http://", "https://"))


@pytest.mark.parametrize(
    ("typed", "name"),
    [("Sao Paulo", "São Paulo"), ("CAMPINAS - SP", "Campinas"), ("Campinas/SP", "Campinas"), ("Jundiai-SP", "Jundiaí"),
     ("embu guacu", "Embu-Guaçu"), ("Santa Barbara d'Oeste (SP)", "Santa Bárbara d'Oeste")],
)  # fmt: skip
def test_a_place_is_found_whatever_its_accents_capitals_and_region(monkeypatch, typed, name):
    with overpass(monkeypatch, places(), places(name)) as (server, queries):
        assert find_places(typed, server)[0].name == name
    pattern = json.loads(re.search(r'name~(".*")\]', queries[1])[1])
    assert re.search(pattern, name) and not re.search(pattern, f"{name} do Sul")


def test_a_cancel_does_not_wait_for_a_silent_server(tmp_path, monkeypatch):
    progress = Progress()
    with overpass(monkeypatch, SILENCE) as (server, _), pytest.raises(CancelledError):
        threading.Timer(0.1, progress.cancel).start()
        download_map(BOX, tmp_path / "city.osm", server, progress)
    assert not list(tmp_path.iterdir())


def test_an_endless_answer_and_a_vast_area_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(downloading, "MAX_MAP_BYTES", 100)
    with overpass(monkeypatch, MAP) as (server, queries):
        with pytest.raises(InputError, match="too large"):
            download_map(BOX, tmp_path / "city.osm", server)
        with pytest.raises(InputError, match="smaller box"):
            download_map(Box(-30, -50, -20, -40), tmp_path / "city.osm", server)
    assert len(queries) == 1


def test_a_place_is_found_by_a_name_that_stays_text(monkeypatch):
    with overpass(monkeypatch, places("São José dos Campos"), places()) as (server, queries):
        assert find_places("são josé dos campos, SP", server)[0].box == BOX
        with pytest.raises(InputError, match="No place"):
            find_places('A"];out;', server)
    assert '[name="São José dos Campos"]' in queries[0]
    assert r'[name="A\"];out;"]' in queries[1]


@pytest.mark.parametrize("text", ["", "1,2,3", "5,1,4,2", "a,b,c,d", "nan,1,2,3"])
def test_a_bad_box_is_explained(text):
    with pytest.raises(InputError, match="south, west"):
        parse_box(text)
