"""Lets the engineer choose a report, look at it, and print or save it."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QLocale, Qt
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QFormLayout,
    QHBoxLayout,
    QListWidget,
    QProgressBar,
    QPushButton,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from gisroute.base.errors import CancelledError, GisrouteError
from gisroute.base.language import tr, tr_count
from gisroute.base.progress import Progress
from gisroute.reports.catalogue import REPORTS, make_report
from gisroute.reports.request import ReportRequest
from gisroute.reports.typesetting.document import Document, Paper
from gisroute.ui.errors import show_error
from gisroute.ui.features.printing.preview import Preview
from gisroute.ui.features.printing.scope_box import ScopeBox
from gisroute.ui.shell import projects
from gisroute.ui.shell.jobs import Job
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import plain_label
from gisroute.ui.theme import icon
from gisroute.ui.widgets.fields import Choice

LETTER_COUNTRIES = ("US", "CA", "MX", "CL", "CO", "PH")


class ReportDialog(QDialog):
    """The dialog lays the chosen report out again whenever one of its options changes."""

    def __init__(
        self, window: MainWindow, kind: str, *, last_published: bool = False, closure: str | None = None
    ) -> None:
        super().__init__(window)
        self._jobs, self._project = window.jobs, window.session.shown
        self._draft = window.session.showing_draft
        self._closure = closure
        self._making: Job | None = None
        self._sending: Job | None = None
        self.kinds, self.scope, self.paper = (
            QListWidget(),
            ScopeBox(self._project, window.session.selection),
            QComboBox(),
        )
        self.slips, self.lot_size, self.against = QCheckBox(tr("A slip for each rider")), QSpinBox(), QComboBox()
        self.last_published = QCheckBox(tr("What the last publishing changed"))
        self.last_published.setChecked(last_published)
        self.estimate = Choice(False, [(False, tr("No, leave it out")), (True, tr("Yes, print it"))])
        self.preview, self.status, self._bar = Preview(), plain_label(role="muted", wrap=True), QProgressBar()
        self.print_button = QPushButton(icon("printer-outline"), tr("Print…"))
        self.save_button = QPushButton(tr("Save as PDF…"))
        self._close_button, self._options = QPushButton(tr("Close")), QFormLayout()
        self._fill(kind)
        self._lay_out()
        self.kinds.currentRowChanged.connect(self._remake)
        for box in (self.scope, self.paper, self.against, self.estimate.box):
            box.currentIndexChanged.connect(self._remake)
        self.slips.toggled.connect(self._remake)
        self.last_published.toggled.connect(self._remake)
        self.lot_size.valueChanged.connect(self._remake)
        self.print_button.clicked.connect(self._print)
        self.save_button.clicked.connect(self._save)
        self._close_button.clicked.connect(self._stop_or_close)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Reports"))
        self.resize(min(1120, window.width() - 60), window.height() - 60)
        self._remake()

    def done(self, result: int) -> None:
        """Close the dialog, and give up any report that is being made or sent."""
        for job in filter(None, (self._making, self._sending)):
            job.abandon()
        super().done(result)

    @property
    def _kind(self) -> str:
        return list(REPORTS)[self.kinds.currentRow()]

    def _fill(self, kind: str) -> None:
        self.kinds.addItems([tr(report.title) for report in REPORTS.values()])
        self.kinds.setCurrentRow(list(REPORTS).index(kind))
        self.paper.addItems(["A4", tr("Letter")])
        self.paper.setCurrentIndex(int(QLocale.territoryToCode(QLocale.system().territory()) in LETTER_COUNTRIES))
        self.lot_size.setRange(1, 1_000)
        self.lot_size.setValue(ReportRequest().lot_size)
        self.against.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        for scenario in self._project.scenarios.values():
            if scenario.id != self._project.current:
                self.against.addItem(scenario.name, scenario.id)
        self._bar.setTextVisible(False)
        self.save_button.setDefault(True)

    def _lay_out(self) -> None:
        self._readers = plain_label(role="muted", wrap=True)
        self._options.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapAllRows)
        self._options.addRow(tr("Covers"), self.scope)
        self._options.addRow(tr("Paper"), self.paper)
        self._options.addRow(tr("Lines in a lot"), self.lot_size)
        self._options.addRow(tr("Show bidders your cost estimate?"), self.estimate)
        self._options.addRow(tr("Compared with"), self.against)
        self._options.addRow(self.slips)
        self._options.addRow(self.last_published)
        side = QWidget()
        side.setFixedWidth(250)
        column = QVBoxLayout(side)
        column.setContentsMargins(0, 0, 8, 0)
        self.kinds.setFixedHeight(self.kinds.sizeHintForRow(0) * (len(REPORTS) + 1))
        column.addWidget(self.kinds)
        column.addWidget(self._readers)
        column.addLayout(self._options)
        column.addStretch()
        for widget in (self.status, self._bar, self.save_button, self.print_button, self._close_button):
            column.addWidget(widget)
        row = QHBoxLayout(self)
        row.addWidget(side)
        row.addWidget(self.preview, 1)

    def _remake(self) -> None:
        options = {
            self.last_published: "changes",
            self.lot_size: "tender",
            self.estimate: "tender",
            self.against: "comparison",
        }
        for widget, kind in options.items():
            self._options.setRowVisible(widget, kind == self._kind)
        self._options.setRowVisible(self.slips, REPORTS[self._kind].has_slips)
        self._readers.setText(tr(REPORTS[self._kind].readers))
        paper = list(Paper)[self.paper.currentIndex()]
        request = ReportRequest(
            self.scope.scope,
            paper,
            self.slips.isChecked(),
            self.lot_size.value(),
            self.against.currentData(),
            draft=self._draft,
            last_published=self.last_published.isChecked(),
            closure=self._closure,
            estimate=self.estimate.value(),
        )
        make = partial(make_report, self._kind, self._project, request)
        if self._making:
            self._making.abandon()
        self._show(None, tr("Laying out the pages…"))
        self._making = self._jobs.start(tr("Laying out the pages…"), lambda _: make(), self._show, self._not_made)

    def _show(self, document: Document | None, notice: str = "") -> None:
        self.preview.show_document(document, notice)
        self.status.setText(tr_count(len(document), "{count} page", "{count} pages") if document else "")
        self._update_buttons()

    def _not_made(self, error: Exception) -> None:
        self._show(None, str(error) if isinstance(error, GisrouteError) else "")
        if not isinstance(error, GisrouteError):
            show_error(error)

    def _update_buttons(self) -> None:
        for button in (self.print_button, self.save_button):
            button.setEnabled(self.preview.document is not None and self._sending is None)
        self._bar.setVisible(self._sending is not None)
        self._close_button.setText(tr("Cancel") if self._sending else tr("Close"))

    def _save(self) -> None:
        document = self.preview.document
        if document and (
            path := projects.ask_file_to_save(self, tr("Save as PDF"), "PDF (*.pdf)", f"{document.title}.pdf")
        ):
            self._send(partial(document.write_pdf, path), tr("Saved as {file}.", file=path.name))

    def _print(self) -> None:
        if not (document := self.preview.document):
            return
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageSize(document.paper.page_size)
        printer.setFullPage(True)
        printer.setDocName(document.title)
        chooser = QPrintDialog(printer, self)
        chooser.setMinMax(1, len(document))
        if chooser.exec():
            ranges = printer.pageRanges()
            pages = [index for index in range(len(document)) if ranges.isEmpty() or ranges.contains(index + 1)]
            self._send(partial(document.print_on, printer, pages), tr("Sent to the printer."))

    def _send(self, work: Callable[[Progress], None], success: str) -> None:
        def ended(error: Exception | None) -> None:
            self._sending = None
            self._update_buttons()
            self.status.setText("" if error else success)
            if error and not isinstance(error, CancelledError):
                show_error(error)

        self._bar.setValue(0)
        self._sending = self._jobs.start(tr("Printing…"), work, ended, ended)
        self._sending.progressed.connect(self._progressed)
        self._update_buttons()

    def _progressed(self) -> None:
        if self._sending:
            self._bar.setValue(round(100 * (self._sending.fraction or 0)))

    def _stop_or_close(self) -> None:
        if self._sending:
            self._sending.cancel()
        else:
            self.reject()
