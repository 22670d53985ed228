from dataclasses import replace

from PySide6.QtWidgets import QCheckBox, QMessageBox, QTabBar

from gisroute.model.shifts import Shift
from gisroute.ui.app import settle
from gisroute.ui.features.records.panel import show_records
from gisroute.ui.selection import Kind
from tests.towns import at, employee, seated, town_project
from tests.ui.hands import click_heading, click_row, click_tab, fill_in, press, texts


def test_occasional_panels_take_turns_so_that_tabs_keep_their_names(user):
    for dock in ("review", "districts", "yards", "compare"):
        user.window.docks.show(dock)
        settle()
    bars = [bar for bar in user.window.findChildren(QTabBar) if bar.isVisible()]
    assert ["Details", "Compare"] in [[bar.tabText(at) for at in range(bar.count())] for bar in bars]


def test_a_click_on_a_line_moves_the_map_only_if_the_line_is_out_of_view(user):
    table = user.window.docks.show("lines").table
    user.look_at(at(-1500, -1500), at(2500, 2500))
    wide = user.map.viewport
    click_row(table, "2")
    assert user.map.viewport == wide
    user.look_at(at(5000, 5000))
    click_row(table, "1")
    stops = user.project.scenario.stops
    calls = user.project.scenario.lines["1"].inbound.calls
    assert all(user.map.rect().contains(user.pixel(stops[call.stop].kerb.point)) for call in calls)


def test_lines_stand_under_their_shifts_while_the_order_keeps_those_together(open_in_window):
    night = Shift(22 * 60, 6 * 60)
    staff = [employee(1, -60, 500), employee(2, 900, 900), replace(employee(3, 700, 460), shift=night)]
    user = open_in_window(seated(town_project(staff, max_walk_m=150), "1", "2", "3"))
    table = user.window.docks.show("lines").table
    assert table.headings == {0: "Shift 08:00–17:00", 2: "Shift 22:00–06:00"}
    click_heading(table, 2)
    assert texts(table)[1] == "03" and not table.headings


def test_the_riders_of_a_line_have_a_tab_of_their_own_until_a_stop_is_picked(user):
    user.session.select_one(Kind.LINES, "1")
    settle()
    card = user.window.docks.panel("details").line
    assert not card.riders.isVisible()
    click_tab(card.ways, 2)
    assert texts(card.riders) == ["Employee 1", "Employee 2"] and not card.stops.isVisible()
    user.session.select_one(Kind.LINES, "2")
    settle()
    assert sorted(texts(card.riders)) == ["Employee 3", "Employee 4"]
    first = user.session.route.calls[0]
    user.session.select_one(Kind.STOPS, first.stop)
    settle()
    assert card.stops.isVisible() and {row.id for row in card.riders.rows} == set(first.board)


def test_a_closed_street_is_one_row_that_is_noted_and_deleted_whole(user):
    user.trigger("correct_close")
    user.click(at(500, 400))
    user.press(user.window.page.hint.findChild(QCheckBox))
    user.click(at(500, 800))
    page = show_records(user.window, "corrections")
    settle()
    assert texts(page.table, 1)[1:] == ["Elm Street (5 blocks)"]
    click_row(page.table, "2")
    press(page, "Edit…")
    assert fill_in(note="Market") is None
    assert [one.note for one in user.project.corrections.values()] == ["", *["Market"] * 5]
    press(page, "Delete")
    press(user.window.findChild(QMessageBox), "Delete")
    assert list(user.project.corrections) == ["1"]


def test_start_stays_in_sight_while_a_table_takes_half_the_height(user):
    user.window.resize(1366, 688)
    show_records(user.window, "employees")
    start = user.window.docks.show("optimise").choosing.start
    settle()
    assert start.visibleRegion().boundingRect() == start.rect()
