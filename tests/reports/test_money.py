import pytest

from gisroute.base.formatting import number
from gisroute.model.shifts import OFFICE_HOURS, Shift
from gisroute.planning.edits.scenarios import copy_scenario
from gisroute.planning.figures.totals import totals_of
from gisroute.planning.scope import Scope
from gisroute.reports.catalogue import make_report
from gisroute.reports.request import ReportRequest
from tests.planning.figures.plans import contracted, one_line_each
from tests.reports.test_reports import pages_of, squeezed
from tests.towns import EARLY

pytestmark = pytest.mark.usefixtures("qapp")


@pytest.fixture
def read(tmp_path):
    return lambda kind, project, **asked: "".join(
        pages_of(make_report(kind, project, ReportRequest(**asked)), tmp_path)
    )


def test_a_contracts_cost_is_printed_with_its_parts(read):
    printed = read("company", contracted(one_line_each(), price_per_km=9.8))
    assert squeezed("01 200.00 15.68 215.68") in printed
    assert squeezed("Each trip at its vehicle type's fixed cost · Empty km are not paid") in printed


def test_the_tender_gives_the_buses_needed_and_each_shifts_km_a_year(read):
    printed = read("tender", one_line_each(EARLY, Shift(8 * 60, 17 * 60, days=(4, 5))))
    assert squeezed("Lines 2 Buses needed 1 Km a day 3.2 Km a year 560") in printed


def test_the_tenders_estimate_is_at_the_fleets_prices_and_left_out_on_request(read):
    project = contracted(one_line_each(OFFICE_HOURS), price_per_km=9.8, fixed_cost=77)
    shown, hidden = (read("tender", project, scope=Scope(line_ids=["1"]), estimate=one) for one in (True, False))
    assert squeezed("Lot 1 200.00 8.00 208.00") in shown
    assert not any(words in shown for words in ("9.80", "77.00", "Company1"))
    assert not any(words in hidden.lower() for words in ("cost", "price", "208", "100.00"))


def test_the_tenders_totals_are_those_of_its_lots(read):
    project = one_line_each(EARLY, OFFICE_HOURS)
    printed = read("tender", project, lot_size=1)
    assert squeezed("Total 2 2 3.2 800") in printed
    assert squeezed("One company with every lot would need 1.") in printed
    assert squeezed(f"Total 400.00 16.00 416.00 {number(totals_of(project).cost_a_year, 2)}") in printed


def test_the_board_sees_a_saving_as_a_fall_in_cost(read):
    cheaper = contracted(copy_scenario(one_line_each(), "1", "Cheaper").after, price_per_km=5, fixed_cost=0)
    assert squeezed("Cost a year −50,000 Km a day") in read("comparison", cheaper)
