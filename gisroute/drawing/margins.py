"""The scale bar and the map's credit, in its bottom corners."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF

from gisroute.base.formatting import distance
from gisroute.drawing.canvas import Canvas, faded, pen, text_width
from gisroute.drawing.fonts import font

LONGEST_BAR_PX = 110


def round_length_m(longest_m: float) -> float:
    """Return the greatest of 1, 2, 5, 10, 20 and so on that fits."""
    power = 10 ** math.floor(math.log10(longest_m))
    return max(step * power for step in (1, 2, 5) if step * power <= longest_m)


def draw_scale_bar(canvas: Canvas) -> None:
    """Draw a bar of a round length in the bottom left corner."""
    viewport = canvas.viewport
    metres = round_length_m(min(LONGEST_BAR_PX, viewport.width / 4) * viewport.metres_per_px)
    left, right, y = 12, 12 + metres / viewport.metres_per_px, viewport.height - 10
    bar = [QPointF(left, y - 4), QPointF(left, y), QPointF(right, y), QPointF(right, y - 4)]
    for colour, width in ((canvas.style.halo, 3.5), (canvas.style.street_name, 1.3)):
        canvas.painter.setPen(pen(colour, width))
        canvas.painter.drawPolyline(bar)
    canvas.text((left + right) / 2, y - 11, distance(metres), canvas.style.street_name, 10)


def draw_credit(canvas: Canvas, credit: str, size: int = 9) -> None:
    """Write the map's credit in the bottom right corner, wrapped so as to keep off the scale bar."""
    if not credit:
        return
    painter, viewport = canvas.painter, canvas.viewport
    width = min(text_width(credit, size) + 2, viewport.width * 0.75 - 28)
    flags = int(Qt.AlignmentFlag.AlignRight | Qt.TextFlag.TextWordWrap)
    height = QFontMetricsF(font(size)).boundingRect(QRectF(0, 0, width, 0), flags, credit).height()
    box = QRectF(viewport.width - width - 5, viewport.height - height - 2, width, height)
    painter.fillRect(box.adjusted(-5, -2, 5, 2), faded(canvas.style.halo, 0.75))
    painter.setFont(font(size))
    painter.setPen(QColor(canvas.style.street_name))
    painter.drawText(box, flags, credit)
