import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox

from gisroute.files.store.project_file import read_project
from gisroute.model.lines import Via
from gisroute.model.staff import Direction, Placement
from gisroute.planning.streets.legs import metres_between
from gisroute.planning.streets.networks import network_of
from gisroute.ui.selection import Kind, Selection
from tests.towns import TOWN, at
from tests.ui.driver import street_names

CONTROL = Qt.KeyboardModifier.ControlModifier


def inbound(user, line="1"):
    return user.project.scenario.lines[line].inbound


def home_stop(user, rider):
    seat = user.project.scenario.seats[rider, Direction.INBOUND]
    return user.project.scenario.stops[inbound(user, seat.line).waypoints[seat.boards].stop]


def apart_m(one, other):
    return metres_between(TOWN.frame, one, other)


def test_a_route_drawn_by_clicks_passes_them_and_reaches_the_workplace(user):
    user.keys("D")
    for place in (at(900, 1000), at(400, 900), at(300, 400), at(0, 100)):
        user.click(place)
    user.keys("Return")
    line = user.session.line
    assert line.id == "3"
    passed = [name for name in street_names(user.project, line.inbound) if name not in ("Beryl Avenue", "Birch Street")]
    assert passed == ["Fir Street", "Coral Avenue", "Cedar Street", "Amber Avenue", "Alder Street"]
    assert user.project.scenario.stops[line.inbound.calls[-1].stop].workplace == "1"
    assert read_project(user.session.file.path).scenario.lines["3"] == line


def test_a_route_drawn_street_by_street_takes_just_those_streets(user):
    user.keys("D")
    user.press(user.window.page.hint.findChild(QCheckBox))
    for place in (at(500, 400), at(400, 500), at(300, 600), at(200, 700)):
        user.click(place)
    user.keys("Backspace")
    for place in (at(200, 500), at(200, 300), at(200, 100)):
        user.click(place)
    user.keys("Return")
    assert street_names(user.project, user.session.route) == [
        "Cedar Street", "Coral Avenue", "Dogwood Street", "Beryl Avenue", "Alder Street",
    ]  # fmt: skip


def test_escape_drops_a_half_drawn_route_and_then_the_tool(user):
    start = user.project
    user.keys("D")
    user.click(at(900, 1000))
    user.keys("Escape")
    user.keys("Return")
    assert user.map.tool_id == "draw_route"
    user.keys("Escape")
    assert (user.map.tool_id, user.project) == ("select", start)


def test_dragging_a_route_previews_the_very_km_that_the_drop_adds(user):
    start = user.project
    user.click(at(0, 700))
    user.hold(at(0, 700), at(200, 700), at(400, 700))
    previewed_km = user.map.tool.preview.outcome.change_km
    assert user.project is start
    user.release(at(400, 700))
    assert previewed_km == pytest.approx(inbound(user).km - start.scenario.lines["1"].inbound.km)
    assert previewed_km > 0.7
    assert "Coral Avenue" in street_names(user.project, inbound(user))
    user.keys("Ctrl+Z")
    assert user.project == start


def test_a_via_point_can_be_dragged_and_double_clicked_away(user):
    start = inbound(user)
    user.click(at(0, 700))
    user.drag(at(0, 700), at(400, 700))
    user.drag(at(400, 700), at(600, 700))
    [via] = [point for point in inbound(user).waypoints if isinstance(point, Via)]
    assert apart_m(via.kerb.point, at(600, 700)) < 10
    user.double_click(via.kerb)
    assert inbound(user) == start


def test_escape_during_a_drag_changes_nothing(user):
    start = user.project
    user.click(at(0, 700))
    user.hold(at(0, 700), at(400, 700))
    user.keys("Escape")
    user.release(at(400, 700))
    assert user.project is start


def test_a_stretch_is_erased_and_laid_through_another_street(user):
    user.click(at(0, 700))
    user.keys("E")
    for place in (at(0, 850), at(0, 650), at(300, 800), at(400, 700)):
        user.click(place)
    user.keys("Return")
    assert "Coral Avenue" in street_names(user.project, inbound(user))
    assert set(inbound(user).riders) == {"1", "2"}


def test_a_dragged_stop_moves_and_is_locked(user):
    user.click(at(0, 700))
    user.drag(home_stop(user, "2").kerb, at(0, 440))
    assert apart_m(home_stop(user, "2").kerb.point, at(0, 440)) < 10
    assert inbound(user).calls[1].locked


def test_a_stop_is_added_reordered_and_taken_off(user):
    user.click(at(0, 700))
    user.keys("S")
    user.click(at(0, 300))
    user.keys("Escape")
    added = inbound(user).calls[2].stop
    user.click(user.project.scenario.stops[added].kerb)
    assert not user.window.commands["stop_later"].isEnabled()
    user.keys("Alt+Up")
    assert (inbound(user).calls[1].stop, inbound(user).order_locked) == (added, True)
    user.choose(user.context_menu(user.project.scenario.stops[added].kerb), "Take the stop off this route")
    assert added not in [call.stop for call in inbound(user).calls]


def test_a_home_is_dragged_only_once_it_is_selected(user):
    user.drag(at(500, 660), at(540, 700))
    assert user.project.employees["5"].placement is Placement.GIVEN
    user.click(at(500, 660))
    user.drag(at(500, 660), at(540, 700))
    assert apart_m(user.project.employees["5"].home, at(540, 700)) < 10


def test_a_rider_is_moved_to_the_line_that_is_clicked(user):
    user.click(at(500, 660))
    user.keys("M")
    user.click(at(0, 700))
    assert {seat.line for seat in user.project.scenario.seats_of("5")} == {"1"}


def test_a_stop_takes_its_riders_to_another_line(user):
    user.click(at(0, 700))
    user.choose(user.context_menu(home_stop(user, "2").kerb), "Move the stop to another line…")
    user.click(at(800, 0))
    assert "2" in inbound(user, "2").riders


def test_lines_are_merged_split_and_deleted(user):
    user.click(at(0, 700))
    user.click(at(800, 0), CONTROL)
    user.trigger("merge_lines")
    assert [set(line.riders) for line in user.project.scenario.lines.values()] == [set("1234")]
    user.session.select_one(Kind.STOPS, inbound(user).calls[1].stop)
    user.trigger("split_line")
    assert [len(line.riders) for line in user.project.scenario.lines.values()] == [2, 2]
    user.session.select(Selection(lines=("1",)))
    user.keys("Del")
    assert "1" not in user.project.scenario.lines


def test_the_outbound_trip_is_made_from_a_drawn_inbound_one(user):
    user.keys("D")
    user.double_click(at(700, 800))
    user.trigger("mirror_inbound")
    assert user.session.direction is Direction.OUTBOUND
    assert not any(network_of(user.project).faults_of(user.session.route.legs))
    assert apart_m(user.session.route.legs[-1].points[-1], at(700, 800)) < 10


def test_locks_are_set_from_the_menus_and_cleared_together(user):
    start = user.project
    user.click(at(0, 700))
    user.keys("Ctrl+L")
    user.trigger("lock_order")
    user.click(home_stop(user, "2").kerb)
    user.trigger("lock_stop")
    user.click(at(-60, 900))
    user.trigger("pin_riders")
    route = inbound(user)
    assert (user.session.line.locked, route.order_locked, route.calls[1].locked) == (True, True, True)
    assert route.calls[0].pinned == ("1",)
    user.trigger("clear_locks")
    assert user.project == start


def test_a_workplace_is_placed_with_a_click(user):
    user.trigger("add_workplace")
    user.click(at(700, 790))
    assert apart_m(user.project.workplaces["2"].place, at(700, 790)) < 10


def test_a_click_far_from_any_street_is_refused_in_words(user):
    user.look_at(at(-2000, -2000), at(1200, 1200))
    user.keys("S")
    user.click(at(-1500, -1000))
    assert user.messages() == ["There is no street near here that a bus can reach."]


@pytest.mark.usefixtures("brief_searches")
@pytest.mark.parametrize("request_id", ["optimise_lines", "optimise_everything"])
def test_a_dragged_route_and_a_locked_stop_outlive_optimising_and_all_is_undone(user, request_id):
    start = user.project
    user.click(at(0, 700))
    user.drag(at(0, 700), at(400, 700))
    kerb = home_stop(user, "2").kerb
    user.choose(user.context_menu(kerb), "Lock the stop to its line")
    user.click(at(400, 650))
    user.click(at(800, 0), CONTROL)
    edited = user.project
    user.trigger(request_id)
    user.press(user.window.docks.panel("optimise").deciding.accept)
    stops, route = user.project.scenario.stops, inbound(user)
    assert user.project != edited
    assert any(apart_m(point.kerb.point, at(400, 700)) < 10 for point in route.waypoints if isinstance(point, Via))
    assert [stops[call.stop].kerb for call in route.calls if call.locked] == [kerb]
    for _ in range(3):
        user.keys("Ctrl+Z")
    assert user.project == start
