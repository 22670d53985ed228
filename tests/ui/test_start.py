import gzip
import json

import pypdf
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from gisroute.files.store.project_file import read_project
from gisroute.model.staff import Placement
from gisroute.planning.walkers import walkers_of
from gisroute.ui.app import settle
from gisroute.ui.features.printing.report_dialog import ReportDialog
from gisroute.ui.features.start import actions as starting
from gisroute.ui.features.start.guide import NewProjectGuide
from gisroute.ui.shell import projects
from tests.towns import TOWN, at, scattered, town_project, two_line_project
from tests.ui.driver import LEFT, NO_KEYS, Driver
from tests.ui.hands import choose, click, click_row, press, type_in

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
    _, workplace, staff, _, rules, saving = guide.steps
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
    riders = [rider for line in window.session.project.scenario.lines.values() for rider in line.riders]
    assert len(riders) + len(walkers_of(window.session.project)) == 12
    assert all(f"Employee{key}" in printed for key in riders)


def test_the_workplace_is_found_by_its_address(guide):
    step = guide.steps[1]
    for address, found in (("Nowhere Road 5", False), ("Cedar St & Coral Ave", True)):
        type_in(step.address.box, address)
        QTest.keyClick(step.address.box, Qt.Key.Key_Return)
        settle()
        assert guide.next.isEnabled() == found
    assert step.place == pytest.approx(at(400, 400), abs=3e-4)


def test_pasted_coordinates_place_the_workplace_unless_they_are_off_the_map(guide):
    step, (lon, lat) = guide.steps[1], at(400, 600)
    for text, found in ((f"{lon:.6f}, {lat:.6f}", False), (f"{lat:.6f}, {lon:.6f}", True)):
        type_in(step.address.box, text)
        QTest.keyClick(step.address.box, Qt.Key.Key_Return)
        assert (guide.next.isEnabled(), "off the map" in step.note.text()) == (found, not found)
    assert step.place == pytest.approx((lon, lat), abs=1e-6)


def test_the_guide_asks_about_towns_and_takes_a_register(guide, tmp_path):
    rows = ["1,12 Elm Street,Campinas", "2,5 Fir Street,Campinas", "3,7 Birch Street,Sumaré"]
    (tmp_path / "staff.csv").write_text("\n".join(["id,address,town", *rows]), "utf-8")
    (tmp_path / "houses.csv.gz").write_bytes(gzip.compress(b"lon,lat,street,number\n%f,%f,Elm St,12" % at(300, 815)))
    click_gate(guide)
    click(guide.next)
    guide.steps[2].preview.load(tmp_path / "staff.csv")
    settle()
    click(guide.next)
    assert "2 are on the map" in guide.homes.summary.text()
    choose(guide.homes.towns.inputs["town Sumaré"], "Not on the map")
    guide.homes.points.load([tmp_path / "houses.csv.gz"])
    settle()
    click(guide.next)
    placements = [one.placement for one in guide.steps[4].project.employees.values()]
    assert placements == [Placement.POINT, Placement.STREET, Placement.OTHER_TOWN]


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
