import json

import pytest

from gisroute.cli.main import main
from gisroute.files.store.project_file import read_project, write_project
from gisroute.geo.sources.reader import read_streets
from tests.map_files import long_streets, write_gpx, write_layer
from tests.overpass_mock import MAP, overpass, places
from tests.towns import two_line_project


@pytest.fixture
def run(capsys):
    def ran(*words, status=0):
        assert main([str(word) for word in words]) == status
        printed = capsys.readouterr()
        return json.loads(printed.out) if "--json" in words else printed.err if status else printed.out

    return ran


@pytest.fixture
def streets(tmp_path):
    lines = [*long_streets(), [(900, 800), (900, 993)]]
    return write_layer(tmp_path / "vias.gpkg", lines, nome=["Rua A"] * 13, antigo=list("abcdefghijklm"))


@pytest.fixture
def project(tmp_path):
    write_project(tmp_path / "project.gpkg", two_line_project())
    return tmp_path / "project.gpkg"


def test_inspect_shows_the_guesses_and_takes_corrections(run, streets):
    assert run("map", "inspect", streets, "--json")["fields"] == {"name": "nome"}
    assert "Street names: 13" in run("map", "inspect", streets, "--map-field", "name=antigo")
    assert "The roles are" in run("map", "inspect", streets, "--map-field", "colour=nome", status=2)


def test_a_wider_join_closes_a_near_miss(run, streets):
    assert "Near-miss ends: 1" in run("map", "health", streets)
    assert run("map", "health", streets, "--map-join", 8, "--json")["problems"] == []


def test_a_project_gets_a_new_map_which_is_mended_and_exported(run, project, streets, tmp_path):
    before = project.read_bytes()
    assert "0 of 14 stops move" in run("map", "replace", project, streets, "--dry-run")
    assert project.read_bytes() == before
    assert run("map", "replace", project, streets, "--drives-on", "right", "--json")["misfits"] == []
    assert read_project(project).drives_on_left is False
    assert "Corrections added: 1" in run("map", "fix", project, "near-miss")
    run("map", "convert", project, tmp_path / "out.graphml")
    assert len(read_streets(tmp_path / "out.graphml")) == len(read_streets(streets)) + 2


def test_download_by_name_asks_which_of_two_namesakes(run, tmp_path, monkeypatch):
    with overpass(monkeypatch, places("Campinas", "Campinas"), places("Campinas"), MAP):
        words = ("map", "download", "--place", "Campinas", "--out", tmp_path / "city.osm")
        assert "--box=-23.00000,-47.20000" in run(*words, status=2)
        run(*words)
    assert (tmp_path / "city.osm").read_text("utf-8") == MAP


def test_city_stops_and_todays_lines_are_saved_in_the_project(run, project, tmp_path):
    lines = write_gpx(tmp_path / "a.gpx", {"East": [(900, 0), (100, 0)]}, [("Square", (700, 5))])
    assert run("import-lines", project, lines, "--name", "2024", "--shift", "08:00-17:00", "--json")["riding"] == 1
    stops = write_layer(tmp_path / "stops.geojson", [(700, 5)], name=["Square"])
    assert "1 of 1" in run("city-stops", project, stops, "--use", "only")
    saved = read_project(project)
    assert (saved.scenario.name, saved.scenario.rules.city_stops, len(saved.city_stops)) == ("2024", "only", 1)
