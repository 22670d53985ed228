"""Finds what comfort costs, by planning the same staff under several limits of walk or ride, or road preferences."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from enum import StrEnum
from typing import NamedTuple

from gisroute.base.errors import CancelledError, InputError
from gisroute.base.formatting import as_typed, number
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.model.rules import MAIN_ROADS, RANGES, SHORTEST_ROADS, SUITABLE_ROADS, require_between
from gisroute.model.scenario import Scenario
from gisroute.optim.control import Budget
from gisroute.planning.edits.scenarios import add_scenario, set_rules
from gisroute.planning.figures.totals import Totals, totals_of
from gisroute.planning.optimise.requests import plan_everything

MOST_POINTS = 30


class Limit(StrEnum):
    """Names a rule that a sweep can vary. Each value is a field of `Rules`."""

    WALK = "max_walk_m"
    RIDE = "max_ride_min"
    ROADS = "road_preference"

    @property
    def label(self) -> str:
        """What the user calls the rule."""
        return tr(RANGES[self][0])

    @property
    def span(self) -> tuple[float, float]:
        """The least and the greatest value that a sweep takes. A ride limit of 0 would lift it, so that is not one."""
        _, least, most = RANGES[self]
        return (least if self is Limit.ROADS else 1), most

    @property
    def decimals(self) -> int:
        """How many decimals of a value matter."""
        return 2 if self is Limit.ROADS else 0


class SweepPoint(NamedTuple):
    """Holds the plan that was found for one value of the rule, and its totals."""

    value: float  # of the limit
    scenario: Scenario
    totals: Totals


def sweep(
    project: Project,
    limit: Limit,
    values: Iterable[float],
    budget: Budget,
    progress: Progress | None = None,
    found: Callable[[SweepPoint], object] | None = None,
) -> list[SweepPoint]:
    """Plan everything once for each value, each within the budget. A cancel gives the points finished so far.

    The strictest limit comes first, as its plan keeps to all the others and so is a start for the next. Road
    preferences go from the shortest roads up.
    """
    progress, values = progress or Progress(), sorted(set(values))
    _require_sound(project, limit, values)
    points: list[SweepPoint] = []
    for done, value in enumerate(values):
        name = _name(limit, value)
        project = set_rules(project, replace(project.scenario.rules, **{limit.value: value})).after  # type: ignore[arg-type]
        try:
            project = plan_everything(project, budget, _Step(progress, name, done, len(values))).after
        except CancelledError:
            break
        if progress.cancelled:
            break
        points.append(SweepPoint(value, replace(project.scenario, name=name, description=""), totals_of(project)))
        if found:
            found(points[-1])
    return points


def keep_point(project: Project, point: SweepPoint) -> Edit:
    """Add a point's plan to the project as a scenario of its own. The current one stays current."""
    edit = add_scenario(project, point.scenario, tr("Keep as a scenario"))
    return replace(edit, after=edit.after.viewing(project.current))


def _require_sound(project: Project, limit: Limit, values: list[float]) -> None:
    if not project.employees:
        raise InputError(tr("There is nobody to plan for. Import the staff list first."))
    if not 1 <= len(values) <= MOST_POINTS:
        raise InputError(tr("A sweep takes from 1 to {most} limits, not {count}.", most=MOST_POINTS, count=len(values)))
    for value in values:
        require_between(limit.label, value, *limit.span)


def _name(limit: Limit, value: float) -> str:
    if limit is Limit.ROADS:
        named = {
            SHORTEST_ROADS: tr("Shortest roads"),
            SUITABLE_ROADS: tr("Suitable roads"),
            MAIN_ROADS: tr("Main roads"),
        }
        return named.get(value) or tr("Road preference {value}", value=as_typed(value))
    if limit is Limit.WALK:
        return tr("Walk up to {metres} m", metres=number(value))
    return tr("Ride up to {minutes} min", minutes=number(value))


class _Step(Progress):
    """Reports one search's progress as a part of the whole sweep's."""

    def __init__(self, whole: Progress, name: str, done: int, count: int) -> None:
        super().__init__()
        self._whole, self._name, self._done, self._count = whole, name, done, count
        self._reached = 0.0

    def report(self, activity: str, fraction: float | None = None) -> None:
        self._reached = self._reached if fraction is None else fraction
        self._whole.report(self._name, (self._done + self._reached) / self._count)

    @property
    def cancelled(self) -> bool:
        return self._whole.cancelled
