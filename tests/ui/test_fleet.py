"""Vehicle sizes in the fleet's form, and the streets of a route in its line's details."""

from PySide6.QtWidgets import QApplication

from gisroute.ui.app import settle
from gisroute.ui.features.fleet.form import vehicle_form
from gisroute.ui.features.lines.card import LineCard
from gisroute.ui.selection import Kind
from tests.ui.hands import click_tab


def test_sizes_follow_the_seats_until_one_is_typed(user):
    vehicle_form(user.window, "1")
    settle()
    dialog = QApplication.activeModalWidget()
    inputs = dialog.form.inputs
    inputs["height_m"].box.setChecked(False)
    inputs["height_m"].inner.box.setValue(2.45)
    inputs["seats"].box.setValue(15)
    assert [inputs[name].inner.value() for name in ("height_m", "length_m")] == [2.45, 6.5]
    dialog.accept()
    assert (user.project.fleet["1"].height_m, user.project.fleet["1"].length_m) == (2.45, None)


def test_details_tell_how_a_route_uses_the_streets(user):
    user.session.select_one(Kind.LINES, "1")
    settle()
    user.window.commands["quickest_roads"].trigger()
    settle()
    card = user.window.findChild(LineCard)
    click_tab(card.ways, 3)
    assert card.streets.text().splitlines()[1] == "1 turn · 1.0 km on minor streets · quickest roads"
