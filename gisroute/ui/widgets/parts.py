"""Makes buttons, boxes and labels in one call each."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionEvent, QMouseEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QLineEdit,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from gisroute.ui.errors import showing_errors
from gisroute.ui.text import plain_caption, plain_label, plain_tip
from gisroute.ui.theme import icon

Box = TypeVar("Box", bound=QBoxLayout)
Button = TypeVar("Button", QPushButton, QToolButton)
Part = QWidget | QLayout | None  # None is free space
MARGIN = 12
ICON_SIZE = QSize(18, 18)


def row(*parts: Part, margin: int = 0, spacing: int = 6, grow: Part = None) -> QHBoxLayout:
    """Lay parts out from left to right. None is free space, and `grow` takes what is left."""
    return _filled(QHBoxLayout(), parts, margin, spacing, grow)


def column(*parts: Part, margin: int = 0, spacing: int = 8, grow: Part = None) -> QVBoxLayout:
    """Lay parts out from top to bottom. None is free space, and `grow` takes what is left."""
    return _filled(QVBoxLayout(), parts, margin, spacing, grow)


def _filled(box: Box, parts: tuple[Part, ...], margin: int, spacing: int, grow: Part) -> Box:
    box.setContentsMargins(margin, margin, margin, margin)
    box.setSpacing(spacing)
    for part in parts:
        if part is None:
            box.addStretch(1)
        elif isinstance(part, QWidget):
            box.addWidget(part, int(part is grow))
        else:
            box.addLayout(part, int(part is grow))
    return box


def holding(layout: QLayout) -> QWidget:
    """Wrap a layout in a plain widget."""
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def card(layout: QLayout) -> QFrame:
    """Wrap a layout in a frame with a border."""
    frame = QFrame()
    frame.setProperty("role", "card")
    frame.setLayout(layout)
    return frame


def scrolling(layout: QLayout) -> QScrollArea:
    """Wrap a layout in an area that scrolls up and down."""
    area = QScrollArea(widgetResizable=True)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setWidget(holding(layout))
    return area


def empty_out(layout: QLayout) -> None:
    """Remove and delete all the widgets of a layout."""
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()


def paragraph(text: str = "", role: str = "") -> QLabel:
    """Make a label that wraps, and in which no word is so long that it widens its panel."""
    label = plain_label(text, role, wrap=True)
    label.setMinimumWidth(40)
    return label


def picture(name: str, pixels: int, colour: str | None = None) -> QLabel:
    """Make a label that shows an icon."""
    label = QLabel()
    label.setPixmap(icon(name, colour).pixmap(pixels, pixels))
    return label


class _OnceButton(QPushButton):
    """Takes a double click for one click, as its second would land on whatever the first made of the button."""

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        event.accept()


def button(text: str, run: Callable[[], object], *, primary: bool = False) -> QPushButton:
    """Make a push button. A GisrouteError from `run` is shown in a dialog."""
    made = (_OnceButton if primary else QPushButton)(plain_caption(text), autoDefault=False)
    made.setProperty("role", "primary" if primary else "")
    return _running(made, run)


def tool_button(icon_name: str, text: str, run: Callable[[], object], *, labelled: bool = False) -> QToolButton:
    """Make a flat button with an icon, whose text is its tip unless it is `labelled`."""
    made = QToolButton()
    made.setIconSize(ICON_SIZE)
    made.setIcon(icon(icon_name))
    made.setText(plain_caption(text))
    if labelled:
        made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    else:
        made.setToolTip(plain_tip(text))
    return _running(made, run)


class _ActionButton(QToolButton):
    def __init__(self, icon_name: str) -> None:
        super().__init__()
        self.setIconSize(ICON_SIZE)
        self._icon_name = icon_name

    def actionEvent(self, event: QActionEvent) -> None:
        super().actionEvent(event)
        if self._icon_name:
            self.setIcon(icon(self._icon_name))


def action_button(action: QAction, icon_name: str = "", *, labelled: bool = False) -> QToolButton:
    """Make a button that follows an action's text and state. Give an icon for an action that has a tick in menus."""
    made = _ActionButton(icon_name)
    made.setDefaultAction(action)
    if icon_name:
        made.setIcon(icon(icon_name))
    if labelled:
        made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        made.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
    return made


def search_box(hint: str, changed: Callable[[str], object]) -> QLineEdit:
    """Make a text box with a magnifier, which calls `changed` at each key."""
    box = QLineEdit(placeholderText=hint, clearButtonEnabled=True)
    box.addAction(icon("magnify"), QLineEdit.ActionPosition.LeadingPosition)
    box.textChanged.connect(changed)
    return box


def _running(made: Button, run: Callable[[], object]) -> Button:
    def clicked() -> None:
        with showing_errors():
            run()

    made.clicked.connect(clicked)
    return made
