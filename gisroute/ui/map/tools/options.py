"""The small controls beside a tool's hint. None takes the keyboard from the map."""

from collections.abc import Callable, Mapping
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QPushButton, QWidget

from gisroute.ui.errors import showing_errors
from gisroute.ui.text import plain_caption

Value = TypeVar("Value")
Control = TypeVar("Control", bound=QWidget)
WIDEST_CHOICE_PX = 210


def unfocusable(control: Control) -> Control:
    control.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    return control


def choice(texts: Mapping[Value, str], current: Value, chosen: Callable[[Value], object]) -> QComboBox:
    values = list(texts)
    box = unfocusable(QComboBox(maxVisibleItems=16))
    box.setMaximumWidth(WIDEST_CHOICE_PX)
    box.addItems(list(texts.values()))
    box.setCurrentIndex(values.index(current))
    box.activated.connect(lambda row: chosen(values[row]))
    return box


def switch(text: str, on: bool, switched: Callable[[bool], object]) -> QCheckBox:
    box = unfocusable(QCheckBox(plain_caption(text)))
    box.setChecked(on)
    box.toggled.connect(switched)
    return box


def finish_button(text: str, finish: Callable[[], object]) -> QPushButton:
    def run() -> None:
        with showing_errors():
            finish()

    button = unfocusable(QPushButton(plain_caption(text)))
    button.setProperty("role", "primary")
    button.clicked.connect(run)
    return button
