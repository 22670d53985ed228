"""Shows text as it is. Left alone, Qt reads a name such as "<b>Zé</b> & Cia" as markup or as a shortcut."""

import html

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLabel, QMessageBox, QWidget

UNBROKEN_TIP_LETTERS = 70


def plain_label(text: str = "", role: str = "", *, wrap: bool = False) -> QLabel:
    """Make a label that shows text as it is. `role` picks a look: "title", "heading", "muted", "warning", "error"."""
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setText(text)
    label.setWordWrap(wrap)
    label.setProperty("role", role)
    return label


def plain_tip(text: str) -> str:
    """Escape a text for `setToolTip` and the tooltip role, which have no plain mode."""
    spacing = "pre" if all(len(line) <= UNBROKEN_TIP_LETTERS for line in text.splitlines()) else "pre-wrap"
    return f'<p style="white-space:{spacing}">{html.escape(text)}</p>' if text else ""


def plain_caption(text: str) -> str:
    """Escape a text for menu items, buttons, check boxes and tabs, which take "&" for a shortcut."""
    return text.replace("&", "&&").replace("\t", " ")


def message_box(parent: QWidget | None, text: str, icon: QMessageBox.Icon) -> QMessageBox:
    box = QMessageBox(parent or QApplication.activeWindow())
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.setWindowTitle("gisroute")
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    box.setIcon(icon)
    return box


_open_boxes: set[QMessageBox] = set()


def open_box(box: QMessageBox) -> None:
    """Show it and return at once. The same words are not shown twice at a time."""
    if any(other.text() == box.text() for other in _open_boxes):
        box.deleteLater()
        return
    _open_boxes.add(box)
    box.finished.connect(lambda: _open_boxes.discard(box))
    box.destroyed.connect(lambda: _open_boxes.discard(box))
    box.open()


def show_message(parent: QWidget | None, text: str, icon: QMessageBox.Icon = QMessageBox.Icon.Information) -> None:
    open_box(message_box(parent, text, icon))
