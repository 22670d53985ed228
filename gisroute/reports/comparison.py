"""Composes the board's report: two scenarios side by side, and what the change means for people."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from gisroute.base.errors import InputError
from gisroute.base.formatting import number, signed, signed_money
from gisroute.base.language import tr
from gisroute.drawing.charts import draw_ride_chart, draw_walk_chart
from gisroute.drawing.style import PAPER
from gisroute.model.project import Project
from gisroute.planning.figures.comparison import NOTICED_S, Comparison, Outcome, compare
from gisroute.planning.figures.comparison_table import caveats_of, changes_text, compared_figures, outcome_label
from gisroute.planning.scope import Scope, narrowed
from gisroute.reports.parts import NOTHING, overview_map
from gisroute.reports.request import ReportRequest
from gisroute.reports.typesetting.flow import Flow, PrintedColumn
from gisroute.reports.typesetting.text import STRONG

CHART_HEIGHT = 200


def comparison_report(flow: Flow, project: Project, request: ReportRequest) -> None:
    """Compose the changes in going from another scenario to the current one."""
    other = request.against or next((key for key in project.scenarios if key != project.current), None)
    if other is None or other == project.current:
        raise InputError(tr("A comparison needs two scenarios. Copy this one and change it, or import today's lines."))
    request.scope.required_lines(project)
    staff = {employee.id for employee in request.scope.employees(project)}
    first, second = (narrowed(one, staff) for one in (project.viewing(other), project))
    comparison = compare(first, second)
    old, new = comparison.first.totals, comparison.second.totals
    flow.paragraph(
        tr('The changes in going from "{first}" to "{second}".', first=first.scenario.name, second=second.scenario.name)
    )
    for caveat in caveats_of(comparison):
        flow.space(4)
        flow.paragraph(caveat, STRONG)
    flow.space(8)
    signed_cost = signed_money if old.is_money and new.is_money else signed
    flow.facts(
        [
            (tr("Cost a year"), signed_cost(round(new.cost_a_year) - round(old.cost_a_year), 0)),
            (tr("Km a day"), signed(round(new.km, 1) - round(old.km, 1), 1)),
            (tr("Buses"), signed(new.vehicles_needed - old.vehicles_needed)),
            (tr("Riders"), signed(new.riders - old.riders)),
        ]
    )
    flow.table(
        [
            PrintedColumn(tr("Figure"), 34),
            *(PrintedColumn(one.scenario.name, 24, True) for one in (first, second)),
            PrintedColumn(tr("Change"), 18, True),
        ],
        (
            (figure.label, figure.first, figure.second, figure.change or NOTHING)
            for figure in compared_figures(comparison)
        ),
    )
    _charts(flow, comparison)
    _people(flow, comparison)
    flow.section(tr("Maps"))
    for side in (first, second):
        if lines := Scope().lines(side):
            flow.subheading(side.scenario.name)
            overview_map(flow, side, lines, 390)


def _charts(flow: Flow, comparison: Comparison) -> None:
    width = flow.width / 2 - 12

    def paint(painter: QPainter) -> None:
        draw_walk_chart(painter, QRectF(0, 0, width, CHART_HEIGHT), comparison, PAPER)
        draw_ride_chart(painter, QRectF(flow.width - width, 0, width, CHART_HEIGHT), comparison, PAPER)

    flow.space(20)
    flow.figure(CHART_HEIGHT, paint)


def _people(flow: Flow, comparison: Comparison) -> None:
    flow.subheading(tr("People affected"))
    flow.facts([(outcome_label(outcome), number(comparison.count(outcome))) for outcome in Outcome])
    flow.paragraph(changes_text(comparison))
    flow.note(
        tr(
            "Someone is worse off when either trip grows by {minutes} minutes or more, and better off when their trips "
            "shrink by as much on average. A trip includes any city bus and the wait at work, and a minute on foot "
            "counts as two.",
            minutes=number(NOTICED_S / 60),
        )
    )
