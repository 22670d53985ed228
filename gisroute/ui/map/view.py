"""The window's map: it follows the session and hands gestures to the tool in use."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent

from gisroute.base.arrays import FloatArray
from gisroute.drawing.canvas import Canvas
from gisroute.geo.places import LonLat
from gisroute.ui.errors import showing_errors
from gisroute.ui.map.extents import plan_places, selection_places
from gisroute.ui.map.layers import sketch_layer
from gisroute.ui.map.marks import Mark, draw_marks
from gisroute.ui.map.scene import Layer, Scene
from gisroute.ui.map.surface import MapSurface
from gisroute.ui.map.tool import PickPoint, Pointer, Tool
from gisroute.ui.preferences import preferences
from gisroute.ui.session import Session

if TYPE_CHECKING:
    from gisroute.ui.window import MainWindow

DEFAULT_TOOL = "select"
HIDDEN_BY_SKETCH = ("lines", "chosen_line", "stops", "chosen_stops")


class MapView(MapSurface):
    tool_changed = Signal()
    hint_changed = Signal()
    tool: Tool

    def __init__(self, window: "MainWindow", session: Session, layers: Iterable[Layer]) -> None:
        self._sketch: Layer | None = None
        super().__init__(_scene(session), layers)
        self._window = window
        self._session = session
        self._dragging = False
        self.tool_id = ""
        for layer in self.layers:
            shown = preferences().value(f"layers/{layer.id}", layer.shown, bool)
            (self.hidden_layers.discard if shown else self.hidden_layers.add)(layer.id)
        self._session.changed.connect(self._follow)
        self._session.selection_changed.connect(self._follow)
        self.zoom_to_plan()

    def switch_layer(self, layer_id: str, shown: bool) -> None:
        (self.hidden_layers.discard if shown else self.hidden_layers.add)(layer_id)
        preferences().setValue(f"layers/{layer_id}", shown)
        self.redraw()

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
        """A few pins, in place of those shown under the same key."""
        self.set_overlay(key, partial(draw_marks, marks=marks) if marks else None)

    def zoom_to_plan(self) -> None:
        places = plan_places(self._session.shown)
        if len(places) > 1:
            self.zoom_to(places)
        else:
            self.zoom_to_streets()

    def zoom_to_selection(self) -> None:
        self.zoom_to(selection_places(self._session.shown, self._session.selection))

    def use_tool(self, tool: Tool, tool_id: str = "") -> None:
        self.tool, self.tool_id, self._dragging = tool, tool_id, False
        self.setCursor(tool.cursor)
        self.setFocus()
        self.tool_changed.emit()
        self.refresh_tool()

    def use_default_tool(self) -> None:
        self.use_tool(Tool(self._window), DEFAULT_TOOL)

    def pick_point(self, hint: str, picked: Callable[[LonLat], object]) -> None:
        """Ask for one click on the map. Escape gives up, and then `picked` is not called."""
        self.use_tool(PickPoint(self._window, hint, picked))

    def refresh_tool(self) -> None:
        """For a tool whose hint or drawing changed between gestures."""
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

    def _tell(self, handler: Callable[[Pointer], None], pointer: Pointer) -> None:
        with showing_errors():
            handler(pointer)
        self.refresh_tool()

    def _follow(self) -> None:
        self.show_scene(_scene(self._session))
        self.refresh_tool()


def _scene(session: Session) -> Scene:
    return Scene(session.shown, session.shown.streets, session.selection, session.line, session.direction)
