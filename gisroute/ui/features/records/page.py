"""One kind of record, declared as data, and the page that shows it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QMenu, QToolButton

from gisroute.base.formatting import number
from gisroute.base.language import tr, tr_later
from gisroute.files.exports.spreadsheet import ExportSheet, Value, write_sheets
from gisroute.model.project import Project
from gisroute.ui.selection import Kind
from gisroute.ui.shell.commands import SHOWS
from gisroute.ui.shell.editing import apply_with_care
from gisroute.ui.shell.panel import Panel
from gisroute.ui.shell.projects import ask_file_to_save
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import plain_label, plain_tip
from gisroute.ui.widgets.fields import Choice
from gisroute.ui.widgets.parts import column, row, search_box, tool_button
from gisroute.ui.widgets.rows import Column, Row
from gisroute.ui.widgets.table import TableView


class Takes(Enum):
    """What a verb needs to be selected, and is given after the window."""

    NOTHING = auto()
    ONE = auto()  # an id
    SOME = auto()  # a list of ids


class Verb(NamedTuple):
    """A button above a table of records, and what it does with the selected rows."""

    text: str  # marked with `tr_later`
    icon: str
    run: Callable[..., object]
    takes: Takes = Takes.ONE
    edits: bool = True


@dataclass(frozen=True)
class Records:
    """The declaration of one table of the Records panel. Its texts are marked with `tr_later`."""

    id: str
    title: str
    icon: str
    columns: Sequence[Column]
    rows: Callable[[Project], list[Row]]  # runs off the UI thread
    empty: str
    verbs: Sequence[Verb]  # a double click runs the first that takes a selection
    kind: Kind | None = None  # for records that are on the map
    filters: Mapping[str, str] = field(default_factory=dict)  # by tag
    of_scenario: bool = False  # so that they cannot be edited in a published plan


DELETE_ICON = "delete-outline"  # the Delete key runs the verb that has it
DEGREES, KM = partial(number, decimals=6), partial(number, decimals=1)
SHOW = Verb(tr_later("Show"), "crosshairs-gps", lambda window, _: window.map.zoom_to_selection(), Takes.SOME, False)


def editing(make: Callable[..., Any]) -> Callable[..., object]:
    """Make a verb's `run` of a planning function that takes the id or the ids. It asks before a costly deletion."""
    return lambda window, subject: apply_with_care(window, make(window.session.project, subject))


class RecordsPage(Panel):
    """One table of records, under its title, search box, filter and verbs."""

    def __init__(self, window: MainWindow, records: Records, kinds: QMenu) -> None:
        """Make the page, whose title opens the menu of all `kinds`."""
        super().__init__(window)
        self.setObjectName(f"table:{records.id}")
        self.title = tool_button("chevron-down", tr(records.title), lambda: None, labelled=True)
        self.title.setProperty("role", "heading")
        self.title.setLayoutDirection(Qt.LayoutDirection.RightToLeft)  # the arrow comes after the words
        self.title.setToolTip(plain_tip(tr("Choose another table")))
        self.title.setMenu(kinds)
        self.title.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self._records = records
        self.table = TableView(records.columns)
        self.search = search_box(tr("Search"), self.table.search)
        self.search.setFixedWidth(170)
        self.filter = Choice("", [("", tr("All")), *((tag, tr(text)) for tag, text in records.filters.items())])
        self.filter.box.setMinimumContentsLength(14)
        self.filter.box.currentIndexChanged.connect(lambda: self.table.keep_tagged(self.filter.value()))
        self.count = plain_label(role="muted")
        self.buttons = {
            verb: tool_button(verb.icon, tr(verb.text), partial(self._run, verb), labelled=True)
            for verb in records.verbs
        }
        self.export = tool_button("file-export-outline", tr("Export these rows to a spreadsheet"), self._export)
        filters = [self.filter] if records.filters else []
        top = row(
            self.title,
            self.search,
            *filters,
            self.count,
            None,
            *self.buttons.values(),
            self.export,
            margin=5,
            spacing=8,
        )
        self.setLayout(column(top, self.table, spacing=0))
        for signal in (self.table.picked, self.table.arranged, self.session.selection_changed):
            signal.connect(self._enable)
        self.table.opened.connect(self._open)
        if records.kind:
            self.link(self.table, records.kind)
        else:
            self.table.menu_wanted.connect(self._show_verbs)
            for verb, button in self.buttons.items():
                if verb.icon == DELETE_ICON:
                    self.table.delete_wanted.connect(button.click)
        self.setProperty(SHOWS, str(records.kind or ""))

    def refresh(self) -> None:
        """Work out the rows off the UI thread, and show them."""
        self._enable()
        self.work_out(partial(self._records.rows, self.session.shown), self._show_rows)

    def _show_rows(self, rows: list[Row]) -> None:
        self.table.empty = tr(self._records.empty)
        self.table.show_rows(rows)

    def _enable(self) -> None:
        chosen, shown, held = len(self.table.selected_rows), len(self.table.rows), len(self.table.contents.rows)
        fits = {Takes.NOTHING: True, Takes.ONE: chosen == 1, Takes.SOME: chosen > 0}
        frozen = not self.may_replan if self._records.of_scenario else self.session.previewing
        for verb, button in self.buttons.items():
            button.setEnabled(fits[verb.takes] and not (verb.edits and frozen))
        self.export.setEnabled(shown > 0)
        some = tr("{some} of {all}", some=number(shown), all=number(held))
        self.count.setText(some if shown < held else tr("{count} in all", count=number(held)) if held else "")

    def _run(self, verb: Verb) -> None:
        ids = self.table.selected_ids
        if verb.takes is Takes.NOTHING:
            verb.run(self.main)
        else:
            verb.run(self.main, ids[0] if verb.takes is Takes.ONE else ids)

    def _open(self) -> None:
        next(button for verb, button in self.buttons.items() if verb.takes is not Takes.NOTHING).click()

    def _show_verbs(self, at: QPoint) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for verb, button in self.buttons.items():
            if verb.takes is not Takes.NOTHING and button.isEnabled():
                menu.addAction(button.icon(), button.text(), button.click)
        menu.popup(at)

    def _export(self) -> None:
        title, columns, rows = tr(self._records.title), self.table.columns, self.table.rows
        if path := ask_file_to_save(self, tr("Export the list"), tr("Spreadsheets (*.xlsx)"), f"{title}.xlsx"):
            self.main.jobs.start(
                tr("Writing {file}…", file=path.name),
                lambda _: write_sheets(path, [_sheet(title, columns, rows)]),
                lambda _: self.session.announced.emit(tr("Saved {file}", file=path)),
            )


def show_record(window: MainWindow, records_id: str, key: str) -> None:
    """Open a table with one record selected, so that its buttons are ready for the next step."""
    window.commands[f"{records_id}_table"].trigger()
    if page := window.findChild(RecordsPage, f"table:{records_id}"):
        page.table.select_ids([key])
        page.refresh()


def _sheet(title: str, columns: Sequence[Column], rows: Sequence[Row]) -> ExportSheet:
    def value(column: Column, cell: Any) -> Value:
        return round(cell, 6) if isinstance(cell, int | float) else column.text(cell)

    return ExportSheet(
        title, [tr(one.title) for one in columns], [list(map(value, columns, one.cells)) for one in rows]
    )
