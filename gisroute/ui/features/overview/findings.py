"""Broken rules and warnings, kept up to date. A click goes to the place."""

from PySide6.QtWidgets import QTableView

from gisroute.base.language import tr
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.findings.finding import Finding
from gisroute.ui.map.marks import Mark
from gisroute.ui.selection import Selection
from gisroute.ui.shell.panel import Panel
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.fields import Choice
from gisroute.ui.widgets.parts import MARGIN, column, holding, paragraph, row, search_box
from gisroute.ui.widgets.rows import Badge, Column, Row
from gisroute.ui.widgets.table import TableView

BROKEN, WARNING = Badge(0, "alert-circle", "error"), Badge(0, "alert", "warning")


class FindingsPanel(Panel):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._findings = self.session.derived(findings_of)
        self._findings.changed.connect(self.outdate)
        self._listed: list[Finding] | None = None
        self.table = TableView([Column("")], tr("Checking the plan…"), sortable=False)
        self.table.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.table.horizontalHeader().hide()
        self.table.picked.connect(self._go)
        self.table.opened.connect(lambda key: self._go([key]))
        self.filter = Choice("", [("", tr("All")), ("broken", tr("Broken rules")), ("warning", tr("Warnings"))])
        self.filter.box.activated.connect(lambda: self.table.keep_tagged(self.filter.value()))
        self.message, self.remedy = paragraph(), paragraph(role="muted")
        self._advice = holding(column(self.message, self.remedy, margin=MARGIN, spacing=4))
        top = row(self.filter, search_box(tr("Search"), self.table.search), margin=8)
        self.setLayout(column(top, self.table, self._advice, spacing=0, grow=self.table))
        self._advice.hide()

    def refresh(self) -> None:
        findings = self._findings.value
        if findings is None or findings is self._listed:
            return
        self._listed = findings
        self.table.empty = tr("Every rule holds, and there is nothing to warn of.")
        self.table.select_ids([])
        self.table.show_rows([_row(at, finding) for at, finding in enumerate(findings)])
        self._go([])

    def _go(self, ids: list[str]) -> None:
        finding = self._listed[int(ids[0])] if ids and self._listed else None
        self._advice.setVisible(finding is not None)
        self.map.show_marks("finding", [Mark(finding.place)] if finding and finding.place else [])
        if finding is None:
            return
        self.message.setText(finding.message)
        self.remedy.setText(finding.remedy)
        self.session.select(_subject(finding))
        self.session.choose(finding.line, finding.direction)
        if finding.place:
            self.map.zoom_to([finding.place], 900)
        else:
            self.map.zoom_to_selection()

    def sight_changed(self) -> None:
        self.table.select_ids([])
        self._go([])
        super().sight_changed()


def _row(at: int, finding: Finding) -> Row:
    badge, tag = (BROKEN, "broken") if finding.broken else (WARNING, "warning")
    return Row(str(at), (finding.message,), (badge,), (tag,))


def _subject(finding: Finding) -> Selection:
    if finding.employee:
        return Selection(employees=(finding.employee,))
    if finding.stop:
        return Selection(stops=(finding.stop,))
    return Selection(lines=(finding.line,) if finding.line else ())
