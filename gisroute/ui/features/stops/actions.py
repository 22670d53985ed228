"""Adding, ordering, handing over and locking stops by hand."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from gisroute.base.language import tr, tr_later
from gisroute.model.editing import Edit
from gisroute.model.lines import Call
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.planning.edits.lines import split_line
from gisroute.planning.edits.stops import flip_stop, lock_call, move_call, remove_call, reorder_call
from gisroute.ui.features.stops.tools import AddStopTool, HandoverTool, stop_maker
from gisroute.ui.map.tools.tool import Tool
from gisroute.ui.selection import Kind
from gisroute.ui.shell.editing import delete_with_care
from gisroute.ui.shell.feature import Action, Condition, Feature, Menu, Needs, Submenu
from gisroute.ui.shell.window import MainWindow

ON_STOPS = (Kind.STOPS,)


class SelectedCall(NamedTuple):
    line: str
    direction: Direction
    stop: str
    calls: tuple[Call, ...]  # all of that route's

    @property
    def place(self) -> int:
        return [call.stop for call in self.calls].index(self.stop)


def _call(window: MainWindow) -> SelectedCall | None:
    session = window.session
    stops = session.selection.stops
    if len(stops) != 1 or (calling := session.route_calling(stops[0])) is None:
        return None
    route = session.shown.scenario.lines[calling[0]].route(calling[1])
    return SelectedCall(*calling, stops[0], route.calls if route else ())


def _has_call(window: MainWindow) -> bool:
    return _call(window) is not None


def _on_call(change: Callable[[Project, str, Direction, str], Edit]) -> Callable[[MainWindow], None]:
    def run(window: MainWindow) -> None:
        if call := _call(window):
            window.edit(lambda project: change(project, call.line, call.direction, call.stop))

    return run


def _remove_call(window: MainWindow) -> None:
    if call := _call(window):
        delete_with_care(window, lambda project: remove_call(project, call.line, call.direction, call.stop))


def _call_locked(window: MainWindow) -> bool:
    call = _call(window)
    return call is not None and call.calls[call.place].locked


def _lock_call(window: MainWindow) -> None:
    if call := _call(window):
        window.session.do(lock_call, call.line, call.direction, call.stop, not _call_locked(window))


def _can_shift(step: int) -> Condition:
    """A stop near homes never changes places with one at work."""

    def possible(window: MainWindow) -> bool:
        call, stops = _call(window), window.session.shown.scenario.stops
        if call is None or not 0 <= call.place + step < len(call.calls):
            return False
        return (stops[call.stop].workplace is None) == (stops[call.calls[call.place + step].stop].workplace is None)

    return possible


def _shift_call(window: MainWindow, step: int) -> None:
    if call := _call(window):
        window.edit(lambda project: reorder_call(project, call.line, call.direction, call.place, call.place + step))


def _call_handover(window: MainWindow) -> Tool:
    call = _call(window)
    assert call
    return HandoverTool(
        window,
        tr("Click the line that should take this stop and its riders."),
        lambda project, line, _: move_call(project, call.line, call.direction, call.stop, line),
    )


FEATURE = Feature(
    actions=(
        Action(
            "add_stop",
            tr_later("Add stops"),
            menu=Menu.PLAN,
            group=10,
            icon="map-marker-plus-outline",
            shortcut="S",
            tip=tr_later("To the selected line's route, or on their own."),
            toolbar="icon",
            context=(Kind.LINES,),
            tool=AddStopTool,
            needs=Needs.UNPUBLISHED,
        ),
        Action(
            "add_stop_here",
            tr_later("Add a stop here"),
            lambda window: window.edit(stop_maker(window.session, window.map.menu_place)),
            icon="map-marker-plus-outline",
            context=(None,),
            needs=Needs.UNPUBLISHED,
        ),
        Action(
            "stop_earlier",
            tr_later("Call at the stop earlier"),
            partial(_shift_call, step=-1),
            Menu.EDIT,
            32,
            Submenu.STOP,
            icon="arrow-up",
            shortcut="Alt+Up",
            context=ON_STOPS,
            enabled=_can_shift(-1),
            needs=Needs.UNPUBLISHED,
        ),
        Action(
            "stop_later",
            tr_later("Call at the stop later"),
            partial(_shift_call, step=1),
            Menu.EDIT,
            32,
            Submenu.STOP,
            icon="arrow-down",
            shortcut="Alt+Down",
            context=ON_STOPS,
            enabled=_can_shift(1),
            needs=Needs.UNPUBLISHED,
        ),
        Action(
            "flip_stop",
            tr_later("Move the stop across the street"),
            lambda window: window.edit(partial(flip_stop, stop=window.session.selection.stops[0])),
            Menu.EDIT,
            32,
            Submenu.STOP,
            icon="flip-horizontal",
            context=ON_STOPS,
            enabled=lambda window: len(window.session.selection.stops) == 1,
            needs=Needs.UNPUBLISHED,
        ),
        Action(
            "move_call",
            tr_later("Move the stop to another line…"),
            menu=Menu.EDIT,
            group=32,
            submenu=Submenu.STOP,
            icon="transfer",
            context=ON_STOPS,
            enabled=_has_call,
            tool=_call_handover,
            needs=Needs.UNPUBLISHED,
        ),
        Action(
            "remove_call",
            tr_later("Take the stop off this route"),
            _remove_call,
            Menu.EDIT,
            32,
            Submenu.STOP,
            icon="map-marker-minus-outline",
            context=ON_STOPS,
            enabled=_has_call,
            needs=Needs.UNPUBLISHED,
        ),
        Action(
            "split_line",
            tr_later("Split the line at the stop"),
            _on_call(split_line),
            Menu.EDIT,
            32,
            Submenu.STOP,
            icon="call-split",
            context=ON_STOPS,
            enabled=_has_call,
            needs=Needs.UNPUBLISHED,
        ),
        Action(
            "lock_stop",
            tr_later("Lock the stop to its line"),
            _lock_call,
            Menu.EDIT,
            33,
            Submenu.STOP,
            context=ON_STOPS,
            enabled=_has_call,
            checked=_call_locked,
            icon="map-marker-check-outline",
            needs=Needs.UNPUBLISHED,
        ),
    )
)
