"""The inputs that forms are made of. Each is made with a value, and gives one back."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

from PySide6.QtCore import QDate, Qt, QTime
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDateEdit,
    QDoubleSpinBox,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QPlainTextEdit,
    QTimeEdit,
    QWidget,
)

from gisroute.base.formatting import conventions
from gisroute.model.shifts import Shift
from gisroute.ui.text import plain_caption, plain_label
from gisroute.ui.widgets.parts import Part, row

NUMBER_PX = 110


class Input(QWidget):
    def __init__(self, *parts: Part) -> None:
        super().__init__()
        self._row = row(*parts)
        self.setLayout(self._row)
        if isinstance(parts[0], QWidget):
            self.setFocusProxy(parts[0])

    def add(self, widget: QWidget) -> None:
        self._row.addWidget(widget)

    def value(self) -> Any:
        """May raise InputError."""
        raise NotImplementedError


class Text(Input):
    def __init__(self, value: str = "", hint: str = "") -> None:
        self.box = QLineEdit(value, placeholderText=hint)
        super().__init__(self.box)

    def value(self) -> str:
        return self.box.text().strip()


class Notes(Input):
    def __init__(self, value: str) -> None:
        self.box = QPlainTextEdit(value, tabChangesFocus=True)
        self.box.setFixedHeight(64)
        super().__init__(self.box)

    def value(self) -> str:
        return self.box.toPlainText().strip()


class Number(Input):
    """With no decimals, it gives an int."""

    def __init__(self, value: float, least: float, most: float, decimals: int = 0, *, step: float = 1) -> None:
        self.box = QDoubleSpinBox(decimals=decimals, minimum=least, maximum=most, singleStep=step)
        self.box.setValue(value)
        self.box.setFixedWidth(NUMBER_PX)
        self._given, self._rounded = value, self.box.value()
        super().__init__(self.box, None)

    def value(self) -> float:
        self.box.interpretText()
        if self.box.value() == self._rounded:
            return self._given
        return self.box.value() if self.box.decimals() else round(self.box.value())


class Price(Number):
    def __init__(self, value: float, least: float = 0, most: float = 1e6, *, step: float = 1) -> None:
        super().__init__(value, least, most, 2, step=step)
        self.box.setPrefix(conventions().before_money)
        self.box.setSuffix(conventions().after_money)


class Flag(Input):
    def __init__(self, value: bool, text: str) -> None:
        self.box = QCheckBox(plain_caption(text))
        self.box.setChecked(value)
        super().__init__(self.box)

    def value(self) -> bool:
        return self.box.isChecked()


class Unless(Input):
    """Another input, or None while the box beside it is ticked."""

    def __init__(self, inner: Input, text: str, ticked: bool) -> None:
        self.inner = inner
        self.box = QCheckBox(plain_caption(text))
        self.box.toggled.connect(inner.setDisabled)
        self.box.setChecked(ticked)
        super().__init__(inner, self.box, None)

    def value(self) -> Any:
        return None if self.box.isChecked() else self.inner.value()


class Choice(Input):
    def __init__(self, value: Any, options: Iterable[tuple[Any, str]]) -> None:
        self.box = QComboBox(minimumContentsLength=8)
        self.box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        super().__init__(self.box)
        self.offer(value, options)

    def offer(self, value: Any, options: Iterable[tuple[Any, str]]) -> None:
        self._options = list(options)  # kept here, as Qt would turn tuples into lists and enums into text
        self.box.clear()
        self.box.addItems([text for _, text in self._options])
        self.choose(value)

    def choose(self, value: Any) -> None:
        self.box.setCurrentIndex(next((at for at, (option, _) in enumerate(self._options) if option == value), 0))

    def value(self) -> Any:
        return self._options[self.box.currentIndex()][0] if self._options else None


class Ticks(Input):
    """Any of several."""

    def __init__(self, values: Sequence[str], options: Iterable[tuple[str, str]]) -> None:
        self.box = QListWidget()
        self.box.setMaximumHeight(170)
        super().__init__(self.box)
        self.offer(values, options)

    def offer(self, values: Sequence[str], options: Iterable[tuple[str, str]]) -> None:
        self._options = list(options)
        self.box.clear()
        for key, text in self._options:
            item = QListWidgetItem(text, self.box)
            item.setCheckState(Qt.CheckState.Checked if key in values else Qt.CheckState.Unchecked)

    def value(self) -> list[str]:
        return [
            key for at, (key, _) in enumerate(self._options) if self.box.item(at).checkState() is Qt.CheckState.Checked
        ]


class Day(Input):
    def __init__(self, value: date) -> None:
        self.box = QDateEdit(QDate(value.year, value.month, value.day))
        self.box.setCalendarPopup(True)
        self.box.setDisplayFormat(conventions().day_pattern)
        self.box.setMinimumWidth(NUMBER_PX + 16)
        super().__init__(self.box, None)

    def value(self) -> date:
        day = self.box.date()
        return date(day.year(), day.month(), day.day())


class Hours(Input):
    def __init__(self, value: Shift) -> None:
        self.start, self.end = (
            QTimeEdit(QTime(*divmod(minutes % 1440, 60))) for minutes in (value.start_min, value.end_min)
        )
        for box in (self.start, self.end):
            box.setDisplayFormat("HH:mm")
            box.setFixedWidth(86)
        super().__init__(self.start, plain_label("–"), self.end, None)

    def value(self) -> Shift:
        start_min, end_min = (60 * box.time().hour() + box.time().minute() for box in (self.start, self.end))
        return Shift(start_min, end_min)
