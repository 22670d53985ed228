import json

import pypdf
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from gisroute.files.store.project_file import read_project
from gisroute.ui.app import settle
from gisroute.ui.features.printing.report_dialog import ReportDialog
from gisroute.ui.features.start import actions as starting
from gisroute.ui.features.start.guide import NewProjectGuide
from gisroute.ui.shell import projects
from tests.towns import TOWN, at, scattered, town_project, two_line_project
from tests.ui.driver import LEFT, NO_KEYS, Driver
from tests.ui.hands import click, click_row, press, type_in

pytestmark = pytest.mark.usefixtures("brief_searches")


@pytest.fixture
def guide(window, tmp_path):
    """At its second step, on the made-up town's centre-lines."""
    features = [
        {"type": "Feature", "properties": {"name": name}, "geometry": {"type": "LineString", "coordinates": ends}}
        for name, ends in zip(TOWN.names, TOWN.points.reshape(-1, 2, 2).tolist(), strict=True)
    ]
    (tmp_path / "town.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    click(window.page.tiles["new"])
    guide = window.findChild(NewProjectGuide)
    assert not guide.next.isEnabled()
    guide.steps[0].chooser.set_path(tmp_path / "town.geojson")
    settle()
    click(guide.next)
    return guide


def click_gate(guide):
    surface = guide.steps[1].map
    QTest.mouseClick(surface, LEFT, NO_KEYS, QPoint(*map(round, surface.viewport.px_of(at(100, 10)))))


def test_from_a_new_project_to_a_printed_report(window, guide, tmp_path, monkeypatch):
    _, workplace, staff, rules, saving = guide.steps
    rows = [f"{one.id},{one.name},{one.home.lat},{one.home.lon}" for one in scattered(12)]
    (tmp_path / "staff.csv").write_text("\n".join(["id,name,lat,lon", *rows]))
    type_in(workplace.title.box, "Works")
    click_gate(guide)
    click(guide.next)
    staff.preview.load(tmp_path / "staff.csv")
    settle()
    click(guide.next)
    type_in(rules.form.inputs["seats"].box, 8)
    click(guide.next)
    type_in(saving.file.box, tmp_path / "first plan")
    click(guide.next)
    assert sorted(
        len(line.riders) <= 8 for line in read_project(tmp_path / "first plan.gpkg").scenario.lines.values()
    ) == [True, True]

    monkeypatch.setattr(projects, "ask_file_to_save", lambda *_: tmp_path / "sheets.pdf")
    press(window.docks.panel("details"), "Print reports")
    click(window.findChild(ReportDialog).save_button)
    printed = "".join("".join(page.extract_text().split()) for page in pypdf.PdfReader(tmp_path / "sheets.pdf").pages)
    assert all(f"Employee{key}" in printed for key in range(1, 13))


def test_the_workplace_is_found_by_its_address(guide):
    step = guide.steps[1]
    for address, found in (("Nowhere Road 5", False), ("Cedar St & Coral Ave", True)):
        type_in(step.address.box, address)
        QTest.keyClick(step.address.box, Qt.Key.Key_Return)
        settle()
        assert guide.next.isEnabled() == found
    assert step.place == pytest.approx(at(400, 400), abs=3e-4)


def test_the_guide_never_replaces_a_file_unasked(window, guide, tmp_path):
    (tmp_path / "taken.gpkg").write_text("precious")
    click_gate(guide)
    for _ in range(3):
        click(guide.next)
    type_in(guide.saving.file.box, tmp_path / "taken.gpkg")
    click(guide.next)
    assert "already exists" in guide.problem.text()
    assert ((tmp_path / "taken.gpkg").read_text(), window.has_project) == ("precious", False)


def test_a_recent_project_opens_with_one_click(open_in_window, window):
    open_in_window(two_line_project()).keys("Ctrl+W")
    click_row(window.page.recent, window.page.recent.rows[0].id)
    assert window.session.project.name == "Test town"


def test_each_demo_is_a_planned_copy_of_its_own(window, monkeypatch):
    monkeypatch.setattr(starting, "demo_project", lambda _: town_project(scattered(6)))
    click(window.page.tiles["demo"])
    first = window.session.file.path
    Driver(window).trigger("demo")
    assert window.session.file.path != first
    assert read_project(first).scenario.lines
