"""Declares the actions that import staff, workplaces, the fleet and address points, and that review addresses."""

from collections.abc import Callable
from functools import partial
from typing import cast

from gisroute.base.language import tr, tr_later
from gisroute.base.progress import Progress
from gisroute.files.fleet import FLEET
from gisroute.files.staff import STAFF
from gisroute.files.workplaces import WORKPLACES
from gisroute.geo.streets import AddressPoint
from gisroute.model.editing import Edit
from gisroute.planning.edits.fleet import import_fleet
from gisroute.planning.staff.changes import safeguarded
from gisroute.planning.staff.entries import StaffEntry
from gisroute.planning.staff.homes import add_address_points, place_homes_again, review_queue
from gisroute.planning.staff.importing import import_staff
from gisroute.planning.staff.workplaces import import_workplaces
from gisroute.ui.features.homes.points import PointsDialog
from gisroute.ui.features.homes.towns import TownsDialog
from gisroute.ui.features.staff.address_review import ReviewPanel
from gisroute.ui.features.staff.changes_dialog import ChangePreview, ChangesDialog, placing_preview, staff_preview
from gisroute.ui.features.staff.list_dialogs import ImportDialog
from gisroute.ui.features.staff.list_preview import save_template
from gisroute.ui.shell.feature import Action, Dock, Feature, Menu, Needs, Submenu
from gisroute.ui.shell.window import MainWindow


def _import_staff(window: MainWindow) -> None:
    def take(entries: list[StaffEntry]) -> None:
        project = window.session.project
        window.jobs.start(
            tr("Placing addresses"),
            lambda progress: staff_preview(*import_staff(project, entries, progress)),
            partial(_imported, window),
        )

    advice = tr(
        "Use the complete list: people are matched by id, and whoever is missing from it has left. "
        "A row with a problem is kept, with its reason."
    )
    ImportDialog(window, tr("Import the staff list"), advice, STAFF, take).show()


def _imported(window: MainWindow, preview: ChangePreview) -> None:
    edit = preview.edit
    if edit.before.employees:
        ChangesDialog(window, preview).show()
    elif window.session.apply(edit):
        window.map.zoom_to_plan()
        if review_queue(edit.after):
            _review(window)


def _review(window: MainWindow) -> None:
    cast(ReviewPanel, window.docks.show("review")).start()


def _import_address_points(window: MainWindow) -> None:
    def take(points: list[AddressPoint]) -> None:
        _preview_placing(window, partial(add_address_points, window.session.project, points))

    PointsDialog(window, take).show()


def _place_again(window: MainWindow) -> None:
    _preview_placing(window, partial(place_homes_again, window.session.project))


def _preview_placing(window: MainWindow, place: Callable[[Progress], Edit]) -> None:
    window.jobs.start(
        tr("Placing addresses"),
        lambda progress: placing_preview(*safeguarded(place(progress))),
        lambda preview: ChangesDialog(window, preview).show(),
    )


def _import_workplaces(window: MainWindow) -> None:
    advice = tr("Each row needs a name, a latitude and a longitude. Rows with a problem are left out.")
    ImportDialog(
        window, tr("Import workplaces"), advice, WORKPLACES, lambda sites: window.session.do(import_workplaces, sites)
    ).show()


def _import_fleet(window: MainWindow) -> None:
    advice = tr(
        "Each row is a type of vehicle: its name, seats, number available and costs. The list replaces the fleet, "
        "but for types that lines still use. Rows with a problem are left out."
    )
    ImportDialog(
        window, tr("Import the fleet"), advice, FLEET, lambda fleet: window.session.do(import_fleet, fleet)
    ).show()


def _has_staff(window: MainWindow) -> bool:
    return bool(window.session.project.employees)


FEATURE = Feature(
    actions=(
        Action(
            "import_staff",
            tr_later("Import or update the staff list…"),
            _import_staff,
            Menu.DATA,
            0,
            icon="account-arrow-down-outline",
            shortcut="Ctrl+I",
            toolbar="text",
        ),
        Action(
            "staff_template",
            tr_later("Save a staff template…"),
            save_template,
            Menu.DATA,
            23,
            Submenu.IMPORT,
            needs=Needs.NOTHING,
        ),
        Action("import_workplaces", tr_later("Import workplaces…"), _import_workplaces, Menu.DATA, 22, Submenu.IMPORT),
        Action(
            "review_addresses",
            tr_later("Review addresses"),
            _review,
            Menu.DATA,
            0,
            icon="map-marker-question-outline",
            enabled=_has_staff,
            toolbar="text",
        ),
        Action(
            "import_address_points",
            tr_later("Import address points…"),
            _import_address_points,
            Menu.DATA,
            22,
            Submenu.IMPORT,
        ),
        Action(
            "place_again",
            tr_later("Place addresses again"),
            _place_again,
            Menu.DATA,
            24,
            Submenu.ADDRESSES,
            tip=tr_later("Uses the homes that you have confirmed to place their neighbours better."),
            enabled=_has_staff,
        ),
        Action(
            "towns",
            tr_later("Towns and house numbers…"),
            lambda window: TownsDialog(window, partial(_preview_placing, window)).show(),
            Menu.DATA,
            24,
            Submenu.ADDRESSES,
            enabled=_has_staff,
        ),
        Action("import_fleet", tr_later("Import the fleet…"), _import_fleet, Menu.DATA, 22, Submenu.IMPORT),
    ),
    docks=(Dock("review", tr_later("Addresses"), ReviewPanel),),
)
