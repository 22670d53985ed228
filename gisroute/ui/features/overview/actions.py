"""The panels that are always there: lines, findings, details and totals."""

from PySide6.QtCore import Qt

from gisroute.base.language import tr_later
from gisroute.ui.features.lines.panel import LinesPanel
from gisroute.ui.features.overview.details import DetailsPanel
from gisroute.ui.features.overview.findings import FindingsPanel
from gisroute.ui.features.overview.totals import TotalsBar
from gisroute.ui.shell.feature import Action, Dock, Feature, Menu, Needs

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
