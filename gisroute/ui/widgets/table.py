"""The one table of the window: sortable, searchable, and quick with tens of thousands of rows.

It cuts no text: columns follow what they hold, and a row grows when its text has to wrap.
"""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import groupby
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QEvent,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QColor, QContextMenuEvent, QKeyEvent, QPainter, QPaintEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QApplication, QHeaderView, QTableView

from gisroute.base.language import tr
from gisroute.ui import theme
from gisroute.ui.text import plain_tip
from gisroute.ui.threads import Latest
from gisroute.ui.widgets.column_widths import ColumnNeed, column_widths
from gisroute.ui.widgets.rows import Arrangement, Column, Contents, Row

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
Select = QItemSelectionModel.SelectionFlag
ROOT = QModelIndex()
ROW_PX = 28
LEAST_TEXT_PX = 110  # narrower text would wrap at every word
WIDEST_WORD_PX = 220
PADDING_PX = 14  # of a cell, both sides together
BADGE_PX = 22
MOST_LINES = 6  # of a cell; its tip has the rest
ROWS_MEASURED = 60
ROWS_ARRANGED_AT_ONCE = 1_000
WRAPPED, WRAPPED_PADDING_PX = int(Qt.TextFlag.TextWordWrap), 8
# Qt asks for seven roles of each cell that it paints, and comparing with PySide's enums is slow.
DISPLAY, ALIGNMENT, FOREGROUND, DECORATION, TOOLTIP = map(
    int, (Role.DisplayRole, Role.TextAlignmentRole, Role.ForegroundRole, Role.DecorationRole, Role.ToolTipRole)
)
LEFT, RIGHT = (
    int(side | Qt.AlignmentFlag.AlignVCenter) for side in (Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight)
)


class _Model(QAbstractTableModel):
    def __init__(self, table: "TableView") -> None:
        super().__init__(table)
        self.columns = table.columns
        self.rows: list[Row] = []

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if role not in (DISPLAY, ALIGNMENT) or orientation is not Qt.Orientation.Horizontal:
            return None
        column = self.columns[section]
        return tr(column.title) if role == DISPLAY else RIGHT if column.numeric else LEFT

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        if role not in (DISPLAY, ALIGNMENT, FOREGROUND, DECORATION, TOOLTIP):
            return None
        row, at = self.rows[index.row()], index.column()
        if role == DISPLAY:
            return self.columns[at].text(row.cells[at])
        if role == ALIGNMENT:
            return RIGHT if self.columns[at].numeric else LEFT
        if role == FOREGROUND:
            return QColor(theme.current().disabled) if row.muted else None
        badge = next((badge for badge in row.badges if badge.column == at), None)
        if role == TOOLTIP:
            return plain_tip("\n".join(filter(None, [self.data(index), badge and badge.tip])))
        return badge and theme.icon(badge.icon, getattr(theme.current(), badge.colour, badge.colour))


class TableView(QTableView):
    """A read-only table of `Row`s, which keeps its selection by id when the rows change."""

    picked = Signal(object)  # the ids of the rows, when the user changes the selection
    opened = Signal(str)  # by a double click or Enter
    menu_wanted = Signal(object)  # where on the screen
    delete_wanted = Signal()  # by the Delete key, while rows are selected
    arranged = Signal()

    def __init__(self, columns: Sequence[Column], empty: str = "", *, sortable: bool = True) -> None:
        super().__init__(showGrid=False, wordWrap=True)
        self.setTabKeyNavigation(False)
        self.setIconSize(QSize(16, 16))
        self.columns = columns
        self.empty = empty  # what it says when it has no rows
        self.contents = Contents(columns, [])
        self._model = _Model(self)
        self._how = Arrangement()
        self._wanted: set[str] = set()
        self._arranging: Latest[list[Row]] = Latest(self._show)
        self.destroyed.connect(self._arranging.drop)
        self.setModel(self._model)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setMinimumHeight(2 * ROW_PX)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(ROW_PX)
        self._needs: list[ColumnNeed] | None = None  # None until the rows have been measured
        self._dragged: dict[int, int] = {}  # the widths that the user gave to columns
        self._fitting = False
        self.verticalScrollBar().valueChanged.connect(self._fit)
        self._set_up_header(self.horizontalHeader(), sortable)
        self.selectionModel().selectionChanged.connect(self._announce)
        self.doubleClicked.connect(self._open)

    @property
    def rows(self) -> list[Row]:
        """The rows as shown, searched and sorted."""
        return self._model.rows

    @property
    def selected_ids(self) -> list[str]:
        """The ids of the records that the selected rows stand for."""
        return [key for row in self.selected_rows for key in (row.id, *row.others)]

    @property
    def selected_rows(self) -> list[Row]:
        """The selected rows among those shown."""
        spans = ((span.top(), span.bottom() + 1) for span in self.selectionModel().selection().toList())
        return list({row.id: row for top, end in spans for row in self.rows[top:end]}.values())

    def show_rows(self, rows: Sequence[Row]) -> None:
        """Show other rows, under the same search, filter and order."""
        self.contents, self._needs = Contents(self.columns, rows), None
        self._arrange()

    def room_above(self, row: int) -> int:
        """Give the pixels that a row needs above its text."""
        return 0

    def search(self, text: str) -> None:
        """Show only the rows that hold all the words of a text."""
        self._arrange(search=text)

    def keep_tagged(self, tag: str) -> None:
        """Show only the rows that have a tag, or all if it is empty."""
        self._arrange(tag=tag)

    def select_ids(self, ids: Iterable[str]) -> None:
        """Follow a selection that was made elsewhere; `picked` stays silent."""
        if (wanted := set(ids)) != self._wanted:
            self._wanted = wanted
            if first := self._select_wanted():
                self.scrollTo(first)

    def event(self, event: QEvent) -> bool:
        """Keep the Delete key from the window, which would delete what is selected on the map."""
        if (
            isinstance(event, QKeyEvent)
            and event.type() is QEvent.Type.ShortcutOverride
            and event.key() == Qt.Key.Key_Delete
        ):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.currentIndex().isValid():
            self._open(self.currentIndex())
        elif event.key() == Qt.Key.Key_Delete:
            if self.selected_ids and not event.isAutoRepeat():
                self.delete_wanted.emit()
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if self._wanted:
            self.menu_wanted.emit(event.globalPos())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.rows:
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(theme.current().muted))
                painter.drawText(
                    self.viewport().rect().adjusted(24, 0, -24, 0),
                    Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap,
                    tr("Nothing matches.") if self.contents.rows else self.empty,
                )

    def _fit(self) -> None:
        """Size the columns, and the rows in sight. Others wait to be scrolled to, as there may be thousands."""
        if self._fitting or not self.isVisible():
            return
        self._fitting = True
        try:
            for _ in range(2):  # a scroll bar may come or go with the first
                room = self.viewport().width()
                self._fit_columns(room)
                self._fit_rows()
                self.updateGeometries()
                if room == self.viewport().width():
                    break
        finally:
            self._fitting = False

    def _in_sight(self) -> range:
        if len(self.rows) <= ROWS_MEASURED:
            return range(len(self.rows))
        top = max(self.rowAt(0), 0)
        return range(top, min(top + self.viewport().height() // ROW_PX + 2, len(self.rows)))

    def _fit_columns(self, room: int) -> None:
        if self._needs is None:
            self._needs = self._measure(self.contents.rows[:: len(self.contents.rows) // ROWS_MEASURED + 1])
        if len(self.contents.rows) >= ROWS_MEASURED:
            seen = self._measure([self.rows[at] for at in self._in_sight()])
            self._needs = [
                old._replace(least=max(old.least, new.least)) for old, new in zip(self._needs, seen, strict=True)
            ]
        needs = dict(enumerate(self._needs)) | {at: ColumnNeed(px, px, px) for at, px in self._dragged.items()}
        cramped = sum(need.least for need in needs.values()) > room
        shown = [at for at, column in enumerate(self.columns) if not (cramped and column.spare)]
        for at in range(len(self.columns)):
            self.setColumnHidden(at, at not in shown)
        for at, width in zip(shown, column_widths([needs[at] for at in shown], room), strict=True):
            self.setColumnWidth(at, width)

    def _measure(self, rows: Sequence[Row]) -> list[ColumnNeed]:
        width, needs = self.fontMetrics().horizontalAdvance, []
        for at, column in enumerate(self.columns):
            texts = {column.text(row.cells[at]) for row in rows}
            padding = PADDING_PX + BADGE_PX * any(badge.column == at for row in rows for badge in row.badges)
            heading = width(tr(column.title)) + PADDING_PX
            least = whole = max(max(map(width, texts), default=0) + padding, heading)
            if not column.numeric and whole > LEAST_TEXT_PX:
                word = max(map(width, {max(text.split(" "), key=len) for text in texts}), default=0)
                least = max(min(word + padding, WIDEST_WORD_PX), heading, LEAST_TEXT_PX)
            needs.append(ColumnNeed(least, whole, column.width))
        return needs

    def _fit_rows(self) -> None:
        metrics = self.fontMetrics()
        rooms = {at: self.columnWidth(at) - PADDING_PX for at, one in enumerate(self.columns) if not one.numeric}
        for at in self._in_sight():
            row, height = self.rows[at], metrics.height()
            for column, room in rooms.items():
                text = self.columns[column].text(row.cells[column])
                room -= BADGE_PX * any(badge.column == column for badge in row.badges)
                if room > 0 and ("\n" in text or metrics.horizontalAdvance(text) > room):
                    height = max(height, metrics.boundingRect(0, 0, room, 0, WRAPPED, text).height())
            height = min(height, MOST_LINES * metrics.lineSpacing()) + WRAPPED_PADDING_PX
            self.setRowHeight(at, max(height, ROW_PX) + self.room_above(at))

    def _keep_dragged(self, column: int, _: int, width: int) -> None:
        if not self._fitting and QApplication.mouseButtons():
            self._dragged[column] = width
            self._fit()

    def _set_up_header(self, header: QHeaderView, sortable: bool) -> None:
        # Sharing the table's selection, the header would look at every selected row whenever it is painted.
        header.setSelectionModel(QItemSelectionModel(self._model, header))
        header.setMinimumSectionSize(20)
        header.sectionResized.connect(self._keep_dragged)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorClearable(True)
        self.setSortingEnabled(sortable)
        header.setSectionsClickable(sortable)
        header.sortIndicatorChanged.connect(self._sort)

    def _sort(self, column: int, order: Qt.SortOrder) -> None:
        self._arrange(column=column, descending=order is Qt.SortOrder.DescendingOrder)

    def _arrange(self, **changes: Any) -> None:
        self._how = self._how._replace(**changes)
        if len(self.contents.rows) > ROWS_ARRANGED_AT_ONCE:
            self._arranging.request(partial(self.contents.arranged, self._how))
        else:
            self._arranging.drop()
            self._show(self.contents.arranged(self._how))

    def _show(self, rows: list[Row]) -> None:
        if [row.id for row in rows] == [row.id for row in self.rows]:
            self._model.rows = rows
        else:
            self._model.beginResetModel()
            self._model.rows = rows
            self._model.endResetModel()
            self._select_wanted()
        self.arranged.emit()
        self._fit()
        self.viewport().update()

    def _select_wanted(self) -> QModelIndex | None:
        """Select the rows of the wanted ids, and give the first of them."""
        wanted = self._wanted
        chosen = [at for at, row in enumerate(self.rows) if row.id in wanted or not wanted.isdisjoint(row.others)]
        selection, index = QItemSelection(), self._model.createIndex
        for _, members in groupby(enumerate(chosen), lambda pair: pair[1] - pair[0]):
            run = [at for _, at in members]
            selection.select(index(run[0], 0), index(run[-1], len(self.columns) - 1))
        # Emptied first, and silently: Qt compares each old range with each new one, and repaints each in turn.
        self.selectionModel().reset()
        self.selectionModel().blockSignals(True)
        self.selectionModel().select(selection, Select.Select)
        if chosen:
            self.selectionModel().setCurrentIndex(index(chosen[0], 0), Select.NoUpdate)
        self.selectionModel().blockSignals(False)
        self.viewport().update()
        return index(chosen[0], 0) if chosen else None

    def _announce(self) -> None:
        ids = self.selected_ids
        self._wanted = set(ids)
        self.picked.emit(ids)

    def _open(self, index: QModelIndex) -> None:
        self.opened.emit(self.rows[index.row()].id)
