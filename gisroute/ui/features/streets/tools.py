"""Correcting the streets by clicking them."""

from functools import partial
from typing import cast

import numpy as np
import shapely
from PySide6.QtWidgets import QWidget

from gisroute.base.errors import InputError
from gisroute.base.language import tr, tr_later
from gisroute.drawing.canvas import Canvas, faded
from gisroute.drawing.polylines import Polylines
from gisroute.geo.corrections import Change, ClosedArea, Correction
from gisroute.geo.network import Network
from gisroute.geo.places import Kerb, LonLat
from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.planning.edits.streets import add_corrections
from gisroute.planning.streets.networks import network_of
from gisroute.planning.streets.picking import arc_at, arc_xy, middle_of, turn_between, whole_street
from gisroute.ui.features.streets.forms import closed_area_form
from gisroute.ui.map.corrections import AREA_SIGN, SIGNS
from gisroute.ui.map.host import MapHost
from gisroute.ui.map.tools.corners import CornersTool
from gisroute.ui.map.tools.options import choice, finish_button, switch
from gisroute.ui.map.tools.tool import Pointer, Tool, drawing_key
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.fields import DecimalBox

REACH_PX = 16
HINTS = {
    Change.ONE_WAY: tr_later("Click a street near the end that traffic drives towards."),
    Change.TWO_WAY: tr_later("Click a street that buses may drive both ways."),
    Change.CLOSE: tr_later("Click a street that buses may not use."),
    Change.PREFER: tr_later("Click a street that suits buses, and that routes should favour."),
    Change.AVOID: tr_later("Click a street that buses should use only when there is no good way round."),
    Change.LIFT_LIMITS: tr_later("Click a street whose size limits and timed closures do not bind your buses."),
    Change.ALLOW_TURNING_ROUND: tr_later("Click a street near the end where a bus can turn round."),
    Change.NO_STOPS: tr_later("Click a street where buses may not stop."),
    Change.NO_WALKING: tr_later("Click a street that nobody should walk along."),
    Change.NO_CROSSING: tr_later("Click a street that nobody should cross on foot."),
    Change.SPEED: tr_later("Set the speed, then click a street."),
}


def correction_tool(window: MapHost, change: Change | None) -> Tool:
    """Return the tool for one kind of correction or, with None, the one that draws a closed area."""
    if change is None:
        return ClosedAreaTool(window)
    if change is Change.LINK:
        return LinkTool(window, change)
    return (StreetTool if change in HINTS else TurnTool)(window, change)


def _fitted(project: Project, corrections: list[Correction]) -> Edit:
    """Refuse a correction that would change nothing, rather than leave the engineer believing that it holds."""
    edit = add_corrections(project, corrections)
    changed = network_of(edit.after).corrected_segments
    if not any(changed.get(key) for key in edit.after.corrections.keys() - project.corrections.keys()):
        if corrections[0].change is Change.LINK:
            raise InputError(tr("A link must begin on one street and end on another."))
        raise InputError(tr("Those two streets do not meet. Click each of them close to their junction."))
    return edit


def _kind_choice(window: MapHost, current: Change | None) -> QWidget:
    titles = {change: tr(sign.title) for change, sign in (*SIGNS.items(), (None, AREA_SIGN))}
    return choice(
        titles, current, lambda change: window.map.use_tool(correction_tool(window, change), "correct_street")
    )


class ClosedAreaTool(CornersTool):
    """Draws an area that is closed to buses, and then asks for its name and hours."""

    def first_hint(self) -> str:
        return tr("Click the corners of an area that buses may not enter.")

    def options(self) -> list[QWidget]:
        return [_kind_choice(self.window, None), *super().options()]

    def use(self, corners: list[LonLat]) -> bool:
        if len(corners) > 2:
            closed_area_form(cast(MainWindow, self.window), ClosedArea("", "", shapely.Polygon(corners).wkt))
        return len(corners) > 2


class CorrectionTool(Tool):
    """Makes corrections of one kind, and offers the other kinds beside its hint."""

    def __init__(self, window: MapHost, change: Change) -> None:
        super().__init__(window)
        self.change = change

    def options(self) -> list[QWidget]:
        return [_kind_choice(self.window, self.change)]

    def correct(self, corrections: list[Correction]) -> None:
        """Add the corrections to the project, off the UI thread."""
        self.window.edit(partial(_fitted, corrections=corrections))


class ArcTool(CorrectionTool):
    """Lights up the directed segments that a click would correct."""

    def __init__(self, window: MapHost, change: Change) -> None:
        super().__init__(window, change)
        self.lit = Polylines.of([])

    def arcs_at(self, network: Network, arc: int | None) -> list[int]:
        """Return the arcs that a click on this arc would correct."""
        raise NotImplementedError

    def pick(self, network: Network, pointer: Pointer) -> list[int]:
        """Light up the arcs that a click here would correct, and return them."""
        arcs = self.arcs_at(network, arc_at(network, pointer.place, REACH_PX * self.map.viewport.metres_per_px))
        self.lit = Polylines.of([arc_xy(network, arc) for arc in arcs])
        return arcs

    def hover(self, pointer: Pointer) -> None:
        if network := self.session.network:
            self.pick(network, pointer)

    def paint(self, canvas: Canvas) -> None:
        canvas.stroke(self.lit, faded(canvas.style.correction, 0.8), 11)
        if self.change not in HINTS or self.change in (Change.ONE_WAY, Change.ALLOW_TURNING_ROUND):
            tips, directions, _ = self.lit.spaced(22 * canvas.viewport.metres_per_px, 0)
            canvas.chevrons(tips, directions, "#ffffff", 4, 2)


class StreetTool(ArcTool):
    """Corrects the block, or the whole street, that is clicked."""

    whole = False
    speed_kmh = 30.0

    def hint(self) -> str:
        return tr(HINTS[self.change])

    def options(self) -> list[QWidget]:
        widgets = super().options()
        if self.change is Change.SPEED:
            speed = DecimalBox(
                decimals=0, minimum=1, maximum=130, singleStep=5, value=self.speed_kmh, suffix=tr(" km/h")
            )
            speed.valueChanged.connect(partial(setattr, self, "speed_kmh"))
            widgets.append(speed)
        if self.change is not Change.ALLOW_TURNING_ROUND:
            widgets.append(switch(tr("Whole street"), self.whole, lambda whole: setattr(self, "whole", whole)))
        return widgets

    def arcs_at(self, network: Network, arc: int | None) -> list[int]:
        return [] if arc is None else whole_street(network, arc) if self.whole else [arc]

    def click(self, pointer: Pointer) -> None:
        network = network_of(self.session.project)
        speed = self.speed_kmh if self.change is Change.SPEED else None
        if arcs := self.pick(network, pointer):
            self.correct([Correction("", self.change, middle_of(network, arc), speed_kmh=speed) for arc in arcs])
        self.leave()

    def leave(self) -> None:
        self.lit = Polylines.of([])


class TurnTool(ArcTool):
    """Bans or allows the turn between two streets that are clicked one after the other."""

    _from: int | None = None

    def hint(self) -> str:
        if self._from is None:
            return tr("Click the street that the bus comes from, just before the junction.")
        return tr("Now click the street that it turns into.")

    def arcs_at(self, network: Network, arc: int | None) -> list[int]:
        if self._from is None:
            return [] if arc is None else [arc]
        if arc is None or arc // 2 == self._from // 2:
            return [self._from]
        return list(turn_between(network, self._from, arc))

    def click(self, pointer: Pointer) -> None:
        network = network_of(self.session.project)
        arcs = self.pick(network, pointer)
        if len(arcs) == 2:
            self.cancel()
            self.correct([Correction("", self.change, middle_of(network, arcs[0]), middle_of(network, arcs[1]))])
        elif arcs:
            self._from = arcs[0]

    def cancel(self) -> bool:
        begun, self._from, self.lit = self._from is not None, None, Polylines.of([])
        return begun

    def reset(self) -> None:
        self.cancel()


class LinkTool(CorrectionTool):
    """Draws a missing street click by click."""

    def __init__(self, window: MapHost, change: Change) -> None:
        super().__init__(window, change)
        self._points: list[LonLat] = []
        self._next: LonLat | None = None

    def hint(self) -> str:
        if not self._points:
            return tr("Click the street where the missing link begins.")
        return tr("Click along the link, then double-click the street where it ends.")

    def options(self) -> list[QWidget]:
        return [*super().options(), finish_button(tr("Finish"), self._finish)]

    def hover(self, pointer: Pointer) -> None:
        network, reach_m = self.session.network, REACH_PX / 2 * self.map.viewport.metres_per_px
        kerb = network.street_at(pointer.place, reach_m) if network else None
        self._next = kerb.point if kerb else pointer.place

    def click(self, pointer: Pointer) -> None:
        self.hover(pointer)
        if self._next and self._next not in self._points[-1:]:
            self._points.append(self._next)

    def double_click(self, pointer: Pointer) -> None:
        self._finish()

    def key(self, key: int) -> bool:
        return drawing_key(key, self._step_back, self._finish)

    def _step_back(self) -> None:
        self._points = self._points[:-1]

    def cancel(self) -> bool:
        points, self._points = self._points, []
        return bool(points)

    def paint(self, canvas: Canvas) -> None:
        xy = canvas.viewport.frame.to_xy(np.array([*self._points, *filter(None, [self._next])]))
        canvas.stroke(Polylines.of([xy]), faded(canvas.style.correction, 0.8), 6)
        canvas.rings(xy, canvas.style.halo, canvas.style.correction, 10, 2)

    def _finish(self) -> None:
        if len(self._points) > 1:
            points, self._points = tuple(self._points), []
            self.correct([Correction("", Change.LINK, Kerb(*points[0], 0.0), points=points)])
