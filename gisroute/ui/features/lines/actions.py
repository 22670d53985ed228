"""Declares the actions that draw, reshape, join and lock lines by hand."""

from functools import partial

from gisroute.base.language import tr_later
from gisroute.model.lines import Via
from gisroute.model.staff import Direction
from gisroute.planning.edits.lines import clear_locks, lock_lines, merge_lines, mirror_inbound
from gisroute.planning.edits.routes import find_roads_again, lock_order, remove_vias
from gisroute.ui.features.lines.tools import DrawRouteTool, RedrawTool
from gisroute.ui.selection import Kind
from gisroute.ui.shell.feature import Action, Feature, Menu, Needs, Submenu, line_chosen, route_chosen, selected
from gisroute.ui.shell.window import MainWindow

ON_LINES = (Kind.LINES,)


def _lines(window: MainWindow) -> tuple[str, ...]:
    """Give the selected lines, or else the chosen one."""
    return window.session.selection.lines or tuple(filter(None, [window.session.line_id]))


def _locked(window: MainWindow) -> bool:
    lines = window.session.shown.scenario.lines
    return line_chosen(window) and all(lines[key].locked for key in _lines(window))


def _order_locked(window: MainWindow) -> bool:
    route = window.session.route
    return route is not None and route.order_locked


def _lock_order(window: MainWindow) -> None:
    session = window.session
    session.do(lock_order, _lines(window)[-1], session.direction, not _order_locked(window))


def _has_vias(window: MainWindow) -> bool:
    route = window.session.route
    return route is not None and any(isinstance(point, Via) for point in route.waypoints)


def _remove_vias(window: MainWindow) -> None:
    window.edit(partial(remove_vias, line=_lines(window)[-1], direction=window.session.direction))


def _hurried(window: MainWindow) -> bool:
    route = window.session.route
    return route is not None and route.hurried


def _find_roads(window: MainWindow, *, hurried: bool) -> None:
    window.edit(partial(find_roads_again, lines=_lines(window), hurried=hurried))


def _merge(window: MainWindow) -> None:
    lines = _lines(window)
    window.edit(partial(merge_lines, lines=lines), lambda _: window.session.select_one(Kind.LINES, lines[0]))


def _mirror(window: MainWindow) -> None:
    line = _lines(window)[-1]
    window.edit(partial(mirror_inbound, line=line), lambda _: window.session.choose(line, Direction.OUTBOUND))


def _other_direction(window: MainWindow) -> None:
    session = window.session
    session.choose(session.line_id, next(way for way in Direction if way is not session.direction))


FEATURE = Feature(
    actions=(
        Action(
            "draw_route",
            tr_later("Draw a route"),
            menu=Menu.PLAN,
            group=10,
            icon="vector-polyline-edit",
            shortcut="D",
            tip=tr_later("By clicks joined by the best roads, or street by street."),
            toolbar="icon",
            context=(None,),
            tool=DrawRouteTool,
            needs=Needs.UNPUBLISHED,
        ),
        Action(
            "redraw_stretch",
            tr_later("Erase and redraw a stretch"),
            menu=Menu.PLAN,
            group=10,
            icon="eraser",
            shortcut="E",
            tip=tr_later("Of the selected line's route."),
            toolbar="icon",
            context=ON_LINES,
            enabled=route_chosen,
            tool=RedrawTool,
            needs=Needs.UNPUBLISHED,
        ),
        Action(
            "other_direction",
            tr_later("Switch between inbound and outbound"),
            _other_direction,
            Menu.EDIT,
            30,
            Submenu.LINE,
            icon="swap-horizontal",
            shortcut="X",
            needs=Needs.PROJECT,
            enabled=line_chosen,
        ),
        Action(
            "mirror_inbound",
            tr_later("Make outbound from inbound"),
            _mirror,
            Menu.EDIT,
            30,
            Submenu.LINE,
            icon="arrow-u-left-top",
            context=ON_LINES,
            enabled=lambda window: bool(window.session.line and window.session.line.inbound),
            needs=Needs.UNPUBLISHED,
        ),
        Action(
            "remove_vias",
            tr_later("Remove the via points"),
            _remove_vias,
            Menu.EDIT,
            30,
            Submenu.LINE,
            icon="vector-polyline-remove",
            context=ON_LINES,
            enabled=_has_vias,
            needs=Needs.UNPUBLISHED,
        ),
        Action(
            "find_roads_again",
            tr_later("Find the roads again"),
            partial(_find_roads, hurried=False),
            Menu.EDIT,
            30,
            Submenu.LINE,
            icon="routes",
            tip=tr_later("Between the same stops, for the line's vehicle and the scenario's road preference."),
            context=ON_LINES,
            enabled=line_chosen,
            needs=Needs.UNPUBLISHED,
        ),
        Action(
            "quickest_roads",
            tr_later("Take the quickest roads"),
            lambda window: _find_roads(window, hurried=not _hurried(window)),
            Menu.EDIT,
            30,
            Submenu.LINE,
            icon="speedometer",
            context=ON_LINES,
            enabled=route_chosen,
            checked=_hurried,
            needs=Needs.UNPUBLISHED,
        ),
        Action(
            "merge_lines",
            tr_later("Merge lines"),
            _merge,
            Menu.EDIT,
            30,
            Submenu.LINE,
            icon="call-merge",
            context=ON_LINES,
            enabled=selected(Kind.LINES, 2),
            needs=Needs.UNPUBLISHED,
        ),
        Action(
            "lock_lines",
            tr_later("Lock the whole line"),
            lambda window: window.session.do(lock_lines, _lines(window), not _locked(window)),
            Menu.EDIT,
            31,
            Submenu.LINE,
            icon="lock-outline",
            shortcut="Ctrl+L",
            context=ON_LINES,
            enabled=line_chosen,
            checked=_locked,
            needs=Needs.UNPUBLISHED,
        ),
        Action(
            "lock_order",
            tr_later("Lock the order of stops"),
            _lock_order,
            Menu.EDIT,
            31,
            Submenu.LINE,
            context=ON_LINES,
            icon="order-numeric-ascending",
            enabled=route_chosen,
            checked=_order_locked,
            needs=Needs.UNPUBLISHED,
        ),
        Action(
            "clear_locks",
            tr_later("Clear all locks and via points"),
            lambda window: window.edit(partial(clear_locks, lines=_lines(window))),
            Menu.EDIT,
            31,
            Submenu.LINE,
            icon="lock-open-variant-outline",
            context=ON_LINES,
            enabled=line_chosen,
            needs=Needs.UNPUBLISHED,
        ),
    )
)
