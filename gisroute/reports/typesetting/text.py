"""Plain text, wrapped to a width. Nothing here reads markup, and nothing is ever cut short."""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter

from gisroute.drawing.fonts import font

INK, GREY, RULE, SHADE = "#14181f", "#565e6b", "#c9ced6", "#eef0f3"


class Type(NamedTuple):
    size: int
    bold: bool = False
    colour: str = INK

    @property
    def leading(self) -> float:
        return round(1.32 * self.size)


TITLE, HEADING, SUBHEADING = Type(24, True), Type(18, True), Type(13, True)
BODY, STRONG, MUTED = Type(11), Type(11, True), Type(11, colour=GREY)
SMALL, SMALL_STRONG, FIGURE = Type(9, colour=GREY), Type(9, True, GREY), Type(15, True)


class TextLine(NamedTuple):
    text: str
    type: Type


def wrapped(text: str, style: Type, width: float) -> list[TextLine]:
    """Line breaks are kept; a word wider than the column is broken where it meets the edge."""
    return [TextLine(line, style) for paragraph in text.splitlines() for line in _lines(paragraph, style, width)]


def height_of(lines: Sequence[TextLine]) -> float:
    return sum(line.type.leading for line in lines)


def draw_lines(painter: QPainter, lines: Sequence[TextLine], x: float, y: float, *, ending_at_x: bool = False) -> None:
    for text, style in lines:
        painter.setFont(_font(style.size, style.bold))
        painter.setPen(QColor(style.colour))
        painter.drawText(QPointF(x - width_of(text, style) if ending_at_x else x, y + style.size), text)
        y += style.leading


def width_of(text: str, style: Type) -> float:
    return sum(_word_width(word, style.size, style.bold) for word in text.split(" ")) + text.count(" ") * _word_width(
        " ", style.size, style.bold
    )


def _lines(paragraph: str, style: Type, width: float) -> Iterator[str]:
    line, used, space = "", 0.0, width_of(" ", style)
    for word in paragraph.split():
        for piece in _pieces(word, style, width):
            needed = _word_width(piece, style.size, style.bold)
            if line and used + space + needed > width:
                yield line
                line = ""
            line, used = (f"{line} {piece}", used + space + needed) if line else (piece, needed)
    yield line


def _pieces(word: str, style: Type, width: float) -> Iterator[str]:
    start, used = 0, 0.0
    if _word_width(word, style.size, style.bold) > width:
        for at, letter in enumerate(word):
            advance = _word_width(letter, style.size, style.bold)
            if at > start and used + advance > width:
                yield word[start:at]
                start, used = at, 0.0
            used += advance
    yield word[start:]


@lru_cache(maxsize=50_000)
def _word_width(word: str, size: int, bold: bool) -> float:
    return QFontMetricsF(_font(size, bold)).horizontalAdvance(word)


@cache
def _font(size: int, bold: bool) -> QFont:
    """Without ligatures and alternate forms, which would make a PDF's text unsearchable."""
    plain = font(size, bold=bold)
    plain.setStyleStrategy(QFont.StyleStrategy.PreferNoShaping)
    return plain
