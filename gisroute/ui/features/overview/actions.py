"""The panels that are always there: the pages of data, lines and findings, the details and the totals."""

from PySide6.QtCore import Qt

from gisroute.base.language import tr_later
from gisroute.ui.features.lines.panel import LinesPanel
from gisroute.ui.features.overview.data import DataPage
from gisroute.ui.features.overview.details import DetailsPanel
from gisroute.ui.features.overview.findings import FindingsPanel
from gisroute.ui.features.overview.totals import TotalsBar
from gisroute.ui.shell.feature import Action, Dock, Feature, Menu, Needs

LEFT = Qt.DockWidgetArea.LeftDockWidgetArea
FEATURE = Feature(
    totals=TotalsBar,
    docks=(
        Dock("data", tr_later("Data"), DataPage, LEFT, Menu.DATA),
        Dock("lines", tr_later("Lines"), LinesPanel, LEFT, Menu.PLAN),
        Dock("findings", tr_later("Findings"), FindingsPanel, LEFT, Menu.CHECK),
        Dock("details", tr_later("Details"), DetailsPanel),
    ),
    actions=(
        Action(
            "findings",
            tr_later("Check the plan"),
            lambda window: window.docks.show("findings"),
            Menu.CHECK,
            0,
            icon="clipboard-check-outline",
            shortcut="F7",
            needs=Needs.PROJECT,
        ),
    ),
)
