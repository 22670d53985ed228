"""What QGIS does to a project, done with the same GDAL that it uses, harms neither opening nor saving."""

import ctypes
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing, contextmanager
from dataclasses import replace

import geopandas
import pyogrio
import pytest
import shapely

from gisroute.files.store.backups import backups_of
from gisroute.files.store.project_file import ProjectFile, read_project, write_project
from gisroute.model.staff import Placement
from gisroute.planning.edits.staff import add_employee, delete_employees, move_home
from tests.files.formats.sample import FOLDER
from tests.towns import at, employee, two_line_project

PROJECT = two_line_project()
FOR_UPDATE = 0x04 | 0x01  # GDAL_OF_VECTOR | GDAL_OF_UPDATE


@pytest.fixture
def path(tmp_path):
    write_project(tmp_path / "project.gpkg", PROJECT)
    return tmp_path / "project.gpkg"


def in_gdal(path, *statements):
    """Run SQL in pyogrio's GDAL on a file opened for update, which pyogrio's own functions do not offer."""
    gdal = ctypes.CDLL(pyogrio._ogr.__file__)
    if not hasattr(gdal, "GDALOpenEx"):
        pytest.skip("this system does not find GDAL's functions through pyogrio")
    gdal.GDALOpenEx.restype = gdal.GDALDatasetExecuteSQL.restype = ctypes.c_void_p
    source = ctypes.c_void_p(gdal.GDALOpenEx(bytes(path), FOR_UPDATE, None, None, None))
    for statement in statements:
        gdal.CPLErrorReset()
        if result := gdal.GDALDatasetExecuteSQL(source, statement.encode(), None, None):
            gdal.GDALDatasetReleaseResultSet(source, ctypes.c_void_p(result))
        assert not gdal.CPLGetLastErrorType(), statement
    gdal.GDALClose(source)


HOLD_IN_WAL_MODE = """
import ctypes, os, sys
os.environ["OGR_SQLITE_JOURNAL"] = "WAL"
import pyogrio
gdal = ctypes.CDLL(pyogrio._ogr.__file__)
gdal.GDALOpenEx.restype = ctypes.c_void_p
source = ctypes.c_void_p(gdal.GDALOpenEx(sys.argv[1].encode(), 5, None, None, None))
gdal.GDALDatasetExecuteSQL(source, b"UPDATE employees SET note = 'seen' WHERE id = '9'", None, None)
print("holding", flush=True)
sys.stdin.read()
gdal.GDALClose(source)
"""


@contextmanager
def held_in_wal_mode(path):
    in_gdal(path)
    command = [sys.executable, "-c", HOLD_IN_WAL_MODE, path]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as holder:
        assert holder.stdout.readline()
        assert path.with_name(f"{path.name}-wal").stat().st_size
        yield holder


def append(path, layer, point, **cells):
    frame = geopandas.GeoDataFrame([cells], geometry=[point], crs=4326)
    pyogrio.write_dataframe(frame, path, layer=layer, append=True)


def opened(path):
    with ProjectFile(path) as file:
        return file.project, "\n".join(file.take_notes())


def ids_near(path, place):
    box = (place.lon - 1e-5, place.lat - 1e-5, place.lon + 1e-5, place.lat + 1e-5)
    return list(pyogrio.read_dataframe(path, layer="employees", bbox=box)["id"])


def test_a_spatial_index_neither_blocks_a_save_nor_goes_stale(path):
    in_gdal(path, *(f"SELECT CreateSpatialIndex('{name}', 'geom')" for name in ("employees", "stops", "routes")))
    with ProjectFile(path) as file:
        after = move_home(delete_employees(file.project, ["1"]).after, "2", at(555, 555)).after
        file.save(file.project, add_employee(after, employee(10, 333, 333)).after)
        assert file.take_notes() == []
    assert pyogrio.read_info(path, layer="employees")["capabilities"]["fast_spatial_filter"]
    assert [ids_near(path, place) for place in (at(555, 555), at(333, 333), at(100, 990))] == [["2"], ["10"], []]
    append(path, "employees", shapely.Point(at(777, 777)), id="11")
    assert ids_near(path, at(777, 777)) == ["11"]


def test_an_added_employee_is_named_and_lives_at_their_point(path):
    append(path, "employees", shapely.Point(at(300, 300)), id="77", name="Zé")
    assert read_project(path).employees["77"].home == at(300, 300)
    project, notes = opened(path)
    assert "Added to employees, and kept: 77 (Zé)." in notes
    assert (project.employees["77"].active, project.employees["77"].placement) == (True, Placement.CONFIRMED)
    assert opened(path)[1] == ""


def test_a_deleted_rider_comes_back_inactive_and_no_route_changes(path):
    in_gdal(path, "DELETE FROM employees WHERE id = '3'")
    project, notes = opened(path)
    assert "put back as inactive: 3 (Employee 3)" in notes
    assert project.employees["3"] == replace(PROJECT.employees["3"], active=False, held_inactive=True)
    assert project.scenarios == PROJECT.scenarios


def test_changes_that_can_be_read_are_kept_and_the_others_undone(path):
    in_gdal(
        path,
        "UPDATE employees SET name = 'Ana', geom = (SELECT geom FROM employees WHERE id = '9') WHERE id = '1'",
        "UPDATE employees SET shift = 'morning' WHERE id = '2'",
        "UPDATE employees SET id = '33' WHERE id = '3'",
        "DELETE FROM streets WHERE fid = 5",
        "DELETE FROM stops",
        "UPDATE routes SET waypoints = '{'",
    )
    project, notes = opened(path)
    ana = replace(PROJECT.employees["1"], name="Ana", home=PROJECT.employees["9"].home, placement=Placement.CONFIRMED)
    assert project.employees == {**PROJECT.employees, "1": ana}
    assert (project.scenarios, list(project.streets.names)) == (PROJECT.scenarios, list(PROJECT.streets.names))
    assert "Changed in employees, and kept: 1 (Ana)." in notes
    assert "cannot use the change: 2 (Employee 2), 3 (Employee 3)." in notes
    assert "Deleted from streets, and put back: 5 (Alder Street)." in notes
    assert len(backups_of(path)) == 1


def test_a_change_that_would_leave_a_line_without_its_bus_is_undone(path):
    in_gdal(path, "UPDATE lines SET vehicle = 'none'")
    project, notes = opened(path)
    assert project.scenarios == PROJECT.scenarios
    assert "Changed in lines, and put back" in notes


def test_rows_changed_while_the_project_is_open_are_named_at_the_next_save(path):
    with ProjectFile(path) as file:
        in_gdal(path, "DELETE FROM routes", "UPDATE employees SET name = 'Ana' WHERE id = '9'")
        after = delete_employees(file.project, ["1"]).after
        file.save(file.project, after)
        assert "9 (Ana)" in file.take_notes()[0]
    assert (read_project(path).scenarios, read_project(path).employees["9"].name) == (after.scenarios, "Ana")


def test_a_layer_that_was_written_anew_opens_and_can_be_saved(path):
    staff = pyogrio.read_dataframe(path, layer="employees")
    pyogrio.write_dataframe(staff[staff["id"] != "4"], path, layer="employees")
    with ProjectFile(path) as file:
        assert "put back as inactive: 4." in file.take_notes()[0]
        file.save(file.project, move_home(file.project, "1", at(5, 5)).after)
    assert ids_near(path, at(5, 5)) == ["1"]


def test_a_project_of_the_first_release_that_qgis_changed_opens(tmp_path):
    path = shutil.copyfile(FOLDER / "format-1.gpkg", tmp_path / "old.gpkg")
    in_gdal(path, "SELECT CreateSpatialIndex('employees', 'geom')", "DELETE FROM employees WHERE id = '3'")
    append(path, "employees", shapely.Point(at(300, 300)), id="77")
    project, notes = opened(path)
    assert (project.employees["77"].home, project.employees["3"].active) == (at(300, 300), False)
    assert "kept: 77." in notes
    assert "inactive: 3." in notes


@pytest.mark.parametrize("crashes", [False, True])
def test_a_project_that_gdal_holds_in_wal_mode_is_saved_and_overwritten_soundly(path, crashes):
    with held_in_wal_mode(path) as holder:
        with ProjectFile(path) as file:
            file.save(file.project, replace(file.project, name="Saved"))
        assert (read_project(path).name, read_project(path).employees["9"].note) == ("Saved", "seen")
        if crashes:
            holder.kill()
            holder.wait()
        other = replace(delete_employees(PROJECT, list("1259")).after, name="Another")
        write_project(path, other, overwrite=True)
    assert replace(read_project(path), streets=other.streets) == other
    with closing(sqlite3.connect(path)) as db:
        assert db.execute("PRAGMA integrity_check").fetchall() == [("ok",)]


def test_the_log_of_a_deleted_project_is_not_played_into_a_new_one(path):
    with held_in_wal_mode(path) as holder:
        holder.kill()
    path.unlink()
    write_project(path, PROJECT)
    assert read_project(path).employees == PROJECT.employees
