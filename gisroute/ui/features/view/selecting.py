"""Declares the actions that select things on the map, and that delete what is selected."""

from collections.abc import Callable
from dataclasses import replace

from gisroute.base.language import tr, tr_count, tr_later
from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.planning.edits.lines import delete_lines
from gisroute.planning.edits.maps import remove_corrections_and_areas
from gisroute.planning.edits.staff import delete_employees, delete_workplace
from gisroute.planning.edits.stops import delete_stops
from gisroute.planning.unserved import unserved_of
from gisroute.ui.map.tools.outline import OutlineTool
from gisroute.ui.map.tools.select import SelectTool
from gisroute.ui.selection import Kind, Selection
from gisroute.ui.shell.editing import delete_with_care
from gisroute.ui.shell.feature import Action, Feature, Menu, Needs, Submenu
from gisroute.ui.shell.window import MainWindow


def _delete_workplaces(project: Project, workplaces: tuple[str, ...]) -> Edit:
    edit = delete_workplace(project, workplaces[0])
    for key in workplaces[1:]:
        edit = replace(edit, after=delete_workplace(edit.after, key).after)
    return edit


# Of a mixed selection only the first of these kinds goes, and the action's caption says which.
DELETIONS: dict[Kind, tuple[Callable[[Project, tuple[str, ...]], Edit], str, str]] = {
    Kind.CORRECTIONS: (
        remove_corrections_and_areas,
        tr_later("Remove correction"),
        tr_later("Remove {count} corrections"),
    ),
    Kind.STOPS: (delete_stops, tr_later("Delete stop"), tr_later("Delete {count} stops")),
    Kind.LINES: (delete_lines, tr_later("Delete line"), tr_later("Delete {count} lines")),
    Kind.EMPLOYEES: (delete_employees, tr_later("Delete employee"), tr_later("Delete {count} employees")),
    Kind.WORKPLACES: (_delete_workplaces, tr_later("Delete workplace"), tr_later("Delete {count} workplaces")),
}


def _doomed(window: MainWindow) -> Kind | None:
    kind = next((kind for kind in DELETIONS if window.session.selection.ids(kind)), None)
    return None if kind in (Kind.STOPS, Kind.LINES) and window.session.project.scenario.published_from else kind


def _delete(window: MainWindow) -> None:
    if kind := _doomed(window):
        ids, done = window.session.selection.ids(kind), _delete_caption(window)
        message = tr("{change}: done. Ctrl+Z undoes it.", change=done)
        delete_with_care(
            window, lambda project: DELETIONS[kind][0](project, ids), lambda: window.status.announce(message)
        )


def _delete_caption(window: MainWindow) -> str:
    kind = _doomed(window)
    return tr_count(len(window.session.selection.ids(kind)), *DELETIONS[kind][1:]) if kind else tr("Delete")


def _select_riders(window: MainWindow) -> None:
    session = window.session
    lines, stops = session.shown.scenario.lines, set(session.selection.stops)
    riders = [rider for key in session.selection.lines for rider in lines[key].riders]
    calls = (call for line in lines.values() for _, route in line.routes() for call in route.calls)
    riders += [rider for call in calls if call.stop in stops for rider in call.riders]
    session.select(Selection.of(Kind.EMPLOYEES, riders))


def _select_unserved(window: MainWindow) -> None:
    unserved = [person.employee.id for person in unserved_of(window.session.shown)]
    window.session.select(Selection.of(Kind.EMPLOYEES, unserved))
    window.status.announce(tr_count(len(unserved), "{count} employee has no route", "{count} employees have no route"))


FEATURE = Feature(
    actions=(
        Action(
            "delete",
            tr_later("Delete"),
            _delete,
            Menu.EDIT,
            11,
            icon="trash-can-outline",
            shortcut="Del",
            context=tuple(DELETIONS),
            destructive=True,
            caption=_delete_caption,
            enabled=lambda window: _doomed(window) is not None,
        ),
        Action(
            "select",
            tr_later("Select and move"),
            menu=Menu.EDIT,
            group=20,
            submenu=Submenu.SELECT,
            icon="cursor-default-outline",
            shortcut="V",
            tip=tr_later("Click to select; Ctrl+click to add. Drag what is selected, or drag the map to pan."),
            toolbar="icon",
            needs=Needs.PROJECT,
            tool=SelectTool,
        ),
        Action(
            "select_box",
            tr_later("Select with a box"),
            menu=Menu.EDIT,
            group=20,
            submenu=Submenu.SELECT,
            icon="selection-drag",
            shortcut="B",
            toolbar="icon",
            needs=Needs.PROJECT,
            tool=lambda window: OutlineTool(window, lasso=False),
        ),
        Action(
            "select_lasso",
            tr_later("Select with a lasso"),
            menu=Menu.EDIT,
            group=20,
            submenu=Submenu.SELECT,
            icon="lasso",
            shortcut="L",
            toolbar="icon",
            needs=Needs.PROJECT,
            tool=lambda window: OutlineTool(window, lasso=True),
        ),
        Action(
            "select_riders",
            tr_later("Select the riders"),
            _select_riders,
            Menu.EDIT,
            21,
            Submenu.SELECT,
            icon="account-multiple-outline",
            context=(Kind.LINES, Kind.STOPS),
            needs=Needs.PROJECT,
            enabled=lambda window: bool(window.session.selection.lines or window.session.selection.stops),
        ),
        Action(
            "select_unserved",
            tr_later("Select everyone without a route"),
            _select_unserved,
            Menu.EDIT,
            21,
            Submenu.SELECT,
            needs=Needs.PROJECT,
        ),
    )
)
