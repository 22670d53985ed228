from dataclasses import replace

import pypdf
import pytest

from gisroute.base.errors import CancelledError, InputError
from gisroute.base.formatting import number
from gisroute.base.progress import Progress
from gisroute.cli import report
from gisroute.model.project import put
from gisroute.model.staff import Direction
from gisroute.planning.edits.routes import drag_route
from gisroute.planning.figures.totals import totals_of
from gisroute.planning.scope import Scope
from gisroute.planning.streets.directions import drives_between_calls, steps_of
from gisroute.planning.streets.networks import network_of
from gisroute.reports.catalogue import REPORTS, make_report
from gisroute.reports.request import ReportRequest
from gisroute.reports.typesetting import text
from gisroute.reports.typesetting.document import Document, Paper, new_flow
from gisroute.reports.typesetting.flow import PrintedColumn
from tests.awkward import FORMULA, LONG, MARKUP, NIGHT, awkward_project
from tests.towns import at, employee, seated, town_project

pytestmark = pytest.mark.usefixtures("qapp")


@pytest.fixture(scope="module")
def project():
    return awkward_project()


def squeezed(words):
    """Without the spaces and line breaks that layout adds."""
    return "".join(words.split())


def pages_of(document, folder):
    document.write_pdf(folder / "report.pdf")
    return [squeezed(page.extract_text()) for page in pypdf.PdfReader(folder / "report.pdf").pages]


@pytest.fixture
def read(project, tmp_path):
    return lambda kind, **request: "".join(pages_of(make_report(kind, project, ReportRequest(**request)), tmp_path))


def test_the_command_offers_every_report():
    assert tuple(REPORTS) == report.KINDS


@pytest.mark.parametrize("kind", ["passengers", "routes", "stops"])
def test_every_rider_and_stop_is_there_whole_with_the_windows_totals(project, read, kind):
    printed, totals = read(kind), totals_of(project)
    riders = [project.employees[rider] for line in project.scenario.lines.values() for rider in line.riders]
    names = [*(rider.name for rider in riders), *(stop.name for stop in project.scenario.stops.values())]
    assert [name for name in names if squeezed(name) not in printed] == []
    assert f"Lines{totals.buses}Riders{totals.riders}Stops{totals.stops}Kmaday{number(totals.km, 1)}" in printed
    assert "SecretLane" not in printed


@pytest.mark.parametrize(("radius_m", "walk", "advice"), [(80, "walk≈", "estimate"), (900, "walkunknown", "notsure")])
def test_an_estimated_home_is_marked_and_an_unsure_one_gets_no_walk(project, tmp_path, radius_m, walk, advice):
    project = replace(
        project, employees=put(project.employees, replace(project.employees["007"], uncertainty_m=radius_m))
    )
    listed, slips = (
        "".join(pages_of(make_report("passengers", project, ReportRequest(Scope(shift=NIGHT), slips=slips)), tmp_path))
        for slips in (False, True)
    )
    assert walk in listed
    assert ("Employee007" in slips, advice in slips, "Employee12" in slips) == (True, True, False)


def test_the_unserved_have_a_reason_and_a_remedy_and_the_inactive_are_left_out(read):
    printed = read("unserved")
    assert all(squeezed(words) in printed for words in ("<r>Lost</r>", MARKUP, "was not found", "Correct the address"))
    assert "gone" not in printed


def test_a_company_sees_its_own_lines_against_the_contracted_km(project, read):
    printed = read("company")
    assert 2 * number(project.scenario.lines["1"].km, 1) + "+0.0%" in printed
    assert ("Line01,inbound" in printed, "Line02" in printed, FORMULA in printed) == (True, False, True)


def test_bidders_get_the_open_lines_in_lots_and_nothing_personal(read):
    printed = read("tender", lot_size=2)
    assert [f"Line0{line}" in printed for line in (1, 2, 3, 4)] == [False, True, True, True]
    assert ("Lot2" in printed, "Lot3" in printed) == (True, False)
    assert not any(words in printed for words in ("Employee", "SecretLane", LONG))


def test_the_board_sees_both_scenarios_costs(project, read):
    printed = read("comparison")
    assert "".join(number(totals_of(project.viewing(key)).cost_a_year) for key in "12") in printed


@pytest.mark.parametrize("kind", REPORTS)
def test_an_empty_project_is_explained(kind):
    with pytest.raises(
        InputError, match=r"no lines|no employees|no companies|two scenarios|No plan has been|No street|No requests"
    ):
        make_report(kind, town_project(), ReportRequest())


@pytest.mark.parametrize(("paper", "points"), [(Paper.A4, (595, 842)), (Paper.LETTER, (612, 792))])
def test_a_long_table_repeats_its_header_and_numbers_its_pages(tmp_path, paper, points):
    flow = new_flow(paper)
    flow.table(
        [PrintedColumn("Heading", 1), PrintedColumn("", 9)],
        [[f"r{row}.", ""] for row in range(100)] + [[" ".join(["tall"] * 300), ""]],
    )
    pages = pages_of(Document("Title", "Foot", paper, flow), tmp_path)
    assert all(
        page.startswith("Heading") and page.endswith(f"Page{at}of{len(pages)}") for at, page in enumerate(pages, 1)
    )
    assert "".join(pages).count("tall") == 300
    assert tuple(pypdf.PdfReader(tmp_path / "report.pdf").pages[0].mediabox[2:]) == points


def test_wrapped_text_fits_and_loses_no_letter():
    lines = text.wrapped(f"{MARKUP} {LONG} end", text.BODY, 90)
    assert max(text.width_of(*line) for line in lines) <= 90
    assert squeezed("".join(line.text for line in lines)) == squeezed(f"{MARKUP} {LONG} end")


def test_a_cancelled_pdf_leaves_the_old_file(project, tmp_path):
    (tmp_path / "old.pdf").write_text("old")
    progress = Progress(lambda *_: progress.cancel())
    with pytest.raises(CancelledError):
        make_report("routes", project, ReportRequest()).write_pdf(tmp_path / "old.pdf", progress)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_directions_name_each_turn_across_via_points():
    project = seated(town_project([employee(1, 700, 10)]), "1")
    project = drag_route(project, "1", Direction.INBOUND, 0, at(500, 200)).after
    [drive] = drives_between_calls(project.scenario.lines["1"].inbound)
    steps = steps_of(network_of(project), drive)
    assert [(step.instruction, step.street) for step in steps[:3]] == [
        ("Go on along", "Alder Street"),
        ("Turn right onto", "Diamond Avenue"),
        ("Turn left onto", "Birch Street"),
    ]
    assert sum(step.metres for step in steps) == pytest.approx(1000, abs=1)
