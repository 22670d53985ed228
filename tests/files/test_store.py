import hashlib
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from dataclasses import replace
from datetime import date

import numpy as np
import pyogrio
import pytest

from gisroute.base.errors import GisrouteError, InputError
from gisroute.files.store import backups, migrations
from gisroute.files.store.project_file import ProjectFile, read_project, write_project
from gisroute.geo.streets import AddressPoint, Restriction
from gisroute.model.contracts import Company, Contract
from gisroute.model.editing import Edit, Editor
from gisroute.model.project import by_id, put
from gisroute.model.rules import Rules
from gisroute.model.scenario import Cause, Reason, Voucher
from gisroute.model.shifts import OFFICE_HOURS
from gisroute.model.staff import Direction, Suggestion
from gisroute.planning.edits.staff import delete_employees
from tests.towns import at, employee, two_line_project

AWKWARD = "=1+1 <b>Zé</b> & 'Cia'\"; DROP TABLE lines; --"


@pytest.fixture
def project():
    plain = two_line_project()
    odd = replace(
        plain.employees["9"], name=AWKWARD, suggestions=(Suggestion("Elm", 1.0, 2.0),), only_direction=Direction.INBOUND
    )
    scenario = replace(
        plain.scenario,
        rules=Rules(speed_factors={OFFICE_HOURS: 0.8}, voucher_price=2.5),
        reasons={"9": Reason(Cause.WALK, 612.0)},
        vouchers={("1", Direction.INBOUND): Voucher("a", "b", "T1")},
    )
    return replace(
        plain.with_scenario(scenario),
        streets=replace(plain.streets, restrictions=(Restriction((0, 2), False),), house_ranges={3: (1, 9, 2, 10)}),
        employees=put(plain.employees, odd, replace(employee("007", 0, 0), home=None)),
        companies=by_id([Company("1", AWKWARD)]),
        contracts=by_id([Contract("1", "0012", "1", date(2026, 1, 1))]),
        address_points=(AddressPoint("Elm Street", "012", 1.0, 2.0),),
        decisions={"elm 12": at(1, 2)},
    )


@pytest.fixture
def path(project, tmp_path):
    path = tmp_path / "pasta à parte #1.gpkg"
    write_project(path, project)
    return path


def digest(path):
    return hashlib.sha256(path.read_bytes()).digest()


def tamper(path, statement):
    with closing(sqlite3.connect(path)) as db, db:
        db.execute(statement)


def tamper_unseen(path, statement):
    """Change the file so that nothing says what it held before."""
    tamper(path, statement)
    tamper(path, "DELETE FROM gisroute_outside_edits")


def renamed(project, name):
    return Edit("Rename", project, replace(project, name=name))


def test_a_project_comes_back_whole(project, path):
    read = read_project(path)
    assert replace(read, streets=project.streets) == project
    for name, value in vars(replace(project.streets)).items():
        np.testing.assert_equal(getattr(read.streets, name), value)


def test_gdal_opens_the_layers(project, path):
    counts = {
        name: len(pyogrio.read_dataframe(path, layer=name)) for name in ("streets", "stops", "routes", "employees")
    }
    assert counts == {"streets": 60, "stops": len(project.scenario.stops), "routes": 4, "employees": 10}
    routes = pyogrio.read_dataframe(path, layer="routes")
    assert routes.to_crs(routes.estimate_utm_crs()).length.sum() == pytest.approx(1000 * routes["km"].sum(), rel=0.01)


def test_undoing_a_deletion_puts_the_record_back_in_its_place(path):
    with ProjectFile(path) as file:
        editor, order = Editor(file.project, file.save), list(file.project.employees)
        editor.apply(delete_employees(editor.project, ["2"]))
        editor.undo()
    assert list(read_project(path).employees) == order


def test_an_existing_project_is_not_overwritten(project, path):
    with pytest.raises(InputError, match="already exists"):
        write_project(path, project)


def test_a_second_program_gets_it_read_only_until_the_first_closes(path):
    with ProjectFile(path) as first, ProjectFile(path) as second:
        assert (first.read_only, second.read_only) == (False, True)
        with pytest.raises(GisrouteError, match="read-only"):
            second.save(second.project, replace(second.project, name="Other"))
    with ProjectFile(path) as third:
        assert not third.read_only


def test_a_full_disk_keeps_the_last_finished_edit(path):
    with ProjectFile(path) as file:
        editor = Editor(file.project, file.save)
        editor.apply(renamed(editor.project, "Finished"))
        file._db.execute("PRAGMA max_page_count = 1")  # SQLite then fails exactly as on a full disk
        crowd = put(editor.project.employees, *(employee(f"n{key}", key, 0) for key in range(500)))
        with pytest.raises(GisrouteError, match="disk is full"):
            editor.apply(Edit("Import", editor.project, replace(editor.project, name="Half", employees=crowd)))
        assert editor.project.name == "Finished"
    assert (read_project(path).name, len(read_project(path).employees)) == ("Finished", 10)


RENAME_ALL_FOR_EVER = """
import itertools, pathlib, sys
from dataclasses import replace
from gisroute.files.store.project_file import ProjectFile
from gisroute.model.staff import Employee

file = ProjectFile(pathlib.Path(sys.argv[1]))
file._db.execute("PRAGMA cache_size = 1")  # so that unfinished edits reach the disk
for turn in map(str, itertools.count()):
    crowd = {f"n{key}": Employee(f"n{key}", turn) for key in range(2000)}
    file.save(file.project, replace(file.project, name=turn, employees={**file.project.employees, **crowd}))
    print(turn, flush=True)
"""


def test_killed_while_writing_it_opens_at_a_finished_edit(path):
    with subprocess.Popen([sys.executable, "-c", RENAME_ALL_FOR_EVER, path], stdout=subprocess.PIPE) as writer:
        finished = [int(writer.stdout.readline()) for _ in range(2)][-1]
        while not path.with_name(f"{path.name}-journal").exists() and writer.poll() is None:
            time.sleep(0.001)
        writer.kill()
    with ProjectFile(path) as file:
        assert not file.read_only
        assert int(file.project.name) >= finished
        assert {one.name for key, one in file.project.employees.items() if key.startswith("n")} == {file.project.name}


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda path: path.write_bytes(b""), "is empty"),
        (lambda path: path.write_text("id,name\n"), "not a gisroute project"),
        (lambda path: path.write_bytes(path.read_bytes()[:20_000]), "is damaged"),
        (lambda path: tamper(path, "DROP TABLE gisroute_project"), "not a gisroute project"),
        (lambda path: tamper(path, "UPDATE gisroute_project SET value = 99 WHERE key = 'format_version'"), "newer"),
        (lambda path: tamper_unseen(path, "UPDATE streets SET to_node = 9999"), "is damaged"),
        (lambda path: tamper_unseen(path, "DELETE FROM stops"), "is damaged"),
        (lambda path: tamper_unseen(path, "UPDATE routes SET waypoints = '{'"), "is damaged"),
        (lambda path: tamper(path, "DROP TABLE stops"), "is damaged"),
        (lambda path: tamper(path, "ALTER TABLE employees RENAME COLUMN address TO street"), "is damaged"),
    ],
)
def test_a_file_that_cannot_be_opened_is_explained_and_not_touched(path, spoil, message):
    spoil(path)
    before = digest(path)
    with pytest.raises(InputError, match=message):
        ProjectFile(path)
    assert (digest(path), backups.backups_of(path)) == (before, [])


def test_a_trigger_in_the_file_is_never_run(path):
    tamper(path, "CREATE TRIGGER wipe AFTER INSERT ON gisroute_project BEGIN DELETE FROM companies; END")
    with ProjectFile(path) as file:
        file.save(file.project, replace(file.project, name="Other"))
    assert (read_project(path).name, len(read_project(path).companies)) == ("Other", 1)


def test_a_backup_that_cannot_go_beside_the_project_goes_elsewhere_and_says_so(path):
    backups.backup_folder(path).write_text("in the way")
    with ProjectFile(path) as file:
        file.save(file.project, replace(file.project, name="Other"))
        (note,) = file.take_notes()
    assert str(backups.spare_backup_folder(path)) in note
    assert [read_project(backup.path).name for backup in backups.backups_of(path)] == ["Test town"]


def test_a_file_that_a_virus_scanner_holds_for_a_moment_is_still_replaced(project, path, monkeypatch):
    refusals, real = [PermissionError(13, "in use")] * 3, type(path).replace

    def held(scratch, target):
        if refusals:
            raise refusals.pop()
        return real(scratch, target)

    monkeypatch.setattr(type(path), "replace", held)
    write_project(path, replace(project, name="Other"), overwrite=True)
    assert (read_project(path).name, refusals) == ("Other", [])


def test_backups_roll_and_hold_the_project_before_each_sitting(path, monkeypatch):
    monkeypatch.setattr(backups, "KEPT", 2)
    for name in "ABCD":
        with ProjectFile(path) as file:
            file.save(file.project, replace(file.project, name=name))
    assert [read_project(backup.path).name for backup in backups.backups_of(path)] == ["C", "B"]


def test_an_older_format_is_migrated_after_a_backup_but_not_by_a_reader(path, monkeypatch):
    steps = [*migrations.MIGRATIONS, lambda db: db.execute("UPDATE companies SET name = 'Migrated'")]
    monkeypatch.setattr(migrations, "MIGRATIONS", steps)
    before = digest(path)
    assert read_project(path).companies["1"].name == "Migrated"
    assert digest(path) == before
    ProjectFile(path).close()
    assert digest(path) != before
    assert len(backups.backups_of(path)) == 1


def test_a_migration_that_fails_leaves_the_file_as_it_was(path, monkeypatch):
    steps = [lambda db: db.execute("DELETE FROM companies"), lambda db: db.execute("no such statement")]
    monkeypatch.setattr(migrations, "MIGRATIONS", migrations.MIGRATIONS + steps)
    before = digest(path)
    with pytest.raises(InputError):
        ProjectFile(path)
    assert digest(path) == before
