"""Chooses one part's candidate stops: its calls, stops that its lines drive past anyway, and a draw of others."""

from collections.abc import Sequence

import numpy as np

from gisroute.base.arrays import IntArray
from gisroute.optim.cmtpp.problem import CmtppProblem, LinePlan
from gisroute.optim.cmtpp.sampling import ON_THE_WAY, OfferRanges, chosen_offers, draw, last_chances, stab
from gisroute.optim.randomness import RandomState

QUOTA, PATH_QUOTA = 5, 4  # of drawn stops for each rider
SHARING_POWER = 2.0
PASSED_SHARE, PATH_PASSED_SHARE = 0.08, 0.02  # of all passed stops, besides the few that serve all along the way
FEW_OFFERS = 12  # for a need, on average: then all are candidates
FEW_RIDERS = 100  # a part with fewer draws more for each


def choose_offers(
    problem: CmtppProblem, tours: Sequence[LinePlan], riders: IntArray, random: RandomState
) -> tuple[IntArray, IntArray, bool]:
    """Sample the offers of some riders.

    Returns their positions in the market, how many each need has, and whether any were left out.
    """
    market, trips = problem.market, len(problem.homeward)
    rows = (riders[:, None] * problem.needs + np.arange(problem.needs)).ravel()
    everything = OfferRanges(market.first[rows], market.first[rows + 1], market.stop)
    offered = int((everything.last - everything.first).sum())
    sampled = not problem.terms.exclusive and offered > FEW_OFFERS * len(rows)
    chosen = np.full((trips, problem.stop_count), not sampled, np.uint8)
    chosen[:, : problem.work_stops + 1] = ON_THE_WAY
    if sampled:
        generator = np.random.default_rng(random)
        quota = round((PATH_QUOTA if problem.lies_in_paths else QUOTA) * np.clip(FEW_RIDERS / len(riders), 1, 3))
        for trip in range(trips):
            ranges = _offer_ranges(problem, generator.permutation(riders) * problem.needs + 2 * trip)
            for tour in tours:
                _choose_on_the_way(problem, tour, trip, ranges, chosen[trip], generator)
            draw(ranges, problem.travel.appeal[trip], quota, SHARING_POWER, chosen[trip], random)
    picked, counts = np.empty(offered + 1, np.int64), np.empty(len(rows), np.int64)
    count = chosen_offers(everything, rows % problem.needs // 2, chosen, picked, counts)
    return picked[:count], counts, sampled


def _offer_ranges(problem: CmtppProblem, rows: IntArray) -> OfferRanges:
    market = problem.market
    first, last = market.first[rows], market.first[rows + 1]
    if market.first_dear is None:
        return OfferRanges(first, last, market.stop)
    middle = market.first_dear[rows]
    return OfferRanges(np.concatenate([first, middle]), np.concatenate([middle, last]), market.stop)


def _choose_on_the_way(
    problem: CmtppProblem,
    tour: LinePlan,
    trip: int,
    ranges: OfferRanges,
    chosen: IntArray,
    generator: np.random.Generator,
) -> None:
    """Choose the fewest stops at which a trip could take everyone whom it passes, each as near to work as can be."""
    calls, step = tour.calls[trip], -1 if problem.homeward[trip] else 1
    passed = problem.travel.passed(calls[::step], trip)[::step]
    share = PATH_PASSED_SHARE if problem.lies_in_paths else PASSED_SHARE
    chosen[calls] = chosen[passed[generator.random(len(passed)) < share]] = ON_THE_WAY
    position = np.zeros(problem.stop_count, np.int32)
    position[passed] = np.arange(1, len(passed) + 1)
    latest = last_chances(ranges, position)
    order = np.argsort(latest, kind="stable")[np.count_nonzero(latest == 0) :]
    stab(ranges, order, passed[latest[order] - 1].astype(np.int64), position, chosen)
