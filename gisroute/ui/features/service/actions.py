"""Offers publishing, what changed, a stop's time, and the tables of requests and closures."""

from functools import partial

from PySide6.QtCore import Qt

from gisroute.base.language import tr, tr_later
from gisroute.model.staff import Direction
from gisroute.planning.labels import route_label
from gisroute.planning.service.held_times import set_stop_time
from gisroute.planning.times.timetable import timetable
from gisroute.ui.features.records.panel import show_records
from gisroute.ui.features.service.closures import closure_form, paint_closures
from gisroute.ui.features.service.page import PublishingPage
from gisroute.ui.features.service.publishing import publish_form, show_changes, try_a_fresh_plan
from gisroute.ui.features.service.requests import request_form
from gisroute.ui.map.scene import Layer
from gisroute.ui.selection import Kind
from gisroute.ui.shell.editing import edit_in_form
from gisroute.ui.shell.feature import Action, Dock, Feature, Menu, Needs, Submenu
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.fields import Input, Unless, time_box
from gisroute.ui.widgets.form import Field


class TimeOfDay(Input):
    """An input for hours and minutes, which gives seconds after midnight."""

    def __init__(self, seconds: float) -> None:
        self.box = time_box(seconds)
        super().__init__(self.box)

    def value(self) -> int:
        return 3600 * self.box.time().hour() + 60 * self.box.time().minute()


def _calling(window: MainWindow) -> tuple[str, Direction] | None:
    stops = window.session.selection.stops
    return window.session.route_calling(stops[0]) if len(stops) == 1 else None


def _time_form(window: MainWindow) -> None:
    if not (calling := _calling(window)):
        return
    scenario, stop = window.session.project.scenario, window.session.selection.stops[0]
    line, direction = scenario.lines[calling[0]], calling[1]
    timed = next(one for one in timetable(scenario, line, direction) if one.stop.id == stop)
    note = tr("The bus never leaves before it. If the bus cannot be there by then, a finding says so.")
    edit_in_form(
        window,
        tr("Set a stop's time"),
        [Field("time", tr("Time"), Unless(TimeOfDay(timed.arrival_s), tr("Work it out for me"), False), note)],
        lambda project, values: set_stop_time(project, line.id, direction, stop, values["time"]),
        f"{route_label(line, direction)} · {timed.stop.name}",
    )


def _has_routes(window: MainWindow) -> bool:
    scenario = window.session.project.scenario
    return bool(scenario.seats) and not scenario.published_from


FEATURE = Feature(
    actions=(
        Action(
            "publish",
            tr_later("Publish the plan…"),
            publish_form,
            Menu.PUBLISH,
            0,
            icon="bullhorn-outline",
            tip=tr_later("Freeze this plan as what riders are told, from a day"),
            toolbar="text",
            enabled=_has_routes,
        ),
        Action(
            "changes",
            tr_later("What changed since publishing"),
            show_changes,
            Menu.PUBLISH,
            0,
            icon="file-compare",
            needs=Needs.PROJECT,
            enabled=lambda window: bool(window.session.project.published),
        ),
        Action(
            "fresh_plan",
            tr_later("Would a fresh plan pay?"),
            try_a_fresh_plan,
            Menu.CHECK,
            30,
            icon="scale-balance",
            enabled=_has_routes,
        ),
        Action(
            "stop_time",
            tr_later("Set the stop's time…"),
            _time_form,
            Menu.EDIT,
            33,
            Submenu.STOP,
            icon="clock-edit-outline",
            context=(Kind.STOPS,),
            enabled=lambda window: _calling(window) is not None,
            needs=Needs.UNPUBLISHED,
        ),
        Action(
            "requests_table",
            tr_later("Requests"),
            partial(show_records, records_id="requests"),
            Menu.PUBLISH,
            20,
            icon="comment-account-outline",
            needs=Needs.PROJECT,
        ),
        Action(
            "note_request",
            tr_later("Note a request…"),
            request_form,
            Menu.PUBLISH,
            20,
            icon="comment-plus-outline",
            context=(Kind.EMPLOYEES,),
        ),
        Action(
            "close_streets",
            tr_later("Close streets for some days…"),
            closure_form,
            Menu.PUBLISH,
            31,
            icon="traffic-cone",
        ),
        Action(
            "closures_table",
            tr_later("Temporary closures"),
            partial(show_records, records_id="closures"),
            Menu.PUBLISH,
            30,
            needs=Needs.PROJECT,
        ),
    ),
    docks=(
        Dock("publishing", tr_later("Publish"), PublishingPage, Qt.DockWidgetArea.LeftDockWidgetArea, Menu.PUBLISH),
    ),
    layers=(Layer("closures", tr_later("Temporary closures"), paint_closures, 27),),
)
