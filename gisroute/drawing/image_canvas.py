"""A canvas that trades vectors for speed, for the screen."""

import math
from functools import lru_cache

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QImage, QPainter

from gisroute.base.arrays import FloatArray
from gisroute.drawing.canvas import Canvas, Colour, faded, text_width
from gisroute.drawing.fonts import font
from gisroute.drawing.polylines import Polylines
from gisroute.drawing.raster import Brush, stroke_into
from gisroute.drawing.style import MapStyle
from gisroute.drawing.viewport import Viewport

HALO_PX = 1.3
SHARPNESS = 2  # text is kept at this many times the screen's resolution, so that it stays crisp when turned


class ImageCanvas(Canvas):
    """Paints an opaque image of its own, on any thread. `ratio` is the screen's device pixel ratio."""

    def __init__(self, viewport: Viewport, style: MapStyle, ratio: float = 1.0) -> None:
        width, height = math.ceil(viewport.width * ratio), math.ceil(viewport.height * ratio)
        self.image = QImage(width, height, QImage.Format.Format_RGB32)
        self.image.setDevicePixelRatio(ratio)
        self._ratio = ratio
        self._pixels = np.frombuffer(self.image.bits(), np.uint32).reshape(height, width)
        super().__init__(QPainter(self.image), viewport, style)
        self.painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)

    def finish(self) -> QImage:
        """Stop painting, and return the image."""
        self.painter.end()
        return self.image

    def clear(self) -> None:
        self._pixels.fill(QColor(self.style.ground).rgb())

    def stroke(self, lines: Polylines, colour: Colour, width: float, *, dotted: bool = False) -> None:
        if dotted:
            self.dots(lines.spaced(2.1 * width * self.viewport.metres_per_px, 0)[0], colour, width)
        elif len(lines.points):
            shade, device_px = QColor(colour), width * self._ratio
            brush = Brush(max(device_px, 1.0) / 2, shade.alphaF() * min(device_px, 1.0), shade.rgb())
            points = np.ascontiguousarray(self.viewport.to_px(lines.points) * self._ratio)
            covered = np.zeros(self._pixels.shape, np.uint8)
            stroke_into(self._pixels, covered, points, lines.offsets.astype(np.int64), brush)

    def dots(self, xy: FloatArray, colour: Colour, diameter: float) -> None:
        self.stroke(Polylines(xy, np.arange(len(xy) + 1)), colour, diameter)

    def text(
        self, x: float, y: float, text: str, colour: str, size: int = 11, *, bold: bool = False, degrees: float = 0
    ) -> None:
        scale = self._ratio * (SHARPNESS if degrees and self._ratio < SHARPNESS else 1)
        sprite = _sprite(text, colour, self.style.halo, size, bold, scale)
        width, height = sprite.width() / scale, sprite.height() / scale
        self.painter.save()
        self.painter.translate(round(x), round(y))
        self.painter.rotate(degrees)
        self.painter.drawImage(QRectF(-(width // 2), -(height // 2), width, height), sprite)
        self.painter.restore()


@lru_cache(maxsize=1_500)
def _sprite(text: str, colour: str, halo: str, size: int, bold: bool, scale: float) -> QImage:
    width, height = text_width(text, size, bold) + 6, size + 8
    image = QImage(math.ceil(width * scale), math.ceil(height * scale), QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(0)
    start = QPointF(3, round(height / 2 + 0.36 * size))
    with QPainter(image) as painter:
        painter.scale(scale, scale)
        painter.setFont(font(size, bold=bold))
        painter.setPen(faded(halo, 0.7))
        for angle in (step * math.tau / 8 for step in range(8)):
            painter.drawText(start + QPointF(math.cos(angle), math.sin(angle)) * HALO_PX, text)
        painter.setPen(QColor(colour))
        painter.drawText(start, text)
    return image
