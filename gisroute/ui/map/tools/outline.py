"""Selecting with a box or a lasso."""

import numpy as np
from PySide6.QtWidgets import QWidget

from gisroute.base.arrays import FloatArray
from gisroute.base.language import tr
from gisroute.drawing.canvas import Canvas, faded, painter_path, pen
from gisroute.drawing.polylines import Polylines
from gisroute.ui.map.hits import inside
from gisroute.ui.map.host import MapHost
from gisroute.ui.map.tools.options import choice
from gisroute.ui.map.tools.tool import Pointer, Tool
from gisroute.ui.selection import Kind, Selection


class OutlineTool(Tool):
    def __init__(self, window: MapHost, *, lasso: bool) -> None:
        super().__init__(window)
        self.kind = Kind.EMPLOYEES
        self._lasso = lasso
        self._track: list[tuple[float, float]] = []

    def hint(self) -> str:
        if self._lasso:
            return tr("Draw around what you want to select. Hold Ctrl to add to the selection.")
        return tr("Drag a box over what you want to select. Hold Ctrl to add to the selection.")

    def options(self) -> list[QWidget]:
        kinds = {
            Kind.EMPLOYEES: tr("Employees"),
            Kind.STOPS: tr("Stops"),
            Kind.LINES: tr("Lines"),
            Kind.CORRECTIONS: tr("Street corrections"),
        }
        return [choice(kinds, self.kind, lambda kind: setattr(self, "kind", kind))]

    def grab(self, pointer: Pointer) -> bool:
        self._track = [self.map.viewport.xy_at(pointer.x, pointer.y)]
        return True

    def drag(self, pointer: Pointer) -> None:
        self._track.append(self.map.viewport.xy_at(pointer.x, pointer.y))

    def drop(self, pointer: Pointer) -> None:
        self.drag(pointer)
        kept = self.session.selection.ids(self.kind) if pointer.control else ()
        found = inside(self.map.scene.visible, self.kind, self._outline())
        self._track = []
        self.session.select(Selection.of(self.kind, [*kept, *found]))

    def cancel(self) -> bool:
        track, self._track = self._track, []
        return bool(track)

    def paint(self, canvas: Canvas) -> None:
        if len(self._track) > 1:
            outline = painter_path(Polylines.of([canvas.viewport.to_px(self._outline())]))
            outline.closeSubpath()
            canvas.painter.fillPath(outline, faded(canvas.style.inbound, 0.12))
            canvas.painter.strokePath(outline, pen(canvas.style.inbound, 1.5))

    def _outline(self) -> FloatArray:
        if self._lasso:
            return np.array(self._track)
        (left, top), (right, bottom) = self._track[0], self._track[-1]
        return np.array([(left, top), (right, top), (right, bottom), (left, bottom)])
