"""Scenarios, their rules, and comparing them."""

from gisroute.base.language import tr_later
from gisroute.planning.edits.scenarios import copy_scenario
from gisroute.ui.features.scenarios.compare_panel import ComparePanel, show_comparison
from gisroute.ui.features.scenarios.form import scenario_form
from gisroute.ui.features.scenarios.rules_form import rules_form
from gisroute.ui.shell.feature import Action, Dock, Feature, Menu, Submenu

FEATURE = Feature(
    docks=(Dock("compare", tr_later("Compare"), ComparePanel),),
    actions=(
        Action(
            "rules",
            tr_later("Rules…"),
            rules_form,
            Menu.PLAN,
            0,
            icon="tune-variant",
            shortcut="Ctrl+R",
            tip=tr_later("Limits of walk and ride, times and prices"),
            toolbar="text",
        ),
        Action(
            "new_scenario",
            tr_later("New scenario…"),
            scenario_form,
            Menu.PLAN,
            21,
            Submenu.SCENARIOS,
            icon="layers-plus",
        ),
        Action(
            "copy_scenario",
            tr_later("Copy this scenario"),
            lambda window: window.session.do(copy_scenario, window.session.project.current),
            Menu.PLAN,
            21,
            Submenu.SCENARIOS,
            icon="content-copy",
        ),
        Action(
            "compare",
            tr_later("Compare scenarios"),
            lambda window: show_comparison(window, []),
            Menu.CHECK,
            10,
            icon="compare-horizontal",
            toolbar="text",
        ),
    ),
)
