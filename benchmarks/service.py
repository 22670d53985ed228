"""Measures a running service: ten weeks of upkeep after publishing, and staff whose hours all differ.

    python -m benchmarks.service DATA [weeks|hours ...]

The turnover and the hours are invented. Exits with 1 if a target is missed.
"""

import random
import sys
from dataclasses import replace
from datetime import date, timedelta
from statistics import fmean

from benchmarks.plans import WORKPLACES, City, argument_parser, verdict
from gisroute.files.staff import read_staff
from gisroute.geo.places import LonLat
from gisroute.geo.sources.reader import read_streets
from gisroute.model.fleet import VehicleType
from gisroute.model.project import Project
from gisroute.model.rules import Rules
from gisroute.model.shifts import Shift
from gisroute.model.staff import Employee, Workplace
from gisroute.optim.control import Budget
from gisroute.planning.figures.totals import totals_of
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.optimise.requests import plan_everything, repair_plan
from gisroute.planning.service.changes import changes_between
from gisroute.planning.service.publishing import publish
from gisroute.planning.staff.importing import import_staff
from gisroute.planning.starting import Inputs, start_project

STAFF, TURNOVER, WEEKS = 600, 12, 10
MOST_CHANGED, MOST_ABOVE_FRESH = 0.03, 0.08
FIRST_DAY = date(2030, 1, 7)
REPAIR_SHARE = 1 / 6  # of a whole plan's budget
STARTS_MIN = (420, 435, 450, 480, 490, 510, 540, 555)
LENGTHS_MIN = (360, 480, 528, 540, 588)


def unplanned(city: City) -> tuple[Project, list[Employee]]:
    """Give the city with no staff, and everyone on its list."""
    streets, (lat, lon) = read_streets(city.streets), map(float, WORKPLACES[city.name].split(","))
    inputs = Inputs(streets, [], [Workplace("1", "Work", LonLat(lon, lat))], [VehicleType("", "Coach")], Rules())
    return start_project(inputs), [entry.employee for entry in read_staff(city.employees, streets).records]


def planned(empty: Project, staff: list[Employee], budget: Budget) -> Project:
    return plan_everything(import_staff(empty, staff)[0].after, budget).after


def weeks(empty: Project, everyone: list[Employee], budget: Budget, slack_min: float) -> bool:
    """Each week 2% leave and as many join; the plan is repaired and published again."""
    chance, staff, waiting, shares = random.Random(budget.seed), everyone[:STAFF], everyone[STAFF:], []
    project = publish(planned(empty, staff, budget), FIRST_DAY, slack_min).after
    for week in range(1, WEEKS + 1):
        staff, waiting = chance.sample(staff, STAFF - TURNOVER) + waiting[:TURNOVER], waiting[TURNOVER:]
        after = repair_plan(import_staff(project, staff)[0].after, budget.share(REPAIR_SHARE)).after
        shares.append(len(changes_between(project, after).disturbed) / (STAFF - TURNOVER))
        project = publish(after, FIRST_DAY + timedelta(weeks=week), slack_min).after
    kept, fresh = totals_of(project), totals_of(planned(empty, staff, budget))
    broken, above = [finding.message for finding in findings_of(project) if finding.broken], kept.km / fresh.km - 1
    return verdict(
        fmean(shares) <= MOST_CHANGED and above <= MOST_ABOVE_FRESH and not broken and kept.unserved <= fresh.unserved,
        f"{WEEKS} weeks, {slack_min:g} min of slack: {fmean(shares):.1%} of the others changed in a mean week, "
        f"{max(shares):.1%} at most; {kept.km:.0f} km on {kept.routes} routes against a fresh plan's {fresh.km:.0f} "
        f"on {fresh.routes} ({above:+.1%}); {kept.unserved} unserved; broken rules: {broken or None}",
    )


def hours(empty: Project, everyone: list[Employee], budget: Budget, _: float) -> bool:
    """Eight starts and five lengths of day, shared out evenly."""
    shifts = [Shift(start, start + length) for start in STARTS_MIN for length in LENGTHS_MIN]
    staff = [replace(one, shift=shifts[at % len(shifts)]) for at, one in enumerate(everyone[:STAFF])]
    project = planned(empty, staff, budget)
    together, broken = totals_of(project), sum(finding.broken for finding in findings_of(project))
    apart = [
        totals_of(planned(empty, [one for one in staff if one.shift == shift], budget.share(1 / len(shifts))))
        for shift in shifts
    ]
    cost = sum(one.cost for one in apart)
    return verdict(
        together.cost < cost and not broken,
        f"{len(shifts)} combinations: cost {together.cost:.0f}, {together.km:.0f} km, {together.routes} routes, "
        f"{broken} broken rules; apart {cost:.0f}, {sum(one.km for one in apart):.0f} km, "
        f"{sum(one.routes for one in apart)} routes ({together.cost / cost - 1:+.0%})",
    )


CASES = {case.__name__: case for case in (weeks, hours)}


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"of {', '.join(CASES)}; default: all")
    parser.add_argument("--city", default="porto-alegre", choices=WORKPLACES)
    parser.add_argument("--seconds", type=float, default=30, help="for a whole plan; a repair takes a sixth")
    parser.add_argument("--iterations", type=int, help="in place of the seconds")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--slack", type=float, default=0, help="minutes left in each trip on publishing")
    args = parser.parse_args()
    empty, everyone = unplanned(City(args.city, args.data / args.city))
    budget = Budget(args.seconds, args.iterations, args.seed)
    verdicts = [CASES[name](empty, everyone, budget, args.slack) for name in args.cases or CASES]
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
