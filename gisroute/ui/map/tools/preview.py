"""Shows what an edit would do to the routes before it is made, and then makes it."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from gisroute.base.errors import GisrouteError
from gisroute.base.formatting import signed
from gisroute.base.language import tr
from gisroute.drawing.canvas import Canvas, faded
from gisroute.drawing.polylines import Polylines
from gisroute.drawing.routes import path_lines
from gisroute.geo.places import Kerb, Path
from gisroute.model.editing import Edit
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.ui.map.host import MapHost
from gisroute.ui.map.tools.tool import Pointer, Tool
from gisroute.ui.threads import Latest

Maker = Callable[[Project], Edit]
ARROW_EVERY_PX = 60
LABEL_ABOVE_PX = 26


class PreviewResult(NamedTuple):
    added: Polylines
    removed: Polylines
    stops: list[Kerb]  # those that are new or have moved
    change_km: float


def outcome_of(edit: Edit) -> PreviewResult:
    before, after, frame = edit.before.scenario, edit.after.scenario, edit.before.streets.frame
    old = [line for key, line in before.lines.items() if after.lines.get(key) is not line]
    new = [line for key, line in after.lines.items() if before.lines.get(key) is not line]
    old_legs, new_legs = _legs(old), _legs(new)
    moved = [stop for key, stop in after.stops.items() if before.stops.get(key) is not stop]
    return PreviewResult(
        path_lines(frame, new_legs - old_legs),
        path_lines(frame, old_legs - new_legs),
        [stop.kerb for stop in moved],
        sum(line.km for line in new) - sum(line.km for line in old),
    )


def _legs(lines: list[Line]) -> set[Path]:
    return {leg for line in lines for _, route in line.routes() for leg in route.legs}


def draw_outcome(canvas: Canvas, outcome: PreviewResult) -> None:
    style, scale = canvas.style, canvas.viewport.metres_per_px
    added = outcome.added.simplified(scale / 2)
    canvas.stroke(outcome.removed.simplified(scale), faded(style.ground, 0.7), 15)
    canvas.stroke(added, style.ink, 7.5)
    canvas.stroke(added, style.selection, 5.5)
    tips, directions, _ = added.spaced(ARROW_EVERY_PX * scale, 20 * scale)
    canvas.chevrons(tips, directions, "#1b2330", 2.6, 1.4)
    canvas.rings(canvas.viewport.frame.to_xy(outcome.stops), style.halo, style.ink, 14, 3)


class EditPreview:
    """Edits are worked out off the UI thread, so the pointer never waits for a path."""

    def __init__(self, window: MapHost) -> None:
        self._window, self._session, self._map = window, window.session, window.map
        self._work: Latest[PreviewResult | str] = Latest(self._keep)
        self._pointer: Pointer | None = None
        self.outcome: PreviewResult | None = None
        self.refusal = ""

    def show(self, make: Maker, pointer: Pointer | None) -> None:
        self._pointer = pointer
        self._work.request(partial(_attempt, make, self._session.project))

    def clear(self) -> None:
        self._work.drop()
        self.outcome, self.refusal = None, ""

    def commit(self, make: Maker, then: Callable[[Edit], object] | None = None) -> None:
        """Make the edit. Its preview stays on the map until the real thing is painted."""
        if self.outcome:
            self._map.linger(partial(draw_outcome, outcome=self.outcome))
        self.clear()
        self._window.edit(make, then)

    @property
    def label(self) -> str:
        changed = self.outcome and (len(self.outcome.added.points) or len(self.outcome.removed.points))
        return tr("{change} km", change=signed(self.outcome.change_km, 2)) if self.outcome and changed else ""

    def paint(self, canvas: Canvas) -> None:
        if self.outcome:
            draw_outcome(canvas, self.outcome)
        if self._pointer and self.label:
            x, y = canvas.viewport.px_of(self._pointer.place)
            canvas.badge(x, y - LABEL_ABOVE_PX, self.label, "#1b2330", 12)

    def _keep(self, result: PreviewResult | str) -> None:
        self.outcome, self.refusal = (None, result) if isinstance(result, str) else (result, "")
        self._map.refresh_tool()


def _attempt(make: Maker, project: Project) -> PreviewResult | str:
    try:
        return outcome_of(make(project))
    except GisrouteError as refusal:
        return str(refusal)


class PreviewingTool(Tool):
    """A tool whose gestures end in an edit."""

    def __init__(self, window: MapHost) -> None:
        super().__init__(window)
        self.preview = EditPreview(window)

    def leave(self) -> None:
        self.preview.clear()

    def close(self) -> None:
        self.preview.clear()

    def paint(self, canvas: Canvas) -> None:
        self.preview.paint(canvas)
