"""Writes a small project with something in every table, in today's format. A released format's file never changes."""

from dataclasses import replace
from datetime import date
from pathlib import Path

from gisroute.files.store.migrations import format_version
from gisroute.files.store.project_file import write_project
from gisroute.geo.corrections import Change, ClosedArea, Correction
from gisroute.geo.places import Kerb
from gisroute.geo.streets import AddressPoint, Landmark, Restriction
from gisroute.model.city import CityRoute, CityStop
from gisroute.model.contracts import Company, Contract
from gisroute.model.districts import District
from gisroute.model.fleet import Build, VehicleType
from gisroute.model.lines import Handover
from gisroute.model.project import by_id, put
from gisroute.model.scenario import Cause, Reason, Voucher
from gisroute.model.service import Closure, Request, Wish
from gisroute.model.shifts import EVERY_DAY, OFFICE_HOURS, Shift
from gisroute.model.staff import Direction, Placement, Suggestion
from gisroute.model.yards import YardSite
from gisroute.planning.edits import contracts, riders, routes, scenarios, streets
from tests.towns import at, employee, two_line_project

FOLDER = Path(__file__).parent


def sample_project():
    project = two_line_project(speed_factors={OFFICE_HOURS: 0.8}, voucher_price=2.5)
    project = routes.drag_route(project, "2", Direction.INBOUND, 0, at(900, 400)).after
    project = riders.pin_riders(project, ["3"], True).after
    project = streets.add_corrections(project, [Correction("", Change.NO_STOPS, Kerb(*at(900, 1000), 90.0))]).after
    project = contracts.save_company(project, Company("", "Viação & Cia")).after
    project = contracts.save_contract(
        project, Contract("", "12/2026", "1", date(2026, 1, 1), date(2099, 1, 1), 7.5), ["1"]
    ).after
    project = scenarios.copy_scenario(project, "1", "Second").after
    scenario = replace(
        project.scenario,
        reasons={"9": Reason(Cause.WALK, 612.0)},
        vouchers={("1", Direction.INBOUND): Voucher("a", "b", "T1")},
        lines=put(
            project.scenario.lines,
            replace(project.scenario.lines["2"], inbound=None, handover=Handover(Shift(1080, 120), ())),
        ),
        yards=("1",),
    )
    doubtful = replace(
        employee("007", 0, 0),
        home=None,
        placement=Placement.REVIEW,
        suggestions=(Suggestion("Elm Street", *at(0, 800)),),
    )
    corners = ", ".join("{} {}".format(*at(x, y)) for x, y in ((750, 750), (990, 750), (990, 990), (750, 750)))
    return replace(
        project.with_scenario(scenario).viewing("1"),
        streets=replace(
            project.streets,
            restrictions=(Restriction((56, 58), False),),
            other_names={0: ("Old Road",)},
            house_ranges={3: (1, 9, 2, 10)},
            districts={3: "Centre"},
            postcodes={3: "01000"},
            addresses=(AddressPoint("Elm Street", "3", *at(30, 810)),),
            landmarks=(Landmark("district", "Centre", *at(500, 500)),),
        ),
        employees=put(project.employees, doubtful),
        fleet=put(project.fleet, VehicleType("2", "Van", 15, 3, build=Build(2_500, 2.2, 4.0))),
        city_stops=by_id(
            CityStop(key, f"Stop {key}", at(x, 990), Kerb(*at(x, 1000), 90.0)) for key, x in (("a", 100), ("b", 120))
        ),
        city_routes=by_id([CityRoute("1", "T1", ("a", "b"))]),
        address_points=(AddressPoint("Elm Street", "12", *at(120, 790)),),
        decisions={"elm 14": at(140, 790)},
        street_decisions={"fir": at(500, 1000)},
        districts=by_id([District("1", "North-east", f"POLYGON (({corners}))")]),
        kept_shifts=(Shift(360, 1080, "Day rota", EVERY_DAY, 0.5),),
        closed_areas=by_id([ClosedArea("1", "Market", f"POLYGON (({corners}))", "Su 06:00-14:00")]),
        requests=by_id([Request("1", "3", Wish.OTHER_STOP, date(2026, 3, 2), "Dark at six", at(10, 600))]),
        closures=by_id([Closure("1", "Fair", date(2026, 5, 1), date(2026, 5, 3), (Kerb(*at(900, 800), 90.0),))]),
        towns={"testville": True},
        yard_sites=by_id([YardSite("1", "Depot", at(500, 600))]),
    )


if __name__ == "__main__":
    write_project(FOLDER / f"format-{format_version()}.gpkg", sample_project(), overwrite=True)
