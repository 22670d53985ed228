"""Chooses yards among the sites: the farthest from the employees' homes, or those with the fewest empty km."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from enum import Enum, auto
from functools import partial

import numpy as np

from gisroute.base.arrays import BoolArray, FloatArray
from gisroute.base.errors import InfeasibleError, InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.model.yards import YardSite
from gisroute.optim.control import Budget
from gisroute.optim.opm.search import Siting, fewest_serving, solve
from gisroute.planning.edits.yards import set_yards
from gisroute.planning.figures.blocks import BusWeek, chained_week
from gisroute.planning.figures.chaining import NO_WAY_M
from gisroute.planning.labels import line_label
from gisroute.planning.streets.networks import network_of
from gisroute.planning.yards import home_distances_m, running_lines, there_and_back_km, yard_drives

MOST_ROUNDS = 4  # of choosing the yards for the buses' work, and chaining it again for those yards


class YardAim(Enum):
    """The aim says what makes one choice of yards better than another."""

    FAR_FROM_HOMES = auto()
    FEWEST_EMPTY_KM = auto()


def choose_yards(
    project: Project,
    count: int,
    max_empty_km: float | None,
    budget: Budget,
    progress: Progress | None = None,
    *,
    aim: YardAim = YardAim.FAR_FROM_HOMES,
) -> Edit:
    """Choose `count` yards. With `max_empty_km`, each line has one within that many km a day, there and back."""
    sites = list(project.yard_sites.values())
    if not 1 <= count <= len(sites):
        raise InfeasibleError(
            tr(
                "Yards wanted: {count}. Sites to choose from: {sites}. Add sites, or ask for fewer yards.",
                count=count,
                sites=len(sites),
            )
        )
    serves = None if max_empty_km is None else _within_limit(project, count, max_empty_km)
    present = [at for at, site in enumerate(sites) if site.id in project.scenario.yards]
    search = partial(solve, count=count, budget=budget, progress=progress, serves=serves, start=present[:count])
    if aim is YardAim.FEWEST_EMPTY_KM:
        chosen = _with_fewest_empty_km(project, sites, partial(search, near=True))
    elif (distances_m := home_distances_m(project, sites)).size:
        chosen = search(distances_m).sites
    else:
        raise InputError(tr("There are no homes on the map to keep away from. Import the staff list first."))
    return set_yards(project, [sites[at].id for at in chosen], max_empty_km)


def _with_fewest_empty_km(
    project: Project, sites: Sequence[YardSite], search: Callable[[FloatArray], Siting]
) -> Sequence[int]:
    """Alternate a p-median over the buses' nights with chaining the trips again, until a choice comes up twice."""
    lines = running_lines(project)
    if not lines:
        raise InputError(tr("There are no lines to keep the yards near. Plan the scenario first."))
    week, weekly_m = chained_week(project, lines, sites), dict[tuple[int, ...], float]()
    for _ in range(MOST_ROUNDS):
        chosen = tuple(search(_nights_m(project, sites, week)).sites)
        if chosen in weekly_m:
            break
        week = chained_week(project, lines, [sites[at] for at in chosen])
        between_km = sum(block.between_km for blocks in week.days.values() for block in blocks)
        weekly_m[chosen] = 1000 * between_km + _nights_m(project, sites, week)[list(chosen)].min(axis=0).sum()
    return min(weekly_m, key=weekly_m.__getitem__)


def _nights_m(project: Project, sites: Sequence[YardSite], week: BusWeek) -> FloatArray:
    """Give a week's metres as [site, night], from a bus's last trip to the site and on to its next day's first."""
    nights = Counter(
        (block.trips[-1].last, block.next_first)
        for blocks in week.days.values()
        for block in blocks
        if block.next_first
    )
    lasts, firsts = zip(*nights, strict=True)
    out, back = yard_drives(network_of(project), tuple(site.place for site in sites), firsts, lasts)
    return np.minimum(back.metres + out.metres, NO_WAY_M) * np.array(list(nights.values()), float)


def _within_limit(project: Project, count: int, limit_km: float) -> BoolArray | None:
    """Tell as [site, line] which are within the limit, or say why so many sites cannot serve every line."""
    lines = running_lines(project)
    if not lines:
        return None
    km = there_and_back_km(project, list(project.yard_sites.values()), lines)
    least_km, farthest = float(km.min(axis=0).max()), lines[km.min(axis=0).argmax()]
    if math.isinf(least_km):
        raise InfeasibleError(tr("No street leads from any site to {line} and back.", line=line_label(farthest)))
    if not least_km <= limit_km:
        raise InfeasibleError(
            tr(
                "{line} runs {km} km empty a day even from its best site. Allow that much, or add a site nearer to it.",
                line=line_label(farthest),
                km=number(math.ceil(10 * least_km) / 10, 1),
            )
        )
    if (needed := len(fewest_serving(km <= limit_km))) > count:
        raise InfeasibleError(
            tr(
                "It takes {needed} yards to keep every line within {limit} km of empty running. "
                "Ask for that many, or allow more.",
                needed=needed,
                limit=number(limit_km, 1),
            )
        )
    return km <= limit_km
