import json

from gisroute.cli.main import main
from tests.files.instances.samples import OPM, TPP


def test_json_is_all_that_is_printed(tmp_path, capsys):
    (tmp_path / "a.txt").write_text(OPM)
    assert main(["solve", "opm", str(tmp_path / "a.txt"), "--iterations", "50", "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == {"cost": 9, "sites": [1, 2]}


def test_routes_and_cost_are_printed_for_people(tmp_path, capsys):
    (tmp_path / "a.tpp").write_text(TPP)
    assert main(["solve", "tpp", str(tmp_path / "a.tpp"), "--iterations", "50"]) == 0
    assert capsys.readouterr().out in ("Route 1: 1 2\nCost: 45.00\n", "Route 1: 2 1\nCost: 45.00\n")


def test_a_missing_file_gets_one_message_and_status_2(tmp_path, capsys):
    assert main(["solve", "tpp", str(tmp_path / "none.tpp")]) == 2
    assert "none.tpp cannot be read" in capsys.readouterr().err
