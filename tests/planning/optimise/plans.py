"""Shorthand for the optimiser's tests."""

from dataclasses import replace

from gisroute.model.city import CityRoute, CityStop
from gisroute.model.lines import Call
from gisroute.model.project import by_id, put
from gisroute.optim.control import Budget
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.optimise.requests import plan_everything
from gisroute.planning.streets.networks import network_of
from gisroute.planning.unserved import unserved_of
from tests.towns import at

BUDGET = Budget(iterations=400)


def planned(project, budget=BUDGET):
    return plan_everything(project, budget).after


def broken(project):
    return [finding.message for finding in findings_of(project) if finding.broken]


def causes(project):
    return {person.employee.id: person.cause for person in unserved_of(project)}


def with_rules(project, **rules):
    return project.with_scenario(replace(project.scenario, rules=replace(project.scenario.rules, **rules)))


def with_line(project, key, **fields):
    lines = project.scenario.lines
    return project.with_scenario(replace(project.scenario, lines=put(lines, replace(lines[key], **fields))))


def with_staff(project, *employees):
    return replace(project, employees=put(project.employees, *employees))


def with_city_bus(project, *places):
    """One public route that calls at some places, there and back."""
    kerbs = [network_of(project).kerbs_near(at(*place), for_stop=True)[0] for place in places]
    stops = by_id(CityStop(f"c{number}", f"City stop {number}", kerb.point, kerb) for number, kerb in enumerate(kerbs))
    routes = [CityRoute("there", "T1", tuple(stops)), CityRoute("back", "T1", tuple(reversed(stops)))]
    return replace(project, city_stops=stops, city_routes=by_id(routes))


def trips(project):
    """The line and stop of each trip."""
    found = {}
    for key, seat in project.scenario.seats.items():
        call = project.scenario.lines[seat.line].route(seat.direction).waypoints[seat.home_end]
        assert isinstance(call, Call)
        found[key] = (seat.line, call.stop)
    return found
