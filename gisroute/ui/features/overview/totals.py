"""The plan's totals, in the status bar."""

from gisroute.base.formatting import distance, duration, money, number
from gisroute.base.language import tr, tr_count
from gisroute.planning.figures.totals import Totals, totals_of
from gisroute.planning.findings.checking import findings_of
from gisroute.ui import theme
from gisroute.ui.shell.panel import Panel
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import plain_label, plain_tip
from gisroute.ui.widgets.parts import picture, row, tool_button

ICONS = ("account-group-outline", "bus", "map-marker-distance", "cash", "walk", "clock-outline")


class TotalsBar(Panel):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._totals, self._findings = self.session.derived(totals_of), self.session.derived(findings_of)
        for signal in (self._totals.changed, self._findings.changed, window.theme_changed):
            signal.connect(self.outdate)
        self.labels = [plain_label("…") for _ in ICONS]
        self.verdict = tool_button("timer-sand", "", lambda: window.docks.show("findings"), labelled=True)
        pairs = (row(picture(name, 16), label, spacing=4) for name, label in zip(ICONS, self.labels, strict=True))
        self.setLayout(row(*pairs, self.verdict, spacing=16))

    def refresh(self) -> None:
        if totals := self._totals.value:
            for label, (text, tip) in zip(self.labels, _worded(totals), strict=True):
                label.setText(text)
                label.setToolTip(plain_tip(tip))
        if (findings := self._findings.value) is not None:
            broken, colours = sum(finding.broken for finding in findings), theme.current()
            if broken:
                look = "alert-circle", colours.error, tr_count(broken, "{count} broken rule", "{count} broken rules")
            elif findings:
                look = "alert", colours.warning, tr_count(len(findings), "{count} warning", "{count} warnings")
            else:
                look = "check-circle", colours.good, tr("All rules hold")
            self.verdict.setIcon(theme.icon(*look[:2]))
            self.verdict.setText(look[2])


def _worded(totals: Totals) -> list[tuple[str, str]]:
    """A text and a tip for each of the icons."""
    return [
        (
            tr("{riders} of {all} ride", riders=number(totals.riders), all=number(totals.employees)),
            tr("Without a route: {count}", count=number(totals.unserved)),
        ),
        (
            tr_count(totals.buses, "{count} bus", "{count} buses"),
            tr_count(totals.lines, "On {count} line", "On {count} lines"),
        ),
        (
            tr("{km} km", km=number(totals.km, 1)),
            tr(
                "Driven in a day, from first stop to last: {litres} litres of fuel, {co2} kg of CO₂",
                litres=number(totals.litres),
                co2=number(totals.co2_kg),
            ),
        ),
        (tr("{cost} a day", cost=money(totals.cost)), tr("Cost a year: {cost}", cost=money(totals.cost_a_year))),
        (
            distance(totals.mean_walk_m),
            tr("The mean walk. The longest is {walk}.", walk=distance(totals.longest_walk_m)),
        ),
        (
            duration(totals.mean_ride_s),
            tr("The mean ride. The longest is {ride}.", ride=duration(totals.longest_ride_s)),
        ),
    ]
