from datetime import date

import pytest
from PySide6.QtCore import QPoint, Qt, QTime
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel, QMessageBox, QPushButton

from gisroute.geo.places import LonLat
from gisroute.model.contracts import Company
from gisroute.model.service import Decision, Request, Wish
from gisroute.model.shifts import Shift
from gisroute.optim.control import Budget
from gisroute.planning.edits.contracts import save_company
from gisroute.planning.edits.riders import move_riders
from gisroute.planning.edits.staff import delete_employees
from gisroute.planning.service.requests import save_request
from gisroute.ui.app import settle
from gisroute.ui.features.printing.report_dialog import ReportDialog
from gisroute.ui.features.records.panel import show_records
from gisroute.ui.features.service.requests import AnswersDialog, request_form
from gisroute.ui.selection import Kind
from tests.planning.service.plans import running
from tests.towns import at
from tests.ui.hands import choose, click, click_row, fill_in, open_form, press, texts, type_in


def close_report(user):
    dialog = next(one for one in user.window.findChildren(ReportDialog) if one.isVisible())
    title = dialog.preview.document.title
    dialog.reject()
    user.window.activateWindow()
    settle()
    return title


def test_publishing_shows_whom_to_tell_and_the_badge_follows_later_changes(user):
    badge = user.window.docks.panel("lines").badge.button
    assert not badge.isVisible()
    user.trigger("publish")
    assert fill_in() is None and close_report(user) == "What changed"
    assert user.project.published[0].published_from > date.today() and badge.text().startswith("In force from")
    user.session.do(move_riders, ["5"], "1")
    settle()
    assert badge.text().startswith("Unpublished changes for")
    click(badge)
    assert close_report(user) == "What changed"
    user.trigger("undo")
    assert badge.text().startswith("In force from")


def test_a_request_is_noted_answered_and_undone(open_in_window):
    user = open_in_window(running())
    user.session.select_one(Kind.EMPLOYEES, "2")
    user.trigger("note_request")
    choose(open_form().form.inputs["wish"], "An earlier bus")
    assert fill_in(minutes=5) is None
    page = user.window.docks.panel("records").currentWidget()
    press(page, "Answer…")
    dialog = user.window.findChild(AnswersDialog)
    press(dialog, "Refuse")
    assert user.messages() == ["Give the reason that the rider will be told."]
    press(dialog, "Grant")
    assert user.project.requests["1"].decision is Decision.GRANTED and "07:50" in texts(page.table, 5)[0]
    user.trigger("undo")
    assert texts(page.table, 4) == ["Waiting"]


def test_a_typed_time_shows_in_the_timetable(user):
    stop = user.project.scenario.lines["1"].inbound.calls[0].stop
    user.session.select_one(Kind.STOPS, stop)
    user.trigger("stop_time")
    open_form().form.inputs["time"].inner.box.setTime(QTime(7, 40))
    assert fill_in() is None
    assert user.project.scenario.lines["1"].inbound.calls[0].held_s == 7 * 3600 + 40 * 60


def test_a_closure_is_dated_picked_on_the_map_and_printed(user):
    before = user.project.scenarios
    user.trigger("close_streets")
    assert fill_in(name="Fair") is None
    user.click(at(0, 700))
    assert len(user.project.closures["1"].kerbs) == 1 and user.project.scenarios is before
    press(user.window, "Finish")
    press(user.window, "Diversions")
    assert close_report(user) == "Diversions"


def test_a_shift_is_moved_in_its_table_and_its_lines_follow(user):
    before = user.project.scenario.lines
    page = show_records(user.window, "shifts")
    settle()
    click_row(page.table, page.table.rows[0].id)
    press(page, "Edit")
    shift = open_form().form.inputs["shift"]
    type_in(shift.name.box, "ADM")
    shift.hours.start.setTime(QTime(8, 15))
    assert fill_in() is None
    assert user.project.shifts == [Shift(495, 1020, "ADM")] and texts(page.table, 1) == ["08:15–17:00"]
    assert all(line.inbound is before[key].inbound for key, line in user.project.scenario.lines.items())


def test_a_fresh_plan_is_offered_with_its_saving_and_kept_as_a_scenario(open_in_window, monkeypatch):
    monkeypatch.setattr("gisroute.ui.features.service.publishing.Budget", lambda _: Budget(iterations=200))
    user = open_in_window(running())
    user.trigger("fresh_plan")
    box = user.window.findChild(QMessageBox)
    assert "would save" in box.text() and "riders" in box.text()
    press(box, "Keep as a scenario")
    assert (user.project.scenario.name, len(user.project.scenario.lines)) == ("Fresh plan", 1)


def test_a_request_is_for_the_person_whose_name_was_typed_and_not_the_selected_one(user):
    user.session.select_one(Kind.EMPLOYEES, "2")
    user.trigger("note_request")
    box = open_form().form.inputs["employee"].box
    box.setEditText("employee")
    assert "does not fit just one" in fill_in()
    box.setEditText("ployee 4")
    assert fill_in() is None and user.project.requests["1"].employee == "4"
    assert texts(user.window.docks.panel("records").page("requests").table, 1) == ["Employee 4"]


def said_on_answering(user):
    page = show_records(user.window, "requests")
    settle()
    click_row(page.table, "1")
    press(page, "Answer…")
    dialog = next(one for one in user.window.findChildren(AnswersDialog) if one.isVisible())
    return dialog, " ".join(label.text() for label in dialog.findChildren(QLabel))


def test_answering_again_says_what_was_decided_or_that_the_person_has_gone(open_in_window):
    user = open_in_window(save_request(running(), Request("", "2", Wish.EARLIER_BUS, date(2031, 3, 3))).after)
    dialog, said = said_on_answering(user)
    assert "Now: Line 01" in said and "already" not in said
    press(dialog, "Grant")
    dialog, said = said_on_answering(user)
    assert "already granted" in said
    dialog.reject()
    user.session.do(delete_employees, ["2"])
    assert "no longer in the staff list" in said_on_answering(user)[1]


def test_an_answered_request_waits_again_once_it_asks_for_something_else(open_in_window):
    request = Request("", "2", Wish.OTHER_STOP, date(2031, 3, 3), decision=Decision.REFUSED, reason="Too far")
    user = open_in_window(save_request(running(), request).after)
    request_form(user.window, "1")
    choose(open_form().form.inputs["wish"], "Another line")
    assert fill_in() is None
    assert (user.project.requests["1"].decision, user.project.requests["1"].reason) == (Decision.OPEN, "")


def test_a_published_plan_greys_all_that_would_change_it_and_leads_back(open_in_window):
    project = running()
    user = open_in_window(project.viewing(project.published[0].id))
    window, before = user.window, user.project
    assert window.docks.panel("lines").badge.button.text().endswith("read-only")
    stop = user.project.scenario.lines["1"].inbound.calls[0].stop
    for kind, key in ((Kind.LINES, "1"), (Kind.STOPS, stop)):
        user.session.select_one(kind, key)
        offered = [
            one.id for one in window.commands.declared if kind in one.context and window.commands[one.id].isEnabled()
        ]
        assert set(offered) <= {"properties", "select_riders", "zoom_to_selection", "catchment", "new_contract"}
        for command in ("properties", "rules"):
            user.trigger(command)
            form = open_form()
            assert not any(field.isEnabled() for field in form.form.inputs.values())
            assert "published plan" in form.problem.text()
            press(form, "Close")
    user.map.zoom_to_selection()
    kerb = user.project.scenario.stops[stop].kerb
    user.drag(kerb.point, LonLat(kerb.lon + 0.001, kerb.lat))
    assert user.project is before and not user.messages()
    press(window.page.state, "Go back to editing")
    assert user.project.current == project.current and window.commands["draw_route"].isEnabled()


@pytest.mark.parametrize("share", [0.1, 0.99], ids=["on the year", "past the end"])
def test_a_clicked_day_takes_what_is_typed_and_the_last_day_keeps_up(user, share):
    user.trigger("close_streets")
    starts = open_form().form.inputs["starts"].box
    QTest.mouseClick(
        starts.lineEdit(), Qt.MouseButton.LeftButton, pos=QPoint(int(share * starts.lineEdit().width()), 8)
    )
    QTest.keyClicks(starts, "20310305")
    QTest.keyClick(starts, Qt.Key.Key_Tab)
    assert fill_in(name="Fair") is None
    assert {user.project.closures["1"].starts, user.project.closures["1"].ends} == {date(2031, 3, 5)}


def test_publishing_says_how_many_have_no_route(user):
    user.trigger("publish")
    assert any("1 employee has no route in it." in label.text() for label in open_form().findChildren(QLabel))
    press(open_form(), "Cancel")


def test_a_published_plan_grants_no_request_and_puts_no_line_under_a_contract(open_in_window):
    project = save_request(running(), Request("", "2", Wish.EARLIER_BUS, date(2031, 3, 3), minutes=5)).after
    project = save_company(project, Company("", "Buses")).after
    user = open_in_window(project.viewing(project.published[0].id))
    user.session.select_one(Kind.LINES, "1")
    user.trigger("new_contract")
    assert not open_form().form.inputs["lines"].isEnabled()
    assert fill_in(name="Lot 1", price_per_km="2.5") is None and user.project.scenarios == project.scenarios
    page = show_records(user.window, "requests")
    settle()
    click_row(page.table, "1")
    press(page, "Answer…")
    dialog = user.window.findChild(AnswersDialog)
    assert {one.isEnabled() for one in dialog.findChildren(QPushButton) if one.text() == "Grant"} == {False}
    press(dialog, "Close")
