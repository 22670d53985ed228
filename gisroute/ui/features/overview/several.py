"""Shows what a selection of several things holds, and all that can be done with it."""

from functools import partial

from gisroute.base.formatting import number
from gisroute.base.language import tr, tr_count
from gisroute.planning.figures.costs import cost_text
from gisroute.planning.figures.totals import Totals, totals_of
from gisroute.ui.features.overview.card import Card
from gisroute.ui.selection import Kind
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.parts import MARGIN, action_button, column, empty_out, scrolling


class SeveralCard(Card):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._actions = column(spacing=0)
        self.setLayout(column(scrolling(column(self.title, self.facts, self._actions, None, margin=MARGIN))))

    def fits(self) -> bool:
        return bool(self.session.selection)

    def refresh(self) -> None:
        project, selection, commands = self.session.shown, self.session.selection, self.main.commands
        kinds = [kind for kind in Kind if selection.ids(kind)]
        self.title.setText(", ".join(_counted(kind, len(selection.ids(kind))) for kind in kinds))
        self.facts.setText(", ".join(project.workplaces[key].name for key in selection.workplaces))
        self.facts.setVisible(bool(selection.lines or selection.workplaces))
        if selection.lines:
            self.work_out(
                partial(totals_of, project, [project.scenario.lines[key] for key in selection.lines]), self._show_totals
            )
        empty_out(self._actions)
        commands.refresh()
        for action in sorted(commands.declared, key=lambda action: action.destructive):
            if commands[action.id].isEnabled() and not set(kinds).isdisjoint(action.context) and not action.tool:
                self._actions.addWidget(
                    action_button(
                        commands[action.id],
                        "" if action.icon else "lock-outline" if action.checked else "circle-small",
                        labelled=True,
                    )
                )

    def _show_totals(self, totals: Totals) -> None:
        if self.session.selection.lines:
            self.facts.setText(
                tr(
                    "Riders: {riders} · {km} km · {cost} a day",
                    riders=number(totals.riders),
                    km=number(totals.km, 1),
                    cost=cost_text(totals.cost, totals.is_money),
                )
            )


def _counted(kind: Kind, count: int) -> str:
    return {
        Kind.EMPLOYEES: tr_count(count, "{count} employee", "{count} employees"),
        Kind.STOPS: tr_count(count, "{count} stop", "{count} stops"),
        Kind.LINES: tr_count(count, "{count} line", "{count} lines"),
        Kind.WORKPLACES: tr_count(count, "{count} workplace", "{count} workplaces"),
        Kind.CORRECTIONS: tr_count(count, "{count} correction", "{count} corrections"),
        Kind.CITY_STOPS: tr_count(count, "{count} city bus stop", "{count} city bus stops"),
    }[kind]
