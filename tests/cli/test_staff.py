import csv
import json

from gisroute.cli.main import main
from gisroute.files.store.project_file import read_project, write_project
from tests.cli.test_plan import town_as_osm
from tests.towns import at, two_line_project


def test_geocode_keeps_the_rows_and_adds_their_places(tmp_path):
    (tmp_path / "town.osm").write_text(town_as_osm())
    (tmp_path / "in.csv").write_text("id;street\n01;Cedar St & Coral Av\n02;Elm Oak Street\n03;Rua Tupi\n")
    assert (
        main(["geocode", str(tmp_path / "town.osm"), str(tmp_path / "in.csv"), "--out", str(tmp_path / "o.csv")]) == 0
    )
    placed, doubtful, lost = csv.DictReader((tmp_path / "o.csv").read_text(encoding="utf-8-sig").splitlines())
    assert list(placed)[:7] == ["id", "input_street", "lat", "lon", "street", "status", "precision"]
    assert (placed["id"], placed["lat"], placed["precision"]) == ("01", f"{at(400, 400).lat:.7f}", "crossing")
    assert (doubtful["status"], doubtful["lat"], doubtful["suggestion_1"]) == ("review", "", "Elm Street")
    assert lost["status"] == "not_found"


def test_update_seats_joiners_and_unseats_leavers(tmp_path, capsys):
    project, path, staff = two_line_project(), tmp_path / "project.gpkg", tmp_path / "staff.csv"
    write_project(path, project)
    homes = {key: one.home for key, one in project.employees.items() if key != "1"} | {"10": at(110, 1005)}
    staff.write_text("id,lat,lon\n" + "".join(f"{key},{home.lat},{home.lon}\n" for key, home in homes.items()))
    assert main(["update", str(path), str(staff), "--iterations", "200", "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert (result["joined"], result["left"], result["unserved"]) == (["10"], ["1"], 0)
    assert {rider for rider, _ in read_project(path).scenario.seats} == set(homes)


def test_update_with_a_bad_list_leaves_the_project_alone(tmp_path, capsys):
    path, staff = tmp_path / "project.gpkg", tmp_path / "staff.csv"
    write_project(path, two_line_project())
    before = path.read_bytes()
    staff.write_text("id,lat,lon\n1,-47.06,-22.82\n")
    assert main(["update", str(path), str(staff)]) == 2
    assert "swapped" in capsys.readouterr().err
    assert path.read_bytes() == before
