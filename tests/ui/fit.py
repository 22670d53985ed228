"""Finds what a window or a dialog cuts, by asking Qt how much room each text needs."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtWidgets import (
    QAbstractButton,
    QComboBox,
    QLabel,
    QLineEdit,
    QScrollArea,
    QStyle,
    QStyleOptionComboBox,
    QTabBar,
    QTableView,
    QTreeWidget,
    QTreeWidgetItemIterator,
    QWidget,
)

from gisroute.ui.widgets.table import TableView

SCREEN = (1366, 688)  # 768, less the task bar and the title bar of Windows 11


def cut_in(top):
    """A few words for each text that lacks room, and for a window that is larger than the screen."""
    found = [f"{top.width()}x{top.height()} is too large"] * (top.width() > SCREEN[0] or top.height() > SCREEN[1])
    for widget in top.findChildren(QWidget):
        if widget.isVisible() and widget.window() is top:
            found += [f"{type(widget).__name__}: {text}" for text in _cut(widget)]
    return found


def _cut(widget):
    width = widget.fontMetrics().horizontalAdvance
    if isinstance(widget, QLabel) and widget.text():
        if widget.wordWrap():
            fits = widget.heightForWidth(widget.width()) <= widget.height()
        else:
            fits = widget.sizeHint().width() <= widget.width()
        yield from [widget.text()] * (not fits or _sticks_out(widget))
    elif isinstance(widget, QAbstractButton) and widget.text():
        yield from [widget.text()] * (widget.sizeHint().width() > widget.width() or _sticks_out(widget))
    elif isinstance(widget, QTabBar):
        for at in filter(widget.isTabVisible, range(widget.count())):
            tab, text = widget.tabRect(at), widget.tabText(at)
            yield from [text] * (width(text) + 12 > tab.width() or tab.right() > widget.width())
    elif isinstance(widget, QComboBox) and not widget.isEditable():
        option = QStyleOptionComboBox()
        widget.initStyleOption(option)
        field = widget.style().subControlRect(QStyle.CC_ComboBox, option, QStyle.SC_ComboBoxEditField, widget)
        yield from [widget.currentText()] * (width(widget.currentText()) > field.width())
    elif isinstance(widget, QLineEdit) and not widget.text():
        icons = 30 * sum(not action.icon().isNull() for action in widget.actions())
        yield from [widget.placeholderText()] * (width(widget.placeholderText()) + icons + 16 > widget.width() > 20)
    elif isinstance(widget, QTableView):
        yield from _cut_in_table(widget)
    elif isinstance(widget, QTreeWidget):
        yield from _cut_in_tree(widget)
    elif isinstance(widget, QScrollArea) and widget.widget():
        yield from ["it is wider than its frame"] * (widget.widget().width() > widget.viewport().width())


def _sticks_out(widget):
    """Sideways past any of its parents; scrolling up and down is fine."""
    parent = widget.parentWidget()
    while parent:
        box = QRect(widget.mapTo(parent, widget.rect().topLeft()), widget.size())
        if box.left() < 0 or box.right() > parent.width():
            return True
        parent = None if parent.isWindow() else parent.parentWidget()
    return False


def _cut_in_table(table):
    model, header = table.model(), table.horizontalHeader()
    columns = [at for at in range(model.columnCount()) if not table.isColumnHidden(at)]
    for at in columns if header.isVisible() else ():
        heading = str(model.headerData(at, Qt.Orientation.Horizontal))
        yield from [heading] * (table.fontMetrics().horizontalAdvance(heading) + 12 > table.columnWidth(at))
    if isinstance(table, TableView):
        yield from ["it scrolls sideways"] * (table.horizontalScrollBar().maximum() > 0)
        for row in range(max(table.rowAt(0), 0), model.rowCount()):
            if table.rowViewportPosition(row) < table.viewport().height():
                cells = [str(model.index(row, at).data()) for at in columns]
                room = table.rowHeight(row) - table.room_above(row)
                yield from [" | ".join(cells)] * (table.sizeHintForRow(row) > room)
                for at, cell in zip(columns, cells, strict=True):
                    longest = max(map(table.fontMetrics().horizontalAdvance, cell.split(" ")))
                    yield from [cell] * (longest + 12 > table.columnWidth(at))


def _cut_in_tree(tree):
    for at in range(tree.columnCount()):
        heading = tree.headerItem().text(at)
        yield from [heading] * (tree.fontMetrics().horizontalAdvance(heading) + 12 > tree.columnWidth(at))
    for item in (one.value() for one in QTreeWidgetItemIterator(tree)):
        for at in range(0 if item.isFirstColumnSpanned() else tree.columnCount()):
            box = tree.visualRect(tree.indexFromItem(item, at))
            lines = tree.fontMetrics().boundingRect(box.adjusted(3, 0, -3, 0), Qt.TextFlag.TextWordWrap, item.text(at))
            yield from [item.text(at)] * (box.isValid() and lines.height() > box.height())
