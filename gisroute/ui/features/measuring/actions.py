"""Declares the ruler and the walking catchment."""

from gisroute.base.language import tr_later
from gisroute.ui.features.measuring.catchment import CatchmentTool
from gisroute.ui.features.measuring.ruler import RulerTool
from gisroute.ui.selection import Kind
from gisroute.ui.shell.feature import Action, Feature, Menu, Needs

FEATURE = Feature(
    actions=(
        Action(
            "ruler",
            tr_later("Measure a distance"),
            menu=Menu.CHECK,
            group=20,
            icon="ruler",
            shortcut="R",
            tip=tr_later("A ruler, in straight lines from click to click."),
            toolbar="icon",
            context=(None,),
            needs=Needs.PROJECT,
            tool=RulerTool,
        ),
        Action(
            "catchment",
            tr_later("Walking catchment"),
            menu=Menu.CHECK,
            group=20,
            icon="walk",
            shortcut="W",
            tip=tr_later("The streets and homes within the longest walk of a stop."),
            toolbar="icon",
            context=(Kind.STOPS,),
            needs=Needs.PROJECT,
            tool=CatchmentTool,
        ),
    )
)
