from datetime import date

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox

from gisroute.model.contracts import Company, Contract
from gisroute.planning.edits.contracts import save_company, save_contract
from gisroute.ui.app import settle
from gisroute.ui.features.optimise.requests import REQUESTS
from gisroute.ui.features.optimise.sweep import SweepDialog
from gisroute.ui.selection import Selection
from tests.towns import scattered, town_project, two_line_project
from tests.ui.driver import LEFT
from tests.ui.hands import click, click_row, click_tab, fill_in, press, texts, type_in, visible

COMPILING_MS = 600_000
pytestmark = pytest.mark.usefixtures("brief_searches")


@pytest.fixture
def app(open_in_window):
    return open_in_window(two_line_project())


def panel_of(app):
    app.keys("F5")
    return app.window.docks.panel("optimise")


def test_a_result_is_only_shown_until_it_is_accepted_and_can_then_be_undone(app):
    before, panel = app.project, panel_of(app)
    click(panel.choosing.start)
    assert app.project is before
    assert app.session.shown.scenario.seats_of("9")
    assert not app.window.commands["rules"].isEnabled()
    click_tab(panel.deciding.side, 0)
    assert not app.session.shown.scenario.seats_of("9")
    click(panel.deciding.accept)
    assert app.project.scenario.seats_of("9")
    app.keys("Ctrl+Z")
    assert app.project is before


def test_a_discarded_result_leaves_no_trace(app):
    before, panel = app.project, panel_of(app)
    click(panel.choosing.start)
    click(panel.deciding.discard)
    assert app.session.shown is before
    assert app.session.editor.undo_label is None


@pytest.mark.parametrize("asked", REQUESTS, ids=lambda request: request.id)
def test_each_request_ends_in_before_and_after(app, asked):
    app.session.select(Selection(lines=("1",), employees=("9",)))
    app.trigger(asked.id)
    click(app.window.docks.panel("optimise").deciding.accept)
    assert all(app.project.scenario.seats_of(rider) for rider in "12345678")
    assert not app.session.previewing


def test_a_request_that_needs_a_selection_says_so(app):
    panel = panel_of(app)
    click(panel.choosing.choices["optimise_lines"])
    assert (panel.choosing.start.isEnabled(), panel.choosing.wanting.isVisible()) == (False, True)
    click_row(app.window.docks.show("lines").table, "2")
    assert panel.choosing.start.isEnabled()


def test_stop_keeps_the_best_so_far_after_showing_it_live(open_in_window, qtbot, brief_searches):
    brief_searches.undo()
    app = open_in_window(town_project(scattered(30), seats=10))
    panel = panel_of(app)
    type_in(panel.choosing.seconds.box, 3000)
    click(panel.choosing.start, wait=False)
    qtbot.waitUntil(lambda: bool(panel.watching.chart.curve.points), timeout=COMPILING_MS)
    assert "sketch" in [layer.id for layer in app.map.shown_layers()]
    qtbot.waitUntil(panel.watching.stop.isEnabled)
    click(panel.watching.stop)
    totals = panel.deciding.view.comparison.second.totals
    assert (totals.riders + totals.walking, totals.unserved) == (30, 0)


def test_a_double_click_on_start_does_not_stop_the_search(app, brief_searches):
    brief_searches.undo()
    panel = panel_of(app)
    click(panel.choosing.start, wait=False)
    QTest.mouseDClick(panel.watching.stop, LEFT)
    assert not panel.watching.activity.job.progress.cancelled


def test_closing_the_project_asks_before_it_ends_a_search(app, brief_searches):
    brief_searches.undo()
    click(panel_of(app).choosing.start, wait=False)
    app.window.commands["close"].trigger()
    question = visible(QMessageBox)
    assert ("is still running" in question.text(), app.window.has_project) == (True, True)
    press(question, "Discard and close")
    assert (app.window.has_project, app.messages()) == (False, [])


def test_one_click_applies_a_ranked_placement(app):
    app.session.select(Selection(employees=("9",)))
    settle()
    card = app.window.docks.panel("details").employee
    click(card.placements.rank)
    press(card, "Choose")
    assert len(app.project.scenario.seats_of("9")) == 2


def test_only_lines_with_expiring_contracts_are_released_and_replanned(open_in_window):
    project = save_company(two_line_project(), Company("", "Coast")).after
    for line, ends in (("1", date.today()), ("2", date(2999, 1, 1))):
        project = save_contract(project, Contract("", f"Lot {line}", "1", ends=ends), [line]).after
    app = open_in_window(project)
    app.trigger("release")
    fill_in()
    click(app.window.docks.panel("optimise").deciding.accept)
    lines = app.project.scenario.lines
    assert lines["2"] == project.scenario.lines["2"]
    assert {lines[seat.line].contract for rider in "1234" for seat in app.project.scenario.seats_of(rider)} == {None}


def test_a_point_of_the_sweep_is_kept_as_a_scenario(app):
    app.trigger("sweep")
    dialog = app.window.findChild(SweepDialog)
    type_in(dialog.count.box, 3)
    click(dialog.start)
    assert texts(dialog.table) == ["Walk up to 200 m", "Walk up to 600 m", "Walk up to 1,000 m"]
    click_row(dialog.table, "1")
    click(dialog.keep)
    assert (app.project.current, app.project.scenarios["2"].rules.max_walk_m) == ("1", 600)


def test_going_on_until_it_stops_improving_is_offered_for_the_requests_that_can(app):
    page, requests = panel_of(app).choosing, {request.id: request for request in REQUESTS}
    click(page.until_settled)
    assert page.budget(requests["optimise_everything"]).until_settled
    assert not page.budget(requests["optimise_route"]).until_settled
    click(page.choices["optimise_route"])
    settle()
    assert not page.until_settled.isEnabled()
