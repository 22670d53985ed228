"""Publishes a scenario, and tells whether the open one is still what riders were told."""

from dataclasses import replace
from datetime import date
from typing import NamedTuple

from gisroute.base.errors import InputError
from gisroute.base.formatting import day
from gisroute.base.language import tr
from gisroute.model.editing import Edit
from gisroute.model.frozen import require_unpublished
from gisroute.model.project import Project, by_id, without
from gisroute.model.rules import require_between
from gisroute.model.scenario import Scenario
from gisroute.planning.edits.scenarios import add_scenario
from gisroute.planning.service.changes import changes_between
from gisroute.planning.service.held_times import with_times_held
from gisroute.planning.staff.inactive import without_inactive

MOST_SLACK_MIN = 30


class Standing(NamedTuple):
    """How the open scenario stands to the published plan."""

    published: Scenario  # the open one itself, or else the latest
    riders_changed: int = 0
    routes_changed: int = 0

    @property
    def is_draft(self) -> bool:
        """Whether the scenario has changes that nobody has been told of."""
        return bool(self.riders_changed or self.routes_changed)


def publish(project: Project, starts: date, slack_min: float = 0.0) -> Edit:
    """Freeze a copy of the current scenario as the plan from a day, and hold its times in the scenario itself.

    Each route that holds no times yet gets up to `slack_min` minutes of waiting, which later stops can use.
    Publishing again from the same day, with nothing changed for riders or drivers, renews that plan and adds no other.
    """
    require_unpublished(project.scenario)
    require_between(tr("Slack in each trip (min)"), slack_min, 0, MOST_SLACK_MIN)
    if not any(any(line.routes()) for line in project.scenario.lines.values()):
        raise InputError(tr('Scenario "{name}" has no lines yet. Plan it first.', name=project.scenario.name))
    if (latest := latest_published(project)) and latest.published_from and starts < latest.published_from:
        raise InputError(
            tr(
                "A plan is already published from {day}. Choose that day or a later one, or delete that plan.",
                day=day(latest.published_from),
            )
        )
    served = without_inactive(project)
    lines = by_id(with_times_held(served, line, 60 * slack_min) for line in served.scenario.lines.values())
    held = project.with_scenario(replace(served.scenario, lines=lines))
    copy = replace(held.scenario, name=tr("Published from {day}", day=day(starts)), description=project.scenario.name)
    after = add_scenario(held, copy, "").after
    if latest and latest.published_from == starts and not _standing_to(latest, held).is_draft:
        after = replace(after, scenarios=without(after.scenarios, latest.id))
        after = after.with_scenario(replace(after.scenario, name=latest.name, description=latest.description))
    after = after.with_scenario(replace(after.scenario, published_from=starts))
    return Edit(tr("Publish"), project, after.viewing(project.current))


def latest_published(project: Project) -> Scenario | None:
    """Give what riders were last told, if anything."""
    return next(reversed(project.published), None)


def told_before(project: Project) -> Scenario | None:
    """Give the published plan that the open scenario's changes count from: for a published one, the one before."""
    keys = [one.id for one in project.published]
    earlier = keys[: keys.index(project.current)] if project.current in keys else keys
    return project.scenarios[earlier[-1]] if earlier else None


def standing_of(project: Project) -> Standing | None:
    """Count the open scenario's unpublished changes. None if nothing was ever published."""
    if project.scenario.published_from:
        return Standing(project.scenario)
    latest = latest_published(project)
    return _standing_to(latest, project) if latest else None


def _standing_to(published: Scenario, project: Project) -> Standing:
    changes = changes_between(project.viewing(published.id), project)
    return Standing(published, len(changes.riders), len(changes.routes))
