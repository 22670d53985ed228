"""Breaks a flow into pages, and paints them on a screen, a printer or a PDF."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path

from PySide6.QtCore import QBuffer, QMarginsF, QSize, QSizeF, Qt
from PySide6.QtGui import QImage, QPagedPaintDevice, QPageSize, QPainter, QPdfWriter

from gisroute.base.errors import GisrouteError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.base.writing import whole_file
from gisroute.reports.typesetting import text
from gisroute.reports.typesetting.flow import Flow, Strip
from gisroute.reports.typesetting.text import TextLine, draw_lines, height_of, wrapped

SIDE_MARGIN, TOP_MARGIN, BOTTOM_MARGIN = 52, 48, 36
FOOTER_GAP = 14
PAGE_NUMBER_WIDTH = 110


class Paper(StrEnum):
    A4 = "a4"
    LETTER = "letter"

    @property
    def page_size(self) -> QPageSize:
        return QPageSize(QPageSize.PageSizeId.A4 if self is Paper.A4 else QPageSize.PageSizeId.Letter)

    @property
    def size(self) -> QSizeF:
        return self.page_size.size(QPageSize.Unit.Inch) * 96


@dataclass
class _Page:
    footer: list[TextLine]
    room: float
    strips: list[Strip] = field(default_factory=list)


def new_flow(paper: Paper) -> Flow:
    return Flow(paper.size.width() - 2 * SIDE_MARGIN, paper.size.height() - TOP_MARGIN - BOTTOM_MARGIN - 2 * FOOTER_GAP)


class Document:
    """Pages are painted when they are asked for, so a preview costs only those in view."""

    def __init__(self, title: str, footer: str, paper: Paper, flow: Flow) -> None:
        self.title, self.paper = title, paper
        self._footer, self._width = footer, flow.width
        self._pages = list(self._paginate(flow.strips))

    def __len__(self) -> int:
        return len(self._pages)

    def paint_page(self, painter: QPainter, index: int) -> None:
        """Paint one page, in pixels from the paper's top left corner."""
        page, y = self._pages[index], float(TOP_MARGIN)
        for strip in page.strips:
            if strip.paint:
                painter.save()
                painter.translate(SIDE_MARGIN, y)
                strip.paint(painter)
                painter.restore()
            y += strip.height
        y = self.paper.size.height() - BOTTOM_MARGIN - height_of(page.footer)
        number = TextLine(tr("Page {page} of {pages}", page=index + 1, pages=len(self)), text.SMALL)
        draw_lines(painter, page.footer, SIDE_MARGIN, y)
        draw_lines(painter, [number], SIDE_MARGIN + self._width, y, ending_at_x=True)

    def picture(self, index: int, size: QSize) -> QImage:
        image = QImage(size, QImage.Format.Format_RGB32)
        image.fill(Qt.GlobalColor.white)
        with QPainter(image) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.scale(size.width() / self.paper.size.width(), size.height() / self.paper.size.height())
            self.paint_page(painter, index)
        return image

    def print_on(
        self, device: QPagedPaintDevice, pages: Sequence[int] | None = None, progress: Progress | None = None
    ) -> None:
        """Print some pages or all, scaled to fit the device's paper."""
        progress, painter = progress or Progress(), QPainter()
        pages = range(len(self)) if pages is None else pages
        if not painter.begin(device):
            raise GisrouteError(tr("The printer did not take the job. Check that it is on, or save a PDF instead."))
        try:
            scale = min(device.width() / self.paper.size.width(), device.height() / self.paper.size.height())
            painter.scale(scale, scale)
            for done, index in enumerate(pages):
                progress.check()
                progress.report(tr("Printing: {title}", title=self.title), done / len(pages))
                if done:
                    device.newPage()
                self.paint_page(painter, index)
        finally:
            painter.end()

    def write_pdf(self, path: Path, progress: Progress | None = None) -> None:
        with whole_file(path) as scratch:
            content = QBuffer()  # Qt would not tell of a full disk
            content.open(QBuffer.OpenModeFlag.WriteOnly)
            writer = QPdfWriter(content)
            writer.setTitle(self.title)
            writer.setCreator("gisroute")
            writer.setPageSize(self.paper.page_size)
            writer.setPageMargins(QMarginsF())
            self.print_on(writer, progress=progress)
            scratch.write_bytes(content.data().data())

    def _new_page(self, section: str) -> _Page:
        words = " · ".join(filter(None, (self._footer, section)))
        footer = wrapped(words, text.SMALL, self._width - PAGE_NUMBER_WIDTH)[:12]
        return _Page(footer, self.paper.size.height() - TOP_MARGIN - BOTTOM_MARGIN - FOOTER_GAP - height_of(footer))

    def _paginate(self, strips: Sequence[Strip]) -> Iterator[_Page]:
        section, page = "", self._new_page("")
        for at, strip in enumerate(strips):
            section = strip.section or section
            if strip.section is not None or _height_kept_with(strips, at) > page.room:
                if page.strips:
                    yield page
                page = self._new_page(section)
                if strip.header:
                    page.strips, page.room = [strip.header], page.room - strip.header.height
            if page.strips or strip.paint:
                page.strips.append(strip)
                page.room -= strip.height
        if page.strips:
            yield page


def _height_kept_with(strips: Sequence[Strip], first: int) -> float:
    last = first
    while strips[last].keeps_next and last + 1 < len(strips):
        last += 1
    return sum(strip.height for strip in strips[first : last + 1])
