"""Works tables, forms and buttons with real mouse and key events. Each step waits for background work."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QCheckBox, QRadioButton

from gisroute.ui.app import settle
from gisroute.ui.widgets.form import FormDialog
from tests.ui.driver import LEFT, NO_KEYS


def click(widget, wait=True):
    assert widget.isVisible() and widget.isEnabled()
    ticks = isinstance(widget, QCheckBox | QRadioButton)
    QTest.mouseClick(widget, LEFT, NO_KEYS, QPoint(8, widget.height() // 2) if ticks else widget.rect().center())
    if wait:
        settle()


def press(parent, text):
    """Click the first button with that text that can be seen."""
    click(next(one for one in parent.findChildren(QAbstractButton) if one.text() == text and one.isVisible()))


def spot_of(table, key):
    index = table.model().index([row.id for row in table.rows].index(key), 0)
    table.scrollTo(index)
    return table.visualRect(index).center()


def click_row(table, key, keys=NO_KEYS):
    QTest.mouseClick(table.viewport(), LEFT, keys, spot_of(table, key))
    settle()


def double_click_row(table, key):
    click_row(table, key)
    QTest.mouseDClick(table.viewport(), LEFT, NO_KEYS, spot_of(table, key))
    settle()


def click_heading(table, column):
    header = table.horizontalHeader()
    QTest.mouseClick(header.viewport(), LEFT, NO_KEYS, QPoint(header.sectionViewportPosition(column) + 14, 10))
    settle()


def click_tab(bar, at):
    QTest.mouseClick(bar, LEFT, NO_KEYS, bar.tabRect(at).center())
    settle()


def type_keys(box, text):
    """QTest.keyClicks aborts the process at most accented letters, and a temporary folder's path may have some."""
    for letter in text:
        if letter.isascii():
            QTest.keyClicks(box, letter)
        else:
            QApplication.sendEvent(box, QKeyEvent(QKeyEvent.Type.KeyPress, 0, Qt.KeyboardModifier.NoModifier, letter))


def type_in(box, text):
    """In place of what it holds."""
    QTest.keySequence(box, QKeySequence("Ctrl+A"))
    QTest.keyClick(box, Qt.Key.Key_Backspace)
    type_keys(box, str(text))
    settle()


def choose(choice, text):
    box = choice.box
    steps = box.findText(text) - box.currentIndex()
    assert box.findText(text) >= 0
    for _ in range(abs(steps)):
        QTest.keyClick(box, Qt.Key.Key_Down if steps > 0 else Qt.Key.Key_Up)
    settle()


def visible(kind):
    return next((one for one in QApplication.topLevelWidgets() if isinstance(one, kind) and one.isVisible()), None)


def open_form():
    return next(
        (one for one in QApplication.topLevelWidgets() if isinstance(one, FormDialog) and one.isVisible()), None
    )


def fill_in(**texts):
    """Type into the open form and save it. Gives its complaint, or None if it closed."""
    dialog = open_form()
    window = dialog.parentWidget()
    for name, text in texts.items():
        type_in(dialog.form.inputs[name].box, text)
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    settle()
    if open_form():
        return dialog.problem.text()
    window.activateWindow()
    settle()
    return None


def texts(table, column=0):
    return [table.contents.texts(row)[column] for row in table.rows]
