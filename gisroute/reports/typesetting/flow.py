"""Collects a document's content as strips, each as wide as the page's text and never split."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, zip_longest
from typing import NamedTuple

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QPainter, QPen

from gisroute.reports.typesetting import text
from gisroute.reports.typesetting.text import TextLine, Type, draw_lines, height_of, wrapped

PADDING = 5
MOST_LINES_A_STRIP = 24  # a longer cell or paragraph runs on, over the page if need be
Paint = Callable[[QPainter], None]
Cell = str | Sequence[tuple[str, Type]]


@dataclass(frozen=True)
class Strip:
    """A band across the page that is never split."""

    height: float
    paint: Paint | None = None  # None for space, which is dropped at the top of a page
    keeps_next: bool = False
    header: "Strip | None" = None  # repeated above it when it starts a page
    section: str | None = None  # starts a page, and names it and those after it


class PrintedColumn(NamedTuple):
    title: str
    share: float  # of the table's width, against the other columns' shares
    right: bool = False


class PrintedRow(NamedTuple):
    cells: Sequence[Cell]
    marked: bool = False  # bold, on a shaded ground


class Flow:
    """A document's content, as strips from top to bottom, before it is broken into pages."""

    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self.strips: list[Strip] = []

    def space(self, height: float, *, keeps_next: bool = False) -> None:
        self.strips.append(Strip(height, keeps_next=keeps_next))

    def section(self, title: str, subtitle: str = "") -> None:
        """Start a section on a new page."""
        self.strips.append(Strip(0, section=title))
        self.paragraph(title, text.HEADING, keeps_next=True)
        self.paragraph(subtitle, text.MUTED, keeps_next=True)
        self.space(10)

    def subheading(self, title: str) -> None:
        self.space(16)
        self.paragraph(title, text.SUBHEADING, keeps_next=True)
        self.space(4, keeps_next=True)

    def paragraph(self, words: str, style: Type = text.BODY, *, keeps_next: bool = False) -> None:
        for lines in _chunks(wrapped(words, style, self.width)):
            self.strips.append(Strip(height_of(lines), _painting([lines], [0], [False], 0), keeps_next))

    def note(self, words: str) -> None:
        self.space(6)
        self.paragraph(words, text.SMALL)

    def figure(self, height: float, paint: Paint) -> None:
        """Add a picture, which `paint` draws from the top left corner of a box as wide as the text."""
        self.strips.append(Strip(height, paint))

    def facts(self, facts: Sequence[tuple[str, str]]) -> None:
        """Add a band of headline figures, each under its label."""
        columns = [PrintedColumn("", 1)] * len(facts)
        cells = [[(label, text.SMALL), (value, text.FIGURE)] for label, value in facts]
        self.strips += self._row(columns, PrintedRow(cells, marked=True), padding=8, ruled=False)
        self.space(10)

    def table(
        self, columns: Sequence[PrintedColumn], rows: Iterable[PrintedRow | Sequence[Cell]], *, padding: float = 3
    ) -> None:
        titles = PrintedRow([[(column.title, text.SMALL_STRONG)] for column in columns])
        header = replace(self._row(columns, titles, rule=text.INK)[0], keeps_next=True)
        self.strips.append(header)
        for row in rows:
            strips = self._row(columns, row if isinstance(row, PrintedRow) else PrintedRow(row), padding=padding)
            self.strips += [replace(strip, header=header) for strip in strips]

    def _row(
        self,
        columns: Sequence[PrintedColumn],
        row: PrintedRow,
        *,
        padding: float = 3,
        ruled: bool = True,
        rule: str = text.RULE,
    ) -> list[Strip]:
        unit = self.width / sum(column.share for column in columns)
        edges = list(accumulate((column.share * unit for column in columns), initial=0.0))
        anchors = [
            edges[at + 1] - PADDING if column.right else edges[at] + PADDING for at, column in enumerate(columns)
        ]
        style = text.STRONG if row.marked else text.BODY
        cells = [
            _cell_lines(cell, style, column.share * unit - 2 * PADDING)
            for column, cell in zip(columns, row.cells, strict=True)
        ]
        strips = []
        for part in list(zip_longest(*map(_chunks, cells), fillvalue=())) or [tuple(cells)]:
            height = max(map(height_of, part)) + 2 * padding
            words = _painting(part, anchors, [column.right for column in columns], padding)
            strips.append(
                Strip(height, _framed(words, QRectF(0, 0, self.width, height), row.marked, rule if ruled else None))
            )
        return strips


def _cell_lines(cell: Cell, style: Type, width: float) -> list[TextLine]:
    parts = [(cell, style)] if isinstance(cell, str) else cell
    return [line for words, own_style in parts for line in wrapped(words, own_style, width)]


def _chunks(lines: Sequence[TextLine]) -> list[Sequence[TextLine]]:
    return [lines[first : first + MOST_LINES_A_STRIP] for first in range(0, len(lines), MOST_LINES_A_STRIP)]


def _painting(
    cells: Sequence[Sequence[TextLine]], anchors: Sequence[float], right: Sequence[bool], top: float
) -> Paint:
    def paint(painter: QPainter) -> None:
        for lines, x, ending in zip(cells, anchors, right, strict=True):
            draw_lines(painter, lines, x, top, ending_at_x=ending)

    return paint


def _framed(words: Paint, box: QRectF, shaded: bool, rule: str | None) -> Paint:
    def paint(painter: QPainter) -> None:
        if shaded:
            painter.fillRect(box.adjusted(0, 0.3, 0, 0), QColor(text.SHADE))
        words(painter)
        if rule:
            painter.setPen(QPen(QColor(rule), 0.6))
            painter.drawLine(QLineF(box.bottomLeft(), box.bottomRight()))

    return paint
