"""The part that all tools share which draw an area corner by corner."""

from PySide6.QtWidgets import QWidget

from gisroute.base.language import tr
from gisroute.drawing.canvas import Canvas, faded, painter_path, pen
from gisroute.drawing.polylines import Polylines
from gisroute.geo.places import LonLat
from gisroute.ui.map.host import MapHost
from gisroute.ui.map.tools.options import finish_button
from gisroute.ui.map.tools.tool import Pointer, Tool, drawing_key

CLOSING_PX = 8


class CornersTool(Tool):
    """Collects the corners of an area, and hands them to `use` when the engineer finishes."""

    def __init__(self, window: MapHost) -> None:
        super().__init__(window)
        self._corners: list[LonLat] = []
        self._next: list[LonLat] = []

    def first_hint(self) -> str:
        """Say what is to be drawn."""
        raise NotImplementedError

    def use(self, corners: list[LonLat]) -> bool:
        """Make something of the corners, and say whether they are done with."""
        raise NotImplementedError

    def hint(self) -> str:
        if len(self._corners) < 3:
            return self.first_hint()
        return tr("Click the next corner. Backspace goes back; Enter or a double click finishes.")

    def options(self) -> list[QWidget]:
        return [finish_button(tr("Finish"), self._finish)]

    def hover(self, pointer: Pointer) -> None:
        self._next = [pointer.place]

    def leave(self) -> None:
        self._next = []

    def click(self, pointer: Pointer) -> None:
        x, y = self.map.viewport.px_of(self._corners[0] if self._corners else pointer.place)
        if len(self._corners) > 2 and abs(complex(pointer.x - x, pointer.y - y)) < CLOSING_PX:
            self._finish()
        else:
            self._corners.append(pointer.place)

    def double_click(self, pointer: Pointer) -> None:
        if self._corners:
            self._finish()

    def key(self, key: int) -> bool:
        return drawing_key(key, self._step_back, self._finish)

    def _step_back(self) -> None:
        del self._corners[-1:]

    def cancel(self) -> bool:
        corners, self._corners = self._corners, []
        return bool(corners)

    def paint(self, canvas: Canvas) -> None:
        if self._corners:
            xy = canvas.viewport.frame.to_xy(self._corners + self._next)
            outline = painter_path(Polylines.of([canvas.viewport.to_px(xy)]))
            outline.closeSubpath()
            canvas.painter.fillPath(outline, faded(canvas.style.inbound, 0.12))
            canvas.painter.strokePath(outline, pen(canvas.style.inbound, 1.5))
            canvas.rings(xy[: len(self._corners)], canvas.style.halo, canvas.style.inbound, 9, 2)

    def _finish(self) -> None:
        """The tool stays in hand for the next area; Enter with nothing begun puts it away."""
        if not self._corners:
            self.map.use_default_tool()
        elif self.use(self._corners):
            self._corners = []
