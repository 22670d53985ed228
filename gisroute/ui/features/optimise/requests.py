"""What the optimiser can be asked, in the engineer's words."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from gisroute.base.language import tr_later
from gisroute.model.editing import Edit
from gisroute.planning.optimise import requests
from gisroute.ui.selection import Kind
from gisroute.ui.shell.session import Session

Subject = tuple[Any, ...]


@dataclass(frozen=True)
class OptimiseRequest:
    """One thing that the optimiser can be asked, with its words, its search and what it needs selected."""

    id: str
    title: str
    explanation: str
    search: Callable[..., Edit]  # takes the project, then the subject, a budget, a progress and a watch
    subject: Callable[[Session], Subject | None]  # None while it cannot be asked
    wanting: str  # what to do then
    context: tuple[Kind, ...] = ()
    most_s: float = float("inf")  # longer would bring nothing
    settles: bool = False  # it can go on until it stops improving


def _staff(session: Session) -> Subject | None:
    return () if session.project.employees else None


def _plan(session: Session) -> Subject | None:
    return () if session.project.scenario.lines else None


def _lines(session: Session) -> Subject | None:
    lines = session.selection.lines or ((session.line_id,) if session.line_id else ())
    return (lines,) if lines else None


def _lines_or_all(session: Session) -> Subject | None:
    return _lines(session) or ((tuple(session.project.scenario.lines),) if _plan(session) == () else None)


def _route(session: Session) -> Subject | None:
    return (session.line_id, session.direction) if session.route and len(session.selection.lines) < 2 else None


def _employees(session: Session) -> Subject | None:
    return (session.selection.employees,) if session.selection.employees else None


EVERYTHING = OptimiseRequest(
    "optimise_everything",
    tr_later("Plan everything"),
    tr_later("Chooses stops, lines and vehicles for all staff. Whatever you locked stays."),
    requests.plan_everything,
    _staff,
    tr_later("Import the staff list first."),
    settles=True,
)
UNSERVED = OptimiseRequest(
    "optimise_unserved",
    tr_later("Plan everyone without a route"),
    tr_later("Finds a seat for those who have none."),
    requests.plan_unserved,
    _staff,
    tr_later("Import the staff list first."),
)
LINES = OptimiseRequest(
    "optimise_lines",
    tr_later("Re-optimise the selected lines"),
    tr_later("Plans their riders afresh, together. The other lines stand."),
    requests.reoptimise_lines,
    _lines,
    tr_later("Select one or more lines first."),
    (Kind.LINES,),
    settles=True,
)
REPAIR = OptimiseRequest(
    "optimise_repair",
    tr_later("Repair with few changes"),
    tr_later("Seats newcomers and tidies up after leavers, with a price on each change to someone else's trip."),
    requests.repair_plan,
    _plan,
    tr_later("There are no lines yet."),
)
REQUESTS = (
    EVERYTHING,
    UNSERVED,
    REPAIR,
    LINES,
    OptimiseRequest(
        "optimise_keeping_stops",
        tr_later("Keep the stops, redo the lines"),
        tr_later("Everyone keeps their stops, which are shared out afresh among the selected lines, or else all."),
        requests.redo_lines_keeping_stops,
        _lines_or_all,
        tr_later("There are no lines yet."),
        (Kind.LINES,),
    ),
    OptimiseRequest(
        "optimise_fuel",
        tr_later("Optimise for fuel"),
        tr_later("Keeps the stops, and redoes the selected lines, or else all, for fuel and drivers instead of km."),
        requests.optimise_for_fuel,
        _lines_or_all,
        tr_later("There are no lines yet."),
    ),
    OptimiseRequest(
        "optimise_route",
        tr_later("Re-optimise this route"),
        tr_later("The best stops and order for the riders of the route shown in Details."),
        requests.reoptimise_route,
        _route,
        tr_later("Select one line first."),
        (Kind.LINES,),
        most_s=1,
    ),
    OptimiseRequest(
        "optimise_employees",
        tr_later("A line for the selected employees"),
        tr_later("Makes the best new line for just these people."),
        requests.route_for,
        _employees,
        tr_later("Select their homes on the map, or their rows in the records, first."),
        (Kind.EMPLOYEES,),
        most_s=2,
    ),
)
