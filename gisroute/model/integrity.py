"""What must hold in any project, whatever rules its plans break."""

from collections.abc import Iterator

from gisroute.model.lines import Route
from gisroute.model.project import Project
from gisroute.model.scenario import Scenario


def dangling(project: Project) -> Iterator[str]:
    """Names each record that refers to one that does not exist."""
    if project.current not in project.scenarios:
        yield f"scenario {project.current}"
    yield from (f"contract {one.id}" for one in project.contracts.values() if one.company not in project.companies)
    for scenario in project.scenarios.values():
        yield from (
            f"stop {one.id}" for one in scenario.stops.values() if one.workplace not in (None, *project.workplaces)
        )
        yield from (f"yard {key}" for key in scenario.yards if key not in project.yard_sites)
        for line in scenario.lines.values():
            supplied = line.vehicle in project.fleet and (line.contract is None or line.contract in project.contracts)
            if not supplied or not all(_is_whole(project, scenario, route) for _, route in line.routes()):
                yield f"line {line.id}"


def _is_whole(project: Project, scenario: Scenario, route: Route) -> bool:
    return (
        bool(route.calls)
        and len(route.legs) == len(route.waypoints) - 1
        and all(call.stop in scenario.stops for call in route.calls)
        and all(rider in project.employees for call in route.calls for rider in call.riders)
    )
