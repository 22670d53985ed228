import pytest

from gisroute.planning.figures.totals import totals_of
from gisroute.ui.features.fuel.dialog import FuelDialog
from gisroute.ui.features.lines.card import LineCard
from tests.towns import two_line_project, two_shift_project
from tests.ui.hands import choose, click, click_row, click_tab, fill_in, open_form, press, texts

pytestmark = pytest.mark.usefixtures("brief_searches")


def test_shift_change_runs_are_compared_accepted_and_undone(open_in_window):
    app = open_in_window(two_shift_project())
    before = app.project
    app.trigger("shift_change")
    choose(open_form().form.inputs["starting"], "06:00–14:00")
    assert fill_in() == "Choose two different shifts."
    choose(open_form().form.inputs["starting"], "14:45–22:45")
    assert fill_in() is None
    deciding = app.window.docks.panel("optimise").deciding
    assert deciding.view.comparison.second.totals.cost < deciding.view.comparison.first.totals.cost
    click(deciding.accept)
    run, _ = (line for line in app.project.scenario.lines.values() if line.handover)
    click_row(app.window.docks.panel("lines").table, run.id)
    card = app.window.findChild(LineCard)
    assert card.ways.tabText(card.ways.currentIndex()).startswith("Shift change")
    click_tab(card.ways, 2)
    assert len(card.riders.rows) == len(run.riders)
    app.keys("Ctrl+Z")
    assert app.project is before


def test_fuel_is_shown_priced_optimised_and_undone(open_in_window):
    app = open_in_window(two_line_project())
    app.trigger("fuel")
    dialog = app.window.findChild(FuelDialog)
    click_row(dialog.routes, "outbound 2")
    assert len(dialog.legs.rows) == len(app.project.scenario.lines["2"].outbound.calls) - 1
    litres = texts(dialog.routes, 2)
    press(dialog, "Prices and vehicles…")
    assert fill_in(**{"fuel_price": 6, "kerb_weight_kg 1": 30_000}) is None
    assert app.project.scenario.rules.fuel_price == 6 and texts(dialog.routes, 2) != litres
    before = app.project
    press(dialog, "Optimise for fuel")
    click(app.window.docks.panel("optimise").deciding.accept)
    assert totals_of(app.project).buses == 1
    app.window.activateWindow()
    app.keys("Ctrl+Z")
    assert app.project is before
