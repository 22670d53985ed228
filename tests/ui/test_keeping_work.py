"""A week's ordinary changes, slips and mishaps in the window lose nothing."""

import sqlite3
import threading
from contextlib import closing
from dataclasses import replace
from datetime import date

import pytest
from PySide6.QtWidgets import QMessageBox

from gisroute.cli.main import window as desktop_entry
from gisroute.files.store.project_file import ProjectFile, read_project
from gisroute.model.contracts import Company, Contract
from gisroute.model.fleet import VehicleType
from gisroute.model.project import by_id, put
from gisroute.model.shifts import OFFICE_HOURS, Shift
from gisroute.model.staff import Placement
from gisroute.planning.edits.riders import pin_riders
from gisroute.planning.edits.scenarios import copy_scenario, describe_scenario
from gisroute.ui import launch
from gisroute.ui.app import settle
from gisroute.ui.features.homes.points import PointsDialog
from gisroute.ui.features.records.panel import show_records
from gisroute.ui.features.staff.changes_dialog import ChangesDialog
from gisroute.ui.features.staff.list_dialogs import ImportDialog
from gisroute.ui.log import log_path
from gisroute.ui.selection import Selection
from gisroute.ui.shell.projects import open_project
from tests.towns import at, two_line_project
from tests.ui.hands import choose, click, click_row, click_tab, fill_in, open_form, press, type_in, visible

pytestmark = pytest.mark.usefixtures("brief_searches")


def weeks_work():
    """Line 1 is locked, line 2 has a contract and a locked rider, and scenario 2 is a copy."""
    project = pin_riders(two_line_project(), ["5"], True).after
    first, second = project.scenario.lines.values()
    lines = by_id([replace(first, locked=True), replace(second, contract="1", contracted_km=second.km)])
    project = replace(
        project.with_scenario(replace(project.scenario, lines=lines)),
        fleet=put(project.fleet, VehicleType("2", "Van", 15)),
        companies=by_id([Company("1", "Viação")]),
        contracts=by_id([Contract("1", "0012", "1", date(2020, 1, 1))]),
    )
    return copy_scenario(project, "1", "Signed").after.viewing("1")


WORK = weeks_work()


@pytest.fixture
def app(open_in_window):
    return open_in_window(WORK)


@pytest.fixture
def load(tmp_path):
    """Imports a list through its dialog, and gives the preview of its changes."""

    def loaded(app, action, text):
        (tmp_path / "list.csv").write_text(text, encoding="utf-8")
        app.trigger(action)
        if action == "import_address_points":
            dialog = visible(PointsDialog)
            dialog.chooser.load([tmp_path / "list.csv"])
        else:
            dialog = visible(ImportDialog)
            dialog.preview.load(tmp_path / "list.csv")
        settle()
        click(dialog.go)
        return visible(ChangesDialog)

    return loaded


def answer(app, text):
    """Press a button of the open question, and give the question."""
    box = visible(QMessageBox)
    question = box.text()
    press(box, text)
    if not visible(QMessageBox):
        app.window.activateWindow()
        settle()
    return question


def staff_list(ids="123456789", start="08:00", end="17:00"):
    homes = ((key, WORK.employees[key].home) for key in ids)
    return "id,lat,lon,start,end\n" + "".join(f"{key},{home.lat},{home.lon},{start},{end}\n" for key, home in homes)


def stored(app):
    return read_project(app.session.file.path)


def said(dialog):
    return " ".join(label.text() for label in dialog.notes)


def headings(dialog):
    return [dialog.tree.topLevelItem(row).text(0) for row in range(dialog.tree.topLevelItemCount())]


def test_hr_moves_a_shift_by_a_quarter_of_an_hour(app, load):
    preview = load(app, "import_staff", staff_list(start="08:15", end="17:15"))
    assert "08:00–17:00 becomes 08:15–17:15" in said(preview)
    click(preview.update_only)
    for key, scenario in stored(app).scenarios.items():
        old = WORK.scenarios[key]
        assert scenario == replace(old, lines=by_id(replace(one, shift=Shift(495, 1035)) for one in old.lines.values()))


def test_address_points_place_most_riders_elsewhere(open_in_window, load):
    by_street = (
        replace(one, address=f"{one.id}0 Elm Street", placement=Placement.STREET) for one in WORK.employees.values()
    )
    app = open_in_window(replace(WORK, employees=by_id(by_street)))
    houses = ((number, at(100 * number + 50, 815)) for number in range(1, 8))
    points = "street,number,lat,lon\n" + "".join(f"Elm Street,{n}0,{place.lat},{place.lon}\n" for n, place in houses)
    before = app.project
    click(load(app, "import_address_points", points).discard)
    assert app.project is before
    preview = load(app, "import_address_points", points)
    assert ["homes get another place" in headings(preview)[0], "too far" in headings(preview)[1]] == [True, True]
    click(preview.update_only)
    assert stored(app).employees["1"].placement is Placement.POINT
    assert [scenario.lines for scenario in stored(app).scenarios.values()] == [WORK.scenario.lines] * 3


def test_one_department_is_loaded_by_mistake(app, load):
    preview = load(app, "import_staff", staff_list("12"))
    words = said(preview)
    assert "Most people are missing" in words
    click(preview.repair)
    click(app.window.docks.panel("optimise").deciding.accept)
    assert app.project.scenarios["3"].name in words
    assert [(line.locked, line.contract) for line in app.project.scenario.lines.values()] == [
        (True, None),
        (False, "1"),
    ]
    click(load(app, "import_staff", staff_list()).update_only)
    after = stored(app)
    assert (after.scenarios["2"], after.scenarios["3"].lines) == (WORK.scenarios["2"], WORK.scenario.lines)
    assert all(one.active for one in after.employees.values())


def test_discarding_the_repair_takes_back_the_import_too(app, load):
    click(load(app, "import_staff", staff_list("1239")).repair)
    assert not app.session.shown.employees["8"].active
    click(app.window.docks.panel("optimise").deciding.discard)
    assert (app.session.shown is WORK, app.session.editor.undo_label) == (True, None)
    assert stored(app).employees == WORK.employees


def test_keys_in_the_fleet_table_leave_the_line_on_the_map_alone(app):
    app.session.select(Selection(lines=("1",)))
    table = show_records(app.window, "fleet").table
    settle()
    table.setFocus()
    for keys in ("Del", "Ctrl+L", "F2"):
        app.keys(keys)
    assert (app.project is WORK, visible(QMessageBox), open_form()) == (True, None, None)
    click_row(table, "2")
    app.keys("Del")
    assert (list(app.project.fleet), app.project.scenarios) == (["1"], WORK.scenarios)


@pytest.mark.parametrize(("line", "reason"), [("1", "is locked"), ("2", 'contract "0012"')])
def test_deleting_a_locked_or_contracted_line_asks_first(app, line, reason):
    app.session.select(Selection(lines=(line,)))
    app.keys("Del")
    assert reason in answer(app, "Cancel")
    assert app.project is WORK
    app.keys("Del")
    answer(app, "Delete")
    assert line not in app.project.scenario.lines


def test_deleting_everyone_asks_first_and_deleting_one_does_not(app):
    table = show_records(app.window, "employees").table
    settle()
    click_row(table, "9")
    app.keys("Del")
    assert "9" not in app.project.employees
    app.keys("Ctrl+A")
    app.keys("Del")
    assert "8 employees will be deleted" in answer(app, "Cancel")
    assert len(app.project.employees) == 8


def test_deleting_a_scenario_with_lines_asks_first(app):
    table = show_records(app.window, "scenarios").table
    settle()
    click_row(table, "2")
    app.keys("Del")
    assert '"Signed" will be deleted, with its 2 lines' in answer(app, "Delete")
    assert list(app.project.scenarios) == ["1"]


def test_the_selected_employees_get_only_what_is_ticked(app):
    app.session.select(Selection(employees=("7", "9")))
    app.keys("F2")
    assert fill_in() == "Tick what should change."
    inputs = open_form().form.inputs
    for name in ("shift", "door_stop"):
        click(inputs[name].box)
    click(inputs["door_stop"].inner.box)
    choose(inputs["shift"].inner.known, "Other hours…")
    type_in(inputs["shift"].inner.other.name.box, "ADM")
    assert fill_in() is None
    changed = (replace(WORK.employees[key], door_stop=True, shift=OFFICE_HOURS._replace(name="ADM")) for key in "79")
    assert app.project.employees == put(WORK.employees, *changed)


def test_a_result_is_marked_as_a_draft_and_closing_asks_about_it(app):
    path = app.session.file.path
    app.trigger("optimise_unserved")
    card, deciding = app.window.page.state, app.window.docks.panel("optimise").deciding
    assert (card.isVisible(), app.session.showing_draft, "Draft" in app.window.windowTitle()) == (True, True, True)
    click_tab(deciding.side, 0)
    assert (card.isVisible(), app.session.showing_draft) == (False, False)
    assert not app.window.close()
    assert "has not been accepted" in answer(app, "Cancel")
    app.trigger("close")
    answer(app, "Accept and close")
    assert (app.window.has_project, bool(read_project(path).scenario.seats_of("9"))) == (False, True)


def test_opening_another_project_asks_about_a_draft_too(app, tmp_path):
    other = tmp_path / "other.gpkg"
    other.write_bytes(app.session.file.path.read_bytes())
    app.trigger("optimise_unserved")
    for reply, opened in (("Cancel", "project.gpkg"), ("Discard and close", "other.gpkg")):
        open_project(app.window, other)
        settle()
        answer(app, reply)
        assert (app.session.file.path.name, app.session.file.read_only) == (opened, False)


def rename(app, name):
    app.session.do(describe_scenario, "1", name, "")


def test_the_window_goes_on_while_a_save_is_slow_and_closing_waits_for_it(app, monkeypatch):
    path, free, save = app.session.file.path, threading.Event(), ProjectFile.save
    monkeypatch.setattr(ProjectFile, "save", lambda *arguments: free.wait(60) and save(*arguments))
    rename(app, "A")
    rename(app, "B")
    assert (app.project.scenario.name, read_project(path).scenario.name) == ("B", "First plan")
    free.set()
    app.window.close()
    assert read_project(path).scenario.name == "B"


def test_a_failed_save_is_reported_and_made_up_for(app):
    file = app.session.file
    file._db.execute("PRAGMA busy_timeout = 0")
    with closing(sqlite3.connect(file.path, isolation_level=None)) as other_program:
        other_program.execute("BEGIN IMMEDIATE")
        rename(app, "A")
        settle()
        (message,) = app.messages()
        assert "Close the project in other programs" in message
        assert (app.window.page.state.isVisible(), "Not saved" in app.window.windowTitle()) == (True, True)
        app.trigger("close")
        assert "could not be saved" in answer(app, "Cancel")
    click(app.window.page.state.button)
    assert (stored(app).scenario.name, app.window.page.state.isVisible()) == ("A", False)


def test_rows_changed_in_another_program_are_named_on_opening(app):
    path = app.session.file.path
    app.trigger("close")
    with closing(sqlite3.connect(path)) as db, db:
        db.execute("DELETE FROM employees WHERE id = '2'")
    open_project(app.window, path)
    settle()
    assert "2 (Employee 2)" in app.messages()[0]


def test_the_desktop_shortcut_shows_and_logs_why_a_project_does_not_open(tmp_path, monkeypatch):
    shown, run = [], launch.run
    monkeypatch.setattr("sys.argv", ["gisroute-window", str(tmp_path / "gone.gpkg")])
    monkeypatch.setattr(launch, "run", lambda *file, **how: run(*file, **how) if file else shown.append(how))
    assert desktop_entry() == 2
    assert "gone.gpkg does not exist" in shown[0]["complaint"]
    assert "gone.gpkg does not exist" in log_path().read_text("utf-8")
