"""Shows one page of the manual in the theme's colours, with its pictures fitted to the width."""

import html
import re
from dataclasses import asdict
from string import Template

from PySide6.QtCore import QPoint, Qt, QTimer, QUrl
from PySide6.QtGui import QColor, QImage, QPainter, QResizeEvent, QTextCursor, QTextDocument
from PySide6.QtWidgets import QTextBrowser, QTextEdit

from gisroute.base.language import tr
from gisroute.ui import theme
from gisroute.ui.features.help.manual import CONTENTS, MARKDOWN, Address, Manual
from gisroute.ui.features.help.search import matches

MARGIN_PX = 22
REFIT_MS = 80
MATCH_COLOUR = QColor(255, 200, 0, 105)  # legible under both themes' text
PICTURE = re.compile(r'<img src="([^"]+)" alt="([^"]*)" />')
STYLE = Template("""
    body { font-size: 14px; }
    p, li { line-height: 125%; }
    p { margin-top: 8px; margin-bottom: 8px; }
    li { margin-bottom: 4px; }
    h1, h2, h3, strong, th { font-weight: 600; }
    h1 { font-size: x-large; margin-bottom: 10px; }
    h2 { font-size: large; margin-top: 22px; margin-bottom: 6px; }
    h3 { font-size: medium; margin-top: 16px; margin-bottom: 4px; }
    a { color: $accent; text-decoration: none; }
    code { background-color: $hover; font-family: Inter; }
    table { border-collapse: collapse; margin-top: 8px; margin-bottom: 12px; }
    th, td { border: 1px solid $border; padding: 5px 8px; font-size: 13px; }
    th { background-color: $window; }
    .picture { line-height: 100%; }
""")


class PageView(QTextBrowser):
    """Draws a page, and leaves it to its owner to follow the links. A picture is a link to its own file."""

    def __init__(self, manual: Manual) -> None:
        super().__init__()
        self._manual = manual
        self.page = CONTENTS
        self._question = ""
        self._fitted_px = 0
        self._refit = QTimer(self, singleShot=True, interval=REFIT_MS)
        self._refit.timeout.connect(self.redraw)
        self.setOpenLinks(False)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)  # so that the width is known beforehand
        self.document().setDocumentMargin(MARGIN_PX)

    @property
    def top(self) -> int:
        """The place in the text that is at the top of the view, which stays the same at any width."""
        return self.cursorForPosition(QPoint(MARGIN_PX, MARGIN_PX // 2)).position()

    def open(self, address: Address) -> None:
        """Show a page, from one of its sections."""
        self.page = address.page
        self._draw()
        if address.section:
            self.scrollToAnchor(f"section-{address.section}")

    def scroll_to(self, place: int) -> None:
        """Bring a place in the text to the top of the view."""
        cursor, bar = QTextCursor(self.document()), self.verticalScrollBar()
        cursor.setPosition(min(place, self.document().characterCount() - 1))
        bar.setValue(bar.value() + self.cursorRect(cursor).top() if place else 0)

    def redraw(self) -> None:
        """Draw the page again for another width or theme, and keep the reader's place."""
        top = self.top
        self._draw()
        self.scroll_to(top)

    def mark(self, question: str) -> None:
        """Highlight the words of a search, on this page and those to come."""
        self._question, marks = question, []
        for start, end in matches(self.toPlainText(), question):
            mark = QTextEdit.ExtraSelection()
            mark.cursor = QTextCursor(self.document())
            mark.cursor.setPosition(start)
            mark.cursor.setPosition(end, QTextCursor.MoveMode.KeepAnchor)
            mark.format.setBackground(MATCH_COLOUR)
            marks.append(mark)
        self.setExtraSelections(marks)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._fitted_px != self._room_px:
            self._refit.start()

    @property
    def _room_px(self) -> int:
        return self.viewport().width() - 2 * MARGIN_PX

    def _draw(self) -> None:
        self._refit.stop()
        self._fitted_px = self._room_px
        document = self.document()
        document.clear()
        document.setDefaultStyleSheet(STYLE.substitute(asdict(theme.current())))
        self.setHtml(f"<body>{PICTURE.sub(self._fitted, self._html())}{self._way_on()}</body>")
        document.setDocumentMargin(MARGIN_PX)
        document.documentLayout().blockBoundingRect(document.lastBlock())  # Qt would lay the rest out later
        self.mark(self._question)

    def _html(self) -> str:
        sections = self._manual.pages[self.page]
        parts = [MARKDOWN.renderer.render(section.tokens, MARKDOWN.options, {}) for section in sections]
        whole = "".join(part.replace(">", f'><a name="section-{at}"></a>', 1) for at, part in enumerate(parts))
        whole = whole.replace("<table>", '<table width="99%">')  # at 100%, rounding may bring a scroll bar
        whole = whole.replace("<th>", '<th align="left">')
        return whole.replace("<p><img", '<p class="picture"><img')

    def _way_on(self) -> str:
        order = self._manual.reading_order
        if self.page not in order[:-1]:
            return ""
        following = order[order.index(self.page) + 1]
        text = tr("Next page: {title}", title=self._manual[Address(following)].title)
        return f'<p align="right"><br /><a href="{following}">{html.escape(text)} →</a></p>'

    def _fitted(self, found: re.Match[str]) -> str:
        """Qt's own scaling of a picture in a text drops pixels, which makes its small print unreadable."""
        name, caption = found.groups()
        picture = QImage(str(self._manual.folder / name))
        width = min(picture.width(), self._fitted_px)
        if not picture.isNull():
            pixels = round(width * self.devicePixelRatioF())
            scaled = picture.convertToFormat(QImage.Format.Format_RGB32)
            scaled = scaled.scaledToWidth(pixels, Qt.TransformationMode.SmoothTransformation)
            with QPainter(scaled) as painter:
                painter.setPen(QColor(theme.current().disabled))
                painter.drawRect(scaled.rect().adjusted(0, 0, -1, -1))
            self.document().addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), scaled)
        return f'<a href="{name}"><img src="{name}" width="{width}" title="{caption}" /></a>'
