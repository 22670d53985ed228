"""The tool in hand when no other is: it selects, and drags what is selected."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from PySide6.QtCore import Qt

from gisroute.base.language import tr
from gisroute.drawing.canvas import Canvas
from gisroute.drawing.polylines import Polylines
from gisroute.drawing.routes import route_xy
from gisroute.drawing.style import line_colour
from gisroute.geo.places import LonLat
from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.planning.edits.routes import drag_route, move_via, remove_vias
from gisroute.planning.edits.staff import move_home, save_workplace
from gisroute.planning.edits.stops import move_stop
from gisroute.planning.streets.legs import nearest_spot
from gisroute.ui.map.hits import Hit
from gisroute.ui.map.host import MapHost
from gisroute.ui.map.tools.outline import OutlineTool
from gisroute.ui.map.tools.preview import PreviewingTool
from gisroute.ui.map.tools.tool import Pointer
from gisroute.ui.selection import Kind, Selection

Move = Callable[[Project, LonLat], Edit]


class SelectTool(PreviewingTool):
    """Selects, and drags only what is selected or on the chosen route, so that a pan never moves a home."""

    cursor = Qt.CursorShape.ArrowCursor

    def __init__(self, window: MapHost) -> None:
        super().__init__(window)
        self._hovered: Hit | None = None
        self._held: tuple[Move, Pointer] | None = None
        self._box: OutlineTool | None = None

    def hint(self) -> str:
        if self._held:
            return self.preview.refusal or tr("Let go to keep it there, or press Esc to leave it as it was.")
        selection = self.session.selection
        if self._is_frozen:
            return ""
        if len(selection.employees) == 1 and self.session.shown.employees[selection.employees[0]].home:
            return tr("Drag the home to move it. Right-click for more.")
        if self.map.scene.line:
            return tr("Drag the route through another street, or drag a stop. Right-click for more.")
        return ""

    def hover(self, pointer: Pointer) -> None:
        hit = self._hovered = self.map.hit_at(pointer)
        shape = Qt.CursorShape.PointingHandCursor if hit else self.cursor
        self.map.setCursor(Qt.CursorShape.SizeAllCursor if hit and self._movable(hit) else shape)

    def click(self, pointer: Pointer) -> None:
        hit = self.map.hit_at(pointer)
        if pointer.control or pointer.shift:
            if hit:
                self.session.select(self.session.selection.toggled(hit.kind, hit.id))
        elif hit:
            self.map.select_hit(hit)
        else:
            self.session.select(Selection())
        self.hover(pointer)

    def double_click(self, pointer: Pointer) -> None:
        hit = self.map.hit_at(pointer)
        if hit is None:
            self.map.look(self.map.viewport.zoomed(2, pointer.x, pointer.y))
        elif hit.via is not None and hit.direction and not self._is_frozen:
            direction, via = hit.direction, hit.via
            self.window.edit(lambda project: remove_vias(project, hit.id, direction, [via]))
        elif "properties" in self.window.commands:
            self.window.commands["properties"].trigger()

    def grab(self, pointer: Pointer) -> bool:
        if pointer.shift:
            self._box = OutlineTool(self.window, lasso=False)
            return self._box.grab(pointer)
        hit = self.map.hit_at(pointer)
        if hit and self._movable(hit):
            self._held, self._hovered = (self._move_of(hit, pointer.place), pointer), None
        return self._held is not None

    def drag(self, pointer: Pointer) -> None:
        if self._box:
            self._box.drag(pointer)
        elif self._held:
            move = self._held[0]
            self._held = move, pointer
            self.preview.show(lambda project: move(project, pointer.place), pointer)

    def drop(self, pointer: Pointer) -> None:
        box, held, self._box, self._held = self._box, self._held, None, None
        if box:
            box.drop(pointer)
        elif held:
            self.preview.commit(lambda project: held[0](project, pointer.place))

    def cancel(self) -> bool:
        if not (self._held or self._box):
            self.session.select(Selection())
            self.map.set_overlay("found", None)
        self.reset()
        return True

    def reset(self) -> None:
        self._held = self._box = self._hovered = None
        self.preview.clear()

    def leave(self) -> None:
        self._hovered = None

    def paint(self, canvas: Canvas) -> None:
        hit, style = self._hovered, canvas.style
        line = self.session.shown.scenario.lines.get(hit.id) if hit and hit.kind is Kind.LINES else None
        if line and line is not self.map.scene.line:
            drives = Polylines.of([route_xy(route, canvas.viewport.frame) for _, route in line.routes()])
            canvas.stroke(drives.simplified(canvas.viewport.metres_per_px / 2), line_colour(line.colour), 5)
        if self._box:
            self._box.paint(canvas)
        super().paint(canvas)
        if self._held:
            xy = np.array([canvas.viewport.frame.to_xy(self._held[1].place)])
            canvas.rings(xy, style.selection, style.ink, 13, 2)

    @property
    def _is_frozen(self) -> bool:
        return self.session.previewing or self.session.project.scenario.published_from is not None

    def _movable(self, hit: Hit) -> bool:
        if self._is_frozen or hit.kind in (Kind.CORRECTIONS, Kind.CITY_STOPS):
            return False
        if hit.kind is Kind.LINES:
            return self.map.scene.line is not None and hit.id == self.session.line_id
        return hit.direction is not None or hit.id in self.session.selection.ids(hit.kind)

    def _move_of(self, hit: Hit, grabbed: LonLat) -> Move:
        if hit.kind is Kind.EMPLOYEES:
            return lambda project, to: move_home(project, hit.id, to)
        if hit.kind is Kind.WORKPLACES:
            return lambda project, to: save_workplace(project, replace(project.workplaces[hit.id], place=to))
        if hit.kind is Kind.STOPS:
            return lambda project, to: move_stop(project, hit.id, to)
        self.session.choose(hit.id, hit.direction)
        direction, via, route = self.session.direction, hit.via, self.session.route
        if via is not None:
            return lambda project, to: move_via(project, hit.id, direction, via, to)
        spot = nearest_spot(self.map.viewport.frame, route, grabbed) if route else None
        return lambda project, to: drag_route(project, hit.id, direction, spot.leg if spot else 0, to)
