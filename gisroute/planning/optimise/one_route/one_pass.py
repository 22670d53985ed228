"""Reorders routes so that each finishes a district before it leaves it: a clustered travelling salesman for each."""

from collections.abc import Collection, Iterator

import numpy as np

from gisroute.base.errors import InfeasibleError, InputError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.model.editing import Edit
from gisroute.model.lines import Call, Line, Route, Via, Waypoint
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.optim.control import Budget
from gisroute.optim.tpp.problem import TppProblem
from gisroute.optim.tpp.search import solve
from gisroute.planning.districts import in_force, reentries_of, reentry_positions
from gisroute.planning.draft import Draft
from gisroute.planning.findings.of_contracts import keeps_to_contract
from gisroute.planning.findings.of_districts import overlap_findings
from gisroute.planning.optimise.locks import is_anchor
from gisroute.planning.optimise.one_route.open_routes import METRES_A_SECOND, clusters_at, open_travel
from gisroute.planning.optimise.roads import NO_WAY, keeps_to_ride_limit
from gisroute.planning.streets.networks import line_network

ITERATIONS_A_CALL = 20
HURRIES = (0, 1, 100)  # weights of time, tried in turn until the ride limit holds


def put_in_one_pass(project: Project, progress: Progress | None = None) -> Edit:
    """Reorder every route that comes back to a district. Everyone keeps their line and their stop."""
    if not project.districts:
        raise InputError(tr("There are no districts yet. Draw or import some first."))
    if overlap := next(overlap_findings(project), None):
        raise InfeasibleError(f"{overlap.message} {overlap.remedy}")
    draft = Draft(project)
    _reorder(draft, draft.lines, progress or Progress())
    edit = draft.edit(tr("Put routes in one pass"))
    if (left := reentries_of(edit.after)) and len(left) == len(reentries_of(project)):
        raise InfeasibleError(
            tr(
                "These routes cannot be put in one pass: a lock, a via point, the ride limit or a contract forbids it. "
                "Lift that, or move the stops in the findings to other lines."
            )
        )
    return edit


def keep_to_districts(draft: Draft, progress: Progress) -> None:
    """Reorder the routes that a search for many lines changed, as it knows no districts. No cancel skips this."""
    if in_force(draft.project):
        before = draft.project.scenario.lines
        changed = [key for key, line in draft.lines.items() if line != before.get(key)]
        _reorder(draft, changed, Progress(progress.report))


def _reorder(draft: Draft, lines: Collection[str], progress: Progress) -> None:
    routes = dict.fromkeys(
        (one.line.id, one.direction) for one in reentries_of(draft.finished()) if one.line.id in lines
    )
    for at, (key, direction) in enumerate(routes):
        progress.check()
        progress.report(tr("Putting the districts in one pass"), at / len(routes))
        before = draft.lines[key]
        for waypoints in _orders(draft, before, direction):
            draft.set_route(key, direction, waypoints)
            if _breaks_nothing(draft, before):
                break
            draft.lines[key] = before


def _orders(draft: Draft, line: Line, direction: Direction) -> Iterator[list[Waypoint]]:
    """Yield the best order in one pass, then quicker ones; none if the locks allow no such order."""
    route, step = line.route(direction), direction.step
    if route is None or line.locked or route.order_locked:
        return
    points = route.waypoints[::step]
    kerbs, vias = np.array(draft.kerbs(points)), np.array([isinstance(point, Via) for point in points])
    at_work = np.array([isinstance(point, Call) and bool(draft.stops[point.stop].workplace) for point in points])
    cluster = clusters_at(draft.project, kerbs, at_work)
    for via in np.flatnonzero(vias):
        at_work[via], cluster[via] = at_work[via - 1], cluster[via - 1]
    drives = line_network(draft.project, line, direction).weighted_matrix(kerbs)
    weight, _, seconds = (np.minimum(table if step > 0 else table.T, NO_WAY) for table in drives)
    for hurry in HURRIES:
        problem = TppProblem(
            open_travel(weight + hurry * METRES_A_SECOND * seconds, at_work),
            required=range(1, len(points) + 1),
            order=_anchored(route, step),
            cluster=np.pad(cluster, (1, 0), constant_values=-1),
        )
        try:
            order = np.array(solve(problem, Budget(iterations=ITERATIONS_A_CALL * len(points))).route) - 1
        except InfeasibleError:  # via points hold a home after a workplace
            return
        if not reentry_positions(None if number < 0 else number for number in cluster[order[~(vias | at_work)[order]]]):
            yield [points[at] for at in order[::step]]


def _anchored(route: Route, step: int) -> list[int]:
    positions = range(len(route.waypoints))[::step]
    return [node for node, position in enumerate(positions, 1) if is_anchor(route, position)]


def _breaks_nothing(draft: Draft, before: Line) -> bool:
    """Tell whether a reordered line breaks no contract or ride limit that it kept before."""
    project, after = draft.project, draft.lines[before.id]
    if keeps_to_contract(project, before) and not keeps_to_contract(project, after):
        return False
    return keeps_to_ride_limit(draft, before)
