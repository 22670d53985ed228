"""One open project: its edits, its selection and what is worked out from it. Views listen here."""

from collections.abc import Callable
from typing import Any, Concatenate, Generic, ParamSpec, TypeVar

from PySide6.QtCore import QObject, Signal

from gisroute.files.store.project_file import ProjectFile
from gisroute.geo.network import Network
from gisroute.geo.places import LonLat
from gisroute.model.editing import Edit, Editor
from gisroute.model.lines import Line, Route
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.streets.networks import network_of
from gisroute.ui.errors import showing_errors
from gisroute.ui.selection import Kind, Selection
from gisroute.ui.shell.saving import Saver
from gisroute.ui.threads import Latest, repaint_first

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")


class Derived(QObject, Generic[Value]):
    """Something worked out from the shown project off the UI thread, afresh after each change."""

    changed = Signal()

    def __init__(self, function: Callable[[Project], Value], parent: QObject) -> None:
        super().__init__(parent)
        self.value: Value | None = None  # None until the first result
        self.project: Project | None = None  # what `value` came from: for a moment, older than the shown one
        self._function = function
        self._work: Latest[tuple[Project, Value]] = Latest(self._keep, in_turn=True)

    def refresh(self, project: Project) -> None:
        """Start to work the value out for a project."""
        function = self._function
        self._work.request(lambda: (project, function(project)))

    def close(self) -> None:
        """Deliver no more results."""
        self._work.drop()

    def _keep(self, result: tuple[Project, Value]) -> None:
        self.project, self.value = result
        self.changed.emit()


def _prepared_network(project: Project) -> Network:
    network = network_of(project)
    network.prepare()
    # The first call of each kind loads its kernels, which must not happen under the pointer.
    for kerb in network.kerbs_near(LonLat(*project.streets.points[0]), for_stop=True, within_m=5_000)[:1]:
        network.segment_of(kerb)
        network.path(kerb, next(iter(network.onward(kerb)), kerb))
    return network


class Session(QObject):
    """An open project with its editor, its file, what is selected in it and what is shown of it."""

    changed = Signal(object, object)  # the shown project before and after; untouched parts are the same objects
    selection_changed = Signal()  # also when the chosen line or direction changes
    announced = Signal(str)  # a few words for the status bar

    def __init__(self, project: Project, file: ProjectFile | None = None) -> None:
        """With a file, each edit is written to it in the background as soon as it is made."""
        super().__init__()
        self.file = file
        self.saver = Saver(file, self) if file else None
        self.editor = Editor(project, self.saver.save if self.saver else None)
        self.searching = ""  # the title of the search that is running, whose result will be offered
        self.offered: Edit | None = None  # a result that waits to be accepted or discarded
        self.shown = project  # what views show: the project, or a preview of it
        self.selection = Selection()
        self.line_id: str | None = None  # the line that tools work on; it stays chosen while its parts are selected
        self.direction = Direction.INBOUND
        self._derived: dict[Callable[[Project], Any], Derived[Any]] = {}
        self._deriving = False
        self.derived(findings_of)  # values are worked out in this order, and after an edit these are looked for first
        self.prepared = self.derived(_prepared_network)
        self.editor.listen(lambda _, after: self._show(after))

    @property
    def project(self) -> Project:
        """The project that edits and jobs start from."""
        return self.editor.project

    @property
    def previewing(self) -> bool:
        """Whether something other than the project is shown, so that nothing may be edited."""
        return self.shown is not self.project

    @property
    def showing_draft(self) -> bool:
        """Whether what is shown, and would be printed, is a result that has not been accepted."""
        return self.offered is not None and self.shown.scenarios is not self.project.scenarios

    @property
    def unsaved(self) -> bool:
        """Whether the file is behind the window because writing to it fails."""
        return self.saver is not None and self.saver.failure is not None

    @property
    def line(self) -> Line | None:
        """The chosen line, as shown."""
        return self.shown.scenario.lines.get(self.line_id or "")

    @property
    def route(self) -> Route | None:
        """The chosen line's route in the chosen direction."""
        return self.line.route(self.direction) if self.line else None

    @property
    def network(self) -> Network | None:
        """The shown project's network, once it is ready to answer at once."""
        return self.prepared.value if self.prepared.value is network_of(self.shown) else None

    def route_calling(self, stop: str) -> tuple[str, Direction] | None:
        """Give the chosen route if it calls at a stop, or else the one nearest to being chosen that does."""
        if self.line and self.route and any(call.stop == stop for call in self.route.calls):
            return self.line.id, self.direction
        calling = [
            (line.id, direction)
            for line in self.shown.scenario.lines.values()
            for direction, route in line.routes()
            if any(call.stop == stop for call in route.calls)
        ]
        return min(calling, key=lambda one: (one[0] != self.line_id, one[1] is not self.direction), default=None)

    def apply(self, edit: Edit) -> bool:
        """Store and show an edit, ending any preview. A refusal is shown in a dialog, and gives False."""
        with showing_errors():
            self.editor.apply(edit)
            self.preview(None)
            self.announced.emit(edit.label)
            return True
        return False

    def do(
        self, make: Callable[Concatenate[Project, Arguments], Edit], *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> bool:
        """Apply what a quick planning function makes of the project, and show a refusal by either."""
        with showing_errors():
            return self.apply(make(self.project, *args, **kwargs))
        return False

    def preview(self, project: Project | None) -> None:
        """Show another project without storing it, until the next edit or `preview(None)`."""
        self._show(project or self.project)

    def derived(self, function: Callable[[Project], Value]) -> Derived[Value]:
        """Give the value that follows the shown project through a function. All who ask with that function share it."""
        if function not in self._derived:
            self._derived[function] = Derived(function, self)
            if self._deriving:
                self._derived[function].refresh(self.shown)
        return self._derived[function]

    def start_deriving(self) -> None:
        """Start to work out derived values, which wait at first so that the map has the cores until it shows."""
        if not self._deriving:
            self._deriving = True
            for derived in self._derived.values():
                derived.refresh(self.shown)

    def select(self, selection: Selection) -> None:
        """Selecting lines chooses the last of them; selecting nothing chooses none."""
        line_id = selection.lines[-1] if selection.lines else self.line_id if selection else None
        self._focus(selection, line_id, None)

    def select_one(self, kind: Kind, key: str, direction: Direction | None = None) -> None:
        """Select one thing, and choose the route that it belongs to."""
        line_id = key if kind is Kind.LINES else None
        if kind is Kind.STOPS:
            line_id, direction = self.route_calling(key) or (self.line_id, None)
        elif kind is Kind.EMPLOYEES:
            seats = sorted(self.shown.scenario.seats_of(key), key=lambda seat: seat.direction is not self.direction)
            line_id, direction = seats[0][:2] if seats else (self.line_id, None)
        self._focus(Selection.of(kind, [key]), line_id, direction)

    def choose(self, line_id: str | None, direction: Direction | None = None) -> None:
        """Choose the route that tools work on, and leave the selection as it is."""
        self._focus(self.selection, line_id, direction)

    def close(self) -> None:
        """Stop all background work, finish saving, and free the file."""
        for derived in self._derived.values():
            derived.close()
        if self.saver:
            self.saver.close()

    def _focus(self, selection: Selection, line_id: str | None, direction: Direction | None) -> None:
        before = self.selection, self.line_id, self.direction
        self._settle(selection, line_id, direction)
        if before != (self.selection, self.line_id, self.direction):
            self.selection_changed.emit()

    def _settle(self, selection: Selection, line_id: str | None, direction: Direction | None) -> None:
        line = self.shown.scenario.lines.get(line_id or "")
        if direction is None and line and line.id != self.line_id and line.route(self.direction) is None:
            direction = next((way for way, _ in line.routes()), None)
        self.selection, self.line_id = selection.within(self.shown), line.id if line else None
        self.direction = Direction.OUTBOUND if line and line.handover else direction or self.direction

    def _show(self, project: Project) -> None:
        before, self.shown = self.shown, project
        if before is project:
            return
        focus = self.selection, self.line_id, self.direction
        # Ids of lines and stops mean something else in another scenario.
        self._settle(*(focus if before.current == project.current else (Selection(), None, None)))
        with repaint_first():
            self.changed.emit(before, project)
        for derived in self._derived.values() if self._deriving else ():
            derived.refresh(self.shown)
        if focus != (self.selection, self.line_id, self.direction):
            self.selection_changed.emit()
