"""Shows two plans side by side, with who is better or worse off. While it is seen, the map marks their homes."""

from functools import partial

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtWidgets import QGridLayout, QToolButton

from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.drawing.canvas import Canvas, faded
from gisroute.drawing.charts import draw_ride_chart, draw_walk_chart
from gisroute.drawing.places import draw_homes, home_diameter_px
from gisroute.planning.figures.comparison import Comparison, Outcome
from gisroute.planning.figures.comparison_table import caveats_of, changes_text, compared_figures, outcome_label
from gisroute.ui import theme
from gisroute.ui.map.scene import Layer, Scene
from gisroute.ui.selection import Kind, Selection
from gisroute.ui.shell.panel import Panel
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import plain_label, plain_tip
from gisroute.ui.widgets.chart import ComparisonChart
from gisroute.ui.widgets.parts import column, empty_out, holding, paragraph, tool_button

# Blue against orange, which the colour-blind can tell apart too.
COLOURS = {
    Outcome.GAINS_ROUTE: "#12a07a",
    Outcome.BETTER: "#2f7df6",
    Outcome.SAME: "#9aa3b2",
    Outcome.WORSE: "#f08a00",
    Outcome.LOSES_ROUTE: "#d0234f",
}
ROLES = {Outcome.BETTER: "good", Outcome.WORSE: "warning"}


class ComparisonView(Panel):
    """The view holds a comparison's figures, its people by outcome, and its charts."""

    def __init__(self, window: MainWindow, headings: tuple[str, str]) -> None:
        super().__init__(window)
        self.comparison: Comparison | None = None
        self._headings = headings
        self._marking = True
        self._figures = QGridLayout()
        self._figures.setSpacing(7)
        self._figures.setContentsMargins(0, 0, 0, 0)
        self._figures.setColumnStretch(0, 1)
        self.outcomes = {outcome: self._outcome_button(outcome) for outcome in Outcome}
        self._moved, self.caveats = paragraph(role="muted"), paragraph(role="warning")
        self._charts = ComparisonChart(draw_walk_chart), ComparisonChart(draw_ride_chart)
        self._people = holding(
            column(plain_label(tr("People"), "heading"), *self.outcomes.values(), self._moved, spacing=1)
        )
        figures = holding(self._figures)
        figures.setProperty("role", "figures")
        self._parts = column(self._people, figures, self.caveats, *self._charts, spacing=16)
        self.setLayout(self._parts)

    def show_comparison(self, comparison: Comparison) -> None:
        """Show a comparison in place of the last."""
        self.comparison = comparison
        self._show_figures(comparison)
        for outcome, button in self.outcomes.items():
            count = comparison.count(outcome)
            button.setText(tr("{outcome}: {count}", outcome=outcome_label(outcome), count=number(count)))
            button.setVisible(count > 0)
        self._moved.setText(changes_text(comparison))
        self.caveats.setText("\n".join(caveats_of(comparison)))
        self.caveats.setVisible(bool(self.caveats.text()))
        for chart in self._charts:
            chart.show_comparison(comparison)
        self._repaint_map()

    def mark_homes(self, marking: bool) -> None:
        """Turn the marks on the map on or off. While they are on, the people come first, as the marks' key."""
        self._marking = marking
        self._parts.removeWidget(self._people)
        self._parts.insertWidget(0 if marking else 2, self._people)
        self._repaint_map()

    def sight_changed(self) -> None:
        self._repaint_map()

    def _outcome_button(self, outcome: Outcome) -> QToolButton:
        button = tool_button("circle", "", partial(self._select, outcome), labelled=True)
        button.setIcon(theme.icon("circle", COLOURS[outcome]))
        button.setIconSize(QSize(12, 12))
        button.setToolTip(plain_tip(tr("Select these employees")))
        return button

    def _select(self, outcome: Outcome) -> None:
        effects = self.comparison.effects if self.comparison else []
        self.session.select(
            Selection.of(Kind.EMPLOYEES, (one.employee.id for one in effects if one.outcome is outcome))
        )

    def _show_figures(self, comparison: Comparison) -> None:
        empty_out(self._figures)
        rows = [[plain_label(text, "muted") for text in ("", *self._headings, tr("Change"))]]
        for figure in compared_figures(comparison):
            texts = (figure.label, figure.first, figure.second, figure.change)
            roles = ("", "muted", "", ROLES.get(figure.verdict, ""))
            rows.append([plain_label(text, role) for text, role in zip(texts, roles, strict=True)])
        for at, (name, *values) in enumerate(rows):
            name.setWordWrap(True)
            self._figures.addWidget(name, at, 0)
            for place, value in enumerate(values, 1):
                self._figures.addWidget(value, at, place, Qt.AlignmentFlag.AlignRight)

    def _repaint_map(self) -> None:
        comparison = self.comparison if self.seen and self._marking else None
        self.map.set_layer("outcomes", Layer("outcomes", "", partial(_paint, comparison), 75) if comparison else None)


def _paint(comparison: Comparison, canvas: Canvas, scene: Scene) -> None:
    """Paint the homes by outcome over a veil, as the lines' colours would drown the dots."""
    canvas.painter.fillRect(
        QRectF(0, 0, canvas.viewport.width, canvas.viewport.height), faded(canvas.style.ground, 0.55)
    )
    diameter = home_diameter_px(canvas.viewport.metres_per_px)
    for outcome in sorted(Outcome, key=lambda outcome: outcome is not Outcome.SAME):
        people = (one.employee for one in comparison.effects if one.outcome is outcome)
        draw_homes(
            canvas, scene.project, people, COLOURS[outcome], diameter if outcome is Outcome.SAME else diameter + 4
        )
