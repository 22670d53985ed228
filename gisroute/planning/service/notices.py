"""Gathers the changes that a document announces: since publishing, of the last publishing, or for a closure."""

from dataclasses import replace
from datetime import date
from typing import NamedTuple

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.model.project import Project
from gisroute.model.service import Closure
from gisroute.planning.scope import Scope
from gisroute.planning.service.changes import Changes, changes_between
from gisroute.planning.service.closures import diversion
from gisroute.planning.service.publishing import told_before


class Notice(NamedTuple):
    """The plan that riders know, the plan that they are to be told of, and what differs."""

    before: Project
    after: Project
    changes: Changes
    starts: date | None = None  # None while the changes are unpublished
    ends: date | None = None


def notice_of(project: Project, scope: Scope, *, last_published: bool = False) -> Notice:
    """Give the open scenario's changes since publishing or, with `last_published`, what that publishing changed.

    The first published plan is news to everyone.
    """
    if not project.published:
        raise InputError(tr("No plan has been published yet, so nothing has changed for riders. Publish one first."))
    after = project.viewing(project.published[-1].id) if last_published else project
    earlier = told_before(after) or replace(after.scenario, lines={})
    before = after.with_scenario(earlier).viewing(earlier.id)
    return Notice(before, after, _within(scope, before, after), after.scenario.published_from)


def closure_notice(project: Project, closure: Closure, scope: Scope) -> Notice:
    """Give what a closure changes on its days."""
    before, after = diversion(project, closure)
    return Notice(before, after, _within(scope, before, after), closure.starts, closure.ends)


def coming_closures(project: Project) -> list[Closure]:
    """Give the closures that have streets and have not ended, the soonest first."""
    coming = (one for one in project.closures.values() if one.kerbs and one.ends >= date.today())
    return sorted(coming, key=lambda one: one.starts)


def _within(scope: Scope, before: Project, after: Project) -> Changes:
    changes = changes_between(before, after)
    if scope == Scope():
        return changes
    people = {one.id for project in (before, after) for one in scope.employees(project)}
    lines = {line.name for project in (before, after) for line in scope.lines(project)}
    return Changes(
        [change for change in changes.riders if change.employee.id in people],
        [change for change in changes.routes if change.line.name in lines],
    )
