"""Correcting the streets, and repairing the routes that this breaks."""

from functools import partial

from gisroute.base.formatting import signed
from gisroute.base.language import tr, tr_later
from gisroute.geo.corrections import Change
from gisroute.model.editing import Edit
from gisroute.planning.edits.streets import repair_routes, set_driving_side
from gisroute.ui.features.streets.tools import correction_tool
from gisroute.ui.map.corrections import AREA_SIGN, SIGNS
from gisroute.ui.map.tools.preview import outcome_of
from gisroute.ui.shell.feature import Action, Feature, Item, Menu, Needs, Submenu
from gisroute.ui.shell.window import MainWindow

VERBS = {
    Change.ONE_WAY: tr_later("Make a street one-way"),
    Change.TWO_WAY: tr_later("Make a street two-way"),
    Change.CLOSE: tr_later("Close a street"),
    Change.PREFER: tr_later("Prefer a street"),
    Change.AVOID: tr_later("Avoid a street"),
    Change.LIFT_LIMITS: tr_later("Lift a street's limits"),
    Change.BAN_TURN: tr_later("Ban a turn"),
    Change.ALLOW_TURN: tr_later("Allow a turn"),
    Change.ALLOW_TURNING_ROUND: tr_later("Allow turning round"),
    Change.NO_STOPS: tr_later("Forbid stops"),
    Change.NO_WALKING: tr_later("Bar walking along a street"),
    Change.NO_CROSSING: tr_later("Bar walking across a street"),
    Change.SPEED: tr_later("Set a speed"),
    Change.LINK: tr_later("Add a missing link"),
    None: tr_later("Close an area to buses"),
}


def _correction_action(change: Change | None) -> Action:
    return Action(
        f"correct_{change or 'area'}",
        VERBS[change],
        lambda window: window.map.use_tool(correction_tool(window, change), "correct_street"),
        Menu.DATA,
        31,
        Submenu.CORRECT,
        icon=(SIGNS[change] if change else AREA_SIGN).icon,
        context=(None,),
    )


def _driving_sides(window: MainWindow) -> list[Item]:
    sides = {None: tr("As the roundabouts show"), False: tr("On the right"), True: tr("On the left")}
    return [
        Item(
            text,
            partial(window.edit, partial(set_driving_side, left=left)),
            window.session.project.drives_on_left is left,
        )
        for left, text in sides.items()
    ]


def _repair(window: MainWindow) -> None:
    def report(edit: Edit) -> None:
        if edit.after == edit.before:
            window.status.announce(tr("No route was changed: none is broken, or no lawful way round exists."))
        else:
            window.status.announce(tr("Routes repaired: {change} km", change=signed(outcome_of(edit).change_km, 2)))

    window.edit(repair_routes, report)


FEATURE = Feature(
    actions=(
        Action(
            "correct_street",
            tr_later("Correct a street"),
            menu=Menu.DATA,
            group=30,
            submenu=Submenu.CORRECT,
            icon="sign-direction",
            shortcut="C",
            tip=tr_later("Directions, closures, streets to prefer or avoid, turns, stops, walks, speeds and links."),
            toolbar="icon",
            tool=partial(correction_tool, change=Change.ONE_WAY),
        ),
        *map(_correction_action, VERBS),
        Action(
            "repair_routes",
            tr_later("Repair broken routes"),
            _repair,
            Menu.PLAN,
            11,
            icon="wrench-outline",
            enabled=lambda window: bool(window.session.project.scenario.lines),
            needs=Needs.UNPUBLISHED,
        ),
        Action(
            "driving_side",
            tr_later("Traffic drives"),
            menu=Menu.DATA,
            group=34,
            submenu=Submenu.MAP,
            items=_driving_sides,
        ),
    )
)
