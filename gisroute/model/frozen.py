"""Keeps published plans as riders were told of them."""

from dataclasses import replace

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.model.integrity import dangling
from gisroute.model.project import Project, put
from gisroute.model.scenario import Scenario


def require_unpublished(scenario: Scenario) -> None:
    """Refuse to change a published plan, and say what to do instead."""
    if scenario.published_from:
        raise InputError(
            tr(
                '"{name}" is what riders were told, so it stays as it is. Open another scenario, or copy this one.',
                name=scenario.name,
            )
        )


def with_published_kept(before: Project, after: Project) -> Project:
    """Undo what a change to the whole project did to published plans, and refuse a change aimed at one.

    A published plan may be renamed or deleted, and it loses a record that the project no longer has.
    """
    touched = [
        kept
        for old in before.published
        if (new := after.scenarios.get(old.id)) is not None and new is not old
        if (kept := replace(old, name=new.name, description=new.description)) != new
    ]
    if not touched:
        return after
    if replace(after, scenarios=put(after.scenarios, before.scenario)) == before:
        require_unpublished(before.scenario)
    restored = replace(after, scenarios=put(after.scenarios, *touched))
    return after if next(dangling(restored), None) else restored
