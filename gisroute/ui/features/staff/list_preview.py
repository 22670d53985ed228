"""Shows how a list will be read before anything is imported."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QHeaderView, QStackedWidget, QTreeWidget, QTreeWidgetItem, QWidget

from gisroute.base.errors import InputError
from gisroute.base.folding import plain
from gisroute.base.formatting import number
from gisroute.base.language import tr, tr_count, tr_later
from gisroute.files.staff import STAFF
from gisroute.files.staff_template import write_staff_template
from gisroute.files.tables import remembered
from gisroute.files.tables.forms import ListAnswers, ListForm, Reading, RowProblem
from gisroute.files.tables.table import Table as FileTable
from gisroute.files.tables.understanding import HEADINGS, Tally, Topic, by_topic
from gisroute.geo.streets import Streets
from gisroute.model.shifts import Shift
from gisroute.ui import theme
from gisroute.ui.features.staff.list_columns import ColumnChooser
from gisroute.ui.shell.projects import ask_file_to_open, ask_file_to_save
from gisroute.ui.text import plain_tip, show_message
from gisroute.ui.threads import Latest
from gisroute.ui.widgets.fields import ShiftInput
from gisroute.ui.widgets.form import Field, Form, FormDialog
from gisroute.ui.widgets.parts import button, card, column, holding, paragraph, picture, row
from gisroute.ui.widgets.rows import Badge, Column, Row
from gisroute.ui.widgets.table import TableView

Result = TypeVar("Result")
TABLE_FILES = tr_later("Tables (*.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods);;All files (*)")
MOST_LINES = 200  # under one heading, and of one line's people


def save_template(parent: QWidget) -> None:
    """Ask where to save a staff list to fill in, and write it."""
    if path := ask_file_to_save(parent, tr("Save a staff template"), tr("Excel workbooks (*.xlsx)"), tr("staff.xlsx")):
        write_staff_template(path)
        show_message(parent, tr("Saved {file}. Fill it in, in place of its two examples, and import it.", file=path))


class Understanding(QTreeWidget):
    """Lists what was understood of a list, with a button for each named shift and a tick for each status."""

    hours_wanted = Signal(object)  # a Shift with the list's name for it
    status_answered = Signal(str, bool)

    def __init__(self) -> None:
        super().__init__()
        self.setHeaderLabels([tr("What was understood"), tr("People"), ""])
        self.setSelectionMode(QTreeWidget.SelectionMode.NoSelection)
        self.setIndentation(14)
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.itemChanged.connect(self._ticked)

    def show_tallies(self, tallies: Sequence[Tally]) -> None:
        """Show these lines under their headings, where the view was scrolled to."""
        scrolled = self.verticalScrollBar().value()
        self.blockSignals(True)
        self.clear()
        for topic, lines in by_topic(tallies).items():
            heading = tr("Statuses: the ticked ones ride") if topic is Topic.STATUSES else tr(HEADINGS[topic])
            group = QTreeWidgetItem(self, [heading])
            font = group.font(0)
            font.setBold(True)
            group.setFont(0, font)
            group.setFirstColumnSpanned(True)
            if topic in (Topic.WITHOUT_HOURS, Topic.UNUSED):
                group.setIcon(0, theme.icon("alert", theme.current().warning))
            for tally in lines[:MOST_LINES]:
                self._add(group, tally)
            if len(lines) > MOST_LINES:
                QTreeWidgetItem(group, [tr("and {count} more", count=len(lines) - MOST_LINES)])
            group.setExpanded(True)
        self.blockSignals(False)
        self.doItemsLayout()
        self.verticalScrollBar().setValue(scrolled)

    def _add(self, group: QTreeWidgetItem, tally: Tally) -> None:
        item = QTreeWidgetItem(group, [tally.label, number(len(tally.people)) if tally.people else ""])
        item.setTextAlignment(1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        item.setToolTip(0, plain_tip(f"{tally.label}\n{tally.names}".strip()))
        item.setFirstColumnSpanned(not tally.people)
        if tally.rides is not None:
            item.setCheckState(0, Qt.CheckState.Checked if tally.rides else Qt.CheckState.Unchecked)
        if tally.shift:
            text = tr("Give the hours…") if tally.topic is Topic.WITHOUT_HOURS else tr("Change…")
            self.setItemWidget(item, 2, button(text, partial(self.hours_wanted.emit, tally.shift)))
        if tally.topic is Topic.LEFT_OUT:
            more = [tr("and {count} more", count=len(tally.people) - MOST_LINES)] * (len(tally.people) > MOST_LINES)
            item.addChildren([QTreeWidgetItem([name]) for name in (*tally.people[:MOST_LINES], *more)])

    def _ticked(self, item: QTreeWidgetItem) -> None:
        self.status_answered.emit(item.text(0), item.checkState(0) is Qt.CheckState.Checked)


class ImportPreview(QWidget):
    """Reads a file off the UI thread, and again after each correction. Corrections are remembered as they are made."""

    changed = Signal()

    def __init__(self, form: ListForm[Any], parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.streets: Streets | None = None  # lets swapped coordinates be recognised
        self.shifts: Sequence[Shift] = ()  # the project's, which give hours to the names in a list
        self.reading: Reading[Any] | None = None  # None until there is something to import
        self._form = form
        self._tables: list[FileTable] = []
        self._hours: dict[str, Shift] = {}
        self._statuses: dict[str, bool] = {}
        self._corrected = False
        self._working: Latest[Callable[[], None]] = Latest(lambda show: show())
        self.destroyed.connect(self._working.drop)
        self.file_name = paragraph(tr("No file chosen"), "heading")
        self.sheets = QComboBox()
        self.sheets.hide()
        self.chooser = ColumnChooser(form.fields)
        self.summary, self.refusal = paragraph(), paragraph(role="error")
        self.problems = TableView([Column(tr_later("Row"), 84, numeric=True), Column(tr_later("Problem"))])
        self.understanding = Understanding()
        self._findings = holding(row(self.understanding, self.problems, spacing=8))
        self.guess_again = button(tr("Guess the columns again"), self._guess_again)
        self.guess_again.hide()
        self._pages = QStackedWidget()
        self._pages.addWidget(_invitation())
        self._pages.addWidget(self.chooser)
        template = [button(tr("Save a template…"), partial(save_template, self))] if form is STAFF else []
        self.choose_button = button(tr("Choose file…"), self.choose)
        top = row(self.file_name, self.sheets, self.choose_button, *template, grow=self.file_name)
        told = row(column(self.summary, self.refusal), self.guess_again)
        told.setStretch(0, 1)
        layout = column(top, self._pages, told, self._findings)
        layout.setStretchFactor(self._pages, 1)
        layout.setStretchFactor(self._findings, 1)
        self.setLayout(layout)
        self.sheets.activated.connect(self._show_sheet)
        self.chooser.changed.connect(self._correct)
        self.understanding.hours_wanted.connect(self._ask_hours)
        self.understanding.status_answered.connect(self._answer_status)
        self._say()

    def choose(self) -> None:
        """Ask for a file, and load it."""
        if path := ask_file_to_open(self, tr("Choose a list"), tr(TABLE_FILES)):
            self.load(path)

    def load(self, path: Path) -> None:
        """Start reading a file. `changed` is emitted when `reading` is ready."""
        self._statuses, self._corrected = {}, False
        self.guess_again.hide()
        self._findings.hide()
        self.file_name.setText(path.name)
        self.sheets.hide()
        self._pages.setCurrentIndex(0)
        self._work_out(partial(self._form.open, path), self._show_tables)

    def _work_out(self, work: Callable[[], Result], show: Callable[[Result], None]) -> None:
        def attempt() -> Callable[[], None]:
            try:
                return partial(show, work())
            except InputError as error:
                return partial(self._say, refusal=str(error))

        self._say(summary=tr("Reading…"), keep_findings=True)
        self._working.request(attempt)

    def _show_tables(self, tables: list[FileTable]) -> None:
        self._tables = tables
        self.sheets.clear()
        self.sheets.addItems([tr("Sheet: {name}", name=table.sheet) for table in tables])
        self.sheets.setVisible(len(tables) > 1)
        self._pages.setCurrentWidget(self.chooser)
        self._show_sheet(0)

    def _show_sheet(self, position: int) -> None:
        self._corrected = False
        self.chooser.show_table(self._tables[position])
        self.guess_again.setVisible(self._tables[position].remembered)
        self._interpret()

    def _correct(self) -> None:
        self._corrected = True
        self.guess_again.show()
        self._interpret()

    def _guess_again(self) -> None:
        table = self._tables[self.sheets.currentIndex()]
        remembered.forget(table, self._form.fields)
        self.load(table.path)

    def _ask_hours(self, shift: Shift) -> None:
        def take(values: dict[str, Any]) -> None:
            self._hours[plain(shift.name)] = values["shift"]
            self._interpret()

        field = ShiftInput(shift)
        field.name.setEnabled(False)  # later lists find the shift by it
        intro = tr("The list only names this shift. The project keeps its hours for later lists.")
        form = Form([Field("shift", tr("Shift"), field)])
        FormDialog(self, tr("Hours of a shift"), form, take, tr("Use these hours"), intro).show()

    def _answer_status(self, status: str, rides: bool) -> None:
        self._statuses[plain(status)] = rides
        self._correct()

    def _interpret(self) -> None:
        table = self._tables[self.sheets.currentIndex()]
        answers = ListAnswers(self.shifts, dict(self._hours), dict(self._statuses))
        read = partial(self._form.interpret, table, self.chooser.columns, self.streets, answers)
        self._work_out(read, self._show_reading)

    def _show_reading(self, reading: Reading[Any]) -> None:
        table = reading.table
        if self._corrected:
            remembered.remember(table, self._form.fields, reading.columns, self._statuses)
        problems = [*_rivalries(table, self.chooser.columns), *reading.problems]
        self.problems.show_rows([_problem_row(position, problem) for position, problem in enumerate(problems)])
        self.understanding.show_tallies(reading.tallies)
        self._say(reading if reading.records else None, _summary(reading), _refusal(reading), keep_findings=True)
        self.problems.setVisible(bool(problems))
        self.understanding.setVisible(bool(reading.tallies))
        self._findings.setVisible(bool(problems or reading.tallies))

    def _say(
        self, reading: Reading[Any] | None = None, summary: str = "", refusal: str = "", keep_findings: bool = False
    ) -> None:
        self.reading = reading
        if not keep_findings:
            self._findings.hide()
        for label, text in ((self.summary, summary), (self.refusal, refusal)):
            label.setText(text)
            label.setVisible(bool(text))
        self.changed.emit()


def _summary(reading: Reading[Any]) -> str:
    rows = number(len(reading.table.rows))
    bad = len({(problem.sheet, problem.row) for problem in reading.problems if problem.serious})
    if bad:
        text = tr_count(bad, "Rows: {rows}. {count} has a problem.", "Rows: {rows}. {count} have problems.", rows=rows)
    else:
        text = tr("Rows: {rows}. Check below what was understood.", rows=rows)
    if not (reading.tallies or reading.problems):
        text = tr("Rows: {rows}, all readable.", rows=rows)
    recalled = tr("The columns are as you corrected them for an earlier list.")
    return f"{text} {recalled}" if reading.table.remembered else text


def _refusal(reading: Reading[Any]) -> str:
    if not (count := sum(len(tally.people) for tally in reading.tallies if tally.topic is Topic.WITHOUT_HOURS)):
        return ""
    return tr_count(
        count,
        "{count} person cannot be planned until you give their shift's hours.",
        "{count} people cannot be planned until you give their shifts' hours.",
    )


def _invitation() -> QWidget:
    words = paragraph(
        tr("Choose a CSV, Excel or OpenDocument file as it is. You will see its columns, and can say what each holds."),
        "muted",
    )
    return card(column(None, row(picture("table-arrow-down", 36), words, spacing=14, grow=words), None, margin=24))


def _rivalries(table: FileTable, columns: dict[str, int]) -> list[RowProblem]:
    """Guesses that were a toss-up, until the user has settled them."""
    return [
        RowProblem(
            0,
            tr(
                'Columns {first} and {second} both seem to hold "{header}". Check that the right one is used.',
                first=columns[key] + 1,
                second=rival + 1,
                header=table.title(rival),
            ),
            serious=False,
        )
        for key, rival in table.guess.rivals.items()
        if columns.get(key) == table.guess.columns[key]
    ]


def _problem_row(position: int, problem: RowProblem) -> Row:
    badge = Badge(1, "alert-circle", "error") if problem.serious else Badge(1, "information-outline")
    text = f"{problem.sheet}: {problem.text}" if problem.sheet else problem.text
    return Row(str(position), (problem.row or None, text), (badge,))
