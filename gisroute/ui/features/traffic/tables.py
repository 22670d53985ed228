"""Makes the tables of speeds by the hour, and of planned against driven."""

from collections.abc import Sequence
from functools import partial

from gisroute.base.formatting import number
from gisroute.base.language import tr, tr_later
from gisroute.model.traffic import TrafficPeriod
from gisroute.planning.traffic.driven import HEADINGS, PlannedAndDriven
from gisroute.ui.widgets.rows import Badge, Column, Row
from gisroute.ui.widgets.table import TableView

KM_TOLERANCE = 0.05
PERIOD_COLUMNS = (
    Column(tr_later("Hours")),
    Column(tr_later("Main roads"), 100, partial(number, decimals=2), numeric=True),
    Column(tr_later("Minor streets"), 100, partial(number, decimals=2), numeric=True),
)
ROUTE_COLUMNS = (
    Column(HEADINGS[0]),
    Column(HEADINGS[1], 56, number, numeric=True),
    *(Column(heading, 80, partial(number, decimals=1), numeric=True) for heading in HEADINGS[2:]),
)


def period_table() -> TableView:
    """Make an empty table of speed factors."""
    return TableView(PERIOD_COLUMNS, tr("Buses drive at the map's speeds all day."), sortable=False)


def period_rows(periods: Sequence[TrafficPeriod]) -> list[Row]:
    """Give a row for each period, whose id is its position."""
    return [Row(str(at), (period.hours, period.main, period.minor)) for at, period in enumerate(periods)]


def route_table(routes: Sequence[PlannedAndDriven]) -> TableView:
    """Make the table of planned against driven, with a mark on the routes whose km differ much."""
    table = TableView(ROUTE_COLUMNS, tr("No recorded trip follows a line of the project."))
    mark = Badge(0, "alert-outline", "warning", tr("The km driven differ from the plan's by more than 5%."))
    table.show_rows(
        [
            Row(
                str(at),
                (route.label, route.trips, *route.figures),
                (mark,) * (abs(route.driven_km - route.planned_km) > KM_TOLERANCE * route.planned_km),
            )
            for at, route in enumerate(routes)
        ]
    )
    return table
