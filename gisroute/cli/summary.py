"""A plan's totals, as the commands print them."""

from collections import Counter
from dataclasses import asdict

from gisroute.base.formatting import distance, duration, number
from gisroute.base.language import tr
from gisroute.model.homes import unsure_homes
from gisroute.model.project import Project
from gisroute.planning.figures.costs import cost_text, prices_warning
from gisroute.planning.figures.totals import totals_of
from gisroute.planning.staff.inactive import without_inactive
from gisroute.planning.unserved import cause_label, unserved_of


def summary_json(project: Project) -> dict[str, object]:
    """Give the current scenario's totals under the keys that `--json` prints."""
    project = without_inactive(project)
    totals = totals_of(project)
    return {
        "employees": totals.employees,
        "riding": totals.riders,
        "vouchers": totals.vouchers,
        "unserved": totals.unserved,
        "walking": totals.walking,
        "unsure": len(unsure_homes(project)),
        "approximate": totals.approximate,
        "lines": totals.lines,
        "routes": totals.routes,
        "stops": totals.stops,
        "km": round(totals.km, 3),
        "litres": round(totals.litres, 2),
        "cost": round(totals.cost, 2),
        "cost_parts": {name: round(amount, 2) for name, amount in asdict(totals.daily).items()},
        "priced": totals.is_money,
        "buses": totals.buses,
        "vehicles_needed": totals.vehicles_needed,
        "empty_km": round(totals.empty_km, 3),
        "km_a_year": round(totals.km_a_year),
        "cost_a_year": round(totals.cost_a_year, 2),
        "mean_walk_m": round(totals.mean_walk_m),
        "mean_ride_min": round(totals.mean_ride_s / 60, 1),
    }


def summary_text(project: Project) -> str:
    """Give the current scenario's totals as aligned lines, with the count of each cause of having no route."""
    project = without_inactive(project)
    totals = totals_of(project)
    rows = [
        (tr("Riders"), tr("{riders} of {all}", riders=number(totals.riders), all=number(totals.employees))),
        (tr("Lines"), number(totals.lines)),
        (tr("Buses needed"), number(totals.vehicles_needed)),
        (tr("Km a day"), number(totals.km, 1)),
        (tr("Cost a day"), cost_text(totals.cost, totals.is_money)),
        *((f"· {name}", cost_text(amount, totals.is_money)) for name, amount in totals.daily.parts()),
        (tr("Mean walk"), distance(totals.mean_walk_m)),
        (tr("Mean ride"), duration(totals.mean_ride_s)),
    ]
    others = [
        (tr("Walk to work"), totals.walking),
        (tr("Homes unsure by more than the walk"), len(unsure_homes(project))),
    ]
    rows += [(label, number(count)) for label, count in others if count]
    causes = Counter(person.cause for person in unserved_of(project))
    rows += [
        (tr("No route: {cause}", cause=cause_label(cause)), number(count)) for cause, count in causes.most_common()
    ]
    width = max(len(label) for label, _ in rows)
    lines = [*(f"{label:<{width}}  {value}" for label, value in rows), prices_warning(totals.unpriced_lines)]
    return "\n".join(filter(None, lines))
