import math

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from gisroute.model.staff import Employee, Placement, Suggestion
from gisroute.ui.app import settle
from gisroute.ui.features.homes.points import PointsDialog
from gisroute.ui.features.staff.changes_dialog import ChangesDialog
from gisroute.ui.features.staff.list_dialogs import ImportDialog
from tests.towns import CORNER, at, town_project, two_line_project


def press(button):
    assert button.isEnabled()
    QTest.mouseClick(button, Qt.MouseButton.LeftButton)
    settle()


def shown(driver, kind):
    return next(dialog for dialog in driver.window.findChildren(kind) if dialog.isVisible())


@pytest.fixture
def previewing(tmp_path):
    def opened(driver, action, text):
        (tmp_path / "list.csv").write_text(text, encoding="utf-8")
        driver.trigger(action)
        if action == "import_address_points":
            dialog = shown(driver, PointsDialog)
            dialog.chooser.load([tmp_path / "list.csv"])
        else:
            dialog = shown(driver, ImportDialog)
            dialog.preview.load(tmp_path / "list.csv")
        settle()
        return dialog

    return opened


def doubtful(key):
    suggestions = (Suggestion("Elm Street, 5", *at(100, 810)), Suggestion("Fir Street", *at(700, 1000), True, 200))
    return Employee(key, address=f"{key} Eir Street", placement=Placement.REVIEW, suggestions=suggestions)


def test_a_column_that_was_not_guessed_is_chosen_by_hand(open_in_window, previewing):
    driver = open_in_window(town_project())
    dialog = previewing(driver, "import_staff", "id;Wo;start;end\n01;Elm St;7h;16h\n02;Fir St;25:00;16h\n")
    assert not dialog.go.isEnabled()
    assert '"address"' in dialog.preview.refusal.text()
    box = dialog.preview.chooser.boxes[1]
    box.setCurrentIndex(box.findData("address"))
    settle()
    assert [row.cells[0] for row in dialog.preview.problems.rows] == [3]
    press(dialog.go)
    assert driver.project.employees["01"].approximate
    assert "25:00" in driver.project.employees["02"].problem


def test_a_new_list_shows_its_changes_before_they_are_stored(open_in_window, previewing):
    driver = open_in_window(two_line_project())
    staying = [one for key, one in driver.project.employees.items() if key != "1"]
    rows = "".join(f"{one.id},{one.home.lat},{one.home.lon},\n" for one in staying)
    press(previewing(driver, "import_staff", f"id,lat,lon,address\n{rows}10,,,Elm Street\n").go)
    changes = shown(driver, ChangesDialog)
    headings = [changes.tree.topLevelItem(row).text(0) for row in range(changes.tree.topLevelItemCount())]
    assert headings == ["1 person joined", "1 person left"]
    assert changes.repair.isVisible()
    assert driver.project.employees["1"].active
    press(changes.update_only)
    assert not driver.project.employees["1"].active
    assert "1" not in driver.project.scenario.lines["1"].riders


def test_a_key_accepts_a_candidate_a_click_places_and_undo_brings_it_back(open_in_window):
    driver = open_in_window(town_project([doubtful("1"), doubtful("2"), doubtful("3")]))
    driver.trigger("review_addresses")
    panel = driver.window.docks.panel("review")
    driver.keys("2")
    assert (driver.project.employees["1"].home, driver.project.employees["1"].approximate) == (at(700, 1000), True)
    driver.keys("Space")
    driver.click(at(400, 900))
    placed = driver.project.employees["3"]
    assert placed.placement is Placement.CONFIRMED
    assert math.dist(CORNER.to_xy(placed.home), (400, 900)) < 10
    assert [one.id for one in panel.queue] == ["2"]
    driver.trigger("undo")
    assert panel.current.id == "3"


def test_the_map_is_given_back_when_the_queue_is_empty(open_in_window):
    driver = open_in_window(town_project([doubtful("1")]))
    driver.trigger("review_addresses")
    driver.click(at(100, 810))
    assert driver.project.employees["1"].home == at(100, 810)
    assert driver.map.tool_id == "select"


def test_address_points_workplaces_and_the_fleet_are_imported(open_in_window, previewing):
    driver = open_in_window(town_project([Employee("1", address="12 Elm Street")]))
    house = at(300, 815)
    press(previewing(driver, "import_address_points", f"street,number,lat,lon\nElm St,12,{house.lat},{house.lon}\n").go)
    press(shown(driver, ChangesDialog).update_only)
    assert driver.project.employees["1"].placement is Placement.POINT
    press(previewing(driver, "import_workplaces", f"name,lat,lon\nDepot,{house.lat},{house.lon}\n").go)
    assert [place.name for place in driver.project.workplaces.values()] == ["Works", "Depot"]
    press(previewing(driver, "import_fleet", "name,seats\nVan,15\n").go)
    assert [(kind.name, kind.seats) for kind in driver.project.fleet.values()] == [("Van", 15)]
