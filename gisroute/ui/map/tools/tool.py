"""What the map tells a tool. Panning, zooming and Escape work the same under all of them."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from gisroute.drawing.canvas import Canvas
from gisroute.geo.places import LonLat
from gisroute.ui.map.host import MapHost

FINISH_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)


def drawing_key(key: int, step_back: Callable[[], object], finish: Callable[[], object]) -> bool:
    """Handle the keys of every tool that draws by clicks: Backspace takes one back, and Enter finishes."""
    action = step_back if key == Qt.Key.Key_Backspace else finish if key in FINISH_KEYS else None
    if action:
        action()
    return action is not None


class Pointer(NamedTuple):
    x: float
    y: float
    place: LonLat
    shift: bool = False
    control: bool = False


class Tool:
    """A tool overrides what it needs. The map repaints and asks for the hint after each call."""

    cursor = Qt.CursorShape.CrossCursor

    def __init__(self, window: MapHost) -> None:
        self.window = window
        self.session = window.session
        self.map = window.map

    def hint(self) -> str:
        """Say what to do next."""
        return ""

    def options(self) -> list[QWidget]:
        """Give the controls that show beside the hint for as long as the tool is in use."""
        return []

    def hover(self, pointer: Pointer) -> None:
        pass

    def leave(self) -> None:
        """The pointer has left the map."""

    def click(self, pointer: Pointer) -> None:
        pass

    def double_click(self, pointer: Pointer) -> None:
        """Comes after the first of its two clicks."""

    def grab(self, pointer: Pointer) -> bool:
        """A drag began there. True takes it; False lets it pan the map."""
        return False

    def drag(self, pointer: Pointer) -> None:
        pass

    def drop(self, pointer: Pointer) -> None:
        pass

    def key(self, key: int) -> bool:
        return False

    def cancel(self) -> bool:
        """Give up what is half done, and say whether there was any. If not, Escape puts the tool away."""
        return False

    def reset(self) -> None:
        """The project or the chosen route has changed under the tool."""

    def close(self) -> None:
        """The tool is put away."""

    def paint(self, canvas: Canvas) -> None:
        """Draw on top of the map, in every frame."""


class PickPoint(Tool):
    """Waits for one click."""

    def __init__(self, window: MapHost, hint: str, picked: Callable[[LonLat], object]) -> None:
        super().__init__(window)
        self._hint = hint
        self._picked = picked

    def hint(self) -> str:
        return self._hint

    def click(self, pointer: Pointer) -> None:
        self.map.use_default_tool()
        self._picked(pointer.place)
