"""Changes a scenario's traffic by the hour."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import groupby

from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.model.traffic import Traffic, TrafficPeriod
from gisroute.planning.edits.scenarios import set_rules
from gisroute.planning.edits.streets import retimed
from gisroute.planning.streets.networks import network_of

DAY_MIN = 1440


def with_periods(traffic: Traffic, periods: Iterable[TrafficPeriod]) -> Traffic:
    """Lay some periods over a traffic's own. The result's are in order of time, and none overlaps another."""
    laid_over = replace(traffic, periods=(*traffic.periods, *periods))
    merged = []
    for factors, group in groupby(range(DAY_MIN), lambda minute: laid_over.factors_at(60 * minute)):
        minutes = list(group)
        if factors != (1.0, 1.0):
            merged.append(TrafficPeriod(minutes[0], (minutes[-1] + 1) % DAY_MIN, *factors))
    if len(merged) > 1 and merged[0].from_min == merged[-1].to_min and merged[0][2:] == merged[-1][2:]:
        merged = [*merged[1:-1], merged[-1]._replace(to_min=merged[0].to_min)]
    return replace(traffic, periods=tuple(merged))


def set_traffic(project: Project, traffic: Traffic) -> Edit:
    """Give the current scenario other speeds. Its routes stay as they are, and their times follow."""
    after = set_rules(project, replace(project.scenario.rules, traffic=traffic)).after
    if any(period.main != period.minor for period in traffic.periods):
        # Legs that an older release drew do not yet say how much of them is on minor streets.
        after = after.with_scenario(retimed(network_of(after), after.scenario))
    return Edit(tr("Change traffic"), project, after)


def allowance_text(traffic: Traffic) -> str:
    """Say how much time is added to drives for the sake of punctuality."""
    return tr(
        "Drives are given {extra}% more time than on a middling day, to be punctual on {share}% of days.",
        extra=number(100 * (traffic.allowance - 1)),
        share=number(100 * traffic.punctual_share),
    )
