"""Declares the actions that move riders, homes and workplaces by hand."""

from functools import partial

from gisroute.base.language import tr, tr_count, tr_later
from gisroute.geo.places import LonLat
from gisroute.model.project import fresh_id
from gisroute.model.staff import Workplace
from gisroute.planning.edits.riders import move_riders, pin_riders, remove_riders
from gisroute.planning.edits.staff import move_home, save_workplace
from gisroute.ui.features.stops.tools import HandoverTool
from gisroute.ui.map.extents import selection_places
from gisroute.ui.map.tools.tool import PickPoint, Tool
from gisroute.ui.selection import Kind, Selection
from gisroute.ui.shell.feature import Action, Feature, Menu, Needs, Submenu, selected
from gisroute.ui.shell.window import MainWindow

ON_EMPLOYEES = (Kind.EMPLOYEES,)


def _rider_handover(window: MainWindow) -> Tool:
    riders = window.session.selection.employees
    hint = tr_count(
        len(riders),
        "Click the line, or the stop, that this employee should use.",
        "Click the line, or the stop, that these {count} employees should use.",
    )
    return HandoverTool(window, hint, lambda project, line, stop: move_riders(project, riders, line, stop))


def _anyone_rides(window: MainWindow) -> bool:
    """Tell whether a selected employee has a seat.

    It is asked after each edit, so it reads the routes' cached spans.
    """
    riders, lines = set(window.session.selection.employees), window.session.shown.scenario.lines.values()
    return bool(riders) and any(
        not route.spans.keys().isdisjoint(riders) for line in lines for _, route in line.routes()
    )


def _pinned(window: MainWindow) -> bool:
    riders, lines = window.session.selection.employees, window.session.shown.scenario.lines.values()
    calls = (call for line in lines for _, route in line.routes() for call in route.calls)
    return bool(riders) and {rider for call in calls for rider in call.pinned}.issuperset(riders)


def _show_route(window: MainWindow) -> None:
    session, scenario = window.session, window.session.shown.scenario
    riders = session.selection.employees
    lines = tuple(dict.fromkeys(seat.line for rider in riders for seat in scenario.seats_of(rider)))
    if len(lines) > 1:
        session.select(Selection(employees=riders, lines=lines))
    else:
        session.choose(lines[0])
    window.map.zoom_to(selection_places(session.shown, Selection(employees=riders, lines=lines)))


def _place_home(window: MainWindow) -> Tool:
    employee = window.session.project.employees[window.session.selection.employees[0]]
    hint = tr("Click where {name} lives.", name=employee.label)
    return PickPoint(window, hint, lambda place: window.session.do(move_home, employee.id, place))


def _add_workplace(window: MainWindow) -> Tool:
    def add(place: LonLat) -> None:
        name = tr("Workplace {number}", number=fresh_id(window.session.project.workplaces))
        window.edit(
            partial(save_workplace, workplace=Workplace("", name, place)),
            lambda edit: window.session.select_one(Kind.WORKPLACES, list(edit.after.workplaces)[-1]),
        )

    return PickPoint(window, tr("Click the entrance of the workplace."), add)


FEATURE = Feature(
    actions=(
        Action(
            "show_route",
            tr_later("Show the route"),
            _show_route,
            Menu.EDIT,
            34,
            Submenu.EMPLOYEES,
            icon="map-marker-path",
            context=ON_EMPLOYEES,
            needs=Needs.PROJECT,
            enabled=_anyone_rides,
        ),
        Action(
            "move_riders",
            tr_later("Move to a line or stop…"),
            menu=Menu.EDIT,
            group=34,
            submenu=Submenu.EMPLOYEES,
            icon="account-arrow-right-outline",
            shortcut="M",
            context=ON_EMPLOYEES,
            tool=_rider_handover,
            enabled=lambda window: selected(Kind.EMPLOYEES)(window) and bool(window.session.project.scenario.lines),
            needs=Needs.UNPUBLISHED,
        ),
        Action(
            "remove_riders",
            tr_later("Take off their line"),
            lambda window: window.edit(partial(remove_riders, riders=window.session.selection.employees)),
            Menu.EDIT,
            34,
            Submenu.EMPLOYEES,
            icon="account-minus-outline",
            context=ON_EMPLOYEES,
            enabled=_anyone_rides,
            needs=Needs.UNPUBLISHED,
        ),
        Action(
            "pin_riders",
            tr_later("Lock to their stops"),
            lambda window: window.edit(
                partial(pin_riders, riders=window.session.selection.employees, pinned=not _pinned(window))
            ),
            Menu.EDIT,
            34,
            Submenu.EMPLOYEES,
            context=ON_EMPLOYEES,
            enabled=_anyone_rides,
            checked=_pinned,
            icon="pin-outline",
            needs=Needs.UNPUBLISHED,
        ),
        Action(
            "place_home",
            tr_later("Place the home on the map"),
            menu=Menu.EDIT,
            group=35,
            submenu=Submenu.EMPLOYEES,
            icon="home-map-marker",
            context=ON_EMPLOYEES,
            enabled=lambda window: len(window.session.selection.employees) == 1,
            tool=_place_home,
        ),
        Action(
            "add_workplace",
            tr_later("Place a workplace on the map"),
            menu=Menu.DATA,
            group=20,
            submenu=Submenu.ADD,
            icon="domain-plus",
            tool=_add_workplace,
        ),
    )
)
