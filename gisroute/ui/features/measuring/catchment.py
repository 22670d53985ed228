"""The tool that shows the streets and homes within a walk of a stop, or of a place where one could be."""

from functools import partial

import numpy as np
from PySide6.QtWidgets import QWidget

from gisroute.base.arrays import FloatArray
from gisroute.base.formatting import distance
from gisroute.base.language import tr, tr_count
from gisroute.drawing.canvas import Canvas, faded
from gisroute.drawing.polylines import Polylines
from gisroute.geo.places import Kerb, LonLat
from gisroute.model.project import Project
from gisroute.planning.streets.catchment import Catchment, catchment_of
from gisroute.planning.streets.networks import network_of
from gisroute.ui.map.host import MapHost
from gisroute.ui.map.marks import draw_sign
from gisroute.ui.map.tools.options import finish_button
from gisroute.ui.map.tools.tool import Pointer, Tool
from gisroute.ui.selection import Kind, Selection
from gisroute.ui.threads import Latest

COLOUR = "#0d9488"
KERB_WITHIN_M = 200
SMALLEST_ON_SCREEN_PX = 100  # the walk's length, below which the map zooms in


class CatchmentTool(Tool):
    """Starts on the selected stop, and goes on to each stop or street that is clicked."""

    def __init__(self, window: MapHost) -> None:
        super().__init__(window)
        self.catchment: Catchment | None = None
        self._project = self.session.shown
        self._streets = Polylines.of([])
        self._homes: FloatArray = np.empty((0, 2))
        self._no_kerb = False
        self._finding: Latest[tuple[Project, Catchment | None]] = Latest(self._show)
        self._select = finish_button(tr("Select those who live there"), self._select_homes)
        self._select.setEnabled(False)
        for stop in self.session.selection.stops[:1]:
            self._look_at(self._project.scenario.stops[stop].kerb)

    def hint(self) -> str:
        if self._no_kerb:
            return tr("No bus can stop near there. Click a stop, or beside a street.")
        if self.catchment is None:
            return tr("Click a stop, or beside a street, to see who can walk there.")
        return tr_count(
            len(self.catchment.employees),
            "{count} employee lives within a walk of {walk}. Click another stop or street.",
            "{count} employees live within a walk of {walk}. Click another stop or street.",
            walk=distance(self.catchment.limit_m),
        )

    def options(self) -> list[QWidget]:
        return [self._select]

    def click(self, pointer: Pointer) -> None:
        hit = self.map.hit_at(pointer, [Kind.STOPS])
        self._look_at(self.session.shown.scenario.stops[hit.id].kerb if hit else pointer.place)

    def reset(self) -> None:
        if self.catchment and self._project is not self.session.shown:
            self._look_at(self.catchment.kerb)

    def close(self) -> None:
        self._finding.drop()

    def paint(self, canvas: Canvas) -> None:
        if self.catchment:
            canvas.stroke(self._streets, faded(COLOUR, 0.5), 4)
            canvas.rings(self._homes, COLOUR, canvas.style.halo, 12, 2)
            draw_sign(canvas, *canvas.viewport.px_of(self.catchment.kerb), "walk", COLOUR, 24)

    def _look_at(self, place: Kerb | LonLat) -> None:
        self._project = self.session.shown
        self._finding.request(partial(_find, self.map.scene.visible, place))

    def _show(self, found: tuple[Project, Catchment | None]) -> None:
        project, self.catchment = found
        self._no_kerb = self.catchment is None
        self._select.setEnabled(bool(self.catchment and self.catchment.employees))
        if catchment := self.catchment:
            viewport, streets = self.map.viewport, Polylines.of(catchment.streets)
            self._streets = Polylines(viewport.frame.to_xy(streets.points), streets.offsets)
            self._homes = viewport.frame.to_xy(np.array([project.employees[key].home for key in catchment.employees]))
            in_view = self.map.rect().contains(*map(round, viewport.px_of(catchment.kerb)))
            if not in_view or catchment.limit_m / viewport.metres_per_px < SMALLEST_ON_SCREEN_PX:
                self.map.zoom_to([catchment.kerb.point], 2.4 * max(catchment.limit_m, 100))
        self.map.refresh_tool()

    def _select_homes(self) -> None:
        if self.catchment:
            self.map.use_default_tool()
            self.session.select(Selection.of(Kind.EMPLOYEES, self.catchment.employees))


def _find(project: Project, place: Kerb | LonLat) -> tuple[Project, Catchment | None]:
    near = network_of(project).kerbs_near
    kerbs = [place] if isinstance(place, Kerb) else near(place, for_stop=True, within_m=KERB_WITHIN_M)
    return project, catchment_of(project, kerbs[0]) if kerbs else None
