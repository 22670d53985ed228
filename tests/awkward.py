"""A planned project whose names would trip a careless document."""

from dataclasses import replace
from datetime import date

from gisroute.model.contracts import Company, Contract
from gisroute.model.project import put
from gisroute.model.service import Closure, Request, Wish
from gisroute.model.shifts import Shift
from gisroute.model.staff import Placement
from gisroute.planning.edits import contracts, scenarios, stops
from gisroute.planning.edits.riders import move_riders
from gisroute.planning.service.closures import save_closure
from gisroute.planning.service.publishing import publish
from gisroute.planning.service.requests import save_request
from tests.towns import employee, scattered, seated, town_project

FORMULA, MARKUP, LONG = "=1+1", "<b>Zé</b> & Cia", "".join(f"{'Wwww':W<7}{count:03}" for count in range(20))
NIGHT, PAST_MIDNIGHT = Shift(22 * 60, 6 * 60), Shift(6, 8 * 60)


def awkward_project():
    """Line 1 is under contract; 2 and the night lines are not. "lost" has no home, and "007" an approximate one."""
    staff = [replace(one, address=f"Secret Lane {one.id}") for one in scattered(60)]
    staff[:3] = [replace(one, name=name) for one, name in zip(staff, (FORMULA, MARKUP, LONG), strict=False)]
    staff += [
        replace(employee("007", 500, 810, shift=NIGHT), placement=Placement.STREET),
        employee("owl", 900, 990, shift=PAST_MIDNIGHT),
        replace(employee("lost", 0, 0), name="<r>Lost</r>", home=None, address=MARKUP),
    ]
    ids = [one.id for one in staff]
    project = seated(town_project(staff, max_walk_m=200), ids[:30], ids[30:60], ["007"], ["owl"])
    project = scenarios.copy_scenario(project, "1", MARKUP).after
    project = contracts.save_company(project, Company("", MARKUP)).after
    project = contracts.save_contract(project, Contract("", FORMULA, "1", price_per_km=7.77), ["1"]).after
    for stop, name in zip(
        [key for key, stop in project.scenario.stops.items() if not stop.workplace],
        (FORMULA + " stop", MARKUP + " stop", LONG[::-1]),
        strict=False,
    ):
        project = stops.rename_stop(project, stop, name).after
    return replace(project, employees=put(project.employees, replace(employee("gone", 0, 0), active=False)))


def awkward_service():
    """The same project, published, and then with a rider moved, a request and a closure."""
    project = publish(awkward_project(), date(2031, 3, 3)).after
    project = move_riders(project, ["1", "2", "3"], "2").after
    project = save_request(project, Request("", "2", Wish.EARLIER_BUS, date(2031, 3, 4), MARKUP)).after
    closed = project.scenario.stops[project.scenario.lines["1"].inbound.calls[1].stop].kerb
    return save_closure(project, Closure("", MARKUP, date(2031, 4, 1), date(2031, 4, 2), (closed,))).after
