"""The panel of districts, and what can be done with them."""

from collections import Counter
from dataclasses import replace
from functools import partial

import numpy as np
from PySide6.QtWidgets import QCheckBox

from gisroute.base.formatting import number, signed
from gisroute.base.language import tr, tr_count, tr_later
from gisroute.files.districts import read_districts
from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.planning.districts import districts_of_stops, reentries_of, shapes_of
from gisroute.planning.edits.districts import delete_districts, import_districts, rename_district
from gisroute.planning.edits.scenarios import set_rules
from gisroute.planning.optimise.one_route.one_pass import put_in_one_pass
from gisroute.ui.features.districts.painting import district_colour, paint_districts
from gisroute.ui.features.records.place_list import NamedPlacesPanel
from gisroute.ui.map.scene import Layer
from gisroute.ui.shell.projects import ask_file_to_open
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.parts import button, column, paragraph
from gisroute.ui.widgets.rows import Badge, Column, Row

POLYGON_FILES = tr_later("Polygons (*.shp *.zip *.gpkg *.geojson *.json *.kml *.kmz *.tab *.mif);;All files (*)")
COLUMNS = (
    Column(tr_later("District")),
    Column(tr_later("Stops"), 60, number, numeric=True),
    Column(tr_later("Returns"), 70, number, numeric=True),
)


def load_districts(window: MainWindow) -> None:
    if path := ask_file_to_open(window, tr("Choose a layer of districts"), tr(POLYGON_FILES)):
        window.docks.show("districts")
        window.start_edit(
            tr("Importing districts…"),
            lambda project, progress: import_districts(project, read_districts(path, progress)),
        )


def reorder_routes(window: MainWindow) -> None:
    def done(edit: Edit) -> None:
        if session.apply(edit):
            before, after = (sum(line.km for line in one.scenario.lines.values()) for one in (edit.before, edit.after))
            window.status.announce(tr("Routes put in one pass: {km} km a day.", km=signed(after - before, 1)))

    session = window.session
    window.jobs.start(tr("Putting the districts in one pass"), partial(put_in_one_pass, session.project), done)


class DistrictsPanel(NamedPlacesPanel):
    def __init__(self, window: MainWindow) -> None:
        empty = tr("No districts yet. Draw them on the map, or import a layer of polygons.")
        super().__init__(window, COLUMNS, empty, rename_district, delete_districts)
        self.table.opened.connect(self._zoom_to)
        self.rule = QCheckBox(tr("Serve each district in one pass"))
        self.rule.clicked.connect(self._set_rule)
        self.summary = paragraph(role="muted")
        self.reorder = button(tr("Put routes in one pass"), partial(reorder_routes, window), primary=True)
        buttons = self.buttons("draw_district", "import_districts")
        self.setLayout(column(buttons, self.table, self.rule, self.summary, self.reorder, margin=8, grow=self.table))

    def refresh(self) -> None:
        project = self.session.shown
        self.rule.setChecked(project.scenario.rules.districts_in_one_pass)
        self.rule.setEnabled(self.may_replan)
        self.work_out(partial(_survey, project), self._show)

    def sight_changed(self) -> None:
        """Colour the districts on the map for as long as the panel is seen."""
        coloured = Layer("district_colours", "", partial(paint_districts, coloured=True), 13)
        self.map.set_layer(coloured.id, coloured if self.seen else None)
        super().sight_changed()

    def _show(self, survey: tuple[list[Row], int]) -> None:
        rows, routes = survey
        self.table.show_rows(rows)
        if routes:
            self.summary.setText(
                tr_count(routes, "{count} route comes back to a district.", "{count} routes come back to a district.")
            )
        else:
            self.summary.setText(tr("No route comes back to a district that it has left.") if rows else "")
        self.reorder.setEnabled(bool(routes) and self.may_replan)

    def _set_rule(self, on: bool) -> None:
        if not self.session.do(set_rules, replace(self.session.project.scenario.rules, districts_in_one_pass=on)):
            self.refresh()

    def _zoom_to(self, district: str) -> None:
        project = self.session.shown
        shape = shapes_of(project).geometries[list(project.districts).index(district)]
        self.map.zoom_to(np.reshape(shape.bounds, (2, 2)))


def _survey(project: Project) -> tuple[list[Row], int]:
    """The table's rows, and how many routes come back to a district."""
    inside, returns = districts_of_stops(project, project.scenario.stops.values()), reentries_of(project)
    stops = Counter(district.id for districts in inside.values() for district in districts)
    back = Counter(one.district.id for one in returns)
    rows = [
        Row(key, (district.name, stops[key], back[key] or None), (Badge(0, "square-rounded", district_colour(key)),))
        for key, district in project.districts.items()
    ]
    return rows, len({(one.line.id, one.direction) for one in returns})
