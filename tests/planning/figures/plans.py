"""Small plans with round figures, for the tests of money, buses and comparisons."""

from dataclasses import replace

from gisroute.model.city import CityRoute, CityStop
from gisroute.model.contracts import Company, Contract
from gisroute.model.fleet import VehicleType
from gisroute.model.project import by_id, put
from gisroute.model.scenario import Voucher
from gisroute.model.shifts import OFFICE_HOURS
from gisroute.planning.edits import contracts
from gisroute.planning.streets.networks import network_of
from tests.towns import at, employee, seated, town_project


def one_line_each(*shifts, **rules):
    """A line of 800 m each way for each shift, with one rider 10 m from the stop. A trip costs 100 and a km 5."""
    staff = [employee(key, 900, 10, shift=shift) for key, shift in enumerate(shifts or [OFFICE_HOURS], 1)]
    project = seated(town_project(staff, **rules), *([one.id] for one in staff))
    return replace(project, fleet=by_id([VehicleType("1", "Coach", fixed_cost=100, cost_per_km=5)]))


def with_line(project, key, **changes):
    lines = put(project.scenario.lines, replace(project.scenario.lines[key], **changes))
    return project.with_scenario(replace(project.scenario, lines=lines))


def with_rules(project, **changes):
    return project.with_scenario(replace(project.scenario, rules=replace(project.scenario.rules, **changes)))


def contracted(project, lines="1", **terms):
    """Put lines under a contract with a new company."""
    project = contracts.save_company(project, Company("", f"Company {len(project.companies) + 1}")).after
    contract = Contract("", f"Contract {len(project.contracts) + 1}", list(project.companies)[-1], **terms)
    return contracts.save_contract(project, contract, list(lines)).after


def with_voucher(project, rider="1", route="T1"):
    """The rider takes city bus T1 both ways, whose stops at home and at the change are 2 km apart along it."""
    places = {"home": at(900, 10), "far": at(900, 1_010), "change": at(900, 10)}
    kerb = network_of(project).kerbs_near(at(900, 10), for_stop=True)[0]
    city = replace(
        project,
        city_stops=by_id(CityStop(key, key, place, kerb) for key, place in places.items()),
        city_routes=by_id(
            [CityRoute("1", "T1", ("home", "far", "change")), CityRoute("2", "T1", ("change", "far", "home"))]
        ),
    )
    vouchers = {trip: Voucher("home", "change", route) for trip in project.scenario.seats if trip[0] == rider}
    return with_rules(city.with_scenario(replace(city.scenario, vouchers=vouchers)), voucher_price=4.5)
