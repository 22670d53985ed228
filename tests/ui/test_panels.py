from dataclasses import replace

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDockWidget

from gisroute.base.formatting import number
from gisroute.model.shifts import OFFICE_HOURS
from gisroute.model.staff import Direction
from gisroute.planning.edits.lines import delete_lines
from gisroute.planning.edits.scenarios import set_rules
from gisroute.planning.figures.comparison import Outcome
from gisroute.planning.figures.totals import totals_of
from gisroute.ui.app import settle
from gisroute.ui.features.catalogue import all_features
from gisroute.ui.features.overview.totals import TotalsBar
from gisroute.ui.selection import Selection
from tests.towns import two_line_project
from tests.ui.driver import LEFT, NO_KEYS
from tests.ui.hands import (
    choose,
    click,
    click_row,
    click_tab,
    double_click_row,
    fill_in,
    open_form,
    spot_of,
    texts,
    type_in,
)


@pytest.fixture
def app(open_in_window):
    return open_in_window(two_line_project())


@pytest.fixture
def details(app):
    """With line 1 selected in the list."""
    click_row(app.window.docks.show("lines").table, "1")
    return app.window.docks.panel("details")


def test_the_list_and_the_totals_follow_an_edit_and_its_undoing(app):
    table, totals = app.window.docks.show("lines").table, app.window.findChild(TotalsBar)
    km = f"{number(totals_of(app.project).km, 1)} km"
    app.session.do(delete_lines, ["2"])
    settle()
    assert (texts(table), totals.labels[0].text()) == (["01"], "4 of 9 ride")
    app.keys("Ctrl+Z")
    assert (texts(table), totals.labels[2].text()) == (["01", "02"], km)


def test_a_line_shows_its_stops_in_order_for_either_trip(app, details):
    for at, direction in enumerate(Direction):
        click_tab(details.line.ways, at)
        calls = app.project.scenario.lines["1"].route(direction).calls
        assert app.session.direction is direction
        assert texts(details.line.stops, 2) == [app.project.scenario.stops[call.stop].name for call in calls]


def test_a_stop_of_the_line_lists_its_riders_and_leads_on_to_one(app, details):
    first = app.session.route.calls[0]
    click_row(details.line.stops, "0")
    assert app.session.selection == Selection(stops=(first.stop,))
    assert {row.id for row in details.line.riders.rows} == set(first.board)
    double_click_row(details.line.riders, first.board[0])
    assert details.employee.isVisible()
    assert details.employee.title.text() == f"Employee {first.board[0]}"


def test_dragging_a_stop_down_the_list_reorders_the_route_and_locks_it(app, details):
    stops, (first, second, *rest) = details.line.stops, (call.stop for call in app.session.route.calls)
    QTest.mousePress(stops.viewport(), LEFT, NO_KEYS, spot_of(stops, "0"))
    QTest.mouseMove(stops.viewport(), spot_of(stops, "1"))
    QTest.mouseRelease(stops.viewport(), LEFT, NO_KEYS, spot_of(stops, "1"))
    assert [call.stop for call in app.session.route.calls] == [second, first, *rest]
    assert app.session.route.order_locked


def test_a_refused_form_stays_open_with_what_was_typed(app, details):
    app.keys("F2")
    assert "already a line" in fill_in(name="02")
    assert open_form().form.inputs["name"].value() == "02"
    assert fill_in(name="<b>North</b> & Co") is None
    assert details.line.title.text() == "Line <b>North</b> & Co"


def test_a_click_on_a_finding_goes_to_its_place_and_gives_the_remedy(app):
    app.session.do(set_rules, replace(app.project.scenario.rules, max_ride_min=1))
    settle()
    verdict = app.window.findChild(TotalsBar).verdict
    assert "broken rules" in verdict.text()
    click(verdict)
    panel = app.window.docks.panel("findings")
    click_row(panel.table, "0")
    home = app.project.employees[app.session.selection.employees[0]].home
    assert (app.pixel(home) - app.map.rect().center()).manhattanLength() < 4
    assert panel.remedy.text() == "Split the line, or re-optimise it."


def test_the_rules_form_has_every_rule_and_saves_them_as_one_edit(app):
    before = app.project
    app.keys("Ctrl+R")
    form = open_form().form
    assert set(vars(before.scenario.rules)) - set(form.inputs) == {"speed_factors", "traffic"}
    click_tab(form.tabs.tabBar(), 2)
    click(form.inputs["bus_lanes"].box)
    click_tab(form.tabs.tabBar(), 4)
    click(form.inputs["voucher_price"].box)
    type_in(form.inputs["voucher_price"].inner.box, "4.5")
    fill_in(**{"max_walk_m": 320, OFFICE_HOURS.label: "0.8"})
    wanted = replace(before.scenario.rules, max_walk_m=320, voucher_price=4.5, speed_factors={OFFICE_HOURS: 0.8})
    assert (app.project.scenario.rules, app.project.bus_lanes) == (wanted, True)
    app.keys("Ctrl+Z")
    assert app.project is before


def test_saving_untouched_rules_changes_nothing(app):
    app.keys("Ctrl+R")
    fill_in()
    assert app.session.editor.undo_label is None


def test_a_comparison_finds_who_loses_their_route_and_marks_them_while_it_is_seen(app):
    app.trigger("copy_scenario")
    app.session.do(delete_lines, ["2"])
    app.trigger("compare")
    panel = app.window.docks.panel("compare")
    click(panel.view.outcomes[Outcome.LOSES_ROUTE])
    assert sorted(app.session.selection.employees) == list("5678")
    assert "outcomes" in [layer.id for layer in app.map.shown_layers()]
    choose(panel.second, "First plan")
    assert panel.view.comparison.count(Outcome.SAME) == 8
    app.window.docks.show("details")
    settle()
    assert "outcomes" not in [layer.id for layer in app.map.shown_layers()]


def test_no_mix_of_panels_outgrows_a_small_screen(open_in_window):
    window = open_in_window(two_line_project()).window
    for dock in (dock for feature in all_features() for dock in feature.docks):
        window.docks.show(dock.id)
    settle()
    least = window.minimumSizeHint()
    assert least.width() <= 1280 and least.height() <= 660


def test_f4_opens_the_records_and_closes_their_whole_side(open_in_window):
    app = open_in_window(two_line_project())
    side, shown = app.window.findChild(QDockWidget, "bottom"), []
    for _ in range(3):
        app.keys("F4")
        shown.append(side.isVisible())
    assert shown == [True, False, True]
