"""Shows the table of one kind of record, whose title leads to the others."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QStackedWidget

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

# In the order of the work: data, plan, publish.
GROUPS = (
    (EMPLOYEES, WORKPLACES, SHIFTS, FLEET, COMPANIES, CONTRACTS, CORRECTIONS),
    (SCENARIOS, STOPS),
    (REQUESTS, CLOSURES),
)
RECORDS = tuple(records for group in GROUPS for records in group)


class RecordsPanel(QStackedWidget):
    """Holds a page for each kind of record, which is made when it is first shown."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        self.setProperty(SHOWS, "")
        self._window = window
        self._declared = {records.id: records for records in RECORDS}
        self._made: dict[str, RecordsPage] = {}
        self.kinds = QMenu(self)
        for group in GROUPS:
            self.kinds.addSeparator()
            for records in group:
                self.kinds.addAction(icon(records.icon), tr(records.title)).setData(records.id)
        self.kinds.triggered.connect(self._choose)
        self.page(EMPLOYEES.id)

    def page(self, records_id: str) -> RecordsPage:
        """Bring the page of one kind of record to the front, and give it."""
        if records_id not in self._made:
            self._made[records_id] = RecordsPage(self._window, self._declared[records_id], self.kinds)
            self.addWidget(self._made[records_id])
        self.setCurrentWidget(self._made[records_id])
        return self._made[records_id]

    def _choose(self, action: QAction) -> None:
        self.page(action.data())


def show_records(window: MainWindow, records_id: str, tag: str = "") -> RecordsPage:
    """Open the Records panel at one table, with no search and with the filter of a tag."""
    panel = window.docks.show("records")
    assert isinstance(panel, RecordsPanel)
    page = panel.page(records_id)
    page.search.clear()
    page.filter.choose(tag)
    return page
