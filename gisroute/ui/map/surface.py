"""A map that pans and zooms. It knows nothing of sessions or tools, so a dialog can hold one too."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QNativeGestureEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from gisroute.base.language import tr
from gisroute.drawing.canvas import Canvas
from gisroute.drawing.margins import draw_credit, draw_scale_bar
from gisroute.drawing.viewport import Viewport
from gisroute.ui import theme
from gisroute.ui.errors import showing_errors
from gisroute.ui.map.picture import Picture, paint_picture
from gisroute.ui.map.scene import Layer, Scene
from gisroute.ui.map.tools.tool import Pointer
from gisroute.ui.threads import Latest

Overlay = Callable[[Canvas], None]
Key = Qt.Key
CARDS_PX = 95  # how far the floating cards reach in from the edges
DRAG_FROM_PX = 5
WHEEL_ZOOM = 1.35  # for one notch
KEY_PANS: dict[int, tuple[int, int]] = {
    Key.Key_Left: (120, 0),
    Key.Key_Right: (-120, 0),
    Key.Key_Up: (0, 120),
    Key.Key_Down: (0, -120),
}


class MapSurface(QWidget):
    clicked = Signal(object)  # a Pointer
    moved = Signal()
    resized = Signal()
    painted = Signal()  # a new picture of the layers has come

    def __init__(self, scene: Scene, layers: Iterable[Layer]) -> None:
        super().__init__()
        self.scene = scene
        self.layers = sorted(layers, key=lambda layer: layer.order)
        self.hidden_layers = {layer.id for layer in self.layers if not layer.shown}
        self.viewport = Viewport(scene.project.streets.frame, 0, 0, 10, self.width(), self.height())
        self._background: Layer | None = None
        self._background_credit = ""
        self._overlays: dict[str, Overlay] = {}
        self._picture: Picture | None = None
        self._painting: Latest[Picture] = Latest(self._keep)
        self._fitted: tuple[ArrayLike, float] | None = None
        self._pressed: Pointer | None = None
        self._panning_from: QPointF | None = None
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        self.setMinimumSize(320, 240)
        self.destroyed.connect(self._painting.drop)
        self.zoom_to_streets()

    @property
    def is_painted(self) -> bool:
        return self._picture is not None and not self._painting.busy

    def show_scene(self, scene: Scene) -> None:
        moved = scene.project.streets.frame is not self.viewport.frame
        self.scene = scene
        if scene.network:
            self.viewport = replace(self.viewport, keeps_left=scene.network.drives_on_left)
        if moved:
            self._painting.drop()
            self._picture = None
            self.zoom_to_streets()
        self.redraw()

    def set_overlay(self, key: str, overlay: Overlay | None) -> None:
        """Paint something light over the layers in every frame, on the UI thread; None takes it away."""
        self._overlays.pop(key, None)
        if overlay:
            self._overlays[key] = overlay
        self.update()

    def set_layer(self, layer_id: str, layer: Layer | None) -> None:
        """Add a layer for a while, in place of any with that id; None takes it away."""
        self.layers = [other for other in self.layers if other.id != layer_id] + ([layer] if layer else [])
        self.layers.sort(key=lambda other: other.order)
        self.redraw()

    def redraw(self) -> None:
        """Paint the layers again."""
        if self.isVisible():
            job = (self.scene, self.shown_layers(), self.viewport, theme.current().map, self.devicePixelRatioF())
            self._painting.request(partial(paint_picture, *job))

    def shown_layers(self) -> list[Layer]:
        return [layer for layer in (self._background, *self.layers) if layer and layer.id not in self.hidden_layers]

    def look(self, viewport: Viewport) -> None:
        self.viewport, self._fitted = replace(viewport, keeps_left=self.viewport.keeps_left), None
        if self._painting.busy or not (self._picture and self._picture.serves(viewport)):
            self.redraw()
        self.moved.emit()
        self.update()

    def zoom(self, factor: float) -> None:
        self.look(self.viewport.zoomed(factor, self.width() / 2, self.height() / 2))

    def zoom_to(self, places: ArrayLike, least_m: float = 500) -> None:
        """Show rows of longitude and latitude, or kerbs, if there are any."""
        if np.size(places):
            frame, size = self.scene.project.streets.frame, (self.width(), self.height())
            self.look(Viewport.fitting(frame, places, *size, margin=min(min(size) / 6, CARDS_PX), least_m=least_m))
            self._fitted = places, least_m

    def zoom_to_streets(self) -> None:
        # Long roads trail far out of a city's extract.
        self.zoom_to(np.quantile(self.scene.project.streets.points, (0.002, 0.998), axis=0))

    def pointer_at(self, position: QPointF, keys: Qt.KeyboardModifier = Qt.KeyboardModifier.NoModifier) -> Pointer:
        shift, control = keys & Qt.KeyboardModifier.ShiftModifier, keys & Qt.KeyboardModifier.ControlModifier
        x, y = position.x(), position.y()
        return Pointer(x, y, self.viewport.place_at(x, y), bool(shift), bool(control))

    def set_background(self, layer: Layer | None, credit: str = "") -> None:
        """Put a layer under all others, whose credit is shown beside the streets'."""
        self._background, self._background_credit = layer, credit
        self.redraw()

    def credit(self) -> str:
        return " · ".join(dict.fromkeys(filter(None, (self.scene.project.streets.credit, self._background_credit))))

    def paint_on_top(self, canvas: Canvas) -> None:
        for overlay in self._overlays.values():
            overlay(canvas)

    def on_click(self, pointer: Pointer) -> None:
        self.clicked.emit(pointer)

    def on_grab(self, pointer: Pointer) -> bool:
        """Tell whether a drag from there is something other than a pan."""
        return False

    def on_move(self, pointer: Pointer) -> None:
        pass

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            canvas = Canvas(painter, self.viewport, theme.current().map)
            if not (self._picture and self._picture.serves(self.viewport)):
                canvas.clear()
            if self._picture:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
                self._picture.draw(painter, self.viewport)
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            else:
                canvas.text(self.width() / 2, self.height() / 2, tr("Drawing the map…"), canvas.style.faint, 13)
            self.paint_on_top(canvas)
            draw_scale_bar(canvas)
            draw_credit(canvas, self.credit())

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Until the user moves the map, it keeps showing what it was asked to."""
        if self._fitted:
            self.zoom_to(*self._fitted)
        else:
            self.look(self.viewport.resized(self.width(), self.height()))
        self.resized.emit()

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Show, QEvent.Type.PaletteChange, QEvent.Type.DevicePixelRatioChange):
            self.redraw()
        elif isinstance(event, QNativeGestureEvent) and event.gestureType() is Qt.NativeGestureType.ZoomNativeGesture:
            self.look(self.viewport.zoomed(1 + event.value(), event.position().x(), event.position().y()))
        return super().event(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        factor = WHEEL_ZOOM ** (event.angleDelta().y() / 120)
        self.look(self.viewport.zoomed(factor, event.position().x(), event.position().y()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in KEY_PANS:
            self.look(self.viewport.panned(*KEY_PANS[event.key()]))
        else:
            super().keyPressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() is Qt.MouseButton.LeftButton:
            self._pressed = self.pointer_at(event.position(), event.modifiers())
        elif event.button() is Qt.MouseButton.MiddleButton:
            self._panning_from = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        position, pressed = event.position(), self._pressed
        if pressed:
            start = QPointF(pressed.x, pressed.y)
            if (position - start).manhattanLength() < DRAG_FROM_PX:
                return
            self._pressed = None
            self._panning_from = None if self.on_grab(pressed) else start
        if self._panning_from is None:
            self.on_move(self.pointer_at(position, event.modifiers()))
        else:
            step, self._panning_from = position - self._panning_from, position
            self.look(self.viewport.panned(step.x(), step.y()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed, self._pressed, self._panning_from = self._pressed, None, None
        if pressed:
            with showing_errors():
                self.on_click(pressed)

    def _keep(self, picture: Picture) -> None:
        self._picture = picture
        self.painted.emit()
        self.update()
