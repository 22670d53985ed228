"""What the map shows at one moment, and the layers that paint it."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from gisroute.base.remembering import by_identity
from gisroute.drawing.canvas import Canvas
from gisroute.geo.network import Network
from gisroute.geo.streets import Streets
from gisroute.model.lines import Line, Route
from gisroute.model.project import Project
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction
from gisroute.planning.streets.networks import network_of
from gisroute.ui.selection import Selection


@dataclass(frozen=True, eq=False)
class Scene:
    """All that the map shows at one moment: a project, the selection and the chosen route."""

    project: Project
    selection: Selection
    line: Line | None
    direction: Direction
    network: Network | None = None  # the last one prepared; until there is one, walks would wait for kernels to load
    shift: Shift | None = None  # the only one shown

    @classmethod
    def of(cls, project: Project) -> "Scene":
        """Make the scene of a project with nothing selected."""
        return cls(project, Selection(), None, Direction.INBOUND)

    @property
    def streets(self) -> Streets:
        """The map with its corrections applied."""
        return network_of(self.project).streets

    @property
    def visible(self) -> Project:
        """The project without the homes, lines and stops of shifts that are not shown."""
        return self.project if self.shift is None else _of_shift(self.project, self.shift)

    @property
    def route(self) -> Route | None:
        return self.line.route(self.direction) if self.line else None


@by_identity(2)
def _of_shift(project: Project, shift: Shift) -> Project:
    scenario = project.scenario
    lines = {key: line for key, line in scenario.lines.items() if shift in map(line.shift_of, Direction)}
    called = {call.stop for line in lines.values() for _, route in line.routes() for call in route.calls}
    stops = {key: stop for key, stop in scenario.stops.items() if key in called or stop.kept}
    riders = {rider for line in lines.values() for rider in line.riders}  # a shift-change run carries two shifts
    employees = {key: one for key, one in project.employees.items() if one.shift == shift or key in riders}
    return replace(project.with_scenario(replace(scenario, lines=lines, stops=stops)), employees=employees)


@dataclass(frozen=True)
class Layer:
    """One layer of the map. `paint` runs off the UI thread, so it may take its time but must not touch widgets."""

    id: str  # layers with one id share a switch
    title: str  # its switch in the Layers menu, marked with `tr_later`; "" for none
    paint: Callable[[Canvas, Scene], None]
    order: int = 50  # streets are 10, lines 30, homes 50, stops 60; what is not the plan goes under the lines
    shown: bool = True
