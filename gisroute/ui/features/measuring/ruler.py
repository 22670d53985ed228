"""The tool that measures straight lines on the map."""

import numpy as np

from gisroute.base.arrays import FloatArray
from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.drawing.canvas import Canvas, text_width
from gisroute.drawing.polylines import Polylines
from gisroute.geo.places import LonLat
from gisroute.ui.map.host import MapHost
from gisroute.ui.map.tools.tool import Pointer, Tool, drawing_key

LABEL_PX = 12
ABOVE_PX = 16


class RulerTool(Tool):
    """Adds up the straight lines between clicks. It changes nothing, and its line goes when it is put away."""

    def __init__(self, window: MapHost) -> None:
        super().__init__(window)
        self._points: list[LonLat] = []
        self._next: list[LonLat] = []  # under the pointer
        self._finished = False

    def hint(self) -> str:
        if not self._points:
            return tr("Click where the measuring starts.")
        length = _length(self._along_m()[-1])
        if self._finished:
            return tr("{length} in a straight line. Click to measure again.", length=length)
        return tr("{length} in a straight line. Click on; Enter or a double click finishes.", length=length)

    def hover(self, pointer: Pointer) -> None:
        self._next = [] if self._finished else [pointer.place]

    def leave(self) -> None:
        self._next = []

    def click(self, pointer: Pointer) -> None:
        if self._finished:
            self.cancel()
        self._points.append(pointer.place)
        self._next = []

    def double_click(self, pointer: Pointer) -> None:
        self._finish()

    def key(self, key: int) -> bool:
        return drawing_key(key, self._step_back, self._finish)

    def cancel(self) -> bool:
        points, self._points, self._finished = self._points, [], False
        return bool(points)

    def paint(self, canvas: Canvas) -> None:
        if not self._points:
            return
        style, places = canvas.style, self._points + self._next
        xy = canvas.viewport.frame.to_xy(places)
        canvas.stroke(Polylines.of([xy]), style.halo, 5)
        canvas.stroke(Polylines.of([xy]), style.ink, 2)
        canvas.rings(xy, style.halo, style.ink, 9, 2)
        for place, metres in reversed(list(zip(places, self._along_m(), strict=True))[1:]):
            (x, y), text = canvas.viewport.px_of(place), _length(metres)
            if canvas.claim(x, y - ABOVE_PX, text_width(text, LABEL_PX, True), LABEL_PX):
                canvas.badge(x, y - ABOVE_PX, text, style.ink, LABEL_PX, hollow=True)

    def _along_m(self) -> FloatArray:
        xy = self.map.viewport.frame.to_xy(self._points + self._next)
        return np.cumsum([0, *np.hypot(*np.diff(xy, axis=0).T)])

    def _step_back(self) -> None:
        del self._points[-1:]
        self._finished = False

    def _finish(self) -> None:
        self._finished, self._next = len(self._points) > 1, []


def _length(metres: float) -> str:
    return f"{number(metres)} m" if round(metres) < 1_000 else f"{number(metres / 1_000, 2)} km"
