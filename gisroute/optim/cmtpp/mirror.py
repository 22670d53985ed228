"""Reduces a problem of two trips to one trip, and mirrors the result.

Lines for one trip are found several times faster than for two, and a good line is good in both directions.
"""

from dataclasses import replace

import numpy as np

from gisroute.optim.cmtpp.problem import CmtppProblem, LinePlan, Market
from gisroute.optim.cmtpp.state import FREE


def first_trip_only(problem: CmtppProblem) -> CmtppProblem:
    """Give the problem without its second trip. Those who take only that one count as taking the first."""
    market = problem.market
    rows = (np.arange(problem.rider_count) * problem.needs + 2 * problem.rides.argmax(axis=1))[:, None] + np.arange(2)
    rows, counts = rows.ravel(), np.diff(market.first)
    taken = np.zeros(len(counts), bool)
    taken[rows] = True
    offers, first = np.repeat(taken, counts), np.concatenate([[0], np.cumsum(counts[rows])])
    first_dear = None if market.first_dear is None else first[:-1] + (market.first_dear - market.first[:-1])[rows]
    return replace(
        problem,
        market=Market(first, market.stop[offers], market.price[offers], first_dear),
        homeward=problem.homeward[:1],
        campus_limit_s=(min(problem.campus_limit_s),),
    )


def mirrored(problem: CmtppProblem, tour: LinePlan) -> LinePlan:
    """Give a one-trip tour the same calls on both trips, less the riders who cannot use their stop on both."""
    first, stop = problem.market.first, problem.market.stop
    stops = np.tile(tour.stops, 2) * np.repeat(problem.rides[tour.riders], 2, axis=1)
    rows = tour.riders[:, None] * problem.needs + np.arange(0, problem.needs, 2)
    fits = [
        all(not home or home in stop[first[row] : first[row + 1]] for row, home in zip(own, homes, strict=True))
        for own, homes in zip(rows.tolist(), stops[:, ::2].tolist(), strict=True)
    ]
    holds = np.full(len(tour.calls[0]), FREE)
    return LinePlan(tour.vehicle, tour.calls * 2, (holds, holds), tour.riders[fits], stops[fits])
