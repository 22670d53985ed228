"""A plan's totals, as the commands print them."""

from collections import Counter

from gisroute.base.formatting import distance, duration, money, number
from gisroute.base.language import tr
from gisroute.model.project import Project
from gisroute.planning.figures.totals import totals_of
from gisroute.planning.unserved import cause_label, unserved_of


def summary_json(project: Project) -> dict[str, object]:
    totals = totals_of(project)
    return {
        "employees": totals.employees,
        "riding": totals.riders,
        "vouchers": totals.vouchers,
        "unserved": totals.unserved,
        "approximate": totals.approximate,
        "lines": totals.lines,
        "routes": totals.routes,
        "stops": totals.stops,
        "km": round(totals.km, 3),
        "litres": round(totals.litres, 2),
        "cost": round(totals.cost, 2),
        "mean_walk_m": round(totals.mean_walk_m),
        "mean_ride_min": round(totals.mean_ride_s / 60, 1),
    }


def summary_text(project: Project) -> str:
    totals = totals_of(project)
    rows = [
        (tr("Riders"), tr("{riders} of {all}", riders=number(totals.riders), all=number(totals.employees))),
        (tr("Lines"), number(totals.lines)),
        (tr("Km a day"), number(totals.km, 1)),
        (tr("Cost a day"), money(totals.cost)),
        (tr("Mean walk"), distance(totals.mean_walk_m)),
        (tr("Mean ride"), duration(totals.mean_ride_s)),
    ]
    if totals.approximate:
        rows.append((tr("Homes placed by street alone"), number(totals.approximate)))
    causes = Counter(person.cause for person in unserved_of(project))
    rows += [
        (tr("No route: {cause}", cause=cause_label(cause)), number(count)) for cause, count in causes.most_common()
    ]
    width = max(len(label) for label, _ in rows)
    return "\n".join(f"{label:<{width}}  {value}" for label, value in rows)
