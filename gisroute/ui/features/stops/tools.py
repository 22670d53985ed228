"""Placing stops, and handing riders or a stop to another line."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from gisroute.base.language import tr
from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.planning.edits.routes import Mark
from gisroute.planning.edits.stops import add_stop, create_stop
from gisroute.planning.labels import line_label, route_label
from gisroute.ui.map.tools.options import choice
from gisroute.ui.map.tools.preview import Maker, PreviewingTool
from gisroute.ui.map.tools.tool import Pointer
from gisroute.ui.selection import Kind
from gisroute.ui.shell.session import Session

if TYPE_CHECKING:
    from gisroute.ui.shell.window import MainWindow

Handover = Callable[[Project, str, str | None], Edit]  # to a line, and perhaps to one of its stops


def stop_maker(session: Session, at: Mark) -> Maker:
    """Give the edit that adds a stop: to the chosen route if there is one, or else on its own."""
    if session.line_id is None:
        return partial(create_stop, at=at)
    return partial(add_stop, line=session.line_id, direction=session.direction, at=at)


class AddStopTool(PreviewingTool):
    def hint(self) -> str:
        if self.preview.refusal:
            return self.preview.refusal
        if line := self.session.line:
            return tr(
                "{route}: click a street or a stop to call there.", route=route_label(line, self.session.direction)
            )
        return tr("Click beside a street to make a stop on that side. Select a line first to add it to a route.")

    def hover(self, pointer: Pointer) -> None:
        self.preview.show(self._maker(pointer), pointer)

    def click(self, pointer: Pointer) -> None:
        self.preview.commit(self._maker(pointer))

    def _maker(self, pointer: Pointer) -> Maker:
        session = self.session
        hit = self.map.hit_at(pointer, (Kind.STOPS, Kind.CITY_STOPS))
        if hit and hit.kind is Kind.STOPS and session.line_id:
            return partial(add_stop, line=session.line_id, direction=session.direction, at=hit.id)
        city_stop = session.project.city_stops[hit.id] if hit and hit.kind is Kind.CITY_STOPS else None
        return stop_maker(session, city_stop.kerb if city_stop and city_stop.kerb else pointer.place)


class HandoverTool(PreviewingTool):
    """Asks which line should take what is selected."""

    cursor = Qt.CursorShape.PointingHandCursor

    def __init__(self, window: "MainWindow", hint: str, hand_over: Handover) -> None:
        super().__init__(window)
        self._hint, self._hand_over = hint, hand_over
        self._selection = self.session.selection

    def hint(self) -> str:
        return self.preview.refusal or self._hint

    def options(self) -> list[QWidget]:
        lines = self.session.project.scenario.lines.values()
        names = {"": tr("Or choose a line…")} | {line.id: f"{line_label(line)} · {line.shift.label}" for line in lines}
        return [choice(names, "", lambda line: self._finish(line, None) if line else None)]

    def hover(self, pointer: Pointer) -> None:
        if target := self._target_at(pointer):
            self.preview.show(lambda project: self._hand_over(project, *target), pointer)
        else:
            self.preview.clear()

    def click(self, pointer: Pointer) -> None:
        if target := self._target_at(pointer):
            self._finish(*target)

    def reset(self) -> None:
        if self.session.selection != self._selection:
            self.map.use_default_tool()

    def _target_at(self, pointer: Pointer) -> tuple[str, str | None] | None:
        hit = self.map.hit_at(pointer, (Kind.STOPS, Kind.LINES))
        if hit and hit.kind is Kind.STOPS:
            calling = self.session.route_calling(hit.id)
            return (calling[0], hit.id) if calling else None
        return (hit.id, None) if hit else None

    def _finish(self, line: str, stop: str | None) -> None:
        self.preview.commit(lambda project: self._hand_over(project, line, stop), lambda _: self.session.choose(line))
        self.map.use_default_tool()
