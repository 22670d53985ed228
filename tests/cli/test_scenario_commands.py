import json

import pytest

from gisroute.cli.main import main
from gisroute.files.store.project_file import ProjectFile, read_project, write_project
from gisroute.planning.edits.lines import delete_lines
from gisroute.planning.edits.scenarios import copy_scenario
from tests.towns import two_line_project


@pytest.fixture
def path(tmp_path):
    write_project(
        tmp_path / "town.gpkg", delete_lines(copy_scenario(two_line_project(), "1", "Lean").after, ["2"]).after
    )
    return tmp_path / "town.gpkg"


def test_compare_names_those_who_lose_their_route(path, capsys):
    assert main(["compare", str(path), "first plan", "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert (result["first"]["lines"], result["second"]["lines"]) == (2, 1)
    assert result["people"]["loses_route"] == list("5678")


def test_compare_prints_each_change(path, capsys):
    main(["compare", str(path), "Lean", "First plan"])
    assert ["Buses", "1", "2", "+1"] in [line.split() for line in capsys.readouterr().out.splitlines()]


def test_sweep_keeps_only_the_points_asked_for(path, capsys):
    assert main(["sweep", str(path), "--walk", "400", "200", "--keep", "400", "--iterations", "100", "--json"]) == 0
    assert [point["limit"] for point in json.loads(capsys.readouterr().out)["points"]] == [200, 400]
    assert [one.name for one in read_project(path).scenarios.values()] == ["First plan", "Lean", "Walk up to 400 m"]


def test_sweep_takes_road_preferences_by_name_or_number(path, capsys):
    flags = ["--roads", "main", "0.5", "shortest", "--keep", "main", "--iterations", "100", "--json"]
    assert main(["sweep", str(path), *flags]) == 0
    assert [point["limit"] for point in json.loads(capsys.readouterr().out)["points"]] == [0, 0.5, 2]
    kept = list(read_project(path).scenarios.values())[-1]
    assert (kept.name, kept.rules.road_preference) == ("Main roads", 2)
    assert main(["sweep", str(path), "--roads", "50"]) == 2


def test_sweep_refuses_at_once_to_keep_points_in_a_project_that_is_open_elsewhere(path, capsys):
    with ProjectFile(path):
        assert main(["sweep", str(path), "--walk", "400", "--keep", "400", "--seconds", "3000"]) == 2
    assert "read-only" in capsys.readouterr().err
