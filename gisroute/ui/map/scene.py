"""What the map shows at one moment, and the layers that paint it."""

from collections.abc import Callable
from dataclasses import dataclass

from gisroute.drawing.canvas import Canvas
from gisroute.geo.streets import Streets
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.ui.selection import Selection


@dataclass(frozen=True, eq=False)
class Scene:
    project: Project
    streets: Streets  # with the corrections, once they are worked out
    selection: Selection
    line: Line | None
    direction: Direction

    @classmethod
    def of(cls, project: Project) -> "Scene":
        """With nothing selected."""
        return cls(project, project.streets, Selection(), None, Direction.INBOUND)


@dataclass(frozen=True)
class Layer:
    """`paint` runs off the UI thread, so it may take its time but must not touch widgets."""

    id: str
    title: str  # its switch in the Layers menu, marked with `tr_later`; "" for none
    paint: Callable[[Canvas, Scene], None]
    order: int = 50  # streets are 10, lines 30, names 45, homes 50, stops 60
    shown: bool = True
