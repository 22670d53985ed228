"""Prices lines and vouchers, for a day and for a year, and keeps each cost's parts so that it adds up on paper."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from gisroute.base.formatting import as_typed, money, number, weekdays
from gisroute.base.language import tr, tr_count
from gisroute.model.fleet import VehicleType
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.model.rules import Rules
from gisroute.model.staff import Direction
from gisroute.planning.figures.blocks import bus_week


class Tariff(NamedTuple):
    """A tariff is what a line's routes are paid."""

    fixed: float  # for each trip
    per_km: float
    pays_empty_km: bool = False


@dataclass(frozen=True)
class Cost:
    """A cost is held as its parts, which add and scale together."""

    fixed: float = 0.0  # the trips' fixed prices
    distance: float = 0.0  # the km from each first boarding to the last alighting
    empty: float = 0.0  # the empty km that contracts pay for
    vouchers: float = 0.0

    @property
    def total(self) -> float:
        """The sum of the parts."""
        return self.fixed + self.distance + self.empty + self.vouchers

    def __add__(self, other: "Cost") -> "Cost":
        return Cost(
            self.fixed + other.fixed,
            self.distance + other.distance,
            self.empty + other.empty,
            self.vouchers + other.vouchers,
        )

    def __mul__(self, times: float) -> "Cost":
        return Cost(times * self.fixed, times * self.distance, times * self.empty, times * self.vouchers)

    def parts(self) -> list[tuple[str, float]]:
        """List the parts with their names. Empty km and vouchers are left out where nothing is paid for them."""
        optional = [(tr("Paid empty km"), self.empty), (tr("Voucher fares"), self.vouchers)]
        always = [(tr("Fixed prices"), self.fixed), (tr("Km with riders"), self.distance)]
        return always + [(name, amount) for name, amount in optional if amount]


def tariff_of(project: Project, line: Line) -> Tariff:
    """Give a line's prices: its contract's, and its vehicle type's where no contract names one."""
    vehicle, contract = project.fleet[line.vehicle], project.contracts.get(line.contract or "")
    if contract is None:
        return Tariff(vehicle.fixed_cost, vehicle.cost_per_km)
    fixed = vehicle.fixed_cost if contract.fixed_cost is None else contract.fixed_cost
    return Tariff(fixed, contract.price_per_km, contract.pays_empty_km)


def paid_empty_km(project: Project, line: Line) -> float:
    """Give the empty km of a day that a line's contract pays for."""
    return bus_week(project).daily_empty_km([line]) if tariff_of(project, line).pays_empty_km else 0.0


def daily_cost(project: Project, lines: Iterable[Line]) -> Cost:
    """Give what some lines cost when each route is driven once, without vouchers."""
    return sum((_trip_cost(project, line, way, route.km) for line in lines for way, route in line.routes()), Cost())


def yearly_cost(project: Project, lines: Iterable[Line]) -> Cost:
    """Give what some lines cost in a year, each route on its own shift's days, without vouchers."""
    days_run = project.scenario.rules.days_run
    costs = (
        _trip_cost(project, line, way, route.km) * days_run(line.shift_of(way))
        for line in lines
        for way, route in line.routes()
    )
    return sum(costs, Cost())


def yearly_km(rules: Rules, lines: Iterable[Line]) -> float:
    """Give the km that some lines drive with riders in a year, each route on its own shift's days."""
    return sum(route.km * rules.days_run(line.shift_of(way)) for line in lines for way, route in line.routes())


def _trip_cost(project: Project, line: Line, direction: Direction, km: float) -> Cost:
    tariff = tariff_of(project, line)
    empty_km = bus_week(project).empty_km(line, direction) if tariff.pays_empty_km else 0.0
    return Cost(tariff.fixed, tariff.per_km * km, tariff.per_km * empty_km)


def fleet_has_prices(project: Project) -> bool:
    """Tell whether the fleet's costs are money. Until prices are entered they count km: the dearest type's km is 1."""
    return max((vehicle.cost_per_km for vehicle in project.fleet.values()), default=0) != VehicleType.cost_per_km


def unpriced_lines(project: Project, lines: Iterable[Line]) -> list[Line]:
    """List those of some lines whose cost rests, wholly or in part, on a fleet that has no prices yet."""
    if fleet_has_prices(project):
        return []

    def is_priced(line: Line) -> bool:
        contract = project.contracts.get(line.contract or "")
        return contract is not None and (contract.fixed_cost is not None or not project.fleet[line.vehicle].fixed_cost)

    return [line for line in lines if any(line.routes()) and not is_priced(line)]


def cost_text(amount: float, is_money: bool, decimals: int = 2) -> str:
    """Write a cost, with the currency only if it rests on prices that were entered."""
    return money(amount, decimals) if is_money else number(amount, decimals)


def parts_text(cost: Cost, is_money: bool) -> str:
    """Write the parts of a cost as a sum, on one line."""
    return " + ".join(f"{name} {cost_text(amount, is_money)}" for name, amount in cost.parts())


def line_cost_text(project: Project, line: Line) -> str:
    """Write how a line's cost for a day comes about: its trips and its km, each times its price."""
    tariff, is_money = tariff_of(project, line), not unpriced_lines(project, [line])
    trips, per_km = len(list(line.routes())), cost_text(tariff.per_km, is_money)
    terms = [
        tr_count(trips, "{count} trip", "{count} trips") + " × " + cost_text(tariff.fixed, is_money),
        f"{number(line.km, 3)} km × {per_km}",
    ]
    if tariff.pays_empty_km:
        terms.append(tr("{km} km empty × {price}", km=number(paid_empty_km(project, line), 3), price=per_km))
    return " + ".join(terms) + " = " + tr("{cost} a day", cost=cost_text(daily_cost(project, [line]).total, is_money))


def days_run_text(rules: Rules, lines: Iterable[Line]) -> str:
    """Say on how many days a year the shifts of some lines run."""
    shifts = {shift.days: shift for line in lines for way, _ in line.routes() if (shift := line.shift_of(way))}
    counts = (f"{weekdays(days)}: {as_typed(round(rules.days_run(shifts[days]), 1))}" for days in sorted(shifts))
    return tr("Days run in a year: {days}.", days="; ".join(counts))


def prices_warning(unpriced: int) -> str:
    """Say that the costs of so many lines are not money, or nothing if there are none."""
    if not unpriced:
        return ""
    return tr_count(
        unpriced,
        "{count} line has no real prices, so costs only count km and trips, and are not money. "
        "Enter the prices in the fleet or in a contract.",
        "{count} lines have no real prices, so costs only count km and trips, and are not money. "
        "Enter the prices in the fleet or in a contract.",
    )
