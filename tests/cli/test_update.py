"""`gisroute update` is safe in a script."""

import json

import pytest

from gisroute.cli.main import main
from gisroute.files.store.backups import backup_folder, spare_backup_folder
from gisroute.files.store.project_file import read_project, write_project
from tests.towns import two_line_project

PROJECT = two_line_project()


@pytest.fixture
def path(tmp_path):
    write_project(tmp_path / "project.gpkg", PROJECT)
    return tmp_path / "project.gpkg"


def update(path, ids, *flags, hours="08:00,17:00"):
    rows = (f"{one.id},{one.home.lat},{one.home.lon},{hours}\n" for one in map(PROJECT.employees.get, ids))
    path.with_name("staff.csv").write_text("id,lat,lon,start,end\n" + "".join(rows))
    return main(["update", str(path), str(path.with_name("staff.csv")), "--iterations", "100", *flags])


def test_a_dry_run_prints_what_the_real_one_does_and_writes_nothing(path, capsys):
    before = path.read_bytes()
    assert update(path, "129", "--dry-run", "--json") == 0
    dry = json.loads(capsys.readouterr().out)
    assert (path.read_bytes(), sorted(one.name for one in path.parent.iterdir())) == (before, [path.name, "staff.csv"])
    update(path, "129", "--json")
    assert json.loads(capsys.readouterr().out) == dry | {"dry_run": False}
    assert dry["left"] == list("345678")


def test_a_partial_list_deletes_no_line_and_the_copy_is_named(path, capsys):
    assert update(path, "12") == 0
    opened, kept = read_project(path).scenarios.values()
    assert (list(opened.lines), kept.lines) == (["1", "2"], PROJECT.scenario.lines)
    assert kept.name in capsys.readouterr().out


def test_a_moved_shift_is_only_retimed(path, capsys):
    update(path, "123456789", "--json", hours="08:15,17:15")
    assert json.loads(capsys.readouterr().out)["shifts_moved"] == [{"from": "08:00–17:00", "to": "08:15–17:15"}]
    assert read_project(path).scenario.seats == PROJECT.scenario.seats


def test_with_nowhere_for_a_backup_nothing_is_changed(path, capsys):
    for blocked in (backup_folder(path), spare_backup_folder(path).parent):
        blocked.write_text("in the way")
    assert update(path, "12345678") == 2
    assert "No backup could be written" in capsys.readouterr().err
    assert read_project(path).employees == PROJECT.employees


def test_a_new_shifts_name_holds_nobody_else_up_and_is_the_last_thing_said(path, capsys):
    homes = {key: f"{one.home.lat},{one.home.lon}" for key, one in PROJECT.employees.items()}
    rows = [f"{key},{homes[key]},08:00-17:00" for key in "234567"] + [f"{key},{homes['1']},Night" for key in "1X"]
    path.with_name("staff.csv").write_text("\n".join(["id,lat,lon,shift", *rows]))
    command = ["update", str(path), str(path.with_name("staff.csv")), "--iterations", "100"]
    assert main(command) == 0
    assert capsys.readouterr().out.splitlines()[-1].startswith('The shift "Night", of 2 people, has no hours.')
    people = read_project(path).employees
    assert (people["1"].shift, people["8"].active) == (PROJECT.employees["1"].shift, False)
    assert main([*command, "--shift-hours", "Night=22:00-06:00"]) == 0
    people = read_project(path).employees
    assert [(people[key].shift.hours, people[key].problem) for key in "1X"] == [("22:00–06:00", "")] * 2
