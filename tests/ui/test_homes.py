from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QPushButton

from gisroute.model.staff import Employee, Placement, Suggestion
from gisroute.planning.staff.importing import import_staff
from gisroute.ui.app import settle
from gisroute.ui.features.homes.points import PointsDialog
from gisroute.ui.features.homes.towns import TownsDialog
from gisroute.ui.selection import Kind
from gisroute.ui.shell.map_search import SearchBox
from tests.towns import ROWS, at, employee, town_project
from tests.ui.hands import choose, click, press, type_in


def unsure(key, radius_m):
    return replace(employee(key, 500, 500, address=f"{key} Elm St"), placement=Placement.STREET, uncertainty_m=radius_m)


def with_strangers():
    towns = ["Campinas"] * 4 + ["Sumaré"] * 2
    staff = [Employee(name, address=f"10 {name} Street", town=town) for name, town in zip(ROWS, towns, strict=False)]
    return import_staff(town_project(), staff)[0].after


def test_the_first_screen_leads_to_the_unsure_homes_worst_first(open_in_window):
    driver = open_in_window(town_project([unsure(1, 600), unsure(2, 200), unsure(3, 900)]))
    press(driver.window.docks.panel("details"), "Review addresses")
    panel = driver.window.docks.panel("review")
    assert [one.id for one in panel.queue] == ["3", "1"]
    driver.click(at(400, 600))
    assert (driver.project.employees["3"].radius_m, panel.current.id) == (0, "1")


def test_a_selected_home_shows_its_uncertainty_on_the_map(open_in_window):
    driver = open_in_window(town_project([unsure(1, 300)]))
    driver.look_at(at(0, 0), at(1000, 1000))

    def colours():
        settle()
        picture = driver.map.grab().toImage()
        return [picture.pixel(driver.pixel(at(x, 500))) for x in (700, 900)]

    before = colours()
    driver.session.select_one(Kind.EMPLOYEES, "1")
    assert [old != new for old, new in zip(before, colours(), strict=True)] == [True, False]


def test_leaving_the_reviews_tab_gives_the_map_back(open_in_window):
    driver = open_in_window(town_project([unsure(1, 600)]))
    driver.trigger("review_addresses")
    driver.window.docks.show("details")
    settle()
    driver.click(at(400, 600))
    assert (driver.map.tool_id, driver.project.employees["1"].home) == ("select", at(500, 500))


def test_the_review_asks_once_about_a_town(open_in_window):
    driver = open_in_window(with_strangers())
    driver.trigger("review_addresses")
    panel = driver.window.docks.panel("review")
    assert panel.advice.text() == "Does the map cover Sumaré? The answer settles 2 addresses."
    click(panel.town_off)
    assert [driver.project.employees[key].placement for key in ("Elm", "Fir")] == [Placement.OTHER_TOWN] * 2


def test_towns_and_the_numbering_are_corrected_in_one_edit(open_in_window):
    driver = open_in_window(with_strangers())
    dialog = TownsDialog(driver.window, lambda job: driver.session.apply(job(None)))
    dialog.show()
    choose(dialog.form.inputs["town Sumaré"], "On the map")
    choose(dialog.form.inputs["numbering"], "Metres from the start of the street")
    click(dialog.go)
    assert (driver.project.towns, driver.project.numbers_are_metres) == ({"Sumaré": True}, True)
    assert driver.project.employees["Elm"].home


def test_the_maps_search_goes_to_pasted_coordinates(open_in_window):
    driver = open_in_window(town_project())
    box, place = driver.window.findChild(SearchBox), at(800, 300)
    type_in(box, f"{place.lat:.6f}, {place.lon:.6f}")
    QTest.keyClick(box, Qt.Key.Key_Return)
    settle()
    viewport = driver.map.viewport
    assert viewport.px_of(place) == pytest.approx((viewport.width / 2, viewport.height / 2), abs=40)


def test_a_candidate_is_accepted_by_its_name_and_a_double_click_settles_only_one_address(open_in_window):
    offered = (Suggestion("Elm Street", *at(500, 500)),)
    staff = [Employee(key, address=f"Elm {key}", placement=Placement.REVIEW, suggestions=offered) for key in "12"]
    driver = open_in_window(town_project(staff))
    driver.trigger("review_addresses")
    name = driver.window.docks.panel("review").choices[0].label
    QTest.mouseClick(name, Qt.MouseButton.LeftButton)
    settle()
    QTest.mouseDClick(name, Qt.MouseButton.LeftButton)
    QTest.mouseRelease(name, Qt.MouseButton.LeftButton)
    settle()
    assert [one.home is not None for one in driver.project.employees.values()] == [True, False]


def test_a_table_of_address_points_gets_room_for_its_rows_and_one_button_for_another_file(user, tmp_path):
    place = at(500, 500)
    rows = "".join(f"Elm Street,{number},{place.lat},{place.lon}\n" for number in range(1, 9))
    (tmp_path / "points.csv").write_text("street,number,lat,lon\n" + rows, encoding="utf-8")
    dialog = PointsDialog(user.window, lambda points: None)
    dialog.show()
    before = dialog.height()
    dialog.chooser.load([tmp_path / "points.csv"])
    settle()
    choosing = [one for one in dialog.findChildren(QPushButton) if one.isVisible() and one.text().startswith("Choose")]
    assert len(choosing) == 1 and dialog.height() > before
    for box in dialog.chooser.preview.chooser.boxes:
        assert box.width() >= box.fontMetrics().horizontalAdvance(box.currentText()) + 36
    dialog.reject()
