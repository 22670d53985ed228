"""Chooses the yards that are farthest from the employees' homes."""

import math

from gisroute.base.arrays import BoolArray
from gisroute.base.errors import InfeasibleError, InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.optim.control import Budget
from gisroute.optim.opm.search import fewest_serving, solve
from gisroute.planning.edits.yards import set_yards
from gisroute.planning.labels import line_label
from gisroute.planning.yards import empty_km, home_distances_m, running_lines


def choose_yards(
    project: Project, count: int, max_empty_km: float | None, budget: Budget, progress: Progress | None = None
) -> Edit:
    """With `max_empty_km`, each line has a yard from which it runs no more than that empty a day."""
    sites = list(project.yard_sites.values())
    if not 1 <= count <= len(sites):
        raise InfeasibleError(
            tr(
                "Yards wanted: {count}. Sites to choose from: {sites}. Add sites, or ask for fewer yards.",
                count=count,
                sites=len(sites),
            )
        )
    distances_m = home_distances_m(project, sites)
    if not distances_m.size:
        raise InputError(tr("There are no homes on the map to keep away from. Import the staff list first."))
    serves = None if max_empty_km is None else _within_limit(project, count, max_empty_km)
    present = [at for at, site in enumerate(sites) if site.id in project.scenario.yards]
    siting = solve(distances_m, count, budget, progress, serves=serves, start=present[:count])
    return set_yards(project, [sites[at].id for at in siting.sites], max_empty_km)


def _within_limit(project: Project, count: int, limit_km: float) -> BoolArray | None:
    """[site, line], once it is sure that so many sites can serve every line."""
    lines = running_lines(project)
    if not lines:
        return None
    km = empty_km(project, list(project.yard_sites.values()), lines)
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
