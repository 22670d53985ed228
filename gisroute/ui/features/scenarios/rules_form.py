"""The form of a scenario's rules."""

from dataclasses import replace

from gisroute.base.formatting import as_typed
from gisroute.base.language import tr
from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.model.rules import MAIN_ROADS, RANGES, SHORTEST_ROADS, SUITABLE_ROADS, USUAL_CHANGE_KM, CityStopUse, Rules
from gisroute.model.shifts import Shift
from gisroute.model.staff import BOTH_WAYS, Direction
from gisroute.planning.edits.scenarios import set_rules
from gisroute.planning.edits.streets import allow_bus_lanes
from gisroute.ui.shell.editing import edit_in_form
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.fields import Choice, Flag, Number, Price, Unless
from gisroute.ui.widgets.form import Field, Values


def rules_form(window: MainWindow) -> None:
    """Open the form of the current scenario's rules."""
    project = window.session.project
    rules, shifts = project.scenario.rules, project.shifts

    def make(project: Project, values: Values) -> Edit:
        factors = {**rules.speed_factors, **{shift: values.pop(shift.label) for shift in shifts}}
        after = allow_bus_lanes(project, values.pop("bus_lanes")).after
        changed = replace(rules, **values, speed_factors={shift: one for shift, one in factors.items() if one != 1})
        return replace(set_rules(after, changed), before=project)

    pages = {
        tr("Riders"): _riders(project, rules),
        tr("Times"): _times(rules),
        tr("Buses"): _buses(project, rules),
        tr("Traffic"): _traffic(rules, shifts),
        tr("Prices"): _prices(rules),
    }
    intro = tr('For the scenario "{name}". Its lines stay as they are until you optimise.', name=project.scenario.name)
    edit_in_form(
        window, tr("Rules"), {title: page for title, page in pages.items() if page}, make, intro, of_scenario=True
    )


def first_rules(rules: Rules) -> list[Field]:
    """Give the fields of the rules that every plan should be asked about."""
    ways = [
        (BOTH_WAYS, tr("To work and home again")),
        ((Direction.INBOUND,), tr("To work only")),
        ((Direction.OUTBOUND,), tr("Home only")),
    ]
    return [
        _number(rules, "max_walk_m", tr("Along the streets, between home and stop."), step=50),
        _number(rules, "max_ride_min", tr("Time at stops included. 0 lifts the limit."), step=5),
        Field("directions", tr("Trips"), Choice(rules.directions, ways)),
        _roads(rules),
    ]


def _roads(rules: Rules) -> Field:
    steps = {
        SHORTEST_ROADS: tr("The shortest lawful drive"),
        (SHORTEST_ROADS + SUITABLE_ROADS) / 2: tr("Short, sparing the worst streets"),
        SUITABLE_ROADS: tr("Streets that suit a coach"),
        (SUITABLE_ROADS + MAIN_ROADS) / 2: tr("Mostly main roads"),
        MAIN_ROADS: tr("Main roads above all"),
    }
    steps.setdefault(rules.road_preference, as_typed(rules.road_preference))  # a point kept from a sweep
    note = tr("Better streets cost a few km. The comfort sweep shows how many.")
    return Field("road_preference", tr("Roads"), Choice(rules.road_preference, sorted(steps.items())), note)


def _riders(project: Project, rules: Rules) -> list[Field]:
    uses = [
        (CityStopUse.IGNORE, tr("Stop wherever is best")),
        (CityStopUse.PREFER, tr("Prefer the city's bus stops")),
        (CityStopUse.ONLY, tr("Use only the city's bus stops")),
    ]
    lacking = "" if project.city_stops else tr("This project has none of the city's stops yet.")
    return [
        *first_rules(rules),
        _number(rules, "workplace_walk_m", tr("Lets one stop serve several buildings."), step=50),
        Field("city_stops", tr("Stops"), Choice(rules.city_stops, uses), lacking),
    ]


def _times(rules: Rules) -> list[Field]:
    names = ("lead_min", "arrival_margin_min", "departure_margin_min", "stop_window_min", "dwell_stop_s")
    return [*(_number(rules, name) for name in names), _number(rules, "dwell_rider_s", decimals=1)]


def _buses(project: Project, rules: Rules) -> list[Field]:
    lanes = Flag(project.bus_lanes, tr("Charter buses may use them"))
    return [
        _number(rules, "spare_seats", tr("Left empty on each bus, for newcomers.")),
        _number(rules, "layover_min", tr("Used to count the buses that a day needs.")),
        _number(rules, "min_load", tr("No line is made for fewer.")),
        Field("bus_lanes", tr("Bus-only streets and turns"), lanes, tr("This holds for every scenario.")),
        Field(
            "districts_in_one_pass",
            tr("Districts"),
            Flag(rules.districts_in_one_pass, tr("Finish each before entering the next")),
        ),
    ]


def _traffic(rules: Rules, shifts: list[Shift]) -> list[Field]:
    note = tr("0.8 means that traffic moves at 80% of the map's speeds.")
    return [
        Field(
            shift.label,
            tr("Speed factor, {shift}", shift=shift.label),
            Number(rules.speed_factor(shift), 0.1, 3, 2, step=0.05),
            note if shift == shifts[-1] else "",
        )
        for shift in shifts
    ]


def _prices(rules: Rules) -> list[Field]:
    voucher = _price(rules, "voucher_price", tr("For one ride on a city bus to a charter stop."))
    change = _price(rules, "change_cost", tr("Used when a plan is repaired."))
    usual = tr("That of {km} km", km=as_typed(USUAL_CHANGE_KM))
    return [
        _price(rules, "walk_cost_per_km"),
        _price(rules, "ride_cost_per_hour", tr("Above 0, the search pays for comfort with km.")),
        change._replace(input=Unless(change.input, usual, rules.change_cost is None)),
        voucher._replace(input=Unless(voucher.input, tr("No vouchers"), rules.voucher_price is None)),
        _price(rules, "fuel_price", step=0.1),
        _price(
            rules,
            "driver_cost_per_hour",
            tr("For optimising for fuel. Enter your own: 1.40 and 8 are British prices of 2012."),
        ),
        _number(rules, "days_a_year"),
    ]


def _price(rules: Rules, name: str, note: str = "", step: float = 1) -> Field:
    label, least, most = RANGES[name]
    return Field(name, tr(label), Price(getattr(rules, name) or 0, least, most, step=step), note)


def _number(rules: Rules, name: str, note: str = "", decimals: int = 0, step: float = 1) -> Field:
    label, least, most = RANGES[name]
    return Field(name, tr(label), Number(getattr(rules, name) or 0, least, most, decimals, step=step), note)
