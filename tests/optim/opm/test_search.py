from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gisroute.base.errors import InfeasibleError
from gisroute.base.progress import Progress
from gisroute.optim.control import Budget
from gisroute.optim.opm.search import solve
from gisroute.optim.opm.swaps import Clients, anneal, new_choice
from gisroute.optim.randomness import random_state

SHORT = Budget(iterations=1_500)


def table(seed, sites=10, clients=15):
    return np.random.default_rng(seed).integers(0, 50, (sites, clients)).astype(float)


def value_of(distance, sites):
    return distance[list(sites)].min(axis=0).sum()


@given(st.integers(0, 999), st.integers(1, 9))
def test_gains_stay_true_through_swaps(seed, count):
    distance = table(seed)
    clients = Clients(distance.T.copy(), np.ones(15), distance.max(axis=0))
    choice = new_choice(clients, np.arange(10), count, random_state(seed))
    anneal(clients, choice, 50.0, 5)
    chosen = set(choice.sites[:count])
    for place, old in enumerate(choice.sites[:count]):
        for new in choice.sites[count:]:
            gain = value_of(distance, chosen - {old} | {new}) - value_of(distance, chosen)
            assert choice.opening[new] + choice.closing[place, new] == gain


@pytest.mark.parametrize("count", [1, 2, 4, 7, 9, 10])
def test_small_cases_match_enumeration(count):
    distance = table(count)
    siting = solve(distance, count, SHORT)
    assert len(set(siting.sites)) == count
    assert siting.value == max(value_of(distance, sites) for sites in combinations(range(10), count))


@pytest.mark.parametrize("seed", range(4))
def test_needs_are_served_at_the_least_loss(seed):
    distance, serves = table(seed), table(seed + 9, clients=5) < 18
    serves[[0, 1, 2, 2, 2], range(5)] = True
    allowed = [sites for sites in combinations(range(10), 3) if serves[list(sites)].any(axis=0).all()]
    siting = solve(distance, 3, SHORT, serves=serves)
    assert tuple(siting.sites) in allowed
    assert siting.value == max(value_of(distance, sites) for sites in allowed)


def test_impossible_requests_say_why():
    with pytest.raises(InfeasibleError, match="11 sites cannot be chosen among 10"):
        solve(table(1), 11, SHORT)
    with pytest.raises(InfeasibleError, match="serve every need"):
        solve(table(1), 2, SHORT, serves=np.eye(10, 3, dtype=bool))


def test_a_seed_repeats_and_a_start_is_never_lost():
    distance = table(1, 60, 60)
    good = solve(distance, 20, Budget(iterations=200))
    assert good == solve(distance, 20, Budget(iterations=200))
    assert solve(distance, 20, Budget(iterations=0, seed=5), start=good.sites).value == good.value


def test_cancel_gives_the_best_so_far():
    progress, seen = Progress(), []

    def improved(siting):
        seen.append(siting.value)
        progress.cancel()

    assert solve(table(1, 60, 60), 20, Budget(seconds=3_600), progress, improved=improved).value == seen[-1]
