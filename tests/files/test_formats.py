"""A project saved by any release opens, whole, in this one."""

import json
import shutil
import sqlite3
from contextlib import closing, suppress
from dataclasses import fields
from datetime import date

import pytest

from gisroute.files.store.migrations import format_version
from gisroute.files.store.project_file import ProjectFile, read_project, write_project
from gisroute.model.lines import Via
from gisroute.model.shifts import Shift
from gisroute.planning.edits.lines import delete_lines
from gisroute.planning.findings.checking import findings_of
from tests.files.formats.sample import FOLDER, sample_project


def layout_of(path):
    """Each table's columns, and the names inside its JSON."""

    def names_in(cell):
        names = set()
        with suppress(ValueError, TypeError):
            json.loads(cell, object_hook=names.update)
        return names

    with closing(sqlite3.connect(f"{path.as_uri()}?mode=ro", uri=True)) as db:
        tables = dict(db.execute("SELECT name, sql FROM sqlite_master WHERE type = 'table'"))
        settings = [sorted(db.execute(f"SELECT key FROM {table}")) for table in ("gisroute_project", "gisroute_map")]
        cells = {table: [cell for row in db.execute(f'SELECT * FROM "{table}"') for cell in row] for table in tables}
    return tables, settings, {table: set().union(*map(names_in, some)) for table, some in cells.items()}


def test_what_is_written_today_is_the_newest_format_on_file(tmp_path):
    write_project(tmp_path / "today.gpkg", sample_project())
    assert layout_of(tmp_path / "today.gpkg") == layout_of(FOLDER / f"format-{format_version()}.gpkg")


def test_the_sample_leaves_no_table_empty():
    project = sample_project()
    assert [field.name for field in fields(project) if getattr(project, field.name) in ({}, ())] == []


@pytest.mark.parametrize("version", range(1, format_version() + 1))
def test_each_released_format_opens_whole_and_can_be_edited(version, tmp_path):
    path = shutil.copyfile(FOLDER / f"format-{version}.gpkg", tmp_path / "project.gpkg")
    with ProjectFile(path) as file:
        project = file.project
        file.save(project, delete_lines(project, ["2"]).after)
    first, second = project.scenarios.values()
    assert (len(project.streets), project.streets.house_ranges, project.streets.restrictions[0].arcs) == (
        60,
        {3: (1, 9, 2, 10)},
        (56, 58),
    )
    assert list(project.employees) == [*"123456789", "007"]
    assert project.employees["007"].suggestions[0].label == "Elm Street"
    assert [sorted(line.riders) for line in first.lines.values()] == [list("1234"), list("5678")]
    assert [round(line.km, 1) for line in first.lines.values()] == [3.2, 4.0]
    assert any(isinstance(point, Via) for point in first.lines["2"].inbound.waypoints)
    assert any(call.pinned == ("3",) for call in first.lines["1"].inbound.calls)
    assert (project.company_of(first.lines["1"]).name, project.contracts["1"].starts) == (
        "Viação & Cia",
        date(2026, 1, 1),
    )
    assert (second.reasons["9"].needed, second.vouchers["1", "inbound"].route, second.yards) == (612, "T1", ("1",))
    assert (second.lines["2"].handover.shift, list(second.rules.speed_factors.values())) == (Shift(1080, 120), [0.8])
    assert (project.fleet["2"].build.kerb_weight_kg, project.city_routes["1"].stops) == (2_500, ("a", "b"))
    tables = (
        project.corrections,
        project.address_points,
        project.decisions,
        project.street_decisions,
        project.districts,
    )
    assert [len(table) for table in tables] == [1] * 5
    assert not any(finding.broken for finding in findings_of(project))
    assert list(read_project(path).scenario.lines) == ["1"]
