"""Says when a plan that has been kept up for weeks has grown dear, and what planning afresh would bring."""

from dataclasses import replace
from typing import NamedTuple

from gisroute.base.progress import Progress
from gisroute.model.project import Project
from gisroute.model.scenario import Scenario
from gisroute.optim.control import Budget
from gisroute.planning.figures.totals import totals_of
from gisroute.planning.optimise.requests import plan_everything
from gisroute.planning.service.changes import changes_between


class FreshPlan(NamedTuple):
    """A plan made with no regard for what riders were told, set against the open scenario."""

    scenario: Scenario
    saved_km: float  # a day
    saved_a_year: float
    disturbed: int  # riders who would get another line, stop or time


def fresh_plan(project: Project, budget: Budget, progress: Progress | None = None) -> FreshPlan:
    """Optimise everything under the same locks, without changing the project."""
    start = project.with_scenario(replace(project.scenario, published_from=None))
    after = plan_everything(start, budget, progress).after
    old, new = totals_of(start), totals_of(after)
    disturbed = len(changes_between(start, after).disturbed)
    return FreshPlan(after.scenario, old.km - new.km, old.cost_a_year - new.cost_a_year, disturbed)
