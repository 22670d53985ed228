"""The main job, from files on disk to files on disk."""

import json
import subprocess
import sys
from itertools import pairwise

import pytest

from gisroute.cli.commands import COMMANDS
from gisroute.cli.main import main
from gisroute.files.store.project_file import ProjectFile, read_project
from gisroute.planning.edits.staff import move_home
from tests.towns import BLOCK_M, COLUMNS, ROWS, at, scattered

SIZE = 6
WORK = "--workplace={0.lat},{0.lon}".format(at(100, -10))


def town_as_osm():
    spots = {
        1 + row * SIZE + column: at(column * BLOCK_M, row * BLOCK_M) for row in range(SIZE) for column in range(SIZE)
    }
    roads = [(f"{ROWS[row]} Street", range(1 + row * SIZE, 1 + (row + 1) * SIZE)) for row in range(SIZE)]
    roads += [(f"{COLUMNS[column]} Avenue", range(1 + column, 1 + SIZE * SIZE, SIZE)) for column in range(SIZE)]
    nodes = (f'<node id="{key}" lat="{spot.lat:.7f}" lon="{spot.lon:.7f}"/>' for key, spot in spots.items())
    ways = (
        f'<way id="{key}">'
        + "".join(f'<nd ref="{node}"/>' for node in road)
        + f'<tag k="highway" v="residential"/><tag k="name" v="{name}"/></way>'
        for key, (name, road) in enumerate(roads, 1)
    )
    return f'<?xml version="1.0"?><osm version="0.6">{"".join(nodes)}{"".join(ways)}</osm>'


@pytest.fixture
def folder(tmp_path, monkeypatch, qapp):
    rows = [f"{int(one.id):03},{one.name},{one.home.lat},{one.home.lon},,08:00,17:00" for one in scattered(20)]
    rows += ["typed,Typed,,,Cedar Stret & Coral Avenue,22:00,06:00", "lost,Lost,,,9 Nowhere Road,08:00,17:00"]
    (tmp_path / "staff.csv").write_text("\n".join(["id,name,lat,lon,address,start,end", *rows]))
    (tmp_path / "town.osm").write_text(town_as_osm())
    monkeypatch.chdir(tmp_path)
    return tmp_path


def plan(*flags, streets="town.osm", staff="staff.csv", out="out"):
    return main(["plan", streets, staff, WORK, "--out", out, "--iterations=300", "--seats=8", "--max-walk=200", *flags])


def test_plan_writes_a_project_a_geojson_and_reports_that_agree(folder, capsys):
    assert plan("--json") == 0
    summary = json.loads(capsys.readouterr().out)
    features = [one["properties"] for one in json.loads((folder / "out/plan.geojson").read_text("utf-8"))["features"]]
    assert (summary["riding"], summary["unserved"], summary["lines"]) == (21, 1, 4)
    assert sum(one["km"] for one in features if one["kind"] == "route") == pytest.approx(summary["km"], abs=0.01)
    assert [one["id"] for one in features if one.get("reason")] == ["lost"]
    times = [one["time"] for one in features if one["kind"] == "stop" and one["route"] == "01-in"]
    assert (times[-1], all(earlier <= later for earlier, later in pairwise(times))) == ("07:55", True)
    assert {path.stem for path in folder.glob("out/reports/*.pdf")} == {"routes", "stops", "passengers", "unserved"}


def test_the_same_seed_and_iterations_give_the_same_plan(folder):
    assert [plan("--no-reports", out=out) for out in "ab"] == [0, 0]
    assert (folder / "a/plan.geojson").read_bytes() == (folder / "b/plan.geojson").read_bytes()


def test_check_fails_only_once_a_rule_is_broken(folder, capsys):
    plan("--no-reports")
    assert main(["check", "out/project.gpkg"]) == 0
    with ProjectFile(folder / "out/project.gpkg") as file:
        file.save(file.project, move_home(file.project, "typed", at(1000, 1000)).after)
    capsys.readouterr()
    assert main(["check", "out/project.gpkg", "--json"]) == 1
    findings = json.loads(capsys.readouterr().out)["findings"]
    assert {(one["kind"], one["employee"]) for one in findings if one["broken"]} == {("walk", "typed")}


def test_reports_and_exports_take_a_shift_and_spare_the_project(folder, capsys):
    plan("--no-reports")
    assert main(["report", "out/project.gpkg", "routes", "night.pdf", "--shift=22:00", "--paper=letter"]) == 0
    assert main(["export", "out/project.gpkg", "gpx", "night.gpx", "--shift=22:00"]) == 0
    assert (folder / "night.gpx").read_text("utf-8").count("<trk>") == 2
    assert main(["export", "out/project.gpkg", "gpx", "none.gpx", "--shift=03:00"]) == 2
    assert 'The project has "08:00-17:00", "22:00-06:00".' in capsys.readouterr().err
    assert main(["export", "out/project.gpkg", "gpx", "out/project.gpkg"]) == 2
    assert read_project(folder / "out/project.gpkg").employees


def test_plan_refuses_to_overwrite_a_project(folder, capsys):
    (folder / "out").mkdir()
    (folder / "out/project.gpkg").write_text("mine")
    assert (plan(), (folder / "out/project.gpkg").read_text()) == (2, "mine")
    assert "already exists" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("flags", "files", "cause"),
    [
        ((), {"streets": "missing.osm"}, "missing.osm"),
        ((), {"streets": "empty.osm"}, "empty"),
        ((), {"streets": "cut.osm"}, "cut.osm"),
        ((), {"streets": "staff.csv"}, "staff.csv"),
        ((), {"staff": "town.osm"}, "town.osm"),
        ((), {"out": "staff.csv/out"}, "cannot be written"),
        (["--workplace=10,10"], {}, "off the map"),
        (["--workplace={0.lon},{0.lat}".format(at(100, 0))], {}, "swapped"),
        (["--workplace=nan,nan"], {}, "not a latitude"),
        (["--workplace=here"], {}, "not a latitude"),
        (["--seats=0"], {}, "Seats"),
        (["--max-walk=-1"], {}, "Longest walk"),
    ],
)
def test_bad_input_gets_one_message_and_leaves_nothing(folder, capsys, flags, files, cause):
    (folder / "empty.osm").touch()
    (folder / "cut.osm").write_text(town_as_osm()[:2500])
    assert plan(*flags, **files) == 2
    [message] = [line for line in capsys.readouterr().err.splitlines() if line.startswith("gisroute: ")]
    assert cause in message
    assert not (folder / "out").exists()


def test_no_commands_help_loads_a_heavy_library():
    script = (
        "import contextlib, sys; from gisroute.cli.main import main\n"
        f"for name in {[command.name for command in COMMANDS]}:\n"
        "    with contextlib.suppress(SystemExit): main([name, '--help'])\n"
        "print(sorted({'numpy', 'numba', 'PySide6'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.endswith("[]\n")


def test_what_a_library_prints_from_c_stays_out_of_the_json():
    script = (
        "import os; from gisroute.cli.main import keep_output_to_python\n"
        "keep_output_to_python(); os.write(1, b'chatter'); print('{}')"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "{}\n"
