"""Whatever the engineer does, the project stays whole, reopens the same, and can be undone to the start."""

from dataclasses import replace

from hypothesis import given, settings
from hypothesis import strategies as st

from gisroute.base.errors import InputError
from gisroute.files.store.project_file import ProjectFile, read_project, write_project
from gisroute.geo.corrections import Change, Correction
from gisroute.geo.places import Kerb
from gisroute.model.contracts import Company, Contract
from gisroute.model.editing import Editor
from gisroute.model.fleet import VehicleType
from gisroute.model.integrity import dangling
from gisroute.model.staff import Direction, Workplace
from gisroute.planning.edits import contracts, fleet, lines, riders, routes, scenarios, staff, stops, streets
from gisroute.planning.figures.totals import totals_of
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.streets.legs import nearest_spot
from tests.towns import at, employee, two_line_project


class NothingToPickError(Exception):
    pass


def some_edit(project, random):
    def pick(options):
        if not options:
            raise NothingToPickError
        return random.choice(list(options))

    def point():
        return at(random.randint(0, 1000), random.randint(0, 1000))

    def correction():
        kerb = Kerb(*at(100 + 200 * random.randrange(5), 200 * random.randrange(1, 6)), pick([90, 270]))
        return Correction("", pick([Change.CLOSE, Change.ONE_WAY, Change.SPEED, Change.NO_STOPS]), kerb, speed_kmh=20)

    def spot():
        return pick([one for one in [nearest_spot(project.streets.frame, route, point())] if one])

    scenario, who, text = project.scenario, pick(project.employees), pick(["=1+1", "<b>Zé</b> & Cia", "007", " "])
    line, way, route = (
        pick([(one.id, *both) for one in scenario.lines.values() for both in one.routes()] or [None]) or ("",) * 3
    )
    anywhere = [
        lambda: routes.draw_route(project, [point(), point()], pick(Direction)),
        lambda: stops.create_stop(project, point(), text),
        lambda: stops.move_stop(project, pick(scenario.stops), point()),
        lambda: stops.flip_stop(project, pick(scenario.stops)),
        lambda: stops.rename_stop(project, pick(scenario.stops), text),
        lambda: stops.delete_stops(project, [pick(scenario.stops)]),
        lambda: riders.move_riders(project, [who], pick(scenario.lines), pick([None, *scenario.stops])),
        lambda: riders.remove_riders(project, [who]),
        lambda: staff.add_employee(project, employee(text, 300, 300)),
        lambda: staff.move_home(project, who, point()),
        lambda: staff.set_active(project, [who], pick([True, False])),
        lambda: staff.delete_employees(project, [who]),
        lambda: staff.save_workplace(project, Workplace(pick(["", "1"]), text, point())),
        lambda: staff.delete_workplace(project, pick(project.workplaces)),
        lambda: scenarios.copy_scenario(project, project.current),
        lambda: scenarios.create_scenario(project, text),
        lambda: scenarios.open_scenario(project, pick(project.scenarios)),
        lambda: scenarios.delete_scenario(project, pick(project.scenarios)),
        lambda: scenarios.set_rules(project, replace(scenario.rules, max_walk_m=random.randint(50, 500))),
        lambda: contracts.save_company(project, Company("", text)),
        lambda: contracts.save_contract(project, Contract("", text, pick(project.companies)), list(scenario.lines)),
        lambda: contracts.delete_contract(project, pick(project.contracts)),
        lambda: fleet.save_vehicle_type(project, VehicleType("", text)),
        lambda: fleet.delete_vehicle_type(project, pick(project.fleet)),
        lambda: streets.add_corrections(project, [correction()]),
        lambda: streets.remove_corrections(project, [pick(project.corrections)]),
        lambda: streets.repair_routes(project),
    ]
    on_a_route = [
        lambda: routes.draw_route(project, [point()], way, line=line),
        lambda: routes.drag_route(project, line, way, pick(range(len(route.legs))), point()),
        lambda: routes.redraw_stretch(project, line, way, spot(), spot(), [point()]),
        lambda: routes.remove_vias(project, line, way),
        lambda: stops.add_stop(project, line, way, pick([point(), *scenario.stops])),
        lambda: stops.remove_call(project, line, way, pick(route.calls).stop),
        lambda: stops.reorder_call(project, line, way, pick(range(len(route.calls))), pick(range(len(route.calls)))),
        lambda: stops.move_call(project, line, way, pick(route.calls).stop, pick(scenario.lines)),
        lambda: lines.split_line(project, line, way, pick(route.calls).stop),
        lambda: lines.merge_lines(project, [line, pick(scenario.lines)]),
        lambda: lines.mirror_inbound(project, line),
        lambda: lines.lock_lines(project, [line], True),
        lambda: lines.clear_locks(project, [line]),
        lambda: lines.delete_lines(project, [line]),
    ]
    return pick(anywhere + 2 * on_a_route if line else anywhere)()


def as_stored(path, like):
    return replace(read_project(path), streets=like.streets)


@settings(max_examples=40)
@given(random=st.randoms(use_true_random=True))
def test_any_edits_reopen_the_same_and_undo_to_the_start(random, tmp_path_factory):
    path, start = tmp_path_factory.mktemp("edits") / "project.gpkg", two_line_project()
    write_project(path, start)
    with ProjectFile(path) as file:
        editor = Editor(start, file.save)
        for _ in range(10):
            try:
                editor.apply(some_edit(editor.project, random))
            except (InputError, NothingToPickError):
                continue
            project = editor.project
            assert list(dangling(project)) == []
            seats = [
                (rider, way)
                for line in project.scenario.lines.values()
                for way, route in line.routes()
                for rider in route.riders
            ]
            assert len(seats) == len(set(seats))
            assert all(finding.message and finding.remedy for finding in findings_of(project))
            assert totals_of(project).km >= 0
        assert as_stored(path, start) == editor.project
        while editor.undo_label:
            editor.undo()
        assert editor.project == start == as_stored(path, start)
