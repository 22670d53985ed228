"""The panels that are always there: lines, findings, details and totals."""

from PySide6.QtCore import Qt

from gisroute.base.language import tr_later
from gisroute.ui.feature import Action, Dock, Feature, Menu, Needs
from gisroute.ui.panels.details.panel import DetailsPanel
from gisroute.ui.panels.findings import FindingsPanel
from gisroute.ui.panels.lines import LinesPanel
from gisroute.ui.panels.totals import TotalsBar

FEATURE = Feature(
    totals=TotalsBar,
    docks=(
        Dock("lines", tr_later("Lines"), LinesPanel),
        Dock("findings", tr_later("Findings"), FindingsPanel),
        Dock("details", tr_later("Details"), DetailsPanel, Qt.DockWidgetArea.RightDockWidgetArea),
    ),
    actions=(
        Action(
            "findings",
            tr_later("Check the plan"),
            lambda window: window.docks.show("findings"),
            Menu.PLAN,
            70,
            icon="clipboard-check-outline",
            shortcut="F7",
            needs=Needs.PROJECT,
        ),
    ),
)
