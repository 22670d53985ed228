from dataclasses import astuple, replace

import numpy as np
import pytest

from gisroute.optim.cmtpp.matrices import OUT_OF_REACH, stacked
from gisroute.optim.cmtpp.mirror import mirrored, one_trip_for_both
from gisroute.optim.cmtpp.problem import Market, MatrixTravel
from gisroute.optim.cmtpp.search import solve
from gisroute.optim.control import Budget
from tests.optim.cmtpp.exact import cost_of, offers
from tests.optim.cmtpp.street_town import street_town


class PairedTravel(MatrixTravel):
    """Neighbouring corners face each other."""

    @property
    def opposite(self):
        stops = np.arange(len(self.metres))
        return np.where(stops < 2, stops, stops ^ 1)


@pytest.fixture(scope="module")
def problem():
    town = street_town(5, 40, homeward=(False, True))
    return replace(town, travel=PairedTravel(*astuple(town.travel)))


def test_a_rider_is_offered_the_stops_whose_opposites_they_can_use_or_else_all_of_their_own(problem):
    market = problem.market
    first = np.concatenate([[0], np.maximum(market.first[1:], market.first[1])])
    stop = market.stop.copy()
    stop[first[2] : first[3]] = 100 + np.arange(first[3] - first[2])  # the first rider goes home to somewhere else
    moved = replace(problem, market=Market(first, stop, market.price))
    simpler = one_trip_for_both(moved)
    assert offers(simpler, 0, 0) == offers(moved, 0, 0)
    for rider in range(1, moved.rider_count):
        paired = [one for one in offers(moved, rider, 0) if one ^ 1 in offers(moved, rider, 2)]
        assert list(offers(simpler, rider, 0)) == (paired or list(offers(moved, rider, 0)))


def test_a_mirrored_plan_costs_twice_the_one_trip_plan():
    problem = street_town(6, 40, homeward=(False, True))
    one_trip = solve(one_trip_for_both(problem), Budget(iterations=300))
    assert cost_of(problem, [mirrored(problem, tour) for tour in one_trip.tours]) == pytest.approx(2 * one_trip.cost)


def test_the_second_trip_calls_at_the_opposite_stops(problem):
    for tour in solve(one_trip_for_both(problem), Budget(iterations=300)).tours:
        there, back = mirrored(problem, tour).calls
        assert back.tolist() == problem.travel.opposite[there].tolist()


def test_matrices_are_stacked_from_home_to_work_with_their_transposes_and_padded():
    there, back = np.random.default_rng(0).random((37, 37)), np.random.default_rng(1).random((20, 20))
    tables = stacked([there, back], [False, True], 64)
    for table, matrix in zip(tables, [there, back.T, back, there.T], strict=True):
        padded = np.pad(matrix, (0, 64 - len(matrix)), constant_values=OUT_OF_REACH)
        assert (table == padded.astype(np.float32)).all()
