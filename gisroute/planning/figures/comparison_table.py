"""Puts a comparison in words and figures, the same for the window, the command and the report."""

from collections.abc import Callable
from typing import NamedTuple

from gisroute.base.formatting import number, signed, signed_money
from gisroute.base.language import tr, tr_count, tr_later
from gisroute.planning.figures.comparison import Comparison, Outcome
from gisroute.planning.figures.costs import cost_text, prices_warning
from gisroute.planning.figures.totals import Totals


class Figure(NamedTuple):
    """A figure is one row of the table, as it is shown."""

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
    is_cost: bool = False
    is_part: bool = False  # of the row above, and optional
    is_optional: bool = False  # left out where both plans have none


_VEHICLES = _Measure(tr_later("Buses"), lambda totals: totals.vehicles_needed)
_MEASURES = (
    _Measure(tr_later("Km a day"), lambda totals: totals.km, 1),
    _Measure(tr_later("Empty km a day"), lambda totals: totals.empty_km, 1, is_optional=True),
    _Measure(tr_later("Lines"), lambda totals: totals.lines),
    _VEHICLES,
    _Measure(tr_later("Trips a day"), lambda totals: totals.routes),
    _Measure(tr_later("Cost a day"), lambda totals: totals.cost, is_cost=True),
    _Measure(tr_later("Fixed prices"), lambda totals: totals.daily.fixed, is_cost=True, is_part=True),
    _Measure(tr_later("Km with riders"), lambda totals: totals.daily.distance, is_cost=True, is_part=True),
    _Measure(tr_later("Paid empty km"), lambda totals: totals.daily.empty, is_cost=True, is_part=True),
    _Measure(tr_later("Voucher fares"), lambda totals: totals.daily.vouchers, is_cost=True, is_part=True),
    _Measure(tr_later("Cost a year"), lambda totals: totals.cost_a_year, is_cost=True),
    _Measure(tr_later("Fuel a day (l)"), lambda totals: totals.litres, 1),
    _Measure(tr_later("CO₂ a day (kg)"), lambda totals: totals.co2_kg),
    _Measure(tr_later("Riders"), lambda totals: totals.riders, more_is_better=True),
    _Measure(tr_later("With a voucher"), lambda totals: totals.vouchers, is_part=True),
    _Measure(tr_later("Walk to work"), lambda totals: totals.walking, is_optional=True),
    _Measure(tr_later("Without a route"), lambda totals: totals.unserved),
    _Measure(tr_later("Mean walk (m)"), lambda totals: totals.mean_walk_m),
    _Measure(tr_later("Longest walk (m)"), lambda totals: totals.longest_walk_m),
    _Measure(tr_later("Mean ride (min)"), lambda totals: totals.mean_ride_s / 60, 1),
    _Measure(tr_later("Longest ride (min)"), lambda totals: totals.longest_ride_s / 60),
)
_OUTCOMES = {
    Outcome.GAINS_ROUTE: tr_later("Gain a trip"),
    Outcome.BETTER: tr_later("Better off"),
    Outcome.SAME: tr_later("About the same"),
    Outcome.WORSE: tr_later("Worse off"),
    Outcome.LOSES_ROUTE: tr_later("Lose a trip"),
}


def outcome_label(outcome: Outcome) -> str:
    """Give the heading for the people who have an outcome."""
    return tr(_OUTCOMES[outcome])


def compared_figures(comparison: Comparison) -> list[Figure]:
    """List the rows of the table. The cost's parts follow it, and the types of bus follow their number."""
    first, second = comparison.first, comparison.second
    is_money, figures = first.totals.is_money and second.totals.is_money, []
    for measure in _MEASURES:
        old, new = measure.of(first.totals), measure.of(second.totals)
        if old or new or not (measure.is_part or measure.is_optional):
            figures.append(_figure(tr(measure.label), old, new, measure, is_money))
        if measure is _VEHICLES and len(names := dict.fromkeys([*first.vehicles, *second.vehicles])) > 1:
            part = measure._replace(is_part=True)
            figures += [
                _figure(name, first.vehicles.get(name, 0), second.vehicles.get(name, 0), part) for name in names
            ]
    return figures


def changes_text(comparison: Comparison) -> str:
    """Say how many people have another line, stop or type of bus, or now have to change buses."""
    effects = comparison.effects
    lines, stops = sum(one.line_changed for one in effects), sum(one.stop_changed for one in effects)
    sentences = [tr("On another line: {lines}. At another stop: {stops}.", lines=number(lines), stops=number(stops))]
    if vehicles := sum(one.vehicle_changed for one in effects):
        sentences.append(tr("In another type of bus: {count}.", count=number(vehicles)))
    if vouchers := sum(one.gets_voucher for one in effects):
        sentences.append(tr("Now also on a city bus: {count}.", count=number(vouchers)))
    return " ".join(sentences)


def caveats_of(comparison: Comparison) -> list[str]:
    """List the reasons why a comparison's figures may mislead, each as a sentence or two."""
    sides = (comparison.first, comparison.second)
    caveats = [prices_warning(max(side.totals.unpriced_lines for side in sides))]
    caveats += dict.fromkeys(side.recorded for side in sides)
    if unsure := max(side.totals.unsure for side in sides):
        caveats.append(
            tr_count(
                unsure,
                "{count} rider's home is unsure by more than the walk, so it is left out of the walks.",
                "{count} riders' homes are unsure by more than the walk, so they are left out of the walks.",
            )
        )
    return list(filter(None, caveats))


def _figure(label: str, first: float, second: float, measure: _Measure, is_money: bool = False) -> Figure:
    # Rounded first, so that the change is the difference between the figures shown.
    old, new = round(first, measure.decimals), round(second, measure.decimals)
    verdict = Outcome.SAME if old == new else Outcome.BETTER if (new > old) == measure.more_is_better else Outcome.WORSE
    is_money &= measure.is_cost
    change = "" if old == new else (signed_money if is_money else signed)(new - old, measure.decimals)
    shown = (cost_text(value, is_money, measure.decimals) for value in (old, new))
    return Figure(f"· {label}" if measure.is_part else label, next(shown), next(shown), change, verdict)
