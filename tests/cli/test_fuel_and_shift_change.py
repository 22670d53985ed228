import json

import pytest
from pypdf import PdfReader

from gisroute.cli.main import main
from gisroute.files.store.project_file import write_project
from tests.towns import two_shift_project


@pytest.fixture
def project(tmp_path):
    write_project(tmp_path / "project.gpkg", two_shift_project())
    return str(tmp_path / "project.gpkg")


def answer(capsys, *words):
    assert main([*words, "--iterations", "500", "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_runs_are_saved_only_on_request_and_reach_the_route_sheets(project, capsys, tmp_path, qapp):
    shifts = "shift-change", project, "06:00-14:00", "14:45-22:45"
    tried = answer(capsys, *shifts)
    assert tried["runs"]["cost"] < tried["separate"]["cost"]
    assert answer(capsys, *shifts, "--keep") == tried
    assert answer(capsys, "fuel", project)["litres"] == tried["runs"]["litres"]
    assert main(["report", project, "routes", str(tmp_path / "routes.pdf")]) == 0
    text = " ".join(page.extract_text() for page in PdfReader(tmp_path / "routes.pdf").pages).replace("\t", " ")
    assert "shift change" in text and "km/h" in text


def test_an_unknown_shift_is_refused_with_those_that_exist(project, capsys):
    assert main(["shift-change", project, "06:00-14:00", "15:00"]) == 2
    assert '"06:00-14:00", "14:45-22:45"' in capsys.readouterr().err


def test_optimising_for_fuel_is_saved(project, capsys):
    before, after = answer(capsys, "fuel", project), answer(capsys, "fuel", project, "--optimise")
    assert after["litres"] < before["litres"]
    assert answer(capsys, "fuel", project) == after
