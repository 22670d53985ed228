"""What the map shows at one moment, and the layers that paint it."""

from collections.abc import Callable
from dataclasses import dataclass

from gisroute.drawing.canvas import Canvas
from gisroute.geo.network import Network
from gisroute.geo.streets import Streets
from gisroute.model.lines import Line, Route
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.planning.networks import network_of
from gisroute.ui.selection import Selection


@dataclass(frozen=True, eq=False)
class Scene:
    project: Project
    selection: Selection
    line: Line | None
    direction: Direction
    network: Network | None = None  # once it is prepared, so that no layer waits for that

    @classmethod
    def of(cls, project: Project) -> "Scene":
        """With nothing selected."""
        return cls(project, Selection(), None, Direction.INBOUND)

    @property
    def streets(self) -> Streets:
        """With the corrections."""
        return network_of(self.project).streets

    @property
    def route(self) -> Route | None:
        return self.line.route(self.direction) if self.line else None


@dataclass(frozen=True)
class Layer:
    """`paint` runs off the UI thread, so it may take its time but must not touch widgets."""

    id: str  # layers with one id share a switch
    title: str  # its switch in the Layers menu, marked with `tr_later`; "" for none
    paint: Callable[[Canvas, Scene], None]
    order: int = 50  # streets are 10, lines 30, names 45, homes 50, stops 60
    shown: bool = True
