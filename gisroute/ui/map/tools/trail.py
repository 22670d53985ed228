"""Laying a route with clicks: joined by shortest paths, or street by street."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from PySide6.QtWidgets import QWidget

from gisroute.base.language import tr
from gisroute.drawing.canvas import Canvas, faded
from gisroute.drawing.polylines import Polylines
from gisroute.geo.places import Kerb
from gisroute.model.editing import Edit
from gisroute.planning.edits.routes import Mark, kerbs_at
from gisroute.planning.streets.picking import arc_xy
from gisroute.ui.map.host import MapHost
from gisroute.ui.map.marks import draw_sign
from gisroute.ui.map.tools.options import finish_button, switch
from gisroute.ui.map.tools.preview import Maker, PreviewingTool
from gisroute.ui.map.tools.tool import Pointer, drawing_key

STEP_COLOUR = "#15803d"


class TrailTool(PreviewingTool):
    """Subclasses say what edit the marks make."""

    def __init__(self, window: MapHost) -> None:
        super().__init__(window)
        self.marks: list[Mark] = []
        self.stepwise = False
        self._steps: dict[Kerb, shapely.LineString] = {}  # the segments that a bus may take next

    def maker(self, marks: Sequence[Mark]) -> Maker | None:
        """Give what makes the edit from the marks, or None while they are not enough."""
        raise NotImplementedError

    def origin(self) -> Mark | None:
        """Give the place where the trail starts, if that is not its first mark."""
        return None

    def finished(self, edit: Edit) -> None:
        pass

    def hint(self) -> str:
        if self.preview.refusal:
            return self.preview.refusal
        if self._steps:
            return tr("Click the next street, among the green ones. Backspace goes back; Enter finishes.")
        return tr("Click where the bus should pass next. Backspace goes back; Enter or a double click finishes.")

    def options(self) -> list[QWidget]:
        stepwise = switch(tr("Street by street"), self.stepwise, self._set_stepwise)
        return [stepwise, finish_button(tr("Finish"), self.finish)]

    def hover(self, pointer: Pointer) -> None:
        self._show([*self.marks, self._mark_at(pointer)], pointer)

    def leave(self) -> None:
        self.refresh()

    def click(self, pointer: Pointer) -> None:
        mark = self._mark_at(pointer)
        if network := self.session.network:
            kerbs_at(network, mark, for_stop=False)  # refuses a click far from any street
        self.marks.append(mark)
        self.refresh(pointer)

    def double_click(self, pointer: Pointer) -> None:
        if self._steps:
            self.click(pointer)
        else:
            self.finish()

    def key(self, key: int) -> bool:
        return drawing_key(key, self._step_back, self.finish)

    def _step_back(self) -> None:
        self.marks = self.marks[:-1]
        self.refresh()

    def cancel(self) -> bool:
        marks, self.marks = self.marks, []
        self.refresh()
        return bool(marks)

    def finish(self) -> None:
        if make := self.maker(self.marks):
            self.preview.commit(make, self.finished)
            self.map.use_default_tool()

    def refresh(self, pointer: Pointer | None = None) -> None:
        """Preview the trail again, after the marks or an option changed."""
        network, last = self.session.network, self.marks[-1] if self.marks else self.origin()
        self._steps = {}
        if self.stepwise and network and last:
            sides = [last] if isinstance(last, Kerb) else network.kerbs_near(last, for_stop=False)
            for step in (step for side in sides for step in network.onward(side)):
                if (segment := network.segment_of(step)) is not None:
                    self._steps[step] = shapely.LineString(arc_xy(network, 2 * segment))
        self._show(self.marks, pointer)
        self.map.refresh_tool()

    def paint(self, canvas: Canvas) -> None:
        super().paint(canvas)
        steps = Polylines.of([shapely.get_coordinates(shape) for shape in self._steps.values()])
        canvas.stroke(steps, faded(STEP_COLOUR, 0.55), 10)
        places = np.array([mark[:2] for mark in self.marks])
        canvas.rings(canvas.viewport.frame.to_xy(places), canvas.style.halo, canvas.style.ink, 10, 2)
        for step in self._steps:
            draw_sign(canvas, *canvas.viewport.px_of(step), "arrow-up-thick", STEP_COLOUR, 22, step.heading)

    def _mark_at(self, pointer: Pointer) -> Mark:
        if not self._steps:
            return pointer.place
        frame = self.map.viewport.frame
        xy = frame.to_xy(pointer.place)
        return min(
            self._steps,
            key=lambda step: self._steps[step].distance(shapely.Point(xy)) + 0.01 * math.dist(frame.to_xy(step), xy),
        )

    def _show(self, marks: Sequence[Mark], pointer: Pointer | None) -> None:
        if make := self.maker(tuple(marks)):
            self.preview.show(make, pointer)
        else:
            self.preview.clear()

    def _set_stepwise(self, stepwise: bool) -> None:
        self.stepwise = stepwise
        self.refresh()
