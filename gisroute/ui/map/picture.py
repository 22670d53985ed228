"""The layers, painted off the UI thread into one image that frames only have to shift and scale."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QImage, QPainter

from gisroute.drawing.image_canvas import ImageCanvas
from gisroute.drawing.style import MapStyle
from gisroute.drawing.viewport import Viewport
from gisroute.ui.map.scene import Layer, Scene

MARGIN_PX = 128  # painted beyond each edge, so that a pan uncovers no blank


class Picture(NamedTuple):
    image: QImage
    viewport: Viewport

    def box_in(self, view: Viewport) -> QRectF:
        own, scale = self.viewport, self.viewport.metres_per_px / view.metres_per_px
        left, top = view.to_px(own.xy_at(0, 0))
        return QRectF(left, top, own.width * scale, own.height * scale)

    def serves(self, view: Viewport) -> bool:
        """Tell whether the picture is sharp in a view, with some margin to spare."""
        spare = MARGIN_PX / 2
        wanted = QRectF(-spare, -spare, view.width + 2 * spare, view.height + 2 * spare)
        return self.viewport.metres_per_px == view.metres_per_px and self.box_in(view).contains(wanted)

    def draw(self, painter: QPainter, view: Viewport) -> None:
        box = self.box_in(view)
        if self.viewport.metres_per_px == view.metres_per_px:
            ratio = self.image.devicePixelRatio()
            painter.drawImage(QPointF(round(box.x() * ratio) / ratio, round(box.y() * ratio) / ratio), self.image)
        else:
            painter.drawImage(box, self.image)


def paint_picture(scene: Scene, layers: Sequence[Layer], view: Viewport, style: MapStyle, ratio: float) -> Picture:
    viewport = view.resized(view.width + 2 * MARGIN_PX, view.height + 2 * MARGIN_PX)
    canvas = ImageCanvas(viewport, style, ratio)
    try:
        canvas.clear()
        for layer in layers:
            layer.paint(canvas, scene)
    finally:
        image = canvas.finish()
    return Picture(image, viewport)
