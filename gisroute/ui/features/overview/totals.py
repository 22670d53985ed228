"""Shows the plan's totals in the status bar."""

from gisroute.base.formatting import distance, duration, number
from gisroute.base.language import tr, tr_count
from gisroute.planning.figures.costs import cost_text, parts_text, prices_warning
from gisroute.planning.figures.totals import Totals, totals_of
from gisroute.planning.findings.checking import findings_of
from gisroute.ui import theme
from gisroute.ui.shell.panel import Panel
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import plain_label, plain_tip
from gisroute.ui.widgets.parts import picture, row, tool_button

ICONS = ("account-group-outline", "bus", "map-marker-distance", "cash", "walk", "clock-outline")


class TotalsBar(Panel):
    """The bar gives riders, buses, km, cost, walk and ride, and whether the rules hold."""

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


def _cost(totals: Totals) -> tuple[str, str]:
    day, year = (cost_text(cost, totals.is_money) for cost in (totals.cost, totals.cost_a_year))
    tip = (
        parts_text(totals.daily, totals.is_money),
        tr("Cost a year: {cost}", cost=year),
        prices_warning(totals.unpriced_lines),
    )
    text = tr("{cost} a day", cost=day) if totals.is_money else tr("{cost} (no prices)", cost=number(totals.cost))
    return text, "\n".join(filter(None, tip))


def _worded(totals: Totals) -> list[tuple[str, str]]:
    """Give a text and a tip for each of the icons."""
    riding = tr("{riders} of {all} ride", riders=number(totals.riders), all=number(totals.employees))
    walking = tr_count(totals.walking, "{count} walks", "{count} walk")
    buses = tr_count(totals.vehicles_needed, "{count} bus", "{count} buses")
    lines = tr_count(totals.lines, "{count} line", "{count} lines")
    return [
        (
            f"{riding}, {walking}" if totals.walking else riding,
            tr("Without a route: {count}", count=number(totals.unserved)),
        ),
        (
            buses if totals.vehicles_needed == totals.lines else f"{lines}, {buses}",
            tr(
                "The fewest buses that can make all the trips. With one for each line of each shift it is {count}. "
                "See Check > Buses needed.",
                count=number(totals.buses),
            ),
        ),
        (
            tr("{km} km", km=number(totals.km, 1)),
            tr(
                "Driven in a day, from first stop to last: {litres} litres of fuel, {co2} kg of CO₂",
                litres=number(totals.litres),
                co2=number(totals.co2_kg),
            ),
        ),
        _cost(totals),
        (
            distance(totals.mean_walk_m),
            tr("The mean walk. The longest is {walk}.", walk=distance(totals.longest_walk_m)),
        ),
        (
            duration(totals.mean_ride_s),
            tr("The mean ride. The longest is {ride}.", ride=duration(totals.longest_ride_s)),
        ),
    ]
