"""Prints costs with their parts, so that a reader can add them up."""

from collections.abc import Sequence

from gisroute.base.language import tr
from gisroute.planning.figures.costs import Cost, cost_text
from gisroute.reports.typesetting.flow import Flow, PrintedColumn, PrintedRow


def cost_table(flow: Flow, heading: str, rows: Sequence[tuple[str, Cost, Cost]], is_money: bool) -> None:
    """Print named costs, each for a day in its parts and for a year, and their total."""
    total = (tr("Total"), sum((day for _, day, _ in rows), Cost()), sum((year for *_, year in rows), Cost()))
    parts = [name for name, _ in total[1].parts()]

    def cells(name: str, day: Cost, year: Cost) -> list[str]:
        amounts = [*(dict(day.parts()).get(part, 0.0) for part in parts), day.total, year.total]
        return [name, *(cost_text(amount, is_money) for amount in amounts)]

    titles = [*parts, tr("Cost a day"), tr("Cost a year")]
    flow.table(
        [PrintedColumn(heading, 12), *(PrintedColumn(title, 16, True) for title in titles)],
        [*(cells(*row) for row in rows), PrintedRow(cells(*total), marked=True)],
    )
    flow.note(tr("Amounts are rounded only for printing."))
