"""The window's map: it follows the session and hands gestures to the tool in use."""

from collections.abc import Callable, Collection, Iterable, Sequence
from functools import partial

from PySide6.QtCore import QEvent, QPointF, QRect, Qt, QTimer, Signal
from PySide6.QtGui import QContextMenuEvent, QHelpEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QToolTip

from gisroute.base.arrays import FloatArray
from gisroute.drawing.canvas import Canvas
from gisroute.geo.places import LonLat
from gisroute.model.shifts import Shift
from gisroute.ui.errors import showing_errors
from gisroute.ui.map.extents import plan_places, selection_places
from gisroute.ui.map.hits import Hit, hit_at
from gisroute.ui.map.host import MapHost
from gisroute.ui.map.layers import sketch_layer
from gisroute.ui.map.marks import Mark, draw_marks
from gisroute.ui.map.scene import Layer, Scene
from gisroute.ui.map.surface import MapSurface, Overlay
from gisroute.ui.map.tips import tip_for
from gisroute.ui.map.tools.select import SelectTool
from gisroute.ui.map.tools.tool import PickPoint, Pointer, Tool
from gisroute.ui.preferences import preferences
from gisroute.ui.selection import ANY_KIND, Kind
from gisroute.ui.shell.session import Session
from gisroute.ui.text import plain_tip

DEFAULT_TOOL = "select"
HIDDEN_BY_SKETCH = ("lines", "chosen_line", "stops", "chosen_stops", "walks")


class MapView(MapSurface):
    tool_changed = Signal()
    hint_changed = Signal()
    tool: Tool

    def __init__(self, window: MapHost, session: Session, layers: Iterable[Layer]) -> None:
        self._sketch: Layer | None = None
        super().__init__(_scene(session), layers)
        self._window = window
        self._session = session
        self._dragging = False
        self._lingering_over = session.shown
        self.tool_id: str | None = None
        self.menu_place = LonLat(0, 0)  # where the last context menu was asked for
        for layer in self.layers:
            shown = preferences().value(f"layers/{layer.id}", layer.shown, bool)
            (self.hidden_layers.discard if shown else self.hidden_layers.add)(layer.id)
        session.changed.connect(self._follow_project)
        session.prepared.changed.connect(self._follow_network)
        self.painted.connect(self._end_lingering)
        window.jobs.changed.connect(self._end_lingering)
        session.selection_changed.connect(self._follow)
        self.zoom_to_plan()

    def switch_layer(self, layer_id: str, shown: bool) -> None:
        (self.hidden_layers.discard if shown else self.hidden_layers.add)(layer_id)
        preferences().setValue(f"layers/{layer_id}", shown)
        self.redraw()

    def show_shift(self, shift: Shift | None) -> None:
        """Show only one shift's homes and lines, or with None those of all."""
        self.show_scene(_scene(self._session, shift))

    def shown_layers(self) -> list[Layer]:
        layers = super().shown_layers()
        if self._sketch:
            layers = [layer for layer in layers if layer.id not in HIDDEN_BY_SKETCH] + [self._sketch]
        return sorted(layers, key=lambda layer: layer.order)

    def show_sketch(self, routes: Sequence[FloatArray] | None) -> None:
        """Show a search's routes so far, as rows of longitude and latitude, in place of the lines; None ends it."""
        self._sketch = None if routes is None else sketch_layer(routes)
        self.redraw()

    def show_marks(self, key: str, marks: Sequence[Mark]) -> None:
        """Show a few pins, in place of those shown under the same key."""
        self.set_overlay(key, partial(draw_marks, marks=marks) if marks else None)

    def zoom_to_plan(self) -> None:
        places = plan_places(self._session.shown)
        if len(places) > 1:
            self.zoom_to(places)
        else:
            self.zoom_to_streets()

    def zoom_to_selection(self) -> None:
        self.zoom_to(selection_places(self._session.shown, self._session.selection))

    def bring_selection_into_view(self) -> None:
        """Zoom to what is selected, unless all of it can be seen already."""
        places = selection_places(self._session.shown, self._session.selection)
        if not all(self.rect().contains(*map(round, self.viewport.px_of(place))) for place in places):
            self.zoom_to(places)

    def use_tool(self, tool: Tool, tool_id: str = "") -> None:
        if self.tool_id is not None:
            self.tool.close()
        self.tool, self.tool_id, self._dragging = tool, tool_id, False
        self.setCursor(tool.cursor)
        self.setFocus()
        self.tool_changed.emit()
        self.refresh_tool()

    def use_default_tool(self) -> None:
        self.use_tool(SelectTool(self._window), DEFAULT_TOOL)

    def pick_point(self, hint: str, picked: Callable[[LonLat], object]) -> None:
        """Ask for one click on the map. Escape gives up, and then `picked` is not called."""
        self.use_tool(PickPoint(self._window, hint, picked))

    def close_down(self) -> None:
        """The project is closing: nothing that is under way may come back to the map."""
        self.tool.close()
        self._painting.drop()

    def hit_at(self, pointer: Pointer, kinds: Collection[Kind] = ANY_KIND) -> Hit | None:
        return hit_at(self.scene, self.viewport, pointer.x, pointer.y, self.hidden_layers, kinds)

    def select_hit(self, hit: Hit) -> None:
        self._session.select_one(hit.kind, hit.id, hit.direction)

    def linger(self, overlay: Overlay) -> None:
        """Show a preview until its edit has been made and painted."""
        self._lingering_over = self.scene.project
        self.set_overlay("lingering", overlay)

    def refresh_tool(self) -> None:
        """Show a tool's hint and drawing again, for when they changed between gestures."""
        self.hint_changed.emit()
        self.update()

    def paint_on_top(self, canvas: Canvas) -> None:
        super().paint_on_top(canvas)
        self.tool.paint(canvas)

    def on_click(self, pointer: Pointer) -> None:
        self._tell(self.tool.click, pointer)

    def on_grab(self, pointer: Pointer) -> bool:
        self._dragging = self.tool.grab(pointer)
        return self._dragging

    def on_move(self, pointer: Pointer) -> None:
        self._tell(self.tool.drag if self._dragging else self.tool.hover, pointer)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if self._dragging and event.button() is Qt.MouseButton.LeftButton:
            self._dragging = False
            self._tell(self.tool.drop, self.pointer_at(event.position(), event.modifiers()))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() is Qt.MouseButton.LeftButton:
            self._tell(self.tool.double_click, self.pointer_at(event.position(), event.modifiers()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        with showing_errors():
            if event.key() == Qt.Key.Key_Escape:
                self._dragging = False
                if not self.tool.cancel():
                    self.use_default_tool()
            elif not self.tool.key(event.key()):
                super().keyPressEvent(event)
        self.refresh_tool()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        pointer = self.pointer_at(QPointF(event.pos()))
        self.menu_place, hit = pointer.place, self.hit_at(pointer)
        if hit and (
            hit.id not in self._session.selection.ids(hit.kind) or len(self._session.selection.ids(hit.kind)) == 1
        ):
            self.select_hit(hit)
        self._window.commands.context_menu(hit.kind if hit else None).popup(event.globalPos())

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() is QEvent.Type.ToolTip:
            hit = self.hit_at(self.pointer_at(QPointF(event.pos())))
            around = QRect(event.pos(), event.pos()).adjusted(-6, -6, 6, 6)
            QToolTip.showText(
                event.globalPos(), plain_tip(tip_for(self.scene.project, hit)) if hit else "", self, around
            )
            return True
        if event.type() is QEvent.Type.Leave and not self._dragging and self.isVisible():
            self.tool.leave()
            self.refresh_tool()
        return super().event(event)

    def _end_lingering(self) -> None:
        # A job's end is announced just before its edit is applied.
        QTimer.singleShot(0, self, self._drop_lingering)

    def _drop_lingering(self) -> None:
        if self.is_painted and (self.scene.project is not self._lingering_over or not self._window.jobs.running):
            self.set_overlay("lingering", None)

    def _follow_project(self) -> None:
        published = (
            self._session.shown.scenario.published_from and self._session.shown.current != self.scene.project.current
        )
        if (self._session.previewing or published) and self.tool_id != DEFAULT_TOOL:
            self.use_default_tool()
        self._follow()

    def _follow_network(self) -> None:
        if self._session.line and self.scene.network is None:
            self.show_scene(_scene(self._session, self.scene.shift))

    def _tell(self, handler: Callable[[Pointer], None], pointer: Pointer) -> None:
        with showing_errors():
            handler(pointer)
        self.refresh_tool()

    def _follow(self) -> None:
        self.show_scene(_scene(self._session, self.scene.shift))
        self.tool.reset()
        self.refresh_tool()


def _scene(session: Session, shift: Shift | None = None) -> Scene:
    line = session.line if len(session.selection.lines) < 2 else None
    shift = shift if shift and shift in session.shown.shifts else None
    return Scene(session.shown, session.selection, line, session.direction, session.prepared.value, shift)
