"""Lists the sites for bus yards with each line's empty km, and asks how to choose among them."""

import math
from collections import Counter
from functools import partial
from typing import Any, NamedTuple

from gisroute.base.formatting import distance, number
from gisroute.base.language import tr, tr_later
from gisroute.drawing.style import line_colour
from gisroute.files.yard_sites import read_yard_sites
from gisroute.model.project import Project
from gisroute.optim.control import Budget
from gisroute.planning.edits.yards import (
    MAX_YARD_SITES,
    add_yard_sites,
    delete_yard_sites,
    rename_yard_site,
    set_yards,
)
from gisroute.planning.figures.blocks import bus_week
from gisroute.planning.optimise.yards import YardAim, choose_yards
from gisroute.planning.yards import home_distances_m, nearest_yards
from gisroute.ui.features.records.place_list import NamedPlacesPanel
from gisroute.ui.features.yards.painting import YARD_COLOUR
from gisroute.ui.selection import Kind
from gisroute.ui.shell.projects import ask_file_to_open
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.fields import Choice, Number, Unless
from gisroute.ui.widgets.form import Field, Form, FormDialog
from gisroute.ui.widgets.parts import button, column, paragraph, row
from gisroute.ui.widgets.rows import Badge, Column, Row
from gisroute.ui.widgets.table import TableView

SITE_FILES = tr_later(
    "Sites (*.csv *.xlsx *.xls *.ods *.shp *.zip *.gpkg *.geojson *.json *.kml *.kmz *.gpx *.tab *.mif);;All files (*)"
)
SEARCH_S_A_SITE = 0.01
USUAL_LIMIT_KM = 40.0
SITE_COLUMNS = (
    Column(tr_later("Site")),
    Column(tr_later("Nearest home"), 104, distance, numeric=True),
    Column(tr_later("Buses"), 56, number, numeric=True),
)
LINE_COLUMNS = (
    Column(tr_later("Line"), 70),
    Column(tr_later("Nearest yard")),
    Column(tr_later("Empty km"), 80, partial(number, decimals=1), numeric=True),
)


class YardFigures(NamedTuple):
    """The figures are what the panel shows, worked out off the UI thread."""

    sites: list[Row]
    lines: list[Row]
    summary: str


def load_yard_sites(window: MainWindow) -> None:
    """Ask for a list or a layer of sites, and add them."""
    if path := ask_file_to_open(window, tr("Choose a list or a layer of sites"), tr(SITE_FILES)):
        window.docks.show("yards")
        window.start_edit(
            tr("Importing yard sites…"),
            lambda project, progress: add_yard_sites(project, read_yard_sites(path, project.streets, progress)),
        )


def ask_for_yards(window: MainWindow) -> None:
    """Ask how many yards are wanted and for what aim, and then choose them."""

    def start(values: dict[str, Any]) -> None:
        window.docks.show("yards")
        budget = Budget(0.2 + SEARCH_S_A_SITE * len(window.session.project.yard_sites))
        window.start_edit(
            tr("Choosing the yards…"),
            lambda project, progress: choose_yards(
                project, values["count"], values["limit"], budget, progress, aim=values["aim"]
            ),
        )

    scenario = window.session.project.scenario
    limit = Number(scenario.max_empty_km or USUAL_LIMIT_KM, 0.1, 10_000, 1)
    aims = [
        (YardAim.FAR_FROM_HOMES, tr("The farthest from the employees' homes")),
        (YardAim.FEWEST_EMPTY_KM, tr("The fewest empty km")),
    ]
    fields = [
        Field("count", tr("Yards"), Number(len(scenario.yards) or 1, 1, MAX_YARD_SITES)),
        Field("aim", tr("Choose for"), Choice(YardAim.FAR_FROM_HOMES, aims)),
        Field(
            "limit",
            tr("Most km from a line to a yard"),
            Unless(limit, tr("No limit"), scenario.max_empty_km is None),
            tr("In a day: from its yard to the start of each trip, and back from the end."),
        ),
    ]
    FormDialog(window, tr("Choose yards"), Form(fields), start, tr("Choose")).show()


class YardsPanel(NamedPlacesPanel):
    """The panel lists the sites, and under them the lines with their nearest yards."""

    def __init__(self, window: MainWindow) -> None:
        empty = tr("No sites yet. Click the places where a yard could be, or import them.")
        super().__init__(window, SITE_COLUMNS, empty, rename_yard_site, delete_yard_sites)
        self.table.opened.connect(lambda site: self.map.zoom_to([self.session.shown.yard_sites[site].place]))
        self.lines = TableView(LINE_COLUMNS, tr("With yards and lines, each line's empty running shows here."))
        self.link(self.lines, Kind.LINES)
        self.summary = paragraph(role="muted")
        self.choose = button(tr("Choose yards…"), partial(ask_for_yards, window), primary=True)
        self.use = button(tr("Use the selected"), self._use_picked)
        buttons, choosing = self.buttons("add_yard_sites", "import_yard_sites"), row(self.choose, self.use)
        self.setLayout(column(buttons, self.table, choosing, self.summary, self.lines, margin=8))

    def refresh(self) -> None:
        self.enable_buttons()
        self.work_out(partial(_survey, self.session.shown), self._show)

    def enable_buttons(self) -> None:
        super().enable_buttons()
        self.use.setEnabled(bool(self.picked) and not self.session.project.scenario.published_from)
        self.choose.setEnabled(bool(self.session.project.yard_sites) and self.may_replan)

    def _show(self, survey: YardFigures) -> None:
        self.table.show_rows(survey.sites)
        self.lines.show_rows(survey.lines)
        self.summary.setText(survey.summary)

    def _use_picked(self) -> None:
        self.session.do(set_yards, self.picked, self.session.project.scenario.max_empty_km)


def _survey(project: Project) -> YardFigures:
    sites, yards, week = list(project.yard_sites.values()), project.scenario.yards, bus_week(project)
    homes_m = home_distances_m(project, sites)
    buses = Counter(
        drive.origin for block in week.busiest_blocks for drive in block.drives if drive.origin == drive.yard
    )
    site_rows = [
        Row(
            site.id,
            (site.name, float(metres.min()) if len(metres) else None, buses[site] if site.id in yards else None),
            (Badge(0, "garage-variant", YARD_COLOUR, tr("A chosen yard")),) if site.id in yards else (),
        )
        for site, metres in sorted(zip(sites, homes_m, strict=True), key=lambda pair: pair[0].id not in yards)
    ]
    line_rows = [
        Row(
            line.id,
            (line.name, yard.name, week.daily_empty_km([line]) if math.isfinite(km) else None),
            (Badge(0, "circle", line_colour(line.colour)),),
        )
        for line, yard, km in nearest_yards(project)
    ]
    summary = ""
    if yards and homes_m.size:
        summary = tr(
            "The average home is {distance} from a yard. Buses run {km} km empty a day.",
            distance=distance(homes_m[[site.id in yards for site in sites]].min(axis=0).mean()),
            km=number(week.daily_empty_km(list(project.scenario.lines.values())), 1),
        )
    return YardFigures(site_rows, line_rows, summary)
