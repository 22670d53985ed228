import pytest
from PySide6.QtWidgets import QCheckBox, QLineEdit

from gisroute.geo.corrections import Change
from gisroute.geo.places import Kerb
from gisroute.geo.streets import Use
from gisroute.planning.streets.networks import network_of
from gisroute.ui.app import settle
from gisroute.ui.features.streets.actions import FEATURE
from gisroute.ui.features.streets.forms import correction_form
from gisroute.ui.features.streets.records import CORRECTIONS
from gisroute.ui.map.corrections import correction_tip
from gisroute.ui.widgets.fields import DecimalBox
from gisroute.ui.widgets.form import FormDialog
from tests.towns import at
from tests.ui.driver import street_names

NORTH, EAST, WEST = 0, 90, 270


def metres(user, start, end):
    return network_of(user.project).path(Kerb(*at(*start[:2]), start[2]), Kerb(*at(*end[:2]), end[2])).metres


def test_a_street_turned_one_way_flags_the_route_and_repair_drives_round(user):
    start, card = user.project, user.window.page.repair
    user.keys("C")
    user.click(at(0, 770))
    assert card.isVisible()
    assert card.label.text() == "1 route breaks a street rule"
    user.press(card.button)
    route = user.project.scenario.lines["1"].inbound
    assert not card.isVisible()
    assert "Elm Street" in street_names(user.project, route)
    assert not any(network_of(user.project).faults_of(route.legs))
    user.keys("Ctrl+Z")
    user.keys("Ctrl+Z")
    assert user.project == start


def test_a_whole_street_is_closed_with_one_click_and_reopened(user):
    user.trigger("correct_close")
    user.press(user.window.page.hint.findChild(QCheckBox))
    user.click(at(500, 800))
    streets = network_of(user.project).streets
    assert [name for name, use in zip(streets.names, streets.use, strict=True) if not use & Use.DRIVE_FORWARD] == [
        "Elm Street"
    ] * 5
    user.keys("Escape")
    user.click(at(500, 800))
    user.keys("Del")
    assert len(user.project.corrections) == 4


def test_a_banned_turn_is_driven_round_until_it_is_allowed(user):
    turn = (500, 400, EAST), (600, 500, NORTH)
    for action, is_direct in (("correct_ban_turn", False), ("correct_allow_turn", True)):
        user.trigger(action)
        user.click(at(450, 400))
        user.click(at(600, 550))
        assert (metres(user, *turn) < 210) == is_direct


def test_a_turn_between_streets_that_do_not_meet_is_refused(user):
    user.trigger("correct_ban_turn")
    user.click(at(100, 200))
    user.click(at(1000, 900))
    assert "do not meet" in user.messages()[0]
    assert not user.project.corrections


def test_turning_round_is_allowed_at_the_end_that_was_clicked(user):
    user.trigger("correct_allow_turning_round")
    user.click(at(570, 400))
    assert metres(user, (500, 400, EAST), (500, 400, WEST)) == pytest.approx(200, abs=1)
    assert metres(user, (500, 400, WEST), (500, 400, EAST)) > 700


def test_a_speed_retimes_the_routes_on_that_street(user):
    before = user.project.scenario.lines["1"].inbound.legs[0].seconds
    user.trigger("correct_speed")
    user.window.page.hint.findChild(DecimalBox).setValue(18)
    user.click(at(0, 700))
    assert user.project.scenario.lines["1"].inbound.legs[0].seconds == pytest.approx(before + 20, abs=0.5)


def test_a_missing_link_becomes_a_short_cut(user):
    user.trigger("correct_link")
    user.click(at(500, 400))
    user.double_click(at(500, 600))
    assert metres(user, (450, 400, EAST), (550, 600, EAST)) == pytest.approx(300, abs=10)


@pytest.mark.parametrize(
    "change",
    [
        Change.TWO_WAY,
        Change.NO_STOPS,
        Change.NO_WALKING,
        Change.NO_CROSSING,
        Change.PREFER,
        Change.AVOID,
        Change.LIFT_LIMITS,
    ],
)
def test_one_click_corrects_the_street_under_it(user, change):
    user.trigger(f"correct_{change}")
    user.click(at(700, 600))
    [correction] = user.project.corrections.values()
    network = network_of(user.project)
    assert correction.change is change
    assert [network.streets.names[segment] for segment in network.corrected_segments[correction.id]] == [
        "Dogwood Street"
    ]


def test_an_area_is_drawn_given_its_hours_listed_and_deleted(user):
    user.trigger("correct_area")
    for corner in ((-50, 650), (50, 650), (50, 750), (-50, 750)):
        user.click(at(*corner))
    user.keys("Return")
    dialog = user.window.findChild(FormDialog)
    hours = dialog.form.inputs["hours"].findChild(QLineEdit)
    hours.setText("rush hour")
    dialog.accept()
    assert "cannot be read" in dialog.problem.text()
    hours.setText("seg a sex 6h-9h")
    dialog.accept()
    settle()
    assert [row.cells[-1] for row in CORRECTIONS.rows(user.project)] == ["Mo-Fr 6:00-9:00"]
    assert user.window.page.repair.isVisible()
    user.map.use_default_tool()
    user.click(at(0, 700))
    (key,) = user.session.selection.corrections
    assert correction_tip(user.project, key) == ["Closed area 1", "Closed to buses", "Mo-Fr 6:00-9:00"]
    user.map.zoom_to_selection()
    CORRECTIONS.verbs[-1].run(user.window, [key])
    assert not user.project.closed_areas and not user.session.selection


def test_a_correction_takes_a_note(user):
    user.trigger("correct_avoid")
    user.click(at(700, 600))
    correction_form(user.window, "1")
    dialog = user.window.findChild(FormDialog)
    dialog.form.inputs["note"].findChild(QLineEdit).setText("Market on Fridays")
    dialog.accept()
    assert user.project.corrections["1"].note == "Market on Fridays"


def test_the_driving_side_is_chosen_in_the_streets_menu(user):
    (action,) = (each for each in FEATURE.actions if each.id == "driving_side")
    action.items(user.window)[-1].run()
    settle()
    assert network_of(user.project).drives_on_left
    assert [item.checked for item in action.items(user.window)] == [False, False, True]
