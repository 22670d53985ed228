"""The inputs that forms are made of. Each is made with a value, and gives one back."""

import re
from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

from PySide6.QtCore import QDate, QEvent, QObject, Qt, QTime
from PySide6.QtGui import QMouseEvent, QValidator
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDateEdit,
    QDateTimeEdit,
    QDoubleSpinBox,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QPlainTextEdit,
    QTimeEdit,
    QWidget,
)

from gisroute.base.errors import InputError
from gisroute.base.formatting import conventions, weekdays
from gisroute.base.language import tr
from gisroute.files.tables.values import parse_number
from gisroute.model.shifts import EVERY_DAY, Shift
from gisroute.ui.text import plain_caption, plain_label
from gisroute.ui.widgets.parts import Part, column, row

NUMBER_PX = 110
_BEING_TYPED = re.compile(r"[+-]?[\d.,]*")


class DecimalBox(QDoubleSpinBox):
    """Reads "6,50" and "6.50" alike. Qt's own box drops the other language's mark, and makes 650 of one of them."""

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        """Let any digits and marks be typed, and accept them once they make a number within the range."""
        if not _BEING_TYPED.fullmatch(self._bare(text)):
            return QValidator.State.Invalid, text, position
        fits = (value := self._read(text)) is not None and self.minimum() <= value <= self.maximum()
        return QValidator.State.Acceptable if fits else QValidator.State.Intermediate, text, position

    def valueFromText(self, text: str) -> float:
        """Give the number that is typed, rounded to the box's decimals."""
        value = self._read(text)
        return self.value() if value is None else round(value, self.decimals())

    def fixup(self, text: str) -> str:
        """Bring a number that is out of range to the nearest limit. Qt would take out its thousands marks."""
        if (value := self._read(text)) is None:
            return text
        return self.prefix() + self.textFromValue(min(max(value, self.minimum()), self.maximum())) + self.suffix()

    def _bare(self, text: str) -> str:
        return "".join(text.replace(self.prefix().strip(), "").replace(self.suffix().strip(), "").split())

    def _read(self, text: str) -> float | None:
        """Only a form such as "1.500" is in doubt: it is thousands if that fits and its mark is not the local one."""
        text = self._bare(text)
        if (plain := parse_number(text, None)) is not None:
            return plain
        readings = sorted(value for mark in ".," if (value := parse_number(text, mark)) is not None)
        if not readings:
            return None
        is_decimal = self.decimals() > 2 or (self.decimals() > 0 and self.locale().decimalPoint() in text)
        too_large = readings[-1] > self.maximum() and self.decimals() > 0
        return readings[0] if is_decimal or too_large else readings[-1]


class Input(QWidget):
    """The base of all inputs: a row of widgets that gives one value."""

    def __init__(self, *parts: Part) -> None:
        super().__init__()
        self._row = row(*parts)
        self.setLayout(self._row)
        if isinstance(parts[0], QWidget):
            self.setFocusProxy(parts[0])

    def add(self, widget: QWidget) -> None:
        """Put another widget at the end of the row."""
        self._row.addWidget(widget)

    def value(self) -> Any:
        """Give what is entered, or raise InputError if it cannot be used."""
        raise NotImplementedError


class Text(Input):
    """One line of text, given back without the spaces round it."""

    def __init__(self, value: str = "", hint: str = "") -> None:
        self.box = QLineEdit(value, placeholderText=hint)
        super().__init__(self.box)

    def value(self) -> str:
        return self.box.text().strip()


class Notes(Input):
    """Several lines of text."""

    def __init__(self, value: str) -> None:
        self.box = QPlainTextEdit(value, tabChangesFocus=True)
        self.box.setFixedHeight(64)
        super().__init__(self.box)

    def value(self) -> str:
        return self.box.toPlainText().strip()


class Number(Input):
    """A number within a range, typed with either decimal mark. With no decimals, it gives an int."""

    def __init__(self, value: float, least: float, most: float, decimals: int = 0, *, step: float = 1) -> None:
        self.box = DecimalBox(decimals=decimals, minimum=least, maximum=most, singleStep=step)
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
    """An amount of money, shown with the region's currency."""

    def __init__(self, value: float, least: float = 0, most: float = 1e6, *, step: float = 1) -> None:
        super().__init__(value, least, most, 2, step=step)
        self.box.setPrefix(conventions().before_money)
        self.box.setSuffix(conventions().after_money)


class Flag(Input):
    """A box to tick, with its text."""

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
    """One of several options, each a value with its text."""

    def __init__(self, value: Any, options: Iterable[tuple[Any, str]]) -> None:
        self.box = QComboBox(minimumContentsLength=8)
        self.box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        super().__init__(self.box)
        self.offer(value, options)

    def offer(self, value: Any, options: Iterable[tuple[Any, str]]) -> None:
        """Replace the options, and choose `value` among them."""
        self._options = list(options)  # kept here, as Qt would turn tuples into lists and enums into text
        self.box.clear()
        self.box.addItems([text for _, text in self._options])
        self.choose(value)

    def choose(self, value: Any) -> None:
        """Show the option with this value, or else the first."""
        self.box.setCurrentIndex(next((at for at, (option, _) in enumerate(self._options) if option == value), 0))

    def value(self) -> Any:
        return self._options[self.box.currentIndex()][0] if self._options else None


class _TickList(QListWidget):
    """Ticks an option at a click anywhere on its row, as a check box does at a click on its words."""

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        item = self.itemAt(event.position().toPoint())
        before = item.checkState() if item else None
        super().mouseReleaseEvent(event)
        if item and event.button() is Qt.MouseButton.LeftButton and item.checkState() is before:
            item.setCheckState(_tick(before is not Qt.CheckState.Checked))


def _tick(ticked: bool) -> Qt.CheckState:
    return Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked


class Ticks(Input):
    """A list of options to tick, one by one or all at once, which gives the keys of the ticked ones."""

    def __init__(self, values: Sequence[str], options: Iterable[tuple[str, str]]) -> None:
        self.box, self.every = _TickList(), QCheckBox(tr("Tick all"))
        self.box.setMaximumHeight(150)
        self.box.setWordWrap(True)
        self.box.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        super().__init__(column(self.every, self.box, spacing=4))
        self.setFocusProxy(self.box)
        self.every.clicked.connect(self._tick_all)
        self.box.itemChanged.connect(self._follow_ticks)
        self.offer(values, options)

    def _tick_all(self, ticked: bool) -> None:
        for at in range(self.box.count()):
            self.box.item(at).setCheckState(_tick(ticked))

    def _follow_ticks(self) -> None:
        states = {self.box.item(at).checkState() for at in range(self.box.count())}
        self.every.setChecked(states == {Qt.CheckState.Checked})

    def offer(self, values: Sequence[str], options: Iterable[tuple[str, str]]) -> None:
        """Replace the options, and tick those whose keys are in `values`."""
        self._options = list(options)
        self.box.clear()
        for key, text in self._options:
            item = QListWidgetItem(text, self.box)
            item.setCheckState(_tick(key in values))

    def value(self) -> list[str]:
        return [
            key for at, (key, _) in enumerate(self._options) if self.box.item(at).checkState() is Qt.CheckState.Checked
        ]


class _SelectsClickedPart(QObject):
    """Selects the day, hour or other part that is clicked. Qt only puts a caret there, and then drops typed digits."""

    def __init__(self, box: QDateTimeEdit) -> None:
        super().__init__(box)
        self._box = box
        box.lineEdit().installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() is QEvent.Type.MouseButtonRelease and not self._box.lineEdit().hasSelectedText():
            box = self._box
            past_the_end = box.lineEdit().cursorPosition() == len(box.text())  # aimed at the box, and at no part
            box.setSelectedSection(box.sectionAt(0) if past_the_end else box.currentSection())
        return False


def time_box(seconds: float) -> QTimeEdit:
    """Make a box of hours and minutes that shows a time of day, given in seconds after midnight."""
    box = QTimeEdit(QTime(0, 0).addSecs(int(seconds)))
    box.setDisplayFormat("HH:mm")
    _SelectsClickedPart(box)
    return box


class Day(Input):
    """A date, typed or picked from a calendar."""

    def __init__(self, value: date) -> None:
        self.box = QDateEdit(QDate(value.year, value.month, value.day))
        self.box.setCalendarPopup(True)
        self.box.setDisplayFormat(conventions().day_pattern)
        self.box.setMinimumWidth(NUMBER_PX + 16)
        _SelectsClickedPart(self.box)
        super().__init__(self.box, None)

    def keep_from(self, first: "Day") -> None:
        """Move this day up to another whenever that one is set to a later day."""
        first.box.editingFinished.connect(lambda: self.box.setDate(max(self.box.date(), first.box.date())))

    def value(self) -> date:
        day = self.box.date()
        return date(day.year(), day.month(), day.day())


class Hours(Input):
    """A shift's start and end. It gives the shift back with its name, days and share present as they were."""

    def __init__(self, value: Shift) -> None:
        self.start, self.end = time_box(60 * value.start_min), time_box(60 * value.end_min)
        for box in (self.start, self.end):
            box.setFixedWidth(86)
        self._given = value
        super().__init__(self.start, plain_label("–"), self.end, None)

    def value(self) -> Shift:
        start_min, end_min = (60 * box.time().hour() + box.time().minute() for box in (self.start, self.end))
        return self._given._replace(start_min=start_min, end_min=end_min)


class Weekdays(Input):
    """A tick for each day of the week. It gives the days in order, with Monday as 0, and refuses none at all."""

    def __init__(self, value: Sequence[int]) -> None:
        self.boxes = [QCheckBox(weekdays([day])) for day in EVERY_DAY]
        for day, box in enumerate(self.boxes):
            box.setChecked(day in value)
        super().__init__(*self.boxes, None)

    def value(self) -> tuple[int, ...]:
        if days := tuple(day for day, box in enumerate(self.boxes) if box.isChecked()):
            return days
        raise InputError(tr("Tick at least one day of the week."))


class ShiftInput(Input):
    """A whole shift on three lines: its name and hours, its days, and the share of its people present."""

    def __init__(self, value: Shift) -> None:
        self.name, self.hours, self.days = Text(value.name, tr("Shift's name")), Hours(value), Weekdays(value.days)
        self.present = Number(100 * value.present, 1, 100, step=5)
        self.present.box.setSuffix(" %")
        self._given = value
        share = row(self.present, plain_label(tr("present on any one day (50% for 12x36)"), "muted"), None)
        super().__init__(column(row(self.name, self.hours, grow=self.name), self.days, share))
        self.setFocusProxy(self.hours if value.name else self.name)

    def value(self) -> Shift:
        percent = self.present.value()
        present = self._given.present if percent == 100 * self._given.present else percent / 100
        return self.hours.value()._replace(name=self.name.value(), days=self.days.value(), present=present)
