from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.csgraph import maximum_bipartite_matching

from gisroute.base.kernels import kernel
from gisroute.base.progress import Progress
from gisroute.optim.cmtpp.anneal import anneal
from gisroute.optim.cmtpp.first_plan import first_plan
from gisroute.optim.cmtpp.groups import spare_vehicles
from gisroute.optim.cmtpp.parts import Part
from gisroute.optim.cmtpp.paths.rider_sets import count, set_table
from gisroute.optim.cmtpp.paths.seats import seat_all
from gisroute.optim.cmtpp.problem import ON_LINE, LineConstraints, Terms
from gisroute.optim.cmtpp.references import by_reference
from gisroute.optim.cmtpp.search import solve
from gisroute.optim.control import Budget
from gisroute.optim.randomness import random_state
from tests.optim.cmtpp.exact import cost_of, fleet, optimum, random_problem
from tests.optim.cmtpp.street_town import street_town

BOTH = (False, True)


def part_of(problem, tours=None):
    tours = tours or first_plan(problem, [], 1, Progress())
    return Part(problem, tours, problem.left_out(tours), spare_vehicles(problem, tours), random_state(1))


def take_drafts(part, heats, threads=1):
    """Anneal paths alone, and give how much dearer each draft was than foreseen."""
    search, surprises = part._search, []
    for heat in heats:
        assert part._windows.draft(200, heat * part._problem.scale, threads)
        foreseen = search.kept.total[0] + search.draft.change[0]
        surprises.append(search.kept.total[0] - foreseen if anneal(search, 1, 0.0) else np.inf)
    return np.array(surprises)


@kernel
def waiting_after_seating(search):
    return count(seat_all(by_reference(search)))


@pytest.mark.parametrize("seed", range(20))
def test_seats_as_many_as_a_maximum_matching_of_riders_to_seats(seed):
    random, window = np.random.default_rng(seed), part_of(street_town(0, 48))._windows._window(np.arange(6))
    serves, seats = random.random((6, 48)) < random.uniform(0.1, 0.5), random.integers(3, 13, 6)
    window.plan.serves[:] = set_table(6)
    window.plan.serves.view(np.uint8)[:, :6] = np.packbits(serves, axis=1, bitorder="little")
    window.plan.room[:] = seats
    matched = maximum_bipartite_matching(sparse.csr_array(np.repeat(serves, seats, axis=0)))
    assert waiting_after_seating(window) == np.count_nonzero(matched < 0)
    aboard = np.unpackbits(window.plan.aboard.view(np.uint8), axis=1, bitorder="little")[:, :48]
    assert (aboard <= serves).all() and aboard.sum(axis=0).max() == 1
    assert (window.plan.room == seats - aboard.sum(axis=1)).all() and window.plan.room.min() >= 0


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("homeward", [(False,), (True,), BOTH])
def test_drafts_are_lawful_cost_no_more_than_foreseen_and_shorten_the_lines(homeward, threads):
    problem = street_town(
        1, homeward=homeward, size=32
    )  # so large that no two drives are within rounding of each other
    part = part_of(problem)
    before = part.best_cost
    assert take_drafts(part, np.geomspace(0.1, 0.005, 12), threads).max() < 1
    assert cost_of(problem, part.current()) == pytest.approx(problem.solution(part.current()).cost)
    assert not len(problem.left_out(part.current()))
    assert part.best_cost < 0.95 * before


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("homeward", [(False,), BOTH])
def test_paths_alone_find_the_optimum(homeward, seed):
    problem = random_problem(seed, homeward=homeward, fleet=fleet((3, 9, 9000, 1)))
    part = part_of(problem)
    take_drafts(part, np.geomspace(0.5, 0.001, 10))
    assert part.best_cost == pytest.approx(optimum(problem), abs=0.01)


def test_a_line_that_the_others_have_seats_for_is_taken_away():
    problem = street_town(2, 40)
    part = part_of(problem, first_plan(replace(problem, fleet=fleet((6, 40, 3000, 1))), [], 1, Progress()))
    assert len(part.current()) == 7
    take_drafts(part, [0.02] * 12)
    assert len(part.current()) == 5


@pytest.mark.parametrize(
    "rules",
    [
        {"ride_limit_s": 900.0},
        {"terms": Terms(min_load=7)},
        {"fleet": fleet((8, 6, 3000, 1), (4, 30, 2000, 0.8))},
        {"uneven": False},
    ],
    ids=["ride limit", "least load", "mixed fleet", "many equally short drives"],
)
def test_a_whole_search_keeps_the_rules_and_seats_everyone(rules):
    problem = street_town(3, 100, homeward=BOTH, **rules)
    first, solution = (solve(problem, Budget(iterations=iterations)) for iterations in (0, 3000))
    assert problem.lies_in_paths
    assert not len(problem.left_out(solution.tours))
    assert cost_of(problem, solution.tours) == pytest.approx(solution.cost)
    assert solution.cost < 0.95 * first.cost


def test_lines_with_a_held_call_a_fixed_rider_or_a_contract_are_left_alone():
    problem = street_town(4)
    held, fixed, bound, *others = first_plan(problem, [], 1, Progress())
    held = replace(held, holds=(np.full(len(held.calls[0]), ON_LINE),))
    bound = replace(bound, constraints=LineConstraints(0, most_m=2 * bound.metres))
    problem = replace(problem, fixed=np.arange(problem.rider_count) == fixed.riders[0])
    part = part_of(problem, [held, fixed, bound, *others])
    before = part.current()
    take_drafts(part, [0.05] * 8)
    same = [np.array_equal(old.calls[0], new.calls[0]) for old, new in zip(before, part.current(), strict=True)]
    assert all(same[:3]) and not all(same)


def test_paths_do_not_settle_a_cost_that_depends_on_each_riders_stops():
    town = street_town(0)
    walks = town.market._replace(price=np.linspace(0, 100, len(town.market.stop), dtype=np.float32))
    assert town.lies_in_paths
    assert not replace(town, market=walks).lies_in_paths
    assert not replace(town, workplace=np.arange(town.rider_count) % 2).lies_in_paths
    assert not replace(town, terms=Terms(ride_cost_per_s=4.0)).lies_in_paths
