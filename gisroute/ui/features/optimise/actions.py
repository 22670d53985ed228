"""Declares the actions and the panel that ask the optimiser."""

from functools import partial

from gisroute.base.language import tr_later
from gisroute.ui.features.contracts.release import release_form
from gisroute.ui.features.optimise.panel import OptimisePanel, optimise
from gisroute.ui.features.optimise.placements import can_be_placed
from gisroute.ui.features.optimise.requests import REQUESTS, OptimiseRequest
from gisroute.ui.features.optimise.sweep import SweepDialog
from gisroute.ui.features.overview.details import show_placements
from gisroute.ui.selection import Kind
from gisroute.ui.shell.feature import Action, Dock, Feature, Menu, Needs, Submenu
from gisroute.ui.shell.window import MainWindow


def _asking(request: OptimiseRequest) -> Action:
    return Action(
        request.id,
        request.title,
        partial(optimise, request=request),
        Menu.PLAN,
        3 if request.context else 2,
        Submenu.OPTIMISE,
        icon="auto-fix" if request.context else "",
        tip=request.explanation,
        context=request.context,
        needs=Needs.UNPUBLISHED,
        enabled=lambda window: request.subject(window.session) is not None,
    )


def _has_contracted_lines(window: MainWindow) -> bool:
    return any(line.contract for line in window.session.project.scenario.lines.values())


FEATURE = Feature(
    docks=(Dock("optimise", tr_later("Optimise"), OptimisePanel),),
    actions=(
        Action(
            "optimise",
            tr_later("Optimise…"),
            lambda window: window.docks.show("optimise"),
            Menu.PLAN,
            1,
            icon="auto-fix",
            shortcut="F5",
            toolbar="text",
            needs=Needs.PROJECT,
        ),
        *map(_asking, REQUESTS),
        Action(
            "placements",
            tr_later("Best lines for this employee"),
            show_placements,
            Menu.PLAN,
            4,
            Submenu.OPTIMISE,
            icon="account-arrow-right-outline",
            context=(Kind.EMPLOYEES,),
            enabled=can_be_placed,
            needs=Needs.UNPUBLISHED,
        ),
        Action(
            "release",
            tr_later("Release expiring lines…"),
            release_form,
            Menu.PLAN,
            30,
            icon="calendar-refresh-outline",
            enabled=_has_contracted_lines,
            needs=Needs.UNPUBLISHED,
        ),
        Action(
            "sweep",
            tr_later("Comfort against cost…"),
            lambda window: SweepDialog(window).show(),
            Menu.CHECK,
            30,
            icon="chart-bell-curve-cumulative",
            enabled=lambda window: bool(window.session.project.employees),
        ),
    ),
)
