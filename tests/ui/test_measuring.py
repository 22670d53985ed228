import re
from dataclasses import replace

import pytest

from gisroute.planning.edits.scenarios import set_rules
from gisroute.ui.app import settle
from gisroute.ui.selection import Kind
from tests.towns import at
from tests.ui.hands import press


def measured_m(user):
    return int(re.match(r"(\d+) m in a straight line", user.window.page.hint.label.text())[1])


def test_the_ruler_adds_up_its_stretches_and_changes_nothing(user):
    before = user.project
    user.keys("R")
    user.click(at(100, 100))
    user.hover(at(400, 500))
    assert measured_m(user) == pytest.approx(500, abs=4)
    user.click(at(400, 500))
    user.double_click(at(600, 500))
    user.hover(at(900, 900))
    assert measured_m(user) == pytest.approx(700, abs=6)
    user.keys("Backspace")
    assert measured_m(user) == pytest.approx(500, abs=4)
    user.keys("Esc")
    assert user.map.tool_id == "ruler" and user.window.page.hint.label.text() == "Click where the measuring starts."
    user.keys("Esc")
    assert user.map.tool_id == "select" and user.project is before


def test_a_stops_catchment_follows_the_rules_and_selects_those_inside(user):
    call = next(call for call in user.project.scenario.lines["2"].inbound.calls if "3" in call.board)
    user.session.select_one(Kind.STOPS, call.stop)
    user.keys("W")
    assert user.window.page.hint.label.text().startswith("1 employee lives within a walk of 150 m")
    user.session.do(set_rules, replace(user.project.scenario.rules, max_walk_m=450))
    settle()
    press(user.window.page.hint, "Select those who live there")
    assert (user.session.selection.employees, user.map.tool_id) == (("3", "4"), "select")


def test_a_catchment_is_shown_for_any_street_and_refused_far_from_one(user):
    user.keys("W")
    user.click(at(500, 605))
    assert user.map.tool.catchment.employees == ["5"]
    user.look_at(at(4000, 4000))
    user.click(at(4000, 4000))
    assert user.window.page.hint.label.text().startswith("No bus can stop near there")
