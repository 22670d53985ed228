"""Shows how a list will be read before anything is imported."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QStackedWidget, QWidget

from gisroute.base.errors import InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr, tr_count, tr_later
from gisroute.files.staff import STAFF
from gisroute.files.staff_template import write_staff_template
from gisroute.files.tables.forms import ListForm, Reading, RowProblem
from gisroute.files.tables.table import Table as FileTable
from gisroute.geo.streets import Streets
from gisroute.ui.features.staff.list_columns import ColumnChooser
from gisroute.ui.shell.projects import ask_file_to_open, ask_file_to_save
from gisroute.ui.text import show_message
from gisroute.ui.threads import Latest
from gisroute.ui.widgets.parts import button, card, column, paragraph, picture, row
from gisroute.ui.widgets.rows import Badge, Column, Row
from gisroute.ui.widgets.table import TableView

Result = TypeVar("Result")
TABLE_FILES = tr_later("Tables (*.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods);;All files (*)")
PROBLEMS_PX = 150


def save_template(parent: QWidget) -> None:
    if path := ask_file_to_save(parent, tr("Save a staff template"), tr("Excel workbooks (*.xlsx)"), tr("staff.xlsx")):
        write_staff_template(path)
        show_message(parent, tr("Saved {file}. Fill it in, in place of its two examples, and import it.", file=path))


class ImportPreview(QWidget):
    changed = Signal()

    def __init__(self, form: ListForm[Any], parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.streets: Streets | None = None  # lets swapped coordinates be recognised
        self.reading: Reading[Any] | None = None  # None until there is something to import
        self._form = form
        self._tables: list[FileTable] = []
        self._working: Latest[Callable[[], None]] = Latest(lambda show: show())
        self.destroyed.connect(self._working.drop)
        self.file_name = paragraph(tr("No file chosen"), "heading")
        self.sheets = QComboBox()
        self.sheets.hide()
        self.chooser = ColumnChooser(form.fields)
        self.summary, self.refusal = paragraph(), paragraph(role="error")
        self.problems = TableView([Column(tr_later("Row"), 84, numeric=True), Column(tr_later("Problem"))])
        self.problems.setFixedHeight(PROBLEMS_PX)
        self._pages = QStackedWidget()
        self._pages.addWidget(_invitation())
        self._pages.addWidget(self.chooser)
        template = [button(tr("Save a template…"), partial(save_template, self))] if form is STAFF else []
        top = row(self.file_name, self.sheets, button(tr("Choose file…"), self.choose), *template, grow=self.file_name)
        self.setLayout(column(top, self._pages, self.summary, self.refusal, self.problems, grow=self._pages))
        self.sheets.activated.connect(self._show_sheet)
        self.chooser.changed.connect(self._interpret)
        self._say()

    def choose(self) -> None:
        if path := ask_file_to_open(self, tr("Choose a list"), tr(TABLE_FILES)):
            self.load(path)

    def load(self, path: Path) -> None:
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

        self._say(summary=tr("Reading…"))
        self._working.request(attempt)

    def _show_tables(self, tables: list[FileTable]) -> None:
        self._tables = tables
        self.sheets.clear()
        self.sheets.addItems([tr("Sheet: {name}", name=table.sheet) for table in tables])
        self.sheets.setVisible(len(tables) > 1)
        self._pages.setCurrentWidget(self.chooser)
        self._show_sheet(0)

    def _show_sheet(self, position: int) -> None:
        self.chooser.show_table(self._tables[position])
        self._interpret()

    def _interpret(self) -> None:
        table = self._tables[self.sheets.currentIndex()]
        self._work_out(partial(self._form.interpret, table, self.chooser.columns, self.streets), self._show_reading)

    def _show_reading(self, reading: Reading[Any]) -> None:
        table = reading.table
        problems = [*_rivalries(table, self.chooser.columns), *reading.problems]
        self.problems.show_rows([_problem_row(position, problem) for position, problem in enumerate(problems)])
        rows, bad = number(len(table.rows)), len({problem.row for problem in problems if problem.serious})
        summary = tr_count(
            bad, "Rows: {rows}. {count} has a problem.", "Rows: {rows}. {count} have problems.", rows=rows
        )
        self._say(
            reading if reading.records else None, summary if bad else tr("Rows: {rows}, all readable.", rows=rows)
        )
        self.problems.setVisible(bool(problems))

    def _say(self, reading: Reading[Any] | None = None, summary: str = "", refusal: str = "") -> None:
        self.reading = reading
        self.problems.hide()
        for label, text in ((self.summary, summary), (self.refusal, refusal)):
            label.setText(text)
            label.setVisible(bool(text))
        self.changed.emit()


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
    return Row(str(position), (problem.row or None, problem.text), (badge,))
