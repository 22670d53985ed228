import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import Bounds, LinearConstraint, milp

from gisroute.planning.figures.chaining import ChainingProblem, chain_trips

DAY = 1_000.0


def random_problem(seed, count, latest_start):
    """Trips between random points, a drive as long as its distance, a few drives barred, and one yard in the middle."""
    random = np.random.default_rng(seed)
    firsts, lasts = random.integers(0, 40, (2, count, 2))
    starts = random.integers(0, latest_start, count).astype(float)
    drives = np.abs(lasts[:, None] - firsts).sum(axis=2).astype(float)
    drives[random.random((count, count)) < 0.1] = np.inf
    nights = np.abs(lasts - 20).sum(axis=1)[:, None] + np.abs(firsts - 20).sum(axis=1).astype(float)
    return ChainingProblem(starts, starts + random.integers(10, 120, count), drives, drives, nights, DAY)


def empty_metres(problem, chains):
    cells = np.arange(len(chains.following)), chains.following
    return np.where(chains.nights > 0, problem.night_m[cells], problem.drive_m[cells]).sum()


def by_mip(problem):
    """Give each trip to a named bus, with no two that clash on one: a model that shares nothing with an assignment."""
    count = len(problem.starts_s)
    fits = problem.free_s[:, None] + problem.drive_s <= problem.starts_s
    order = np.argsort(problem.starts_s, kind="stable")
    gives = np.arange(count * count).reshape(count, count)  # [trip, bus]
    used = count * count + np.arange(count)
    rows, least = [], []

    def at_least(bound, *terms):
        row = np.zeros(used[-1] + 1)
        for columns, weight in terms:
            row[columns] = weight
        rows.append(row), least.append(bound)

    for trip in range(count):
        at_least(1, (gives[trip], 1))
        at_least(-1, (gives[trip], -1))
        at_least(0, (gives[trip, trip + 1 :], -1))  # any bus would do, so number them by their trips
    for bus in range(count):
        for place, trip in enumerate(order):
            at_least(0, (used[bus], 1), (gives[trip, bus], -1))
            for later in range(place + 1, count):
                if not fits[trip, order[later]]:  # so the bus must make another trip in between
                    between = gives[order[place + 1 : later], bus]
                    at_least(-1, (gives[[trip, order[later]], bus], -1), (between, 1))
    cost = np.r_[np.zeros(count * count), np.ones(count)]
    return round(milp(cost, constraints=LinearConstraint(rows, least), integrality=1, bounds=Bounds(0, 1)).fun)


def least_metres_by_mip(problem, vehicles):
    """A binary for each link, and an integer for its nights, which big-M rows make long enough."""
    count = len(problem.starts_s)
    cells, unit = count * count, np.eye(count * count)
    late = (problem.free_s[:, None] + np.nan_to_num(problem.drive_s, posinf=0) - problem.starts_s).ravel()
    degree = np.vstack([np.kron(np.eye(count), np.ones(count)), np.kron(np.ones(count), np.eye(count))])
    zero, nothing = np.zeros((cells, cells)), np.zeros((2 * count, cells))
    rules = [  # the columns are same-day links, overnight links and nights
        LinearConstraint(np.hstack([degree, degree, nothing]), 1, 1),
        LinearConstraint(np.hstack([np.diag(late), zero, zero]), ub=0),
        LinearConstraint(np.hstack([zero, np.diag(late), -DAY * unit]), ub=0),
        LinearConstraint(np.hstack([zero, unit, -unit]), ub=0),
        LinearConstraint(np.hstack([zero, np.diag((late <= 0) & np.isfinite(problem.drive_s.ravel())), zero]), ub=0),
        LinearConstraint(np.r_[np.zeros(2 * cells), np.ones(cells)], ub=vehicles),
    ]
    cost = np.r_[np.nan_to_num(problem.drive_m, posinf=0).ravel(), problem.night_m.ravel(), np.zeros(cells)]
    most = np.r_[np.isfinite(problem.drive_s).ravel(), np.ones(cells), np.full(cells, 3)]
    return milp(cost, constraints=rules, integrality=1, bounds=Bounds(0, most), options={"mip_rel_gap": 0}).fun


@settings(max_examples=40)
@given(st.integers(0, 9_999), st.integers(1, 8))
def test_no_assignment_of_trips_to_buses_takes_fewer(seed, count):
    problem = random_problem(seed, count, latest_start=400)
    assert chain_trips(problem).vehicles == by_mip(problem)


@settings(max_examples=40)
@given(st.integers(0, 9_999), st.integers(1, 8), st.sampled_from([400, 1_000]))
def test_buses_and_empty_metres_match_a_mip_also_round_the_clock(seed, count, latest_start):
    problem = random_problem(seed, count, latest_start)
    chains = chain_trips(problem)
    assert least_metres_by_mip(problem, chains.vehicles - 1) is None
    assert empty_metres(problem, chains) == pytest.approx(least_metres_by_mip(problem, chains.vehicles))


@given(st.integers(0, 9_999))
def test_each_trip_is_in_one_block_and_every_bus_is_in_time(seed):
    problem = random_problem(seed, 30, 1_000)
    blocks = chain_trips(problem).blocks()
    assert sorted(trip for block in blocks for trip in block) == list(range(30))
    for block in blocks:
        assert (
            problem.free_s[block[:-1]] + problem.drive_s[block[:-1], block[1:]] <= problem.starts_s[block[1:]]
        ).all()


def test_a_bus_that_ends_one_day_too_late_for_the_next_takes_another():
    nothing = np.zeros((2, 2))
    chains = chain_trips(
        ChainingProblem(np.array([10.0, 900]), np.array([100.0, 1_050]), nothing, nothing, nothing, DAY)
    )
    assert chains.vehicles == 2
