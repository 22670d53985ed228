"""Everything that one project file holds."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Protocol, TypeVar

from gisroute.base.language import tr
from gisroute.geo.corrections import ClosedArea, Correction
from gisroute.geo.places import LonLat
from gisroute.geo.streets import AddressPoint, Streets
from gisroute.model.city import CityRoute, CityStop
from gisroute.model.contracts import Company, Contract
from gisroute.model.districts import District
from gisroute.model.fleet import VehicleType
from gisroute.model.lines import Line
from gisroute.model.rules import USUAL_CHANGE_KM
from gisroute.model.scenario import Scenario
from gisroute.model.service import Closure, Request
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction, Employee, Workplace
from gisroute.model.yards import YardSite


class Record(Protocol):
    @property
    def id(self) -> str: ...


AnyRecord = TypeVar("AnyRecord", bound=Record)
Key = TypeVar("Key")
Value = TypeVar("Value")


@dataclass(frozen=True)
class Project:
    """All that one file holds. It is never changed in place: an edit makes a new one that shares what it left alone."""

    name: str
    streets: Streets
    scenarios: Mapping[str, Scenario]
    current: str  # the scenario being worked on
    corrections: Mapping[str, Correction] = field(default_factory=dict)
    bus_lanes: bool = False  # whether a charter bus counts as public transport
    employees: Mapping[str, Employee] = field(default_factory=dict)
    workplaces: Mapping[str, Workplace] = field(default_factory=dict)
    fleet: Mapping[str, VehicleType] = field(default_factory=dict)
    companies: Mapping[str, Company] = field(default_factory=dict)
    contracts: Mapping[str, Contract] = field(default_factory=dict)
    city_stops: Mapping[str, CityStop] = field(default_factory=dict)
    city_routes: Mapping[str, CityRoute] = field(default_factory=dict)
    address_points: tuple[AddressPoint, ...] = ()
    decisions: Mapping[str, LonLat] = field(default_factory=dict)  # reviewed addresses, by their spelling
    street_decisions: Mapping[str, LonLat] = field(default_factory=dict)  # those of which only the street was chosen
    districts: Mapping[str, District] = field(default_factory=dict)
    yard_sites: Mapping[str, YardSite] = field(default_factory=dict)
    kept_shifts: tuple[Shift, ...] = ()  # those that the engineer made or named, which stay when nobody works them
    closed_areas: Mapping[str, ClosedArea] = field(default_factory=dict)
    requests: Mapping[str, Request] = field(default_factory=dict)
    closures: Mapping[str, Closure] = field(default_factory=dict)
    drives_on_left: bool | None = None  # None: as the map's roundabouts show
    towns: Mapping[str, bool] = field(default_factory=dict)  # the engineer's word on whether each is on the map
    numbers_are_metres: bool | None = None  # of house numbers, from the street's start; None: as the evidence shows

    @property
    def scenario(self) -> Scenario:
        return self.scenarios[self.current]

    @property
    def shifts(self) -> list[Shift]:
        """The shifts that are worked, kept, or that the current scenario has lines for, earliest first."""
        worked = {employee.shift for employee in self.employees.values() if employee.active}
        timed = {line.shift_of(way) for line in self.scenario.lines.values() for way in Direction}
        return sorted({*worked, *timed, *self.kept_shifts})

    @property
    def published(self) -> list[Scenario]:
        """The frozen copies, in the order of their days. The last is what riders were last told."""
        copies = [one for one in self.scenarios.values() if one.published_from]
        return sorted(copies, key=lambda one: one.published_from or date.min)

    def with_scenario(self, scenario: Scenario) -> "Project":
        return replace(self, scenarios=put(self.scenarios, scenario))

    def viewing(self, scenario: str) -> "Project":
        """Give the same project with another scenario current; planning functions work on the current one."""
        return self if scenario == self.current else replace(self, current=scenario)

    def workplace_of(self, employee: Employee) -> Workplace | None:
        """Give someone's workplace, which is the project's first unless they name one. None if it is not there."""
        if employee.workplace is None:
            return next(iter(self.workplaces.values()), None)
        return self.workplaces.get(employee.workplace)

    def company_of(self, line: Line) -> Company | None:
        contract = self.contracts.get(line.contract or "")
        return self.companies[contract.company] if contract else None

    def directions_of(self, employee: Employee) -> tuple[Direction, ...]:
        """Give the directions of the trips that the current scenario owes to someone."""
        return tuple(way for way in self.scenario.rules.directions if employee.only_direction in (None, way))

    @property
    def change_price(self) -> float:
        """What a repair pays for each change to a rider's line, stop or time, in the fleet's currency."""
        per_km = max((vehicle.cost_per_km for vehicle in self.fleet.values()), default=0) or 1.0
        given = self.scenario.rules.change_cost
        return USUAL_CHANGE_KM * per_km if given is None else given

    def seats_on(self, line: Line) -> int:
        """Give the number of riders that a line's bus may be given."""
        return self.scenario.rules.usable_seats(self.fleet[line.vehicle], line.shift)

    def walk_limit_m(self, employee: Employee) -> float:
        """Give the metres that someone may walk: their own limit, or else the scenario's."""
        return self.scenario.rules.max_walk_m if employee.max_walk_m is None else employee.max_walk_m


def new_project(name: str, streets: Streets) -> Project:
    """Make a project with one empty scenario and one type of bus."""
    return Project(
        name, streets, by_id([Scenario("1", tr("First plan"))]), "1", fleet=by_id([VehicleType("1", tr("Coach"))])
    )


def by_id(records: Iterable[AnyRecord]) -> dict[str, AnyRecord]:
    """Make a table of records, in their order."""
    return {record.id: record for record in records}


def put(table: Mapping[str, AnyRecord], *records: AnyRecord) -> dict[str, AnyRecord]:
    """Give a copy of a table with records added, or replacing those of the same id."""
    return {**table, **by_id(records)}


def without(table: Mapping[Key, Value], *keys: Key) -> dict[Key, Value]:
    """Give a copy of a table that lacks some keys."""
    gone = set(keys)
    return {key: value for key, value in table.items() if key not in gone}


def fresh_id(taken: Iterable[str]) -> str:
    """Give the number after the greatest among the ids."""
    return str(1 + max((int(key) for key in taken if key.isdecimal() and len(key) < 19), default=0))
