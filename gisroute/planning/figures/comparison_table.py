"""A comparison in words and figures, the same in the window, the command and the report."""

from collections.abc import Callable
from typing import NamedTuple

from gisroute.base.formatting import money, number, signed, signed_money
from gisroute.base.language import tr, tr_later
from gisroute.planning.figures.comparison import Comparison, Outcome
from gisroute.planning.figures.totals import Totals


class Figure(NamedTuple):
    label: str
    first: str
    second: str
    change: str  # empty if the two read the same
    verdict: Outcome  # BETTER, SAME or WORSE


class _Measure(NamedTuple):
    label: str
    of: Callable[[Totals], float]
    decimals: int = 0
    more_is_better: bool = False
    is_money: bool = False


_MEASURES = (
    _Measure(tr_later("Km a day"), lambda totals: totals.km, 1),
    _Measure(tr_later("Buses"), lambda totals: totals.buses),
    _Measure(tr_later("Trips a day"), lambda totals: totals.routes),
    _Measure(tr_later("Cost a day"), lambda totals: totals.cost, is_money=True),
    _Measure(tr_later("Cost a year"), lambda totals: totals.cost_a_year, is_money=True),
    _Measure(tr_later("Fuel a day (l)"), lambda totals: totals.litres, 1),
    _Measure(tr_later("CO₂ a day (kg)"), lambda totals: totals.co2_kg),
    _Measure(tr_later("Riders"), lambda totals: totals.riders, more_is_better=True),
    _Measure(tr_later("Without a route"), lambda totals: totals.unserved),
    _Measure(tr_later("Mean walk (m)"), lambda totals: totals.mean_walk_m),
    _Measure(tr_later("Longest walk (m)"), lambda totals: totals.longest_walk_m),
    _Measure(tr_later("Mean ride (min)"), lambda totals: totals.mean_ride_s / 60, 1),
    _Measure(tr_later("Longest ride (min)"), lambda totals: totals.longest_ride_s / 60),
)
_OUTCOMES = {
    Outcome.GAINS_ROUTE: tr_later("Gain a route"),
    Outcome.BETTER: tr_later("Better off"),
    Outcome.SAME: tr_later("About the same"),
    Outcome.WORSE: tr_later("Worse off"),
    Outcome.LOSES_ROUTE: tr_later("Lose their route"),
}


def outcome_label(outcome: Outcome) -> str:
    return tr(_OUTCOMES[outcome])


def compared_figures(comparison: Comparison) -> list[Figure]:
    return [_figure(measure, comparison.first.totals, comparison.second.totals) for measure in _MEASURES]


def _figure(measure: _Measure, first: Totals, second: Totals) -> Figure:
    # Rounded first, so that the change is the difference between the figures shown.
    old, new = (round(measure.of(totals), measure.decimals) for totals in (first, second))
    verdict = Outcome.SAME if old == new else Outcome.BETTER if (new > old) == measure.more_is_better else Outcome.WORSE
    shown, shown_change = (money, signed_money) if measure.is_money else (number, signed)
    change = "" if old == new else shown_change(new - old, measure.decimals)
    return Figure(tr(measure.label), shown(old, measure.decimals), shown(new, measure.decimals), change, verdict)
