"""Lists the kinds of records, and shows the page of one."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QStackedWidget, QWidget

from gisroute.base.language import tr
from gisroute.ui.features.contracts.records import COMPANIES, CONTRACTS
from gisroute.ui.features.fleet.records import FLEET
from gisroute.ui.features.records.page import RecordsPage
from gisroute.ui.features.scenarios.records import SCENARIOS
from gisroute.ui.features.service.closures import CLOSURES
from gisroute.ui.features.service.requests import REQUESTS
from gisroute.ui.features.shifts.records import SHIFTS
from gisroute.ui.features.staff.records import EMPLOYEES, WORKPLACES
from gisroute.ui.features.stops.records import STOPS
from gisroute.ui.features.streets.records import CORRECTIONS
from gisroute.ui.shell.commands import SHOWS
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.theme import icon
from gisroute.ui.widgets.parts import row

RECORDS = (
    EMPLOYEES,
    REQUESTS,
    SHIFTS,
    STOPS,
    WORKPLACES,
    SCENARIOS,
    FLEET,
    COMPANIES,
    CONTRACTS,
    CORRECTIONS,
    CLOSURES,
)
KIND_PX = 22  # so that all kinds fit on a laptop's screen
KINDS_IN_VIEW = 9  # at the least; more would leave a small screen no map


class RecordsPanel(QWidget):
    """A list of the kinds of records beside the page of one, which is made when it is first shown."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        self.setProperty(SHOWS, "")
        self._window = window
        self._made: dict[str, RecordsPage] = {}
        self._pages = QStackedWidget()
        self.kinds = QListWidget()
        self.kinds.setIconSize(QSize(16, 16))
        for records in RECORDS:
            QListWidgetItem(icon(records.icon), tr(records.title), self.kinds)
        self.kinds.setFixedWidth(self.kinds.sizeHintForColumn(0) + 32)
        for at in range(self.kinds.count()):
            self.kinds.item(at).setSizeHint(QSize(0, KIND_PX))
        self.kinds.currentRowChanged.connect(self._turn_to)
        self.kinds.setCurrentRow(0)
        self.setMinimumHeight(KIND_PX * KINDS_IN_VIEW + 12)
        self.setLayout(row(self.kinds, self._pages, spacing=1))

    def page(self, records_id: str) -> RecordsPage:
        """Bring the page of one kind of record to the front, and give it."""
        self.kinds.setCurrentRow([records.id for records in RECORDS].index(records_id))
        return self._made[records_id]

    def _turn_to(self, at: int) -> None:
        records = RECORDS[at]
        if records.id not in self._made:
            self._made[records.id] = RecordsPage(self._window, records)
            self._pages.addWidget(self._made[records.id])
        self._pages.setCurrentWidget(self._made[records.id])


def show_records(window: MainWindow, records_id: str, tag: str = "") -> RecordsPage:
    """Open the Records panel at one table, with no search and with the filter of a tag."""
    panel = window.docks.show("records")
    assert isinstance(panel, RecordsPanel)
    page = panel.page(records_id)
    page.search.clear()
    page.filter.choose(tag)
    return page
