"""Making, choosing and deleting scenarios, and setting their rules."""

from dataclasses import replace
from datetime import date
from itertools import count

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.model.editing import Edit
from gisroute.model.project import Project, fresh_id, without
from gisroute.model.rules import Rules
from gisroute.model.scenario import Scenario


def create_scenario(project: Project, name: str, description: str = "") -> Edit:
    """Add an empty scenario with the current rules, and make it current."""
    scenario = Scenario("", name, description, rules=project.scenario.rules)
    return add_scenario(project, scenario, tr("Create scenario"))


def copy_scenario(project: Project, scenario: str, name: str | None = None) -> Edit:
    """Add a copy of a scenario, which is not published even if the original is, and make it current."""
    source = project.scenarios[scenario]
    return add_scenario(
        project, replace(source, name=name or tr("Copy of {name}", name=source.name)), tr("Copy scenario")
    )


def add_scenario(project: Project, scenario: Scenario, label: str) -> Edit:
    """Keep a scenario under a new id and a name of its own, and make it current."""
    _require_name(scenario.name)
    taken = {other.name for other in project.scenarios.values()}
    names = (scenario.name if copy == 1 else f"{scenario.name} ({copy})" for copy in count(1))
    name = next(name for name in names if name not in taken)
    added = replace(scenario, id=fresh_id(project.scenarios), name=name, created=date.today(), published_from=None)
    return Edit(label, project, project.with_scenario(added).viewing(added.id))


def open_scenario(project: Project, scenario: str) -> Edit:
    return Edit(tr("Open scenario"), project, project.viewing(scenario))


def describe_scenario(project: Project, scenario: str, name: str, description: str) -> Edit:
    _require_name(name)
    if any(other.name == name and other.id != scenario for other in project.scenarios.values()):
        raise InputError(tr('There is already a scenario "{name}". Choose another name.', name=name))
    changed = replace(project.scenarios[scenario], name=name, description=description)
    return Edit(tr("Edit scenario"), project, project.with_scenario(changed))


def delete_scenario(project: Project, scenario: str) -> Edit:
    rest = without(project.scenarios, scenario)
    if not rest:
        raise InputError(tr("A project needs one scenario. Create another before deleting this one."))
    current = project.current if project.current in rest else min(rest, key=lambda key: bool(rest[key].published_from))
    return Edit(tr("Delete scenario"), project, replace(project, scenarios=rest, current=current))


def set_rules(project: Project, rules: Rules) -> Edit:
    """Change the current scenario's rules. Its lines stay, and the last search's reasons are forgotten."""
    if rules == project.scenario.rules:
        return Edit(tr("Change rules"), project, project)
    return Edit(tr("Change rules"), project, project.with_scenario(replace(project.scenario, rules=rules, reasons={})))


def scenario_named(project: Project, name: str) -> Scenario:
    """Find a scenario by its name, in any case if none matches exactly."""
    for scenario in sorted(project.scenarios.values(), key=lambda one: one.name != name):
        if scenario.name.casefold() == name.casefold():
            return scenario
    names = ", ".join(f'"{scenario.name}"' for scenario in project.scenarios.values())
    raise InputError(tr('There is no scenario "{name}". The project has {names}.', name=name, names=names))


def _require_name(name: str) -> None:
    if not name.strip():
        raise InputError(tr("A scenario needs a name."))
