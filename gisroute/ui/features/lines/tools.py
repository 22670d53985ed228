"""Holds the map tools that draw a route, and redraw a stretch of one."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

import shapely
from PySide6.QtWidgets import QWidget
from shapely.ops import substring

from gisroute.base.language import tr
from gisroute.drawing.canvas import Canvas
from gisroute.drawing.polylines import Polylines
from gisroute.model.editing import Edit
from gisroute.model.shifts import OFFICE_HOURS, Shift
from gisroute.model.staff import Direction
from gisroute.planning.edits.routes import Mark, draw_route, redraw_stretch
from gisroute.planning.labels import direction_label, line_label
from gisroute.planning.streets.legs import RoutePoint, nearest_spot
from gisroute.ui.map.shapes import drive_shape
from gisroute.ui.map.tools.options import choice
from gisroute.ui.map.tools.preview import Maker
from gisroute.ui.map.tools.tool import Pointer
from gisroute.ui.map.tools.trail import TrailTool
from gisroute.ui.selection import Kind

if TYPE_CHECKING:
    from gisroute.ui.shell.window import MainWindow

ON_ROUTE_PX = 14


class DrawRouteTool(TrailTool):
    """Draws a route click by click, on a new line or on the chosen one."""

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        line, project = self.session.line, self.session.project
        self._shifts = project.shifts or [OFFICE_HOURS]
        self._direction = self.session.direction if line else project.scenario.rules.directions[0]
        # A line's id, or the shift of a new line. A route that exists is replaced only on request.
        self._target: str | Shift = line.id if line and not self.session.route else self._shifts[0]

    def maker(self, marks: Sequence[Mark]) -> Maker | None:
        line, shift = (self._target, None) if isinstance(self._target, str) else (None, self._target)
        return partial(draw_route, marks=marks, direction=self._direction, line=line, shift=shift) if marks else None

    def hint(self) -> str:
        if self.marks or self.preview.refusal:
            return super().hint()
        if self._direction is Direction.INBOUND:
            return tr("Click where the route starts. It is continued to the workplace for you.")
        return tr("The route starts at the workplace. Click where the bus should pass first.")

    def options(self) -> list[QWidget]:
        targets: dict[str | Shift, str] = {shift: tr("New line, {shift}", shift=shift.label) for shift in self._shifts}
        if line := self.session.line:
            targets[line.id] = line_label(line)
        ways = {direction: direction_label(direction) for direction in Direction}
        return [choice(targets, self._target, self._aim), choice(ways, self._direction, self._turn), *super().options()]

    def finished(self, edit: Edit) -> None:
        line = self._target if isinstance(self._target, str) else list(edit.after.scenario.lines)[-1]
        self.session.select_one(Kind.LINES, line, self._direction)
        self.session.announced.emit(tr("Now add stops (S), or select employees and move them to this line (M)."))

    def reset(self) -> None:
        if isinstance(self._target, str) and self._target not in self.session.project.scenario.lines:
            self.map.use_default_tool()

    def _aim(self, target: str | Shift) -> None:
        self._target = target
        self.refresh()

    def _turn(self, direction: Direction) -> None:
        self._direction = direction
        self.refresh()


class RedrawTool(TrailTool):
    """Two clicks on the chosen route erase what lies between them; further clicks lay it anew."""

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._route = self.session.route
        self._cuts: list[RoutePoint] = []
        self._next_cut: RoutePoint | None = None

    def maker(self, marks: Sequence[Mark]) -> Maker | None:
        line, direction, cuts = self.session.line_id, self.session.direction, sorted(self._cuts)
        if line is None or len(cuts) < 2:
            return None
        return lambda project: redraw_stretch(project, line, direction, cuts[0], cuts[1], marks)

    def origin(self) -> Mark | None:
        return min(self._cuts).kerb if len(self._cuts) == 2 else None

    def hint(self) -> str:
        if not self._cuts:
            return tr("Click the route where the stretch to erase begins.")
        return tr("Click the route where that stretch ends.") if len(self._cuts) == 1 else super().hint()

    def hover(self, pointer: Pointer) -> None:
        if len(self._cuts) == 2:
            super().hover(pointer)
        else:
            self._next_cut = self._spot_at(pointer)

    def click(self, pointer: Pointer) -> None:
        if len(self._cuts) == 2:
            super().click(pointer)
        elif spot := self._spot_at(pointer):
            self._cuts, self._next_cut = [*self._cuts, spot], None
            self.refresh()

    def cancel(self) -> bool:
        cuts, self._cuts = self._cuts, []
        return super().cancel() or bool(cuts)

    def reset(self) -> None:
        if self.session.route is not self._route:
            self.map.use_default_tool()

    def paint(self, canvas: Canvas) -> None:
        cuts, frame, style = [*self._cuts, *filter(None, [self._next_cut])], canvas.viewport.frame, canvas.style
        if len(cuts) == 2 and self._route:
            legs = self._route.legs
            ends = sorted(sum(leg.metres for leg in legs[: cut.leg]) + cut.along_m for cut in cuts)
            erased = Polylines.of([shapely.get_coordinates(substring(drive_shape(self._route, frame), *ends))])
            canvas.stroke(erased, style.ground, 15)
            canvas.stroke(erased, style.faint, 3, dotted=True)
        super().paint(canvas)
        canvas.rings(frame.to_xy([cut.kerb for cut in cuts]), style.selection, style.ink, 13, 2)

    def _spot_at(self, pointer: Pointer) -> RoutePoint | None:
        viewport = self.map.viewport
        spot = nearest_spot(viewport.frame, self._route, pointer.place) if self._route else None
        return spot if spot and spot.off_m <= ON_ROUTE_PX * viewport.metres_per_px else None
