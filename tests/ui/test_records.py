import math

import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox

from gisroute.model.staff import Placement
from gisroute.planning.edits.stops import rename_stop
from gisroute.ui.features.records import page as records_page
from gisroute.ui.features.records.panel import RECORDS
from gisroute.ui.selection import Kind, Selection
from tests.towns import CORNER, at, two_line_project
from tests.ui.hands import (
    choose,
    click,
    click_row,
    click_tab,
    double_click_row,
    fill_in,
    open_form,
    press,
    texts,
    type_in,
)


@pytest.fixture
def app(open_in_window):
    return open_in_window(two_line_project())


def page_of(app, records):
    app.trigger(f"{records}_table")
    return app.window.docks.panel("records").page(records)


def metres_from(place, x, y):
    return math.dist(CORNER.to_xy(place), (x, y))


def test_every_table_has_rows_or_says_what_to_do(app):
    for records in RECORDS:
        table = page_of(app, records.id).table
        assert table.isVisible()
        assert texts(table) or table.empty


def test_the_table_and_the_map_share_one_selection(app):
    table = page_of(app, "employees").table
    click_row(table, "3")
    assert app.session.selection == Selection(employees=("3",))
    app.map.zoom_to([at(900, 810)])
    app.click(at(900, 810))
    assert table.selected_ids == ["9"]


def test_those_without_a_route_are_listed_with_the_cause(app):
    app.trigger("unserved")
    table = app.window.docks.panel("records").page("employees").table
    assert (texts(table), texts(table, 5)) == (["9"], ["not planned yet"])


def test_a_new_employee_is_placed_by_their_address(app):
    press(page_of(app, "employees"), "Add")
    assert "already an employee" in fill_in(id="1")
    fill_in(id="007", name="Employee 7b", address="Cedar Street & Coral Avenue")
    assert metres_from(app.project.employees["007"].home, 400, 400) < 30


def test_the_form_steps_aside_while_a_home_is_picked_on_the_map(app):
    double_click_row(page_of(app, "employees").table, "9")
    click(open_form().form.inputs["home"].pick)
    assert open_form() is None
    app.map.zoom_to([at(600, 600)])
    app.click(at(600, 600))
    fill_in()
    assert metres_from(app.project.employees["9"].home, 600, 600) < 10
    assert app.project.employees["9"].placement is Placement.CONFIRMED


def test_escape_from_picking_brings_the_form_back(app):
    press(page_of(app, "workplaces"), "Add")
    click(open_form().form.inputs["place"].pick)
    QTest.keyClick(app.map, Qt.Key.Key_Escape)
    assert "needs a place" in fill_in(name="Annex")
    assert "is not a place" in fill_in(place="north gate")


def test_personal_rules_are_saved_and_listed(app):
    page = page_of(app, "employees")
    double_click_row(page.table, "2")
    form = open_form().form
    click_tab(form.tabs.tabBar(), 1)
    click(form.inputs["max_walk_m"].box)
    type_in(form.inputs["max_walk_m"].inner.box, 80)
    choose(form.inputs["only_direction"], "To work only")
    assert fill_in() is None
    choose(page.filter, "With personal rules")
    assert texts(page.table, 9) == ["walks up to 80 m, to work only"]


def test_a_deactivated_employee_leaves_their_line(app):
    page = page_of(app, "employees")
    click_row(page.table, "1")
    press(page, "Active or not")
    assert "1" not in app.project.scenario.lines["1"].riders
    assert texts(page.table, 5)[0] == "inactive"


def test_the_stops_are_exported_with_names_as_text_and_riders_as_numbers(app, tmp_path, monkeypatch):
    call = app.project.scenario.lines["1"].inbound.calls[0]
    app.session.do(rename_stop, call.stop, "=1+1")
    monkeypatch.setattr(records_page, "ask_file_to_save", lambda *_: tmp_path / "stops.xlsx")
    page = page_of(app, "stops")
    type_in(page.search, "=1+")
    click(page.export)
    _, row = openpyxl.load_workbook(tmp_path / "stops.xlsx").active.rows
    assert (row[0].value, row[0].data_type, row[4].value) == ("=1+1", "s", len(call.riders))


def test_a_company_shows_the_lines_of_its_contracts(app):
    press(page_of(app, "companies"), "Add")
    fill_in(name="Coast & Valley")
    app.session.select(Selection(lines=("2",)))
    app.trigger("new_contract")
    fill_in(name="Lot 1", price_per_km="2.5")
    app.session.select(Selection())
    page = page_of(app, "companies")
    click_row(page.table, "1")
    press(page, "Show its lines")
    line = app.project.scenario.lines["2"]
    assert (app.session.selection.lines, texts(page.table, 2)) == (("2",), ["Lot 1"])
    assert line.contracted_km == pytest.approx(line.km, abs=0.001)
    press(page, "Delete")
    assert "has contracts" in app.messages()[0]


def test_scenarios_are_copied_renamed_opened_and_deleted(app):
    page = page_of(app, "scenarios")
    click_row(page.table, "1")
    press(page, "Copy")
    click_row(page.table, "2")
    press(page, "Edit")
    fill_in(name="Winter", description="Fewer buses")
    assert (app.project.scenario.name, app.project.scenario.description) == ("Winter", "Fewer buses")
    double_click_row(page.table, "1")
    press(page, "Delete")
    press(app.window.findChild(QMessageBox), "Delete")
    assert texts(page.table) == ["Winter"]


def test_a_first_contract_asks_for_its_company_and_takes_all_lines_at_one_tick(app):
    app.trigger("new_contract")
    type_in(open_form().form.inputs["name"].box, "Coast & Valley")
    press(open_form(), "Save")
    lines = open_form().form.inputs["lines"]
    click(lines.every)
    assert lines.value() == ["1", "2"]
    words = lines.box.visualItemRect(lines.box.item(0)).center()
    QTest.mouseClick(lines.box.viewport(), Qt.MouseButton.LeftButton, pos=words)
    assert lines.value() == ["2"] and not lines.every.isChecked()
    assert fill_in(name="Lot 1", price_per_km="2.5") is None
    assert [line.contract for line in app.project.scenario.lines.values()] == [None, "1"]


def test_a_line_can_still_be_edited_from_its_card_after_one_of_its_stops_is_deleted(app):
    app.session.select_one(Kind.STOPS, app.project.scenario.lines["1"].inbound.calls[0].stop)
    app.trigger("delete")
    app.trigger("properties")
    assert fill_in(name="North") is None and app.project.scenario.lines["1"].name == "North"
