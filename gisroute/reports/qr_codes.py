"""Prints links as QR codes."""

from collections.abc import Sequence
from functools import partial

import segno
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QImage, QPainter

from gisroute.reports.typesetting.flow import Flow
from gisroute.reports.typesetting.text import SMALL, TextLine, draw_lines

SIDE_PX, GAP_PX = 132, 36
QUIET_MODULES = 4
PIXELS_A_MODULE = 8  # so that a viewer that smooths pictures leaves it sharp


def print_qr_codes(flow: Flow, links: Sequence[tuple[str, str]]) -> None:
    """Print each link, given with its caption, as a code. They go side by side, in as many rows as they need."""
    across = int((flow.width + GAP_PX) // (SIDE_PX + GAP_PX))
    for first in range(0, len(links), across):
        flow.figure(SIDE_PX + 22, partial(_paint_row, links=links[first : first + across]))


def _paint_row(painter: QPainter, links: Sequence[tuple[str, str]]) -> None:
    for at, (caption, link) in enumerate(links):
        left = at * (SIDE_PX + GAP_PX)
        painter.drawImage(QRectF(left, 0, SIDE_PX, SIDE_PX), _picture(link))
        draw_lines(painter, [TextLine(caption, SMALL)], left + 9, SIDE_PX)


def _picture(link: str) -> QImage:
    rows = [list(row) for row in segno.make_qr(link, error="l", mask=0).matrix_iter(border=QUIET_MODULES)]
    side, grey = len(rows), bytes(0 if dark else 255 for row in rows for dark in row)
    small = QImage(grey, side, side, side, QImage.Format.Format_Grayscale8)
    large = small.scaledToWidth(side * PIXELS_A_MODULE)
    return large.convertToFormat(QImage.Format.Format_Mono, Qt.ImageConversionFlag.ThresholdDither)
