"""Shows each route's fuel and CO2, the advised speed of each of its legs, and the figures behind them."""

from dataclasses import asdict, replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QTableView

from gisroute.base.formatting import distance, number
from gisroute.base.language import tr, tr_later
from gisroute.drawing.style import line_colour
from gisroute.model.editing import Edit
from gisroute.model.fleet import BUILD_RANGES, Build, VehicleType
from gisroute.model.project import Project
from gisroute.model.rules import RANGES
from gisroute.model.staff import Direction
from gisroute.planning.edits.fleet import save_vehicle_type
from gisroute.planning.edits.scenarios import set_rules
from gisroute.planning.figures.costs import cost_text
from gisroute.planning.figures.fuel import (
    NO_REAL_PRICES,
    co2_kg_a_year,
    consumption_of,
    has_real_prices,
    route_consumption,
    running_cost,
    usual_build,
)
from gisroute.planning.figures.speed_advice import advised_speeds
from gisroute.planning.labels import route_label
from gisroute.planning.scope import Scope
from gisroute.ui.shell.editing import edit_in_form
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.threads import Latest
from gisroute.ui.widgets.fields import Number, Price
from gisroute.ui.widgets.form import Field, Values
from gisroute.ui.widgets.parts import button, column, paragraph, row
from gisroute.ui.widgets.rows import Badge, Column, Row
from gisroute.ui.widgets.table import TableView

ONE_DECIMAL = partial(number, decimals=1)
ROUTE_COLUMNS = (
    Column(tr_later("Route")),
    Column(tr_later("Km"), 60, ONE_DECIMAL, numeric=True),
    Column(tr_later("Litres"), 60, ONE_DECIMAL, numeric=True),
    Column(tr_later("CO₂ (kg)"), 72, ONE_DECIMAL, numeric=True),
)
LEG_COLUMNS = (
    Column(tr_later("To stop")),
    Column(tr_later("Distance"), 72, distance, numeric=True),
    Column(tr_later("Limit"), 52, number, numeric=True),
    Column(tr_later("Advised"), 68, number, numeric=True),
    Column(tr_later("Litres"), 56, partial(number, decimals=2), numeric=True),
)
PRICES = ("fuel_price", "driver_cost_per_hour")
DECIMALS = {
    "kerb_weight_kg": 0,
    "engine_litres": 1,
    "frontal_area_m2": 1,
    "drag_coefficient": 2,
    "rolling_resistance": 3,
}


class FuelDialog(QDialog):
    """The dialog lists the routes' fuel, and the advised speeds of the chosen one."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window, modal=True)
        self.setWindowTitle(tr("Fuel and CO₂"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._window, self._session = window, window.session
        self.summary = paragraph(role="heading")
        self.unpriced = paragraph(tr(NO_REAL_PRICES), "warning")
        cost = Column(tr_later("Fuel and driver"), 110, self._cost_text, numeric=True)
        self.routes = TableView((*ROUTE_COLUMNS, cost), tr("No lines yet."))
        self.routes.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.routes.picked.connect(self._advise)
        self.legs = TableView(LEG_COLUMNS, tr("Choose a route to see its advised speeds."), sortable=False)
        self._advice = Latest(self.legs.show_rows)
        self.finished.connect(self._leave)
        note = tr(
            "Speeds are means in km/h. The advised one costs least in fuel and driver, within the limit and the "
            "stops' time windows; in town that is mostly the limit."
        )
        tables = row(self.routes, self.legs, spacing=12)
        optimise = button(tr("Optimise for fuel"), self._optimise, primary=True)
        optimise.setEnabled(window.commands["optimise_fuel"].isEnabled())
        buttons = row(
            optimise,
            button(tr("Prices and vehicles…"), partial(fuel_form, window)),
            None,
            button(tr("Close"), self.reject),
        )
        notes = column(self.unpriced, paragraph(note, "muted"))
        self.setLayout(column(self.summary, tables, notes, buttons, margin=18, spacing=12, grow=tables))
        self.resize(1_040, 560)
        self._session.changed.connect(self._refresh)
        self._refresh()

    def _cost_text(self, cost: float) -> str:
        return cost_text(cost, has_real_prices(self._session.project))

    def _refresh(self) -> None:
        project = self._session.project
        self.unpriced.setVisible(not has_real_prices(project))
        day, rows = consumption_of(project, project.scenario.lines.values()), _route_rows(project)
        self.summary.setText(
            tr(
                "{litres} litres and {co2} kg of CO₂ a day; {tonnes} tonnes a year",
                litres=number(day.litres, 1),
                co2=number(day.co2_kg),
                tonnes=number(co2_kg_a_year(project) / 1000, 1),
            )
        )
        chosen = self.routes.selected_ids or [f"{self._session.direction} {self._session.line_id}"]
        self.routes.show_rows(rows)
        self.routes.select_ids([one.id for one in [one for one in rows if one.id in chosen] or rows[:1]])
        self._advise()

    def _advise(self) -> None:
        for key in self.routes.selected_ids:
            self._advice.request(partial(_leg_rows, self._session.project, key))

    def _leave(self) -> None:
        self._session.changed.disconnect(self._refresh)
        self._advice.drop()

    def _optimise(self) -> None:
        self.accept()
        self._window.commands["optimise_fuel"].trigger()


def _route_rows(project: Project) -> list[Row]:
    return [
        Row(
            f"{way} {line.id}",
            (route_label(line, way), route.km, used.litres, used.co2_kg, running_cost(project, used)),
            (Badge(0, "circle", line_colour(line.colour)),),
        )
        for line in Scope().lines(project)
        for way, route in line.routes()
        for used in [route_consumption(project, line, way)]
    ]


def _leg_rows(project: Project, route: str) -> list[Row]:
    way, line = route.split(" ", 1)
    return [
        Row(str(at), (leg.end.stop.name, leg.end.metres - leg.start.metres, leg.limit_kmh, leg.advised_kmh, leg.litres))
        for at, leg in enumerate(advised_speeds(project, project.scenario.lines[line], Direction(way)))
    ]


def fuel_form(window: MainWindow) -> None:
    """Open the form of fuel and drivers' prices, and of each vehicle type's build."""
    project = window.session.project
    prices = [
        Field(name, tr(RANGES[name][0]), Price(getattr(project.scenario.rules, name), *RANGES[name][1:], step=0.1))
        for name in PRICES
    ]
    pages = {tr("Prices"): prices} | {
        tr("Vehicle: {name}", name=vehicle.name): _build_fields(vehicle) for vehicle in project.fleet.values()
    }
    intro = tr("The prices hold for this scenario. A vehicle's figures start at what is usual for its seats.")
    edit_in_form(window, tr("Prices and vehicles"), pages, _saved, intro, of_scenario=True)


def _build_fields(vehicle: VehicleType) -> list[Field]:
    build = asdict(vehicle.build or usual_build(vehicle.seats))
    return [
        Field(
            f"{name} {vehicle.id}",
            tr(label),
            Number(build[name], least, most, DECIMALS[name], step=10 ** -DECIMALS[name] if DECIMALS[name] else 100),
        )
        for name, (label, least, most) in BUILD_RANGES.items()
    ]


def _saved(project: Project, values: Values) -> Edit:
    after = set_rules(project, replace(project.scenario.rules, **{name: values[name] for name in PRICES})).after
    for vehicle in project.fleet.values():
        build = Build(**{name: values[f"{name} {vehicle.id}"] for name in BUILD_RANGES})
        after = save_vehicle_type(
            after, replace(vehicle, build=None if build == usual_build(vehicle.seats) else build)
        ).after
    return Edit(tr("Edit fuel prices and vehicles"), project, after)
