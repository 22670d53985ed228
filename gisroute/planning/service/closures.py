"""Keeps temporary closures, and works out the diversions for their days without changing any plan."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import date

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.geo.corrections import Change, Correction
from gisroute.geo.places import Kerb
from gisroute.model.editing import Edit
from gisroute.model.project import Project, fresh_id, put, without
from gisroute.model.scenario import Scenario
from gisroute.model.service import Closure
from gisroute.planning.edits.streets import add_corrections, repair_routes
from gisroute.planning.findings.of_streets import broken_legs
from gisroute.planning.service.held_times import with_times_settled
from gisroute.planning.staff.inactive import without_inactive
from gisroute.planning.streets.networks import line_network, network_of


def save_closure(project: Project, closure: Closure) -> Edit:
    """Add a closure, if its id is empty, or change one."""
    if not closure.name.strip():
        raise InputError(tr("A name is needed."))
    if closure.ends < closure.starts:
        raise InputError(tr("A closure cannot end before it starts."))
    closure = replace(closure, id=closure.id or fresh_id(project.closures))
    return Edit(tr("Edit closure"), project, replace(project, closures=put(project.closures, closure)))


def switch_streets(project: Project, closure: str, kerbs: Sequence[Kerb]) -> Edit:
    """Add segments to a closure or, if it has them all already, take them out."""
    old = project.closures[closure]
    if set(kerbs) <= set(old.kerbs):
        return save_closure(project, replace(old, kerbs=tuple(kerb for kerb in old.kerbs if kerb not in kerbs)))
    return save_closure(project, replace(old, kerbs=tuple(dict.fromkeys((*old.kerbs, *kerbs)))))


def delete_closures(project: Project, closures: Collection[str]) -> Edit:
    """Forget some closures."""
    return Edit(tr("Delete closures"), project, replace(project, closures=without(project.closures, *closures)))


def closure_named(project: Project, name: str) -> Closure:
    """Find a closure by its name, whatever the case."""
    if found := next((one for one in project.closures.values() if one.name.casefold() == name.casefold()), None):
        return found
    names = ", ".join(f'"{one.name}"' for one in project.closures.values()) or tr("None")
    raise InputError(tr('There is no closure "{name}". The project has: {names}.', name=name, names=names))


def closed_with(project: Project, closure: Closure) -> list[Kerb]:
    """Give a kerb on each block that is closed on any of a closure's days, by it or by another."""
    together = (one for one in project.closures.values() if one.starts <= closure.ends and closure.starts <= one.ends)
    return [kerb for one in together for kerb in one.kerbs]


def street_names(project: Project, kerbs: Sequence[Kerb]) -> list[str]:
    """Name each street that some kerbs are on, once. Unnamed streets are left out."""
    network = network_of(project)
    names = (network.streets.names[at] for at in map(network.segment_of, kerbs) if at is not None)
    return list(dict.fromkeys(filter(None, names)))


def _plan_on(project: Project, when: date) -> Scenario:
    """Give the plan in force on a day or, before any is, the one that will come into force first."""
    if not project.published:
        return project.scenario
    when = max(when, project.published[0].published_from or when)
    return [one for one in project.published if one.published_from and one.published_from <= when][-1]


def diversion(project: Project, closure: Closure) -> tuple[Project, Project]:
    """Give the plan that runs on a closure's first day, and the same plan driven round its streets.

    That plan is the one published for the day or, with none, the open scenario. Other closures on any of the same
    days are driven round as well. Neither project is to be stored.
    """
    plan = _plan_on(project, closure.starts)
    usual = with_times_settled(
        without_inactive(project.with_scenario(replace(plan, published_from=None)).viewing(plan.id))
    )
    closed = add_corrections(
        usual, [Correction("", Change.CLOSE, kerb) for kerb in closed_with(project, closure)]
    ).after
    cut = [
        line.id
        for line in usual.scenario.lines.values()
        if any(
            broken_legs(line_network(closed, line, way), route) != broken_legs(line_network(usual, line, way), route)
            for way, route in line.routes()
        )
    ]
    return usual, with_times_settled(repair_routes(closed, cut).after, cut)
