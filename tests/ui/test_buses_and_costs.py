from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from gisroute.model.shifts import OFFICE_HOURS
from gisroute.planning.edits.lines import delete_lines
from gisroute.planning.edits.yards import add_yard_sites
from gisroute.planning.optimise.yards import YardAim
from gisroute.reports.timeline import ROW_PX
from gisroute.ui.app import settle
from gisroute.ui.features.contracts.forms import contract_form
from gisroute.ui.features.printing.report_dialog import ReportDialog
from tests.planning.figures.plans import contracted, one_line_each
from tests.reports.test_reports import pages_of
from tests.towns import EARLY, at
from tests.ui.driver import LEFT, NO_KEYS
from tests.ui.hands import fill_in, open_form


def test_the_timeline_follows_edits_and_a_click_on_a_trip_selects_its_line(open_in_window):
    user = open_in_window(one_line_each(EARLY, OFFICE_HOURS, OFFICE_HOURS))
    user.trigger("buses")
    panel = user.window.docks.panel("buses")
    assert panel.summary.text().startswith("Buses needed: 2 (Coach: 2).")
    timeline = panel.view.timeline
    trip = timeline.blocks[1].trips[0]
    spot = timeline.bar(trip).center().toPoint() + QPoint(0, 2 * ROW_PX)
    QTest.mouseClick(panel.view.viewport(), LEFT, NO_KEYS, spot)
    assert user.session.selection.lines == (trip.line.id,)
    user.session.do(delete_lines, [trip.line.id])
    settle()
    assert len(panel.view.timeline.blocks) == 1


def test_the_tender_keeps_the_estimate_back_until_the_engineer_says_yes(open_in_window, tmp_path):
    user = open_in_window(one_line_each())
    user.trigger("report_tender")
    dialog = user.window.findChild(ReportDialog)
    assert dialog.estimate.isVisible()
    assert "208.00" not in "".join(pages_of(dialog.preview.document, tmp_path))
    dialog.estimate.choose(True)
    settle()
    assert "208.00" in "".join(pages_of(dialog.preview.document, tmp_path))


def test_a_new_contract_asks_for_its_prices_and_adds_no_hidden_one(open_in_window):
    user = open_in_window(contracted(one_line_each(), ""))
    contract_form(user.window)
    assert "price per km" in fill_in(name="Lot 2")
    open_form().form.inputs["pays_empty_km"].box.setChecked(True)
    assert fill_in(price_per_km="9.8") is None
    made = user.project.contracts["2"]
    assert (made.price_per_km, made.fixed_cost, made.pays_empty_km) == (9.8, 0, True)


def test_yards_can_be_chosen_for_the_fewest_empty_km(open_in_window):
    user = open_in_window(add_yard_sites(one_line_each(), [("Far", at(0, 990)), ("Near", at(1_010, 100))]).after)
    user.trigger("choose_yards")
    open_form().form.inputs["aim"].choose(YardAim.FEWEST_EMPTY_KM)
    fill_in(count="1")
    assert user.project.scenario.yards == ("2",)
