"""Shows a document's pages, one under the other."""

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea
from shiboken6 import isValid

from gisroute.reports.typesetting.document import Document
from gisroute.ui.errors import show_error
from gisroute.ui.threads import in_background

GAP_PX = 16
WIDEST_PX = 1_100
KEPT_PAGES = 8


class Preview(QAbstractScrollArea):
    """The preview paints only the pages in view, one at a time and off the UI thread."""

    def __init__(self) -> None:
        super().__init__()
        self.document: Document | None = None
        self._notice = ""
        self._pictures: dict[int, QImage] = {}
        self._painting = False
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.verticalScrollBar().setSingleStep(40)

    def show_document(self, document: Document | None, notice: str = "") -> None:
        """Show a document from its first page or, with none, the notice."""
        self.document, self._notice, self._pictures = document, notice, {}
        self._fit_scroll_bar()
        self.verticalScrollBar().setValue(0)
        self.viewport().update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_scroll_bar()

    def paintEvent(self, event: QPaintEvent) -> None:
        area = self.viewport().rect()
        with QPainter(self.viewport()) as painter:
            painter.fillRect(area, QColor(128, 134, 146, 50))
            if self.document is None:
                painter.drawText(
                    area.adjusted(60, 0, -60, 0), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self._notice
                )
                return
            size, top = self._page_size(self.document), self.verticalScrollBar().value()
            step = size.height() + GAP_PX
            for index in range(top // step, min(len(self.document), (top + area.height()) // step + 1)):
                page = QRect(
                    (area.width() - size.width()) // 2, GAP_PX + index * step - top, size.width(), size.height()
                )
                painter.fillRect(page, Qt.GlobalColor.white)
                if picture := self._pictures.get(index):
                    painter.drawImage(page, picture)
                if picture is None or picture.size() != size * self.devicePixelRatio():
                    self._ask_for(self.document, index, size * self.devicePixelRatio())

    def _page_size(self, document: Document) -> QSize:
        width, paper = min(max(self.viewport().width() - 2 * GAP_PX, 100), WIDEST_PX), document.paper.size
        return QSize(width, round(width * paper.height() / paper.width()))

    def _fit_scroll_bar(self) -> None:
        height = len(self.document) * (self._page_size(self.document).height() + GAP_PX) if self.document else 0
        self.verticalScrollBar().setRange(0, max(0, height + GAP_PX - self.viewport().height()))
        self.verticalScrollBar().setPageStep(self.viewport().height())

    def _ask_for(self, document: Document, index: int, size: QSize) -> None:
        def keep(picture: QImage) -> None:
            self._painting = False
            if isValid(self):
                if document is self.document:
                    self._pictures = dict([*self._pictures.items()][1 - KEPT_PAGES :]) | {index: picture}
                self.viewport().update()

        if not self._painting:
            self._painting = True
            in_background(lambda: document.picture(index, size), keep, show_error)
